#pragma once

// A stand-in for other people's solvers in two dimensions, sound or with one ordinary mistake. It
// shares no code with lib's schemes.

#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/solvers/solver.hpp"

namespace stepwell::test {

enum class PlaneFault : std::uint8_t {
  none,
  dx_for_dy,
  no_cross_term,  ///< neither flux carries the other component's momentum
  gravity,        ///< 10% too large
  friction,       ///< Manning's n = 0.03 is left on
  no_source_in_y,
  late_stop,  ///< runs 5% too long
  coriolis_sign,
  friction_by_component,  ///< |mx| for |m| in x, and |my| in y
  single_level,           ///< h + b is kept in single precision
  single_places,          ///< and here the coordinates, from which dx is taken
  skipped_dry_inflow,     ///< an inflow is a wall while the cell beside it is dry
  sticky_wall,            ///< a wall's ghost cell reverses both velocities
  open_north_wall,
  step_from_dx,  ///< the time step ignores the cells' size in y
  explicit_friction,
  capped_slope,       ///< the bed pulls as if it were no steeper than 1 in 2
  cliff_as_wall,      ///< no water crosses a drop of over 10 m
  late_series,        ///< at the time t it reads the row for 0.97 t
  capped_cross_flow,  ///< the velocity along a face is cut to 5 m/s
  step_without_flow,  ///< the time step ignores u and v
  late_wetting,       ///< a dry cell is not wetted from one under 1 cm deep
  unbounded_dry_step
};

struct PlaneStandIn {
  int order = 1;          ///< 2 is minmod with Heun's method
  bool is_split = false;  ///< sweeps x and y in turn, each first in every other step
  bool is_hll = true;     ///< or Rusanov's flux
  PlaneFault fault = PlaneFault::none;
  bool is_single = false;  ///< rounds the bed, and the water after each step, to single precision
};

/// Advances a field with its bed.
void advance(const PlaneStandIn& design, Field& field, const Grid& grid, const Physics& physics,
             double time, const Ends& ends);

Solver stand_in_solver(const PlaneStandIn& design);

}  // namespace stepwell::test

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
  friction_by_component  ///< |mx| for |m| in x, and |my| in y
};

struct PlaneStandIn {
  int order = 1;          ///< 2 is minmod with Heun's method
  bool is_split = false;  ///< sweeps x and y in turn, each first in every other step
  bool is_hll = true;     ///< or Rusanov's flux
  PlaneFault fault = PlaneFault::none;
};

/// Advances a field with its bed. The sides are all walls or all open. Of the forcing, it takes
/// Manning's friction and Coriolis.
void advance(const PlaneStandIn& design, Field& field, const Grid& grid, const Physics& physics,
             double time, bool has_walls);

Solver stand_in_solver(const PlaneStandIn& design);

}  // namespace stepwell::test

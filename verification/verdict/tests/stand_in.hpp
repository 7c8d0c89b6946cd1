#pragma once

// Stand-ins for other people's solvers: textbook finite volumes, sound or with one ordinary
// mistake. They share no code with lib's schemes but the exact flux at a step.

#include <string>
#include <vector>

#include "stepwell/verification/solvers/solver.hpp"

namespace stepwell::test {

enum class NumericalFlux { rusanov, hll, roe };
enum class Limiter { none, minmod, van_leer, monotonised_central };
enum class Stepping { euler, heun, hancock };

enum class Fault {
  none,
  gravity,             ///< 10 for 9.81
  late_stop,           ///< runs 2% too long
  advection,           ///< hu² is 4% too large
  mass_flux,           ///< 2% too large
  velocity_form,       ///< conserves u in place of hu
  leak,                ///< loses water wherever the depth changes
  rain,                ///< left on
  drag,                ///< left on
  fixed_viscosity,     ///< does not shrink with the cells
  dry_cut_off,         ///< water under 2% of the deepest stops
  depth_floor,         ///< no depth is under 1% of the deepest
  speed_cap,           ///< at 0.7 of the fastest signal in the initial data
  no_entropy_fix,      ///< Roe's flux as it stands
  wall_for_open_end,   ///< on the right
  shallow_ghost,       ///< the left ghost cell holds 5% too little water
  leftward_advection,  ///< hu² is 10% too small where u < 0
  ripples,             ///< a mode of four cells that nothing damps
  growing_ripples,     ///< the same, fed at each time step
  reconstructed_step,  ///< hydrostatic reconstruction at the step
  // The rest need more than a Riemann problem's limit to show.
  no_bed_source,
  unbalanced_source,   ///< -g h b' by central differences
  one_sided_sill,      ///< the reconstruction always takes the right cell's bed
  bed_above_zero,      ///< a bed below the datum is raised to it
  millimetre_cut_off,  ///< water under 1 mm stops
  racing_film,         ///< water under 0.01 mm is left with 50 m/s
  slipping_wall,       ///< the ghost cell is at rest, not mirrored
  open_left_wall,
  inflow_as_velocity,  ///< the imposed m is taken for u
  low_tail,            ///< the imposed depth is 2% too small
  friction_exponent,   ///< h^(4/3) for h^(7/3)
  friction_sign,       ///< m² for m|m|
  friction_ignored,
  fixed_gravity,  ///< 9.81, whatever it is told
  fixed_source_gravity,
  fixed_friction_gravity,
  friction_floor,    ///< friction takes no depth under 5 cm
  fixed_speed_cap,   ///< at 10 m/s
  stored_speed_cap,  ///< the same, on the stored discharge
  no_limiter,
  upwind_limiter,    ///< always takes the left difference where both agree
  lost_slopes,       ///< drops to first order
  lost_fast_slopes,  ///< the same, only where the flow is supercritical
  one_stage,         ///< forward Euler on the slopes
  overshoots_end,    ///< the last step is not cut
  cfl_without_flow,  ///< the time step ignores u
  returns_input,
  late_series  ///< at the time t it reads the row for 0.97 t
};

struct StandIn {
  std::string name;
  NumericalFlux flux = NumericalFlux::hll;
  Limiter limiter = Limiter::none;
  Stepping stepping = Stepping::euler;
  double cfl = 0.45;
  Fault fault = Fault::none;
  bool knows_steps = true;  ///< or it reconstructs there too, as a textbook does
  bool is_single = false;   ///< rounds to single precision after each step
};

/// Three of first order and four of second.
const std::vector<StandIn>& sound_stand_ins();

/// Every fault after `none`, up to `last`.
std::vector<Fault> faults(Fault last = Fault::reconstructed_step);
std::string name(Fault fault);

StandIn with_fault(StandIn sound, Fault fault);

/// What an end imposes at a time.
State<double> imposed_at(const Boundary<double>& end, double time);

std::vector<State<double>> run_stand_in(const StandIn& design, const Setup<double>& setup,
                                        double time);

Solver stand_in_solver(const StandIn& design);

}  // namespace stepwell::test

#pragma once

#include <optional>

#include "stepwell/oracle/solution.hpp"
#include "stepwell/verification/measures/extrapolation.hpp"
#include "stepwell/verification/problems/case.hpp"
#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/profiles/profile.hpp"

namespace stepwell {

/// The limit of a scheme on one side of the step, estimated in two ways.
struct SideLimit {
  /// The plateau beside the step; where a fan touches it, the sonic state of the fan's invariant.
  State<Estimate> trace;
  bool from_fan = false;
  /// The physical flux of that state.
  State<Estimate> trace_flux;
  /// The flux through the step that accounts for all that this side has gained or lost. It needs no
  /// plateau, so it also serves beside a slow wave.
  State<Estimate> balance_flux;
};

namespace detail {

/// The exact solution's layout on one side of the step, which says where to look.
struct SideOfStep {
  /// `direction` is -1 for the left side and 1 for the right.
  SideOfStep(const Case& posed, const oracle::Solution<double>& exact, int direction);

  [[nodiscard]] SideLimit measure(Ladder ladder) const;
  /// The relative flux error that a wave too slow to have left the step may hide on this mesh.
  [[nodiscard]] double transient(double cell_width) const;
  /// The relative flux error of a slow shock that is still caught on the step, and may break free.
  [[nodiscard]] double caught_shock(const Profile& profile) const;
  /// The flux through the step that accounts for all that this side has gained.
  [[nodiscard]] State<Estimate> balance(Ladder ladder, bool cancels_first_order) const;
  [[nodiscard]] const State<double>& end_of(const Profile& profile) const {
    return outward < 0 ? profile.states.front() : profile.states.back();
  }

  int outward;
  double step_at;
  double time;
  double gravity;
  State<double> far;
  State<double> trace;
  State<double> flux_size;   ///< of the mass and momentum fluxes on this side
  State<double> state_size;  ///< of h and m over both sides
  double room = 0;           ///< from the step to the end
  double speed = 0;          ///< the greatest |u| + c anywhere
  double own_speed = 0;      ///< the greatest on this side
  double slowest = 0;        ///< the least speed of a wave, or of a characteristic at the step
  double plateau_length = 0;
  int touching_fan = 0;  ///< its family, or 0
  double nearest_shock = HUGE_VAL;
  std::vector<oracle::Wave<double>> shocks;
  double reflected = 0;                  ///< the strength of the waves that have met the end
  std::pair<double, double> reflection;  ///< the stretch that they can have come back over
  bool reflects_to_plateau = false;
};

}  // namespace detail

/// One side of the step.
class StepSide : detail::SideOfStep {
 public:
  /// `direction` is -1 for the left side and 1 for the right.
  StepSide(const Case& posed, const oracle::Solution<double>& exact, int direction)
      : SideOfStep(posed, exact, direction) {}

  using SideOfStep::measure;
  using SideOfStep::transient;
  [[nodiscard]] const State<double>& exact_trace() const { return trace; }
  [[nodiscard]] State<double> exact_flux() const { return detail::physical_flux(trace, gravity); }
  /// The size of the mass and momentum fluxes on this side, against which deviations count.
  [[nodiscard]] const State<double>& flux_scale() const { return flux_size; }
  /// How far the nearest shock has moved from the step; infinite if there is none.
  [[nodiscard]] double shock_distance() const { return nearest_shock; }
  /// Whether a wave has met this side's end early enough for a reflection to be back.
  [[nodiscard]] bool may_hold_reflection() const { return reflects_to_plateau; }
};

}  // namespace stepwell

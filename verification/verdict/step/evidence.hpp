#pragma once

// What only a Riemann problem shows. Each array has the left side first.

#include <array>

#include "stepwell/verification/measures/step_side.hpp"
#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::detail {

/// Any solution that depends on x/t alone obeys, between a place r from the step and the end,
///   ∫ (U - U_end) dx + r (U(r) - U_end) = ±t (F(U(r)) - F(U_end)).
/// Mass gives the time t, and momentum then gives g.
struct Conservation {
  std::optional<double> time{};     ///< if mass and momentum agree on one that is not the problem's
  std::optional<double> gravity{};  ///< if the time is right, and only another g keeps momentum
};

/// One mesh is enough to show an error of a few per cent.
Conservation read_conservation(const std::array<SideOfStep, 2>& sides,
                               const oracle::Solution<double>& exact, Ladder ladder,
                               double tolerance);

/// An end that no signal from the step can have come near. It must hold the problem's own state.
struct QuietEnd {
  const char* name;
  State<double> exact;
  State<double> found;
  double offset = 0;         ///< the greater of h's and m's, as a share of the scale
  bool is_entering = false;  ///< it is what a wave from that end would leave behind
  bool repeats = false;      ///< it is the same on the last two meshes, as a typed state is
};

std::optional<QuietEnd> quiet_end(const SideOfStep& side, const oracle::Solution<double>& exact,
                                  Ladder ladder);

/// The flow along a turned step, on one side of it.
struct AlongSide {
  Estimate velocity;  ///< on the plateau
  double exact = 0;
  /// The momentum along the step that passes it, beyond what the water brings: by the balance, with
  /// its first-order part cancelled and with it left in.
  Estimate excess;
  Estimate whole_excess;
  double scale = 0;    ///< of that flux
  double shear = 0;    ///< the greatest of both sides' |v| and of their difference
  double contact = 0;  ///< how fast the border between their waters leaves the step
};

std::array<AlongSide, 2> measure_along(const std::array<SideOfStep, 2>& sides,
                                       const Carried& carried,
                                       std::span<const Field* const> ladder);

struct StepEvidence {
  std::array<SideOfStep, 2> sides;
  std::array<SideLimit, 2> limits{};
  /// The balances, extrapolated with their first-order parts left in.
  std::array<State<Estimate>, 2> whole_balances{};
  bool has_discharge = true;
  Estimate discharge{};  ///< as in Evidence
  Estimate spike{};
  double width = 0;  ///< of the finest mesh's cells at the step
  /// What a slow shock holds back, which the finest mesh shows still caught on the step.
  double caught_discharge = 0;
  /// The flux that the cells at the step are seen to keep from the rest, as a share of the scale.
  double layer_drift = 0;
  std::array<std::optional<QuietEnd>, 2> ends{};
  double end_error = 0;  ///< the greatest in either end's cell, as a share of the scale
  Conservation conservation{};
  std::optional<std::array<AlongSide, 2>> along{};
};

StepEvidence measure_step(const Case& posed, const oracle::Solution<double>& exact, Ladder ladder,
                          double tolerance);

// Each of these is null if there is no such end.
const QuietEnd* entering_end(const StepEvidence& step, double tolerance);  ///< waves come in there
const QuietEnd* changed_end(const StepEvidence& step, double tolerance);   ///< as by rain or drag
const QuietEnd* mistyped_end(const StepEvidence& step, double tolerance);  ///< another problem's

/// The limit's largest relative departure from the exact fluxes through the step.
struct StepFluxes {
  double deviation = 0;
  double least = 0;
  double most = 0;
  double shortfall = 0;           ///< up to 1, the fluxes are right
  std::vector<Region> regions{};  ///< where those that are proven wrong put the limit off
};

/// `allowed` is the relative error on each side that does not convict. The flux of momentum along
/// the step has `for_shear` too.
StepFluxes weigh_fluxes(const StepEvidence& step, const std::array<double, 2>& allowed,
                        const std::array<double, 2>& for_shear, double tolerance);

}  // namespace stepwell::detail

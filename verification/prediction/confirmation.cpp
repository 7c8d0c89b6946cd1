#include "stepwell/verification/prediction/confirmation.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "stepwell/verification/support/refinement.hpp"

namespace stepwell::detail {
namespace {

/// How far a wave too slow to have left the step can move what is read there, which extrapolation
/// does not see. Beside the flux that it holds back, its smear of σ in x/t shifts a depth by up to
/// σ/c. That dies away as the flux does, with the number of σ that the wave has moved.
double slow_wave_share(const Case& posed, const oracle::Solution<double>& exact, double width) {
  const double flux = std::max(StepSide(posed, exact, -1).transient(width),
                               StepSide(posed, exact, 1).transient(width));
  const double c = std::sqrt(exact.gravity * std::min(exact.step_left.h, exact.step_right.h));
  double fastest = c;
  double slowest = HUGE_VAL;
  for (const oracle::Wave<double>& wave : exact.waves) {
    if (wave.family == 0) continue;
    fastest = std::max({fastest, -wave.slowest, wave.fastest});
    slowest = std::min({slowest, std::abs(wave.slowest), std::abs(wave.fastest)});
  }
  const double smear = std::sqrt(fastest * width / posed.time.value());
  return flux + smear / c * std::exp(-std::pow(slowest / smear, 2) / 32);
}

/// `earlier` is the same value as extrapolated without the finest mesh.
TestedValue test_value(const PredictedValue& value, const PredictedValue& earlier,
                       double slow_wave) {
  const Estimate measured = value.measured.value_or(Estimate());
  const Estimate gap{(measured.value - value.predicted) / value.scale,
                     measured.uncertainty / value.scale};
  // An uncertainty is an estimate and no bound, so a gap is real only if it stands clear of three
  // times both that and what the last mesh changed.
  const double moved =
      std::abs(measured.value - earlier.measured.value_or(Estimate()).value) / value.scale;
  const double refuting = kPredictionAccuracy + slow_wave + 3 * std::max(gap.uncertainty, moved);
  const double size = std::abs(gap.value);
  return {value, gap, refuting,
          size + gap.uncertainty <= kPredictionAccuracy ? Agreement::confirmed
          : size > refuting                             ? Agreement::refuted
                                                        : Agreement::unresolved};
}

TestedPrediction test_prediction(const Prediction& prediction, const Case& posed,
                                 std::span<const Profile> profiles) {
  const auto values = [&](std::size_t meshes) {
    return predicted_values(prediction, assess(posed, profiles.first(meshes)).evidence);
  };
  const std::vector<PredictedValue> latest = values(profiles.size());
  const std::vector<PredictedValue> earlier = values(profiles.size() - 1);
  const double slow_wave = slow_wave_share(posed, prediction.exact, profiles.back().width.front());
  TestedPrediction tested{.cells = profiles.back().cells()};
  for (std::size_t k = 0; k < latest.size(); ++k) {
    tested.values.push_back(test_value(latest[k], earlier[k], slow_wave));
    tested.agreement = std::max(tested.agreement, tested.values.back().agreement);
  }
  return tested;
}

}  // namespace

std::string_view name(Agreement agreement) {
  constexpr std::array kNames{"confirmed", "unresolved", "refuted"};
  return kNames.at(static_cast<std::size_t>(agreement));
}

std::vector<TestedPrediction> confirm(const Prediction& prediction, const Case& posed,
                                      const Solver& solver, std::vector<std::size_t> cells,
                                      std::size_t max_cells) {
  std::vector<Profile> profiles;
  std::vector<TestedPrediction> steps;
  const auto run = [&](std::size_t count) {
    profiles.push_back(solver.run(posed, count));
    if (profiles.size() >= 3) steps.push_back(test_prediction(prediction, posed, profiles));
  };
  refine_until(cells, max_cells, run,
               [&] { return steps.empty() || steps.back().agreement != Agreement::unresolved; });
  return steps;
}

PredictionStudy study_prediction(const Case& posed, const Scheme<double>& scheme,
                                 const SchemeOptions& options,
                                 const std::vector<std::size_t>& cells) {
  // Apart, since g++ 12 destroys a nested aggregate twice if a later initialiser throws.
  const Study study{posed, scheme_solver(scheme, options), cells};
  PredictionStudy result{study, predict(posed, scheme, options)};
  if (!cells.empty()) result.runs = run_study(result.study);
  if (!result.prediction.limit) return result;
  const Assessment& measured = result.runs ? result.runs->assessment : Assessment();
  result.values = predicted_values(result.prediction, measured.evidence);
  if (!result.runs) return result;
  if (measured.verdict == Verdict::unstable) {
    result.agreement = Agreement::refuted;
  } else if (result.runs->profiles.size() < 3) {
    result.agreement = Agreement::unresolved;
  } else {
    result.agreement = test_prediction(result.prediction, posed, result.runs->profiles).agreement;
  }
  return result;
}

}  // namespace stepwell::detail

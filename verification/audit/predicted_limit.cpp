#include <fmt/format.h>

#include <cmath>

#include "stepwell/verification/audit/judge.hpp"
#include "stepwell/verification/audit/scope.hpp"
#include "stepwell/verification/audit/theorems.hpp"
#include "stepwell/verification/prediction/confirmation.hpp"

namespace stepwell::audit::detail {
namespace {

using stepwell::detail::Agreement;
using stepwell::detail::TestedPrediction;

/// Of value number `which`. Each row is the limit as extrapolated from the meshes up to its own.
Finding prediction_finding(const std::vector<TestedPrediction>& steps, std::size_t which) {
  const auto& [last, gap, refuting_gap, agreement] = steps.back().values.at(which);
  Finding finding{.quantity = last.name + ", extrapolated",
                  .status = agreement == Agreement::confirmed ? Status::holds
                            : agreement == Agreement::refuted ? Status::fails
                                                              : Status::inconclusive,
                  .note = fmt::format("{} is off by {:.1e} +- {:.1e} of its size{}", last.name,
                                      std::abs(gap.value), gap.uncertainty,
                                      agreement == Agreement::unresolved ? "; refine further" : ""),
                  .gap = gap.value,
                  .sensitivity = refuting_gap};
  for (const TestedPrediction& step : steps) {
    const Estimate measured = step.values.at(which).value.measured.value_or(Estimate());
    finding.rows.push_back({step.cells, measured.value, last.predicted, measured.uncertainty});
  }
  return finding;
}

}  // namespace

std::vector<Finding> measure_predicted_limit(const Experiment& experiment) {
  const Case& posed = experiment.problem;
  const Prediction prediction = predict(posed, experiment.scheme, experiment.options);
  const bool reflected = StepSide(posed, prediction.exact, -1).may_hold_reflection() ||
                         StepSide(posed, prediction.exact, 1).may_hold_reflection();
  std::vector<Hypothesis> hypotheses{
      {"a stable steady layer", prediction.limit.has_value(), prediction.reason},
      no_reflection(reflected)};
  if (!all_met(hypotheses)) return {given(hypotheses, {.quantity = "the limit"})};

  // A coarser mesh costs next to nothing, and lets each extrapolation be tested on the one before.
  std::vector<std::size_t> cells = experiment.cells;
  cells.insert(cells.begin(), cells.front() / 2);
  const std::vector<TestedPrediction> steps = stepwell::detail::confirm(
      prediction, posed, scheme_solver(experiment.scheme, experiment.options), cells,
      4 * cells.back());
  std::vector<Finding> findings;
  for (std::size_t k = 0; k < steps.back().values.size(); ++k) {
    Finding finding = prediction_finding(steps, k);
    if (finding.status == Status::fails && !prediction.limit->warning.empty())
      finding.note += "; predict warns that " + prediction.limit->warning;
    findings.push_back(given(hypotheses, finding));
  }
  return findings;
}

}  // namespace stepwell::audit::detail

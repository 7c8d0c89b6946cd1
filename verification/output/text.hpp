#pragma once

// Results as tables for a terminal, and the gate's summaries for CI. A table's first row is its
// header.

#include <string>
#include <vector>

#include "stepwell/verification/atlas/atlas.hpp"
#include "stepwell/verification/audit/finding.hpp"
#include "stepwell/verification/exact/solved_problem.hpp"
#include "stepwell/verification/gate/gate_result.hpp"
#include "stepwell/verification/prediction/predicted_values.hpp"
#include "stepwell/verification/study/check_files.hpp"

namespace stepwell {

namespace detail {
using TextTable = std::vector<std::vector<std::string>>;
/// Each is empty if the assessment has nothing for it.
TextTable error_table(const Assessment& assessment);
TextTable evidence_table(const Assessment& assessment);
TextTable region_table(const Assessment& assessment);
/// The resolution, the order, and whether a lake is kept.
std::vector<std::string> accuracy_lines(const Assessment& assessment);
/// The L1, L2 and largest errors of h and m, and the order of one of them up to a row.
std::array<double, 6> norms_of(const MeshErrors& row);
double order_at(const Assessment& assessment, std::size_t row, std::size_t norm);
/// Such as "ok" for "converges", as kLegend explains.
std::string brief_verdict(const std::string& verdict);
inline constexpr const char* kLegend =
    "ok = converges, spike = converges-with-spike, wrong = wrong-limit, ? = inconclusive";
}  // namespace detail

/// The error table, the evidence and the verdict.
std::string assessment_text(const Assessment& assessment);
/// The best fit, and then a line for each relation that the profiles cannot tell from it.
std::vector<std::string> best_fit_lines(const BestFit& best_fit);
std::string check_text(const CheckResult& result);

/// Lines on the L1 distance, the layer's stability, and what the prediction assumes.
std::string prediction_notes(const PredictedLimit& limit);
detail::TextTable prediction_table(const std::vector<PredictedValue>& values);

/// Verdict counts by configuration, with a row of totals.
detail::TextTable atlas_counts(const Atlas& atlas);
/// The simplest problem of each failing kind.
detail::TextTable atlas_failures(const Atlas& atlas);
std::string atlas_text(const Atlas& atlas);

/// The verdict tables, each failure, and the totals.
std::string gate_text(const GateResult& result);
/// The same for a pull request or a CI job's summary page, with the failures first.
std::string gate_markdown(const GateResult& result);
/// One test case for each kind of check of each task.
std::string gate_junit(const GateResult& result);

namespace audit {
/// Each theorem with its tables, then one line a theorem.
std::string audit_text(const std::vector<TheoremAudit>& audits);
}  // namespace audit

namespace reference {
std::string solved_text(const SolvedProblem& solved);
}  // namespace reference

}  // namespace stepwell

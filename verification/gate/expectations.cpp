#include "stepwell/verification/gate/expectations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/profiles/field.hpp"

namespace stepwell {
namespace {

/// The tables give three digits, so they round by up to 0.5%. The other half allows for the
/// paper's own exact solutions, which agree with ours to 1e-4 or 2e-4.
constexpr double kPublishedTolerance = 0.01;

/// A solver that gives no m has 0 stored for it.
State<double> l1_errors(const MeshErrors& row) {
  return {row.errors.h.l1, std::isnan(row.errors.m.l1) ? 0 : row.errors.m.l1};
}

/// The L1 error that rounding alone can make or move: some 10,000 roundings of each value.
State<double> rounding_floor(const Field& field, double gravity) {
  const auto value = [&](Component component, std::size_t j) {
    return field.has(component) ? field[component].of_cell[j] : 0;
  };
  State<double> size;
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const State<double> state{value(Component::h, j), std::abs(value(Component::mx, j)) +
                                                          std::abs(value(Component::my, j))};
    size.h += field.cells.size[j] * state.h;
    size.m += field.cells.size[j] * detail::discharge_size(state, gravity);
  }
  return {1e-12 * size.h, 1e-12 * size.m};
}

/// By the cells that were asked for, as a solver may answer with nodes or triangles.
RunKey key_of(const SuiteEntry& entry, std::size_t row) {
  return {entry.case_label, entry.study.solver.name, detail::grids_of(entry.study).at(row).count()};
}

/// One check each for the L1 errors of h and m.
std::vector<Check> compare(const char* kind, const SuiteEntry& entry, std::size_t cells,
                           const State<double>& expected, const State<double>& measured,
                           double tolerance, const State<double>& floor, int digits) {
  std::vector<Check> checks;
  for (const auto& [letter, part] : {std::pair{'h', &State<double>::h}, {'m', &State<double>::m}}) {
    const double change = measured.*part - expected.*part;
    Check check{.kind = kind,
                .quantity = fmt::format("l1_{} on {} cells", letter, cells),
                .passed = std::abs(change) <= tolerance * expected.*part + floor.*part,
                .expected = fmt::format("{:.{}e}", expected.*part, digits - 1),
                .measured = fmt::format("{:.8e}", measured.*part)};
    if (!check.passed) {
      check.detail = fmt::format("off by {:+.3g}%, where {:.3g}% is allowed",
                                 100 * change / expected.*part, 100 * tolerance);
      check.reproduce = reproduce_command(entry.study);
    }
    checks.push_back(std::move(check));
  }
  return checks;
}

std::vector<Check> check_drift(const SuiteEntry& entry, const StudyResult& outcome, std::size_t row,
                               const ErrorTable& baseline) {
  const MeshErrors& errors = outcome.assessment.rows[row];
  const auto stored = baseline.find(key_of(entry, row));
  if (stored == baseline.end()) {
    return {{.kind = "baseline",
             .quantity = fmt::format("errors on {} cells", errors.cells),
             .expected = "a stored baseline",
             .measured = "none",
             .detail = "store one with `stepwell gate SUITE --update`, and commit it",
             .reproduce = reproduce_command(entry.study)}};
  }
  return compare(
      "baseline", entry, errors.cells, stored->second, l1_errors(errors), entry.drift,
      rounding_floor(field_of(outcome.profiles[row]), entry.study.problem.problem.gravity.value()),
      9);
}

/// Which meshes outlive an instability, and with what errors, hangs on rounding.
std::size_t rows_with_baseline(const StudyResult& outcome) {
  return outcome.assessment.verdict == Verdict::unstable ? 0 : outcome.assessment.rows.size();
}

}  // namespace

Check check_verdict(const SuiteEntry& entry, const StudyResult& outcome) {
  const std::string reproduce =
      reproduce_command(entry.study) + " --expect " + name(entry.expected);
  if (outcome.failure) {
    return {"run", "solver", false, "a solution", "none", *outcome.failure, reproduce};
  }
  const Assessment& assessment = outcome.assessment;
  const std::string evidence = evidence_line(assessment);
  return {.kind = "verdict",
          .quantity = "verdict",
          .passed = assessment.verdict == entry.expected,
          .expected = name(entry.expected),
          .measured = name(assessment.verdict),
          .detail = assessment.reason + (evidence.empty() ? "" : "\n" + evidence),
          .reproduce = reproduce};
}

std::vector<Check> detail::check_order(const SuiteEntry& entry, const StudyResult& outcome) {
  if (!entry.expected_order || outcome.failure) return {};
  const auto shortfall = order_shortfall(outcome.assessment, *entry.expected_order);
  const std::optional<Estimate>& order = outcome.assessment.order.h;
  return {{.kind = "order",
           .quantity = "order",
           .passed = !shortfall,
           .expected = fmt::format("{}", *entry.expected_order),
           .measured = order ? fmt::format("{:.2f}", order->value) : "none",
           .detail = shortfall.value_or(""),
           .reproduce = fmt::format("{} --expect-order {}", reproduce_command(entry.study),
                                    *entry.expected_order)}};
}

std::vector<RunKey> published_runs(const SuiteEntry& entry) {
  const Study& study = entry.study;
  // Only the paper's own problem counts, not a user's case or solver of the same name.
  const bool is_ours =
      case_flags(study.problem) == std::vector<std::string>{"--case", study.problem.name} &&
      !study.solver.flags.empty() && study.solver.flags.front() == "--scheme";
  std::vector<RunKey> runs;
  for (const std::size_t cells : study.cells) {
    RunKey key{study.problem.name, study.solver.name, cells};
    if (is_ours && published_errors().contains(key)) runs.push_back(std::move(key));
  }
  return runs;
}

std::vector<Check> check_published(const SuiteEntry& entry, const Assessment& assessment) {
  std::vector<Check> checks;
  for (const RunKey& key : published_runs(entry)) {
    const auto row = std::ranges::find(assessment.rows, key.cells, &MeshErrors::cells);
    const State<double> measured =
        row == assessment.rows.end() ? State<double>{NAN, NAN} : l1_errors(*row);
    std::ranges::move(compare("published", entry, key.cells, published_errors().at(key), measured,
                              kPublishedTolerance, {}, 3),
                      std::back_inserter(checks));
  }
  return checks;
}

std::vector<Check> check_baseline(const SuiteEntry& entry, const StudyResult& outcome,
                                  const ErrorTable& baseline) {
  std::vector<Check> checks;
  for (std::size_t row = 0; row < rows_with_baseline(outcome); ++row) {
    std::ranges::move(check_drift(entry, outcome, row, baseline), std::back_inserter(checks));
  }
  return checks;
}

std::vector<TaskResult> audit_tasks(const std::vector<audit::TheoremAudit>& audits,
                                    std::size_t first_index) {
  std::vector<TaskResult> tasks;
  for (const audit::TheoremAudit& theorem : audits) {
    Check check{.kind = "audit",
                .quantity = theorem.name,
                .passed = theorem.holds(),
                .expected = "holds",
                .measured = std::string(name(theorem.status())),
                .detail = theorem.statement,
                .reproduce = "stepwell audit " + theorem.name};
    const auto worst = std::ranges::max_element(theorem.findings, {}, &audit::Finding::status);
    if (!check.passed && worst != theorem.findings.end()) {
      check.detail += fmt::format("\n{} on {}, {}: {}", worst->scheme, worst->problem,
                                  worst->quantity, worst->note);
    }
    tasks.push_back({.index = first_index++,
                     .subject = "audit",
                     .solver = theorem.name,
                     .verdict = check.measured,
                     .checks = {check}});
  }
  return tasks;
}

void refresh_baseline(const SuiteEntry& entry, const StudyResult& outcome, ErrorTable& baseline) {
  for (std::size_t row = 0; row < rows_with_baseline(outcome); ++row) {
    if (std::ranges::all_of(check_drift(entry, outcome, row, baseline), &Check::passed)) continue;
    baseline[key_of(entry, row)] = l1_errors(outcome.assessment.rows[row]);
  }
}

}  // namespace stepwell

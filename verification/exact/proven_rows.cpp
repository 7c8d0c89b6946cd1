#include "stepwell/verification/exact/proven_rows.hpp"

#include <fmt/ranges.h>

#include <memory>

#include "stepwell/lib/cancellation.hpp"
#include "stepwell/oracle/benchmark_profile.hpp"
#include "stepwell/verification/exact/solved_problem.hpp"
#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::reference {
namespace {

using oracle::CertifiedSolution;
using oracle::ProfileRow;

std::size_t choose_solution(const Case& posed, std::optional<std::size_t> wanted,
                            const std::vector<CertifiedSolution>& solutions) {
  if (solutions.empty()) throw InputError("--gamma: " + no_solution_message(posed));
  const std::size_t number = wanted.value_or(solutions.size() == 1 ? 1 : 0);
  if (number >= 1 && number <= solutions.size()) return number - 1;
  std::vector<std::vector<std::string>> table{
      {"solution", "configuration", "pattern", "m at the step", "flags"}};
  for (const CertifiedSolution& solution : solutions) {
    const oracle::Solution<std::string>& exact = solution.decimal;
    table.push_back({std::to_string(table.size()), std::string(name(exact.configuration)),
                     exact.pattern, exact.step_left.m,
                     fmt::format("{}", fmt::join(names(exact.flags), ", "))});
  }
  std::string list = format_table(table);
  list.pop_back();
  throw InputError(fmt::format("--solution: {}choose from those that the problem has:\n{}",
                               wanted ? fmt::format("there is no number {}; ", number) : "", list));
}

ProvenRows step_rows(const Case& posed, std::size_t cells, std::optional<std::size_t> wanted,
                     oracle::ProfileOptions options) {
  constexpr int kDigitsInList = 8;
  const std::vector<CertifiedSolution> solutions = solve_and_check(posed, kDigitsInList).solutions;
  options.solution = choose_solution(posed, wanted, solutions);
  const oracle::Solution<std::string>& exact = solutions[options.solution].decimal;
  const auto profile = std::make_shared<oracle::ProvenProfile>(
      posed.problem, oracle::ExactGrid{posed.x_min, posed.x_max, posed.step_at, posed.time, cells},
      options);
  return {
      options.solution + 1,
      solutions.size(),
      std::string(name(exact.configuration)),
      exact.pattern,
      profile->unproven(),
      [profile](const auto& visit, const auto& columns) { profile->for_each_row(visit, columns); }};
}

/// A benchmark meets its ties row by row, and a file lists them first. So the rows are kept, or if
/// they are too many, computed again.
ProvenRows benchmark_rows(const Case& posed, std::size_t cells,
                          const oracle::ProfileOptions& options) {
  constexpr std::size_t kMostKeptBytes = 128 << 20;
  static constexpr std::array kFields{
      &ProfileRow::x, &ProfileRow::h,     &ProfileRow::m,      &ProfileRow::b,
      &ProfileRow::u, &ProfileRow::level, &ProfileRow::froude, &ProfileRow::critical_level};
  const std::string regime = pose(posed).solve().front().label;
  const auto profile =
      std::make_shared<oracle::BenchmarkProfile>(benchmark_of(posed), cells, options);
  const auto kept = std::make_shared<std::string>();
  profile->for_each_row([&](const ProfileRow& row) {
    stepwell::detail::stop_if_cancelled();
    if (kept->size() > kMostKeptBytes) return;
    for (const auto field : kFields) *kept += row.*field + ',';
  });
  const auto replay = [profile, kept](const oracle::ProvenProfile::Visitor& visit,
                                      const oracle::Wanted& columns) {
    if (kept->size() > kMostKeptBytes) return profile->for_each_row(visit, columns);
    ProfileRow row;
    for (std::size_t at = 0; at < kept->size(); visit(row)) {
      for (const auto field : kFields)
        at += (row.*field).assign(*kept, at, kept->find(',', at) - at).size() + 1;
    }
  };
  return {1, 1, posed.kind, regime, profile->unproven(), replay};
}

}  // namespace

ProvenRows prove_rows(const Case& posed, std::size_t cells, std::optional<std::size_t> solution,
                      oracle::ProfileOptions options) {
  if (posed.kind == "step") return step_rows(posed, cells, solution, options);
  if (solution.value_or(1) != 1) throw InputError("--solution: a benchmark has only one");
  return benchmark_rows(posed, cells, options);
}

}  // namespace stepwell::reference

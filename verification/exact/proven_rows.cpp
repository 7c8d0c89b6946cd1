#include "stepwell/verification/exact/proven_rows.hpp"

#include <fmt/ranges.h>

#include "stepwell/verification/exact/solved_problem.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::reference {
namespace {

using oracle::CertifiedSolution;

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

}  // namespace

Chosen choose(const Case& posed, std::optional<std::size_t> solution) {
  // All solutions start alike.
  if (category(posed) != Category::benchmark && posed.time.value() == 0)
    return {1, 1, posed.kind, "initial state"};
  if (!is_riemann(posed)) {
    if (solution.value_or(1) != 1) throw InputError("--solution: a benchmark has only one");
    return {1, 1, posed.kind, pose(posed).solve().front().label};
  }
  constexpr int kDigitsInList = 8;
  const std::vector<CertifiedSolution> solutions = solve_and_check(posed, kDigitsInList).solutions;
  const std::size_t index = choose_solution(posed, solution, solutions);
  const oracle::Solution<std::string>& exact = solutions[index].decimal;
  return {index + 1, solutions.size(), std::string(name(exact.configuration)), exact.pattern};
}

ProvenRows prove_rows(const Case& posed, std::size_t cells, std::optional<std::size_t> solution,
                      oracle::ProfileOptions options) {
  require_line(posed, "a row of cells");
  const Chosen chosen = choose(posed, solution);
  options.solution = chosen.number - 1;
  if (category(posed) == Category::benchmark)
    return {chosen, {benchmark_of(posed), cells, options}};
  return {chosen,
          {posed.problem, {posed.x_min, posed.x_max, posed.step_at, posed.time, cells}, options}};
}

}  // namespace stepwell::reference

#include "stepwell/verification/exact/solved_problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "stepwell/verification/exact/laws/checker.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::reference {

using oracle::CertifiedSolution;

SolvedProblem solve_and_check(const Case& posed, int digits) {
  if (is_riemann(posed) && is_plane(posed)) return solve_and_check(line_of(posed), digits);
  stepwell::detail::require_step_problem(posed, "solve");
  SolvedProblem solved{posed, digits, oracle::certify(posed.problem, digits),
                       checker::conditioning(posed.problem)};
  if (solved.conditioning.size() != solved.solutions.size()) {
    throw oracle::Unsolved("the number of solutions changes with the working precision");
  }
  // A few digits would pass almost any check.
  const int checked_digits = std::max(digits, 30);
  for (const CertifiedSolution& solution : digits == checked_digits
                                               ? solved.solutions
                                               : oracle::certify(posed.problem, checked_digits)) {
    const auto violations = checker::check(posed.problem, solution.decimal, checked_digits);
    if (violations.empty()) continue;
    throw oracle::Unsolved(fmt::format("the checker rejects the {} solution, so it is withheld: {}",
                                       name(solution.decimal.configuration),
                                       violations.front().message));
  }
  return solved;
}

std::string no_solution_message(const Case& posed) {
  return fmt::format(
      "with gamma = {} this problem has no solution; --gamma sgn and --closure energy always give "
      "one",
      gamma_text(posed.problem.gamma));
}

}  // namespace stepwell::reference

// The checker accepts the oracle's solutions, and nothing near them.

#include <algorithm>
#include <limits>

#include "generators.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/convert.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/exact/laws/checker.hpp"

namespace stepwell::oracle::testing {
namespace {

RC_GTEST_PROP(Checker, RejectsAChangeInTheTwentiethDigitOfAnyStateOrSpeed, ()) {
  const ExactProblem problem = *problems();
  constexpr int digits = 80;
  const Solution<std::string> solution = one_of(certify(problem, digits)).decimal;
  RC_ASSERT(checker::check(problem, solution, digits).empty());

  std::vector<std::string> numbers;
  for (const auto& wave : solution.waves) {
    numbers.insert(numbers.end(), {wave.slowest, wave.fastest, wave.right.h, wave.right.m});
  }
  std::erase(numbers, "0");
  const std::string chosen = one_of(numbers);
  std::string changed = chosen;
  char& digit = changed.at(changed.find_first_of("123456789") + 20);
  digit = digit == '0' ? '1' : '0';
  // Every copy changes, so that the waves still chain and a law has to object.
  const auto claim =
      convert(solution, [&](const std::string& text) { return text == chosen ? changed : text; });
  RC_ASSERT_FALSE(checker::check(problem, claim, digits).empty());
}

// A shock read backwards still conserves mass and momentum.
RC_GTEST_PROP(Checker, RejectsAnExpansionShockForItsEntropyAlone, ()) {
  ExactProblem problem = *problems();
  problem.right.b = problem.left.b;
  std::vector<Wave<double>> shocks = solve_rounded(problem).at(0).waves;
  std::erase_if(shocks, [](const Wave<double>& wave) { return wave.kind != WaveKind::shock; });
  Wave<double> shock = one_of(shocks);
  std::swap(shock.left, shock.right);

  const auto side = [](const State<double>& state) -> ExactSide {
    return {Decimal::from_double(state.h), Motion::discharge, Decimal::from_double(state.m), {}};
  };
  problem.left = side(shock.left);
  problem.right = side(shock.right);
  Solution<double> claim;
  claim.waves = {shock};
  claim.step_left = claim.step_right = shock.slowest > 0 ? shock.left : shock.right;
  const auto violations = checker::check(problem, claim, std::numeric_limits<double>::epsilon());
  RC_ASSERT(
      std::ranges::count(violations, checker::Law::lax_inequality, &checker::Violation::law) == 2);
  RC_ASSERT(std::ranges::all_of(violations, [](const checker::Violation& violation) {
    return violation.law == checker::Law::lax_inequality ||
           violation.law == checker::Law::eigenstructure;
  }));
}

}  // namespace
}  // namespace stepwell::oracle::testing

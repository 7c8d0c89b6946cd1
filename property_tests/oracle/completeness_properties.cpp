// No solution is lost: not to a tie, not to a close neighbour, not to a numeric γ.

#include <algorithm>
#include <cmath>

#include "generators.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/detail/rational.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/oracle/tests/helpers.hpp"
#include "stepwell/verification/exact/laws/checker.hpp"

namespace stepwell::oracle::testing {
namespace {

/// With g = 1 and so few values, most draws are exact ties of one kind or another.
RC_GTEST_PROP(Completeness, RoundDataAreSolvedAndListedOnce, ()) {
  const auto pick = [](const std::vector<double>& values) { return six_digits(one_of(values)); };
  ExactProblem problem;
  problem.gravity = pick({1, 1, 2});
  for (ExactSide* each : {&problem.left, &problem.right}) {
    *each = {pick({1, 1, 0, 2, 0.5, 4, 0.25, 2.25, 8}),
             chance(0.5) ? Motion::froude : Motion::velocity,
             pick({0, 0, 1, -1, 2, -2, 3, -3, 6, -6, 0.5, -0.5, 0.75}), pick({0, 0, 0.5, 1, 2, 3})};
  }
  set_closure(problem, any_closure(), Shrinking{});
  if (problem.gamma) problem.gamma = pick({0, 1, -1, 0.5, -0.5});
  RC_LOG(command_for(problem));

  const auto solutions = certify(problem, 30);
  RC_ASSERT(problem.gamma.has_value() || !solutions.empty());
  for (const CertifiedSolution& solution : solutions) {
    RC_ASSERT(checker::check(problem, solution.decimal, 30).empty());
    RC_ASSERT(std::ranges::count_if(solutions, [&](const CertifiedSolution& other) {
                return other.decimal.step_left == solution.decimal.step_left &&
                       other.decimal.step_right == solution.decimal.step_right;
              }) == 1);
  }
}

/// With both sides at rest the left curve is a rarefaction, and the outlet is found by bisection.
/// g = 1, and the formulas are the test's own.
double closure_residual(const RiemannProblem<double>& problem, double h) {
  const double m = 2 * h * (std::sqrt(problem.left.h) - std::sqrt(h));
  const double far = problem.right.h;
  double low = far;
  double high = far + problem.left.h;
  for (int i = 0; i < 60; ++i) {
    const double depth = (low + high) / 2;
    (depth * (depth - far) * std::sqrt((1 / depth + 1 / far) / 2) < m ? low : high) = depth;
  }
  const double outlet = std::max(low, std::cbrt(m * m));
  const double rise = problem.bed_right;
  const double face = (h + outlet - problem.gamma.value_or(0) * (outlet - h + rise)) / 2;
  return m * m * (1 / outlet - 1 / h) + (outlet * outlet - h * h) / 2 + face * rise;
}

RC_GTEST_PROP(Completeness, EveryRootThatAScanFindsIsListed, ()) {
  ExactProblem exact = problem_of(side("1"), side("1"), Closure::grh, "1");
  exact.right.h = six_digits(log_uniform(0.02, 1, 0.1));
  exact.right.b = six_digits(uniform(-3, 3, 0.5));
  set_closure(exact, ClosureKind::numeric_gamma, Shrinking{});
  RC_LOG(command_for(exact));
  const auto solutions = solve_rounded(exact);
  RC_ASSERT(solutions.size() % 2 == 1);  // as always when both sides are wet at a wall

  const RiemannProblem<double> problem = to_double(exact);
  constexpr int cells = 200;
  const auto depth = [](int node) { return (4 + 5.0 * node / cells) / 9; };
  for (int cell = 0; cell < cells; ++cell) {
    const auto listed = std::ranges::count_if(solutions, [&](const Solution<double>& solution) {
      return solution.configuration <= Configuration::choked && solution.step_left.m > 0 &&
             depth(cell) < solution.step_left.h && solution.step_left.h < depth(cell + 1);
    });
    const bool changes_sign =
        closure_residual(problem, depth(cell)) * closure_residual(problem, depth(cell + 1)) < 0;
    RC_ASSERT((listed % 2 == 1) == changes_sign);
  }
}

/// Bisects the step's height to 1e-40, between one at which two solutions of a configuration exist
/// and one at which they have merged and gone. So near the fold they agree to some 20 digits.
void expect_close_pair(ExactProblem problem, const char* gamma, Configuration configuration,
                       const char* height_without) {
  problem.gamma = Decimal::parse(gamma);
  const auto pair_at = [&](const mpz_class& height) {
    problem.right.b = Decimal::parse(height.get_str() + "e-40");
    auto solutions = certify(problem, 40);
    std::erase_if(solutions,
                  [&](const auto& each) { return each.decimal.configuration != configuration; });
    return solutions;
  };
  const mpz_class unit = detail::power_of_ten(40);
  mpz_class with(detail::to_rational(problem.right.b) * unit);
  mpz_class without(detail::to_rational(Decimal::parse(height_without)) * unit);
  while (abs(with - without) > 1) {
    const mpz_class middle = (with + without) / 2;
    (pair_at(middle).empty() ? without : with) = middle;
  }
  EXPECT_TRUE(pair_at(without).empty());
  const auto pair = pair_at(with);
  ASSERT_EQ(pair.size(), 2U) << command_for(problem);
  for (const CertifiedSolution& solution : pair) {
    EXPECT_TRUE(solution.certified());
    EXPECT_TRUE(checker::check(problem, solution.decimal, 40).empty());
  }
  const std::string& first = pair[0].decimal.step_right.h;
  const std::string& second = pair[1].decimal.step_right.h;
  EXPECT_NE(first, second);
  EXPECT_EQ(first.substr(0, 17), second.substr(0, 17));
}

TEST(Completeness, TwoSubcriticalRootsAboutToMergeAreToldApart) {
  expect_close_pair(problem_of(side("1.4", "-0.9"), side("2.4", "1.8", "3.2"), Closure::grh, "1"),
                    "0.3", Configuration::subcritical, "3.3");
}

TEST(Completeness, TwoChokedRootsAboutToMergeAreToldApart) {
  expect_close_pair(problem_of(side("1.1", "-0.6"), side("1.1", "2.3", "-1.5"), Closure::grh, "1"),
                    "-0.4", Configuration::choked, "-2");
}

TEST(Completeness, TwoSupercriticalRootsAboutToMergeAreToldApart) {
  expect_close_pair(problem_of(side("2", "0.1"), side("1.7", "2.7", "3.8"), Closure::grh, "1"),
                    "0.5", Configuration::supercritical, "3");
}

}  // namespace
}  // namespace stepwell::oracle::testing

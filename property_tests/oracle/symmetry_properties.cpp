// Changes of the data whose effect on every solution is known.

#include <algorithm>
#include <functional>

#include "generators.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/convert.hpp"
#include "stepwell/oracle/detail/rational.hpp"

namespace stepwell::oracle::testing {
namespace {

using Exact = Solution<mpq_class>;
constexpr int symmetric_digits = 40;

std::vector<Exact> solutions_of(const ExactProblem& problem) {
  std::vector<Exact> solutions;
  for (const CertifiedSolution& solution : certify(problem, symmetric_digits)) {
    solutions.push_back(convert(solution.decimal, [](const std::string& text) {
      return detail::to_rational(Decimal::parse(text));
    }));
  }
  return solutions;
}

/// Factors on depths and on velocities; a negative one on velocities mirrors the solution.
struct Scaling {
  mpq_class length = 1;
  mpq_class velocity = 1;

  /// Each side is within one unit of its last digit.
  static bool same(const mpq_class& a, const mpq_class& b) {
    return abs(a - b) * detail::power_of_ten(symmetric_digits - 1) <= abs(a) + abs(b);
  }
  bool operator()(const State<mpq_class>& a, const State<mpq_class>& b) const {
    return same(a.h * length, b.h) && same(a.m * length * velocity, b.m);
  }
  bool operator()(Wave<mpq_class> a, const Wave<mpq_class>& b) const {
    if (velocity < 0) {
      std::swap(a.left, a.right);
      std::swap(a.slowest, a.fastest);
      a.family = (3 - a.family) % 3;
    }
    return a.kind == b.kind && a.family == b.family && same(a.slowest * velocity, b.slowest) &&
           same(a.fastest * velocity, b.fastest) && (*this)(a.left, b.left) &&
           (*this)(a.right, b.right);
  }
  bool operator()(Exact a, const Exact& b) const {
    if (velocity < 0) std::ranges::reverse(a.waves);
    return a.configuration == b.configuration && a.flags == b.flags &&
           same(a.head_change * length, b.head_change) &&
           std::ranges::equal(a.waves, b.waves, std::cref(*this));
  }

  [[nodiscard]] bool maps(const ExactProblem& from, const ExactProblem& to) const {
    const std::vector<Exact> originals = solutions_of(from);
    const std::vector<Exact> images = solutions_of(to);
    return originals.size() == images.size() && std::ranges::all_of(originals, [&](const Exact& a) {
             return std::ranges::any_of(images, [&](const Exact& b) { return (*this)(a, b); });
           });
  }
};

/// A rational with at most 40 decimal places, exactly.
Decimal decimal_of(const mpq_class& value) {
  const mpq_class scaled = value * detail::power_of_ten(40);
  if (scaled.get_den() != 1) throw std::logic_error("too many decimal places");
  return Decimal::parse(scaled.get_str() + "e-40");
}

void scale(Decimal& decimal, const mpq_class& factor) {
  decimal = decimal_of(detail::to_rational(decimal) * factor);
}

mpq_class draw_factor() {
  return detail::to_rational(Decimal::parse(fmt::format("{:.3g}", log_uniform(0.01, 100))));
}

ExactProblem mirrored(ExactProblem problem) {
  std::swap(problem.left, problem.right);
  scale(problem.left.flow, -1);
  scale(problem.right.flow, -1);
  if (problem.gamma) scale(*problem.gamma, -1);
  return problem;
}

RC_GTEST_PROP(Oracle, MirroredDataGiveMirroredSolutions, ()) {
  const ExactProblem problem = *problems();
  RC_ASSERT((Scaling{1, -1}.maps(problem, mirrored(problem))));
}

RC_GTEST_PROP(Oracle, SolutionsScaleWithLengthAndGravityAtFixedFroudeNumber, ()) {
  const ExactProblem problem = *problems();
  const mpq_class root_length = draw_factor();
  const mpq_class root_gravity = draw_factor();
  ExactProblem scaled = problem;
  for (Decimal* length : {&scaled.left.h, &scaled.right.h, &scaled.right.b}) {
    scale(*length, root_length * root_length);
  }
  scale(scaled.gravity, root_gravity * root_gravity);
  RC_ASSERT((Scaling{root_length * root_length, root_length * root_gravity}.maps(problem, scaled)));
}

RC_GTEST_PROP(Oracle, TheBedsDatumDoesNotMatter, ()) {
  const ExactProblem problem = *problems();
  const mpq_class shift = detail::to_rational(six_digits(uniform(-1e6, 1e6)));
  ExactProblem shifted = problem;
  for (Decimal* bed : {&shifted.left.b, &shifted.right.b}) {
    *bed = decimal_of(detail::to_rational(*bed) + shift);
  }
  RC_ASSERT(Scaling{}.maps(problem, shifted));
}

TEST(Scaling, NoticesAForgottenGammaAndAChangeInTheThirtiethDigit) {
  ExactProblem problem;
  problem.left.h = Decimal::parse("1");
  problem.right.h = problem.right.b = problem.gamma.emplace() = Decimal::parse("0.3");
  ExactProblem other = mirrored(problem);
  EXPECT_TRUE((Scaling{1, -1}.maps(problem, other)));
  other.gamma = problem.gamma;
  EXPECT_FALSE((Scaling{1, -1}.maps(problem, other)));
  other = problem;
  other.right.b = Decimal::parse("0.300000000000000000000000000001");
  EXPECT_FALSE(Scaling{}.maps(problem, other));
}

}  // namespace
}  // namespace stepwell::oracle::testing

#include "stepwell/verification/problems/random_problems.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/support/dice.hpp"

namespace stepwell {
namespace {

using oracle::Configuration;
using oracle::Decimal;

/// Draws of one or two decimals. A positive range gives no zero.
class ShortDice : public Dice {
 public:
  using Dice::Dice;

  double between(double low, double high, double /*simplest*/) {
    const double value = std::round(uniform(low, high) * scale_) / scale_ + 0.0;
    return low > 0 ? std::max(value, 1 / scale_) : value;
  }

 private:
  double scale_ = one_in(3) ? 10 : 100;
};

constexpr detail::DrawRange kDepths{0.2, 5, 1, detail::Spacing::skewed_low};

oracle::ExactSide side(double h, double froude) {
  return {Decimal::from_double(h), oracle::Motion::froude, Decimal::from_double(froude), {}};
}

/// Both sides recede, to wall depths h (1 - |Fr|/2)² that the step makes level. All are short
/// decimals, so the tie is exact.
void draw_still(ShortDice& dice, oracle::ExactProblem& riemann) {
  const bool lake = dice.one_in(2);
  double rise = 0;
  for (const auto& [target, outward] : {std::pair{&riemann.left, -1}, {&riemann.right, 1}}) {
    const double h = draw_in(dice, kDepths);
    const double froude = lake ? 0 : dice.between(0, 1, 0);
    *target = side(h, outward * froude + 0.0);
    rise -= outward * h * (1 - froude / 2) * (1 - froude / 2);
  }
  riemann.right.b = Decimal::from_double(std::round(rise * 1e8) / 1e8 + 0.0);
}

oracle::ExactProblem draw_candidate(ShortDice& dice, Configuration configuration, Closure closure) {
  oracle::ExactProblem riemann;
  riemann.closure = closure;
  if (configuration == Configuration::still) {
    draw_still(dice, riemann);
    return riemann;
  }
  detail::RiemannData<detail::DrawRange> ranges{{kDepths, {-2.5, 2.5}}, {kDepths, {-2.5, 2.5}}};
  if (configuration != Configuration::flat) ranges.rise = {0.03, 2, 1, detail::Spacing::skewed_low};
  const auto [left, right, rise] = draw_riemann(dice, ranges, 10);
  riemann.left = side(left.h, left.froude);
  riemann.right = side(right.h, right.froude);
  riemann.right.b = Decimal::from_double(rise);
  return riemann;
}

/// A quarter wider than the fastest signal travels, which leaves room for a smeared front.
void fit_domain(Case& posed, const std::vector<oracle::Solution<double>>& solutions) {
  double fastest = 0;
  for (const oracle::Solution<double>& solution : solutions) {
    for (const oracle::Wave<double>& wave : solution.waves) {
      fastest = std::max({fastest, -wave.slowest, wave.fastest});
      for (const State<double>& state : {wave.left, wave.right})
        fastest = std::max(fastest, detail::signal_speed(state, solution.gravity));
    }
  }
  const double half = std::floor(1.25 * fastest) + 1;
  posed.x_min = Decimal::from_double(-half);
  posed.x_max = Decimal::from_double(half);
}

void place_on_map(DrawnProblem& drawn, double discharge) {
  const oracle::ExactProblem& riemann = drawn.problem.problem;
  const double rise = riemann.right.b.value();
  // Where nothing crosses, the low side counts as upstream, unless it is dry.
  bool from_left = discharge != 0 ? discharge > 0 : rise >= 0;
  if ((from_left ? riemann.left : riemann.right).h.value() == 0) from_left = !from_left;
  const oracle::ExactSide& upstream = from_left ? riemann.left : riemann.right;
  const double direction = from_left ? 1 : -1;
  drawn.froude = direction * upstream.flow.value();
  drawn.rise = direction * rise / upstream.h.value();
}

}  // namespace

DrawnProblem draw_problem(std::uint64_t seed, std::size_t index, Configuration configuration,
                          Closure closure) {
  ShortDice dice(seed, index);
  DrawnProblem drawn{.problem = {}, .configuration = configuration};
  drawn.problem.name = fmt::format("seed-{}-problem-{}", seed, index + 1);
  for (;;) {
    drawn.problem.problem = draw_candidate(dice, configuration, closure);
    const auto solutions = oracle::solve_rounded(drawn.problem.problem);
    // Solutions come in the order of the configurations, and the standing jumps are last.
    if (solutions.empty() || solutions.back().configuration != configuration) continue;
    fit_domain(drawn.problem, solutions);
    place_on_map(drawn, solutions.back().step_left.m);
    return drawn;
  }
}

DrawnProblem draw_problem(std::uint64_t seed, std::size_t index, Closure closure) {
  return draw_problem(seed, index, static_cast<Configuration>(index % kConfigurations), closure);
}

}  // namespace stepwell

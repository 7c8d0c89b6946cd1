#pragma once

// Draws for the oracle's properties. Every one comes from rapidcheck, and shrinks.

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <vector>

#include "random_problem.hpp"
#include "stepwell/property_tests/detail/shrinking.hpp"

namespace stepwell::oracle {

/// A counterexample is printed as the command that solves it.
inline void showValue(const ExactProblem& problem, std::ostream& out) {
  out << testing::command_for(problem);
}

namespace testing {

using testkit::detail::shrinking_draw;

/// On a grid of about a million decimals. It shrinks to the one nearest `simplest`.
inline double uniform(double low, double high, double simplest = 0) {
  if (low == high) return low;
  const double per_unit = std::pow(10.0, std::round(6 - std::log10(high - low)));
  const auto on_grid = [&](double value) {
    return static_cast<int>(std::lround(std::clamp(value, low, high) * per_unit));
  };
  return shrinking_draw(on_grid(low), on_grid(high), on_grid(simplest)) / per_unit;
}

/// Shrinks to false.
inline bool chance(double probability) {
  return shrinking_draw(0, 99, 0) >= 100 - 100 * probability;
}

/// The source from which the generators in `verification` take those draws.
struct Shrinking {
  static double between(double low, double high, double simplest) {
    return uniform(low, high, simplest);
  }
  static bool one_in(int times) { return shrinking_draw(1, times, 1) == times; }
};

inline double log_uniform(double low, double high, double simplest = 1) {
  Shrinking source;
  return draw_in(source, DrawRange{low, high, simplest, Spacing::logarithmic});
}

/// Shrinks to the first. The case is discarded if there is none.
template <class Each>
Each one_of(const std::vector<Each>& all) {
  RC_PRE(!all.empty());
  return all[static_cast<std::size_t>(shrinking_draw(0, static_cast<int>(all.size()) - 1, 0))];
}

inline ClosureKind any_closure() {
  return one_of<ClosureKind>({ClosureKind::grh, ClosureKind::energy, ClosureKind::numeric_gamma});
}

/// Problems of the soak's range, under any closure.
inline rc::Gen<ExactProblem> problems() {
  return rc::gen::exec([] {
    Shrinking source;
    return random_problem(source, any_closure());
  });
}

}  // namespace testing
}  // namespace stepwell::oracle

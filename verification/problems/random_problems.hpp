#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "stepwell/oracle/solution.hpp"
#include "stepwell/verification/problems/case.hpp"

namespace stepwell {

// The one generator of Riemann problems. Its numbers come from any `Source` that has
// `between(low, high, simplest)` and `one_in(times)`: seeded dice, or rapidcheck, which shrinks the
// first towards `simplest` and the second to false. Stored seeds depend on the order of the draws.
namespace detail {

enum class Spacing : std::uint8_t { even, logarithmic, skewed_low };

struct DrawRange {
  double low = 0;
  double high = low;  ///< if it is `low`, nothing is drawn
  double simplest = low;
  Spacing spacing = Spacing::even;
  int simplest_one_in = 0;  ///< how often it is exactly that, if ties matter
};

template <class Source>
double draw_in(Source& source, const DrawRange& range) {
  const auto [low, high, simplest, spacing, simplest_one_in] = range;
  if (low == high) return low;
  if (simplest_one_in > 0 && source.one_in(simplest_one_in)) return simplest;
  if (spacing == Spacing::logarithmic) {
    return simplest *
           std::exp(source.between(std::log(low / simplest), std::log(high / simplest), 0));
  }
  if (spacing == Spacing::even) return source.between(low, high, simplest);
  return source.between(low, source.between(low, high, simplest), simplest);
}

template <class Number>
struct RiemannData {
  struct Side {
    Number h{};
    Number froude{};
  } left, right;
  Number rise{};  ///< [b]; a range gives its size, and the step goes up as often as down
};

/// One time in `dry_one_in`, one side is dry.
template <class Source>
RiemannData<double> draw_riemann(Source& source, const RiemannData<DrawRange>& ranges,
                                 int dry_one_in = 0) {
  RiemannData<double> drawn{
      {draw_in(source, ranges.left.h), draw_in(source, ranges.left.froude)},
      {draw_in(source, ranges.right.h), draw_in(source, ranges.right.froude)}};
  if (dry_one_in > 0 && source.one_in(dry_one_in)) {
    auto& dry = source.one_in(2) ? drawn.left : drawn.right;
    dry = {};
  }
  drawn.rise = draw_in(source, ranges.rise);
  if (drawn.rise != 0 && !source.one_in(2)) drawn.rise = -drawn.rise;
  return drawn;
}

}  // namespace detail

inline constexpr std::size_t kConfigurations = 8;

struct DrawnProblem {
  Case problem;
  /// That of its solution; where it has three, that of the one with a standing jump.
  oracle::Configuration configuration = oracle::Configuration::flat;
  // Its place on a map, seen from the side that the water comes from.
  double froude = 0;  ///< of that side, positive towards the step
  double rise = 0;    ///< of the bed beyond the step, over that side's depth
};

/// Problem number `index` of a seed: the same on every machine, whatever else is drawn. Depths run
/// from 0.2 to 5, |Fr| up to 2.5 and |[b]| from 0.03 to 2, and one in ten has a dry side. No wave
/// leaves the domain.
DrawnProblem draw_problem(std::uint64_t seed, std::size_t index,
                          oracle::Configuration configuration, Closure closure);

/// The same, with the configurations taken in turn.
DrawnProblem draw_problem(std::uint64_t seed, std::size_t index, Closure closure);

}  // namespace stepwell

#include "stepwell/oracle/detail/enclose.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/oracle/detail/all_solutions.hpp"

namespace stepwell::oracle::detail {
namespace {

long bits_for(double digits) { return std::lround(std::ceil(digits * std::log2(10.0))); }

/// How many decimal places a number spans, counted from the units.
double span_of(const Decimal& decimal) {
  if (decimal.value() == 0) return 0;
  return static_cast<double>(decimal.text().size()) +
         std::abs(std::log10(std::abs(decimal.value())));
}

}  // namespace

RiemannProblem<Interval> enclose(const ExactProblem& problem) {
  RiemannProblem<Interval> enclosed =
      to_numbers(problem, [](const Decimal& decimal) { return Interval(to_rational(decimal)); });
  // Only the height of the step matters, so it is formed exactly before it is rounded.
  enclosed.bed_left = Interval{};
  enclosed.bed_right =
      Interval(mpq_class(to_rational(problem.right.b) - to_rational(problem.left.b)));
  return enclosed;
}

std::vector<Solution<Interval>> enclose_solutions(const RiemannProblem<Interval>& problem) {
  return all_solutions(problem);
}

std::vector<Effort> efforts_for(const ExactProblem& problem, int digits,
                                const std::vector<Decimal>& further) {
  std::vector<Decimal> data = further;
  data.insert(data.end(), {problem.gravity, problem.gamma.value_or(Decimal{})});
  for (const ExactSide* side : {&problem.left, &problem.right}) {
    data.insert(data.end(), {side->h, side->flow, side->b});
  }
  return efforts_for(data, digits);
}

std::vector<Effort> efforts_for(const std::vector<Decimal>& data, int digits) {
  double span = 0;
  for (const Decimal& decimal : data) span = std::max(span, span_of(decimal));

  constexpr long guard_bits = 60;
  constexpr long limb_bits = 64;
  // MPFR is quickest just short of a whole number of limbs.
  const long first = (bits_for(digits) + guard_bits + limb_bits) / limb_bits * limb_bits - 1;
  // A tie is assumed below 2^(-bits/3), and margins are up to quartic in the data.
  const long last = 1024 + 4 * first + 12 * bits_for(span);
  std::vector<Effort> efforts{{first, false, false}};
  for (long bits = 2 * first; bits < last; bits *= 2) efforts.push_back({bits, true, false});
  efforts.push_back({last, true, true});
  return efforts;
}

}  // namespace stepwell::oracle::detail

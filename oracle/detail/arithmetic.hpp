#pragma once

// What the solver asks of a number type, and the answers for floating-point types. interval.hpp
// overloads each function, which turns the same algorithm into a proof.

#include <cmath>
#include <limits>
#include <string_view>

#include "stepwell/oracle/unsolved.hpp"

namespace stepwell::oracle::detail {

using std::abs;
using std::cbrt;
using std::cos;
using std::exp;
using std::sin;
using std::sqrt;
using std::tanh;

enum class Sign { negative = -1, zero = 0, positive = 1, unknown = 2 };

/// The product of two known signs.
constexpr Sign operator*(Sign a, Sign b) {
  return static_cast<Sign>(static_cast<int>(a) * static_cast<int>(b));
}
constexpr Sign operator-(Sign sign) { return sign * Sign::negative; }

template <class Real>
inline constexpr bool is_enclosure = false;

template <class Real>
Sign sign_of(const Real& x) {
  if (x > 0) return Sign::positive;
  if (x < 0) return Sign::negative;
  return x == 0 ? Sign::zero : Sign::unknown;
}

/// A sign on which the answer depends, never unknown. `tie` says in words what zero would mean.
template <class Real>
Sign decide(const Real& x, std::string_view /*tie*/) {
  const Sign sign = sign_of(x);
  if (sign == Sign::unknown) throw Unsolved("the problem is beyond the range of the number type");
  return sign;
}

template <class Real>
bool surely_less(const Real& a, const Real& b) {
  return a < b;
}
template <class Real>
Real larger(const Real& a, const Real& b) {
  return a < b ? b : a;
}
template <class Real>
Real smaller(const Real& a, const Real& b) {
  return b < a ? b : a;
}

inline double nth_root(double x, long degree) {
  return std::pow(larger(x, 0.0), 1 / static_cast<double>(degree));
}

template <class Real>
Real whole_power(const Real& x, long exponent) {
  Real product(1);
  for (long i = 0; i < exponent; ++i) product = product * x;
  return product;
}

/// A double near the number.
inline double roughly(double x) { return x; }

/// A value known only to lie between a and b.
template <class Real>
Real hull(const Real& a, const Real& b) {
  return a + (b - a) / 2;
}
template <class Real>
Real lower(const Real& x) {
  return x;
}
template <class Real>
Real upper(const Real& x) {
  return x;
}
template <class Real>
Real midpoint(const Real& x) {
  return x;
}

/// The relative spacing of numbers at the working precision.
template <class Real>
Real epsilon() {
  return std::numeric_limits<Real>::epsilon();
}

/// x, or the nearer of low <= high if it lies outside them.
template <class Real>
Real clamped(const Real& x, const Real& low, const Real& high) {
  if (surely_less(low, x) && surely_less(x, high)) return x;
  return smaller(larger(x, low), high);
}

/// Negation that never makes a negative zero.
template <class Real>
Real opposite(const Real& x) {
  return Real{} - x;
}

/// A function's value and derivative at one point.
template <class Real>
struct Sloped {
  Real value;
  Real slope;
};

}  // namespace stepwell::oracle::detail

#pragma once

#include <cstddef>

#include "stepwell/oracle/detail/interval.hpp"
#include "stepwell/oracle/detail/polynomial.hpp"

namespace stepwell::oracle::detail {

/// A function's first Taylor coefficients, enclosed for every point of expansion in an interval.
struct Series {
  std::size_t length;          ///< how many coefficients are known
  Polynomial<Interval> terms;  ///< at least one; those left off up to `length` are zero

  static Series variable(const Interval& at, std::size_t length) {
    return {length, {at, Interval(1)}};
  }
};

Series operator+(Series a, const Interval& b);
Series operator*(Series a, const Interval& b);
Series operator+(Series a, const Series& b);
Series operator*(const Series& a, const Series& b);
Series evaluate(const Polynomial<Interval>& p, const Series& x);
Series exp(const Series& x);
Series tanh(const Series& x);
Series sin(const Series& x);

// These throw NeedsPrecision unless x is surely positive.
Series sqrt(const Series& x);
/// x^(-thirds/3)
Series inverse_power(const Series& x, long thirds);

/// Σ a[j] b[n - j] over first <= j <= last.
Interval convolve(const Polynomial<Interval>& a, const Polynomial<Interval>& b, std::size_t n,
                  std::size_t first, std::size_t last);

}  // namespace stepwell::oracle::detail

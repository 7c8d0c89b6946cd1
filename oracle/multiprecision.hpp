#pragma once

// Floating-point types of any fixed precision, for solve(). This header is slow to compile;
// certify.hpp gives proven digits without it.

#include <boost/multiprecision/mpfr.hpp>
#include <optional>

#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/solve.ipp"

namespace stepwell::oracle {

template <unsigned Digits>
using Float = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<Digits, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;

/// The problem rounded to `Digits` digits.
template <unsigned Digits>
RiemannProblem<Float<Digits>> to_float(const ExactProblem& problem) {
  return to_numbers(problem, [](const Decimal& decimal) { return Float<Digits>(decimal.text()); });
}

}  // namespace stepwell::oracle

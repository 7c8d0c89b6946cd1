#pragma once

#include <vector>

#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/solution.hpp"
#include "stepwell/oracle/unsolved.hpp"

namespace stepwell::oracle {

/// Every solution, in a stable order, computed in the problem's own number type: double, or a type
/// from multiprecision.hpp. Nothing is proven, and a problem within rounding error of a boundary
/// between configurations may be placed on either side. Throws InputError or Unsolved.
template <class Real>
std::vector<Solution<Real>> solve(const RiemannProblem<Real>& problem);

/// Every solution, in a stable order, enclosed by intervals and then rounded to double, each value
/// within one unit of its last place. Safe to call from several threads.
std::vector<Solution<double>> solve_rounded(const ExactProblem& problem);

}  // namespace stepwell::oracle

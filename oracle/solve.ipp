#pragma once

// The body of solve(). Include it to instantiate the solver for another floating-point type.

#include "stepwell/oracle/detail/all_solutions.hpp"
#include "stepwell/oracle/detail/validate.hpp"
#include "stepwell/oracle/solve.hpp"

namespace stepwell::oracle {

template <class Real>
std::vector<Solution<Real>> solve(const RiemannProblem<Real>& problem) {
  detail::require_valid(problem);
  std::vector<Solution<Real>> solutions = detail::all_solutions(problem);
  for (const Solution<Real>& solution : solutions) detail::require_finite(solution);
  return solutions;
}

}  // namespace stepwell::oracle

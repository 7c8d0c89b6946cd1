#pragma once

#include <cmath>
#include <string>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/solution.hpp"
#include "stepwell/oracle/unsolved.hpp"

namespace stepwell::oracle::detail {

template <class... Reals>
bool all_finite(const Reals&... values) {
  using std::isfinite;
  return (isfinite(values) && ...);
}

template <class Real>
void require_valid(const RiemannProblem<Real>& problem) {
  const auto require_side = [](const char* side, const State<Real>& state, const Real& bed) {
    const auto refuse = [&](const char* reason) { throw InputError(std::string(side) + reason); };
    if (!all_finite(state.h, state.m, bed)) refuse(": h, m and b must be finite");
    if (state.h < 0) refuse(".h: a depth cannot be negative");
    if (state.h == 0 && state.m != 0) refuse(".m: a dry side (h = 0) cannot carry a discharge");
  };
  require_side("left", problem.left, problem.bed_left);
  require_side("right", problem.right, problem.bed_right);
  if (!all_finite(problem.gravity) || problem.gravity <= 0) {
    throw InputError("gravity: must be positive and finite");
  }
  if (problem.gamma && !(*problem.gamma >= -1 && *problem.gamma <= 1)) {
    throw InputError("gamma: must be sgn or a number in [-1, 1]");
  }
}

template <class Real>
void require_finite(const Solution<Real>& solution) {
  bool finite = all_finite(solution.step_left.h, solution.step_left.m, solution.energy_rate);
  for (const Wave<Real>& wave : solution.waves) {
    finite = finite && all_finite(wave.slowest, wave.fastest, wave.right.h, wave.right.m);
  }
  if (!finite) throw Unsolved("the solution is beyond the range of the number type");
}

}  // namespace stepwell::oracle::detail

#pragma once

#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/solution.hpp"

namespace stepwell::oracle::detail {

/// The data as one standing jump, so that sampling it at any time gives the state at t = 0.
template <class Real>
Solution<Real> start_as_waves(const RiemannProblem<Real>& problem) {
  Solution<Real> start;
  start.waves.push_back({WaveKind::step, 0, Real{}, Real{}, problem.left, problem.right});
  start.gravity = problem.gravity;
  return start;
}

}  // namespace stepwell::oracle::detail

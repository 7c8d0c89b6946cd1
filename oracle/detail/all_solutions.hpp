#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "stepwell/oracle/detail/assemble.hpp"
#include "stepwell/oracle/problem.hpp"

namespace stepwell::oracle::detail {

/// Every solution of a valid problem, in any number type that arithmetic.hpp describes.
template <class Real>
std::vector<Solution<Real>> all_solutions(const RiemannProblem<Real>& problem) {
  const Real& g = problem.gravity;
  const Water<Real> left = water_of(problem.left.h, problem.left.m, g);
  const Water<Real> right = water_of(problem.right.h, problem.right.m, g);
  const Real rise = problem.bed_right - problem.bed_left;
  const Sign direction = decide(rise, "the bed is flat");
  std::vector<Solution<Real>> solutions;
  if (direction == Sign::zero) {
    solutions.push_back(flat_solution(left, right, g));
    return solutions;
  }

  const Bank<Real> left_bank(left, g);
  const Bank<Real> right_bank(right.mirrored(), g);
  const StepRelation<Real> relation(problem.closure, problem.gamma, rise, g);
  const Sign level_jump = decide(Real(right_bank.wall.h + rise - left_bank.wall.h),
                                 "the levels at a wall in place of the step are equal");
  Sign at_wall = level_jump;
  if (relation.has_numeric_gamma()) {
    at_wall = at_wall * decide(relation.rest_factor(left_bank.wall.h, right_bank.wall.h),
                               "the closure holds at rest with unequal levels");
  }

  const auto add = [&](const Crossing<Real>& crossing, bool leftward) {
    solutions.push_back(leftward ? step_solution(crossing, right.mirrored(), left.mirrored(),
                                                 Real(-rise), problem.closure, g)
                                 : step_solution(crossing, left, right, rise, problem.closure, g));
    if (leftward) mirror(solutions.back());
    describe(solutions.back());
  };

  const Bank<Real>& high_bank = direction == Sign::positive ? right_bank : left_bank;
  const Traces<Real> walls{left_bank.wall, right_bank.wall.mirrored()};
  if (!high_bank.reaches_step && level_jump != -direction) {
    add({Configuration::blocked, walls}, false);
  } else if (level_jump == Sign::zero) {
    add({Configuration::still, walls}, false);
  } else if (at_wall == Sign::zero) {
    // The limit m -> 0 of the flowing solutions on either side of this boundary.
    const bool wet = left_bank.reaches_step && right_bank.reaches_step;
    add({wet ? Configuration::subcritical : Configuration::choked, walls}, false);
  }

  for (const auto& crossing :
       RightwardFlow(left_bank, right_bank, relation, g).crossings(at_wall)) {
    add(crossing, false);
  }
  std::optional<Real> mirrored_gamma;
  if (problem.gamma) mirrored_gamma = -*problem.gamma;
  const StepRelation<Real> mirrored_relation(problem.closure, mirrored_gamma, -rise, g);
  for (const auto& crossing :
       RightwardFlow(right_bank, left_bank, mirrored_relation, g).crossings(-at_wall)) {
    add(crossing, true);
  }

  if (solutions.empty() && !relation.has_numeric_gamma()) {
    throw Unsolved("no solution was found, although this closure always has one");
  }
  if (solutions.size() > 1) {
    std::ranges::stable_sort(solutions, {}, &Solution<Real>::configuration);
  }
  return solutions;
}

}  // namespace stepwell::oracle::detail

// The two states of a step problem, between walls. It has no exact solution, but it keeps its mass.

#include "stepwell/verification/problems/kind.hpp"

namespace stepwell {

Kind tank_kind() {
  Kind tank = step_kind();
  tank.name = "tank";
  tank.category = Category::tank;
  tank.is_solved = false;
  tank.keys.insert(tank.keys.begin(), kind_key());
  tank.pose = [pose_open = tank.pose](const Case& posed, Problem& problem) {
    pose_open(posed, problem);
    problem.ends.left = problem.ends.right = {BoundaryKind::wall};
    problem.solve = []() -> std::vector<ExactSolution> {
      throw InputError("kind: a tank has no exact solution; it is for `run` and `probe`");
    };
  };
  return tank;
}

}  // namespace stepwell

#pragma once

#include "stepwell/verification/problems/problem.hpp"

namespace stepwell::detail {

/// By placeholder. A line reaches a solver in two dimensions as a channel between walls.
inline std::map<std::string, Boundary<double>> named_ends(const Problem& problem) {
  const Boundary<double> wall{BoundaryKind::wall};
  return {{"left_end", problem.ends.left},
          {"right_end", problem.ends.right},
          {"south_end", problem.domain.y ? problem.ends.south : wall},
          {"north_end", problem.domain.y ? problem.ends.north : wall}};
}

inline std::map<std::string, std::vector<TimedState<double>>> named_series(const Problem& problem) {
  return {{"left_series", problem.ends.left.series}, {"right_series", problem.ends.right.series}};
}

}  // namespace stepwell::detail

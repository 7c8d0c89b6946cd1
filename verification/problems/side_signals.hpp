#pragma once

// An open side is exact until a wave meets it obliquely. From then on it sends signals inwards.

#include <functional>

#include "stepwell/verification/problems/problem.hpp"

namespace stepwell {

/// Where a turned flow is not uniform, along its line.
struct Disturbance {
  Extent start;        ///< at t = 0
  double slowest = 0;  ///< the speed of its left edge; at most 0
  double fastest = 0;  ///< of its right edge; at least 0
  double signal = 0;   ///< the flow's greatest |velocity| + c
};

/// For Problem::is_judged.
std::function<bool(Position)> beyond_side_signals(const Domain& domain, const Turn& turn,
                                                  const Disturbance& disturbance, double time);

}  // namespace stepwell

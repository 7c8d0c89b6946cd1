#pragma once

// The arguments that the C functions of states share.

#include <algorithm>
#include <cmath>
#include <cstring>

#include "stepwell/lib/face.hpp"
#include "stepwell/verification/bindings/c/status.hpp"

namespace stepwell::bindings {

/// C may pass any number, which C++ may not read as the enumeration.
inline Closure closure_of(const stepwell_closure& given) {
  std::underlying_type_t<stepwell_closure> number{};
  std::memcpy(&number, &given, sizeof number);
  require(number == STEPWELL_GRH || number == STEPWELL_ENERGY, "closure",
          "must be STEPWELL_GRH or STEPWELL_ENERGY");
  return number == STEPWELL_GRH ? Closure::grh : Closure::energy;
}

inline void require_gravity(double gravity) {
  require(gravity > 0 && std::isfinite(gravity), "gravity", "must be positive and finite");
}

inline Parameters<double> parameters_of(double gravity, const stepwell_closure& closure,
                                        double deepest) {
  require_gravity(gravity);
  // The share is a simulation's. Below the floor, m² would underflow.
  return {.gravity = gravity,
          .closure = closure_of(closure),
          .dry_depth = std::max(detail::kDryShare * deepest, 1e-80)};
}

}  // namespace stepwell::bindings

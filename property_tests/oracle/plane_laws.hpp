#pragma once

// The shallow water equations in two dimensions, as tests of any claimed solution. They read point
// values only, and solve nothing.

#include <gmpxx.h>

#include <array>
#include <functional>
#include <map>
#include <string>

namespace stepwell::oracle::testing {

/// h, mx, my and b, by x, y and t.
template <class Real>
using PlaneClaim = std::function<std::array<Real, 4>(const std::array<Real, 3>&)>;

/// The greatest residual of the three equations where the flow is smooth, by central differences
/// over 1e-20. With values of 60 digits it is good to about 1e-39. `forcing` has the
/// friction, rain and Coriolis, by the names of their parameters.
double smooth_residual(const PlaneClaim<mpq_class>& claim, const mpq_class& gravity,
                       const std::map<std::string, mpq_class>& forcing,
                       const std::array<mpq_class, 3>& event);

struct Jumps {
  int count = 0;
  double residual = 0;  ///< the greatest; good to about 1e-9
};

/// Finds each straight discontinuity that crosses the stretch from `event` to x = `to`, measures
/// how it leans and moves, and tries Rankine and Hugoniot's conditions. On a step of the bed, the
/// momentum across it is tried only for still water, as it depends on the closure.
Jumps jumps_along_x(const PlaneClaim<double>& claim, double gravity,
                    const std::array<double, 3>& event, double to);

}  // namespace stepwell::oracle::testing

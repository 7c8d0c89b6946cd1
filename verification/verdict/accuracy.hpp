#pragma once

// How fast the error falls, and whether a lake has any.

#include "stepwell/verification/verdict/steps.hpp"

namespace stepwell::detail {

/// The rounding that a run's arithmetic gathers, as a share of the scale.
double run_rounding(const Field& field);

/// For `Measurements`, from its rows and its scale.
State<std::vector<MeshSample>> mean_errors(const Comparison& compared,
                                           const Measurements& measured);

inline double order_between(const MeshSample& coarse, const MeshSample& fine) {
  return std::log(coarse.value / fine.value) / std::log(fine.cells / coarse.cells);
}

Order measure_order(const Comparison& compared, const Measurements& measured);

/// What a sound solver of the expected order shows at least.
double least_order(const Order& order, double expected);

/// Whether every field keeps a lake to round-off. Empty if the water is still, but no bed that the
/// solver could have used is known to make it level.
std::optional<bool> keeps_lake(const Comparison& compared, const State<double>& scale);

}  // namespace stepwell::detail

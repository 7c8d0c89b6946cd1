#pragma once

#include <memory>

#include "stepwell/lib/plane/grid.hpp"

namespace stepwell::detail::plane {

/// The water on a grid, and a way to take it through time. The grid and the scheme must outlive it.
class Stepper {
 public:
  Stepper() = default;
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  virtual ~Stepper() = default;

  [[nodiscard]] virtual const Field& field() const = 0;
  /// One step from `time`, at which the grid stands. At order 2, if it leaves a cell unsound it is
  /// taken again in two halves, at most `halvings` deep. If that fails too, the field holds the
  /// unsound stage.
  virtual SpeedBounds<double> step(double time, double dt, int halvings) = 0;
};

// Each takes the grid's initial data.
std::unique_ptr<Stepper> first_order(Grid& grid, const Scheme<double>& scheme, bool vectorised);
std::unique_ptr<Stepper> second_order(Grid& grid, const Scheme<double>& scheme, bool vectorised);

}  // namespace stepwell::detail::plane

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "stepwell/lib/setup.hpp"

namespace stepwell::detail {

struct PlaneState {
  double h = 0;
  double mx = 0;
  double my = 0;

  friend bool operator==(const PlaneState&, const PlaneState&) = default;
};

/// All that defines a run on a rectangle of equal cells, but its scheme and its end time. In each
/// list of cells x runs fastest.
struct PlaneSetup {
  std::size_t cells_x = 0;
  std::size_t cells_y = 0;
  double dx = 0;
  double dy = 0;
  std::vector<double> bed{};
  std::vector<PlaneState> initial{};
  /// May be empty. A face between cells of different pieces is a declared step.
  std::vector<std::uint8_t> piece{};
  /// An imposed m is mx on the left and right and my in the south and north, and water that a side
  /// imposes enters at right angles to it. Walls slip freely.
  Boundary<double> left{};
  Boundary<double> right{};
  Boundary<double> south{};
  Boundary<double> north{};
  Parameters<double> parameters{};
  double cfl = 0.5;  ///< Δt = cfl / (max(|u| + c)/Δx + max(|v| + c)/Δy)
  int order = 1;
  // As in Setup.
  double manning = 0;
  double darcy = 0;
  double linear_drag = 0;
  double rain = 0;
  double coriolis = 0;  ///< f: it adds f (my, -mx)
  /// The way from a corner of a declared step's faces to the nearest point of the true step. x and
  /// y count from the left and south sides. If it is empty, the faces are the true steps.
  std::function<std::array<double, 2>(double x, double y)> to_step{};
  /// Between periodic south and north sides, the cell above the last row is the one this many
  /// columns further on in the first, or that row's end. A few rows then hold any flow that is the
  /// same along an oblique line.
  std::ptrdiff_t twist = 0;
};

}  // namespace stepwell::detail

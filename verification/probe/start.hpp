#pragma once

// What a solver was given, to compare its rows with.

#include "stepwell/verification/probe/runner.hpp"

namespace stepwell::probe {

/// An instance's cells at time 0. A channel's are on a line.
struct Start {
  explicit Start(const Instance& instance);

  Problem problem;
  Grid grid;
  Cells cells;
  std::vector<Water> water;
  std::vector<double> bed;
  State<double> scale;  ///< the greatest h, and the greatest |m| + hc

  /// The cell that a place lies in.
  [[nodiscard]] std::size_t cell_at(const Position& place) const;
  /// Those that share a face with a cell.
  [[nodiscard]] std::vector<std::size_t> beside(std::size_t cell) const;
  /// The share of the length at which a place lies.
  [[nodiscard]] double share_of(double x) const {
    return (x - problem.domain.x.from) / problem.domain.x.length();
  }
  /// Whether the rows are these cells, or a channel's repeat them.
  [[nodiscard]] bool has_cells_of(const Rows& rows) const;
  /// The mean of the rows in each cell. One that holds none has its own water.
  [[nodiscard]] std::vector<Water> gather(const Rows& rows) const;
  /// The mean of the rows between two shares of the length.
  [[nodiscard]] Water mean_of(const Rows& rows, double from, double to) const;
};

/// The greatest h, and the greatest |m| + hc.
State<double> size_of(const std::vector<State<double>>& states, double gravity);

/// The water that the rows hold beyond the start's, as a mean depth.
struct Gain {
  double depth = 0;
  double by_rows = 0;  ///< how much of it another mesh than the given one may explain
};
Gain gain_of(const Start& start, const Rows& rows);

}  // namespace stepwell::probe

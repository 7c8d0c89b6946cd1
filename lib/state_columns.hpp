#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "stepwell/lib/column.hpp"
#include "stepwell/lib/end_series.hpp"
#include "stepwell/lib/ends.hpp"

namespace stepwell::detail {

/// A run's cells, with their mesh, bed and ends. At order 1 it keeps the momentum flux and the
/// speed beside h and m, so that a time step needs one pass, with one division and one square root
/// a cell.
template <class Real>
class StateColumns {
 public:
  enum Quantity : std::uint8_t { depth, discharge, momentum_flux, speed };

  explicit StateColumns(Setup<Real> setup) : setup_(std::move(setup)) {
    for (std::size_t which = 0; which < (setup_.order == 1 ? 4 : 2); ++which) {
      columns_.at(which) = Column<Real>(cells(), 2 * which);
    }
    for (std::size_t j = 0; j < cells(); ++j) {
      // Adding zero turns -0 into +0, so that an update by zero changes no bit.
      const State<Real> given{setup_.initial[j].h + Real(0), setup_.initial[j].m + Real(0)};
      if (setup_.order == 1) {
        store(j, given);
      } else {
        column(depth)[j] = given.h;
        column(discharge)[j] = if_wet(given.h, given.m, setup_.parameters);
      }
    }
    setup_.initial = std::vector<State<Real>>();
    if (!setup_.mesh.is_uniform()) inverse_widths_.resize(cells());
    for (std::size_t j = 0; j < inverse_widths_.size(); ++j) {
      inverse_widths_[j] = Real(1) / setup_.mesh.width(j);
    }
    inverse_narrowest_ = Real(1) / setup_.mesh.narrowest();
  }

  /// Brings the ends that follow a series to that time.
  void set_time(const Real& time) {
    follow_series(setup_.left, time);
    follow_series(setup_.right, time);
  }

  /// The set-up, less its initial data.
  [[nodiscard]] const Setup<Real>& setup() const { return setup_; }
  [[nodiscard]] std::size_t cells() const { return setup_.mesh.cells(); }
  [[nodiscard]] Real* column(Quantity which) { return columns_[which].data(); }
  [[nodiscard]] const Real* column(Quantity which) const { return columns_[which].data(); }
  void exchange(Quantity which, Column<Real>& other) { std::swap(columns_[which], other); }
  /// Empty on a uniform mesh.
  [[nodiscard]] const std::vector<Real>& inverse_widths() const { return inverse_widths_; }
  [[nodiscard]] const Real& inverse_width(std::size_t j) const {
    return inverse_widths_.empty() ? inverse_narrowest_ : inverse_widths_[j];
  }

  [[nodiscard]] State<Real> state(std::size_t j) const {
    return {column(depth)[j], column(discharge)[j]};
  }
  [[nodiscard]] Cell<Real> cell(std::size_t j) const {
    return make_cell(state(j), setup_.parameters);
  }

  /// For order 1. Returns the cell's speed, which is NaN if its depth is negative.
  const Real& store(std::size_t j, const State<Real>& state) {
    const Cell<Real> cell = make_cell(state, setup_.parameters);
    column(depth)[j] = cell.h;
    column(discharge)[j] = cell.m;
    column(momentum_flux)[j] = cell.momentum_flux;
    return column(speed)[j] = cell.speed;
  }

  /// The face between two given cells, at an index from 1 to cells() - 1.
  [[nodiscard]] Face<Real> inner_face(std::size_t index, const Cell<Real>& left,
                                      const Cell<Real>& right) const {
    const std::vector<Real>& bed = setup_.bed.elevation;
    return {left, right, bed[index - 1], bed[index], setup_.parameters, step_offset(index)};
  }

  /// Any face, from 0 to cells(). A ghost cell has its neighbour's bed.
  [[nodiscard]] Face<Real> face(std::size_t index) const {
    const std::size_t last = cells() - 1;
    if (index > 0 && index <= last) return inner_face(index, cell(index - 1), cell(index));
    const std::vector<Real>& bed = setup_.bed.elevation;
    if (setup_.left.kind == BoundaryKind::periodic) {
      return {cell(last), cell(0), bed[last], bed[0], setup_.parameters, step_offset(0)};
    }
    if (index == 0) return end_face(setup_.left, 1, cell(0), bed[0], setup_.parameters);
    return end_face(setup_.right, -1, cell(last), bed[last], setup_.parameters);
  }

  [[nodiscard]] std::ptrdiff_t step_offset(std::size_t index) const {
    const std::vector<std::size_t>& steps = setup_.bed.step_faces;
    if (steps.empty()) return kFarFromSteps;
    auto nearest = std::lower_bound(steps.begin(), steps.end(), index);
    if (nearest == steps.end() ||
        (nearest != steps.begin() && index - nearest[-1] < *nearest - index)) {
      --nearest;
    }
    return static_cast<std::ptrdiff_t>(index) - static_cast<std::ptrdiff_t>(*nearest);
  }

 private:
  Setup<Real> setup_;
  std::array<Column<Real>, 4> columns_;
  std::vector<Real> inverse_widths_;
  Real inverse_narrowest_{};
};

/// The largest speed among the cells that a sweep wrote, and whether all were sound.
template <class Real>
struct SpeedBound {
  Real largest{};
  Real sum{};  ///< finite only if every speed is; a maximum can drop a NaN

  void include(const Real& speed) {
    largest = larger(largest, speed);
    sum = sum + speed;
  }
  [[nodiscard]] bool is_sound() const {
    using std::isfinite;
    return isfinite(sum);
  }
};

}  // namespace stepwell::detail

#pragma once

// What the second dimension adds to the formulas of the first. Each is generic in its number type.
// Where nothing varies or moves along one axis, each gives the bits of the one-dimensional formula.

#include <array>
#include <cstddef>

#include "stepwell/lib/state_columns.hpp"

namespace stepwell::detail::plane {

inline constexpr std::size_t kX = 0;
inline constexpr std::size_t kY = 1;

template <class Value>
using ByAxis = std::array<Value, 2>;

template <class Real>
struct Water {
  Real h;
  ByAxis<Real> m;
};

/// The cell as the faces across each axis see it.
template <class Real>
ByAxis<Cell<Real>> make_cells(const Water<Real>& water, const Parameters<Real>& parameters) {
  return {make_cell<Real>({water.h, water.m[kX]}, parameters),
          make_cell<Real>({water.h, water.m[kY]}, parameters)};
}

/// The water on one side of a face.
template <class Real>
struct Side {
  Cell<Real> cell;  ///< m and u are across the face
  Real along;       ///< the velocity along it
  Real bed;
};

template <class Real>
Face<Real> face_of(const Side<Real>& left, const Side<Real>& right,
                   const Parameters<Real>& parameters) {
  return {left.cell, right.cell, left.bed, right.bed, parameters};
}

/// A flux of mass, of the momentum across the face, and of that along it.
template <class Real>
struct Transport {
  Real h;
  Real across;
  Real along;
};

/// As FaceFlux.
template <class Real>
struct Crossing {
  Transport<Real> left;
  Transport<Real> right;
};

/// The water that crosses a face keeps the velocity along it that it had upstream.
template <class Real>
Crossing<Real> upwinded(const FaceFlux<Real>& flux, const Real& along_left,
                        const Real& along_right) {
  const auto carried = [&](const State<Real>& across) -> Transport<Real> {
    return {across.h, across.m, across.h * select(across.h > Real(0), along_left, along_right)};
  };
  return {carried(flux.left), carried(flux.right)};
}

/// What a cell loses along one axis in a time step. `ratio` is Δt over its width there.
template <class Real>
Transport<Real> loss(const Transport<Real>& inflow, const Transport<Real>& outflow,
                     const Real& ratio) {
  return {ratio * (outflow.h - inflow.h), ratio * (outflow.across - inflow.across),
          ratio * (outflow.along - inflow.along)};
}

/// Forward Euler. The two losses are summed first, so that neither axis is preferred.
template <class Real>
Water<Real> after_losses(const Water<Real>& water, const Transport<Real>& x,
                         const Transport<Real>& y) {
  return {water.h - (x.h + y.h),
          {water.m[kX] - (x.across + y.along), water.m[kY] - (x.along + y.across)}};
}

/// The largest |u| + c and |v| + c among the cells that a step wrote.
template <class Real>
struct SpeedBounds {
  ByAxis<SpeedBound<Real>> axes{};

  void include(const ByAxis<Cell<Real>>& cells) {
    axes[kX].include(cells[kX].speed);
    axes[kY].include(cells[kY].speed);
  }
  [[nodiscard]] bool is_sound() const { return axes[kX].is_sound() && axes[kY].is_sound(); }
};

}  // namespace stepwell::detail::plane

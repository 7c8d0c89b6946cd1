#pragma once

// The three passes of a second-order stage over a tile: slopes, fluxes, update. Each function does
// cell j, or with a vector as its `Number` the cells from j on.

#include <limits>
#include <type_traits>

#include "stepwell/lib/forcing.hpp"
#include "stepwell/lib/reconstruction.hpp"
#include "stepwell/lib/state_columns.hpp"
#include "stepwell/lib/tile.hpp"

namespace stepwell::detail {

template <class Number, class Real>
Number read(const Real* from) {
  if constexpr (std::is_same_v<Number, Real>) {
    return *from;
  } else {
    return Number::load(from);
  }
}

template <class Real>
void store(const Real& value, Real* to) {
  *to = value;
}

/// The cell that lies `offset` cells from j.
template <bool flat, class Number, class Real>
Primitives<Number> read_cell(const Tile<Real>& tile, std::size_t j, int offset = 0) {
  return {read<Number>(tile.h + j + offset), read<Number>(tile.u + j + offset),
          flat ? Number(0) : read<Number>(tile.bed + j + offset)};
}

template <bool flat, class Number, class Real>
Primitives<Number> slopes_of(const Tile<Real>& tile, std::size_t j, double reach = kUsualReach) {
  const Number weight =
      tile.slope_weights == nullptr ? Number(0.25) : read<Number>(tile.slope_weights + j);
  return limited_slopes<flat, Number>(read_cell<flat, Number>(tile, j, -1),
                                      read_cell<flat, Number>(tile, j),
                                      read_cell<flat, Number>(tile, j, 1), {weight, Number(reach)});
}

template <class Number, class Real>
void write_slopes(const Tile<Real>& tile, std::size_t j, const Primitives<Number>& slopes) {
  store(slopes.h, tile.row(tile.h_slope) + j);
  store(slopes.u, tile.row(tile.u_slope) + j);
  store(slopes.bed, tile.row(tile.bed_slope) + j);
}

template <class Number, class Real>
Primitives<Number> read_slopes(const Tile<Real>& tile, std::size_t j) {
  return {read<Number>(tile.row(tile.h_slope) + j), read<Number>(tile.row(tile.u_slope) + j),
          read<Number>(tile.row(tile.bed_slope) + j)};
}

/// The face to the right of cell j.
template <bool flat, class Number, class Real>
Face<Number> reconstructed_face(const Tile<Real>& tile, std::size_t j,
                                const Parameters<Number>& parameters) {
  return face_between(
      right_edge(read_cell<flat, Number>(tile, j), read_slopes<Number>(tile, j)),
      left_edge(read_cell<flat, Number>(tile, j, 1), read_slopes<Number>(tile, j + 1)), parameters);
}

/// The flux through the face to the right of cell j.
template <class Number, class Real>
void write_flux(const Tile<Real>& tile, std::size_t j, const FaceFlux<Number>& flux) {
  store(flux.left.h, tile.row(tile.h_out) + j);
  store(flux.left.m, tile.row(tile.m_out) + j);
  store(flux.right.h, tile.row(tile.h_in) + j + 1);
  store(flux.right.m, tile.row(tile.m_in) + j + 1);
}

/// Forward Euler without forcing.
template <class Number, class Real>
State<Number> euler_stage(const Tile<Real>& tile, std::size_t j, const Number& gravity) {
  const auto row = [&](typename Tile<Real>::Row which) { return tile.row(which) + j; };
  const State<Number> state{read<Number>(tile.h + j), read<Number>(tile.m + j)};
  const Number resistance = slope_resistance(state.h, read<Number>(row(tile.bed_slope)), gravity);
  const Number ratio = tile.inverse_widths == nullptr
                           ? Number(tile.uniform_ratio)
                           : Number(Number(tile.dt) * read<Number>(tile.inverse_widths + j));
  return euler_update<Number>(
      state, {read<Number>(row(tile.h_in)), read<Number>(row(tile.m_in))},
      {read<Number>(row(tile.h_out)), read<Number>(row(tile.m_out)) + resistance}, ratio);
}

/// Heun's predictor. Friction goes into u, from which the second stage takes its fluxes, but not
/// into m, since the corrector applies it to the whole step. The result is finite if the cell is
/// sound; the speed would cost a square root.
template <class Number, class Real>
Number predict(const Tile<Real>& tile, std::size_t j, const Forcing<Number>& forcing,
               const Parameters<Number>& parameters) {
  State<Number> state = euler_stage(tile, j, parameters.gravity);
  State<Number> slowed = state;
  if (forcing.is_on) {
    slowed = forced(state, forcing, parameters);
    state.h = slowed.h;
  }
  const Number u = make_cell(slowed, parameters).u;
  store(state.h, tile.new_h + j);
  store(if_wet(state.h, state.m, parameters), tile.new_m + j);
  store(u, tile.new_u + j);
  return select(state.h < Number(0), Number(std::numeric_limits<double>::infinity()),
                Number(state.h + u));
}

/// Heun's corrector. Returns the cell's speed, which is NaN if its depth is negative.
template <class Number, class Real>
Number correct(const Tile<Real>& tile, std::size_t j, const Forcing<Number>& forcing,
               const Parameters<Number>& parameters) {
  const State<Number> start{read<Number>(tile.start_h + j), read<Number>(tile.start_m + j)};
  const State<Number> twice = euler_stage(tile, j, parameters.gravity);
  State<Number> state{mean(start.h, twice.h), mean(start.m, twice.m)};
  if (forcing.is_on) {
    state.h = state.h + Number(0.5) * forcing.rain;  // the predictor brought the other half
    state = slowed_to_second_order(start, state, forcing.drag, parameters);
  }
  const Cell<Number> cell = make_cell(state, parameters);
  store(cell.h, tile.new_h + j);
  store(cell.m, tile.new_m + j);
  store(cell.u, tile.new_u + j);
  return cell.speed;
}

/// Updates the cells from `begin` to `end`, `stride` at a time.
template <class Number, class Real>
void update_cells(const Tile<Real>& tile, std::size_t begin, std::size_t end, std::size_t stride,
                  const Parameters<Number>& parameters, SpeedBound<Number>& bound) {
  const auto forcing = forcing_over(tile.dt, *tile.setup).template in<Number>();
  const bool first = tile.start_h == nullptr;
  for (std::size_t j = begin; j < end; j += stride) {
    bound.include(first ? predict(tile, j, forcing, parameters)
                        : correct(tile, j, forcing, parameters));
  }
}

}  // namespace stepwell::detail

#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <type_traits>
#include <utility>

#include "stepwell/lib/ghost_cells.hpp"
#include "stepwell/lib/second_order.hpp"
#include "stepwell/lib/stage.hpp"
#include "stepwell/lib/vector/kernel.hpp"

namespace stepwell::detail {

/// The declared steps on faces `first` to `last`.
template <class Real>
std::span<const std::size_t> steps_on(const Bed<Real>& bed, std::size_t first, std::size_t last) {
  return {std::ranges::lower_bound(bed.step_faces, first),
          std::ranges::upper_bound(bed.step_faces, last)};
}

/// The limiter's reach in a cell, which depends on how far it is from a declared step.
template <class Real>
double reach_in(const Setup<Real>& setup, std::size_t cell) {
  const std::vector<std::size_t>& steps = setup.bed.step_faces;
  const std::size_t cells = setup.mesh.cells();
  const auto right = std::ranges::upper_bound(steps, cell);
  std::size_t between = kStepLayer;
  if (right != steps.begin()) between = std::min(between, cell - right[-1]);
  if (right != steps.end()) between = std::min(between, *right - cell - 1);
  if (setup.left.kind == BoundaryKind::periodic && !steps.empty()) {
    between = std::min({between, cell + cells - steps.back(), steps.front() + cells - cell - 1});
  }
  return reach_near_step(between);
}

/// |[b]| at a face that is not a declared step, and otherwise 0.
template <class Real>
Real undeclared_rise(const Setup<Real>& setup, std::size_t face) {
  using std::abs;
  const std::vector<Real>& bed = setup.bed.elevation;
  if (is_step(setup.bed, face)) return Real(0);
  if (face > 0 && face < bed.size()) return abs(bed[face] - bed[face - 1]);
  return setup.left.kind == BoundaryKind::periodic ? Real(abs(bed.back() - bed.front())) : Real(0);
}

/// The tile that starts at cell `begin` of the whole field.
template <class Real>
Tile<Real> tile_at(Tile<Real> tile, std::size_t begin, bool flat) {
  tile.cells = std::min(tile.kCells, tile.cells - begin);
  tile.flat = flat;
  for (const Real** column : {&tile.h, &tile.m, &tile.u, &tile.bed, &tile.slope_weights,
                              &tile.inverse_widths, &tile.start_h, &tile.start_m}) {
    if (*column != nullptr) *column += begin;
  }
  for (Real** column : {&tile.new_h, &tile.new_m, &tile.new_u}) *column += begin;
  return tile;
}

/// The faces at the left and the right end, from the outer edges of the two end cells.
template <class Real>
std::pair<Face<Real>, Face<Real>> end_faces(const StateColumns<Real>& field,
                                            const Tile<Real>& whole) {
  const Setup<Real>& setup = field.setup();
  const Parameters<Real>& parameters = setup.parameters;
  const auto slopes = [&](std::size_t j) {
    return slopes_of<false, Real>(whole, j, reach_in(setup, j));
  };
  const std::size_t last = whole.cells - 1;
  const Primitives<Real> left = left_edge(read_cell<false, Real>(whole, 0), slopes(0));
  const Primitives<Real> right = right_edge(read_cell<false, Real>(whole, last), slopes(last));
  if (setup.left.kind == BoundaryKind::periodic) {
    Face<Real> seam = face_between(right, left, parameters);
    seam.step_offset = field.step_offset(0);
    return {seam, seam};
  }
  return {end_face(setup.left, 1, cell_at(left, parameters), left.bed, parameters),
          end_face(setup.right, -1, cell_at(right, parameters), right.bed, parameters)};
}

template <class Real>
SecondOrder<Real>::SecondOrder(const StateColumns<Real>& field, bool vectorised)
    : vectorised_(vectorised),
      bed_(field.cells(), 1),
      velocity_(field.cells(), 3),
      stage_depth_(field.cells(), 5),
      stage_velocity_(field.cells(), 7),
      next_depth_(field.cells(), 4),
      next_discharge_(field.cells(), 6),
      scratch_(Tile<Real>::rows * Tile<Real>::kRowLength, 0) {
  using std::sqrt;
  const Setup<Real>& setup = field.setup();
  const std::size_t cells = field.cells();
  std::ranges::copy(setup.bed.elevation, bed_.data());
  derive_velocity(field);
  if (!setup.mesh.is_uniform()) {
    slope_weights_ = Column<Real>(cells, 1);
    for (std::size_t j = 0; j < cells; ++j) slope_weights_.data()[j] = slope_weight(setup, j);
  }
  for (std::size_t begin = 0; begin < cells; begin += Tile<Real>::kCells) {
    // A tile's slopes, and a ghost cell's bed, reach one face beyond the tile's own on each side.
    const std::size_t last = std::min(begin + Tile<Real>::kCells + 1, cells);
    Real steepest = 0;
    for (std::size_t face = begin > 0 ? begin - 1 : 0; face <= last; ++face) {
      steepest = larger(steepest, undeclared_rise(setup, face));
    }
    flat_tiles_.push_back(steepest == 0);
    latent_speed_ = larger<Real>(latent_speed_, sqrt(setup.parameters.gravity * steepest));
  }
  for (const Boundary<Real>* end : {&setup.left, &setup.right}) {
    if (end->kind != BoundaryKind::depth) continue;
    latent_speed_ = larger<Real>(latent_speed_, sqrt(setup.parameters.gravity * end->state.h));
  }
}

template <class Real>
void SecondOrder<Real>::derive_velocity(const StateColumns<Real>& field) {
  for (std::size_t j = 0; j < field.cells(); ++j) velocity_.data()[j] = field.cell(j).u;
}

/// Includes the cell after the tile's last.
template <class Real>
void SecondOrder<Real>::find_slopes(const Tile<Real>& tile, std::size_t begin) const {
  if (!vectorised_) {
    for (std::size_t j = 0; j <= tile.cells; ++j) {
      write_slopes(tile, j, slopes_of<false, Real>(tile, j));
    }
  } else if constexpr (std::is_same_v<Real, double>) {
    vector_slopes(tile);
  }
  const Bed<Real>& bed = tile.setup->bed;
  const std::size_t end = std::min(begin + tile.cells + 1, bed.elevation.size());
  const auto layer_start = [](std::size_t face) { return face - std::min(face, kStepLayer); };
  std::size_t cell = begin;
  const auto redo_layer = [&](std::size_t face) {
    for (cell = std::max(cell, layer_start(face)); cell < std::min(face + kStepLayer, end);
         ++cell) {
      const double reach = reach_in(*tile.setup, cell);
      write_slopes(tile, cell - begin, slopes_of<false, Real>(tile, cell - begin, reach));
    }
  };
  const bool periodic = tile.setup->left.kind == BoundaryKind::periodic;
  if (periodic) redo_layer(0);
  for (const std::size_t face : steps_on(bed, layer_start(begin), end + kStepLayer))
    redo_layer(face);
  if (periodic) redo_layer(bed.elevation.size());
}

/// At each cell's right face, unless that is the end of the channel.
template <class Real>
void SecondOrder<Real>::find_fluxes(const StateColumns<Real>& field, const Scheme<Real>& scheme,
                                    const Tile<Real>& tile, std::size_t begin) const {
  const auto plain_flux = [&](std::size_t index) {
    const std::size_t j = index - begin - 1;
    Face<Real> face = reconstructed_face<false>(tile, j, tile.setup->parameters);
    face.step_offset = field.step_offset(index);
    write_flux(tile, j, scheme.flux(face));
  };
  const std::size_t last = std::min(begin + tile.cells, field.cells() - 1);
  if (!vectorised_) {
    for (std::size_t index = begin + 1; index <= last; ++index) plain_flux(index);
  } else if constexpr (std::is_same_v<Real, double>) {
    vector_fluxes(*scheme.kernel(), tile);
    for (const std::size_t index : steps_on(tile.setup->bed, begin + 1, last)) plain_flux(index);
  }
}

template <class Real>
SpeedBound<Real> SecondOrder<Real>::stage(const StateColumns<Real>& field,
                                          const Scheme<Real>& scheme,
                                          const Tile<Real>& whole) const {
  const auto [left_end, right_end] = end_faces(field, whole);
  State<Real> inflow = scheme.flux(left_end).right;
  SpeedBound<Real> bound;
  for (std::size_t begin = 0; begin < whole.cells; begin += whole.kCells) {
    const Tile<Real> tile = tile_at(whole, begin, flat_tiles_[begin / whole.kCells]);
    find_slopes(tile, begin);
    find_fluxes(field, scheme, tile, begin);
    if (begin + tile.cells == whole.cells) write_flux(tile, tile.cells - 1, scheme.flux(right_end));
    tile.row(tile.h_in)[0] = inflow.h;
    tile.row(tile.m_in)[0] = inflow.m;
    inflow = {tile.row(tile.h_in)[tile.cells], tile.row(tile.m_in)[tile.cells]};
    std::size_t done = 0;
    if constexpr (std::is_same_v<Real, double>) {
      if (vectorised_) done = vector_update(tile, bound);
    }
    update_cells(tile, done, tile.cells, 1, tile.setup->parameters, bound);
  }
  return bound;
}

/// Leaves the field's h and m as they are, and the result in the `next` columns and `velocity_`.
template <class Real>
SpeedBound<Real> SecondOrder<Real>::attempt(StateColumns<Real>& field, const Scheme<Real>& scheme,
                                            const Real& time, const Real& dt) {
  const Setup<Real>& setup = field.setup();
  const bool uniform = setup.mesh.is_uniform();
  Tile<Real> whole{};
  whole.setup = &setup;
  whole.dt = dt;
  whole.uniform_ratio = dt * field.inverse_width(0);
  whole.cells = field.cells();
  whole.scratch = scratch_.data();
  whole.bed = bed_.data();
  whole.slope_weights = uniform ? nullptr : slope_weights_.data();
  whole.inverse_widths = uniform ? nullptr : field.inverse_widths().data();
  whole.new_m = next_discharge_.data();
  const auto run = [&](Real* h, const Real* m, Real* u, Real* new_h, Real* new_u) {
    for (const int inward : {1, -1}) {
      const Primitives<Real> ghost = ghost_cell<Real>(setup, inward, h, u);
      const std::ptrdiff_t j = inward > 0 ? -1 : static_cast<std::ptrdiff_t>(whole.cells);
      h[j] = ghost.h;
      u[j] = ghost.u;
      bed_.data()[j] = ghost.bed;
    }
    whole.h = h;
    whole.m = m;
    whole.u = u;
    whole.new_h = new_h;
    whole.new_u = new_u;
    return stage(field, scheme, whole);
  };

  field.set_time(time);
  SpeedBound<Real> first = run(field.column(field.depth), field.column(field.discharge),
                               velocity_.data(), stage_depth_.data(), stage_velocity_.data());
  if (!first.is_sound()) {
    std::swap(stage_depth_, next_depth_);
    return first;
  }
  field.set_time(time + dt);
  whole.start_h = field.column(field.depth);
  whole.start_m = field.column(field.discharge);
  return run(stage_depth_.data(), next_discharge_.data(), stage_velocity_.data(),
             next_depth_.data(), velocity_.data());
}

template <class Real>
SpeedBound<Real> SecondOrder<Real>::step(StateColumns<Real>& field, const Scheme<Real>& scheme,
                                         const Real& time, const Real& dt, int halvings) {
  SpeedBound<Real> bound = attempt(field, scheme, time, dt);
  if (bound.is_sound() || halvings == 0) {
    field.exchange(field.depth, next_depth_);
    field.exchange(field.discharge, next_discharge_);
    return bound;
  }
  derive_velocity(field);
  bound = step(field, scheme, time, dt / 2, halvings - 1);
  return bound.is_sound() ? step(field, scheme, time + dt / 2, dt / 2, halvings - 1) : bound;
}

}  // namespace stepwell::detail

// Heun's two-stage step between reconstructions along each axis, a row at a time.

#include "stepwell/lib/second_order.ipp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "stepwell/lib/plane/passes.hpp"
#include "stepwell/lib/plane/staircase.hpp"
#include "stepwell/lib/plane/stepper.hpp"

namespace stepwell::detail::plane {
namespace {

/// A short channel with the end cells of a line, from which `ghost_cell` continues that line.
class LineEnds {
 public:
  LineEnds(const Grid& grid, std::size_t axis)
      : grid_(grid), axis_(axis), channel_(grid.channel(axis, 0)) {
    const Axis& along = grid.axis(axis);
    const auto cells = static_cast<std::size_t>(along.cells < 3 ? along.cells : kCells);
    channel_.mesh = Mesh<double>::uniform(0, along.width * static_cast<double>(cells), cells);
    channel_.bed = {std::vector<double>(cells), {}};
  }

  void fill_ghost_cells(const Field& field, double* bed, Index line) {
    const Axis& along = grid_.axis(axis_);
    const auto index = [&](Index position) { return grid_.index(place_on(axis_, line, position)); };
    std::array<double, kCells> h{};
    std::array<double, kCells> u{};
    std::array<double, kCells> v{};
    for (std::size_t j = 0; j < channel_.mesh.cells(); ++j) {
      const Index position = static_cast<Index>(j) + (j < kCells / 2 ? 0 : along.cells - kCells);
      const Index k = index(std::clamp<Index>(position, 0, along.cells - 1));
      h[j] = field.h[k];
      u[j] = field.u[axis_][k];
      v[j] = field.u[1 - axis_][k];
      channel_.bed.elevation[j] = bed[k];
    }
    for (const int inward : {1, -1}) {
      const Index end = index(along.end_cell(inward));
      const Index k = end - inward * along.stride;
      const double end_v = field.u[1 - axis_][end];
      match_friction(field.u[axis_][end], end_v);
      const Primitives<double> ghost = ghost_cell(channel_, inward, h.data(), u.data());
      field.h[k] = ghost.h;
      field.u[axis_][k] = ghost.u;
      bed[k] = ghost.bed;
      const BoundaryKind kind = along.side(inward).kind;
      const bool copies = kind == BoundaryKind::wall || kind == BoundaryKind::transmissive;
      field.u[1 - axis_][k] = copies ? end_v : ghost_cell(channel_, inward, h.data(), v.data()).u;
    }
  }

 private:
  /// Enough for three at each end. As a power of two it leaves their width exact.
  static constexpr Index kCells = 8;

  /// Gives the channel the friction slope of this flow, in which u |(u, v)| replaces u|u|.
  void match_friction(double u, double v) {
    const PlaneSetup& setup = grid_.setup();
    if (setup.manning == 0 && setup.darcy == 0) return;
    const double ratio = v == 0 ? 1 : smaller(std::hypot(u, v) / std::abs(u), 1 / kDryShare);
    channel_.manning = setup.manning * std::sqrt(ratio);
    channel_.darcy = setup.darcy * ratio;
  }

  const Grid& grid_;
  std::size_t axis_;
  Setup<double> channel_;
};

class Heun final : public Stepper {
 public:
  Heun(Grid& grid, const Scheme<double>& scheme, bool vectorised)
      : grid_(grid),
        scheme_(scheme),
        vectorised_(vectorised),
        staircase_(grid, scheme),
        columns_(grid.axis(kX).cells),
        field_(Field::in(storage_, grid.length())),
        stage_(Field::in(storage_, grid.length())),
        next_(Field::in(storage_, grid.length())),
        bed_(grid.bed_in(storage_)),
        reach_{reaches(kX), reaches(kY)},
        ends_{LineEnds(grid, kX), LineEnds(grid, kY)},
        edges_{new_edges(), new_edges(), new_edges()},
        fluxes_{new_fluxes(), new_fluxes(), new_fluxes()} {
    grid.move_initial_data(field_);
  }

  [[nodiscard]] const Field& field() const override { return field_; }

  SpeedBounds<double> step(double time, double dt, int halvings) override {
    grid_.set_time(time);
    SpeedBounds<double> bounds = stage(dt, field_, stage_, false);
    const bool predicted = bounds.is_sound();
    grid_.set_time(time + dt);
    if (predicted) bounds = stage(dt, stage_, next_, true);
    if (bounds.is_sound() || halvings == 0) {
      std::swap(field_, predicted ? next_ : stage_);
      return bounds;
    }
    bounds = step(time, dt / 2, halvings - 1);
    return bounds.is_sound() ? step(time + dt / 2, dt / 2, halvings - 1) : bounds;
  }

 private:
  const double* reaches(std::size_t axis) {
    double* reach = storage_.column(grid_.length());
    for (Index line = 0; line < grid_.lines(axis); ++line) {
      const Setup<double> channel = grid_.channel(axis, line);
      for (Index position = 0; position < grid_.axis(axis).cells; ++position) {
        const Place cell = place_on(axis, line, position);
        reach[grid_.index(cell)] = axis == kY && grid_.setup().twist != 0
                                       ? twisted_reach(cell)
                                       : reach_in(channel, static_cast<std::size_t>(position));
      }
    }
    return reach;
  }

  [[nodiscard]] double twisted_reach(const Place& cell) const {
    Place below = cell;
    Place above = cell;
    std::size_t between = 0;
    for (; between < kStepLayer; ++between) {
      below = grid_.inside(moved(below, kY, -1));
      above = grid_.inside(moved(above, kY, 1));
      if (grid_.piece(below) != grid_.piece(cell) || grid_.piece(above) != grid_.piece(cell)) break;
    }
    return reach_near_step(between);
  }

  void twist(const Sides& row, int inward) const {
    for (double* column : row.columns()) grid_.twist(column, inward);
  }

  Edges new_edges() {
    return {Sides::in(storage_, columns_), Sides::in(storage_, columns_),
            storage_.column(columns_)};
  }

  Crossings new_fluxes() {
    return {Transports::in(storage_, columns_), Transports::in(storage_, columns_)};
  }

  void find_edges(const Field& field, std::size_t axis, Index row, const Edges& edges) const {
    const Index first = grid_.index({0, row});
    const Reconstruction cells{.parameters = grid_.parameters(),
                               .cells = columns_,
                               .stride = grid_.axis(axis).stride,
                               .h = field.h + first,
                               .u = field.u[axis] + first,
                               .along = field.u[1 - axis] + first,
                               .bed = bed_ + first,
                               .reach = reach_[axis] + first,
                               .edges = edges};
    if (vectorised_) return vector_reconstruct(grid_.is_flat(), cells);
    for (Index k = 0; k < columns_; ++k) reconstruct<false>(cells, k, cells.parameters);
  }

  /// At the faces below the cells of a row, and along x at the row's last face too.
  void find_fluxes(std::size_t axis, Index row, const Sides& left, const Sides& right,
                   const Crossings& fluxes) const {
    const double g = grid_.parameters().gravity;
    const auto plain_flux = [&](Index k) {
      fluxes.write(k, staircase_.flux(axis, {k, row}, left.at(k, g), right.at(k, g)));
    };
    const Index faces = axis == kX ? columns_ + 1 : columns_;
    const bool is_side =
        axis == kY && !grid_.axis(kY).is_periodic() && (row == 0 || row == grid_.axis(kY).cells);
    const auto kernel = scheme_.kernel();
    if (!vectorised_ || !kernel || is_side) {
      for (Index k = 0; k < faces; ++k) plain_flux(k);
      return;
    }
    vector_fluxes(*kernel, grid_.is_flat(), {grid_.parameters(), faces, left, right, fluxes});
    for (const Index k : grid_.axis(axis).steps[static_cast<std::size_t>(row)]) plain_flux(k);
    if (axis == kY) return;
    plain_flux(0);
    plain_flux(columns_);
  }

  /// Beyond each side the edges are those at the opposite one, which only periodic sides read.
  SpeedBounds<double> stage(double dt, const Field& from, const Field& to, bool corrects) {
    for (const std::size_t axis : {kX, kY}) {
      if (axis == kY && grid_.axis(kY).is_periodic()) {
        for (double* column : {from.h, from.u[kX], from.u[kY], bed_}) grid_.wrap_rows(column);
        continue;
      }
      for (Index line = 0; line < grid_.lines(axis); ++line) {
        ends_[axis].fill_ghost_cells(from, bed_, line);
      }
    }
    staircase_.find_fluxes(from, bed_);
    const Index rows = grid_.axis(kY).cells;
    const double g = grid_.parameters().gravity;
    const PlaneForcing forcing = grid_.forcing(dt);
    auto [x_edges, y_edges, next_y_edges] = edges_;
    auto [x_fluxes, below, above] = fluxes_;
    find_edges(from, kY, rows - 1, next_y_edges);
    twist(next_y_edges.upper, 1);
    find_edges(from, kY, 0, y_edges);
    find_fluxes(kY, 0, next_y_edges.upper, y_edges.lower, below);
    SpeedBounds<double> bounds;
    for (Index row = 0; row < rows; ++row) {
      find_edges(from, kX, row, x_edges);
      x_edges.upper.write(-1, x_edges.upper.at(columns_ - 1, g));
      x_edges.lower.write(columns_, x_edges.lower.at(0, g));
      find_fluxes(kX, row, x_edges.upper.from(-1), x_edges.lower, x_fluxes);
      find_edges(from, kY, (row + 1) % rows, next_y_edges);
      if (row + 1 == rows) twist(next_y_edges.lower, -1);
      find_fluxes(kY, row + 1, y_edges.upper, next_y_edges.lower, above);
      const Index first = grid_.index({0, row});
      const Update cells{.parameters = grid_.parameters(),
                         .ratios = grid_.ratios(dt),
                         .forcing = forcing,
                         .corrects = corrects,
                         .cells = columns_,
                         .inflow = {x_fluxes.right, below.right},
                         .outflow = {x_fluxes.left.from(1), above.left},
                         .resistance = {x_edges.resistance, y_edges.resistance},
                         .start = field_.from(first),
                         .from = from.from(first),
                         .to = to.from(first)};
      for (Index k = vectorised_ ? vector_update(cells, bounds) : 0; k < columns_; ++k) {
        update(cells, k, cells.parameters, bounds);
      }
      std::swap(y_edges, next_y_edges);
      std::swap(below, above);
    }
    return bounds;
  }

  Grid& grid_;
  const Scheme<double>& scheme_;
  bool vectorised_;
  Staircase staircase_;
  Index columns_;
  Storage storage_;
  Field field_;
  Field stage_;  ///< its m lacks the first stage's friction and turn, and its u has them
  Field next_;
  double* bed_;
  ByAxis<const double*> reach_;
  ByAxis<LineEnds> ends_;
  std::array<Edges, 3> edges_;
  std::array<Crossings, 3> fluxes_;
};

}  // namespace

std::unique_ptr<Stepper> second_order(Grid& grid, const Scheme<double>& scheme, bool vectorised) {
  return std::make_unique<Heun>(grid, scheme, vectorised);
}

}  // namespace stepwell::detail::plane

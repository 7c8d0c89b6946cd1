// Forward Euler, in place and a row at a time. Each cell keeps what the fluxes derive from it, so a
// step costs two divisions and one square root a cell.

#include <algorithm>
#include <optional>
#include <vector>

#include "stepwell/lib/plane/passes.hpp"
#include "stepwell/lib/plane/stepper.hpp"

namespace stepwell::detail::plane {
namespace {

/// Such a side changes the state on both sides of its faces, which no ghost cell can do.
bool imposes_one_quantity(const Boundary<double>& side) {
  return side.kind == BoundaryKind::depth || side.kind == BoundaryKind::discharge;
}

/// The cells of a row that the kernel must leave to the plain path, and then the row's end.
std::vector<Index> stops_in(const Grid& grid, Index row) {
  const Axis& x = grid.axis(kX);
  const Axis& y = grid.axis(kY);
  std::vector<Index> stops = y.steps[static_cast<std::size_t>(row + 1)];
  for (const Index face : x.steps[static_cast<std::size_t>(row)]) {
    if (face > 0) stops.push_back(face - 1);
  }
  if (imposes_one_quantity(x.upper)) stops.push_back(x.cells - 1);
  if (imposes_one_quantity(y.upper) && row == y.cells - 1) {
    for (Index column = 0; column < x.cells; ++column) stops.push_back(column);
  }
  stops.push_back(x.cells);
  std::ranges::sort(stops);
  return stops;
}

class ForwardEuler final : public Stepper {
 public:
  ForwardEuler(Grid& grid, const Scheme<double>& scheme, bool vectorised)
      : grid_(grid),
        scheme_(scheme),
        vectorised_(vectorised),
        whole_{.parameters = grid.parameters(),
               .ratios = {},
               .roughness = 0,
               .pitch = grid.axis(kY).stride,
               .field = Field::in(storage_, grid.length()),
               .momentum_flux = {storage_.column(grid.length()), storage_.column(grid.length())},
               .speed = {storage_.column(grid.length()), storage_.column(grid.length())},
               .bed = grid.bed_in(storage_),
               .from_below = Transports::in(storage_, grid.axis(kX).cells)},
        unread_(Transports::in(storage_, grid.axis(kX).cells)) {
    grid.move_initial_data(whole_.field);
    SpeedBounds<double> unused;
    grid.for_each_cell([&](const Place& place) {
      const Index k = grid.index(place);
      settle(whole_, k, whole_.field.at<double>(k), whole_.parameters, unused);
    });
    for (Index row = 0; row < grid.axis(kY).cells; ++row) stops_.push_back(stops_in(grid, row));
  }

  [[nodiscard]] const Field& field() const override { return whole_.field; }

  SpeedBounds<double> step(double dt, int /*halvings*/) override {
    whole_.ratios = grid_.ratios(dt);
    whole_.roughness = grid_.roughness(dt);
    fill_ghost_cells(kY, 0);
    find_southern_fluxes();
    SpeedBounds<double> frictionless;
    SpeedBounds<double> rough;
    for (Index row = 0; row < grid_.axis(kY).cells; ++row) {
      fill_ghost_cells(kX, row);
      const Sweep cells = whole_.from(grid_.index({0, row}));
      sweep(cells, row, frictionless);
      if (whole_.roughness > 0) slow(cells, rough);
    }
    return whole_.roughness > 0 ? rough : frictionless;
  }

 private:
  /// Beyond both ends of a row, or for y beyond the first and the last row. With these the kernel
  /// needs no case for a side. The plain path reads only periodic ones.
  void fill_ghost_cells(std::size_t axis, Index row) const {
    const Axis& along = grid_.axis(axis);
    const Sides sides = whole_.sides(axis);
    const double g = whole_.parameters.gravity;
    const Index first = grid_.index({0, row});
    const Index count = axis == kX ? 1 : grid_.axis(kX).cells;
    for (const int inward : {1, -1}) {
      const BoundaryKind kind = along.side(inward).kind;
      const Index ghost = (along.end_cell(inward) - inward) * along.stride;
      const Index source = along.end_cell(along.is_periodic() ? -inward : inward) * along.stride;
      for (Index k = first; k < first + count; ++k) {
        if (kind == BoundaryKind::fixed) {
          sides.write(k + ghost, grid_.beyond(axis, inward, sides.at(k + source, g)));
          continue;
        }
        sides.write(k + ghost, sides.at(k + source, g));
        if (kind != BoundaryKind::wall) continue;
        sides.m[k + ghost] = -sides.m[k + ghost];
        sides.u[k + ghost] = -sides.u[k + ghost];
      }
    }
  }

  void find_southern_fluxes() const {
    const Index columns = grid_.axis(kX).cells;
    const auto plain_flux = [&](Index k) { whole_.from_below.write(k, flux(kY, {k, 0}).right); };
    const auto kernel = scheme_.kernel();
    if (!vectorised_ || !kernel || imposes_one_quantity(grid_.axis(kY).lower)) {
      for (Index k = 0; k < columns; ++k) plain_flux(k);
      return;
    }
    const Sides ghosts = whole_.sides(kY).from(grid_.index({0, -1}));
    vector_fluxes(*kernel, grid_.is_flat(),
                  {whole_.parameters,
                   columns,
                   ghosts,
                   ghosts.from(whole_.pitch),
                   {unread_, whole_.from_below}});
    for (const Index k : grid_.axis(kY).steps.front()) plain_flux(k);
  }

  [[nodiscard]] Crossing<double> flux(std::size_t axis, const Place& face) const {
    const Sides sides = whole_.sides(axis);
    const Index k = grid_.index(face);
    const double g = whole_.parameters.gravity;
    return grid_.flux(scheme_, axis, face, sides.at(k - grid_.axis(axis).stride, g),
                      sides.at(k, g));
  }

  void sweep(const Sweep& cells, Index row, SpeedBounds<double>& bounds) const {
    const Axis& x = grid_.axis(kX);
    const std::vector<Index>& steps = x.steps[static_cast<std::size_t>(row)];
    std::optional<Transport<double>> from_left;
    if (imposes_one_quantity(x.lower) || (!steps.empty() && steps.front() == 0)) {
      from_left = flux(kX, {0, row}).right;
    }
    Index k = 0;
    for (const Index stop : stops_[static_cast<std::size_t>(row)]) {
      if (const auto kernel = scheme_.kernel(); vectorised_ && kernel && k < stop) {
        k = vector_sweep(*kernel, grid_.is_flat(), cells, k, stop, from_left, bounds);
      }
      for (; k <= stop && k < x.cells; ++k) {
        if (!from_left) from_left = flux(kX, {k, row}).right;
        const Crossing<double> right = flux(kX, {k + 1, row});
        move_water(cells, k, *from_left, right.left, flux(kY, {k, row + 1}), cells.ratios);
        settle(cells, k, cells.field.at<double>(k), cells.parameters, bounds);
        from_left = right.right;
      }
    }
  }

  void slow(const Sweep& cells, SpeedBounds<double>& bounds) const {
    const Index end = grid_.axis(kX).cells;
    for (Index k = vectorised_ ? vector_friction(cells, end, bounds) : 0; k < end; ++k) {
      apply_friction(cells, k, cells.parameters, bounds);
    }
  }

  const Grid& grid_;
  const Scheme<double>& scheme_;
  bool vectorised_;
  Storage storage_;
  Sweep whole_;        ///< its views start at the columns' own first entries
  Transports unread_;  ///< what leaves the southern ghost cells
  std::vector<std::vector<Index>> stops_;
};

}  // namespace

std::unique_ptr<Stepper> first_order(Grid& grid, const Scheme<double>& scheme, bool vectorised) {
  return std::make_unique<ForwardEuler>(grid, scheme, vectorised);
}

}  // namespace stepwell::detail::plane

// Forward Euler, in place and a row at a time. Each cell keeps its velocities and c, so a step
// costs two divisions and one square root a cell.

#include <algorithm>
#include <vector>

#include "stepwell/lib/plane/passes.hpp"
#include "stepwell/lib/plane/staircase.hpp"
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
        staircase_(grid, scheme),
        whole_{.parameters = grid.parameters(),
               .ratios = {},
               .forcing = {},
               .pitch = grid.axis(kY).stride,
               .field = Field::in(storage_, grid.length()),
               .c = storage_.column(grid.length()),
               .bed = grid.bed_in(storage_),
               .from_below = Transports::in(storage_, grid.axis(kX).cells)},
        unused_(Transports::in(storage_, grid.axis(kX).cells)) {
    grid.move_initial_data(whole_.field);
    SpeedBounds<double> unused;
    grid.for_each_cell([&](const Place& place) {
      const Index k = grid.index(place);
      settle(whole_, k, whole_.field.at<double>(k), whole_.parameters, unused);
    });
    for (Index row = 0; row < grid.axis(kY).cells; ++row) stops_.push_back(stops_in(grid, row));
  }

  [[nodiscard]] const Field& field() const override { return whole_.field; }

  SpeedBounds<double> step(double /*time*/, double dt, int /*halvings*/) override {
    whole_.ratios = grid_.ratios(dt);
    whole_.forcing = grid_.forcing(dt);
    fill_ghost_cells(kX);
    fill_ghost_cells(kY);
    staircase_.find_fluxes(whole_.field, whole_.bed);
    find_southern_fluxes();
    SpeedBounds<double> unforced;
    SpeedBounds<double> after_forcing;
    for (Index row = 0; row < grid_.axis(kY).cells; ++row) {
      Sweep cells = whole_;
      const Index first = grid_.index({0, row});
      cells.field = whole_.field.from(first);
      cells.c += first;
      cells.bed += first;
      sweep(cells, row, unforced);
      if (whole_.forcing.is_on && unforced.is_sound()) force(cells, after_forcing);
    }
    return whole_.forcing.is_on && unforced.is_sound() ? after_forcing : unforced;
  }

 private:
  void fill_ghost_cells(std::size_t axis) const {
    const Axis& along = grid_.axis(axis);
    const Sides sides = whole_.sides(axis);
    if (axis == kY && along.is_periodic()) {
      for (double* column : sides.columns()) grid_.wrap_rows(column);
      return;
    }
    for (const int inward : {1, -1}) {
      if (imposes_one_quantity(along.side(inward))) continue;
      const Index end = along.end_cell(inward);
      const Index source = along.is_periodic() ? along.end_cell(-inward) : end;
      for (Index line = 0; line < grid_.lines(axis); ++line) {
        const Side<double> inside =
            sides.at(grid_.index(place_on(axis, line, source)), whole_.parameters.gravity);
        sides.write(grid_.index(place_on(axis, line, end - inward)),
                    along.is_periodic() ? inside : grid_.beyond(axis, inward, inside));
      }
    }
  }

  /// A twisted strip may have no other row of faces across y, so it matters that these are quick.
  void find_southern_fluxes() const {
    const Index columns = grid_.axis(kX).cells;
    const auto plain_flux = [&](Index k) { whole_.from_below.write(k, flux(kY, {k, 0}).right); };
    const auto kernel = scheme_.kernel();
    if (!vectorised_ || !kernel || !grid_.axis(kY).is_periodic()) {
      for (Index k = 0; k < columns; ++k) plain_flux(k);
      return;
    }
    const Sides above = whole_.sides(kY).from(grid_.index({0, 0}));
    vector_fluxes(*kernel, grid_.is_flat(),
                  {whole_.parameters,
                   columns,
                   above.from(-whole_.pitch),
                   above,
                   {unused_, whole_.from_below}});
    for (const Index k : grid_.axis(kY).steps.front()) plain_flux(k);
  }

  [[nodiscard]] Crossing<double> flux(std::size_t axis, const Place& face) const {
    const Sides sides = whole_.sides(axis);
    const Index k = grid_.index(face);
    const double g = whole_.parameters.gravity;
    return staircase_.flux(axis, face, sides.at(k - grid_.axis(axis).stride, g), sides.at(k, g));
  }

  void sweep(const Sweep& cells, Index row, SpeedBounds<double>& bounds) const {
    Transport<double> from_left = flux(kX, {0, row}).right;
    Index k = 0;
    for (const Index stop : stops_[static_cast<std::size_t>(row)]) {
      if (const auto kernel = scheme_.kernel(); vectorised_ && kernel && k < stop) {
        k = vector_sweep(*kernel, grid_.is_flat(), cells, k, stop, from_left, bounds);
      }
      for (; k <= stop && k < grid_.axis(kX).cells; ++k) {
        const Crossing<double> right = flux(kX, {k + 1, row});
        move_water(cells, k, from_left, right.left, flux(kY, {k, row + 1}), cells.ratios);
        settle(cells, k, cells.field.at<double>(k), cells.parameters, bounds);
        from_left = right.right;
      }
    }
  }

  void force(const Sweep& cells, SpeedBounds<double>& bounds) const {
    const Index end = grid_.axis(kX).cells;
    for (Index k = vectorised_ ? vector_forcing(cells, end, bounds) : 0; k < end; ++k) {
      apply_forcing(cells, k, cells.parameters, bounds);
    }
  }

  const Grid& grid_;
  const Scheme<double>& scheme_;
  bool vectorised_;
  Staircase staircase_;
  Storage storage_;
  Sweep whole_;        ///< its views start at the columns' own first entries
  Transports unused_;  ///< what the ghost cells in the south lose
  std::vector<std::vector<Index>> stops_;
};

}  // namespace

std::unique_ptr<Stepper> first_order(Grid& grid, const Scheme<double>& scheme, bool vectorised) {
  return std::make_unique<ForwardEuler>(grid, scheme, vectorised);
}

}  // namespace stepwell::detail::plane

// Finds the cells that a table's rows stand for in the plane.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"

namespace stepwell::readers::detail {
namespace {

/// The distinct values of one coordinate, in order.
class GridLines {
 public:
  GridLines(const Table& table, Quantity axis) : axis_(axis), column_(table.columns.at(axis)) {
    std::vector<double> sorted = column_.values;
    std::ranges::sort(sorted);
    const Groups runs = equal_runs(sorted, coincidence(sorted));
    for (std::size_t k = 0; k + 1 < runs.size(); ++k) places_.push_back(sorted[runs[k]]);
  }

  [[nodiscard]] std::size_t count() const { return places_.size(); }
  [[nodiscard]] double operator[](std::size_t line) const { return places_[line]; }
  [[nodiscard]] std::size_t line_of(std::size_t row) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(places_, column_.values[row]) -
                                    places_.begin() - 1);
  }

  /// As the rows of a profile are laid over a line.
  [[nodiscard]] Placement lay_over(const Extent& extent, const Table& table) const {
    const Table line{.origin = table.origin,
                     .columns = {{Quantity::x, {places_, column_.rounding}}},
                     .lines = std::vector<std::uint32_t>(count())};
    try {
      return place(line, Problem{.domain = {extent}});
    } catch (const InputError&) {
      throw InputError(fmt::format(
          "{}: the mesh does not cover the domain: its {} values of {}, from {:.10g} to {:.10g}, "
          "are neither the centres nor the nodes of cells that fill {} to {}; is the file "
          "truncated, or a line of cells missing?{}",
          table.origin, count(), name(axis_), places_.front(), places_.back(), extent.from,
          extent.to, table.domain_hint));
    }
  }

 private:
  Quantity axis_;
  const Column& column_;
  std::vector<double> places_;
};

/// Rows that lie one on each crossing of some lines.
struct RowGrid {
  GridLines columns;
  GridLines rows;
  Placement along{};
  Placement across{};

  [[nodiscard]] std::size_t crossings() const { return columns.count() * rows.count(); }
};

/// Throws InputError unless the rows make a whole grid over the domain.
RowGrid complete_grid(RowGrid grid, const Table& table, const Domain& domain) {
  const std::size_t columns = grid.columns.count();
  const std::size_t crossings = grid.crossings();
  if (columns == 1 || grid.rows.count() == 1) {
    throw InputError(fmt::format(
        "{}: is one-dimensional, as all its rows have one {}, but the problem is two-dimensional",
        table.origin, columns == 1 ? "x" : "y"));
  }
  // The centroids of a grid's triangles take up half of their crossings at most.
  if (2 * table.rows() <= crossings) {
    throw InputError(table.origin +
                     ": its points lie on no grid, so their cells' areas are unknown; add a column "
                     "named area");
  }
  std::vector<bool> is_taken(crossings);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::size_t crossing = grid.rows.line_of(row) * columns + grid.columns.line_of(row);
    if (is_taken[crossing]) {
      throw error_at(table.origin, table.lines[row],
                     fmt::format("its cells overlap: the one at {} is repeated; give one row for "
                                 "each cell, at one time, with digits enough to tell them apart",
                                 point_text(place_of(table, row))));
    }
    is_taken[crossing] = true;
  }
  if (table.rows() < crossings) {
    const auto hole = static_cast<std::size_t>(std::find(is_taken.begin(), is_taken.end(), false) -
                                               is_taken.begin());
    throw InputError(fmt::format(
        "{}: the mesh does not cover the domain: its grid of {} x {} lacks {} cells, the first at "
        "{}. Is the file truncated? If the cells are no grid, add a column named area",
        table.origin, columns, grid.rows.count(), crossings - table.rows(),
        point_text({grid.columns[hole % columns], grid.rows[hole / columns]})));
  }
  grid.along = grid.columns.lay_over(domain.x, table);
  grid.across = grid.rows.lay_over(*domain.y, table);
  return grid;
}

/// The grid, if the rows make one. Throws InputError unless their cells tile the domain.
std::optional<RowGrid> fit_domain(const Table& table, const Domain& domain) {
  require_inside(table, domain);
  if (table.has(Quantity::area)) require_tiling(table, domain);
  if (!table.corners.empty() || table.has(Quantity::dx)) return std::nullopt;
  RowGrid grid{{table, Quantity::x}, {table, Quantity::y}};
  if (!table.has(Quantity::area)) return complete_grid(std::move(grid), table, domain);
  // Equal cells on nearly every crossing are a grid, whose holes the areas' rounding could hide.
  const auto [least, most] = std::ranges::minmax(table.columns.at(Quantity::area).values);
  if (least == most && 10 * table.rows() > 9 * grid.crossings())
    return complete_grid(std::move(grid), table, domain);
  try {
    return complete_grid(std::move(grid), table, domain);
  } catch (const InputError&) {
    return std::nullopt;  // the areas stand by themselves
  }
}

std::optional<RowGrid> fit_domain_or_blame_axes(const Table& table, const Domain& domain) {
  try {
    return fit_domain(table, domain);
  } catch (const InputError& misfit) {
    try {
      fit_domain(table, {*domain.y, domain.x});
    } catch (const InputError&) {
      throw InputError(misfit.what());
    }
  }
  throw InputError(fmt::format(
      "{}: x and y are swapped: its x runs from {} to {} and its y from {} to {}, and the "
      "problem's the other way round. Exchange them, and the two discharges, with --columns",
      table.origin, domain.y->from, domain.y->to, domain.x.from, domain.x.to));
}

MeshLayout adopt_grid(Table& table, const RowGrid& grid) {
  const Placement& along = grid.along;
  const Placement& across = grid.across;
  const bool is_uniform = along.uniform && across.uniform;
  // Where the lines leave the widths open, the file's own areas know better.
  const bool keeps_areas = table.has(Quantity::area) && !is_uniform;
  Column& x = table.columns.at(Quantity::x);
  Column& y = table.columns.at(Quantity::y);
  std::vector<double>& area = table.columns[Quantity::area].values;
  std::vector<double>& dx = table.columns[Quantity::dx].values;
  area.resize(table.rows());
  dx.resize(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::size_t i = grid.columns.line_of(row);
    const std::size_t j = grid.rows.line_of(row);
    x.values[row] = along.x[i];
    y.values[row] = across.x[j];
    dx[row] = along.width[i];
    if (!keeps_areas) area[row] = along.width[i] * across.width[j];
  }
  if (along.uniform) x.rounding = 0;
  if (across.uniform) y.rounding = 0;
  const bool nodes = along.nodes || across.nodes;
  return {fmt::format("{} x {} {} {}", along.x.size(), across.x.size(),
                      is_uniform ? "uniform" : "non-uniform", nodes ? "nodes" : "cells"),
          nodes};
}

}  // namespace

void require_plane(const Table& table) {
  if (!table.has(Quantity::x) || !table.has(Quantity::y)) {
    throw InputError(fmt::format(
        "{}: is one-dimensional, but the problem is two-dimensional: no column is known to hold "
        "the {} of each cell's centre. If one does, name it with --columns",
        table.origin, table.has(Quantity::y) ? "x" : "y"));
  }
  for (const Quantity axis : {Quantity::x, Quantity::y}) {
    const std::vector<double>& places = table.columns.at(axis).values;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (!std::isfinite(places[row]))
        throw error_at(table.origin, table.lines[row], name(axis) + " is not a finite number");
    }
  }
}

MeshLayout place_in_plane(Table& table, const Domain& domain) {
  require_areas(table);
  if (const auto grid = fit_domain_or_blame_axes(table, domain)) return adopt_grid(table, *grid);
  if (!table.corners.empty()) return {fmt::format("{} {}s", table.rows(), table.shape())};
  return {fmt::format("{} {}", table.rows(),
                      table.are_nodes           ? "nodes with their areas"
                      : table.has(Quantity::dx) ? "rectangles"
                                                : "cells with their areas"),
          table.are_nodes};
}

Cells take_cells(Table& table) {
  const auto take = [&](Quantity quantity) {
    auto node = table.columns.extract(quantity);
    return node ? std::move(node.mapped().values) : std::vector<double>{};
  };
  return {take(Quantity::x),  take(Quantity::area),     take(Quantity::y),
          take(Quantity::dx), std::move(table.corners), std::move(table.first_corner)};
}

}  // namespace stepwell::readers::detail

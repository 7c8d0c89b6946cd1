// A table's positions alone, in the file's order.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail {
namespace {

Cells mesh_in_plane(Table& table, const Domain& domain) {
  require_areas(table);
  require_inside(table, domain);
  const std::vector<double> x = table.columns.at(Quantity::x).values;
  const std::vector<double> y = table.columns.at(Quantity::y).values;
  bool nodes = table.are_nodes;
  try {
    if (table.corners.empty() && !table.has(Quantity::dx))
      nodes = place_in_plane(table, domain).nodes;
  } catch (const InputError&) {
    // They are points, or cover a part of the domain.
  }
  Cells cells = take_cells(table);
  for (std::size_t j = 0; j < cells.count(); ++j) {
    const Position place = within(domain, {x[j], y[j]});
    cells.x[j] = place.x;
    cells.y[j] = place.y;
  }
  if (nodes) cells.size = cells.width = {};
  return cells;
}

/// Leaves the position along a channel as x.
void keep_length(Table& table, const Extent& domain, const std::string& along) {
  if (!table.has(Quantity::y)) return;
  // The ends of a channel's own axis are at most a quarter of it from the domain's.
  const auto spans_domain = [&](Quantity axis) {
    const auto [low, high] = std::ranges::minmax(table.columns.at(axis).values);
    return std::max(std::abs(low - domain.from), std::abs(high - domain.to)) <= domain.length() / 4;
  };
  const bool along_y = !table.has(Quantity::x) || along == "y" ||
                       (along.empty() && spans_domain(Quantity::y) && !spans_domain(Quantity::x));
  const Quantity side = along_y ? Quantity::dy : Quantity::dx;
  std::map<Quantity, Column> kept;
  kept[Quantity::x] = std::move(table.columns.at(along_y ? Quantity::y : Quantity::x));
  if (table.has(side)) kept[Quantity::dx] = std::move(table.columns.at(side));
  table.columns = std::move(kept);
}

/// The cells that rising or falling rows make of the whole domain. Throws InputError if none.
Placement place_either_way(Table table, const Problem& problem) {
  const bool falls = table.position().values.front() > table.position().values.back();
  order_rows(table);
  Placement placement = place(table, problem);
  if (falls) {
    std::ranges::reverse(placement.x);
    std::ranges::reverse(placement.width);
  }
  return placement;
}

Cells mesh_on_line(Table& table, const Problem& problem, const std::string& along) {
  const Extent& domain = problem.domain.x;
  keep_length(table, domain, along);
  for (const auto& [quantity, column] : table.columns) {
    if (kind_of(quantity) != Quantity::x) continue;
    const double slack = position_slack(column, domain);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const double x = column.values[row];
      if (domain.from - slack <= x && x <= domain.to + slack) continue;
      throw error_at(table.origin, table.lines[row],
                     fmt::format("the mesh reaches beyond the domain: x = {} is outside --domain "
                                 "{},{}{}",
                                 x, domain.from, domain.to, table.domain_hint));
    }
  }
  Cells cells{table.position().values, {}};
  if (table.has(Quantity::dx)) {
    cells.size = table.columns.at(Quantity::dx).values;
  } else if (table.has(Quantity::x_left) && table.has(Quantity::x_right)) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      cells.size.push_back(table.columns.at(Quantity::x_right).values[row] - cells.x[row]);
      if (!(cells.size.back() > 0))
        throw error_at(table.origin, table.lines[row], "the cell has no width");
      cells.x[row] += cells.size.back() / 2;
    }
  } else if (!table.has(Quantity::x)) {
    Placement placement = place_either_way(table, problem);
    cells = {std::move(placement.x), std::move(placement.width)};
  } else {
    try {
      Placement placement = place_either_way(table, problem);
      if (!placement.nodes) cells.size = std::move(placement.width);
    } catch (const InputError&) {
      // They are points, or cover a part of the domain.
    }
  }
  for (double& x : cells.x) x = std::clamp(x, domain.from, domain.to);
  return cells;
}

}  // namespace

Cells mesh_of(Table table, const Problem& problem, const ReadOptions& options) {
  if (table.rows() == 0) throw InputError(table.origin + ": has no rows");
  convert_units(table, problem);
  // Clawpack's reader gives a depth in any case.
  std::erase_if(table.columns, [](const auto& entry) {
    return entry.first >= Quantity::h && entry.first <= Quantity::b;
  });
  // A lone y is the position.
  if (!problem.domain.y && table.columns.begin()->first >= Quantity::h)
    keep_length(table, problem.domain.x, "y");
  if (problem.domain.y) {
    require_plane(table);
  } else {
    drop_false_y(table);
  }
  if (table.rows() > 1)
    keep_one_snapshot(table, options.block.empty() ? "last" : options.block, 0, true);
  return problem.domain.y ? mesh_in_plane(table, problem.domain)
                          : mesh_on_line(table, problem, options.along);
}

}  // namespace stepwell::readers::detail

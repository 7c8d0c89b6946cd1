#include "stepwell/verification/probe/start.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/problems/equations.hpp"

namespace stepwell::probe {
namespace {

/// Sums of water over sizes.
struct WaterSum {
  Water sum;
  double size = 0;

  void add(const Water& water, double more) {
    sum = {sum.h + more * water.h, sum.mx + more * water.mx, sum.my + more * water.my};
    size += more;
  }
  [[nodiscard]] Water mean() const { return {sum.h / size, sum.mx / size, sum.my / size}; }
};

}  // namespace

State<double> size_of(const std::vector<State<double>>& states, double gravity) {
  State<double> size;
  for (const State<double>& state : states)
    size = {std::max(size.h, state.h), std::max(size.m, detail::discharge_size(state, gravity))};
  return size;
}

Start::Start(const Instance& instance)
    : problem(pose(instance.problem)), grid{instance.cells, instance.cells_y} {
  if (grid.rows > 0) {
    const Rows rows{initial_field(problem, grid)};
    cells = rows.field.cells;
    bed = rows.field[Component::bed].of_cell;
    for (std::size_t j = 0; j < cells.count(); ++j) water.push_back(rows.at(j));
  } else {
    const Setup<double> setup = make_setup(along_channel(instance.problem), grid.columns);
    bed = setup.bed.elevation;
    for (std::size_t j = 0; j < grid.columns; ++j) {
      cells.x.push_back(setup.mesh.centre(j));
      cells.size.push_back(setup.mesh.width(j));
      water.push_back({setup.initial[j].h, setup.initial[j].m, problem.initial(cells.x[j]).my});
    }
  }
  std::vector<State<double>> states;
  states.reserve(water.size());
  for (const auto& [h, mx, my] : water) states.push_back({h, std::hypot(mx, my)});
  scale = size_of(states, problem.physics.gravity);
}

std::size_t Start::cell_at(const Position& place) const {
  const auto index = [](double at, const Extent& extent, std::size_t count) {
    const double share = std::max(at - extent.from, 0.0) / extent.length();
    return std::min(count - 1, static_cast<std::size_t>(share * static_cast<double>(count)));
  };
  return index(place.x, problem.domain.x, grid.columns) +
         (grid.rows == 0 ? 0 : grid.columns * index(place.y, *problem.domain.y, grid.rows));
}

std::vector<std::size_t> Start::beside(std::size_t cell) const {
  std::vector<std::size_t> found;
  if (cell % grid.columns > 0) found.push_back(cell - 1);
  if ((cell + 1) % grid.columns > 0) found.push_back(cell + 1);
  if (cell >= grid.columns) found.push_back(cell - grid.columns);
  if (cell + grid.columns < grid.count()) found.push_back(cell + grid.columns);
  return found;
}

bool Start::has_cells_of(const Rows& rows) const {
  for (std::size_t j = 0; j < rows.field.cells.count(); ++j) {
    const Position place = rows.field.cells.centre(j);
    const auto [x, y] = cells.box(cell_at(place));
    const auto is_middle = [](double at, const Extent& extent) {
      return std::abs(at - (extent.from + extent.to) / 2) <= 1e-6 * extent.length();
    };
    if (!is_middle(place.x, x) || (y && !is_middle(place.y, *y))) return false;
  }
  return true;
}

std::vector<Water> Start::gather(const Rows& rows) const {
  std::vector<WaterSum> sums(cells.count());
  for (std::size_t j = 0; j < rows.field.cells.count(); ++j)
    sums[cell_at(rows.field.cells.centre(j))].add(rows.at(j), rows.field.cells.size[j]);
  std::vector<Water> means = water;
  for (std::size_t k = 0; k < sums.size(); ++k) {
    if (sums[k].size > 0) means[k] = sums[k].mean();
  }
  return means;
}

Water Start::mean_of(const Rows& rows, double from, double to) const {
  WaterSum sum;
  for (std::size_t j = 0; j < rows.field.cells.count(); ++j) {
    const double share = share_of(rows.field.cells.x[j]);
    if (from <= share && share < to) sum.add(rows.at(j), rows.field.cells.size[j]);
  }
  if (sum.size == 0) throw Unmeasurable{{Grade::inconclusive, {}, {}, "its rows are too few"}};
  return sum.mean();
}

Gain gain_of(const Start& start, const Rows& rows) {
  const bool is_given = start.has_cells_of(rows);
  Gain gain;
  double size = 0;
  for (std::size_t j = 0; j < rows.field.cells.count(); ++j) {
    const std::size_t cell = start.cell_at(rows.field.cells.centre(j));
    const double share = rows.field.cells.size[j];
    size += share;
    gain.depth += share * rows.at(j).h;
    // The solver may have taken a row's first depth from anywhere up to the next cell.
    double furthest = 0;
    for (const std::size_t other : is_given ? std::vector<std::size_t>() : start.beside(cell))
      furthest = std::max(furthest, std::abs(start.water[other].h - start.water[cell].h));
    gain.by_rows += share * furthest / 2;
  }
  double first = 0;
  for (const Water& water : start.water) first += water.h;
  return {gain.depth / size - first / static_cast<double>(start.water.size()), gain.by_rows / size};
}

}  // namespace stepwell::probe

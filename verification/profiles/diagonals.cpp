#include "stepwell/verification/profiles/diagonals.hpp"

#include <algorithm>
#include <cmath>

namespace stepwell::detail {
namespace {

/// A layer holds this many diagonals, so a longer period would save little.
constexpr int kLongestPeriod = 100;

/// The least whole numbers in the ratio of the two.
std::optional<std::pair<int, int>> whole_ratio(double a, double b) {
  for (int larger = 1; larger <= kLongestPeriod; ++larger) {
    const double unit = std::max(std::abs(a), std::abs(b)) / larger;
    const double p = std::round(a / unit);
    const double q = std::round(b / unit);
    // The ratio is of a few rounded numbers.
    if (std::abs(a / unit - p) + std::abs(b / unit - q) < 1e-14 * larger)
      return std::pair{static_cast<int>(p), static_cast<int>(q)};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Diagonals> diagonals_of(const Case& posed, const Problem& problem, const Grid& grid) {
  if (!posed.normal || !is_riemann(posed) || grid.rows == 0) return std::nullopt;
  const Turn& turn = *problem.turn;
  const Domain& domain = problem.domain;
  const double dx = domain.x.length() / static_cast<double>(grid.columns);
  const double dy = domain.y->length() / static_cast<double>(grid.rows);
  const auto ratio = whole_ratio(turn.normal.x * dx, turn.normal.y * dy);
  if (!ratio) return std::nullopt;
  const auto [p, q] = *ratio;
  Diagonals found{.grid = grid, .p = p, .q = q};
  found.spacing = (turn.normal.x * dx * p + turn.normal.y * dy * q) / (p * p + q * q);
  found.dam = static_cast<double>(found.of_cell(0, 0)) +
              p * ((turn.origin.x - domain.x.from) / dx - 0.5) +
              q * ((turn.origin.y - domain.y->from) / dy - 0.5);
  // A diagonal on the dam must not fall to either side by round-off.
  if (std::abs(found.dam - std::round(found.dam)) < 1e-9) found.dam = std::round(found.dam);
  return found;
}

Cells cells_of(const Diagonals& diagonals, const Problem& problem) {
  const Turn& turn = *problem.turn;
  const Grid& grid = diagonals.grid;
  const std::size_t count = diagonals.count();
  // Each row has one cell on every |p|th diagonal of a stretch, so its two ends tell all.
  const auto stride = static_cast<std::size_t>(std::abs(diagonals.p));
  std::vector<double> sizes(count + stride, stride == 0 ? static_cast<double>(grid.columns) : 0);
  for (std::ptrdiff_t row = 0; stride > 0 && std::cmp_less(row, grid.rows); ++row) {
    const auto first = static_cast<std::size_t>(
        std::min(diagonals.of_cell(0, row),
                 diagonals.of_cell(static_cast<std::ptrdiff_t>(grid.columns) - 1, row)));
    ++sizes[first];
    --sizes[first + grid.columns * stride];
  }
  for (std::size_t k = stride; stride > 0 && k < count; ++k) sizes[k] += sizes[k - stride];
  Cells cells;
  for (std::size_t k = 0; k < count; ++k) {
    const double distance = diagonals.distance(static_cast<double>(k));
    cells.x.push_back(turn.origin.x + distance * turn.normal.x);
    cells.y.push_back(turn.origin.y + distance * turn.normal.y);
    cells.size.push_back(sizes[k] * problem.domain.size() / static_cast<double>(grid.count()));
  }
  // Along an axis they are rectangles.
  if (diagonals.p * diagonals.q == 0)
    cells.width.assign(count, diagonals.q == 0 ? diagonals.spacing : problem.domain.x.length());
  return cells;
}

Field unfolded(const Field& field, const Domain& domain, std::size_t most) {
  if (!field.diagonals) return field;
  const Grid& whole = field.diagonals->grid;
  const Grid kept{std::min(whole.columns, most), std::min(whole.rows, most)};
  const auto along = Mesh<double>::uniform(domain.x.from, domain.x.to, whole.columns);
  const auto across = Mesh<double>::uniform(domain.y->from, domain.y->to, whole.rows);
  Field spread{grid_cells(domain, kept), {}, field.sampling, field.defects};
  std::vector<std::size_t> sources(kept.count());
  for (std::size_t j = 0; j < kept.count(); ++j) {
    const std::size_t column = (2 * (j % kept.columns) + 1) * whole.columns / (2 * kept.columns);
    const std::size_t row = (2 * (j / kept.columns) + 1) * whole.rows / (2 * kept.rows);
    spread.cells.x[j] = along.centre(column);
    spread.cells.y[j] = across.centre(row);
    sources[j] = static_cast<std::size_t>(field.diagonals->of_cell(
        static_cast<std::ptrdiff_t>(column), static_cast<std::ptrdiff_t>(row)));
  }
  for (const auto& [component, values] : field.components) {
    Values& each = spread.components[component] = {{}, values.rounding};
    each.of_cell.reserve(sources.size());
    for (const std::size_t source : sources) each.of_cell.push_back(values.of_cell[source]);
  }
  return spread;
}

}  // namespace stepwell::detail

#include "stepwell/verification/measures/windows.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/profiles/neighbours.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

/// How far a mesh on a line has moved any jump of the data, which it puts on its nearest face.
double misplacement(const Problem& problem, const Cells& cells) {
  double worst = 0;
  for (const double jump : problem.jumps) {
    double edge = problem.domain.x.from;
    double nearest = std::abs(jump - edge);
    for (const double width : cells.size)
      nearest = std::min(nearest, std::abs(jump - (edge += width)));
    worst = std::max(worst, nearest);
  }
  return worst;
}

/// Whether each value is the exact one, to rounding.
bool holds(const Field& field, const std::vector<Water>& expected, double gravity) {
  const Water deepest = std::ranges::max(expected, {}, &Water::h);
  return std::ranges::all_of(std::array{Component::h, Component::mx}, [&](Component component) {
    if (!field.has(component)) return true;
    const double size =
        is_depth(component) ? deepest.h : discharge_size(deepest.along_x(), gravity);
    const double noise = field[component].rounding + kRunRounding * size;
    return std::ranges::equal(field[component].of_cell, expected, [&](double value, Water exact) {
      return std::abs(value - component_of(exact, component)) <= noise;
    });
  });
}

/// Each window of one axis that a stretch reaches, with the integral of its tent over the stretch.
void share_out(const Extent& cell, const Extent& axis,
               std::vector<std::pair<std::size_t, double>>& shares) {
  shares.clear();
  const double spacing = axis.length() / kWindows;
  const double to = std::min<double>((cell.to - axis.from) / spacing, kWindows);
  for (double from = std::max((cell.from - axis.from) / spacing, 0.0); from < to;) {
    const double left = std::floor(from);
    const double end = std::min(to, left + 1);
    const double share = (from + end) / 2 - left;
    shares.emplace_back(left, (1 - share) * (end - from) * spacing);
    shares.emplace_back(left + 1, share * (end - from) * spacing);
    from = end;
  }
}

}  // namespace

Domain Lattice::box(std::span<const std::size_t> windows) const {
  const auto extent = [&](const Extent& axis, std::size_t stride) {
    const auto index = [&](std::size_t k) { return k / stride % (intervals + 1); };
    const auto [first, last] = std::ranges::minmax(windows, {}, index);
    const auto at = [&](std::size_t k, double side) {
      const double share = (static_cast<double>(index(k)) + side) / static_cast<double>(intervals);
      return std::clamp(axis.from + share * axis.length(), axis.from, axis.to);
    };
    return Extent{at(first, -0.5), at(last, 0.5)};
  };
  Domain around{extent(domain.x, 1)};
  if (domain.y) around.y = extent(*domain.y, intervals + 1);
  return around;
}

std::vector<std::size_t> Lattice::near(std::size_t k, std::size_t reach) const {
  const std::size_t column = k % (intervals + 1);
  const std::size_t row = k / (intervals + 1);
  std::vector<std::size_t> found;
  for (std::size_t j = row - std::min(row, reach);
       j <= std::min(row + reach, domain.y ? intervals : 0); ++j) {
    for (std::size_t i = column - std::min(column, reach); i <= std::min(column + reach, intervals);
         ++i)
      found.push_back(j * (intervals + 1) + i);
  }
  return found;
}

void WindowSums::add(const WindowSums& other, double weight) {
  size += weight * other.size;
  error += weight * other.error;
  absolute_error += weight * other.absolute_error;
  roughness += weight * other.roughness;
  exact += weight * other.exact;
  variation += weight * other.variation;
  jump += weight * other.jump;
  shift += weight * other.shift;
  lag += weight * other.lag;
}

std::map<Component, Windows> sum_windows(const Problem& problem, const ExactSolution& exact,
                                         const Field& field, std::vector<Water> expected,
                                         const std::vector<bool>& is_judged) {
  const Domain& domain = problem.domain;
  const Cells& cells = field.cells;
  // Rows on a line stand for stretches that tile it, though a node is not in the middle of its own.
  std::vector<double> edges{domain.x.from};
  for (std::size_t j = 0; !domain.y && j < cells.count(); ++j)
    edges.push_back(std::min(edges.back() + cells.size[j], domain.x.to));
  // A conservative scheme's values are the cells' means, whatever its file calls them. In the
  // plane a shock crosses many cells, and the difference cancels along it.
  if (!domain.y && !holds(field, expected, problem.physics.gravity)) {
    for (std::size_t j = 0; j < cells.count(); ++j)
      expected[j] = exact.over(std::array<Position, 2>{edges[j], edges[j + 1]});
  }
  const double moved = domain.y ? 0 : misplacement(problem, cells);
  const double thin = kThinDepth * std::ranges::max(expected, {}, &Water::h).h;
  const Neighbours neighbours(cells, domain);
  const std::vector<double>& depths = field[Component::h].of_cell;

  std::map<Component, Windows> windows;
  for (const auto& entry : field.components) {
    if (entry.first != Component::bed) windows[entry.first].resize(Lattice{domain}.count());
  }
  std::vector<std::pair<std::size_t, double>> columns;
  std::vector<std::pair<std::size_t, double>> rows{{0, 1}};
  for (std::size_t j = 0; j < cells.count(); ++j) {
    const Domain box = domain.y ? cells.box(j) : Domain{{edges[j], edges[j + 1]}};
    share_out(box.x, domain.x, columns);
    if (domain.y) share_out(*box.y, *domain.y, rows);
    const auto beside = neighbours.of(j);
    const bool lags = expected[j].h < thin && depths[j] < kLagging * expected[j].h;
    for (auto& [component, sums] : windows) {
      const std::vector<double>& found = field[component].of_cell;
      const auto truth = [&, part = component](std::size_t k) {
        return component_of(expected[k], part);
      };
      const auto error_in = [&](std::size_t k) { return is_judged[k] ? found[k] - truth(k) : 0; };
      const double error = error_in(j);
      WindowSums cell{
          .size = 1, .error = error, .absolute_error = std::abs(error), .exact = truth(j)};
      for (const auto& [before, after] : beside) {
        cell.roughness = std::max(cell.roughness, std::abs(error - error_in(before)));
        const double change = std::abs(truth(after) - truth(before)) / 2;
        cell.variation += change;
        cell.jump += std::min(change, std::abs(truth(after) - 2 * truth(j) + truth(before)));
      }
      cell.shift = std::max(kLeastShift, moved / cells.size[j]) * cell.variation;
      cell.lag = lags ? cell.absolute_error : 0;
      for (const auto& [row, height] : rows) {
        for (const auto& [column, width] : columns)
          sums[row * (kWindows + 1) + column].add(cell, width * height);
      }
    }
  }
  return windows;
}

Windows widened(const Lattice& lattice, const Windows& narrow) {
  const Lattice coarse{lattice.domain, lattice.intervals / 2};
  Windows wide(coarse.count());
  for (std::size_t k = 0; k < narrow.size(); ++k) {
    const std::size_t column = k % (lattice.intervals + 1);
    const std::size_t row = k / (lattice.intervals + 1);
    for (const std::size_t j : {row / 2, (row + 1) / 2}) {
      for (const std::size_t i : {column / 2, (column + 1) / 2})
        wide[j * (coarse.intervals + 1) + i].add(narrow[k], 0.25);
    }
  }
  return wide;
}

}  // namespace stepwell::detail

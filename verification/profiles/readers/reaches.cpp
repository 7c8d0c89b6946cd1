// A profile from the points of an unstructured mesh.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {
namespace {

struct Reach {
  double left = 0;
  double right = 0;
  std::size_t piece = 0;  ///< how many of the problem's jumps lie before it
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] double mean(const std::vector<double>& values) const {
    double excess = 0;
    for (std::size_t j = begin; j < end; ++j) excess += values[j] - values[begin];
    return values[begin] + excess / static_cast<double>(end - begin);
  }
};

/// Reaches of about this length, of which none straddles a jump. Empty if one holds no point.
std::vector<Reach> cut_reaches(const std::vector<double>& x, const Problem& problem,
                               double length) {
  std::vector<double> ends{problem.domain.x.from};
  ends.insert(ends.end(), problem.jumps.begin(), problem.jumps.end());
  ends.push_back(problem.domain.x.to);
  std::vector<Reach> reaches;
  std::size_t row = 0;
  for (std::size_t piece = 0; piece + 1 < ends.size(); ++piece) {
    const auto count = static_cast<std::size_t>(
        std::max(1.0, std::round((ends[piece + 1] - ends[piece]) / length)));
    const auto edge = [&](std::size_t k) {
      return std::lerp(ends[piece], ends[piece + 1],
                       static_cast<double>(k) / static_cast<double>(count));
    };
    for (std::size_t k = 0; k < count; ++k) {
      Reach reach{edge(k), edge(k + 1), piece, row};
      while (row < x.size() && (x[row] < reach.right || reach.right == problem.domain.x.to)) ++row;
      if (row == reach.begin) return {};
      reach.end = row;
      reaches.push_back(reach);
    }
  }
  return reaches;
}

/// A mean belongs where its points are centred. Moving it to the reach's middle, along the line to
/// its neighbour, keeps the second order and makes no new extreme.
std::vector<double> at_middles(const std::vector<Reach>& reaches, const std::vector<double>& x,
                               const std::vector<double>& values) {
  std::vector<double> result;
  for (std::size_t k = 0; k < reaches.size(); ++k) {
    const Reach& own = reaches[k];
    const double shift = (own.left + own.right) / 2 - own.mean(x);
    const std::size_t next = shift > 0 ? k + 1 : k - 1;
    result.push_back(own.mean(values));
    if (next >= reaches.size() || reaches[next].piece != own.piece) continue;
    const double part = std::clamp(shift / (reaches[next].mean(x) - own.mean(x)), 0.0, 1.0);
    result.back() = std::lerp(result.back(), reaches[next].mean(values), part);
  }
  return result;
}

/// A crest of the flow within a reach passes for a variation across it, but in that reach alone.
void level_lone_peaks(std::vector<double>& values) {
  const std::vector<double> own = values;
  for (std::size_t k = 0; k < own.size(); ++k)
    values[k] =
        std::min(own[k], std::max(k > 0 ? own[k - 1] : 0, k + 1 < own.size() ? own[k + 1] : 0));
}

}  // namespace

Components average_over_reaches(Table& table, const Problem& problem) {
  // A mean over a shore is not level, and one over an eddy is at rest.
  if (problem.is_lake) {
    throw InputError(table.origin +
                     ": its points lie on no cross-sections, and their means cannot show whether a "
                     "lake is at rest; give points on a grid");
  }
  const std::vector<double>& x = table.position().values;
  const auto [low, high] = std::ranges::minmax(table.columns.at(Quantity::y).values);
  const double domain = problem.domain.x.length();
  const double share = domain / static_cast<double>(table.rows());
  // The side of a square that holds two points, as a pair of triangles does.
  double length = std::max(std::sqrt(2 * share * (high - low)), 2 * share);
  const double slack = table.position().rounding + 1e-6 * domain;
  std::vector<Reach> reaches;
  if (x.front() >= problem.domain.x.from - slack && x.back() <= problem.domain.x.to + slack) {
    for (int tries = 0; tries < 8 && reaches.empty() && length < domain / 2;
         ++tries, length *= 1.25) {
      reaches = cut_reaches(x, problem, length);
    }
  }
  if (reaches.size() < 2) {
    throw InputError(
        fmt::format("{}: the domain contradicts the problem, or rows are missing: its {} scattered "
                    "points, from {:.12g} to {:.12g}, do not fill --domain {},{} evenly",
                    table.origin, table.rows(), x.front(), x.back(), problem.domain.x.from,
                    problem.domain.x.to));
  }
  Groups groups{0};
  for (const Reach& reach : reaches) groups.push_back(reach.end);
  Components across = measure_across(table, groups, problem);
  for (auto& [component, values] : across) {
    if (component != Component::my) level_lone_peaks(values.of_cell);
  }
  std::map<Quantity, Column> columns;
  for (const Quantity quantity : {Quantity::h, Quantity::m, Quantity::b}) {
    if (!table.has(quantity)) continue;
    const Column& column = table.columns.at(quantity);
    columns[quantity] = {at_middles(reaches, x, column.values), column.rounding};
  }
  std::vector<std::uint32_t> lines;
  for (const Reach& reach : reaches) {
    columns[Quantity::x_left].values.push_back(reach.left);
    columns[Quantity::x_right].values.push_back(reach.right);
    lines.push_back(table.lines[reach.begin]);
  }
  table.columns = std::move(columns);
  table.lines = std::move(lines);
  table.notes.push_back(
      fmt::format("its points lie on no cross-sections, so they are averaged over {} reaches, "
                  "which smooths the profile",
                  reaches.size()));
  return across;
}

}  // namespace stepwell::readers::detail

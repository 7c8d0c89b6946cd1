// Reduces a channel to a profile.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"

namespace stepwell::readers::detail {
namespace {

/// Sorts the rows by what `key` gives for each.
template <class Key>
void sort_rows(Table& table, const Key& key) {
  std::vector<std::size_t> order(table.rows());
  std::iota(order.begin(), order.end(), 0);
  if (std::ranges::is_sorted(order, {}, key)) return;
  std::ranges::stable_sort(order, {}, key);
  table.select(order);
}

/// Leaves each group's mean, by area if the cells have one. Equal values keep every bit.
void merge_groups(Table& table, const Groups& groups) {
  const std::vector<double> weight = row_weights(table);
  for (auto& entry : table.columns) {
    std::vector<double>& values = entry.second.values;
    for (std::size_t k = 0; k + 1 < groups.size(); ++k) {
      const double first = values[groups[k]];
      double excess = 0;
      double total = 0;
      for (std::size_t j = groups[k]; j < groups[k + 1]; ++j) total += weight[j];
      if (!(total > 0) || !std::isfinite(total))
        throw InputError(table.origin + ": a cell's area is out of range");
      for (std::size_t j = groups[k]; j < groups[k + 1]; ++j) {
        excess += weight[j] / total * values[j] - weight[j] / total * first;
      }
      values[groups[k]] =
          entry.first == Quantity::h ? std::max(first + excess, 0.0) : first + excess;
    }
  }
  table.select({groups.begin(), groups.end() - 1});
}

/// Sorts the rows along and then across, and leaves one for each point: triangles may each list
/// their own corners. Returns the cross-sections.
Groups find_sections(Table& table) {
  std::vector<double>& x = table.columns.at(Quantity::x).values;
  const std::vector<double>& y = table.columns.at(Quantity::y).values;
  sort_rows(table, [&](std::size_t j) { return x[j]; });
  const Groups sections = equal_runs(x, coincidence(x));
  for (std::size_t k = 0; k + 1 < sections.size(); ++k) {
    for (std::size_t j = sections[k]; j < sections[k + 1]; ++j) x[j] = x[sections[k]];
  }
  sort_rows(table, [&](std::size_t j) { return std::pair(x[j], y[j]); });
  Groups points{0};
  for (std::size_t j = 1; j < x.size(); ++j) {
    if (x[j] != x[j - 1] || y[j] != y[j - 1]) points.push_back(j);
  }
  points.push_back(x.size());
  if (points.size() <= x.size()) {
    if (!table.is_one_frame) {
      const std::size_t twin =
          *std::ranges::adjacent_find(points, [](auto from, auto to) { return to - from > 1; });
      throw error_at(table.origin, table.lines[twin + 1],
                     fmt::format("the point ({}, {}) is repeated; give one row for each point, at "
                                 "one time, with digits enough to tell them apart",
                                 x[twin], y[twin]));
    }
    merge_groups(table, points);
  }
  return equal_runs(x, 0);
}

/// In a grid, a section with fewer points than the others has lost some.
void refuse_holes(const Table& table, const Groups& sections) {
  std::vector<double> y = table.columns.at(Quantity::y).values;
  std::ranges::sort(y);
  const std::size_t across = equal_runs(y, coincidence(y)).size() - 1;
  std::size_t full = 0;
  std::size_t holed = sections.size();
  for (std::size_t k = sections.size() - 1; k-- > 0;) {
    if (sections[k + 1] - sections[k] >= across) {
      ++full;
    } else {
      holed = k;
    }
  }
  if (full == 0 || holed == sections.size()) return;
  const std::size_t row = sections[holed];
  throw error_at(table.origin, table.lines[row],
                 fmt::format("the file is truncated, or rows are missing: the cross-section at "
                             "{:.12g} has {} of {} points",
                             table.position().values[row], sections[holed + 1] - row, across));
}

/// Whether each section can stand for the whole width: all are centred, or evenly spaced, or they
/// are single points on one smooth line.
bool are_cross_sections(const Table& table, const Groups& sections) {
  const Column& x = table.position();
  const std::vector<double>& y = table.columns.at(Quantity::y).values;
  const auto [low, high] = std::ranges::minmax(y);
  const auto count = static_cast<double>(sections.size() - 1);
  if (count < 3) return true;
  const double spacing = (x.values.back() - x.values.front()) / (count - 1);
  bool are_centred = true;
  bool are_even = true;
  double wander = 0;
  for (std::size_t k = 0; k + 1 < sections.size(); ++k) {
    const std::size_t first = sections[k];
    are_centred &= std::abs(y[first] + y[sections[k + 1] - 1] - low - high) <= 0.02 * (high - low);
    if (k == 0) continue;
    are_even &= std::abs(x.values[first] - x.values[first - 1] - spacing) <= 0.1 * spacing;
    wander += std::abs(y[first] - y[first - 1]);
  }
  const bool are_single = sections.size() > table.rows();
  return are_centred || are_even ||
         (are_single && wander < std::max(4.0, 0.1 * count) * (high - low));
}

/// Sorts cells by x_left, and groups those that overlap along the channel.
Groups find_strips(Table& table) {
  const std::vector<double>& left = table.columns.at(Quantity::x_left).values;
  const std::vector<double>& right = table.columns.at(Quantity::x_right).values;
  sort_rows(table, [&](std::size_t j) { return left[j]; });
  Groups strips;
  double end = -HUGE_VAL;
  for (std::size_t j = 0; j < table.rows(); ++j) {
    if (left[j] / 2 + right[j] / 2 > end) strips.push_back(j);
    end = std::max(end, right[j]);
  }
  strips.push_back(table.rows());
  return strips;
}

Extent extent_of_strip(const Table& table, const Groups& strips, std::size_t k) {
  const std::span right(table.columns.at(Quantity::x_right).values);
  return {table.columns.at(Quantity::x_left).values[strips[k]],
          std::ranges::max(right.subspan(strips[k], strips[k + 1] - strips[k]))};
}

/// Leaves one cell for each strip.
Components merge_strips(Table& table, const Groups& strips, const Problem& problem) {
  Column lefts{{}, table.position().rounding};
  Column rights = lefts;
  for (std::size_t k = 0; k + 1 < strips.size(); ++k) {
    const Extent strip = extent_of_strip(table, strips, k);
    lefts.values.push_back(strip.from);
    rights.values.push_back(strip.to);
  }
  // The strips follow one another, so this moves no row out of its own.
  sort_rows(table, [&](std::size_t j) { return table.position().values[j]; });
  Components across = measure_across(table, strips, problem);
  merge_groups(table, strips);
  table.columns.erase(Quantity::x);
  table.columns[Quantity::x_left] = std::move(lefts);
  table.columns[Quantity::x_right] = std::move(rights);
  return across;
}

/// Gives each cell of known shape its ends along the channel.
void add_cell_ends(Table& table) {
  Column left{{}, table.position().rounding};
  Column right = left;
  for (std::size_t j = 0; j < table.rows(); ++j) {
    const Extent own = bounds_of(table, j).x;
    left.values.push_back(own.from);
    right.values.push_back(own.to);
  }
  table.columns[Quantity::x_left] = std::move(left);
  table.columns[Quantity::x_right] = std::move(right);
  table.corners.clear();
  table.first_corner.clear();
}

/// Whether the strips abut, and none is much longer than its longest cell, as on triangles cut from
/// a grid.
bool are_short(const Table& table, const Groups& strips, double slack) {
  const std::vector<double>& left = table.columns.at(Quantity::x_left).values;
  const std::vector<double>& right = table.columns.at(Quantity::x_right).values;
  for (std::size_t k = 0; k + 1 < strips.size(); ++k) {
    double longest = 0;
    for (std::size_t j = strips[k]; j < strips[k + 1]; ++j)
      longest = std::max(longest, right[j] - left[j]);
    const Extent strip = extent_of_strip(table, strips, k);
    if (strip.length() > 2 * longest) return false;
    if (k + 2 < strips.size() && strip.to > left[strips[k + 1]] + 2 * slack) return false;
  }
  return true;
}

/// A mean over a shore is not level, so in a lake only triangles with the same x and bed merge.
/// Each row stands for the length that its area would fill.
Components keep_centroids(Table& table, const Problem& problem) {
  std::vector<double>& x = table.columns.at(Quantity::x).values;
  const std::vector<double>& bed =
      table.has(Quantity::b) ? table.columns.at(Quantity::b).values : x;
  const auto key = [&](std::size_t j) { return std::pair(x[j], std::isnan(bed[j]) ? 0 : bed[j]); };
  sort_rows(table, key);
  const std::vector<double> area = row_weights(table);
  const double breadth = std::accumulate(area.begin(), area.end(), 0.0) / problem.domain.x.length();
  Groups groups;
  Column lengths;
  for (std::size_t j = 0; j < table.rows(); ++j) {
    if (j == 0 || key(j) != key(j - 1)) {
      groups.push_back(j);
      lengths.values.push_back(0);
    }
    lengths.values.back() += area[j] / breadth;
  }
  groups.push_back(table.rows());
  Components across = measure_across(table, groups, problem);
  merge_groups(table, groups);
  for (std::size_t j = 1; j < x.size(); ++j)
    x[j] = std::max(x[j], std::nextafter(x[j - 1], HUGE_VAL));
  table.columns[Quantity::dx] = std::move(lengths);
  if (2 * table.rows() > area.size()) {
    table.notes.emplace_back(
        "its centroids are judged one by one, so an order is by their number: half the order by "
        "their spacing, if the mesh is refined across the channel too");
  }
  return across;
}

Crosswise reduce_polygons(Table& table, const Problem& problem, Components& across) {
  table.format += fmt::format(", from {} {}s", table.rows(), table.shape());
  require_areas(table);
  const Extent& domain = problem.domain.x;
  const double from = std::ranges::min(table.corners, {}, &Position::x).x;
  const double to = std::ranges::max(table.corners, {}, &Position::x).x;
  const double slack = position_slack(table.position(), domain);
  if (!(std::max(std::abs(from - domain.from), std::abs(to - domain.to)) <= slack)) {
    throw InputError(fmt::format(
        "{}: the domain contradicts the problem: its {}s run from {:.10g} to {:.10g}, but "
        "--domain is {},{}",
        table.origin, table.shape(), from, to, domain.from, domain.to));
  }
  compare_plane_bed(table, problem);
  table.bed_is_compared = true;
  add_cell_ends(table);
  const std::vector<double>& x = table.position().values;
  sort_rows(table, [&](std::size_t j) { return x[j]; });
  const Groups sections = equal_runs(x, 0);
  Crosswise crosswise =
      measure_crosswise(table, sections.size() <= table.rows() ? sections : Groups{}, problem);
  if (problem.is_lake) {
    across = keep_centroids(table, problem);
  } else if (const Groups strips = find_strips(table); are_short(table, strips, slack)) {
    across = merge_strips(table, strips, problem);
  } else {
    sort_rows(table, [&](std::size_t j) { return x[j]; });
    across = average_over_reaches(table, problem);
  }
  return crosswise;
}

}  // namespace

double coincidence(const std::vector<double>& sorted) {
  // They may have been computed in single precision, but far from the origin, as on a map, that
  // would be more than a cell.
  double widest = 0;
  for (std::size_t j = 1; j < sorted.size(); ++j)
    widest = std::max(widest, sorted[j] - sorted[j - 1]);
  return std::min(3e-7 * std::max(std::abs(sorted.front()), std::abs(sorted.back())),
                  std::max(3e-7 * (sorted.back() - sorted.front()), 1e-3 * widest));
}

Groups equal_runs(const std::vector<double>& sorted, double tolerance) {
  Groups groups{0};
  for (std::size_t j = 1; j < sorted.size(); ++j) {
    if (sorted[j] - sorted[groups.back()] > tolerance) groups.push_back(j);
  }
  groups.push_back(sorted.size());
  return groups;
}

std::vector<double> row_weights(const Table& table) {
  return table.has(Quantity::area) ? table.columns.at(Quantity::area).values
                                   : std::vector<double>(table.rows(), 1);
}

Crosswise reduce_channel(Table& table, const Problem& problem, const std::string& along,
                         Components& across) {
  table.format += "; a channel along " + along;
  if (!table.corners.empty()) {
    Crosswise crosswise = reduce_polygons(table, problem, across);
    crosswise.along = along;
    return crosswise;
  }
  const auto [low, high] = std::ranges::minmax(table.columns.at(Quantity::y).values);
  const bool has_cells = table.has(Quantity::dx);
  const bool is_line = low == high && !has_cells;
  Groups sections;
  if (is_line) {
    sort_rows(table, [&](std::size_t j) { return table.position().values[j]; });
    sections.resize(table.rows() + 1);
    std::iota(sections.begin(), sections.end(), 0);
  } else {
    sections = find_sections(table);
    if (!has_cells) refuse_holes(table, sections);
  }
  const bool lines_up = is_line || has_cells || are_cross_sections(table, sections);
  const bool is_wide = lines_up && sections.size() <= table.rows();
  Crosswise crosswise = measure_crosswise(table, is_wide ? sections : Groups{}, problem);
  crosswise.along = along;
  if (is_wide || !lines_up) table.format += fmt::format(", averaged from {} points", table.rows());
  if (has_cells) {
    add_cell_ends(table);
    across = merge_strips(table, find_strips(table), problem);
  } else if (lines_up) {
    across = measure_across(table, sections, problem);
    if (is_wide) merge_groups(table, sections);
  } else {
    across = average_over_reaches(table, problem);
  }
  return crosswise;
}

}  // namespace stepwell::readers::detail

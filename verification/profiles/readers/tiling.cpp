// Whether cells cover a rectangle exactly once.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"

namespace stepwell::readers::detail {
namespace {

constexpr const char* kOverlap = "its cells overlap";
constexpr const char* kUncovered = "the mesh does not cover the domain";

Position slack_of(const Table& table, const Domain& domain) {
  return {position_slack(table.columns.at(Quantity::x), domain.x),
          position_slack(table.columns.at(Quantity::y), *domain.y)};
}

std::string domain_words(const Domain& domain) {
  return fmt::format("--domain {},{},{},{}", domain.x.from, domain.x.to, domain.y->from,
                     domain.y->to);
}

/// For each place, the index of the first one that equals it.
template <class PlaceOf>
std::vector<std::uint32_t> first_equals(std::size_t count, const PlaceOf& place) {
  std::vector<std::uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::uint32_t one, std::uint32_t other) {
    const Position a = place(one);
    const Position b = place(other);
    return a.x != b.x ? a.x < b.x : a.y != b.y ? a.y < b.y : one < other;
  });
  std::vector<std::uint32_t> first(count);
  for (std::size_t k = 0, start = 0; k < count; ++k) {
    const Position own = place(order[k]);
    const Position earlier = place(order[start]);
    if (own.x != earlier.x || own.y != earlier.y) start = k;
    first[order[k]] = order[start];
  }
  return first;
}

/// A column of one or two short numbers claims no rounding. But an area such as 0.027778 that does
/// not go into the domain's a whole number of times is taken for rounded, to three digits or more.
double area_rounding(const Column& area, const Domain& domain) {
  if (area.rounding > 0) return area.rounding;
  const auto goes_into = [](double part, double whole) {
    return std::abs(std::remainder(whole, part)) <= 1e-13 * whole;
  };
  const double least = std::ranges::min(area.values);
  if (goes_into(least, domain.size())) return 0;
  for (const int digits : {3, 4, 5}) {
    const double unit = std::pow(10, std::floor(std::log10(least)) + 1 - digits);
    if (std::ranges::all_of(area.values, [&](double own) { return goes_into(unit, own); }))
      return unit / 2;
  }
  return 0;
}

/// The sum may be off by each area's rounding, and by a strip along the sides where the solver put
/// them in single precision.
void compare_total_area(const Table& table, const Domain& domain) {
  const Column& area = table.columns.at(Quantity::area);
  const double total = std::accumulate(area.values.begin(), area.values.end(), 0.0);
  Position strip = slack_of(table, domain);
  if (table.corners.empty() &&
      !table.are_nodes) {  // the digits of a centre have no part in its area
    strip.x -= table.columns.at(Quantity::x).rounding;
    strip.y -= table.columns.at(Quantity::y).rounding;
  }
  double slack = 2 * (strip.x * domain.y->length() + strip.y * domain.x.length());
  const double rounding = area_rounding(area, domain);
  // That is the largest area's. Two digits leave any within a twentieth of itself.
  for (const double own : area.values) slack += std::min(rounding, own / 20);
  if (std::abs(total - domain.size()) <= slack) return;
  const bool is_short = total < domain.size();
  throw InputError(fmt::format(
      "{}: {}: the areas of its {} cells sum to {:.9g}, but that of {} is {:.9g}{}{}", table.origin,
      is_short ? kUncovered : kOverlap, table.rows(), total, domain_words(domain), domain.size(),
      is_short ? "; is the file truncated, or has the mesh a hole?" : "", table.domain_hint));
}

/// Anticlockwise polygons cover every place equally often if each edge within the domain is run
/// through once each way. Their total area then says how often. False if some edge is not, but that
/// may be for a hanging node, as in a quadtree.
bool are_edges_paired(const Table& table, const Domain& domain) {
  const std::vector<Position>& corners = table.corners;
  std::vector<std::uint64_t> edges;  // the lower corner, the higher, and a bit for the direction
  {
    const auto names = first_equals(corners.size(), [&](std::size_t k) { return corners[k]; });
    edges.reserve(corners.size());
    for (std::size_t k = 0, row = 0; k < corners.size(); ++k) {
      const bool is_last = k + 1 == table.first_corner[row + 1];
      const std::uint64_t from = names[k];
      const std::uint64_t to = names[is_last ? table.first_corner[row++] : k + 1];
      edges.push_back(std::min(from, to) << 32U | std::max(from, to) << 1U | (from < to ? 1U : 0U));
    }
  }
  std::ranges::sort(edges);
  const Position slack = slack_of(table, domain);
  const auto is_on_side = [](double one, double other, const Extent& extent, double margin) {
    return std::max(one, other) <= extent.from + margin ||
           std::min(one, other) >= extent.to - margin;
  };
  const auto ends = [&](std::uint64_t edge) {
    return std::pair(corners[edge >> 32U], corners[(edge & 0xFFFFFFFFU) >> 1U]);
  };
  if (const auto twin = std::ranges::adjacent_find(edges); twin != edges.end()) {
    const auto [from, to] = ends(*twin);
    throw InputError(fmt::format("{}: {}: two {}s lie on one side of the edge from {} to {}",
                                 table.origin, kOverlap, table.shape(), point_text(from),
                                 point_text(to)));
  }
  for (std::size_t k = 0; k < edges.size(); ++k) {
    if (k + 1 < edges.size() && edges[k] >> 1U == edges[k + 1] >> 1U) {
      ++k;
      continue;
    }
    const auto [from, to] = ends(edges[k]);
    if (is_on_side(from.x, to.x, domain.x, slack.x) || is_on_side(from.y, to.y, *domain.y, slack.y))
      continue;
    if (!table.has_only_triangles()) return false;
    const std::vector<double>& area = table.columns.at(Quantity::area).values;
    const bool is_over = std::accumulate(area.begin(), area.end(), 0.0) > domain.size();
    throw InputError(fmt::format(
        "{}: {}: the edge from {} to {} belongs to one triangle only, and is on no side of {}",
        table.origin, is_over ? kOverlap : kUncovered, point_text(from), point_text(to),
        domain_words(domain)));
  }
  return true;
}

/// How far a cell of unknown shape may reach from its centre along an axis: a few times its size,
/// or where long cells lie in rows, from one row to the next.
double reach_along(const Table& table, Quantity axis) {
  std::vector<double> places = table.columns.at(axis).values;
  std::ranges::sort(places);
  double reach = 3 * std::sqrt(std::ranges::max(table.columns.at(Quantity::area).values));
  for (std::size_t j = 1; j < places.size(); ++j)
    reach = std::max(reach, places[j] - places[j - 1]);
  return reach + table.columns.at(axis).rounding;
}

/// Equal stretches of an axis, each several reaches long.
struct Blocks {
  Extent extent;
  double reach;
  std::size_t count = static_cast<std::size_t>(std::clamp(extent.length() / (3 * reach), 1., 256.));

  [[nodiscard]] double side() const { return extent.length() / static_cast<double>(count); }
  [[nodiscard]] std::size_t of(double place) const {
    return static_cast<std::size_t>(
        std::clamp((place - extent.from) / side(), 0.0, static_cast<double>(count - 1)));
  }
  [[nodiscard]] double middle(std::size_t k) const {
    return extent.from + (static_cast<double>(k) + 0.5) * side();
  }
  /// How much length may come in or go out, over the ends that are not the domain's.
  [[nodiscard]] double play(std::size_t k) const {
    return (k > 0 ? reach : 0) + (k + 1 < count ? reach : 0);
  }
};

/// With no shapes, a hole that an overlap makes up for shows only in the area that a block holds.
void require_even_cover(const Table& table, const Domain& domain) {
  const Blocks along{domain.x, reach_along(table, Quantity::x)};
  const Blocks across{*domain.y, reach_along(table, Quantity::y)};
  if (along.count * across.count == 1) return;
  const std::vector<double>& area = table.columns.at(Quantity::area).values;
  std::vector<double> held(along.count * across.count);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Position place = place_of(table, row);
    held[across.of(place.y) * along.count + along.of(place.x)] += area[row];
  }
  for (std::size_t k = 0; k < held.size(); ++k) {
    const std::size_t i = k % along.count;
    const std::size_t j = k / along.count;
    const auto bound = [&](double sign) {
      return (along.side() + sign * along.play(i)) * (across.side() + sign * across.play(j));
    };
    if (bound(-1) <= held[k] && held[k] <= bound(1)) continue;
    throw InputError(fmt::format(
        "{}: {}: those of its cells that lie in a block around {} have {:.3g} times its area",
        table.origin, held[k] < bound(-1) ? kUncovered : kOverlap,
        point_text({along.middle(i), across.middle(j)}), held[k] / along.side() / across.side()));
  }
}

}  // namespace

std::string point_text(const Position& place) {
  return fmt::format("({:.10g}, {:.10g})", place.x, place.y);
}

Position within(const Domain& domain, const Position& place) {
  return {std::clamp(place.x, domain.x.from, domain.x.to),
          domain.y ? std::clamp(place.y, domain.y->from, domain.y->to) : place.y};
}

Domain bounds_of(const Table& table, std::size_t row) {
  if (!table.corners.empty()) {
    const auto [left, right] = std::ranges::minmax(table.outline(row), {}, &Position::x);
    const auto [bottom, top] = std::ranges::minmax(table.outline(row), {}, &Position::y);
    return {{left.x, right.x}, Extent{bottom.y, top.y}};
  }
  const auto [x, y] = place_of(table, row);
  const double area = table.columns.at(Quantity::area).values[row];
  const double dx =
      table.has(Quantity::dx) ? table.columns.at(Quantity::dx).values[row] : std::sqrt(area);
  return {{x - dx / 2, x + dx / 2}, Extent{y - area / dx / 2, y + area / dx / 2}};
}

void require_areas(const Table& table) {
  if (!table.has(Quantity::area)) return;
  const std::vector<double>& area = table.columns.at(Quantity::area).values;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (area[row] > 0 && std::isfinite(area[row])) continue;
    throw error_at(table.origin, table.lines[row],
                   fmt::format("the cell at {} has no area: it is {}, and must be positive",
                               point_text(place_of(table, row)), area[row]));
  }
}

void require_inside(const Table& table, const Domain& domain) {
  const Position slack = slack_of(table, domain);
  const bool has_shapes = !table.corners.empty() || table.has(Quantity::dy);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Position place = place_of(table, row);
    const auto [x, y] =
        has_shapes ? bounds_of(table, row) : Domain{{place.x, place.x}, Extent{place.y, place.y}};
    if (x.from >= domain.x.from - slack.x && x.to <= domain.x.to + slack.x &&
        y->from >= domain.y->from - slack.y && y->to <= domain.y->to + slack.y)
      continue;
    throw error_at(table.origin, table.lines[row],
                   fmt::format("the mesh reaches beyond the domain: the {} {} is outside {} (leave "
                               "out any ghost cells){}",
                               has_shapes ? "edge of the cell at" : "point", point_text(place),
                               domain_words(domain), table.domain_hint));
  }
}

void refuse_repeats(const Table& table) {
  const std::vector<double>& x = table.columns.at(Quantity::x).values;
  const std::vector<double>& y = table.columns.at(Quantity::y).values;
  const auto first =
      first_equals(table.rows(), [&](std::size_t k) { return Position(x[k], y[k]); });
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (first[row] == row) continue;
    throw error_at(table.origin, table.lines[row],
                   fmt::format("{}: the one at {} is repeated from line {}; give one row for each "
                               "cell, at one time, with digits enough to tell them apart",
                               kOverlap, point_text({x[row], y[row]}), table.lines[first[row]]));
  }
}

void require_tiling(const Table& table, const Domain& domain) {
  if (table.corners.empty()) refuse_repeats(table);
  const bool is_even = !table.corners.empty() && are_edges_paired(table, domain);
  compare_total_area(table, domain);
  if (!is_even && !table.has(Quantity::dy)) require_even_cover(table, domain);
}

}  // namespace stepwell::readers::detail

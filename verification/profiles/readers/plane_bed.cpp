// Compares a file's bed with the problem's, cell by cell in the plane.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"

namespace stepwell::readers::detail {
namespace {

using BedLevel = std::function<double(const Position&)>;

/// Two rows that no one datum suits.
struct BedClash {
  std::size_t row;
  std::size_t other;
};

/// The datums on which a row's bed is the problem's somewhere near it. The search ends once they
/// include all of `wanted`, which for most rows is at once.
Extent datums_of(const Table& table, std::size_t row, const BedLevel& level, const Extent& wanted) {
  const Column& bed = table.columns.at(Quantity::b);
  const double own = bed.values[row];
  const Position centre = place_of(table, row);
  Extent datums{HUGE_VAL, -HUGE_VAL};
  const auto suffices = [&](const Position& place) {
    const double exact = level(place);
    // Besides printing, the bed may have been held in single precision.
    const double slack = 1.25 * bed.rounding + 3e-7 * (std::abs(own) + std::abs(exact));
    datums = {std::min(datums.from, own - exact - slack), std::max(datums.to, own - exact + slack)};
    return datums.from <= wanted.from && wanted.to <= datums.to;
  };
  if (suffices(centre)) return datums;
  const Domain cell = bounds_of(table, row);
  constexpr std::array kSides{-1.5, 1.5, 0.0, -1.0, 1.0, -0.5, 0.5};
  for (const double across : kSides) {
    for (const double along : kSides) {
      if (suffices({centre.x + along * cell.x.length(), centre.y + across * cell.y->length()}))
        return datums;
    }
  }
  return datums;
}

std::optional<BedClash> find_clash(const Table& table, const BedLevel& level) {
  const std::vector<double>& bed = table.columns.at(Quantity::b).values;
  Extent common{-HUGE_VAL, HUGE_VAL};
  std::size_t sets_lowest = 0;
  std::size_t sets_highest = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (std::isnan(bed[row])) continue;
    if (std::isinf(bed[row])) return BedClash{row, row == 0 ? table.rows() - 1 : 0};
    const Extent own = datums_of(table, row, level, common);
    if (own.to < common.from) return BedClash{row, sets_lowest};
    if (own.from > common.to) return BedClash{row, sets_highest};
    if (own.from > common.from) sets_lowest = row;
    if (own.to < common.to) sets_highest = row;
    common = {std::max(common.from, own.from), std::min(common.to, own.to)};
  }
  return std::nullopt;
}

}  // namespace

void compare_plane_bed(const Table& table, const Problem& problem) {
  if (!table.has(Quantity::b)) return;
  const Domain& domain = problem.domain;
  const BedLevel level = [&](const Position& place) { return problem.bed(within(domain, place)); };
  const std::optional<BedClash> clash = find_clash(table, level);
  if (!clash) return;
  const bool is_square = domain.y && domain.y->from == domain.x.from && domain.y->to == domain.x.to;
  if (is_square && !find_clash(table, [&](const Position& place) {
        return level({place.y, place.x});
      })) {
    throw InputError(table.origin +
                     ": x and y are swapped: its bed is the problem's only the other way round. "
                     "Exchange them, and the two discharges, with --columns");
  }
  const std::vector<double>& bed = table.columns.at(Quantity::b).values;
  const Position here = place_of(table, clash->row);
  const Position there = place_of(table, clash->other);
  throw bed_contradiction(table, clash->row, point_text(here), point_text(there),
                          bed[clash->row] - bed[clash->other], level(here) - level(there));
}

}  // namespace stepwell::readers::detail

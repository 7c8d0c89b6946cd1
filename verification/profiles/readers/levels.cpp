// The depth, the surface and the bed: gives the first from the others, and checks them all.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"

namespace stepwell::readers::detail {
namespace {

/// On a line, a row's y plays no part.
Position place_in(const Problem& problem, const Table& table, std::size_t row) {
  return problem.domain.y ? within(problem.domain, place_of(table, row))
                          : Position(table.position().values[row]);
}

/// A bed that is the problem's to the last bit is short for being exact, not for being rounded.
void trust_exact_bed(Table& table, const Problem& problem) {
  Column& bed = table.columns.at(Quantity::b);
  const std::vector<double>& x = table.position().values;
  const double relief = std::ranges::max(bed.values) - std::ranges::min(bed.values);
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (std::ranges::count(problem.steps, x[j]) > 0) continue;
    if (!(std::abs(bed.values[j] - problem.bed(place_in(problem, table, j))) <= 1e-14 * relief))
      return;
  }
  bed.rounding = 0;
}

/// A run that blows up swings, or ends in NaN. It does not sink a tenth of the domain, at an end.
void refuse_buried_surface(const Table& table, const Column& h, const Problem& problem) {
  const std::vector<double>& x = table.position().values;
  const double reach = problem.domain.x.length() / 10;
  for (const double end : {problem.domain.x.from, problem.domain.x.to}) {
    std::size_t near = 0;
    std::size_t buried = 0;
    for (std::size_t j = 0; j < x.size(); ++j) {
      if (std::abs(x[j] - end) > reach) continue;
      ++near;
      if (h.values[j] < 0 && std::isfinite(h.values[j])) ++buried;
    }
    if (near < 2 || buried < near || problem.initial(end).h == 0) continue;
    throw InputError(
        fmt::format("{}: its surface lies under {} all along the end at x = {}; {}", table.origin,
                    table.has(Quantity::b) ? "its bed" : "the problem's bed", end,
                    table.has(Quantity::b)
                        ? "both must count upward, from one datum"
                        : "if it counts from another datum, write the depth or the bed too"));
  }
}

/// In the plane, a surface under the problem's bed may be over the solver's. One under the file's
/// own bed is a negative depth, unless it is so nearly wherever there should be water.
void refuse_buried_plane(const Table& table, const Column& h, const Problem& problem) {
  const auto lowest = std::ranges::min_element(h.values);
  if (!std::ranges::all_of(h.values, [](double one) { return std::isfinite(one); }) || *lowest >= 0)
    return;
  if (!table.has(Quantity::b)) {
    const auto row = static_cast<std::size_t>(lowest - h.values.begin());
    throw error_at(table.origin, table.lines[row],
                   fmt::format("its surface lies {:.3g} under the problem's bed at {}; write the "
                               "depth, or the solver's own bed too",
                               -*lowest, point_text(place_of(table, row))));
  }
  std::size_t wet = 0;
  std::size_t buried = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (problem.initial(place_in(problem, table, row)).h == 0) continue;
    ++wet;
    if (h.values[row] < 0) ++buried;
  }
  if (10 * buried <= 9 * wet) return;
  throw InputError(table.origin +
                   ": its surface lies under its bed nearly everywhere; both must count upward, "
                   "from one datum");
}

/// How far the rounding of x and y may have moved the problem's bed, away from its steps.
double bed_rounding_by_place(const Table& table, const Problem& problem) {
  const double along = table.columns.at(Quantity::x).rounding;
  const double across = table.columns.at(Quantity::y).rounding;
  double most = 0;
  for (std::size_t row = 0; row < table.rows() && along + across > 0; ++row) {
    const Position own = place_in(problem, table, row);
    const double level = problem.bed(own);
    const auto change = [&](double x, double y) {
      // A step lies on one side only.
      return std::min(
          std::abs(problem.bed(within(problem.domain, {own.x + x, own.y + y})) - level),
          std::abs(problem.bed(within(problem.domain, {own.x - x, own.y - y})) - level));
    };
    most = std::max(most, change(along, 0) + change(0, across));
  }
  return most;
}

}  // namespace

void derive_depth(Table& table, const Problem& problem) {
  if (table.has(Quantity::h)) return;
  if (table.has(Quantity::b)) trust_exact_bed(table, problem);
  Column h = std::move(table.columns.extract(Quantity::eta).mapped());
  const Column* bed = table.has(Quantity::b) ? &table.columns.at(Quantity::b) : nullptr;
  if (bed == nullptr) table.notes.emplace_back("h is its surface less the problem's bed");
  if (bed != nullptr) h.rounding += bed->rounding;
  if (bed == nullptr && problem.domain.y) h.rounding += bed_rounding_by_place(table, problem);
  const std::vector<double>& x = table.position().values;
  for (std::size_t j = 0; j < table.rows(); ++j) {
    // A row that ends on a step belongs to its left.
    const bool ends_here = table.columns.begin()->first == Quantity::x_right ||
                           (!table.has(Quantity::y) && j + 1 < x.size() && x[j] == x[j + 1]);
    const double b = bed != nullptr ? bed->values[j]
                                    : problem.bed(ends_here ? std::nextafter(x[j], -INFINITY)
                                                            : place_in(problem, table, j));
    h.values[j] -= b;
    if (h.values[j] < 0 && -h.values[j] <= h.rounding + 1e-15 * std::abs(b)) h.values[j] = 0;
  }
  if (problem.domain.y) {
    refuse_buried_plane(table, h, problem);
  } else {
    refuse_buried_surface(table, h, problem);
  }
  table.columns[Quantity::h] = std::move(h);
}

void compare_levels(Table& table) {
  auto node = table.columns.extract(Quantity::eta);
  if (node.empty()) return;
  const Column& surface = node.mapped();
  const Column& h = table.columns.at(Quantity::h);
  const double deepest = std::ranges::max(h.values);
  Column implied{surface.values, surface.rounding + h.rounding};
  // The depth may have been held in single precision, and a column of two short values claims no
  // rounding, so allow for %g's six digits.
  implied.rounding += 5e-6 * deepest;
  for (std::size_t j = 0; j < table.rows(); ++j) {
    // Solvers write anything for the surface of a cell that they count as dry.
    const bool is_wet = h.values[j] > kNearlyDry * deepest && std::isfinite(surface.values[j]);
    implied.values[j] = is_wet ? surface.values[j] - h.values[j] : NAN;
  }
  if (!table.has(Quantity::b)) {
    table.columns[Quantity::b] = std::move(implied);
    table.bed_is_implied = true;
    return;
  }
  const Column& bed = table.columns.at(Quantity::b);
  for (std::size_t j = 0; j < table.rows(); ++j) {
    const double gap = std::abs(implied.values[j] - bed.values[j]);
    if (!(gap > implied.rounding + bed.rounding + 3e-7 * std::abs(bed.values[j]))) continue;
    throw error_at(
        table.origin, table.lines[j],
        fmt::format(
            "the depth, the surface and the bed contradict each other: h = {:.9g} and b = "
            "{:.9g}, but eta = {:.9g}. Say which to trust with --columns h=NAME or eta=NAME",
            h.values[j], bed.values[j], surface.values[j]));
  }
}

void compare_bed(const Table& table, const Problem& problem, const std::vector<double>& x) {
  if (!table.has(Quantity::b) || table.bed_is_compared) return;
  const Column& bed = table.columns.at(Quantity::b);
  std::vector<double> exact(x.size());
  std::ranges::transform(x, exact.begin(), problem.bed);
  double drop = 0;
  for (std::size_t j = 1; j < x.size(); ++j) {
    const auto is_between = [&](double step) { return x[j - 1] < step && step <= x[j]; };
    if (std::ranges::none_of(problem.steps, is_between))
      drop = std::max(drop, std::abs(exact[j] - exact[j - 1]));
  }
  std::optional<std::size_t> first;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const auto is_beside = [&](double jump) {
      return j + 1 < x.size() && x[std::max<std::size_t>(j, 2) - 2] < jump &&
             jump <= x[std::min(j + 2, x.size() - 1)];
    };
    if (std::isnan(bed.values[j]) || (j > 0 && std::ranges::any_of(problem.jumps, is_beside)))
      continue;
    if (!first) first = j;
    const double found = bed.values[j] - bed.values[*first];
    const double expected = exact[j] - exact[*first];
    // Besides printing, the bed may have been held in single precision.
    const double slack =
        2 * (bed.rounding + drop) + 3e-7 * (std::abs(bed.values[*first]) + std::abs(expected));
    if (!(std::abs(found - expected) > slack)) continue;
    const double spacing = (x.back() - x.front()) / static_cast<double>(x.size());
    throw bed_contradiction(table, j, "x = " + place_text(x[j], spacing),
                            "x = " + place_text(x[*first], spacing), found, expected);
  }
}

InputError bed_contradiction(const Table& table, std::size_t row, const std::string& here,
                             const std::string& there, double found, double expected) {
  return error_at(
      table.origin, table.lines[row],
      fmt::format("the bed contradicts the problem: at {} {} is {:.9g} above its level at {}, not "
                  "{:.9g}. See the problem's bed, or {}",
                  here, table.bed_is_implied ? "the surface less the depth" : "it", found, there,
                  expected,
                  table.bed_is_implied ? "say which to trust with --columns h=NAME or eta=NAME"
                                       : "leave the column out with --columns"));
}

void settle_doubtful_bed(Table& table, const Problem& problem, const std::vector<double>& x) {
  const Column& bed = table.columns.at(Quantity::b);
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double exact = problem.bed(problem.domain.y ? place_in(problem, table, j) : x[j]);
    if (std::abs(bed.values[j] - exact) <= 2 * bed.rounding + 3e-7 * std::abs(exact)) continue;
    table.columns.erase(Quantity::b);
    return;
  }
}

}  // namespace stepwell::readers::detail

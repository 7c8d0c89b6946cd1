// Measures what the means over a channel's sections hide.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {
namespace {

using Numbers = std::span<const double>;

Numbers group_of(const std::vector<double>& values, const Groups& groups, std::size_t k) {
  return Numbers(values).subspan(groups[k], groups[k + 1] - groups[k]);
}

/// Of the values that are numbers.
double range_of(Numbers values) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const double value : values) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  return std::max(high - low, 0.0);
}

/// How far values in increasing x are from only rising or only falling. Up to a crest, no flow that
/// depends on x alone has any of this, however steep or curved it is.
double backtracking(Numbers x, Numbers values) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  double rise = 0;
  double fall = 0;
  for (std::size_t begin = 0, end = 0; begin < x.size(); begin = end) {
    for (; end < x.size() && x[end] == x[begin]; ++end) {
      low = std::min(low, values[end]);
      high = std::max(high, values[end]);
    }
    for (std::size_t j = begin; j < end; ++j) {
      rise = std::max(rise, values[j] - low);
      fall = std::max(fall, high - values[j]);
    }
  }
  return std::min(rise, fall);
}

/// The mean distance of values from their straight line in x, which is their mean if x is one.
double distance_from_line(Numbers x, Numbers values, Numbers weights) {
  double total = 0;
  for (const double weight : weights) total += weight;
  const auto mean = [&](const auto& term) {
    double sum = 0;
    for (std::size_t j = 0; j < x.size(); ++j) sum += weights[j] / total * term(j);
    return sum;
  };
  // Counting from the first point leaves equal values no distance at all.
  const double centre = mean([&](std::size_t j) { return x[j] - x[0]; });
  const double level = mean([&](std::size_t j) { return values[j] - values[0]; });
  const auto run = [&](std::size_t j) { return x[j] - x[0] - centre; };
  const auto rise = [&](std::size_t j) { return values[j] - values[0] - level; };
  const double spread = mean([&](std::size_t j) { return run(j) * run(j); });
  const double slope =
      spread > 0 ? mean([&](std::size_t j) { return run(j) * rise(j); }) / spread : 0;
  return mean([&](std::size_t j) { return std::abs(rise(j) - slope * run(j)); });
}

std::vector<double> variation(const Table& table, Quantity quantity, const Groups& groups,
                              const std::vector<double>& weights) {
  std::vector<double> result;
  for (std::size_t k = 0; k + 1 < groups.size(); ++k) {
    const Numbers x = group_of(table.columns.at(Quantity::x).values, groups, k);
    const Numbers values = group_of(table.columns.at(quantity).values, groups, k);
    result.push_back(std::min(distance_from_line(x, values, group_of(weights, groups, k)),
                              backtracking(x, values)));
  }
  return result;
}

/// The problem's own bed may differ within a group by its drop between the groups on either side: a
/// solver may average it over a cell, or over the triangles around a corner.
void refuse_uneven_bed(const Table& table, const Groups& groups, const Problem& problem) {
  if (!table.has(Quantity::b) || table.bed_is_doubtful || table.bed_is_compared) return;
  const std::vector<double>& x = table.columns.at(Quantity::x).values;
  const Column& bed = table.columns.at(Quantity::b);
  std::vector<double> exact(x.size());
  std::ranges::transform(x, exact.begin(), [&](double place) {
    return problem.bed(std::clamp(place, problem.domain.x.from, problem.domain.x.to));
  });
  for (std::size_t k = 0; k + 1 < groups.size(); ++k) {
    const Numbers own = group_of(bed.values, groups, k);
    const double uneven = backtracking(group_of(x, groups, k), own);
    const std::size_t from = groups[std::max<std::size_t>(k, 1) - 1];
    const std::size_t to = groups[std::min(k + 2, groups.size() - 1)];
    double height = 0;
    for (const double value : own) height = std::max(height, std::abs(value));
    // Equal values may print one unit apart, and may have been held in single precision.
    if (uneven <= 2.5 * bed.rounding + 3e-7 * height +
                      range_of(Numbers(exact).subspan(from, to - from)) +
                      stepwell::detail::kRunRounding * problem.domain.x.length()) {
      continue;
    }
    throw error_at(
        table.origin, table.lines[groups[k]],
        fmt::format(
            "the bed contradicts the problem: {} varies across the channel by {:.3g} "
            "at x = {}, but the problem's is the same from bank to bank",
            table.bed_is_implied ? "the surface less the depth" : "it", uneven,
            place_text(x[groups[k]], (x.back() - x.front()) / static_cast<double>(groups.size()))));
  }
}

double widest_range(const Column& column, const Groups& sections) {
  double widest = 0;
  for (std::size_t k = 0; k + 1 < sections.size(); ++k)
    widest = std::max(widest, range_of(group_of(column.values, sections, k)));
  return widest;
}

/// What rounding can explain of a range of h and of a discharge.
State<double> crosswise_noise(const Table& table, const Problem& problem) {
  const Column& h = table.columns.at(Quantity::h);
  const double deepest = std::ranges::max(h.values);
  // Equal values may print one unit apart, which is twice their rounding.
  const double noise = 2.5 * h.rounding + stepwell::detail::kRunRounding * deepest;
  // Still water prints its discharge to any smallness, so the depth sets the scale.
  return {noise, 2.5 * table.columns.at(Quantity::m).rounding +
                     noise * std::sqrt(problem.physics.gravity * deepest)};
}

double transverse_noise(const Table& table, const Problem& problem) {
  return std::max(crosswise_noise(table, problem).m, table.columns.at(Quantity::my).rounding);
}

}  // namespace

Crosswise measure_crosswise(const Table& table, const Groups& sections, const Problem& problem) {
  Crosswise result;
  if (!sections.empty()) {
    const State<double> range{widest_range(table.columns.at(Quantity::h), sections),
                              widest_range(table.columns.at(Quantity::m), sections)};
    const State<double> noise = crosswise_noise(table, problem);
    result.variation = range;
    result.is_defect = range.h > noise.h || range.m > noise.m;
  }
  if (table.has(Quantity::my)) {
    const auto [low, high] = std::ranges::minmax(table.columns.at(Quantity::my).values);
    result.discharge = std::max(std::abs(low), std::abs(high));
    result.is_defect |= *result.discharge > transverse_noise(table, problem);
  }
  return result;
}

Components measure_across(const Table& table, const Groups& groups, const Problem& problem) {
  Components across;
  const std::vector<double> weights = row_weights(table);
  if (groups.size() <= table.rows()) {
    refuse_uneven_bed(table, groups, problem);
    across[Component::h_across] = {variation(table, Quantity::h, groups, weights),
                                   table.columns.at(Quantity::h).rounding};
    across[Component::m_across] = {variation(table, Quantity::m, groups, weights),
                                   table.columns.at(Quantity::m).rounding};
  }
  if (!table.has(Quantity::my)) return across;
  Values& transverse = across[Component::my] = {{}, transverse_noise(table, problem)};
  const std::vector<double>& flow = table.columns.at(Quantity::my).values;
  for (std::size_t k = 0; k + 1 < groups.size(); ++k) {
    double total = 0;
    double sum = 0;
    for (std::size_t j = groups[k]; j < groups[k + 1]; ++j) {
      total += weights[j];
      sum += weights[j] * std::abs(flow[j]);
    }
    transverse.of_cell.push_back(sum / total);
  }
  return across;
}

}  // namespace stepwell::readers::detail

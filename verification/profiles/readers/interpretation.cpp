// From a file's numbers to a profile of the problem.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail {
namespace {

/// Replaces a velocity, if the table has one, by its discharge.
void multiply_by_depth(Table& table, Quantity velocity, Quantity discharge) {
  auto node = table.columns.extract(velocity);
  if (node.empty()) return;
  const Column& h = table.columns.at(Quantity::h);
  Column& flow = table.columns[discharge] = {std::move(node.mapped().values)};
  for (std::size_t j = 0; j < table.rows(); ++j) {
    double& value = flow.values[j];
    if (h.values[j] > 0) {
      flow.rounding = std::max(flow.rounding,
                               h.values[j] * node.mapped().rounding + std::abs(value) * h.rounding);
    }
    // A dry cell's velocity is 0/0, and whatever stands for it carries no water.
    value = h.values[j] == 0 ? 0 : h.values[j] * value;
  }
}

/// A depth is often a level less a bed, and so carries their rounding, which may take it below 0.
void clear_rounded_depths(Table& table, const Problem& problem) {
  constexpr double kRoundings = 8 * std::numeric_limits<double>::epsilon();
  std::vector<double>& h = table.columns.at(Quantity::h).values;
  double deepest = 0;
  for (const double depth : h) deepest = std::isfinite(depth) ? std::max(deepest, depth) : deepest;
  for (std::size_t j = 0; j < h.size(); ++j) {
    if (!(h[j] < 0)) continue;
    const Position place = problem.domain.y ? place_of(table, j) : table.position().values[j];
    if (!std::isfinite(place.x)) continue;
    const double bed = std::abs(problem.bed(within(problem.domain, place)));
    if (-h[j] <= kRoundings * (deepest + bed)) h[j] = 0;
  }
}

/// Leaves h and m, which is 0 if the file has no flow. Throws UnstableSolution.
void derive_states(Table& table, const Problem& problem) {
  derive_depth(table, problem);
  clear_rounded_depths(table, problem);
  const bool has_velocity = table.has(Quantity::u);
  const std::vector<double>& h = table.columns.at(Quantity::h).values;
  std::vector<double>& flow = table.columns[has_velocity ? Quantity::u : Quantity::m].values;
  flow.resize(table.rows());
  const auto where = [&](std::size_t j) {
    return problem.domain.y ? point_text(place_of(table, j))
                            : fmt::format("x = {:.12g}", table.position().values[j]);
  };
  for (std::size_t j = 0; j < table.rows(); ++j) {
    const double m = !has_velocity ? flow[j] : h[j] == 0 ? 0 : h[j] * flow[j];
    if (h[j] >= 0 && std::isfinite(h[j]) && std::isfinite(m)) continue;
    throw UnstableSolution(fmt::format(
        "{}:{}: {} in row {} of {}, at {}: h = {}, {} = {}", table.origin, table.lines[j],
        h[j] < 0 ? "a negative depth" : "a value that is not finite", j + 1, table.rows(), where(j),
        h[j], has_velocity ? "u" : name(Component::mx, problem.domain.dimensions()), flow[j]));
  }
  multiply_by_depth(table, Quantity::u, Quantity::m);
  multiply_by_depth(table, Quantity::v, Quantity::my);
  for (std::size_t j = 0; table.has(Quantity::my) && j < table.rows(); ++j) {
    if (std::isfinite(table.columns.at(Quantity::my).values[j])) continue;
    throw UnstableSolution(fmt::format(
        "{}:{}: a {} that is not finite in row {} of {}, at {}", table.origin, table.lines[j],
        problem.domain.y ? "flow in y" : "transverse flow", j + 1, table.rows(), where(j)));
  }
}

void compare_friction(const Table& table, const Problem& problem) {
  if (!table.friction) return;
  const auto& [words, coefficient, law] = *table.friction;
  const Friction& own = problem.physics.friction;
  const auto agrees = [&own, named = law](double value) {
    // A coefficient is chosen, not computed, so all its digits count.
    return std::abs(value - own.coefficient) <= 1e-6 * own.coefficient &&
           (value == 0 || named == own.law);
  };
  if (coefficient ? agrees(coefficient->value) : own.coefficient > 0) return;
  constexpr std::array kNames{"Manning's n", "Darcy-Weisbach's f", "Chezy's C", "a linear drag k"};
  throw InputError(fmt::format(
      "{}: the friction contradicts the problem: the file says {}, but the problem has {}",
      table.origin, words,
      own.coefficient > 0
          ? fmt::format("{} = {}", kNames.at(static_cast<std::size_t>(own.law)), own.coefficient)
          : "no friction"));
}

/// The time that the file states, if it is not the problem's and may be another.
std::optional<double> compare_time(const Snapshot& snapshot, const Table& table,
                                   const Problem& problem, const ReadOptions& options) {
  if (!snapshot.time || problem.is_steady || snapshot.time->matches(problem.time))
    return std::nullopt;
  if (options.allows_other_time) return snapshot.time->value;
  throw InputError(
      fmt::format("{}: the time contradicts the problem: the file is at t = {}, but --time is {}",
                  table.origin, snapshot.time->value, problem.time));
}

void compare_count(const Snapshot& snapshot, const Table& table) {
  if (snapshot.cells && table.rows() < *snapshot.cells) {
    throw InputError(
        fmt::format("{}: the file is truncated: it announces {} cells, but has {} rows",
                    table.origin, *snapshot.cells, table.rows()));
  }
}

/// For a file whose only position is y.
void adopt_y_as_x(Table& table, const ReadOptions& options) {
  if (options.along == "x") throw InputError(table.origin + ": has no x, but --along is x");
  const bool has_flow_in_y = table.has(Quantity::my) || table.has(Quantity::v);
  if (has_flow_in_y) {
    table.columns.erase(Quantity::m);
    table.columns.erase(Quantity::u);
  }
  for (const auto& [from, to] : {std::pair{Quantity::y, Quantity::x},
                                 {Quantity::my, Quantity::m},
                                 {Quantity::v, Quantity::u}}) {
    if (auto node = table.columns.extract(from)) table.columns[to] = std::move(node.mapped());
  }
}

Snapshot keep_due_snapshot(Table& table, const Problem& problem, const ReadOptions& options) {
  return keep_one_snapshot(table,
                           options.block.empty() && problem.is_steady ? "last" : options.block,
                           problem.time, problem.domain.y.has_value());
}

/// Whether the table has a flow along x. Notes it if not.
bool check_for_flow(Table& table) {
  if (table.has(Quantity::m) || table.has(Quantity::u)) return true;
  table.notes.emplace_back(
      "it gives no discharge or velocity, so only h is judged: the errors of m, the spike and "
      "the balance of momentum are left out");
  return false;
}

/// Moves the table's values to a field that has its cells, which `layout` describes.
Reading finish_reading(Table& table, Field field, const MeshLayout& layout, bool has_discharge,
                       const Problem& problem, const ReadOptions& options) {
  if (layout.nodes && options.sampling == Sampling::averages) {
    throw InputError(table.origin +
                     ": its rows are nodes, which hold no cell averages; drop --average");
  }
  const auto take = [&](Quantity quantity, Component component) {
    Column& column = table.columns.at(quantity);
    field.components[component] = {std::move(column.values), column.rounding};
  };
  take(Quantity::h, Component::h);
  if (has_discharge) take(Quantity::m, Component::mx);
  if (has_discharge && problem.domain.y) take(Quantity::my, Component::my);
  if (!has_discharge) field.components.erase(Component::m_across);
  if (problem.is_lake && table.has(Quantity::b) && !table.bed_is_implied)
    take(Quantity::b, Component::bed);
  field.sampling = options.sampling.value_or(table.sampling.value_or(Sampling::points));
  const bool are_points = field.sampling == Sampling::points;
  if (!are_points && problem.domain.y && field.cells.width.empty() && field.cells.corners.empty()) {
    table.notes.emplace_back(
        "its cells' shapes are unknown, so each exact mean is over a square of the cell's area");
  }
  return {profile_of(std::move(field)),
          fmt::format("{}; {}; {}", table.format, layout.words,
                      are_points ? "point values" : "cell averages"),
          std::move(table.notes)};
}

Reading interpret_on_line(Table& table, const Problem& problem, const ReadOptions& options) {
  drop_false_y(table);
  // On a line a column named area may be a cross-section's, so only cells of known shape keep
  // theirs.
  if (table.corners.empty() && !table.has(Quantity::dx)) table.columns.erase(Quantity::area);
  ReadOptions turned = options;
  const bool is_lone_y = table.columns.begin()->first >= Quantity::h;
  if (is_lone_y) {
    adopt_y_as_x(table, options);
    turned.along.clear();
  }
  const Snapshot snapshot = keep_due_snapshot(table, problem, options);
  const std::string along = orient_channel(table, problem, turned);
  if (table.averaged_along.contains(along == "y" || is_lone_y ? Quantity::y : Quantity::x))
    table.sampling = Sampling::averages;
  order_rows(table);
  const bool has_discharge = check_for_flow(table);
  // First, since a run that blows up often stops early.
  derive_states(table, problem);
  const std::optional<double> reached = compare_time(snapshot, table, problem, options);
  compare_count(snapshot, table);
  compare_levels(table);
  Field field;
  std::optional<Crosswise> crosswise;
  if (!along.empty()) crosswise = reduce_channel(table, problem, along, field.components);
  Placement placement = place(table, problem);
  if (table.bed_is_doubtful) settle_doubtful_bed(table, problem, placement.x);
  compare_bed(table, problem, placement.x);
  const MeshLayout layout{
      fmt::format("{} {} {}", placement.x.size(), placement.uniform ? "uniform" : "non-uniform",
                  placement.nodes ? "nodes" : "cells"),
      placement.nodes};
  field.cells = {std::move(placement.x), std::move(placement.width)};
  Reading reading =
      finish_reading(table, std::move(field), layout, has_discharge, problem, options);
  reading.crosswise = std::move(crosswise);
  reading.profile.reached = reached;
  return reading;
}

Reading interpret_in_plane(Table& table, const Problem& problem, const ReadOptions& options) {
  using enum Quantity;
  if (!options.along.empty())
    throw InputError("--along: is for a problem in one dimension, and this one has two");
  require_plane(table);
  const bool has_y_flow = table.has(my) || table.has(v);
  if (has_y_flow != (table.has(m) || table.has(u))) {
    throw InputError(fmt::format(
        "{0}: gives a flow in {1} but none in {2}; add m{2}, or name it with --columns m{2}=NAME. "
        "To judge the depth alone, list the columns without the flow",
        table.origin, has_y_flow ? "y" : "x", has_y_flow ? "x" : "y"));
  }
  const Snapshot snapshot = keep_due_snapshot(table, problem, options);
  if (table.rows() > kMostRows)
    throw InputError(fmt::format("{}: more than {} cells", table.origin, kMostRows));
  compare_count(snapshot, table);
  const MeshLayout layout = place_in_plane(table, problem.domain);
  if (table.averaged_along.size() == 2) table.sampling = Sampling::averages;
  const bool has_discharge = check_for_flow(table);
  // Before the time, since a run that blows up often stops early.
  derive_states(table, problem);
  const std::optional<double> reached = compare_time(snapshot, table, problem, options);
  compare_levels(table);
  if (table.bed_is_doubtful) settle_doubtful_bed(table, problem, table.position().values);
  compare_plane_bed(table, problem);
  Reading reading =
      finish_reading(table, {take_cells(table), {}}, layout, has_discharge, problem, options);
  reading.profile.reached = reached;
  return reading;
}

}  // namespace

void drop_false_y(Table& table) {
  if (table.has(Quantity::y) && table.columns.begin()->first < Quantity::h &&
      table.corners.empty() &&
      !std::ranges::all_of(table.columns.at(Quantity::y).values,
                           [](double y) { return std::isfinite(y); })) {
    std::erase_if(table.columns, [](const auto& entry) { return entry.first >= Quantity::y; });
  }
}

Reading interpret(Table table, const Problem& problem, const ReadOptions& options) {
  compare_friction(table, problem);
  convert_units(table, problem);
  return problem.domain.y ? interpret_in_plane(table, problem, options)
                          : interpret_on_line(table, problem, options);
}

}  // namespace stepwell::readers::detail

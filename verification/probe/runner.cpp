#include "stepwell/verification/probe/runner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/problems/equations.hpp"

namespace stepwell::probe {
namespace {

/// A hundred time steps may each round the clock and each cell. In double, guards such as
/// h + 1e-12 and `t < end - 1e-12` weigh more than that.
constexpr double kRoundings = 200;
constexpr double kLeastNoise = 1e-10;
/// Single precision loses a change under its last place, so a high level gathers few roundings.
constexpr double kHighRoundings = 16;
/// A study's channel may always be this long, as a shorter one decides little.
constexpr double kShortestStudy = 400;
/// A solver's step may be so many of those that `time_steps` counts: twice for the Courant number,
/// and twice for the front that is allowed for.
constexpr double kLongestStep = 4;

/// At a Courant number of 1/2, summed over the axes.
double time_steps(const Instance& instance) {
  constexpr int kSamples = 50;
  const Problem problem = pose(instance.problem);
  const auto [x, y] = problem.domain;
  const double gravity = problem.physics.gravity;
  // Water that comes later: rain runs off at about 1 m/s, and an inflow at twice its critical
  // celerity.
  const auto& [left, right, south, north] = problem.ends;
  double speed = problem.physics.rain > 0 ? 1 : 0;
  for (const Boundary<double>* end : {&left, &right, &south, &north})
    speed = std::max(speed, 2 * std::cbrt(gravity * std::abs(end->state.m)));
  for (int k = 0; k <= kSamples; ++k) {
    const auto [h, mx, my] = problem.initial(
        {x.from + x.length() * k / kSamples, y ? y->from + y->length() * k / kSamples : 0});
    // No signal outruns the front of a dam break, |u| + 2c.
    speed = std::max(speed, detail::signal_speed({h, std::hypot(mx, my)}, gravity) +
                                (problem.is_steady ? 0 : std::sqrt(gravity * h)));
  }
  const double per_length = static_cast<double>(instance.cells) / x.length() +
                            (y ? static_cast<double>(instance.cells_y) / y->length() : 0);
  return std::max(1.0, std::ceil(problem.time * speed * per_length / 0.5));
}

void require_physical(const Field& field) {
  const Rows rows{field};
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const auto [h, mx, my] = rows.at(j);
    if (!(h >= 0) || !std::isfinite(h) || !std::isfinite(mx) || !std::isfinite(my))
      throw UnstableSolution(fmt::format("h = {}, m = {}", h, mx));
  }
}

}  // namespace

bool takes(const Solver& solver, const std::string& placeholder) {
  return !solver.takes || solver.takes("problem") || solver.takes(placeholder);
}

Water Rows::at(std::size_t j) const {
  const auto value = [&](Component component) {
    return field.has(component) ? field[component].of_cell[j] : 0;
  };
  return {value(Component::h), value(Component::mx), value(Component::my)};
}

void Rows::require_flow() const {
  if (!field.has(Component::mx))
    throw Unmeasurable{{Grade::skipped, {}, {}, "needs a column m or u"}};
}

double Runner::noise(double height) const {
  if (is_single()) return epsilon * std::max(kRoundings, kHighRoundings * height);
  return kLeastNoise * std::max(1.0, height);
}

Sides Runner::sides_of(const Case& channel) const {
  if (!strays) return Sides::open;
  const bool has_walls = quarters % 2 == 0
                             ? takes(solver, "south_end") && takes(solver, "north_end")
                             : takes(solver, "left_end") && takes(solver, "right_end");
  return has_walls && !has_cross_flow(channel) ? Sides::walls : Sides::far;
}

Instance Runner::as_given(const Instance& instance) const {
  return in_plane && instance.cells_y == 0 ? laid(instance, quarters, sides_of(instance.problem))
                                           : instance;
}

bool Runner::fits(const Instance& instance) const {
  const std::size_t rows = instance.cells_y > 0 ? instance.cells_y : in_plane ? kChannelWidth : 1;
  return plan.max_cells == 0 || instance.cells * rows <= plan.max_cells;
}

bool Runner::affords(const Instance& instance) const {
  if (plan.max_cells == 0 || !in_plane || instance.cells_y > 0) return fits(instance);
  // A square of N cells takes 2 N^1.5 updates for a wave to cross, and a channel of n takes 4 n².
  const double longest = std::sqrt(std::pow(static_cast<double>(plan.max_cells), 1.5) / 2);
  return fits(instance) && static_cast<double>(instance.cells) <= std::max(kShortestStudy, longest);
}

std::optional<std::string> Runner::objection(const Instance& instance) const {
  if (instance.problem.problem.gravity.value() != 9.81 && !takes(solver, "gravity"))
    return "needs {gravity}";
  if (const auto why = detail::objection(solver, as_given(instance).problem))
    return why->missing.empty() ? why->message : "needs " + why->missing;
  if (!fits(instance)) return "needs more cells than --max-cells";
  return std::nullopt;
}

double Runner::updates_of(const Instance& instance) const {
  const Instance given = as_given(instance);
  return static_cast<double>(Grid{given.cells, given.cells_y}.count()) * time_steps(given);
}

Profile Runner::launch(const Instance& instance, bool from_means) {
  if (const auto why = objection(instance)) throw Unmeasurable{{Grade::skipped, {}, {}, *why}};
  const Instance given = as_given(instance);
  const auto& [posed, columns, rows] = given;
  ++runs;
  cell_updates += updates_of(instance);
  Profile profile = solver.run_probed ? solver.run_probed(posed, columns, rows, from_means)
                    : rows > 0        ? solver.run_plane(posed, columns, rows)
                                      : solver.run(posed, columns);
  require_physical(field_of(profile));
  const double time = posed.time.value();
  const double reached = profile.reached.value_or(time);
  if (!(reached > 0) ||
      (reached != time && std::abs(reached - time) > kLongestStep * time / time_steps(given))) {
    const std::string note =
        fmt::format("it says that it ran to t = {:.5g}, where {} was asked", reached, time);
    throw Unmeasurable{{Grade::fail, {}, {}, note, Cause{Part::end_time, note}}};
  }
  return profile;
}

Profile Runner::run(const Instance& instance, bool is_shown, bool from_means) {
  Profile profile = launch(instance, from_means);
  if (in_plane && instance.cells_y == 0) {
    const std::optional<double> reached = profile.reached;
    profile = folded(turned_back(*profile.plane, instance, quarters, sides_of(instance.problem)),
                     instance);
    profile.reached = reached;
  }
  if (is_shown) profiles.push_back(profile);
  return profile;
}

Rows Runner::run_rows(const Instance& instance, bool is_shown) {
  Profile profile = launch(instance, false);
  Rows rows{field_of(profile), profile.reached.value_or(instance.problem.time.value())};
  if (in_plane && instance.cells_y == 0) {
    rows.field = turned_back(std::move(rows.field), instance, quarters, sides_of(instance.problem));
    if (is_shown) profile = folded(rows.field, instance);
  }
  if (is_shown) profiles.push_back(std::move(profile));
  return rows;
}

}  // namespace stepwell::probe

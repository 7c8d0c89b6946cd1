// What real ground brings: a high datum, map coordinates, large cells, steep slopes, torrents and
// cliffs, and water that enters a dry channel.

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"

namespace stepwell::probe {
namespace {

double draw_datum(Dice& dice) { return std::round(dice.uniform(1000, 4000) * 1000) / 1000; }

/// High up, a bound is wide for a reason that no solver of that precision can avoid.
Judgement noting_rounding(Judgement judgement, const Runner& runner) {
  const bool is_rounding = judgement.status == Grade::inconclusive && judgement.measured &&
                           *judgement.measured <= judgement.bound.value_or(0);
  if (!is_rounding) return judgement;
  if (*judgement.measured <= runner.noise() && runner.printing.h <= runner.noise())
    return {Grade::pass, judgement.measured, runner.noise()};
  judgement.status = Grade::noted;
  judgement.note = fmt::format(
      "off by {:.2g} of the depth, which {} cannot avoid at this height", *judgement.measured,
      runner.is_single() ? "single precision, or so few digits," : "its printed digits");
  return judgement;
}

Judgement measure_high_lake(Runner& runner, const Instance& instance) {
  return noting_rounding(measure_rest(runner, instance), runner);
}

/// Mass gets no allowance for the height, as a depth can be kept to full precision anywhere.
Judgement measure_high_ground(Runner& runner, const Instance& instance) {
  Judgement mass = measure_mass(runner, instance);
  if (mass.status == Grade::fail) return mass;
  const double datum = instance.problem.problem.left.b.value();
  const Profile high = runner.profiles.back();
  const Profile low = runner.run({raised(instance.problem, -datum), instance.cells}, false);
  // A comparison allows ten times this.
  const double noise =
      std::max(runner.noise(), runner.noise(std::abs(datum) / Start(instance).scale.h) / 10);
  Judgement same = noting_rounding(compare_runs(instance, high, low, noise), runner);
  if (same.status == Grade::fail)
    same.note = fmt::format("on ground at {:g} m and at 0, {}", datum, same.note);
  return same.status >= mass.status ? same : mass;
}

Case shifted(Case posed, double by) {
  for (oracle::Decimal* x : {&posed.x_min, &posed.x_max, &posed.step_at})
    *x = tidy_decimal(std::round((x->value() + by) * 1e6) / 1e6);
  return posed;
}

/// The same flow, so many times as long and as slow.
Case stretched(Case posed, double factor) {
  for (oracle::Decimal* number : {&posed.x_min, &posed.x_max, &posed.step_at, &posed.time})
    *number = tidy_decimal(number->value() * factor);
  return posed;
}

Judgement measure_map(Runner& runner, const Instance& instance) {
  const double origin = instance.problem.step_at.value();
  const Instance near{shifted(instance.problem, -origin), instance.cells};
  Profile local = runner.run(near, false);
  for (double& x : local.x) x += origin;
  const double width = local.width.front();
  try {
    // Positions are rounded at their own size, and a solver may take dx from two of them.
    const double spacing = 4 * std::numeric_limits<double>::epsilon() * std::abs(origin) / width;
    Judgement judgement =
        compare_runs(instance, runner.run(instance), local, runner.noise() + spacing);
    if (judgement.status == Grade::fail)
      judgement.note = "in map coordinates and near 0, " + judgement.note;
    return judgement;
  } catch (const SolverFailure&) {
    if (runner.printing.h * std::abs(origin) < 1e-4 * width) throw;
    return {Grade::inconclusive,
            {},
            {},
            "its output cannot be read; so few digits may not tell these cells apart"};
  }
}

/// The middle of a sheet on an even slope S keeps its depth, and gains speed at g S.
double share_of_pull(Runner& runner, const Instance& instance) {
  const Start start(instance);
  const Rows rows = runner.run_rows(instance);
  rows.require_flow();
  const double slope =
      (start.bed.front() - start.bed.back()) / (start.cells.x.back() - start.cells.x.front());
  return start.mean_of(rows, 0.4, 0.6).mx /
         (start.scale.h * start.problem.physics.gravity * slope * rows.time);
}

Judgement measure_steep_slope(Runner& runner, const Instance& instance) {
  return vanishing(runner, instance, 2e-3, [&](const Instance& mesh) {
    const double share = share_of_pull(runner, mesh);
    return Miss{std::abs(share - 1),
                fmt::format("a sheet feels {:.3g} of its slope's pull", share)};
  });
}

/// Hydrostatic reconstruction sees each cell as a step, and pulls too little. That is its known
/// price, and only more than the whole pull is a fault.
Judgement measure_steep_sheet(Runner& runner, const Instance& instance) {
  constexpr double kNearlyWhole = 0.1;
  const double share = share_of_pull(runner, instance);
  const double drops = std::abs(parameter(instance.problem, "drop")) /
                       (static_cast<double>(instance.cells) * parameter(instance.problem, "depth"));
  const Grade status = std::abs(share - 1) <= kNearlyWhole ? Grade::pass
                       : share > 0 && share < 1            ? Grade::noted
                                                           : Grade::fail;
  return {status, std::abs(share - 1), kNearlyWhole,
          fmt::format(
              "where a cell drops {:.0f} depths, a sheet feels {:.0f}% of the slope's pull{}",
              drops, 100 * share,
              status == Grade::noted && share < 0.5 ? ", so runoff on such cells is far too slow"
                                                    : "")};
}

/// What passes the dam of a dam break on a dry bed.
double ritter_volume(double depth, double gravity, double time) {
  return 8.0 / 27 * depth * std::sqrt(gravity * depth) * time;
}

Judgement measure_cliff(Runner& runner, const Instance& instance) {
  /// Of the flow over a free edge, which a first-order scheme's start holds back by some per cent.
  constexpr double kLeastOverflow = 0.4;
  constexpr double kMostOfFreeFall = 1.5;
  Judgement mass = measure_mass(runner, instance);
  if (mass.status == Grade::fail) return mass;
  const Start start(instance);
  const Rows rows{field_of(runner.profiles.back())};
  const std::vector<Water> water = start.gather(rows);
  const double gravity = start.problem.physics.gravity;
  const double depth = parameter(instance.problem, "dam");
  const double celerity = std::sqrt(gravity * depth);
  const double free_fall =
      2 * celerity + std::sqrt(2 * gravity * parameter(instance.problem, "cliff"));
  double passed = 0;
  for (std::size_t j = 1; j + 1 < water.size(); ++j) {
    if (2 * j >= water.size()) passed += (water[j].h - start.water[j].h) * start.cells.size[j];
    const double speed =
        std::abs(water[j].mx) / std::max({water[j - 1].h, water[j].h, water[j + 1].h});
    if (water[j].h < std::max(0.01 * depth, runner.plan.dry_depth) ||
        speed <= kMostOfFreeFall * free_fall)
      continue;
    return {
        Grade::fail, speed / free_fall, kMostOfFreeFall,
        fmt::format("below a cliff, h = {:.3g} moves at {:.3g} m/s, where free fall gives {:.3g}",
                    water[j].h, speed, free_fall)};
  }
  const double due = ritter_volume(depth, gravity, start.problem.time);
  const bool is_free =
      start.water[water.size() / 2].h + start.bed[water.size() / 2] <= start.bed.front();
  if (!is_free || passed >= kLeastOverflow * due) return mass;
  return {Grade::fail, 1 - passed / due, 1 - kLeastOverflow,
          fmt::format("{:.3g} m2 of water should go over the cliff, and {:.3g} does", due, passed)};
}

/// A threshold of a fifth of the depth still lets this share of Ritter's discharge pass.
Judgement measure_thin_front(Runner& runner, const Instance& instance) {
  constexpr double kLeastPassed = 0.5;
  const Start start(instance);
  const Rows rows = runner.run_rows(instance);
  if (parameter(instance.problem, "walls") != 0) {
    // A solver may drop a film of 1e-6 m from each cell a few times.
    constexpr double kLostFilms = 5e-3;
    const Gain gain = gain_of(start, rows);
    return at_most(
        std::abs(gain.depth) / start.scale.h,
        kLostFilms + rows.field[Component::h].rounding / start.scale.h,
        fmt::format("a sheet {:g} m deep drains off a slope, and its mean depth changes by {:.2g}",
                    start.scale.h, gain.depth));
  }
  const double passed = start.mean_of(rows, 0.5, 1).h * start.problem.domain.x.length() / 2;
  const double due = ritter_volume(start.scale.h, start.problem.physics.gravity, rows.time);
  const double printing = rows.field[Component::h].rounding / start.scale.h;
  return unless_widened(
      at_most(std::max(0.0, 1 - passed / due), 1 - kLeastPassed + 10 * printing,
              fmt::format(
                  "from a depth of {:g} m, {:.3g} m2 should run onto the dry bed, and {:.3g} does",
                  start.scale.h, due, passed)),
      printing > 0.01, kFewDigits);
}

/// A time step that ignores the flow's own speed is many times too long here.
Judgement measure_fast_wave(Runner& runner, const Instance& instance) {
  /// The heap parts into two of half its height.
  constexpr double kMostGrowth = 2;
  const Rows rows = runner.run_rows(instance);
  const auto [low, high] = std::ranges::minmax(rows.field[Component::h].of_cell);
  const double growth =
      (high - low - 2 * rows.field[Component::h].rounding) / parameter(instance.problem, "mound");
  Judgement judgement = at_most(growth, kMostGrowth, "");
  judgement.note =
      fmt::format("on a fast stream, a wave ends with {:.2g} times its height", growth);
  return judgement;
}

bool is_sheet(const Case& posed) {
  return is_terrain(posed) && !is_plane(posed) && parameter(posed, "drop") != 0 &&
         parameter(posed, "depth") > 0 && is_uniform_terrain(reshaped(posed, {{"drop", 0}})) &&
         parameter(posed, "u") == 0;
}

bool is_quiet_dam(const Case& posed) {
  return is_riemann(posed) && !is_plane(posed) && stays_inside(posed, 0.6);
}

std::vector<Instance> draw_high_lakes(Dice& dice) {
  const auto lake = [&](Shape shape) {
    shape.insert({{"datum", draw_datum(dice)}, {"relief", dice.uniform(0.03, 0.05)}, {"walls", 1}});
    return terrain(1000, 300, shape);
  };
  return on_mesh(
      50, {lake({{"level", 0.15}}), lake({{"level", 0.2}, {"cliff", dice.uniform(20, 60)}})});
}

std::vector<Instance> draw_high_ground(Dice& dice) {
  const double h = dice.uniform(0.04, 0.08);
  const Case wet = raised(riemann({h, 0.2}, {h / 2, 0.1, h / 5}, 0.3), draw_datum(dice));
  return on_mesh(100, {wet, raised(mirrored(riemann({2 * h}, {}, 0.3)), draw_datum(dice))});
}

}  // namespace

std::vector<Criterion> terrain_criteria() {
  return {
      {.name = "high-lake",
       .claim = "A shallow lake stays at rest on high ground, and at the foot of a cliff.",
       .group = Group::terrain,
       .draw = draw_high_lakes,
       .suits = [](const Case& posed) { return pose(posed).is_lake; },
       .measure = measure_high_lake,
       .shrinks = false,
       .needs_balance = WellBalanced::any_bed},
      {.name = "high-ground",
       .claim = "Shallow water on high ground keeps its mass, and flows as at sea level.",
       .group = Group::terrain,
       .draw = draw_high_ground,
       .suits = is_quiet_dam,
       .measure = measure_high_ground,
       .least_cells = 16,
       .shrinks = false},
      {.name = "map-coordinates",
       .claim = "A flow in map coordinates is the same as near 0.",
       .group = Group::terrain,
       .draw =
           [](Dice& dice) {
             const Case flow = stretched(draw_wet(dice, 0.2, 0.5), 123.4);
             return on_mesh(100,
                            {shifted(flow, std::round(dice.uniform(4.3e6, 6e6) * 1000) / 1000)});
           },
       .suits = is_quiet_dam,
       .measure = measure_map,
       .least_cells = 16,
       .shrinks = false},
      {.name = "dry-inflow",
       .claim = "A discharge enters a dry channel.",
       .group = Group::terrain,
       .draw =
           [](Dice& dice) {
             const Case inflow = terrain(100, 10, {{"inflow", dice.uniform(0.25, 0.4)}});
             return on_mesh(100, {inflow, reshaped(inflow, {{"direction", -1}}),
                                  reshaped(inflow, {{"inflow_depth", 0.1}})});
           },
       .suits =
           [](const Case& posed) {
             return is_terrain(posed) && !is_plane(posed) && parameter(posed, "inflow") > 0;
           },
       .measure = measure_inflow,
       .least_cells = 10,
       .shrinks = false},
      {.name = "steep-slope",
       .claim = "On fine cells, water feels the whole pull of a steep slope.",
       .group = Group::terrain,
       .draw =
           [](Dice& dice) {
             return on_mesh(
                 100,
                 {terrain(2, 0.15, {{"depth", 0.2}, {"drop", dice.uniform(1.2, 1.6)}}),
                  terrain(0.05, 0.025, {{"depth", 0.005}, {"drop", -dice.uniform(0.01, 0.015)}})});
           },
       .suits = is_sheet,
       .measure = measure_steep_slope,
       .least_cells = 10,
       .shrinks = false,
       .needs_balance = WellBalanced::any_wet_bed,
       .subject = Part::bed},
      {.name = "steep-sheet",
       .claim = "A sheet thinner than a cell's drop runs downhill, no faster than it can.",
       .group = Group::terrain,
       .draw =
           [](Dice& dice) {
             return on_mesh(50,
                            {terrain(100, 3, {{"depth", 0.01}, {"drop", dice.uniform(10, 20)}})});
           },
       .suits = is_sheet,
       .measure = measure_steep_sheet,
       .least_cells = 10,
       .shrinks = false,
       .needs_balance = WellBalanced::any_bed,
       .subject = Part::bed},
      {.name = "cliff",
       .claim = "Water goes over a cliff, keeps its mass, and falls no faster than it can.",
       .group = Group::terrain,
       .draw =
           [](Dice& dice) {
             const Case fall = terrain(
                 300, 3.5, {{"cliff", dice.uniform(20, 40)}, {"dam", dice.uniform(0.5, 0.8)}});
             return on_mesh(152, {fall, reshaped(fall, {{"level", 1}})});
           },
       .suits =
           [](const Case& posed) {
             return is_terrain(posed) && !is_plane(posed) && parameter(posed, "dam") > 0 &&
                    parameter(posed, "cliff") >= 0 &&
                    is_uniform_terrain(reshaped(posed, {{"dam", 0}, {"cliff", 0}, {"level", 0}}));
           },
       .measure = measure_cliff,
       .least_cells = 20,
       .shrinks = false,
       .needs_balance = WellBalanced::any_bed,
       .subject = Part::bed},
      {.name = "thin-front",
       .claim =
           "A few millimetres of water run onto a dry bed, and drain off a slope without loss.",
       .group = Group::terrain,
       .draw =
           [](Dice& dice) {
             return on_mesh(
                 100,
                 {terrain(10, 4, {{"dam", dice.uniform(0.005, 0.008)}}),
                  terrain(10, 60,
                          {{"depth", 0.002}, {"drop", dice.uniform(0.05, 0.1)}, {"walls", 1}})});
           },
       .suits =
           [](const Case& posed) {
             return is_terrain(posed) && !is_plane(posed) &&
                    (parameter(posed, "walls") != 0
                         ? is_sheet(reshaped(posed, {{"walls", 0}}))
                         : parameter(posed, "dam") > 0 && posed.parameters.size() == 1);
           },
       .measure = measure_thin_front,
       .least_cells = 20,
       .shrinks = false,
       .needs_balance = WellBalanced::any_bed},
      {.name = "fast-flow",
       .claim = "A wave on a torrent does not grow.",
       .group = Group::terrain,
       .draw =
           [](Dice& dice) {
             const Case torrent =
                 terrain(100, 4, {{"depth", 0.1}, {"mound", 0.01}, {"u", dice.uniform(7, 9)}});
             return on_mesh(200, {torrent, reshaped(torrent, {{"direction", -1}})});
           },
       .suits =
           [](const Case& posed) {
             return is_terrain(posed) && parameter(posed, "mound") > 0 &&
                    is_uniform_terrain(reshaped(posed, {{"mound", 0}}));
           },
       .measure = measure_fast_wave,
       .least_cells = 10,
       .shrinks = false,
       .subject = Part::time_step},
      limit_criterion(
          "limit-large",
          "The limit is right in deep water, on cells of tens of metres, at over 10 m/s.",
          [](Dice& dice) {
            const double h = dice.uniform(150, 300);
            return std::vector{stretched(riemann({h}, {h * dice.uniform(0.25, 0.35)}, 0.8), 2000)};
          })};
}

}  // namespace stepwell::probe

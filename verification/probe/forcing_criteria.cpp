// Friction, rain, Coriolis, and ends that follow a series.

#include <fmt/core.h>

#include <algorithm>
#include <complex>

#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/probe/terms.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"

namespace stepwell::probe {
namespace {

constexpr std::size_t kStreamCells = 80;

struct Law {
  const char* key;
  const char* check;
  const char* words;
  double coefficient;  ///< of a natural channel
  double power;        ///< of 1/h in the force on a given discharge
};

constexpr std::array<Law, 4> kLaws{{{"manning", "friction-manning", "Manning's", 0.03, 7.0 / 3},
                                    {"darcy", "friction-darcy", "Darcy-Weisbach's", 0.08, 2},
                                    {"chezy", "friction-chezy", "Chezy's", 30, 2},
                                    {"linear_drag", "friction-linear", "the linear", 0.01, 0}}};

/// The k of dm/dt = -k m, at the start of a uniform stream.
double friction_rate(const Case& stream) {
  const auto [gravity, friction, rain, coriolis] = physics_of(stream);
  const double h = parameter(stream, "depth");
  const double speed = std::hypot(parameter(stream, "u"), parameter(stream, "v"));
  const double c = friction.coefficient;
  switch (friction.law) {
    case FrictionLaw::manning:
      return gravity * c * c * speed / std::pow(h, 4.0 / 3);
    case FrictionLaw::darcy:
      return c * speed / (8 * h);
    case FrictionLaw::chezy:
      return gravity * speed / (c * c * h);
    case FrictionLaw::linear:
      break;
  }
  return c;
}

/// So long that nothing from its ends reaches its middle fifth.
Case lasting(Case stream, double time) {
  const double h = parameter(stream, "depth") + parameter(stream, "rain") * time;
  const double signal = std::hypot(parameter(stream, "u"), parameter(stream, "v")) +
                        std::sqrt(stream.problem.gravity.value() * h);
  stream.time = short_decimal(time);
  stream.x_max = short_decimal(4 * signal * time);
  return stream;
}

/// A stream that runs for this share of its friction's time. By default it slows by a quarter.
Case slowing(const Case& stream, double share = 0.3) {
  return lasting(stream, share / friction_rate(stream));
}

/// What has become of a uniform stream in its middle.
struct Drift {
  std::complex<double> flow;  ///< mx + i my, over that at the start
  double rise = 0;            ///< of the depth
  double time = 0;
  State<double> noise;  ///< of the rise, and of the flow
};

Drift drift_of(Runner& runner, const Instance& instance) {
  const Start start(instance);
  const Rows rows = runner.run_rows(instance);
  const Water first = start.water.front();
  const Water last = start.mean_of(rows, 0.4, 0.6);
  const std::complex<double> before(first.mx, first.my);
  const bool has_flow = rows.field.has(Component::mx) && std::abs(before) > 0;
  return {has_flow ? std::complex(last.mx, runner.in_plane ? last.my : first.my) / before : NAN,
          last.h - first.h,
          rows.time,
          {runner.noise() * last.h + rows.field[Component::h].rounding,
           has_flow ? runner.noise() + rows.field[Component::mx].rounding / std::abs(before) : 0}};
}

/// The factors on what slows a stream and on what turns it, over `rate`, with ever shorter time
/// steps. `right` is what they should be.
std::array<Estimate, 2> drift_factors(Runner& runner, const Instance& instance, double rate,
                                      const std::array<double, 2>& right) {
  constexpr double kNoStepError = 2e-4;
  constexpr double kStopped = 1e-6;
  const bool is_quadratic =
      friction_rate(instance.problem) > 0 && parameter(instance.problem, "linear_drag") == 0;
  double noise = 0;
  const auto factors_on = [&](std::size_t cells) {
    const Drift drift = drift_of(runner, {instance.problem, cells});
    if (std::isnan(drift.flow.real()))
      throw Unmeasurable{{Grade::skipped, {}, {}, "needs a column m or u"}};
    const double left = std::abs(drift.flow);
    if (left < kStopped) {
      throw Unmeasurable{
          {Grade::fail, 1, 0,
           fmt::format("a stream {} m deep is stopped", parameter(instance.problem, "depth"))}};
    }
    noise = 2 * drift.noise.m / std::abs(rate * drift.time);
    return std::array{(is_quadratic ? 1 / left - 1 : -std::log(left)) / (rate * drift.time),
                      -std::arg(drift.flow) / (rate * drift.time)};
  };
  const std::array coarse = factors_on(instance.cells);
  if (std::hypot(coarse[0] - right[0], coarse[1] - right[1]) < kNoStepError)
    return {{{coarse[0], std::abs(coarse[0] - right[0]) + noise},
             {coarse[1], std::abs(coarse[1] - right[1]) + noise}}};
  const std::size_t ratio = runner.fits({instance.problem, 4 * instance.cells}) ? 4 : 2;
  const std::array fine = factors_on(ratio * instance.cells);
  // The error is of first order in the time step, or smaller.
  const auto limit = [&](std::size_t k) {
    const double rest = (fine[k] - coarse[k]) / static_cast<double>(ratio - 1);
    return Estimate{fine[k] + rest, std::abs(rest) + noise};
  };
  return {limit(0), limit(1)};
}

/// Fails a judgement on a factor that should be 0.
Judgement unless_stray(Judgement judgement, const Runner& runner, const Estimate& stray,
                       const std::string& note) {
  if (!measured_term("", runner, stray, 0).is_off) return judgement;
  judgement.note = judgement.status == Grade::fail ? note + ", and " + judgement.note : note;
  judgement.measured = std::max(judgement.measured.value_or(0), std::abs(stray.value));
  judgement.status = Grade::fail;
  return judgement;
}

Judgement measure_friction(const Law& law, Runner& runner, const Instance& instance) {
  const Case& stream = instance.problem;
  const auto [slowed, turned] = drift_factors(runner, instance, friction_rate(stream), {1, 0});
  const Law& first =
      *std::ranges::find_if(kLaws, [&](const Law& one) { return takes(runner.solver, one.key); });
  Judgement judgement{
      .terms = {measured_term(&first == &law ? "friction" : std::string("friction_") + law.key,
                              runner, slowed)}};
  // At a depth of 1 m any power of h is 1.
  const bool is_reference = parameter(stream, "depth") == 1;
  if (is_reference && runner.quarters == 0 && slowed.value > 0.01) {
    const Case shallow =
        slowing(reshaped(stream, {{"depth", 0.25}, {"u", parameter(stream, "u") / 2}}),
                friction_rate(stream) * stream.time.value());
    const std::vector<Profile> shown = runner.profiles;
    const Estimate other =
        drift_factors(runner, {shallow, instance.cells}, friction_rate(shallow), {1, 0})[0];
    runner.profiles = shown;
    Term& term = judgement.terms.front();
    term.right_power = law.power;
    if (other.value > 0) {
      term.power = {
          law.power + std::log(other.value / slowed.value) / std::log(4),
          (other.uncertainty / other.value + slowed.uncertainty / slowed.value) / std::log(4)};
    }
  }
  judge_terms(judgement);
  if (!is_reference) {
    judgement.terms.clear();
    if (judgement.status == Grade::fail) {
      judgement.note = fmt::format("at h = {}, u = {} and v = {}, {}", parameter(stream, "depth"),
                                   parameter(stream, "u"), parameter(stream, "v"), judgement.note);
    }
  }
  return unless_stray(
      judgement, runner, turned,
      fmt::format("friction turns the flow by {:.2g} rad, as when each component has its own",
                  -turned.value * friction_rate(stream) * stream.time.value()));
}

Judgement measure_coriolis(Runner& runner, const Instance& instance) {
  const double f = parameter(instance.problem, "coriolis");
  const auto [slowed, turned] = drift_factors(runner, instance, f, {0, 1});
  Judgement judgement{.terms = {measured_term("coriolis", runner, turned)}};
  judge_terms(judgement);
  return unless_stray(
      judgement, runner, slowed,
      fmt::format("it changes the speed by {:+.2g}%, which Coriolis cannot",
                  100 * std::expm1(-slowed.value * f * instance.problem.time.value())));
}

/// Friction on thin water is far quicker than a time step, so an explicit one overshoots.
Judgement measure_thin_friction(Runner& runner, const Instance& instance) {
  constexpr double kMostReversed = 0.05;
  const Start start(instance);
  const Rows rows = runner.run_rows(instance);
  rows.require_flow();
  const std::vector<Water> water = start.gather(rows);
  const double u = parameter(instance.problem, "u");
  const double fastest = std::abs(u) + 2 * std::sqrt(start.problem.physics.gravity * start.scale.h);
  Miss worst;
  // A block of water lies before the middle, so beyond it all flows forwards.
  for (std::size_t j = instance.cells / 2; j + 1 < instance.cells; ++j) {
    if (water[j].h < std::max(1e-3 * start.scale.h, runner.plan.dry_depth)) continue;
    const double speed = water[j].mx / std::max({water[j - 1].h, water[j].h, water[j + 1].h});
    const double beyond = std::max(-speed, speed - (u > 0 ? u : fastest)) / fastest;
    if (beyond <= worst.size) continue;
    worst = {
        beyond,
        fmt::format("at x = {:.4g}, h = {:.3g} moves at u = {:.3g}, which friction cannot cause",
                    start.cells.x[j], water[j].h, speed)};
  }
  return at_most(worst.size, kMostReversed, worst.note);
}

Judgement measure_rain(Runner& runner, const Instance& instance) {
  const Drift drift = drift_of(runner, instance);
  const double fallen = parameter(instance.problem, "rain") * drift.time;
  Judgement judgement{
      .terms = {measured_term("rain", runner, {drift.rise / fallen, drift.noise.h / fallen})}};
  judge_terms(judgement);
  if (parameter(instance.problem, "depth") == 0) judgement.terms.clear();
  if (std::isnan(drift.flow.real()) || judgement.status != Grade::pass) return judgement;
  // 1 if the rain arrives at the flow's velocity. The water gains a tenth, so a step errs by far
  // less.
  const Estimate brought{std::abs(drift.flow - 1.0) * parameter(instance.problem, "depth") / fallen,
                         0.01 + drift.noise.m * parameter(instance.problem, "depth") / fallen};
  if (drift.flow.real() > 1 && !measured_term("", runner, brought).is_off) {
    judgement.status = Grade::noted;
    judgement.note = "rain arrives at the velocity of the flow, and so brings momentum";
    return judgement;
  }
  return unless_stray(
      judgement, runner, brought,
      fmt::format("rain changes the discharge by {:+.2g}%", 100 * (std::abs(drift.flow) - 1)));
}

Judgement measure_dry_rain(Runner& runner, const Instance& instance) {
  /// A solver may drop a film, of about a thousandth of what falls here.
  constexpr double kLostRain = 2e-3;
  /// Manning's formula moves the water by over a tenth of the slope.
  constexpr double kLeastRunOff = 0.01;
  /// Less may lie under a threshold of depth.
  constexpr double kDeepRain = 0.01;
  if (is_uniform_terrain(instance.problem)) return measure_rain(runner, instance);
  const Start start(instance);
  const Rows rows = runner.run_rows(instance);
  const double fallen = start.problem.physics.rain * rows.time;
  const double held = gain_of(start, rows).depth;
  Judgement kept = at_most(
      std::abs(held / fallen - 1), kLostRain + rows.field[Component::h].rounding / fallen,
      fmt::format("{:.4g} m of rain falls between walls, and {:.4g} m is there", fallen, held));
  if (kept.status == Grade::fail) {
    const Instance sheet{reshaped(instance.problem, {{"rain", 0}, {"depth", fallen}}),
                         instance.cells};
    const double made = gain_of(Start(sheet), runner.run_rows(sheet, false)).depth / fallen;
    if (std::abs(made) > *kept.bound) {
      kept.finding = {Part::drying,
                      fmt::format("on a slope between walls, a sheet {:.2g} m deep changes its "
                                  "volume by {:+.2g}%, with rain or without",
                                  fallen, 100 * made)};
    }
  }
  if (kept.status == Grade::fail || fallen < std::max(kDeepRain, 10 * runner.plan.dry_depth))
    return kept;
  double shift = 0;
  const std::vector<Water> water = start.gather(rows);
  for (std::size_t j = 0; j < water.size(); ++j)
    shift += (start.share_of(start.cells.x[j]) - 0.5) * water[j].h /
             (held * static_cast<double>(water.size()));
  if (shift >= kLeastRunOff) return kept;
  Judgement stuck{Grade::fail, {}, {}, "rain on a dry slope has not run down it"};
  if (std::abs(shift) < runner.noise())
    stuck.finding = {
        Part::time_step,
        "on dry ground it takes the whole time in one step, so rain has no time to run off"};
  return stuck;
}

Criterion friction(const Law& law) {
  const auto stream = [&law](double depth, double u, double v = 0) {
    return terrain(1, 1, {{"depth", depth}, {"u", u}, {"v", v}, {law.key, law.coefficient}});
  };
  return {
      .name = law.check,
      .claim =
          fmt::format("A stream slows by {} law, at any depth and in any direction.", law.words),
      .group = Group::forcing,
      .draw =
          [stream](Dice& dice) {
            return on_mesh(kStreamCells,
                           {slowing(stream(1, 1)), slowing(stream(dice.uniform(0.015, 0.03), -0.2)),
                            slowing(with_low_gravity(stream(dice.uniform(10, 30), 2)))});
          },
      .draw_plane =
          [stream](Dice& dice) {
            return on_mesh(kStreamCells,
                           {slowing(stream(0.5, dice.uniform(0.7, 1), dice.uniform(-0.6, -0.3)))});
          },
      .suits =
          [&law](const Case& posed) {
            return is_uniform_terrain(posed) && !is_plane(posed) && parameter(posed, law.key) > 0 &&
                   parameter(posed, "depth") > 0 && parameter(posed, "u") != 0;
          },
      .measure = [&law](
                     Runner& runner,
                     const Instance& instance) { return measure_friction(law, runner, instance); },
      .least_cells = 10,
      .shrinks = false};
}

std::vector<Instance> draw_thin_friction(Dice& dice) {
  std::vector<Instance> instances;
  for (const Law& law : kLaws) {
    const double coefficient = law.power == 0 ? 2 : law.coefficient;
    instances.push_back(
        {terrain(200, 20, {{"dam", dice.uniform(0.2, 0.4)}, {law.key, coefficient}}), 100});
    instances.push_back(
        {terrain(400, 60,
                 {{"depth", dice.uniform(0.003, 0.005)}, {"u", 0.5}, {law.key, coefficient}}),
         kStreamCells});
  }
  return instances;
}

std::vector<Case> both_inlets(const char* name, const std::map<std::string, std::string>& flags,
                              const std::string& parameters) {
  std::vector<Case> cases;
  for (const char* direction : {",direction=1", ",direction=-1"}) {
    std::map<std::string, std::string> all = flags;
    all["--parameters"] = parameters + direction;
    cases.push_back(make_case(name, all));
  }
  return cases;
}

bool is_line_terrain(const Case& posed, const char* with) {
  return is_terrain(posed) && !is_plane(posed) && parameter(posed, with) != 0;
}

}  // namespace

Judgement measure_inflow(Runner& runner, const Instance& instance) {
  /// A ghost cell lets a sound scheme's inflow be off by this on 100 cells.
  constexpr double kSameInflow = 3e-3;
  return vanishing(runner, instance, kSameInflow, [&](const Instance& mesh) {
    const Start start(mesh);
    const Rows rows = runner.run_rows(mesh);
    const bool is_left = parameter(mesh.problem, "direction") >= 0;
    const Boundary<double>& end = is_left ? start.problem.ends.left : start.problem.ends.right;
    double admitted = end.series.empty()
                          ? end.state.m * rows.time
                          : end.series.back().state.m * (rows.time - start.problem.time);
    for (std::size_t k = 1; k < end.series.size(); ++k)
      admitted += (end.series[k].time - end.series[k - 1].time) *
                  (end.series[k].state.m + end.series[k - 1].state.m) / 2;
    admitted = std::abs(admitted);
    const double gained = gain_of(start, rows).depth * start.problem.domain.x.length();
    return Miss{std::abs(gained / admitted - 1),
                fmt::format("the inlet should let in {:.4g} m2 of water, and lets in {:.4g}",
                            admitted, gained)};
  });
}

std::vector<Criterion> forcing_criteria() {
  std::vector<Criterion> all;
  std::ranges::transform(kLaws, std::back_inserter(all), friction);
  all.insert(
      all.end(),
      {{.name = "friction-thin",
        .claim = "Friction never reverses or speeds up thin water, or a dry front.",
        .group = Group::forcing,
        .draw = draw_thin_friction,
        .suits =
            [](const Case& posed) {
              return is_terrain(posed) && !is_plane(posed) && parameter(posed, "drop") == 0 &&
                     parameter(posed, "relief") == 0;
            },
        .measure = measure_thin_friction,
        .least_cells = 10,
        .shrinks = false},
       {.name = "rain",
        .claim = "Rain raises flowing water by what falls, and leaves its discharge.",
        .group = Group::forcing,
        .draw =
            [](Dice& dice) {
              return on_mesh(
                  kStreamCells,
                  {lasting(terrain(1, 1,
                                   {{"depth", 0.2}, {"u", dice.uniform(0.3, 0.6)}, {"rain", 1e-4}}),
                           200),
                   lasting(
                       terrain(1, 1,
                               {{"depth", 0.05}, {"u", -dice.uniform(0.1, 0.3)}, {"rain", 5e-7}}),
                       1e4)});
            },
        .suits =
            [](const Case& posed) {
              return is_uniform_terrain(posed) && is_line_terrain(posed, "rain");
            },
        .measure = measure_rain,
        .least_cells = 10,
        .shrinks = false},
       {.name = "rain-dry",
        .claim = "Rain on dry ground is all kept, and runs downhill.",
        .group = Group::forcing,
        .draw =
            [](Dice& dice) {
              return on_mesh(50, {lasting(terrain(1, 1, {{"rain", dice.uniform(5e-5, 1e-4)}}), 300),
                                  terrain(100, 200,
                                          {{"drop", dice.uniform(1, 2)},
                                           {"rain", 1e-4},
                                           {"walls", 1},
                                           {"manning", 0.03}}),
                                  terrain(20, 300,
                                          {{"drop", dice.uniform(6, 8)},
                                           {"rain", 1e-6},
                                           {"walls", 1},
                                           {"manning", 0.03}})});
            },
        .suits =
            [](const Case& posed) {
              return is_line_terrain(posed, "rain") &&
                     (is_uniform_terrain(posed) ||
                      (is_line_terrain(posed, "walls") && parameter(posed, "drop") > 0));
            },
        .measure = measure_dry_rain,
        .least_cells = 10,
        .shrinks = false,
        .optional = {"manning"}},
       {.name = "coriolis",
        .claim = "Coriolis turns a stream at its rate, either way, and keeps its speed.",
        .group = Group::forcing,
        .draw_plane =
            [](Dice& dice) {
              const auto turning = [](double depth, double u, double v, double f) {
                return headed(
                    lasting(terrain(1, 1, {{"depth", depth}, {"u", u}, {"v", v}, {"coriolis", f}}),
                            0.3 / std::abs(f)),
                    0);
              };
              return on_mesh(kStreamCells, {turning(dice.uniform(10, 30), 0.8, 0.6, 1e-4),
                                            turning(dice.uniform(0.3, 0.6), -0.3, 0.4, -0.02)});
            },
        .suits =
            [](const Case& posed) {
              return is_uniform_terrain(posed) && parameter(posed, "coriolis") != 0 &&
                     parameter(posed, "u") != 0;
            },
        .measure = measure_coriolis,
        .least_cells = 10,
        .shrinks = false,
        .is_posed_once = true},
       {.name = "hydrograph",
        .claim = "A series of discharges lets in its volume, at either end.",
        .group = Group::forcing,
        .draw =
            [](Dice& dice) {
              const Case flood =
                  terrain(100, 18, {{"depth", 1}, {"pulse", dice.uniform(0.2, 0.4)}});
              return on_mesh(100, {flood, reshaped(flood, {{"direction", -1}})});
            },
        .suits = [](const Case& posed) { return is_line_terrain(posed, "pulse"); },
        .measure = measure_inflow,
        .least_cells = 10,
        .shrinks = false},
       limit_criterion("limit-tide", "A series of depths at either end sends the right wave in.",
                       [](Dice& dice) {
                         return both_inlets(
                             "tide", {{"--domain", "0,30"}, {"--time", "7"}},
                             "amplitude=" + short_decimal(dice.uniform(0.08, 0.1)).text());
                       }),
       limit_criterion("limit-friction-front", "A flood advances rightly over dry, rough ground.",
                       [](Dice& dice) {
                         return both_inlets(
                             "friction-front", {{"--domain", "0,50"}, {"--time", "30"}},
                             "speed=" + short_decimal(dice.uniform(0.5, 0.6)).text());
                       })});
  return all;
}

}  // namespace stepwell::probe

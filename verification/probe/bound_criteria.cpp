// What keeps a solution physical: depths, velocities, shocks that do not ring, and ends that let
// go.

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/own_rows.hpp"
#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"

namespace stepwell::probe {
namespace {

constexpr std::size_t kMedium = 200;
/// Under this share of the greatest depth, a solver may keep a discharge that it never uses.
constexpr double kThinnestFilm = 1e-7;
/// A film is thinner than this share, so coarser printing hides it.
constexpr double kThickestFilm = 1e-4;
/// A limiter on each variable alone leaves ripples of 1% to 2% of a shock, and none at all 5% or
/// more.
constexpr double kMostOvershoot = 0.035;
/// A sound open end sends back a few per cent of a shock, and a wall all of it.
constexpr double kMostReflected = 0.15;
/// Two depth scales agree if they differ by less than this on average.
constexpr double kSameAtScale = 0.003;
/// Other time steps move a first-order dam break on 50 cells by up to 1%, and still water is 9%
/// off.
constexpr double kSameUpToSteps = 0.02;

Judgement measure_depths(Runner& runner, const Instance& instance) {
  // A negative depth or a NaN ends the run as unstable.
  const Rows rows = runner.run_rows(instance);
  return {Grade::pass, std::ranges::min(rows.field[Component::h].of_cell), 0,
          "no depth is negative"};
}

Judgement measure_velocity(Runner& runner, const Instance& instance) {
  const Profile profile = runner.run(instance);
  if (!profile.has_discharge) throw Unmeasurable{{Grade::skipped, {}, {}, "needs a column m or u"}};
  const oracle::Solution<double> exact = exact_solutions(instance.problem).front();
  std::vector<double> speeds;
  double deepest = 0;
  for (const oracle::Wave<double>& wave : exact.waves) {
    // At a dry front the water moves with the front.
    speeds.push_back(wave.left.h > 0 ? wave.left.m / wave.left.h : wave.slowest);
    speeds.push_back(wave.right.h > 0 ? wave.right.m / wave.right.h : wave.fastest);
    deepest = std::max({deepest, wave.left.h, wave.right.h});
  }
  const auto [low, high] = std::ranges::minmax(speeds);
  const double thinnest =
      std::max(std::max(kThinnestFilm, runner.noise() / 10) * deepest, runner.plan.dry_depth);
  // A face's flux may be that of the deeper cell beside it.
  const auto judge = [&, low = low, high = high](std::size_t reach) {
    double excess = 0;
    std::size_t place = 0;
    for (std::size_t j = 0; j < profile.cells(); ++j) {
      const auto [h, m] = profile.states[j];
      if (h < thinnest) continue;
      const double depth = std::max({h, profile.states[j - std::min(j, reach)].h,
                                     profile.states[std::min(j + reach, profile.cells() - 1)].h});
      const double u = std::copysign(std::max(0.0, std::abs(m) - profile.rounding.m), m) /
                       (depth + profile.rounding.h);
      const double beyond = u > 0 ? u - std::max(high, 0.0) : std::min(low, 0.0) - u;
      if (beyond > excess) std::tie(excess, place) = std::pair(beyond, j);
    }
    // The margin is the front speed of a dam break from the greatest depth.
    const auto [h, m] = profile.states[place];
    return at_most(excess, 2 * std::sqrt(exact.gravity * deepest),
                   fmt::format("at x = {:.4g}, h = {:.3g} moves at u = {:.4g}, where the exact u "
                               "lies from {:.4g} to {:.4g}",
                               profile.x[place], h, h > 0 ? m / h : 0, low, high));
  };
  Judgement judgement = judge(0);
  if (judgement.status == Grade::fail && judge(1).status == Grade::pass &&
      prints_face_means(runner))
    return {Grade::noted, judgement.measured, judgement.bound, kFaceMeansAdvice};
  if (judgement.status == Grade::pass)
    judgement.note = fmt::format("no film is more than {:.2g} m/s too fast", *judgement.measured);
  return unless_widened(judgement, profile.rounding.h > kThickestFilm * deepest, kFewDigits);
}

/// The equations have no depth of their own: with h times s and t over sqrt(s), h/s is the same.
/// This is how far that is off, on average.
double gap_at_scale(Runner& runner, const Instance& instance, const Profile& full, double scale) {
  Case small = instance.problem;
  double deepest = 0;
  for (oracle::Decimal* h : {&small.problem.left.h, &small.problem.right.h}) {
    deepest = std::max(deepest, h->value());
    *h = tidy_decimal(h->value() * scale);
  }
  small.time = oracle::Decimal::from_double(small.time.value() / std::sqrt(scale));
  const Profile thin = runner.run({small, instance.cells}, false);
  require_same_rows(full, thin);
  double gap = 0;
  for (std::size_t j = 0; j < thin.cells(); ++j)
    gap += std::abs(thin.states[j].h / scale - full.states[j].h) / deepest;
  return gap / static_cast<double>(thin.cells());
}

/// Water of a few declared dry depths must be right, or the declaration is too small.
Judgement measure_declared_depth(Runner& runner, const Instance& instance, const Profile& full) {
  constexpr double kClearlyWet = 4;
  const oracle::ExactProblem& data = instance.problem.problem;
  const double least = kClearlyWet * runner.plan.dry_depth;
  // A solver with a longest time step is not quite the same at any other scale.
  return at_most(
      gap_at_scale(runner, instance, full,
                   least / std::min(data.left.h.value(), data.right.h.value())),
      kSameUpToSteps + full.rounding.h / least,
      fmt::format("a dam break onto {:g} m of water is wrong, though only {:g} m is declared dry",
                  least, runner.plan.dry_depth));
}

Judgement measure_smallest_depth(Runner& runner, const Instance& instance) {
  constexpr int kPowers = 8;
  constexpr int kFirstThinPower = 4;
  const Profile full = runner.run(instance);
  const double deepest =
      std::max(instance.problem.problem.left.h.value(), instance.problem.problem.right.h.value());
  if (runner.plan.dry_depth > 0) {
    Judgement declared = measure_declared_depth(runner, instance, full);
    if (declared.status == Grade::fail) return declared;
  }
  Judgement judgement{Grade::noted, deepest};
  for (int power = 1; power <= kPowers && judgement.note.empty(); ++power) {
    const double scale = std::pow(10.0, -power);
    try {
      if (gap_at_scale(runner, instance, full, scale) < kSameAtScale) {
        judgement.measured = deepest * scale;
      } else {
        judgement.note = full.rounding.h > kSameAtScale * deepest * scale
                             ? "below that it is wrong, or prints too few digits"
                             : "below that it is wrong";
      }
    } catch (const UnstableSolution&) {
      judgement.note = "below that it is unstable";
    } catch (const SolverFailure&) {
      // Where all is under its dry depth, a solver may find no time step.
      if (power < kFirstThinPower) throw;
      judgement.note = "below that it gives no solution";
    }
  }
  judgement.note =
      fmt::format("a dam break is right down to a depth of {:.0e}{}", *judgement.measured,
                  judgement.note.empty() ? ", the least tried" : "; " + judgement.note);
  return judgement;
}

/// In a dam break on a wet bed, the exact depth falls from left to right or from right to left.
Judgement measure_overshoot(Runner& runner, const Instance& instance) {
  const Profile profile = runner.run(instance);
  const oracle::Solution<double> exact = exact_solutions(instance.problem).front();
  const oracle::Wave<double>& shock =
      *std::ranges::find(exact.waves, oracle::WaveKind::shock, &oracle::Wave<double>::kind);
  const auto [low, high] = std::minmax(shock.left.h, shock.right.h);
  // Near the shock alone: a sound scheme leaves a dip behind the fan.
  const double time = instance.problem.time.value();
  const double at = instance.problem.step_at.value() + shock.slowest * time;
  double beyond = 0;
  for (std::size_t j = 0; j < profile.cells(); ++j) {
    if (std::abs(profile.x[j] - at) > std::abs(shock.slowest) * time / 3) continue;
    beyond = std::max({beyond, profile.states[j].h - high, low - profile.states[j].h});
  }
  const double by_rounding = (profile.rounding.h + runner.noise() * high) / (high - low);
  const Judgement judgement =
      at_most(beyond / (high - low), kMostOvershoot + by_rounding,
              fmt::format("h passes the shock's two depths, {:.4g} and {:.4g}, by {:.3g}", low,
                          high, beyond));
  return unless_widened(judgement, by_rounding > kMostOvershoot / 10, kFewDigits);
}

Judgement measure_reflection(Runner& runner, const Instance& instance) {
  const Profile profile = runner.run(instance);
  const Problem problem = pose(instance.problem);
  const double height =
      std::abs(problem.initial(problem.domain.x.from).h - problem.initial(problem.domain.x.to).h);
  const double mean =
      measure_errors(instance.problem, exact_solutions(instance.problem).front(), profile).h.l1 /
      problem.domain.x.length();
  return at_most(mean / (height / 2), kMostReflected,
                 fmt::format("after the waves have left, h is off by {:.3g} on average", mean));
}

Case still_dam_break(Dice& dice, double reach) {
  const double h = dice.log_uniform(0.6, 3);
  return riemann({h}, {h * dice.uniform(0.4, 0.55)}, reach);
}

bool is_dam_break(const Case& posed) {
  const oracle::ExactProblem& data = posed.problem;
  return is_riemann(posed) && !is_plane(posed) && pose(posed).steps.empty() &&
         data.left.flow.value() == 0 && data.right.flow.value() == 0 && !dries(posed) &&
         std::max(data.left.h.value(), data.right.h.value()) >
             1.5 * std::min(data.left.h.value(), data.right.h.value()) &&
         std::max(data.left.h.value(), data.right.h.value()) <
             4 * std::min(data.left.h.value(), data.right.h.value());
}

std::vector<Instance> both_ways(const Case& posed, std::size_t cells) {
  return {{posed, cells}, {mirrored(posed), cells}};
}

std::vector<Instance> draw_fronts(Dice& dice) {
  std::vector<Instance> instances =
      both_ways(riemann({dice.log_uniform(0.5, 2)}, {}, 0.8), kMedium);
  instances.push_back({draw_parting(dice, 2.6, 0.8), kMedium});
  return instances;
}

/// A sharp front holds only a cell or two of film, if any, so the last bed starts with one.
std::vector<Instance> draw_films(Dice& dice) {
  std::vector<Instance> instances = draw_fronts(dice);
  for (const double reach : {0.3, 0.5, 0.7})
    instances.push_back({riemann({dice.log_uniform(0.5, 1)}, {}, reach), kMedium / 2});
  instances.push_back({riemann({dice.log_uniform(0.5, 1)}, {5e-6}, 0.5), kMedium / 2});
  return instances;
}

std::vector<Instance> draw_shores(Dice& dice) {
  std::vector<Instance> instances = draw_fronts(dice);
  const double h = dice.log_uniform(0.5, 2);
  instances.push_back({riemann({h}, {0, 0, h * dice.uniform(0.2, 0.6)}, 0.8), kMedium});
  instances.push_back({riemann({0, 0, -h * dice.uniform(0.1, 0.3)}, {h}, 0.8), kMedium});
  instances.push_back(
      {make_case("thacker", {{"--time", short_decimal(dice.uniform(1, 2)).text()}}), kMedium});
  return instances;
}

}  // namespace

std::vector<Criterion> bound_criteria() {
  return {{.name = "positivity",
           .claim = "Depths stay finite and non-negative as the bed wets and dries.",
           .group = Group::bounds,
           .draw = draw_shores,
           .suits = [](const Case&) { return true; },
           .measure = measure_depths},
          {.name = "film-velocity",
           .claim = "In films and at fronts, u stays within the exact range and a margin.",
           .group = Group::bounds,
           .draw = draw_films,
           .suits =
               [](const Case& posed) {
                 return is_riemann(posed) && !is_plane(posed) && pose(posed).steps.empty() &&
                        !exact_solutions(posed).front().waves.empty();
               },
           .measure = measure_velocity,
           .needs_advection = true},
          {.name = "smallest-depth",
           .claim = "Shallow water behaves as deep water does, to scale.",
           .group = Group::bounds,
           .draw =
               [](Dice&) {
                 return std::vector<Instance>{{riemann({1}, {0.3}, 0.8), kMedium / 4}};
               },
           .suits = is_dam_break,
           .measure = measure_smallest_depth,
           .least_cells = kMedium / 4,
           .shrinks = false,
           .is_posed_once = true,
           .subject = Part::drying},
          {.name = "overshoot",
           .claim = "A shock does not ring.",
           .group = Group::bounds,
           .draw = [](Dice& dice) { return both_ways(still_dam_break(dice, 0.8), kMedium); },
           .suits =
               [](const Case& posed) {
                 return is_dam_break(posed) && stays_inside(posed, 0.95) &&
                        !stays_inside(posed, 0.4);
               },
           .measure = measure_overshoot,
           .least_cells = kMedium / 4,
           .needs_advection = true},
          {.name = "open-ends",
           .claim = "Waves leave through an open end.",
           .group = Group::bounds,
           .draw = [](Dice& dice) { return both_ways(still_dam_break(dice, 4), kMedium / 2); },
           .suits = is_dam_break,
           .measure = measure_reflection,
           .least_cells = kMedium / 4,
           .needs_advection = true}};
}

}  // namespace stepwell::probe

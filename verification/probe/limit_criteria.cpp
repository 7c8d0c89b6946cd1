// What takes a verdict: the limit on each kind of flow, the order, and the relation at a step.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "stepwell/verification/audit/discrete_identity.hpp"
#include "stepwell/verification/measures/spike.hpp"
#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/study/best_fit.hpp"
#include "stepwell/verification/support/refinement.hpp"
#include "stepwell/verification/verdict/accuracy.hpp"

namespace stepwell::probe {
namespace {

constexpr std::size_t kFine = 800;
/// A verdict is sought on finer meshes while one more costs no more cell updates than this, at
/// effort 1.
constexpr double kCostliestRun = 4e6;
/// A channel has three rows, and takes a third more time steps.
constexpr double kChannelCost = 4;
/// A turned channel that differs by under this share of the error has the same limit, to within as
/// small a share of what could hide.
constexpr double kSameTurned = 0.1;
/// A replay has one problem, which may take the work of all the others.
constexpr double kReplayShare = 30;
/// A limit does not pass while so large an offset could hide in a twelfth of the domain.
constexpr double kMostHidden = 0.05;
/// The same for `entropy`, which seeks a jump: the weakest that it sets is a fifth of the depth.
constexpr double kMostHiddenAtSonicPoint = 0.1;
/// On 1,600 cells the cells at the step are within 1% of their limit.
constexpr double kSameSpike = 0.05;

/// A solver with a fixed step may stop at another time on each mesh. Its error is then that of its
/// own time, so this moves it by what the exact solution does in between.
Profile at_asked_time(const Case& posed, Profile profile) {
  if (!profile.reached) return profile;
  Case then = posed;
  then.time = oracle::Decimal::from_double(*profile.reached);
  Field field = field_of(profile);
  const auto means = [&](const Case& one) {
    return exact_values(pose(one).solve().front(), field.cells, Sampling::averages);
  };
  const std::vector<Water> asked = means(posed);
  const std::vector<Water> reached = means(then);
  for (auto& [component, values] : field.components) {
    for (std::size_t j = 0; j < asked.size(); ++j) {
      double& value = values.of_cell[j];
      value += component_of(asked[j], component) - component_of(reached[j], component);
      if (component == Component::h) value = std::max(value, 0.0);
    }
  }
  return profile_of(std::move(field));
}

Instance with_columns(const Instance& instance, std::size_t cells) {
  return {instance.problem, cells, instance.cells_y * cells / instance.cells};
}

/// Four meshes up to the instance's. If it `refines`, a wrong limit is tested on one more, and a
/// doubt while that is cheap.
Assessment assess_runs(Runner& runner, const Instance& instance, bool refines = true) {
  const auto effort = static_cast<double>(runner.plan.effort);
  const double costliest = kCostliestRun * effort * effort *
                           (runner.plan.replay ? kReplayShare : 1) *
                           (dries(instance.problem) ? 3 : 1) * (runner.in_plane ? kChannelCost : 1);
  std::vector cells{instance.cells / 8, instance.cells / 4, instance.cells / 2, instance.cells};
  const auto run = [&](std::size_t count) {
    runner.profiles.push_back(
        at_asked_time(instance.problem, runner.run(with_columns(instance, count), false, true)));
  };
  Assessment assessment;
  detail::refine_until(cells, refines ? SIZE_MAX : 0, run, [&] {
    assessment = detail::assess(instance.problem, runner.profiles, kDefaultTolerance,
                                {.began_exact = true, .problem_is_certain = true});
    const Instance next = with_columns(instance, 2 * cells.back());
    if (!runner.affords(next)) return true;
    if (assessment.verdict == Verdict::wrong_limit) return cells.back() > instance.cells;
    return assessment.verdict != Verdict::inconclusive || runner.updates_of(next) >= costliest;
  });
  return assessment;
}

Judgement judgement_of(const Assessment& assessment, const Instance& instance,
                       double most_hidden = kMostHidden) {
  // A file may be of another time by mistake, but this solver was told the time.
  if (assessment.evidence && assessment.evidence->other_time) {
    const std::string note =
        fmt::format("mass and momentum have moved as if it ran to t = {:.4g}, where {} was asked",
                    *assessment.evidence->other_time, instance.problem.time.text());
    return {Grade::fail, {}, {}, note, Cause{Part::end_time, note}};
  }
  if (assessment.verdict == Verdict::inconclusive)
    return {Grade::inconclusive, {}, {}, assessment.reason};
  if (assessment.verdict == Verdict::unstable) return {Grade::fail, {}, {}, assessment.reason};
  if (assessment.verdict != Verdict::wrong_limit) {
    const double hidden = assessment.evidence->resolution;
    // Meshes in the plane are coarse, and the verdict has its own limit for them.
    return {hidden <= most_hidden || instance.cells_y > 0 ? Grade::pass : Grade::inconclusive, 0,
            kDefaultTolerance, fmt::format("an offset of {:.2g}% could still hide", 100 * hidden)};
  }
  if (assessment.evidence->regions.empty()) return {Grade::fail, {}, {}, assessment.reason};
  const Region& worst = assessment.evidence->regions.front();
  const State<double> scale = Start(instance).scale;
  const double offset = worst.settles ? std::abs(worst.offset.value) : worst.offset.uncertainty;
  return {Grade::fail, offset / (worst.quantity.starts_with('h') ? scale.h : scale.m),
          kDefaultTolerance, assessment.reason};
}

Judgement measure_limit(Runner& runner, const Instance& instance) {
  const Assessment assessment = assess_runs(runner, instance);
  return judgement_of(assessment, instance);
}

Judgement measure_entropy(Runner& runner, const Instance& instance) {
  const Assessment assessment = assess_runs(runner, instance);
  Judgement judgement = judgement_of(assessment, instance, kMostHiddenAtSonicPoint);
  if (judgement.status != Grade::fail ||
      (assessment.evidence && assessment.evidence->has_expansion_shock))
    return judgement;
  // No such shock shows. The sonic point is to blame only if a slow flow is not wrong too.
  const std::vector<Profile> shown = std::exchange(runner.profiles, {});
  if (measure_limit(runner, {riemann({1}, {0.5}, 0.8), instance.cells}).status == Grade::fail)
    return {Grade::inconclusive, {}, {}, "the limit is off here, and without a sonic point too"};
  runner.profiles = shown;
  return judgement;
}

/// A fact that can only be noted gets a quarter of the work.
Instance for_note(const Runner& runner, const Instance& instance, bool is_noted) {
  const bool is_halved = is_noted && !runner.plan.replay && instance.cells >= kFine;
  return is_halved ? with_columns(instance, instance.cells / 2) : instance;
}

std::string relation_text(const BestFit& found) {
  if (found.fits.empty())
    return found.all_ruled_out ? "it keeps neither momentum (grh) nor head (energy) at the step"
                               : "its relation is not yet clear";
  const StepFit& fit = found.fits.front();
  if (!fit.gamma || fit.gamma_is_sign) return fmt::format("it follows {}", name(fit.closure));
  return fmt::format("it follows grh with gamma = {:.2f} +- {:.1g}", fit.gamma->value,
                     fit.gamma->uncertainty);
}

/// Which of Sun and Xing's spikes this is, if any.
std::pair<std::optional<StepViscosity>, std::string> read_spike(const Case& posed,
                                                                const Profile& finest,
                                                                const Estimate& spike) {
  const oracle::RiemannProblem<double> data = oracle::to_double(posed.problem);
  if (!finest.has_discharge) return {std::nullopt, "a spike would show only in m"};
  const double least = 10 * kDefaultTolerance * size_of(finest.states, data.gravity).m;
  if (std::abs(spike.value) < least) return {StepViscosity::none, "m has no spike"};
  if (std::abs(spike.value) < 2 * spike.uncertainty)
    return {std::nullopt, "whether m keeps a spike is not yet clear"};
  const std::size_t right = first_cell_right_of(finest, posed.step_at.value());
  const Face<double> face = make_face(finest.states[right - 1], finest.states[right], data.bed_left,
                                      data.bed_right, {.gravity = data.gravity}, true);
  for (const auto& [viscosity, words] :
       {std::pair{StepViscosity::depth, "h"}, {StepViscosity::surface, "h + b"}}) {
    if (std::abs(audit::detail::predicted_spike(viscosity, face) - spike.value) >
        kSameSpike * std::abs(spike.value))
      continue;
    return {viscosity,
            fmt::format("m keeps a spike of {:.3g}, as the theorem gives for viscosity on {}",
                        spike.value, words)};
  }
  return {StepViscosity::other,
          fmt::format(
              "m keeps a spike of {:.3g}, of a height that Sun and Xing's theorem does not give",
              spike.value)};
}

Judgement measure_step(Runner& runner, const Instance& given) {
  const std::optional<SchemeTraits>& traits = runner.solver.traits;
  const bool claims_grh =
      traits &&
      (traits->step_viscosity == StepViscosity::exact_traces ||
       (traits->step_viscosity == StepViscosity::none && traits->gamma == SchemeGamma::sign));
  Instance instance = given;
  instance.problem.problem.closure = runner.plan.closure.value_or(Closure::grh);
  const bool is_noted = !runner.plan.closure && !claims_grh;
  instance = for_note(runner, instance, is_noted);
  const Assessment assessment = assess_runs(runner, instance, !is_noted);
  Judgement judgement = judgement_of(assessment, instance);
  if (!assessment.evidence) return judgement;
  const auto [viscosity, spike] =
      read_spike(instance.problem, runner.profiles.back(), assessment.evidence->spike);
  const std::string seen =
      relation_text(find_best_fit(instance.problem, runner.profiles)) + "; " + spike;
  if (traits && viscosity && audit::detail::has_spike_formula(traits->step_viscosity) &&
      viscosity != traits->step_viscosity && viscosity != StepViscosity::none) {
    return {Grade::fail,
            {},
            {},
            fmt::format("{}, but its traits say '{}'", seen, name(traits->step_viscosity))};
  }
  if (is_noted) return {Grade::noted, assessment.evidence->deviation, {}, seen};
  judgement.note = judgement.status == Grade::pass ? seen : judgement.note + "; " + seen;
  return judgement;
}

std::string decimal(Dice& dice, double low, double high) {
  return short_decimal(dice.uniform(low, high)).text();
}

/// The bump lies in the middle, with its ends on cell faces.
Case draw_bump(Dice& dice, int direction) {
  return make_case(
      "bump-subcritical",
      {{"--domain", "5,15"},
       {"--time", "2"},
       {"--parameters", "discharge=" + decimal(dice, 3.5 * direction, 4.5 * direction)}});
}

/// Without friction or a kink, at which a steep limiter would ripple and lose its order.
Case draw_smooth_flow(Dice& dice, const char* amplitude, double discharge) {
  return make_case(
      "macdonald-subcritical",
      {{"--domain", "0,10"},
       {"--time", "2"},
       {"--parameters",
        fmt::format("manning=0,sharpness=80,scale_discharge=1,amplitude={},discharge={}", amplitude,
                    decimal(dice, 0.9 * discharge, 1.1 * discharge))}});
}

/// Well short of critical flow, in which limiters let ripples stand, and far from 1 m deep, where
/// any power of h would do. The three are one flow to scale: 0.3 m deep, 0.02 m deep, and with a
/// low g.
std::vector<Case> draw_channels(Dice& dice) {
  const auto channel = [&](double discharge, double length, double time, double manning,
                           const char* gravity) {
    return make_case(
        "macdonald-subcritical",
        {{"--domain", fmt::format("0,{}", length)},
         {"--time", fmt::format("{}", time)},
         {"--gravity", gravity},
         {"--parameters",
          fmt::format("scale_discharge={},manning={},discharge={}", std::abs(discharge), manning,
                      decimal(dice, 0.47 * discharge, 0.6 * discharge))}});
  };
  return {channel(0.3, 100, 40, 0.025, "9.81"), channel(-0.005, 2, 3, 0.029, "9.81"),
          channel(0.185, 100, 65, 0.04, "3.71")};
}

Case draw_chute(Dice& dice) {
  return make_case(
      "inclined-plane",
      {{"--time", "2"},
       {"--parameters", "bed_slope=-0.05,inflow_depth=0.5,discharge=" + decimal(dice, 2, 3)}});
}

Case draw_wall(Dice& dice, int direction) {
  return make_case(
      "wall-reflection",
      {{"--domain", "0,5"},
       {"--parameters", "discharge=" + decimal(dice, 0.7 * direction, 1.3 * direction)}});
}

/// A standing jump's two states in the wrong order, to every digit, so that a flux with no entropy
/// fix holds it.
Case reversed_jump(double h, double froude) {
  const double conjugate = h * (std::sqrt(1 + 8 * froude * froude) - 1) / 2;
  Case posed = riemann({conjugate, froude * std::pow(h / conjugate, 1.5)}, {h, froude}, 0.8);
  const auto discharge = oracle::Decimal::from_double(froude * h * std::sqrt(9.81 * h));
  posed.problem.left = {
      oracle::Decimal::from_double(conjugate), oracle::Motion::discharge, discharge, {}};
  posed.problem.right = {oracle::Decimal::from_double(h), oracle::Motion::discharge, discharge, {}};
  return posed;
}

/// Steep limiters break up a strong reversed jump, so a weak one comes too, and a fan through
/// critical flow.
std::vector<Instance> draw_sonic(Dice& dice) {
  const double h = dice.log_uniform(0.4, 2);
  return {{reversed_jump(h, dice.uniform(1.6, 2)), kFine},
          {mirrored(riemann({3 * h, 0.3}, {h * dice.uniform(0.3, 0.5), 1.2}, 0.8)), kFine},
          {mirrored(reversed_jump(h, dice.uniform(1.2, 1.3))), kFine}};
}

std::vector<Instance> draw_step(Dice& dice, double rise) {
  const double h = dice.log_uniform(0.8, 2);
  const double step = rise * h * dice.uniform(0.8, 1);
  return {{riemann({h}, {h * dice.uniform(0.72, 0.8) - step, 0, step}, 0.8), 2 * kFine}};
}

Criterion step(const char* name, const char* claim, double rise) {
  return {
      .name = name,
      .claim = claim,
      .group = Group::steps,
      .draw = [rise](Dice& dice) { return draw_step(dice, rise); },
      .suits = [](const Case& posed) { return is_riemann(posed) && !pose(posed).steps.empty(); },
      .measure = measure_step,
      .least_cells = 2 * kLeastFine,
      .is_posed_once = true,
      .needs_advection = true};
}

}  // namespace

Judgement measure_order(Runner& runner, const Instance& given) {
  const std::optional<double> expected =
      runner.plan.expected_order ? runner.plan.expected_order : runner.solver.order;
  const Instance instance = for_note(runner, given, !expected);
  const Assessment assessment = assess_runs(runner, instance, false);
  const std::optional<Estimate>& order = assessment.order.h;
  const std::optional<double> measured = order ? std::optional(order->value) : std::nullopt;
  const std::string seen =
      order ? fmt::format("order {:.2f}", order->value) : "no order to measure";
  const bool is_wrong = assessment.verdict == Verdict::wrong_limit;
  // No other check has the vortex's limit.
  if (!expected && is_wrong && instance.cells_y > 0)
    return {Grade::fail, {}, {}, assessment.reason};
  const bool has_ripples = assessment.evidence && assessment.evidence->has_growing_ripples;
  if (!expected) {
    return {Grade::noted,
            measured,
            {},
            seen + (has_ripples ? ", as ripples grow with the mesh"
                                : "; --expect-order holds the solver to one")};
  }
  const std::optional<std::string> shortfall = order_shortfall(assessment, *expected);
  const double least = detail::least_order(assessment.order, *expected);
  if (!shortfall)
    return {Grade::pass, measured, least, fmt::format("{}, where {:.2f} is needed", seen, least)};
  Judgement judgement{order || is_wrong ? Grade::fail : Grade::inconclusive, measured, least,
                      *shortfall};
  if (!is_wrong) judgement.finding = {Part::order, *shortfall};
  if (has_ripples) judgement.finding = {Part::time_step, assessment.reason};
  return judgement;
}

bool repeats_at(Runner& runner, const Instance& instance, int quarters) {
  const std::vector<Profile> study = runner.profiles;
  if (study.size() < 2) return false;
  const Profile& first = study[1];
  const auto measure = [&](Runner& own, const Instance& twin) {
    const Profile second = at_asked_time(twin.problem, own.run(twin, false, true));
    if (second.cells() != first.cells()) return Judgement{Grade::inconclusive};
    const State<double> scale = Start(twin).scale;
    const std::vector<Water> exact =
        exact_values(pose(twin.problem).solve().front(), {first.x, first.width}, first.sampling);
    double gap = 0;
    double bound = 0;
    for (std::size_t j = 0; j < first.cells(); ++j) {
      const auto distance = [&](const State<double>& other) {
        return std::abs(first.states[j].h - other.h) / scale.h +
               (first.has_discharge ? std::abs(first.states[j].m - other.m) / scale.m : 0);
      };
      gap += distance(second.states[j]);
      bound += kSameTurned * distance(exact[j].along_x()) + own.noise();
    }
    return at_most(gap, bound, "");
  };
  // A study of an order that is only noted had half the cells.
  const std::size_t cells =
      first.cells() < instance.cells / 4 ? instance.cells / 8 : instance.cells / 4;
  const Attempt twin = attempt({.name = "", .claim = "", .measure = measure}, runner,
                               headed(with_columns(instance, cells), quarters));
  runner.profiles = study;
  return twin.judgement.status == Grade::pass;
}

Criterion limit_criterion(const char* name, const char* claim,
                          const std::function<std::vector<Case>(Dice&)>& draw) {
  return {.name = name,
          .claim = claim,
          .group = Group::limits,
          .draw = draw ? Draw([draw](Dice& dice) { return on_mesh(kFine, draw(dice)); }) : Draw(),
          // At a step, the right limit is in dispute.
          .suits =
              [](const Case& posed) {
                const Problem problem = pose(posed);
                return kind_of(posed).is_solved && problem.steps.empty() && !problem.piece;
              },
          .measure = measure_limit,
          .least_cells = kLeastFine,
          .needs_advection = true};
}

std::vector<Criterion> limit_criteria() {
  const auto limit = limit_criterion;
  Criterion entropy =
      limit("entropy", "No shock breaks the entropy condition at a sonic point.", {});
  entropy.draw = draw_sonic;
  entropy.measure = measure_entropy;
  const auto fast = [](Dice& dice, double depth) {
    const double h = depth * dice.log_uniform(0.7, 1.4);
    return riemann({h, dice.uniform(2, 2.5)}, {h * dice.uniform(0.4, 0.6), 2}, 0.8);
  };
  const auto wave = [](Dice& dice) {
    return make_case("simple-wave",
                     {{"--domain", "-7,7"},
                      {"--parameters", "centre=-2,amplitude=" + decimal(dice, 0.04, 0.05)}});
  };
  return {
      entropy,
      limit("limit-wet", "The limit is right for a dam break on a wet bed.",
            [](Dice& dice) {
              const double h = dice.log_uniform(0.6, 3);
              const Case strong = riemann({h * dice.uniform(0.25, 0.35)}, {h}, 0.8);
              return std::vector{draw_wet(dice, 0, 0.8), strong};
            }),
      limit("limit-dry", "The limit is right for a dam break on a dry bed.",
            [](Dice& dice) {
              return std::vector{dice.one_in(2) ? draw_dry(dice, 0.8)
                                                : mirrored(draw_dry(dice, 0.8))};
            }),
      limit("limit-parting", "The limit is right where two streams part.",
            [](Dice& dice) { return std::vector{draw_parting(dice, 1, 0.8)}; }),
      limit("limit-supercritical", "The limit is right in supercritical flow.",
            [fast](Dice& dice) {
              return std::vector{fast(dice, 1), mirrored(fast(dice, 5))};
            }),
      limit("limit-smooth-wave", "The limit is right for a smooth wave.",
            [wave](Dice& dice) { return std::vector{wave(dice)}; }),
      limit("limit-wall", "A stream is reflected rightly from a wall.",
            [](Dice& dice) {
              return std::vector{draw_wall(dice, 1), draw_wall(dice, -1)};
            }),
      limit("limit-bowl", "The limit is right for water that swings in a bowl.",
            [](Dice& dice) {
              return std::vector{make_case("thacker", {{"--time", decimal(dice, 0.6, 0.8)}})};
            }),
      limit("limit-bump",
            "Steady flow over a bump is kept, between an imposed discharge and an imposed depth.",
            [](Dice& dice) {
              return std::vector{draw_bump(dice, 1), draw_bump(dice, -1)};
            }),
      limit("limit-slope", "Supercritical flow down a slope is kept.",
            [](Dice& dice) { return std::vector{draw_chute(dice)}; }),
      limit("limit-friction", "Steady flow with Manning friction is kept.", draw_channels),
      {.name = "order",
       .claim = "The error falls at the expected order.",
       .group = Group::limits,
       .draw =
           [wave](Dice& dice) {
             return std::vector<Instance>{{wave(dice), 2 * kFine},
                                          {draw_smooth_flow(dice, "0.3", 0.5), kFine},
                                          {draw_smooth_flow(dice, "-0.2", -2), kFine}};
           },
       .suits = [](const Case& posed) { return kind_of(posed).is_solved; },
       .measure = measure_order,
       .least_cells = 50,
       .shrinks = false,
       .needs_advection = true,
       .is_least = true},
      step("step-up", "Flow up a step follows the stated relation.", 0.3),
      step("step-down", "Flow down a step follows the stated relation.", -0.3)};
}

}  // namespace stepwell::probe

// What takes a verdict: the limit on each kind of flow, the order, and the relation at a step.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "stepwell/verification/audit/discrete_identity.hpp"
#include "stepwell/verification/measures/spike.hpp"
#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/study/best_fit.hpp"
#include "stepwell/verification/support/refinement.hpp"
#include "stepwell/verification/verdict/accuracy.hpp"

namespace stepwell::probe {
namespace {

constexpr std::size_t kFine = 800;
/// A verdict is sought on finer meshes while one more costs no more cell updates than this, at
/// effort 1.
constexpr double kCostliestRun = 3e6;
/// A replay has one problem, which may take the work of all the others.
constexpr double kReplayShare = 30;
/// A limit does not pass while so large an offset could hide in a twelfth of the domain.
constexpr double kMostHidden = 0.05;
/// The same for `entropy`, which seeks a jump: the weakest that it sets is a fifth of the depth.
constexpr double kMostHiddenAtSonicPoint = 0.1;
/// On 1,600 cells the cells at the step are within 1% of their limit.
constexpr double kSameSpike = 0.05;

/// Four meshes up to the instance's. If it `refines`, a wrong limit is tested on one more, and a
/// doubt while that is cheap.
Assessment assess_runs(Runner& runner, const Instance& instance, bool refines = true) {
  const auto effort = static_cast<double>(runner.plan.effort);
  const double costliest = kCostliestRun * effort * effort *
                           (runner.plan.replay ? kReplayShare : 1) *
                           (dries(instance.problem) ? 3 : 1);
  std::vector cells{instance.cells / 8, instance.cells / 4, instance.cells / 2, instance.cells};
  const auto run = [&](std::size_t count) { runner.run(instance.problem, count); };
  Assessment assessment;
  detail::refine_until(cells, refines ? SIZE_MAX : 0, run, [&] {
    assessment = detail::assess(instance.problem, runner.profiles, kDefaultTolerance,
                                {.began_exact = true, .problem_is_certain = true});
    if (assessment.verdict == Verdict::wrong_limit) return cells.back() > instance.cells;
    return assessment.verdict != Verdict::inconclusive ||
           updates_of(instance.problem, 2 * cells.back()) >= costliest;
  });
  return assessment;
}

Judgement judgement_of(const Assessment& assessment, const Instance& instance,
                       const Profile& finest, double most_hidden = kMostHidden) {
  // A file may be of another time by mistake, but this solver was told the time.
  if (assessment.evidence && assessment.evidence->other_time) {
    return {Grade::fail,
            {},
            {},
            fmt::format("mass and momentum have moved as if the run had lasted until t = {:.4g}",
                        *assessment.evidence->other_time)};
  }
  if (assessment.verdict == Verdict::inconclusive)
    return {Grade::inconclusive, {}, {}, assessment.reason};
  if (assessment.verdict == Verdict::unstable) return {Grade::fail, {}, {}, assessment.reason};
  if (assessment.verdict != Verdict::wrong_limit) {
    const double hidden = assessment.evidence->resolution;
    return {hidden <= most_hidden ? Grade::pass : Grade::inconclusive, 0, kDefaultTolerance,
            fmt::format("an offset of {:.2g}% could still hide", 100 * hidden)};
  }
  if (assessment.evidence->regions.empty()) return {Grade::fail, {}, {}, assessment.reason};
  const Region& worst = assessment.evidence->regions.front();
  const State<double> scale = size_of(finest.states, instance.problem.problem.gravity.value());
  const double offset = worst.settles ? std::abs(worst.offset.value) : worst.offset.uncertainty;
  return {Grade::fail, offset / (worst.quantity == "h" ? scale.h : scale.m), kDefaultTolerance,
          assessment.reason};
}

Judgement measure_limit(Runner& runner, const Instance& instance) {
  const Assessment assessment = assess_runs(runner, instance);
  return judgement_of(assessment, instance, runner.profiles.back());
}

Judgement measure_entropy(Runner& runner, const Instance& instance) {
  const Assessment assessment = assess_runs(runner, instance);
  Judgement judgement =
      judgement_of(assessment, instance, runner.profiles.back(), kMostHiddenAtSonicPoint);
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

Judgement measure_order(Runner& runner, const Instance& instance) {
  const Assessment assessment = assess_runs(runner, instance, false);
  const std::optional<double> expected =
      runner.plan.expected_order ? runner.plan.expected_order : runner.solver.order;
  const std::optional<Estimate>& order = assessment.order.h;
  const std::optional<double> measured = order ? std::optional(order->value) : std::nullopt;
  if (!expected)
    return {Grade::noted, measured, {}, "give --expect-order to hold the solver to one"};
  const std::optional<std::string> shortfall = order_shortfall(assessment, *expected);
  const double least = detail::least_order(assessment.order, *expected);
  if (!shortfall) return {Grade::pass, measured, least};
  return {order || assessment.verdict == Verdict::wrong_limit ? Grade::fail : Grade::inconclusive,
          measured, least, *shortfall};
}

std::string relation_text(const BestFit& found) {
  if (found.fits.empty())
    return found.all_ruled_out ? "it follows neither grh nor energy"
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
  const Assessment assessment = assess_runs(runner, instance);
  Judgement judgement = judgement_of(assessment, instance, runner.profiles.back());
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
  if (!runner.plan.closure && !claims_grh)
    return {Grade::noted, assessment.evidence->deviation, {}, seen};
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

Criterion limit(const char* name, const char* claim, const char* meaning,
                const std::function<std::vector<Case>(Dice&)>& draw) {
  const auto instances = [draw](Dice& dice) { return on_mesh(kFine, draw(dice)); };
  // At a step, the right limit is in dispute.
  return {name,
          claim,
          meaning,
          instances,
          [](const Case& posed) {
            return category(posed) != Category::tank && pose(posed).steps.empty();
          },
          measure_limit,
          kLeastFine};
}

Criterion step(const char* name, const char* claim, double rise) {
  return {name,
          claim,
          "Viscosity in the mass flux acts across the step, or the source there obeys another "
          "relation. See `stepwell check` for the fit, and docs/cure.md for the cure.",
          [rise](Dice& dice) { return draw_step(dice, rise); },
          [](const Case& posed) { return is_riemann(posed) && !pose(posed).steps.empty(); },
          measure_step,
          2 * kLeastFine};
}

}  // namespace

std::vector<Criterion> limit_criteria() {
  Criterion entropy = limit("entropy", "No shock breaks the entropy condition at a sonic point.",
                            "A Roe-type flux has no entropy fix.", {});
  entropy.draw = draw_sonic;
  entropy.measure = measure_entropy;
  const auto fast = [](Dice& dice, double depth) {
    const double h = depth * dice.log_uniform(0.7, 1.4);
    return riemann({h, dice.uniform(2, 2.5)}, {h * dice.uniform(0.4, 0.6), 2}, 0.8);
  };
  const auto wave = [](Dice& dice) {
    return make_case("simple-wave", {{"--domain", "-5,9"},
                                     {"--parameters", "amplitude=" + decimal(dice, 0.04, 0.05)}});
  };
  return {
      entropy,
      limit("limit-wet", "The limit is right for a dam break on a wet bed.",
            "The flux is wrong, or the update is not conservative, so that a shock runs at another "
            "speed.",
            [](Dice& dice) {
              const double h = dice.log_uniform(0.6, 3);
              const Case strong = riemann({h * dice.uniform(0.25, 0.35)}, {h}, 0.8);
              return std::vector{draw_wet(dice, 0, 0.8), strong};
            }),
      limit("limit-dry", "The limit is right for a dam break on a dry bed.",
            "The depth below which water counts as dry is too large, and holds the front back.",
            [](Dice& dice) {
              return std::vector{dice.one_in(2) ? draw_dry(dice, 0.8)
                                                : mirrored(draw_dry(dice, 0.8))};
            }),
      limit("limit-parting", "The limit is right where two streams part.",
            "The flux's wave speeds do not bound the true ones, or depths have a floor.",
            [](Dice& dice) { return std::vector{draw_parting(dice, 1, 0.8)}; }),
      limit("limit-supercritical", "The limit is right in supercritical flow.",
            "The flux is not upwind when both waves go one way, the time step ignores u, or u is "
            "capped.",
            [fast](Dice& dice) {
              return std::vector{fast(dice, 1), mirrored(fast(dice, 5))};
            }),
      limit("limit-smooth-wave", "The limit is right for a smooth wave.",
            "A viscosity or a filter does not shrink with the cells, or the stages of a time step "
            "do not add up to one.",
            [wave](Dice& dice) { return std::vector{wave(dice)}; }),
      limit("limit-wall", "A stream is reflected rightly from a wall.",
            "The wall's flux has the wrong pressure, or lets water through.",
            [](Dice& dice) {
              return std::vector{draw_wall(dice, 1), draw_wall(dice, -1)};
            }),
      limit("limit-bowl", "The limit is right for water that swings in a bowl.",
            "The bed's source is wrong in moving water, or the shore sticks.",
            [](Dice& dice) {
              return std::vector{make_case("thacker", {{"--time", decimal(dice, 0.6, 0.8)}})};
            }),
      limit("limit-bump",
            "Steady flow over a bump is kept, between an imposed discharge and an imposed depth.",
            "An end imposes the wrong value, or the bed's source is wrong in moving water.",
            [](Dice& dice) {
              return std::vector{draw_bump(dice, 1), draw_bump(dice, -1)};
            }),
      limit("limit-slope", "Supercritical flow down a slope is kept.",
            "The inflow does not impose both h and m, or part of the bed's source is lost.",
            [](Dice& dice) { return std::vector{draw_chute(dice)}; }),
      limit("limit-friction", "Steady flow with Manning friction is kept.",
            "The friction has the wrong power of h, n or g, m^2 in place of m|m|, or a floor under "
            "h.",
            draw_channels),
      {"order", "The error falls at the expected order.",
       "The slopes are lost, the time stepping is of first order, or the bed's source is.",
       [wave](Dice& dice) {
         return std::vector<Instance>{{wave(dice), 2 * kFine},
                                      {draw_smooth_flow(dice, "0.3", 0.5), kFine},
                                      {draw_smooth_flow(dice, "-0.2", -2), kFine}};
       },
       [](const Case& posed) { return category(posed) != Category::tank; }, measure_order, 0},
      step("step-up", "Flow up a step follows the stated relation.", 0.3),
      step("step-down", "Flow down a step follows the stated relation.", -0.3)};
}

}  // namespace stepwell::probe

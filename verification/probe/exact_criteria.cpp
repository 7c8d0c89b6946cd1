// What holds to round-off on any mesh: conservation, rest, and symmetry.

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/own_rows.hpp"
#include "stepwell/verification/problems/equations.hpp"

namespace stepwell::probe {
namespace {

constexpr std::size_t kCoarse = 100;
/// With fewer, the smear of the waves reaches the ends.
constexpr std::size_t kLeastForBudget = 16;
/// Waves go this far to the ends, so that nothing of their smear arrives there.
constexpr double kInside = 0.3;
/// A solver may call a film of a millionth of the depth dry, and drop it, in each of 100 steps.
constexpr double kDroppedFilms = 1e-4;
/// A limiter can flip on a last digit, which then spreads; and a far datum costs a digit.
constexpr double kAmplified = 10;

/// Judges what should be round-off. `by_rows` is how much of it the solver's own rows may explain.
Judgement round_off(double measured, double bound, double by_rows, std::string note,
                    const char* cause = kFewDigits) {
  if (measured > bound && measured <= bound + by_rows) {
    return {Grade::inconclusive, measured, bound,
            note + "; its rows are not the given cells, which may explain that"};
  }
  return unless_widened(at_most(measured, bound, std::move(note)), bound > kWidestAllowance, cause);
}

/// What the domain has gained of one quantity, beside what the ends have let in.
struct Budget {
  double gained = 0;
  double admitted = 0;
  double size = 0;  ///< of the quantity, over the whole length. The rest are shares of it.
  double by_rounding = 0;
  double by_ends = 0;  ///< what may have passed an end whose state has changed
  double by_rows = 0;

  [[nodiscard]] double gap() const { return std::abs(gained - admitted) / size; }
  [[nodiscard]] double bound() const { return by_rounding + by_ends; }
  [[nodiscard]] Judgement judge(std::string note) const {
    return round_off(gap(), bound(), by_rows, std::move(note),
                     by_ends > by_rounding
                         ? "the water at an end has changed, where no wave should be"
                         : kFewDigits);
  }
};

Budget budget_of(const Runner& runner, const Instance& instance, const Profile& profile,
                 Part part) {
  const Problem problem = pose(instance.problem);
  const Setup<double> start = make_setup(instance.problem, instance.cells);
  const State<double> scale = size_of(start.initial, problem.physics.gravity);
  const double length = problem.domain.x.length();
  const RowError rows = row_error(instance, profile, part);
  Budget budget{.size = scale.*part * length,
                .by_rounding = runner.noise + profile.rounding.*part / scale.*part +
                               (dries(instance.problem) ? kDroppedFilms : 0)};
  budget.by_rows = (rows.placement + rows.curvature) / budget.size;
  // Row by row, so that what has not changed cancels exactly.
  for (std::size_t j = 0; j < std::max(profile.cells(), instance.cells); ++j) {
    budget.gained += (j < profile.cells() ? profile.width[j] * profile.states[j].*part : 0) -
                     (j < instance.cells ? start.mesh.width(j) * start.initial[j].*part : 0);
  }
  if (problem.ends.left.kind == BoundaryKind::wall) return budget;
  for (const auto& [first, last, inward] :
       {std::tuple{start.initial.front(), profile.states.front(), 1},
        {start.initial.back(), profile.states.back(), -1}}) {
    budget.admitted +=
        inward * problem.time * detail::physical_flux(first, problem.physics.gravity).*part;
    // Whatever has reached an end has been leaving, at no more than its present size times the
    // speed.
    const double change = std::abs(last.h - first.h) / scale.h +
                          (profile.has_discharge ? std::abs(last.m - first.m) / scale.m : 0);
    budget.by_ends += change * problem.time * scale.m / scale.h / length;
  }
  return budget;
}

Judgement measure_mass(Runner& runner, const Instance& instance) {
  const Budget mass = budget_of(runner, instance, runner.run(instance), &State<double>::h);
  return mass.judge(fmt::format("the volume changes by {:.9g}, where the ends let in {:.9g}",
                                mass.gained, mass.admitted));
}

Judgement measure_momentum(Runner& runner, const Instance& instance) {
  const Case& posed = instance.problem;
  const Profile profile = runner.run(instance);
  if (!profile.has_discharge) throw Unmeasurable{{Grade::skipped, {}, {}, "needs a column m or u"}};
  const Budget momentum = budget_of(runner, instance, profile, &State<double>::m);
  const Budget mass = budget_of(runner, instance, profile, &State<double>::h);
  const oracle::RiemannProblem<double> data = oracle::to_double(posed.problem);
  const double time = posed.time.value();
  const double push = time * (data.left.h * data.left.h - data.right.h * data.right.h) / 2;
  std::string note = fmt::format("the momentum changes by {:.9g}, where the ends let in {:.9g}",
                                 momentum.gained, momentum.admitted);
  const State<double>& end = profile.states.front();
  if (std::abs(end.m - data.left.m) > 1e-6 * std::abs(data.left.m) + profile.rounding.m &&
      std::abs(end.h - data.left.h) <= runner.noise * end.h + profile.rounding.h) {
    note += fmt::format("; where no wave has come, m goes from {:.6g} to {:.6g}, as under friction",
                        data.left.m, profile.states.front().m);
  } else if (mass.admitted != 0 && mass.gap() > mass.bound() &&
             std::abs(mass.gained / mass.admitted - momentum.gained / momentum.admitted) < 1e-4) {
    note += fmt::format("; mass and momentum both balance at t = {:.5g}, not {}",
                        time * mass.gained / mass.admitted, time);
  } else if (push != 0 && momentum.gap() > 10 * momentum.bound()) {
    note += fmt::format("; it would balance with g = {:.5g}",
                        data.gravity + (momentum.gained - momentum.admitted) / push);
  }
  return momentum.judge(note);
}

Judgement measure_gravity(Runner& runner, const Instance& instance) {
  Judgement judgement = measure_momentum(runner, instance);
  if (judgement.status != Grade::fail) return judgement;
  Instance with_usual_gravity = instance;
  with_usual_gravity.problem.problem.gravity = oracle::ExactProblem().gravity;
  with_usual_gravity.problem.time = short_decimal(
      instance.problem.time.value() * std::sqrt(instance.problem.problem.gravity.value() / 9.81));
  const std::vector<Profile> shown = runner.profiles;
  if (measure_momentum(runner, with_usual_gravity).status == Grade::fail)
    return {Grade::inconclusive, {}, {}, "momentum is not conserved with g = 9.81 either"};
  runner.profiles = shown;
  return judgement;
}

Judgement measure_rest(Runner& runner, const Instance& instance) {
  const Problem problem = pose(instance.problem);
  const Setup<double> start = make_setup(instance.problem, instance.cells);
  const Profile profile = runner.run(instance);
  const State<double> scale = size_of(start.initial, problem.physics.gravity);
  const bool is_given = has_given_cells(instance, profile);
  double worst = -1;
  double unexplained = 0;
  std::string note;
  double highest = scale.h;  // the surface is rounded at its own height
  for (std::size_t j = 0; j < profile.cells(); ++j) {
    const auto cell =
        std::min(instance.cells - 1,
                 static_cast<std::size_t>(std::max(profile.x[j] - problem.domain.x.from, 0.0) /
                                          start.mesh.width(0)));
    const State<double>& first = start.initial[cell];
    const auto [h, m] = profile.states[j];
    const auto [by_depth, by_mesh] = is_given ? std::pair(std::abs(h - first.h), 0.0)
                                              : depth_change(problem, start, profile, j, cell);
    const Profile::Across& across = profile.across;
    const double sideways =
        across.discharge.empty() ? 0 : across.discharge[j] - across.discharge_rounding;
    const double by_flow =
        std::max(profile.has_discharge ? std::abs(m - first.m) : 0, sideways) / scale.m;
    unexplained = std::max({unexplained, (by_depth - by_mesh) / scale.h, by_flow});
    highest = std::max(highest, std::abs(start.bed.elevation[cell]));
    if (std::max(by_depth / scale.h, by_flow) <= worst) continue;
    worst = std::max(by_depth / scale.h, by_flow);
    note = fmt::format("at x = {:.4g}, h = {:.9g} and m = {:.9g} became {:.9g} and {:.9g}",
                       profile.x[j], first.h, first.m, h, m);
    if (sideways > 0) note += fmt::format(", with {:.3g} across the channel", sideways);
  }
  // Water at rest keeps its short decimals, which say little of how many digits the solver prints.
  const auto printing = [&](Part part) {
    const double usual = runner.printing.*part;
    return std::clamp(profile.rounding.*part, usual, 10 * usual * std::max(1.0, scale.*part)) /
           scale.*part;
  };
  const double height = highest / scale.h;
  return round_off(worst,
                   runner.noise * height + 2 * std::max(printing(&State<double>::h) * height,
                                                        printing(&State<double>::m)),
                   worst - unexplained, note);
}

/// The mean difference of two runs that should be the same.
Judgement compare(const Instance& instance, const Profile& one, const Profile& other,
                  double noise) {
  const State<double> scale = size_of(make_setup(instance.problem, instance.cells).initial,
                                      instance.problem.problem.gravity.value());
  require_same_rows(one, other);
  double sum = 0;
  double worst = -1;
  std::size_t place = 0;
  for (std::size_t j = 0; j < one.cells(); ++j) {
    const double gap = std::max(std::abs(one.states[j].h - other.states[j].h) / scale.h,
                                std::abs(one.states[j].m - other.states[j].m) / scale.m);
    sum += gap;
    if (gap > worst) std::tie(worst, place) = std::pair(gap, j);
  }
  const double printing = std::max((one.rounding.h + other.rounding.h) / scale.h,
                                   (one.rounding.m + other.rounding.m) / scale.m);
  // A jump that starts on a row may be taken for either side, which shifts the flow by a whole row.
  const double shifted = 4 * (row_error(instance, one, &State<double>::h).placement / scale.h +
                              row_error(instance, one, &State<double>::m).placement / scale.m);
  return round_off(
      sum / static_cast<double>(one.cells()),
      kAmplified * noise + printing + (dries(instance.problem) ? kDroppedFilms : 0),
      shifted / (instance.problem.x_max.value() - instance.problem.x_min.value()),
      fmt::format(
          "at x = {:.4g}, one run gives h = {:.9g}, m = {:.9g} and the other {:.9g}, {:.9g}",
          one.x[place], one.states[place].h, one.states[place].m, other.states[place].h,
          other.states[place].m));
}

Judgement measure_mirror(Runner& runner, const Instance& instance) {
  const Profile one = runner.run(instance);
  Profile other = runner.run(mirrored(instance.problem), instance.cells, false);
  std::ranges::reverse(other.x);
  std::ranges::reverse(other.states);
  for (double& x : other.x) x = -x;
  for (State<double>& state : other.states) state.m = 0 - state.m;
  return compare(instance, one, other, runner.noise);
}

Judgement measure_datum(Runner& runner, const Instance& instance) {
  const oracle::ExactProblem& data = instance.problem.problem;
  // Far enough to put the whole surface below zero, and to cost a digit of it.
  constexpr double kDepths = 8;
  const double shift = kDepths * std::max(data.left.h.value(), data.right.h.value());
  const Profile one = runner.run(instance);
  Judgement worst;
  for (const double height : {-shift, shift}) {
    Judgement judgement =
        compare(instance, one, runner.run(raised(instance.problem, height), instance.cells, false),
                runner.noise);
    if (judgement.status != Grade::pass)
      judgement.note = fmt::format("with the bed moved by {:+g}, {}", height, judgement.note);
    if (judgement.status >= worst.status) worst = judgement;
    if (worst.status == Grade::fail) break;
  }
  return worst;
}

bool has_quiet_ends(const Case& posed) {
  return is_riemann(posed) && stays_inside(posed, 2 * kInside);
}
bool is_flat_problem(const Case& posed) {
  return has_quiet_ends(posed) && pose(posed).steps.empty() && !dries(posed);
}

Criterion lake(const char* name, const char* claim, const char* meaning, LakeBed shape,
               WellBalanced needs) {
  return {name,
          claim,
          meaning,
          [shape](Dice& dice) {
            return on_mesh(kCoarse, {draw_lake(dice, shape), draw_lake(dice, shape),
                                     with_low_gravity(draw_lake(dice, shape))});
          },
          [](const Case& posed) { return pose(posed).is_lake; },
          measure_rest,
          4,
          needs};
}

std::vector<Instance> draw_streams(Dice& dice) {
  std::vector<Instance> instances;
  for (const double froude : {0.5, -0.5, 2.5, -2.5}) {
    const double h = dice.log_uniform(0.2, 4);
    const Side stream{h, froude * dice.uniform(0.7, 1.3)};
    instances.push_back({riemann(stream, stream, 1), kCoarse / 2});
  }
  // At 17.5 m/s, so that a usual cap on the speed shows on every seed.
  instances.push_back({riemann({5, 2.5}, {5, 2.5}, 1), kCoarse / 2});
  return instances;
}

std::vector<Instance> draw_with_low_gravity(Dice& dice) {
  return on_mesh(kCoarse, {with_low_gravity(draw_wet(dice, 0, kInside))});
}

}  // namespace

std::vector<Criterion> exact_criteria() {
  return {
      {"mass", "Mass is conserved, with open ends.",
       "The update is not in flux form, a source such as rain is left on, or the last step does "
       "not land on the end time.",
       [](Dice& dice) {
         return on_mesh(kCoarse,
                        {draw_wet(dice, 0, kInside), mirrored(draw_wet(dice, 0.2, kInside)),
                         draw_wet(dice, -0.2, kInside)});
       },
       has_quiet_ends, measure_mass, kLeastForBudget},
      {"mass-between-walls", "No water passes a wall.",
       "A wall's ghost cell does not mirror the velocity, or a second layer of them is not filled.",
       [](Dice& dice) {
         return on_mesh(kCoarse, {between_walls(draw_wet(dice, 0, 4)),
                                  between_walls(mirrored(draw_wet(dice, 0.2, 4)))});
       },
       [](const Case& posed) { return category(posed) == Category::tank; }, measure_mass},
      {"mass-at-fronts", "Mass is conserved where the bed wets and dries.",
       "Negative depths are set to zero, depths are raised to a floor, or thin water is thrown "
       "away.",
       [](Dice& dice) {
         return on_mesh(kCoarse, {draw_dry(dice, kInside), mirrored(draw_dry(dice, kInside)),
                                  draw_parting(dice, 2.6, kInside)});
       },
       has_quiet_ends, measure_mass, kLeastForBudget},
      {"momentum", "Momentum is conserved on a flat bed.",
       "g is not the one given, friction or damping is left on, the flux is wrong, or the update "
       "is not conservative.",
       [](Dice& dice) {
         return on_mesh(kCoarse,
                        {draw_wet(dice, 0, kInside), mirrored(draw_wet(dice, 0, kInside))});
       },
       is_flat_problem, measure_momentum, kLeastForBudget},
      {"gravity", "The solver uses the g that it is given.",
       "g is fixed in the code, at least in one place.", draw_with_low_gravity, is_flat_problem,
       measure_gravity, kLeastForBudget},
      lake("lake-smooth", "A lake stays at rest over a smooth bed.",
           "The bed's source does not cancel the pressure: the scheme is not well balanced, or the "
           "two use different values of g.",
           LakeBed::smooth, WellBalanced::any_wet_bed),
      lake("lake-stepped", "A lake stays at rest over steps.",
           "The flux's viscosity acts on h and not on h + b, or the source misses the step.",
           LakeBed::stepped, WellBalanced::flat_between_steps),
      lake("lake-emerged", "A lake stays at rest beside dry banks.",
           "A dry bank is taken for a higher surface; the reconstructed depth must be cut off at "
           "zero.",
           LakeBed::emerging, WellBalanced::any_bed),
      {"uniform-flow", "Uniform flow stays uniform, slow or fast, in both directions.",
       "An open end is not open, or friction, rain or a cap on the speed is left on.", draw_streams,
       [](const Case& posed) {
         return is_riemann(posed) && exact_solutions(posed).front().waves.empty();
       },
       measure_rest},
      {"mirror", "Mirroring the problem mirrors the result.",
       "Something acts on one side only: a missing absolute value, a lopsided limiter, an index "
       "that is off by one, or unlike ends.",
       [](Dice& dice) {
         return on_mesh(kCoarse,
                        {draw_wet(dice, 0, 2), draw_wet(dice, 0.2, 0.6),
                         riemann({dice.uniform(1, 2), 1.8}, {dice.uniform(0.4, 0.7), 1.5}, 0.6),
                         draw_dry(dice, 0.6)});
       },
       has_two_states, measure_mirror},
      {"datum", "Raising or lowering the whole bed changes nothing.",
       "The code takes h + b for h somewhere, or assumes that the bed is above zero.",
       [](Dice& dice) {
         return on_mesh(kCoarse, {draw_wet(dice, 0.2, 0.6), draw_dry(dice, 0.6)});
       },
       has_two_states, measure_datum}};
}

}  // namespace stepwell::probe

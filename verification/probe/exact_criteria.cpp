// What holds to round-off on any mesh: conservation, rest, and symmetry.

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/own_rows.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/problems/kind.hpp"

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
                 Member part) {
  const Problem problem = pose(instance.problem);
  const Setup<double> start = make_setup(instance.problem, instance.cells);
  const State<double> scale = size_of(start.initial, problem.physics.gravity);
  const double length = problem.domain.x.length();
  const RowError rows = row_error(instance, profile, part);
  Budget budget{.size = scale.*part * length,
                .by_rounding = runner.noise() + profile.rounding.*part / scale.*part +
                               (dries(instance.problem) ? kDroppedFilms : 0)};
  budget.by_rows = (rows.placement + rows.curvature) / budget.size;
  if (runner.sides_of(instance.problem) == Sides::far) {
    // A side's own flow is not printed, and may be some times that of the rows.
    constexpr double kSideFlow = 10;
    const auto& across = profile.across.discharge;
    budget.by_rows += kSideFlow * (across.empty() ? scale.m : std::ranges::max(across)) *
                      problem.time / (scale.h * length);
  }
  // Row by row, so that what has not changed cancels exactly.
  for (std::size_t j = 0; j < std::max(profile.cells(), instance.cells); ++j) {
    budget.gained += (j < profile.cells() ? profile.width[j] * profile.states[j].*part : 0) -
                     (j < instance.cells ? start.mesh.width(j) * start.initial[j].*part : 0);
  }
  if (problem.ends.left.kind == BoundaryKind::wall) return budget;
  const double time = profile.reached.value_or(problem.time);
  for (const auto& [first, last, inward] :
       {std::tuple{start.initial.front(), profile.states.front(), 1},
        {start.initial.back(), profile.states.back(), -1}}) {
    budget.admitted += inward * time * detail::physical_flux(first, problem.physics.gravity).*part;
    // Whatever has reached an end has been leaving, at no more than its present size times the
    // speed.
    const double change = std::abs(last.h - first.h) / scale.h +
                          (profile.has_discharge ? std::abs(last.m - first.m) / scale.m : 0);
    budget.by_ends += change * time * scale.m / scale.h / length;
  }
  return budget;
}

Judgement measure_walled_mass(Runner& runner, const Instance& instance) {
  const Start start(instance);
  const Rows rows = runner.run_rows(instance);
  const Gain gain = gain_of(start, rows);
  const double depth = start.scale.h;
  return round_off(std::abs(gain.depth) / depth,
                   runner.noise() + rows.field[Component::h].rounding / depth +
                       (dries(instance.problem) ? kDroppedFilms : 0),
                   gain.by_rows / depth,
                   fmt::format("between four walls, the mean depth changes by {:.3g}", gain.depth));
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
      std::abs(end.h - data.left.h) <= runner.noise() * end.h + profile.rounding.h) {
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
  Judgement judgement = momentum.judge(note);
  if (judgement.status != Grade::fail || mass.gap() > mass.bound()) return judgement;
  // A staggered scheme conserves the momentum of its faces, which its cells show only to O(dx).
  const Instance finer{posed, 4 * instance.cells};
  if (!runner.fits(finer)) return judgement;
  const double later = budget_of(runner, finer, runner.run(finer, false), &State<double>::m).gap();
  if (later > momentum.gap() / 2) return judgement;
  return {Grade::noted, momentum.gap(), momentum.bound(),
          fmt::format("it balances only as the mesh is refined: {}",
                      prints_face_means(runner) ? kFaceMeansAdvice
                                                : "m may be staggered, or not what is conserved")};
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

/// How far a row's depth is from the still water's, and how much of that another mesh may explain.
/// On its own mesh a solver may hold the given bed constant, interpolate it, or take the exact one.
std::pair<double, double> depth_change(const Start& start, const Rows& rows, std::size_t j,
                                       double level) {
  const Position place = rows.field.cells.centre(j);
  const std::size_t cell = start.cell_at(place);
  const double given = start.water[cell].h;
  std::vector depths{given, start.problem.initial(place).h};
  if (rows.field.has(Component::bed))
    depths.push_back(std::max(level - rows.field[Component::bed].of_cell[j], 0.0));
  double by_mesh = 0;
  for (const std::size_t other : start.beside(cell)) {
    const double beside = start.water[other].h;
    by_mesh = std::max(by_mesh, std::abs(beside - given));
    if (start.grid.rows > 0) continue;
    const double offset =
        (place.x - start.cells.x[cell]) / (start.cells.x[other] - start.cells.x[cell]);
    if (offset > 0) depths.push_back(std::lerp(given, beside, offset));
    if (offset > 0.499) depths.push_back(beside);  // a row on a face may be of either cell
  }
  double change = HUGE_VAL;
  for (const double h : depths) change = std::min(change, std::abs(rows.at(j).h - h));
  return {change, by_mesh};
}

/// A central-upwind scheme makes its own bed from that at the faces.
bool has_given_bed(const Start& start, const Rows& rows) {
  for (std::size_t j = 0; rows.field.has(Component::bed) && j < rows.field.cells.count(); ++j) {
    const double given = start.bed[start.cell_at(rows.field.cells.centre(j))];
    if (std::abs(rows.field[Component::bed].of_cell[j] - given) >
        1e-6 * (start.scale.h + std::abs(given)))
      return false;
  }
  return true;
}

Judgement measure_mirror(Runner& runner, const Instance& instance) {
  const Profile one = runner.run(instance);
  Profile other = runner.run({mirrored(instance.problem), instance.cells}, false);
  std::ranges::reverse(other.x);
  std::ranges::reverse(other.states);
  for (double& x : other.x) x = -x;
  for (State<double>& state : other.states) state.m = 0 - state.m;
  return compare_runs(instance, one, other, runner.noise());
}

Judgement measure_datum(Runner& runner, const Instance& instance) {
  const oracle::ExactProblem& data = instance.problem.problem;
  // Far enough to put the whole surface below zero, and to cost a digit of it.
  constexpr double kDepths = 8;
  const double shift = kDepths * std::max(data.left.h.value(), data.right.h.value());
  const Profile one = runner.run(instance);
  Judgement worst;
  for (const double height : {-shift, shift}) {
    Judgement judgement = compare_runs(
        instance, one, runner.run({raised(instance.problem, height), instance.cells}, false),
        runner.noise());
    if (judgement.status != Grade::pass)
      judgement.note = fmt::format("with the bed moved by {:+g}, {}", height, judgement.note);
    if (judgement.status >= worst.status) worst = judgement;
    if (worst.status == Grade::fail) break;
  }
  return worst;
}

bool has_quiet_ends(const Case& posed) {
  return is_riemann(posed) && !is_plane(posed) && stays_inside(posed, 2 * kInside);
}
bool is_flat_problem(const Case& posed) {
  return has_quiet_ends(posed) && pose(posed).steps.empty() && !dries(posed);
}

/// Cells that are not square, in unequal numbers.
Instance draw_basin(Dice& dice, Shape shape) {
  shape.insert({{"walls", 1}, {"side_walls", 1}, {"relief", dice.uniform(0.3, 0.5)}});
  return {terrain(10, 3, shape, 6), 24, 20};
}

/// The hills are 0.3 to 0.5 high.
Instance draw_plane_lake(Dice& dice, LakeBed bed) {
  while (true) {
    Instance lake =
        draw_basin(dice, {{"level", bed == LakeBed::emerging ? dice.uniform(0.05, 0.2) : 1},
                          {"terrace", bed == LakeBed::stepped ? 0.2 : 0}});
    // Any solver may call a film dry.
    if (std::ranges::none_of(Start(lake).water,
                             [](const Water& water) { return water.h > 0 && water.h < 2e-3; }))
      return lake;
  }
}

Criterion lake(const char* name, const char* claim, LakeBed shape, WellBalanced needs) {
  return {.name = name,
          .claim = claim,
          .group = Group::rest,
          .draw =
              [shape](Dice& dice) {
                return on_mesh(kCoarse, {draw_lake(dice, shape), draw_lake(dice, shape),
                                         with_low_gravity(draw_lake(dice, shape))});
              },
          .draw_plane = [shape](Dice& dice) { return std::vector{draw_plane_lake(dice, shape)}; },
          .suits = [](const Case& posed) { return pose(posed).is_lake; },
          .measure = measure_rest,
          .needs_balance = needs};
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

std::vector<Instance> draw_oblique_streams(Dice& dice) {
  std::vector<Instance> instances;
  for (const double sign : {1, -1}) {
    const Shape stream{{"depth", dice.log_uniform(0.5, 2)},
                       {"u", sign * dice.uniform(0.5, 1)},
                       {"v", sign * dice.uniform(-1, -0.5)}};
    instances.push_back({terrain(10, 1, stream, 6), 12, 10});
  }
  return instances;
}

bool is_uniform_flow(const Case& posed) {
  if (is_terrain(posed)) {
    return is_uniform_terrain(posed) && parameter(posed, "depth") > 0 &&
           std::ranges::all_of(named_physics(physics_of(posed)),
                               [](const auto& one) { return one.second == 0; });
  }
  return is_riemann(posed) && !is_plane(posed) && exact_solutions(posed).front().waves.empty();
}

bool is_closed(const Case& posed) {
  if (!is_terrain(posed)) return category(posed) == Category::tank && !is_plane(posed);
  const auto has = [&](const char* key) { return parameter(posed, key) != 0; };
  return has("walls") && has("side_walls") && !has("inflow") && !has("pulse") && !has("rain");
}

bool has_two_states_on_line(const Case& posed) { return has_two_states(posed) && !is_plane(posed); }

}  // namespace

Judgement measure_mass(Runner& runner, const Instance& instance) {
  if (instance.cells_y > 0) return measure_walled_mass(runner, instance);
  const Budget mass = budget_of(runner, instance, runner.run(instance), &State<double>::h);
  return mass.judge(fmt::format("the volume changes by {:.9g}, where the ends let in {:.9g}",
                                mass.gained, mass.admitted));
}

Judgement measure_rest(Runner& runner, const Instance& instance) {
  const Start start(instance);
  const Rows rows = runner.run_rows(instance);
  const Field& field = rows.field;
  const State<double>& scale = start.scale;
  const bool is_given = start.has_cells_of(rows) && has_given_bed(start, rows);
  const auto wet = static_cast<std::size_t>(std::ranges::max_element(start.water, {}, &Water::h) -
                                            start.water.begin());
  const auto rounding = [&](Component component) {
    return field.has(component) ? field[component].rounding : 0;
  };
  double worst = -1;
  double unexplained = 0;
  std::string note;
  double highest = scale.h;  // the surface is rounded at its own height
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const Position place = field.cells.centre(j);
    const std::size_t cell = start.cell_at(place);
    const Water& first = start.water[cell];
    const auto [h, mx, my] = rows.at(j);
    const auto [by_depth, by_mesh] =
        is_given ? std::pair(std::abs(h - first.h), 0.0)
                 : depth_change(start, rows, j, start.water[wet].h + start.bed[wet]);
    const double sideways =
        field.has(Component::my) ? std::abs(my - first.my) - rounding(Component::my) : 0;
    const double by_flow =
        std::max(field.has(Component::mx) ? std::abs(mx - first.mx) : 0, sideways) / scale.m;
    unexplained = std::max({unexplained, (by_depth - by_mesh) / scale.h, by_flow});
    highest = std::max(highest, std::abs(start.bed[cell]));
    if (std::max(by_depth / scale.h, by_flow) <= worst) continue;
    worst = std::max(by_depth / scale.h, by_flow);
    note = fmt::format("at x = {:.4g}{}, h = {:.9g} and m = {:.9g} became {:.9g} and {:.9g}",
                       place.x, instance.cells_y > 0 ? fmt::format(", y = {:.4g}", place.y) : "",
                       first.h, first.mx, h, mx);
    if (sideways > 0) note += fmt::format(", with {:.3g} more across", my - first.my);
  }
  // Water at rest keeps its short decimals, which say little of how many digits the solver prints.
  const auto printing = [&](Component component, Member part) {
    const double usual = runner.printing.*part;
    return std::clamp(rounding(component), usual, 10 * usual * std::max(1.0, scale.*part)) /
           scale.*part;
  };
  const double height = highest / scale.h;
  return round_off(
      worst,
      runner.noise(height) + 2 * std::max(printing(Component::h, &State<double>::h) * height,
                                          printing(Component::mx, &State<double>::m)),
      worst - unexplained, note);
}

Judgement compare_runs(const Instance& instance, const Profile& one, const Profile& other,
                       double noise) {
  const State<double> scale = Start(instance).scale;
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

std::vector<Criterion> exact_criteria() {
  return {
      {.name = "mass",
       .claim = "Mass is conserved, with open ends.",
       .draw =
           [](Dice& dice) {
             return on_mesh(kCoarse,
                            {draw_wet(dice, 0, kInside), mirrored(draw_wet(dice, 0.2, kInside)),
                             draw_wet(dice, -0.2, kInside)});
           },
       .suits = has_quiet_ends,
       .measure = measure_mass,
       .least_cells = kLeastForBudget},
      {.name = "mass-between-walls",
       .claim = "No water passes a wall.",
       .draw =
           [](Dice& dice) {
             return on_mesh(kCoarse, {between_walls(draw_wet(dice, 0, 4)),
                                      between_walls(mirrored(draw_wet(dice, 0.2, 4)))});
           },
       .draw_plane =
           [](Dice& dice) {
             return std::vector{draw_basin(dice, {{"level", 1}, {"dam", 0.4}, {"eddies", 0.5}}),
                                draw_basin(dice, {{"level", 0.1}, {"dam", 0.5}})};
           },
       .suits = [](const Case& posed) { return is_closed(posed) || has_quiet_ends(posed); },
       .measure = measure_mass},
      {.name = "mass-at-fronts",
       .claim = "Mass is conserved where the bed wets and dries.",
       .draw =
           [](Dice& dice) {
             return on_mesh(kCoarse, {draw_dry(dice, kInside), mirrored(draw_dry(dice, kInside)),
                                      draw_parting(dice, 2.6, kInside)});
           },
       .suits = has_quiet_ends,
       .measure = measure_mass,
       .least_cells = kLeastForBudget},
      {.name = "momentum",
       .claim = "Momentum is conserved on a flat bed.",
       .draw =
           [](Dice& dice) {
             return on_mesh(kCoarse,
                            {draw_wet(dice, 0, kInside), mirrored(draw_wet(dice, 0, kInside))});
           },
       .suits = is_flat_problem,
       .measure = measure_momentum,
       .least_cells = kLeastForBudget,
       .needs_advection = true},
      {.name = "gravity",
       .claim = "The solver uses the g that it is given.",
       .draw = draw_with_low_gravity,
       .suits = is_flat_problem,
       .measure = measure_gravity,
       .least_cells = kLeastForBudget,
       .needs_advection = true},
      lake("lake-smooth", "A lake stays at rest over a smooth bed.", LakeBed::smooth,
           WellBalanced::any_wet_bed),
      lake("lake-stepped", "A lake stays at rest over steps.", LakeBed::stepped,
           WellBalanced::flat_between_steps),
      lake("lake-emerged", "A lake stays at rest beside dry banks.", LakeBed::emerging,
           WellBalanced::any_bed),
      {.name = "uniform-flow",
       .claim = "Uniform flow stays uniform, slow or fast, in any direction.",
       .group = Group::rest,
       .draw = draw_streams,
       .draw_plane = draw_oblique_streams,
       .suits = is_uniform_flow,
       .measure = measure_rest},
      {.name = "mirror",
       .claim = "Mirroring the problem mirrors the result.",
       .group = Group::symmetry,
       .draw =
           [](Dice& dice) {
             return on_mesh(kCoarse,
                            {draw_wet(dice, 0, 2), draw_wet(dice, 0.2, 0.6),
                             riemann({dice.uniform(1, 2), 1.8}, {dice.uniform(0.4, 0.7), 1.5}, 0.6),
                             draw_dry(dice, 0.6)});
           },
       .suits = has_two_states_on_line,
       .measure = measure_mirror},
      {.name = "datum",
       .claim = "Raising or lowering the whole bed changes nothing.",
       .group = Group::symmetry,
       .draw =
           [](Dice& dice) {
             return on_mesh(kCoarse, {draw_wet(dice, 0.2, 0.6), draw_dry(dice, 0.6)});
           },
       .suits = has_two_states_on_line,
       .measure = measure_datum,
       .is_posed_once = true,
       .subject = Part::bed}};
}

}  // namespace stepwell::probe

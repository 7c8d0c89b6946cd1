#include "stepwell/verification/properties/generators.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace stepwell::testkit::detail {
namespace {

double draw_gravity() { return Trial::between(1, 30, 9.81); }

/// From unit / spread to unit · spread, as often below the unit as above.
double draw_depth(double unit, double spread) {
  const double factor = Trial::between(1, spread, 1);
  return Trial::one_in(2) ? unit / factor : unit * factor;
}

constexpr DrawRange kFroude{-2.5, 2.5, 0, Spacing::even, 10};

State<double> draw_state(Trial& trial, double h, double gravity) {
  return moving(trial, h, draw_in(trial, kFroude), gravity);
}

/// [b], as a share of the low side's depth.
double draw_rise(Trial& trial, double h_left, double h_right, double share) {
  const bool down = Trial::one_in(2);
  trial.saw(down ? regime::step_down : regime::step_up);
  if (share > 1) trial.saw(regime::exposed);
  return down ? -share * h_right : share * h_left;
}

Mesh<double> draw_mesh(Trial& trial, std::size_t fewest_cells) {
  // Twenty cells hold a whole block of the vector kernel between the end cells.
  const std::size_t cells = Trial::index(fewest_cells, 20);
  const double width = std::pow(10.0, Trial::integer(-3, 3, 0));
  if (!Trial::one_in(2)) return Mesh<double>::uniform(0, width * static_cast<double>(cells), cells);
  trial.saw(regime::uneven_mesh);
  std::vector<double> edges{0};
  while (edges.size() <= cells) edges.push_back(edges.back() + width * Trial::between(0.5, 2, 1));
  return Mesh<double>::from_edges(edges);
}

/// None, or from a tenth to a thousand cells' worth of travel to halve a discharge.
double draw_manning(const Setup<double>& setup, double unit) {
  if (Trial::one_in(3)) return 0;
  const double length = setup.mesh.narrowest() * std::pow(10.0, Trial::integer(-1, 3, 1));
  return manning_over(length, unit, setup.parameters.gravity);
}

/// A stream that leaves at exactly critical speed lies where a `depth` end lets go, and rounding
/// would decide which side it is on.
bool is_critical(const State<double>& state, const Parameters<double>& parameters) {
  const Cell<double> cell = make_cell(state, parameters);
  return std::abs(std::abs(cell.u) - cell.c) < 1e-9 * cell.c;
}

/// `state` draws a cell, and `rise` the bed's jump between two cells.
template <class DrawState, class DrawRise>
Setup<double> draw_channel(Trial& trial, const Claims& claims, const Parameters<double>& parameters,
                           double unit, double datum, DrawState state, DrawRise rise) {
  Setup<double> setup{.mesh = draw_mesh(trial, 2), .parameters = parameters, .order = claims.order};
  if (claims.friction_and_imposed_ends) setup.manning = draw_manning(setup, unit);
  const bool slopes = Trial::one_in(2);
  setup.initial = {state()};
  setup.bed.elevation = {datum};
  for (std::size_t j = 1; j < setup.mesh.cells(); ++j) {
    setup.initial.push_back(state());
    const bool step = Trial::one_in(4);
    if (step) setup.bed.step_faces.push_back(j);
    const double jump = step || slopes ? rise(setup.initial[j - 1].h, setup.initial[j].h) : 0;
    setup.bed.elevation.push_back(setup.bed.elevation.back() + jump);
  }
  if (setup.bed.step_faces.size() > 1) trial.saw(regime::several_steps);

  for (Boundary<double>* end : {&setup.left, &setup.right}) {
    end->kind = static_cast<BoundaryKind>(Trial::integer(0, 2, 0));
    if (end->kind == BoundaryKind::fixed) end->state = state();
    if (claims.friction_and_imposed_ends && Trial::one_in(2)) {
      const bool critical = is_critical(
          end == &setup.left ? setup.initial.front() : setup.initial.back(), parameters);
      *end = {critical || Trial::one_in(2) ? BoundaryKind::discharge : BoundaryKind::depth,
              state()};
    }
  }
  const double seam = std::abs(setup.bed.elevation.back() - datum);
  if (seam <= 0.6 * std::min(setup.initial.front().h, setup.initial.back().h) && Trial::one_in(2)) {
    setup.left = setup.right = {BoundaryKind::periodic};
    if (seam > 0) setup.bed.step_faces.insert(setup.bed.step_faces.begin(), 0);
  }
  return setup;
}

double low_side_depth(const RiemannData<double>& data) {
  return data.rise > 0 ? data.left.h : data.right.h;
}

}  // namespace

std::string describe(const Parameters<double>& parameters) {
  return fmt::format("gravity = {}, gamma = {}, closure = {}", parameters.gravity,
                     parameters.gamma ? fmt::to_string(*parameters.gamma) : "sgn",
                     name(parameters.closure));
}

std::string describe(const Boundary<double>& end) {
  constexpr std::array kNames{"transmissive", "fixed", "wall", "periodic", "depth", "discharge"};
  std::string kind = kNames.at(static_cast<std::size_t>(end.kind));
  if (end.kind == BoundaryKind::depth) return fmt::format("h = {}", end.state.h);
  if (end.kind == BoundaryKind::discharge) return fmt::format("m = {}", end.state.m);
  if (end.kind != BoundaryKind::fixed) return kind;
  return fmt::format("{} at h = {}, m = {}", kind, end.state.h, end.state.m);
}

std::string describe(const Face<double>& face) {
  return fmt::format("left: h = {}, m = {}, b = {}\nright: h = {}, m = {}, b = {}\n{}\n{}",
                     face.left.h, face.left.m, face.bed_left, face.right.h, face.right.m,
                     face.bed_right, describe(face.parameters),
                     face.step_offset == kFarFromSteps
                         ? "no declared step is near"
                         : fmt::format("step_offset = {}", face.step_offset));
}

std::string describe(const Setup<double>& setup) {
  std::string text;
  for (std::size_t j = 0; j < setup.initial.size(); ++j) {
    text += fmt::format("cell {} on [{}, {}]: h = {}, m = {}, b = {}\n", j, setup.mesh.edge(j),
                        setup.mesh.edge(j + 1), setup.initial[j].h, setup.initial[j].m,
                        setup.bed.elevation[j]);
  }
  return text +
         fmt::format("steps on faces [{}]; ends: {} | {}\n{}, cfl = {}, order = {}, manning = {}",
                     fmt::join(setup.bed.step_faces, ", "), describe(setup.left),
                     describe(setup.right), describe(setup.parameters), setup.cfl, setup.order,
                     setup.manning);
}

/// As flags of the program, so that the case can be solved and run at once.
std::string describe(const oracle::RiemannProblem<double>& problem) {
  return fmt::format(
      "--left h={},m={},b={} --right h={},m={},b={} --gravity {} --closure {} --gamma {}",
      problem.left.h, problem.left.m, problem.bed_left, problem.right.h, problem.right.m,
      problem.bed_right, problem.gravity, name(problem.closure),
      problem.gamma ? fmt::to_string(*problem.gamma) : "sgn");
}

std::string describe(const std::string& name, const std::vector<double>& values) {
  return fmt::format("{} = [{}]", name, fmt::join(values, ", "));
}

Parameters<double> draw_parameters(const Subject& subject) {
  Parameters<double> parameters{.gravity = draw_gravity(), .closure = subject.claims.closure};
  if (subject.traits().adjustable_gamma && Trial::one_in(4)) {
    parameters.gamma = Trial::between(-1, 1, 0);
  }
  return parameters;
}

State<double> moving(Trial& trial, double h, double froude, double gravity) {
  if (h == 0) {
    trial.saw(regime::dry);
    return {};
  }
  if (froude != 0) trial.saw(froude < 0 ? regime::leftward : regime::rightward);
  trial.saw(std::abs(froude) > 1 ? regime::supercritical : regime::subcritical);
  return {h, froude * h * std::sqrt(gravity * h)};
}

double manning_over(double length, double h, double gravity) {
  return std::sqrt(h * std::cbrt(h) / (gravity * length));
}

double draw_unit(Trial& trial) {
  const int power = Trial::integer(-3, 3, 0);
  if (std::abs(power) == 3) trial.saw(power < 0 ? regime::millimetres : regime::kilometres);
  return std::pow(10.0, power);
}

Face<double> draw_face(Trial& trial, const Subject& subject, Jump jump, Place place) {
  const double unit = draw_unit(trial);
  const Parameters<double> parameters = draw_parameters(subject);
  const State<double> left = draw_state(trial, draw_depth(unit, 5), parameters.gravity);
  const State<double> right = draw_state(trial, draw_depth(unit, 5), parameters.gravity);
  const double datum = unit * Trial::between(-2, 2, 0);
  double rise = 0;
  if (jump != Jump::none) {
    const bool exposed = jump == Jump::any && Trial::one_in(4);
    const double share = exposed ? Trial::between(1.25, 3, 2) : Trial::between(0.001, 0.8, 0.5);
    rise = draw_rise(trial, left.h, right.h, share);
  }
  const bool at_step = place == Place::at_step || (place == Place::anywhere && Trial::one_in(2));
  Face<double> face = make_face(left, right, datum, datum + rise, parameters, at_step);
  if (!at_step && Trial::one_in(2)) {
    const int side = Trial::one_in(2) ? -1 : 1;
    face.step_offset = std::ptrdiff_t{side} * Trial::integer(1, 3, 1);
  }
  return shown(trial, face);
}

Setup<double> draw_setup(Trial& trial, const Subject& subject) {
  const double unit = draw_unit(trial);
  const Parameters<double> parameters = draw_parameters(subject);
  Setup<double> setup = draw_channel(
      trial, subject.claims, parameters, unit, unit * Trial::between(-2, 2, 0),
      [&] { return draw_state(trial, draw_depth(unit, 1.5), parameters.gravity); },
      [&](double left, double right) {
        return draw_rise(trial, left, right, Trial::between(0.001, 0.5, 0.25));
      });
  setup.cfl = Trial::between(0.05, 0.5, 0.5);
  return shown(trial, setup);
}

Setup<double> draw_drying_setup(Trial& trial, const Subject& subject) {
  const double unit = draw_unit(trial);
  const Parameters<double> parameters = draw_parameters(subject);
  const auto state = [&]() -> State<double> {
    if (Trial::one_in(3)) return moving(trial, 0, 0, parameters.gravity);
    const State<double> wet = draw_state(trial, draw_depth(unit, 5), parameters.gravity);
    // A film keeps the velocity of deep water, as at a wetting front.
    const double share = Trial::one_in(4) ? std::pow(10.0, -Trial::integer(1, 24, 1)) : 1;
    return {share * wet.h, share * wet.m};
  };
  return shown(trial,
               draw_channel(trial, subject.claims, parameters, unit, 0, state, [&](double, double) {
                 return draw_rise(trial, unit, unit, Trial::between(0.001, 3, 1));
               }));
}

Setup<double> draw_harshest_setup(Trial& trial, const Subject& subject) {
  const bool dries = subject.traits().keeps_depth_nonnegative && Trial::one_in(2);
  return dries ? draw_drying_setup(trial, subject) : draw_setup(trial, subject);
}

Lake draw_lake(Trial& trial, const Subject& subject, WellBalanced beds) {
  const double unit = draw_unit(trial);
  Lake lake{{.mesh = draw_mesh(trial, 3),
             .left = {BoundaryKind::wall},
             .right = {BoundaryKind::wall},
             .parameters = draw_parameters(subject),
             .order = subject.claims.order},
            unit * Trial::between(-2, 2, 1)};
  const int cells = static_cast<int>(lake.setup.mesh.cells());
  // The feature that makes the bed of its kind is always there, beside this cell.
  const int feature = Trial::integer(1, cells - 1, 1);
  const bool slopes = beds >= WellBalanced::any_wet_bed;
  double wet_depth = draw_depth(unit, 2);
  for (int j = 0; j < cells; ++j) {
    const bool forced = j == feature && beds != WellBalanced::any_bed;
    const bool step = j > 0 && (forced ? !slopes : Trial::one_in(4));
    if (step) lake.setup.bed.step_faces.push_back(static_cast<std::size_t>(j));
    if (j > 0 && beds != WellBalanced::flat_bed && (step || slopes)) {
      const double factor = Trial::between(1.05, 2, 1.5);
      const bool deeper = wet_depth < unit / 2 || (wet_depth < 2 * unit && Trial::one_in(2));
      trial.saw(deeper ? regime::step_down : regime::step_up);
      wet_depth *= deeper ? factor : 1 / factor;
    }
    const bool bank =
        beds == WellBalanced::any_bed && (j == feature || (j != feature - 1 && Trial::one_in(4)));
    const double bed = lake.level - (bank ? -unit * Trial::between(0.1, 2, 1) : wet_depth);
    lake.setup.bed.elevation.push_back(bed);
    lake.setup.initial.push_back({std::max(0.0, lake.level - bed), 0});
  }
  if (subject.claims.friction_and_imposed_ends) {
    lake.setup.manning = draw_manning(lake.setup, unit);
    for (Boundary<double>* end : {&lake.setup.left, &lake.setup.right}) {
      constexpr std::array kKinds{BoundaryKind::wall, BoundaryKind::discharge,
                                  BoundaryKind::transmissive};
      end->kind = kKinds.at(Trial::index(0, 2));
    }
  }
  shown(trial, lake.setup);
  return lake;
}

oracle::RiemannProblem<double> with_units(Trial& trial, const Subject& subject,
                                          const RiemannData<double>& data) {
  const double g = draw_gravity();
  const double unit = draw_unit(trial);
  oracle::RiemannProblem<double> problem{moving(trial, unit * data.left.h, data.left.froude, g),
                                         moving(trial, unit * data.right.h, data.right.froude, g),
                                         0,
                                         unit * data.rise,
                                         g,
                                         subject.claims.closure,
                                         {}};
  if (subject.traits().gamma == SchemeGamma::zero && stepwell::detail::has_gamma(problem.closure))
    problem.gamma = 0;
  if (data.rise != 0) trial.saw(data.rise < 0 ? regime::step_down : regime::step_up);
  if (std::abs(data.rise) > low_side_depth(data)) trial.saw(regime::exposed);
  return shown(trial, problem);
}

oracle::RiemannProblem<double> draw_problem(Trial& trial, const Subject& subject, Jump jump) {
  const double spread = jump == Jump::any ? 5 : 2;
  const RiemannData<DrawRange>::Side side{{1 / spread, spread, 1, Spacing::logarithmic}, kFroude};
  RiemannData<DrawRange> ranges{side, side};
  if (jump == Jump::any) ranges.rise = {0.03, 2, 0.5};
  if (jump == Jump::submerged) ranges.rise = {0.01, 0.5, 0.25};
  RiemannData<double> data = draw_riemann(trial, ranges, jump == Jump::any ? 5 : 0);
  if (jump == Jump::submerged) data.rise *= low_side_depth(data);
  return with_units(trial, subject, data);
}

Case case_of(const oracle::RiemannProblem<double>& problem, double length) {
  const auto exact = [](double value) { return oracle::Decimal::from_double(value); };
  const auto side = [&](const State<double>& state, double bed) -> oracle::ExactSide {
    return {exact(state.h), oracle::Motion::discharge, exact(state.m), exact(bed)};
  };
  Case posed;
  posed.problem = {side(problem.left, problem.bed_left), side(problem.right, problem.bed_right),
                   exact(problem.gravity), problem.closure, std::nullopt};
  if (problem.gamma) posed.problem.gamma = exact(*problem.gamma);
  posed.x_min = exact(-length);
  posed.x_max = exact(length);
  return posed;
}

}  // namespace stepwell::testkit::detail

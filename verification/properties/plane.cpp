// Properties of the built-in schemes in two dimensions. As in one, most compare a single step, for
// which the rounding bound needs no assumption about how errors grow. Its two axes share one CFL
// number, so the bound is that of one dimension.

#include "stepwell/verification/properties/plane.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {
namespace {

using stepwell::detail::PlaneSimulation;
using Water = std::vector<PlaneState>;

/// The sizes of h and m, in the set-up and in what it became.
State<double> size_of(const PlaneSetup& setup, const Water& later) {
  Scale<double> scale;
  for (const Water* water : {&setup.initial, &later}) {
    for (std::size_t j = 0; j < water->size(); ++j) {
      const auto [h, mx, my] = (*water)[j];
      scale.depth = std::max(scale.depth, h + std::abs(setup.bed[j]));
      scale.speed =
          std::max(scale.speed, make_cell<double>({h, std::hypot(mx, my)}, setup.parameters).speed);
    }
  }
  return scale.of_state();
}

/// Allows the rounding of two updates, since `expected` may come from a run too.
void expect_water(Trial& trial, const Subject& subject, const PlaneSetup& setup, const Water& found,
                  const Water& expected) {
  const State<double> size = size_of(setup, expected);
  const double relative = rounding_of_step<double>(subject, 2 * kFluxRoundings);
  for (std::size_t j = 0; j < expected.size(); ++j) {
    if (found.at(j) == expected[j]) continue;
    const std::string cell = fmt::format(" in cell ({}, {})", j % setup.cells_x, j / setup.cells_x);
    trial.expect_near("h" + cell, found[j].h, expected[j].h, relative * size.h);
    trial.expect_near("mx" + cell, found[j].mx, expected[j].mx, relative * size.m);
    trial.expect_near("my" + cell, found[j].my, expected[j].my, relative * size.m);
  }
}

/// Returns its size.
double take_a_step(const Subject& subject, PlaneSimulation& run) {
  const double dt = run.stable_time_step();
  if (!std::isfinite(dt)) Trial::discard("all is dry");
  unless_it_dries(subject, [&] { run.step(dt); });
  return dt;
}

Water one_step_on(const Subject& subject, const PlaneSetup& setup, Path path = Path::fastest) {
  PlaneSimulation run(setup, subject.scheme, path);
  take_a_step(subject, run);
  return run.states();
}

/// It stops once a bit differs, so that rounding cannot build up.
void equals_one_dimension(Trial& trial, const Subject& subject) {
  constexpr std::array kBanks{BoundaryKind::wall, BoundaryKind::transmissive,
                              BoundaryKind::periodic};
  const BoundaryKind banks = kBanks.at(Trial::index(0, 2));
  const Strip strip = draw_strip(trial, draw_harshest_setup(trial, subject), banks);
  Simulation<double> channel(strip.channel, subject.scheme);
  PlaneSimulation plane(strip.plane, subject.scheme);
  Water expected(strip.plane.initial.size());
  do {
    channel.step(take_a_step(subject, plane));
    for (std::size_t j = 0; j < expected.size(); ++j) {
      expected[j] = strip.state(channel.state(strip.source(j)), 0);
    }
    expect_water(trial, subject, strip.plane, plane.states(), expected);
  } while (plane.steps() < 3 && plane.states() == expected);
}

/// `values` in the order in which `source` lists them.
template <class Value>
std::vector<Value> reordered(const std::vector<Value>& values,
                             const std::vector<std::size_t>& source) {
  std::vector<Value> result;
  result.reserve(source.size());
  for (const std::size_t j : source) result.push_back(values[j]);
  return result;
}

/// Expects a step to commute with moving each cell from its `source` and applying `turn` to it.
/// `changed` already has the mesh and the sides of that frame.
void expect_same_in_frame(Trial& trial, const Subject& subject, const PlaneSetup& setup,
                          PlaneSetup changed, const std::vector<std::size_t>& source,
                          const std::function<PlaneState(const PlaneState&)>& turn) {
  const auto change = [&](const Water& water) {
    Water moved = reordered(water, source);
    std::ranges::transform(moved, moved.begin(), turn);
    return moved;
  };
  changed.bed = reordered(setup.bed, source);
  changed.piece = reordered(setup.piece, source);
  changed.initial = change(setup.initial);
  const Water expected = change(one_step_on(subject, setup));
  expect_water(trial, subject, changed, one_step_on(subject, changed), expected);
}

void swapped_axes(Trial& trial, const Subject& subject) {
  const PlaneSetup setup = draw_plane(trial, subject, false);
  PlaneSetup swapped = setup;
  std::swap(swapped.cells_x, swapped.cells_y);
  std::swap(swapped.dx, swapped.dy);
  std::swap(swapped.left, swapped.south);
  std::swap(swapped.right, swapped.north);
  std::vector<std::size_t> source(setup.bed.size());
  for (std::size_t j = 0; j < source.size(); ++j) {
    source[j] = j % setup.cells_y * setup.cells_x + j / setup.cells_y;
  }
  expect_same_in_frame(trial, subject, setup, swapped, source, [](const PlaneState& state) {
    return PlaneState{state.h, state.my, state.mx};
  });
}

void mirrored_axis(Trial& trial, const Subject& subject) {
  PlaneSetup setup = draw_plane(trial, subject, false);
  // A given γ would have to change its sign on one axis alone.
  if (std::exchange(setup.parameters.gamma, {})) trial.show([] { return "run with gamma = sgn"; });
  const bool in_x = !Trial::one_in(2);
  trial.saw(in_x ? regime::along_x : regime::along_y);
  trial.show([in_x] { return in_x ? "mirrored in x" : "mirrored in y"; });
  PlaneSetup mirrored = setup;
  Boundary<double>& lower = in_x ? mirrored.left : mirrored.south;
  Boundary<double>& upper = in_x ? mirrored.right : mirrored.north;
  std::swap(lower, upper);
  lower.state.m *= -1;
  upper.state.m *= -1;
  std::vector<std::size_t> source(setup.bed.size());
  for (std::size_t j = 0; j < source.size(); ++j) {
    const std::size_t column = j % setup.cells_x;
    const std::size_t row = j / setup.cells_x;
    source[j] = in_x ? row * setup.cells_x + (setup.cells_x - 1 - column)
                     : (setup.cells_y - 1 - row) * setup.cells_x + column;
  }
  expect_same_in_frame(trial, subject, setup, mirrored, source, [&](const PlaneState& state) {
    return PlaneState{state.h, in_x ? -state.mx : state.mx, in_x ? state.my : -state.my};
  });
}

PlaneSetup draw_harshest_plane(Trial& trial, const Subject& subject) {
  return draw_plane(trial, subject, subject.traits().keeps_depth_nonnegative && Trial::one_in(2));
}

void plain_path_in_the_plane(Trial& trial, const Subject& subject) {
  const PlaneSetup setup = draw_harshest_plane(trial, subject);
  const Water expected = one_step_on(subject, setup, Path::plain);
  expect_water(trial, subject, setup, one_step_on(subject, setup), expected);
}

void mass_between_walls(Trial& trial, const Subject& subject) {
  PlaneSetup setup = draw_harshest_plane(trial, subject);
  setup.left = setup.right = setup.south = setup.north = {BoundaryKind::wall};
  trial.show([] { return "run between four walls"; });
  const Water after = one_step_on(subject, setup);
  double gain = 0;
  for (std::size_t j = 0; j < after.size(); ++j) gain += after[j].h - setup.initial[j].h;
  // Each cell's update, and one more rounding a cell in the sum.
  const auto cells = static_cast<double>(after.size());
  trial.expect_near(
      "mean gain in depth", gain / cells, 0.0,
      rounding_of_step<double>(subject, kFluxRoundings, cells) * size_of(setup, after).h);
}

void lake_in_the_plane(Trial& trial, const Subject& subject) {
  const WellBalanced beds = subject.traits().well_balanced;
  const PlaneSetup setup = draw_plane_lake(trial, subject, beds);
  expect_water(trial, subject, setup, one_step_on(subject, setup), setup.initial);
}

void depth_in_the_plane(Trial& trial, const Subject& subject) {
  PlaneSimulation run(draw_plane(trial, subject, true), subject.scheme);
  // A negative depth would stop the run, and so fail the trial.
  while (run.steps() < 4) take_a_step(subject, run);
  for (const PlaneState& state : run.states()) {
    if (!(state.h >= 0)) trial.fail("a depth is negative, and the run went on");
  }
}

void uniform_sideways_velocity(Trial& trial, const Subject& subject) {
  Setup<double> channel = draw_setup(trial, subject);
  // Friction would slow it, and imposed water would enter without it.
  channel.manning = 0;
  for (Boundary<double>* end : {&channel.left, &channel.right}) {
    if (stepwell::detail::imposes_data(end->kind)) end->kind = BoundaryKind::transmissive;
  }
  const double sideways = Trial::sign() * Trial::between(0.1, 2, 1) *
                          std::sqrt(channel.parameters.gravity * channel.initial[0].h);
  const BoundaryKind banks = Trial::one_in(2) ? BoundaryKind::periodic : BoundaryKind::transmissive;
  const Strip strip =
      draw_strip(trial, channel, banks, std::vector(channel.initial.size(), sideways));
  const Water found = one_step_on(subject, strip.plane);
  Water expected = found;
  for (PlaneState& state : expected) {
    state = strip.state({state.h, strip.along_x ? state.mx : state.my}, state.h * sideways);
  }
  expect_water(trial, subject, strip.plane, found, expected);
}

/// Uniform flow on a flat bed, between open ends.
Setup<double> draw_uniform_channel(Trial& trial, const Subject& subject, std::size_t cells) {
  const Parameters<double> parameters = draw_parameters(subject);
  const double h = draw_unit(trial);
  const double direction = Trial::sign();
  const double froude = direction * Trial::between(0.2, 2, 0.5);
  return {.mesh = Mesh<double>::uniform(0, std::pow(10.0, Trial::integer(-3, 3, 0)), cells),
          .bed = {std::vector<double>(cells), {}},
          .initial = std::vector(cells, moving(trial, h, froude, parameters.gravity)),
          .parameters = parameters,
          .order = subject.claims.order};
}

/// A second-order step moves a monotone parabola exactly. Upwinding at order 1 moves the polygon
/// through its values.
void carried_shear(Trial& trial, const Subject& subject) {
  constexpr std::size_t kCells = 12;
  constexpr std::size_t kReachOfEnds = 4;  // two cells a stage
  const Setup<double> channel = draw_uniform_channel(trial, subject, kCells);
  const Cell<double> stream = make_cell(channel.initial[0], channel.parameters);
  const double size = Trial::sign() * stream.c;
  const auto parabola = [&](double cell) { return size * std::pow((cell + 8) / 16, 2); };
  std::vector<double> sideways(kCells);
  for (std::size_t j = 0; j < kCells; ++j) sideways[j] = parabola(static_cast<double>(j));
  const Strip strip = draw_strip(trial, channel, BoundaryKind::transmissive, sideways);
  PlaneSimulation run(strip.plane, subject.scheme);
  const double travel = stream.u * take_a_step(subject, run) / strip.channel.mesh.narrowest();
  const Water found = run.states();
  Water expected = found;
  for (std::size_t j = 0; j < found.size(); ++j) {
    if (strip.source(j) < kReachOfEnds || strip.source(j) >= kCells - kReachOfEnds) continue;
    const auto cell = static_cast<double>(strip.source(j));
    const double velocity =
        subject.claims.order == 2
            ? parabola(cell - travel)
            : std::lerp(parabola(cell), parabola(cell - sign(travel)), std::abs(travel));
    expected[j] = strip.state(state_of(stream), stream.h * velocity);
  }
  expect_water(trial, subject, strip.plane, found, expected);
}

void friction_at_an_angle(Trial& trial, const Subject& subject) {
  Setup<double> channel = draw_uniform_channel(trial, subject, 5);
  const State<double> stream = channel.initial[0];
  channel.manning =
      manning_over(channel.mesh.narrowest() * std::pow(10.0, Trial::integer(-2, 2, 1)), stream.h,
                   channel.parameters.gravity);
  const double angle = std::numbers::pi * Trial::between(0.05, 0.95, 0.25);
  const auto turned = [&](const State<double>& flow) {
    return PlaneState{flow.h, flow.m * std::cos(angle), flow.m * std::sin(angle)};
  };
  PlaneSetup setup = draw_strip(trial, channel, BoundaryKind::transmissive).plane;
  std::ranges::fill(setup.initial, turned(stream));
  trial.show("run with the discharge at this angle to x", angle);
  PlaneSimulation plane(setup, subject.scheme);
  Simulation<double> straight(channel, subject.scheme);
  straight.step(take_a_step(subject, plane));
  expect_water(trial, subject, setup, plane.states(),
               Water(setup.initial.size(), turned(straight.state(0))));
}

}  // namespace

std::vector<Property> plane_properties() {
  const std::vector<std::string_view> both_axes{regime::along_x, regime::along_y};
  const std::vector<std::string_view> flows{regime::subcritical, regime::supercritical};
  const std::vector<std::string_view> both_ways{regime::leftward, regime::rightward};
  constexpr Scope kRough{"registered schemes, with `friction_and_imposed_ends`",
                         [](const Subject& subject) {
                           return in_channels_at<1>(subject) || in_channels_at<2>(subject);
                         }};
  constexpr Scope kNonnegative{
      "registered schemes that declare `keeps_depth_nonnegative`", [](const Subject& subject) {
        return kRegistered.includes(subject) && subject.traits().keeps_depth_nonnegative;
      }};
  // The draws of `kRough` include runs with no friction and no imposed side.
  return {
      {"plane-one-dimension", "a flow along either axis takes the steps of one dimension", kRough,
       both_axes, 40, equals_one_dimension},
      {"plane-swap", "swapping x and y swaps the result", kRough, flows, 20, swapped_axes},
      {"plane-mirror", "mirroring either axis mirrors the result", kRough, both_axes, 20,
       mirrored_axis},
      {"plane-mass", "mass is kept between four walls", kRough, flows, 20, mass_between_walls},
      {"plane-lake",
       "a lake stays at rest on the declared beds, varying both ways",
       kRough,
       {},
       20,
       lake_in_the_plane},
      {"plane-nonnegative-depth",
       "no depth goes negative at CFL 1/2, with dx unequal to dy",
       kNonnegative,
       {regime::dry},
       40,
       depth_in_the_plane},
      {"plane-tangential", "a uniform velocity along the waves stays uniform", kRough, both_axes,
       20, uniform_sideways_velocity},
      {"plane-shear", "a stream carries the velocity across it, at the claimed order", kRough,
       both_ways, 12, carried_shear},
      {"plane-friction", "friction slows a stream at any angle alike, and does not turn it", kRough,
       both_ways, 12, friction_at_an_angle},
      {"plane-vector-path", "in two dimensions the vector kernel takes the step of the plain loop",
       kRough, flows, 20, plain_path_in_the_plane}};
}

}  // namespace stepwell::testkit::detail

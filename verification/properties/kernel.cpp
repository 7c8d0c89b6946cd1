// Properties of what a flux runs in: the vector kernel, the tiles, and the ends.

#include <algorithm>
#include <cmath>
#include <utility>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {
namespace {

/// Lengthens rough data with copies of its end cells. So it lies anywhere among the blocks and
/// tiles, between stretches that are level and quiet.
Setup<double> draw_long_setup(Trial& trial, const Subject& subject) {
  Setup<double> setup = draw_harshest_setup(trial, subject);
  const auto draw_length = [] {
    constexpr int kTile = stepwell::detail::Tile<double>::kCells;
    return static_cast<std::size_t>(Trial::one_in(4)
                                        ? Trial::integer(kTile - 32, kTile + 16, kTile)
                                        : Trial::integer(0, Trial::one_in(3) ? 2 : 48, 0));
  };
  const std::size_t before = draw_length();
  const std::size_t after = draw_length();
  trial.show("cells added on the left", static_cast<double>(before));
  trial.show("cells added on the right", static_cast<double>(after));
  const auto lengthen = [&](auto& values) {
    values.insert(values.begin(), before, values.front());
    values.insert(values.end(), after, values.back());
  };
  std::vector<double> widths;
  for (std::size_t j = 0; j < setup.mesh.cells(); ++j) widths.push_back(setup.mesh.width(j));
  lengthen(widths);
  lengthen(setup.initial);
  lengthen(setup.bed.elevation);
  for (std::size_t& face : setup.bed.step_faces) face += face > 0 ? before : 0;
  if (Trial::one_in(2)) {
    // Only beside an open end, and without friction, are quiet cells skipped.
    trial.show([] { return "run between open ends, without friction"; });
    setup.left = setup.right = {};
    setup.manning = 0;
    std::erase(setup.bed.step_faces, 0);
  }
  if (Trial::one_in(4)) {
    trial.show([] { return "both end cells are 1% deeper"; });
    setup.initial.front().h *= 1.01;
    setup.initial.back().h *= 1.01;
  }
  std::vector<double> edges{0};
  for (const double width : widths) edges.push_back(edges.back() + width);
  setup.mesh = setup.mesh.is_uniform() ? Mesh<double>::uniform(0, edges.back(), widths.size())
                                       : Mesh<double>::from_edges(edges);
  return setup;
}

/// Holds cell j of `run` to cell j + shift of `model`, step by step. It stops once a bit
/// differs, so that rounding cannot build up.
void expect_same_steps(Trial& trial, const Subject& subject, Simulation<double> model,
                       Simulation<double> run, std::size_t shift) {
  const std::size_t cells = run.mesh().cells();
  const double relative = rounding_of_step<double>(subject, 2 * kFluxRoundings);
  Scale<double> scale = scale_of(model);
  for (int step = 0; step < 12 && std::isfinite(model.stable_time_step()); ++step) {
    const double dt = model.stable_time_step();
    trial.expect_near("time step", run.stable_time_step(), dt, relative * dt);
    try {
      model.step(dt);
    } catch (const Instability&) {
      return;  // other properties judge that
    }
    run.step(dt);
    bool is_identical = true;
    for (std::size_t j = 0; j < cells; ++j) {
      const State<double> expected = model.state((j + shift) % cells);
      if (run.state(j) == expected) continue;
      if (std::exchange(is_identical, false)) scale.include(model);
      trial.expect_near("cell " + std::to_string(j) + " in step " + std::to_string(step + 1),
                        run.state(j), expected, scale.of_state(), relative);
    }
    if (!is_identical) return;
  }
}

void vector_path(Trial& trial, const Subject& subject) {
  const Setup<double> setup = draw_long_setup(trial, subject);
  Simulation<double> plain(setup, subject.scheme, Path::plain);
  Simulation<double> fastest(setup, subject.scheme);
  if (plain.is_vectorised() || !fastest.is_vectorised()) trial.fail("both take the same path");
  expect_same_steps(trial, subject, std::move(plain), std::move(fastest), 0);
}

void translation(Trial& trial, const Subject& subject) {
  Setup<double> setup = draw_long_setup(trial, subject);
  const std::size_t cells = setup.mesh.cells();
  setup.left = setup.right = {BoundaryKind::periodic};
  // Widths that are whole numbers of one power of two, so that their sums are exact.
  const double unit = std::exp2(std::ilogb(setup.mesh.narrowest()) - 3);
  const auto mesh_from = [&](std::size_t first) {
    std::vector<double> edges{0};
    for (std::size_t j = 0; j < cells; ++j)
      edges.push_back(edges.back() +
                      unit * std::round(setup.mesh.width((j + first) % cells) / unit));
    return setup.mesh.is_uniform() ? setup.mesh : Mesh<double>::from_edges(edges);
  };
  const std::size_t shift = Trial::index(1, cells - 1);
  trial.show("between periodic ends, moved left by cells", static_cast<double>(shift));
  Setup<double> moved = setup;
  moved.mesh = mesh_from(shift);
  setup.mesh = mesh_from(0);
  std::ranges::rotate(moved.initial, moved.initial.begin() + std::ptrdiff_t(shift));
  std::ranges::rotate(moved.bed.elevation, moved.bed.elevation.begin() + std::ptrdiff_t(shift));
  for (std::size_t& face : moved.bed.step_faces) face = (face + cells - shift) % cells;
  std::ranges::sort(moved.bed.step_faces);
  expect_same_steps(trial, subject, {setup, subject.scheme}, {moved, subject.scheme}, shift);
}

/// Whatever an end is asked for, its state must be one that the exact solution keeps there. It is
/// what was asked, unless the water inside cannot deliver that or critical flow limits it.
void end_states(Trial& trial, const Subject& subject) {
  const Parameters<double> parameters = draw_parameters(subject);
  const double g = parameters.gravity;
  const double unit = draw_unit(trial);
  const State<double> inside =
      moving(trial, Trial::one_in(8) ? 0 : unit, Trial::between(-3, 3, 0) + 1e-5, g);
  const State<double> asked =
      moving(trial, unit * Trial::between(0.05, 2, 1), Trial::between(-2, 2, 0), g);
  const bool holds_depth = Trial::one_in(2);
  const bool at_left = Trial::one_in(2);
  const auto inwards = [&](State<double> state) -> State<double> {
    return {state.h, at_left ? state.m : -state.m};
  };
  Setup<double> setup{.mesh = Mesh<double>::uniform(0, 1, 2),
                      .bed = {{0, 0}, {}},
                      .initial = {inwards(inside), inwards(inside)},
                      .parameters = parameters};
  Boundary<double>& end = at_left ? setup.left : setup.right;
  end = {holds_depth ? BoundaryKind::depth : BoundaryKind::discharge, inwards(asked)};
  shown(trial, setup);
  const Simulation<double> run(setup, subject.scheme);
  const State<double> found = inwards(state_of(run.face(at_left ? 0 : 2).left));

  const auto at_the_end = [&](const State<double>& outside) {
    return oracle::solve(oracle::RiemannProblem<double>{outside, inside, 0, 0, g, Closure::grh, {}})
        .at(0)
        .sample(0.0);
  };
  const State<double> scale{unit, unit * std::sqrt(g * unit)};
  // At critical flow the wave has no speed, and half the digits are lost.
  const double relative = std::sqrt(rounding<double>());
  const State<double> outflow = at_the_end({});
  const bool leaves_fast = inside.m < -inside.h * std::sqrt(g * inside.h);
  if (holds_depth ? leaves_fast || asked.h <= outflow.h : asked.m <= outflow.m) {
    trial.saw("free outflow");
    return trial.expect_near("state at the end", found, outflow, scale, relative);
  }
  trial.expect_near("what is imposed", holds_depth ? found.h / scale.h : found.m / scale.m,
                    holds_depth ? asked.h / scale.h : asked.m / scale.m, relative);
  const double critical = found.h * std::sqrt(g * found.h);
  if (std::abs(found.m) > critical * (1 + relative)) trial.fail("the end is supercritical");
  if (found.m > critical * (1 - relative)) trial.saw("critical inflow");
  trial.expect_near("exact state at the end", at_the_end(found), found, scale, relative);
  const Cell<double> cell = make_cell(found, parameters);
  if (run.stable_time_step() * cell.speed > setup.cfl * setup.mesh.narrowest() * (1 + relative))
    trial.fail("the time step is too long for the state at the end");
}

}  // namespace

std::vector<Property> kernel_properties() {
  return {{"vector-path", "the vector kernel takes the steps of the plain loop", kRegistered,
           setup_regimes(), 40, vector_path},
          {"translation", "between periodic ends, moving the data moves the result", kRegistered,
           setup_regimes(), 40, translation},
          {"end-states",
           "an end holds what it is asked to, as far as the exact solution allows",
           {"registered schemes, with `friction_and_imposed_ends` at order 1", in_channels_at<1>},
           flow_regimes({regime::dry, "free outflow", "critical inflow"}),
           200,
           end_states}};
}

}  // namespace stepwell::testkit::detail

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "stepwell/lib/fluxes.hpp"
#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/lib/tests/channel.hpp"

namespace stepwell::tests {
namespace {

/// Waves over a bed that slopes in its first quarter and has two steps, between periodic ends.
Setup<double> ring(std::size_t cells) {
  Setup<double> setup = uniform_stream(cells, {}, 2);
  setup.left = setup.right = {BoundaryKind::periodic};
  setup.bed.step_faces = {cells / 4, cells / 2};
  for (std::size_t j = 0; j < cells; ++j) {
    const double x = setup.mesh.centre(j);
    if (j < cells / 2)
      setup.bed.elevation[j] = j < cells / 4 ? x / static_cast<double>(cells) : 0.4;
    setup.initial[j] = {1 + 0.1 * std::sin(x / 3), 0.5 * std::cos(x / 5)};
  }
  return setup;
}

TEST(SecondOrder, WhereTilesAndPeriodicEndsFallChangesNoBit) {
  constexpr std::size_t kCells = 2 * detail::Tile<double>::kCells + 1;
  const auto two_steps = [](const stepwell::Setup<double>& setup) {
    Simulation<double> run(setup, *find_scheme("clxf"));
    for (int step = 0; step < 2; ++step) run.step(run.stable_time_step());
    return run.states();
  };
  auto setup = ring(kCells);
  std::vector<State<double>> expected = two_steps(setup);
  for (std::size_t shift = 1; shift < kCells; ++shift) {
    std::ranges::rotate(expected, expected.begin() + 1);
    std::ranges::rotate(setup.initial, setup.initial.begin() + 1);
    std::ranges::rotate(setup.bed.elevation, setup.bed.elevation.begin() + 1);
    for (std::size_t& face : setup.bed.step_faces) face = (face + kCells - 1) % kCells;
    std::ranges::sort(setup.bed.step_faces);
    ASSERT_TRUE(two_steps(setup) == expected) << "shifted by " << shift;
  }
}

TEST(SecondOrder, AStepFluxSeesItsTwoCellsAndTheWholeStep) {
  const auto setup = ring(40);
  std::vector<Face<double>> seen;
  const Scheme<double> spy({.name = "spy"}, [&](const Face<double>& face) {
    if (face.at_step()) seen.push_back(face);
    return step_godunov().flux(face);
  });
  Simulation<double>(setup, spy).step(0.1);
  ASSERT_EQ(seen.size(), 4U);  // two steps in two stages
  EXPECT_EQ(seen[0].left.h, setup.initial[9].h);
  EXPECT_EQ(seen[0].right.h, setup.initial[10].h);
  EXPECT_EQ(seen[0].bed_left, setup.bed.elevation[9]);
  EXPECT_EQ(seen[0].bed_right, setup.bed.elevation[10]);
}

TEST(SecondOrder, TheSpikeSettles) {
  auto setup = uniform_stream(800, {1, 0}, 2);
  setup.bed.step_faces = {400};
  std::fill(setup.bed.elevation.begin() + 400, setup.bed.elevation.end(), 0.7);
  std::fill(setup.initial.begin() + 400, setup.initial.end(), State<double>{0.1, 0});
  Simulation<double> run(setup, *find_scheme("lxf"));
  run.advance_to(80);
  const double settled = run.state(400).m;
  for (int step = 0; step < 40; ++step) {
    run.step(run.stable_time_step());
    // A layer that sheds waves swings by 1e-2 here. What is left of it 12 cells away is under 1%.
    ASSERT_NEAR(run.state(400).m, settled, 1e-4);
  }
}

/// Rusanov's flux with three times the viscosity, which keeps depths non-negative only to CFL 1/3.
Scheme<double> overdamped(bool claims_nonnegative) {
  return {{.name = "overdamped", .keeps_depth_nonnegative = claims_nonnegative},
          [](const Face<double>& face) {
            const double viscosity = 3 * face.viscosity();
            const auto flux = lax_friedrichs_flux(face.left, face.right, viscosity, viscosity);
            return FaceFlux<double>{flux, flux};
          }};
}

TEST(SecondOrder, AStepThatWouldBreakThePromiseOfNonNegativeDepthIsTakenInHalves) {
  auto setup = uniform_stream(9, {0, 0}, 2);
  setup.initial[4] = {1, 0.5};
  Simulation<double> whole(setup, overdamped(true));
  Simulation<double> halves(setup, overdamped(false));
  const double dt = whole.stable_time_step();
  whole.step(dt);
  halves.step(dt / 2);
  halves.step(dt / 2);
  EXPECT_TRUE(whole.states() == halves.states());

  const auto names_the_cell =
      testing::ThrowsMessage<Instability>(testing::HasSubstr("negative depth in cell 4"));
  EXPECT_THAT([&] { Simulation<double>(setup, overdamped(false)).step(dt); }, names_the_cell);
  EXPECT_THAT([&] { Simulation<double>(setup, overdamped(true)).step(1.01 * dt); }, names_the_cell);
}

TEST(SecondOrder, SoIsSuchAStepInThePlane) {
  detail::PlaneSetup setup{.cells_x = 5, .cells_y = 5, .dx = 1, .dy = 2, .order = 2};
  setup.bed.resize(25);
  setup.initial.resize(25);
  setup.initial[12] = {1, 0.5, 0.25};
  detail::PlaneSimulation whole(setup, overdamped(true));
  detail::PlaneSimulation halves(setup, overdamped(false));
  const double dt = whole.stable_time_step();
  whole.step(dt);
  halves.step(dt / 2);
  halves.step(dt / 2);
  EXPECT_TRUE(whole.states() == halves.states());
  EXPECT_THROW(detail::PlaneSimulation(setup, overdamped(true)).step(1.01 * dt), Instability);
}

TEST(SecondOrder, FilmsLeftOnABankDoNotSpeedUp) {
  auto setup = uniform_stream(200, {}, 2);
  setup.left = setup.right = {BoundaryKind::wall};
  for (std::size_t j = 0; j < 200; ++j) {
    const double x = setup.mesh.centre(j) / 50 - 2;
    setup.bed.elevation[j] = x * x / 2;
    setup.initial[j].h = std::max(0.0, 0.5 - (x + 0.5) * (x + 0.5) / 2);
  }
  Simulation<double> run(setup, step_godunov());
  // No water can be faster than after a fall from the bowl's rim, 2 m up.
  const double fall = std::sqrt(2 * setup.parameters.gravity * 2);
  while (run.time() < 500) {  // five periods
    ASSERT_GT(run.stable_time_step(), setup.cfl / fall) << "at t = " << run.time();
    run.step(run.stable_time_step());
  }
}

TEST(SecondOrder, APoolBetweenAShutInletAndADryBankStaysAtRest) {
  auto setup = uniform_stream(4, {0, 0}, 2);
  setup.bed.elevation = {0, 2, 4, 6};
  setup.initial[0].h = 1;
  setup.left = {BoundaryKind::discharge, {0, 0}};
  Simulation<double> run(setup, step_godunov());
  run.advance_to(1);
  EXPECT_TRUE(run.states() == setup.initial);
}

TEST(SecondOrder, AFastSheetFeelsTheSlopeRightUpToAnOpenEnd) {
  auto setup = uniform_stream(16, {0.01, 0.02}, 2);
  for (std::size_t j = 0; j < 16; ++j) setup.bed.elevation[j] = -0.125 * static_cast<double>(j);
  setup.left = {BoundaryKind::fixed, setup.initial[0]};
  Simulation<double> run(setup, *find_scheme("wblxf"));
  run.step(0.1);
  // The sheet stays uniform and gains g h S Δt, with a few roundings of a bed 2 m below its datum.
  EXPECT_NEAR(run.state(15).h, 0.01, 8 * kEpsilon);
  EXPECT_NEAR(run.state(15).m, 0.02 + 9.81 * 0.01 * 0.125 * 0.1, 8 * kEpsilon);
}

TEST(SecondOrder, RunsOnOneOrTwoCellsWithEveryKindOfEnd) {
  for (const std::size_t cells : {1, 2}) {
    for (const auto kind : {BoundaryKind::transmissive, BoundaryKind::fixed, BoundaryKind::wall,
                            BoundaryKind::periodic, BoundaryKind::depth, BoundaryKind::discharge}) {
      auto setup = uniform_stream(cells, {1, 0}, 2);
      setup.left = setup.right = {kind, {1, 0}};
      Simulation<double> run(setup, step_godunov());
      run.advance_to(1);
      EXPECT_TRUE(run.states() == setup.initial);
    }
  }
}

}  // namespace
}  // namespace stepwell::tests

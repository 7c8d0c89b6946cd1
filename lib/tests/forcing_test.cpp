// Friction laws, rain, Coriolis and series at the ends, against what ordinary differential
// equations and volumes give.

#include <gmock/gmock.h>

#include <cmath>
#include <complex>

#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/lib/tests/channel.hpp"

namespace stepwell::tests {
namespace {

using detail::PlaneSetup;
using detail::PlaneSimulation;
using Complex = std::complex<double>;

/// Cells 1 m wide, between open sides.
PlaneSetup uniform_sheet(std::size_t side, detail::PlaneState state, int order) {
  return {.cells_x = side,
          .cells_y = side,
          .dx = 1,
          .dy = 1,
          .bed = std::vector<double>(side * side),
          .initial = std::vector(side * side, state),
          .order = order};
}

/// mx + i my in the middle cell at t = 1.
Complex discharge_after(const PlaneSetup& setup, const Scheme<double>& scheme, int steps) {
  PlaneSimulation run(setup, scheme);
  for (int step = 0; step < steps; ++step) run.step(1.0 / steps);
  const auto [h, mx, my] = run.states()[setup.bed.size() / 2];
  return {mx, my};
}

TEST(Forcing, EverySchemeSlowsAndTurnsAStreamAtItsOrder) {
  // With h = 1/2 + t/4 and |m| = 1 at first, 1/|m| or log |m| is an integral of a power of h.
  const std::array laws{
      std::pair{&PlaneSetup::manning,
                1 / (1 + 9.81 * 0.04 * 3 * (std::pow(0.5, -4.0 / 3) - std::pow(0.75, -4.0 / 3)))},
      std::pair{&PlaneSetup::darcy, 1 / (1 + 0.2 / 8 * 4 * (2 - 1 / 0.75))},
      std::pair{&PlaneSetup::linear_drag, std::exp(-0.2)}};
  for (const Scheme<double>& scheme : registered_schemes()) {
    for (const int order : {1, 2}) {
      for (const auto& [law, length] : laws) {
        PlaneSetup setup = uniform_sheet(3, {0.5, 0.8, 0.6}, order);
        setup.*law = 0.2;
        setup.rain = 0.25;
        setup.coriolis = 0.7;
        const Complex exact = Complex(0.8, 0.6) * std::polar(length, -0.7);
        const double ratio = std::abs(discharge_after(setup, scheme, 64) - exact) /
                             std::abs(discharge_after(setup, scheme, 128) - exact);
        // The next term of the error is smaller by about Δt times the friction's rate, 1/32.
        EXPECT_NEAR(std::log2(ratio), order, 0.1) << scheme.traits().name;
      }
    }
  }
}

TEST(Forcing, AStreamThatASlopeTurnsKeepsSecondOrderUnderFriction) {
  // Wide enough that nothing from the sides reaches the middle.
  PlaneSetup setup = uniform_sheet(21, {0.5, 0.5, 0}, 2);
  setup.dx = setup.dy = 100;
  for (std::size_t j = 0; j < setup.bed.size(); ++j)
    setup.bed[j] = -10 * std::floor(static_cast<double>(j) / 21);
  setup.manning = 0.1;
  const auto after = [&](int steps) { return discharge_after(setup, step_godunov(), steps); };
  const Complex middle = after(32);
  // The next term is smaller by about 1/16.
  EXPECT_NEAR(std::log2(std::abs(after(16) - middle) / std::abs(middle - after(64))), 2, 0.15);
}

TEST(Forcing, EachLawHoldsNormalFlowThroughOpenEnds) {
  constexpr double kSlope = 0.001;
  using Law = double stepwell::Setup<double>::*;
  for (const auto& [law, u] : std::initializer_list<std::pair<Law, double>>{
           {&stepwell::Setup<double>::darcy, std::sqrt(8 * 9.81 * kSlope / 0.05)},
           {&stepwell::Setup<double>::linear_drag, 9.81 * kSlope / 0.05}}) {
    auto setup = uniform_stream(20, {1, u}, 2);
    for (std::size_t j = 0; j < 20; ++j) setup.bed.elevation[j] = -kSlope * static_cast<double>(j);
    setup.*law = 0.05;
    Simulation<double> run(setup, step_godunov());
    run.advance_to(20);
    // Some ten roundings of the pressure, 5, in each of 200 steps.
    for (const State<double>& state : run.states()) EXPECT_NEAR(state.m, u, 1e4 * kEpsilon);
  }
}

TEST(Forcing, RainOnDryGroundRunsDownhillAndIsAllKept) {
  for (const int order : {1, 2}) {
    auto setup = uniform_stream(20, {0, 0}, order);
    PlaneSetup sheet = uniform_sheet(20, {}, order);
    for (std::size_t j = 0; j < 400; ++j)
      sheet.bed[j] = setup.bed.elevation[j % 20] = -0.01 * static_cast<double>(j % 20);
    sheet.left = sheet.right = setup.left = setup.right = {BoundaryKind::wall};
    sheet.manning = setup.manning = 0.03;
    sheet.rain = setup.rain = 1e-5;
    Simulation<double> run(setup, step_godunov());
    run.advance_to(1000);
    EXPECT_NEAR(volume(run), 0.2, 4 * kEpsilon * static_cast<double>(run.steps()));
    // At rest the 0.2 m² would stand 58 mm deep in the last cell, and unmoved 10 mm.
    EXPECT_GT(run.state(19).h, 0.04);
    PlaneSimulation plane(sheet, step_godunov());
    plane.advance_to(1000);
    EXPECT_GT(plane.states()[19].h, 0.04);
  }
}

TEST(Forcing, ALateHydrographFillsADryBasinFromEitherEnd) {
  for (const int order : {1, 2}) {
    for (const double inward : {1.0, -1.0}) {
      auto setup = uniform_stream(10, {0, 0}, order);
      PlaneSetup sheet = uniform_sheet(10, {}, order);
      setup.left = setup.right = {BoundaryKind::wall};
      (inward > 0 ? setup.left : setup.right) = {
          BoundaryKind::discharge, {}, {{100, {}}, {150, {0, inward * 0.1}}, {300, {}}}};
      sheet.left = setup.left;
      sheet.right = setup.right;
      Simulation<double> run(setup, step_godunov());
      run.advance_to(400);
      PlaneSimulation plane(sheet, step_godunov());
      plane.advance_to(400);
      double in_plane = 0;
      for (const auto& state : plane.states()) in_plane += state.h / 10;
      // Steps are under 0.26 s. Euler's rule errs by Δt/2 times the variation of m, 0.2, and the
      // trapezoid's by Δt²/8 times that of its slope, 0.0054.
      const double allowed = order == 1 ? 0.026 : 5e-5;
      EXPECT_NEAR(volume(run), 10, allowed);
      EXPECT_NEAR(in_plane, 10, allowed);
    }
  }
}

TEST(Forcing, HeunReadsASeriesAtBothOfItsStages) {
  auto setup = uniform_stream(10, {1, 0}, 2);
  setup.left = {BoundaryKind::discharge, {}, {{0, {}}, {10, {0, 1}}}};
  setup.right = {BoundaryKind::wall};
  Simulation<double> run(setup, step_godunov());
  run.advance_to(8);
  // The trapezoid rule is exact for a ramp.
  EXPECT_NEAR(volume(run), 13.2, 4 * kEpsilon * 13.2 * static_cast<double>(run.steps()));
}

TEST(Forcing, BadCoefficientsAndSeriesAreRefusedByName) {
  const auto refuses = [](const char* words, const auto& spoil) {
    auto setup = uniform_stream(4, {1, 0}, 1);
    spoil(setup);
    EXPECT_THAT([&] { Simulation<double>(setup, step_godunov()); },
                ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(words)));
  };
  refuses("rain", [](auto& setup) { setup.rain = -1; });
  refuses("darcy", [](auto& setup) { setup.darcy = NAN; });
  refuses("only one", [](auto& setup) { setup.manning = setup.linear_drag = 1; });
  refuses("imposes", [](auto& setup) { setup.left.series = {{0, {}}}; });
  refuses("increase", [](auto& s) { s.right = {BoundaryKind::depth, {}, {{1, {}}, {1, {}}}}; });
  refuses("negative", [](auto& s) { s.right = {BoundaryKind::depth, {}, {{1, {-1, 0}}}}; });
}

}  // namespace
}  // namespace stepwell::tests

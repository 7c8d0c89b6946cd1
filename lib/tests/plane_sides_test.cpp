#include <gtest/gtest.h>

#include <cmath>

#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/lib/tests/channel.hpp"

namespace stepwell::detail {
namespace {

/// One state on a flat bed, between open sides.
PlaneSetup uniform_plane(std::size_t cells_x, std::size_t cells_y, PlaneState state, int order) {
  return {.cells_x = cells_x,
          .cells_y = cells_y,
          .dx = 1,
          .dy = 0.5,
          .bed = std::vector<double>(cells_x * cells_y),
          .initial = std::vector(cells_x * cells_y, state),
          .order = order};
}

std::vector<PlaneState> after_steps(const PlaneSetup& setup, int steps) {
  PlaneSimulation run(setup, tests::step_godunov());
  for (int step = 0; step < steps; ++step) run.step(0.02);
  return run.states();
}

TEST(PlaneSides, AWallActsAsAMirrorAndSoSlipsFreely) {
  for (const int order : {1, 2}) {
    PlaneSetup half = uniform_plane(9, 5, {}, order);
    half.south = {BoundaryKind::wall};
    PlaneSetup whole = uniform_plane(9, 10, {}, order);
    for (std::size_t row = 0; row < 5; ++row) {
      for (std::size_t column = 0; column < 9; ++column) {
        const double phase = 0.3 * static_cast<double>(column + 2 * row);
        const PlaneState state{1 + 0.2 * std::sin(phase), 1 + phase / 4, std::cos(phase) / 2};
        half.initial[9 * row + column] = whole.initial[9 * (5 + row) + column] = state;
        whole.initial[9 * (4 - row) + column] = {state.h, state.mx, -state.my};
      }
    }
    const std::vector<PlaneState> both = after_steps(whole, 5);
    EXPECT_EQ(after_steps(half, 5), std::vector(both.begin() + 45, both.end()));
  }
}

TEST(PlaneSides, ImposedWaterEntersAtRightAngles) {
  for (const BoundaryKind kind :
       {BoundaryKind::fixed, BoundaryKind::depth, BoundaryKind::discharge}) {
    PlaneSetup setup = uniform_plane(9, 3, {1, 0.5, 0.25}, 1);
    setup.south = {kind, {1, 0.25}};
    // The first row passes on its mx and gains none. The depth end finds its m to round-off.
    const PlaneState first = after_steps(setup, 1).front();
    EXPECT_NEAR(first.mx, 0.5 * (1 - 0.25 * 0.02 / setup.dy), 8 * tests::kEpsilon);
  }
}

TEST(PlaneSides, NormalFlowCrossesOpenSidesAtAnAngle) {
  const PlaneState flow{1, 0.8, -0.6};
  PlaneSetup setup = uniform_plane(9, 6, flow, 2);
  setup.manning = 0.05;
  for (std::size_t j = 0; j < setup.bed.size(); ++j) {
    const std::size_t row = j / 9;
    // With h = |m| = 1, the friction slope is n² m.
    setup.bed[j] = -setup.manning * setup.manning *
                   (flow.mx * setup.dx * static_cast<double>(j % 9) +
                    flow.my * setup.dy * static_cast<double>(row));
  }
  // Five steps of two stages, each with some ten roundings of fluxes of size g h².
  constexpr double kRounding = 100 * tests::kEpsilon;
  for (const PlaneState& state : after_steps(setup, 5)) {
    EXPECT_NEAR(state.h, flow.h, kRounding);
    EXPECT_NEAR(state.mx, flow.mx, kRounding);
    EXPECT_NEAR(state.my, flow.my, kRounding);
  }
}

}  // namespace
}  // namespace stepwell::detail

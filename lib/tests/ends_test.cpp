#include <gtest/gtest.h>

#include <cmath>

#include "stepwell/lib/tests/channel.hpp"

namespace stepwell::tests {
namespace {

/// The state at the left end of a uniform stream, with g = 1.
State<double> at_left_end(State<double> stream, const Boundary<double>& end) {
  auto setup = uniform_stream(4, stream, 1);
  setup.parameters.gravity = 1;
  setup.left = end;
  const Cell<double> cell = Simulation<double>(setup, step_godunov()).face(0).left;
  return {cell.h, cell.m};
}

void expect_state(State<double> found, State<double> expected) {
  // A dozen roundings in formulas whose condition is near 1.
  EXPECT_NEAR(found.h, expected.h, 16 * kEpsilon * expected.h);
  EXPECT_NEAR(found.m, expected.m, 16 * kEpsilon * std::abs(expected.m));
}

TEST(Ends, ALowTailwaterOrAGreedyPumpGetsRittersCriticalFlow) {
  for (const Boundary<double>& end : {Boundary<double>{BoundaryKind::depth, {0, 0}},
                                      {BoundaryKind::depth, {3, 0}},
                                      {BoundaryKind::discharge, {0, -100}}}) {
    expect_state(at_left_end({9, 0}, end), {4, -8});
  }
}

TEST(Ends, APumpThatTheWaterCanFeedLowersItAlongARarefaction) {
  // c falls from 3 to 2.5, so u = -1.
  expect_state(at_left_end({9, 0}, {BoundaryKind::discharge, {0, -6.25}}), {6.25, -6.25});
}

TEST(Ends, WaterEntersADryChannelAtCriticalFlow) {
  expect_state(at_left_end({0, 0}, {BoundaryKind::depth, {4, 0}}), {4, 8});
  expect_state(at_left_end({0, 0}, {BoundaryKind::discharge, {0, 8}}), {4, 8});
}

TEST(Ends, NothingIsDrawnFromADryChannelOrFromWaterThatRunsAway) {
  expect_state(at_left_end({0, 0}, {BoundaryKind::discharge, {0, -1}}), {0, 0});
  expect_state(at_left_end({1, 3}, {BoundaryKind::discharge, {0, -1}}), {0, 0});
}

TEST(Ends, AnInflowFillsADryBasinForAsLongAsItIsAsked) {
  for (const int order : {1, 2}) {
    auto setup = uniform_stream(1, {0, 0}, order);
    setup.left = {BoundaryKind::discharge, {0, 0.01}};
    setup.right = {BoundaryKind::wall};
    Simulation<double> run(setup, step_godunov());
    run.advance_to(10000);
    // The volume and the clock each take a few roundings a step.
    EXPECT_NEAR(volume(run), 100, 4 * kEpsilon * 100 * static_cast<double>(run.steps()));
  }
}

}  // namespace
}  // namespace stepwell::tests

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <array>
#include <cstring>
#include <random>

#include "stepwell/lib/registry.hpp"
#include "stepwell/lib/simulation.hpp"

namespace stepwell {
namespace {

/// Quiet ends, then flat and sloping stretches, steps, and in some draws dry cells.
Setup<double> random_setup(std::mt19937_64& random, std::size_t most_cells = 200) {
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution<double>(low, high)(random);
  };
  const std::size_t cells = 1 + random() % most_cells;
  std::vector<double> edges{0};
  for (std::size_t j = 0; j < cells; ++j) edges.push_back(edges.back() + between(0.5, 1.5));
  Setup<double> setup{.mesh = random() % 2 == 0 ? Mesh<double>::from_edges(edges)
                                                : Mesh<double>::uniform(0, edges.back(), cells)};
  const bool some_dry = random() % 4 == 0;
  State<double> state{between(1, 2), between(-2, 2)};
  double bed = between(-1, 1);
  double slope = 0;
  for (std::size_t j = 0; j < cells; ++j) {
    if (j > cells / 3 && j < 2 * cells / 3) {
      if (random() % 5 == 0) state = {between(1, 2), between(-2, 2)};
      if (some_dry && random() % 9 == 0) state = {0, 0};
      if (random() % 15 == 0) slope = slope == 0 ? between(-0.02, 0.02) : 0;
      bed += slope;
      if (random() % 25 == 0) {
        bed += between(-0.3, 0.3);
        setup.bed.step_faces.push_back(j);
      }
    }
    setup.initial.push_back(state);
    setup.bed.elevation.push_back(bed);
  }
  if (random() % 2 == 0) {
    setup.left = {static_cast<BoundaryKind>(random() % 6), {1.5, 0.5}};
    setup.right = setup.left;
    if (setup.left.kind != BoundaryKind::periodic) {
      constexpr std::array kKinds{BoundaryKind::transmissive, BoundaryKind::fixed,
                                  BoundaryKind::wall, BoundaryKind::depth, BoundaryKind::discharge};
      setup.right.kind = kKinds.at(random() % kKinds.size());
    }
  }
  const std::array laws{&setup.manning, &setup.darcy, &setup.linear_drag};
  if (random() % 2 == 0) *laws.at(random() % laws.size()) = between(0, 0.2);
  if (random() % 4 == 0) setup.rain = between(0, 0.1);
  return setup;
}

struct Outcome {
  std::vector<State<double>> states;
  std::size_t steps;
  std::size_t unstable_cell;
};

Outcome run(const Setup<double>& setup, const Scheme<double>& scheme, Path path) {
  Simulation<double> simulation(setup, scheme, path);
  EXPECT_EQ(simulation.is_vectorised(), path == Path::fastest);
  try {
    simulation.advance_to(5);
  } catch (const Instability& instability) {
    return {{}, instability.site().step, instability.site().cell};
  }
  return {simulation.states(), simulation.steps(), setup.mesh.cells()};
}

bool same_bits(const Outcome& a, const Outcome& b) {
  return a.steps == b.steps && a.unstable_cell == b.unstable_cell &&
         (a.states.empty() ||
          // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the bits are the point.
          std::memcmp(a.states.data(), b.states.data(), a.states.size() * sizeof(a.states[0])) ==
              0);
}

void expect_both_paths_to_agree(int order, int draws, std::size_t most_cells) {
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  std::mt19937_64 random(1);
  int finished = 0;
  int runs = 0;
  for (int draw = 0; draw < draws; ++draw) {
    Setup<double> setup = random_setup(random, draw % 2 == 0 ? 200 : most_cells);
    setup.order = order;
    for (const Scheme<double>& scheme : registered_schemes()) {
      setup.parameters.gamma.reset();
      if (scheme.traits().adjustable_gamma && draw % 3 == 0) setup.parameters.gamma = 0.25;
      const Outcome plain = run(setup, scheme, Path::plain);
      finished += plain.states.empty() ? 0 : 1;
      ++runs;
      for (const std::int64_t target : targets) {
        hwy::SetSupportedTargetsForTest(target);
        EXPECT_TRUE(same_bits(plain, run(setup, scheme, Path::fastest)))
            << scheme.traits().name << " on " << hwy::TargetName(target) << ", draw " << draw;
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
  EXPECT_GT(finished, runs * 3 / 4) << "most comparisons must be of whole profiles";
}

TEST(VectorPath, MatchesThePlainPathBitForBitOnEveryTarget) {
  expect_both_paths_to_agree(1, 100, 200);
}

TEST(VectorPath, MatchesThePlainPathAtSecondOrder) {
  expect_both_paths_to_agree(2, 30, 4 * detail::Tile<double>::kCells);
}

TEST(VectorPath, ACapRulesOutOnlyBetterInstructionSets) {
  constexpr std::int64_t kAll = HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_SCALAR;
  EXPECT_EQ(detail::targets_above("avx512") & kAll, 0);
  EXPECT_EQ(detail::targets_above("AVX2") & kAll, HWY_AVX3);
  EXPECT_EQ(detail::targets_above("sse4") & kAll, HWY_AVX3 | HWY_AVX2);
  EXPECT_EQ(detail::targets_above("scalar") & (kAll | HWY_NEON), (kAll | HWY_NEON) - HWY_SCALAR);
  EXPECT_THROW(detail::targets_above("mmx"), InputError);
}

TEST(VectorPath, TheComparisonSeesOneBit) {
  std::mt19937_64 random(2);
  const Outcome outcome = run(random_setup(random), *find_scheme("hr-audusse"), Path::plain);
  Outcome changed = outcome;
  changed.states.back().h = std::nextafter(changed.states.back().h, 9.0);
  EXPECT_FALSE(same_bits(outcome, changed));
}

}  // namespace
}  // namespace stepwell

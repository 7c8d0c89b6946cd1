// Steps that do not follow the grid, and the twisted strip that holds a straight one.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/lib/registry.hpp"

namespace stepwell::detail {
namespace {

const Scheme<double>& step_godunov() {
  return *std::ranges::find(registered_schemes(), "step-godunov",
                            [](const Scheme<double>& one) { return one.traits().name; });
}

/// A round block of radius 1.3 and that height in a tank of 4 by 4, which may lie across a side.
PlaneSetup round_block(double height, double centre_x, int order,
                       const std::function<PlaneState(double x, double y, double bed)>& water,
                       double slope = 0) {
  PlaneSetup setup{.cells_x = 40, .cells_y = 32, .dx = 0.1, .dy = 0.125, .order = order};
  setup.left = setup.right = setup.south = setup.north = {BoundaryKind::wall};
  const auto radius = [=](double x, double y) { return std::hypot(x - centre_x, y - 2.03); };
  for (int row = 0; row < 32; ++row) {
    for (int column = 0; column < 40; ++column) {
      const double x = (column + 0.5) * setup.dx;
      const double y = (row + 0.5) * setup.dy;
      setup.piece.push_back(radius(x, y) < 1.3 ? 1 : 0);
      setup.bed.push_back(height * setup.piece.back() + slope * (x + y / 2));
      setup.initial.push_back(water(x, y, setup.bed.back()));
    }
  }
  setup.to_step = [=](double x, double y) {
    const double share = 1.3 / radius(x, y) - 1;
    return std::array{share * (x - centre_x), share * (y - 2.03)};
  };
  return setup;
}

double volume(const std::vector<PlaneState>& states) {
  long double sum = 0;
  for (const PlaneState& state : states) sum += state.h;
  return static_cast<double>(sum);
}

TEST(Staircase, AnUnevenFlowOverARoundStepKeepsItsMassAndItsDepth) {
  const auto surge = [](double x, double y, double bed) -> PlaneState {
    const double h = std::max(0.0, (x + 0.3 * y < 1.2 ? 1.5 : 0.6) - bed);
    return {h, h * (1 + std::sin(3 * y)), h * 2 * std::cos(2 * x)};
  };
  for (const int order : {1, 2}) {
    for (const double height : {0.4, 0.9, -0.7}) {  // under water, dry on top, and a pit
      for (const double centre : {2.01, 3.2}) {
        PlaneSetup setup = round_block(height, centre, order, surge);
        PlaneSimulation cured(setup, step_godunov());
        cured.advance_to(0.6);
        // Each of 200 steps rounds each cell by 1e-16, at random.
        EXPECT_NEAR(volume(cured.states()) / volume(setup.initial), 1, 1e-14);
        setup.to_step = {};
        PlaneSimulation by_faces(setup, step_godunov());
        by_faces.advance_to(0.6);
        EXPECT_NE(cured.states(), by_faces.states());
      }
    }
  }
}

TEST(Staircase, ALakeRoundARoundStepStaysAtRest) {
  const auto lake = [](double /*x*/, double /*y*/, double bed) {
    return PlaneState{std::max(0.0, 1 - bed)};
  };
  for (const int order : {1, 2}) {
    for (const double height : {0.4, 1.5, -0.7}) {
      for (const double slope : {0.0, 0.2}) {
        const PlaneSetup setup = round_block(height, 3.2, order, lake, slope);
        PlaneSimulation run(setup, step_godunov());
        run.advance_to(0.5);
        double worst = 0;
        for (std::size_t j = 0; const auto& [h, mx, my] : run.states())
          worst = std::max({worst, std::abs(h - setup.initial[j++].h), std::abs(mx), std::abs(my)});
        EXPECT_LT(worst, 1e-13);  // 100 steps, each rounding a pressure of 10 by 1e-15
      }
    }
  }
}

TEST(Staircase, RoughWaterOverAPatchworkKeepsItsMassWhateverTheFeet) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> share(-1, 1);
  for (int trial = 0; trial < 40; ++trial) {
    PlaneSetup setup{.cells_x = 9, .cells_y = 7, .dx = 1, .dy = 1, .order = 1 + trial % 2};
    setup.left = setup.right = {trial % 4 < 2 ? BoundaryKind::periodic : BoundaryKind::wall};
    setup.south = setup.north = {trial % 8 < 4 ? BoundaryKind::periodic : BoundaryKind::wall};
    for (int j = 0; j < 63; ++j) {
      setup.piece.push_back(static_cast<std::uint8_t>(random() % (trial % 3 == 0 ? 3 : 2)));
      setup.bed.push_back(0.6 * setup.piece.back());
      const double h = std::max(0.0, 0.5 + share(random));
      setup.initial.push_back({h, 5 * h * share(random), 5 * h * share(random)});
    }
    setup.to_step = [](double x, double y) {
      return std::array{0.35 * std::sin(5 * x + y), 0.35 * std::cos(x - 7 * y)};
    };
    PlaneSimulation run(setup, step_godunov());
    run.advance_to(1);
    EXPECT_NEAR(volume(run.states()) / volume(setup.initial), 1, 1e-14) << trial;
  }
}

/// Cell (i, j) holds a function of p i + q j, on square cells.
PlaneSetup oblique_dam(int p, int q, int columns, int rows, int order) {
  PlaneSetup setup{.cells_x = static_cast<std::size_t>(columns),
                   .cells_y = static_cast<std::size_t>(rows),
                   .dx = 1,
                   .dy = 1,
                   .order = order};
  const double dam = p * (columns - 1) / 2.0 + 0.25;
  for (int j = 0; j < rows; ++j) {
    for (int i = 0; i < columns; ++i) {
      const bool is_high = p * i + q * j > dam;
      setup.piece.push_back(is_high ? 1 : 0);
      setup.bed.push_back(is_high ? 0.3 : 0);
      setup.initial.push_back(is_high ? PlaneState{0.5, 0.1, -0.2} : PlaneState{1, 0.3, 0.4});
    }
  }
  setup.to_step = [=](double x, double y) {
    const double away = (dam - p * (x - 0.5) - q * (y - 0.5)) / (p * p + q * q);
    return std::array{away * p, away * q};
  };
  return setup;
}

TEST(Staircase, FeetThatFallShortCostTheVelocityAlongTheStep) {
  const double unit = 1 / std::sqrt(5.0);
  // The dam break onto a step of 0.7, with v = 0.5: m and v, eight cells beyond the step.
  const auto beyond = [&](double share) {
    PlaneSetup setup = oblique_dam(2, 1, 1200, 2, 1);
    setup.south = setup.north = {BoundaryKind::periodic};
    setup.twist = 1;
    for (std::size_t j = 0; j < setup.bed.size(); ++j) {
      const double h = setup.piece[j] == 0 ? 1 : 0.1;
      setup.bed[j] = 0.7 * setup.piece[j];
      setup.initial[j] = {h, -0.5 * h * unit, h * unit};
    }
    setup.to_step = [share, whole = setup.to_step](double x, double y) {
      return std::array{share * whole(x, y)[0], share * whole(x, y)[1]};
    };
    PlaneSimulation run(setup, step_godunov());
    run.advance_to(120);
    const auto [h, mx, my] = run.states()[608];
    return std::pair{(2 * mx + my) * unit, (2 * my - mx) * unit / h};
  };
  // What is left of the start is a few 1e-4 in v, and less in m.
  EXPECT_NEAR(beyond(1).first, 0.16290, 1e-4);
  EXPECT_NEAR(beyond(1).second, 0.5, 1e-3);
  EXPECT_NEAR(beyond(0.9).first, 0.16290, 1e-4);
  EXPECT_NEAR(beyond(0.9).second, 0.465, 2e-3);
}

TEST(Staircase, ATwistedStripHoldsWhatTheFullGridDoes) {
  constexpr int kColumns = 120;
  constexpr int kMiddle = 18;  // four steps of order 2 reach 16 rows
  for (const auto& [p, q] : {std::pair{2, 1}, {1, 1}, {-3, 2}, {2, -3}, {1, 0}}) {
    for (const int order : {1, 2}) {
      for (const Scheme<double>& scheme : registered_schemes()) {
        const int rows = std::abs(p);
        PlaneSetup setup = oblique_dam(p, q, kColumns, rows, order);
        setup.south = setup.north = {BoundaryKind::periodic};
        setup.twist = p > 0 ? q : -q;
        const std::ptrdiff_t shift = setup.twist * kMiddle / rows;
        PlaneSimulation strip(setup, scheme);
        PlaneSimulation plain(setup, scheme, Path::plain);
        PlaneSimulation full(oblique_dam(p, q, kColumns, 2 * kMiddle + rows, order), scheme);
        for (int step = 0; step < 4; ++step) {
          for (PlaneSimulation* run : {&strip, &plain, &full}) run->step(0.05);
        }
        const std::vector<PlaneState> few = strip.states();
        const std::vector<PlaneState> all = full.states();
        EXPECT_EQ(few, plain.states());
        double worst = 0;
        for (std::ptrdiff_t j = 0; j < rows; ++j) {
          for (std::ptrdiff_t i = 40; i < 80; ++i) {
            const PlaneState& a = few[static_cast<std::size_t>(j * kColumns + i)];
            const PlaneState& b =
                all[static_cast<std::size_t>((j + kMiddle) * kColumns + i - shift)];
            worst = std::max(
                {worst, std::abs(a.h - b.h), std::abs(a.mx - b.mx), std::abs(a.my - b.my)});
          }
        }
        // Only the feet are rounded differently, each by 1e-16 of its coordinates.
        EXPECT_LT(worst, 1e-13) << scheme.traits().name << ' ' << p << ',' << q << ' ' << order;
      }
    }
  }
}

}  // namespace
}  // namespace stepwell::detail

// What a verdict is made from, on profiles for which each number is known.

#include <gmock/gmock.h>

#include <cmath>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/verdict/accuracy.hpp"
#include "stepwell/verification/verdict/tests/made_up.hpp"

namespace stepwell::detail {
namespace {

using calibrated::kWindows;
using test::on_grid;

Water on_lines(Position at) { return {1 + at.x, 3 * at.x}; }

std::map<Component, Windows> windows_of(const Field& field, int dimensions = 1) {
  const Problem problem = test::made_up_problem(dimensions, on_lines);
  const ExactSolution exact = problem.solve().front();
  return sum_windows(problem, exact, field, exact_values(exact, field.cells, field.sampling),
                     std::vector(field.cells.count(), true));
}

TEST(Windows, HoldTheIntegralsUnderTheirTents) {
  // Cells that straddle the windows' centres. Their edges are sums of up to 500 widths, so within
  // 6e-14.
  constexpr std::size_t kCells = 500;
  const auto windows = windows_of(on_grid({{0, 1}}, kCells, [](Position at) {
    return Water{on_lines(at).h + 0.01, on_lines(at).mx - 0.02};
  }));
  ASSERT_EQ(windows.at(Component::h).size(), kWindows + 1);
  for (std::size_t k = 0; k <= kWindows; ++k) {
    const double length = (k == 0 || k == kWindows ? 0.5 : 1.0) / kWindows;
    for (const auto& [sums, error, slope] :
         {std::tuple{windows.at(Component::h)[k], 0.01, 1.0},
          std::tuple{windows.at(Component::mx)[k], -0.02, 3.0}}) {
      EXPECT_NEAR(sums.size, length, 1e-13) << k;
      EXPECT_NEAR(sums.error, error * length, 1e-13) << k;
      EXPECT_NEAR(sums.absolute_error, std::abs(error) * length, 1e-13) << k;
      EXPECT_NEAR(sums.roughness, 0, 1e-13) << k;
      if (k <= 1 || k + 1 >= kWindows) continue;  // an end cell has one neighbour
      EXPECT_NEAR(sums.shift, calibrated::kLeastShift * slope / kCells * length, 1e-13) << k;
      EXPECT_NEAR(sums.jump, 0, 1e-13) << k;
    }
  }
}

TEST(Windows, SeeAnErrorInEitherEndCellAlone) {
  for (const bool first : {true, false}) {
    Field field = on_grid({{0, 1}}, 96, on_lines);
    field.components[Component::h].of_cell[first ? 0 : 95] += 0.96;
    // The cell covers half of the tent, whose mean there is 3/4.
    EXPECT_NEAR(windows_of(field).at(Component::h)[first ? 0 : kWindows].error, 0.0075, 1e-13)
        << first;
  }
}

TEST(Windows, InThePlaneHoldTheirAreasAndSeeRoughnessAlongEitherAxis) {
  const Domain square{{0, 1}, Extent{0, 1}};
  for (const bool along_x : {true, false}) {
    const Windows windows =
        windows_of(on_grid(square, 96,
                           [&](Position at) {
                             const bool is_odd = along_x ? static_cast<int>(at.x * 96) % 2
                                                         : static_cast<int>(at.y * 72) % 2;
                             return Water{on_lines(at).h + (is_odd ? 0.03 : 0.01)};
                           }),
                   2)
            .at(Component::h);
    const WindowSums& inner = windows.at(5 * (kWindows + 1) + 7);
    EXPECT_NEAR(inner.size, 1.0 / kWindows / kWindows, 1e-15);
    EXPECT_NEAR(inner.roughness / inner.size, 0.02, 1e-12);
    EXPECT_NEAR(inner.shift / inner.size, calibrated::kLeastShift / 96, 1e-12);
    const Windows wide = widened({square}, windows);
    EXPECT_NEAR(wide.at(0).size, 1.0 / kWindows / kWindows, 1e-15);  // a quarter of its tent
    EXPECT_NEAR(wide.at(30).size, 4.0 / kWindows / kWindows, 1e-15);
  }
}

TEST(Norms, InThePlaneWeighByAreaAndTakeTheLengthOfTheDischarge) {
  const Field field = on_grid({{0, 2}, Extent{0, 3}}, 4, [](Position) { return Water{2, 3, -4}; });
  const Errors errors = errors_of(field, std::vector<Water>(field.cells.count(), {1.5, 0, 0}));
  EXPECT_DOUBLE_EQ(errors.h.l1, 3);
  EXPECT_DOUBLE_EQ(errors.m.l1, 30);
  EXPECT_DOUBLE_EQ(errors.m.max, 5);
}

TEST(Order, IsAsUncertainAsTheLastOrdersDifferOrHalfAsMuchAsThoseBefore) {
  const auto measured = [](const std::vector<double>& orders) {
    double error = 0.1;
    std::size_t mesh = 0;
    return test::judge_made_up(1, on_lines, {10, 20, 40, 80},
                               [&](double) {
                                 if (mesh++ > 0) error /= std::exp2(orders[mesh - 2]);
                                 return [error](Position) { return Water{error}; };
                               })
        .order.h.value();
  };
  // The run's rounding adds 2e-13 over an error of 0.002.
  EXPECT_NEAR(measured({1.8, 1.9, 2.1}).value, 2, 1e-9);
  EXPECT_NEAR(measured({1.8, 1.9, 2.1}).uncertainty, 0.2, 1e-9);
  EXPECT_NEAR(measured({1, 2, 2}).uncertainty, 0.5, 1e-9);
}

TEST(Order, FallsShortOnlyOfWhatTheProblemCanShow) {
  const auto passes = [](Order order, double expected) {
    Assessment assessment;
    assessment.rows.resize(3);
    assessment.order = order;
    return !order_shortfall(assessment, expected);
  };
  const auto smooth = [](double mean, double latest) {
    return Order{Estimate{mean, 0.05}, {}, latest, 2};
  };
  EXPECT_TRUE(passes(smooth(1.61, 1.61), 2));
  EXPECT_TRUE(passes(smooth(1.61, 1.61), 3));
  EXPECT_FALSE(passes(smooth(1.59, 1.7), 2));
  EXPECT_FALSE(passes(smooth(1.7, 1.59), 2));
  EXPECT_TRUE(passes(smooth(0.71, 0.71), 1));
  EXPECT_TRUE(passes({Estimate{0.36, 0.1}}, 2));
  EXPECT_FALSE(passes({Estimate{0.34, 0.1}}, 2));
  EXPECT_FALSE(passes({Estimate{0.14, 5}}, 1));
  EXPECT_FALSE(passes({}, 1));
  EXPECT_TRUE(passes({.is_exact = true}, 1));
}

TEST(Lake, IsKeptIfItIsStillAndLevelOverTheSolversOwnBed) {
  const auto bed = [](double x) { return 0.1 * std::sin(x); };
  Profile profile =
      profile_of(on_grid({{0, 25}}, 50, [&](Position at) { return Water{0.5 - bed(at.x)}; }));
  const auto is_kept = [](const Profile& one) {
    return stepwell::assess(load_case("lake-immersed"), {&one, 1}).well_balanced;
  };
  EXPECT_EQ(is_kept(profile), std::nullopt);
  for (const double x : profile.x) profile.bed.push_back(bed(x));
  EXPECT_EQ(is_kept(profile), true);
  // Each is some ten times what 1e5 steps can gather, and passes once it is the printing's.
  for (const auto spoil : std::vector<void (*)(Profile&)>{
           [](Profile& one) { one.states[2].h += 1e-9; },
           [](Profile& one) { one.states[2].m -= 1e-9; },
           [](Profile& one) { one.across.h.assign(50, 1e-9); },
           [](Profile& one) { one.across.discharge.assign(50, 1e-9); }}) {
    Profile spoilt = profile;
    spoil(spoilt);
    EXPECT_EQ(is_kept(spoilt), false);
    spoilt.rounding = {1e-9, 1e-9};
    spoilt.across.discharge_rounding = 1e-9;
    EXPECT_EQ(is_kept(spoilt), true);
  }
}

TEST(Lake, IsKeptWithTheBedAtCentresAsMeansOrFromEdges) {
  const Case posed = load_case("lake-immersed");
  const ExactSolution exact = pose(posed).solve().front();
  for (const auto& depth : std::vector<std::function<double(double)>>{
           [&](double x) { return exact.at(x).h; },
           [&](double x) { return exact.mean(x - 0.25, x + 0.25).h; },
           [&](double x) { return (exact.at(x - 0.25).h + exact.at(x + 0.25).h) / 2; }}) {
    const Profile profile =
        profile_of(on_grid({{0, 25}}, 50, [&](Position at) { return Water{depth(at.x)}; }));
    EXPECT_EQ(stepwell::assess(posed, {&profile, 1}).well_balanced, true);
  }
}

}  // namespace
}  // namespace stepwell::detail

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <numeric>

#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/profiles/tests/helpers.hpp"

namespace stepwell::readers::test {
namespace {

using Formula = std::function<double(double x, double y)>;
enum class Points { grid, scattered, triangles };

double none(double /*x*/, double /*y*/) { return 0; }

/// Over a channel 4 long and 1 wide, with about `n` points to a unit of length.
Profile sampled(Points points, int n, const Formula& h, const Formula& hv = none,
                const Formula& b = none, const Problem& problem = pose(small_case())) {
  std::string text = "x y h hu hv b\n";
  for (int k = 0; k < 4 * n * n; ++k) {
    const int column = k / n;
    double x = -2 + (column + 0.5) / n;
    double y = (k % n + 0.5) / n;
    if (points == Points::triangles) x += (k % n < n / 2 ? 0.25 : -0.1) / n;
    if (points == Points::scattered) {
      x = -2 + 4 * std::fmod((k + 1) * 0.7548776662, 1);
      y = std::fmod((k + 1) * 0.5698402910, 1);
    }
    text += fmt::format("{} {} {} {} {} {:.6f}\n", x, y, h(x, y), 2 * h(x, y), hv(x, y),
                        problem.bed(x) + b(x, y));
  }
  return detail::interpret(detail::read_column_text(text, "f", ""), problem, {}).profile;
}

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// A crest, a slope and a shock.
double along(double x, double /*y*/) { return 3 + std::cos(x + 1) - (x > 1.03 ? 1 : 0); }

TEST(Across, IsNoneForAFlowThatDependsOnXAlone) {
  for (const Points points : {Points::grid, Points::scattered, Points::triangles}) {
    const Profile profile = sampled(points, 10, along);
    for (const auto* values : {&profile.across.h, &profile.across.m, &profile.across.discharge})
      EXPECT_EQ(*values, std::vector<double>(profile.cells(), 0));
  }
}

TEST(Across, KeepsItsSizeOnEveryMesh) {
  const auto tilted = [](double x, double y) { return along(x, y) + y - 0.5; };
  const auto swirling = [](double /*x*/, double y) { return y < 0.5 ? 0.3 : -0.3; };
  for (const Points points : {Points::grid, Points::scattered, Points::triangles}) {
    for (const int n : {20, 40}) {
      const Profile::Across across = sampled(points, n, tilted, swirling).across;
      // The mean of |y - 1/2|. A line through two columns of half the width each takes out half.
      const double least = points == Points::triangles ? 0.12 : 0.22;
      EXPECT_THAT(mean_of(across.h), testing::AllOf(testing::Gt(least), testing::Lt(0.27)));
      EXPECT_NEAR(mean_of(across.m), 2 * mean_of(across.h), 1e-12);
      EXPECT_NEAR(mean_of(across.discharge), 0.3, 1e-12);
      EXPECT_LT(across.discharge_rounding, 1e-9);
    }
  }
}

TEST(Across, IsEmptyWhereTheFileCannotShowIt) {
  EXPECT_TRUE(read(kClean).profile.across.h.empty());
  const Profile::Across narrow = read("x y h hu hv\n-1 0 1 0 0.5\n1 0 1 0 -0.25\n").profile.across;
  EXPECT_TRUE(narrow.h.empty());
  EXPECT_THAT(narrow.discharge, testing::ElementsAre(0.5, 0.25));
  const Profile::Across depths = read("x y h\n-1 0 1\n-1 0.5 3\n1 0 1\n1 0.5 1\n").profile.across;
  EXPECT_THAT(depths.h, testing::ElementsAre(1, 0));
  EXPECT_TRUE(depths.m.empty() && depths.discharge.empty());
}

TEST(Across, WeighsClawpacksCellsByArea) {
  const std::string coarse =
      "1 grid_number\n1 AMR_level\n2 mx\n2 my\n-2 xlow\n0 ylow\n2 dx\n0.5 dy\n"
      "4 0 1\n1 0 0\n4 0 1\n1 0 0\n";
  const std::string fine =
      "2 grid_number\n2 AMR_level\n2 mx\n2 my\n-2 xlow\n0 ylow\n1 dx\n0.25 dy\n"
      "6 0 -3\n6 0 -3\n6 0 -3\n6 0 -3\n";
  const Profile::Across across = read(coarse + fine).profile.across;
  EXPECT_THAT(across.h, testing::ElementsAre(1, 0));
  EXPECT_THAT(across.discharge, testing::ElementsAre(2, 0));
}

TEST(Across, ABedThatVariesIsRefusedButNotOneThatSlopes) {
  Problem sloping = pose(small_case());
  sloping.bed = [](Position at) { return (at.x < 0 ? 0 : 1) + std::sin(at.x) / 5; };
  const auto cambered = [](double /*x*/, double y) { return (y - 0.5) / 5; };
  for (const Points points : {Points::grid, Points::scattered, Points::triangles}) {
    for (const Problem& problem : {pose(small_case()), sloping}) {
      EXPECT_NO_THROW(sampled(points, 20, along, none, none, problem));
      EXPECT_THAT(
          [&] { sampled(points, 20, along, none, cambered, problem); },
          testing::ThrowsMessage<InputError>(testing::HasSubstr("varies across the channel")));
    }
  }
  // One unit in the last place.
  EXPECT_NO_THROW(sampled(Points::grid, 4, along, none, [](double, double y) { return y * 1e-6; }));
}

}  // namespace
}  // namespace stepwell::readers::test

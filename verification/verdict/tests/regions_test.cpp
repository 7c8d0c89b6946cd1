// The test over the whole domain, on water with no step and no waves.

#include <gmock/gmock.h>

#include <cmath>

#include "stepwell/verification/verdict/tests/made_up.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;
using DepthError = std::function<double(double x, double cells)>;

/// The scale of h and m is 1, and so the tolerance is 1e-4 in each.
Water level(Position /*at*/) { return {1}; }

Assessment examine(const DepthError& error,
                   const std::vector<std::size_t>& meshes = {200, 400, 800, 1600},
                   double rounding = 0) {
  return judge_made_up(
      1, level, meshes,
      [&](double cells) {
        return [&error, cells](Position at) { return Water{error(at.x, cells)}; };
      },
      rounding);
}

double bump(double x) { return x > 0.6 && x < 0.8 ? 1 : 0; }
double zigzag(double x, double cells) { return static_cast<int>(x * cells) % 2 == 0 ? 1 : -1; }

TEST(Regions, TheOrderOfAnErrorDecides) {
  // At order p the error is 1/(2^p - 1) times its last change: 4 at p = 0.322, 10 at 0.1375 and
  // 20 at 0.0704.
  const auto verdict = [](double order, const std::vector<std::size_t>& meshes) {
    return examine([&](double x,
                       double cells) { return 0.02 * bump(x) * std::pow(200 / cells, order); },
                   meshes)
        .verdict;
  };
  for (const auto& [order, on_four, on_three] :
       {std::tuple(2.0, Verdict::converges, Verdict::converges),
        {0.36, Verdict::converges, Verdict::converges},
        {0.28, Verdict::inconclusive, Verdict::inconclusive},
        {0.15, Verdict::inconclusive, Verdict::inconclusive},
        {0.12, Verdict::wrong_limit, Verdict::inconclusive},
        {0.06, Verdict::wrong_limit, Verdict::wrong_limit}}) {
    EXPECT_EQ(verdict(order, {200, 400, 800, 1600}), on_four) << order;
    EXPECT_EQ(verdict(order, {400, 800, 1600}), on_three) << order;
  }
}

TEST(Regions, SayWhereAndByHowMuch) {
  const Assessment found =
      examine([](double x, double cells) { return 0.01 * bump(x) + 1 / cells; });
  ASSERT_EQ(found.verdict, Verdict::wrong_limit);
  const Region& region = found.evidence->regions.front();
  EXPECT_EQ(region.quantity, "h");
  // Windows are a 48th apart, and the outer two lie partly off the bump.
  EXPECT_NEAR(region.x_from, 0.6, 1.0 / 48);
  EXPECT_NEAR(region.x_to, 0.8, 1.0 / 48);
  EXPECT_NEAR(region.offset.value, 0.01, 0.01 * (2.0 / 48) / 0.2);
}

TEST(Regions, AnOffsetEverywhereIsListedOnce) {
  EXPECT_EQ(examine([](double, double) { return 0.01; }).evidence->regions.size(), 1U);
}

TEST(Regions, AnOffsetCountsFromTheToleranceAndTheRounding) {
  const auto verdict = [](double offset, double rounding) {
    return examine([&](double x, double) { return offset * bump(x); }, {200, 400, 800, 1600},
                   rounding)
        .verdict;
  };
  EXPECT_EQ(verdict(0.9e-4, 0), Verdict::converges);
  EXPECT_EQ(verdict(-1.1e-4, 0), Verdict::wrong_limit);
  EXPECT_EQ(verdict(1.0e-3, 1e-3), Verdict::converges);
  EXPECT_EQ(verdict(1.2e-3, 1e-3), Verdict::wrong_limit);
}

TEST(Regions, AnOffsetOfTheResolutionIsNotHidden) {
  const auto noise = [](double x, double cells) { return 5 * std::sin(9 * x) / cells; };
  const double offset = examine(noise).evidence->resolution;
  EXPECT_LT(offset, 5.0 / 1600 * 5);  // the finest error, and the four changes that raise doubt
  for (const double sign : {-1.0, 1.0}) {
    EXPECT_NE(examine([&](double x, double cells) {
                return noise(x, cells) + sign * offset * bump(x);
              }).verdict,
              Verdict::converges)
        << sign;
  }
}

TEST(Regions, MeshesThatCouldHideFivePerCentDoNotAcquit) {
  // At order 1/2 the resolution is in proportion to the error.
  const auto judged = [](double size) {
    return examine([&](double, double cells) { return size / std::sqrt(cells); });
  };
  const double limit = 0.1 * 0.05 / judged(0.1).evidence->resolution;
  EXPECT_EQ(judged(0.95 * limit).verdict, Verdict::converges);
  EXPECT_EQ(judged(1.1 * limit).deciding_cells, 3200U);
  EXPECT_EQ(judged(5 * limit).deciding_cells, 12800U);
}

TEST(Stall, IsNamedWithItsPlaceAndSizeAndPassesOnlyWithinTheTolerance) {
  const auto stalled = [](double size) {
    return examine([&](double x, double cells) { return size * bump(x) * zigzag(x, cells); });
  };
  const Assessment large = stalled(4e-4);
  EXPECT_EQ(large.verdict, Verdict::inconclusive);
  EXPECT_THAT(large.reason, HasSubstr("the error stalls"));
  const Region& region = large.evidence->regions.at(0);
  EXPECT_NEAR(region.x_from, 0.6, 1.0 / 48);
  EXPECT_NEAR(region.x_to, 0.8, 1.0 / 48);
  EXPECT_NEAR(region.offset.uncertainty, 4e-4, 4e-4 * (2.0 / 48) / 0.2);
  const Assessment small = stalled(0.5e-4);
  EXPECT_EQ(small.verdict, Verdict::converges);
  EXPECT_THAT(small.reason, HasSubstr("the error stalls"));
  EXPECT_THAT(small.reason, testing::Not(HasSubstr("heading to zero")));
  EXPECT_EQ(stalled(30e-4).verdict, Verdict::wrong_limit);
  EXPECT_THAT(stalled(1e-13).reason, HasSubstr("heading to zero"));
}

TEST(Ripples, ThatGrowNeverConvergeThoughTheErrorAsAWholeFalls) {
  const auto rippled = [](const std::function<double(double cells)>& height) {
    return examine([&](double x, double cells) {
      return 0.5 / cells + height(cells) * bump(x) * zigzag(x, cells);
    });
  };
  for (const Assessment& found : {rippled([](double cells) { return 5e-9 * cells; }),
                                  rippled([](double cells) { return cells > 1000 ? 1e-4 : 0; })}) {
    EXPECT_EQ(found.verdict, Verdict::inconclusive);
    EXPECT_THAT(found.reason, HasSubstr("ripples grow with the mesh"));
    EXPECT_NEAR(found.evidence->regions.at(0).x_from, 0.6, 1.0 / 48);
  }
  EXPECT_EQ(rippled([](double cells) { return 1e-2 / cells; }).verdict, Verdict::converges);
  EXPECT_EQ(rippled([](double cells) { return cells > 1000 ? 1e-5 : 0; }).verdict,
            Verdict::converges);
}

TEST(Ripples, AreSeenOnASmoothSlopeThatChangesMoreFromCellToCell) {
  const Assessment found = judge_made_up(
      1, [](Position at) { return Water{0.5 + at.x / 2}; }, {200, 400, 800, 1600},
      [](double cells) {
        return [=](Position at) {
          return Water{(cells > 500 ? 2e-4 : 1e-2 / cells) * bump(at.x) * zigzag(at.x, cells)};
        };
      });
  EXPECT_EQ(found.verdict, Verdict::inconclusive);
  EXPECT_THAT(found.reason, HasSubstr("the error stalls"));
}

TEST(Plane, AnOrderComesFromTheSpacingAndAnOffsetHasAPlaceAndAComponent) {
  const auto judged = [](double offset) {
    return judge_made_up(2, level, {24, 48, 96, 192}, [=](double columns) {
      return [=](Position at) {
        return Water{std::sin(5 * at.x + at.y) / columns / columns, 0,
                     offset * (at.x > 0.5 && at.y > 1.0 / 6 && at.y < 0.5)};
      };
    });
  };
  const Assessment sound = judged(0);
  EXPECT_EQ(sound.verdict, Verdict::converges);
  EXPECT_EQ(sound.dimensions, 2);
  EXPECT_NEAR(sound.order.h->value, 2, 0.01);  // the mean of |sin| by the midpoint rule
  const Assessment faulty = judged(0.01);
  ASSERT_EQ(faulty.verdict, Verdict::wrong_limit);
  const Region& region = faulty.evidence->regions.front();
  EXPECT_EQ(region.quantity, "my");
  EXPECT_NEAR(region.x_from, 0.5, 1.0 / 48);
  EXPECT_NEAR(region.y_from, 1.0 / 6, 1.0 / 48);
  EXPECT_NEAR(region.y_to, 0.5, 1.0 / 48);
}

}  // namespace
}  // namespace stepwell::test

// The whole-domain witness alone, on a problem with no step and no waves.

#include "stepwell/verification/verdict/domain_witness.hpp"

#include <gmock/gmock.h>

#include <cmath>

namespace stepwell::detail {
namespace {

/// h = 1 + x on [0, 1], at rest.
const Yardstick kRamp{0,
                      1,
                      [](double from, double to) {
                        return State<double>{1 + (from + to) / 2, 0};
                      },
                      {2, 2}};

DomainFindings examine(const std::function<double(double x, double cells)>& depth_error) {
  std::vector<Profile> profiles;
  for (const double cells : {200, 400, 800, 1600}) {
    Profile& profile = profiles.emplace_back();
    for (int j = 0; j < cells; ++j) {
      const double x = (j + 0.5) / cells;
      profile.x.push_back(x);
      profile.width.push_back(1 / cells);
      profile.states.push_back({1 + x + depth_error(x, cells), 0});
    }
  }
  const std::array<const Profile*, 4> ladder{&profiles[0], &profiles[1], &profiles[2],
                                             &profiles[3]};
  return examine_domain(kRamp, ladder, {.tolerance = 1e-4});
}

double bump(double x) { return x > 0.6 && x < 0.8 ? 1 : 0; }

TEST(DomainWitness, AnErrorThatFallsAtAnyUsualOrderLeavesNoRegion) {
  for (const double order : {0.5, 1.0, 2.0}) {
    const DomainFindings found =
        examine([&](double x, double cells) { return bump(x) * std::pow(cells, -order); });
    EXPECT_TRUE(found.proven.empty() && found.doubtful.empty()) << order;
  }
}

TEST(DomainWitness, SaysWhereAndByHowMuch) {
  const DomainFindings found =
      examine([](double x, double cells) { return 0.01 * bump(x) + 1 / cells; });
  ASSERT_FALSE(found.proven.empty());
  const Region& region = found.proven.front();
  EXPECT_EQ(region.quantity, "h");
  // Windows are a 48th apart, and the outer two lie partly off the bump.
  EXPECT_NEAR(region.x_from, 0.6, 1.0 / 48);
  EXPECT_NEAR(region.x_to, 0.8, 1.0 / 48);
  EXPECT_NEAR(region.offset.value, 0.01, 0.01 * (2.0 / 48) / 0.2);
}

TEST(DomainWitness, AnOffsetOfItsResolutionIsNotHidden) {
  const auto noise = [](double x, double cells) { return 5 * std::sin(9 * x) / cells; };
  const double offset = kRamp.scale.h * examine(noise).resolution;
  EXPECT_LT(offset, 5.0 / 1600 * 5);  // the finest error, and the four changes that raise doubt
  for (const double sign : {-1.0, 1.0}) {
    const DomainFindings found =
        examine([&](double x, double cells) { return noise(x, cells) + sign * offset * bump(x); });
    EXPECT_FALSE(found.proven.empty() && found.doubtful.empty()) << sign;
  }
}

}  // namespace
}  // namespace stepwell::detail

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/profiles/tests/helpers.hpp"

namespace stepwell::readers::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// The clean cells, `wide` times over. `row` takes the places along and across, h, m, u, h + b and
/// b.
std::string channel(const char* row, int wide, bool along_first = false) {
  constexpr std::array kDischarges{0.0, 1.5, 1.5, -0.25};
  std::string text;
  for (int k = 0; k < 4 * wide; ++k) {
    const int j = along_first ? k % 4 : k / wide;
    const int i = along_first ? k / 4 : k % wide;
    const int h = 4 - j;
    const double m = kDischarges.at(static_cast<std::size_t>(j));
    text +=
        fmt::format(fmt::runtime(row), j - 1.5, 0.125 + 0.25 * i, h, m, m / h, h + j / 2, j / 2) +
        '\n';
  }
  return text;
}

TEST(Channel, IsReducedWhicheverWayItRunsAndIsListed) {
  for (const int wide : {1, 2, 3}) {
    for (const bool along_first : {false, true}) {
      expect_clean("x y h hu hv\n" + channel("{0} {1} {2} {3} 0", wide, along_first));
      expect_clean("x y h u v\n" + channel("{1} {0} {2} 0 {4}", wide, along_first));
      expect_clean("x y z stage ymomentum zb\n" +
                   channel("{1} {0} 0 {5} {3} {6}", wide, along_first));
      expect_clean(channel("{1} {0} {2} {3}", wide, along_first),
                   {.columns = "x,y,h,m", .along = "y"});
      expect_clean("x y h u v\n" + channel("{1} {0} {2} 0 {4}", wide, along_first),
                   {.columns = "x=2,u=5"});
    }
    expect_clean(channel("{0} {1} {2} {3}", wide), {.columns = "x,-,h,m"});
  }
  expect_clean("x y h m\n0.5 0 2 1.5\n-1.5 0 4 0\n1.5 0 1 -0.25\n-0.5 0 3 1.5\n");
  expect_clean("y h v\n" + channel("{0} {2} {4}", 1));
  expect_clean("x y h m\n# t = 0\n" + channel("{0} {1} 9 0", 2, true) + "# t = 1\n" +
               channel("{0} {1} {2} {3}", 2, true));
}

TEST(Channel, IsNotSeenInAColumnThatIsOnlyCalledY) {
  expect_clean("x y h m\n" + channel("{0} {5} {2} {3}", 1));
  expect_clean("x y h m\n" + channel("{0} yes {2} {3}", 1));
  expect_clean("x y m\n" + channel("{0} {2} {3}", 1), {.columns = "h=y"});
}

TEST(Channel, ReportsWhatVariesOrFlowsAcrossIt) {
  const std::string even = "x y h hu hv\n" + channel("{0} {1} {2}.0000 {3:.4f} 0.0000", 2);
  const Reading sound = read(even);
  EXPECT_FALSE(sound.crosswise->is_defect);
  EXPECT_THAT(sound.notes, testing::IsEmpty());
  EXPECT_FALSE(read(replaced(even, "0.375 3.0000", "0.375 3.0001")).crosswise->is_defect);

  const Reading tilted = read(replaced(even, "0.375 3.0000", "0.375 3.5000"));
  EXPECT_TRUE(tilted.crosswise->is_defect);
  EXPECT_EQ(tilted.crosswise->variation, (State<double>{0.5, 0}));
  EXPECT_EQ(tilted.profile.states[1].h, 3.25);
  EXPECT_THAT(tilted.profile.across.h, testing::ElementsAre(0, 0.25, 0, 0));
  const Reading drifting = read("x y h u v\n" + channel("{1} {0} {2}.000 -0.500 {4:.3f}", 1));
  EXPECT_EQ(drifting.crosswise->discharge, 2);
  EXPECT_TRUE(drifting.crosswise->is_defect);
  // The mean of this section is positive.
  expect_refused<UnstableSolution>(replaced(even, "0.375 3.0000", "0.375 -1.0000"), "negative");
}

TEST(Channel, NamesWhatIsMissingOrAmbiguous) {
  const std::string whole = "x y h m\n" + channel("{0} {1} {2} {3}", 2, true);
  expect_refused(whole.substr(0, whole.rfind("1.5 0.375")), "has 1 of 2 points");
  expect_refused(whole + "1.5 0.375 1 0\n", "is repeated");
  expect_refused("x y h hu\n" + channel("{1} {0} {2} 0", 2), "its only known flow is across");
  expect_refused(channel("{1} {0} {2} 0", 2), "only known flow is across", {.columns = "x,y,h,hu"});
  expect_refused<UnstableSolution>("x y h m my\n" + channel("{0} {1} {2} {3} NaN", 2),
                                   "transverse");
  expect_refused(kClean, "no column is known to hold y", {.along = "y"});
  EXPECT_THROW(validate({.along = "z"}), InputError);
  const std::string square = "x y h hu hv\n-1 -1 2 0 0\n1 -1 2 0 0\n-1 1 1 0 0\n1 1 1 0 0\n";
  EXPECT_EQ(read(square).crosswise->along, "y");
  EXPECT_TRUE(read(replaced(square, " 2 ", " 2.00 "), {.along = "x"}).crosswise->is_defect);
  expect_refused(replaced(square, "\n1 1 1", "\n1 1 3"), "--along x or --along y");
}

TEST(Channel, AveragesScatteredPointsWithoutCrossingTheStep) {
  const auto depth = [](double x) { return (x < 0 ? 5 : 2) + x / 4; };
  const auto cloud = [&](double length) {
    std::string text = "x y h m\n";
    for (int k = 1; k <= 400; ++k) {
      const double x = -2 + length * std::fmod(k * 0.7548776662, 1);
      text += fmt::format("{} {} {} 1\n", x, std::fmod(k * 0.5698402910, 1), depth(x));
    }
    return text;
  };
  const Reading reading = read(cloud(4));
  EXPECT_THAT(reading.notes, Contains(HasSubstr("no cross-sections")));
  const Profile& profile = reading.profile;
  ASSERT_GT(profile.cells(), 20);
  for (std::size_t j = 0; j < profile.cells(); ++j) {
    // A line comes back exactly, but at an end or the step it may be off by its rise in half a
    // cell.
    const double x = profile.x[j];
    const bool is_outer = std::min(std::abs(x), 2 - std::abs(x)) < profile.width[j];
    EXPECT_NEAR(profile.states[j].h, depth(x), is_outer ? profile.width[j] / 8 : 1e-13);
  }
  Problem lake = pose(small_case());
  lake.is_lake = true;
  EXPECT_THAT([&] { detail::interpret(detail::read_column_text(cloud(4), "f", ""), lake, {}); },
              testing::ThrowsMessage<InputError>(HasSubstr("whether a lake is at rest")));
  expect_refused(cloud(2.5), "do not fill --domain");
}

TEST(Dialects, FullSwofGivesItsVelocityAndNeitherQ) {
  const std::string text =
      "# Generated by "
      "FullSWOF_2D\n#(i-0.5)*dx\t(j-0.5)*dy\th[i][j]\tu[i][j]\tv[i][j]\th[i][j]+z[i][j]\tz[i][j]\t"
      "Fr[i][j] (Froude)\tqx[i][j]\tqy[i][j]\tq[i][j]\n#\n" +
      channel("{0}\t{1}\t{2}\t{4}\t0\t{5}\t{6}\t0\t7\t7\t7", 3);
  expect_clean(text);
  expect_clean(replaced(text, "\t", " "));
  expect_clean("x y h u v qx qy q\n" + channel("{0} {1} {2} {4} 0 7 7 7", 2));
  expect_clean(text, {.columns = "x=1,h=3,u=4,b=7"});
  EXPECT_EQ(read(text).crosswise->discharge, 0);
  EXPECT_THAT(read(text, {.columns = "m=qx"}).notes, Contains(HasSubstr("cell's width")));
}

TEST(Dialects, GerrisCallsTheDepthPAndTheDischargeU) {
  expect_clean("# 1:x 2:y 3:z 4:P 5:U 6:V 7:Zb 8:H 9:Px 1\n" +
               channel("{0} {1} 0 {2} {3} 0 {6} {5} 0", 2));
}

TEST(DepthAlone, IsReadUnlessAnUnknownColumnMayBeTheFlow) {
  for (const Reading& reading : {read("x height\n" + channel("{0} {2}", 1)),
                                 read("x y eta b Fr\n" + channel("{0} {1} {5} {6} 1", 2)),
                                 read(channel("{0} {2}", 1), {.columns = "x,h"}),
                                 read("x h w\n" + channel("{0} {2} 1", 1), {.columns = "h=h"})}) {
    EXPECT_FALSE(reading.profile.has_discharge);
    EXPECT_EQ(reading.profile.states, (std::vector<State<double>>{{4, 0}, {3, 0}, {2, 0}, {1, 0}}));
    EXPECT_THAT(reading.notes, Contains(HasSubstr("only h is judged")));
  }
  EXPECT_FALSE(read("x,h,remarks\n" + channel("{0},{2},wet", 1)).profile.has_discharge);
  expect_refused(channel("{0} {2}", 1), "--columns x,h or --columns x,eta");
  expect_refused("x h v\n" + channel("{0} {2} {4}", 1), "for the depth alone");
  expect_clean("x height momentum_x\n" + channel("{0} {2} {3}", 1));
  expect_clean("x height h m\n" + channel("{0} 9 {2} {3}", 1));
}

}  // namespace
}  // namespace stepwell::readers::test

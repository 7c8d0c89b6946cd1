#include <fmt/core.h>

#include <cmath>

#include "stepwell/verification/profiles/tests/helpers.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::readers::test {
namespace {

/// Twenty cells. `row` takes x, h, b, and h + b plus `excess` times x.
std::string levels(const char* row, double excess = 0) {
  std::string text;
  for (int j = 0; j < 20; ++j) {
    const double x = -1.9 + 0.2 * j;
    const double h = 2 + std::sin(x) / 3;
    const double b = x < 0 ? 0 : 1;
    text += fmt::format(fmt::runtime(row), x, h, b, h + b + excess * x) + '\n';
  }
  return text;
}

TEST(Levels, MustAgreeWithEachOther) {
  constexpr const char* kAll = "{0:.1f} {1:.3f} {2:.1f} {3:.6f} 0";
  EXPECT_NO_THROW(read("x h b eta m\n" + levels(kAll)));
  expect_refused("x h b eta m\n" + levels(kAll, 0.001), "contradict each other");
  EXPECT_NO_THROW(read("x h b eta m\n" + levels(kAll, 0.001), {.columns = "h=h"}));
  constexpr const char* kNoBed = "{0:.1f} {1:.3f} {3:.6f} 0";
  EXPECT_NO_THROW(read("x h eta m\n" + levels(kNoBed)));
  expect_refused("x depth eta m\n" + levels(kNoBed, 0.001), "the surface less the depth");
  // A dry cell's surface may be anything.
  EXPECT_NO_THROW(read("x h b eta m\n-1 2 0 2 0\n1 0 1 -9999 0\n"));
  EXPECT_NO_THROW(read("x h eta m\n-1.5 0 none 0\n-0.5 2 2 0\n0.5 1 2 0\n1.5 0 0 0\n"));
}

TEST(Levels, OnAnotherDatumAreNoInstability) {
  Case wet = small_case();
  wet.problem.left.h = wet.problem.right.h = oracle::Decimal::parse("2");
  const auto expect_cause = [&](const std::string& text, const char* cause) {
    EXPECT_THAT([&] { parse_profile(text, "f", wet); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
  };
  expect_cause("x eta m\n" + levels("{0:.1f} -{1:.6f} 0"), "another datum");
  expect_cause("x eta m b\n" + levels("{0:.1f} {3:.6f} 0 {2:.0f}5"), "must count upward");
  const std::string swinging = "x eta m\n-1.9 -7 0\n-1.7 9 0\n1.7 -7 0\n1.9 9 0\n";
  EXPECT_THROW(parse_profile(swinging, "f", wet), UnstableSolution);
}

TEST(Levels, AShortBedIsNotRoundedIfItIsExact) {
  const std::string rows = levels("{0:.1f} {{0}} {3:.9f} 0 {2:.0f}");
  const std::string wide = replaced(rows, "{0}", "0") + replaced(rows, "{0}", "1");
  EXPECT_LT(read("x y eta m b\n" + wide).profile.rounding.h, 1e-9);
}

/// Twenty cells of this width around a step at `middle`, three rows across, as `row` prints x and
/// y.
Reading read_on_map(double middle, double width, const char* row, bool is_single = false,
                    int rows = 3, double shift = 0) {
  Case posed = small_case();
  posed.step_at = oracle::Decimal::parse(fmt::format("{}", middle));
  posed.x_min = oracle::Decimal::parse(fmt::format("{}", middle - 10 * width));
  posed.x_max = oracle::Decimal::parse(fmt::format("{}", middle + 10 * width));
  std::string text = "x y h m\n";
  for (int k = 0; k < 20 * rows; ++k) {
    const int line = k / 20;
    const double x = middle + (k % 20 - 9.5 + shift) * width;
    text += fmt::format(fmt::runtime(row), is_single ? static_cast<float>(x) : x,
                        5.4e6 + line * width) +
            fmt::format(" {} 0\n", 1 + k % 20 + line);
  }
  return parse_profile(text, "f", posed);
}

TEST(MapCoordinates, KeepEveryCell) {
  for (const Reading& reading :
       {read_on_map(5e5, 0.1, "{} {}"), read_on_map(5e5, 0.1, "{:.2f} {:.1f}"),
        read_on_map(5e5, 0.1, "{} {}", true), read_on_map(6e6, 0.05, "{} {}")}) {
    ASSERT_EQ(reading.profile.cells(), 20);
    EXPECT_THAT(reading.description, testing::HasSubstr("uniform cells"));
    EXPECT_DOUBLE_EQ(reading.profile.states[7].h, 9);
  }
  EXPECT_THAT(
      [] { read_on_map(5e5, 0.1, "{} {}", false, 1, 1); },
      testing::ThrowsMessage<InputError>(testing::HasSubstr("from x = 499999.15 to 500001.05")));
}

TEST(MapCoordinates, ArePrintedWithTheDigitsThatDiffer) {
  EXPECT_EQ(place_text(499999.9512, 0.1), "499999.95");
  EXPECT_EQ(place_text(499995, 1000), "499995");
  EXPECT_EQ(place_text(-1.23456, 2), "-1.235");
  EXPECT_EQ(place_text(0, 0), "0");
}

TEST(ShortPositions, AreNotMovedByHalfACell) {
  const auto nodes = [](int first, int last) {
    std::string text = "x h m\n";
    for (int j = first; j <= last; ++j) text += fmt::format("{:g} 1 0\n", (j - 20) / 10.0);
    return text;
  };
  EXPECT_EQ(read(nodes(0, 40)).profile.x[1], -1.9);
  expect_refused(nodes(0, 39), "--columns x_left=");
  expect_refused(nodes(1, 40), "--columns x_right=");
  expect_refused(nodes(1, 39), "the domain contradicts the problem");
}

}  // namespace
}  // namespace stepwell::readers::test

#include <fmt/core.h>

#include "stepwell/verification/profiles/tests/helpers.hpp"

namespace stepwell::readers::test {
namespace {

/// Rows `first` to `last` of a mesh of 20 cells.
std::string cells(int first, int last) {
  std::string text;
  for (int j = first; j <= last; ++j) {
    text += fmt::format("{:.6e} {:.6e} {:.6e}\n", -1.9 + 0.2 * j, 2 - 0.01 * j, 1e-3 * (j + 1));
  }
  return text;
}

TEST(Unstable, NamesTheRow) {
  for (const char* value : {"NaN", "-nan(ind)", "Infinity", "1.#QNAN", "-1e-12"}) {
    expect_refused<UnstableSolution>(replaced(kClean, ",2,", fmt::format(",{},", value)),
                                     "row 3 of 4, at x = 0.5");
  }
  expect_refused<UnstableSolution>(replaced(kClean, "-0.25", "nan"), "f:5: a value that is not");
  expect_refused<UnstableSolution>("# t = 0.3\n" + replaced(kClean, ",4,", ",-4,"), "negative");
  EXPECT_EQ(read(replaced(kClean, ",2,", ",-0.000,")).profile.states[2].h, 0);
}

TEST(Unstable, AllowsForRoundingInSurfaceLessBed) {
  EXPECT_EQ(read("x eta m b\n-1 2.00 0 0.000\n1 1.00 0 1.001\n").profile.states[1].h, 0);
  expect_refused<UnstableSolution>("x eta m b\n-1 2.00 0 0.000\n1 0.98 0 1.000\n", "negative");
}

TEST(Truncation, IsNoticedWhereverTheFileEnds) {
  const std::string whole = "x h m\n" + cells(0, 19);
  EXPECT_EQ(read(whole).profile.cells(), 20);
  for (std::size_t size = whole.find('\n'); size + 1 < whole.size(); ++size) {
    expect_refused(whole.substr(0, size), "truncated");
  }
  expect_refused("# cells: 5\n" + std::string(kClean), "announces 5 cells, but has 4 rows");
  expect_refused("", "is empty");
}

TEST(Truncation, NoticesLostAndDamagedRows) {
  expect_refused("x h m\n" + cells(0, 5) + cells(7, 19), "f:8: rows are missing");
  expect_refused("x h m\n" + cells(0, 0) + cells(2, 19), "f:3: rows are missing");
  expect_refused("x h m\n" + cells(0, 17) + cells(19, 19), "f:20: rows are missing");
  expect_refused("x h m\n" + cells(0, 5) + "oops\n" + cells(7, 19), "rows are missing");
  expect_refused("x h m\n" + cells(0, 5) + cells(5, 19), "is repeated");
  expect_refused("x h m\n" + cells(0, 9) + cells(5, 19), "x turns back");
  expect_refused(replaced(kClean, ",3,", ",,"), "f:3: h in column 2 is '', not a number");
  expect_refused(replaced(kClean, ",3,", ",3,7,"), "f:3: the row has 4 values where 3");
}

TEST(Contradiction, OfTheTime) {
  for (const char* title : {"# time: 1.2", "Profile at t=0.5 s", "# Time value: 40 seconds",
                            "N = 4, t = 1.01", "# t = 1.001000"}) {
    expect_refused(fmt::format("{}\n{}", title, kClean), "the time contradicts the problem");
  }
  Case posed = small_case();
  posed.time = oracle::Decimal::parse("0.33333333");
  EXPECT_NO_THROW(parse_profile(std::string("# t = 0.333\n") + kClean, "f", posed));
  EXPECT_THROW(parse_profile(std::string("# t = 0.334\n") + kClean, "f", posed), InputError);
  EXPECT_THROW(parse_profile(std::string("# t = 0.3\n") + kClean, "f", posed), InputError);
}

TEST(Contradiction, OfTheDomain) {
  expect_refused("x h m\n" + cells(-2, 21), "ghost cells");
  expect_refused("x h m\n" + cells(3, 16), "the domain contradicts the problem");
  expect_refused("x h m\n0.5 1 0\n1.5 1 0\n2.5 1 0\n3.5 1 0\n", "from x = 0.5 to 3.5");
  expect_refused("x h m\n-2.00 1 0\n-1 1 0\n0 1 0\n1 1 0\n", "--columns x_left=");
}

TEST(Contradiction, OfTheBed) {
  const auto with_bed = [](double before, double after, int step) {
    std::string text = "x h m b\n";
    for (int j = 0; j < 20; ++j) {
      text += fmt::format("{:.3f} 1 0 {:.3f}\n", -1.9 + 0.2 * j, j < step ? before : after);
    }
    return text;
  };
  EXPECT_NO_THROW(read(with_bed(-7, -6, 10)));
  expect_refused(with_bed(0, 0.7, 10), "the bed contradicts the problem");
  expect_refused(with_bed(0, 1, 15), "the bed contradicts the problem");
}

TEST(Limits, AreStated) {
  expect_refused(std::string(kLongestLine + 1, '1'), "longer than 65536 bytes");
  const std::string wide = replaced(std::string(kMostColumns + 1, '1'), "1", "1 ") + "\n";
  expect_refused(wide + wide, "more than 1000 columns");
  expect_refused(replaced(std::string(kMostLinesBeforeData + 1, 'a'), "a", "a\n") + kClean,
                 "no two rows of numbers");
}

}  // namespace
}  // namespace stepwell::readers::test

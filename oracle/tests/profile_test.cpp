#include "stepwell/oracle/profile.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/derived_columns.hpp"
#include "stepwell/oracle/detail/rational.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/oracle/tests/helpers.hpp"

namespace stepwell::oracle::testing {
namespace {

ExactGrid grid_of(const char* x_min, const char* x_max, std::size_t cells, const char* time = "1") {
  return {Decimal::parse(x_min), Decimal::parse(x_max), Decimal{}, Decimal::parse(time), cells};
}

std::vector<ProfileRow> rows_of(const ExactProblem& problem, const ExactGrid& grid,
                                const ProfileOptions& options = {}) {
  std::vector<ProfileRow> rows;
  ProvenProfile profile(problem, grid, options);
  EXPECT_TRUE(profile.unproven().empty());
  profile.for_each_row([&](const ProfileRow& row) { rows.push_back(row); });
  EXPECT_EQ(rows.size(), grid.cells);
  return rows;
}

mpq_class exact(const std::string& text) { return detail::to_rational(Decimal::parse(text)); }

/// Whether `text` is within one unit of significant digit `digits` of `truth`.
bool within_last_place(const std::string& text, const mpq_class& truth, int digits) {
  if (truth == 0 || text == "0") return truth == exact(text);
  mpq_class unit(1, detail::power_of_ten(static_cast<unsigned long>(digits - 1)));
  mpq_class size = abs(exact(text));
  for (; size >= 10; size /= 10) unit *= 10;
  for (; size < 1; size *= 10) unit /= 10;
  return abs(exact(text) - truth) <= unit;
}

TEST(Profile, TheComparisonSeesTwoUnits) {
  EXPECT_TRUE(within_last_place("0.0334", mpq_class(1, 30), 3));
  EXPECT_FALSE(within_last_place("0.0335", mpq_class(1, 30), 3));
}

// With g = 1, h = 1 and u = -1/2 the fan spans |x/t| <= 3/2 and is rational: c = (3/2 - x/t)/3. It
// has zeros of x, of m and of h, and is several tables long.
TEST(Profile, EveryDigitOfAFanIsRight) {
  const ExactProblem problem = problem_of(side("1", "-0.5"), side("0"), Closure::grh, "1");
  constexpr std::size_t cells = 9003;
  const auto celerity = [](const mpq_class& x) { return mpq_class((mpq_class(3, 2) - x) / 3); };
  // The integrals of c² and of c²(3/2 - 2c), with dx = -3 dc.
  const auto mass = [](const mpq_class& c) { return mpq_class(-c * c * c); };
  const auto momentum = [](const mpq_class& c) { return mpq_class(3 * c * c * c * (c - 1) / 2); };
  const mpq_class width = mpq_class(3) / cells;
  for (const int digits : {1, 17, 60}) {
    const ExactGrid grid = grid_of("-1.5", "1.5", cells);
    const auto points = rows_of(problem, grid, {.digits = digits});
    const auto means = rows_of(problem, grid, {.digits = digits, .average = true});
    for (std::size_t cell = 0; cell < cells; ++cell) {
      const mpq_class x = width * (cell + mpq_class(1, 2)) - mpq_class(3, 2);
      const mpq_class c = celerity(x);
      const mpq_class first = celerity(x - width / 2);
      const mpq_class last = celerity(x + width / 2);
      ASSERT_PRED3(within_last_place, points[cell].x, x, digits);
      ASSERT_PRED3(within_last_place, points[cell].h, mpq_class(c * c), digits);
      ASSERT_PRED3(within_last_place, points[cell].m, mpq_class(c * c * (x + c)), digits);
      ASSERT_PRED3(within_last_place, means[cell].h, mpq_class((mass(last) - mass(first)) / width),
                   digits);
      ASSERT_PRED3(within_last_place, means[cell].m,
                   mpq_class((momentum(last) - momentum(first)) / width), digits);
    }
  }
}

TEST(Profile, AveragesConserveMassHoweverTheWavesCutTheCells) {
  const ExactProblem problem = problem_of(side("4", "1"), side("0.2", "-1", "1"));
  for (const std::size_t cells : {1U, 2U, 7U, 100U}) {
    mpq_class mass;
    mpq_class bed;
    for (const auto& row : rows_of(problem, grid_of("-9", "12", cells), {0, 50, true})) {
      mass += exact(row.h) * 21 / cells;
      bed += exact(row.b) * 21 / cells;
    }
    // 9 h_L + 12 h_R + m_L - m_R, from values within 1e-49 over a length of 21.
    EXPECT_LE(abs(mass - exact("42.6")), exact("21e-49"));
    EXPECT_LE(abs(bed - 12), exact("21e-49"));
  }
}

TEST(Profile, TheDoubleSamplersAgreeWithIt) {
  const ExactProblem problem = problem_of(side("0.2", "1", "1"), side("4", "-1"));
  const Solution<double> solution = solve_rounded(problem).at(0);
  const auto points = rows_of(problem, grid_of("-12", "9", 37));
  const auto means = rows_of(problem, grid_of("-12", "9", 37), {.average = true});
  for (std::size_t cell = 0; cell < points.size(); ++cell) {
    const double x = std::stod(points[cell].x);
    const State<double> point = solution.sample(x);
    const State<double> mean = solution.average(x - 10.5 / 37, x + 10.5 / 37);
    // Edges are placed to 2e-15, in cells 0.57 wide, between values of up to 10.
    constexpr double tolerance = 1e-13;
    EXPECT_NEAR(point.h, std::stod(points[cell].h), tolerance);
    EXPECT_NEAR(point.m, std::stod(points[cell].m), tolerance);
    EXPECT_NEAR(mean.h, std::stod(means[cell].h), tolerance);
    EXPECT_NEAR(mean.m, std::stod(means[cell].m), tolerance);
  }
}

TEST(Profile, AMeanThatMeetsNoWaveIsThePointValue) {
  const Solution<double> stream = solve_rounded(problem_of(side("2", "1"), side("2", "1"))).at(0);
  EXPECT_EQ(stream.average(-1, 1), (State<double>{2, 2}));
  const Solution<double> waves = solve_rounded(problem_of(side("2"), side("1"))).at(0);
  for (const double speed : {waves.waves.front().slowest + 0.1, waves.waves.back().slowest})
    EXPECT_EQ(waves.average(speed, speed), waves.sample(speed));
}

TEST(Profile, ACentreOnTheStepTakesItsRightSide) {
  const ExactProblem lake = problem_of(side("1"), side("0.3", "0", "0.7"));
  const ProfileRow point = rows_of(lake, grid_of("-0.3", "0.3", 3)).at(1);
  EXPECT_EQ(point.x + ' ' + point.h + ' ' + point.m + ' ' + point.b, "0 0.3 0 0.7");
  const ProfileRow mean = rows_of(lake, grid_of("-0.3", "0.3", 3), {0, 17, true, true}).at(1);
  EXPECT_EQ(mean.h + ' ' + mean.b + ' ' + mean.level, "0.65 0.35 1");
}

TEST(Profile, DerivedColumnsFollowFromTheState) {
  const auto rows = rows_of(problem_of(side("9", "0", "2"), side("0", "0", "2"), Closure::grh, "1"),
                            grid_of("-4", "12", 2), {.derived = true});
  EXPECT_EQ(rows[0].u + ' ' + rows[0].level + ' ' + rows[0].froude + ' ' + rows[0].critical_level,
            "2 6 1 6");
  EXPECT_EQ(rows[1].u + ' ' + rows[1].level + ' ' + rows[1].froude, "0 2 ");
}

TEST(Profile, DerivedColumnsInAFanHaveTheDigitsOfIntervalArithmetic) {
  const detail::Attempt attempt({.bits = 400});
  const auto enclosed = [](const std::string& text) {
    return detail::Interval(detail::to_rational(Decimal::parse(text)));
  };
  // In the second, the level and the critical level pass through zero.
  for (const char* bed : {"2", "-0.3"}) {
    const ExactProblem problem = problem_of(side("1", "0.1", bed), side("0", "0", bed));
    for (const int digits : {5, 17, 50}) {
      const ExactGrid grid = grid_of("-3", "6", 300);
      const auto precise = rows_of(problem, grid, {.digits = 80, .average = true});
      const auto rows =
          rows_of(problem, grid, {.digits = digits, .average = true, .derived = true});
      for (std::size_t j = 0; j < rows.size(); ++j) {
        ProfileRow expected = rows[j];
        detail::print_derived({enclosed(precise[j].h), enclosed(precise[j].m)}, enclosed(bed),
                              enclosed("9.81"), digits, expected);
        ASSERT_EQ(rows[j].u, expected.u) << j;
        ASSERT_EQ(rows[j].level, expected.level) << j;
        ASSERT_EQ(rows[j].froude, expected.froude) << j;
        ASSERT_EQ(rows[j].critical_level, expected.critical_level) << j;
      }
    }
  }
}

TEST(Profile, WavesMayLieFarOutsideTheGrid) {
  const ExactProblem problem = problem_of(side("1"), side("0.1", "0", "0.7"));
  EXPECT_EQ(rows_of(problem, grid_of("1e30", "2e30", 2)).at(0).h, "0.1");
  EXPECT_EQ(rows_of(problem, grid_of("-1", "1", 2, "1e200"), {.digits = 4}).at(0).h, "0.9458");
}

TEST(Profile, RefusesABadRequest) {
  const ExactProblem problem = problem_of(side("1"), side("0.1"));
  EXPECT_THROW(ProvenProfile(problem, grid_of("1", "1", 2), {}), InputError);
  EXPECT_THROW(ProvenProfile(problem, grid_of("0", "1", 0), {}), InputError);
  EXPECT_THROW(ProvenProfile(problem, grid_of("0", "1", 2, "-1"), {}), InputError);
  EXPECT_THROW(ProvenProfile(problem, grid_of("0", "1", 2), {.solution = 1}), InputError);
}

}  // namespace
}  // namespace stepwell::oracle::testing

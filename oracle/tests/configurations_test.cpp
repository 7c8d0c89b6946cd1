// Problems whose answers are known in closed form or from the literature, and awkward inputs.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/oracle/tests/helpers.hpp"

namespace stepwell::oracle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;
using ::testing::ThrowsMessage;
using enum Configuration;

/// The one solution, which must be certified and be found in double arithmetic too.
Solution<std::string> only_solution(const ExactProblem& problem, int digits = 20) {
  const auto solutions = certify(problem, digits);
  EXPECT_EQ(solutions.size(), 1U);
  EXPECT_THAT(solutions.at(0).unproven, ::testing::IsEmpty());
  EXPECT_EQ(solve(to_double(problem)).size(), 1U);
  return solutions.at(0).decimal;
}

std::vector<Configuration> configurations(const ExactProblem& problem) {
  std::vector<Configuration> found;
  for (const auto& solution : solve_rounded(problem)) found.push_back(solution.configuration);
  return found;
}

ExactProblem with_gamma(ExactProblem problem, std::string_view gamma) {
  problem.gamma = Decimal::parse(gamma);
  return problem;
}

class EitherClosure : public ::testing::TestWithParam<Closure> {
 protected:
  static ExactProblem problem(const ExactSide& left, const ExactSide& right,
                              std::string_view gravity = "9.81") {
    return problem_of(left, right, GetParam(), gravity);
  }
};
INSTANTIATE_TEST_SUITE_P(Oracle, EitherClosure, ::testing::Values(Closure::grh, Closure::energy));

TEST(Closures, DisagreeOnTheDischargeOfADamBreak) {
  const auto discharge = [](Closure closure) {
    return only_solution(problem_of(side("4"), side("1", "0", "1"), closure), 14).step_left.m;
  };
  EXPECT_EQ(discharge(Closure::energy), "4.6782168176547");
  EXPECT_EQ(discharge(Closure::grh), "4.5961696356111");
}

TEST_P(EitherClosure, AFastStreamAtAStepUpHasThreeSolutions) {
  EXPECT_THAT(configurations(problem(side("2", "3"), side("0.5", "3", "1"), "1")),
              ElementsAre(choked, supercritical, standing_jump_choked));
}

TEST(FlatBed, RittersDamBreakHasItsClosedForm) {
  const auto solution = only_solution(problem_of(side("9"), side("0"), Closure::grh, "1"), 5);
  EXPECT_EQ(solution.pattern, "1R");
  EXPECT_EQ(solution.waves.at(0).slowest, "-3.0000");
  EXPECT_EQ(solution.waves.at(0).fastest, "6.0000");
  EXPECT_EQ(solution.step_left, (State<std::string>{"4.0000", "8.0000"}));
  EXPECT_TRUE(solution.flags.dry);
}

TEST(FlatBed, AFilmAheadOfADamBreakIsNotADryBed) {
  for (const char* film : {"1e-33", "1e-300"}) {
    const auto solution = solve_rounded(problem_of(side("1"), side(film))).at(0);
    EXPECT_EQ(solution.pattern, "1R-2S");
    // As the film thins, h* = sqrt(8 h_R), with a relative error of the order of h_R^(1/4).
    const double h = std::stod(film);
    EXPECT_NEAR(solution.waves.at(0).right.h / std::sqrt(8 * h), 1, 2 * std::pow(h, 0.25) + 1e-15);
    EXPECT_TRUE(certify(problem_of(side("1"), side(film)), 30).at(0).certified());
  }
}

TEST(FlatBed, StreamsThatPartLeaveTheBedDry) {
  const auto solution = only_solution(problem_of(side("0.1", "-3"), side("0.1", "3")));
  EXPECT_EQ(solution.pattern, "1R-2R");
  EXPECT_EQ(solution.step_left, (State<std::string>{"0", "0"}));
  EXPECT_THAT(solution.waves.at(1).slowest, StartsWith("1.01909111"));  // 3 - 2 sqrt(0.981)
}

TEST(FlatBed, EqualStreamsMeetAtRest) {
  const auto solution = only_solution(problem_of(side("1", "1"), side("1", "-1")));
  EXPECT_EQ(solution.pattern, "1S-2S");
  EXPECT_EQ(solution.step_left.m, "0");
}

TEST(FlatBed, AStationaryShockHasTwoTraces) {
  const auto solution = only_solution(
      problem_of(side("1", "6"), side("8", "6", "0", Motion::discharge), Closure::grh, "1"), 2);
  EXPECT_EQ(solution.pattern, "1S");
  EXPECT_EQ(solution.waves.at(0).slowest, "0");
  EXPECT_EQ(solution.step_left.h, "1.0");
  EXPECT_EQ(solution.step_right.h, "8.0");
}

TEST(FlatBed, EqualStatesHaveNoWaves) {
  EXPECT_EQ(only_solution(problem_of(side("0.3", "0.7"), side("0.3", "0.7"))).pattern, "constant");
  EXPECT_EQ(only_solution(problem_of(side("0"), side("0"))).pattern, "constant");
}

TEST_P(EitherClosure, AWaterfallIsFedByTheSonicPoint) {
  const auto solution = only_solution(problem(side("1", "0", "1"), side("0.1")), 5);
  EXPECT_EQ(solution.configuration, supercritical);
  EXPECT_EQ(solution.step_left.h, "0.44444");
  EXPECT_THAT(solution.pattern, StartsWith("0(R)-1"));
  EXPECT_TRUE(solution.flags.partly_wet_face);
}

TEST_P(EitherClosure, WaterSpillsOntoADryStep) {
  const auto solution = only_solution(problem(side("4"), side("0", "0", "1")));
  EXPECT_EQ(solution.configuration, choked);
  EXPECT_EQ(solution.pattern, "1R-0(R)");
  EXPECT_EQ(solution.flags, (Flags{.resonant = true, .dry = true}));
}

TEST_P(EitherClosure, AStepIsAWallUpToItsVeryTop) {
  for (const char* depth : {"0", "0.5", "0.7"}) {
    const auto solution = only_solution(problem(side(depth), side("0", "0", "0.7")));
    EXPECT_EQ(solution.configuration, blocked);
    EXPECT_EQ(solution.pattern, "0");
  }
  const auto over = problem(side("0.700000000000000000000000000001"), side("0", "0", "0.7"));
  EXPECT_THAT(configurations(over), ElementsAre(choked));
}

TEST_P(EitherClosure, ALakeAtRestIsProvenStill) {
  const auto solution = only_solution(problem(side("1", "0", "0.1"), side("0.3", "0", "0.8")));
  EXPECT_EQ(solution.configuration, still);
  EXPECT_EQ(solution.pattern, "0");
}

TEST_P(EitherClosure, ExactlyCriticalDataAreProven) {
  for (const char* bed : {"0", "0.2", "-0.2"}) {
    for (const char* froude : {"1", "-1"}) {
      const auto solution =
          only_solution(problem(froude_side("1", froude), froude_side("0.7", froude, bed)));
      EXPECT_EQ(solution.step_left.m.starts_with('-'), froude[0] == '-');
    }
  }
}

TEST_P(EitherClosure, ALowStepTendsToTheFlatBed) {
  const auto distance = [](const char* right_depth, const char* bed) {
    const auto level = solve_rounded(problem(side("1"), side(right_depth))).at(0);
    const auto stepped = solve_rounded(problem(side("1"), side(right_depth, "0", bed)));
    EXPECT_EQ(stepped.size(), 1U);
    return std::abs(stepped.at(0).step_left.h - level.step_left.h) +
           std::abs(stepped.at(0).step_right.h - level.step_right.h);
  };
  for (const char* bed : {"1e-12", "-1e-12"}) {
    // The traces move by about d/(1 - Fr²), and at a sonic point by about sqrt(h d).
    EXPECT_THAT(distance("0.5", bed), ::testing::AllOf(::testing::Gt(0), ::testing::Lt(3e-12)));
    EXPECT_THAT(distance("0.01", bed), ::testing::AllOf(::testing::Gt(0), ::testing::Lt(1e-6)));
  }
}

TEST(Steady, DataThatSatisfyTheClosureHaveOnlyTheStepWave) {
  // u²/2 + g(h + b) is 2.125 on both sides.
  const auto solution = only_solution(
      problem_of(side("2", "0.5"), side("1.25", "0.8", "0.555"), Closure::energy, "1"));
  EXPECT_EQ(solution.pattern, "0");
  EXPECT_EQ(solution.configuration, subcritical);
}

TEST(Energy, GrhGainsItInSubcriticalFlowDownAStep) {
  const auto down = solve_rounded(problem_of(side("1", "0", "0.2"), side("1"))).at(0);
  EXPECT_TRUE(down.flags.energy_gain);
  const auto head = [](const State<double>& state, double bed) {
    return std::pow(state.m / state.h, 2) / (2 * 9.81) + state.h + bed;
  };
  // Two heads near 1.1, each good to a few last places.
  EXPECT_NEAR(down.head_change, head(down.step_right, 0) - head(down.step_left, 0.2), 1e-15);
  EXPECT_DOUBLE_EQ(down.energy_rate, 9.81 * down.step_left.m * down.head_change);

  const auto up = solve_rounded(problem_of(side("1"), side("0.1", "0", "0.7"))).at(0);
  EXPECT_FALSE(up.flags.energy_gain);
  EXPECT_LT(up.energy_rate, 0);
}

TEST(NumericGamma, SuctionCanLeaveNoSolution) {
  EXPECT_TRUE(certify(with_gamma(problem_of(side("0"), side("0.1", "0", "1")), "1"), 20).empty());
}

TEST(NumericGamma, OneEqualsSgnWhileTheFaceIsWet) {
  const ExactProblem problem = problem_of(side("1"), side("0.1", "0", "0.7"));
  EXPECT_EQ(only_solution(with_gamma(problem, "1")).step_left, only_solution(problem).step_left);
  EXPECT_NE(only_solution(with_gamma(problem, "0")).step_left, only_solution(problem).step_left);
}

TEST(NumericGamma, KeepsALakeAtRest) {
  for (const char* gamma : {"-1", "0", "0.5", "1"}) {
    const auto lake = with_gamma(problem_of(side("1"), side("0.3", "0", "0.7")), gamma);
    EXPECT_THAT(configurations(lake), ::testing::Contains(still));
  }
}

TEST(NumericGamma, ADegenerateRootAtTheWallIsNotCertified) {
  const auto solutions = certify(with_gamma(problem_of(side("1"), side("0", "0", "1")), "1"), 20);
  ASSERT_EQ(solutions.size(), 3U);  // suction adds two that flow
  EXPECT_EQ(solutions[0].decimal.configuration, blocked);
  EXPECT_THAT(solutions[0].unproven, ::testing::Contains(HasSubstr("double root")));
}

TEST(Ties, AMultipleRootIsListedOnce) {
  // Critical on both sides, with ȟ = 0.
  const auto problem =
      problem_of(froude_side("1", "-1"), froude_side("1", "-1", "2"), Closure::grh, "2");
  const auto solutions = certify(with_gamma(problem, "1"), 5);
  EXPECT_EQ(std::ranges::count(solutions, "1.0000",
                               [](const auto& each) { return each.decimal.step_left.h; }),
            1);
}

TEST(Ties, AreSolvedOnceAndNamed) {
  // The wall depths are 2.01 - 0.2 sqrt(2) and 0.54 - 0.2 sqrt(2), and neither is a surd.
  const auto solutions =
      certify(problem_of(side("2", "-0.2"), side("0.5", "0.4", "1.47"), Closure::grh, "1"), 30);
  ASSERT_EQ(solutions.size(), 1U);
  EXPECT_EQ(solutions[0].decimal.configuration, still);
  EXPECT_FALSE(solutions[0].certified());
  EXPECT_THAT(solutions[0].unproven, ElementsAre(HasSubstr("levels")));
}

TEST(Digits, AThousandAreProven) {
  const ExactProblem problem = problem_of(side("1"), side("0.1", "0", "0.7"));
  const std::string depth = only_solution(problem, 1000).step_left.h;
  EXPECT_EQ(depth.size(), 1002U);
  EXPECT_THAT(depth, StartsWith(only_solution(problem, 500).step_left.h.substr(0, 495)));
}

TEST(BadInput, NamesTheField) {
  const auto refuses = [](const ExactProblem& problem, int digits, const char* field) {
    EXPECT_THAT([&] { certify(problem, digits); }, ThrowsMessage<InputError>(StartsWith(field)));
  };
  const ExactProblem good = problem_of(side("1"), side("1"));
  refuses(problem_of(side("-1"), side("1")), 9, "left.h");
  refuses(problem_of(side("1"), side("0", "1", "0", Motion::discharge)), 9, "right.m");
  refuses(problem_of(side("1"), side("1"), Closure::grh, "0"), 9, "gravity");
  refuses(with_gamma(good, "1.00000000000000000000001"), 9, "gamma");
  refuses(good, 0, "digits");
  refuses(good, 1001, "digits");

  Problem not_a_number = to_double(good);  // the released name must deduce its argument
  not_a_number.right.m = std::numeric_limits<double>::quiet_NaN();
  EXPECT_THROW(solve(not_a_number), InputError);
  for (const double gamma : {-1.01, 1.01}) {
    RiemannProblem<double> beyond = to_double(good);
    beyond.gamma = gamma;
    EXPECT_THAT([&] { solve(beyond); }, ThrowsMessage<InputError>(StartsWith("gamma")));
  }
}

TEST(Range, DoublesThatOverflowAreRefusedWhileDigitsAreNot) {
  const ExactProblem huge = problem_of(side("1e300"), side("1e299", "0", "1e299"));
  EXPECT_THROW(solve(to_double(huge)), Unsolved);
  EXPECT_THROW(solve_rounded(huge), Unsolved);
  EXPECT_THAT(certify(huge, 5).at(0).decimal.step_left.m, ::testing::EndsWith("e449"));
}

}  // namespace
}  // namespace stepwell::oracle::testing

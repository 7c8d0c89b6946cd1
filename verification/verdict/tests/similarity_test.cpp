// The equations have no length or time of their own, and no left or right. Nor may a verdict.

#include <gtest/gtest.h>

#include <regex>

#include "stepwell/oracle/problem.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/study/study.hpp"
#include "stepwell/verification/verdict/tests/stand_in.hpp"

namespace stepwell::test {
namespace {

// Powers of two, so that the numbers keep their digits. Velocities scale by kLength / kTime.
constexpr double kLength = 1.0 / 64;
constexpr double kDepth = 1.0 / 16;
constexpr double kTime = 8;
constexpr double kDischarge = kDepth * kLength / kTime;
constexpr double kOrigin = 256;

/// In other units and from another origin; with `way` at -1, also mirrored.
Case transformed(const Case& posed, double way) {
  const auto number = [](double value) { return oracle::Decimal::from_double(value); };
  const auto riemann = oracle::to_double(posed.problem);
  const auto side = [&](const State<double>& state, double bed) {
    return oracle::ExactSide{number(kDepth * state.h), oracle::Motion::discharge,
                             number(way * kDischarge * state.m), number(kDepth * bed)};
  };
  Case other = posed;
  other.problem.left = side(riemann.left, riemann.bed_left);
  other.problem.right = side(riemann.right, riemann.bed_right);
  other.problem.gravity = number(riemann.gravity * kLength * kLength / (kTime * kTime * kDepth));
  other.x_min = number(kOrigin + way * kLength * posed.x_min.value());
  other.x_max = number(kOrigin + way * kLength * posed.x_max.value());
  other.step_at = number(kOrigin + way * kLength * posed.step_at.value());
  other.time = number(kTime * posed.time.value());
  if (way < 0)
    std::swap(other.problem.left, other.problem.right), std::swap(other.x_min, other.x_max);
  return other;
}

std::vector<Profile> transformed(std::vector<Profile> profiles, double way) {
  for (Profile& profile : profiles) {
    for (double& x : profile.x) x = kOrigin + way * kLength * x;
    for (double& width : profile.width) width *= kLength;
    for (auto& [h, m] : profile.states) h *= kDepth, m *= way * kDischarge;
    profile.rounding = {profile.rounding.h * kDepth, profile.rounding.m * kDischarge};
    if (way < 0) std::ranges::reverse(profile.x), std::ranges::reverse(profile.states);
  }
  return profiles;
}

void expect_similar(const Case& posed, const Solver& solver, double rounding) {
  StudyResult runs = run_study({posed, solver, {100, 200, 400, 800}});
  if (!runs.assessment.evidence) return;
  for (Profile& profile : runs.profiles) profile.rounding = {rounding, rounding};
  const Assessment was = assess(posed, runs.profiles);
  const auto words = [](const std::string& text) {
    return std::regex_replace(text, std::regex("[-+]?[0-9][-+.0-9e]*"), "");
  };
  for (const double way : {1.0, -1.0}) {
    SCOPED_TRACE(reproduce_command({posed, solver, {}}) + (way < 0 ? ", mirrored" : ""));
    const Assessment is = assess(transformed(posed, way), transformed(runs.profiles, way));
    ASSERT_EQ(is.verdict, was.verdict) << is.reason << '\n' << was.reason;
    EXPECT_EQ(is.doubt, was.doubt);
    // Sums in another order move a limit by 1e-13, and extrapolation may make a million of that.
    const auto expect_near = [](double value, double expected) {
      EXPECT_TRUE(value == expected ||
                  std::abs(value - expected) < 1e-7 + 1e-3 * std::abs(expected))
          << value << " for " << expected;
    };
    expect_near(is.evidence->least_deviation, was.evidence->least_deviation);
    expect_near(is.evidence->other_time.value_or(0) / kTime, was.evidence->other_time.value_or(0));
    if (way < 0) continue;  // ties between the two sides go to the left
    EXPECT_EQ(words(is.reason), words(was.reason));
    expect_near(is.evidence->resolution, was.evidence->resolution);
    expect_near(is.evidence->most_deviation, was.evidence->most_deviation);
    expect_near(is.evidence->discharge.uncertainty / kDischarge,
                was.evidence->discharge.uncertainty);
  }
}

TEST(Similarity, HoldsAtAStep) {
  for (std::size_t index = 0; index < 40; ++index) {
    const char* name = index % 3 == 0 ? "step-godunov" : index % 3 == 1 ? "hr-audusse" : "wblxf";
    expect_similar(draw_problem(9, index, Closure::grh).problem, scheme_solver(scheme_named(name)),
                   index % 4 == 0 ? 1e-5 : 0);
  }
}

TEST(Similarity, HoldsForEachFaultAndItsCause) {
  for (const Fault fault : faults()) {
    for (const char* right : {"h=0.3,u=0.2", "h=0", "h=0.4,b=0.3"}) {
      expect_similar(make_case({}, {{"--left", "h=1"}, {"--right", right}, {"--domain", "-8,8"}}),
                     stand_in_solver(with_fault(sound_stand_ins()[2], fault)), 0);
    }
  }
}

}  // namespace
}  // namespace stepwell::test

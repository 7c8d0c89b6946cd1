#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <cfenv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <memory>
#include <thread>

#include "stepwell/verification/bindings/c/stepwell.h"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/support/dice.hpp"

namespace {
thread_local std::size_t allocations = 0;
}

// Both `new` and the C library come through here, the shared library's calls too.
extern "C" void* __libc_malloc(std::size_t);  // NOLINT(bugprone-reserved-identifier)
extern "C" void* malloc(std::size_t size) {
  ++allocations;
  return __libc_malloc(size);
}

namespace stepwell {
namespace {

using testing::HasSubstr;
using Fluxes = std::array<double, 4>;
using Opened = std::unique_ptr<stepwell_solution, decltype(&stepwell_close)>;

constexpr double kGravity = 9.81;
constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr stepwell_state kDeep{1, 0, 0};
constexpr stepwell_state kShallow{0.1, 0, 0.7};

int flux(const stepwell_state& left, const stepwell_state& right, Fluxes& out,
         stepwell_closure closure = STEPWELL_GRH, double gravity = kGravity) {
  return stepwell_step_flux(&left, &right, gravity, closure, out.data(), &out[2]);
}

Opened opened(const std::string& flags) {
  stepwell_solution* solution = nullptr;
  EXPECT_EQ(stepwell_open(flags.c_str(), &solution), 0) << stepwell_message();
  return {solution, stepwell_close};
}

stepwell_state random_state(Dice& dice) {
  const double h = dice.chance(0.1) ? 0 : dice.log_uniform(1e-3, 10);
  return {h, dice.uniform(-3, 3) * h * std::sqrt(kGravity * h), dice.uniform(0, 1)};
}

using PlaneFluxes = std::array<double, 6>;
using Pair = std::array<double, 2>;

int flux_2d(const stepwell_state_2d& left, const stepwell_state_2d& right, const Pair& face,
            const Pair& step, PlaneFluxes& out) {
  return stepwell_step_flux_2d(&left, &right, face.data(), step.data(), kGravity, STEPWELL_GRH,
                               out.data(), &out[3]);
}

TEST(StepFlux2d, AlongItsFaceItIsTheFluxOfOneDimensionAndCarriesV) {
  Fluxes line{};
  PlaneFluxes plane{};
  ASSERT_EQ(flux(kDeep, kShallow, line), 0);
  const std::size_t before = allocations;
  ASSERT_EQ(flux_2d({1, 0.5, 0, 0}, {0.1, -1, 0, 0.7}, {0, 1}, {0, 3}, plane), 0);
  EXPECT_EQ(allocations, before);
  EXPECT_EQ(plane, (PlaneFluxes{line[0], line[0] / 2, line[1], line[2], line[2] / 2, line[3]}));
}

TEST(StepFlux2d, TheExactStatesBesideAnObliqueStepPassTheirOwnFluxesThroughAnyFace) {
  std::array<stepwell_state, 2> traces{};
  ASSERT_EQ(stepwell_sample(&kDeep, &kShallow, kGravity, STEPWELL_GRH, -1e-9, traces.data()), 0);
  ASSERT_EQ(stepwell_sample(&kDeep, &kShallow, kGravity, STEPWELL_GRH, 1e-9, &traces[1]), 0);
  const auto turned = [](const stepwell_state& one) {  // with v = 0.5
    return stepwell_state_2d{one.h, 0.8 * one.m - 0.3 * one.h, 0.6 * one.m + 0.4 * one.h, one.b};
  };
  const std::array cells{turned(traces[0]), turned(traces[1])};
  for (const Pair& face : {Pair{1, 0}, {0, 1}, {-0.6, 0.8}}) {
    PlaneFluxes found{};
    ASSERT_EQ(flux_2d(cells[0], cells[1], face, {0.8, 0.6}, found), 0);
    for (std::size_t k = 0; k < 2; ++k) {
      const auto [h, mx, my, b] = cells.at(k);
      const double m = mx * face[0] + my * face[1];
      const double pressure = kGravity * h * h / 2;
      // A few roundings of a pressure of 5.
      EXPECT_NEAR(found.at(3 * k), m, 1e-14);
      EXPECT_NEAR(found.at(3 * k + 1), m * mx / h + pressure * face[0], 1e-14);
      EXPECT_NEAR(found.at(3 * k + 2), m * my / h + pressure * face[1], 1e-14);
    }
  }
}

TEST(StepFlux2d, RefusesANormalThatIsZeroOrNotFiniteOrAgainstTheFace) {
  const stepwell_state_2d water{1, 0, 0, 0};
  PlaneFluxes found{};
  for (const auto& [face, step, message] :
       {std::tuple{Pair{0, 0}, Pair{1, 0}, "face: the normal is zero"},
        {{1, 0}, {0, 0}, "step: the normal is zero"},
        {{1, 0}, {kNaN, 1}, "step: the normal is not finite"},
        {{HUGE_VAL, 0}, {1, 0}, "face: the normal is not finite"},
        {{1, 0}, {-0.1, 1}, "step: the normal points against"}}) {
    EXPECT_EQ(flux_2d(water, water, face, step, found), STEPWELL_BAD_INPUT);
    EXPECT_THAT(stepwell_message(), HasSubstr(message));
  }
  const stepwell_corner start{{0, 0}, {0, 0.6}, water, water};
  for (const auto& [end, message] :
       {std::pair{stepwell_corner{{0, 1}, {0, 0.4}, water, water}, "points against"},
        {start, "length is zero"},
        {{{0, 1}, {kNaN, 1}, water, water}, "end: the corner and its foot must be finite"},
        {{{0, 1}, {0, 1}, water, {-1, 0, 0, 0}}, "end.right: the depth is negative"}}) {
    EXPECT_EQ(stepwell_staircase_flux(&water, &water, &start, &end, kGravity, STEPWELL_GRH,
                                      found.data(), &found[3]),
              STEPWELL_BAD_INPUT);
    EXPECT_THAT(stepwell_message(), HasSubstr(message));
  }
  EXPECT_EQ(found, PlaneFluxes{});
}

TEST(StaircaseFlux, KeepsMassRoundACircleWhereTheFluxOfTwoCellsDoesNot) {
  // The unit faces of a square of side 4, anticlockwise, stand for a circle.
  std::vector<Pair> points{{-2, -2}};
  for (const auto& [dx, dy] : {Pair{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
    for (int k = 0; k < 4; ++k) points.push_back({points.back()[0] + dx, points.back()[1] + dy});
  }
  Dice dice(1);
  const auto water = [&](double bed) {
    return stepwell_state_2d{dice.uniform(0.5, 2), dice.uniform(-2, 2), dice.uniform(-2, 2), bed};
  };
  std::array<std::array<stepwell_state_2d, 2>, 16> cells{};
  for (auto& pair : cells) pair = {water(0.4), water(0)};
  const auto corner = [&](std::size_t k, std::size_t next) {
    const auto [x, y] = points[k];
    const double share = 2.3 / std::hypot(x, y);
    const auto& [left, right] = cells.at(next % cells.size());
    return stepwell_corner{{x, y}, {share * x, share * y}, left, right};
  };
  double made = 0;
  double made_by_two_cells = 0;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const auto& [left, right] = cells.at(k);
    const stepwell_corner start = corner(k, k + cells.size() - 1);
    const stepwell_corner end = corner(k + 1, k + 1);
    PlaneFluxes found{};
    ASSERT_EQ(stepwell_staircase_flux(&left, &right, &start, &end, kGravity, STEPWELL_GRH,
                                      found.data(), &found[3]),
              0);
    made += found[3] - found[0];
    ASSERT_EQ(flux_2d(left, right, {end.at[1] - start.at[1], start.at[0] - end.at[0]},
                      {start.at[0] + end.at[0], start.at[1] + end.at[1]}, found),
              0);
    made_by_two_cells += found[3] - found[0];
  }
  EXPECT_NEAR(made, 0, 2e-14);  // a hundred roundings of fluxes near 1
  EXPECT_GT(std::abs(made_by_two_cells), 0.01);
}

TEST(StepFlux, IsTheFluxOfTheExactTraces) {
  Dice dice(1);
  int compared = 0;
  for (int k = 0; k < 2000; ++k) {
    const stepwell_state left = random_state(dice);
    const stepwell_state right = random_state(dice);
    const stepwell_closure closure = k % 2 == 0 ? STEPWELL_GRH : STEPWELL_ENERGY;
    Fluxes found{};
    ASSERT_EQ(flux(left, right, found, closure), 0) << stepwell_message();
    for (const std::size_t side : {0U, 1U}) {
      stepwell_state trace{};
      const int status =
          stepwell_sample(&left, &right, kGravity, closure, side == 0 ? -1e-300 : 1e-300, &trace);
      if (status == STEPWELL_NOT_UNIQUE) continue;
      ASSERT_EQ(status, 0) << stepwell_message();
      const double momentum =
          trace.h > 0 ? trace.m * trace.m / trace.h + kGravity * trace.h * trace.h / 2 : 0;
      // Near critical flow a root is double, and keeps half its digits.
      const double slack = 1e-7 * (1 + momentum);
      EXPECT_NEAR(found.at(2 * side), trace.m, slack) << k;
      EXPECT_NEAR(found.at(2 * side + 1), momentum, slack) << k;
      ++compared;
    }
  }
  EXPECT_GT(compared, 3000);
}

TEST(StepFlux, AllocatesNothing) {
  Dice dice(2);
  int failures = 0;
  const std::size_t before = allocations;
  for (int k = 0; k < 2000; ++k) {
    Fluxes found{};
    failures += flux(random_state(dice), random_state(dice), found);
  }
  EXPECT_EQ(allocations - before, 0U);
  EXPECT_EQ(failures, 0);

  // Control: the counter sees into the library.
  stepwell_solution* solution = nullptr;
  const std::size_t counted = allocations;
  stepwell_open("--case dam-break", &solution);
  EXPECT_GT(allocations, counted);
  stepwell_close(solution);
}

TEST(CFunctions, ExtremeStatesGiveAFiniteResultOrAStatus) {
  const std::array sizes{0.0, 5e-324, 1e-300, 1e-150, 1e-30, 1.0, 1e30, 1e150, 1e308};
  Dice dice(3);
  const auto size = [&] { return sizes.at(static_cast<std::size_t>(dice.uniform(0, 9))); };
  const auto either_way = [&] { return dice.chance(0.5) ? size() : -size(); };
  for (int k = 0; k < 5000; ++k) {
    const stepwell_state left{size(), either_way(), either_way()};
    const stepwell_state right{size(), either_way(), either_way()};
    const stepwell_closure closure = k % 2 == 0 ? STEPWELL_GRH : STEPWELL_ENERGY;
    const double gravity = k % 5 == 0 ? size() : kGravity;
    Fluxes found{};
    flux(left, right, found, closure, gravity);
    for (const double value : found) ASSERT_TRUE(std::isfinite(value)) << k;
    stepwell_state state{};
    if (k % 10 < 2) stepwell_sample(&left, &right, gravity, closure, either_way(), &state);
    ASSERT_TRUE(std::isfinite(state.h) && std::isfinite(state.m)) << k;
  }
}

TEST(CFunctions, BadInputNamesItsCauseAndLeavesTheOutputs) {
  Fluxes found{7, 7, 7, 7};
  stepwell_state state{7, 7, 7};
  stepwell_solution* solution = nullptr;
  const auto expect_refused = [](int status, const char* cause) {
    EXPECT_EQ(status, STEPWELL_BAD_INPUT) << cause;
    EXPECT_THAT(stepwell_message(), HasSubstr(cause));
  };
  expect_refused(flux({-1, 0, 0}, kShallow, found), "left: the depth is negative");
  expect_refused(flux(kDeep, {1, kNaN, 0}, found), "right");
  expect_refused(flux(kDeep, kShallow, found, STEPWELL_GRH, 0), "gravity");
  expect_refused(stepwell_step_flux(nullptr, &kDeep, 1, STEPWELL_GRH, found.data(), &found[2]),
                 "left: is NULL");
  expect_refused(stepwell_step_flux(&kDeep, &kDeep, 1, STEPWELL_GRH, found.data(), nullptr),
                 "flux_right: is NULL");
  expect_refused(stepwell_sample(&kDeep, &kShallow, 1, STEPWELL_GRH, kNaN, &state), "speed");
  expect_refused(stepwell_open("--case nowhere", &solution), "nowhere");
  expect_refused(stepwell_open("thacker", &solution), "--case thacker");
  expect_refused(stepwell_open("--case thacker --cells 4", &solution), "--cells");
  expect_refused(stepwell_open(nullptr, &solution), "flags: is NULL");
  const Opened bowl = opened("--case thacker");
  expect_refused(stepwell_evaluate(bowl.get(), 2, 1, 0, &state), "from, to");
  expect_refused(stepwell_evaluate(bowl.get(), 1, 2, 1e9, &state), "time");
  EXPECT_THAT(found, testing::Each(7));
  EXPECT_EQ(state.h, 7);
  EXPECT_EQ(solution, nullptr);
}

TEST(CFunctions, NeverChooseAmongSolutionsUnasked) {
  const stepwell_state left{2, 6, 0};
  const stepwell_state right{0.5, 1.5, 1};
  stepwell_solution* solution = nullptr;
  EXPECT_EQ(stepwell_open("--case three-solutions", &solution), STEPWELL_NOT_UNIQUE);
  stepwell_setting setting{};
  ASSERT_EQ(stepwell_describe(opened("--case three-solutions --solution 2").get(), &setting), 0);
  stepwell_state state{};
  EXPECT_EQ(stepwell_sample(&left, &right, setting.gravity, STEPWELL_GRH, 0, &state),
            STEPWELL_NOT_UNIQUE);
}

TEST(Evaluate, GivesEveryCaseItsExactAverages) {
  for (const std::string& name : detail::all_case_names()) {
    const Problem problem = pose(make_case(name, {}));
    if (problem.domain.y) {
      stepwell_solution* refused = nullptr;
      EXPECT_NE(stepwell_open(("--case " + name).c_str(), &refused), 0);
      continue;
    }
    const ExactSolution exact = problem.solve().front();
    const Opened solution = opened("--solution 1 --case " + name);
    const double dx = problem.domain.x.length() / 7;
    for (int j = 0; j < 7; ++j) {
      const double from = problem.domain.x.from + j * dx;
      stepwell_state state{};
      ASSERT_EQ(stepwell_evaluate(solution.get(), from, from + dx, problem.time, &state), 0)
          << name << ": " << stepwell_message();
      // The same formulas, so only the rounding of x/t may differ.
      EXPECT_NEAR(state.h, exact.mean(from, from + dx).h, 1e-13 * state.h) << name;
      EXPECT_NEAR(state.m, exact.mean(from, from + dx).m, 1e-13 * std::abs(state.m)) << name;
    }
  }
}

TEST(CFunctions, NeitherFeelNorChangeTheCallersArithmetic) {
  const auto results = [] {
    std::array<stepwell_state, 3> states{};
    Fluxes found{};
    const stepwell_state dry{0, 0, 0.7};
    stepwell_sample(&kDeep, &dry, kGravity, STEPWELL_ENERGY, 0, states.data());
    stepwell_sample(&kDeep, &dry, kGravity, STEPWELL_ENERGY, kNaN, &states[1]);
    flux(kDeep, {1e308, 1e308, 0}, found);
    flux(kDeep, kShallow, found);
    stepwell_setting setting{};
    const Opened bowl = opened("--case thacker --time 0.7");
    stepwell_describe(bowl.get(), &setting);
    stepwell_evaluate(bowl.get(), 1.9, 2.1, 0.3, &states[2]);
    return std::array{states[0].h, states[0].m, states[2].h, found[0], found[1], setting.time};
  };
  const auto usual = results();
  for (const int mode : {FE_UPWARD, FE_TOWARDZERO}) {
    std::feclearexcept(FE_ALL_EXCEPT);
    std::feraiseexcept(FE_DIVBYZERO);
    std::fesetround(mode);
    feenableexcept(FE_INVALID | FE_OVERFLOW);  // some processors have no traps
    const std::array before{fegetexcept(), std::fetestexcept(FE_ALL_EXCEPT), mode};
    const auto found = results();
    const std::array after{fegetexcept(), std::fetestexcept(FE_ALL_EXCEPT), std::fegetround()};
    std::fesetenv(FE_DFL_ENV);
    EXPECT_EQ(found, usual);
    EXPECT_EQ(after, before);
  }
}

TEST(CFunctions, ThreadsShareASolutionAndKeepTheirOwnMessages) {
  const Opened shared = opened("--case bump-shock");
  const auto work = [&](int k) {
    std::vector<double> results;
    Dice dice(4);
    for (int j = 0; j < 100; ++j) {
      stepwell_state state{};
      Fluxes found{};
      stepwell_evaluate(shared.get(), j / 5.0, j / 4.0, 1, &state);
      results.push_back(state.h);
      stepwell_evaluate(opened("--case thacker").get(), 2, 2, j / 100.0, &state);
      flux(random_state(dice), random_state(dice), found);
      results.insert(results.end(), {state.m, found[1]});
      const stepwell_state bad{-1, 0, 0};
      flux(k % 2 == 0 ? bad : kDeep, k % 2 == 0 ? kDeep : bad, found);
      std::this_thread::yield();
      EXPECT_THAT(stepwell_message(), testing::StartsWith(k % 2 == 0 ? "left" : "right"));
    }
    return results;
  };
  const std::vector<double> alone = work(0);
  std::array<std::jthread, 4> threads;
  for (int k = 0; k < 4; ++k) threads.at(k) = std::jthread([&, k] { EXPECT_EQ(work(k), alone); });
}

}  // namespace
}  // namespace stepwell

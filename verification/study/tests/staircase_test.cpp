// Steps at an angle to the grid.

#include <gmock/gmock.h>

#include <cstdlib>
#include <iostream>
#include <numbers>
#include <numeric>

#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/profiles/diagonals.hpp"
#include "stepwell/verification/study/study.hpp"
#include "stepwell/verification/support/dice.hpp"
#include "stepwell/verification/verdict/tests/plane_stand_in.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;

/// The dam break onto a step, with a stream along it.
Case oblique(std::map<std::string, std::string> flags) {
  flags.insert({{"--left", "h=1,v=0.5"}, {"--right", "h=0.1,b=0.7,v=0.5"}});
  return make_case({}, flags);
}

Solver built_in(const std::string& name, int order = 1) {
  return scheme_solver(scheme_named(name), {.order = order});
}

/// The sides may change the fastest speed, and through the time step every cell.
Solver evenly_timed(const std::string& name, int order) {
  const Scheme<double>& own = scheme_named(name);
  return scheme_solver(
      Scheme<double>(
          own.traits(), [&own](const Face<double>& face) { return own.flux(face); }, {},
          [](double /*stable*/, double remaining) { return std::min(0.01, remaining); }),
      {.order = order});
}

/// A wet problem of the atlas, with a normal of whole numbers up to 3 and |v| up to c on each side.
Case drawn_oblique(std::uint64_t seed, std::size_t index) {
  constexpr std::size_t kWithSteps = kConfigurations - 1;  // the first is flat
  const auto configuration = static_cast<oracle::Configuration>(1 + index % kWithSteps);
  const Closure closure = index / kWithSteps % 2 == 0 ? Closure::grh : Closure::energy;
  Case posed;
  for (std::size_t draw = index;; draw += 10'000) {
    posed = draw_problem(seed, draw, configuration, closure).problem;
    if (posed.problem.left.h.value() > 0 && posed.problem.right.h.value() > 0) break;
  }
  Dice dice(seed + 1000, index);
  const auto whole = [&] { return static_cast<int>(std::floor(dice.uniform(-3, 4))); };
  while (!posed.normal || posed.normal->first * posed.normal->second == 0)
    posed.normal = std::pair{whole(), whole()};
  const auto along = [&](const oracle::ExactSide& side) {
    const double celerity = std::sqrt(posed.problem.gravity.value() * side.h.value());
    return oracle::Decimal::from_double(std::round(100 * dice.uniform(-1, 1) * celerity) / 100);
  };
  posed.v_left = along(posed.problem.left);
  posed.v_right = along(posed.problem.right);
  return posed;
}

// docs/cure.md quotes STEPWELL_PROBLEMS=200.
TEST(Staircase, StepGodunovConvergesOnRandomProblems) {
  const char* asked = std::getenv("STEPWELL_PROBLEMS");
  const std::size_t problems = asked != nullptr ? std::stoul(asked) : kConfigurations;
  std::size_t converged = 0;
  for (std::size_t index = 0; index < problems; ++index) {
    Study study{drawn_oblique(1, index), built_in("step-godunov"), {100, 200, 400, 800}};
    const Assessment found = detail::refine(study, 12800).assessment;
    EXPECT_THAT(found.verdict, testing::AnyOf(Verdict::converges, Verdict::inconclusive))
        << reproduce_command(study);
    if (found.verdict == Verdict::converges) {
      ++converged;
    } else {
      std::cout << reproduce_command(study) << "\n  " << found.label << ": " << found.reason
                << '\n';
    }
  }
  std::cout << converged << " of " << problems << " converge\n";
  EXPECT_GE(100 * converged, 95 * problems);
}

TEST(Staircase, DiagonalsHoldWhatTheFullGridDoesWhereItsSidesHaveNotReached) {
  for (const auto& [normal, grid] : {std::pair{"2,1", Grid{60, 60}},
                                     {"-1,3", {64, 48}},
                                     {"-1,-1", {61, 61}},
                                     {"0,-1", {8, 60}},
                                     {"1,0", {60, 8}}}) {
    // Four time steps, which take a signal from the sides 16 cells at most.
    const Case posed = oblique({{"--normal", normal}, {"--time", "0.04"}, {"--step-at", "0.5"}});
    Case by_angle = posed;
    by_angle.normal.reset();
    by_angle.angle = oracle::Decimal::from_double(
        std::atan2(posed.normal->second, posed.normal->first) * 180 / std::numbers::pi);
    // Its centres would lie on the dam, and fall to either side of one whose angle is rounded.
    if (grid.columns == 61) by_angle.angle = oracle::Decimal::parse("225");
    for (const Solver& solver : {evenly_timed("step-godunov", 1), evenly_timed("step-godunov", 2),
                                 evenly_timed("hr-audusse", 1), evenly_timed("clxf", 2)}) {
      const Field few = *solver.run_diagonals(posed, grid.columns, grid.rows).plane;
      const Field spread = *solver.run_plane(posed, grid.columns, grid.rows).plane;
      const Field full = *solver.run_plane(by_angle, grid.columns, grid.rows).plane;
      ASSERT_TRUE(few.diagonals && !full.diagonals);
      EXPECT_NEAR(std::accumulate(few.cells.size.begin(), few.cells.size.end(), 0.0), 100, 1e-11);
      double worst = 0;
      for (std::size_t j = 0; j < grid.count(); ++j) {
        if (std::hypot(full.cells.x[j], full.cells.y[j]) > 1.5) continue;
        for (const auto& [component, values] : full.components)
          worst = std::max(worst, std::abs(values.of_cell[j] - spread[component].of_cell[j]));
      }
      EXPECT_LT(worst, 1e-12) << solver.name << ' ' << normal;  // the angle is rounded
    }
  }
}

TEST(Staircase, OnlyTheTrueNormalGivesTheExactLimit) {
  const Case posed = oblique({{"--normal", "2,1"}});
  const auto judged = [&](const Solver& solver) {
    return run_study({posed, solver, {200, 400, 800, 1600}}).assessment;
  };
  for (const int order : {1, 2}) {
    const Assessment cured = judged(built_in("step-godunov", order));
    EXPECT_EQ(cured.verdict, Verdict::converges) << cured.reason;
    EXPECT_EQ(cured.rows.back().cells, 1600 * 1600);
    EXPECT_NEAR(cured.evidence->along->right.value, 0.5, 1e-3);  // ten tolerances
    EXPECT_NEAR(cured.evidence->spike.value, 0, 1e-3);
  }
  // The figures are an independent prototype's, from one mesh; so they hold to about 1e-3.
  const Assessment hydrostatic = judged(built_in("hr-audusse"));
  EXPECT_EQ(hydrostatic.verdict, Verdict::wrong_limit);
  EXPECT_NEAR(hydrostatic.evidence->discharge.value, 0.1366, 1e-3);
  EXPECT_EQ(judged(built_in("clxf")).verdict, Verdict::wrong_limit);

  const Scheme<double>& godunov = scheme_named("step-godunov");
  const Assessment by_faces = judged(scheme_solver(Scheme<double>(
      {.name = "by-faces"}, [&](const Face<double>& face) { return godunov.flux(face); })));
  EXPECT_EQ(by_faces.verdict, Verdict::wrong_limit);
  EXPECT_NEAR(by_faces.evidence->discharge.value, 0.1634, 1e-3);
  EXPECT_NEAR(by_faces.evidence->along->right.value, 0.21, 0.01);
  EXPECT_THAT(by_faces.reason, HasSubstr("changes the velocity along it"));
}

/// The exact values, on rectangles or on cells of no known shape whose centres are shaken, with a
/// fault that is given each cell's distance from the step in cells.
Assessment planted(const Case& posed, bool is_shaken,
                   const std::function<void(double cells, double distance, Water&)>& fault) {
  const Problem problem = pose(posed);
  const Turn& turn = *problem.turn;
  const ExactSolution exact = problem.solve().front();
  Dice dice(1);
  std::vector<Profile> profiles;
  for (const std::size_t columns : {40U, 80U, 160U, 320U}) {
    Field field{grid_cells(problem.domain, {columns, columns * 3 / 4}), {}};
    const double width = field.cells.width[0];
    if (is_shaken) field.cells.width.clear();
    for (std::size_t j = 0; j < field.cells.count(); ++j) {
      if (is_shaken) field.cells.x[j] += dice.uniform(-0.3, 0.3) * width;
      const double distance = turn.along(field.cells.centre(j));
      const Water water = exact.at(field.cells.centre(j));
      Water more;
      fault(distance / width, distance, more);
      field.components[Component::h].of_cell.push_back(water.h);
      field.components[Component::mx].of_cell.push_back(water.mx + more.mx * turn.normal.x -
                                                        more.my * turn.normal.y);
      field.components[Component::my].of_cell.push_back(water.my + more.mx * turn.normal.y +
                                                        more.my * turn.normal.x);
    }
    profiles.push_back(profile_of(std::move(field)));
  }
  return assess(posed, profiles, 1e-3);
}

TEST(Staircase, AnyMeshAtAnyAngleShowsTheDischargeTheSpikeAndTheVelocityAlongTheStep) {
  for (const auto& [angle, is_shaken] : {std::pair{"33", false}, {"200", true}}) {
    SCOPED_TRACE(angle);
    const Case posed = oblique({{"--angle", angle}, {"--time", "0.8"}, {"--domain", "-4,4"}});
    const Assessment sound = planted(posed, is_shaken, [](double, double, Water&) {});
    EXPECT_EQ(sound.verdict, Verdict::converges) << sound.reason;
    EXPECT_NEAR(sound.evidence->discharge.value, 0.1629005, 1e-6);
    const Assessment spiked = planted(posed, is_shaken, [](double cells, double, Water& more) {
      more.mx = std::abs(cells) < 1.7 ? -0.1 : 0;
    });
    EXPECT_EQ(spiked.verdict, Verdict::converges_with_spike) << spiked.reason;
    EXPECT_NEAR(spiked.evidence->spike.value, -0.1, 1e-6);
    // The water that has crossed, which is 0.1964 deep, has lost 0.2 of its v.
    const Assessment dragged = planted(posed, is_shaken, [](double, double distance, Water& more) {
      more.my = distance > 0 && distance < 0.66 ? -0.2 * 0.1964025 : 0;
    });
    EXPECT_EQ(dragged.verdict, Verdict::wrong_limit) << dragged.reason;
    EXPECT_NEAR(dragged.evidence->along->right.value, 0.3, 1e-6);
    EXPECT_NEAR(dragged.evidence->along->left.value, 0.5, 1e-6);
  }
}

TEST(Staircase, OnlyAWholeGridIsLimitedInItsCells) {
  Study study{oblique({{"--normal", "1,1"}, {"--time", "0.01"}}), built_in("clxf"), {}};
  detail::set_meshes(study, {"20000"}, "cells");
  EXPECT_EQ(run_study(study).assessment.rows.at(0).cells, 400'000'000);
  study.solver = stand_in_solver({});
  EXPECT_THROW(run_study(study), InputError);
}

TEST(Staircase, ASolverThatIsNotOursIsConvictedByItsDischarge) {
  const Assessment found = run_study({oblique({{"--angle", "30"}}),
                                      stand_in_solver({}),
                                      {40, 80, 160, 320},
                                      1e-4,
                                      {30, 60, 120, 240}})
                               .assessment;
  EXPECT_EQ(found.verdict, Verdict::wrong_limit) << found.reason;
  EXPECT_LT(found.evidence->discharge.value, 0.15);
}

TEST(Staircase, AStepThatCannotBeReadDoesNotPass) {
  const Case posed = oblique({{"--angle", "45"}, {"--time", "1.8"}});
  const Assessment found = planted(posed, false, [](double, double, Water&) {});
  EXPECT_EQ(found.verdict, Verdict::inconclusive);
  EXPECT_THAT(found.reason, HasSubstr("cannot be read"));
}

}  // namespace
}  // namespace stepwell::test

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/study/study.hpp"

namespace stepwell {
namespace {

TEST(StepGodunov, ConvergesOnEveryBuiltInCaseWithEachClosure) {
  std::vector<Study> studies;
  for (const std::string& name : builtin_case_names()) {
    for (const Closure closure : {Closure::grh, Closure::energy}) {
      Case posed = load_case(name);
      posed.problem.closure = closure;
      studies.push_back(
          {posed, scheme_solver(scheme_named("step-godunov")), {1600, 3200, 6400, 12800}});
    }
  }
  const std::vector<StudyResult> results = run_studies(studies);
  for (std::size_t k = 0; k < studies.size(); ++k) {
    EXPECT_EQ(name(results[k].assessment.verdict), "converges") << reproduce_command(studies[k]);
  }
}

/// How often the step starts or stops taking all that a supercritical upstream cell brings, which
/// is what sets the other solutions apart from the supercritical one and the standing jump.
int changes_of_solution(const Case& posed, const Scheme<double>& scheme) {
  Simulation<double> run = start_simulation(posed, scheme, {}, 400);
  std::vector<bool> passes;
  while (run.time() < 1) {
    const Face<double> face = run.face(200);
    const double discharge = scheme.flux(face).left.h;
    const Cell<double>& upstream = discharge > 0 ? face.left : face.right;
    passes.push_back(std::abs(upstream.u) > upstream.c &&
                     std::abs(discharge / upstream.m - 1) < 1e-12);
    run.step(run.stable_time_step());
  }
  return static_cast<int>(std::unique(passes.begin(), passes.end()) - passes.begin()) - 1;
}

TEST(StepGodunov, KeepsItsChoiceAmongThreeSolutions) {
  int with_three = 0;
  for (std::size_t index = 0; index < 200; ++index) {
    const Closure closure = index % 2 == 0 ? Closure::grh : Closure::energy;
    const auto jump = index % 4 < 2 ? oracle::Configuration::standing_jump
                                    : oracle::Configuration::standing_jump_choked;
    const Case posed = draw_problem(1, index, jump, closure).problem;
    if (exact_solutions(posed).size() != 3) continue;
    ++with_three;
    // The first steps may push it off the supercritical solution, but then for good.
    EXPECT_LE(changes_of_solution(posed, scheme_named("step-godunov")), 1) << index;
  }
  EXPECT_GT(with_three, 100);
}

TEST(StepGodunov, TheCountSeesASchemeThatFlips) {
  const Scheme<double>& godunov = scheme_named("step-godunov");
  int calls = 0;
  const Scheme<double> flipping(godunov.traits(), [&](const Face<double>& face) {
    // Two calls a time step: on every other step, a little of the jet is held back.
    FaceFlux<double> flux = godunov.flux(face);
    if (face.at_step() && calls++ % 4 >= 2) flux.left.h = flux.right.h = 0.99 * flux.left.h;
    return flux;
  });
  Case posed = load_case("dam-break");
  posed.problem.left = {
      oracle::Decimal::parse("0.64"), oracle::Motion::froude, oracle::Decimal::parse("5"), {}};

  EXPECT_GT(changes_of_solution(posed, flipping), 1);
}

TEST(StepGodunov, TheOtherClosureIsAWrongLimit) {
  const Solver solver = scheme_solver(scheme_named("step-godunov"), {.closure = Closure::energy});
  EXPECT_EQ(run_study({load_case("dam-break"), solver, {400, 800, 1600}}).assessment.verdict,
            Verdict::wrong_limit);
}

TEST(StepGodunov, MatchesAnIndependentPrototypeOnTheTransonicProblems) {
  for (const auto& [name, errors] :
       {std::pair{"transonic-1s-0r-2s", std::vector{1.09, 0.625, 0.356, 0.200}},
        {"transonic-1r-2r-0r", {3.57, 2.23, 1.36, 0.810}}}) {
    const Study study{
        load_case(name), scheme_solver(scheme_named("step-godunov")), {400, 800, 1600, 3200}};
    const Assessment assessment = run_study(study).assessment;
    for (std::size_t row = 0; row < errors.size(); ++row) {
      EXPECT_NEAR(assessment.rows[row].errors.h.l1 / errors[row], 1, 5e-3) << name;  // three digits
    }
  }
}

}  // namespace
}  // namespace stepwell

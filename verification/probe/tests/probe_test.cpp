#include <gmock/gmock.h>

#include <set>

#include "stepwell/lib/registry.hpp"
#include "stepwell/verification/probe/tests/family.hpp"
#include "stepwell/verification/problems/case_file.hpp"

namespace stepwell::test {
namespace {

using probe::Grade;
using testing::HasSubstr;

probe::Line line_of(const Solver& solver, const std::string& check, probe::Plan plan = {}) {
  plan.only = {check};
  return run_probe(solver, plan).lines.at(0);
}

Solver faulty(Fault fault, std::size_t design = 1) {
  return stand_in_solver(with_fault(textbook_solvers().at(design), fault));
}

TEST(Probe, PassesTextbookSolversWithinItsBudget) {
  for (const std::size_t k : {2, 3, 8}) {
    const StandIn design = textbook_solvers().at(k);
    const probe::Card card = run_probe(stand_in_solver(design), plan_for(design, k));
    for (const probe::Line& line : card.lines)
      EXPECT_LT(line.status, Grade::fail) << design.name << ": " << line.name << ": " << line.note;
    EXPECT_GE(std::ranges::count(card.lines, Grade::pass, &probe::Line::status), 24) << design.name;
    EXPECT_LE(card.runs, 400);
    EXPECT_LE(card.cell_updates, 2e8);
  }
}

TEST(Probe, FailsEachFault) {
  for (const Fault fault : faults(Fault::returns_input))
    EXPECT_NE(first_failure(faulty_solver(fault, 1), 1), "") << name(fault);
}

TEST(Probe, EachCheckFailsOnAFaultOfItsOwnAndItsReplayPassesOnceThatIsMended) {
  using enum Fault;
  const std::map<std::string, Fault> controls{{"mass", leak},
                                              {"mass-between-walls", slipping_wall},
                                              {"mass-at-fronts", depth_floor},
                                              {"momentum", advection},
                                              {"gravity", fixed_gravity},
                                              {"lake-smooth", unbalanced_source},
                                              {"lake-stepped", unbalanced_source},
                                              {"lake-emerged", one_sided_sill},
                                              {"uniform-flow", drag},
                                              {"mirror", leftward_advection},
                                              {"datum", bed_above_zero},
                                              {"film-velocity", racing_film},
                                              {"overshoot", no_limiter},
                                              {"open-ends", wall_for_open_end},
                                              {"entropy", no_entropy_fix},
                                              {"limit-wet", velocity_form},
                                              {"limit-dry", dry_cut_off},
                                              {"limit-parting", advection},
                                              {"limit-supercritical", speed_cap},
                                              {"limit-smooth-wave", returns_input},
                                              {"limit-wall", open_left_wall},
                                              {"limit-bowl", no_bed_source},
                                              {"limit-bump", low_tail},
                                              {"limit-slope", inflow_as_velocity},
                                              {"limit-friction", friction_exponent},
                                              {"order", lost_slopes},
                                              {"step-up", no_bed_source},
                                              {"step-down", no_bed_source}};
  for (const auto& [check, fault] : controls) {
    const probe::Line line = line_of(faulty(fault, fault == no_entropy_fix ? 4 : 1), check,
                                     {.expected_order = 2, .closure = Closure::grh});
    EXPECT_EQ(line.status, Grade::fail) << check << ": " << line.note;
    if (check == "mass-between-walls") {
      EXPECT_LE(line.witness.value().cells, 16) << "a tank shrinks too";
    }
    if (check.starts_with("step-")) continue;  // a textbook solver follows neither relation
    const probe::Line mended = line_of(faulty(none, fault == no_entropy_fix ? 4 : 1), check,
                                       {.expected_order = 2, .replay = line.witness});
    EXPECT_EQ(mended.status, Grade::pass) << check << ": " << mended.note;
  }
  // The other two: positivity and smallest-depth, which have tests below.
  EXPECT_EQ(controls.size() + 2, probe::check_names().size());
}

TEST(Probe, ANegativeDepthFailsPositivity) {
  Solver solver = faulty(Fault::none);
  solver.run = [sound = solver.run](const Case& posed, std::size_t cells) {
    Profile profile = sound(posed, cells);
    for (State<double>& state : profile.states) state.h -= 1e-9;
    return profile;
  };
  EXPECT_THAT(line_of(solver, "positivity").note, HasSubstr("unstable: h = -"));
}

TEST(Probe, FindsTheSmallestDepthAndTheGInUse) {
  EXPECT_EQ(line_of(faulty(Fault::none), "smallest-depth").measured, 1e-8);
  EXPECT_EQ(line_of(faulty(Fault::millimetre_cut_off), "smallest-depth").measured, 1e-2);
  EXPECT_THAT(line_of(faulty(Fault::gravity), "momentum").note, HasSubstr("balance with g = 10"));
  EXPECT_THAT(line_of(faulty(Fault::late_stop), "momentum").note, HasSubstr("both balance at t ="));
}

TEST(Probe, FailsTheExactSolutionOfAnotherProblem) {
  const Solver liar{"liar", {}, [](const Case& posed, std::size_t cells) {
                      Profile profile = faulty(Fault::returns_input).run(posed, cells);
                      const oracle::Solution<double> other =
                          exact_solutions(load_case("flat")).front();
                      for (std::size_t j = 0; j < cells; ++j)
                        profile.states[j] = other.sample(profile.x[j] / posed.time.value());
                      return profile;
                    }};
  const probe::Card card = probe::run_probe(liar);
  EXPECT_GT(std::ranges::count(card.lines, Grade::fail, &probe::Line::status), 15);
  EXPECT_LE(card.runs, 400);
  EXPECT_LE(card.cell_updates, 2e8);
}

TEST(Probe, ShrinksAFailureToOneThatReplays) {
  const probe::Line found = line_of(faulty(Fault::leftward_advection), "mirror");
  ASSERT_TRUE(found.witness);
  EXPECT_LE(found.witness->cells, 16);
  const oracle::ExactProblem& data = found.witness->problem.problem;
  for (const oracle::Decimal& number : {data.left.h, data.left.flow, data.right.h, data.right.flow})
    EXPECT_LE(number.text().size(), 4) << number.text();
  EXPECT_EQ(
      line_of(faulty(Fault::leftward_advection), "mirror", {.replay = found.witness}).measured,
      found.measured);
  EXPECT_EQ(line_of(faulty(Fault::none), "mirror", {.replay = found.witness}).status, Grade::pass);
}

TEST(Probe, NotesAStepUnlessAClosureIsGiven) {
  const probe::Line noted = line_of(scheme_solver(scheme_named("lxf")), "step-up");
  EXPECT_EQ(noted.status, Grade::noted);
  EXPECT_THAT(noted.note, HasSubstr("as the theorem gives for viscosity on h"));
  const Solver exact = scheme_solver(scheme_named("step-godunov"), {.closure = Closure::energy});
  const probe::Line held = line_of(exact, "step-down", {.closure = Closure::energy});
  EXPECT_EQ(held.status, Grade::pass);
  EXPECT_EQ(held.note, "it follows energy; m has no spike");
  EXPECT_EQ(line_of(exact, "step-down", {.closure = Closure::grh}).status, Grade::fail);
}

TEST(Probe, EachSchemeLivesUpToItsTraitsAndNoMore) {
  for (const Scheme<double>& scheme : registered_schemes()) {
    for (const int order : {1, 2}) {
      for (const probe::Line& line :
           probe::run_probe(scheme_solver(scheme, {.order = order})).lines) {
        EXPECT_NE(line.status, Grade::fail) << scheme.traits().name << " at order " << order << ": "
                                            << line.name << ": " << line.note;
      }
    }
  }
  Solver boaster = scheme_solver(scheme_named("lxf"));
  EXPECT_EQ(line_of(boaster, "lake-smooth").status, Grade::skipped);
  boaster.traits->well_balanced = WellBalanced::any_wet_bed;
  EXPECT_EQ(line_of(boaster, "lake-smooth").status, Grade::fail);
  boaster.traits->step_viscosity = StepViscosity::surface;
  EXPECT_THAT(line_of(boaster, "step-up").note, HasSubstr("but its traits say"));
}

}  // namespace
}  // namespace stepwell::test

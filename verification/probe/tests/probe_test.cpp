#include <gmock/gmock.h>

#include <atomic>
#include <set>

#include "stepwell/lib/registry.hpp"
#include "stepwell/verification/probe/tests/family.hpp"
#include "stepwell/verification/problems/case_file.hpp"

namespace stepwell::test {
namespace {

using probe::Grade;
using probe::run_probe;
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
  EXPECT_EQ(controls.size() + 2, kChecksOnLine);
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

TEST(Probe, NamesTheCauseAndMeasuresIt) {
  using enum Fault;
  using probe::Part;
  for (const auto& [fault, part, evidence] : std::vector<std::tuple<Fault, Part, const char*>>{
           {advection, Part::advection, "advection is multiplied by 1.0"},
           {gravity, Part::pressure, "g = 10"},
           {no_bed_source, Part::bed, "bed is multiplied by"},
           {friction_exponent, Part::friction, "1/h^1.33 in place of 1/h^2.33"},
           {stored_speed_cap, Part::speed_cap, "speeds are capped at 10.0 m/s"},
           {depth_floor, Part::drying, "depths are floored at 0.001 m"},
           {overshoots_end, Part::end_time, "it ran to t ="},
           {wall_for_open_end, Part::open_end, "open right end"},
           {slipping_wall, Part::wall, "passes without a wall"},
           {leftward_advection, Part::advection, "but momentum is not"},
           {no_limiter, Part::unknown, "overshoot"}}) {
    const probe::Card card =
        run_probe(faulty(fault), {.skip = {"limit-*", "order", "step-*", "entropy"}});
    ASSERT_FALSE(card.causes.empty()) << name(fault);
    EXPECT_EQ(name(card.causes[0].part), name(part)) << card.causes[0].evidence;
    EXPECT_THAT(card.causes[0].evidence, HasSubstr(evidence));
  }
}

TEST(Probe, NamesAGThatIsTooNearlyRightForTheTerms) {
  Solver solver = faulty(Fault::none);
  solver.run = [sound = solver.run](Case posed, std::size_t cells) {
    posed.problem.gravity = oracle::Decimal::parse("9.8");
    return sound(posed, cells);
  };
  EXPECT_THAT(run_probe(solver, {.only = {"terms", "mass", "momentum"}}).causes.at(0).evidence,
              HasSubstr("g = 9.8 for"));
}

TEST(Probe, TellsARunThatStopsByItselfFromWeakFriction) {
  Solver solver = faulty(Fault::none);
  solver.run = [sound = solver.run](Case posed, std::size_t cells) {
    if (posed.time.value() > 5) posed.time = oracle::Decimal::parse("5");
    return sound(posed, cells);
  };
  EXPECT_EQ(run_probe(solver, {.only = {"friction-manning"}}).causes.at(0).part,
            probe::Part::end_time);
}

TEST(Probe, TellsFilmsThatAreThrownAwayFromLostRain) {
  Solver solver = faulty(Fault::none, 2);
  solver.run = [sound = solver.run](const Case& posed, std::size_t cells) {
    Profile profile = sound(posed, cells);
    for (State<double>& state : profile.states) state = state.h < 2e-4 ? State<double>() : state;
    return profile;
  };
  const probe::Cause cause = run_probe(solver, {.only = {"rain-dry"}}).causes.at(0);
  EXPECT_EQ(cause.part, probe::Part::drying);
  EXPECT_THAT(cause.evidence, HasSubstr("0.0002 m is thrown away"));
}

TEST(Probe, BlamesTheTimeStepForAnOrderThatRipplesSpoil) {
  const auto cause_of = [](Fault fault) {
    return run_probe(faulty(fault), {.expected_order = 2, .only = {"order"}}).causes.at(0).part;
  };
  EXPECT_EQ(cause_of(Fault::growing_ripples), probe::Part::time_step);
  EXPECT_EQ(cause_of(Fault::lost_slopes), probe::Part::order);
}

TEST(Probe, TellsASolverThatIsNotRepeatable) {
  Solver solver = faulty(Fault::none);
  solver.run = [sound = solver.run, calls = std::make_shared<std::atomic<int>>()](
                   const Case& posed, std::size_t cells) {
    Profile profile = sound(posed, cells);
    profile.states[cells / 2].h *= 1 + 1e-3 * ++*calls;
    return profile;
  };
  EXPECT_THAT(run_probe(solver, {.only = {"mass"}}).causes.at(0).evidence,
              HasSubstr("not repeatable"));
}

TEST(Probe, ADeclaredDryDepthExcusesOnlyAThresholdOfItsSize) {
  const auto passes = [](Fault fault, double dry_depth) {
    return run_probe(faulty(fault), {.only = {"limit-dry", "mass-at-fronts", "smallest-depth"},
                                     .dry_depth = dry_depth})
        .passed();
  };
  EXPECT_FALSE(passes(Fault::millimetre_cut_off, 0));
  EXPECT_TRUE(passes(Fault::millimetre_cut_off, 1e-3));
  EXPECT_FALSE(passes(Fault::millimetre_cut_off, 2e-5));
  EXPECT_FALSE(passes(Fault::leak, 1e-5));
}

TEST(Probe, DeclaredLocalInertialEquationsMustHaveNoAdvection) {
  const probe::Card card =
      run_probe(faulty(Fault::none),
                {.only = {"terms", "limit-wet"}, .equations = probe::Equations::local_inertial});
  EXPECT_EQ(card.lines.at(0).status, Grade::fail);
  EXPECT_THAT(card.lines.at(1).note, HasSubstr("needs advection"));
}

TEST(Probe, AMeanOfFaceFluxesIsRecognised) {
  Solver solver = faulty(Fault::none, 0);
  solver.run = [sound = solver.run](const Case& posed, std::size_t cells) {
    Profile profile = sound(posed, cells);
    const std::vector<State<double>> own = profile.states;
    // The depth upwind of a face, times the mean of the velocities beside it.
    const auto flux = [&](std::size_t face) {
      const State<double>& left = own[face - (face > 0 ? 1 : 0)];
      const State<double>& right = own[std::min(face, cells - 1)];
      const double u =
          ((left.h > 0 ? left.m / left.h : 0) + (right.h > 0 ? right.m / right.h : 0)) / 2;
      return u * (u > 0 ? left.h : right.h);
    };
    for (std::size_t j = 0; j < cells; ++j) profile.states[j].m = (flux(j) + flux(j + 1)) / 2;
    return profile;
  };
  const probe::Card card = run_probe(solver, {.only = {"terms", "momentum", "film-velocity"}});
  EXPECT_TRUE(card.passed());
  EXPECT_THAT(card.lines.at(1).note, HasSubstr("mean of two face fluxes"));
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

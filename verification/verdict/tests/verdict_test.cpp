// The verdict on made-up profiles, whose limit is known by construction.

#include "stepwell/verification/verdict/verdict.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <functional>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/study/check_files.hpp"
#include "stepwell/verification/study/study.hpp"

namespace stepwell {
namespace {

using testing::HasSubstr;
using Spoil = std::function<void(Profile&)>;

/// The exact solution of `source`, smeared over eight cells but never across the step.
std::vector<Profile> smeared(const Case& source, const Spoil& spoil = {},
                             std::size_t solution = 0) {
  const oracle::Solution<double> exact = exact_solutions(source).at(solution);
  std::vector<Profile> profiles;
  for (const std::size_t cells : {400, 800, 1600, 3200}) {
    const auto mesh = Mesh<double>::uniform(source.x_min.value(), source.x_max.value(), cells);
    Profile& profile = profiles.emplace_back();
    for (std::size_t j = 0; j < cells; ++j) {
      const double x = mesh.centre(j);
      const double reach = std::min(4 * mesh.width(j), std::abs(x));
      profile.x.push_back(x);
      profile.width.push_back(mesh.width(j));
      profile.states.push_back(
          exact.average((x - reach) / source.time.value(), (x + reach) / source.time.value()));
    }
    if (spoil) spoil(profile);
  }
  return profiles;
}

Spoil add_to_m(const std::vector<int>& cells_from_step, double height) {
  return [=](Profile& profile) {
    for (const int offset : cells_from_step)
      (profile.states.begin() + std::ssize(profile.states) / 2)[offset].m += height;
  };
}

TEST(Verdict, ASmearedExactSolutionConverges) {
  const Case posed = load_case("dam-break");
  const Assessment assessment = assess(posed, smeared(posed));
  EXPECT_EQ(assessment.verdict, Verdict::converges);
  EXPECT_NEAR(assessment.evidence->left.trace.h.value, assessment.exact().step_left.h, 1e-12);
}

TEST(Verdict, ASlowShockThatIsCaughtOnTheStepConvictsOnlyIfItStays) {
  const auto verdict = [](const std::string& froude, std::size_t finest) {
    Study study;
    study.problem = make_case({}, {{"--left", "h=0.86,Fr=0.88"},
                                   {"--right", "h=1.29,b=0.28,Fr=" + froude},
                                   {"--domain", "-6,6"}});
    study.solver = scheme_solver(scheme_named("clxf-both"), {});
    study.cells = {finest / 8, finest / 4, finest / 2, finest};
    return run_study(study).assessment.verdict;
  };
  // This shock breaks free at about 4,000 cells.
  for (const std::size_t finest : {1600, 3200, 6400})
    EXPECT_EQ(verdict("-1.57", finest), Verdict::inconclusive) << finest;
  EXPECT_EQ(verdict("-1.58", 16000), Verdict::wrong_limit);
}

TEST(Verdict, TheSolutionOfAnotherClosureIsAWrongLimit) {
  const Case posed = load_case("dam-break");
  Case other = posed;
  other.problem.closure = Closure::energy;
  const Assessment assessment = assess(posed, smeared(other));
  EXPECT_EQ(assessment.verdict, Verdict::wrong_limit);
  EXPECT_NEAR(assessment.evidence->discharge.value, exact_solutions(other)[0].step_left.m, 1e-12);
  EXPECT_THAT(assessment.reason, HasSubstr("docs/cure.md"));
}

TEST(Verdict, AMistypedStateIsNamedHoweverSlowTheWaves) {
  const Case posed = read_case(
      TomlValue::parse("left = { h = 0.005 }\nright = { h = 0.001 }\ndomain = [-1, 1]", ""), "");
  for (const bool on_left : {true, false}) {
    Case typed = posed;
    (on_left ? typed.problem.left : typed.problem.right).h = oracle::Decimal::parse("0.003");
    EXPECT_THAT(assess(posed, smeared(typed)).reason,
                HasSubstr(on_left ? "the left end contradicts" : "the right end contradicts"));
  }
}

TEST(Verdict, AnotherProblemIsTheSolversFaultOnlyIfTheProblemIsCertain) {
  const Case posed = make_case({}, {{"--left", "h=1"}, {"--right", "h=0.3"}});
  Case late = posed;
  late.time = oracle::Decimal::from_double(0.9 * posed.time.value());
  const Assessment unsure = assess(posed, smeared(late));
  EXPECT_EQ(unsure.verdict, Verdict::inconclusive);
  EXPECT_EQ(unsure.doubt, Doubt::other_problem);
  const Assessment sure =
      detail::assess(posed, smeared(late), kDefaultTolerance, {.problem_is_certain = true});
  EXPECT_EQ(sure.verdict, Verdict::wrong_limit);
  EXPECT_EQ(sure.doubt, Doubt::none);
}

TEST(Verdict, AChannelIsConvictedForWhatVariesAcrossItUnlessThatShrinks) {
  const Case posed = make_case({}, {{"--left", "h=1"}, {"--right", "h=0.3"}});
  for (const auto part : {&Profile::Across::h, &Profile::Across::m, &Profile::Across::discharge}) {
    const auto varying = [&](double order) {
      return smeared(posed, [&](Profile& profile) {
        (profile.across.*part)
            .assign(profile.cells(),
                    0.01 * std::pow(400 / static_cast<double>(profile.cells()), order));
      });
    };
    const Assessment stays = assess(posed, varying(0));
    EXPECT_EQ(stays.verdict, Verdict::wrong_limit);
    EXPECT_THAT(stays.reason, HasSubstr("varies across the channel"));
    EXPECT_NEAR(stays.evidence->regions.front().offset.value, 0.01, 1e-13);
    EXPECT_EQ(assess(posed, varying(0.5)).reason, assess(posed, smeared(posed)).reason);
    // With too few meshes for a verdict, it is named unless it is seen to shrink.
    EXPECT_THAT(assess(posed, std::span<const Profile>(varying(1)).first(1)).reason,
                HasSubstr("a fault"));
    EXPECT_THAT(assess(posed, std::span<const Profile>(varying(0)).first(2)).reason,
                HasSubstr("a fault"));
    EXPECT_THAT(assess(posed, std::span<const Profile>(varying(1)).first(2)).reason,
                testing::Not(HasSubstr("a fault")));
  }
}

TEST(Verdict, WeakWavesAreJudgedByTheirOwnSize) {
  const Case posed = make_case({}, {{"--left", "h=1.001"}, {"--right", "h=1"}});
  const Spoil raise = [](Profile& profile) {
    for (std::size_t j = 0; j < profile.cells(); ++j)
      profile.states[j].h += std::abs(profile.x[j]) < 2 ? 5e-5 : 0;
  };
  EXPECT_EQ(assess(posed, smeared(posed)).verdict, Verdict::converges);
  EXPECT_EQ(assess(posed, smeared(posed, raise)).verdict, Verdict::wrong_limit);
}

TEST(BestFit, FindsTheGammaOfExactProfilesToItsSixDecimals) {
  const Case posed = load_case("subcritical");
  Case source = posed;
  source.problem.gamma = oracle::Decimal::parse("0.123456");
  const BestFit found = find_best_fit(posed, smeared(source));
  ASSERT_EQ(found.fits.size(), 1);
  EXPECT_NEAR(found.fits[0].gamma->value, 0.123456, 1e-6);
}

TEST(Verdict, ASpikeIsMeasuredAndOneThatPointsBothWaysIsSeen) {
  const Case posed = load_case("dam-break");
  const Assessment one_sided = assess(posed, smeared(posed, add_to_m({-1, 0}, -0.05)));
  EXPECT_EQ(one_sided.verdict, Verdict::converges_with_spike);
  EXPECT_NEAR(one_sided.evidence->spike.value, -0.05, 1e-10);
  const Spoil both_ways = [](Profile& profile) {
    add_to_m({-1}, 0.05)(profile);
    add_to_m({0}, -0.05)(profile);
  };
  EXPECT_EQ(assess(posed, smeared(posed, both_ways)).verdict, Verdict::converges_with_spike);
}

Case three_solutions() {
  return read_case(TomlValue::parse("left = { h = 1.21, Fr = 2.3 }\ndomain = [-16, 16]\n"
                                    "right = { h = 0.4, Fr = -1.13, b = 1.87 }",
                                    "test"),
                   "three");
}

TEST(Verdict, AcceptsEachOfThreeSolutionsAndSaysWhich) {
  for (std::size_t solution = 0; solution < 3; ++solution) {
    const Assessment assessment =
        assess(three_solutions(), smeared(three_solutions(), {}, solution));
    EXPECT_EQ(assessment.verdict, Verdict::converges) << solution;
    EXPECT_EQ(assessment.chosen, solution);
  }
}

TEST(Verdict, OneCellInsideAStandingJumpIsNoSpikeButTwoAre) {
  const Case posed = three_solutions();
  ASSERT_EQ(exact_solutions(posed)[2].configuration, oracle::Configuration::standing_jump);
  EXPECT_EQ(assess(posed, smeared(posed, add_to_m({0}, 1), 2)).verdict, Verdict::converges);
  EXPECT_EQ(assess(posed, smeared(posed, add_to_m({-1, 0}, 1), 2)).verdict,
            Verdict::converges_with_spike);
}

TEST(Verdict, AFaultAwayFromTheStepIsConvictedAndPlaced) {
  // Water moved between two far stretches leaves the plateaus and the balances as they were.
  const Case posed = load_case("dam-break");
  const Spoil move_water = [](Profile& profile) {
    for (std::size_t j = 0; j < profile.cells(); ++j) {
      if (profile.x[j] > 3 && profile.x[j] < 5)
        profile.states[j].h += profile.x[j] < 4 ? 0.05 : -0.05;
    }
  };
  const Assessment assessment = assess(posed, smeared(posed, move_water));
  EXPECT_EQ(assessment.verdict, Verdict::wrong_limit);
  EXPECT_THAT(assessment.reason, testing::Not(HasSubstr("docs/cure.md")));
  ASSERT_FALSE(assessment.evidence->regions.empty());
  // A window reaches a 48th of the domain to each side of its centre.
  for (const Region& region : assessment.evidence->regions) EXPECT_GT(region.x_to, 3 - 10.0 / 48);
}

TEST(Verdict, AFrontThatStopsShortIsNotAcquitted) {
  const Case posed =
      read_case(TomlValue::parse("left.h = 1\nright.h = 0\ntime = 0.5", "test"), "dry");
  EXPECT_EQ(assess(posed, smeared(posed)).verdict, Verdict::converges);
  // The exact front is at 3.13, and the water beyond 2.6 is under 0.4% of the greatest depth.
  const Assessment stopped = assess(posed, smeared(posed, [](Profile& profile) {
                                      for (std::size_t j = 0; j < profile.cells(); ++j) {
                                        if (profile.x[j] > 2.6) profile.states[j] = {};
                                      }
                                    }));
  EXPECT_NE(stopped.verdict, Verdict::converges);
  EXPECT_THAT(stopped.reason, HasSubstr("the wet front stalls"));
}

TEST(Verdict, SoundSchemesPassOnASmallDamBreak) {
  for (const char* scheme : {"hllc", "lxf", "step-godunov"}) {
    const Study study{
        load_case("stoker"), scheme_solver(scheme_named(scheme)), {200, 400, 800, 1600}};
    EXPECT_EQ(run_study(study).assessment.verdict, Verdict::converges) << scheme;
  }
}

TEST(Verdict, AnInconclusiveOneNamesCellsThatDecide) {
  Study study{load_case("1r-2r-0"), scheme_solver(scheme_named("clxf")), {100, 200, 400, 800}};
  for (int round = 0; round < 3; ++round) {
    const Assessment assessment = run_study(study).assessment;
    if (assessment.verdict != Verdict::inconclusive) break;
    const std::size_t cells = assessment.deciding_cells;
    EXPECT_THAT(assessment.reason, HasSubstr("about " + std::to_string(cells)));
    ASSERT_GT(cells, study.cells.back());
    study.cells = {cells / 8, cells / 4, cells / 2, cells};
  }
  EXPECT_EQ(run_study(study).assessment.verdict, Verdict::converges);
}

TEST(Verdict, AnUnstableOneKeepsTheTolerance) {
  const Study study{
      load_case("transonic-1r-2r-0r"), scheme_solver(scheme_named("clxf-both")), {400}, 1e-2};
  const Assessment assessment = run_study(study).assessment;
  EXPECT_EQ(assessment.verdict, Verdict::unstable);
  EXPECT_EQ(assessment.tolerance, 1e-2);
}

TEST(Verdict, DepthsAloneGetTheVerdictOfTheWholeProfile) {
  for (const char* name :
       {"dam-break", "1s-0-2r", "transonic-1s-0r-2s", "stoker", "bump-subcritical"}) {
    for (const char* scheme : {"lxf", "hr", "step-godunov"}) {
      Case posed = load_case(name);
      if (posed.kind != "step") posed.time = oracle::Decimal::parse("1");
      StudyResult runs =
          run_study({posed, scheme_solver(scheme_named(scheme)), {800, 1600, 3200, 6400}});
      for (Profile& profile : runs.profiles) {
        profile.has_discharge = false;
        for (State<double>& state : profile.states) state.m = 0;
      }
      const Assessment depths = assess(posed, runs.profiles);
      EXPECT_EQ(depths.verdict, runs.assessment.verdict)
          << scheme << " on " << name << ": " << depths.reason;
      EXPECT_EQ(depths.rows.back().errors.h.l1, runs.assessment.rows.back().errors.h.l1);
      EXPECT_TRUE(std::isnan(depths.rows.back().errors.m.l1));
    }
  }
}

TEST(Verdict, ExactPointValuesHaveNoSpikeAndAnHonestErrorBar) {
  for (const std::string& name : builtin_case_names()) {
    const Case posed = load_case(name);
    const oracle::Solution<double> exact = exact_solutions(posed).front();
    for (const std::size_t coarsest : {100, 250, 400}) {
      std::vector<Profile> profiles;
      for (std::size_t cells = coarsest; cells <= 8 * coarsest; cells *= 2) {
        const Mesh<double> mesh = make_setup(posed, cells).mesh;
        Profile& profile = profiles.emplace_back();
        for (std::size_t j = 0; j < cells; ++j) {
          profile.x.push_back(mesh.centre(j));
          profile.width.push_back(mesh.width(j));
          profile.states.push_back(
              exact.sample((mesh.centre(j) - posed.step_at.value()) / posed.time.value()));
        }
      }
      const Assessment assessment = assess(posed, profiles);
      // 100 cells may leave a plateau beside the step too narrow to read.
      EXPECT_TRUE(assessment.verdict == Verdict::converges ||
                  (coarsest == 100 && assessment.verdict == Verdict::inconclusive))
          << name << ' ' << coarsest << ": " << assessment.reason;
      const Evidence& found = *assessment.evidence;
      EXPECT_NEAR(found.discharge.value, exact.step_left.m, 3 * found.discharge.uncertainty)
          << name << ' ' << coarsest;
      EXPECT_NEAR(found.spike.value, 0, 3 * found.spike.uncertainty) << name << ' ' << coarsest;
    }
  }
}

TEST(Verdict, TooFewOrTooCloseMeshesAreInconclusive) {
  const Solver lxf = scheme_solver(scheme_named("lxf"));
  for (const auto& cells : {std::vector<std::size_t>{400, 800}, {400, 410, 420, 430}}) {
    EXPECT_EQ(run_study({load_case("dam-break"), lxf, cells}).assessment.verdict,
              Verdict::inconclusive);
  }
}

TEST(Verdict, ProfilesThatCannotBeOfTheProblemAreRefused) {
  const Case posed = load_case("dam-break");
  for (const Profile& profile :
       {Profile{}, Profile{{1, 2}, {1, 1}, {{1, 0}, {1, 0}}},
        Profile{{-2, -1}, {1, 1}, {{1, 0}, {1, 0}}}, Profile{{-1, 1}, {1}, {{1, 0}, {1, 0}}}}) {
    EXPECT_THROW(assess(posed, {&profile, 1}), InputError);
  }
  const std::vector twins(2, smeared(posed).front());
  EXPECT_THROW(assess(posed, twins), InputError);
}

TEST(Verdict, NoProfileGivesNoVerdictAndNoAdvice) {
  const Assessment none = assess(load_case("dam-break"), {});
  EXPECT_EQ(none.verdict, Verdict::inconclusive);
  EXPECT_THAT(none.reason, HasSubstr("no profile"));
  EXPECT_EQ(none.deciding_cells, 0U);
}

TEST(Verdict, ANanIsUnstable) {
  const Case posed = load_case("dam-break");
  EXPECT_EQ(assess(posed, smeared(posed, add_to_m({3}, NAN))).verdict, Verdict::unstable);
}

TEST(Verdict, ASlowWaveLeavingTheStepIsNotConvicted) {
  // The start sends a near-critical wave upstream, which drifts back too slowly to extrapolate.
  const Study study{
      load_case("1r-2r-0"), scheme_solver(scheme_named("clxf")), {200, 400, 800, 1600}};
  EXPECT_EQ(run_study(study).assessment.verdict, Verdict::inconclusive);
  EXPECT_EQ(run_study({study.problem, study.solver, {800, 1600, 3200, 6400}}).assessment.verdict,
            Verdict::converges);
}

TEST(Verdict, ATurningPointOnTheSlowSideIsNotConvicted) {
  // The left plateau moves away from the exact one up to 3,200 cells, and only then comes back.
  const Case posed =
      read_case(TomlValue::parse("left = { h = 0.37, Fr = 0.47 }\ndomain = [-14, 14]\n"
                                 "right = { h = 2.07, Fr = 1.39, b = -0.04 }",
                                 "test"),
                "slow");
  const Study study{posed, scheme_solver(scheme_named("step-godunov")), {400, 800, 1600, 3200}};
  EXPECT_EQ(run_study(study).assessment.verdict, Verdict::inconclusive);
}

TEST(Verdict, AThinFeedThatHasNotYetArrivedIsNotConvicted) {
  // The exact feed is 1/460 of the left depth. Up to 12,800 cells no water crosses the step at all.
  const Case posed =
      read_case(TomlValue::parse("left = { h = 3.05, Fr = -1.86 }\ndomain = [-20, 20]\n"
                                 "right = { h = 0.54, b = -1.16 }",
                                 "test"),
                "thin");
  const Study study{posed, scheme_solver(scheme_named("step-godunov")), {1600, 3200, 6400, 12800}};
  EXPECT_EQ(run_study(study).assessment.verdict, Verdict::inconclusive);
}

TEST(Verdict, ReflectionsFromTheEndsAreNotBlamedOnTheStep) {
  Case posed = load_case("1s-0-2s");
  posed.time = oracle::Decimal::parse("8");
  const Study study{posed, scheme_solver(scheme_named("clxf")), {100, 200, 400, 800}};
  EXPECT_NE(run_study(study).assessment.verdict, Verdict::wrong_limit);
  // Nor do the remains of waves that have left tell the time.
  const Solver exact_at_step = scheme_solver(scheme_named("step-godunov"));
  EXPECT_FALSE(run_study({posed, exact_at_step, study.cells}).assessment.evidence->other_time);
}

TEST(Norms, WeighEachCellByItsWidth) {
  const Case lake =
      read_case(TomlValue::parse("left = { h = 1 }\nright = { h = 1 }", "test"), "lake");
  const Errors errors =
      measure_errors(lake, exact_solutions(lake)[0],
                     {.x = {-0.5, 2}, .width = {1, 4}, .states = {{4, 0}, {3, -1}}});
  EXPECT_DOUBLE_EQ(errors.h.l1, 11);
  EXPECT_DOUBLE_EQ(errors.h.l2, 5);
  EXPECT_DOUBLE_EQ(errors.h.max, 3);
  EXPECT_DOUBLE_EQ(errors.m.l1, 4);
  EXPECT_DOUBLE_EQ(observed_order(9, 1, 100, 300), 2);
}

std::vector<MeshSample> series(const std::function<double(double)>& value) {
  std::vector<MeshSample> samples;
  for (const double cells : {100, 150, 400, 800}) samples.push_back({cells, value(cells)});
  return samples;
}

TEST(Extrapolation, FindsThePowerLawsLimitOnUnevenMeshes) {
  for (const double order : {0.5, 1.0, 2.0}) {
    const Estimate limit =
        extrapolate(series([&](double cells) { return 3 + std::pow(cells, -order); }));
    EXPECT_NEAR(limit.value, 3, 1e-12);  // rounding, times a correction factor below 10
    EXPECT_LT(limit.uncertainty, std::pow(800, -order));
  }
}

TEST(Extrapolation, ADriftHasAnUncertaintyBeyondAllItHasMoved) {
  EXPECT_GT(extrapolate(series([](double cells) { return std::log(cells); })).uncertainty,
            std::log(8));
}

}  // namespace
}  // namespace stepwell

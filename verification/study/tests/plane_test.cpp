// Verdicts in two dimensions, on a solver that is unlike ours.

#include <gmock/gmock.h>

#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/study/study.hpp"
#include "stepwell/verification/verdict/tests/plane_stand_in.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;
using Flags = std::map<std::string, std::string>;

Case turned(const std::string& angle, Flags more = {}) {
  more.insert({{"--left", "h=1,v=0.5"},
               {"--right", "h=0.3,v=-0.2"},
               {"--angle", angle},
               {"--time", "0.7"}});
  return make_case({}, more);
}

StudyResult refined(const Case& posed, const Solver& solver, std::size_t finest = 320) {
  Study study{posed, solver, {}};
  for (std::size_t columns = 40; columns <= finest; columns *= 2) {
    study.cells.push_back(columns);
    study.cells_y.push_back(columns * 3 / 4);
  }
  return run_study(study);
}

Assessment judged(const Case& posed, const PlaneStandIn& design, std::size_t finest = 320) {
  return refined(posed, stand_in_solver(design), finest).assessment;
}

TEST(Plane, SoundSolversConvergeAtTheirOwnOrder) {
  const Case vortex = make_case("vortex", {});
  for (const PlaneStandIn& design : {PlaneStandIn{1}, {1, true, false}, {2}}) {
    const Assessment found = judged(vortex, design, design.order == 1 ? 320 : 160);
    EXPECT_EQ(found.verdict, Verdict::converges) << found.reason;
    EXPECT_FALSE(order_shortfall(found, design.order)) << *order_shortfall(found, design.order);
    EXPECT_TRUE(order_shortfall(found, design.order + 1));
  }
  for (const Case& posed :
       {make_case("thacker-planar", {{"--time", "1"}}), turned("30"), turned("270")}) {
    const Assessment found = judged(posed, {}, 160);
    EXPECT_EQ(found.verdict, Verdict::converges) << found.reason;
  }
}

TEST(Plane, TakingDxForDyOrDroppingTheCrossTermIsConvicted) {
  for (const Case& posed : {make_case("vortex", {}), turned("30"), turned("270")}) {
    for (const PlaneFault fault : {PlaneFault::dx_for_dy, PlaneFault::no_cross_term}) {
      const Assessment found = judged(
          posed, {.fault = fault}, posed.angle || fault == PlaneFault::no_cross_term ? 160 : 320);
      EXPECT_EQ(found.verdict, Verdict::wrong_limit) << found.reason;
      EXPECT_FALSE(std::isnan(found.evidence->regions.at(0).y_from));
    }
  }
}

TEST(Plane, ASwingThatCoarseMeshesHaveDampedIsNoWrongLimitButFrictionIs) {
  const Case late = make_case("thacker-radial", {{"--time", "5.85"}});
  const Assessment damped = run_study({late, stand_in_solver({}), {16, 32, 64}}).assessment;
  EXPECT_EQ(damped.verdict, Verdict::inconclusive);
  EXPECT_THAT(damped.reason, HasSubstr("would damp"));
  EXPECT_EQ(judged(make_case("thacker-planar", {}), {.fault = PlaneFault::friction}, 160).verdict,
            Verdict::wrong_limit);
}

TEST(Plane, OnlyWhatTheSidesCannotHaveReachedIsJudged) {
  const Case posed = turned("30");
  const Problem problem = pose(posed);
  StudyResult runs = refined(posed, stand_in_solver({2}), 160);
  EXPECT_LT(runs.assessment.judged_share, 1);
  const auto spoilt = [&](bool where_judged) {
    std::vector<Profile> profiles;
    for (const Profile& profile : runs.profiles) {
      Field field = *profile.plane;
      for (std::size_t j = 0; j < field.cells.count(); ++j)
        field.components[Component::h].of_cell[j] +=
            problem.is_judged(field.cells.centre(j)) == where_judged ? 0.1 : 0;
      profiles.push_back(profile_of(std::move(field)));
    }
    return assess(posed, profiles);
  };
  EXPECT_EQ(spoilt(false).verdict, Verdict::converges);
  EXPECT_EQ(spoilt(false).rows.back().errors.h.l1, runs.assessment.rows.back().errors.h.l1);
  EXPECT_EQ(spoilt(true).verdict, Verdict::wrong_limit);
  const Assessment late = judged(turned("30", {{"--time", "3"}}), {}, 160);
  EXPECT_EQ(late.verdict, Verdict::inconclusive);
  EXPECT_THAT(late.reason, HasSubstr("widen the domain"));
}

TEST(Plane, AFlowAlongAnAxisHasTheEvidenceAtItsStep) {
  const std::vector<std::size_t> along{50, 100, 200, 400};
  const std::vector<std::size_t> across{2, 4, 8, 16};
  for (const auto& [angle, flow] :
       {std::pair{"0", "mx"}, {"90", "my"}, {"180", "mx"}, {"270", "my"}}) {
    const bool is_along_x = flow == std::string_view("mx");
    const double way = std::stoi(angle) < 180 ? 1 : -1;
    const Case posed =
        make_case("dam-break", {{"--angle", angle}, {"--domain", "-4,6,3,13"}, {"--step-at", "1"}});
    const Assessment found = run_study({posed, stand_in_solver({}), is_along_x ? along : across,
                                        1e-4, is_along_x ? across : along})
                                 .assessment;
    // The step lies at x = 1 or y = 8, and the water that passes it runs 2 upstream and 1.3
    // downstream.
    const Region& worst = found.evidence->regions.at(0);
    EXPECT_EQ(worst.quantity, flow);
    EXPECT_NEAR(way * worst.offset.value, -0.03, 0.005);
    EXPECT_NEAR(
        is_along_x ? (worst.x_from + worst.x_to) / 2 - 1 : (worst.y_from + worst.y_to) / 2 - 8,
        -0.5 * way, 0.45);
    EXPECT_EQ(found.verdict, Verdict::wrong_limit) << found.reason;
    // Hydrostatic reconstruction passes some 0.13, where the exact discharge is 0.163.
    EXPECT_LT(found.evidence->discharge.value, 0.15);
    EXPECT_GT(found.evidence->least_deviation, 0.01);
  }
}

TEST(Plane, MeshesThatAreRefinedOneWayGiveNoVerdict) {
  const Case vortex = make_case("vortex", {});
  EXPECT_EQ(run_study({vortex, stand_in_solver({}), {20, 40, 80, 160}, 1e-4, {20, 20, 20, 20}})
                .assessment.doubt,
            Doubt::too_few_meshes);
}

TEST(Plane, ALakeWithIslandsIsKeptOnlyWithTheBedsSourceInBothDirections) {
  const Case lake = make_case("lake-islands", {{"--time", "0.3"}});
  EXPECT_EQ(judged(lake, {}, 80).well_balanced, true);
  EXPECT_EQ(judged(lake, {.fault = PlaneFault::no_source_in_y}, 80).well_balanced, false);
}

}  // namespace
}  // namespace stepwell::test

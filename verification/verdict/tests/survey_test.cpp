// The verdict on solvers that are unlike ours.

#include "stepwell/verification/verdict/tests/survey.hpp"

#include <gmock/gmock.h>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/study/study.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

TEST(Survey, NoSoundSolverIsConvictedAndNoGrossFaultPasses) {
  const auto [sound, gross, slight] = survey(7, 4 * faults().size());
  EXPECT_THAT(sound.mistakes, IsEmpty());
  EXPECT_THAT(gross.mistakes, IsEmpty());
  EXPECT_GE(sound.of(Verdict::converges), 0.9 * sound.total());
  EXPECT_GE(gross.of(Verdict::wrong_limit), 0.8 * gross.total());
  EXPECT_GT(gross.total(), slight.total());
}

Case flat(const std::string& states) {
  return read_case(TomlValue::parse("domain = [-8, 8]\n" + states, "test"), "flat");
}

Assessment judge(const Case& posed, Fault fault, std::size_t design = 1) {
  return run_study({posed,
                    stand_in_solver(with_fault(sound_stand_ins().at(design), fault)),
                    {200, 400, 800, 1600}})
      .assessment;
}

TEST(Survey, APlateauThatHasSettledOffIsNotOutweighedByARightBalance) {
  const Case posed = flat("left.h = 0\nright = { h = 0.28, Fr = -2.02, b = -1.32 }");
  EXPECT_NE(judge(posed, Fault::gravity, 4).verdict, Verdict::converges);
  EXPECT_EQ(judge(posed, Fault::none, 4).verdict, Verdict::converges);
}

TEST(Survey, WaterThatSlopsOverAStepOnceIsNoWrongLimit) {
  Case posed = flat("left.h = 0\nright = { h = 1.11, Fr = 1.74, b = -1 }");
  posed.x_min = oracle::Decimal::parse("-12");
  posed.x_max = oracle::Decimal::parse("12");
  EXPECT_NE(judge(posed, Fault::none, 6).verdict, Verdict::wrong_limit);
}

TEST(Causes, EachIsNamedForItsOwnFault) {
  const Case wet = flat("left.h = 1\nright.h = 0.3");
  const Case dry = flat("left.h = 1\nright.h = 0");
  for (const auto& [posed, fault, words] :
       {std::tuple(wet, Fault::gravity, "momentum balances with g = 10"),
        {wet, Fault::leak, "mass is made or lost"},
        {wet, Fault::velocity_form, "momentum is made or lost"},
        {wet, Fault::rain, "rain or infiltration"},
        {wet, Fault::shallow_ghost, "waves enter at the left end"},
        {dry, Fault::dry_cut_off, "dry cut-off"},
        {dry, Fault::depth_floor, "where the bed should stay dry"}}) {
    const Assessment assessment = judge(posed, fault);
    EXPECT_EQ(assessment.verdict, Verdict::wrong_limit) << name(fault);
    EXPECT_THAT(assessment.reason, HasSubstr(words));
  }
}

TEST(Causes, AStandingExpansionShockBreaksTheEntropyCondition) {
  // The two states of a standing jump, in the wrong order.
  const Case reversed =
      flat("left = { h = 2, m = 5.4249423960 }\nright = { h = 1, m = 5.4249423960 }\ntime = 0.5");
  const Assessment assessment = judge(reversed, Fault::no_entropy_fix, 4);
  EXPECT_EQ(assessment.verdict, Verdict::wrong_limit);
  EXPECT_THAT(assessment.reason, HasSubstr("breaks the entropy condition"));
  EXPECT_EQ(judge(reversed, Fault::none, 4).verdict, Verdict::converges);
}

TEST(Causes, AWeakExpansionShockInsideAFanIsFound) {
  const Assessment assessment = judge(
      flat("left = { h = 0.5, Fr = -1 }\nright = { h = 0.3, Fr = 1.6 }"), Fault::no_entropy_fix, 2);
  EXPECT_NE(assessment.verdict, Verdict::converges);
  EXPECT_THAT(assessment.reason, HasSubstr("breaks the entropy condition"));
}

TEST(Causes, ALateStopIsAnotherTimeAndNoWrongLimit) {
  const Assessment assessment = judge(flat("left.h = 1\nright.h = 0.3"), Fault::late_stop);
  EXPECT_EQ(assessment.verdict, Verdict::inconclusive);
  EXPECT_THAT(assessment.reason, HasSubstr("until about t = 1.02,"));
}

TEST(Causes, AMistypedStepHeightIsNamed) {
  const Case posed = flat("left.h = 2\nright = { h = 1, b = 0.7 }");
  Case other = posed;
  other.problem.right.b = oracle::Decimal::parse("0.5");
  const StudyResult runs =
      run_study({other, stand_in_solver(sound_stand_ins().front()), {200, 400, 800, 1600}});
  EXPECT_THAT(assess(posed, runs.profiles).reason, HasSubstr("a bed other than the problem's"));
}

TEST(Causes, RipplesThatStayOrGrowHaveNoLimit) {
  for (const Fault fault : {Fault::ripples, Fault::growing_ripples}) {
    const Assessment assessment = judge(flat("left.h = 1\nright.h = 0.3"), fault);
    ASSERT_EQ(assessment.verdict, Verdict::wrong_limit) << name(fault);
    EXPECT_FALSE(assessment.evidence->regions.front().settles) << name(fault);
  }
}

}  // namespace
}  // namespace stepwell::test

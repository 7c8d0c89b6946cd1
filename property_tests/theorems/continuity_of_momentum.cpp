// The continuity of momentum under cLxF (Sun and Xing, sections 5.2 and 5.3).
//
// The limit of any of the schemes has the same momentum m = hu on both sides of the step: m⁻ = m⁺.
// cLxF has no mass viscosity at the step, so its two cells there share that value on average,
//
//   {m}⋆  →  m⁻  =  m⁺,
//
// and where m is constant near the step, h is constant on each side: it has no transition points.

#include "stepwell/property_tests/theorems/harness.hpp"

namespace stepwell::testkit::theorems {
namespace {

void plateaus_have_one_momentum(const Subject& scheme) {
  RC_ASSERT(limits_agree(continuous_discharge(settled_runs(scheme), scheme.traits())));
}

void cells_at_the_step_share_it(const Subject& scheme) {
  const Refinement runs = settled_runs(scheme);
  // With no viscosity, the spike {m}⋆ - m(0) is predicted to be zero.
  const SchemeTraits central = production("clxf").traits();
  RC_ASSERT(limits_agree(continuous_discharge(runs, central)));
  RC_ASSERT(limits_agree(spike_height(runs, central)));
}

void depth_has_no_transition_points(const Subject& scheme) {
  RC_ASSERT(limits_agree(no_transition_points(settled_runs(scheme), scheme.traits())));
}

/// cLxF and its variants: those whose traits declare no viscosity at a step.
std::vector<Subject> central_schemes() { return schemes_claiming("no-transition-points"); }

TEST(ContinuityOfMomentum, EverySchemeHasItBetweenThePlateaus) {
  for (const Subject& scheme : schemes_claiming("continuous-discharge"))
    EXPECT_TRUE(holds(plateaus_have_one_momentum, scheme));
}

TEST(ContinuityOfMomentum, ClxfHasItInTheCellsAtTheStepToo) {
  for (const Subject& scheme : central_schemes())
    EXPECT_TRUE(holds(cells_at_the_step_share_it, scheme));
}

TEST(ContinuityOfMomentum, ClxfThenHasNoTransitionPoints) {
  for (const Subject& scheme : central_schemes())
    EXPECT_TRUE(holds(depth_has_no_transition_points, scheme));
}

TEST(ContinuityOfMomentum, ControlALeakAtTheStepPartsThePlateaus) {
  EXPECT_TRUE(is_refuted(plateaus_have_one_momentum, defects::named("large-leak-at-steps")));
}

TEST(ContinuityOfMomentum, ControlLxfHasASpikeAtTheStep) {
  EXPECT_TRUE(is_refuted(cells_at_the_step_share_it, production("lxf")));
}

TEST(ContinuityOfMomentum, ControlAThrustBesideTheStepLeavesTransitionPoints) {
  EXPECT_TRUE(is_refuted(depth_has_no_transition_points, defects::named("thrust-beside-step")));
}

}  // namespace
}  // namespace stepwell::testkit::theorems

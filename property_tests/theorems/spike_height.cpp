// The height of the spike (Sun and Xing, section 5.2).
//
// Under refinement, the mean discharge of the two cells at the step, {m}⋆, stays off the discharge
// m(0) of the plateaus beside them by what the mass viscosity α takes from the flux:
//
//   {m}⋆ - m(0)  →  (α/2) [h]⋆       if it acts on the depth, as in LxF;
//                   (α/2) [h + b]⋆   if it acts on the surface, as in wbLxF, HR and XS;
//                   0                if there is none, as in cLxF.
//
// m(0) is read away from the step. Read from the step's flux, it would make this true by
// definition.

#include "stepwell/property_tests/theorems/harness.hpp"

namespace stepwell::testkit::theorems {
namespace {

void spike_has_the_height_of(StepViscosity formula, const Subject& scheme) {
  const Refinement runs = settled_runs(scheme);
  SchemeTraits traits = scheme.traits();
  traits.step_viscosity = formula;
  RC_ASSERT(limits_agree(spike_height(runs, traits)));
}

void spike_has_its_declared_height(const Subject& scheme) {
  spike_has_the_height_of(scheme.traits().step_viscosity, scheme);
}

template <StepViscosity formula>
void spike_follows(const Subject& scheme) {
  spike_has_the_height_of(formula, scheme);
}

TEST(SpikeHeight, TendsToTheFormulaThatTheSchemeDeclares) {
  for (const Subject& scheme : schemes_claiming("spike-height"))
    EXPECT_TRUE(holds(spike_has_its_declared_height, scheme));
}

TEST(SpikeHeight, ControlEachFormulaFailsForASchemeOfAnotherKind) {
  EXPECT_TRUE(is_refuted(spike_follows<StepViscosity::surface>, production("lxf")));
  EXPECT_TRUE(is_refuted(spike_follows<StepViscosity::depth>, production("clxf")));
  EXPECT_TRUE(is_refuted(spike_follows<StepViscosity::none>, production("wblxf")));
}

TEST(SpikeHeight, ControlAViscosityThatIsTooSmallGivesAnotherHeight) {
  EXPECT_TRUE(is_refuted(spike_has_its_declared_height, defects::named("speed-without-velocity")));
}

}  // namespace
}  // namespace stepwell::testkit::theorems

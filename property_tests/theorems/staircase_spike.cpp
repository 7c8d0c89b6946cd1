// The spike at a step that lies at an angle to the grid. This is Stepwell's own result, and
// verification/audit/staircase.hpp derives it.

#include "stepwell/property_tests/theorems/harness.hpp"
#include "stepwell/verification/audit/staircase.hpp"

namespace stepwell::testkit::theorems {
namespace {

/// With a normal off the axes, and a stream along the step at up to half the speed of waves.
Case draw_turned_case(Trial& trial, const Subject& scheme) {
  Case posed = draw_nontransonic_case(trial, scheme);
  const auto whole = [] {
    return static_cast<int>(Trial::sign() * std::round(Trial::between(1, 3, 1)));
  };
  posed.normal = std::pair{whole(), whole()};
  const double celerity = std::sqrt(posed.problem.gravity.value() * posed.problem.left.h.value());
  posed.v_left = posed.v_right =
      oracle::Decimal::from_double(celerity * Trial::between(-0.5, 0.5, 0));
  trial.show([normal = *posed.normal, v = posed.v_left.text()] {
    return "--normal " + std::to_string(normal.first) + "," + std::to_string(normal.second) +
           " with v=" + v;
  });
  return posed;
}

void staircase_has_the_spike_of(StepViscosity formula, const Subject& scheme) {
  RC_ASSERT(limits_agree({audit::detail::staircase_spike(
      *generator(draw_turned_case, scheme), scheme.scheme, {.order = scheme.claims.order},
      std::array<std::size_t, 3>{75, 150, 300}, formula)}));
}

void staircase_has_its_declared_spike(const Subject& scheme) {
  try {
    staircase_has_the_spike_of(scheme.traits().step_viscosity, scheme);
  } catch (const Instability& instability) {
    RC_DISCARD(instability.what());  // the statement is of runs that settle
  }
}

template <StepViscosity formula>
void staircase_follows(const Subject& scheme) {
  staircase_has_the_spike_of(formula, scheme);
}

TEST(StaircaseSpike, TendsToTheFormulaThatTheSchemeDeclares) {
  for (const Subject& scheme : schemes_claiming("spike-height")) {
    if (scheme.claims.order == 1) {
      EXPECT_TRUE(holds(staircase_has_its_declared_spike, scheme));
    }
  }
}

TEST(StaircaseSpike, ControlEachFormulaFailsForASchemeOfAnotherKind) {
  EXPECT_TRUE(is_refuted(staircase_follows<StepViscosity::surface>, production("lxf")));
  EXPECT_TRUE(is_refuted(staircase_follows<StepViscosity::depth>, production("clxf")));
  EXPECT_TRUE(is_refuted(staircase_follows<StepViscosity::none>, production("wblxf")));
}

}  // namespace
}  // namespace stepwell::testkit::theorems

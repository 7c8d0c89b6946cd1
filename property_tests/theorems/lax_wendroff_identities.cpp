// The discrete Lax-Wendroff identities (Sun and Xing, section 5.1).
//
// Multiply the scheme by any test function Ψ, and sum by parts over the time steps and over the
// cells on one side of a step. On any mesh and bed, with any time steps, exactly
//
//   -Σ Uⁿ⁺¹ (Ψⁿ⁺¹ - Ψⁿ) Δx - Σ U⁰ Ψ⁰ Δx  =  Σ Δt F̂ [Ψ]  +  Σ Δt Ŝ Ψ  -  Σ Δt (F̂ Ψ at the ends),
//
// where the end terms take Ψ in the end cells. So if the runs stay bounded and converge, their
// limit satisfies the weak form on each half-line, with the scheme's own flux at the step.

#include "stepwell/property_tests/theorems/harness.hpp"
#include "stepwell/verification/properties/balance.hpp"

namespace stepwell::testkit::theorems {
namespace {

void summed_scheme_is_a_weak_form(const Subject& scheme) {
  const auto input = *generator(draw_weak_form_input, scheme);
  Simulation<double> run(input.setup, scheme.scheme);
  const History<double> history = record_steps(scheme, run, input.time_steps);

  const auto is_exact_on = [&](std::size_t begin, std::size_t end, double State<double>::*part) {
    const auto [time_terms, flux_and_source_terms, rounding_bound] =
        history.identity(part, input.psi, begin, end);
    return std::abs(time_terms - flux_and_source_terms) <= rounding_bound;
  };
  const std::size_t cells = run.mesh().cells();
  for (const auto mass_or_momentum : {&State<double>::h, &State<double>::m}) {
    RC_ASSERT(is_exact_on(0, input.cut, mass_or_momentum));
    RC_ASSERT(is_exact_on(input.cut, cells, mass_or_momentum));
    RC_ASSERT(is_exact_on(0, cells, mass_or_momentum));
  }
}

void limit_satisfies_the_weak_form(const Subject& scheme) {
  RC_ASSERT(limits_agree(half_line_weak_forms(settled_runs(scheme), scheme.traits())));
}

TEST(LaxWendroff, TheIdentitiesAreExactOnEachHalfLineAndOnTheWholeLine) {
  for (const Subject& scheme : schemes_claiming("lax-wendroff-identity"))
    EXPECT_TRUE(holds(summed_scheme_is_a_weak_form, scheme));
}

TEST(LaxWendroff, TheLimitSatisfiesTheWeakFormOnEachHalfLine) {
  for (const Subject& scheme : schemes_claiming("lax-wendroff-identity")) {
    // A Riemann problem has neither friction nor imposed ends, so that variant would only repeat.
    if (scheme.claims.friction_and_imposed_ends) continue;
    EXPECT_TRUE(holds(limit_satisfies_the_weak_form, scheme));
  }
}

TEST(LaxWendroff, ControlALeakOrASourceInTheWrongCellBreaksTheIdentities) {
  EXPECT_TRUE(is_refuted(summed_scheme_is_a_weak_form, defects::named("mass-leak-at-steps")));
  EXPECT_TRUE(is_refuted(summed_scheme_is_a_weak_form, defects::named("lxf-source-to-low-cell")));
}

TEST(LaxWendroff, ControlAnInconsistentFluxHasALimitThatIsNoWeakSolution) {
  EXPECT_TRUE(is_refuted(limit_satisfies_the_weak_form, defects::named("pressure-without-half")));
}

}  // namespace
}  // namespace stepwell::testkit::theorems

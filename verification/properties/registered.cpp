#include "stepwell/verification/properties/registered.hpp"

#include "stepwell/verification/properties/trial.hpp"
#include "stepwell/verification/support/dice.hpp"

namespace stepwell::testkit::detail {

std::vector<Variant> variants_of(const SchemeTraits& traits) {
  const bool exact_traces = traits.step_viscosity == StepViscosity::exact_traces;
  std::vector<Variant> variants;
  for (const Closure closure : {Closure::grh, Closure::energy}) {
    if (closure != Closure::grh && !exact_traces) continue;
    const std::string suffix = closure == Closure::grh ? "" : "-energy";
    Claims claims{closure, exact_traces || traits.step_viscosity == StepViscosity::none};
    variants.push_back({suffix, claims});
    // The properties of a single face would only be repeated.
    claims.waived = {"consistency",        "flat-bed-reduction", "unified-form", "step-viscosity",
                     "summation-by-parts", "viscosity",          "lipschitz",    "exact-traces"};
    claims.friction_and_imposed_ends = true;
    claims.order = 2;
    variants.push_back({suffix + "-order-2", claims});
    // So would the Riemann problems, which have neither friction nor such ends.
    claims.waived.insert(claims.waived.end(),
                         {"self-similarity", "continuous-discharge", "spike-height",
                          "no-transition-points", "flat-bed-limit", "exact-limit"});
    claims.order = 1;
    variants.push_back({suffix + "-channel", claims});
  }
  return variants;
}

Outcome check_with_dice(const Property& property, const Subject& subject, std::uint64_t seed,
                        int trials) {
  Dice dice(seed);
  const Draw draw = [&](int low, int high, int /*simplest*/) {
    return low + static_cast<int>(dice.uniform(0, high - low + 1));
  };
  return run_trials(property, trials, [&] { return run_trial(property, subject, draw); });
}

}  // namespace stepwell::testkit::detail

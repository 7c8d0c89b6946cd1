#pragma once

#include <type_traits>

#include "stepwell/verification/properties/balance.hpp"
#include "stepwell/verification/properties/flux.hpp"
#include "stepwell/verification/properties/symmetry.hpp"

namespace stepwell::testkit::detail {

/// The properties that are exact, so that they can run in any number type.
template <class Real>
std::vector<Property> identities() {
  constexpr bool kPrecise = !std::is_same_v<Real, double>;
  // A near identity shows at 50 digits on almost any input, so few trials are needed there.
  constexpr int kFaces = kPrecise ? 100 : 400;
  constexpr int kRuns = kPrecise ? 20 : 100;
  const auto steps = flow_regimes({regime::step_up, regime::step_down});
  const auto any_steps = flow_regimes({regime::step_up, regime::step_down, regime::exposed});

  std::vector<Property> list{
      {"consistency", "on a flat bed, the flux between equal states is F(U)", kEveryScheme,
       flow_regimes(), kFaces, consistency<Real>},
      {"flat-bed-reduction", "on a flat bed, away from steps, the flux is the declared `flat_flux`",
       kEveryScheme, flow_regimes(), kFaces, flat_bed_reduction<Real>},
      {"unified-form",
       "the direct form equals the unified form with the declared terms",
       {"schemes that define `terms`",
        [](const Subject& subject) { return subject.scheme.has_unified_form(); }},
       any_steps,
       kFaces,
       unified_form<Real>},
      {"step-viscosity",
       "the mass flux at a step is {m}, less what the declared `step_viscosity` takes",
       kWithSpikeFormula, steps, kFaces, step_viscosity<Real>},
      {"mass-conservation", "mass changes only by what crosses the ends", kEveryScheme,
       setup_regimes(), kRuns, mass_conservation<Real>},
      {"momentum-balance",
       "momentum changes by what crosses the ends, by friction and by -g ȟ [b], with the declared "
       "`gamma`",
       kEveryScheme, setup_regimes(), kRuns, momentum_balance<Real>},
      {"summation-by-parts", "the scheme's flux differences sum by parts on each half-line",
       kEveryScheme, setup_regimes(), kRuns / 2, summation_by_parts<Real>},
      {"lax-wendroff-identity",
       "the discrete weak form is exact on each half-line and on the whole line", kAtFirstOrder,
       setup_regimes(), kRuns, lax_wendroff_identity<Real>},
      {"well-balanced",
       "a lake stays at rest on the beds that `well_balanced` declares",
       kEveryScheme,
       {"the declared kind of bed", regime::uneven_mesh, regime::millimetres, regime::kilometres},
       kRuns,
       well_balanced<Real>},
      {"unbalanced-elsewhere",
       "a lake is disturbed on the beds that `well_balanced` leaves out",
       {"schemes that are not balanced on every bed, at order 1",
        [](const Subject& subject) {
          return subject.traits().well_balanced != WellBalanced::any_bed &&
                 subject.claims.order == 1;
        }},
       {"the next kind of bed", regime::step_up, regime::step_down},
       kRuns,
       unbalanced_elsewhere<Real>},
      {"mirror-symmetry", "a mirrored set-up gives the mirrored result", kEveryScheme,
       setup_regimes(), kRuns, mirror_symmetry<Real>},
      {"froude-scaling", "the result does not depend on the units of depth, length or time",
       kEveryScheme, setup_regimes(), kRuns, froude_scaling<Real>},
      {"datum-shift", "the result does not depend on the level from which the bed is measured",
       kEveryScheme, setup_regimes(), kRuns, datum_shift<Real>}};
  for (Property& property : list) property.precise = kPrecise;
  return list;
}

}  // namespace stepwell::testkit::detail

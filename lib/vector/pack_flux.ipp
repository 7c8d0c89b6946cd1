// A scheme's flux on vectors. Highway includes this file once for each target, as it does pack.ipp.
#if defined(STEPWELL_PACK_FLUX_IPP) == defined(HWY_TARGET_TOGGLE)
#ifdef STEPWELL_PACK_FLUX_IPP
#undef STEPWELL_PACK_FLUX_IPP
#else
#define STEPWELL_PACK_FLUX_IPP
#endif

#include "stepwell/lib/fluxes.hpp"
#include "stepwell/lib/scheme_traits.hpp"
#include "stepwell/lib/vector/pack.ipp"

HWY_BEFORE_NAMESPACE();
namespace stepwell::detail::HWY_NAMESPACE {

using PackFlux = FaceFlux<Pack> (*)(const Face<Pack>&);

template <class Flat>
FaceFlux<Pack> flat_flux(const Face<Pack>& face) {
  const State<Pack> flux = Flat::flux(face);
  return {flux, flux};
}

template <class Definition>
constexpr PackFlux flat_flux_of() {
  if (Definition::traits.flat_flux == FlatFlux::rusanov) return &flat_flux<Rusanov>;
  if (Definition::traits.flat_flux == FlatFlux::hll) return &flat_flux<Hll>;
  return &Definition::template flux<Pack>;
}

}  // namespace stepwell::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

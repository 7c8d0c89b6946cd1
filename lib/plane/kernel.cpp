#include <algorithm>
#include <array>

#include "stepwell/lib/plane/passes.hpp"
#include "stepwell/lib/scheme_list.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stepwell/lib/plane/kernel.cpp"
#include <hwy/foreach_target.h>

#include "stepwell/lib/vector/pack_flux.ipp"

HWY_BEFORE_NAMESPACE();
namespace stepwell::detail::plane::HWY_NAMESPACE {

using namespace detail::HWY_NAMESPACE;

constexpr auto kStride = static_cast<Index>(kLanes);

inline void merge_axes(const SpeedBounds<Pack>& lanes, SpeedBounds<double>& bounds) {
  merge(lanes.axes[kX], bounds.axes[kX]);
  merge(lanes.axes[kY], bounds.axes[kY]);
}

template <PackFlux flux_at>
Crossing<Pack> flux_between(const Side<Pack>& left, const Side<Pack>& right,
                            const Parameters<Pack>& parameters) {
  return upwinded(flux_at(face_of(left, right, parameters)), left.along, right.along);
}

/// Each face's flux is computed once, and handed one lane up or kept for the next row.
template <PackFlux flux_at>
HWY_FLATTEN void sweep(const Sweep& given, Index begin, Index end, Transport<double>& from_left,
                       SpeedBounds<double>& bounds) {
  const Sweep row = given;  // no store can alias a copy
  const Parameters<Pack> parameters = in_every_lane(row.parameters);
  const Pack& g = parameters.gravity;
  const ByAxis<Pack> ratios{Pack(row.ratios[kX]), Pack(row.ratios[kY])};
  const Sides x = row.sides(kX);
  const Sides y = row.sides(kY);
  Transport<Pack> carried{Pack(from_left.h), Pack(from_left.across), Pack(from_left.along)};
  SpeedBounds<Pack> lanes;
  // The divisions and the root trail the fluxes, so that the two overlap.
  constexpr Index kLag = 4 * kStride;
  for (Index k = begin; k < end + kLag; k += kStride) {
    if (k >= begin + kLag) settle(row, k - kLag, row.field.at<Pack>(k - kLag), parameters, lanes);
    if (k >= end) continue;
    const Crossing<Pack> right = flux_between<flux_at>(x.at(k, g), x.at(k + 1, g), parameters);
    const Transport<Pack> inflow{shifted(carried.h, right.right.h),
                                 shifted(carried.across, right.right.across),
                                 shifted(carried.along, right.right.along)};
    carried = right.right;
    move_water(row, k, inflow, right.left,
               flux_between<flux_at>(y.at(k, g), y.at(k + row.pitch, g), parameters), ratios);
  }
  from_left = {last_lane(carried.h), last_lane(carried.across), last_lane(carried.along)};
  merge_axes(lanes, bounds);
}

template <PackFlux flux_at>
HWY_FLATTEN void row_fluxes(const FaceRow& given) {
  const FaceRow row = given;
  const Parameters<Pack> parameters = in_every_lane(row.parameters);
  for (Index k = 0; k < row.faces; k += kStride) {
    row.fluxes.write(k, flux_between<flux_at>(row.left.at(k, parameters.gravity),
                                              row.right.at(k, parameters.gravity), parameters));
  }
}

/// The passes that depend on the scheme.
struct Kernel {
  void (*sweep)(const Sweep&, Index, Index, Transport<double>&, SpeedBounds<double>&);
  void (*fluxes)(const FaceRow&);
};

template <PackFlux flux_at>
constexpr Kernel kKernel{&sweep<flux_at>, &row_fluxes<flux_at>};

template <class... Definitions>
Kernel kernel_of(SchemeList<Definitions...> /*list*/, std::size_t kernel, bool flat) {
  static constexpr std::array kFlat{kKernel<flat_flux_of<Definitions>()>...};
  static constexpr std::array kSloping{kKernel<&Definitions::template flux<Pack>>...};
  return (flat ? kFlat : kSloping)[kernel];
}

Index sweep_pass(std::size_t kernel, bool flat, const Sweep& row, Index begin, Index end,
                 Transport<double>& from_left, SpeedBounds<double>& bounds) {
  end -= (end - begin) % kStride;
  if (begin < end) {
    kernel_of(RegisteredSchemes{}, kernel, flat).sweep(row, begin, end, from_left, bounds);
  }
  return end;
}

void flux_pass(std::size_t kernel, bool flat, const FaceRow& row) {
  kernel_of(RegisteredSchemes{}, kernel, flat).fluxes(row);
}

HWY_FLATTEN Index forcing_pass(const Sweep& given, Index cells, SpeedBounds<double>& bounds) {
  const Sweep row = given;
  const Parameters<Pack> parameters = in_every_lane(row.parameters);
  const Index end = cells - cells % kStride;
  SpeedBounds<Pack> lanes;
  for (Index k = 0; k < end; k += kStride) apply_forcing(row, k, parameters, lanes);
  merge_axes(lanes, bounds);
  return end;
}

HWY_FLATTEN void reconstruction_pass(bool flat, const Reconstruction& given) {
  const Reconstruction row = given;
  const Parameters<Pack> parameters = in_every_lane(row.parameters);
  for (Index k = 0; k < row.cells; k += kStride) {
    flat ? reconstruct<true>(row, k, parameters) : reconstruct<false>(row, k, parameters);
  }
}

HWY_FLATTEN Index update_pass(const Update& given, SpeedBounds<double>& bounds) {
  const Update row = given;
  const Parameters<Pack> parameters = in_every_lane(row.parameters);
  const Index end = row.cells - row.cells % kStride;
  SpeedBounds<Pack> lanes;
  for (Index k = 0; k < end; k += kStride) update(row, k, parameters, lanes);
  merge_axes(lanes, bounds);
  return end;
}

}  // namespace stepwell::detail::plane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stepwell::detail::plane {

HWY_EXPORT(sweep_pass);
HWY_EXPORT(forcing_pass);
HWY_EXPORT(reconstruction_pass);
HWY_EXPORT(flux_pass);
HWY_EXPORT(update_pass);

Index vector_sweep(std::size_t kernel, bool flat, const Sweep& row, Index begin, Index end,
                   Transport<double>& from_left, SpeedBounds<double>& bounds) {
  return HWY_DYNAMIC_DISPATCH(sweep_pass)(kernel, flat, row, begin, end, from_left, bounds);
}

Index vector_forcing(const Sweep& row, Index cells, SpeedBounds<double>& bounds) {
  return HWY_DYNAMIC_DISPATCH(forcing_pass)(row, cells, bounds);
}

void vector_reconstruct(bool flat, const Reconstruction& row) {
  HWY_DYNAMIC_DISPATCH(reconstruction_pass)(flat, row);
}

void vector_fluxes(std::size_t kernel, bool flat, const FaceRow& row) {
  HWY_DYNAMIC_DISPATCH(flux_pass)(kernel, flat, row);
}

Index vector_update(const Update& row, SpeedBounds<double>& bounds) {
  return HWY_DYNAMIC_DISPATCH(update_pass)(row, bounds);
}

}  // namespace stepwell::detail::plane
#endif

// The vector passes that are the same for every scheme.

#include "stepwell/lib/stage.hpp"
#include "stepwell/lib/vector/kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stepwell/lib/vector/common_passes.cpp"
#include <hwy/foreach_target.h>

#include "stepwell/lib/vector/pack.ipp"

HWY_BEFORE_NAMESPACE();
namespace stepwell::detail::HWY_NAMESPACE {

HWY_FLATTEN std::size_t forcing_pass(StateColumns<double>& field, double dt,
                                     SpeedBound<double>& bound) {
  const Parameters<Pack> parameters = in_every_lane(field.setup().parameters);
  const auto forcing = forcing_over(dt, field.setup()).in<Pack>();
  double* h = field.column(field.depth);
  double* m = field.column(field.discharge);
  double* momentum_flux = field.column(field.momentum_flux);
  double* speed = field.column(field.speed);
  const std::size_t end = field.cells() / kBlock * kBlock;
  SpeedBound<Pack> lanes;
  for (std::size_t j = 0; j < end; j += kLanes) {
    const State<Pack> state{Pack::load(h + j), Pack::load(m + j)};
    const Cell<Pack> cell = make_cell(forced(state, forcing, parameters), parameters);
    store(cell.h, h + j);
    store(cell.m, m + j);
    store(cell.momentum_flux, momentum_flux + j);
    store(cell.speed, speed + j);
    lanes.include(cell.speed);
  }
  merge(lanes, bound);
  return end;
}

HWY_FLATTEN void slope_pass(const Tile<double>& given) {
  const Tile<double> tile = given;  // no store can alias a copy
  for (std::size_t j = 0; j <= tile.cells; j += kLanes) {
    write_slopes(tile, j,
                 tile.flat ? slopes_of<true, Pack>(tile, j) : slopes_of<false, Pack>(tile, j));
  }
}

HWY_FLATTEN std::size_t update_pass(const Tile<double>& given, SpeedBound<double>& bound) {
  const Tile<double> tile = given;
  const std::size_t end = tile.cells / kBlock * kBlock;
  SpeedBound<Pack> lanes;
  update_cells(tile, 0, end, kLanes, in_every_lane(tile.setup->parameters), lanes);
  merge(lanes, bound);
  return end;
}

}  // namespace stepwell::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stepwell::detail {

HWY_EXPORT(forcing_pass);
HWY_EXPORT(slope_pass);
HWY_EXPORT(update_pass);

std::size_t vector_forcing(StateColumns<double>& field, double dt, SpeedBound<double>& bound) {
  return HWY_DYNAMIC_DISPATCH(forcing_pass)(field, dt, bound);
}

void vector_slopes(const Tile<double>& tile) { HWY_DYNAMIC_DISPATCH(slope_pass)(tile); }

std::size_t vector_update(const Tile<double>& tile, SpeedBound<double>& bound) {
  return HWY_DYNAMIC_DISPATCH(update_pass)(tile, bound);
}

}  // namespace stepwell::detail
#endif

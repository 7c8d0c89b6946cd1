#include "stepwell/lib/vector/kernel.hpp"

#include <algorithm>
#include <array>

#include "stepwell/lib/scheme_list.hpp"
#include "stepwell/lib/stage.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stepwell/lib/vector/kernel.cpp"
#include <hwy/foreach_target.h>

#include "stepwell/lib/vector/pack_flux.ipp"

HWY_BEFORE_NAMESPACE();
namespace stepwell::detail::HWY_NAMESPACE {

/// A field's columns, read and written a vector at a time.
class Columns {
 public:
  explicit Columns(StateColumns<double>& field)
      : h_(field.column(field.depth)),
        m_(field.column(field.discharge)),
        momentum_flux_(field.column(field.momentum_flux)),
        speed_(field.column(field.speed)),
        bed_(field.setup().bed.elevation.data()),
        parameters_(in_every_lane(field.setup().parameters)) {}

  /// The faces to the right of the cells from j on.
  template <bool flat>
  [[nodiscard]] Face<Pack> faces(std::size_t j) const {
    if constexpr (flat) return {cells(j), cells(j + 1), Pack(), Pack(), parameters_};
    return {cells(j), cells(j + 1), Pack::load(bed_ + j), Pack::load(bed_ + j + 1), parameters_};
  }

  void write(std::size_t j, const State<Pack>& state) const {
    store(state.h, h_ + j);
    store(state.m, m_ + j);
  }

  /// What a cell's division and root give.
  struct Speeds {
    Pack u;
    Pack c;
  };

  /// Also stops the water that counts as dry.
  [[nodiscard]] Speeds divide(std::size_t j) const {
    const Cell<Pack> cell = make_cell<Pack>({Pack::load(h_ + j), Pack::load(m_ + j)}, parameters_);
    store(cell.m, m_ + j);
    return {cell.u, cell.c};
  }

  /// Brings the derived columns up to date, and returns |u| + c.
  [[nodiscard]] Pack derive(std::size_t j, const Speeds& speeds) const {
    const Cell<Pack> cell = completed_cell<Pack>(Pack::load(h_ + j), Pack::load(m_ + j), speeds.u,
                                                 speeds.c, parameters_.gravity);
    store(cell.momentum_flux, momentum_flux_ + j);
    store(cell.speed, speed_ + j);
    return cell.speed;
  }

 private:
  /// The division and root here are dead code unless the flux reads u or c.
  [[nodiscard]] Cell<Pack> cells(std::size_t j) const {
    const Cell<Pack> fresh = make_cell<Pack>({Pack::load(h_ + j), Pack::load(m_ + j)}, parameters_);
    return {fresh.h,
            Pack::load(m_ + j),
            fresh.u,
            fresh.c,
            Pack::load(momentum_flux_ + j),
            Pack::load(speed_ + j)};
  }

  double* h_;
  double* m_;
  double* momentum_flux_;
  double* speed_;
  const double* bed_;
  Parameters<Pack> parameters_;
};

inline State<Pack> with_lane(const State<Pack>& flux, std::size_t lane,
                             const State<double>& value) {
  return {with_lane(flux.h, lane, value.h), with_lane(flux.m, lane, value.m)};
}

/// One pass in place. Each face's flux is computed once and handed one lane up to its right cell.
template <PackFlux flux_at, bool flat>
HWY_FLATTEN void sweep(const SweepTask& task) {
  const Columns columns(task.field);
  const std::size_t begin = task.begin;
  const std::size_t end = task.end;
  const double* inverse_widths =
      task.field.inverse_widths().empty() ? nullptr : task.field.inverse_widths().data();
  const Pack dt(task.dt);
  const Pack uniform_ratio(task.dt * task.field.inverse_width(0));
  const GivenFlux* given = task.given;
  State<Pack> carried{Pack(task.inflow.h), Pack(task.inflow.m)};
  SpeedBound<Pack> bound;

  const auto update = [&](std::size_t j, const Face<Pack>& faces, const FaceFlux<Pack>& flux,
                          const Pack& ratio) HWY_ATTR {
    const State<Pack> inflow{shifted(carried.h, flux.right.h), shifted(carried.m, flux.right.m)};
    columns.write(j, advance_cell(faces.left, inflow, flux.left, ratio));
    carried = flux.right;
  };
  const auto derive = [&](std::size_t j)
                          HWY_ATTR { bound.include(columns.derive(j, columns.divide(j))); };

  // The division and root trail the update by some vectors, and what needs their results trails
  // them by one. Little then waits on the divider, the scarcest unit, and it stays busy.
  constexpr std::size_t kLag = 8 * kLanes;
  for (std::size_t j = begin; j < end;) {
    const std::size_t unbroken_end = std::min(end, (given->face - 1) / kLanes * kLanes);
    if (inverse_widths == nullptr && j >= begin + kLag && j < unbroken_end) {
      for (Columns::Speeds speeds = columns.divide(j - kLag); j < unbroken_end; j += kLanes) {
        bound.include(columns.derive(j - kLag, speeds));
        speeds = columns.divide(j - kLag + kLanes);
        const Face<Pack> faces = columns.faces<flat>(j);
        update(j, faces, flux_at(faces), uniform_ratio);
      }
      continue;
    }
    if (j >= begin + kLag) derive(j - kLag);
    const Face<Pack> faces = columns.faces<flat>(j);
    FaceFlux<Pack> flux = flux_at(faces);
    for (; given->face <= j + kLanes; ++given) {
      const std::size_t lane = given->face - j - 1;
      flux = {with_lane(flux.left, lane, given->flux.left),
              with_lane(flux.right, lane, given->flux.right)};
    }
    update(j, faces, flux,
           inverse_widths == nullptr ? uniform_ratio : dt * Pack::load(inverse_widths + j));
    j += kLanes;
  }
  for (std::size_t j = end - std::min(kLag, end - begin); j < end; j += kLanes) derive(j);

  task.inflow = {last_lane(carried.h), last_lane(carried.m)};
  merge(bound, task.bound);
}

/// The middle pass of a second-order stage, and the only one that depends on the scheme.
template <PackFlux flux_at, bool flat>
HWY_FLATTEN void tile_fluxes(const Tile<double>& given) {
  const Tile<double> tile = given;  // no store can alias a copy
  const Parameters<Pack> parameters = in_every_lane(tile.setup->parameters);
  for (std::size_t j = 0; j < tile.cells; j += kLanes) {
    write_flux(tile, j, flux_at(reconstructed_face<flat>(tile, j, parameters)));
  }
}

template <class... Definitions>
void sweep_listed(SchemeList<Definitions...> /*list*/, std::size_t kernel, bool flat,
                  const SweepTask& task) {
  static constexpr std::array kFlat{&sweep<flat_flux_of<Definitions>(), true>...};
  static constexpr std::array kSloping{&sweep<&Definitions::template flux<Pack>, false>...};
  (flat ? kFlat : kSloping)[kernel](task);
}

void sweep_registered(std::size_t kernel, bool flat, const SweepTask& task) {
  sweep_listed(RegisteredSchemes{}, kernel, flat, task);
}

template <class... Definitions>
void fluxes_listed(SchemeList<Definitions...> /*list*/, std::size_t kernel,
                   const Tile<double>& tile) {
  static constexpr std::array kFlat{&tile_fluxes<flat_flux_of<Definitions>(), true>...};
  static constexpr std::array kSloping{&tile_fluxes<&Definitions::template flux<Pack>, false>...};
  (tile.flat ? kFlat : kSloping)[kernel](tile);
}

void fluxes_registered(std::size_t kernel, const Tile<double>& tile) {
  fluxes_listed(RegisteredSchemes{}, kernel, tile);
}

}  // namespace stepwell::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stepwell::detail {

HWY_EXPORT(sweep_registered);
HWY_EXPORT(fluxes_registered);

void vector_fluxes(std::size_t kernel, const Tile<double>& tile) {
  HWY_DYNAMIC_DISPATCH(fluxes_registered)(kernel, tile);
}

void vector_sweep(std::size_t kernel, bool flat, const SweepTask& task) {
  HWY_DYNAMIC_DISPATCH(sweep_registered)(kernel, flat, task);
}

}  // namespace stepwell::detail
#endif

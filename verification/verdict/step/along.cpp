// The flow along a turned step. The step pushes only along its normal, so the water that crosses it
// keeps its v. Then the excess h (v - v upstream) has no flux through the step, whatever m is.

#include <algorithm>
#include <cmath>

#include "stepwell/verification/measures/calibration.hpp"
#include "stepwell/verification/verdict/step/evidence.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

/// As `plateau` reads h and m, but short of the contact too.
MeshSample plateau_velocity(const SideOfStep& side, double length, const Field& field) {
  const Values& depths = field[Component::h];
  const Values& along = field[Component::hv];
  double water = 0;
  double flow = 0;
  double covered = 0;
  double widest = 0;
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const double distance = side.outward * (field.cells.x[j] - side.step_at);
    const double half = field.cells.size[j] / 2;
    const double overlap = std::min(kPlateauEnd * length, distance + half) -
                           std::max(kPlateauStart * length, distance - half);
    if (overlap <= 0) continue;
    water += overlap * depths.of_cell[j];
    flow += overlap * along.of_cell[j];
    covered += overlap;
    widest = std::max(widest, 2 * half);
  }
  const double cells = field.cells.per_axis();
  if (water == 0) return {cells, 0, HUGE_VAL};
  const double v = flow / water;
  if (kPlateauStart * length < kLayerCore * widest) return {cells, v, HUGE_VAL};
  return {cells, v,
          (along.rounding + std::abs(v) * depths.rounding) * covered / water +
              kRunRounding * side.speed};
}

/// The flux of the excess through the step that accounts for all that this side has gained.
MeshSample excess_flux(const SideOfStep& side, double own, double upstream, const Field& field) {
  const Values& depths = field[Component::h];
  const Values& along = field[Component::hv];
  const auto gain_in = [&](std::size_t j) {
    return along.of_cell[j] - upstream * depths.of_cell[j] - side.far.h * (own - upstream);
  };
  double gain = 0;
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    if (side.outward * (field.cells.x[j] - side.step_at) > 0)
      gain += field.cells.size[j] * gain_in(j);
  }
  const double leak =
      2 * side.speed * std::abs(gain_in(side.outward < 0 ? 0 : field.cells.count() - 1));
  const double rounding =
      along.rounding + std::abs(upstream) * depths.rounding +
      kRunRounding * (side.state_size.m + side.state_size.h * std::abs(upstream));
  return {field.cells.per_axis(), side.far.m * (own - upstream) + side.outward * gain / side.time,
          leak + rounding * side.room / side.time};
}

}  // namespace

std::array<AlongSide, 2> measure_along(const std::array<SideOfStep, 2>& sides,
                                       const Carried& carried,
                                       std::span<const Field* const> ladder) {
  const auto [velocities, contact] = carried;
  const double fastest = std::max(
      {std::abs(velocities[0]), std::abs(velocities[1]), std::abs(velocities[1] - velocities[0])});
  std::array<AlongSide, 2> found;
  for (std::size_t k = 0; k < 2; ++k) {
    const SideOfStep& side = sides[k];
    const double upstream = velocities[contact == 0 ? k : contact > 0 ? 0 : 1];
    const double to_contact = side.outward * contact * side.time;
    const double length =
        to_contact > 0 ? std::min(side.plateau_length, to_contact) : side.plateau_length;
    std::vector<MeshSample> plateaus;
    std::vector<MeshSample> fluxes;
    for (const Field* field : ladder) {
      plateaus.push_back(plateau_velocity(side, length, *field));
      fluxes.push_back(excess_flux(side, velocities[k], upstream, *field));
    }
    const bool is_dry = side.trace.h == 0 && side.touching_fan == 0;
    found[k] = {.velocity = is_dry ? Estimate{NAN} : extrapolate(plateaus),
                .exact = is_dry ? NAN : upstream,
                .excess = extrapolate(fluxes.size() > 3 ? without_first_order(fluxes) : fluxes),
                .whole_excess = extrapolate(fluxes),
                .scale = side.flux_size.m * (1 + fastest / side.own_speed),
                .shear = fastest,
                .contact = std::abs(contact)};
  }
  return found;
}

}  // namespace stepwell::detail

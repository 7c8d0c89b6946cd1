// The fluxes through the step, where a Riemann problem allows a sharper test than elsewhere.

#include <algorithm>
#include <cmath>

#include "stepwell/verification/measures/calibration.hpp"
#include "stepwell/verification/measures/spike.hpp"
#include "stepwell/verification/verdict/step/evidence.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

/// A finer mesh is the same run carried on for longer. So what the cells at the step have gained
/// from one mesh to the next is the flux that a wave held there keeps from the rest.
double layer_drift(const SideOfStep& layout, Ladder ladder) {
  if (ladder.size() < 2) return HUGE_VAL;
  const Profile& coarse = *ladder.rbegin()[1];
  const Profile& fine = *ladder.back();
  const std::size_t before = first_cell_right_of(coarse, layout.step_at);
  const std::size_t after = first_cell_right_of(fine, layout.step_at);
  if (std::min({before, after, coarse.cells() - before, fine.cells() - after}) < kLayerCells)
    return HUGE_VAL;
  const State<double>& scale = layout.state_size;
  double gain = 0;
  for (std::size_t k = 0; k < 2 * kLayerCells; ++k) {
    const State<double>& was = coarse.states[before + k - kLayerCells];
    const State<double>& is = fine.states[after + k - kLayerCells];
    gain += std::max(std::abs(is.h - was.h), std::abs(is.m - was.m) * scale.h / scale.m);
  }
  const double later = layout.time * (1 / fine.width[after] - 1 / coarse.width[before]);
  return later > 0 ? gain / later / scale.m : HUGE_VAL;
}

Estimate limit_discharge(const std::array<SideLimit, 2>& limits) {
  const auto& [left, right] = limits;
  Estimate best =
      std::ranges::min({left.trace.m, right.trace.m, left.balance_flux.h, right.balance_flux.h}, {},
                       &Estimate::uncertainty);
  // A fan's invariant cannot tell whether the fan reaches the step; the balance can.
  for (const Estimate& balance : {left.balance_flux.h, right.balance_flux.h}) {
    if (std::abs(balance.value - best.value) >
        kDisagreement * (balance.uncertainty + best.uncertainty))
      best = balance;
  }
  return best;
}

Region region_beside(const SideOfStep& side, double length, bool is_depth, const Estimate& offset) {
  const double far = side.step_at + side.outward * length;
  return {std::min(side.step_at, far), std::max(side.step_at, far), is_depth ? "h" : "m", offset};
}

/// In whichever of h and m is the more surely off.
Region plateau_offset(const SideOfStep& side, const SideLimit& limit) {
  const Estimate h{limit.trace.h.value - side.trace.h, limit.trace.h.uncertainty};
  const Estimate m{limit.trace.m.value - side.trace.m, limit.trace.m.uncertainty};
  const bool by_depth =
      (std::abs(h.value) - h.uncertainty) * side.speed > std::abs(m.value) - m.uncertainty;
  // In a fan the offset is known only at the step, so the region ends where the reading did.
  return region_beside(side, (limit.from_fan ? kPlateauEnd : 1) * side.plateau_length, by_depth,
                       by_depth ? h : m);
}

/// The estimate of a flux's error that may acquit it: as a rule, the more certain one.
Estimate surest(const Estimate& trace, const Estimate& balance, const Estimate& whole,
                double tolerance) {
  Estimate best = trace.uncertainty < balance.uncertainty ? trace : balance;
  // A wave that leaves the step fades faster than any power, and a power law through its turning
  // point overshoots. The whole balance has no such point, and may narrow the range.
  if (std::abs(whole.value - best.value) < best.uncertainty &&
      std::abs(whole.value) < std::abs(best.value) && 2 * whole.uncertainty < best.uncertainty) {
    best = whole;
  }
  // One that has settled far off bars an acquittal, even where a slow wave is allowed for.
  for (const Estimate& one : {trace, balance}) {
    if (std::abs(one.value) - kWidestRange * one.uncertainty > kWidestRange / 2 * tolerance)
      best = one;
  }
  return best;
}

void weigh_side(const StepEvidence& step, std::size_t k, double allowed, double tolerance,
                StepFluxes& found) {
  const SideOfStep& side = step.sides[k];
  const SideLimit& limit = step.limits[k];
  bool trace_is_wrong = false;
  std::vector<Region> by_balance;
  for (const bool is_mass : {true, false}) {
    const auto part = [&](const auto& pair) { return is_mass ? pair.h : pair.m; };
    const double scale = part(side.flux_size);
    const auto error_of = [&](const State<Estimate>& flux) {
      return Estimate{(part(flux).value - part(physical_flux(side.trace, side.gravity))) / scale,
                      part(flux).uncertainty / scale};
    };
    const auto is_wrong = [&](const Estimate& error) {
      const double least = std::abs(error.value) - kConvictionMargin * error.uncertainty - allowed;
      found.least = std::max(found.least, least);
      return least > tolerance;
    };
    // Depths give the mass flux only by the balance, and the momentum flux only by the trace.
    const bool has_trace = step.has_discharge || !is_mass;
    const bool has_balance = step.has_discharge || is_mass;
    const Estimate trace = error_of(has_trace ? limit.trace_flux : limit.balance_flux);
    const Estimate balance = error_of(has_balance ? limit.balance_flux : limit.trace_flux);
    trace_is_wrong |= has_trace && is_wrong(trace);
    if (has_balance && is_wrong(balance)) {
      const double to_mean = scale * side.time / side.room;
      by_balance.push_back(
          region_beside(side, side.room, is_mass,
                        {side.outward * balance.value * to_mean, balance.uncertainty * to_mean}));
    }
    const Estimate best =
        surest(trace, balance, has_balance ? error_of(step.whole_balances[k]) : trace, tolerance);
    found.deviation = std::max({found.deviation, found.least, std::abs(best.value)});
    found.most = std::max({found.most, found.least, std::abs(best.value) + best.uncertainty});
  }
  if (trace_is_wrong) by_balance = {plateau_offset(side, limit)};
  found.regions.insert(found.regions.end(), by_balance.begin(), by_balance.end());
}

void weigh_along(const SideOfStep& side, const AlongSide& along, double allowed, double tolerance,
                 StepFluxes& found) {
  const auto relative = [&](const Estimate& flux) {
    return Estimate{flux.value / along.scale, flux.uncertainty / along.scale};
  };
  const Estimate balance = relative(along.excess);
  const double least = std::abs(balance.value) - kConvictionMargin * balance.uncertainty - allowed;
  found.least = std::max(found.least, least);
  if (least > tolerance) {
    const double to_mean = side.time / side.room;
    Region region = region_beside(
        side, side.room, false,
        {side.outward * along.excess.value * to_mean, along.excess.uncertainty * to_mean});
    region.quantity = name(Component::hv, 1);
    found.regions.push_back(std::move(region));
  }
  // Where water crosses, the plateau shows the same flux.
  const Estimate trace = side.trace.m == 0
                             ? balance
                             : relative({side.trace.m * (along.velocity.value - along.exact),
                                         std::abs(side.trace.m) * along.velocity.uncertainty});
  const Estimate best = surest(trace, balance, relative(along.whole_excess), tolerance);
  found.deviation = std::max({found.deviation, found.least, std::abs(best.value)});
  found.most = std::max({found.most, found.least, std::abs(best.value) + best.uncertainty});
}

}  // namespace

StepEvidence measure_step(const Case& posed, const oracle::Solution<double>& exact, Ladder ladder,
                          double tolerance) {
  const Profile& finest = *ladder.back();
  StepEvidence step{.sides = {SideOfStep(posed, exact, -1), SideOfStep(posed, exact, 1)},
                    .has_discharge = finest.has_discharge};
  for (std::size_t k = 0; k < 2; ++k) {
    const SideOfStep& side = step.sides[k];
    step.limits[k] = side.measure(ladder);
    step.whole_balances[k] = side.balance(ladder, false);
    step.caught_discharge =
        std::max(step.caught_discharge, side.caught_shock(finest) * side.flux_size.h);
    step.ends[k] = quiet_end(side, exact, ladder);
    const State<double> truth = exact.sample(side.outward * side.room / side.time);
    step.end_error =
        std::max({step.end_error, std::abs(side.end_of(finest).h - truth.h) / side.state_size.h,
                  std::abs(side.end_of(finest).m - truth.m) / side.state_size.m});
  }
  const SideOfStep& layout = step.sides[0];
  step.discharge = limit_discharge(step.limits);
  step.spike = measure_spike(ladder, layout.step_at, step.discharge);
  step.width = width_at_step(finest, layout.step_at);
  step.layer_drift = layer_drift(layout, ladder);
  if (step.has_discharge)
    step.conservation = read_conservation(step.sides, exact, ladder, tolerance);
  return step;
}

StepFluxes weigh_fluxes(const StepEvidence& step, const std::array<double, 2>& allowed,
                        const std::array<double, 2>& for_shear, double tolerance) {
  StepFluxes found;
  for (std::size_t k = 0; k < 2; ++k) weigh_side(step, k, allowed[k], tolerance, found);
  for (std::size_t k = 0; step.along && k < 2; ++k)
    weigh_along(step.sides[k], (*step.along)[k], allowed[k] + for_shear[k], tolerance, found);
  found.shortfall = std::max(found.deviation, found.most / kWidestRange) / tolerance;
  return found;
}

}  // namespace stepwell::detail

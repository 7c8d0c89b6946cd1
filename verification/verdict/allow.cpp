// Step 2: the errors that a sound solver may show on these meshes.

#include <algorithm>
#include <cmath>

#include "stepwell/verification/verdict/accuracy.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

/// The error in h that a sound scheme may make between two cells on a slope, where it falls slowly.
double slope_error(const Comparison& compared, double from, double to) {
  const Problem& problem = compared.problem;
  const double y = problem.domain.y ? problem.domain.y->from + problem.domain.y->length() / 2 : 0;
  const auto [h, m] = compared.exact.at({to, y}).along_x();
  const auto is_between = [&](double step) { return from < step && step <= to; };
  if (h == 0 || std::ranges::any_of(problem.steps, is_between)) return 0;
  if (problem.piece && problem.piece({from, y}) != problem.piece({to, y})) return 0;
  const double drop = std::abs(problem.bed({to, y}) - problem.bed({from, y}));
  if (h < kResolvedDrops * drop) return 2 * drop;
  // An error δ in the head moves h by δ/|1 - Fr²|, and in critical flow by about sqrt(hδ).
  const double margin = std::abs(1 - m * m / (problem.physics.gravity * h * h * h));
  return margin < kNearCritical ? std::min(drop / margin, std::sqrt(h * drop)) : 0;
}

/// The cells' centres on a line. In a channel, places as far apart as its longest cell is long.
std::vector<double> stations(const Cells& cells, const Extent& channel) {
  if (cells.dimensions() == 1) return cells.x;
  double longest = 0;
  for (std::size_t j = 0; j < cells.count(); ++j)
    longest = std::max(longest, cells.box(j).x.length());
  std::vector<double> x(longest > 0 ? static_cast<std::size_t>(channel.length() / longest + 0.25)
                                    : 0);
  for (std::size_t j = 0; j < x.size(); ++j)
    x[j] = channel.from + (static_cast<double>(j) + 0.5) * longest;
  return x;
}

void allow_for_slopes(const Comparison& compared, double depth_scale, Allowance& allowed) {
  const Domain& domain = compared.problem.domain;
  const std::vector<double> x = stations(compared.finest().cells, domain.x);
  bool is_open = false;
  for (std::size_t j = 1; j < x.size(); ++j) {
    const double size = slope_error(compared, x[j - 1], x[j]) / depth_scale;
    if (size > 0 && !is_open) allowed.margins.push_back({{{x[j - 1]}, domain.y}});
    is_open = size > 0;
    if (!is_open) continue;
    Margin& last = allowed.margins.back();
    last.where.x.to = x[j];
    last.size = std::max(last.size, size);
  }
}

/// For waves that have not yet left the step.
void allow_for_slow_waves(const Comparison& compared, const StepEvidence& step,
                          Allowance& allowed) {
  const oracle::Solution<double>& waves = *compared.exact.waves;
  const bool is_flat = waves.configuration == oracle::Configuration::flat;
  // The step passes a caught shock's error on to the other side, where it may be greater.
  const double caught = is_flat ? 0 : kHeldMargin * step.caught_discharge;
  double most = 0;
  for (std::size_t k = 0; k < 2; ++k) {
    const SideOfStep& side = step.sides[k];
    const SideOfStep& other = step.sides[1 - k];
    // A slow wave on the other side also holds back the discharge to this one. Water that the step
    // should block can slop over it while a near vacuum fills.
    double held = other.transient(step.width) * other.flux_size.h;
    most = std::max(most, held);
    if (waves.configuration != oracle::Configuration::blocked)
      held = std::min(held, kHeldMargin * std::abs(waves.step_left.m));
    allowed.step_flux[k] = std::max({side.transient(step.width), other.transient(step.width),
                                     std::max(held, caught) / side.flux_size.h});
  }
  if (is_flat) return;
  const double scale = step.sides[0].state_size.m;
  const double held =
      std::max(std::min(most / scale, kDriftMargin * step.layer_drift), caught / scale);
  allowed.margins.push_back({compared.problem.domain, held});
  // The water that is held back is missing at the step itself, and moves each shock.
  for (const SideOfStep& side : step.sides) {
    for (const oracle::Wave<double>& shock : side.shocks) {
      const double x = side.step_at + shock.slowest * side.time;
      allowed.margins.push_back({{{x, x}}, held, false, side.speed * side.time});
    }
  }
}

/// Viscosity smears v over σ too. Until the water has carried that smear away from the step, it
/// passes a flux of about h [v] σ/t there.
double shear_flux(const SideOfStep& side, const AlongSide& along, double width) {
  const double smear_speed = std::sqrt((side.speed + along.shear) * width / side.time);
  const double widths_moved = along.contact / smear_speed;
  return side.flux_size.h / side.own_speed * along.shear * smear_speed / along.scale *
         std::exp(-widths_moved * widths_moved / kContactSpread);
}

}  // namespace

Floors Allowance::floors(const WindowSums& sums, double rounding) {
  const double mean = (sums.shift + sums.lag) / sums.size + rounding;
  // The one cell inside a sharp shock is off by up to half the jump, as its place has it.
  const double shock = sums.variation / sums.size;
  return {mean, mean + shock / 2, mean + shock + rounding,
          (2 * sums.jump + sums.lag) / sums.size + 2 * rounding};
}

Allowance allow(const Comparison& compared, const Measurements& measured) {
  Allowance allowed{.run_rounding = run_rounding(compared.finest())};
  if (measured.step) {
    allow_for_slow_waves(compared, *measured.step, allowed);
    for (std::size_t k = 0; measured.step->along && k < 2; ++k) {
      allowed.shear[k] =
          shear_flux(measured.step->sides[k], (*measured.step->along)[k], measured.step->width);
    }
    for (const SideOfStep& side : measured.step->sides) {
      if (side.reflected > 0)
        allowed.margins.push_back({{{side.reflection.first, side.reflection.second}},
                                   kSoundReflection * side.reflected,
                                   true});
    }
  } else if (!compared.problem.is_lake &&
             (!compared.problem.domain.y ||
              (compared.problem.turn && !is_riemann(compared.posed)))) {
    allow_for_slopes(compared, measured.scale.h, allowed);
    if (const auto& shock = measured.expansion) {
      const double half = std::ranges::max(compared.finest().cells.size) / 2;
      allowed.stair_shock = 2 * std::abs(compared.problem.bed(shock->x + half) -
                                         compared.problem.bed(shock->x - half));
    }
  }
  // A first-order scheme's viscosity, about c Δx, damps a swing of frequency ω by exp(-ω² t Δx /
  // c).
  if (const double phase = compared.problem.phase; phase > 0) {
    const double spacing =
        std::sqrt(compared.problem.domain.size()) / compared.finest().cells.per_axis();
    const double celerity = std::sqrt(compared.problem.physics.gravity * measured.scale.h);
    allowed.damping = phase * phase / compared.problem.time * spacing / celerity / kMostDamping;
  }
  return allowed;
}

}  // namespace stepwell::detail

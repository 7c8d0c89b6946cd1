#include "stepwell/verification/measures/step_side.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/verification/measures/calibration.hpp"
#include "stepwell/verification/measures/spike.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

/// The greatest depth and speed among some states.
struct Greatest {
  double depth = 0;
  double speed = 0;
  double discharge = 0;  ///< |m| + hc

  void include(const State<double>& state, double gravity) {
    depth = std::max(depth, state.h);
    speed = std::max(speed, signal_speed(state, gravity));
    discharge = std::max(discharge, discharge_size(state, gravity));
  }

  [[nodiscard]] double strength(const oracle::Wave<double>& wave) const {
    return std::max(std::abs(wave.right.h - wave.left.h),
                    std::abs(wave.right.m - wave.left.m) / speed) /
           depth;
  }
};

State<Estimate> limit_of(const std::vector<State<MeshSample>>& samples,
                         bool cancels_first_order = false) {
  const auto component = [&](MeshSample State<MeshSample>::*member) {
    std::vector<MeshSample> series(samples.size());
    std::ranges::transform(samples, series.begin(), member);
    return extrapolate(cancels_first_order && series.size() > 3 ? without_first_order(series)
                                                                : series);
  };
  return {component(&State<MeshSample>::h), component(&State<MeshSample>::m)};
}

/// A 1-fan keeps u + 2c and is sonic where u = c; a 2-fan is its mirror image.
State<double> sonic_state(const State<double>& state, int family, double gravity) {
  if (state.h <= 0) return {};
  const double direction = family == 1 ? 1 : -1;
  const double c =
      std::max(0.0, direction * state.m / state.h + 2 * std::sqrt(gravity * state.h)) / 3;
  return {c * c / gravity, direction * c * c * c / gravity};
}

State<MeshSample> plateau(const SideOfStep& side, const Profile& profile) {
  const double start = kPlateauStart * side.plateau_length;
  const double end = kPlateauEnd * side.plateau_length;
  State<double> sum;
  double covered = 0;
  double widest = 0;
  for (std::size_t j = 0; j < profile.cells(); ++j) {
    const double distance = side.outward * (profile.x[j] - side.step_at);
    const double half = profile.width[j] / 2;
    const double overlap = std::min(end, distance + half) - std::max(start, distance - half);
    if (overlap <= 0 || distance < 0) continue;
    const State<double> state =
        side.touching_fan == 0 ? profile.states[j]
                               : sonic_state(profile.states[j], side.touching_fan, side.gravity);
    sum = {sum.h + overlap * state.h, sum.m + overlap * state.m};
    covered += overlap;
    widest = std::max(widest, profile.width[j]);
  }
  const auto cells = static_cast<double>(profile.cells());
  if (covered == 0) return {{cells, 0, HUGE_VAL}, {cells, 0, HUGE_VAL}};
  const double unresolved = start < kLayerCore * widest ? HUGE_VAL : 0;
  const State<double> mean{sum.h / covered, sum.m / covered};
  return {{cells, mean.h, unresolved + profile.rounding.h + kRunRounding * mean.h},
          {cells, mean.m, unresolved + profile.rounding.m + kRunRounding * mean.h * side.speed}};
}

State<MeshSample> balance_on(const SideOfStep& side, const Profile& profile) {
  const State<double>& far = side.far;
  State<double> gain;
  double length = 0;
  for (std::size_t j = 0; j < profile.cells(); ++j) {
    if ((profile.x[j] < side.step_at) != (side.outward < 0)) continue;
    gain.h += profile.width[j] * (profile.states[j].h - far.h);
    gain.m += profile.width[j] * (profile.states[j].m - far.m);
    length += profile.width[j];
  }
  // Whatever has reached the end has been leaving, at no more than its present size times the
  // fastest speed.
  const State<double>& last = side.end_of(profile);
  const double leak = side.speed * std::abs(last.h - far.h) + std::abs(last.m - far.m);
  double noise = leak + kRunRounding * std::max(far.h, side.trace.h) * side.speed;
  // A conservative scheme holds a cell between a shock's two states. Point values have none, and
  // their sum places the shock only to half a cell.
  for (const oracle::Wave<double>& shock : side.shocks) {
    const std::size_t j = first_cell_right_of(profile, side.step_at + shock.slowest * side.time);
    if (j == 0 || j == profile.cells()) continue;
    const double jump = shock.right.h - shock.left.h;
    const bool is_whole = std::abs(profile.states[j].h - profile.states[j - 1].h - jump) <
                          kWholeJump * std::abs(jump) + 2 * profile.rounding.h;
    if (is_whole && profile.sampling == Sampling::points)
      noise += std::abs(jump) * profile.width[j] / 2 / side.time;
  }
  const State<double> outer = physical_flux(far, side.gravity);
  const auto cells = static_cast<double>(profile.cells());
  return {{cells, outer.h + side.outward * gain.h / side.time,
           noise + profile.rounding.h * length / side.time},
          {cells, outer.m + side.outward * gain.m / side.time,
           noise * side.speed + profile.rounding.m * length / side.time}};
}

}  // namespace

SideOfStep::SideOfStep(const Case& posed, const oracle::Solution<double>& exact, int direction)
    : outward(direction),
      step_at(posed.step_at.value()),
      time(posed.time.value()),
      gravity(exact.gravity),
      far(exact.sample(outward * HUGE_VAL)),
      trace(outward < 0 ? exact.step_left : exact.step_right) {
  std::vector<oracle::Wave<double>> waves;
  Greatest whole;
  whole.include(far, gravity);
  Greatest own = whole;
  for (const oracle::Wave<double>& wave : exact.waves) {
    const bool is_here = outward * wave.slowest > 0 || outward * wave.fastest > 0;
    for (const State<double>& state : {wave.left, wave.right}) {
      whole.include(state, gravity);
      if (is_here) own.include(state, gravity);
    }
    if (is_here) waves.push_back(wave);
  }
  if (whole.depth == 0) whole.include({1, 0}, gravity);  // no water at all: any scale will do
  speed = whole.speed;
  own_speed = own.depth == 0 ? speed : std::max(own.speed, kSlowSide * speed);

  double strongest = 0;
  for (const oracle::Wave<double>& wave : exact.waves)
    strongest = std::max(strongest, whole.strength(wave));
  const double weakness = exact.waves.empty() ? 1 : std::min(1.0, strongest / kWeakWaves);
  const double least = kThinSide * whole.depth * speed;
  flux_size = {weakness * std::max(own.depth * own.speed, least),
               weakness * std::max(own.depth * own.speed * own.speed, least * speed)};
  state_size = {weakness * whole.depth, weakness * whole.discharge};

  room = outward * ((outward < 0 ? posed.x_min : posed.x_max).value() - step_at);
  plateau_length = std::min(room, speed * time);
  if (trace.h > 0) slowest = std::abs(std::abs(trace.m / trace.h) - std::sqrt(gravity * trace.h));
  if (own.depth == 0) slowest = speed;
  double returned = 0;
  for (const oracle::Wave<double>& wave : waves) {
    if (whole.strength(wave) < kFaintWave * strongest) continue;
    const double tail = std::min(outward * wave.slowest, outward * wave.fastest) * time;
    const double head = std::max(outward * wave.slowest, outward * wave.fastest) * time;
    if (wave.kind == oracle::WaveKind::shock) {
      nearest_shock = std::min(nearest_shock, tail);
      shocks.push_back(wave);
    }
    slowest = std::min(slowest, std::max(tail, 0.0) / time);
    if (tail <= 0) touching_fan = wave.family;
    plateau_length = std::min(plateau_length, tail <= 0 ? head : tail);
    if (head <= room) continue;
    returned = std::max(returned, speed * time * (1 - room / head));
    reflected += whole.strength(wave) / weakness;
  }
  reflects_to_plateau = returned > (1 - kPlateauEnd) * room;
  reflection = std::minmax({step_at + outward * room, step_at + outward * (room - returned)});
}

// Viscosity smears a wave over σ = sqrt(speed Δx t). One that has moved less than a few σ stays on
// the step and drifts too slowly to extrapolate. Its speed and its strength are then both about σ/t
// over this side's own speed, and the flux that it holds is their product.
double SideOfStep::transient(double cell_width) const {
  const double smear_speed = std::sqrt(speed * cell_width / time);
  const double size = smear_speed / own_speed;
  const double widths_moved = slowest / smear_speed;
  return kTransientSize * size * size * std::exp(-widths_moved * widths_moved / kTransientSpread);
}

// A shock of speed s that stands still leaves the flux off by s[U].
double SideOfStep::caught_shock(const Profile& profile) const {
  double error = 0;
  for (const oracle::Wave<double>& shock : shocks) {
    const double distance = std::abs(shock.slowest) * time;
    const std::size_t beyond = first_cell_right_of(profile, step_at + outward * distance / 2);
    const std::size_t halfway =
        std::min(outward < 0 && beyond > 0 ? beyond - 1 : beyond, profile.cells() - 1);
    const double ahead = outward < 0 ? shock.left.h : shock.right.h;
    const double jump = std::abs(shock.right.h - shock.left.h);
    if (distance > kCaughtCells * profile.width[halfway] ||
        std::abs(profile.states[halfway].h - ahead) > jump / 2)
      continue;
    error = std::max({error, distance / time * jump / flux_size.h,
                      distance / time * std::abs(shock.right.m - shock.left.m) / flux_size.m});
  }
  return error;
}

State<Estimate> SideOfStep::balance(Ladder ladder, bool cancels_first_order) const {
  std::vector<State<MeshSample>> balances;
  for (const Profile* profile : ladder) balances.push_back(balance_on(*this, *profile));
  return limit_of(balances, cancels_first_order);
}

SideLimit SideOfStep::measure(Ladder ladder) const {
  std::vector<State<MeshSample>> traces;
  std::vector<State<MeshSample>> fluxes;
  for (const Profile* profile : ladder) {
    const auto [h, m] = traces.emplace_back(plateau(*this, *profile));
    // |∂F/∂h| <= speed² and |∂F/∂m| <= 2 speed, for the momentum flux F.
    fluxes.push_back({m,
                      {m.cells, physical_flux<double>({h.value, m.value}, gravity).m,
                       speed * (speed * h.noise + 2 * m.noise)}});
  }
  // A mesh twice as fine is the same run carried on twice as long, so cancelling the first order
  // leaves the mean flux over the run's second half, free of its start.
  return {limit_of(traces), touching_fan != 0, limit_of(fluxes), balance(ladder, true)};
}

}  // namespace stepwell::detail

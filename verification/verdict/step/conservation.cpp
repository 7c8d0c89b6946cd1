// What conservation alone says of a Riemann problem's profiles, whatever their limit.

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "stepwell/verification/measures/calibration.hpp"
#include "stepwell/verification/measures/spike.hpp"
#include "stepwell/verification/verdict/step/evidence.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

/// One cell's two sides of a law: `content` should be `flow` times some factor.
struct Balance {
  double width;
  double content;
  double flow;
};

struct Fit {
  double factor = 1;
  double misfit = std::numeric_limits<double>::infinity();  ///< in L1, as a share of the flow's
  double start = 0;  ///< the error that the run's start can make
};

/// By least squares.
Fit fit_factor(const std::vector<Balance>& cells) {
  double product = 0;
  double square = 0;
  double total = 0;
  double peak = 0;
  for (const auto& [width, content, flow] : cells) {
    product += width * content * flow;
    square += width * flow * flow;
    total += width * std::abs(flow);
    peak = std::max(peak, std::abs(flow));
  }
  if (!(square > 0)) return {};
  double misfit = 0;
  for (const auto& [width, content, flow] : cells) {
    misfit += width * std::abs(content - flow * product / square);
  }
  return {product / square, misfit / total, kStartCells * cells.back().width * peak / total};
}

/// Over the problem's own: the time by mass, the time by momentum, and g by momentum.
enum Factor : std::size_t { by_mass, by_momentum, of_gravity, kFactors };

std::array<Fit, kFactors> read_side(const SideOfStep& side, const Profile& profile) {
  const int outward = side.outward;
  const double step_at = side.step_at;
  const double time = outward * side.time;
  const auto inward = [&](std::size_t k) { return outward < 0 ? k : profile.cells() - 1 - k; };
  const auto advection = [](const State<double>& state) { return physical_flux(state, 0.0).m; };
  const State<double> end = profile.states[inward(0)];
  std::array<std::vector<Balance>, kFactors> laws;
  State<double> beyond;
  // The cells beside the step hold the start of the run, which does not depend on x/t.
  for (std::size_t k = 0; k + kStartCells < profile.cells(); ++k) {
    if (outward * (profile.x[inward(k + kStartCells)] - step_at) <= 0) break;
    const State<double>& state = profile.states[inward(k)];
    const double width = profile.width[inward(k)];
    const double reach = std::abs(profile.x[inward(k)] - step_at) + width / 2;
    const State<double> content{beyond.h + reach * (state.h - end.h),
                                beyond.m + reach * (state.m - end.m)};
    const double carried = time * (advection(state) - advection(end));
    const double pushed = time * side.gravity * (state.h * state.h - end.h * end.h) / 2;
    laws[by_mass].push_back({width, content.h, time * (state.m - end.m)});
    laws[by_momentum].push_back({width, content.m, carried + pushed});
    laws[of_gravity].push_back({width, content.m - carried, pushed});
    beyond = {beyond.h + width * (state.h - end.h), beyond.m + width * (state.m - end.m)};
  }
  return {fit_factor(laws[by_mass]), fit_factor(laws[by_momentum]), fit_factor(laws[of_gravity])};
}

/// A law that holds has a misfit that vanishes with the cells, so all that is left of it is doubt.
Estimate limit_of(const std::vector<Fit>& fits, Ladder ladder, double tolerance) {
  const Fit& finest = fits.back();
  if (fits.size() < 3) return {finest.factor, 2 * finest.misfit + finest.start};
  const auto limit = [&](double Fit::*part) {
    std::vector<MeshSample> samples;
    for (std::size_t k = 0; k < fits.size(); ++k) {
      samples.push_back({static_cast<double>(ladder[k]->cells()), fits[k].*part});
    }
    return extrapolate(samples);
  };
  const Estimate factor = limit(&Fit::factor);
  const double last_change = std::abs(finest.factor - fits[fits.size() - 2].factor);
  return {factor.value,
          tolerance + kDisagreement * (std::max(factor.uncertainty, 0.5 * last_change) +
                                       std::abs(limit(&Fit::misfit).value))};
}

bool is_off(const Estimate& factor) { return std::abs(factor.value - 1) > factor.uncertainty; }

/// The factor that all agree on, if it is surely not 1.
std::optional<double> agreed(const std::vector<Estimate>& factors) {
  const Estimate best = std::ranges::min(factors, {}, &Estimate::uncertainty);
  const auto agrees = [&](const Estimate& one) {
    return std::abs(one.value - best.value) <= one.uncertainty + best.uncertainty;
  };
  if (!is_off(best) || best.value <= 0 || !std::ranges::all_of(factors, agrees)) return {};
  return best.value;
}

}  // namespace

Conservation read_conservation(const std::array<SideOfStep, 2>& sides,
                               const oracle::Solution<double>& exact, Ladder ladder,
                               double tolerance) {
  ladder = ladder.last(std::min(ladder.size(), kTrendMeshes));
  const SideOfStep& layout = sides[0];
  double speed = 0;
  for (const State<double>& state : ladder.back()->states)
    speed = std::max(speed, signal_speed(state, exact.gravity));
  const double smear =
      std::sqrt(speed * layout.time * width_at_step(*ladder.back(), layout.step_at));
  std::array<std::vector<Estimate>, kFactors> factors;
  for (const SideOfStep& side : sides) {
    // Waves that stay near the step, or that only a wrong limit has, need not depend on x/t alone.
    // Those that have left the domain leave nothing to read.
    const auto has_left = [&](const oracle::Wave<double>& wave) {
      const auto [tail, head] =
          std::minmax({side.outward * wave.slowest, side.outward * wave.fastest});
      return head * side.time > kLeastTravel * smear && tail * side.time < side.room;
    };
    if (std::ranges::none_of(exact.waves, has_left)) continue;
    std::array<std::vector<Fit>, kFactors> fits;
    for (const Profile* profile : ladder) {
      const std::array<Fit, kFactors> read = read_side(side, *profile);
      for (std::size_t k = 0; k < kFactors; ++k) fits[k].push_back(read[k]);
    }
    for (std::size_t k = 0; k < kFactors; ++k) {
      factors[k].push_back(limit_of(fits[k], ladder, tolerance));
    }
  }
  Conservation found;
  if (factors[by_mass].empty()) return found;
  // A scheme that loses mass or momentum also upsets these factors, but not all alike.
  std::vector<Estimate> times = factors[by_mass];
  times.insert(times.end(), factors[by_momentum].begin(), factors[by_momentum].end());
  const auto time = agreed(times);
  if (time && std::abs(*time - 1) > kTimeTolerances * tolerance && agreed(factors[by_mass]) &&
      agreed(factors[by_momentum])) {
    // A violent start can delay the waves by dozens of cells, which only more meshes would show.
    const double doubt = std::ranges::min(times, {}, &Estimate::uncertainty).uncertainty;
    if (ladder.size() > 2 || std::abs(*time - 1) > std::max(kLeastTimeAlone, kGrossTime * doubt))
      found.time = *time * layout.time;
  }
  const auto gravity = agreed(factors[of_gravity]);
  // One plateau alone would fit some g, whatever were wrong with its momentum.
  if (gravity && factors[of_gravity].size() == 2 &&
      std::ranges::none_of(factors[by_mass], is_off) &&
      std::ranges::all_of(factors[of_gravity], is_off)) {
    found.gravity = *gravity * layout.gravity;
  }
  return found;
}

}  // namespace stepwell::detail

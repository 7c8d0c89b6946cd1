#include "stepwell/verification/verdict/step/causes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace stepwell::detail {
namespace {

using Cause = std::optional<std::string>;

const char* end_name(int outward) { return outward < 0 ? "left" : "right"; }

/// An end that no signal from the step can have come near. It must hold the problem's own state.
struct QuietEnd {
  State<double> exact;
  State<double> found;
  double offset = 0;         ///< the greater of h's and m's, as a share of the scale
  bool is_entering = false;  ///< it is what a wave from that end would leave behind
};

std::optional<QuietEnd> quiet_end(const Symptoms& symptoms, const Profile& profile, int outward) {
  const double step_at = symptoms.posed.step_at.value();
  const double time = symptoms.posed.time.value();
  const State<double> far =
      symptoms.exact.sample(outward * std::numeric_limits<double>::infinity());
  // A wrong limit may send a wave where the exact solution has none, or onto a dry bed.
  double fastest =
      far.h > 0 ? outward * far.m / far.h + std::sqrt(symptoms.exact.gravity * far.h) : 0;
  for (const oracle::Wave<double>& wave : symptoms.exact.waves) {
    fastest = std::max({fastest, outward * wave.slowest, outward * wave.fastest});
  }
  const State<double>& scale = symptoms.yardstick.scale;
  const auto offset = [&](const State<double>& state) {
    return std::max((std::abs(state.h - far.h) - profile.rounding.h) / scale.h,
                    (std::abs(state.m - far.m) - profile.rounding.m) / scale.m);
  };
  // A smeared wave reaches less than a quarter ahead of itself on any mesh that allows a verdict.
  const auto is_quiet = [&](std::size_t j) {
    return 0.8 * outward * (profile.x[j] - step_at) > std::max(fastest, 0.0) * time;
  };
  const std::size_t last = outward < 0 ? 0 : profile.cells() - 1;
  if (!is_quiet(last)) return std::nullopt;
  QuietEnd end{far, profile.states[last], offset(profile.states[last])};
  for (std::size_t j = 0; j < profile.cells(); ++j) {
    end.is_entering |= is_quiet(j) && offset(profile.states[j]) < end.offset / 10;
  }
  // A wave that comes in keeps the Riemann invariant that goes out, which a mistyped h or u does
  // not.
  if (far.h > 0 && end.found.h > 0) {
    const double by_flow = end.found.m / end.found.h - far.m / far.h;
    const double by_depth = 2 * outward * std::sqrt(symptoms.exact.gravity) *
                            (std::sqrt(end.found.h) - std::sqrt(far.h));
    end.is_entering |= std::abs(by_flow + by_depth) < std::abs(by_flow - by_depth) / 5;
  }
  return end;
}

Cause entering_waves(const Symptoms& symptoms) {
  const auto gain = [&](int outward) {
    const auto end = quiet_end(symptoms, *symptoms.ladder.back(), outward);
    return end ? end->found.h - end->exact.h : 0;
  };
  if (std::abs(gain(1) - gain(-1)) < std::abs(gain(1)) / 100) return std::nullopt;  // rain
  for (const int outward : {-1, 1}) {
    const auto end = quiet_end(symptoms, *symptoms.ladder.back(), outward);
    if (!end || !end->is_entering || end->offset < 10 * symptoms.tolerance) continue;
    return fmt::format(
        "waves enter at the {} end, which holds h = {:.6g}, m = {:.6g} in place of h = {:.6g}, "
        "m = {:.6g}; see the solver's boundary condition",
        end_name(outward), end->found.h, end->found.m, end->exact.h, end->exact.m);
  }
  return std::nullopt;
}

Cause other_gravity(const Symptoms& symptoms) {
  if (!symptoms.conservation.gravity) return std::nullopt;
  return fmt::format("a different g: momentum balances with g = {:.4g}, but --gravity is {}",
                     *symptoms.conservation.gravity, symptoms.posed.problem.gravity.text());
}

Cause expansion_shock(const Symptoms& symptoms) { return expansion_cause(symptoms.domain); }

Cause wetting_and_drying(const Symptoms& symptoms) {
  return wetting_cause(symptoms.yardstick, symptoms.domain, symptoms.evidence.regions);
}

/// Rain, a leak or friction acts even where no wave has come.
Cause source_everywhere(const Symptoms& symptoms) {
  const State<double>& scale = symptoms.yardstick.scale;
  for (const int outward : {-1, 1}) {
    const auto end = quiet_end(symptoms, *symptoms.ladder.back(), outward);
    if (!end || end->exact.h == 0 || end->offset < 10 * symptoms.tolerance) continue;
    const bool by_mass = std::abs(end->found.h - end->exact.h) > 5 * symptoms.tolerance * scale.h;
    return fmt::format(
        "{} is made or lost even where no wave has come: {} = {:.6g} at the {} end, not {:.6g}; "
        "look for {}",
        by_mass ? "mass" : "momentum", by_mass ? 'h' : 'm', by_mass ? end->found.h : end->found.m,
        end_name(outward), by_mass ? end->exact.h : end->exact.m,
        by_mass ? "rain or infiltration" : "friction or a slope");
  }
  return std::nullopt;
}

Cause lost_totals(const Symptoms& symptoms) {
  const Yardstick& exact = symptoms.yardstick;
  const Profile& finest = *symptoms.ladder.back();
  // Whatever has reached an end has changed the flux through it.
  const auto is_untouched = [&](std::size_t cell) {
    const State<double> far = exact.mean(finest.x[cell], finest.x[cell]);
    return std::abs(finest.states[cell].h - far.h) < symptoms.tolerance * exact.scale.h &&
           std::abs(finest.states[cell].m - far.m) < symptoms.tolerance * exact.scale.m;
  };
  if (!is_untouched(0) || !is_untouched(finest.cells() - 1)) return std::nullopt;
  const auto is_off = [&](const Estimate& total, double scale) {
    return std::abs(total.value) >
           4 * total.uncertainty + symptoms.tolerance * scale * (exact.x_max - exact.x_min) / 4;
  };
  const auto& [mass, momentum] = symptoms.domain.surplus;
  if (is_off(mass, exact.scale.h)) {
    return fmt::format("mass is made or lost: the domain's total is off by {:+.3g}", mass.value);
  }
  // A step's thrust changes the momentum, so there the total shows nothing.
  if (symptoms.exact.configuration == oracle::Configuration::flat &&
      is_off(momentum, exact.scale.m)) {
    return fmt::format(
        "momentum is made or lost: the domain's total is off by {:+.3g}; look for friction, a "
        "wrong flux, or an update that is not conservative",
        momentum.value);
  }
  return std::nullopt;
}

/// Slow flow over a step keeps its head, near enough, whichever relation a scheme obeys. So the two
/// states beside the step give its height.
Cause other_bed(const Symptoms& symptoms) {
  const SideLimit& left = symptoms.evidence.left;
  const SideLimit& right = symptoms.evidence.right;
  const double h_left = left.trace.h.value;
  const double h_right = right.trace.h.value;
  const double depth = std::max(h_left, h_right);
  const double doubt = left.trace.h.uncertainty + right.trace.h.uncertainty;
  if (!symptoms.ladder.back()->has_discharge || left.from_fan || right.from_fan ||
      !(doubt < 0.01 * depth) || std::min(h_left, h_right) < kThinDepth * depth) {
    return std::nullopt;
  }
  const auto head = [&](const SideLimit& side) {
    const double u = side.trace.m.value / side.trace.h.value;
    return side.trace.h.value + u * u / (2 * symptoms.exact.gravity);
  };
  // In a jump, or in supercritical flow, a scheme's own layer can lose any head.
  if (head(left) > 1.25 * h_left || head(right) > 1.25 * h_right) return std::nullopt;
  const oracle::ExactProblem& riemann = symptoms.posed.problem;
  const double stated = riemann.right.b.value() - riemann.left.b.value();
  const double shown = head(left) - head(right);
  // A sudden widening loses up to the velocity head, and a scheme's source term a part of the step.
  const double loss = head(left) - h_left + head(right) - h_right;
  // A spike marks a scheme whose viscosity, and not its bed, drives water over the step.
  const double driven = 2 * std::abs(symptoms.evidence.spike.value) /
                        std::sqrt(symptoms.exact.gravity * std::min(h_left, h_right));
  if (std::abs(shown - stated) <
      2 * (loss + doubt) + driven + 0.1 * std::abs(stated) + 0.002 * depth) {
    return std::nullopt;
  }
  return fmt::format(
      "a bed other than the problem's: the states beside the step fit a rise of about {:.2g}, not "
      "{:.4g}; see b=, and the solver's bed source",
      shown, stated);
}

}  // namespace

Cause contradiction(const Symptoms& symptoms) {
  if (entering_waves(symptoms)) return std::nullopt;
  constexpr double kGross = 0.01;
  const Profile& finest = *symptoms.ladder.back();
  const std::array ends{quiet_end(symptoms, finest, -1), quiet_end(symptoms, finest, 1)};
  // Nobody mistypes both states, each by a little. Rain, a leak or friction does that.
  const bool is_source = std::ranges::all_of(ends, [&](const auto& end) {
    return end && end->offset > symptoms.tolerance && end->offset < 10 * kGross;
  });
  for (const int outward : {-1, 1}) {
    const auto& end = ends[outward < 0 ? 0 : 1];
    if (is_source || !end || end->offset <= kGross) continue;
    // A state that was typed is the same on every mesh, and one that was computed is not.
    const Profile& other = *symptoms.ladder[std::max<std::size_t>(symptoms.ladder.size(), 2) - 2];
    const State<double>& twin = outward < 0 ? other.states.front() : other.states.back();
    if (std::abs(twin.h - end->found.h) > 1e-6 * symptoms.yardstick.scale.h + 2 * other.rounding.h)
      continue;
    return fmt::format(
        "the {0} end contradicts the problem: it holds h = {1:.6g}, m = {2:.6g} where no wave has "
        "reached h = {3:.6g}, m = {4:.6g}; see --{0}, --time and --columns, and then the solver's "
        "boundary and friction",
        end_name(outward), end->found.h, end->found.m, end->exact.h, end->exact.m);
  }
  if (!symptoms.conservation.time || source_everywhere(symptoms)) return std::nullopt;
  return fmt::format(
      "the time contradicts the problem: the waves have run until about t = {:.{}g}, but --time is "
      "{}",
      *symptoms.conservation.time, symptoms.ladder.size() < 3 ? 2 : 4, symptoms.posed.time.text());
}

Cause likely_cause(const Symptoms& symptoms, bool is_proven) {
  if (symptoms.evidence.regions.empty()) return std::nullopt;
  if (!is_proven && symptoms.domain.expansion) return expansion_shock(symptoms);
  if (!is_proven) return symptoms.ladder.size() > 3 ? wetting_and_drying(symptoms) : std::nullopt;
  // A fault upsets the totals too, so the causes that show more directly come first.
  for (const auto diagnose : {entering_waves, source_everywhere, expansion_shock,
                              wetting_and_drying, other_gravity, lost_totals, other_bed}) {
    if (Cause cause = diagnose(symptoms)) return cause;
  }
  return std::nullopt;
}

}  // namespace stepwell::detail

// The water at the ends of a Riemann problem, which no wave from the step has reached.

#include <algorithm>
#include <cmath>

#include "stepwell/verification/measures/calibration.hpp"
#include "stepwell/verification/verdict/step/evidence.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

const QuietEnd* first_end(const StepEvidence& step, const auto& is_wanted) {
  for (const std::optional<QuietEnd>& end : step.ends) {
    if (end && is_wanted(*end)) return &*end;
  }
  return nullptr;
}

}  // namespace

std::optional<QuietEnd> quiet_end(const SideOfStep& side, const oracle::Solution<double>& exact,
                                  Ladder ladder) {
  const Profile& profile = *ladder.back();
  const State<double>& far = side.far;
  const int outward = side.outward;
  // A wrong limit may send a wave where the exact solution has none, or onto a dry bed.
  double fastest =
      far.h > 0 ? std::max(0.0, outward * far.m / far.h + std::sqrt(side.gravity * far.h)) : 0;
  for (const oracle::Wave<double>& wave : exact.waves)
    fastest = std::max({fastest, outward * wave.slowest, outward * wave.fastest});
  const auto offset = [&](const State<double>& state) {
    return std::max((std::abs(state.h - far.h) - profile.rounding.h) / side.state_size.h,
                    (std::abs(state.m - far.m) - profile.rounding.m) / side.state_size.m);
  };
  const auto is_quiet = [&](std::size_t j) {
    return kQuietShare * outward * (profile.x[j] - side.step_at) > fastest * side.time;
  };
  if (!is_quiet(outward < 0 ? 0 : profile.cells() - 1)) return std::nullopt;
  const State<double>& found = side.end_of(profile);
  QuietEnd end{outward < 0 ? "left" : "right", far, found, offset(found)};
  for (std::size_t j = 0; j < profile.cells(); ++j)
    end.is_entering |= is_quiet(j) && offset(profile.states[j]) < kUnreached * end.offset;
  // A wave that comes in keeps the Riemann invariant that goes out. A mistyped h or u does not.
  if (far.h > 0 && found.h > 0) {
    const double by_flow = found.m / found.h - far.m / far.h;
    const double by_depth =
        2 * outward * std::sqrt(side.gravity) * (std::sqrt(found.h) - std::sqrt(far.h));
    end.is_entering |= std::abs(by_flow + by_depth) < kKeptInvariant * std::abs(by_flow - by_depth);
  }
  const Profile& other = *ladder[std::max<std::size_t>(ladder.size(), 2) - 2];
  end.repeats = std::abs(side.end_of(other).h - found.h) <=
                kSameState * side.state_size.h + 2 * other.rounding.h;
  return end;
}

const QuietEnd* entering_end(const StepEvidence& step, double tolerance) {
  const auto gain = [&](std::size_t k) {
    return step.ends[k] ? step.ends[k]->found.h - step.ends[k]->exact.h : 0;
  };
  if (std::abs(gain(1) - gain(0)) < kEvenRain * std::abs(gain(1))) return nullptr;
  return first_end(step, [&](const QuietEnd& end) {
    return end.is_entering && end.offset >= kClearTolerances * tolerance;
  });
}

const QuietEnd* changed_end(const StepEvidence& step, double tolerance) {
  return first_end(step, [&](const QuietEnd& end) {
    return end.exact.h > 0 && end.offset >= kClearTolerances * tolerance;
  });
}

const QuietEnd* mistyped_end(const StepEvidence& step, double tolerance) {
  // Nobody mistypes both states, each by a little. Rain, a leak or friction does that.
  const bool is_source = std::ranges::all_of(step.ends, [&](const auto& end) {
    return end && end->offset > tolerance && end->offset < kSmallSource;
  });
  if (is_source || entering_end(step, tolerance) != nullptr) return nullptr;
  return first_end(step, [](const QuietEnd& end) { return end.offset > kMistyped && end.repeats; });
}

}  // namespace stepwell::detail

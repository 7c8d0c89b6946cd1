// Steps, where a scheme's own layer may hold such a jump, are left out.

#include <algorithm>
#include <cmath>

#include "stepwell/verification/verdict/steps.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

struct Rise {
  double size = 0;
  std::size_t cell = 0;
};

/// The greatest rise of u - c or u + c through zero, over c. It may hold one cell inside it.
Rise sonic_rise(const Problem& problem, double depth_scale, const Profile& profile) {
  const double gravity = problem.physics.gravity;
  Rise greatest;
  for (std::size_t j = 1; j + 1 < profile.cells(); ++j) {
    const State<double>& left = profile.states[j - 1];
    const State<double>& right = profile.states[j + 1];
    const auto is_near = [&](double step) {
      return std::abs(profile.x[j] - step) < kLayerCells * profile.width[j];
    };
    if (std::min(left.h, right.h) < kThinDepth * depth_scale / 4 ||
        std::ranges::any_of(problem.steps, is_near))
      continue;
    const double c_left = std::sqrt(gravity * left.h);
    const double c_right = std::sqrt(gravity * right.h);
    for (const int family : {-1, 1}) {
      const double before = left.m / left.h + family * c_left;
      const double after = right.m / right.h + family * c_right;
      const double size = (after - before) / c_left;
      if (before < 0 && after > 0 && size > greatest.size) greatest = {size, j};
    }
  }
  return greatest;
}

double depth_error(const ExactSolution& exact, const Profile& profile, std::size_t j) {
  return profile.states[j].h - exact.mean(profile.x[j], profile.x[j]).h;
}

/// From the jump leftwards, until the error has halved.
Region beside(const ExactSolution& exact, const Profile& profile, std::size_t cell, double share) {
  const std::size_t last = cell - 1;
  const double peak = depth_error(exact, profile, last);
  std::size_t first = last;
  double sum = peak;
  while (first > 0 && depth_error(exact, profile, first - 1) / peak > 1 / kSameOffset)
    sum += depth_error(exact, profile, --first);
  const double mean = sum / static_cast<double>(cell - first);
  // The jump may go on changing as it has.
  return {profile.x[first] - profile.width[first] / 2,
          profile.x[cell],
          "h",
          {mean, std::abs(mean) * (kRiseDoubt + std::abs(1 - share))}};
}

}  // namespace

std::optional<ExpansionShock> expansion_shock(const Comparison& compared, double depth_scale,
                                              Ladder ladder) {
  const Profile& finest = *ladder.back();
  const Rise rise = sonic_rise(compared.problem, depth_scale, finest);
  if (rise.size < kLeastRise) return std::nullopt;
  const double x = finest.x[rise.cell];
  double share = 1;
  for (const Profile* coarse : ladder.last(3).first(2)) {
    const Rise earlier = sonic_rise(compared.problem, depth_scale, *coarse);
    if (earlier.size == 0 ||
        std::abs(x - coarse->x[earlier.cell]) > 2 * coarse->width[earlier.cell])
      return std::nullopt;
    share = std::min(share, rise.size / earlier.size);
  }
  return ExpansionShock{std::abs(x) < finest.width[rise.cell] ? 0 : x,
                        beside(compared.exact, finest, rise.cell, share), share};
}

}  // namespace stepwell::detail

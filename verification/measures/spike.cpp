#include "stepwell/verification/measures/spike.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace stepwell {
namespace {

Estimate limit_of(Ladder ladder, const std::function<double(const Profile&)>& measure) {
  std::vector<MeshSample> samples;
  for (const Profile* profile : ladder) {
    samples.push_back(
        {static_cast<double>(profile->cells()), measure(*profile), profile->rounding.m});
  }
  return extrapolate(samples);
}

}  // namespace

std::size_t first_cell_right_of(const Profile& profile, double step_at) {
  return static_cast<std::size_t>(std::ranges::lower_bound(profile.x, step_at) - profile.x.begin());
}

Estimate measure_spike(Ladder ladder, double step_at, const Estimate& discharge) {
  const Estimate tip = limit_of(ladder, [&](const Profile& profile) {
    const std::size_t right = first_cell_right_of(profile, step_at);
    return (profile.states[right - 1].m + profile.states[right].m) / 2;
  });
  return {tip.value - discharge.value, tip.uncertainty + discharge.uncertainty};
}

Estimate measure_peak(Ladder ladder, double step_at, double discharge, bool standing_jump) {
  return limit_of(ladder, [&](const Profile& profile) {
    const std::size_t right = first_cell_right_of(profile, step_at);
    std::vector<double> departures;
    for (std::size_t j = std::max<std::size_t>(right, 2) - 2;
         j < std::min(right + 2, profile.cells()); ++j) {
      departures.push_back(std::abs(profile.states[j].m - discharge));
    }
    std::ranges::sort(departures, std::greater{});
    return departures[standing_jump ? 1 : 0];
  });
}

double width_at_step(const Profile& profile, double step_at) {
  return profile.width[first_cell_right_of(profile, step_at)];
}

}  // namespace stepwell

#include "stepwell/verification/profiles/precision.hpp"

#include <algorithm>
#include <cmath>

namespace stepwell {

double epsilon_of(const Values& depths) {
  constexpr double kSingle = std::numeric_limits<float>::epsilon();
  constexpr double kDouble = std::numeric_limits<double>::epsilon();
  const double deepest = std::ranges::max(depths.of_cell);
  if (depths.rounding > kSingle / 12 * deepest) return kSingle;
  bool varies = false;
  for (const double h : depths.of_cell) {
    if (h < deepest / 2 || h > std::numeric_limits<float>::max()) continue;
    if (std::abs(h - static_cast<float>(h)) > depths.rounding + kDouble * h) return kDouble;
    varies |= h != deepest;
  }
  return varies ? kSingle : kDouble;
}

double epsilon_of(const Profile& profile) { return epsilon_of(field_of(profile)[Component::h]); }

}  // namespace stepwell

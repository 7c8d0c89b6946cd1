#include "stepwell/verification/problems/side_signals.hpp"

#include <cmath>

namespace stepwell {
namespace {

/// A stretch of one side. Signals have spread from each of its points to a radius, which is linear
/// along it.
struct SignalSource {
  bool runs_along_x;
  double level;  ///< the side's other coordinate
  double from;
  double to;
  double radius;  ///< at `from`
  double growth;  ///< of the radius, for each unit of length
  double lean;    ///< the tangent of the angle from the side's normal at which signals come first
  double reach;   ///< the greatest radius

  [[nodiscard]] bool reaches(const Position& place) const {
    const double away = std::abs((runs_along_x ? place.y : place.x) - level);
    if (away > reach) return false;
    const double foot = runs_along_x ? place.x : place.y;
    // The distance less the radius is convex along the side, so this is where it is least.
    const double best = std::abs(growth) < 1 ? foot + lean * away : growth > 0 ? to : from;
    const double source = best < from ? from : best > to ? to : best;
    const double spread = radius + growth * (source - from);
    return away * away + (source - foot) * (source - foot) <= spread * spread;
  }
};

}  // namespace

std::function<bool(Position)> beyond_side_signals(const Domain& domain, const Turn& turn,
                                                  const Disturbance& disturbance, double time) {
  if (turn.normal.x == 0 || turn.normal.y == 0) return {};
  // The radius by the place on the line: whole where the flow starts disturbed, and 0 where the
  // disturbance has only just come.
  const double whole = disturbance.signal * time;
  const std::array places{disturbance.start.from + disturbance.slowest * time,
                          disturbance.start.from, disturbance.start.to,
                          disturbance.start.to + disturbance.fastest * time};
  const std::array radii{0.0, whole, whole, 0.0};
  std::vector<SignalSource> sources;
  for (const bool runs_along_x : {true, false}) {
    const Extent side = runs_along_x ? domain.x : *domain.y;
    const Extent levels = runs_along_x ? *domain.y : domain.x;
    const double rate = runs_along_x ? turn.normal.x : turn.normal.y;
    for (const double level : {levels.from, levels.to}) {
      const double first =
          turn.along(runs_along_x ? Position(side.from, level) : Position(level, side.from));
      for (std::size_t k = 0; k + 1 < places.size(); ++k) {
        const double a = side.from + (places[k] - first) / rate;
        const double b = side.from + (places[k + 1] - first) / rate;
        const double from = std::max(std::min(a, b), side.from);
        const double to = std::min(std::max(a, b), side.to);
        if (from > to) continue;
        const double growth = a == b ? 0 : (radii[k + 1] - radii[k]) / (b - a);
        const double radius = a == b ? whole : radii[k] + growth * (from - a);
        const double lean = std::abs(growth) < 1 ? growth / std::sqrt(1 - growth * growth) : 0;
        sources.push_back({runs_along_x, level, from, to, radius, growth, lean,
                           std::max(radius, radius + growth * (to - from))});
      }
    }
  }
  if (sources.empty()) return {};
  return [sources](Position place) {
    for (const SignalSource& source : sources) {  // NOLINT(readability-use-anyofallof): -Og
      if (source.reaches(place)) return false;
    }
    return true;
  };
}

}  // namespace stepwell

#include "stepwell/oracle/plane/polygon.hpp"

#include "stepwell/oracle/detail/gauss_mean.hpp"

namespace stepwell::oracle::detail {
namespace {

/// The shares of the way from `from` along `edge` between which it is inside the unit circle.
std::pair<double, double> inside_circle(const Point& from, const Point& edge) {
  const double square = dot(edge, edge);
  const double nearest = -dot(from, edge) / square;
  const double room = square - cross(from, edge) * cross(from, edge);
  const double half = room > 0 ? std::sqrt(room) / square : 0;
  return {std::clamp(nearest - half, 0.0, 1.0), std::clamp(nearest + half, 0.0, 1.0)};
}

}  // namespace

double signed_area(Polygon polygon) {
  double twice = 0;
  for (std::size_t k = 2; k < polygon.size(); ++k)
    twice += cross(polygon[k - 1] - polygon[0], polygon[k] - polygon[0]);
  return twice / 2;
}

Box box_of(Polygon polygon) {
  Box box{polygon[0], polygon[0]};
  for (const Point& corner : polygon) {
    box = {{std::min(box.low.x, corner.x), std::min(box.low.y, corner.y)},
           {std::max(box.high.x, corner.x), std::max(box.high.y, corner.y)}};
  }
  return box;
}

std::vector<Point> clipped(Polygon polygon, const Point& normal, double least) {
  std::vector<Point> kept;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Point& from = polygon[k];
    const Point& to = polygon[(k + 1) % polygon.size()];
    const double before = dot(normal, from) - least;
    const double after = dot(normal, to) - least;
    if (before >= 0) kept.push_back(from);
    if ((before >= 0) != (after >= 0))
      kept.push_back(from + (to - from) * (before / (before - after)));
  }
  return kept;
}

std::vector<Point> clipped(Polygon polygon, const Box& box) {
  const std::vector<Point> strip =
      clipped(clipped(polygon, {1, 0}, box.low.x), {-1, 0}, -box.high.x);
  return clipped(clipped(strip, {0, 1}, box.low.y), {0, -1}, -box.high.y);
}

bool Dome::covers(Polygon polygon) const {
  return std::ranges::all_of(polygon, [&](const Point& corner) {
    return dot(corner - centre, corner - centre) <= radius * radius;
  });
}

// By the divergence theorem, with z = (place - centre)/radius and d = 1 - |z|². The moment z d is
// the gradient of -d²/4. The volume d is the divergence of -z d²/(4|z|²), which vanishes at the
// shore, so that nothing cancels in a small cell there. That has a pole at the centre, so a cell
// that comes near it, and is thus large, takes z (1 + d)/4, continued outside as z/(4|z|²).
Dome::Integral Dome::over(Polygon polygon) const {
  const auto [low, high] = box_of(polygon);
  const Point gap =
      Point{std::clamp(centre.x, low.x, high.x), std::clamp(centre.y, low.y, high.y)} - centre;
  if (dot(gap, gap) >= radius * radius) return {};
  if (covers(polygon)) {
    const Sum sum = smooth_integral<3>(polygon, [&](const Point& place) {
      const Point offset = place - centre;
      return Sum{1, offset.x, offset.y} * (1 - dot(offset, offset) / (radius * radius));
    });
    return {sum.h, {sum.mx, sum.my}};
  }
  const bool nears_centre = 4 * dot(gap, gap) < radius * radius;
  Integral sum;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Point from = (polygon[k] - centre) * (1 / radius);
    const Point edge = (polygon[(k + 1) % polygon.size()] - polygon[k]) * (1 / radius);
    if (dot(edge, edge) == 0) continue;
    const auto [enters, leaves] = inside_circle(from, edge);
    const auto depth = [&](double share) {
      return 1 - dot(from + edge * share, from + edge * share);
    };
    const auto wet_integral = [&, first = enters, last = leaves](const auto& of_depth) {
      if (first >= last) return 0.0;
      return gauss_mean([&](double share) { return of_depth(depth(share)); }, first, last) *
             (last - first);
    };
    const auto angle = [&](double first, double last) {
      return std::atan2(cross(from, edge) * (last - first),
                        dot(from + edge * first, from + edge * last));
    };
    sum.moment = sum.moment + Point{-edge.y, edge.x} * wet_integral([](double d) { return d * d; });
    sum.volume += nears_centre
                      ? cross(from, edge) * wet_integral([](double d) { return 1 + d; }) +
                            angle(0, enters) + angle(leaves, 1)
                      : cross(from, edge) * wet_integral([](double d) { return d * d / (d - 1); });
  }
  // Where no edge is wet, the angles sum to round-off or to a whole turn.
  if (nears_centre && std::abs(sum.volume) < 16 * std::numeric_limits<double>::epsilon()) return {};
  return {sum.volume * radius * radius / 4, sum.moment * (radius * radius * radius / 4)};
}

}  // namespace stepwell::oracle::detail

// Flows that vary along one direction only.

#include <algorithm>
#include <limits>

#include "stepwell/oracle/detail/enclose.hpp"
#include "stepwell/oracle/detail/gauss_mean.hpp"
#include "stepwell/oracle/plane/family.hpp"
#include "stepwell/oracle/plane/polygon.hpp"

namespace stepwell::oracle::detail {
namespace {

/// At multiples of 30 and 45 degrees it is a surd, so that a point on the dam is proven to be.
Interval cosine_of_degrees(const mpq_class& degrees) {
  const mpq_class turns = abs(degrees) / 360;
  mpq_class angle = 360 * (turns - mpz_class(turns));
  if (angle > 180) angle = 360 - angle;
  if (angle > 90) return -cosine_of_degrees(180 - angle);
  for (const auto& [special, quarters] : {std::pair{0, 4}, {30, 3}, {45, 2}, {60, 1}, {90, 0}}) {
    if (angle == special) return sqrt(Interval(quarters)) / 2;
  }
  return cos(Interval::pi() * Interval(mpq_class(angle / 180)));
}

/// A flow along a line, by the distance from the origin. Its mx is along the line.
template <class Function>
struct Line {
  Function at;
  std::vector<double> edges;  ///< in order; between them it is smooth
  std::vector<double> steps;  ///< of the bed
  bool is_cubic = false;      ///< between edges; and constant there if it is equal at two places
};

/// The chord of a polygon at x is linear in x between corners. This is it, from `from` to `to`.
std::pair<double, double> chords(Polygon polygon, double from, double to) {
  std::pair<double, double> sum;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Point& start = polygon[k];
    const Point& end = polygon[(k + 1) % polygon.size()];
    if (std::min(start.x, end.x) > from || std::max(start.x, end.x) < to) continue;
    const auto height = [&](double x) {
      const double y = start.y + (end.y - start.y) * ((x - start.x) / (end.x - start.x));
      return end.x < start.x ? y : -y;
    };
    sum = {sum.first + height(from), sum.second + height(to)};
  }
  return sum;
}

template <class Function>
class TurnedFlow final : public PlaneFlow {
 public:
  TurnedFlow(const Axis& axis, Line<Function> line) : axis_(axis), line_(std::move(line)) {
    std::ranges::sort(line_.edges);
  }

  [[nodiscard]] Sum at(const Point& place) const override {
    return turned(line_.at(distance(place)), axis_.normal);
  }

  [[nodiscard]] int piece(const Point& place) const override {
    return static_cast<int>(std::ranges::upper_bound(line_.steps, distance(place)) -
                            line_.steps.begin());
  }

  /// The integral along the line of the flow times the cell's chord, cut at corners and edges.
  [[nodiscard]] Sum mean(Polygon polygon) const override {
    thread_local std::vector<Point> cell;
    thread_local std::vector<double> cuts;
    cell.clear();
    cuts.clear();
    for (const Point& corner : polygon) {
      cell.push_back(
          {dot(axis_.normal, corner - polygon[0]), cross(axis_.normal, corner - polygon[0])});
      cuts.push_back(cell.back().x);
    }
    const double base = dot(axis_.normal, polygon[0] - axis_.origin);
    const auto [low, high] = std::ranges::minmax(cuts);
    for (const double edge : line_.edges) {
      if (low < edge - base && edge - base < high) cuts.push_back(edge - base);
    }
    if (line_.is_cubic && cuts.size() == cell.size()) {
      const Sum first = line_.at(base + std::lerp(low, high, 0.25));
      if (size_of(first - line_.at(base + std::lerp(low, high, 0.75))) == 0)
        return turned(first, axis_.normal);
    }
    std::ranges::sort(cuts);
    Sum sum;
    double area = 0;
    for (std::size_t k = 1; k < cuts.size(); ++k) {
      const double length = cuts[k] - cuts[k - 1];
      if (length == 0) continue;
      const std::pair<double, double> chord = chords(cell, cuts[k - 1], cuts[k]);
      sum += length_mean([&](double share) {
               return line_.at(base + (cuts[k - 1] + share * length)) *
                      (chord.first + share * (chord.second - chord.first));
             }) *
             length;
      area += length * (chord.first + chord.second) / 2;
    }
    return turned(sum / area, axis_.normal);
  }

 private:
  /// A row of centres on an oblique dam must not fall to either side by their round-off.
  [[nodiscard]] double distance(const Point& place) const {
    const double along = dot(axis_.normal, place - axis_.origin);
    if (axis_.normal.x == 0 || axis_.normal.y == 0) return along;
    constexpr double round_off = 2 * std::numeric_limits<double>::epsilon();
    const double size = std::abs(place.x) + std::abs(place.y) + std::abs(axis_.origin.x) +
                        std::abs(axis_.origin.y) + axis_.extent;
    return std::abs(along) < round_off * size ? 0 : along;
  }

  [[nodiscard]] Sum length_mean(const auto& function) const {
    if (!line_.is_cubic) return gauss_mean(function, 0, 1);
    Sum sum;
    for_gauss_points<3>([&](double share, double weight) { sum += function(share) * weight; });
    return sum;
  }

  Axis axis_;
  Line<Function> line_;
};

template <class Function>
std::shared_ptr<const PlaneFlow> turned_flow(const Axis& axis, Function at,
                                             std::vector<double> edges, std::vector<double> steps,
                                             bool is_cubic) {
  return std::make_shared<TurnedFlow<Function>>(
      axis, Line<Function>{std::move(at), std::move(edges), std::move(steps), is_cubic});
}

std::vector<double> dam_steps(const RiemannProblem<double>& data) {
  return data.bed_left == data.bed_right ? std::vector<double>{} : std::vector<double>{0};
}

}  // namespace

Vector<Interval> enclose_normal(const Heading& heading) {
  if (!heading.normal) {
    const mpq_class angle = to_rational(heading.angle);
    return {cosine_of_degrees(angle), cosine_of_degrees(angle - 90)};
  }
  const Interval p(heading.normal->first);
  const Interval q(heading.normal->second);
  const Interval length = sqrt(p * p + q * q);
  return {p / length, q / length};
}

Vector<Interval> enclose_origin(const Heading& heading) {
  return enclose(Vector<mpq_class>{to_rational(heading.pivot),
                                   (to_rational(heading.y_min) + to_rational(heading.y_max)) / 2});
}

Axis axis_of(const Heading& heading) {
  const Attempt attempt({});
  return {as<double>(enclose_origin(heading)), as<double>(enclose_normal(heading)),
          heading.y_max.value() - heading.y_min.value()};
}

std::optional<double> contact_speed(const Solution<double>& waves) {
  if (waves.state_before(0).h == 0 || waves.state_before(waves.waves.size()).h == 0) return {};
  // Water crosses the waves on its left rightwards, and those on its right leftwards.
  std::size_t next = 0;
  for (; next < waves.waves.size(); ++next) {
    const Wave<double>& wave = waves.waves[next];
    if (wave.left.m - wave.slowest * wave.left.h <= 0) break;
  }
  const State<double>& state = waves.state_before(next);
  if (state.h == 0) return {};
  return state.m / state.h;
}

std::shared_ptr<const PlaneFlow> turned_start(const Axis& axis, const RiemannProblem<double>& data,
                                              double v_left, double v_right) {
  const Sum left{data.left.h, data.left.m, data.left.h * v_left, data.bed_left};
  const Sum right{data.right.h, data.right.m, data.right.h * v_right, data.bed_right};
  return turned_flow(
      axis, [=](double distance) { return distance < 0 ? left : right; }, {0}, dam_steps(data),
      true);
}

std::shared_ptr<const PlaneFlow> turned_waves(const Axis& axis, const RiemannProblem<double>& data,
                                              double v_left, double v_right,
                                              const Solution<double>& waves, double time) {
  std::vector<double> edges{0};
  for (const Wave<double>& wave : waves.waves)
    edges.insert(edges.end(), {wave.slowest * time, wave.fastest * time});
  if (const auto contact = contact_speed(waves)) edges.push_back(*contact * time);
  const auto at = [=](double distance) {
    const double speed = distance / time;
    const auto [h, m] = waves.sample(speed);
    // m - speed h is the water that has crossed this ray, so its sign tells the side it came from.
    return Sum{h, m, h * (m - speed * h > 0 ? v_left : v_right),
               distance < 0 ? data.bed_left : data.bed_right};
  };
  return turned_flow(axis, at, edges, dam_steps(data), true);
}

std::shared_ptr<const PlaneFlow> turned_benchmark(const Axis& axis, const BenchmarkSolution& line,
                                                  double time) {
  const auto from_origin = [&](std::vector<double> places) {
    for (double& place : places) place -= axis.origin.x;
    return places;
  };
  const auto at = [=, origin = axis.origin.x](double distance) {
    const auto [h, m] = line.state(origin + distance, time);
    return Sum{h, m, 0, line.bed(origin + distance)};
  };
  return turned_flow(axis, at, from_origin(line.edges(time)), from_origin(line.facts().bed_steps),
                     false);
}

}  // namespace stepwell::oracle::detail

#include "stepwell/oracle/plane/proven_points.hpp"

#include <algorithm>
#include <memory>

#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/detail/digits.hpp"
#include "stepwell/oracle/detail/enclose.hpp"
#include "stepwell/oracle/detail/family.hpp"
#include "stepwell/oracle/detail/snapshot.hpp"
#include "stepwell/oracle/detail/start_waves.hpp"

namespace stepwell::oracle::detail {
namespace {

Interval enclosed(const Decimal& number) { return Interval(to_rational(number)); }

/// Lays a flow in the plane that is given by the distance from the pivot.
ProvenFlow laid(const Heading& heading, std::function<PlaneState<Interval>(const Interval&)> line) {
  return [line = std::move(line), origin = enclose_origin(heading),
          normal = enclose_normal(heading)](const Vector<Interval>& place) {
    return turned(line((place.x - origin.x) * normal.x + (place.y - origin.y) * normal.y), normal);
  };
}

class ProvenDam {
 public:
  explicit ProvenDam(const Dam& dam)
      : is_start_(dam.time.value() == 0),
        is_sheared_(to_rational(dam.v_left) != to_rational(dam.v_right)),
        waves_(is_start_ ? start_as_waves(enclose(dam.problem))
                         : enclose_solutions(enclose(dam.problem)).at(dam.solution)),
        time_(is_start_ ? Interval(1) : enclosed(dam.time)),
        v_left_(enclosed(dam.v_left)),
        v_right_(enclosed(dam.v_right)),
        bed_left_(enclosed(dam.problem.left.b)),
        bed_right_(enclosed(dam.problem.right.b)) {}

  PlaneState<Interval> operator()(const Interval& distance) const {
    const bool is_left = decide(distance, "the dam passes through a point") == Sign::negative;
    const Interval speed = distance / time_;
    const auto [h, m] = sample(speed);
    // m - speed h is the water that has crossed this ray, so its sign tells the side it came from.
    const bool began_left =
        is_start_ || !is_sheared_
            ? is_left
            : decide(m - speed * h, "the contact passes through a point") == Sign::positive;
    return {h, m, h * (began_left ? v_left_ : v_right_), is_left ? bed_left_ : bed_right_};
  }

  [[nodiscard]] PlaneState<Interval> mean(const Interval& from, const Interval& to) const {
    const Interval slow = from / time_;
    const Interval fast = to / time_;
    const auto [h, m] = piecewise_mean(
        waves_, slow, fast, [&](const Interval& speed) { return clamped(speed, slow, fast); });
    const Interval dam = clamped(Interval{}, from, to);
    return {h, m, Interval{}, (bed_left_ * (dam - from) + bed_right_ * (to - dam)) / (to - from)};
  }

 private:
  [[nodiscard]] State<Interval> sample(const Interval& speed) const {
    const auto is_before = [&](const Interval& edge) {
      return decide(speed - edge, "the edge of a wave passes through a point") == Sign::negative;
    };
    for (const Wave<Interval>& wave : waves_.waves) {
      if (is_before(wave.slowest)) return wave.left;
      if (wave.kind == WaveKind::rarefaction && is_before(wave.fastest))
        return state_in_fan(wave, speed, waves_.gravity);
    }
    return waves_.state_before(waves_.waves.size());
  }

  bool is_start_;
  bool is_sheared_;
  Solution<Interval> waves_;
  Interval time_;
  Interval v_left_;
  Interval v_right_;
  Interval bed_left_;
  Interval bed_right_;
};

}  // namespace

ProvenPoints::ProvenPoints(std::function<Formulas()> solve, std::vector<Effort> efforts, int digits)
    : solve_(std::move(solve)), efforts_(std::move(efforts)), digits_(digits) {
  validate_digits(digits);
  solving_effort_ = with_rising_effort(efforts_, [&] {
    formulas_.emplace(efforts_.front().bits, solve_());
    keep_unproven();
    return Attempt::current().effort();
  });
}

ProvenPoints::ProvenPoints(const PlaneBenchmark& plane, int digits)
    : ProvenPoints([plane] { return Formulas{enclose_plane(plane).proven}; },
                   efforts_for(plane, digits), digits) {}

ProvenPoints::ProvenPoints(const Benchmark& benchmark, const Heading& heading, int digits)
    : ProvenPoints(
          [benchmark, heading] {
            SolvedBenchmark solved = solve_benchmark(benchmark);
            const Interval time = enclosed(benchmark.time);
            const auto water =
                std::make_shared<Snapshot<State<Interval>>>(std::move(solved.water.proven), time);
            const auto bed =
                std::make_shared<Snapshot<Interval>>(std::move(solved.bed.proven), time);
            const auto at = [=, pivot = enclosed(heading.pivot)](const Interval& distance) {
              const auto [h, m] = water->at(pivot + distance);
              return PlaneState<Interval>{h, m, Interval{}, bed->at(pivot + distance)};
            };
            const auto mean = [=](const Interval& from, const Interval& to) {
              const auto [h, m] = water->mean(from, to, to - from);
              return PlaneState<Interval>{h, m, Interval{}, bed->mean(from, to, to - from)};
            };
            return Formulas{laid(heading, at), mean};
          },
          efforts_for(benchmark, digits), digits) {}

ProvenPoints::ProvenPoints(const Dam& dam, const Heading& heading, int digits)
    : ProvenPoints(
          [dam, heading] {
            const ProvenDam flow(dam);
            return Formulas{laid(heading, flow), [flow, pivot = enclosed(heading.pivot)](
                                                     const Interval& from, const Interval& to) {
                              return flow.mean(from - pivot, to - pivot);
                            }};
          },
          efforts_for(dam.problem, digits,
                      {dam.v_left, dam.v_right, dam.time, heading.pivot, heading.y_min,
                       heading.y_max, heading.angle}),
          digits) {}

/// A near tie in the regime may need more effort than the current attempt's, but then only the
/// solving pays for it.
const ProvenPoints::Formulas& ProvenPoints::formulas() {
  const Effort effort = Attempt::current().effort();
  if (const auto known = formulas_.find(effort.bits); known != formulas_.end())
    return known->second;
  const Attempt solving(effort.bits < solving_effort_.bits ? solving_effort_ : effort);
  return formulas_.emplace(effort.bits, solve_()).first->second;
}

void ProvenPoints::keep_unproven() {
  for (const std::string& tie : Attempt::current().unproven()) {
    if (std::ranges::find(unproven_, tie) == unproven_.end()) unproven_.push_back(tie);
  }
}

PlaneState<std::string> ProvenPoints::prove(
    const std::function<PlaneState<Interval>(const Formulas&)>& value) {
  const auto text = [&](const Interval& x) { return to_decimal(x, digits_, TrailingZeros::drop); };
  return with_rising_effort(efforts_, [&] {
    const auto [h, mx, my, b] = value(formulas());
    PlaneState<std::string> printed{text(h), text(mx), text(my), text(b)};
    keep_unproven();
    return printed;
  });
}

PlaneState<std::string> ProvenPoints::at(const Vector<mpq_class>& place) {
  return prove([&](const Formulas& flow) { return flow.at(enclose(place)); });
}

PlaneState<std::string> ProvenPoints::mean(const mpq_class& from, const mpq_class& to) {
  return prove([&](const Formulas& flow) { return flow.mean(Interval(from), Interval(to)); });
}

std::string ProvenPoints::print(const mpq_class& number) {
  const Attempt attempt(efforts_.front());
  return to_decimal(Interval(number), digits_, TrailingZeros::drop);
}

}  // namespace stepwell::oracle::detail

// Thacker's two oscillations in the bowl b = depth (r²/radius² - 1). In both the water is a dome
// whose velocity is linear in space. With ω = sqrt(2 g depth)/radius:
//
//   planar: the dome keeps its shape, and its middle circles at amplitude (cos ωt, sin ωt).
//   radial: it stays in the middle, with the height s depth and the radius radius/sqrt(s), where
//           s = sqrt(1 - A²)/D and D = 1 - A cos 2ωt. Its velocity is (X, Y) ω A sin(2ωt)/D.

#include <fmt/core.h>

#include <numbers>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/plane/family.hpp"
#include "stepwell/oracle/plane/polygon.hpp"

namespace stepwell::oracle::detail {
namespace {

template <class Real>
struct BowlFlow {
  Vector<Real> centre;
  Real depth;
  Real curvature;       ///< 1/radius²
  Vector<Real> middle;  ///< of the dome
  Real squeeze;         ///< s
  Vector<Real> velocity{};
  Real spreading{};  ///< the velocity for each unit of distance from the middle

  [[nodiscard]] Real bed(const Vector<Real>& place) const {
    const Vector<Real> z{place.x - centre.x, place.y - centre.y};
    return depth * ((z.x * z.x + z.y * z.y) * curvature - 1);
  }

  PlaneState<Real> operator()(const Vector<Real>& place) const {
    const Vector<Real> z{place.x - middle.x, place.y - middle.y};
    const Real h = depth * squeeze * (Real(1) - (z.x * z.x + z.y * z.y) * curvature * squeeze);
    if (decide(h, "the shore passes through a point") != Sign::positive) return {.b = bed(place)};
    return {h, h * (velocity.x + spreading * z.x), h * (velocity.y + spreading * z.y), bed(place)};
  }
};

class QuickBowl final : public PlaneFlow {
 public:
  explicit QuickBowl(const BowlFlow<Interval>& exact)
      : flow_{as<double>(exact.centre),   as<double>(exact.depth),   as<double>(exact.curvature),
              as<double>(exact.middle),   as<double>(exact.squeeze), as<double>(exact.velocity),
              as<double>(exact.spreading)},
        dome_{flow_.middle, 1 / std::sqrt(flow_.curvature * flow_.squeeze)} {}

  [[nodiscard]] Sum at(const Point& place) const override { return flow_(place); }

  [[nodiscard]] Sum mean(Polygon cell) const override {
    const double area = signed_area(cell);
    const Sum bed =
        smooth_integral<2>(cell, [&](const Point& place) { return Sum{.b = flow_.bed(place)}; });
    const auto [volume, moment] = dome_.over(cell);
    if (volume / area <= 0) return bed / area;
    const Point momentum = flow_.velocity * volume + moment * flow_.spreading;
    return (bed + Sum{volume, momentum.x, momentum.y} * (flow_.depth * flow_.squeeze)) / area;
  }

 private:
  BowlFlow<double> flow_;
  Dome dome_;
};

BowlFlow<Interval> still_bowl(const PlaneInputs& inputs) {
  const mpq_class radius = inputs.positive("radius");
  return {enclose(inputs.centre()), Interval(inputs.positive("depth")),
          Interval(mpq_class(1 / (radius * radius))), enclose(inputs.centre()), Interval(1)};
}

Interval bowl_frequency(const PlaneInputs& inputs) {
  return sqrt(Interval(mpq_class(2 * inputs.gravity() * inputs.number("depth")))) /
         Interval(inputs.number("radius"));
}

Interval phase_at(const PlaneInputs& inputs, const Interval& frequency) {
  Interval phase = frequency * Interval(inputs.time());
  if (!surely_less(upper(phase) - lower(phase), Interval::power_of_two(-64)))
    throw NeedsPrecision("the time holds too many periods");
  return phase;
}

void require_inside_walls(const PlaneInputs& inputs, const mpq_class& reach_squared) {
  const mpq_class room = inputs.clearance(inputs.centre());
  if (room > 0 && room * room >= reach_squared) return;
  throw InputError(
      fmt::format("domain: the shore swings out to {:.6g} from the bowl's centre at ({}, {}), and "
                  "would reach a "
                  "wall; widen the domain, or lower the amplitude",
                  std::sqrt(reach_squared.get_d()), inputs.decimal("centre_x")->text(),
                  inputs.decimal("centre_y")->text()));
}

SolvedPlane solved_bowl(const PlaneInputs& inputs, const BowlFlow<Interval>& flow,
                        const Interval& phase, const std::string& motion) {
  const bool still = inputs.number("amplitude") == 0;
  std::string regime = still ? "at rest, partly dry" : motion + ", with a moving shore";
  // Users give such a time to four digits or so, which no affordable mesh tells from the true one.
  constexpr double nearly_whole = 1e-3;
  const double periods = as<double>(phase) / (2 * std::numbers::pi);
  if (const double whole = std::round(periods);
      !still && whole >= 1 && std::abs(periods - whole) < nearly_whole) {
    regime += fmt::format("; after {} whole period{}, a solver that does nothing is exact", whole,
                          whole == 1 ? "" : "s");
  }
  return {{{.regime = regime,
            .walls = true,
            .steady = still,
            .lake_at_rest = still,
            .phase = still ? 0 : as<double>(phase)},
           std::make_shared<QuickBowl>(flow)},
          flow};
}

SolvedPlane solve_planar(const PlaneInputs& inputs) {
  BowlFlow<Interval> flow = still_bowl(inputs);
  const mpq_class reach = inputs.number("radius") + abs(inputs.number("amplitude"));
  require_inside_walls(inputs, reach * reach);
  const Interval frequency = bowl_frequency(inputs);
  const Interval phase = phase_at(inputs, frequency);
  const Interval amplitude(inputs.number("amplitude"));
  const Vector<Interval> shift{amplitude * cos(phase), amplitude * sin(phase)};
  flow.middle = {flow.centre.x + shift.x, flow.centre.y + shift.y};
  flow.velocity = {-(frequency * shift.y), frequency * shift.x};
  return solved_bowl(inputs, flow, phase, "circling");
}

SolvedPlane solve_radial(const PlaneInputs& inputs) {
  BowlFlow<Interval> flow = still_bowl(inputs);
  const mpq_class first = 1 + inputs.number("amplitude") / inputs.number("depth");  // s at t = 0
  inputs.require(first > 0, "amplitude", "exceed minus the depth, or there would be no water");
  const mpq_class radius = inputs.number("radius");
  require_inside_walls(inputs, radius * radius * std::max<mpq_class>(first, 1 / first));
  const Interval frequency = bowl_frequency(inputs);
  const Interval phase = phase_at(inputs, frequency * 2);
  const Interval a(mpq_class((first * first - 1) / (first * first + 1)));
  const Interval d = Interval(1) - a * cos(phase);
  flow.squeeze = Interval(mpq_class(2 * first / (first * first + 1))) / d;
  flow.spreading = frequency * a * sin(phase) / d;
  return solved_bowl(inputs, flow, phase, "rising and falling");
}

BenchmarkFamily bowl_family(std::string_view name, std::string_view summary,
                            const BenchmarkParameter& amplitude) {
  return {name,
          summary,
          "Thacker (1981), with the data of Delestre et al., SWASHES (2013)",
          {{"depth", "greatest depth of the water at rest", "0.1"},
           {"radius", "radius of the water at rest", "1"},
           {"centre_x", "x of the bowl's lowest point", "2"},
           {"centre_y", "y of the bowl's lowest point", "2"},
           amplitude}};
}

}  // namespace

PlaneFamily thacker_planar_family() {
  return {bowl_family("thacker-planar", "water circling in a paraboloid, with a plane surface",
                      {"amplitude", "how far right of the centre the water starts", "0.5"}),
          solve_planar};
}

PlaneFamily thacker_radial_family() {
  return {bowl_family("thacker-radial", "water rising and falling in a paraboloid",
                      {"amplitude", "how far above its rest the centre starts", "0.025"}),
          solve_radial};
}

}  // namespace stepwell::oracle::detail

// A simple wave driven into still water of celerity c0, on a flat bed. At the inlet, at the time s,
// h = depth + amplitude sin⁴(π s/period) and u = 2 (c - c0). Both then keep their values at the
// distance (3c - 2c0)(t - s) from it.

#include <fmt/core.h>

#include <optional>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/polynomial_bed.hpp"
#include "stepwell/oracle/detail/quadrature.hpp"
#include "stepwell/oracle/detail/root.hpp"

namespace stepwell::oracle::detail {
namespace {

template <class Real>
struct Inlet {
  Real position;
  Real gravity;
  Real depth;
  Real celerity;
  Real amplitude;
  Real period;
  Real frequency;  ///< π/period
  long direction;

  template <class To>
  [[nodiscard]] Inlet<To> rounded() const {
    return {as<To>(position),  as<To>(gravity), as<To>(depth),     as<To>(celerity),
            as<To>(amplitude), as<To>(period),  as<To>(frequency), direction};
  }

  /// What leaves the inlet at one time. Velocities count inwards.
  struct Signal {
    Real h;
    Real u;
    Real speed;       ///< u + c
    Real quickening;  ///< its derivative in that time
  };

  [[nodiscard]] Signal signal(const Real& s) const {
    const Real angle = larger(s, Real{}) * frequency;
    const Real sine = sin(angle);
    const Real cubed = amplitude * sine * sine * sine;
    const Real h = depth + cubed * sine;
    const Real c = sqrt(gravity * h);
    const Real u = gravity * cubed * sine * 2 / (c + celerity);
    return {h, u, u + c, gravity * cubed * cos(angle) * frequency * 6 / c};
  }

  /// When the signal left that is this far in at the time t.
  [[nodiscard]] Real departure(const Real& distance, const Real& t) const {
    // The unknown is s + period, which keeps the root well inside a positive bracket.
    const auto excess = [&](const Real& late) -> Sloped<Real> {
      const Real age = t + period - late;
      const Signal sent = signal(late - period);
      return {distance - sent.speed * age, sent.speed - sent.quickening * age};
    };
    return find_root(excess, Real{}, Real(t + period * 2), Real(t + period - distance / celerity)) -
           period;
  }

  /// Whether signals that left between two times are proven not to have crossed by the time t.
  [[nodiscard]] bool keeps_order(const Real& from, const Real& to, const Real& t,
                                 int halvings) const {
    const Real s = hull(from, to);
    const Signal sent = signal(s);
    const Sign spread = sign_of(Real(sent.speed - sent.quickening * (t - s)));
    if (spread != Sign::unknown || halvings == 0) return spread == Sign::positive;
    const Real middle = midpoint(s);
    return keeps_order(from, middle, t, halvings - 1) && keeps_order(middle, to, t, halvings - 1);
  }
};

template <class Real>
class Tide : public WaterField<Real> {
 public:
  explicit Tide(const Inlet<Interval>& inlet)
      : WaterField<Real>({inlet.position}), inlet_(inlet.rounded<Real>()) {}

  [[nodiscard]] State<Real> at(std::size_t part, const Real& x, const Real& t) const override {
    if (is_still(part, t)) return {inlet_.depth, Real{}};
    const auto sent = inlet_.signal(departure(x, t));
    return {sent.h, sent.h * sent.u * inlet_.direction + Real{}};
  }

 protected:
  [[nodiscard]] bool is_still(std::size_t part, const Real& t) const {
    return (part == 0) != (inlet_.direction > 0) || sign_of(t) == Sign::zero;
  }
  [[nodiscard]] Real departure(const Real& x, const Real& t) const {
    return inlet_.departure((x - inlet_.position) * inlet_.direction, t);
  }
  [[nodiscard]] Real travel(const Real& t) const override {
    return inlet_.celerity * t * inlet_.direction;
  }

  Inlet<Real> inlet_;
};

class ProvenTide final : public Tide<Interval> {
 public:
  using Tide::Tide;

  // Between two signals lies what passed the inlet between them, and what each has overtaken.
  State<Interval> integral(std::size_t part, const Interval& from, const Interval& to,
                           const Interval& t) override {
    if (is_still(part, t)) return {inlet_.depth * (to - from), {}};
    if (!mass_) prepare(t);
    const bool rightward = inlet_.direction > 0;
    const Interval early = clamped(departure(rightward ? to : from, t), Interval{}, t);
    const Interval late = clamped(departure(rightward ? from : to, t), Interval{}, t);
    const auto overtaken = [&](const Interval& s) -> State<Interval> {
      const Inlet<Interval>::Signal sent = inlet_.signal(s);
      const Interval swept = sent.h * (t - s);
      const Interval c = sent.speed - sent.u;
      return {swept * c, swept * c * (sent.u - c / 2)};
    };
    const State<Interval> ahead = overtaken(early);
    const State<Interval> behind = overtaken(late);
    return {mass_->between(early, late) + ahead.h - behind.h,
            (momentum_->between(early, late) + ahead.m - behind.m) * inlet_.direction};
  }

 private:
  void prepare(const Interval& t) {
    const auto flux = [&](bool of_momentum) {
      return [&inlet = inlet_, of_momentum](const Series& s) {
        const Series sine = sin(s * inlet.frequency);
        const Series square = sine * sine;
        const Series h = square * square * inlet.amplitude + inlet.depth;
        const Series u = (sqrt(h * inlet.gravity) + -inlet.celerity) * Interval(2);
        return h * (of_momentum ? u * u + h * (inlet.gravity / 2) : u);
      };
    };
    mass_.emplace(flux(false), Interval{}, t, inlet_.depth * inlet_.celerity);
    momentum_.emplace(flux(true), Interval{}, t);
  }

  std::optional<Quadrature> mass_;
  std::optional<Quadrature> momentum_;
};

/// For the message only: the proof is `keeps_order`.
double breaking_time(const Inlet<double>& inlet) {
  constexpr int samples = 10000;
  double earliest = HUGE_VAL;
  for (int i = 0; i < samples; ++i) {
    const double s = inlet.period * i / samples;
    const auto sent = inlet.signal(s);
    if (sent.quickening > 0) earliest = std::min(earliest, s + sent.speed / sent.quickening);
  }
  return earliest;
}

SolvedBenchmark solve_tide(const Inputs& inputs) {
  const long direction = inputs.direction();
  const mpq_class depth = inputs.positive("depth");
  const mpq_class amplitude = inputs.nonzero("amplitude");
  inputs.require(9 * amplitude > -5 * depth && amplitude < 3 * depth, "amplitude",
                 "lie between -5/9 and 3 times the depth, or the inlet would turn supercritical");
  const mpq_class period = inputs.positive("period");
  const Inlet<Interval> inlet{Interval(direction > 0 ? inputs.x_min() : inputs.x_max()),
                              Interval(inputs.gravity()),
                              Interval(depth),
                              sqrt(Interval(mpq_class(inputs.gravity() * depth))),
                              Interval(amplitude),
                              Interval(period),
                              Interval::pi() / Interval(period),
                              direction};
  // Later periods repeat the first, with less time to steepen. The halvings prove any time that is
  // more than about 1e-6 of itself short of the breaking.
  constexpr int halvings = 24;
  const Interval time(inputs.time());
  if (!inlet.keeps_order({}, smaller(time, inlet.period), time, halvings)) {
    throw InputError(
        fmt::format("time: the wave breaks at t = {:.5g}, and this solution ends there; got {}",
                    breaking_time(inlet.rounded<double>()), inputs.benchmark().time.text()));
  }
  const bool leaves =
      surely_less(Interval(mpq_class(inputs.x_max() - inputs.x_min())), inlet.celerity * time);
  BenchmarkFacts facts{
      .regime = leaves ? "smooth, leaving through the open end" : "smooth, driven from one end",
      .left = {.h = inputs.decimal("depth"), .varies = true},
      .highest_order = leaves ? 1.0 : 2.0};
  if (direction < 0) std::swap(facts.left, facts.right);
  return {facts, BothPaths<WaterField>::of<Tide<double>, ProvenTide>(inlet),
          field_of(single_piece(inputs, {0}))};
}

}  // namespace

Family tide_family() {
  return {{"tide",
           "a smooth wave driven into still water by the depth at one end, before it breaks",
           "classical: the method of characteristics",
           {{"depth", "depth of the still water", "1"},
            {"amplitude", "greatest rise of the water at the inlet", "0.1"},
            {"period", "time in which it rises and falls back", "10"},
            {"direction", "1 for an inlet on the left, -1 on the right", "1"}}},
          solve_tide};
}

}  // namespace stepwell::oracle::detail

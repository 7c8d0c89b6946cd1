// With the discharge q = |m| growing by the rain R, the head H = h + q²/(2gh²) and the friction
// slope S = k q/(g h),
//
//   b(s) = H(outlet) - H(s) + length ∫ from s to 1/2 of (S + q R/(g h²)),
//
// plus, above a jump, the head that is lost in it.

#include "stepwell/oracle/detail/flume.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/forcing.hpp"
#include "stepwell/oracle/detail/gauss_mean.hpp"
#include "stepwell/oracle/detail/quadrature.hpp"

namespace stepwell::oracle::detail {
namespace {

template <class Real>
Real inverse_square(const Real& x) {
  return Real(1) / (x * x);
}
Series inverse_square(const Series& x) { return inverse_power(x, 6); }
double over_thirds(double x, long thirds) { return std::pow(x, static_cast<double>(-thirds) / 3); }
Series over_thirds(const Series& x, long thirds) { return inverse_power(x, thirds); }

template <class Real>
struct Flume {
  std::array<Shape<Real>, 2> reaches;
  Real scale;
  Real meeting;
  Real middle;
  Real length;              ///< negative for flow to the left
  Polynomial<Real> volume;  ///< q, by s
  Real kinetic;             ///< 1/(2g)
  Real friction;            ///< |length| factor/g
  Real rain;                ///< |length| R/g
  Resistance law;

  template <class To>
  [[nodiscard]] Flume<To> rounded() const {
    const auto all = [](const Polynomial<Real>& exact) {
      Polynomial<To> near;
      for (const Real& term : exact) near.push_back(as<To>(term));
      return near;
    };
    const auto reach = [&](const Shape<Real>& exact) {
      Shape<To> near{{}, all(exact.polynomial)};
      for (const auto& [curve, amplitude, rate, centre] : exact.terms)
        near.terms.push_back({curve, as<To>(amplitude), as<To>(rate), as<To>(centre)});
      return near;
    };
    return {{reach(reaches[0]), reach(reaches[1])},
            as<To>(scale),
            as<To>(meeting),
            as<To>(middle),
            as<To>(length),
            all(volume),
            as<To>(kinetic),
            as<To>(friction),
            as<To>(rain),
            law};
  }

  [[nodiscard]] bool rightward() const { return sign_of(length) == Sign::positive; }
  [[nodiscard]] std::size_t reach_of(std::size_t part) const {
    return rightward() ? part : 1 - part;
  }
  [[nodiscard]] Real start(std::size_t reach) const { return reach == 0 ? Real(-1) / 2 : meeting; }
  [[nodiscard]] Real end(std::size_t reach) const { return reach == 0 ? meeting : Real(1) / 2; }
  [[nodiscard]] Real edge() const { return middle + length * meeting; }
  [[nodiscard]] Real along(const Real& x) const { return (x - middle) / length; }
  /// A range of x as one of s, in the order of the flow.
  [[nodiscard]] std::pair<Real, Real> along(const Real& from, const Real& to) const {
    return {along(rightward() ? from : to), along(rightward() ? to : from)};
  }
  [[nodiscard]] Real discharge(const Real& s) const {
    return evaluate(volume, s) * (rightward() ? 1L : -1L);
  }

  template <class Number>
  [[nodiscard]] Number shape(std::size_t reach, const Number& s) const {
    Number sum = evaluate(reaches[reach].polynomial, Number(s + -meeting));
    for (const auto& [curve, amplitude, rate, centre] : reaches[reach].terms) {
      const Number z = curve == Curve::bell ? s * s * -rate : (s + -centre) * rate;
      sum = sum + (curve == Curve::tanh   ? tanh(z)
                   : curve == Curve::sine ? sin(z)
                                          : exp(z)) *
                      amplitude;
    }
    return sum;
  }
  template <class Number>
  [[nodiscard]] Number depth(std::size_t reach, const Number& s) const {
    return (shape(reach, s) + Real(1)) * scale;
  }
  template <class Number>
  [[nodiscard]] Number head(const Number& s, const Number& h) const {
    const Number q = evaluate(volume, s);
    return h + inverse_square(h) * (q * q * kinetic);
  }
  [[nodiscard]] Real head_at(std::size_t reach, const Real& s) const {
    return head(s, depth(reach, s));
  }

  [[nodiscard]] bool loses_head() const {
    return sign_of(friction) != Sign::zero || sign_of(rain) != Sign::zero;
  }
  /// The integrand of the bed.
  template <class Number>
  [[nodiscard]] Number loss(const Number& s, const Number& h) const {
    const Number q = evaluate(volume, s);
    const Number rubbed = over_thirds(h, law.thirds + 3 + 3 * law.speed_power) *
                          ((law.speed_power == 0 ? q : q * q) * friction);
    return sign_of(rain) == Sign::zero ? rubbed : rubbed + inverse_square(h) * (q * rain);
  }
};

/// The integrals of a function of s and the depth over each reach, worked out when first needed.
class ReachIntegrals {
 public:
  template <class Function>
  Quadrature& on(std::size_t reach, const Flume<Interval>& flume, Function function,
                 const Interval& least_size = {}) {
    if (!reaches_[reach]) {
      const auto integrand = [&](const Series& s) { return function(s, flume.depth(reach, s)); };
      reaches_[reach].emplace(integrand, flume.start(reach), flume.end(reach), least_size);
    }
    return *reaches_[reach];
  }

 private:
  std::array<std::optional<Quadrature>, 2> reaches_;
};

template <class Real>
class FlumeWater : public WaterField<Real> {
 public:
  explicit FlumeWater(const Flume<Interval>& flume)
      : WaterField<Real>({flume.edge()}), flume_(flume.rounded<Real>()) {}

  [[nodiscard]] State<Real> at(std::size_t part, const Real& x, const Real& /*t*/) const override {
    const Real s = flume_.along(x);
    return {flume_.depth(flume_.reach_of(part), s), flume_.discharge(s)};
  }

 protected:
  Flume<Real> flume_;
};

class ProvenFlumeWater final : public FlumeWater<Interval> {
 public:
  using FlumeWater::FlumeWater;

  State<Interval> integral(std::size_t part, const Interval& from, const Interval& to,
                           const Interval& /*t*/) override {
    const auto depth = [](const Series& /*s*/, const Series& h) { return h; };
    const auto [a, b] = flume_.along(from, to);
    return {depths_.on(flume_.reach_of(part), flume_, depth).between(a, b) * abs(flume_.length),
            flume_.discharge((a + b) / 2) * (to - from)};
  }

 private:
  ReachIntegrals depths_;
};

template <class Real>
class FlumeBed : public BedField<Real> {
 public:
  explicit FlumeBed(const Flume<Interval>& flume)
      : BedField<Real>({flume.edge()}), flume_(flume.rounded<Real>()) {
    heads_[1] = flume_.head_at(1, flume_.end(1));
    heads_[0] = heads_[1] + (flume_.head_at(0, flume_.meeting) - flume_.head_at(1, flume_.meeting));
  }

  [[nodiscard]] Real at(std::size_t part, const Real& x, const Real& /*t*/) const override {
    const std::size_t reach = flume_.reach_of(part);
    const Real s = flume_.along(x);
    return heads_[reach] - flume_.head_at(reach, s) + lost_below(reach, s);
  }

 protected:
  /// The integral of the loss from s to the outlet.
  [[nodiscard]] virtual Real lost_below(std::size_t reach, const Real& s) const = 0;

  Flume<Real> flume_;
  std::array<Real, 2> heads_{};  ///< at the outlet, plus what any jump below the reach takes
};

class QuickFlumeBed final : public FlumeBed<double> {
 public:
  explicit QuickFlumeBed(const Flume<Interval>& flume) : FlumeBed(flume) {
    for (std::size_t i = 2 * spans; i-- > 0;)
      from_knot_[i] = to_knot(i, knot(i / spans, i % spans)) + from_knot_[i + 1];
  }

 private:
  static constexpr std::size_t spans = 32;  ///< in each reach
  [[nodiscard]] double knot(std::size_t reach, std::size_t i) const {
    return std::lerp(flume_.start(reach), flume_.end(reach), static_cast<double>(i) / spans);
  }

  [[nodiscard]] double to_knot(std::size_t span, double s) const {
    const std::size_t reach = span / spans;
    const auto slope = [&](double at) { return flume_.loss(at, flume_.depth(reach, at)); };
    const double end = knot(reach, span % spans + 1);
    return s < end ? gauss_mean(slope, s, end) * (end - s) : 0;
  }

  [[nodiscard]] double lost_below(std::size_t reach, const double& s) const override {
    const double share = (s - flume_.start(reach)) / (flume_.end(reach) - flume_.start(reach));
    const std::size_t span =
        reach * spans + static_cast<std::size_t>(std::clamp(share * spans, 0.0, spans - 1.0));
    return to_knot(span, s) + from_knot_[span + 1];
  }

  std::array<double, 2 * spans + 1> from_knot_{};
};

class ProvenFlumeBed final : public FlumeBed<Interval> {
 public:
  using FlumeBed::FlumeBed;

  // By parts, the integral of what is lost below s is s times that, plus the integral of s loss.
  Interval integral(std::size_t part, const Interval& from, const Interval& to,
                    const Interval& /*t*/) override {
    const std::size_t reach = flume_.reach_of(part);
    const auto rest = [&](const Series& s, const Series& h) {
      return s * flume_.loss(s, h) + flume_.head(s, h) * Interval(-1);
    };
    const auto [a, b] = flume_.along(from, to);
    const Interval at_start = a * lost_below(reach, a);
    return (heads_[reach] * (b - a) + (b * lost_below(reach, b) - at_start) +
            rests_.on(reach, flume_, rest, heads_[1]).between(a, b)) *
           abs(flume_.length);
  }

 private:
  [[nodiscard]] Interval lost_below(std::size_t reach, const Interval& s) const override {
    if (!flume_.loses_head()) return {};
    const auto loss = [&](const Series& at, const Series& h) { return flume_.loss(at, h); };
    const Interval in_reach = losses_.on(reach, flume_, loss).to_end(s);
    return reach == 0 ? in_reach + losses_.on(1, flume_, loss).to_end(flume_.meeting) : in_reach;
  }

  mutable ReachIntegrals losses_;
  ReachIntegrals rests_;
};

/// Where one reach is subcritical. It must be wet.
class Regimes {
 public:
  Regimes(const Flume<Interval>& flume, std::size_t reach, bool scale_is_critical)
      : flume_(flume), reach_(reach), scale_is_critical_(scale_is_critical) {}

  [[nodiscard]] bool is_subcritical(const Interval& s) const {
    return decide(margin(s).value, "the chosen depth is critical") == Sign::positive;
  }

  /// Whether it is proven that between two places the flow can only turn supercritical.
  [[nodiscard]] bool is_stable(const Interval& from, const Interval& to, int halvings = 60) const {
    const Sloped<Interval> over = margin(hull(from, to));
    const auto is_known = [](Sign sign) {
      return sign == Sign::positive || sign == Sign::negative;
    };
    if (is_known(sign_of(over.value)) || sign_of(over.slope) == Sign::negative) return true;
    const Sign first = sign_of(margin(from).value);
    const Sign last = sign_of(margin(to).value);
    if (sign_of(over.slope) == Sign::positive) return is_known(first) && first == last;
    if (halvings == 0) return false;
    const Interval middle = midpoint(hull(from, to));
    return is_stable(from, middle, halvings - 1) && is_stable(middle, to, halvings - 1);
  }

 private:
  /// h - h_c, over the scale. A scale that is critical cancels exactly, to keep a bell's thin
  /// tails.
  [[nodiscard]] Sloped<Interval> margin(const Interval& s) const {
    const Series place = Series::variable(s, 2);
    Series excess = flume_.shape(reach_, place);
    if (!scale_is_critical_ || sign_of(flume_.rain) != Sign::zero) {
      const Series q = evaluate(flume_.volume, place);
      excess = excess + q * inverse_power(q, 1) * (-cbrt(flume_.kinetic * 2) / flume_.scale) +
               Interval(1);
    }
    excess.terms.resize(2);
    return {excess.terms[0], excess.terms[1]};
  }

  const Flume<Interval>& flume_;
  std::size_t reach_;
  bool scale_is_critical_;
};

Flume<Interval> flume_of(const Inputs& inputs, const FlumeDesign& design) {
  const mpq_class m = inputs.nonzero("discharge");
  const mpq_class length = inputs.x_max() - inputs.x_min();
  const mpq_class gain = inputs.number("rain") * length;
  const Resistance law = read_resistance(inputs);
  Flume<Interval> flume{design.reaches,
                        design.scale,
                        Interval(design.meeting),
                        Interval(mpq_class(inputs.x_min() + length / 2)),
                        Interval(mpq_class(length * sgn(m))),
                        {Interval(mpq_class(abs(m) + gain / 2))},
                        Interval(mpq_class(1 / (2 * inputs.gravity()))),
                        Interval(mpq_class(law.factor * length / inputs.gravity())),
                        Interval(mpq_class(gain / inputs.gravity())),
                        law};
  if (gain != 0) flume.volume.emplace_back(gain);
  if (design.has_jump) {
    const Interval h = flume.depth(0, flume.meeting);
    const Interval q = flume.discharge(flume.meeting);
    const Interval conjugate = h * (sqrt(q * q * flume.kinetic * 16 / (h * h * h) + 1) - 1) / 2;
    const Interval lift = (conjugate - flume.depth(1, flume.meeting)) / flume.scale;
    flume.reaches[1].polynomial[0] = flume.reaches[1].polynomial[0] + lift;
  }
  return flume;
}

}  // namespace

SolvedBenchmark solve_flume(const Inputs& inputs, const FlumeDesign& design) {
  const Flume<Interval> flume = flume_of(inputs, design);
  const std::array<Regimes, 2> regimes{Regimes(flume, 0, design.scale_is_critical),
                                       Regimes(flume, 1, design.scale_is_critical)};
  for (std::size_t reach = 0; reach < 2; ++reach) {
    if (regimes[reach].is_stable(flume.start(reach), flume.end(reach))) continue;
    throw InputError(fmt::format(
        "{}: the chosen depth meets the critical depth, which is {:.6g} at the inlet, where the "
        "depth is {:.6g}; no stable flow turns subcritical without a jump",
        design.blamed,
        roughly(cbrt(whole_power(flume.discharge(flume.start(0)), 2) * flume.kinetic * 2)),
        roughly(flume.depth(0, flume.start(0)))));
  }
  const bool slow_inlet = regimes[0].is_subcritical(flume.start(0));
  const bool slow_outlet = regimes[1].is_subcritical(flume.end(1));
  if (design.has_jump && regimes[0].is_subcritical(flume.meeting))
    throw InputError(
        fmt::format("{}: the flow must be supercritical above the jump", design.blamed));

  std::vector<std::string_view> extras;
  if (design.has_jump) extras.emplace_back("a jump");
  if (flume.law.factor != 0) extras.emplace_back("friction");
  if (inputs.number("rain") != 0) extras.emplace_back("rain");
  const char* const regime = !slow_inlet                       ? "supercritical"
                             : slow_outlet && !design.has_jump ? "subcritical"
                                                               : "transcritical";
  BenchmarkFacts facts{.regime = fmt::format("{}{}{}", regime, extras.empty() ? "" : ", with ",
                                             fmt::join(extras, " and ")),
                       .left = {.m = inputs.decimal("discharge")},
                       .steady = true};
  // A supercritical inlet imposes its depth, and so does a subcritical outlet.
  if (!slow_inlet)
    facts.left.h = Decimal::from_double(roughly(flume.depth(0, flume.start(0))), "depth");
  if (slow_outlet)
    facts.right.h = Decimal::from_double(roughly(flume.depth(1, flume.end(1))), "depth");
  if (!flume.rightward()) std::swap(facts.left, facts.right);
  return {facts, BothPaths<WaterField>::of<FlumeWater<double>, ProvenFlumeWater>(flume),
          BothPaths<BedField>::of<QuickFlumeBed, ProvenFlumeBed>(flume),
          std::vector<std::size_t>(design.has_jump ? 1 : 0, 0)};
}

}  // namespace stepwell::oracle::detail

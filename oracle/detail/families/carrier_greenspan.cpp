// Carrier and Greenspan's standing wave on a plane beach. Let h be in units of the still depth at
// the left end, x in those of the distance from there to the still shore, and u in sqrt(g depth).
// With q = ω² h, φ = ω (u + t), J = J0(2 sqrt q) and G = J1(2 sqrt q)/sqrt q,
//
//   x = 1 - h - u²/2 + A J cos φ,  u = -A ω G sin φ.
//
// G² + q G'² falls from 1. So while |A| ω² < 1 the second equation has one root u for each h, and
// then -dx/dh is at least 1 - |A| ω².

#include <fmt/core.h>

#include <cmath>
#include <optional>
#include <utility>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/polynomial_bed.hpp"
#include "stepwell/oracle/detail/root.hpp"

namespace stepwell::oracle::detail {
namespace {

template <class Real>
struct Bessel {
  Real j;
  Real g;
};

Bessel<double> bessel_at(double q) {
  const double root = std::sqrt(q);
  return {::j0(2 * root), root > 0 ? ::j1(2 * root) / root : 1};
}

// J = Σ (-q)^k/k!² and G = Σ (-q)^k/(k! (k + 1)!). Once k² > q the terms alternate and shrink, so
// the first one left out bounds the rest.
Bessel<Interval> bessel_at(const Interval& q) {
  Bessel<Interval> sum{Interval(1), Interval(1)};
  const Interval negligible = epsilon<Interval>();
  Interval term(1);
  for (long k = 1;; ++k) {
    term = term * q / (-k * k);
    if (!term.is_bounded()) throw NeedsPrecision("a depth is not enclosed");
    if (surely_less(abs(term), negligible) && surely_less(q, Interval(k * k))) break;
    sum = {sum.j + term, sum.g + term / (k + 1)};
  }
  const Interval rest = hull(-negligible, negligible);
  return {sum.j + rest, sum.g + rest};
}

template <class Real>
struct Beach {
  Real toe;  ///< the left end
  Real length;
  Real depth;
  Real speed;
  Real period;
  Real amplitude;
  Real frequency;  ///< ω
  Real pi;

  template <class To>
  [[nodiscard]] Beach<To> rounded() const {
    return {as<To>(toe),    as<To>(length),    as<To>(depth),     as<To>(speed),
            as<To>(period), as<To>(amplitude), as<To>(frequency), as<To>(pi)};
  }
};

/// The wave at one time, in scaled units.
template <class Real>
class Swash {
 public:
  struct Column {
    Real h;
    Real u;
    Sloped<Real> x;  ///< and dx/dh
    Real volume;     ///< the integrals of h and hu over x, from the shore
    Real momentum;
  };

  // Whole half periods only change the sign of A. Taking them out leaves still water exactly still.
  Swash(const Beach<Real>& beach, const Real& t) : omega_(beach.frequency) {
    const Real halves = t * 2 / beach.period;
    const long whole = std::lround(roughly(halves));
    phase_ = (halves - whole) * beach.pi;
    a_ = whole % 2 == 0 ? beach.amplitude : -beach.amplitude;
  }

  Swash(Real omega, Real phase, Real a)
      : omega_(std::move(omega)), phase_(std::move(phase)), a_(std::move(a)) {}

  [[nodiscard]] Column of_depth(const Real& h) const {
    const Real q = omega_ * omega_ * h;
    const auto [j, g] = bessel_at(q);
    const Real u = velocity(a_ * omega_ * g);
    const Real sine = sin(omega_ * u + phase_);
    const Real cosine = cos(omega_ * u + phase_);
    const Real steepness = a_ * omega_ * omega_;
    const Real stretch = steepness * g * cosine + 1;
    const Real shear = steepness * (j - g) * sine;
    const Real bend = sign_of(q) == Sign::positive ? shear * shear / (q * stretch) : Real{};
    const Real wave = h * a_ * (j - g);
    return {h,
            u,
            {Real(1) - h - u * u / 2 + a_ * j * cosine, bend - stretch},
            wave * cosine - h * h / 2,
            wave * (u * cosine - sine / omega_)};
  }

  [[nodiscard]] Column at(const Real& x, const Real& shore) const {
    const Real deepest =
        upper(larger(Real((shore - x) / (Real(1) - abs(a_) * omega_ * omega_)), Real{}));
    if (!surely_less(x, shore)) return of_depth(hull(Real{}, deepest));
    const auto excess = [&](const Real& h) -> Sloped<Real> {
      const Sloped<Real> place = of_depth(h).x;
      return {x - place.value, -place.slope};
    };
    Real guess = shore - x;
    if constexpr (is_enclosure<Real>)
      guess = Real(mpq_class(rough().at(roughly(x), roughly(shore)).h));
    return of_depth(find_root(excess, Real{}, Real(deepest * 2), guess));
  }

  /// The root of u + swing sin(ωu + phase), which is shifted to be positive.
  [[nodiscard]] Real velocity(const Real& swing) const {
    if (sign_of(phase_) == Sign::zero) return Real{};
    const Real shift = upper(Real(abs(a_) * omega_ * 2));
    const auto excess = [&](const Real& shifted) -> Sloped<Real> {
      const Real u = shifted - shift;
      const Real angle = omega_ * u + phase_;
      return {u + swing * sin(angle), swing * omega_ * cos(angle) + 1};
    };
    Real guess = -swing * sin(phase_);
    if constexpr (is_enclosure<Real>) guess = Real(mpq_class(rough().velocity(roughly(swing))));
    return find_root(excess, Real{}, Real(shift * 2), Real(shift + guess)) - shift;
  }

 private:
  /// Its roots leave a proof only two of Newton's steps.
  [[nodiscard]] Swash<double> rough() const {
    return {roughly(omega_), roughly(phase_), roughly(a_)};
  }

  Real omega_;
  Real phase_{};
  Real a_{};
};

template <class Real>
class RunUp : public WaterField<Real> {
 public:
  explicit RunUp(const Beach<Interval>& beach)
      : WaterField<Real>({beach.toe}), beach_(beach.rounded<Real>()) {}

  [[nodiscard]] State<Real> at(std::size_t part, const Real& x, const Real& t) const override {
    if (part != 0) return {};
    const auto water = column(x, t);
    const Real h = water.h * beach_.depth;
    return {h, h * water.u * beach_.speed + Real{}};
  }

 protected:
  [[nodiscard]] typename Swash<Real>::Column column(const Real& x, const Real& t) const {
    const Swash<Real> swash(beach_, t);
    return swash.at((x - beach_.toe) / beach_.length, swash.of_depth(Real{}).x.value);
  }
  [[nodiscard]] Real travel(const Real& t) const override {
    return Swash<Real>(beach_, t).of_depth(Real{}).x.value * beach_.length;
  }

  Beach<Real> beach_;
};

class ProvenRunUp final : public RunUp<Interval> {
 public:
  using RunUp::RunUp;

  State<Interval> integral(std::size_t part, const Interval& from, const Interval& to,
                           const Interval& t) override {
    if (part != 0) return {};
    const auto a = last_ && same_bounds(last_->first, from) ? last_->second : column(from, t);
    const auto b = column(to, t);
    last_ = {to, b};
    const Interval area = beach_.depth * beach_.length;
    return {(b.volume - a.volume) * area, (b.momentum - a.momentum) * area * beach_.speed};
  }

 private:
  std::optional<std::pair<Interval, Swash<Interval>::Column>> last_;
};

SolvedBenchmark solve_carrier_greenspan(const Inputs& inputs) {
  const mpq_class depth = inputs.positive("depth");
  const mpq_class slope = inputs.positive("slope");
  const mpq_class amplitude = inputs.nonzero("amplitude");
  // There h > 1 - 1.5 |A|, and the flow is subcritical while h > 0.59 |A|.
  inputs.require(5 * abs(amplitude) <= 2, "amplitude",
                 "be at most 0.4 in size, to keep the left end subcritical");
  const mpq_class length = depth / slope;
  const Interval speed = sqrt(Interval(mpq_class(inputs.gravity() * depth)));
  const Interval period(inputs.positive("period"));
  const Beach<Interval> beach{Interval(inputs.x_min()),
                              Interval(length),
                              Interval(depth),
                              speed,
                              period,
                              Interval(amplitude),
                              Interval::pi() * Interval(length) * 2 / (period * speed),
                              Interval::pi()};
  // The Bessel series lose about 3ω bits, and need as many terms.
  constexpr long highest_frequency = 30;
  inputs.require(surely_less(beach.frequency, Interval(highest_frequency)), "period",
                 fmt::format("exceed {:.6g} on this beach",
                             roughly(period * beach.frequency / highest_frequency)));
  const Interval breaking = Interval(1) / (beach.frequency * beach.frequency);
  inputs.require(
      decide(breaking - abs(beach.amplitude), "the wave is just breaking") == Sign::positive,
      "amplitude",
      fmt::format("be under {:.6g} in size for this period, or the wave breaks",
                  roughly(breaking)));
  const mpq_class run_up = inputs.x_min() + length * (1 + abs(amplitude));
  if (run_up > inputs.x_max()) {
    throw InputError(fmt::format(
        "domain: the water runs up to x = {:.6g}, and would reach the wall; lengthen the domain",
        run_up.get_d()));
  }
  const double held = roughly(ProvenRunUp(beach).at(0, beach.toe, {}).h);
  return {{.regime = "a standing wave, with a moving shoreline",
           .left = {.h = Decimal::from_double(held, "depth"), .varies = true},
           .right = {.wall = true}},
          BothPaths<WaterField>::of<RunUp<double>, ProvenRunUp>(beach),
          field_of(single_piece(inputs, {-depth, slope}, inputs.x_min()))};
}

}  // namespace

Family carrier_greenspan_family() {
  return {{"carrier-greenspan",
           "a periodic wave running up and down a plane beach without breaking",
           "Carrier and Greenspan (1958)",
           {{"depth", "depth of still water at the left end", "2"},
            {"slope", "rise of the beach in unit length", "0.02"},
            {"period", "of the wave", "60"},
            {"amplitude", "height of the run-up, as a share of that depth", "0.1"}}},
          solve_carrier_greenspan};
}

}  // namespace stepwell::oracle::detail

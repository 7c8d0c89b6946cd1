// Thacker's planar oscillation in a parabolic bowl. The water keeps its shape and moves as a whole:
//
//   b = depth (((x - centre)/radius)² - 1),  ω = sqrt(2 g depth)/radius,
//   h = depth (1 - ((x - centre + amplitude cos ωt)/radius)²),  u = amplitude ω sin ωt.
//
// Sampson's has the friction -k m too. With s² = ω² - k²/4, it has exp(-kt/2) times
// cos st + k sin(st)/(2s) in place of cos ωt, and times ω² sin(st)/s in place of ω sin ωt.

#include <fmt/core.h>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/polynomial_bed.hpp"

namespace stepwell::oracle::detail {
namespace {

struct Bowl {
  Interval depth;
  Interval radius;
  Interval start;  ///< of the water's middle
  Interval amplitude;
  Interval frequency;  ///< s
  Interval damping;    ///< k/2
};

template <class Real>
class Oscillation : public WaterField<Real> {
 public:
  explicit Oscillation(const Bowl& bowl)
      : WaterField<Real>({bowl.start - bowl.radius, bowl.start + bowl.radius}),
        depth_(as<Real>(bowl.depth)),
        radius_(as<Real>(bowl.radius)),
        start_(as<Real>(bowl.start)),
        amplitude_(as<Real>(bowl.amplitude)),
        frequency_(as<Real>(bowl.frequency)),
        damping_(as<Real>(bowl.damping)) {}

  [[nodiscard]] State<Real> at(std::size_t part, const Real& x, const Real& t) const override {
    if (part != wet_part) return {};
    const Real y = (x - start_ - travel(t)) / radius_;
    const Real h = larger(Real(depth_ * (Real(1) - y) * (y + 1)), Real{});
    return {h, h * velocity(t)};
  }

 protected:
  static constexpr std::size_t wet_part = 1;

  [[nodiscard]] Real travel(const Real& t) const override {
    if (sign_of(amplitude_) == Sign::zero) return Real{};
    const Real swing = cos(frequency_ * t);
    if (sign_of(damping_) == Sign::zero) return amplitude_ * (Real(1) - swing);
    return amplitude_ *
           (Real(1) - exp(-damping_ * t) * (swing + damping_ * sin(frequency_ * t) / frequency_));
  }
  [[nodiscard]] Real velocity(const Real& t) const {
    return amplitude_ * (frequency_ + damping_ * damping_ / frequency_) * sin(frequency_ * t) *
           exp(-damping_ * t);
  }

  Real depth_;
  Real radius_;
  Real start_;
  Real amplitude_;
  Real frequency_;
  Real damping_;
};

class ProvenOscillation final : public Oscillation<Interval> {
 public:
  using Oscillation::Oscillation;

  State<Interval> integral(std::size_t part, const Interval& from, const Interval& to,
                           const Interval& t) override {
    if (part != wet_part) return {};
    const Interval middle = start_ + travel(t);
    const Interval a = (from - middle) / radius_;
    const Interval b = (to - middle) / radius_;
    const Interval volume = depth_ * (to - from) * (Interval(1) - (a * a + a * b + b * b) / 3);
    return {volume, volume * velocity(t)};
  }
};

/// ω²
mpq_class stiffness(const Inputs& inputs) {
  const mpq_class radius = inputs.positive("radius");
  return 2 * inputs.gravity() * inputs.positive("depth") / (radius * radius);
}

/// The water starts at rest, so it never swings further out than its amplitude.
template <class Number>
SolvedBenchmark in_bowl(const Inputs& inputs, const Number& amplitude, const mpq_class& damping,
                        const mpq_class& bottom, std::string_view size_key) {
  const mpq_class depth = inputs.positive("depth");
  const mpq_class radius = inputs.positive("radius");
  const mpq_class centre = inputs.number("centre");
  const Number room(std::min<mpq_class>(centre - inputs.x_min(), inputs.x_max() - centre));
  const Number reach = Number(radius) + abs(amplitude);
  if (surely_less(room, reach)) {
    throw InputError(fmt::format(
        "domain: the water swings from x = {:.6g} to {:.6g}, and would reach a wall; widen the "
        "domain, or lower the {}",
        centre.get_d() - roughly(Interval(reach)), centre.get_d() + roughly(Interval(reach)),
        size_key));
  }
  const Bowl bowl{Interval(depth),
                  Interval(radius),
                  Interval(Number(Number(centre) - amplitude)),
                  Interval(amplitude),
                  sqrt(Interval(mpq_class(stiffness(inputs) - damping * damping))),
                  Interval(damping)};
  const bool still = sign_of(amplitude) == Sign::zero;
  return {{.regime = still ? "at rest, partly dry" : "oscillating, with moving shorelines",
           .left = {.wall = true},
           .right = {.wall = true},
           .steady = still,
           .lake_at_rest = still},
          BothPaths<WaterField>::of<Oscillation<double>, ProvenOscillation>(bowl),
          field_of(single_piece(inputs, {bottom, 0, depth / (radius * radius)}, centre))};
}

SolvedBenchmark solve_thacker(const Inputs& inputs) {
  return in_bowl(inputs, inputs.number("amplitude"), 0, -inputs.positive("depth"), "amplitude");
}

SolvedBenchmark solve_sampson(const Inputs& inputs) {
  const mpq_class damping = inputs.number("linear_drag") / 2;
  const mpq_class square = stiffness(inputs);
  inputs.require(damping * damping < square, "linear_drag",
                 fmt::format("be under {:.6g}, or the water would creep back without swinging",
                             2 * std::sqrt(square.get_d())));
  const Interval amplitude = Interval(mpq_class(inputs.number("speed") / square)) *
                             sqrt(Interval(mpq_class(square - damping * damping)));
  return in_bowl(inputs, amplitude, damping, 0, "speed");
}

}  // namespace

Family thacker_family() {
  return {{"thacker",
           "water swinging in a parabolic bowl, with a plane surface",
           "Thacker, with the data of Delestre et al., SWASHES (2013)",
           {{"depth", "greatest depth of the water", "0.5"},
            {"radius", "half the length of the water", "1"},
            {"centre", "position of the bowl's lowest point", "2"},
            {"amplitude", "how far left of the centre the water starts", "0.5"}}},
          solve_thacker};
}

Family sampson_family() {
  return {{"sampson",
           "water swinging in a parabolic bowl, damped by linear friction",
           "Sampson et al. (2006), with the data of Delestre et al., SWASHES (2013)",
           {{"depth", "greatest depth of the water", "10"},
            {"radius", "half the length of the water", "3000"},
            {"centre", "position of the bowl's lowest point", "5000"},
            {"speed", "B in the velocity B exp(-kt/2) sin st", "5"},
            {"linear_drag", "k in the friction -k m", "0.001"}}},
          solve_sampson};
}

}  // namespace stepwell::oracle::detail

// Water advancing over a dry, flat bed at one speed u, so that its surface slope just balances the
// friction k = factor u^a / h^e. At a distance d behind the front,
//
//   h^(1 + e) = (1 + e) factor u^(1 + a) d / g.

#include <fmt/core.h>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/forcing.hpp"
#include "stepwell/oracle/detail/polynomial_bed.hpp"

namespace stepwell::oracle::detail {
namespace {

struct Advance {
  long direction;
  Interval start;  ///< of the front
  Interval velocity;
  Interval steepness;  ///< h^(1 + e) / d
  long degree;         ///< 3 (1 + e)
};

template <class Real>
class Front : public WaterField<Real> {
 public:
  explicit Front(const Advance& advance)
      : WaterField<Real>({advance.start}),
        direction_(advance.direction),
        velocity_(as<Real>(advance.velocity)),
        steepness_(as<Real>(advance.steepness)),
        degree_(advance.degree) {}

  [[nodiscard]] State<Real> at(std::size_t part, const Real& x, const Real& t) const override {
    if (!is_wet(part)) return {};
    const Real h = nth_root(whole_power(Real(steepness_ * behind(x, t)), 3), degree_);
    return {h, h * velocity_ + Real{}};
  }

 protected:
  [[nodiscard]] bool is_wet(std::size_t part) const { return (part == 0) == (direction_ > 0); }
  [[nodiscard]] Real behind(const Real& x, const Real& t) const {
    return (this->edge(0, t) - x) * direction_;
  }
  [[nodiscard]] Real travel(const Real& t) const override { return velocity_ * t; }

  long direction_;
  Real velocity_;
  Real steepness_;
  long degree_;
};

class ProvenFront final : public Front<Interval> {
 public:
  using Front::Front;

  State<Interval> integral(std::size_t part, const Interval& from, const Interval& to,
                           const Interval& t) override {
    if (!is_wet(part)) return {};
    const auto box = [&](const Interval& x) { return at(part, x, t).h * behind(x, t); };
    const Interval volume = (box(from) - box(to)) * (direction_ * degree_) / (degree_ + 3);
    return {volume, volume * velocity_};
  }
};

SolvedBenchmark solve_friction_front(const Inputs& inputs) {
  const long direction = inputs.direction();
  const mpq_class speed = inputs.positive("speed");
  const mpq_class reach = inputs.positive("reach");
  const Resistance law = read_resistance(inputs);
  if (law.factor == 0) throw InputError("manning: a front needs friction, by this law or another");
  const mpq_class length = inputs.x_max() - inputs.x_min();
  if (reach + speed * inputs.time() > length) {
    throw InputError(fmt::format(
        "domain: the front gets {:.6g} from the inlet, past the open end at {:.6g}; lengthen the "
        "domain, or shorten the time",
        mpq_class(reach + speed * inputs.time()).get_d(), length.get_d()));
  }
  const mpq_class inlet = direction > 0 ? inputs.x_min() : inputs.x_max();
  const Advance advance{direction, Interval(mpq_class(inlet + reach * direction)),
                        Interval(mpq_class(speed * direction)),
                        Interval(mpq_class(law.factor * whole_power(speed, 1 + law.speed_power) *
                                           (3 + law.thirds) / (3 * inputs.gravity()))),
                        3 + law.thirds};
  const auto [h, m] = ProvenFront(advance).at(direction > 0 ? 0 : 1, Interval(inlet), {});
  BenchmarkFacts facts{.regime = "advancing over a dry bed, with friction",
                       .left = {.h = Decimal::from_double(roughly(h), "depth"),
                                .m = Decimal::from_double(roughly(m), "discharge"),
                                .varies = true}};
  if (direction < 0) std::swap(facts.left, facts.right);
  return {facts, BothPaths<WaterField>::of<Front<double>, ProvenFront>(advance),
          field_of(single_piece(inputs, {0}))};
}

}  // namespace

Family friction_front_family() {
  return {
      {"friction-front", "a flood advancing at one speed over a dry, rough, flat bed",
       "Hunter et al. (2005)",
       with_friction_parameters({{"speed", "speed of the water and of its front", "0.5"},
                                 {"reach", "distance from the inlet to the front at t = 0", "20"},
                                 {"direction", "1 for an inlet on the left, -1 on the right", "1"}},
                                "0.03")},
      solve_friction_front};
}

}  // namespace stepwell::oracle::detail

// Steady rain running off a hillside, by MacDonald's method. At a distance x from the divide
// m = R x, and the depth is the one at which the friction slope is S. That makes h = K x^p, where
// p is 3/5 for Manning's law and 2/3 for Darcy's, and
//
//   b = bed_level - S x - h - (2 - p)/(2 - 2p) u²/g.

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/family.hpp"
#include "stepwell/oracle/detail/forcing.hpp"

namespace stepwell::oracle::detail {
namespace {

template <class Real>
struct Hillside {
  Real divide;
  Real level;
  Real slope;
  Real rain;
  Real depth_scale;    ///< K
  Real inertia_scale;  ///< the bed's last term over x^(2 - 2p)
  long degree;         ///< 6/p

  template <class To>
  [[nodiscard]] Hillside<To> rounded() const {
    return {as<To>(divide),      as<To>(level),         as<To>(slope), as<To>(rain),
            as<To>(depth_scale), as<To>(inertia_scale), degree};
  }

  [[nodiscard]] Real depth(const Real& run) const {
    return depth_scale * whole_power(nth_root(run, degree), 6);
  }
  [[nodiscard]] Real inertia(const Real& run) const {
    return inertia_scale * whole_power(nth_root(run, degree), 2 * degree - 12);
  }
  /// Between the divide and there.
  [[nodiscard]] Real volume(const Real& run) const {
    return depth(run) * run * degree / (degree + 6);
  }
};

template <class Real>
class Runoff : public WaterField<Real> {
 public:
  explicit Runoff(const Hillside<Interval>& hill)
      : WaterField<Real>(std::vector<Interval>{}), hill_(hill.rounded<Real>()) {}

  [[nodiscard]] State<Real> at(std::size_t /*part*/, const Real& x,
                               const Real& /*t*/) const override {
    const Real run = larger(Real(x - hill_.divide), Real{});
    return {hill_.depth(run), hill_.rain * run};
  }

 protected:
  Hillside<Real> hill_;
};

class ProvenRunoff final : public Runoff<Interval> {
 public:
  using Runoff::Runoff;

  State<Interval> integral(std::size_t /*part*/, const Interval& from, const Interval& to,
                           const Interval& /*t*/) override {
    const Interval a = from - hill_.divide;
    const Interval b = to - hill_.divide;
    return {hill_.volume(b) - hill_.volume(a), hill_.rain * (a + b) * (to - from) / 2};
  }
};

template <class Real>
class HillBed : public BedField<Real> {
 public:
  explicit HillBed(const Hillside<Interval>& hill)
      : BedField<Real>(std::vector<Interval>{}), hill_(hill.rounded<Real>()) {}

  [[nodiscard]] Real at(std::size_t /*part*/, const Real& x, const Real& /*t*/) const override {
    const Real run = x - hill_.divide;
    return hill_.level - hill_.slope * run - hill_.depth(run) - hill_.inertia(run);
  }

 protected:
  Hillside<Real> hill_;
};

class ProvenHillBed final : public HillBed<Interval> {
 public:
  using HillBed::HillBed;

  Interval integral(std::size_t /*part*/, const Interval& from, const Interval& to,
                    const Interval& /*t*/) override {
    const auto primitive = [&](const Interval& run) {
      return run * (hill_.level - hill_.slope * run / 2 -
                    hill_.inertia(run) * hill_.degree / (3 * hill_.degree - 12)) -
             hill_.volume(run);
    };
    return primitive(to - hill_.divide) - primitive(from - hill_.divide);
  }
};

SolvedBenchmark solve_rain_sheet(const Inputs& inputs) {
  const mpq_class rain = inputs.positive("rain");
  const mpq_class slope = inputs.positive("slope");
  const Resistance law = read_resistance(inputs);
  if (law.factor == 0) throw InputError("manning: a sheet needs friction, by this law or another");
  if (law.speed_power == 0)
    throw InputError("linear_drag: would make the bed infinitely high at the divide");
  const long degree = law.thirds + 6;
  const Interval gravity(inputs.gravity());
  const Interval scale = nth_root(
      whole_power(Interval(mpq_class(law.factor * rain * rain / slope)) / gravity, 3), degree);
  const Hillside<Interval> hill{
      Interval(inputs.x_min()),
      Interval(inputs.number("bed_level")),
      Interval(slope),
      Interval(rain),
      scale,
      Interval(mpq_class(rain * rain * (degree - 3) / (degree - 6))) / (gravity * scale * scale),
      degree};
  const auto [h, m] = ProvenRunoff(hill).at(0, Interval(inputs.x_max()), {});
  const bool is_held =
      decide(gravity * h * h * h - m * m, "the outflow is critical") == Sign::positive;
  BenchmarkFacts facts{
      .regime = "a thin sheet fed by rain, with friction", .left = {.wall = true}, .steady = true};
  if (is_held) facts.right.h = Decimal::from_double(roughly(h), "depth");
  return {facts, BothPaths<WaterField>::of<Runoff<double>, ProvenRunoff>(hill),
          BothPaths<BedField>::of<HillBed<double>, ProvenHillBed>(hill)};
}

}  // namespace

Family rain_sheet_family() {
  return {{"rain-sheet", "steady rain running off a rough hillside in a thin sheet",
           "MacDonald's method",
           with_friction_parameters({{"rain", "depth that falls in unit time", "3e-5"},
                                     {"slope", "the friction slope, and nearly the bed's", "0.1"},
                                     {"bed_level", "height of the divide, at the left end", "11"}},
                                    "0.03")},
          solve_rain_sheet};
}

}  // namespace stepwell::oracle::detail

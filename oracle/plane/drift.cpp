// A uniform stream over a flat bed. Coriolis turns it clockwise by f t. With friction's k at the
// start, its speed falls as 1/(1 + k t), or under linear friction as exp(-k t).

#include "stepwell/oracle/detail/forcing.hpp"
#include "stepwell/oracle/plane/family.hpp"

namespace stepwell::oracle::detail {
namespace {

class QuickDrift final : public PlaneFlow {
 public:
  explicit QuickDrift(const PlaneState<Interval>& exact)
      : state_{roughly(exact.h), roughly(exact.mx), roughly(exact.my)} {}

  [[nodiscard]] PlaneState<double> at(const Point& /*place*/) const override { return state_; }
  [[nodiscard]] PlaneState<double> mean(Polygon /*cell*/) const override { return state_; }

 private:
  PlaneState<double> state_;
};

SolvedPlane solve_drift(const PlaneInputs& inputs) {
  const Interval depth(inputs.positive("depth"));
  const Vector<mpq_class> start{inputs.number("u"), inputs.number("v")};
  const mpq_class coriolis = inputs.number("coriolis");
  const Resistance law = read_resistance(inputs);
  const mpq_class square = start.x * start.x + start.y * start.y;
  const Interval braking(mpq_class(law.factor * inputs.time()));
  const Interval share =
      law.speed_power == 0
          ? exp(-braking)
          : Interval(1) /
                (braking * sqrt(Interval(square)) / whole_power(cbrt(depth), law.thirds) + 1);
  const Vector<Interval> stream =
      veered(enclose(start), Interval(mpq_class(coriolis * inputs.time())));
  const PlaneState<Interval> state{depth, depth * share * stream.x, depth * share * stream.y};
  const bool steady = square == 0 || (coriolis == 0 && law.factor == 0);
  return {{{.regime = "uniform", .steady = steady}, std::make_shared<QuickDrift>(state)},
          [state](const Vector<Interval>& /*place*/) { return PlaneState<Interval>(state); }};
}

}  // namespace

PlaneFamily drift_family() {
  return {
      {"drift", "a uniform stream that friction slows and Coriolis turns",
       "classical: an ordinary differential equation",
       with_friction_parameters({{"depth", "depth of the water", "0.5"},
                                 {"u", "velocity along x at t = 0", "0.8"},
                                 {"v", "velocity along y at t = 0", "0.6"},
                                 {"coriolis", "f; a positive one turns the flow clockwise", "0"}})},
      solve_drift};
}

}  // namespace stepwell::oracle::detail

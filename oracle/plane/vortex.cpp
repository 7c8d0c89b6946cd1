// A vortex in gradient wind balance, carried by a uniform stream U over a flat bed. Coriolis, if
// there is any, turns U. With (X, Y) in radii from its centre, and w = swirl exp((1 - X² - Y²)/2):
//
//   h = depth - w²/(2g) - f radius w/g,  u = U + w (-Y, X).

#include <fmt/core.h>

#include <limits>
#include <numbers>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/plane/family.hpp"
#include "stepwell/oracle/plane/polygon.hpp"

namespace stepwell::oracle::detail {
namespace {

/// This many radii out, the swirl is 1.5e-7 of its greatest: an open side does not see it.
constexpr int clear_radii = 6;

template <class Real>
struct Vortex {
  Vector<Real> centre;
  Vector<Real> stream;
  Real radius;
  Real depth;
  Real swirl;
  Real gravity;
  Real coriolis;

  PlaneState<Real> operator()(const Vector<Real>& place) const {
    const Vector<Real> z{(place.x - centre.x) / radius, (place.y - centre.y) / radius};
    const Real w = swirl * exp((Real(1) - z.x * z.x - z.y * z.y) / 2);
    const Real h = depth - w * (w + coriolis * radius * 2) / (gravity * 2);
    return {h, h * (stream.x - w * z.y), h * (stream.y + w * z.x)};
  }
};

class QuickVortex final : public PlaneFlow {
 public:
  explicit QuickVortex(const Vortex<Interval>& exact)
      : flow_{as<double>(exact.centre),  as<double>(exact.stream), as<double>(exact.radius),
              as<double>(exact.depth),   as<double>(exact.swirl),  as<double>(exact.gravity),
              as<double>(exact.coriolis)} {}

  [[nodiscard]] Sum at(const Point& place) const override { return flow_(place); }

  // The narrowest term is exp(-3r²/2). Over a length of L radii, Gauss's remainder for it is about
  // 5e-6 L^7 with 4 points, and 2e-11 L^13 with 7. Both lengths below make that under 1e-14.
  [[nodiscard]] Sum mean(Polygon cell) const override {
    constexpr double for_four_points = 0.05;
    constexpr double for_seven_points = 0.5;
    const Sum stream = Sum{1, flow_.stream.x, flow_.stream.y} * flow_.depth;
    const auto excess = [&](const Point& place) { return flow_(place) - stream; };
    const double area = signed_area(cell);
    const double length = radii_across(cell);
    if (length < for_four_points) return stream + smooth_integral<4>(cell, excess) / area;
    if (length < for_seven_points) return stream + smooth_integral<7>(cell, excess) / area;
    // Ten radii out, the swirl is 3e-21 of its greatest.
    const Point reach = Point{10, 10} * flow_.radius;
    const std::vector<Point> near = clipped(cell, {flow_.centre - reach, flow_.centre + reach});
    if (near.empty()) return stream;
    const int parts = 1 + static_cast<int>(radii_across(near) / for_seven_points);
    return stream + smooth_integral<7>(near, excess, parts) / area;
  }

 private:
  [[nodiscard]] double radii_across(Polygon cell) const {
    const auto [low, high] = box_of(cell);
    return std::sqrt(dot(high - low, high - low)) / flow_.radius;
  }

  Vortex<double> flow_;
};

Vector<Interval> vortex_centre(const PlaneInputs& inputs, const mpq_class& time) {
  const Vector<mpq_class> start = inputs.centre();
  const Vector<mpq_class> stream{inputs.number("stream_x"), inputs.number("stream_y")};
  const mpq_class f = inputs.number("coriolis");
  if (f == 0 || time == 0) return enclose({start.x + stream.x * time, start.y + stream.y * time});
  // The chord of a circle lies along the stream of half the time.
  const Interval half(mpq_class(f * time / 2));
  const Vector<Interval> chord = veered(enclose(stream), half);
  const Interval duration = sin(half) * 2 / Interval(f);
  return {Interval(start.x) + chord.x * duration, Interval(start.y) + chord.y * duration};
}

/// The centre is nearest to a side at the start, at the end, or when the stream runs along an axis.
void require_clear_path(const PlaneInputs& inputs) {
  const mpq_class clear = clear_radii * inputs.number("radius");
  const auto require_clear = [&](const Vector<mpq_class>& centre, std::string_view verb) {
    if (inputs.clearance(centre) >= clear) return;
    throw InputError(fmt::format(
        "domain: the vortex {} at ({:.6g}, {:.6g}), and must stay {} radii inside the open sides, "
        "or it leaves the domain; widen the domain{}",
        verb, centre.x.get_d(), centre.y.get_d(), clear_radii,
        verb == "starts" ? "" : ", or shorten the time"));
  };
  const Vector<mpq_class> start = inputs.centre();
  const Vector<mpq_class> stream{inputs.number("stream_x"), inputs.number("stream_y")};
  require_clear(start, "starts");
  const double f = inputs.number("coriolis").get_d();
  if (f == 0 || (stream.x == 0 && stream.y == 0)) {
    return require_clear({start.x + stream.x * inputs.time(), start.y + stream.y * inputs.time()},
                         "ends");
  }
  const auto centre_at = [&](const mpq_class& time) -> Vector<mpq_class> {
    const Point centre = as<double>(vortex_centre(inputs, time));
    return {Decimal::from_double(centre.x, "domain").value(),
            Decimal::from_double(centre.y, "domain").value()};
  };
  require_clear(centre_at(inputs.time()), "ends");
  const double heading = std::atan2(stream.y.get_d(), stream.x.get_d());
  for (int quarter = -6; quarter <= 6; ++quarter) {
    const double time = (heading + quarter * std::numbers::pi / 2) / f;
    if (time > 0 && time < inputs.time().get_d()) require_clear(centre_at(time), "passes");
  }
}

SolvedPlane solve_vortex(const PlaneInputs& inputs) {
  const Vector<mpq_class> stream{inputs.number("stream_x"), inputs.number("stream_y")};
  const mpq_class coriolis = inputs.number("coriolis");
  const Vortex<Interval> flow{
      vortex_centre(inputs, inputs.time()),
      veered(enclose(stream), Interval(mpq_class(coriolis * inputs.time()))),
      Interval(inputs.positive("radius")),
      Interval(inputs.positive("depth")),
      Interval(inputs.nonzero("swirl")),
      Interval(inputs.gravity()),
      Interval(coriolis)};
  // The depth is concave in w, so it is least at the centre or far away.
  const Interval least = flow(flow.centre).h;
  inputs.require(decide(least, "the vortex's centre is just dry") == Sign::positive, "depth",
                 fmt::format("exceed {:.6g} for this swirl, or the centre would be dry",
                             as<double>(flow.depth - least)));
  require_clear_path(inputs);
  const bool steady = stream.x == 0 && stream.y == 0;
  return {{{.regime = steady ? "smooth, spinning in place" : "smooth, carried by the stream",
            .steady = steady,
            .highest_order = std::numeric_limits<double>::infinity()},
           std::make_shared<QuickVortex>(flow)},
          flow};
}

}  // namespace

PlaneFamily vortex_family() {
  return {{"vortex",
           "a smooth vortex carried by a uniform stream, on a flat bed",
           "classical: cyclostrophic or gradient wind balance",
           {{"depth", "depth far from the vortex", "1"},
            {"swirl", "greatest speed of the spin, anticlockwise", "1"},
            {"radius", "distance from the centre at which the spin is fastest", "1"},
            {"centre_x", "x of the centre at t = 0", "0"},
            {"centre_y", "y of the centre at t = 0", "0"},
            {"stream_x", "velocity of the stream along x", "0.6"},
            {"stream_y", "velocity of the stream along y", "0.3"},
            {"coriolis", "f; a positive one turns the stream clockwise", "0"}}},
          solve_vortex};
}

}  // namespace stepwell::oracle::detail

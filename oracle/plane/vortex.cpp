// A vortex in cyclostrophic balance, carried by a uniform stream U over a flat bed. With (X, Y) in
// radii from its centre, and w = swirl exp((1 - X² - Y²)/2):
//
//   h = depth - w²/(2g),  u = U + w (-Y, X).

#include <fmt/core.h>

#include <limits>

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

  PlaneState<Real> operator()(const Vector<Real>& place) const {
    const Vector<Real> z{(place.x - centre.x) / radius, (place.y - centre.y) / radius};
    const Real w = swirl * exp((Real(1) - z.x * z.x - z.y * z.y) / 2);
    const Real h = depth - w * w / (gravity * 2);
    return {h, h * (stream.x - w * z.y), h * (stream.y + w * z.x)};
  }
};

class QuickVortex final : public PlaneFlow {
 public:
  explicit QuickVortex(const Vortex<Interval>& exact)
      : flow_{as<double>(exact.centre), as<double>(exact.stream), as<double>(exact.radius),
              as<double>(exact.depth),  as<double>(exact.swirl),  as<double>(exact.gravity)} {}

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

SolvedPlane solve_vortex(const PlaneInputs& inputs) {
  const mpq_class radius = inputs.positive("radius");
  const Vector<mpq_class> stream{inputs.number("stream_x"), inputs.number("stream_y")};
  const Vector<mpq_class> start = inputs.centre();
  const Vector<mpq_class> end{start.x + stream.x * inputs.time(),
                              start.y + stream.y * inputs.time()};
  const Vortex<Interval> flow{enclose(end),
                              enclose(stream),
                              Interval(radius),
                              Interval(inputs.positive("depth")),
                              Interval(inputs.nonzero("swirl")),
                              Interval(inputs.gravity())};
  const Interval least = flow(flow.centre).h;
  inputs.require(decide(least, "the vortex's centre is just dry") == Sign::positive, "depth",
                 fmt::format("exceed {:.6g} for this swirl, or the centre would be dry",
                             as<double>(flow.depth - least)));
  for (const Vector<mpq_class>* centre : {&start, &end}) {
    if (inputs.clearance(*centre) >= clear_radii * radius) continue;
    throw InputError(fmt::format(
        "domain: the vortex {} at ({:.6g}, {:.6g}), and must stay {} radii inside the open sides, "
        "or it leaves the domain; widen the domain{}",
        centre == &start ? "starts" : "ends", centre->x.get_d(), centre->y.get_d(), clear_radii,
        centre == &start ? "" : ", or shorten the time"));
  }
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
           "classical: cyclostrophic balance",
           {{"depth", "depth far from the vortex", "1"},
            {"swirl", "greatest speed of the spin, anticlockwise", "1"},
            {"radius", "distance from the centre at which the spin is fastest", "1"},
            {"centre_x", "x of the centre at t = 0", "0"},
            {"centre_y", "y of the centre at t = 0", "0"},
            {"stream_x", "velocity of the stream along x", "0.6"},
            {"stream_y", "velocity of the stream along y", "0.3"}}},
          solve_vortex};
}

}  // namespace stepwell::oracle::detail

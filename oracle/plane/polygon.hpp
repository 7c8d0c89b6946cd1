#pragma once

// Integrals over polygons, in double. Each has the sign of the polygon's area.

#include <algorithm>
#include <array>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <vector>

#include "stepwell/oracle/plane/flow.hpp"

namespace stepwell::oracle::detail {

inline Point operator+(const Point& a, const Point& b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(const Point& a, const Point& b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(const Point& a, double k) { return {a.x * k, a.y * k}; }
inline double dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y; }
inline double cross(const Point& a, const Point& b) { return a.x * b.y - a.y * b.x; }

using Sum = PlaneState<double>;
inline Sum operator+(const Sum& a, const Sum& b) {
  return {a.h + b.h, a.mx + b.mx, a.my + b.my, a.b + b.b};
}
inline Sum operator*(const Sum& a, double k) { return {a.h * k, a.mx * k, a.my * k, a.b * k}; }
inline Sum operator/(const Sum& a, double k) { return {a.h / k, a.mx / k, a.my / k, a.b / k}; }
inline Sum operator-(const Sum& a, const Sum& b) { return a + b * -1; }
inline Sum& operator+=(Sum& a, const Sum& b) { return a = a + b; }
inline double size_of(const Sum& a) {
  return std::abs(a.h) + std::abs(a.mx) + std::abs(a.my) + std::abs(a.b);
}

struct Box {
  Point low;
  Point high;
};

Box box_of(Polygon polygon);

/// The part where dot(normal, place) >= least. Several parts stay joined by edges along the cut,
/// which add nothing to an integral.
std::vector<Point> clipped(Polygon polygon, const Point& normal, double least);
std::vector<Point> clipped(Polygon polygon, const Box& box);

/// Calls visit(place, weight) at Gauss's points on [0, 1].
template <unsigned points, class Visit>
void for_gauss_points(const Visit& visit) {
  using Rule = boost::math::quadrature::gauss<double, points>;
  for (std::size_t i = 0; i < Rule::abscissa().size(); ++i) {
    const double offset = Rule::abscissa()[i] / 2;
    visit(0.5 + offset, Rule::weights()[i] / 2);
    if (offset != 0) visit(0.5 - offset, Rule::weights()[i] / 2);
  }
}

/// Of a function that is smooth on the polygon's convex hull; exact up to the degree 2 points - 2.
/// The polygon is a fan of quadrilaterals, each mapped from a square cut into parts × parts.
template <unsigned points, class Function>
Sum smooth_integral(Polygon polygon, const Function& function, int parts = 1) {
  Sum sum;
  for (std::size_t k = 1; k + 1 < polygon.size(); k += 2) {
    const Point first = polygon[k] - polygon[0];
    const Point last = polygon[std::min(k + 2, polygon.size() - 1)] - polygon[0];
    const Point twist = polygon[k + 1] - polygon[0] - first - last;
    for (int part = 0; part < parts * parts; ++part) {
      const std::div_t corner = std::div(part, parts);
      Sum within;
      for_gauss_points<points>([&](double p, double p_weight) {
        p = (corner.quot + p) / parts;
        const Point across = last + twist * p;
        for_gauss_points<points>([&](double q, double q_weight) {
          q = (corner.rem + q) / parts;
          within += function(polygon[0] + (first * p + across * q)) *
                    (p_weight * q_weight * cross(first + twist * q, across));
        });
      });
      sum += within;
    }
  }
  return sum / (parts * parts);
}

/// The paraboloid 1 - |place - centre|²/radius², where that is positive.
struct Dome {
  Point centre;
  double radius = 0;

  struct Integral {
    double volume = 0;
    Point moment{};  ///< about the centre
  };

  [[nodiscard]] bool covers(Polygon polygon) const;
  [[nodiscard]] Integral over(Polygon polygon) const;
};

}  // namespace stepwell::oracle::detail

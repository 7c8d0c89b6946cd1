#pragma once

// Line and scatter plots, as SVG for a Page, whose style sheet colours them.

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace stepwell::report {

struct Point {
  double x = 0;
  double y = 0;
};

enum class Mark {
  line,
  dashes,
  dots,
  line_and_dots,
  area,   ///< the polygon through the points
  ground  ///< all below the line
};

enum class Colour { blue, orange, green, purple, red, sky, ink, grey };

/// Distinct colours for any number of series, starting again after six.
inline Colour nth_colour(std::size_t index) { return static_cast<Colour>(index % 6); }

struct Series {
  std::string label;  ///< in the legend, unless empty or repeated
  /// Any number: what cannot be seen is dropped, but never a peak. So is a point that is not
  /// finite, or not positive on a logarithmic axis.
  std::vector<Point> points;
  Mark mark = Mark::line;
  Colour colour = Colour::blue;
};

struct Axis {
  std::string label;
  bool logarithmic = false;
  std::optional<std::pair<double, double>> range{};  ///< by default that of the points
};

/// Values over a rectangle, from its lower left, with x running fastest. NaN is no value.
struct Raster {
  Point low;
  Point high;
  std::size_t columns = 0;
  std::vector<double> values{};
  std::pair<double, double> range{};  ///< of the colours
};

struct Plot {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series{};  ///< later ones lie on top
  std::optional<Raster> map{};   ///< under the series. It sets the axes, to one scale.
};

/// A <figure> with the title, the SVG and the legend.
std::string plot_html(const Plot& plot);

}  // namespace stepwell::report

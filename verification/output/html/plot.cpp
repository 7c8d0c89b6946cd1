#include "stepwell/verification/output/html/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "stepwell/verification/output/html/raster.hpp"
#include "stepwell/verification/output/html/scale.hpp"
#include "stepwell/verification/output/markup.hpp"

namespace stepwell::report {
namespace {

using detail::Scale;

// The frame within a picture of 380 by 250 pixels.
constexpr double kLeft = 66;
constexpr double kWidth = 300;
constexpr double kTop = 6;
constexpr double kHeight = 206;
constexpr double kDigitWidth = 7;

constexpr std::array kColours{"blue", "orange", "green", "purple", "red", "sky", "ink", "grey"};
constexpr std::array kMarks{"line", "dashes", "dots", "line-and-dots", "area", "ground"};

bool can_draw(const Plot& plot, const Point& point) {
  const auto fits = [](const Axis& axis, double value) {
    return std::abs(value) < 1e300 && (!axis.logarithmic || value > 0);
  };
  return fits(plot.x, point.x) && fits(plot.y, point.y);
}

Scale scale_of(const Plot& plot, const Axis& axis, double Point::*part, double first, double last) {
  double least = std::numeric_limits<double>::infinity();
  double most = -least;
  for (const Series& series : plot.series) {
    for (const Point& point : series.points) {
      if (!can_draw(plot, point)) continue;
      least = std::min(least, point.*part);
      most = std::max(most, point.*part);
    }
  }
  return {axis, least, most, first, last};
}

std::string path(std::string_view mark, const Series& series, const std::vector<Point>& pixels) {
  std::string steps;
  for (const Point& point : pixels) {
    // A dot is a line of no length with round caps.
    steps += fmt::format("{}{:.1f} {:.1f}{}", steps.empty() || mark == "dots" ? 'M' : 'L', point.x,
                         point.y, mark == "dots" ? "h0" : "");
  }
  return fmt::format(R"(<path class="{} {}" d="{}"/>)", mark,
                     kColours.at(static_cast<std::size_t>(series.colour)), steps);
}

std::string series_svg(const Plot& plot, const Series& series, const Scale& x, const Scale& y) {
  constexpr double kFarOutside = 1e6;
  std::vector<Point> pixels;
  for (const Point& point : series.points) {
    if (!can_draw(plot, point)) continue;
    pixels.push_back({std::clamp(x.pixel(point.x), -kFarOutside, kFarOutside),
                      std::clamp(y.pixel(point.y), -kFarOutside, kFarOutside)});
  }
  if (pixels.empty()) return "";
  if (series.mark == Mark::dots) return path("dots", series, detail::thin_dots(pixels));
  std::vector<Point> line = detail::thin_line(pixels);
  if (series.mark == Mark::line_and_dots) {
    return path("line", series, line) + path("dots", series, detail::thin_dots(pixels));
  }
  if (series.mark == Mark::ground) {
    line.insert(line.end(), {{pixels.back().x, kHeight}, {pixels.front().x, kHeight}});
  }
  return path(kMarks.at(static_cast<std::size_t>(series.mark)), series, line);
}

std::string axes_svg(const Plot& plot, const Scale& x, const Scale& y) {
  const detail::Ticks across = x.ticks();
  const detail::Ticks up = y.ticks();
  std::string grid;
  std::string labels;
  for (const auto& [pixel, label] : across.list) {
    grid += fmt::format("M{:.1f} {}v{}", kLeft + pixel, kTop, kHeight);
    labels += fmt::format(R"(<text x="{:.1f}" y="226">{}</text>)", kLeft + pixel, label);
  }
  std::size_t longest = 0;
  for (const auto& [pixel, label] : up.list) {
    longest = std::max(longest, label.size());
    grid += fmt::format("M{} {:.1f}h{}", kLeft, kTop + pixel, kWidth);
    labels += fmt::format(R"(<text class="y" x="{}" y="{:.1f}">{}</text>)", kLeft - 5,
                          kTop + pixel + 3.5, label);
  }
  return fmt::format(R"svg(<path class="grid" d="{}"/>{}<text x="{}" y="244">{}</text>)svg"
                     R"svg(<text transform="translate({} {})rotate(-90)">{}</text>)svg",
                     grid, labels, kLeft + kWidth / 2, xml_text(plot.x.label + across.offset),
                     std::max(11.0, kLeft - 17 - kDigitWidth * static_cast<double>(longest)),
                     kTop + kHeight / 2, xml_text(plot.y.label + up.offset));
}

/// A long channel is stretched across, or it would be a line.
Plot with_map_axes(Plot plot) {
  const auto [low, high] = std::pair(plot.map->low, plot.map->high);
  const double per_pixel = std::max((high.x - low.x) / kWidth, (high.y - low.y) / kHeight);
  const auto centred = [&](double from, double to, double pixels) {
    const double half = std::min(per_pixel * pixels, 3 * (to - from)) / 2;
    return std::pair((from + to) / 2 - half, (from + to) / 2 + half);
  };
  plot.x.range = centred(low.x, high.x, kWidth);
  plot.y.range = centred(low.y, high.y, kHeight);
  return plot;
}

std::string legend_html(const Plot& plot) {
  std::string html = plot.map ? detail::colour_bar(*plot.map) : "";
  std::set<std::string> seen{""};
  for (const Series& series : plot.series) {
    if (!seen.insert(series.label).second) continue;
    html += fmt::format(
        R"(<span><i class="{} {}"></i>{}</span>)", kMarks.at(static_cast<std::size_t>(series.mark)),
        kColours.at(static_cast<std::size_t>(series.colour)), xml_text(series.label));
  }
  return html;
}

}  // namespace

std::string plot_html(const Plot& given) {
  const Plot framed = given.map ? with_map_axes(given) : Plot{};
  const Plot& plot = given.map ? framed : given;
  const Scale x = scale_of(plot, plot.x, &Point::x, 0, kWidth);
  const Scale y = scale_of(plot, plot.y, &Point::y, kHeight, 0);
  std::string data;
  if (const auto& map = plot.map) {
    data = fmt::format(
        R"(<image x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" preserveAspectRatio="none" href="{}"/>)",
        x.pixel(map->low.x), y.pixel(map->high.y), x.pixel(map->high.x) - x.pixel(map->low.x),
        y.pixel(map->low.y) - y.pixel(map->high.y), detail::image_uri(*map));
  }
  for (const Series& series : plot.series) data += series_svg(plot, series, x, y);
  const std::string axes =
      data.empty()
          ? fmt::format(R"(<text x="{}" y="{}">nothing to draw{}</text>)", kLeft + kWidth / 2,
                        kTop + kHeight / 2, plot.y.logarithmic ? ": no value is above zero" : "")
          : axes_svg(plot, x, y);
  // An inner <svg> clips what it holds.
  const std::string frame =
      fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", kLeft, kTop, kWidth, kHeight);
  return fmt::format(
      R"(<figure><figcaption>{0}</figcaption><svg viewBox="0 0 380 250" role="img" )"
      R"(aria-label="{0}">{1}<svg {2}>{3}</svg><rect {2}/></svg><div class="legend">{4}</div>)"
      "</figure>\n",
      xml_text(plot.title), axes, frame, data, legend_html(plot));
}

}  // namespace stepwell::report

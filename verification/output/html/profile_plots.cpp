#include "stepwell/verification/output/html/profile_plots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace stepwell::report {
namespace {

/// Each jump is drawn upright, from a point on either side of it. A level stretch takes two points.
std::vector<Point> curve(const std::function<double(double)>& value,
                         const std::vector<double>& corners, const Range& range) {
  constexpr int kPoints = 150;
  const auto [from, to] = range;
  std::vector<double> places;
  for (int k = 0; k <= kPoints; ++k) places.push_back(from + (to - from) * k / kPoints);
  const double nudge = 1e-7 * (to - from);
  for (const double x : corners) {
    if (x > from && x < to) places.insert(places.end(), {x - nudge, x + nudge});
  }
  std::ranges::sort(places);
  std::vector<Point> points;
  for (const double x : places) {
    const double y = value(x);
    if (points.size() > 1 && points.back().y == y && points.rbegin()[1].y == y) points.pop_back();
    points.push_back({x, y});
  }
  return points;
}

Series field_series(const Field& field, bool is_finest, const Range& range, Mark mark,
                    const std::function<double(std::size_t)>& value) {
  Series series{fmt::format("{} cells", field.cells.count()),
                {},
                mark,
                is_finest ? Colour::blue : Colour::orange};
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const double x = field.cells.x[j];
    if (x >= range.first && x <= range.second) series.points.push_back({x, value(j)});
  }
  return series;
}

}  // namespace

std::vector<Plot> field_plots(const Problem& problem, const ExactSolution& exact,
                              std::span<const Field> fields, const Range& range, Mark mark) {
  std::vector<Plot> plots{{"Surface", {"x", false, range}, {"h + b"}},
                          {"Discharge", {"x", false, range}, {"m"}}};
  for (Plot& plot : plots) {
    const Component shown = &plot == plots.data() ? Component::h : Component::mx;
    const auto ground = [&](double x) { return shown == Component::h ? problem.bed(x) : 0; };
    for (const Field& field : fields) {
      if (!field.has(shown) || (&field != &fields.front() && &field != &fields.back())) continue;
      plot.series.push_back(field_series(
          field, &field == &fields.back(), range, mark,
          [&](std::size_t j) { return field[shown].of_cell[j] + ground(field.cells.x[j]); }));
    }
    const auto truth = [&](double x) { return component_of(exact.at(x), shown) + ground(x); };
    plot.series.push_back({"exact", curve(truth, exact.corners, range), Mark::line, Colour::ink});
  }
  return plots;
}

std::vector<Plot> profile_plots(const Problem& problem, const ExactSolution& exact,
                                std::span<const Field> fields) {
  const Range domain{problem.domain.x.from, problem.domain.x.to};
  std::vector<Plot> plots = field_plots(problem, exact, fields, domain, Mark::line);
  plots[0].series.insert(plots[0].series.begin(), {"bed", curve(problem.bed, problem.steps, domain),
                                                   Mark::ground, Colour::grey});
  return plots;
}

std::vector<Plot> region_plots(const Problem& problem, const ExactSolution& exact,
                               const std::vector<Region>& regions, std::span<const Field> fields) {
  const Range domain{problem.domain.x.from, problem.domain.x.to};
  std::vector<Plot> plots;
  for (const auto& entry : fields.back().components) {
    const Component component = entry.first;
    const std::string quantity = name(component, 1);
    Plot plot{"Where " + quantity + " is off", {"x", false, domain}, {quantity + " − exact"}};
    double reach = 0;
    for (const auto& [from, to, of, offset, settles, y_from, y_to] : regions) {
      if (of != quantity) continue;
      const double top = settles ? offset.value : offset.uncertainty;
      const double base = settles ? 0 : -top;
      plot.series.push_back({settles ? "the limit's offset" : "no limit",
                             {{from, base}, {from, top}, {to, top}, {to, base}},
                             Mark::area,
                             Colour::red});
      reach = std::max(reach, 2 * std::abs(top));
    }
    if (reach == 0) continue;
    plot.y.range = {-reach, reach};  // a shock's own error would dwarf the offsets
    for (const Field& field : fields.last(std::min<std::size_t>(fields.size(), 2))) {
      const auto truth = exact_values(exact, field.cells, field.sampling);
      plot.series.push_back(
          field_series(field, &field == &fields.back(), domain, Mark::line, [&](std::size_t j) {
            return field[component].of_cell[j] - component_of(truth[j], component);
          }));
    }
    plots.push_back(std::move(plot));
  }
  return plots;
}

std::vector<Plot> error_plots(const std::vector<MeshErrors>& rows, int dimensions) {
  std::vector<Plot> plots;
  // A logarithmic axis cannot show an exact result.
  if (std::ranges::none_of(
          rows, [](const MeshErrors& row) { return row.errors.h.max > 0 || row.errors.m.max > 0; }))
    return plots;
  for (const auto& [title, norm] : {std::pair{"L1 error", &Norms::l1},
                                    {"L2 error", &Norms::l2},
                                    {"Largest error", &Norms::max}}) {
    Series h{"h", {}, Mark::line_and_dots, Colour::green};
    Series m{"m", {}, Mark::line_and_dots, Colour::purple};
    for (const MeshErrors& row : rows) {
      h.points.push_back({static_cast<double>(row.cells), row.errors.h.*norm});
      m.points.push_back({static_cast<double>(row.cells), row.errors.m.*norm});
    }
    Plot& plot = plots.emplace_back(Plot{title, {"cells", true}, {"error", true}, {h, m}});
    if (norm != &Norms::l1 || rows.size() < 2) continue;
    const Point first = h.points.front();
    const Point last{h.points.back().x,
                     first.y * std::pow(first.x / h.points.back().x, 1.0 / dimensions)};
    plot.series.insert(plot.series.begin(),
                       {"first order", {first, last}, Mark::dashes, Colour::grey});
  }
  return plots;
}

}  // namespace stepwell::report

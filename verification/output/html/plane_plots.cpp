#include "stepwell/verification/output/html/plane_plots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/verdict/regions.hpp"

namespace stepwell::report {
namespace {

constexpr std::size_t kNoCell = SIZE_MAX;

/// Which cell each pixel shows.
class Pixels {
 public:
  Pixels(const Domain& domain, const Cells& cells) : domain_(domain) {
    // A map is drawn about 200 pixels high. Triangles need several pixels each to keep their
    // places.
    const double per_cell = cells.width.empty() ? 2 : 1;
    const Domain first = cells.box(0);
    const auto fit = [&](double whole, double one) {
      return static_cast<std::size_t>(std::clamp(std::round(per_cell * whole / one), 1.0, 200.0));
    };
    columns_ = fit(domain.x.length(), first.x.length());
    rows_ = fit(domain.y->length(), first.y->length());
    nearest_.assign(columns_ * rows_, kNoCell);
    std::vector<double> distances(nearest_.size(), HUGE_VAL);
    for (std::size_t j = 0; j < cells.count(); ++j) {
      const auto [x, y] = cells.box(j);
      const std::size_t low = at({x.from - x.length() / 2, y->from - y->length() / 2});
      const std::size_t high = at({x.to + x.length() / 2, y->to + y->length() / 2});
      for (std::size_t row = low / columns_; row <= high / columns_; ++row) {
        for (std::size_t k = row * columns_ + low % columns_; k <= row * columns_ + high % columns_;
             ++k) {
          const double distance = std::pow((centre(k).x - cells.x[j]) / x.length(), 2) +
                                  std::pow((centre(k).y - cells.y[j]) / y->length(), 2);
          if (distance < distances[k]) std::tie(distances[k], nearest_[k]) = std::pair(distance, j);
        }
      }
    }
  }

  [[nodiscard]] std::size_t at(const Position& place) const {
    const auto index = [](double x, const Extent& axis, std::size_t count) {
      const auto last = static_cast<double>(count - 1);
      return static_cast<std::size_t>(
          std::clamp((x - axis.from) / axis.length() * (last + 1), 0.0, last));
    };
    return index(place.y, *domain_.y, rows_) * columns_ + index(place.x, domain_.x, columns_);
  }

  [[nodiscard]] Raster raster(const std::function<double(std::size_t cell)>& value) const {
    Raster picture{{domain_.x.from, domain_.y->from}, {domain_.x.to, domain_.y->to}, columns_};
    for (const std::size_t cell : nearest_)
      picture.values.push_back(cell == kNoCell ? NAN : value(cell));
    return picture;
  }

 private:
  [[nodiscard]] Position centre(std::size_t pixel) const {
    const auto place = [](std::size_t index, const Extent& axis, std::size_t count) {
      return axis.from +
             (static_cast<double>(index) + 0.5) / static_cast<double>(count) * axis.length();
    };
    return {place(pixel % columns_, domain_.x, columns_),
            place(pixel / columns_, *domain_.y, rows_)};
  }

  Domain domain_;
  std::size_t columns_;
  std::size_t rows_;
  std::vector<std::size_t> nearest_;
};

/// The solver's and the exact values in the cells on a line, against x or y, whichever varies more.
Plot section_plot(const Field& field, const std::vector<Water>& truth, Component component,
                  const Position& through, const Position& direction) {
  const bool by_x = std::abs(direction.x) >= std::abs(direction.y);
  const std::string quantity = name(component, 2);
  Series found{fmt::format("{} cells", field.cells.count()), {}, Mark::dots, Colour::blue};
  Series exact{"exact", {}, Mark::line, Colour::ink};
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const auto [x, y] = field.cells.box(j);
    const double off =
        (field.cells.y[j] - through.y) * direction.x - (field.cells.x[j] - through.x) * direction.y;
    if (2 * std::abs(off) > (by_x ? y->length() : x.length())) continue;
    const double place = by_x ? field.cells.x[j] : field.cells.y[j];
    found.points.push_back({place, field[component].of_cell[j]});
    exact.points.push_back({place, component_of(truth[j], component)});
  }
  std::ranges::sort(exact.points, {}, &Point::x);
  return {quantity + " on the section", {by_x ? "x" : "y"}, {quantity}, {found, exact}};
}

}  // namespace

std::vector<Plot> plane_plots(const Problem& problem, const ExactSolution& exact,
                              const std::vector<Region>& regions, const Field& field) {
  const Cells& cells = field.cells;
  const std::vector<Water> truth = exact_values(exact, cells, field.sampling);
  Component worst = Component::h;
  for (const Component component : {Component::mx, Component::my}) {
    if (!regions.empty() && regions.front().quantity == name(component, 2)) worst = component;
  }
  const auto error_in = [&](Component component, std::size_t j) {
    if (problem.is_judged && !problem.is_judged(cells.centre(j))) return static_cast<double>(NAN);
    return field[component].of_cell[j] - component_of(truth[j], component);
  };
  const Domain searched =
      regions.empty() ? problem.domain : stepwell::detail::place_of(regions.front());
  Position through = cells.centre(0);
  double largest = -1;
  for (std::size_t j = 0; j < cells.count(); ++j) {
    const double error = std::abs(error_in(worst, j));
    if (error > largest && searched.overlaps(cells.box(j)))
      std::tie(largest, through) = std::pair(error, cells.centre(j));
  }
  const Position direction = problem.turn ? problem.turn->normal : Position(1, 0);
  const double reach = problem.domain.x.length() + problem.domain.y->length();
  const Series section{"section",
                       {{through.x - reach * direction.x, through.y - reach * direction.y},
                        {through.x + reach * direction.x, through.y + reach * direction.y}},
                       Mark::dashes,
                       Colour::grey};

  const Pixels pixels(problem.domain, cells);
  std::vector<Plot> plots;
  const auto add_map = [&](const std::string& title, Raster picture, const Range& range) {
    picture.range = range;
    plots.push_back({title, {"x"}, {"y"}, {section}, std::move(picture)});
  };
  const auto [low, high] = std::ranges::minmax(truth, {}, &Water::h);
  const Range depths{low.h < high.h ? low.h : 0, high.h};
  add_map("Exact depth", pixels.raster([&](std::size_t j) { return truth[j].h; }), depths);
  add_map(fmt::format("Depth on {} cells", cells.count()),
          pixels.raster([&](std::size_t j) { return field[Component::h].of_cell[j]; }), depths);
  std::vector<Component> shown{Component::h};
  if (worst != Component::h) shown.push_back(worst);
  for (const Component component : shown) {
    Raster errors = pixels.raster([&](std::size_t j) { return error_in(component, j); });
    // A pixel shows the worst of its cells, so that a fault one cell wide survives.
    double most = std::numeric_limits<double>::min();
    for (std::size_t j = 0; j < cells.count(); ++j) {
      const double error = error_in(component, j);
      double& pixel = errors.values[pixels.at(cells.centre(j))];
      if (std::abs(error) > std::abs(pixel)) pixel = error;
      most = std::max(most, std::abs(error));
    }
    add_map(name(component, 2) + " − exact" + (problem.is_judged ? "; grey is not judged" : ""),
            std::move(errors), {-most, most});
  }
  for (const Component component : shown)
    plots.push_back(section_plot(field, truth, component, through, direction));
  return plots;
}

}  // namespace stepwell::report

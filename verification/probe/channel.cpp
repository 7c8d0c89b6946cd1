#include "stepwell/verification/probe/channel.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::probe {
namespace {

/// Cells are wider than long. That shows a dx taken for dy, and costs few more time steps.
constexpr double kCellAspect = 3;

double channel_length(const Case& posed) { return posed.x_max.value() - posed.x_min.value(); }

}  // namespace

bool has_cross_flow(const Case& channel) {
  return channel.v_left.value() != 0 || channel.v_right.value() != 0 ||
         parameter(channel, "v") != 0 || parameter(channel, "eddies") != 0 ||
         parameter(channel, "coriolis") != 0;
}

bool is_channel(const Case& posed) {
  const auto [y_min, y_max] = y_range_of(posed);
  const double middle = (posed.x_min.value() + posed.x_max.value()) / 2;
  // A turn takes the pivot to the middle of y.
  const bool is_centred = quarter_turns(posed) == 0 ||
                          std::abs(pivot_of(posed).value() - middle) < 1e-9 * channel_length(posed);
  return !kind_of(posed).is_plane && quarter_turns(posed) && is_centred &&
         parameter(posed, "across") == 0 && y_min.value() == posed.x_min.value() &&
         y_max.value() == posed.x_max.value();
}

Case headed(Case posed, int quarters) {
  posed.y_range.reset();
  posed.angle.reset();
  if (quarters != 0 || parameter(posed, "coriolis") != 0) posed.angle = tidy_decimal(90 * quarters);
  return posed;
}

Case along_channel(Case posed) {
  posed.parameters.erase("coriolis");
  posed.v_left = posed.v_right = oracle::Decimal();
  return headed(std::move(posed), 0);
}

Instance laid(const Instance& channel, int quarters, Sides sides) {
  Instance plane{headed(channel.problem, quarters), channel.cells, kChannelWidth};
  Case& posed = plane.problem;
  const double pivot = pivot_of(posed).value();
  const double half = kChannelWidth * channel_length(posed) / 2 *
                      (sides == Sides::far ? 1 : kCellAspect / static_cast<double>(channel.cells));
  if (sides == Sides::walls && posed.kind == kTerrain)
    posed.parameters["side_walls"] = tidy_decimal(1);
  if (sides == Sides::walls) posed.has_side_walls = is_riemann(posed) || posed.kind == kSimpleWave;
  posed.y_range.emplace(tidy_decimal(pivot - half), tidy_decimal(pivot + half));
  if (quarters % 2 == 0) return plane;
  std::swap(posed.x_min, posed.y_range->first);
  std::swap(posed.x_max, posed.y_range->second);
  std::swap(plane.cells, plane.cells_y);
  return plane;
}

Field turned_back(Field field, const Instance& channel, int quarters, Sides sides) {
  const double pivot = pivot_of(channel.problem).value();
  const double breadth =
      pose(laid(channel, quarters, sides).problem).domain.size() / channel_length(channel.problem);
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    field.cells.x[j] =
        pivot + turned_by({field.cells.x[j] - pivot, field.cells.y[j] - pivot}, -quarters).x;
    field.cells.size[j] /= breadth;
    if (!field.has(Component::mx)) continue;
    double& mx = field.components[Component::mx].of_cell[j];
    double& my = field.components[Component::my].of_cell[j];
    const Position flow = turned_by({mx, my}, -quarters);
    mx = flow.x;
    my = flow.y;
  }
  if (field.has(Component::mx) && quarters % 2 == 1)
    std::swap(field.components[Component::mx].rounding, field.components[Component::my].rounding);
  field.cells = {std::move(field.cells.x), std::move(field.cells.size)};
  return field;
}

Profile folded(const Field& rows, const Instance& channel) {
  const auto mesh = Mesh<double>::uniform(channel.problem.x_min.value(),
                                          channel.problem.x_max.value(), channel.cells);
  std::vector<std::vector<std::size_t>> sections(channel.cells);
  for (std::size_t j = 0; j < rows.cells.count(); ++j) {
    const double place = (rows.cells.x[j] - channel.problem.x_min.value()) / mesh.width(0);
    sections[std::min(channel.cells - 1, static_cast<std::size_t>(std::max(place, 0.0)))].push_back(
        j);
  }
  Field line{{}, {}, rows.sampling, rows.defects};
  for (std::size_t k = 0; k < channel.cells; ++k) {
    double size = 0;
    for (const std::size_t j : sections[k]) size += rows.cells.size[j];
    if (size == 0) continue;
    const auto mean = [&](const std::vector<double>& values, auto of) {
      double sum = 0;
      for (const std::size_t j : sections[k]) sum += rows.cells.size[j] * of(values[j]);
      return sum / size;
    };
    // From the first row, so that equal rows keep their value to the last place.
    const auto mean_of = [&](const std::vector<double>& values) {
      const double first = values[sections[k].front()];
      return first + mean(values, [&](double value) { return value - first; });
    };
    const auto add = [&](Component component, const Values& values, double value) {
      line.components[component].of_cell.push_back(value);
      line.components[component].rounding = values.rounding;
    };
    const bool fills_cell = std::abs(size - mesh.width(k)) < 1e-6 * size;
    line.cells.x.push_back(fills_cell ? mesh.centre(k) : mean_of(rows.cells.x));
    line.cells.size.push_back(fills_cell ? mesh.width(k) : size);
    for (const auto& [component, values] : rows.components) {
      const double middle = component == Component::my ? 0 : mean_of(values.of_cell);
      const double spread =
          mean(values.of_cell, [&](double value) { return std::abs(value - middle); });
      add(component, values, component == Component::my ? spread : middle);
      if (component == Component::h) add(Component::h_across, values, spread);
      if (component == Component::mx) add(Component::m_across, values, spread);
    }
  }
  return profile_of(std::move(line));
}

Case shown_problem(const Line& line) {
  const Case& posed = line.witness->problem;
  return line.witness->cells_y == 0 ? along_channel(posed) : posed;
}

Instance instance_of(const Case& posed, std::string_view mesh, std::string_view field) {
  if (mesh.empty()) return {posed};
  if (is_channel(posed) && mesh.find_first_of("xX") == std::string_view::npos)
    return {posed, parse_count(mesh, field, 2, kMaxCells)};
  const Grid grid = parse_grid(mesh, posed, field);
  return {posed, grid.columns, grid.rows};
}

std::string mesh_text(const Instance& instance) {
  return Grid{instance.cells, instance.cells_y}.text();
}

}  // namespace stepwell::probe

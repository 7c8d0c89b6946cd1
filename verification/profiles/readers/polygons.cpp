#include "stepwell/verification/profiles/readers/polygons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stepwell::readers::detail {
namespace {

struct FaceMeasure {
  double area = 0;  ///< negative if its corners run clockwise
  Position centroid;
};

/// By a fan of triangles from the first corner, which keeps the digits of map coordinates.
FaceMeasure measure_face(Outline corners) {
  const Position first = corners[0];
  double twice = 0;
  Position moment(0, 0);
  for (std::size_t k = 1; k + 1 < corners.size(); ++k) {
    const Position one(corners[k].x - first.x, corners[k].y - first.y);
    const Position next(corners[k + 1].x - first.x, corners[k + 1].y - first.y);
    const double own = one.x * next.y - next.x * one.y;
    twice += own;
    moment = {moment.x + own * (one.x + next.x), moment.y + own * (one.y + next.y)};
  }
  // By these shorter rules, the cells in one line of a grid get the very same x or y.
  if (corners.size() == 3) {
    return {
        twice / 2,
        {(first.x + corners[1].x + corners[2].x) / 3, (first.y + corners[1].y + corners[2].y) / 3}};
  }
  const Position middle((first.x + corners[2].x) / 2, (first.y + corners[2].y) / 2);
  const bool is_parallelogram = corners.size() == 4 &&
                                middle.x == (corners[1].x + corners[3].x) / 2 &&
                                middle.y == (corners[1].y + corners[3].y) / 2;
  if (is_parallelogram || twice == 0) return {twice / 2, middle};
  return {twice / 2, {first.x + moment.x / (3 * twice), first.y + moment.y / (3 * twice)}};
}

std::vector<Position> corner_places(const PolygonMesh& mesh) {
  std::vector<Position> places;
  places.reserve(mesh.corners.size());
  for (const std::size_t node : mesh.corners)
    places.emplace_back(mesh.x.values[node], mesh.y.values[node]);
  return places;
}

/// Messages count faces or nodes, in place of lines.
void count_rows(Table& table, std::size_t rows) {
  table.lines.resize(rows);
  std::iota(table.lines.begin(), table.lines.end(), 1);
  table.is_one_frame = true;
}

}  // namespace

void PolygonMesh::add(std::span<const double> numbers, double base, const std::string& origin) {
  const auto nodes = static_cast<double>(std::min(x.values.size(), y.values.size()));
  for (const double number : numbers) {
    if (std::isnan(number) || number < 0) break;
    const bool is_node = number >= base && number - base < nodes && number == std::floor(number);
    if (!is_node) {
      throw InputError(fmt::format("{} names the vertex {}, of {} that count from {}", origin,
                                   number, nodes, base));
    }
    const auto node = static_cast<std::size_t>(number - base);
    if (!std::isfinite(x.values[node]) || !std::isfinite(y.values[node]))
      throw InputError(
          fmt::format("{} names the vertex {}, which has no finite place", origin, number));
    // Some writers fill a short face by repeating a corner.
    if (corners.size() == first.back() || (node != corners.back() && node != corners[first.back()]))
      corners.push_back(node);
  }
  if (corners.size() < first.back() + 3)
    throw InputError(
        fmt::format("{} gives face {} fewer than three corners", origin, first.size()));
  first.push_back(corners.size());
}

void lay_on_faces(Table& table, const PolygonMesh& mesh) {
  count_rows(table, mesh.faces());
  table.corners = corner_places(mesh);
  table.first_corner = mesh.first;
  Column x{{}, mesh.x.rounding};
  Column y{{}, mesh.y.rounding};
  Column area;
  for (std::size_t j = 0; j < table.rows(); ++j) {
    const std::span own = std::span(table.corners).subspan(mesh.first[j], mesh.face(j).size());
    const FaceMeasure found = measure_face(own);
    if (found.area < 0) std::reverse(own.begin() + 1, own.end());
    x.values.push_back(found.centroid.x);
    y.values.push_back(found.centroid.y);
    area.values.push_back(std::abs(found.area));
  }
  table.columns[Quantity::area] = std::move(area);
  if (!table.has(Quantity::x) || !table.has(Quantity::y)) {
    table.columns[Quantity::x] = std::move(x);
    table.columns[Quantity::y] = std::move(y);
  }
  // It is by the rounding of x and y that a corner may pass a side of the domain.
  for (const auto& [axis, nodes] : {std::pair{Quantity::x, &mesh.x}, {Quantity::y, &mesh.y}}) {
    double& rounding = table.columns.at(axis).rounding;
    rounding = std::max(rounding, nodes->rounding);
  }
}

void lay_on_nodes(Table& table, const PolygonMesh& mesh) {
  count_rows(table, mesh.x.values.size());
  const std::vector<Position> places = corner_places(mesh);
  Column area{std::vector<double>(table.rows())};
  for (std::size_t j = 0; j < mesh.faces(); ++j) {
    const std::size_t count = mesh.face(j).size();
    const double whole = std::abs(measure_face(Outline(places).subspan(mesh.first[j], count)).area);
    for (const std::size_t node : mesh.face(j))
      area.values[node] += whole / static_cast<double>(count);
  }
  table.columns[Quantity::x] = mesh.x;
  table.columns[Quantity::y] = mesh.y;
  table.columns[Quantity::area] = std::move(area);
  table.are_nodes = true;
}

}  // namespace stepwell::readers::detail

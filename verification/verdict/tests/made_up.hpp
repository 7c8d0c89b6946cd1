#pragma once

// Problems and fields that are made up, so that every error is known by construction.

#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::test {

using WaterAt = std::function<Water(Position)>;

/// In the plane there are three rows for every four columns.
inline Field on_grid(const Domain& domain, std::size_t columns, const WaterAt& water) {
  const std::size_t rows = domain.y ? columns * 3 / 4 : 1;
  const auto centre = [](const Extent& axis, std::size_t k, std::size_t count) {
    return axis.from + (static_cast<double>(k) + 0.5) * axis.length() / static_cast<double>(count);
  };
  Field field;
  for (std::size_t j = 0; j < rows * columns; ++j) {
    field.cells.x.push_back(centre(domain.x, j % columns, columns));
    field.cells.size.push_back(domain.size() / static_cast<double>(rows * columns));
    if (domain.y) {
      field.cells.y.push_back(centre(*domain.y, j / columns, rows));
      field.cells.width.push_back(domain.x.length() / static_cast<double>(columns));
    }
    const auto [h, mx, my] = water(field.cells.centre(j));
    field.components[Component::h].of_cell.push_back(h);
    field.components[Component::mx].of_cell.push_back(mx);
    if (domain.y) field.components[Component::my].of_cell.push_back(my);
  }
  return field;
}

/// On the unit stretch or square. `exact` must be linear, so that its mean is its middle value.
inline Problem made_up_problem(int dimensions, const WaterAt& exact) {
  Problem problem{
      .domain = {{0, 1}}, .physics = {.gravity = 1}, .bed = [](Position) { return 0.0; }};
  if (dimensions == 2) problem.domain.y = {0, 1};
  problem.solve = [exact] {
    return std::vector<ExactSolution>{
        {"made up", [exact](Outline cell) {
           const Position far = cell[cell.size() / 2];
           return exact({(cell[0].x + far.x) / 2, (cell[0].y + far.y) / 2});
         }}};
  };
  return problem;
}

/// `error_on` gives the error on a mesh with so many columns.
inline Assessment judge_made_up(int dimensions, const WaterAt& exact,
                                const std::vector<std::size_t>& meshes,
                                const std::function<WaterAt(double columns)>& error_on,
                                double rounding = 0) {
  const Problem problem = made_up_problem(dimensions, exact);
  std::vector<Field> fields;
  for (const std::size_t columns : meshes) {
    const WaterAt error = error_on(static_cast<double>(columns));
    Field& field = fields.emplace_back(on_grid(problem.domain, columns, [&](Position at) {
      return Water{exact(at).h + error(at).h, exact(at).mx + error(at).mx,
                   exact(at).my + error(at).my};
    }));
    for (auto& entry : field.components) entry.second.rounding = rounding;
  }
  std::vector<const Field*> judged(fields.size());
  std::ranges::transform(fields, judged.begin(), [](const Field& field) { return &field; });
  return detail::assess({}, problem, judged, kDefaultTolerance, {});
}

}  // namespace stepwell::test

#include "stepwell/verification/profiles/field.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/lib/input_error.hpp"

namespace stepwell {

double Cells::per_axis() const {
  return std::pow(static_cast<double>(count()), 1.0 / dimensions());
}

Domain Cells::box(std::size_t j) const {
  const double along = y.empty() ? size[j] : width.empty() ? std::sqrt(size[j]) : width[j];
  Domain around{{x[j] - along / 2, x[j] + along / 2}};
  if (!y.empty()) around.y = {y[j] - size[j] / along / 2, y[j] + size[j] / along / 2};
  return around;
}

std::ptrdiff_t Diagonals::of_cell(std::ptrdiff_t column, std::ptrdiff_t row) const {
  return p * (p < 0 ? column + 1 - static_cast<std::ptrdiff_t>(grid.columns) : column) +
         q * (q < 0 ? row + 1 - static_cast<std::ptrdiff_t>(grid.rows) : row);
}

std::size_t Diagonals::count() const {
  return static_cast<std::size_t>(std::abs(p)) * (grid.columns - 1) +
         static_cast<std::size_t>(std::abs(q)) * (grid.rows - 1) + 1;
}

std::string name(Component component, int dimensions) {
  constexpr std::array kNames{"h", "mx", "my", "b", "h across", "m across", "hv"};
  if (component == Component::mx && dimensions == 1) return "m";
  return kNames.at(static_cast<std::size_t>(component));
}

double component_of(const Water& water, Component component) {
  if (component == Component::h) return water.h;
  if (component == Component::mx) return water.mx;
  return component == Component::my || component == Component::hv ? water.my : 0;
}

std::size_t detail::count_of(const Field& field) {
  return field.diagonals ? field.diagonals->grid.count() : field.cells.count();
}

Field field_of(const Profile& profile) {
  if (profile.plane) return *profile.plane;
  if (profile.x.size() != profile.cells() || profile.width.size() != profile.cells())
    throw InputError("profile: needs one position and one width for each state");
  Field field{{profile.x, profile.width}, {}, profile.sampling, profile.defects};
  const auto add = [&](Component component, std::vector<double> values, double rounding) {
    if (values.size() == profile.cells())
      field.components[component] = {std::move(values), rounding};
  };
  const auto column = [&](double State<double>::*part) {
    std::vector<double> values(profile.cells());
    std::ranges::transform(profile.states, values.begin(), part);
    return values;
  };
  add(Component::h, column(&State<double>::h), profile.rounding.h);
  if (profile.has_discharge) add(Component::mx, column(&State<double>::m), profile.rounding.m);
  add(Component::my, profile.across.discharge, profile.across.discharge_rounding);
  add(Component::bed, profile.bed, 0);
  add(Component::h_across, profile.across.h, profile.rounding.h);
  add(Component::m_across, profile.across.m, profile.rounding.m);
  return field;
}

std::vector<Field> fields_of(std::span<const Profile> profiles) {
  std::vector<Field> fields;
  std::ranges::transform(profiles, std::back_inserter(fields), field_of);
  return fields;
}

Profile profile_of(Field field) {
  if (field.cells.dimensions() == 2) {
    Profile handle{.x = {},
                   .width = {},
                   .states = {},
                   .sampling = field.sampling,
                   .has_discharge = field.has(Component::mx)};
    handle.plane = std::make_shared<Field>(std::move(field));
    return handle;
  }
  const Values none;
  const auto given = [&](Component component) -> const Values& {
    return field.has(component) ? field[component] : none;
  };
  const Values& h = field[Component::h];
  const Values& m = given(Component::mx);
  Profile profile{field.cells.x,
                  field.cells.size,
                  std::vector<State<double>>(field.cells.count()),
                  field.sampling,
                  {h.rounding, m.rounding},
                  given(Component::bed).of_cell,
                  field.has(Component::mx),
                  field.defects,
                  {given(Component::h_across).of_cell, given(Component::m_across).of_cell,
                   given(Component::my).of_cell, given(Component::my).rounding}};
  for (std::size_t j = 0; j < profile.cells(); ++j)
    profile.states[j] = {h.of_cell[j], profile.has_discharge ? m.of_cell[j] : 0};
  return profile;
}

Cells grid_cells(const Domain& domain, const Grid& grid) {
  if (grid.count() > kMaxCells) {
    throw InputError("cells: " + grid.text() + " is over the limit of " +
                     std::to_string(kMaxCells) + " for a whole grid");
  }
  const auto along = Mesh<double>::uniform(domain.x.from, domain.x.to, grid.columns);
  const auto across = Mesh<double>::uniform(domain.y->from, domain.y->to, grid.rows);
  Cells cells{.x = std::vector<double>(grid.count()),
              .size = std::vector(grid.count(), along.width(0) * across.width(0)),
              .y = std::vector<double>(grid.count()),
              .width = std::vector(grid.count(), along.width(0))};
  for (std::size_t j = 0; j < grid.count(); ++j) {
    cells.x[j] = along.centre(j % grid.columns);
    cells.y[j] = across.centre(j / grid.columns);
  }
  return cells;
}

Field initial_field(const Problem& problem, const Grid& grid) {
  Field field{grid_cells(problem.domain, grid), {}};
  for (std::size_t j = 0; j < grid.count(); ++j) {
    const Position centre = field.cells.centre(j);
    const Water water = problem.initial(centre);
    for (const Component component : {Component::h, Component::mx, Component::my})
      field.components[component].of_cell.push_back(component_of(water, component));
    field.components[Component::bed].of_cell.push_back(problem.bed(centre));
  }
  return field;
}

std::vector<Water> exact_values(const ExactSolution& exact, const Cells& cells, Sampling sampling) {
  const auto mean = [&](std::size_t j) {
    if (const auto& first = cells.first_corner; !first.empty())
      return exact.over(Outline(cells.corners).subspan(first[j], first[j + 1] - first[j]));
    const auto [x, y] = cells.box(j);
    if (!y) return exact.over(std::array<Position, 2>{x.from, x.to});
    return exact.over(std::array<Position, 4>{
        {{x.from, y->from}, {x.to, y->from}, {x.to, y->to}, {x.from, y->to}}});
  };
  std::vector<Water> values(cells.count());
  for (std::size_t j = 0; j < values.size(); ++j)
    values[j] = sampling == Sampling::points ? exact.at(cells.centre(j)) : mean(j);
  return values;
}

}  // namespace stepwell

#include "stepwell/verification/verdict/sections.hpp"

#include <algorithm>
#include <cmath>

namespace stepwell::detail {

std::optional<Field> sections_of(const Problem& problem, const Field& field) {
  if (!problem.turn || problem.turn->normal.x * problem.turn->normal.y != 0 ||
      field.cells.width.empty())
    return std::nullopt;
  const Turn& turn = *problem.turn;
  const bool is_along_x = turn.normal.y == 0;
  const double breadth = (is_along_x ? *problem.domain.y : problem.domain.x).length();
  const Component flow = is_along_x ? Component::mx : Component::my;
  const std::vector<double>& depths = field[Component::h].of_cell;
  const Values* discharges = field.has(flow) ? &field[flow] : nullptr;
  struct Section {
    double width = 0;
    double area = 0;
    State<double> total{};
  };
  std::map<double, Section> sections;
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const double area = field.cells.size[j];
    Section& section = sections[turn.along(field.cells.centre(j))];
    section.width = is_along_x ? field.cells.width[j] : area / field.cells.width[j];
    section.area += area;
    section.total.h += area * depths[j];
    if (discharges != nullptr)
      section.total.m += area * (turn.normal.x + turn.normal.y) * discharges->of_cell[j];
  }
  Field line{{}, {{Component::h, {{}, field[Component::h].rounding}}}, field.sampling};
  if (discharges != nullptr) line.components[Component::mx].rounding = discharges->rounding;
  for (const auto& [place, section] : sections) {
    // One that lacks a cell, as beside a refined patch, falls short by far more than rounding.
    if (std::abs(section.area - section.width * breadth) > 1e-6 * section.area) return std::nullopt;
    line.cells.x.push_back(place);
    line.cells.size.push_back(section.width);
    line.components[Component::h].of_cell.push_back(section.total.h / section.area);
    if (discharges != nullptr)
      line.components[Component::mx].of_cell.push_back(section.total.m / section.area);
  }
  return line;
}

void join_sections(Assessment& plane, const Assessment& line, const Problem& problem) {
  if (!plane.evidence || !line.evidence || line.doubt == Doubt::too_few_meshes) return;
  const Evidence own = *plane.evidence;
  plane.solutions = line.solutions;
  plane.chosen = line.chosen;
  plane.label = line.label;
  plane.evidence = line.evidence;
  plane.evidence->resolution = own.resolution;
  const auto severity = [](const Assessment& one) {
    return one.doubt == Doubt::other_problem              ? 4
           : one.verdict == Verdict::wrong_limit          ? 3
           : one.verdict == Verdict::inconclusive         ? 2
           : one.verdict == Verdict::converges_with_spike ? 1
                                                          : 0;
  };
  // Only at a step can a line demand more of these meshes than the plane does.
  const bool is_too_strict = line.doubt == Doubt::unresolved && !problem.piece;
  if (is_too_strict || severity(line) < severity(plane) || severity(line) == 0) {
    plane.evidence->regions = own.regions;
    return;
  }
  plane.verdict = line.verdict;
  plane.doubt = line.doubt;
  plane.deciding_cells = line.deciding_cells * line.deciding_cells;
  const Turn& turn = *problem.turn;
  plane.reason =
      (turn.normal.x == 1 ? "along the flow, " : "along the flow, with x measured that way, ") +
      line.reason;
  for (Region& region : plane.evidence->regions) {
    const bool is_along_x = turn.normal.y == 0;
    const double way = turn.normal.x + turn.normal.y;
    const double origin = is_along_x ? turn.origin.x : turn.origin.y;
    const auto [from, to] = std::minmax({origin + way * (region.x_from - turn.origin.x),
                                         origin + way * (region.x_to - turn.origin.x)});
    const Extent x = is_along_x ? Extent{from, to} : problem.domain.x;
    const Extent y = is_along_x ? *problem.domain.y : Extent{from, to};
    const bool is_flow = region.quantity != name(Component::h, 1);
    region = {x.from,
              x.to,
              is_flow ? name(is_along_x ? Component::mx : Component::my, 2) : region.quantity,
              {(is_flow ? way : 1) * region.offset.value, region.offset.uncertainty},
              region.settles,
              y.from,
              y.to};
  }
}

}  // namespace stepwell::detail

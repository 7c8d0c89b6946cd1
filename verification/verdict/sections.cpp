#include "stepwell/verification/verdict/sections.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/verdict/layers.hpp"

namespace stepwell::detail {
namespace {

bool is_along_an_axis(const Turn& turn) { return turn.normal.x * turn.normal.y == 0; }

std::optional<Field> rows_or_columns(const Problem& problem, const Field& field) {
  const Turn& turn = *problem.turn;
  if (!is_along_an_axis(turn) || field.cells.width.empty()) return std::nullopt;
  const bool is_along_x = turn.normal.y == 0;
  const double breadth = (is_along_x ? *problem.domain.y : problem.domain.x).length();
  const SectionSums sums(turn, field);
  std::map<double, SectionSums::Section> sections;
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const double area = field.cells.size[j];
    SectionSums::Section& section = sections[turn.along(field.cells.centre(j))];
    section.width = is_along_x ? field.cells.width[j] : area / field.cells.width[j];
    sums.add(j, area, section);
  }
  Field line = sums.line(field.sampling);
  for (const auto& [place, section] : sections) {
    // One that lacks a cell, as beside a refined patch, falls short by far more than rounding.
    if (std::abs(section.weight - section.width * breadth) > 1e-6 * section.weight)
      return std::nullopt;
    SectionSums::append(place, section, line);
  }
  return line;
}

/// Gives a solution its discharge along the dam, as `my`.
void carry(const std::array<double, 2>& velocities, const Case& line, ExactSolution& exact) {
  const oracle::Solution<double>& waves = *exact.waves;
  double fastest = 1;
  for (const oracle::Wave<double>& wave : waves.waves)
    fastest = std::max({fastest, -wave.slowest, wave.fastest});
  for (const State<double>& far : {waves.sample(-HUGE_VAL), waves.sample(HUGE_VAL)})
    fastest = std::max(fastest, far.h > 0 ? std::abs(far.m / far.h) : 0);
  // m - speed h is the water that has crossed a ray, so its sign tells the side it came from.
  const auto came_from_left = [&](double speed) {
    const auto [h, m] = waves.sample(speed);
    return m > speed * h;
  };
  const double way = std::copysign(2 * fastest, waves.step_left.m);
  const auto is_passed = [&](double speed) { return came_from_left(speed) == (way > 0); };
  exact.carried = {velocities, waves.step_left.m == 0 ? 0 : last_true(is_passed, 0, way, 64).first};
  const double contact = line.step_at.value() + exact.carried->contact * line.time.value();
  exact.over = [velocities, contact, over = exact.over](Outline cell) {
    const double from = cell.front().x;
    const double to = cell.back().x;
    Water water = over(cell);
    water.my = water.h * velocities[from < contact ? 0 : 1];
    if (from < contact && contact < to) {
      water.my += (velocities[1] - velocities[0]) * (to - contact) / (to - from) *
                  over(std::array<Position, 2>{contact, to}).h;
    }
    return water;
  };
}

/// A region of the line, in the plane. Off the axes it is the rectangle around that stretch of the
/// normal, and its discharges keep the line's names.
Region in_plane(Region region, const Problem& problem) {
  const Turn& turn = *problem.turn;
  const auto span = [&](double origin, double rate, const Extent& whole) {
    if (rate == 0) return whole;
    const auto at = [&](double x) {
      return std::clamp(origin + rate * (x - turn.origin.x), whole.from, whole.to);
    };
    return rate > 0 ? Extent{at(region.x_from), at(region.x_to)}
                    : Extent{at(region.x_to), at(region.x_from)};
  };
  const Extent x = span(turn.origin.x, turn.normal.x, problem.domain.x);
  const Extent y = span(turn.origin.y, turn.normal.y, *problem.domain.y);
  if (is_along_an_axis(turn) && region.quantity != name(Component::h, 1)) {
    const Position way = region.quantity == name(Component::hv, 1)
                             ? Position(-turn.normal.y, turn.normal.x)
                             : turn.normal;
    region.quantity = name(way.y == 0 ? Component::mx : Component::my, 2);
    region.offset.value *= way.x + way.y;
  }
  return {x.from, x.to, region.quantity, region.offset, region.settles, y.from, y.to};
}

/// The line's verdict, for a plane that has its rows.
void adopt(Assessment& plane, const Assessment& line, const Problem& problem) {
  plane.verdict = line.verdict;
  plane.doubt = line.doubt;
  const double refinement =
      static_cast<double>(line.deciding_cells) / static_cast<double>(line.rows.back().cells);
  plane.deciding_cells = static_cast<std::size_t>(refinement * refinement *
                                                  static_cast<double>(plane.rows.back().cells));
  plane.reason = (problem.turn->normal.x == 1 ? "along the flow, "
                                              : "along the flow, with x measured that way, ") +
                 line.reason;
  // Off the axes, the line's cells are not those that a user counts.
  const std::string advice = fmt::format("about {} cells", line.deciding_cells);
  if (const std::size_t at = plane.reason.find(advice);
      at != std::string::npos && !is_along_an_axis(*problem.turn))
    plane.reason.replace(at, advice.size(),
                         fmt::format("about {} times the cells each way", refinement));
  for (Region& region : plane.evidence->regions) region = in_plane(region, problem);
}

}  // namespace

std::optional<Sections> sections_of(const Problem& problem, std::span<const Field* const> fields) {
  Sections found{problem.turn->line, {}, {}};
  for (const Field* field : fields) {
    if (std::optional<Field> line = rows_or_columns(problem, *field))
      found.fields.push_back(std::move(*line));
  }
  if (found.fields.size() < fields.size()) {
    if (!problem.piece && !fields.front()->diagonals) return std::nullopt;
    std::optional<Layers> layers = layers_of(problem, fields);
    if (!layers) return std::nullopt;
    found.fields = std::move(layers->fields);
    found.line.x_min = oracle::Decimal::from_double(layers->reach.from, "domain");
    found.line.x_max = oracle::Decimal::from_double(layers->reach.to, "domain");
  }
  // Meshes that differ only along the dam are the same here.
  const auto count = [](const Field& line) { return line.cells.count(); };
  std::ranges::stable_sort(found.fields, {}, count);
  if (std::ranges::adjacent_find(found.fields, {}, count) != found.fields.end())
    return std::nullopt;
  found.problem = pose(found.line);
  found.problem.solve = [line = found.line, solve = found.problem.solve,
                         velocities = problem.turn->velocities] {
    std::vector<ExactSolution> solutions = solve();
    for (ExactSolution& exact : solutions) carry(velocities, line, exact);
    return solutions;
  };
  return found;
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
  adopt(plane, line, problem);
}

Assessment of_diagonals(const Assessment& line, const Problem& problem,
                        std::span<const Field* const> fields) {
  Assessment plane = line;
  plane.dimensions = 2;
  if (!line.evidence) return plane;
  const ExactSolution exact = problem.solve().at(line.chosen);
  plane.rows.clear();
  for (const Field* field : fields) {
    plane.rows.push_back(
        {count_of(*field), errors_of(*field, exact_values(exact, field->cells, field->sampling))});
  }
  std::ranges::sort(plane.rows, {}, &MeshErrors::cells);
  adopt(plane, line, problem);
  return plane;
}

}  // namespace stepwell::detail

#include "stepwell/verification/problems/case.hpp"

#include <fmt/core.h>

#include <cmath>

#include <algorithm>
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {

void validate(const Case& posed) {
  const double x_min = posed.x_min.value();
  const double x_max = posed.x_max.value();
  if (!(x_min < x_max) || !std::isfinite(x_max - x_min)) {
    throw InputError(fmt::format("domain: {},{} must run from left to right, over a finite length",
                                 posed.x_min.text(), posed.x_max.text()));
  }
  const auto [y_min, y_max] = y_range_of(posed);
  if (!(y_min.value() < y_max.value()) || !std::isfinite(y_max.value() - y_min.value())) {
    throw InputError(fmt::format("domain: y must rise, over a finite length, not from {} to {}",
                                 y_min.text(), y_max.text()));
  }
  physics_of(posed);
  validate_turn(posed);
  kind_of(posed).validate(is_turned(posed) ? line_of(posed) : posed);
}

void detail::require_step_problem(const Case& posed, std::string_view job) {
  if (is_riemann(posed)) return require_line(posed, job);
  throw InputError(
      fmt::format("{}: is for Riemann problems, and {} is of the kind '{}'; use reference, run, "
                  "converge or check",
                  job, one_line(posed.name), posed.kind));
}

bool detail::has_gamma(Closure closure) {
  switch (closure) {
    case Closure::grh:
      return true;
    case Closure::energy:
      break;
  }
  return false;
}

std::string_view name(Closure closure) {
  switch (closure) {
    case Closure::grh:
      return "grh";
    case Closure::energy:
      break;
  }
  return "energy";
}

Closure parse_closure(std::string_view text, std::string_view field) {
  return static_cast<Closure>(index_of(field, text, {"grh", "energy"}));
}

std::optional<oracle::Decimal> parse_gamma(std::string_view text, std::string_view field) {
  if (text == "sgn") return std::nullopt;
  try {
    const oracle::Decimal gamma = oracle::Decimal::parse(text);
    if (std::abs(gamma.value()) <= 1) return gamma;
  } catch (const InputError&) {
    // The message below says more: it names both kinds of valid value.
  }
  throw InputError(
      fmt::format("{}: '{}' must be 'sgn' or a number from -1 to 1", field, one_line(text)));
}

std::string gamma_text(const std::optional<oracle::Decimal>& gamma) {
  return gamma ? gamma->text() : "sgn";
}

std::string_view name(oracle::Motion motion) {
  if (motion == oracle::Motion::velocity) return "u";
  return motion == oracle::Motion::discharge ? "m" : "Fr";
}

void set_quantity(oracle::ExactSide& side, std::string_view key, const oracle::Decimal& value,
                  std::string_view field) {
  const std::size_t index = index_of(field, key, {"u", "m", "Fr", "h", "b"});
  if (key == "h") {
    side.h = value;
  } else if (key == "b") {
    side.b = value;
  } else {
    side.motion = static_cast<oracle::Motion>(index);
    side.flow = value;
  }
}

std::string side_text(const oracle::ExactSide& side) {
  return fmt::format("h={},{}={},b={}", side.h.text(), name(side.motion), side.flow.text(),
                     side.b.text());
}

std::vector<std::string> problem_flags(const Case& posed) {
  std::vector<std::string> flags;
  for (const Key& key : kind_of(posed).keys) {
    if (const std::string text = key.get(posed); !text.empty())
      flags.insert(flags.end(), {key.flag(), text});
  }
  return flags;
}

Problem pose(const Case& posed) {
  Problem problem{{{posed.x_min.value(), posed.x_max.value()}},
                  posed.time.value(),
                  {posed.problem.gravity.value()}};
  if (is_plane(posed)) {
    const auto [y_min, y_max] = y_range_of(posed);
    problem.domain.y = {y_min.value(), y_max.value()};
  }
  if (is_turned(posed)) {
    pose_turned(posed, problem);
  } else {
    kind_of(posed).pose(posed, problem);
  }
  return problem;
}

bool is_plane(const Case& posed) {
  return posed.y_range || posed.angle || posed.normal || posed.v_left.value() != 0 ||
         posed.v_right.value() != 0 || kind_of(posed).is_plane;
}

std::string Grid::text() const {
  return rows == 0 ? std::to_string(columns) : fmt::format("{}x{}", columns, rows);
}

Grid parse_grid(std::string_view text, const Case& posed, std::string_view field,
                std::size_t lowest) {
  const std::vector<std::string> counts = split(lower_case(std::string(text)), 'x');
  if (counts.size() != 2 || counts[0].empty() || counts[1].empty()) {
    const std::size_t columns = parse_count(text, field, lowest, kMaxCells);
    if (!is_plane(posed)) return {columns};
    return parse_grid(fmt::format("{0}x{0}", columns), posed, field, lowest);
  }
  if (!is_plane(posed)) {
    throw InputError(
        fmt::format("{}: {} is for a problem in two dimensions; give --domain four numbers", field,
                    one_line(text)));
  }
  const Grid grid{parse_count(counts[0], field, lowest, kMaxCells),
                  parse_count(counts[1], field, lowest, kMaxCells)};
  if (grid.count() <= kMaxCells) return grid;
  throw InputError(fmt::format("{}: {} is {} cells, and the limit is {}", field, grid.text(),
                               grid.count(), kMaxCells));
}

Category category(const Case& posed) { return kind_of(posed).category; }

std::function<Water(Outline)> on_line(std::function<State<double>(double, double)> mean) {
  return [mean = std::move(mean)](Outline cell) {
    const auto [h, m] = mean(cell.front().x, cell.back().x);
    return Water{h, m};
  };
}

std::string end_text(const Boundary<double>& end) {
  switch (end.kind) {
    case BoundaryKind::wall:
      return "wall";
    case BoundaryKind::periodic:
      return "periodic";
    case BoundaryKind::depth:
      return fmt::format("h={}", end.state.h);
    case BoundaryKind::discharge:
      return fmt::format("m={}", end.state.m);
    case BoundaryKind::fixed:
      return fmt::format("h={},m={}", end.state.h, end.state.m);
    case BoundaryKind::transmissive:
      break;
  }
  return "open";
}

Setup<double> make_setup(const Case& posed, std::size_t cells) {
  require_line(posed, "a row of cells");
  const Problem problem = pose(posed);
  Setup<double> setup{
      .mesh = Mesh<double>::uniform(problem.domain.x.from, problem.domain.x.to, cells),
      .left = problem.ends.left,
      .right = problem.ends.right,
      .parameters = {.gravity = problem.physics.gravity, .closure = posed.problem.closure}};
  set_forcing(problem.physics, setup);
  setup.initial.reserve(cells);
  setup.bed.elevation.reserve(cells);
  for (std::size_t piece = 0; piece <= problem.jumps.size(); ++piece) {
    const bool is_last = piece == problem.jumps.size();
    const double from = piece == 0 ? problem.domain.x.from : problem.jumps[piece - 1];
    const double to = is_last ? problem.domain.x.to : problem.jumps[piece];
    const std::size_t end = is_last ? cells : setup.mesh.face_nearest(to);
    if (end <= setup.initial.size()) {
      throw InputError(fmt::format("cells: {} leave no cell on one side of the step", cells));
    }
    for (std::size_t j = setup.initial.size(); j < end; ++j) {
      const double x = std::clamp(setup.mesh.centre(j), from, std::nextafter(to, from));
      setup.initial.push_back(problem.initial(x).along_x());
      setup.bed.elevation.push_back(problem.bed(x));
    }
    if (std::ranges::count(problem.steps, to) > 0) setup.bed.step_faces.push_back(end);
  }
  return setup;
}

}  // namespace stepwell

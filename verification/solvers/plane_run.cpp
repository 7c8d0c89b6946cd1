#include "stepwell/verification/solvers/plane_run.hpp"

#include <cmath>

#include "stepwell/verification/profiles/diagonals.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"

namespace stepwell::detail {
namespace {

/// With no cells yet.
PlaneSetup setup_of(const Case& posed, const Problem& problem, const SchemeOptions& options,
                    const Grid& grid) {
  PlaneSetup setup;
  setup.cells_x = grid.columns;
  setup.cells_y = grid.rows;
  setup.dx = problem.domain.x.length() / static_cast<double>(grid.columns);
  setup.dy = problem.domain.y->length() / static_cast<double>(grid.rows);
  setup.left = problem.ends.left;
  setup.right = problem.ends.right;
  setup.south = problem.ends.south;
  setup.north = problem.ends.north;
  setup.parameters = scheme_parameters(posed, options);
  setup.cfl = options.cfl;
  setup.order = options.order;
  set_forcing(problem.physics, setup);
  setup.coriolis = problem.physics.coriolis;
  return setup;
}

void add_cell(const Problem& problem, const Position& centre, PlaneSetup& setup) {
  const auto [h, mx, my] = problem.initial(centre);
  setup.initial.push_back({h, mx, my});
  setup.bed.push_back(problem.bed(centre));
  if (problem.piece) setup.piece.push_back(static_cast<std::uint8_t>(problem.piece(centre)));
}

/// Says where an oblique step truly lies. `corner` is the set-up's origin. A step along an axis
/// falls on the nearest faces, as it does on a line.
void place_step(const Problem& problem, const Position& corner, PlaneSetup& setup) {
  if (!problem.turn || problem.turn->normal.x * problem.turn->normal.y == 0) return;
  const Turn& turn = *problem.turn;
  setup.to_step = [normal = turn.normal, beyond = turn.along(corner) - turn.origin.x](double x,
                                                                                      double y) {
    const double distance = beyond + x * normal.x + y * normal.y;
    return std::array{-distance * normal.x, -distance * normal.y};
  };
}

void add_water(const PlaneState& state, Field& field) {
  field.components[Component::h].of_cell.push_back(state.h);
  field.components[Component::mx].of_cell.push_back(state.mx);
  field.components[Component::my].of_cell.push_back(state.my);
}

}  // namespace

DiagonalRun::DiagonalRun(const Case& posed, const Scheme<double>& scheme,
                         const SchemeOptions& options, const Diagonals& diagonals)
    : start_{.cells = {}, .components = {}, .diagonals = diagonals},
      simulation_(strip(posed, options), scheme) {}

/// The grid's first |p| rows, lengthened until they meet every diagonal. With p = 0 that is its
/// first column, laid along x, as rows are the quick way.
PlaneSetup DiagonalRun::strip(const Case& posed, const SchemeOptions& options) {
  const Problem problem = pose(posed);
  const Turn& turn = *problem.turn;
  const Diagonals& diagonals = *start_.diagonals;
  const bool is_column = diagonals.p == 0;
  const std::ptrdiff_t p = is_column ? diagonals.q : diagonals.p;
  const std::ptrdiff_t q = is_column ? 0 : diagonals.q;
  const std::ptrdiff_t rows = std::abs(p);
  const std::ptrdiff_t extra =
      (std::abs(q) * (static_cast<std::ptrdiff_t>(diagonals.grid.rows) + rows) + rows - 1) / rows;
  const std::ptrdiff_t first = -(p * q > 0 ? std::abs(q) : extra);
  PlaneSetup setup = setup_of(posed, problem, options, diagonals.grid);
  if (is_column) {
    std::swap(setup.cells_x, setup.cells_y);
    std::swap(setup.dx, setup.dy);
  }
  setup.cells_x += static_cast<std::size_t>(extra + std::abs(q));
  setup.cells_y = static_cast<std::size_t>(rows);
  setup.south = setup.north = {BoundaryKind::periodic};
  setup.twist = p > 0 ? q : -q;
  place_step(
      problem,
      {problem.domain.x.from + static_cast<double>(first) * setup.dx, problem.domain.y->from},
      setup);
  cell_of_.resize(diagonals.count());
  for (std::ptrdiff_t row = 0; row < rows; ++row) {
    for (std::ptrdiff_t column = first; std::cmp_less(column - first, setup.cells_x); ++column) {
      const std::ptrdiff_t k = diagonals.of_cell(0, 0) + p * column + q * row;
      if (k >= 0 && k < std::ssize(cell_of_))
        cell_of_[static_cast<std::size_t>(k)] = setup.bed.size();
      const double distance = diagonals.distance(static_cast<double>(k));
      add_cell(problem,
               {turn.origin.x + distance * turn.normal.x, turn.origin.y + distance * turn.normal.y},
               setup);
      if (is_column) std::swap(setup.initial.back().mx, setup.initial.back().my);
    }
  }
  start_.cells = cells_of(diagonals, problem);
  for (const std::size_t cell : cell_of_)
    start_.components[Component::bed].of_cell.push_back(setup.bed[cell]);
  return setup;
}

Field DiagonalRun::field() const {
  Field field = start_;
  const std::vector<PlaneState> states = simulation_.states();
  for (const std::size_t cell : cell_of_) add_water(states[cell], field);
  if (field.diagonals->p == 0)
    std::swap(field.components[Component::mx], field.components[Component::my]);
  return field;
}

PlaneRun run_in_plane(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
                      const Grid& grid, bool keeps_diagonals) {
  refuse_endless_run(posed, options.cfl, grid);
  const Problem problem = pose(posed);
  if (const auto diagonals = diagonals_of(posed, problem, grid)) {
    DiagonalRun run(posed, scheme, options, *diagonals);
    run.simulation().advance_to(problem.time);
    return {keeps_diagonals ? run.field() : unfolded(run.field(), problem.domain),
            run.simulation().steps()};
  }
  Field field{grid_cells(problem.domain, grid), {}};
  PlaneSetup setup = setup_of(posed, problem, options, grid);
  for (std::size_t j = 0; j < grid.count(); ++j) add_cell(problem, field.cells.centre(j), setup);
  place_step(problem, {problem.domain.x.from, problem.domain.y->from}, setup);
  field.components[Component::bed].of_cell = setup.bed;

  PlaneSimulation simulation(std::move(setup), scheme);
  simulation.advance_to(problem.time);
  for (const PlaneState& state : simulation.states()) add_water(state, field);
  return {std::move(field), simulation.steps()};
}

}  // namespace stepwell::detail

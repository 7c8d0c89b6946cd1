#include "stepwell/verification/solvers/plane_run.hpp"

#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"

namespace stepwell::detail {

PlaneRun run_in_plane(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
                      const Grid& grid) {
  refuse_endless_run(posed, options.cfl, grid);
  const Problem problem = pose(posed);
  Field field = initial_field(problem, grid);
  std::vector<double>& h = field.components[Component::h].of_cell;
  std::vector<double>& mx = field.components[Component::mx].of_cell;
  std::vector<double>& my = field.components[Component::my].of_cell;
  PlaneSetup setup;
  setup.cells_x = grid.columns;
  setup.cells_y = grid.rows;
  setup.dx = problem.domain.x.length() / static_cast<double>(grid.columns);
  setup.dy = problem.domain.y->length() / static_cast<double>(grid.rows);
  setup.bed = field[Component::bed].of_cell;
  for (std::size_t j = 0; j < grid.count(); ++j) {
    setup.initial.push_back({h[j], mx[j], my[j]});
    if (problem.piece)
      setup.piece.push_back(static_cast<std::uint8_t>(problem.piece(field.cells.centre(j))));
  }
  setup.left = problem.ends.left;
  setup.right = problem.ends.right;
  setup.south = problem.ends.south;
  setup.north = problem.ends.north;
  setup.parameters = scheme_parameters(posed, options);
  setup.cfl = options.cfl;
  setup.order = options.order;
  set_forcing(problem.physics, setup);
  setup.coriolis = problem.physics.coriolis;

  PlaneSimulation simulation(std::move(setup), scheme);
  simulation.advance_to(problem.time);
  for (std::size_t j = 0; const PlaneState& state : simulation.states()) {
    h[j] = state.h;
    mx[j] = state.mx;
    my[j++] = state.my;
  }
  return {std::move(field), simulation.steps()};
}

}  // namespace stepwell::detail

// What all cases in two dimensions share, and one kind for each of the oracle's families there.

#include "stepwell/verification/problems/plane.hpp"

#include <fmt/core.h>

#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

void pose_plane(const Case& posed, Problem& problem) {
  const oracle::detail::PlaneSolution solution = solve_plane(plane_benchmark_of(posed));
  const oracle::detail::PlaneFacts& facts = solution.facts;
  set_start(problem, start_of(posed), facts.has_steps);
  if (facts.walls) {
    const Boundary<double> wall{BoundaryKind::wall};
    problem.ends = {wall, wall, wall, wall};
  }
  problem.physics = physics_of(posed, facts.forcing);
  problem.feels_ends = false;  // where there are walls, the water is still or never reaches them
  problem.is_steady = facts.steady;
  problem.is_lake = facts.lake_at_rest;
  problem.highest_order = facts.highest_order;
  problem.phase = facts.phase;
  problem.solve = [exact = solution_of(facts.regime, solution.flow)] { return std::vector{exact}; };
}

}  // namespace

std::pair<oracle::Decimal, oracle::Decimal> y_range_of(const Case& posed) {
  return posed.y_range.value_or(std::pair{posed.x_min, posed.x_max});
}

void require_line(const Case& posed, std::string_view job) {
  if (!is_plane(posed)) return;
  throw InputError(fmt::format("{}: is for problems in one dimension, and {} is in two{}", job,
                               one_line(posed.name),
                               is_turned(posed) ? "; give a domain of two numbers, and no angle, "
                                                  "normal or v"
                                                : ""));
}

oracle::detail::PlaneBenchmark plane_benchmark_of(const Case& posed) {
  const auto [y_min, y_max] = y_range_of(posed);
  return {benchmark_of(posed), y_min, y_max};
}

std::shared_ptr<const PlaneFlow> start_of(const Case& posed) {
  if (is_turned(posed)) return turned_start_of(posed);
  oracle::detail::PlaneBenchmark start = plane_benchmark_of(posed);
  start.benchmark.time = {};
  return solve_plane(start).flow;
}

oracle::detail::PlaneState<double> state_over(const PlaneFlow& flow, Outline cell) {
  if (cell.size() == 1) return flow.at({cell[0].x, cell[0].y});
  thread_local std::vector<oracle::detail::Point> corners;
  corners.clear();
  for (const Position& corner : cell) corners.push_back({corner.x, corner.y});
  if (oracle::detail::signed_area(corners) == 0)
    throw InputError(fmt::format("the cell at ({}, {}) has no area", cell[0].x, cell[0].y));
  return flow.mean(corners);
}

void set_start(Problem& problem, const std::shared_ptr<const PlaneFlow>& start, bool has_steps) {
  problem.bed = [start](Position place) { return start->at({place.x, place.y}).b; };
  problem.initial = [start](Position place) {
    const auto [h, mx, my, b] = start->at({place.x, place.y});
    return Water{h, mx, my};
  };
  if (has_steps)
    problem.piece = [start](Position place) { return start->piece({place.x, place.y}); };
}

ExactSolution solution_of(std::string label, std::shared_ptr<const PlaneFlow> flow) {
  return {std::move(label), [flow = std::move(flow)](Outline cell) {
            const auto [h, mx, my, b] = state_over(*flow, cell);
            return Water{h, mx, my};
          }};
}

std::vector<Kind> plane_kinds() {
  std::vector<Kind> all;
  for (const oracle::BenchmarkFamily& family : oracle::detail::plane_families()) {
    Kind& kind = all.emplace_back(family_kind(family));
    kind.validate = [](const Case& posed) { solve_plane(plane_benchmark_of(posed)); };
    kind.pose = pose_plane;
    kind.is_plane = true;
  }
  return all;
}

}  // namespace stepwell

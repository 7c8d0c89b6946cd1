#include "stepwell/verification/solvers/run_limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/profiles/diagonals.hpp"

namespace stepwell::detail {
namespace {

// Minutes on a small mesh, and hours on a large one. More is a slip, not a plan.
constexpr double kMostTimeSteps = 1e9;
constexpr double kMostCellUpdates = 1e13;

/// The ends count too, as a channel may start dry.
double fastest_at_start(const Problem& problem) {
  constexpr int kSamples = 100;
  const Extent across = problem.domain.y.value_or(Extent{});
  double speed = 0;
  for (int k = 0; k <= kSamples; ++k) {
    const double x = problem.domain.x.from + problem.domain.x.length() * k / kSamples;
    // In the plane, along the diagonal.
    const auto [h, mx, my] = problem.initial({x, across.from + across.length() * k / kSamples});
    speed = std::max(speed, signal_speed({h, std::hypot(mx, my)}, problem.physics.gravity));
  }
  for (const Boundary<double>& end : {problem.ends.left, problem.ends.right}) {
    if (end.kind == BoundaryKind::discharge) {
      // No depth carries this discharge much more slowly than the critical one.
      speed = std::max(speed, std::cbrt(problem.physics.gravity * std::abs(end.state.m)));
    } else if (end.kind == BoundaryKind::depth || end.kind == BoundaryKind::fixed) {
      speed = std::max(speed, signal_speed(end.state, problem.physics.gravity));
    }
  }
  return speed;
}

}  // namespace

void refuse_endless_run(const Case& posed, double cfl, const Grid& grid) {
  const Problem problem = pose(posed);
  const std::optional<Diagonals> diagonals = diagonals_of(posed, problem, grid);
  const auto count = static_cast<double>(diagonals ? diagonals->count() : grid.count());
  const double per_length =
      static_cast<double>(grid.columns) / problem.domain.x.length() +
      (problem.domain.y ? static_cast<double>(grid.rows) / problem.domain.y->length() : 0);
  const double steps = problem.time * fastest_at_start(problem) * per_length / cfl;
  if (steps <= kMostTimeSteps && steps * count <= kMostCellUpdates) return;
  throw InputError(fmt::format(
      "cells: {} cells up to time {:g} at cfl {:g} need {:.1e} time steps and {:.1e} cell updates; "
      "the limits are {:.0e} and {:.0e}",
      grid.text(), problem.time, cfl, steps, steps * count, kMostTimeSteps, kMostCellUpdates));
}

void refuse_endless_run(const Case& posed, const Solver& solver, const Grid& grid) {
  const std::vector<std::string>& flags = solver.flags;
  if (flags.empty() || flags.front() != "--scheme") return;
  const auto cfl = std::find(flags.begin(), flags.end() - 1, "--cfl") + 1;
  refuse_endless_run(
      posed, cfl == flags.end() ? SchemeOptions{}.cfl : oracle::Decimal::parse(*cfl).value(), grid);
}

}  // namespace stepwell::detail

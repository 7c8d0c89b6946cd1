#pragma once

#include <cstddef>

#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/solvers/solver.hpp"

namespace stepwell::detail {

/// Throws InputError if a scheme would need more steps or cell updates than docs/limits.md allows.
void refuse_endless_run(const Case& posed, double cfl, const Grid& grid);

/// The same before any run of a study starts. An outside program has its time limit instead.
void refuse_endless_run(const Case& posed, const Solver& solver, const Grid& grid);

}  // namespace stepwell::detail

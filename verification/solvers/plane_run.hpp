#pragma once

// A built-in scheme on a case in two dimensions.

#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/solvers/solver.hpp"

namespace stepwell::detail {

struct PlaneRun {
  Field field;  ///< with its bed
  std::size_t steps = 0;
};

/// Throws InputError or Instability.
PlaneRun run_in_plane(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
                      const Grid& grid);

}  // namespace stepwell::detail

#pragma once

#include <optional>

#include "generators.hpp"
#include "stepwell/oracle/multiprecision.hpp"

namespace stepwell::oracle::testing {

using Precise = Float<90>;

/// A problem, with one solution that it has by construction.
struct Planted {
  ExactProblem problem;
  Configuration configuration;
  State<Precise> step_left;
  State<Precise> step_right;
};

/// Picks traces of a configuration, then the step that joins them and the data that lead to them,
/// with formulas of its own. If `near_boundary`, one of the configuration's inequalities holds by
/// a relative margin between 1e-26 and 1e-21. Empty if no step joins the traces that were drawn.
std::optional<Planted> plant(Configuration configuration, ClosureKind kind, bool near_boundary);

}  // namespace stepwell::oracle::testing

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stepwell/verification/audit/experiment.hpp"

namespace stepwell::audit::detail {

/// As TheoremAudit::kind has them.
inline constexpr std::string_view kIdentity = "identity";
inline constexpr std::string_view kTheorem = "theorem";
inline constexpr std::string_view kHeuristic = "heuristic";
inline constexpr std::string_view kObservation = "observation";

/// Tells from what a scheme declares, never from its name, whether a theorem speaks of it.
using SchemeFilter = bool(const Scheme<double>&);

struct Theorem {
  std::string_view name;
  std::string_view kind;
  std::string_view source;
  std::string_view statement;
  std::vector<Case> cases;  ///< those on which it runs by default
  SchemeFilter* covers;     ///< the schemes of which it speaks
  Measurement* measure;
  /// Of those, the ones that can be expected to meet its condition, if not all. Only a named scheme
  /// or a random search runs the others.
  SchemeFilter* expected = nullptr;
  /// On a user's problem it runs only if named: it needs finer meshes, or changes the problem.
  bool needs_naming = false;
};

const std::vector<Theorem>& theorems();

// The statements that hold on every mesh, to rounding.

/// The direct and the unified flux at the step, at the time when they differ most.
Measurement measure_unified_form;
/// With the scheme's mass fluxes at the end of a run as the sequence on faces.
Measurement measure_summation_by_parts;
/// On each half-line and on the whole line.
Measurement measure_discrete_identity;
/// Lakes over the problem's step stay at rest on the declared beds, and only on those.
Measurement measure_lakes;

// What the paper observes but does not prove. Most of it is a verdict against the exact solution.

/// Given subcritical flow at the step, the spike is smaller than that of `lxf`.
Measurement measure_smaller_spike;
/// The scheme converges, with no spike, to the exact solution that has its own γ.
Measurement expect_convergence;
Measurement expect_wrong_subcritical_limit;
Measurement expect_wrong_transonic_limit;
/// A wrong limit if waves run to both sides of the step, else the right one with a spike.
Measurement expect_limit_of_lxf;
/// With γ = 0 in the scheme, the limit is wrong for γ = sgn [b] and right for γ = 0.
Measurement expect_limit_to_follow_gamma;
/// The L1 order lies between 1/2 and 1.
Measurement measure_order;

/// The plateaus and the spike of each mesh against those of the scheme's steady layer.
Measurement measure_predicted_limit;

}  // namespace stepwell::audit::detail

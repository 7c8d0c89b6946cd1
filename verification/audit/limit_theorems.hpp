#pragma once

// Each statement about a scheme's limit, measured on a refinement. Starred values are the two cells
// at the step; plain ones are the plateaus, which never come from the step's own flux.

#include <vector>

#include "stepwell/verification/audit/observation.hpp"

namespace stepwell::audit::detail {

using LimitTheorem = std::vector<Finding>(const Refinement&, const SchemeTraits&);

/// The time integral of the step's flux tends to that of the flux between the limit traces.
LimitTheorem trace_limit;
/// The weak form on each half-line.
LimitTheorem half_line_weak_forms;
/// Their sum, in which the step leaves only -g ȟ⋆ [b].
LimitTheorem summed_weak_form;
/// [m²/h + gh²/2] = -g ȟ⋆ [b]
LimitTheorem step_relation;
/// Given ȟ⋆ = ȟ, the plateaus satisfy the generalised Rankine-Hugoniot condition.
LimitTheorem weak_solution;
/// m⁻ = m⁺
LimitTheorem continuous_discharge;
/// {m}⋆ - m(0) is 0, (α/2)[h]⋆ or (α/2)[h + b]⋆, as the traits say.
LimitTheorem spike_height;
/// Given a constant m near the step, h is constant on each side.
LimitTheorem no_transition_points;
/// h is not constant on the cells near the step.
LimitTheorem transition_points;

/// Whether a spike tends to its formula. `size` is that of the data's discharge.
Finding judge_spike(std::string quantity, std::vector<Row> rows, double size);

/// |{m}⋆ - m(0)| of one scheme settles below that of another.
Finding smaller_spike(const Refinement& runs, const Refinement& others);

}  // namespace stepwell::audit::detail

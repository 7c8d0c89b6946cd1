#pragma once

// The spike at a step that lies at an angle θ to the grid. This is our own result, by the argument
// that Sun and Xing give for one face.
//
// Once the layer at the step is steady, what passes the faces of one stair is the plateau's
// discharge m(0) times the length of step that the stair stands for. An x face passes
// {mx} - (α/2)[w], with w = h or h + b, and x faces make up cos θ of that length. y faces make up
// sin θ. With mx = m cos θ - hv sin θ and my = m sin θ + hv cos θ, and ⟨⟩ for a mean over faces,
//
//   cos²θ ⟨m⟩x + sin²θ ⟨m⟩y - m(0)
//       = cos θ ⟨(α/2)[w]⟩x + sin θ ⟨(α/2)[w]⟩y + sin θ cos θ (⟨hv⟩x - ⟨hv⟩y).
//
// The last term has no viscosity in it, so a central flux does not remove it.

#include <span>

#include "stepwell/verification/audit/finding.hpp"
#include "stepwell/verification/solvers/solver.hpp"

namespace stepwell::audit::detail {

/// Both sides of that, for a case with a `normal`, on grids of so many cells each way. `formula`
/// says what w is. Throws Instability.
Finding staircase_spike(const Case& turned, const Scheme<double>& scheme,
                        const SchemeOptions& options, std::span<const std::size_t> cells,
                        StepViscosity formula);

}  // namespace stepwell::audit::detail

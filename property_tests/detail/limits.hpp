#pragma once

// Properties of a scheme's limit. Each trial is a convergence study, so only the kit runs them; the
// gate has its own studies and audits.

#include <vector>

#include "stepwell/verification/audit/observation.hpp"
#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {

/// A subcritical or supercritical Riemann problem whose waves keep well clear of the step.
Case draw_nontransonic_case(Trial& trial, const Subject& subject);

/// Runs on 200, 400 and 800 cells: the coarsest meshes on which most of those problems have a
/// plateau beside the step.
Refinement refine(const Subject& subject, const Case& problem);

std::vector<Property> limit_properties();

}  // namespace stepwell::testkit::detail

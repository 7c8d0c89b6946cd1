#pragma once

#include "stepwell/verification/output/html/profile_plots.hpp"

namespace stepwell::report {

/// Maps of the exact depth, the solver's and the error, and a section through the worst place: the
/// first region, or else the cell with the largest error. Their size does not grow with the mesh.
std::vector<Plot> plane_plots(const Problem& problem, const ExactSolution& exact,
                              const std::vector<Region>& regions, const Field& field);

}  // namespace stepwell::report

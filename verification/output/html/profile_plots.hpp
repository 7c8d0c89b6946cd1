#pragma once

// Pictures of any problem's fields on a line, which come coarsest first.

#include "stepwell/verification/output/html/flow_plots.hpp"
#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::report {

using Range = std::pair<double, double>;

/// The surface and the discharge: the exact ones, and those of the first and the last field.
std::vector<Plot> field_plots(const Problem& problem, const ExactSolution& exact,
                              std::span<const Field> fields, const Range& range, Mark mark);

/// The same over the whole domain, with the bed.
std::vector<Plot> profile_plots(const Problem& problem, const ExactSolution& exact,
                                std::span<const Field> fields);

/// The error on the last two meshes, for each quantity that has a region where it does not vanish.
std::vector<Plot> region_plots(const Problem& problem, const ExactSolution& exact,
                               const std::vector<Region>& regions, std::span<const Field> fields);

/// A step problem's waves in the x-t plane.
Plot wave_plot(const Case& posed, const oracle::Solution<double>& exact);

}  // namespace stepwell::report

#pragma once

// Where the error is not heading to zero.

#include "stepwell/verification/verdict/steps.hpp"

namespace stepwell::detail {

/// A region is in doubt if its error is `doubt_ratio` times its last change. It needs three meshes.
Regions find_regions(const Domain& domain, const std::vector<WindowErrors>& errors,
                     const Allowance& allowed, double tolerance, double doubt_ratio);

/// Where the finest mesh errs most beyond its floors, with the size of that error as uncertainty.
std::optional<Region> worst_region(const Domain& domain, const WindowErrors& errors);

/// The limit's total over the domain, less the exact one. It needs three meshes.
Estimate surplus(const WindowErrors& errors);

Domain place_of(const Region& region);

}  // namespace stepwell::detail

#pragma once

// What can be known of a solver's rows where they are not the cells that it was given.

#include <utility>

#include "stepwell/verification/probe/criterion.hpp"

namespace stepwell::probe {

using Part = double State<double>::*;

/// How far a sum over the solver's rows may be from one over its own cells, as h or m times a
/// length.
struct RowError {
  double placement = 0;  ///< of rows that are not the centres of cells, or that straddle a jump
  double curvature = 0;  ///< of values at the centres, which may not be their cells' means
};

RowError row_error(const Instance& instance, const Profile& profile, Part part);

bool has_given_cells(const Instance& instance, const Profile& profile);

/// How far row j's depth is from the still water's, and how much of that another mesh may explain.
/// On its own mesh a solver may hold the given bed constant, interpolate it, or take the exact one.
std::pair<double, double> depth_change(const Problem& problem, const Setup<double>& start,
                                       const Profile& profile, std::size_t j, std::size_t cell);

/// Throws Unmeasurable unless two profiles have their rows at the same places.
void require_same_rows(const Profile& one, const Profile& other);

}  // namespace stepwell::probe

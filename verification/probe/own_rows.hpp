#pragma once

// What can be known of a solver's rows where they are not the cells that it was given.

#include <utility>

#include "stepwell/verification/probe/criterion.hpp"

namespace stepwell::probe {

using Member = double State<double>::*;

/// How far a sum over the solver's rows may be from one over its own cells, as h or m times a
/// length.
struct RowError {
  double placement = 0;  ///< of rows that are not the centres of cells, or that straddle a jump
  double curvature = 0;  ///< of values at the centres, which may not be their cells' means
};

RowError row_error(const Instance& instance, const Profile& profile, Member part);

/// Whether a channel's discharges are the means of those at its cells' faces, as a staggered
/// scheme may print. It takes a run.
bool prints_face_means(Runner& runner);

inline constexpr const char* kFaceMeansAdvice =
    "it prints the mean of two face fluxes as m; print h times the mean of the face velocities";

/// Throws Unmeasurable unless two profiles have their rows at the same places.
void require_same_rows(const Profile& one, const Profile& other);

}  // namespace stepwell::probe

#pragma once

#include "stepwell/verification/measures/step_side.hpp"

namespace stepwell {

std::size_t first_cell_right_of(const Profile& profile, double step_at);

/// The limit of {m}⋆ - m(0), given the limit's discharge m(0).
Estimate measure_spike(Ladder ladder, double step_at, const Estimate& discharge);

/// The limit of the largest |m - discharge| in the two cells on each side of the step. Unlike the
/// spike above, it also sees one that points both ways. Where a jump stands on the step, any
/// shock-capturing scheme may hold one cell between its two states, so the worst cell is excused.
Estimate measure_peak(Ladder ladder, double step_at, double discharge, bool standing_jump);

/// The width of the cell just right of the step.
double width_at_step(const Profile& profile, double step_at);

}  // namespace stepwell

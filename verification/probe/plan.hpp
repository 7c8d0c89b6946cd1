#pragma once

// Which checks a plan asks for, and the commands that ask for one again.

#include "stepwell/verification/probe/criterion.hpp"

namespace stepwell::probe {

bool is_in_plane(const Solver& solver, const Plan& plan);

/// In one dimension, those of the plane are left out unless they are named in full.
std::vector<const Criterion*> chosen_criteria(const Plan& plan, bool in_plane);

bool is_skipped(const Plan& plan, const Criterion& criterion);

/// Sets a failure's `reproduce` and `repeat`.
void add_replay(Line& line, const Solver& solver, const Plan& plan, const Criterion& criterion);

}  // namespace stepwell::probe

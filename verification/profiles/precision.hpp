#pragma once

#include "stepwell/verification/profiles/field.hpp"

namespace stepwell {

/// The machine epsilon of whatever computed a profile: that of single precision if its depths are
/// such numbers, or if it prints too few digits to tell.
double epsilon_of(const Values& depths);
double epsilon_of(const Profile& profile);

}  // namespace stepwell

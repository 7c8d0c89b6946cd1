#pragma once

// The parts of a solver that a problem puts to work beyond a slow, wet flow over a flat bed, and
// the same problem without one of them.

#include <set>

#include "stepwell/verification/probe/probe.hpp"

namespace stepwell::probe {

/// The rarer first: one that needs several is blamed on the first of them.
inline constexpr std::array kIngredients{Part::precision, Part::coriolis,    Part::rain,
                                         Part::friction,  Part::imposed_end, Part::wall,
                                         Part::pressure,  Part::drying,      Part::bed,
                                         Part::open_end,  Part::advection,   Part::speed_cap};

std::set<Part> ingredients_of(const Instance& instance);

/// Such as "the friction".
const char* ingredient_words(Part part);

/// Empty if this kind of problem cannot do without it.
std::optional<Instance> without(Instance instance, Part part);

}  // namespace stepwell::probe

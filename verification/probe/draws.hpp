#pragma once

// Random problems in short decimals, on which a textbook solver has no trouble.

#include <map>

#include "stepwell/verification/problems/case.hpp"
#include "stepwell/verification/support/dice.hpp"

namespace stepwell::probe {

/// To three significant digits.
oracle::Decimal short_decimal(double value);

struct Side {
  double h = 0;
  double froude = 0;
  double b = 0;
};

/// On [-5, 5], until the fastest signal has gone `reach` of the way to an end.
Case riemann(const Side& left, const Side& right, double reach);

/// Wet and subcritical, with both sides in motion, over a step of `rise` times the depth.
Case draw_wet(Dice& dice, double rise, double reach);
/// Still water beside a dry bed, under a third of a metre deep.
Case draw_dry(Dice& dice, double reach);
/// Two streams that part at about this Froude number. Beyond 2 they leave the bed dry.
Case draw_parting(Dice& dice, double froude, double reach);

enum class LakeBed { smooth, stepped, emerging };
Case draw_lake(Dice& dice, LakeBed shape);

using Shape = std::map<std::string, double>;

/// A case of the kind `terrain` on [0, length], or with a `breadth` in the plane. Numbers are cut
/// to four digits, but for the datum.
Case terrain(double length, double time, const Shape& shape, double breadth = 0);
/// The same case with other parameters.
Case reshaped(Case posed, const Shape& shape);
bool is_terrain(const Case& posed);
/// One depth and one velocity over a flat bed, with no end imposed.
bool is_uniform_terrain(const Case& posed);

/// Whether it is a step problem or a tank.
bool has_two_states(const Case& posed);

/// These three are for step problems and tanks.
Case mirrored(Case posed);
Case raised(Case posed, double height);
Case between_walls(Case posed);

/// With another g than the one that a solver may have fixed in its code.
Case with_low_gravity(Case posed);

/// Whether a step problem's waves have gone at most `reach` of the way to an end.
bool stays_inside(const Case& posed, double reach);

/// Whether the problem has a dry bed, or comes to one.
bool dries(const Case& posed);

}  // namespace stepwell::probe

#pragma once

// Whether the error is heading to zero everywhere. docs/verdicts.md gives the method.

#include <span>
#include <vector>

#include <optional>
#include "stepwell/verification/verdict/extrapolation.hpp"
#include "stepwell/verification/verdict/windows.hpp"

namespace stepwell::detail {

/// Errors that a kind of problem can explain without a faulty solver. They bar an acquittal, but
/// do not convict.
struct Excuse {
  double x_from = 0;
  double x_to = 0;
  double size = 0;             ///< as a share of the scale
  bool is_reflection = false;  ///< from an end, which no mesh removes
  /// If not 0, what an offset of `size` adds up to over this length may all lie in one window.
  double gathered_from = 0;
};

struct Standard {
  double tolerance = 0;
  std::vector<Excuse> excuses{};
  /// A sharper witness has found the limit right where it could look, so doubt takes more here.
  bool is_vouched_for = false;
  /// Conservation places a shock that has moved, but not one that stands.
  std::vector<double> standing_jumps{};
};

/// A jump through the critical state in the forbidden direction. It conserves mass and momentum,
/// and its errors cancel within a window, so it has a test of its own.
struct ExpansionShock {
  double x = 0;
  Region region;  ///< the depth beside it
  bool is_proven = false;
};

/// Needs three meshes. Steps, where a scheme's own layer may hold such a jump, are left out.
std::optional<ExpansionShock> find_expansion_shock(const Yardstick& exact, double gravity,
                                                   std::span<const double> steps, Ladder ladder);

struct DomainFindings {
  std::vector<Region> proven;          ///< the greatest first
  std::vector<Region> doubtful;        ///< neither proven nor heading to zero; the greatest first
  std::vector<Region> stalled_fronts;  ///< those of either that a wet front has not reached
  /// How many times smaller the changes or the excuses must get for the nearest doubt to be proven.
  double shortfall = std::numeric_limits<double>::infinity();
  /// The largest relative offset that could hide in a twelfth of the domain.
  double resolution = std::numeric_limits<double>::infinity();
  /// The limit's total of h and of m, less the exact total.
  State<Estimate> surplus{};
  std::optional<ExpansionShock> expansion{};
};

/// Needs three meshes to find anything. Takes time and memory in proportion to the cells.
DomainFindings examine_domain(const Yardstick& exact, Ladder ladder, const Standard& standard);

}  // namespace stepwell::detail

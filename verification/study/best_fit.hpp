#pragma once

// Which relation across the step a set of profiles really converges to.

#include <optional>
#include <span>
#include <vector>

#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell {

/// A relation that the profiles do not rule out.
struct StepFit {
  Closure closure = Closure::grh;
  /// For grh, with the distance to the farthest γ that the profiles also allow.
  std::optional<Estimate> gamma{};
  bool gamma_is_sign = false;               ///< the relation is the default one, γ = sgn [b]
  Verdict verdict = Verdict::inconclusive;  ///< against this relation
};

struct BestFit {
  /// The best first. One problem leaves one number free at the step, so some γ can mimic almost any
  /// other relation; a relation with nothing to fit therefore goes before a fitted one.
  std::vector<StepFit> fits;
  /// With no fits: whether every relation is ruled out, rather than the meshes too few or coarse.
  bool all_ruled_out = false;
  bool is_flat = false;  ///< there is no step, and so nothing to fit
};

/// Tries `energy`, and `grh` with γ = sgn [b] and with each γ from -1 to 1. It names none unless
/// the profiles converge against at least one.
BestFit find_best_fit(const Case& posed, std::span<const Profile> profiles,
                      double tolerance = kDefaultTolerance);

}  // namespace stepwell

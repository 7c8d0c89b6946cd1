#pragma once

// The likely cause of a poor verdict, where the numbers show one.

#include <optional>
#include <span>
#include <string>

#include "stepwell/verification/verdict/specialist.hpp"

namespace stepwell::detail {

/// Any solution that depends on x/t alone obeys, between a place r from the step and the end,
///   ∫ (U - U_end) dx + r (U(r) - U_end) = ±t (F(U(r)) - F(U_end)).
/// Mass gives the time t, and momentum then gives g.
struct Conservation {
  std::optional<double> time{};     ///< if mass and momentum agree on one that is not the problem's
  std::optional<double> gravity{};  ///< if the time is right, and only another g keeps momentum
};

/// One mesh is enough to show an error of a few per cent.
Conservation read_conservation(const Case& posed, const oracle::Solution<double>& exact,
                               Ladder ladder, double tolerance);

struct Symptoms {
  const Case& posed;
  const oracle::Solution<double>& exact;
  Ladder ladder;
  const Evidence& evidence;  ///< with its regions
  const Yardstick& yardstick;
  const DomainFindings& domain;
  const Conservation& conservation;
  double tolerance;
};

/// A sign that the profiles are of another problem or time, which must not pass for a scheme's
/// wrong limit.
std::optional<std::string> contradiction(const Symptoms& symptoms);

/// Unless the limit is proven wrong, only a cause that shows by itself is named.
std::optional<std::string> likely_cause(const Symptoms& symptoms, bool is_proven);

}  // namespace stepwell::detail

#pragma once

// A property of schemes. The gate and the test kit run the same ones.

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/verification/properties/subject.hpp"

namespace stepwell::testkit {

namespace detail {
class Trial;
}

/// The schemes to which a property applies.
struct Scope {
  std::string_view description;
  bool (*includes)(const Subject&);
};

struct Property {
  std::string_view name;
  std::string_view statement;
  Scope scope;
  std::vector<std::string_view> regimes;  ///< each must be drawn, or the check is inconclusive
  int trials;                             ///< at the usual depth
  void (*law)(detail::Trial&, const Subject&);
  bool precise = false;  ///< runs at 50 digits; the twin in double has the same name
};

/// Why the property is not run on this subject; empty if it is.
std::string reason_to_skip(const Property& property, const Subject& subject);

struct Outcome {
  enum class Result : std::uint8_t { passed, failed, inconclusive };
  using Status = Result;  ///< its released name

  Result status = Result::inconclusive;
  std::string message;  ///< the violation with its inputs in full, or why nothing was decided
  int trials = 0;       ///< that passed
  int discarded = 0;
  std::map<std::string, int, std::less<>> regimes{};  ///< how many passing trials lay in each
  double worst = 0;  ///< the largest share of its tolerance that a passing comparison used
};

}  // namespace stepwell::testkit

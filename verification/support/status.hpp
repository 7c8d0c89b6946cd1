#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace stepwell::detail {

/// What a test of a statement found, in rising order of concern. Users know it as audit::Status.
///
/// probe::Grade and testkit::Outcome::Result, released as `Status` too, cannot be this type: their
/// enumerators have other values and other printed words, and a user's switch over one of them
/// would gain cases.
enum class Status : std::uint8_t { holds, hypothesis_not_met, inconclusive, fails };

/// As in JSON, such as "hypothesis-not-met".
inline std::string_view name(Status status) {
  constexpr std::array kNames{"holds", "hypothesis-not-met", "inconclusive", "fails"};
  return kNames.at(static_cast<std::size_t>(status));
}

}  // namespace stepwell::detail

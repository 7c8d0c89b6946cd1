#pragma once

// Any case's exact profile in proven digits, a row at a time.

#include <optional>
#include <string>

#include "stepwell/oracle/profile.hpp"
#include "stepwell/verification/problems/case.hpp"

namespace stepwell::reference {

struct ProvenRows {
  std::size_t number = 1;  ///< of the solution, from 1
  std::size_t count = 1;
  std::string configuration{};  ///< or a benchmark's kind
  std::string pattern{};        ///< or its regime
  oracle::ProvenProfile profile;
};

/// Throws InputError, listing the solutions, unless `solution` singles one out or there is one.
ProvenRows prove_rows(const Case& posed, std::size_t cells, std::optional<std::size_t> solution,
                      oracle::ProfileOptions options);

}  // namespace stepwell::reference

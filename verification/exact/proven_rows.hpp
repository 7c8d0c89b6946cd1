#pragma once

// Any case's exact profile in proven digits, a row at a time.

#include <optional>
#include <string>

#include "stepwell/oracle/profile.hpp"
#include "stepwell/verification/problems/case.hpp"

namespace stepwell::reference {

struct Chosen {
  std::size_t number = 1;  ///< of the solution, from 1
  std::size_t count = 1;
  std::string configuration{};  ///< or a benchmark's kind
  std::string pattern{};        ///< or its regime
};

/// Throws InputError, listing the solutions, unless `solution` singles one out or there is one.
Chosen choose(const Case& posed, std::optional<std::size_t> solution);

struct ProvenRows {
  Chosen chosen;
  oracle::ProvenProfile profile;
};

/// On uniform cells along a line. Throws as `choose`.
ProvenRows prove_rows(const Case& posed, std::size_t cells, std::optional<std::size_t> solution,
                      oracle::ProfileOptions options);

}  // namespace stepwell::reference

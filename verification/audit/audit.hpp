#pragma once

// Sun and Xing's theorems and numerical claims, each measured against its statement.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "stepwell/verification/audit/finding.hpp"
#include "stepwell/verification/solvers/solver.hpp"

namespace stepwell::audit {

namespace detail {
/// Every finding is kept, and all theorems together give about 140 a problem.
inline constexpr std::size_t kMostProblems = 2000;
}  // namespace detail

/// Left as it is, this asks for every theorem on the paper's problems, each with the registered
/// schemes whose traits it covers.
struct Request {
  /// If empty, each one that covers the scheme. With a `problem`, the paper's observations,
  /// `staircase-spike` and `predicted-limit` run only if named.
  std::vector<std::string> theorems{};
  std::optional<Case> problem{};
  std::optional<Scheme<double>> scheme{};
  SchemeOptions options{};  ///< for `scheme`
  /// Three or more, each at least twice the last. Exact identities have small meshes of their own.
  std::vector<std::size_t> cells{800, 1600, 3200, 6400};
  /// If not zero, that many random problems take the place of the paper's. They are the atlas's.
  std::size_t problems = 0;
  std::uint64_t seed = 1;
  /// Hears what fraction of the work is done. Calls come from any thread, one at a time.
  std::function<void(double)> progress{};
};

/// Each theorem's name, source, statement and kind, with no findings, in the paper's order.
std::vector<TheoremAudit> list_theorems();

/// Runs on all cores; the result does not depend on how many. Throws InputError if a theorem that
/// is asked for by name is unknown, or says nothing of that problem or scheme.
std::vector<TheoremAudit> run_audits(const Request& request = {});

/// Whether nothing failed, stayed undecided or went unstable. A hypothesis may be unmet. On random
/// problems only each theorem's status counts, as some runs are sure to stop.
bool passed(const std::vector<TheoremAudit>& audits);

}  // namespace stepwell::audit

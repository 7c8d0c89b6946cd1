#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "stepwell/verification/probe/probe.hpp"
#include "stepwell/verification/study/study.hpp"
#include "stepwell/verification/support/shard.hpp"

namespace stepwell {

/// One comparison that the gate made.
struct Check {
  /// "verdict", "order", "published", "baseline", "run" (a solver gave no solution), "probe",
  /// "property", "audit" or "suite".
  std::string kind;
  std::string quantity;
  bool passed = false;
  std::string expected{};
  std::string measured{};
  std::string detail{};
  std::string reproduce{};
};

/// One solver on one case, one theorem, or the suite as a whole.
struct TaskResult {
  std::size_t index = 0;             ///< its place in the unsharded gate
  std::string subject{};             ///< the case's label, "properties", "audit" or "suite"
  std::string solver{};              ///< the solver's or the theorem's name
  std::vector<std::size_t> cells{};  ///< empty unless it is a study
  std::string verdict{};
  std::string solution{};  ///< which exact solution the solver chose, if there are several
  std::vector<Check> checks{};
  /// The study with its profiles. Results read back from JSON have neither.
  std::shared_ptr<const Study> study{};
  std::shared_ptr<const StudyResult> outcome{};
  std::shared_ptr<const probe::Card> card{};  ///< likewise, of a probe
  /// Above 1 if so many studies of the whole gate have had this case, solver and finest mesh.
  std::size_t repeat = 1;

  [[nodiscard]] bool passed() const;
};

struct GateResult {
  std::string suite;
  /// Equal for the shards of one gate: a digest of the version, tasks, commands and baseline.
  std::string fingerprint;
  Shard shard;
  std::vector<TaskResult> tasks;

  [[nodiscard]] bool passed() const;
};

/// The whole gate from its shards. A missing one is a failed check; a foreign one an InputError.
GateResult merge_gates(const std::vector<GateResult>& shards);

/// A task with one failed check on the suite as a whole.
TaskResult suite_failure(Check check);

}  // namespace stepwell

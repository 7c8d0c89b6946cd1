#include "stepwell/verification/gate/gate_result.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "stepwell/lib/input_error.hpp"

namespace stepwell {

bool TaskResult::passed() const { return std::ranges::all_of(checks, &Check::passed); }

bool GateResult::passed() const { return std::ranges::all_of(tasks, &TaskResult::passed); }

GateResult merge_gates(const std::vector<GateResult>& shards) {
  std::vector<Shard> present(shards.size());
  std::ranges::transform(shards, present.begin(), &GateResult::shard);
  const std::vector<std::size_t> missing = missing_shards(present);
  GateResult whole{shards.front().suite, shards.front().fingerprint, {}, {}};
  for (const GateResult& part : shards) {
    if (part.fingerprint != whole.fingerprint) {
      throw InputError(
          fmt::format("shard {}/{}: comes from another suite, command, baseline or release",
                      part.shard.number, part.shard.count));
    }
    whole.tasks.insert(whole.tasks.end(), part.tasks.begin(), part.tasks.end());
  }
  std::ranges::stable_sort(whole.tasks, {}, &TaskResult::index);
  if (!missing.empty()) {
    whole.tasks.push_back(
        suite_failure({.kind = "suite",
                       .quantity = "shards",
                       .expected = std::to_string(present.front().count),
                       .measured = std::to_string(present.size()),
                       .detail = fmt::format("missing: shard {}", fmt::join(missing, ", "))}));
  }
  return whole;
}

TaskResult suite_failure(Check check) {
  return {.subject = "suite", .solver = check.quantity, .checks = {std::move(check)}};
}

}  // namespace stepwell

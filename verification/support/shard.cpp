#include "stepwell/verification/support/shard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <queue>

#include "stepwell/verification/support/text.hpp"

namespace stepwell {

Shard parse_shard(std::string_view text, std::string_view field) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) {
    throw InputError(fmt::format("{}: '{}' must be I/N, such as 1/4", field, one_line(text)));
  }
  const std::size_t count = parse_count(parts[1], field, 1, 100'000);
  return {parse_count(parts[0], field, 1, count), count};
}

std::vector<std::size_t> tasks_of(const Shard& shard, const std::vector<double>& costs) {
  std::vector<std::size_t> order(costs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t task) { return costs[task]; });
  using Load = std::pair<double, std::size_t>;  // and its shard, so that the first wins a tie
  std::priority_queue<Load, std::vector<Load>, std::greater<>> loads;
  for (std::size_t number = 1; number <= shard.count; ++number) loads.emplace(0, number);
  std::vector<std::size_t> own;
  for (const std::size_t task : order) {
    const auto [load, lightest] = loads.top();
    loads.pop();
    loads.emplace(load + costs[task], lightest);
    if (lightest == shard.number) own.push_back(task);
  }
  std::ranges::sort(own);
  return own;
}

std::vector<std::size_t> missing_shards(const std::vector<Shard>& shards) {
  if (shards.empty()) throw InputError("shards: none is given");
  std::vector<std::size_t> missing(shards.front().count);
  std::iota(missing.begin(), missing.end(), 1);
  for (const Shard& shard : shards) {
    if (shard.count != shards.front().count) {
      throw InputError(fmt::format("shard {}/{}: is not part of a split into {}", shard.number,
                                   shard.count, shards.front().count));
    }
    if (std::erase(missing, shard.number) == 0) {
      throw InputError(fmt::format("shard {}/{}: is given twice", shard.number, shard.count));
    }
  }
  return missing;
}

std::string detail::fingerprint(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char letter : text) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
  return fmt::format("{:016x}", hash);
}

}  // namespace stepwell

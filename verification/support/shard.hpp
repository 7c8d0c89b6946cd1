#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace stepwell {

/// Part `number` of `count`, counting from 1.
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;
};

/// Reads "I/N". Throws InputError.
Shard parse_shard(std::string_view text, std::string_view field);

/// The tasks of one shard, in order. Each task in turn, dearest first, goes to the shard with the
/// least work so far, so the split depends on the costs alone.
std::vector<std::size_t> tasks_of(const Shard& shard, const std::vector<double>& costs);

/// Throws InputError unless all are parts of one split and none repeats. Returns the numbers of
/// those that are missing.
std::vector<std::size_t> missing_shards(const std::vector<Shard>& shards);

namespace detail {
/// FNV-1a of all that decides a result, by which its shards know each other.
std::string fingerprint(std::string_view text);
}  // namespace detail

}  // namespace stepwell

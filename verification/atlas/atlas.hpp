#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <filesystem>
#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/study/study.hpp"
#include "stepwell/verification/support/shard.hpp"

namespace stepwell {

/// What an atlas asks. The shards of one atlas agree on all of it.
struct AtlasPlan {
  std::size_t problems = 200;
  std::uint64_t seed = 1;
  Closure closure = Closure::grh;
  std::size_t min_cells = 400;    ///< the first verdict is sought on four meshes from here
  std::size_t max_cells = 25600;  ///< meshes double while it is inconclusive, up to here
  double tolerance = kDefaultTolerance;
  std::size_t rechecks = 0;  ///< so many of the first problems run again, eight times finer

  friend bool operator==(const AtlasPlan&, const AtlasPlan&) = default;
};

struct AtlasEntry {
  std::size_t index = 0;
  DrawnProblem drawn{};
  Verdict verdict = Verdict::inconclusive;
  std::string reason{};
  std::vector<std::size_t> cells{};
  bool solver_failed = false;      ///< it gave no solution, so the verdict is `inconclusive`
  std::optional<Verdict> finer{};  ///< of the recheck
  std::string reproduce{};

  /// Whether the recheck gave another definite verdict.
  [[nodiscard]] bool reversed() const;
};

struct Atlas {
  std::string solver;
  AtlasPlan plan;
  Shard shard;
  std::vector<AtlasEntry> entries;
  std::vector<std::size_t> missing{};  ///< shards that a merge did not get
  std::string fingerprint{};           ///< a digest of the solver's command

  [[nodiscard]] std::size_t count(Verdict verdict,
                                  std::optional<oracle::Configuration> configuration = {}) const;
};

/// Runs one shard's problems on all cores.
Atlas run_atlas(const Solver& solver, const AtlasPlan& plan, const Shard& shard = {},
                const Progress& progress = {});

/// Throws InputError if the shards are of different atlases.
Atlas merge_atlases(const std::vector<Atlas>& shards);

/// For each configuration and each verdict but `converges`, the problem with the fewest digits.
std::vector<const AtlasEntry*> simplest_failures(const Atlas& atlas);

/// The entry's problem, named for its kind and described by its verdict.
Case failing_case(const Atlas& atlas, const AtlasEntry& entry);

/// What makes the counts unsafe to quote: missing shards, solver failures, reversed verdicts.
std::vector<std::string> atlas_faults(const Atlas& atlas);

namespace detail {
void save_failing_cases(const Atlas& atlas, const std::filesystem::path& folder);
}  // namespace detail

}  // namespace stepwell

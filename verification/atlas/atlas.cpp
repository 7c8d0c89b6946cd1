#include "stepwell/verification/atlas/atlas.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/parallel.hpp"

namespace stepwell {
namespace {

constexpr std::size_t kFirstMeshes = 4;
constexpr std::size_t kRecheckRefinement = 8;

AtlasEntry run_entry(const Solver& solver, const AtlasPlan& plan, std::size_t index) {
  AtlasEntry entry{.index = index, .drawn = draw_problem(plan.seed, index, plan.closure)};
  Study study{entry.drawn.problem, solver, {}, plan.tolerance};
  for (std::size_t k = 0; k < kFirstMeshes; ++k) study.cells.push_back(plan.min_cells << k);
  try {
    const Assessment assessment = detail::refine(study, plan.max_cells).assessment;
    if (index < plan.rechecks && assessment.verdict != Verdict::inconclusive) {
      Study finer = study;
      for (std::size_t& cells : finer.cells) cells *= kRecheckRefinement;
      entry.finer = detail::refine(finer, 0).assessment.verdict;
    }
    entry.verdict = assessment.verdict;
    entry.reason = assessment.reason;
  } catch (const SolverFailure& failure) {
    entry.solver_failed = true;
    entry.reason = failure.what();
  }
  entry.cells = study.cells;
  entry.reproduce = reproduce_command(study);
  return entry;
}

std::size_t digits(const AtlasEntry& entry) {
  const oracle::ExactProblem& riemann = entry.drawn.problem.problem;
  return side_text(riemann.left).size() + side_text(riemann.right).size();
}

}  // namespace

bool AtlasEntry::reversed() const {
  return finer && *finer != verdict && *finer != Verdict::inconclusive;
}

std::size_t Atlas::count(Verdict verdict,
                         std::optional<oracle::Configuration> configuration) const {
  return static_cast<std::size_t>(std::ranges::count_if(entries, [&](const AtlasEntry& entry) {
    return entry.verdict == verdict &&
           (!configuration || entry.drawn.configuration == configuration);
  }));
}

Atlas run_atlas(const Solver& solver, const AtlasPlan& plan, const Shard& shard,
                const Progress& progress) {
  if (plan.max_cells < plan.min_cells << (kFirstMeshes - 1)) {
    throw InputError(fmt::format("max-cells: {} must be at least eight times min-cells, {}",
                                 plan.max_cells, plan.min_cells));
  }
  const std::size_t finest = plan.rechecks > 0
                                 ? (plan.min_cells << (kFirstMeshes - 1)) * kRecheckRefinement
                                 : plan.min_cells << (kFirstMeshes - 1);
  detail::refuse_endless_run(draw_problem(plan.seed, 0, plan.closure).problem, solver, {finest});
  const std::vector<std::size_t> own = tasks_of(shard, std::vector<double>(plan.problems, 1));
  Atlas atlas{solver.name, plan, shard, std::vector<AtlasEntry>(own.size())};
  atlas.fingerprint = detail::fingerprint(detail::identity(solver));
  std::mutex mutex;
  std::size_t done = 0;
  for_each_in_parallel(own.size(), [&](std::size_t k) {
    atlas.entries[k] = run_entry(solver, plan, own[k]);
    const std::lock_guard lock(mutex);
    if (progress) progress(static_cast<double>(++done) / static_cast<double>(own.size()));
  });
  return atlas;
}

Atlas merge_atlases(const std::vector<Atlas>& shards) {
  std::vector<Shard> present(shards.size());
  std::ranges::transform(shards, present.begin(), &Atlas::shard);
  std::vector<std::size_t> missing = missing_shards(present);
  Atlas whole{shards.front().solver, shards.front().plan,       {}, {},
              std::move(missing),    shards.front().fingerprint};
  for (const Atlas& part : shards) {
    if (part.solver != whole.solver || part.plan != whole.plan ||
        part.fingerprint != whole.fingerprint) {
      throw InputError(fmt::format("shard {}/{}: comes from another atlas", part.shard.number,
                                   part.shard.count));
    }
    whole.entries.insert(whole.entries.end(), part.entries.begin(), part.entries.end());
  }
  std::ranges::sort(whole.entries, {}, &AtlasEntry::index);
  return whole;
}

std::vector<const AtlasEntry*> simplest_failures(const Atlas& atlas) {
  std::map<std::pair<oracle::Configuration, Verdict>, const AtlasEntry*> simplest;
  for (const AtlasEntry& entry : atlas.entries) {
    if (entry.verdict == Verdict::converges) continue;
    const AtlasEntry*& best = simplest[{entry.drawn.configuration, entry.verdict}];
    if (best == nullptr || digits(entry) < digits(*best)) best = &entry;
  }
  std::vector<const AtlasEntry*> entries(simplest.size());
  std::ranges::transform(simplest, entries.begin(), [](const auto& kind) { return kind.second; });
  return entries;
}

std::vector<std::string> atlas_faults(const Atlas& atlas) {
  std::vector<std::string> faults;
  if (!atlas.missing.empty())
    faults.push_back(fmt::format("missing: shard {}", fmt::join(atlas.missing, ", ")));
  const auto failed = std::ranges::find_if(atlas.entries, &AtlasEntry::solver_failed);
  if (failed != atlas.entries.end()) {
    faults.push_back(fmt::format("the solver gave no solution on {} problems, first on: {}: {}",
                                 std::ranges::count_if(atlas.entries, &AtlasEntry::solver_failed),
                                 failed->reproduce, failed->reason));
  }
  for (const AtlasEntry& entry : atlas.entries) {
    if (!entry.reversed()) continue;
    faults.push_back(fmt::format("finer meshes turn {} into {}: {}", name(entry.verdict),
                                 name(*entry.finer), entry.reproduce));
  }
  return faults;
}

Case failing_case(const Atlas& atlas, const AtlasEntry& entry) {
  Case posed = entry.drawn.problem;
  posed.description = fmt::format("{} gets {} from up to {} cells ({})", atlas.solver,
                                  name(entry.verdict), entry.cells.back(), posed.name);
  posed.name = fmt::format("{}-{}", oracle::name(entry.drawn.configuration), name(entry.verdict));
  return posed;
}

void detail::save_failing_cases(const Atlas& atlas, const std::filesystem::path& folder) {
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);  // the write names any fault
  for (const AtlasEntry* entry : simplest_failures(atlas)) {
    const Case posed = failing_case(atlas, *entry);
    write_file(folder / (posed.name + ".toml"), case_file_text(posed));
  }
}

}  // namespace stepwell

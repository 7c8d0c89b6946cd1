#pragma once

// What a check of the probe is made of.

#include <functional>

#include "stepwell/verification/probe/runner.hpp"
#include "stepwell/verification/support/dice.hpp"

namespace stepwell::probe {

/// In the order of the card, which is roughly that of their cost.
enum class Group : std::uint8_t {
  equations,
  conservation,
  rest,
  symmetry,
  bounds,
  forcing,
  terrain,
  limits,
  steps
};

using Draw = std::function<std::vector<Instance>(Dice&)>;

std::vector<Instance> on_mesh(std::size_t cells, const std::vector<Case>& cases);

/// The fewest cells that a verdict takes.
inline constexpr std::size_t kLeastFine = 200;

struct Criterion {
  std::string name;
  std::string claim;
  Group group = Group::conservation;
  Draw draw{};        ///< on a line; empty for a check that needs two dimensions
  Draw draw_plane{};  ///< more, for a solver in two dimensions
  /// Whether the measure is sound on a problem, as it must be on any that is shrunk or replayed.
  std::function<bool(const Case&)> suits{};
  std::function<Judgement(Runner&, const Instance&)> measure{};
  std::size_t least_cells = 4;
  bool shrinks = true;
  bool is_posed_once = false;    ///< rather than along each axis
  bool needs_advection = false;  ///< so a local-inertial model cannot meet it
  bool is_least = false;         ///< as in `Line`
  WellBalanced needs_balance = WellBalanced::flat_bed;  ///< of a built-in scheme
  /// Parameters that its problems drop for a solver that cannot be told them.
  std::vector<std::string> optional{};
  /// What it tests, where its problems do not show that.
  std::optional<Part> subject{};
  std::size_t stream = 0;  ///< of its dice

  [[nodiscard]] bool is_study() const { return group >= Group::limits; }
};

// Each is defined in the file of its name.
std::vector<Criterion> exact_criteria();
std::vector<Criterion> bound_criteria();
std::vector<Criterion> limit_criteria();
std::vector<Criterion> term_criteria();
std::vector<Criterion> forcing_criteria();
std::vector<Criterion> terrain_criteria();
std::vector<Criterion> plane_criteria();

/// All of them, in the order of the card.
const std::vector<Criterion>& criteria();

// The measures that several files share.
Judgement measure_mass(Runner& runner, const Instance& instance);
Judgement measure_inflow(Runner& runner, const Instance& instance);
Judgement measure_rest(Runner& runner, const Instance& instance);
/// The mean difference of two runs that should be the same.
Judgement compare_runs(const Instance& instance, const Profile& one, const Profile& other,
                       double noise);
/// A check of the limit on each problem that `draw` gives.
Criterion limit_criterion(const char* name, const char* claim,
                          const std::function<std::vector<Case>(Dice&)>& draw);
Judgement measure_order(Runner& runner, const Instance& instance);
/// Whether a channel gives the same at another angle as it did in the study that just ended, which
/// one coarse run shows.
bool repeats_at(Runner& runner, const Instance& instance, int quarters);

/// One instance with what it showed.
struct Attempt {
  Instance instance;
  Judgement judgement;
  std::vector<Profile> profiles{};
  bool gave_no_solution = false;
  bool timed_out = false;
  bool blew_up = false;

  [[nodiscard]] bool has_failed() const { return judgement.status == Grade::fail; }
};

Attempt attempt(const Criterion& criterion, Runner& runner, const Instance& instance);

/// The worst of a check's instances, with the terms that any measured. It stops at the first that
/// fails.
Attempt examine(const Criterion& criterion, Runner& runner);

/// Seeks fewer cells and rounder numbers, until the runner has made `most_runs` or `most_updates`.
Attempt shrink(const Criterion& criterion, Runner& runner, Attempt failure, std::size_t most_runs,
               double most_updates);

}  // namespace stepwell::probe

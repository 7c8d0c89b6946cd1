#pragma once

// Checks of any solver, from outside. docs/probe.md lists them.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <filesystem>
#include "stepwell/verification/study/study.hpp"

namespace stepwell::probe {

/// In rising order of concern.
enum class Grade : std::uint8_t { pass, noted, skipped, inconclusive, fail };
using Status = Grade;

std::string_view name(Grade status);

/// One problem on one mesh, or for a limit on meshes up to this one.
struct Instance {
  Case problem;
  std::size_t cells = 0;
};
using Trial = Instance;

struct Plan {
  std::uint64_t seed = 1;
  std::size_t effort = 1;  ///< so many times the problems, on finer meshes
  std::optional<double> expected_order{};
  std::optional<Closure> closure{};  ///< the relation that the solver is held to at a step
  /// Names of checks. A `*` at the end stands for any ending.
  std::vector<std::string> only{};
  std::vector<std::string> skip{};
  /// In place of the random problems, for the one check in `only`. With no cells, the check's own.
  std::optional<Instance> replay{};
};

/// One check, by the worst that it saw.
struct Line {
  std::string name;
  std::string claim;
  Grade status = Grade::pass;
  std::optional<double> measured{};
  std::optional<double> bound{};
  std::string note{};     ///< what was seen
  std::string meaning{};  ///< what a failure usually means
  /// For a failure: the smallest problem found, the solver's profiles, and the command to replay
  /// it.
  std::optional<Instance> witness{};
  std::vector<Profile> profiles{};
  std::string reproduce{};
};

struct Card {
  std::string solver;
  std::uint64_t seed = 1;
  std::vector<Line> lines{};
  std::size_t runs = 0;
  double cell_updates = 0;  ///< as a scheme with a Courant number of 1/2 would need

  /// Whether a check passed or failed. If there are only facts to note, those must all be clear.
  [[nodiscard]] bool decided() const;
  [[nodiscard]] bool passed() const;
};

inline constexpr std::size_t kMostEffort = 100;

/// In the order of the card.
std::vector<std::string> check_names();

/// Throws InputError for an unknown check, or for a solver that cannot be told a problem.
void validate(const Solver& solver, const Plan& plan);

/// Runs on all cores; the card does not depend on how many.
Card run_probe(const Solver& solver, const Plan& plan = {}, const Progress& progress = {});

/// Writes each failure's problem as a case file, with the lines by which a suite keeps it.
void save_witnesses(const Card& card, const std::filesystem::path& folder);

}  // namespace stepwell::probe

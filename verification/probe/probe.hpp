#pragma once

// Checks of any solver, from outside. docs/probe.md lists them.

#include <cstdint>
#include <functional>
#include <map>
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

/// The part of a solver in which a fault lies. With `direction`, x and y are treated differently.
enum class Part : std::uint8_t {
  advection,
  pressure,
  bed,
  friction,
  rain,
  coriolis,
  wall,
  open_end,
  imposed_end,
  drying,
  speed_cap,
  time_step,
  end_time,
  order,
  precision,
  direction,
  unknown
};

/// Such as "open-end".
std::string_view name(Part part);

enum class Equations : std::uint8_t { full, local_inertial };

/// From "full" or "local-inertial". Throws InputError, naming `field`.
Equations parse_equations(std::string_view text, std::string_view field);

/// One problem on one mesh, or for a limit on meshes up to this one.
struct Instance {
  Case problem;
  std::size_t cells = 0;
  /// 0 for a flow that varies along one axis only, which in two dimensions runs in a channel.
  std::size_t cells_y = 0;
};
using Trial = Instance;

struct Card;
struct Line;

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
  int dimensions = 0;         ///< by default 2 for a command with {cells_y}, and else 1
  std::size_t max_cells = 0;  ///< of any run; 0 for no limit
  double dry_depth = 0;       ///< under which the solver treats water as dry, on purpose
  Equations equations = Equations::full;
  /// By check, how far a failure is known to go. The check then goes on to find its worst.
  std::map<std::string, double> known_failures{};
  /// Hears each check as it ends, with the card so far. Calls come from any thread, one at a time.
  std::function<void(const Line&, const Card&)> on_check{};
};

/// One check, by the worst that it saw.
struct Line {
  std::string name;
  std::string claim;
  Grade status = Grade::pass;
  std::optional<double> measured{};
  std::optional<double> bound{};
  std::string note{};     ///< what was seen
  std::string meaning{};  ///< for a failure, the cause that explains it
  /// For a failure: the smallest problem found, the solver's profiles, and the command to replay
  /// it.
  std::optional<Instance> witness{};
  std::vector<Profile> profiles{};
  std::string reproduce{};
  std::string group{};      ///< its heading on the card
  std::string repeat{};     ///< what to add to the probe's own command, to repeat a failure
  bool is_least = false;    ///< whether `bound` is the least that passes
  bool has_ended = true;    ///< false on a card so far, for a check that is still to come
  double cell_updates = 0;  ///< of the check itself, as in `Card`
};

/// What the solver multiplies one term of the equations by.
struct Term {
  std::string name;  ///< such as "pressure", or in the equation along y "pressure_y"
  Estimate factor;
  bool is_off = false;
  double right = 1;                 ///< 0 for a term that the declared equations leave out
  std::optional<Estimate> power{};  ///< of 1/h, in a friction
  double right_power = 0;
};

struct Cause {
  Part part = Part::unknown;
  std::string evidence;
  std::vector<std::string> explains{};  ///< the names of checks
};

struct Card {
  std::string solver;
  std::uint64_t seed = 1;
  std::vector<Line> lines{};
  std::size_t runs = 0;
  double cell_updates = 0;  ///< as a scheme with a Courant number of 1/2 would need
  int dimensions = 1;
  std::vector<Term> terms{};
  /// The share of the change in a smooth flow that no term explains.
  std::optional<double> unexplained{};
  std::vector<Cause> causes{};     ///< the likeliest first
  std::size_t diagnosis_runs = 0;  ///< among `runs`
  bool is_whole = true;            ///< false until the probe has ended

  /// Whether a check passed or failed. If there are only facts to note, those must all be clear.
  [[nodiscard]] bool decided() const;
  [[nodiscard]] bool passed() const;
};

inline constexpr std::size_t kMostEffort = 100;
/// The least `Plan::max_cells`, with which the cheap checks still run.
inline constexpr std::size_t kLeastMaxCells = 600;
inline constexpr double kMostDryDepth = 0.1;

/// In the order of the card.
std::vector<std::string> check_names();

/// Throws InputError for an unknown check, or for a solver that cannot be told a problem.
void validate(const Solver& solver, const Plan& plan);

/// Runs on all cores; the card does not depend on how many.
Card run_probe(const Solver& solver, const Plan& plan = {}, const Progress& progress = {});

/// Writes each failure's problem as a case file, with the lines by which a suite keeps it.
void save_witnesses(const Card& card, const std::filesystem::path& folder);

}  // namespace stepwell::probe

#pragma once

// What a check of the probe is made of.

#include <functional>

#include "stepwell/verification/probe/probe.hpp"
#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/support/dice.hpp"

namespace stepwell::probe {

/// What one instance showed.
struct Judgement {
  Grade status = Grade::pass;
  std::optional<double> measured{};
  std::optional<double> bound{};
  std::string note{};
};

/// What rounding may add to a bound, as a share of the problem's sizes. A verdict acquits within no
/// more, and a fifth of an ordinary fault would fit in it.
inline constexpr double kWidestAllowance = 1e-3;

/// A pass, or with the note a failure.
Judgement at_most(double measured, double bound, std::string note);

/// A pass becomes inconclusive, for this cause, if the solver's output has widened its bound too
/// far.
Judgement unless_widened(Judgement judgement, bool is_widened, const std::string& cause);

inline constexpr const char* kFewDigits = "it prints too few digits";

/// The solver's output does not allow this check.
struct Unmeasurable {
  Judgement judgement;
};

/// Runs the solver for one check, and counts its work.
struct Runner {
  const Solver& solver;
  const Plan& plan;
  /// The relative error that round-off may leave in a short run.
  double noise = 0;
  State<double> printing{};  ///< the rounding of its first output, whose values are near 1
  std::size_t runs = 0;
  double cell_updates = 0;
  std::vector<Profile> profiles{};  ///< of the instance's own problem, for a picture

  /// Throws UnstableSolution or SolverFailure.
  Profile run(const Case& posed, std::size_t cells, bool is_shown = true);
  Profile run(const Instance& instance) { return run(instance.problem, instance.cells); }
};

std::vector<Instance> on_mesh(std::size_t cells, const std::vector<Case>& cases);

/// Cells times time steps.
double updates_of(const Case& posed, std::size_t cells);

/// The greatest h, and the greatest |m| + hc.
State<double> size_of(const std::vector<State<double>>& states, double gravity);

/// The fewest cells that a verdict takes.
inline constexpr std::size_t kLeastFine = 200;

struct Criterion {
  std::string name;
  std::string claim;
  std::string meaning;
  std::function<std::vector<Instance>(Dice&)> draw;
  /// Whether the measure is sound on a problem, as it must be on any that is shrunk or replayed.
  std::function<bool(const Case&)> suits;
  std::function<Judgement(Runner&, const Instance&)> measure;
  std::size_t least_cells = 4;  ///< to which a failure is shrunk; 0 leaves it as it is
  WellBalanced needs_balance = WellBalanced::flat_bed;  ///< of a built-in scheme
};

/// Those that hold to round-off on a coarse mesh.
std::vector<Criterion> exact_criteria();
/// Those that keep a solution within physical bounds.
std::vector<Criterion> bound_criteria();
/// Those that need a verdict.
std::vector<Criterion> limit_criteria();

/// What it takes to show a failure, as a simpler instance fails too.
struct Attempt {
  Instance instance;
  Judgement judgement;
  std::vector<Profile> profiles{};
  bool gave_no_solution = false;
  bool timed_out = false;
};

Attempt attempt(const Criterion& criterion, Runner& runner, const Instance& instance);

/// Seeks fewer cells and rounder numbers, until the runner has made `most_runs` or `most_updates`.
Attempt shrink(const Criterion& criterion, Runner& runner, Attempt failure, std::size_t most_runs,
               double most_updates);

}  // namespace stepwell::probe

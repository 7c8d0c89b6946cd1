#pragma once

#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/judgement.hpp"
#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::probe {

/// A solver's own rows, in any order, and the time that they are of.
struct Rows {
  Field field;
  double time = 0;

  [[nodiscard]] Water at(std::size_t j) const;
  /// Throws Unmeasurable if the solver gives h alone.
  void require_flow() const;
};

/// Runs the solver for one check, and counts its work.
struct Runner {
  const Solver& solver;
  const Plan& plan;
  bool in_plane = false;
  double epsilon = 0;        ///< of the solver's arithmetic
  State<double> printing{};  ///< the rounding of its first output, whose values are near 1
  bool strays = false;       ///< whether water in a straight channel moves across it
  int quarters = 0;          ///< the right angles by which a channel is turned
  std::size_t runs = 0;
  double cell_updates = 0;
  std::vector<Profile> profiles{};  ///< of the instance's own problem, for a picture

  /// With what is known of the solver, and no work done.
  [[nodiscard]] Runner fresh() const { return {solver, plan, in_plane, epsilon, printing, strays}; }
  [[nodiscard]] Sides sides_of(const Case& channel) const;
  /// The relative error that round-off may leave in a short run, on ground so many depths high.
  [[nodiscard]] double noise(double height = 1) const;
  [[nodiscard]] bool is_single() const { return epsilon > std::numeric_limits<double>::epsilon(); }
  /// Whether `max_cells` allows it.
  [[nodiscard]] bool fits(const Instance& instance) const;
  /// The same for a study, whose channel costs no more than a square of that many cells.
  [[nodiscard]] bool affords(const Instance& instance) const;
  /// Why the solver cannot be given it.
  [[nodiscard]] std::optional<std::string> objection(const Instance& instance) const;
  /// Cells times time steps.
  [[nodiscard]] double updates_of(const Instance& instance) const;

  /// These throw UnstableSolution, SolverFailure or Unmeasurable. A channel's profile is on a line.
  Profile run(const Instance& instance, bool is_shown = true, bool from_means = false);
  Rows run_rows(const Instance& instance, bool is_shown = true);

 private:
  [[nodiscard]] Instance as_given(const Instance& instance) const;
  Profile launch(const Instance& instance, bool from_means);
};

bool takes(const Solver& solver, const std::string& placeholder);

}  // namespace stepwell::probe

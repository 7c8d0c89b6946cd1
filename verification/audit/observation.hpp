#pragma once

// One run of a Riemann problem, watched for all that the limit theorems speak of.

#include <array>
#include <cstddef>
#include <vector>

#include "stepwell/verification/audit/finding.hpp"
#include "stepwell/verification/audit/rounding.hpp"

namespace stepwell::audit::detail {

/// The limit solution beside the step, read from cells outside the scheme's layer.
struct Plateau {
  State<double> state;
  State<double> error;  ///< from the slope there and any change in the cells passed
};

/// Walks out of the layer for as long as the profile keeps flattening, so it stops short of the
/// next wave. The walk is of the order of sqrt(steps) cells: ever more cells, ever less distance.
/// Unlike a verdict, it does not ask the oracle where to look: a wrong limit has waves of its own.
/// `rates` are the cells' recent rates of change, times Δx.
Plateau find_plateau(const std::vector<State<double>>& cells,
                     const std::vector<State<double>>& rates, std::size_t steps,
                     const Scale<double>& scale);

/// The two sides of the weak form on a half-line, for one smooth test function.
struct WeakForm {
  State<double> interior;  ///< -∫∫ U Ψ_t - ∫ U⁰ Ψ⁰ - ∫∫ F(U) Ψ_x
  State<double> at_step;   ///< the time integral of the scheme's flux and source at the step
  State<double> error;     ///< of the quadrature in time
};

struct Side {
  std::vector<State<double>> cells;  ///< at the end time, outwards from the step
  Plateau plateau;
  WeakForm weak_form;
};

/// The two cells at the step at one time.
struct Traces {
  double time;  ///< as a share of the end time
  std::array<State<double>, 2> states;
  double mass_flux = 0;
};

struct Observation {
  std::size_t cells = 0;
  std::size_t steps = 0;
  double width = 0;             ///< of a cell
  Scale<double> scale{};        ///< of the initial data, with the lower bed as datum
  Face<double> step{};          ///< the starred values, at the end time
  std::array<Side, 2> sides{};  ///< left, right
  std::vector<Traces> traces{};
  double bed_force = 0;  ///< the time integral of -g ȟ⋆ [b], weighted as in the weak forms
  /// Over all times, relative to `scale`.
  double largest = 0;
  double variation = 0;
  double shallowest = 1;
  /// The share of the way back to the step that a reflection from an end can have gone.
  double reflection = 0;

  /// What rounding can add up to over the run, relative to `scale`: an update's bound at each step.
  [[nodiscard]] double noise() const { return rounding<double>() * static_cast<double>(steps); }
};

/// Runs from the start, on a uniform mesh with its step on `face`. Time integrals are divided by
/// that of the test function at the step, so they are weighted means. Throws Instability.
Observation observe(Simulation<double> run, std::size_t face, double time);

/// Observations of one problem on ever finer meshes.
using Refinement = std::vector<Observation>;

/// The theorems are about an endless channel, so no reflection from an end may be back at the step.
Hypothesis no_reflection(bool may_be_back);

/// The assumptions of the Lax-Wendroff theorem, as far as three or more meshes show them.
std::vector<Hypothesis> monitor(const Refinement& runs);

}  // namespace stepwell::audit::detail

#pragma once

#include <array>
#include <optional>
#include <vector>

#include "stepwell/lib/scheme.hpp"
#include "stepwell/oracle/problem.hpp"

namespace stepwell {

/// How the flow on one side meets the step, which sets how that side's plateau is found.
enum class Regime {
  subcritical,  ///< the plateau lies on the wave curve of the far state
  inflow,       ///< supercritical towards the step: the plateau is the far state
  outflow       ///< supercritical away from it: the plateau is whatever the layer delivers
};

/// The cells around the step, as many on each side, with the two plateaus first and last.
using Layer = std::vector<State<double>>;

/// The equations of a scheme's steady layer: no cell changes, and each plateau joins its far state.
struct LayerEquations {
  const Scheme<double>& scheme;
  oracle::RiemannProblem<double> problem;
  Parameters<double> parameters;
  std::array<Regime, 2> regimes;

  /// Newton's method from `guess`. Empty if it finds no root with positive depths.
  [[nodiscard]] std::optional<Layer> solve(const Layer& guess) const;

  /// The spectral radius of one time step of `ratio` = Δt/Δx, linearised about the layer. Above 1,
  /// a disturbance grows.
  [[nodiscard]] double amplification(const Layer& layer, double ratio) const;
};

}  // namespace stepwell

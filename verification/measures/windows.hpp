#pragma once

// A field's error, summed over overlapping windows of the domain. A window's weight is a tent: 1 at
// its centre, and 0 at its neighbours' centres. Unlike a sharp edge, it lets the smearing of a
// shock cancel wherever the shock lies.

#include "stepwell/verification/measures/calibration.hpp"
#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::detail {

/// The windows' centres: on the domain's edges, and evenly between. x runs fastest.
struct Lattice {
  Domain domain;
  std::size_t intervals = calibrated::kWindows;

  [[nodiscard]] std::size_t count() const {
    return (intervals + 1) * (domain.y ? intervals + 1 : 1);
  }
  /// The smallest box that holds all places nearest to these centres.
  [[nodiscard]] Domain box(std::span<const std::size_t> windows) const;
  /// Those within `reach` of window k along each axis, itself included.
  [[nodiscard]] std::vector<std::size_t> near(std::size_t k, std::size_t reach) const;
};

/// Integrals of one component over a window, with the window's weight.
struct WindowSums {
  double size = 0;
  double error = 0;
  double absolute_error = 0;
  double roughness = 0;  ///< how far the error changes from each cell to the next
  double exact = 0;
  double variation = 0;  ///< how far the exact value changes across a cell
  double jump = 0;       ///< the part of that which is not smooth
  double shift = 0;      ///< the error that the mesh's placing of a jump explains
  double lag = 0;        ///< the error in thin water that the field has not yet reached

  void add(const WindowSums& other, double weight = 1);
};

using Windows = std::vector<WindowSums>;

/// On the finest lattice, for each component but the bed. `expected` holds `exact_values`. A cell
/// that is not judged counts as exact.
std::map<Component, Windows> sum_windows(const Problem& problem, const ExactSolution& exact,
                                         const Field& field, std::vector<Water> expected,
                                         const std::vector<bool>& is_judged);

/// The windows of a lattice with half as many intervals.
Windows widened(const Lattice& lattice, const Windows& narrow);

}  // namespace stepwell::detail

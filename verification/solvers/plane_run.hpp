#pragma once

// A built-in scheme on a case in two dimensions.

#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/solvers/solver.hpp"

namespace stepwell::detail {

/// A run with one cell for each diagonal, on a twisted strip. The step is endless there, so no
/// signal comes from where it would meet the sides.
class DiagonalRun {
 public:
  DiagonalRun(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
              const Diagonals& diagonals);

  PlaneSimulation& simulation() { return simulation_; }
  /// With its bed.
  [[nodiscard]] Field field() const;

 private:
  PlaneSetup strip(const Case& posed, const SchemeOptions& options);

  Field start_;
  std::vector<std::size_t> cell_of_;  ///< each diagonal's place in the strip
  PlaneSimulation simulation_;
};

struct PlaneRun {
  Field field;  ///< with its bed
  std::size_t steps = 0;
};

/// By diagonals where the case allows, and only with `keeps_diagonals` is the field left so. Throws
/// InputError or Instability.
PlaneRun run_in_plane(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
                      const Grid& grid, bool keeps_diagonals = false);

}  // namespace stepwell::detail

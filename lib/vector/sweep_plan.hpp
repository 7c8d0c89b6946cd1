#pragma once

#include <cstddef>
#include <vector>

#include "stepwell/lib/scheme.hpp"
#include "stepwell/lib/state_columns.hpp"
#include "stepwell/lib/vector/kernel.hpp"

namespace stepwell::detail {

/// Decides which cells a first-order time step must touch, and with which kernel.
class SweepPlan {
 public:
  explicit SweepPlan(const StateColumns<double>& field);

  /// One time step. The bound covers skipped cells too.
  SpeedBound<double> sweep(StateColumns<double>& field, const Scheme<double>& scheme, double dt);

 private:
  /// Whole blocks of cells. It is flat if the bed is level at all their right faces but the steps.
  struct Stretch {
    std::size_t begin;
    std::size_t end;
    bool flat;
  };

  std::vector<Stretch> stretches_;
  std::vector<GivenFlux>
      given_;  ///< the inner steps, the right end, and a last one that no sweep reaches
  // Cells [0, quiet_left_) and [quiet_right_, cells) each still hold one state on a flat bed beside
  // a transmissive end. Equal fluxes enter and leave all but the innermost, so they cannot change.
  std::size_t quiet_left_ = 0;
  std::size_t quiet_right_ = 0;
};

}  // namespace stepwell::detail

#pragma once

#include <cstddef>
#include <vector>

#include "stepwell/lib/scheme.hpp"
#include "stepwell/lib/state_columns.hpp"
#include "stepwell/lib/tile.hpp"

namespace stepwell::detail {

/// A stage keeps depths non-negative up to a Courant number of 1/2 on its own edge states. Those
/// can be twice as fast as the cells, and the first stage can speed the cells up. A step cut to
/// 1/32 has room for both many times over, so what still goes negative is the scheme's fault.
inline constexpr int kMostHalvings = 5;

/// Heun's two-stage SSP Runge-Kutta step, with any scheme's flux between reconstructed states. Its
/// members are defined in second_order.ipp.
template <class Real>
class SecondOrder {
 public:
  SecondOrder(const StateColumns<Real>& field, bool vectorised);

  /// One step from `time`. If it leaves a cell unsound it is taken again in two halves, at most
  /// `halvings` deep; after that the field holds the unsound stage.
  SpeedBound<Real> step(StateColumns<Real>& field, const Scheme<Real>& scheme, const Real& time,
                        const Real& dt, int halvings);

  /// A speed that the second stage may meet however slow the cells are before the first: sqrt(g Δb)
  /// for a film on the steepest slope, and sqrt(gh) for an imposed depth that comes into force.
  [[nodiscard]] const Real& latent_speed() const { return latent_speed_; }

 private:
  void derive_velocity(const StateColumns<Real>& field);
  SpeedBound<Real> attempt(StateColumns<Real>& field, const Scheme<Real>& scheme, const Real& time,
                           const Real& dt);
  SpeedBound<Real> stage(const StateColumns<Real>& field, const Scheme<Real>& scheme,
                         const Tile<Real>& whole) const;
  void find_slopes(const Tile<Real>& tile, std::size_t begin) const;
  void find_fluxes(const StateColumns<Real>& field, const Scheme<Real>& scheme,
                   const Tile<Real>& tile, std::size_t begin) const;

  bool vectorised_;
  Real latent_speed_{};
  std::vector<bool> flat_tiles_;
  Column<Real> bed_;  ///< a copy with ghost cells
  Column<Real> slope_weights_;
  Column<Real> velocity_;
  Column<Real> stage_depth_;
  Column<Real> stage_velocity_;
  Column<Real> next_depth_;
  Column<Real> next_discharge_;  ///< of the first stage, then of the second
  Column<Real> scratch_;
};

}  // namespace stepwell::detail

#pragma once

#include <vector>

#include "stepwell/lib/bed.hpp"
#include "stepwell/lib/face.hpp"

namespace stepwell {

enum class BoundaryKind {
  transmissive,  ///< the ghost cell copies its neighbour
  fixed,         ///< the ghost cell holds a given state
  wall,          ///< the ghost cell mirrors its neighbour
  periodic,      ///< must be given at both ends
  depth,         ///< imposes h, unless the water leaves supercritically
  discharge      ///< imposes m, or draws off all that can reach the end if that is less
};

/// A row of a series in time.
template <class Real>
struct TimedState {
  Real time;
  State<Real> state;
};

template <class Real>
struct Boundary {
  BoundaryKind kind = BoundaryKind::transmissive;
  State<Real> state{};  ///< for a fixed end; a `depth` end reads h, a `discharge` end m
  /// If not empty, the state follows it: linearly between its rows, and constant beyond them.
  std::vector<TimedState<Real>> series{};
};

/// All that defines a run but its scheme and its end time.
template <class Real>
struct Setup {
  Mesh<Real> mesh;
  Bed<Real> bed{};
  std::vector<State<Real>> initial{};
  Boundary<Real> left{};
  Boundary<Real> right{};
  Parameters<Real> parameters{};
  Real cfl = Real(0.5);    ///< Δt = cfl · min Δx / max(|u| + c)
  int order = 1;           ///< 1, or 2 for MUSCL reconstruction and Heun's two-stage step
  Real manning = Real(0);  ///< Manning's n: friction adds -g n² m|m| / h^(7/3) to the momentum
  // At most one friction law has a coefficient.
  Real darcy = Real(0);        ///< Darcy-Weisbach's f: it adds -f m|m| / (8h²)
  Real linear_drag = Real(0);  ///< k: it adds -k m
  Real rain = Real(0);         ///< a depth in unit time, which brings no momentum
};

}  // namespace stepwell

#pragma once

// What acts on the water in each cell, beside the bed: friction and rain.

#include <cmath>

#include "stepwell/lib/friction.hpp"

namespace stepwell::detail {

template <class Real>
bool is_forced(const Setup<Real>& setup) {
  return setup.manning > 0 || setup.darcy > 0 || setup.linear_drag > 0 || setup.rain > 0;
}

/// Over one time step.
template <class Real>
struct Forcing {
  bool is_on = false;
  Drag<Real> drag{};
  Real rain{};  ///< the depth that falls

  template <class Number>
  [[nodiscard]] Forcing<Number> in() const {
    return {is_on, {drag.law, Number(drag.roughness)}, Number(rain)};
  }
};

template <class Real>
Forcing<Real> forcing_over(const Real& dt, const Setup<Real>& setup) {
  return {is_forced(setup), drag_over(dt, setup), setup.rain * dt};
}

/// Completes a first-order step.
template <class Real>
State<Real> forced(const State<Real>& state, const Forcing<Real>& forcing,
                   const Parameters<Real>& parameters) {
  return slowed_to_first_order<Real>({state.h + forcing.rain, state.m}, forcing.drag, parameters);
}

/// The c of the film that rain lays on dry ground in the time that this c takes to go `reach`. With
/// reach = cfl Δx it bounds the time step, where there is no wave yet to do so.
template <class Real>
Real rain_speed(const Real& rain, const Real& gravity, const Real& reach) {
  using std::cbrt;
  return rain > 0 ? Real(cbrt(gravity * rain * reach)) : Real(0);
}

}  // namespace stepwell::detail

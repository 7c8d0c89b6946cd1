#pragma once

// Friction, rain and Coriolis in the plane. Friction is the same in every direction, so a step can
// take it in the frame that turns with the water.

#include <cmath>

#include "stepwell/lib/forcing.hpp"
#include "stepwell/lib/plane/formulas.hpp"

namespace stepwell::detail::plane {

/// The map from m to along m + across (my, -mx).
struct Spin {
  double along = 1;
  double across = 0;

  template <class Real>
  ByAxis<Real> operator()(const ByAxis<Real>& m) const {
    return {Real(along) * m[kX] + Real(across) * m[kY], Real(along) * m[kY] - Real(across) * m[kX]};
  }
};

/// Over one time step, in which Coriolis turns the water clockwise by `angle`.
struct PlaneForcing {
  PlaneForcing() = default;
  PlaneForcing(const Forcing<double>& in_line, double angle)
      : is_on(in_line.is_on || angle != 0), turns(angle != 0), line(in_line) {
    if (!turns) return;
    const double half = std::sin(angle / 2);
    whole = {std::cos(angle), std::sin(angle)};
    gradual = {std::sin(angle) / angle, 2 * half * half / angle};
  }

  bool is_on = false;
  bool turns = false;
  Forcing<double> line{};
  Spin whole{};
  Spin gradual{};  ///< of momentum that is gained evenly over the step
};

/// The water as one dimension sees it along its own direction of flow.
template <class Real>
State<Real> streamwise(const Water<Real>& water) {
  using std::sqrt;
  return {water.h, sqrt(water.m[kX] * water.m[kX] + water.m[kY] * water.m[kY])};
}

/// Friction shortens the discharge, from the length `before` to `after`, and does not turn it.
template <class Real>
Water<Real> shortened(const Water<Real>& water, const Real& before, const Real& after) {
  const auto moves = before > Real(0);
  const auto part = [&](const Real& m) -> Real {
    return select(moves, Real(after * (m / select(moves, before, Real(1)))), m);
  };
  return {water.h, {part(water.m[kX]), part(water.m[kY])}};
}

template <class Real>
Water<Real> slowed(const Water<Real>& frictionless, const Drag<Real>& drag,
                   const Parameters<Real>& parameters) {
  if (drag.law == DragLaw::none) return frictionless;
  const State<Real> stream = streamwise(frictionless);
  return shortened(frictionless, stream.m, slowed_to_first_order(stream, drag, parameters).m);
}

/// To second order.
template <class Real>
Water<Real> slowed(const Water<Real>& start, const Water<Real>& frictionless,
                   const Drag<Real>& drag, const Parameters<Real>& parameters) {
  const ByAxis<Real>& m = frictionless.m;
  if (drag.law == DragLaw::none) return frictionless;
  if (drag.law == DragLaw::linear) {
    return {frictionless.h,
            {damped_to_second_order(start.m[kX], m[kX], drag.roughness),
             damped_to_second_order(start.m[kY], m[kY], drag.roughness)}};
  }
  const State<Real> stream = streamwise(frictionless);
  const Real after = slowed_to_second_order(streamwise(start), stream, drag, parameters).m;
  const Water<Real> water = shortened(frictionless, stream.m, after);
  // Shortening by 1/(1 + z) takes as much of a push across the flow, which on average has met
  // friction for only half of the step. So the flow turns further, by z/(2 + z) of its turn.
  const Real before = select(stream.m > Real(0), stream.m, Real(1));
  const Real sideways = (start.m[kX] * m[kY] - start.m[kY] * m[kX]) / before;
  const Real turn = sideways / before * ((before - after) / (before + after));
  return {water.h, {water.m[kX] - turn * water.m[kY], water.m[kY] + turn * water.m[kX]}};
}

/// Completes a first-order step.
template <class Real>
Water<Real> forced(Water<Real> water, const PlaneForcing& forcing,
                   const Parameters<Real>& parameters) {
  const Forcing<Real> line = forcing.line.in<Real>();
  water.h = water.h + line.rain;
  if (forcing.turns) water.m = forcing.whole(water.m);
  return slowed(water, line.drag, parameters);
}

/// Completes Heun's corrector, whose predictor brought half of the rain.
template <class Real>
Water<Real> forced(Water<Real> start, Water<Real> water, const PlaneForcing& forcing,
                   const Parameters<Real>& parameters) {
  const Forcing<Real> line = forcing.line.in<Real>();
  water.h = water.h + Real(0.5) * line.rain;
  if (forcing.turns) {
    const ByAxis<Real> gain =
        forcing.gradual(ByAxis<Real>{water.m[kX] - start.m[kX], water.m[kY] - start.m[kY]});
    start.m = forcing.whole(start.m);
    water.m = {start.m[kX] + gain[kX], start.m[kY] + gain[kY]};
  }
  return slowed(start, water, line.drag, parameters);
}

}  // namespace stepwell::detail::plane

#pragma once

// The laws of a single shock or rarefaction.

#include "stepwell/verification/exact/laws/spectrum.hpp"
#include "stepwell/verification/exact/laws/violations.hpp"

namespace stepwell::checker::detail {

/// One family's eigenvalue and eigenvector at a wet state, found numerically.
template <class Real>
struct Eigenpair {
  Measured<Real> speed;
  Measured<Real> direction;

  Eigenpair(const Measured<Real>& u, const Measured<Real>& c, int family) {
    const Real unit = u.magnitude() + c.value();
    const Spectrum fields =
        spectrum(static_cast<double>(u.value() / unit), static_cast<double>(c.value() / unit));
    // An error as large as the unit already admits every speed.
    const Real error = unit * std::min(fields.error, 2.0) + u.error() + c.error();
    const auto index = static_cast<std::size_t>(family - 1);
    speed = {unit * fields.speed.at(index), error};
    direction = {unit * fields.direction.at(index), error};
  }
};

template <class Real>
void check_shock(Violations& violations, const oracle::Wave<Measured<Real>>& shock,
                 const Measured<Real>& g) {
  const Primitives left(shock.left, g);
  const Primitives right(shock.right, g);
  violations.require(Law::structure, left.wet && right.wet, "a shock has water on both sides");
  if (!left.wet || !right.wet) return;
  const Measured<Real>& speed = shock.slowest;
  const int family = shock.family;
  violations.require_zero(Law::structure, shock.fastest - speed, "a shock has one speed");
  violations.require_zero(Law::jump_condition, right.m - left.m - speed * (right.h - left.h),
                          "[m] = s [h]");
  violations.require_zero(Law::jump_condition,
                          right.momentum_flux - left.momentum_flux - speed * (right.m - left.m),
                          "[m²/h + gh²/2] = s [m]");
  violations.require_nonnegative(Law::lax_inequality, left.characteristic(family) - speed,
                                 "the characteristics behind the shock catch up with it");
  violations.require_nonnegative(Law::lax_inequality, speed - right.characteristic(family),
                                 "the shock catches up with the characteristics ahead");
  violations.require_nonnegative(Law::eigenstructure,
                                 Eigenpair(left.u, left.c, family).speed - speed,
                                 "the eigenvalue on the left is at least the shock's speed");
  violations.require_nonnegative(Law::eigenstructure,
                                 speed - Eigenpair(right.u, right.c, family).speed,
                                 "the eigenvalue on the right is at most the shock's speed");
}

/// A fan's two edges. The water at a dry edge moves with the edge.
template <class Number>
std::pair<Primitives<Number>, Primitives<Number>> fan_edges(const oracle::Wave<Number>& fan,
                                                            const Number& g) {
  std::pair edges{Primitives(fan.left, g), Primitives(fan.right, g)};
  if (!edges.first.wet) edges.first.u = fan.slowest;
  if (!edges.second.wet) edges.second.u = fan.fastest;
  return edges;
}

template <class Real>
void check_rarefaction(Violations& violations, const oracle::Wave<Measured<Real>>& fan,
                       const Measured<Real>& g) {
  const auto [left, right] = fan_edges(fan, g);
  violations.require(Law::structure, left.wet || right.wet, "a fan holds water");
  if (!left.wet && !right.wet) return;
  const int family = fan.family;
  violations.require_nonnegative(Law::fan_edge, fan.fastest - fan.slowest, "the fan spreads");
  const auto check_edge = [&](const Primitives<Measured<Real>>& edge, const Measured<Real>& speed) {
    if (!edge.wet) return;
    violations.require_zero(Law::fan_edge, edge.characteristic(family) - speed,
                            "an edge moves at its characteristic speed");
    violations.require_zero(Law::eigenstructure, Eigenpair(edge.u, edge.c, family).speed - speed,
                            "an edge moves at an eigenvalue");
  };
  check_edge(left, fan.slowest);
  check_edge(right, fan.fastest);
  violations.require_zero(Law::riemann_invariant, right.invariant(family) - left.invariant(family),
                          "u ± 2c is the same at both edges");

  // u and c are linear in x/t, so halfway through dm/dh = u + c Δu/(2Δc).
  const Measured<Real> u = (left.u + right.u) / 2;
  const Measured<Real> c = (left.c + right.c) / 2;
  violations.require_zero(
      Law::eigenstructure,
      (Eigenpair(u, c, family).direction - u) * (right.c - left.c) * 2 - c * (right.u - left.u),
      "the fan runs along an eigenvector");
}

}  // namespace stepwell::checker::detail

#pragma once

// Friction over one time step. Each rule is implicit in m and starts from the discharge that the
// step gives without friction. So it is stable however thin the water, and a state in which
// friction balances the other forces stays as it is.

#include <bit>
#include <cmath>
#include <cstdint>
#include <type_traits>

#include "stepwell/lib/setup.hpp"

namespace stepwell::detail {

/// The upper 32 bits, as a whole number: nearly a linear function of log x.
inline double upper_word(double x) {
  return static_cast<double>(std::bit_cast<std::uint64_t>(x) >> 32);
}

/// The number whose upper 32 bits are the lower 32 of x.
inline double lower_word_raised(double x) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(x) << 32);
}

/// x^(-1/3) for a normal x > 0. Vectors have no cbrt, and both paths must give the same bits.
template <class Real>
Real inverse_cube_root(const Real& x) {
  if constexpr (std::is_same_v<Real, double> || requires { x.lanes; }) {
    // Dividing the logarithm by -3 is right to 3.5%. Adding 2^52 puts the result in the lower word.
    const Real third(1.0 / 3);
    Real y = lower_word_raised(Real(0x1p52 + 0x553ef0ff) - third * upper_word(x));
    // Each Newton step turns an error e into 2e², so four reach 1e-18.
    for (int step = 0; step < 4; ++step) y = y + third * y * (Real(1) - (x * y) * (y * y));
    return y;
  } else {
    using std::cbrt;
    return Real(1) / cbrt(x);
  }
}

enum class DragLaw : std::uint8_t { none, manning, darcy, linear };

/// A friction law over one time step.
template <class Real>
struct Drag {
  DragLaw law = DragLaw::none;
  Real roughness{};  ///< g n² Δt, f Δt / 8, or k Δt
};

template <class Real>
Drag<Real> drag_over(const Real& dt, const Setup<Real>& setup) {
  if (setup.manning > 0)
    return {DragLaw::manning, setup.parameters.gravity * setup.manning * setup.manning * dt};
  if (setup.darcy > 0) return {DragLaw::darcy, setup.darcy * dt / Real(8)};
  if (setup.linear_drag > 0) return {DragLaw::linear, setup.linear_drag * dt};
  return {};
}

/// roughness / h^(7/3). A dry cell has no discharge to slow, and gets a finite value.
template <class Real>
Real manning_factor(const Real& h, const Real& roughness, const Parameters<Real>& parameters) {
  const Real y = inverse_cube_root(select(h > parameters.dry_depth, h, Real(1)));
  const Real cube = y * y * y;
  return roughness * y * cube * cube;
}

/// The k of a law by which the step loses k m|m|.
template <class Real>
Real quadratic_factor(const Real& h, const Drag<Real>& drag, const Parameters<Real>& parameters) {
  if (drag.law == DragLaw::manning) return manning_factor(h, drag.roughness, parameters);
  const Real wet = select(h > parameters.dry_depth, h, Real(1));
  return drag.roughness / wet / wet;
}

/// The fall of the bed in unit length on which this flow is uniform.
template <class Real>
Real friction_slope(const Real& h, const Real& u, const Setup<Real>& setup) {
  using std::abs;
  const Parameters<Real>& parameters = setup.parameters;
  if (setup.darcy > 0) {
    return quadratic_factor(h, drag_over(Real(1), setup), parameters) * h * u * abs(u) /
           parameters.gravity;
  }
  if (setup.linear_drag > 0) return setup.linear_drag * u / parameters.gravity;
  return manning_factor<Real>(h, setup.manning * setup.manning, parameters) * h * u * abs(u);
}

/// The m for which (linear + quadratic |m|) m = frictionless, in the form that does not cancel.
template <class Real>
Real resisted(const Real& frictionless, const Real& linear, const Real& quadratic) {
  using std::abs;
  using std::sqrt;
  return Real(2) * frictionless /
         (linear + sqrt(linear * linear + Real(4) * quadratic * abs(frictionless)));
}

/// Backward Euler: the step loses what the new h and m give.
template <class Real>
State<Real> slowed_to_first_order(const State<Real>& frictionless, const Drag<Real>& drag,
                                  const Parameters<Real>& parameters) {
  const auto& [h, m] = frictionless;
  if (drag.law == DragLaw::none) return frictionless;
  if (drag.law == DragLaw::linear) return {h, m / (Real(1) + drag.roughness)};
  return {h, resisted(m, Real(1), quadratic_factor(h, drag, parameters))};
}

/// The exact answer to a constant force under linear friction, with 1 + z + z²/2 for exp z.
template <class Real>
Real damped_to_second_order(const Real& start, const Real& frictionless, const Real& z) {
  const Real half = Real(0.5) * z;
  return (frictionless + half * (frictionless - start)) / (Real(1) + z + half * z);
}

/// The step loses k m ((1 - θ)|m₀| + θ|m|), with k at the mean depth. With θ = 0 this is centred in
/// time, but rings where z = k|m| is large. θ = z / (1 + z) is O(Δt), so it keeps second order, and
/// damps a departure from balance by 1 / (1 + 2z + 2z²), for the exact exp(-2z).
template <class Real>
State<Real> slowed_to_second_order(const State<Real>& start, const State<Real>& frictionless,
                                   const Drag<Real>& drag, const Parameters<Real>& parameters) {
  using std::abs;
  if (drag.law == DragLaw::none) return frictionless;
  if (drag.law == DragLaw::linear)
    return {frictionless.h, damped_to_second_order(start.m, frictionless.m, drag.roughness)};
  const Real k = quadratic_factor(mean(start.h, frictionless.h), drag, parameters);
  const Real z = k * abs(frictionless.m);
  const Real lagged = k / (Real(1) + z);  // (1 - θ) k
  return {frictionless.h,
          resisted<Real>(frictionless.m, Real(1) + lagged * abs(start.m), lagged * z)};
}

}  // namespace stepwell::detail

#pragma once

// Identities at one face.

#include <algorithm>

#include "stepwell/lib/unified_form.hpp"
#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {

template <class Real>
void consistency(Trial& trial, const Subject& subject) {
  Face<Real> face = InPrecision<Real>::face(draw_face(trial, subject, Jump::none, Place::anywhere));
  face.right = face.left;
  trial.show([] { return "the left state is used on both sides"; });
  const State<Real> exact = physical_flux(state_of(face.left), face.parameters.gravity);
  trial.expect_near(InPrecision<Real>::scheme(subject).flux(face), {exact, exact},
                    scale_of(face).of_flux(), rounding<Real>());
}

/// The textbook flux of Harten, Lax and van Leer. Rusanov's is the case of speeds -α and α.
template <class Real>
State<Real> two_wave_flux(FlatFlux kind, const State<Real>& left, const State<Real>& right,
                          const Real& g) {
  using std::sqrt;
  Real slow = 0;
  Real fast = 0;
  for (const State<Real>& side : {left, right}) {
    slow = std::min<Real>(slow, side.m / side.h - sqrt(g * side.h));
    fast = std::max<Real>(fast, side.m / side.h + sqrt(g * side.h));
  }
  if (kind == FlatFlux::rusanov) {
    fast = std::max<Real>(fast, -slow);
    slow = -fast;
  }
  const State<Real> from_left = physical_flux(left, g);
  const State<Real> from_right = physical_flux(right, g);
  const auto component = [&](Real State<Real>::*part) -> Real {
    const Real middle =
        (fast * right.*part - slow * left.*part - (from_right.*part - from_left.*part)) /
        (fast - slow);
    return from_left.*part + slow * (middle - left.*part);
  };
  return {component(&State<Real>::h), component(&State<Real>::m)};
}

template <class Real>
void flat_bed_reduction(Trial& trial, const Subject& subject) {
  const Face<Real> face =
      InPrecision<Real>::face(draw_face(trial, subject, Jump::none, Place::off_step));
  const Scheme<Real>& scheme = InPrecision<Real>::scheme(subject);
  const State<Real> left = state_of(face.left);
  const State<Real> right = state_of(face.right);
  // A flux of no known kind must still be one flux, whatever the bed's level and the steps nearby.
  const State<Real> expected =
      subject.traits().flat_flux == FlatFlux::other
          ? scheme.flux(make_face(left, right, Real(0), Real(0), face.parameters, false)).left
          : two_wave_flux(subject.traits().flat_flux, left, right, face.parameters.gravity);
  trial.expect_near(scheme.flux(face), {expected, expected}, scale_of(face).of_flux(),
                    rounding<Real>());
}

template <class Real>
void unified_form(Trial& trial, const Subject& subject) {
  const Face<Real> face =
      InPrecision<Real>::face(draw_face(trial, subject, Jump::any, Place::anywhere));
  const Scheme<Real>& scheme = InPrecision<Real>::scheme(subject);
  trial.expect_near(scheme.flux(face), unified_flux(face, scheme.unified_terms(face)),
                    scale_of(face).of_flux(), rounding<Real>());
}

template <class Real>
void step_viscosity(Trial& trial, const Subject& subject) {
  const Face<Real> face =
      InPrecision<Real>::face(draw_face(trial, subject, Jump::submerged, Place::at_step));
  trial.expect_near<Real>(
      "mass flux", InPrecision<Real>::scheme(subject).flux(face).left.h,
      mean(face.left.m, face.right.m) - predicted_spike(subject.traits().step_viscosity, face),
      rounding<Real>() * scale_of(face).of_flux().h);
}

}  // namespace stepwell::testkit::detail

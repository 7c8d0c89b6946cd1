#pragma once

// The cells beyond the ends, at order 2. They only set the end cells' slopes: what passes an end
// is decided in ends.hpp, from the state at the end cell's outer edge.

#include <cmath>
#include <cstddef>

#include "stepwell/lib/ends.hpp"
#include "stepwell/lib/friction.hpp"
#include "stepwell/lib/reconstruction.hpp"

namespace stepwell::detail {

/// A ghost cell is as wide as its neighbour, unless the ends are periodic.
template <class Real>
Real slope_weight(const Setup<Real>& setup, std::size_t j) {
  const Mesh<Real>& mesh = setup.mesh;
  const std::size_t last = mesh.cells() - 1;
  const bool periodic = setup.left.kind == BoundaryKind::periodic;
  const Real left = mesh.width(j > 0 ? j - 1 : (periodic ? last : 0));
  const Real right = mesh.width(j < last ? j + 1 : (periodic ? 0 : last));
  return mesh.width(j) / ((left + right) + 2 * mesh.width(j));
}

/// How much of the bed's fall over a cell goes on beyond an open end; u counts outwards. Under slow
/// water all of it would draw off a lake, so there it is what friction can hold, which keeps normal
/// flow. A supercritical outflow takes it over between Fr = 1 and 2.
template <class Real>
Real open_end_fall(const Setup<Real>& setup, const Real& h, const Real& u, const Real& width,
                   const Real& bed_fall) {
  using std::sqrt;
  Real held = minmod<Real>(bed_fall, friction_slope(h, u, setup) * width);
  const Real c = sqrt(setup.parameters.gravity * h);
  if (!(u > c)) return held;
  return held + smaller<Real>(u / c - 1, 1) * (bed_fall - held);
}

/// The cell beyond the left end if `inward` is 1, and beyond the right end if it is -1.
template <class Real>
Primitives<Real> ghost_cell(const Setup<Real>& setup, int inward, const Real* h, const Real* u) {
  const Mesh<Real>& mesh = setup.mesh;
  const Real* bed = setup.bed.elevation.data();
  const std::size_t last = mesh.cells() - 1;
  const auto inside = [&](std::size_t count) { return inward > 0 ? count : last - count; };
  const std::size_t end = inside(0);
  const BoundaryKind kind = (inward > 0 ? setup.left : setup.right).kind;
  if (kind == BoundaryKind::periodic) return {h[last - end], u[last - end], bed[last - end]};
  if (kind == BoundaryKind::wall) return {h[end], -u[end], bed[end]};
  if (last < 2) return {h[end], u[end], bed[end]};

  // The gentler of the two nearest gradients, so that no shock or step is continued outwards.
  const auto outward_change = [&](const Real* values) -> Real {
    const auto change = [&](std::size_t outer, std::size_t inner) -> Real {
      return (values[outer] - values[inner]) *
             (mesh.width(end) / mean(mesh.width(outer), mesh.width(inner)));
    };
    return minmod(change(end, inside(1)), change(inside(1), inside(2)));
  };
  if (kind == BoundaryKind::transmissive) {
    const Real fall = open_end_fall(setup, h[end], Real(-inward * u[end]), mesh.width(end),
                                    Real(-outward_change(bed)));
    return {h[end], u[end], bed[end] - fall};
  }
  // A pool between the end and a dry bank must not take the bank's slope for its surface.
  const Real wetness =
      smaller<Real>(2 * h[inside(1)] / larger(h[end], setup.parameters.dry_depth), 1);
  const Real ghost_bed = bed[end] + wetness * outward_change(bed);
  return {larger<Real>(h[end] + outward_change(h), 0), u[end] + outward_change(u), ghost_bed};
}

}  // namespace stepwell::detail

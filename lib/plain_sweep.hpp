#pragma once

#include "stepwell/lib/friction.hpp"
#include "stepwell/lib/scheme.hpp"
#include "stepwell/lib/state_columns.hpp"

namespace stepwell::detail {

/// Advances cells [begin, end) in place, one at a time. `inflow` is the flux into the first, and
/// becomes the flux into the cell after the last. `last_face` is the flux at the domain's right
/// end, taken before any cell changed.
template <class Real>
void plain_sweep(StateColumns<Real>& field, const Scheme<Real>& scheme, std::size_t begin,
                 std::size_t end, const Real& dt, const FaceFlux<Real>& last_face,
                 State<Real>& inflow, SpeedBound<Real>& bound) {
  if (begin >= end) return;
  Cell<Real> cell = field.cell(begin);
  for (std::size_t j = begin; j < end; ++j) {
    const bool inner = j + 1 < field.cells();
    const Cell<Real> next = inner ? field.cell(j + 1) : cell;
    const FaceFlux<Real> flux =
        inner ? scheme.flux(field.inner_face(j + 1, cell, next)) : last_face;
    bound.include(
        field.store(j, advance_cell<Real>(cell, inflow, flux.left, dt * field.inverse_width(j))));
    inflow = flux.right;
    cell = next;
  }
}

/// Slows the cells from `begin` on by the friction of a first-order step.
template <class Real>
void plain_friction(StateColumns<Real>& field, std::size_t begin, const Real& dt,
                    SpeedBound<Real>& bound) {
  const Setup<Real>& setup = field.setup();
  const Real roughness = roughness_over(dt, setup);
  for (std::size_t j = begin; j < field.cells(); ++j) {
    bound.include(
        field.store(j, slowed_to_first_order(field.state(j), roughness, setup.parameters)));
  }
}

}  // namespace stepwell::detail

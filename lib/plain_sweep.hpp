#pragma once

#include "stepwell/lib/forcing.hpp"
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

/// Gives the cells from `begin` on the rain and the friction of a first-order step.
template <class Real>
void plain_forcing(StateColumns<Real>& field, std::size_t begin, const Real& dt,
                   SpeedBound<Real>& bound) {
  const Setup<Real>& setup = field.setup();
  const Forcing<Real> forcing = forcing_over(dt, setup);
  for (std::size_t j = begin; j < field.cells(); ++j)
    bound.include(field.store(j, forced(field.state(j), forcing, setup.parameters)));
}

}  // namespace stepwell::detail

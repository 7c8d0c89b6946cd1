#pragma once

// Changes of frame that a step must commute with. They compare one step, for which the rounding
// bound needs no assumption about how errors grow.

#include <algorithm>
#include <utility>

#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {

/// Steps `setup` and `changed`, and expects `changed` to end as `change` makes of the first's end.
template <class Real, class Change>
void expect_to_commute(Trial& trial, const Subject& subject, const Setup<Real>& setup,
                       Setup<Real> changed, Change change) {
  const Scheme<Real>& scheme = InPrecision<Real>::scheme(subject);
  changed.initial = change(setup.initial);
  const Simulation<Real> run(changed, scheme);
  const std::vector<State<Real>> expected = change(after_one_step<Real>(subject, {setup, scheme}));
  const std::vector<State<Real>> found = after_one_step(subject, run);
  // Two updates, and widths that carry the rounding of edges up to 80 widths from the origin.
  trial.expect_near(found, expected, scale_of(run).of_state(),
                    rounding_of_step<Real>(subject, 2 * kFluxRoundings + 160));
}

template <class Real>
void mirror_symmetry(Trial& trial, const Subject& subject) {
  const Setup<Real> setup = InPrecision<Real>::setup(draw_setup(trial, subject));
  const std::size_t cells = setup.mesh.cells();
  Setup<Real> mirrored = setup;
  mirrored.mesh = stretched(setup.mesh, Real(-1));
  std::ranges::reverse(mirrored.bed.elevation);
  for (std::size_t& face : mirrored.bed.step_faces) face = (cells - face) % cells;
  std::ranges::sort(mirrored.bed.step_faces);
  mirrored.left = {setup.right.kind, {setup.right.state.h, -setup.right.state.m}};
  mirrored.right = {setup.left.kind, {setup.left.state.h, -setup.left.state.m}};
  if (setup.parameters.gamma) mirrored.parameters.gamma = -*setup.parameters.gamma;
  expect_to_commute(trial, subject, setup, mirrored, [](std::vector<State<Real>> states) {
    std::ranges::reverse(states);
    for (State<Real>& state : states) state.m = -state.m;
    return states;
  });
}

template <class Real>
void froude_scaling(Trial& trial, const Subject& subject) {
  using std::cbrt;
  using std::sqrt;
  const Setup<Real> setup = InPrecision<Real>::setup(draw_setup(trial, subject));
  // The first cell's depth becomes a new unit, so both copies lie between mm and km.
  const double depth_factor = draw_unit(trial) / static_cast<double>(setup.initial[0].h);
  const double length_factor = draw_unit(trial);
  const double gravity_factor = Trial::between(0.2, 5, 1);
  trial.show("factor on depths", depth_factor);
  trial.show("factor on lengths", length_factor);
  trial.show("factor on gravity", gravity_factor);
  const Real depth(depth_factor);
  const Real discharge = depth * sqrt(depth * Real(gravity_factor));
  const auto scale = [&](const State<Real>& state) -> State<Real> {
    return {depth * state.h, discharge * state.m};
  };
  Setup<Real> scaled = setup;
  scaled.mesh = stretched(setup.mesh, Real(length_factor));
  for (Real& bed : scaled.bed.elevation) bed *= depth;
  scaled.left.state = scale(setup.left.state);
  scaled.right.state = scale(setup.right.state);
  scaled.parameters.gravity *= Real(gravity_factor);
  // g n² L / h^(4/3) has no unit.
  scaled.manning *= sqrt(depth * cbrt(depth) / (Real(length_factor) * Real(gravity_factor)));
  expect_to_commute(trial, subject, setup, scaled, [&](std::vector<State<Real>> states) {
    std::ranges::transform(states, states.begin(), scale);
    return states;
  });
}

template <class Real>
void datum_shift(Trial& trial, const Subject& subject) {
  const Setup<Real> setup = InPrecision<Real>::setup(draw_setup(trial, subject));
  double extent = 0;
  for (const Real& bed : setup.bed.elevation) {
    extent = std::max(extent, std::abs(static_cast<double>(bed)));
  }
  // At least twice the bed's extent, so that the shifted run's scale covers the first run's too.
  const double size = (2 * extent + static_cast<double>(setup.initial[0].h)) *
                      std::pow(10.0, Trial::integer(0, 3, 0));
  const double shift = Trial::one_in(2) ? -size : size;
  trial.show("shift", shift);
  Setup<Real> shifted = setup;
  for (Real& bed : shifted.bed.elevation) bed += Real(shift);
  expect_to_commute(trial, subject, setup, shifted,
                    [](std::vector<State<Real>> states) { return states; });
}

}  // namespace stepwell::testkit::detail

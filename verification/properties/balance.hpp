#pragma once

// Identities of a whole run: what is conserved, and what stays at rest.

#include <string>
#include <utility>

#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {

template <class Real>
State<Real> total(const Simulation<Real>& run) {
  State<Real> sum;
  for (std::size_t j = 0; j < run.mesh().cells(); ++j) {
    sum.h += run.mesh().width(j) * run.state(j).h;
    sum.m += run.mesh().width(j) * run.state(j).m;
  }
  return sum;
}

/// What one step added to each total beyond what came through the ends, over Δt.
template <class Real>
struct Gain {
  State<Real> rate;
  State<Real> bound;
  Real friction;  ///< its force at the end of the step
};

template <class Real>
Real friction_force(const Simulation<Real>& run, const Setup<Real>& setup) {
  using std::abs;
  using std::cbrt;
  Real sum = 0;
  for (std::size_t j = 0; j < run.mesh().cells(); ++j) {
    const auto [h, m] = run.state(j);
    if (m != 0) sum += run.mesh().width(j) * m * abs(m) / (h * h * cbrt(h));
  }
  return -setup.parameters.gravity * setup.manning * setup.manning * sum;
}

template <class Real>
Gain<Real> gain_in_one_step(const Subject& subject, Simulation<Real> run,
                            const Setup<Real>& setup) {
  const std::size_t cells = setup.mesh.cells();
  const bool periodic = setup.left.kind == BoundaryKind::periodic;
  State<Real> in = periodic ? State<Real>() : run.scheme().flux(run.face(0)).right;
  State<Real> out = periodic ? State<Real>() : run.scheme().flux(run.face(cells)).left;
  if (setup.left.kind == BoundaryKind::wall) in.h = 0;
  if (setup.right.kind == BoundaryKind::wall) out.h = 0;
  const State<Real> scale = scale_of(run).of_state();
  const State<Real> before = total(run);
  const Real dt = run.stable_time_step();
  unless_it_dries(subject, [&] { run.step(dt); });
  const State<Real> after = total(run);
  // Each cell's update, and one more rounding a cell in each of the two totals.
  const Real share =
      rounding_of_step<Real>(subject, kFluxRoundings, 2 * static_cast<double>(cells)) *
      (setup.mesh.edge(cells) - setup.mesh.edge(0)) / dt;
  return {{(after.h - before.h) / dt - (in.h - out.h), (after.m - before.m) / dt - (in.m - out.m)},
          {share * scale.h, share * scale.m},
          friction_force(run, setup)};
}

template <class Real>
void mass_conservation(Trial& trial, const Subject& subject) {
  Setup<Real> setup = InPrecision<Real>::setup(draw_setup(trial, subject));
  if (setup.order == 2 && setup.left.kind != BoundaryKind::periodic) {
    // What the second stage lets through an end cannot be seen from outside.
    setup.left.kind = setup.right.kind = BoundaryKind::wall;
    trial.show([] { return "run between walls"; });
  }
  const Gain<Real> gain =
      gain_in_one_step(subject, {setup, InPrecision<Real>::scheme(subject)}, setup);
  trial.expect_near("rate at which mass is made", gain.rate.h, Real(0), gain.bound.h);
}

template <class Real>
void momentum_balance(Trial& trial, const Subject& subject) {
  Setup<Real> setup = InPrecision<Real>::setup(draw_setup(trial, subject));
  if (takes_exact_traces(subject)) {
    // There the force comes from the traces, not the cells, and `exact-traces` checks it.
    setup.bed.step_faces.clear();
    trial.show([] { return "run with no step declared"; });
  }
  if (setup.order == 2) {
    // Nor can the forces in the second stage, so there must be none.
    setup.bed.elevation.assign(setup.mesh.cells(), Real(setup.bed.elevation[0]));
    setup.left.kind = setup.right.kind = BoundaryKind::periodic;
    setup.manning = 0;
    trial.show([] { return "run on a flat, frictionless bed between periodic ends"; });
  }
  const Simulation<Real> run(setup, InPrecision<Real>::scheme(subject));
  Real force = 0;
  for (std::size_t index = 0; index < setup.mesh.cells(); ++index) {
    const Face<Real> face = run.face(index);
    force += bed_force(face.left.h, face.right.h, face.bed_left, face.bed_right,
                       face.parameters.gravity, declared_gamma(subject.traits(), face));
  }
  const Gain<Real> gain = gain_in_one_step(subject, run, setup);
  trial.expect_near<Real>("force of the bed", gain.rate.m, force + gain.friction, gain.bound.m);
}

template <class Real>
std::vector<Real> draw_sequence(Trial& trial, const std::string& name, std::size_t size) {
  std::vector<double> values(size);
  for (double& value : values) value = Trial::between(-1, 1, 0);
  trial.show([name, values] { return describe(name, values); });
  return {values.begin(), values.end()};
}

/// A face that parts the cells into two half-lines: a declared step, if there is one inside.
inline std::size_t draw_cut(Trial& trial, const Setup<double>& setup) {
  const std::vector<std::size_t>& steps = setup.bed.step_faces;
  std::size_t cut = Trial::index(1, setup.mesh.cells() - 1);
  if (!steps.empty() && steps[cut % steps.size()] > 0) cut = steps[cut % steps.size()];
  trial.show("half-lines meet at face", static_cast<double>(cut));
  return cut;
}

template <class Real>
void summation_by_parts(Trial& trial, const Subject& subject) {
  const Setup<double> setup = draw_setup(trial, subject);
  const Simulation<Real> run(InPrecision<Real>::setup(setup), InPrecision<Real>::scheme(subject));
  const std::size_t cells = setup.mesh.cells();
  const std::size_t cut = draw_cut(trial, setup);
  const std::vector<Real> v = draw_sequence<Real>(trial, "v", cells);
  std::vector<Real> w;
  for (std::size_t k = 0; k <= cells; ++k) w.push_back(run.scheme().flux(run.face(k)).left.h);
  const Real bound = by_parts_bound(w);
  trial.expect_near("left half-line", sum_of_differences(w, v, 0, cut), sum_by_parts(w, v, 0, cut),
                    bound);
  trial.expect_near("right half-line", sum_of_differences(w, v, cut, cells),
                    sum_by_parts(w, v, cut, cells), bound);
}

/// A few time steps of a frictionless set-up, and a test function on their cells.
struct WeakFormInput {
  Setup<double> setup;
  std::size_t cut = 0;
  std::vector<double> time_steps{};  ///< as shares of the stable one
  History<double>::TestFunction psi{};
};

inline WeakFormInput draw_weak_form_input(Trial& trial, const Subject& subject) {
  WeakFormInput input{draw_setup(trial, subject)};
  if (std::exchange(input.setup.manning, 0) > 0) trial.show([] { return "run without friction"; });
  input.cut = draw_cut(trial, input.setup);
  for (int steps = Trial::integer(1, 4, 1); steps > 0; --steps) {
    input.time_steps.push_back(Trial::between(0.1, 1, 1));
    trial.show("time step over the stable one", input.time_steps.back());
    input.psi.push_back(draw_sequence<double>(trial, "test function", input.setup.mesh.cells()));
  }
  return input;
}

template <class Real>
History<Real> record_steps(const Subject& subject, Simulation<Real>& run,
                           const std::vector<double>& shares) {
  History<Real> history(run);
  for (const double share : shares) {
    for (std::size_t index = 0; index <= run.mesh().cells(); ++index) {
      if (cut_condition(run.face(index)) > 25) Trial::discard("the water fell to a step's top");
    }
    unless_it_dries(subject, [&] { history.step(Real(share) * run.stable_time_step()); });
  }
  return history;
}

template <class Real>
void lax_wendroff_identity(Trial& trial, const Subject& subject) {
  const WeakFormInput input = draw_weak_form_input(trial, subject);
  Simulation<Real> run(InPrecision<Real>::setup(input.setup), InPrecision<Real>::scheme(subject));
  const History<Real> history = record_steps(subject, run, input.time_steps);
  typename History<Real>::TestFunction psi;
  for (const std::vector<double>& values : input.psi)
    psi.emplace_back(values.begin(), values.end());
  const auto expect_on = [&](const std::string& where, std::size_t begin, std::size_t end) {
    const Balance<Real> mass = history.identity(&State<Real>::h, psi, begin, end);
    const Balance<Real> momentum = history.identity(&State<Real>::m, psi, begin, end);
    trial.expect_near(where + " (mass)", mass.left, mass.right, mass.bound);
    trial.expect_near(where + " (momentum)", momentum.left, momentum.right, momentum.bound);
  };
  expect_on("left half-line", 0, input.cut);
  expect_on("right half-line", input.cut, run.mesh().cells());
  expect_on("whole line", 0, run.mesh().cells());
}

/// The largest change that one step makes to a lake, relative to its scale.
template <class Real>
Real disturbance(const Subject& subject, const Lake& lake) {
  using std::abs;
  Setup<Real> setup = InPrecision<Real>::setup(lake.setup);
  for (std::size_t j = 0; j < setup.initial.size(); ++j) {
    setup.initial[j].h = larger<Real>(Real(lake.level) - setup.bed.elevation[j], 0);
  }
  Simulation<Real> run(setup, InPrecision<Real>::scheme(subject));
  const State<Real> scale = scale_of(run).of_state();
  run.step(run.stable_time_step());
  Real largest = 0;
  for (std::size_t j = 0; j < setup.initial.size(); ++j) {
    largest = larger<Real>(largest, abs(run.state(j).h - setup.initial[j].h) / scale.h);
    largest = larger<Real>(largest, abs(run.state(j).m) / scale.m);
  }
  return largest;
}

template <class Real>
void well_balanced(Trial& trial, const Subject& subject) {
  const int declared = static_cast<int>(subject.traits().well_balanced);
  const auto beds = static_cast<WellBalanced>(Trial::integer(0, declared, 0));
  if (beds == subject.traits().well_balanced) trial.saw("the declared kind of bed");
  trial.expect_near("relative change of a lake on a bed of the kind " + std::string(name(beds)),
                    disturbance<Real>(subject, draw_lake(trial, subject, beds)), Real(0),
                    rounding_of_step<Real>(subject));
}

template <class Real>
void unbalanced_elsewhere(Trial& trial, const Subject& subject) {
  const int next = static_cast<int>(subject.traits().well_balanced) + 1;
  const int last = static_cast<int>(WellBalanced::any_bed);
  const auto beds = static_cast<WellBalanced>(Trial::integer(std::min(next, last), last, last));
  if (static_cast<int>(beds) == next) trial.saw("the next kind of bed");
  try {
    if (disturbance<Real>(subject, draw_lake(trial, subject, beds)) > rounding<Real>()) return;
  } catch (const Instability&) {
    return;  // a dry bank that goes negative is disturbed too
  }
  trial.fail("a lake stays at rest on a bed of the kind " + std::string(name(beds)) +
             ", which is more than `well_balanced` declares");
}

}  // namespace stepwell::testkit::detail

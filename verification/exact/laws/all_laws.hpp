#pragma once

// The laws of a solution as a whole.

#include <algorithm>
#include <vector>

#include "stepwell/oracle/convert.hpp"
#include "stepwell/oracle/detail/rational.hpp"
#include "stepwell/verification/exact/laws/step_laws.hpp"
#include "stepwell/verification/exact/laws/wave_laws.hpp"

namespace stepwell::checker::detail {

template <class Number>
void check_state(Violations& violations, const State<Number>& state) {
  violations.require(Law::structure,
                     state.h.value() > 0 || (state.h.value() == 0 && state.m.value() == 0),
                     "a state is wet, or dry and at rest");
}

template <class Number>
void check_chain(Violations& violations, const oracle::RiemannProblem<Number>& problem,
                 const oracle::Solution<Number>& claim) {
  const State<Number>* reached = &problem.left;
  int steps = 0;
  for (std::size_t i = 0; i < claim.waves.size(); ++i) {
    const oracle::Wave<Number>& wave = claim.waves[i];
    violations.look_at_wave(i + 1);
    check_state(violations, wave.left);
    check_state(violations, wave.right);
    violations.require_equal(Law::structure, wave.left, *reached,
                             "it starts from the state on its left");
    reached = &wave.right;
    if (wave.kind != oracle::WaveKind::step) {
      violations.require(Law::structure, wave.family == 1 || wave.family == 2,
                         "its family is 1 or 2");
      continue;
    }
    ++steps;
    violations.require(Law::structure, wave.slowest.value() == 0 && wave.fastest.value() == 0,
                       "the step stands at x = 0");
    violations.require_equal(Law::structure, wave.left, claim.step_left,
                             "the left trace is its own");
    violations.require_equal(Law::structure, wave.right, claim.step_right,
                             "the right trace is its own");
  }
  violations.look_at_wave(0);
  check_state(violations, claim.step_left);
  check_state(violations, claim.step_right);
  violations.require_equal(Law::structure, *reached, problem.right,
                           "the waves end at the right data");
  const bool flat = problem.bed_right.value() == 0;
  violations.require(Law::structure, steps == (flat ? 0 : 1),
                     "there is one step wave, or none on a flat bed");
  violations.require(Law::configuration,
                     flat == (claim.configuration == oracle::Configuration::flat),
                     "the configuration is flat exactly when the bed is");
}

/// On a flat bed the traces are the solution's values beside x = 0.
template <class Number>
void check_flat_traces(Violations& violations, const oracle::RiemannProblem<Number>& problem,
                       const oracle::Solution<Number>& claim) {
  const State<Number>* left = &problem.left;
  const State<Number>* right = &problem.left;
  for (const oracle::Wave<Number>& wave : claim.waves) {
    if (wave.slowest.value() < 0 && wave.fastest.value() > 0) {
      const Primitives trace(claim.step_left, problem.gravity);
      const Primitives edge(wave.family == 1 ? wave.left : wave.right, problem.gravity);
      violations.require_zero(Law::fan_edge, trace.characteristic(wave.family),
                              "the trace is sonic");
      violations.require_zero(Law::riemann_invariant,
                              trace.invariant(wave.family) - edge.invariant(wave.family),
                              "the trace lies in the fan");
      left = right = &claim.step_left;
    } else if (wave.fastest.value() <= 0) {
      right = &wave.right;
      if (wave.slowest.value() < 0) left = right;
    }
  }
  violations.require_equal(Law::structure, claim.step_left, *left, "the left trace is at x = 0");
  violations.require_equal(Law::structure, claim.step_right, *right, "the right trace is at x = 0");
}

/// At t = 1, what the waves have added to the initial data equals what flowed in from afar, plus
/// the step's source. Integrating by parts leaves one term a wave.
template <class Number>
void check_balances(Violations& violations, const oracle::RiemannProblem<Number>& problem,
                    const oracle::Solution<Number>& claim, const Number& source) {
  const Number& g = problem.gravity;
  State<Number> added;
  for (const oracle::Wave<Number>& wave : claim.waves) {
    added.h = added.h + wave.slowest * wave.left.h - wave.fastest * wave.right.h;
    added.m = added.m + wave.slowest * wave.left.m - wave.fastest * wave.right.m;
    if (wave.kind != oracle::WaveKind::rarefaction) continue;
    const auto edges = fan_edges(wave, g);
    const auto depth = [&](const Number& s) {
      const Number c = edges.first.c * (Number(1) - s) + edges.second.c * s;
      return c * c / g;
    };
    const auto discharge = [&](const Number& s) {
      return depth(s) * (edges.first.u * (Number(1) - s) + edges.second.u * s);
    };
    added.h = added.h + (wave.fastest - wave.slowest) * integrate_cubic<Number>(depth);
    added.m = added.m + (wave.fastest - wave.slowest) * integrate_cubic<Number>(discharge);
  }
  const Primitives left(problem.left, g);
  const Primitives right(problem.right, g);
  violations.require_zero(Law::mass_balance, added.h - (left.m - right.m), "mass is conserved");
  violations.require_zero(Law::momentum_balance,
                          added.m - (left.momentum_flux - right.momentum_flux + source),
                          "momentum changes by the step's force alone");
}

template <class Number>
std::vector<Violation> check_all(const oracle::RiemannProblem<Number>& problem,
                                 const oracle::Solution<Number>& claim) {
  Violations violations;
  check_chain(violations, problem, claim);
  if (!violations.empty()) return violations.take();

  for (std::size_t i = 0; i < claim.waves.size(); ++i) {
    const oracle::Wave<Number>& wave = claim.waves[i];
    violations.look_at_wave(i + 1);
    if (wave.kind == oracle::WaveKind::shock) check_shock(violations, wave, problem.gravity);
    if (wave.kind == oracle::WaveKind::rarefaction) {
      check_rarefaction(violations, wave, problem.gravity);
    }
    if (i > 0) {
      violations.require_nonnegative(Law::wave_order, wave.slowest - claim.waves[i - 1].fastest,
                                     "it keeps ahead of the wave on its left");
    }
  }
  violations.look_at_wave(0);
  Number source;
  if (claim.configuration == oracle::Configuration::flat) {
    check_flat_traces(violations, problem, claim);
  } else {
    const StepLaws step(problem, claim);
    step.check(violations);
    source = step.source();
  }
  check_balances(violations, problem, claim, source);
  return violations.take();
}

/// Checks in the type Real. `read` makes one of a rational, and `read_claimed` of a claimed number.
template <class Real, class Claimed, class Read, class ReadClaimed>
std::vector<Violation> check_in(const oracle::ExactProblem& problem,
                                const oracle::Solution<Claimed>& claim, const Real& accuracy,
                                Read read, ReadClaimed read_claimed) {
  using oracle::detail::to_rational;
  oracle::validate(problem);
  auto measured = oracle::to_numbers(problem, [&](const oracle::Decimal& decimal) {
    return Measured<Real>(read(to_rational(decimal)), 0);
  });
  measured.bed_left = 0;
  measured.bed_right = {read(to_rational(problem.right.b) - to_rational(problem.left.b)), 0};
  return check_all(measured, oracle::convert(claim, [&](const Claimed& number) {
                     const Measured<Real> exact(read_claimed(number), 0);
                     return Measured<Real>(exact.value(), exact.magnitude() * accuracy);
                   }));
}

}  // namespace stepwell::checker::detail

#pragma once

#include <vector>

#include "stepwell/lib/simulation.hpp"
#include "stepwell/verification/audit/discrete_identity.hpp"
#include "stepwell/verification/properties/generators.hpp"
#include "stepwell/verification/properties/property.hpp"

namespace stepwell::testkit::detail {

// Properties and audits measure with the same code.
using namespace audit::detail;

/// The scheme and the inputs in a number type. The kit specialises it for 50 digits.
template <class Real>
struct InPrecision {
  static const Scheme<double>& scheme(const Subject& subject) { return subject.scheme; }
  static Face<double> face(const Face<double>& given) { return given; }
  static Setup<double> setup(const Setup<double>& given) { return given; }
};

inline constexpr Scope kEveryScheme{"every scheme", [](const Subject&) { return true; }};

inline constexpr Scope kWithSpikeFormula{
    "schemes whose `step_viscosity` is none, depth or surface",
    [](const Subject& subject) { return has_spike_formula(subject.traits().step_viscosity); }};

/// For properties of the code round a flux, which is the same for every scheme.
inline constexpr Scope kRegistered{"registered schemes", [](const Subject& subject) {
                                     return subject.scheme.kernel().has_value();
                                   }};

template <int order>
bool in_channels_at(const Subject& subject) {
  return kRegistered.includes(subject) && subject.claims.friction_and_imposed_ends &&
         subject.claims.order == order;
}

inline constexpr Scope kAtFirstOrder{
    "runs at order 1", [](const Subject& subject) { return subject.claims.order == 1; }};

/// The relative error allowed in a time step, if one update takes so many `roundings`. At order 2
/// it is three times that. Heun's step takes the mean of the second stage's own and of the first's,
/// which the second can magnify fivefold: the state itself, and two fluxes at CFL 1/2 of four edge
/// values that each move by up to twice as much.
template <class Real>
Real rounding_of_step(const Subject& subject, double roundings = kFluxRoundings, double more = 0) {
  return rounding<Real>((subject.claims.order == 1 ? 1 : 3) * roundings + more);
}

inline bool takes_exact_traces(const Subject& subject) {
  return subject.traits().step_viscosity == StepViscosity::exact_traces;
}

/// Rough data may empty a cell of a scheme that makes no promise against it; that decides nothing.
template <class Action>
void unless_it_dries(const Subject& subject, Action action) {
  try {
    action();
  } catch (const Instability& instability) {
    if (instability.cause() == Instability::Cause::not_finite ||
        subject.traits().keeps_depth_nonnegative) {
      throw;
    }
    Trial::discard(instability.what());
  }
}

/// The states after the one step that the scheme itself would choose.
template <class Real>
std::vector<State<Real>> after_one_step(const Subject& subject, Simulation<Real> run) {
  const Real stable = run.stable_time_step();
  unless_it_dries(subject, [&] { run.step(run.scheme().time_step(stable, 10 * stable)); });
  return run.states();
}

Simulation<double> start_at_claimed_order(const Case& problem, const Subject& subject,
                                          std::size_t cells);

/// The regimes that the generators of flows must reach, and `more`.
std::vector<std::string_view> flow_regimes(const std::vector<std::string_view>& more = {});
/// The same for the generator of whole set-ups.
std::vector<std::string_view> setup_regimes();

std::vector<Property> stability_properties();
std::vector<Property> riemann_properties();
std::vector<Property> channel_properties();
std::vector<Property> kernel_properties();
std::vector<Property> slope_properties();
std::vector<Property> interface_properties();
/// Those that the gate runs. The kit adds the limits, and the identities at 50 digits.
const std::vector<Property>& properties_in_double();

}  // namespace stepwell::testkit::detail

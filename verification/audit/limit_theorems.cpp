#include "stepwell/verification/audit/limit_theorems.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "stepwell/verification/audit/discrete_identity.hpp"
#include "stepwell/verification/audit/judge.hpp"

namespace stepwell::audit::detail {
namespace {

using Component = double State<double>::*;

/// No limit is granted while its two sides differ by more than this share of the data's size. It
/// is also the widest range with which a verdict is `converges` by default.
constexpr double kResolution = 1e-3;
/// A claim that two values differ names no amount, so only a much closer agreement refutes it.
constexpr double kSameness = 1e-5;

struct Comparison {
  double measured;
  double predicted;
  double uncertainty = 0;
};

/// `size` is that of the data in the quantity's own unit.
template <class Read>
Finding measure(std::string quantity, const Refinement& runs, double size, Read read,
                Relation relation = Relation::tends_to) {
  std::vector<Row> rows;
  for (const Observation& seen : runs) {
    const Comparison values = read(seen);
    rows.push_back(
        {seen.cells, values.measured, values.predicted, values.uncertainty + seen.noise() * size});
  }
  return relative_to(size,
                     judge(std::move(quantity), relation, std::move(rows),
                           (relation == Relation::tends_to ? kResolution : kSameness) * size));
}

State<double> state_size(const Refinement& runs) { return runs.back().scale.of_state(); }
State<double> flux_size(const Refinement& runs) { return runs.back().scale.of_flux(); }

std::string equation(Component part) { return part == &State<double>::h ? "mass" : "momentum"; }

double plateau_error(const Observation& seen, Component part) {
  return seen.sides[0].plateau.error.*part + seen.sides[1].plateau.error.*part;
}

double plateau_discharge(const Observation& seen) {
  return mean(seen.sides[0].plateau.state.m, seen.sides[1].plateau.state.m);
}

double spike(const Observation& seen) {
  return mean(seen.step.left.m, seen.step.right.m) - plateau_discharge(seen);
}

double starred_force(const Observation& seen, const SchemeTraits& traits) {
  return declared_force(traits, seen.step, seen.step.left.h, seen.step.right.h);
}

double plateau_force(const Observation& seen, const SchemeTraits& traits) {
  return declared_force(traits, seen.step, seen.sides[0].plateau.state.h,
                        seen.sides[1].plateau.state.h);
}

Finding momentum_jump(std::string quantity, const Refinement& runs, const SchemeTraits& traits,
                      double (*force)(const Observation&, const SchemeTraits&)) {
  return measure(std::move(quantity), runs, flux_size(runs).m, [&](const Observation& seen) {
    const double g = seen.step.parameters.gravity;
    // The momentum flux changes by 2u δm + (c² - u²) δh.
    return Comparison{physical_flux(seen.sides[1].plateau.state, g).m -
                          physical_flux(seen.sides[0].plateau.state, g).m,
                      force(seen, traits),
                      3 * seen.scale.speed * plateau_error(seen, &State<double>::m)};
  });
}

/// The cells on each side in which the transition theorem is tested.
constexpr std::size_t kNearCells = 4;

/// The farthest that a near cell lies from the first cell of its side, or for m of the left side.
Finding spread_near_step(std::string quantity, const Refinement& runs, Component part,
                         Relation relation) {
  const auto read = [&](const Observation& seen) {
    double spread = 0;
    for (const Side& side : seen.sides) {
      const Side& reference = part == &State<double>::m ? seen.sides[0] : side;
      for (std::size_t j = 0; j < kNearCells; ++j) {
        spread = std::max(spread, std::abs(side.cells[j].*part - reference.cells[0].*part));
      }
    }
    return Comparison{spread, 0, plateau_error(seen, part)};
  };
  return measure(std::move(quantity), runs, state_size(runs).*part, read, relation);
}

/// A conclusion whose hypothesis is itself a limit, which may be undecided.
Finding provided(const std::string& name, const Finding& hypothesis, Finding conclusion) {
  if (hypothesis.status != Status::inconclusive) {
    return given({{name, hypothesis.status == Status::holds, hypothesis.note}},
                 std::move(conclusion));
  }
  conclusion.status = Status::inconclusive;
  conclusion.note = "cannot tell whether there is " + name + ": " + hypothesis.note;
  return conclusion;
}

constexpr std::array<Component, 2> kComponents{&State<double>::h, &State<double>::m};

}  // namespace

std::vector<Finding> trace_limit(const Refinement& runs, const SchemeTraits& /*traits*/) {
  // A Riemann problem's limit traces do not change in time, so the last ones stand for them.
  return {measure(
      "weighted time mean of the step's mass flux, against its last value", runs, flux_size(runs).h,
      [](const Observation& seen) {
        double drift = 0;  // since a quarter of the time
        for (std::size_t n = seen.traces.size() / 2; n < seen.traces.size(); ++n) {
          drift =
              std::max(drift, std::abs(seen.traces[n].mass_flux - seen.traces.back().mass_flux));
        }
        return Comparison{seen.sides[1].weak_form.at_step.h, seen.traces.back().mass_flux, drift};
      })};
}

std::vector<Finding> half_line_weak_forms(const Refinement& runs, const SchemeTraits& /*traits*/) {
  std::vector<Finding> found;
  for (const std::size_t side : {0U, 1U}) {
    for (const Component part : kComponents) {
      found.push_back(
          measure(equation(part) + (side == 0 ? " on x < 0" : " on x > 0") +
                      ": interior against step terms",
                  runs, flux_size(runs).*part, [&](const Observation& seen) {
                    const WeakForm& form = seen.sides.at(side).weak_form;
                    return Comparison{form.interior.*part, form.at_step.*part, form.error.*part};
                  }));
    }
  }
  return found;
}

std::vector<Finding> summed_weak_form(const Refinement& runs, const SchemeTraits& /*traits*/) {
  std::vector<Finding> found;
  found.reserve(kComponents.size());
  for (const Component part : kComponents) {
    found.push_back(measure(
        equation(part) + ": interior terms against the bed's force", runs, flux_size(runs).*part,
        [&](const Observation& seen) {
          return Comparison{
              seen.sides[0].weak_form.interior.*part + seen.sides[1].weak_form.interior.*part,
              State<double>{0, seen.bed_force}.*part,
              seen.sides[0].weak_form.error.*part + seen.sides[1].weak_form.error.*part};
        }));
  }
  return found;
}

std::vector<Finding> step_relation(const Refinement& runs, const SchemeTraits& traits) {
  return {momentum_jump("[m²/h + gh²/2] against -g ȟ⋆ [b]", runs, traits, starred_force)};
}

std::vector<Finding> weak_solution(const Refinement& runs, const SchemeTraits& traits) {
  const Finding same_force = measure("", runs, flux_size(runs).m, [&](const Observation& seen) {
    return Comparison{starred_force(seen, traits), plateau_force(seen, traits),
                      seen.step.parameters.gravity * std::abs(seen.step.bed_jump()) *
                          plateau_error(seen, &State<double>::h)};
  });
  return {provided("the same force from the cells at the step as from the plateaus", same_force,
                   momentum_jump("[m²/h + gh²/2] against -g ȟ [b]", runs, traits, plateau_force))};
}

std::vector<Finding> continuous_discharge(const Refinement& runs, const SchemeTraits& /*traits*/) {
  return {measure("m⁻ against m⁺", runs, state_size(runs).m, [](const Observation& seen) {
    return Comparison{seen.sides[0].plateau.state.m, seen.sides[1].plateau.state.m,
                      plateau_error(seen, &State<double>::m)};
  })};
}

std::vector<Finding> spike_height(const Refinement& runs, const SchemeTraits& traits) {
  const double size = state_size(runs).m;
  const Finding found = measure("{m}⋆ - m(0)", runs, size, [&](const Observation& seen) {
    return Comparison{spike(seen), predicted_spike(traits.step_viscosity, seen.step),
                      plateau_error(seen, &State<double>::m)};
  });
  return {judge_spike(found.quantity, found.rows, size)};
}

Finding judge_spike(std::string quantity, std::vector<Row> rows, double size) {
  // In fast flow the whole spike can be as small as the usual resolution, so ask for 5% of it.
  const double resolution = std::clamp(0.05 * std::abs(rows.back().predicted),
                                       kResolution / 10 * size, kResolution * size);
  return relative_to(size,
                     judge(std::move(quantity), Relation::tends_to, std::move(rows), resolution));
}

std::vector<Finding> no_transition_points(const Refinement& runs, const SchemeTraits& /*traits*/) {
  return {provided("a constant m near the step",
                   spread_near_step("", runs, &State<double>::m, Relation::tends_to),
                   spread_near_step("spread of h over four cells a side", runs, &State<double>::h,
                                    Relation::tends_to))};
}

std::vector<Finding> transition_points(const Refinement& runs, const SchemeTraits& /*traits*/) {
  return {spread_near_step("spread of h over four cells a side", runs, &State<double>::h,
                           Relation::stays_apart)};
}

Finding smaller_spike(const Refinement& runs, const Refinement& others) {
  const auto read = [&](const Observation& seen) {
    const Observation& other = others.at(static_cast<std::size_t>(&seen - runs.data()));
    return Comparison{
        std::abs(spike(seen)), std::abs(spike(other)),
        plateau_error(seen, &State<double>::m) + plateau_error(other, &State<double>::m)};
  };
  return measure("|{m}⋆ - m(0)|, against that of lxf", runs, state_size(runs).m, read,
                 Relation::stays_below);
}

}  // namespace stepwell::audit::detail

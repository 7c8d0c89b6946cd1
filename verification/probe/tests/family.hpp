#pragma once

// The probe on the family of stand-in solvers.

#include <algorithm>

#include "stepwell/verification/probe/probe.hpp"
#include "stepwell/verification/verdict/tests/plane_stand_in.hpp"
#include "stepwell/verification/verdict/tests/stand_in.hpp"

namespace stepwell::test {

/// Those that probe_test.cpp has a negative control for.
inline constexpr std::size_t kChecksOnLine = 30;

/// The designs as a textbook has them, and one of each order in single precision.
inline std::vector<StandIn> textbook_solvers() {
  std::vector<StandIn> designs = sound_stand_ins();
  for (const std::size_t k : {0, 1}) {
    designs.push_back(designs[k]);
    designs.back().name += " in single precision";
    designs.back().is_single = true;
  }
  for (StandIn& design : designs) design.knows_steps = false;
  return designs;
}

inline probe::Plan plan_for(const StandIn& design, std::uint64_t seed) {
  probe::Plan plan{.seed = seed, .expected_order = design.limiter == Limiter::none ? 1 : 2};
  if (design.fault == Fault::reconstructed_step) plan.closure = Closure::grh;
  return plan;
}

/// The fault in a design that changes with the seed, among those where it can act.
inline StandIn faulty_solver(Fault fault, std::uint64_t seed) {
  std::vector<StandIn> designs = textbook_solvers();
  const bool needs_slopes = fault >= Fault::no_limiter && fault <= Fault::one_stage;
  std::erase_if(designs, [&](const StandIn& design) {
    return needs_slopes && design.limiter == Limiter::none;
  });
  return with_fault(designs[(seed + static_cast<std::size_t>(fault)) % designs.size()], fault);
}

/// The first check that fails, or none. Each check draws its own problems, so that is as on the
/// whole card, and comes far sooner.
inline std::string first_failure(const StandIn& design, std::uint64_t seed) {
  probe::Plan plan = plan_for(design, seed);
  for (const std::string& check : probe::check_names()) {
    plan.only = {check};
    if (run_probe(stand_in_solver(design), plan).lines.at(0).status == probe::Grade::fail)
      return check;
  }
  return "";
}

}  // namespace stepwell::test

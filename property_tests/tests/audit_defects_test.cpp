// Each claim about schemes must fail on a scheme with a planted defect, and hold without it.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "stepwell/lib/fluxes.hpp"
#include "stepwell/verification/audit/audit.hpp"
#include "stepwell/verification/audit/rounding.hpp"
#include "stepwell/verification/problems/case_file.hpp"

namespace stepwell::audit {
namespace {

/// Changes the flux at a face. `error` is in the units of the mass and the momentum flux.
using Fault = void(const Face<double>& face, const State<double>& error, FaceFlux<double>& flux);

void push_at_step(const Face<double>& face, const State<double>& error, FaceFlux<double>& flux) {
  if (!face.at_step()) return;
  flux.left.m -= error.m / 2;
  flux.right.m += error.m / 2;
}

void leak_at_step(const Face<double>& face, const State<double>& error, FaceFlux<double>& flux) {
  if (face.at_step()) flux.right.h -= error.h;
}

void leak_beside_step(const Face<double>& face, const State<double>& error,
                      FaceFlux<double>& flux) {
  if (face.step_offset == 1) flux.right.h -= error.h;
}

void pump_over_step(const Face<double>& face, const State<double>& error, FaceFlux<double>& flux) {
  if (!face.at_step()) return;
  flux.left.h += error.h;
  flux.right.h += error.h;
}

/// The next face is central too, and takes a force: m stays level there, and h does not.
void second_step(const Face<double>& face, const State<double>& error, FaceFlux<double>& flux) {
  if (face.step_offset != 1) return;
  flux.left.h = flux.right.h = mean(face.left.m, face.right.m);
  flux.right.m += error.m;
}

/// The layer is predicted with this flux, but the waves that leave it with the true pressure.
void extra_pressure(const Face<double>& face, const State<double>& error, FaceFlux<double>& flux) {
  const double extra = error.m * mean(face.left.h, face.right.h);
  flux.left.m += extra;
  flux.right.m += extra;
}

/// A copy of `sound` that declares all that it declares.
Scheme<double> with_flux(const Scheme<double>& sound, Scheme<double>::Flux flux) {
  Scheme<double>::Terms terms;
  if (sound.has_unified_form())
    terms = [&sound](const Face<double>& face) { return sound.unified_terms(face); };
  return {sound.traits(), std::move(flux), terms};
}

Scheme<double> with_fault(const Scheme<double>& sound, Fault* fault, double share) {
  const State<double> size =
      detail::scale_of(start_simulation(load_case("dam-break"), sound, {}, 10)).of_flux();
  return with_flux(sound, [=, &sound](const Face<double>& face) {
    FaceFlux<double> flux = sound.flux(face);
    fault(face, {share * size.h, share * size.m}, flux);
    return flux;
  });
}

/// Coarse meshes suit a scheme with no vector kernel.
TheoremAudit audit_with(const std::string& theorem, const Scheme<double>& scheme,
                        const std::string& posed, std::size_t finest = 1600) {
  Request request{
      .theorems = {theorem}, .scheme = scheme, .cells = {finest / 4, finest / 2, finest}};
  if (!posed.empty()) request.problem = load_case(posed);
  return run_audits(request).at(0);
}

struct SizedDefect {
  const char* theorem;
  const char* scheme;
  Fault* fault;
  /// Roughly the gap that it opens, over its own size. Where it changes a flux that the theorem
  /// reads, that is 1.
  double gain = 1;
  const char* problem = "dam-break";  ///< if empty, the theorem's own
  std::size_t finest = 1600;
};

const std::vector<SizedDefect> kSizedDefects{
    {"unified-form", "xs", push_at_step, 0.5},
    {"well-balanced", "hr-audusse", push_at_step, 0.5},
    {"lax-wendroff-identity", "step-godunov", leak_at_step, 0.25},
    {"lax-wendroff", "step-godunov", leak_beside_step},
    {"lax-wendroff-sum", "hr-audusse", push_at_step},
    {"weak-solution", "clxf", push_at_step},
    {"step-relation", "hr-audusse", push_at_step},
    {"continuous-discharge", "step-godunov", leak_at_step},
    {"spike-height", "wblxf", pump_over_step},
    {"no-one-sided-spike", "clxf", pump_over_step},
    {"no-transition-points", "clxf", second_step, 10},
    {"staircase-spike", "clxf", pump_over_step, 1, "dam-break", 800},
    {"predicted-limit", "wblxf", extra_pressure, 0.01, "", 6400}};

TEST(PlantedDefect, FailsATheoremWhenItIsAFewTimesWhatTheAuditSaysItSees) {
  for (const auto& [theorem, scheme, fault, gain, posed, finest] : kSizedDefects) {
    SCOPED_TRACE(theorem);
    const TheoremAudit sound = audit_with(theorem, scheme_named(scheme), posed, finest);
    ASSERT_EQ(sound.status(), Status::holds);
    const double sees = std::ranges::max(sound.findings, {}, &Finding::sensitivity).sensitivity;
    const TheoremAudit planted = audit_with(
        theorem, with_fault(scheme_named(scheme), fault, 2 * sees / gain), posed, finest);
    double least_failing_gap = HUGE_VAL;
    for (const Finding& finding : planted.findings) {
      if (finding.status == Status::fails)
        least_failing_gap = std::min(least_failing_gap, std::abs(finding.gap));
    }
    EXPECT_EQ(planted.status(), Status::fails) << planted.findings.at(0).note;
    // Twice what it sees was planted, and a gain is known to a factor of two.
    EXPECT_LE(least_failing_gap, 4 * sees);
  }
}

/// A scheme that takes another's flux at the step, and still declares its own traits.
struct SwappedFlux {
  const char* theorem;
  const char* scheme;
  const char* at_step;
  std::size_t finest = 1600;  ///< more where it takes close agreement to refute a difference
  const char* problem = "dam-break";
};

const std::vector<SwappedFlux> kSwappedFluxes{
    {"wrong-limit", "wblxf", "clxf"},
    {"smaller-spike", "wblxf", "lxf", 6400},
    {"central-variants", "cwblxf", "wblxf"},
    {"clxf-converges", "clxf", "wblxf"},
    {"clxf-order", "clxf", "wblxf"},
    {"clxf-transonic", "clxf", "step-godunov", 6400, "transonic-1r-2r-0r"},
    {"lxf-limits", "lxf", "clxf"},
    {"transition-points", "lxf", "clxf", 6400},
    {"gamma-must-match", "clxf", "chr"}};

TEST(PlantedDefect, FailsAClaimThatNamesNoAmount) {
  for (const auto& [theorem, scheme, at_step, finest, posed] : kSwappedFluxes) {
    SCOPED_TRACE(theorem);
    const Scheme<double>& sound = scheme_named(scheme);
    const Scheme<double>& other = scheme_named(at_step);
    const Scheme<double> planted = with_flux(sound, [&](const Face<double>& face) {
      return (face.at_step() ? other : sound).flux(face);
    });
    EXPECT_EQ(audit_with(theorem, sound, posed, finest).status(), Status::holds);
    const TheoremAudit result = audit_with(theorem, planted, posed, finest);
    EXPECT_EQ(result.status(), Status::fails) << result.findings.at(0).note;
  }
}

TEST(PlantedDefect, ExistsForEveryStatementButTheIdentities) {
  std::set<std::string> planted;
  for (const SizedDefect& defect : kSizedDefects) planted.insert(defect.theorem);
  for (const SwappedFlux& defect : kSwappedFluxes) planted.insert(defect.theorem);
  for (const TheoremAudit& theorem : list_theorems())
    EXPECT_EQ(planted.contains(theorem.name), theorem.kind != "identity") << theorem.name;
}

TEST(PlantedDefect, EscapesTheIdentities) {
  const Scheme<double> leaky = with_fault(scheme_named("clxf"), leak_at_step, 0.002);
  EXPECT_EQ(audit_with("continuous-discharge", leaky, "dam-break").status(), Status::fails);
  for (const char* identity : {"summation-by-parts", "trace-limit"})
    EXPECT_EQ(audit_with(identity, leaky, "dam-break").status(), Status::holds) << identity;
}

}  // namespace
}  // namespace stepwell::audit

// Faults that need an uneven bed.

#include <cmath>

#include "stepwell/lib/scheme_list.hpp"
#include "stepwell/property_tests/defects/defects.hpp"

namespace stepwell::testkit::defects {
namespace {

using schemes::Clxf;
using schemes::HrAudusse;
using schemes::Lxf;
using schemes::StepGodunov;
using schemes::Wblxf;
using schemes::Xs;
using Flux = Scheme<double>::Flux;

/// Lax-Friedrichs with these shares of its viscosity for mass and for momentum.
State<double> damped(F face, double mass, double momentum) {
  return lax_friedrichs_flux(face.left, face.right, mass * face.viscosity(),
                             momentum * face.viscosity());
}

FaceFlux<double> lxf_damped(F face, double mass, double momentum) {
  return with_shared_source(damped(face, mass, momentum), face, face.gamma());
}

/// `clxf` with another Ŝ.
template <class Source>
Flux clxf_with(Source source) {
  return [=](F face) {
    return with_sources(damped(face, face.at_step() ? 0 : 1, 1), source(face), source(face));
  };
}

double true_source(F face) { return half_source(face, face.gamma()); }

FaceFlux<double> with_source_on(bool left, const State<double>& flux, F face) {
  const double whole = 2 * true_source(face);
  return with_sources(flux, left ? whole : 0, left ? 0 : whole);
}

Cell<double> cut(const Cell<double>& cell, double rise, F face) {
  return HrAudusse::cut(cell, rise, face.parameters.gravity);
}

std::vector<Subject> in_sources() {
  return {
      spoilt(Clxf::traits, "gamma-of-wrong-sign", "γ is -sgn [b]",
             clxf_with([](F face) { return half_source(face, -face.gamma()); })),
      spoilt(
          Clxf::traits, "gamma-always-one", "γ is 1 on a downward step too",
          clxf_with([](F face) { return half_source(face, face.parameters.gamma.value_or(1)); })),
      spoilt(Clxf::traits, "gamma-ignored", "γ is 0",
             clxf_with([](F face) { return half_source(face, 0.0); })),
      spoilt(Clxf::traits, "downward-source-sign", "the source has abs([b]) for [b]",
             clxf_with([](F face) { return sign(face.bed_jump()) * true_source(face); })),
      spoilt(Clxf::traits, "source-counted-twice", "each cell takes the face's whole source",
             clxf_with([](F face) { return 2 * true_source(face); })),
      spoilt(Clxf::traits, "source-with-fixed-gravity", "the source has 9.81 for g",
             clxf_with([](F face) { return true_source(face) * 9.81 / face.parameters.gravity; })),
      spoilt(Clxf::traits, "source-from-datum", "ȟ is measured from b = 0, not from the bed",
             clxf_with([](F face) {
               return true_source(face) - face.parameters.gravity / 2 * face.bed_jump() *
                                              mean(face.bed_left, face.bed_right);
             })),
      spoilt(Clxf::traits, "absolute-step-height", "a jump in the bed under 0.1 mm has no source",
             clxf_with(
                 [](F face) { return std::abs(face.bed_jump()) < 1e-4 ? 0 : true_source(face); })),
      spoilt(Lxf::traits, "source-to-left-cell", "the left cell takes all of the source",
             [](F face) { return with_source_on(true, Rusanov::flux(face), face); }),
      spoilt(Clxf::traits, "source-to-low-cell", "the lower cell takes all of the source",
             [](F face) {
               return with_source_on(face.bed_jump() > 0, damped(face, face.at_step() ? 0 : 1, 1),
                                     face);
             }),
      // This is a sound scheme with another N̂, so only its declared terms can give it away.
      {{renamed(Lxf::traits, "lxf-source-to-low-cell", "the same in lxf, with lxf's `terms`"),
        [](F face) { return with_source_on(face.bed_jump() > 0, Rusanov::flux(face), face); },
        Lxf::terms<double>}}};
}

std::vector<Subject> in_central_fluxes() {
  SchemeTraits undeclared = Clxf::traits;
  undeclared.step_viscosity = StepViscosity::other;
  undeclared.well_balanced = WellBalanced::flat_bed;
  return {
      spoilt(Clxf::traits, "central-one-face-right",
             "the central flux is one face right of the step",
             [](F face) { return lxf_damped(face, face.step_offset == 1 ? 0 : 1, 1); }),
      spoilt(Clxf::traits, "central-one-face-left", "the central flux is one face left of the step",
             [](F face) { return lxf_damped(face, face.step_offset == -1 ? 0 : 1, 1); }),
      spoilt(Clxf::traits, "central-on-three-faces", "the central flux is beside the step as well",
             [](F face) { return lxf_damped(face, std::abs(face.step_offset) <= 1 ? 0 : 1, 1); }),
      // An exact flux keeps m level across it, so only h shows it.
      spoilt(Clxf::traits, "thrust-beside-step", "the next face acts as a drop of 5% of the depth",
             [](Face<double> face) {
               if (face.step_offset != 1) return lxf_damped(face, face.at_step() ? 0 : 1, 1);
               face.bed_right -= 0.05 * face.left.h;
               return StepGodunov::step_flux(face);
             }),
      spoilt(Clxf::traits, "central-in-momentum", "the central flux is in the momentum equation",
             [](F face) { return lxf_damped(face, 1, face.at_step() ? 0 : 1); }),
      spoilt(undeclared, "half-central",
             "half the mass viscosity stays at the step; the traits are honest",
             [](F face) { return lxf_damped(face, face.at_step() ? 0.5 : 1, 1); })};
}

std::vector<Subject> in_reconstructions() {
  std::vector<Subject> list{
      spoilt(HrAudusse::traits, "pressure-not-restored",
             "the pressure that is cut away is not given back",
             [](F face) {
               const State<double> flux = lax_friedrichs_flux(
                   cut(face.left, face.bed_jump(), face), cut(face.right, -face.bed_jump(), face),
                   face.viscosity(), face.viscosity());
               return FaceFlux<double>{flux, flux};
             }),
      spoilt(HrAudusse::traits, "downward-cut-missing", "only the left cell is ever cut",
             [](F face) {
               return hydrostatic_flux(face, cut(face.left, face.bed_jump(), face), face.right);
             }),
      spoilt(HrAudusse::traits, "cut-not-clipped", "h* may be negative",
             [](F face) {
               const auto unclipped = [&](Cell<double> cell, double rise) {
                 cell.h -= larger(rise, 0.0);
                 cell.m = cell.h * cell.u;
                 cell.momentum_flux = cell.m * cell.u + pressure(cell.h, face.parameters.gravity);
                 return cell;
               };
               return hydrostatic_flux(face, unclipped(face.left, face.bed_jump()),
                                       unclipped(face.right, -face.bed_jump()));
             }),
      spoilt(Wblxf::traits, "single-precision-bed", "the bed passes through a float",
             [](Face<double> face) {
               face.bed_left = in_single(face.bed_left);
               face.bed_right = in_single(face.bed_right);
               return Wblxf::flux(face);
             })};
  for (Subject& subject : list) subject.claims.exact_limit = false;
  return list;
}

std::vector<Subject> in_declarations() {
  SchemeTraits positive = Wblxf::traits;
  positive.keeps_depth_nonnegative = true;
  SchemeTraits unbalanced = Wblxf::traits;
  unbalanced.well_balanced = WellBalanced::flat_bed;
  const Flux godunov = [scheme = make_scheme<double, StepGodunov>()](Face<double> face) {
    face.parameters.closure = Closure::energy;
    return scheme.flux(face);
  };
  return {spoilt(positive, "claims-positivity", "wblxf, declared to keep depths non-negative",
                 Wblxf::flux<double>),
          spoilt(unbalanced, "hides-balance", "wblxf, declared balanced on flat beds only",
                 Wblxf::flux<double>),
          spoilt(StepGodunov::traits, "wrong-closure",
                 "step-godunov solves `energy` when given `grh`", godunov),
          {{renamed(Xs::traits, "unified-term-sign", "xs, with -(g/2)[h + b] in its N̂"),
            Xs::flux<double>, [](F face) {
              UnifiedTerms<double> terms = Xs::terms(face);
              terms.n.m = -terms.n.m;
              return terms;
            }}}};
}

}  // namespace

std::vector<Subject> at_steps() {
  std::vector<Subject> list;
  for (const auto group : {in_sources, in_central_fluxes, in_reconstructions, in_declarations}) {
    for (const Subject& subject : group()) list.push_back(subject);
  }
  return list;
}

}  // namespace stepwell::testkit::defects

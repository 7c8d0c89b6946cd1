#include "stepwell/verification/audit/theorems.hpp"

#include <algorithm>

#include "stepwell/verification/audit/discrete_identity.hpp"
#include "stepwell/verification/audit/judge.hpp"
#include "stepwell/verification/audit/limit_theorems.hpp"
#include "stepwell/verification/audit/scope.hpp"
#include "stepwell/verification/audit/staircase.hpp"
#include "stepwell/verification/problems/case_file.hpp"

namespace stepwell::audit::detail {
namespace {

/// A limit theorem under the paper's standing assumptions.
template <LimitTheorem* theorem>
std::vector<Finding> monitored(const Experiment& experiment) {
  std::vector<Finding> findings = theorem(experiment.runs(), experiment.scheme.traits());
  const std::vector<Hypothesis> hypotheses = monitor(experiment.runs());
  for (Finding& finding : findings) finding = given(hypotheses, finding);
  return findings;
}

std::vector<Finding> expect_transition_points(const Experiment& experiment) {
  return {given(flow_hypotheses(experiment.problem, Flow::any),
                monitored<transition_points>(experiment).at(0))};
}

/// The problem is turned, with a stream along its step. A quarter of the cells each way cost about
/// what the whole line does, but under 200 show no plateau.
std::vector<Finding> measure_staircase_spike(const Experiment& experiment) {
  Case turned = experiment.problem;
  turned.normal = {2, 1};
  turned.v_left = turned.v_right = oracle::Decimal::parse("0.5");
  std::vector<std::size_t> cells = experiment.cells;
  const std::size_t share = std::clamp<std::size_t>(cells.front() / 200, 1, 4);
  for (std::size_t& count : cells) count /= share;
  return {staircase_spike(turned, experiment.scheme, experiment.options, cells,
                          experiment.scheme.traits().step_viscosity)};
}

bool any_scheme(const Scheme<double>& /*scheme*/) { return true; }
bool in_unified_form(const Scheme<double>& scheme) { return scheme.has_unified_form(); }
bool with_spike_formula(const Scheme<double>& scheme) {
  return has_spike_formula(scheme.traits().step_viscosity);
}
template <StepViscosity viscosity>
bool with(const Scheme<double>& scheme) {
  return scheme.traits().step_viscosity == viscosity;
}
constexpr SchemeFilter* kCentral = with<StepViscosity::none>;
constexpr SchemeFilter* kLikeLxf = with<StepViscosity::depth>;

/// Its force on the step comes from the two cells there, by its declared γ.
bool with_source_term(const Scheme<double>& scheme) {
  return !with<StepViscosity::exact_traces>(scheme);
}

/// Its mass viscosity acts on a jump that the exact solution has at the step. With a viscosity of
/// its own that is sure only if it cannot even keep a lake at rest there.
bool smears_the_step(const Scheme<double>& scheme) {
  return kLikeLxf(scheme) || with<StepViscosity::surface>(scheme) ||
         (with<StepViscosity::other>(scheme) &&
          scheme.traits().well_balanced == WellBalanced::flat_bed);
}

/// Central at steps in the mass equation alone, and plain Lax-Friedrichs elsewhere.
bool like_clxf(const Scheme<double>& scheme) {
  const SchemeTraits& traits = scheme.traits();
  if (!kCentral(scheme) || traits.well_balanced > WellBalanced::flat_between_steps ||
      traits.gamma != SchemeGamma::sign)
    return false;
  const Face<double> step = make_face<double>({2, 0}, {1, 0}, 0, 1, {}, true);
  return !scheme.has_unified_form() || scheme.unified_terms(step).momentum_viscosity > 0;
}

bool central_variant(const Scheme<double>& scheme) {
  return kCentral(scheme) && !like_clxf(scheme);
}

bool central_with_gamma_zero(const Scheme<double>& scheme) {
  return kCentral(scheme) &&
         (scheme.traits().adjustable_gamma || scheme.traits().gamma == SchemeGamma::zero);
}

std::vector<Case> named(const std::vector<std::string>& names) {
  std::vector<Case> cases;
  cases.reserve(names.size());
  for (const std::string& name : names) cases.push_back(load_case(name));
  return cases;
}

/// The paper's problems need up to 25,600 cells to resolve 1e-5. This one has weak waves, so the
/// default meshes do, and the schemes' limits still lie far more than that apart.
Case gentle_flow() {
  const auto side = [](const char* h, const char* b) -> oracle::ExactSide {
    return {oracle::Decimal::parse(h), oracle::Motion::velocity, oracle::Decimal::parse("0.3"),
            oracle::Decimal::parse(b)};
  };
  Case posed;
  posed.name = "gentle-flow";
  posed.problem.left = side("1", "0");
  posed.problem.right = side("0.75", "0.25");
  posed.time = oracle::Decimal::parse("0.6");
  return posed;
}

std::vector<Theorem> make_theorems() {
  const auto dam_break = named({"dam-break"});
  // Subcritical, and supercritical to the left.
  const auto one_of_each = named({"dam-break", "1s-2s-0"});
  const auto with_fans = named({"dam-break", "1r-0-2r"});
  const auto examples =
      named({"1s-0-2r", "1r-0-2r", "1s-0-2s", "1s-0-2s-fast-inflow", "1s-2s-0", "1r-2r-0"});
  const auto transonic = named({"transonic-1s-0r-2s", "transonic-1r-2r-0r"});
  std::vector<Case> nontransonic = dam_break;
  nontransonic.insert(nontransonic.end(), examples.begin(), examples.end());
  std::vector<Case> all_cases = nontransonic;
  all_cases.insert(all_cases.end(), transonic.begin(), transonic.end());

  return {
      {"wrong-limit", kObservation, "section 2",
       "In subcritical flow, as on the dam break, LxF, HLLC and the well-balanced schemes converge "
       "to solutions that are wrong by more than 1e-4.",
       dam_break, smears_the_step, expect_wrong_subcritical_limit},
      {"unified-form", kTheorem, "section 4, its three theorems",
       "wbLxF, HR and XS, like any scheme that declares its γ and N̂, equal the unified form with "
       "those.",
       one_of_each, in_unified_form, measure_unified_form},
      {"well-balanced", kTheorem, "section 4",
       "A scheme keeps a lake at rest on the beds that it declares and on no others: wbLxF, HR and "
       "XS on any wet bed, cLxF on one that is flat between steps, LxF on neither.",
       dam_break, any_scheme, measure_lakes},
      {"summation-by-parts", kIdentity, "section 5.1, proposition",
       "On a half-line, differences move from one sequence to the other and leave one end term.",
       dam_break, any_scheme, measure_summation_by_parts},
      {"lax-wendroff-identity", kTheorem, "section 5.1, proof of the theorem",
       "The scheme, summed against a test function, is an exact discrete weak form.", dam_break,
       any_scheme, measure_discrete_identity},
      {"trace-limit", kIdentity, "section 5.1, lemma",
       "Time sums of a Lipschitz function of the cells at the step tend to its integral over the "
       "limit traces.",
       dam_break, any_scheme, monitored<trace_limit>},
      {"lax-wendroff", kTheorem, "section 5.1, theorem",
       "On each half-line the limit satisfies the weak form, with the scheme's own flux at the "
       "step.",
       dam_break, any_scheme, monitored<half_line_weak_forms>},
      {"lax-wendroff-sum", kTheorem, "section 5.1, corollary",
       "On the whole line the limit satisfies the weak form, with the force -g ȟ⋆ [b] at the step.",
       dam_break, with_source_term, monitored<summed_weak_form>},
      {"weak-solution", kTheorem, "section 5.1, corollary",
       "If ȟ⋆ equals the limit's own ȟ, the limit is a weak solution.", one_of_each,
       with_source_term, monitored<weak_solution>, kCentral},
      {"step-relation", kTheorem, "section 5.2",
       "The limit has [m²/h + gh²/2] = -g ȟ⋆ [b] at the step.", one_of_each, with_source_term,
       monitored<step_relation>},
      {"continuous-discharge", kTheorem, "section 5.2, first theorem",
       "The limit has m⁻ = m⁺ at the step.", one_of_each, any_scheme,
       monitored<continuous_discharge>},
      {"spike-height", kTheorem, "section 5.2, second theorem",
       "{m}⋆ - m(0) is (α/2)[h]⋆ for LxF, (α/2)[h + b]⋆ for wbLxF, HR and XS, and 0 where α₁ = 0.",
       one_of_each, with_spike_formula, monitored<spike_height>},
      {"smaller-spike", kHeuristic, "section 5.2, remark",
       "In subcritical flow a well-balanced scheme has a smaller spike than LxF.", dam_break,
       with<StepViscosity::surface>, measure_smaller_spike},
      {"no-one-sided-spike", kTheorem, "section 5.3, first theorem", "cLxF has {m}⋆ = m⁻ = m⁺.",
       one_of_each, kCentral, monitored<spike_height>},
      {"no-transition-points", kTheorem, "section 5.3, second theorem",
       "Where cLxF has a constant m near the step, h is constant on each side of it.", one_of_each,
       kCentral, monitored<no_transition_points>},
      {"central-variants", kObservation, "section 5.3, closing remark",
       "The four variants converge with no spike on nontransonic problems, XS's to the solution "
       "with γ = 0.",
       examples, central_variant, expect_convergence},
      {"clxf-converges", kObservation, "section 6, observation 1",
       "On nontransonic problems cLxF converges to the exact solution with no spike.", nontransonic,
       like_clxf, expect_convergence},
      {"clxf-order", kObservation, "sections 2 and 6",
       "On nontransonic problems, as on the dam break and 1R-0-2R, cLxF converges in L1 at an "
       "order between 1/2 and 1.",
       with_fans, like_clxf, measure_order},
      {"clxf-transonic", kObservation, "section 6, observation 2",
       "On transonic problems cLxF converges to solutions that are wrong by more than 1e-4.",
       transonic, like_clxf, expect_wrong_transonic_limit},
      {"lxf-limits", kObservation, "section 6, observation 3",
       "LxF's limit is wrong by more than 1e-4 if waves run to both sides of the step, and else "
       "right but for a spike.",
       all_cases, kLikeLxf, expect_limit_of_lxf},
      {"transition-points", kObservation, "section 6, examples",
       "LxF leaves transition points in h at the step.", one_of_each, kLikeLxf,
       expect_transition_points},
      {"gamma-must-match", kObservation, "section 6, observation 4",
       "A central scheme converges to the exact solution that has its own γ, and stays more than "
       "1e-4 from one with another.",
       dam_break, central_with_gamma_zero, expect_limit_to_follow_gamma},
      {"staircase-spike", kTheorem, "not in the paper: Stepwell's own result",
       "At an angle θ to the grid, the spike is the sum over a stair's faces of what each one's "
       "viscosity takes, plus sin θ cos θ times the difference of hv between its x and y faces.",
       dam_break, with_spike_formula, measure_staircase_spike, nullptr, true},
      {"predicted-limit",
       kHeuristic,
       "not in the paper",
       "To 1e-5, a scheme's plateaus and spike tend to those of its steady layer, as `stepwell "
       "predict` finds it.",
       {gentle_flow()},
       any_scheme,
       measure_predicted_limit,
       nullptr,
       true}};
}

}  // namespace

const std::vector<Theorem>& theorems() {
  static const std::vector<Theorem> list = make_theorems();
  return list;
}

}  // namespace stepwell::audit::detail

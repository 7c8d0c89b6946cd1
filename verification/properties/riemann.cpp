// Properties of whole Riemann problems: the limit theorems, and agreement with the exact solver.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/audit/experiment.hpp"
#include "stepwell/verification/audit/limit_theorems.hpp"
#include "stepwell/verification/properties/common.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::testkit::detail {
namespace {

using oracle::Decimal;

/// The problem on [-length, length], until its fastest wave has gone nine tenths of the way.
Case make_case(Trial& trial, const oracle::RiemannProblem<double>& problem, double length) {
  double fastest = face_of(problem).viscosity();
  for (const auto& solution : oracle::solve(problem)) {
    for (const oracle::Wave<double>& wave : solution.waves) {
      fastest = std::max({fastest, -wave.slowest, wave.fastest});
    }
  }
  const auto side = [](const State<double>& state, double bed) -> oracle::ExactSide {
    return {Decimal::from_double(state.h), oracle::Motion::discharge, Decimal::from_double(state.m),
            Decimal::from_double(bed)};
  };
  Case result;
  result.problem = {side(problem.left, problem.bed_left), side(problem.right, problem.bed_right),
                    Decimal::from_double(problem.gravity), problem.closure, std::nullopt};
  if (problem.gamma) result.problem.gamma = Decimal::from_double(*problem.gamma);
  result.x_min = Decimal::from_double(-length);
  result.x_max = Decimal::from_double(length);
  result.time = Decimal::from_double(0.9 * length / fastest);
  trial.show([length, time = result.time.text()] {
    return fmt::format("--domain {},{} --time {}", -length, length, time);
  });
  return result;
}

/// The coarsest meshes on which most of these problems have a plateau beside the step.
const std::vector<std::size_t> kMeshes{200, 400, 800};

Case draw_nontransonic_case(Trial& trial, const Subject& subject) {
  return make_case(trial, draw_nontransonic_problem(trial, subject), 1);
}

Simulation<double> start_at_claimed_order(const Case& problem, const Subject& subject,
                                          std::size_t cells) {
  Setup<double> setup = make_setup(problem, cells);
  setup.order = subject.claims.order;
  return {std::move(setup), subject.scheme};
}

template <LimitTheorem* theorem>
void limit_theorem(Trial& trial, const Subject& subject) {
  const Case problem = draw_nontransonic_case(trial, subject);
  Refinement runs;
  for (const std::size_t cells : kMeshes) {
    runs.push_back(
        observe(start_at_claimed_order(problem, subject, cells), cells / 2, problem.time.value()));
  }
  for (const audit::Hypothesis& hypothesis : monitor(runs)) {
    if (!hypothesis.met) Trial::discard("needs " + hypothesis.name + ": " + hypothesis.detail);
  }
  for (const audit::Finding& finding : theorem(runs, subject.traits())) {
    if (finding.status == audit::Status::holds) continue;
    if (finding.status != audit::Status::fails) Trial::discard(finding.note);
    std::string message = finding.quantity + ": " + finding.note;
    for (const audit::Row& row : finding.rows) {
      message += fmt::format("\n{} cells: measured {}, predicted {}", row.cells, row.measured,
                             row.predicted);
    }
    trial.fail(message);
  }
}

void exact_limit(Trial& trial, const Subject& subject) {
  const Case problem = draw_nontransonic_case(trial, subject);
  const auto profile_on = [&](std::size_t cells) {
    Simulation<double> run = start_at_claimed_order(problem, subject, cells);
    run.advance_to(problem.time.value());
    Profile profile{
        .x = {}, .width = std::vector(cells, run.mesh().width(0)), .states = run.states()};
    for (std::size_t j = 0; j < cells; ++j) profile.x.push_back(run.mesh().centre(j));
    return profile;
  };
  std::vector<Profile> profiles{profile_on(kMeshes.front() / 2)};
  for (const std::size_t cells : kMeshes) profiles.push_back(profile_on(cells));
  const Assessment assessment = assess(problem, profiles);
  if (assessment.verdict == Verdict::inconclusive) Trial::discard(assessment.reason);
  if (assessment.verdict == Verdict::wrong_limit || assessment.verdict == Verdict::unstable) {
    trial.fail(fmt::format("{}: {}\nIf that is known of the scheme, claim `.exact_limit = false`.",
                           name(assessment.verdict), assessment.reason));
  }
}

void flat_bed_limit(Trial& trial, const Subject& subject) {
  const oracle::RiemannProblem<double> problem = Trial::one_in(4)
                                                     ? draw_expansion_shock(trial, subject)
                                                     : draw_problem(trial, subject, Jump::none);
  const oracle::Solution<double> exact = oracle::solve(problem).at(0);
  const double shallower = std::min(problem.left.h, problem.right.h);
  for (const oracle::Wave<double>& wave : exact.waves) {
    if (wave.right.h < shallower / 4) Trial::discard("the bed nearly dries");
  }
  const Case whole = make_case(trial, problem, 1);
  const double time = whole.time.value();
  const auto error = [&](std::size_t cells) {
    Setup<double> setup = make_setup(whole, cells);
    setup.bed.step_faces.clear();
    setup.order = subject.claims.order;
    Simulation<double> run(setup, subject.scheme);
    const State<double> scale = scale_of(run).of_state();
    run.advance_to(time);
    double sum = 0;
    for (std::size_t j = 0; j < cells; ++j) {
      const State<double> mean =
          exact.average(run.mesh().edge(j) / time, run.mesh().edge(j + 1) / time);
      sum +=
          std::abs(run.state(j).h - mean.h) / scale.h + std::abs(run.state(j).m - mean.m) / scale.m;
    }
    return sum / static_cast<double>(cells);
  };
  // First-order schemes converge at order 1/2 or better, which gives 0.25 over this refinement.
  // Order 1/3 gives 0.4, and leaves room for the coarse mesh's luck in placing a shock.
  trial.expect_near("relative L1 error on 640 cells, allowed 0.4 of that on 40", error(640), 0.0,
                    0.4 * error(40) + 640 * rounding<double>());
}

/// A mesh r times finer repeats the coarse run's cells at 1/r of the time. With r a power of two,
/// each Δt/Δx is the same number, so only a rule with a unit in it can part the two runs.
void self_similarity(Trial& trial, const Subject& subject) {
  constexpr std::size_t kCells = 32;
  const Case problem =
      make_case(trial, draw_problem(trial, subject, Jump::submerged), draw_unit(trial));
  const std::size_t ratio = std::size_t{1} << Trial::integer(1, 4, 1);
  trial.show("refinement", static_cast<double>(ratio));
  Simulation<double> coarse = start_at_claimed_order(problem, subject, kCells);
  Simulation<double> fine = start_at_claimed_order(problem, subject, ratio * kCells);
  const double time = coarse.stable_time_step() * Trial::between(1, 6, 1);
  trial.show("end time of the run on 32 cells", time);
  unless_it_dries(subject, [&] { coarse.advance_to(time); });
  const std::size_t stages = coarse.steps() * static_cast<std::size_t>(subject.claims.order);
  if (stages >= kCells / 2) Trial::discard("the ends were reached");
  fine.advance_to(time / static_cast<double>(ratio));
  const State<double> scale = scale_of(coarse).of_state();
  for (std::size_t j = 0; j < kCells; ++j) {
    trial.expect_near("cell " + std::to_string(j), fine.state(j + (ratio - 1) * kCells / 2),
                      coarse.state(j), scale, rounding<double>());
  }
}

void exact_traces(Trial& trial, const Subject& subject) {
  const oracle::RiemannProblem<double> problem = draw_problem(trial, subject, Jump::any);
  const double g = problem.gravity;
  const Face<double> face = face_of(problem);
  if (face.viscosity() == 0) Trial::discard("all is dry");
  const FaceFlux<double> found = subject.scheme.flux(face);
  const State<double> scale = scale_of(face).of_flux();
  const auto flux_of = [&](const oracle::Solution<double>& solution) -> FaceFlux<double> {
    return {physical_flux(solution.step_left, g), physical_flux(solution.step_right, g)};
  };
  const auto solutions = oracle::solve(problem);
  if (solutions.empty()) Trial::discard("the problem has no solution");
  const auto& nearest = *std::ranges::min_element(solutions, {}, [&](const auto& solution) {
    const FaceFlux<double> flux = flux_of(solution);
    return std::abs(flux.left.h - found.left.h) / scale.h +
           (std::abs(flux.left.m - found.left.m) + std::abs(flux.right.m - found.right.m)) /
               scale.m;
  });
  trial.saw(name(nearest.configuration));
  if (solutions.size() > 1) trial.saw("several solutions");
  // Where two solutions merge the root is double, and keeps only half its digits.
  trial.expect_near(found, flux_of(nearest), scale, std::sqrt(rounding<double>()));
}

/// Two fast streams meet at a step. That either could pass has been found only under `energy`, for
/// a jet at Fr near 30 against a very tall step, so some draws aim there.
void chosen_solution(Trial& trial, const Subject& subject) {
  const double g = draw_parameters(subject).gravity;
  const bool is_jet = Trial::one_in(4);
  const double low = draw_unit(trial);
  const double high = low * (is_jet ? Trial::between(8, 12, 10) : Trial::between(0.3, 2, 1));
  const double froude = is_jet ? Trial::between(28, 32, 30) : Trial::between(1.1, 5, 3);
  const double rise = low * (is_jet ? Trial::between(150, 230, 200) : Trial::between(0.1, 3, 1));
  const double way = Trial::one_in(2) ? -1 : 1;
  oracle::RiemannProblem<double> problem{
      moving(trial, low, way * froude, g),
      moving(trial, high, -way * Trial::between(1.1, 2.5, 1.5), g),
      0,
      rise,
      g,
      is_jet ? Closure::energy : subject.claims.closure,
      {}};
  if (way < 0) {
    std::swap(problem.left, problem.right);
    std::swap(problem.bed_left, problem.bed_right);
  }
  show_problem(trial, problem);
  std::vector<double> passing;
  for (const oracle::Solution<double>& solution : oracle::solve(problem)) {
    if (solution.configuration == oracle::Configuration::supercritical)
      passing.push_back(solution.step_left.m);
  }
  if (passing.empty()) return;
  trial.saw(passing.size() == 1 ? "one stream can pass" : "either stream can pass");
  const Face<double> face = face_of(problem);
  trial.expect_near("discharge", subject.scheme.flux(face).left.h,
                    std::ranges::max(passing, {}, [](double m) { return std::abs(m); }),
                    rounding<double>() * scale_of(face).of_flux().h);
}

template <StepViscosity viscosity>
bool with(const Subject& subject) {
  return subject.traits().step_viscosity == viscosity;
}

bool claims_exact_limit(const Subject& subject) {
  return subject.claims.exact_limit.value_or(!with<StepViscosity::depth>(subject) &&
                                             !with<StepViscosity::surface>(subject));
}

}  // namespace

std::vector<Property> limit_properties() {
  const std::vector<std::string_view> nontransonic{regime::leftward,    regime::rightward,
                                                   regime::subcritical, regime::supercritical,
                                                   regime::step_up,     regime::step_down};
  constexpr int kProblems = 24;
  return {{"self-similarity", "refining the mesh only rescales a Riemann problem's solution",
           kEveryScheme, flow_regimes({regime::step_up, regime::step_down}), 100, self_similarity},
          {"continuous-discharge", "the plateaus on the two sides of a step have the same m",
           kEveryScheme, nontransonic, kProblems, limit_theorem<continuous_discharge>},
          {"spike-height", "{m}⋆ - m(0) tends to what the declared `step_viscosity` predicts",
           kWithSpikeFormula, nontransonic, kProblems, limit_theorem<spike_height>},
          {"no-transition-points",
           "where m is constant near the step, h is constant on each side",
           {"schemes whose `step_viscosity` is none", with<StepViscosity::none>},
           nontransonic,
           kProblems,
           limit_theorem<no_transition_points>},
          {"flat-bed-limit",
           "on a flat bed the scheme converges to the exact solution",
           kEveryScheme,
           {regime::leftward, regime::rightward, regime::subcritical, regime::supercritical,
            regime::expansion_shock},
           kProblems,
           flat_bed_limit},
          {"exact-limit",
           "on subcritical and supercritical problems over a step, the limit is the exact solution",
           {"schemes that claim `exact_limit`", claims_exact_limit},
           nontransonic,
           kProblems,
           exact_limit},
          {"exact-traces",
           "the flux at a step is that of one of the exact solutions",
           {"schemes whose `step_viscosity` is exact_traces", takes_exact_traces},
           {regime::dry, regime::exposed, regime::step_up, regime::step_down, "blocked", "choked",
            "subcritical", "supercritical", "standing-jump", "several solutions"},
           4000,
           exact_traces},
          {"chosen-solution",
           "of several solutions, the flux is that of the greatest stream that passes with no jump",
           {"registered schemes whose `step_viscosity` is exact_traces",
            [](const Subject& subject) {
              return kRegistered.includes(subject) && takes_exact_traces(subject);
            }},
           {"one stream can pass", "either stream can pass"},
           800,
           chosen_solution}};
}

}  // namespace stepwell::testkit::detail

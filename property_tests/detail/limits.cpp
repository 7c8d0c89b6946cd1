#include "stepwell/property_tests/detail/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/audit/limit_theorems.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::testkit::detail {
namespace {

constexpr std::array<std::size_t, 3> kMeshes{200, 400, 800};
constexpr std::string_view kExpansionShock = "expansion shock";

/// The problem on [-1, 1], until its fastest wave has gone nine tenths of the way.
Case timed_case(Trial& trial, const oracle::RiemannProblem<double>& problem) {
  double fastest = face_of(problem).viscosity();
  for (const auto& solution : oracle::solve(problem)) {
    for (const oracle::Wave<double>& wave : solution.waves) {
      fastest = std::max({fastest, -wave.slowest, wave.fastest});
    }
  }
  Case posed = case_of(problem, 1);
  posed.time = oracle::Decimal::from_double(0.9 / fastest);
  trial.show([time = posed.time.text()] { return "--domain -1,1 --time " + time; });
  return posed;
}

/// A standing jump on a flat bed with its two sides swapped. It meets the jump conditions, but must
/// open into a rarefaction.
oracle::RiemannProblem<double> draw_expansion_shock(Trial& trial, const Subject& subject) {
  const double froude = Trial::sign() * Trial::between(1.5, 2.5, 2);
  const double conjugate = (std::sqrt(1 + 8 * froude * froude) - 1) / 2;  // Bélanger
  RiemannData<double> data{{conjugate, froude / std::pow(conjugate, 1.5)}, {1, froude}};
  if (froude < 0) std::swap(data.left, data.right);
  trial.saw(kExpansionShock);
  return with_units(trial, subject, data);
}

template <LimitTheorem* theorem>
void limit_theorem(Trial& trial, const Subject& subject) {
  const Refinement runs = refine(subject, draw_nontransonic_case(trial, subject));
  for (const audit::Hypothesis& hypothesis : monitor(runs)) {
    if (!hypothesis.met) Trial::discard("needs " + hypothesis.name + ": " + hypothesis.detail);
  }
  for (const audit::Finding& finding : theorem(runs, subject.traits())) {
    if (finding.status == Status::holds) continue;
    if (finding.status != Status::fails) Trial::discard(finding.note);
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
  const Case whole = timed_case(trial, problem);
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

template <StepViscosity viscosity>
bool with(const Subject& subject) {
  return subject.traits().step_viscosity == viscosity;
}

bool claims_exact_limit(const Subject& subject) {
  return subject.claims.exact_limit.value_or(!with<StepViscosity::depth>(subject) &&
                                             !with<StepViscosity::surface>(subject));
}

}  // namespace

Case draw_nontransonic_case(Trial& trial, const Subject& subject) {
  // The low side is on the left, one unit deep.
  constexpr DrawRange kSlow{-0.2, 0.2, 0.1};
  constexpr DrawRange kFast{2.2, 3, 2.5};
  RiemannData<double> data;
  if (Trial::one_in(2)) {
    data = draw_riemann(
        trial, RiemannData<DrawRange>{{{1}, kFast}, {{0.9, 1.1, 1}, kFast}, {0.05, 0.2, 0.1}});
    const double direction = Trial::sign();
    data.left.froude *= direction;
    data.right.froude *= direction;
  } else {
    data = draw_riemann(
        trial, RiemannData<DrawRange>{{{1}, kSlow}, {{0.8, 1.2, 1}, kSlow}, {0.1, 0.4, 0.25}});
    data.right.h *= 1 - std::abs(data.rise);
  }
  if (data.rise < 0) std::swap(data.left, data.right);
  return timed_case(trial, with_units(trial, subject, data));
}

Refinement refine(const Subject& subject, const Case& problem) {
  Refinement runs;
  for (const std::size_t cells : kMeshes) {
    runs.push_back(
        observe(start_at_claimed_order(problem, subject, cells), cells / 2, problem.time.value()));
  }
  return runs;
}

std::vector<Property> limit_properties() {
  const std::vector<std::string_view> nontransonic{regime::leftward,    regime::rightward,
                                                   regime::subcritical, regime::supercritical,
                                                   regime::step_up,     regime::step_down};
  constexpr int kProblems = 24;
  return {{"continuous-discharge", "the plateaus on the two sides of a step have the same m",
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
            kExpansionShock},
           kProblems,
           flat_bed_limit},
          {"exact-limit",
           "on subcritical and supercritical problems over a step, the limit is the exact solution",
           {"schemes that claim `exact_limit`", claims_exact_limit},
           nontransonic,
           kProblems,
           exact_limit}};
}

}  // namespace stepwell::testkit::detail

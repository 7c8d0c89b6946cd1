// Properties of Riemann problems that need no refinement study.

#include <algorithm>
#include <cmath>
#include <utility>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {
namespace {

/// A mesh r times finer repeats the coarse run's cells at 1/r of the time. With r a power of two,
/// each Δt/Δx is the same number, so only a rule with a unit in it can part the two runs.
void self_similarity(Trial& trial, const Subject& subject) {
  constexpr std::size_t kCells = 32;
  const double length = draw_unit(trial);
  const Case problem = case_of(draw_problem(trial, subject, Jump::submerged), length);
  trial.show("half the length of the domain", length);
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
  const double way = Trial::sign();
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
  shown(trial, problem);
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

}  // namespace

Simulation<double> start_at_claimed_order(const Case& problem, const Subject& subject,
                                          std::size_t cells) {
  Setup<double> setup = make_setup(problem, cells);
  setup.order = subject.claims.order;
  return {std::move(setup), subject.scheme};
}

std::vector<Property> riemann_properties() {
  return {{"self-similarity", "refining the mesh only rescales a Riemann problem's solution",
           kEveryScheme, flow_regimes({regime::step_up, regime::step_down}), 100, self_similarity},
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

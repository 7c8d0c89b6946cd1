#include "stepwell/verification/audit/experiment.hpp"

#include <utility>

namespace stepwell::audit::detail {

Experiment::Experiment(Case of_problem, Scheme<double> with_scheme,
                       const SchemeOptions& with_options, std::vector<std::size_t> on_cells,
                       std::shared_ptr<const Experiment> of_lxf)
    : problem(std::move(of_problem)),
      scheme(std::move(with_scheme)),
      options(with_options),
      cells(std::move(on_cells)),
      lxf(std::move(of_lxf)) {}

Simulation<double> Experiment::start(std::size_t count) const {
  return start_simulation(problem, scheme, options, count);
}

std::size_t Experiment::step_face(const Simulation<double>& run) const {
  return run.mesh().face_nearest(problem.step_at.value());
}

const Refinement& Experiment::runs() const {
  const std::lock_guard lock(mutex_);
  if (instability_) std::rethrow_exception(instability_);
  if (runs_) return *runs_;
  Refinement observed;
  try {
    for (const std::size_t count : cells) {
      const Simulation<double> run = start(count);
      observed.push_back(observe(run, step_face(run), problem.time.value()));
    }
  } catch (const Instability&) {
    instability_ = std::current_exception();
    throw;
  }
  return runs_.emplace(std::move(observed));
}

StudyResult Experiment::study(const Case& posed, const SchemeOptions& with_options,
                              Verdict expected) const {
  const Solver solver = scheme_solver(scheme, with_options);
  Study plan{posed, solver, cells};
  return stepwell::detail::refine(plan, 4 * cells.back(), expected != Verdict::wrong_limit);
}

const Assessment& Experiment::verdict(const Case& posed, Verdict expected) const {
  const std::pair key(gamma_text(posed.problem.gamma), expected);
  if (!verdicts_.contains(key)) verdicts_.emplace(key, study(posed, options, expected).assessment);
  return verdicts_.at(key);
}

}  // namespace stepwell::audit::detail

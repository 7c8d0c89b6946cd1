#include "stepwell/verification/audit/audit.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <utility>

#include "stepwell/lib/registry.hpp"
#include "stepwell/verification/audit/judge.hpp"
#include "stepwell/verification/audit/tally.hpp"
#include "stepwell/verification/audit/theorems.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"
#include "stepwell/verification/support/parallel.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::audit {
namespace {

using detail::Experiment;
using detail::Theorem;

void validate(const Request& request) {
  const std::vector<std::size_t>& cells = request.cells;
  const auto too_close = [](std::size_t coarse, std::size_t fine) { return fine < 2 * coarse; };
  if (cells.size() < 3 || cells.front() < 100 ||
      std::ranges::adjacent_find(cells, too_close) != cells.end()) {
    throw InputError(
        "cells: an audit needs three or more meshes from 100 cells up, each at least twice the "
        "last");
  }
  if (request.problems > detail::kMostProblems) {
    throw InputError(
        fmt::format("problems: at most {}; for more, take another seed", detail::kMostProblems));
  }
  if (!request.problem) return;
  if (request.problems > 0)
    throw InputError("problems: these are drawn at random, so give no problem");
  const Case& posed = *request.problem;
  stepwell::validate(posed);
  stepwell::detail::require_step_problem(posed, "audit");
  if (posed.problem.left.h.value() == 0 && posed.problem.right.h.value() == 0) {
    throw InputError("problem: there is no water to audit");
  }
  // Ten cells of the coarsest mesh on which a limit may be read.
  const double margin = (posed.x_max.value() - posed.x_min.value()) / 10;
  if (std::min(posed.step_at.value() - posed.x_min.value(),
               posed.x_max.value() - posed.step_at.value()) < margin) {
    throw InputError("domain: an audit needs a tenth of it on each side of the step");
  }
}

/// Why the theorem says nothing of the request's scheme; empty if it does.
std::string reason_to_omit(const Theorem& theorem, const Request& request) {
  if (!request.scheme) return {};
  // The others read one forward Euler step, or the flux between two whole cells.
  if (request.options.order != 1 && theorem.name != "spike-height" &&
      theorem.name != "continuous-discharge")
    return "is about first-order schemes";
  const std::string scheme = scheme_solver(*request.scheme, request.options).name;
  if (theorem.kind == detail::kObservation && scheme != request.scheme->traits().name) {
    return "is about schemes with their default options; `stepwell converge` judges any other";
  }
  if (theorem.covers(*request.scheme)) return {};
  std::vector<std::string> covered;
  for (const Scheme<double>& other : registered_schemes()) {
    if (theorem.covers(other)) covered.emplace_back(other.traits().name);
  }
  return fmt::format("says nothing of {}; it is about schemes such as {}", one_line(scheme),
                     join(covered, ", "));
}

std::vector<const Theorem*> choose(const Request& request) {
  std::vector<std::string> names;
  std::vector<const Theorem*> chosen;
  for (const Theorem& theorem : detail::theorems()) {
    names.emplace_back(theorem.name);
    // Nothing promises that what the paper saw on its problems holds on the user's.
    const bool needs_naming =
        request.problem && (theorem.kind == detail::kObservation || theorem.needs_naming);
    if (request.theorems.empty() && !needs_naming && reason_to_omit(theorem, request).empty())
      chosen.push_back(&theorem);
  }
  for (const std::string& wanted : request.theorems) {
    const Theorem& theorem = detail::theorems()[index_of("theorem", wanted, names)];
    if (const std::string reason = reason_to_omit(theorem, request); !reason.empty()) {
      throw InputError(fmt::format("theorem: {} {}", wanted, reason));
    }
    if (std::ranges::count(chosen, &theorem) == 0) chosen.push_back(&theorem);
  }
  return chosen;
}

TheoremAudit heading(const Theorem& theorem) {
  return {.name = std::string(theorem.name),
          .source = std::string(theorem.source),
          .statement = std::string(theorem.statement),
          .findings = {},
          .kind = std::string(theorem.kind)};
}

struct AuditedProblem {
  Case problem;
  std::string configuration{};  ///< if it was drawn
};

std::vector<AuditedProblem> pose_problems(const Request& request,
                                          const std::vector<const Theorem*>& chosen) {
  if (request.problem) return {{*request.problem}};
  std::vector<AuditedProblem> list(request.problems);
  for_each_in_parallel(list.size(), [&](std::size_t index) {
    const DrawnProblem drawn = draw_problem(request.seed, index, Closure::grh);
    list[index] = {drawn.problem, std::string(name(drawn.configuration))};
  });
  if (!list.empty()) return list;
  for (const Theorem* theorem : chosen) {
    for (const Case& usual : theorem->cases) {
      const auto is_it = [&](const AuditedProblem& posed) {
        return posed.problem.name == usual.name;
      };
      if (std::ranges::none_of(list, is_it)) list.push_back({usual});
    }
  }
  return list;
}

bool applies(const Theorem& theorem, const Experiment& experiment, const Request& request) {
  if (!theorem.covers(experiment.scheme)) return false;
  if (request.problems > 0) return true;
  if (!request.scheme && theorem.expected && !theorem.expected(experiment.scheme)) return false;
  return request.problem ||
         std::ranges::count(theorem.cases, experiment.problem.name, &Case::name) > 0;
}

std::string replay_command(const Theorem& theorem, const Experiment& experiment) {
  if (!experiment.scheme.kernel()) return {};
  std::vector<std::string> words{"stepwell", "audit", std::string(theorem.name)};
  std::ranges::copy(case_flags(experiment.problem), std::back_inserter(words));
  std::ranges::copy(scheme_solver(experiment.scheme, experiment.options).flags,
                    std::back_inserter(words));
  words.insert(words.end(), {"--cells", fmt::format("{}", fmt::join(experiment.cells, ","))});
  return shell_command(words);
}

std::vector<Finding> measure(const Theorem& theorem, const Experiment& experiment) {
  std::vector<Finding> findings;
  const auto stopped = [](const std::exception& why) {
    return given({{"a run that stays physical", false, why.what()}}, {.unstable = true});
  };
  try {
    findings = theorem.measure(experiment);
  } catch (const Instability& instability) {
    findings = {stopped(instability)};
  } catch (const UnstableSolution& instability) {
    findings = {stopped(instability)};
  }
  const std::string command = replay_command(theorem, experiment);
  for (Finding& finding : findings) {
    finding.problem = experiment.problem.name;
    finding.scheme = scheme_solver(experiment.scheme, experiment.options).name;
    finding.reproduce = command;
  }
  return findings;
}

/// What a random search keeps of one problem and scheme.
Finding condensed(const std::vector<Finding>& findings, const std::string& configuration) {
  Finding worst = std::ranges::max(findings, detail::is_better);
  std::erase_if(worst.hypotheses, [](const Hypothesis& one) { return one.met; });
  worst.configuration = configuration;
  return worst;
}

/// One experiment with all its theorems, so that its runs can be dropped when it is done.
struct Job {
  std::shared_ptr<const Experiment> experiment;
  const AuditedProblem* posed;
  std::vector<std::vector<Finding>> findings{};  ///< for each chosen theorem
};

std::vector<Job> plan_jobs(const Request& request, const std::vector<AuditedProblem>& problems) {
  const Scheme<double>& plain_lxf = scheme_named("lxf");
  const SchemeOptions options = request.scheme ? request.options : SchemeOptions();
  const std::span schemes =
      request.scheme ? std::span(&*request.scheme, 1) : std::span(registered_schemes());
  std::vector<Job> jobs;
  for (const AuditedProblem& posed : problems) {
    stepwell::detail::refuse_endless_run(posed.problem, options.cfl, {request.cells.back()});
    const auto lxf = std::make_shared<const Experiment>(
        posed.problem, plain_lxf, SchemeOptions{.cfl = options.cfl}, request.cells);
    for (const Scheme<double>& scheme : schemes) {
      jobs.push_back({&scheme == &plain_lxf
                          ? lxf
                          : std::make_shared<const Experiment>(posed.problem, scheme, options,
                                                               request.cells, lxf),
                      &posed});
    }
  }
  return jobs;
}

void run_job(Job& job, const std::vector<const Theorem*>& chosen, const Request& request) {
  for (const Theorem* theorem : chosen) {
    std::vector<Finding>& found = job.findings.emplace_back();
    if (!applies(*theorem, *job.experiment, request)) continue;
    found = measure(*theorem, *job.experiment);
    if (request.problems > 0) found = {condensed(found, job.posed->configuration)};
  }
  job.experiment.reset();
}

}  // namespace

std::vector<TheoremAudit> list_theorems() {
  std::vector<TheoremAudit> list;
  for (const Theorem& theorem : detail::theorems()) list.push_back(heading(theorem));
  return list;
}

std::vector<TheoremAudit> run_audits(const Request& request) {
  validate(request);
  const std::vector<const Theorem*> chosen = choose(request);
  const std::vector<AuditedProblem> problems = pose_problems(request, chosen);
  std::vector<Job> jobs = plan_jobs(request, problems);
  std::mutex mutex;
  std::size_t done = 0;
  for_each_in_parallel(jobs.size(), [&](std::size_t k) {
    run_job(jobs[k], chosen, request);
    const std::lock_guard lock(mutex);
    if (request.progress)
      request.progress(static_cast<double>(++done) / static_cast<double>(jobs.size()));
  });
  std::vector<TheoremAudit> audits;
  for (std::size_t k = 0; k < chosen.size(); ++k) {
    TheoremAudit& audit = audits.emplace_back(heading(*chosen[k]));
    audit.problems = request.problems;
    for (Job& job : jobs) std::ranges::move(job.findings[k], std::back_inserter(audit.findings));
  }
  return audits;
}

bool passed(const std::vector<TheoremAudit>& audits) {
  return std::ranges::all_of(audits, [](const TheoremAudit& audit) {
    return audit.status() <= Status::hypothesis_not_met &&
           (audit.problems > 0 || std::ranges::none_of(audit.findings, &Finding::unstable));
  });
}

}  // namespace stepwell::audit

#include "stepwell/verification/gate/run_gate.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "stepwell/lib/registry.hpp"
#include "stepwell/verification/audit/audit.hpp"
#include "stepwell/verification/gate/expectations.hpp"
#include "stepwell/verification/gate/probes.hpp"
#include "stepwell/verification/gate/properties.hpp"
#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

using Selection = std::vector<const SuiteEntry*>;
using Probes = std::vector<const ProbeEntry*>;
using Schemes = std::vector<const Scheme<double>*>;

/// About that of a study on 3,200 cells, in the units of one.
constexpr double kProbeCost = 1e7;

/// Keeps the entries whose `name_of` is wanted. A wanted name that the suite lacks is an error.
template <class NameOf>
void keep_named(Selection& selection, const Suite& suite, const std::vector<std::string>& wanted,
                std::string_view field, NameOf name_of, std::set<std::string> present = {}) {
  if (wanted.empty()) return;
  for (const SuiteEntry& entry : suite.entries) present.insert(name_of(entry));
  for (const std::string& name : wanted) index_of(field, name, {present.begin(), present.end()});
  std::erase_if(selection, [&](const SuiteEntry* entry) {
    return std::ranges::find(wanted, name_of(*entry)) == wanted.end();
  });
}

Selection select_entries(const Suite& suite, const GateOptions& options) {
  Selection selection;
  for (const SuiteEntry& entry : suite.entries) {
    if (options.full || !entry.full_only) selection.push_back(&entry);
  }
  keep_named(selection, suite, options.cases, "--case",
             [](const SuiteEntry& entry) { return entry.study.problem.name; });
  std::set<std::string> probed;
  for (const ProbeEntry& entry : suite.probes) probed.insert(entry.solver.name);
  for (const Scheme<double>& scheme : registered_schemes()) {
    if (suite.properties) probed.emplace(scheme.traits().name);
  }
  keep_named(
      selection, suite, options.solvers, "--scheme",
      [](const SuiteEntry& entry) { return entry.study.solver.name; }, probed);
  return selection;
}

/// A probe has no case, so naming one leaves the probes out.
Probes select_probes(const Suite& suite, const GateOptions& options) {
  Probes probes;
  for (const ProbeEntry& entry : suite.probes) {
    const bool is_named =
        options.solvers.empty() || std::ranges::count(options.solvers, entry.solver.name) > 0;
    if ((options.full || !entry.full_only) && is_named && options.cases.empty())
      probes.push_back(&entry);
  }
  return probes;
}

/// Nor have the properties a case.
Schemes select_schemes(const Suite& suite, const GateOptions& options) {
  Schemes schemes;
  for (const Scheme<double>& scheme : registered_schemes()) {
    const bool is_named =
        options.solvers.empty() || std::ranges::count(options.solvers, scheme.traits().name) > 0;
    if (suite.properties && is_named && options.cases.empty()) schemes.push_back(&scheme);
  }
  return schemes;
}

std::vector<std::size_t> cell_counts(const Study& study) {
  std::vector<std::size_t> counts;
  std::ranges::transform(detail::grids_of(study), std::back_inserter(counts), &Grid::count);
  return counts;
}

std::string case_identity(const Case& posed) {
  return shell_command({posed.name, shell_command(problem_flags(posed))});
}

/// All that decides the tasks' results, a line each.
std::string tasks_identity(const Selection& selection, const Probes& probes,
                           const Schemes& schemes) {
  std::string text;
  for (const SuiteEntry* entry : selection) {
    const Study& study = entry->study;
    text +=
        fmt::format("{} {} {} {} {} {} {} {}\n", entry->case_label, case_identity(study.problem),
                    detail::identity(study.solver), detail::meshes_text(study), study.tolerance,
                    name(entry->expected), entry->expected_order.value_or(0), entry->drift);
  }
  for (const ProbeEntry* entry : probes) {
    const probe::Plan& plan = entry->plan;
    text += fmt::format("{} {} {} {} {} {} {} {} {} {} {} {} {} {}", entry->label,
                        detail::identity(entry->solver), plan.seed, plan.effort,
                        plan.expected_order.value_or(0), plan.closure ? name(*plan.closure) : "",
                        plan.only, plan.skip, entry->accepted, plan.known_failures, plan.dimensions,
                        plan.max_cells, plan.dry_depth, static_cast<int>(plan.equations));
    if (plan.replay)
      text += fmt::format(" {} {}", case_identity(plan.replay->problem), mesh_text(*plan.replay));
    text += '\n';
  }
  for (const Scheme<double>* scheme : schemes) text += fmt::format("{}\n", scheme->traits().name);
  return text;
}

/// The places of this shard's tasks: the studies, and after them the probes.
std::vector<std::size_t> own_tasks(const Selection& selection, const Probes& probes,
                                   const Shard& shard) {
  std::vector<double> costs;
  for (const SuiteEntry* entry : selection) {
    const Grid finest = detail::grids_of(entry->study).back();
    costs.push_back(static_cast<double>(finest.count() * (finest.columns + finest.rows)));
  }
  costs.insert(costs.end(), probes.size(), kProbeCost);
  return tasks_of(shard, costs);
}

std::vector<TaskResult> run_entries(const Selection& selection, std::span<const std::size_t> own,
                                    const GateOptions& options) {
  std::map<RunKey, std::size_t> seen;
  std::vector<std::size_t> repeats;
  for (const SuiteEntry* entry : selection)
    repeats.push_back(
        ++seen[{entry->case_label, entry->study.solver.name, cell_counts(entry->study).back()}]);
  std::vector<Study> studies(own.size());
  std::ranges::transform(own, studies.begin(),
                         [&](std::size_t index) { return selection[index]->study; });
  std::vector<StudyResult> outcomes = run_studies(studies, options.progress);

  std::vector<TaskResult> tasks;
  for (std::size_t k = 0; k < own.size(); ++k) {
    const SuiteEntry& entry = *selection[own[k]];
    const Assessment& assessment = outcomes[k].assessment;
    TaskResult task{.index = own[k],
                    .subject = entry.case_label,
                    .solver = entry.study.solver.name,
                    .cells = cell_counts(entry.study),
                    .verdict = outcomes[k].failure ? "no-solution" : name(assessment.verdict),
                    .checks = {check_verdict(entry, outcomes[k])},
                    .repeat = repeats[own[k]]};
    if (assessment.solutions.size() > 1 && assessment.evidence) {
      task.solution =
          fmt::format("{} of {}, {}", assessment.chosen + 1, assessment.solutions.size(),
                      oracle::name(assessment.exact().configuration));
    }
    std::ranges::move(detail::check_order(entry, outcomes[k]), std::back_inserter(task.checks));
    std::ranges::move(check_published(entry, assessment), std::back_inserter(task.checks));
    task.study = std::make_shared<Study>(std::move(studies[k]));
    task.outcome = std::make_shared<StudyResult>(std::move(outcomes[k]));
    tasks.push_back(std::move(task));
  }
  return tasks;
}

void check_published_coverage(const Selection& selection, GateResult& result) {
  ErrorTable unchecked = published_errors();
  for (const SuiteEntry* entry : selection) {
    for (const RunKey& key : published_runs(*entry)) unchecked.erase(key);
  }
  if (unchecked.empty()) return;
  const RunKey& first = unchecked.begin()->first;
  result.tasks.push_back(
      suite_failure({.kind = "suite",
                     .quantity = "published rows",
                     .expected = std::to_string(published_errors().size()),
                     .measured = std::to_string(published_errors().size() - unchecked.size()),
                     .detail = fmt::format("the first one left out is {} on {}, {} cells",
                                           first.solver, first.case_label, first.cells)}));
}

/// Drops the runs that no entry asks for any more, selected or not.
void drop_stale_runs(const Suite& suite, ErrorTable& baseline) {
  std::set<RunKey> wanted;
  for (const SuiteEntry& entry : suite.entries) {
    for (const std::size_t cells : cell_counts(entry.study)) {
      wanted.insert({entry.case_label, entry.study.solver.name, cells});
    }
  }
  std::erase_if(baseline, [&](const auto& run) { return !wanted.contains(run.first); });
}

void update_baseline(const Suite& suite, const Selection& selection, GateResult& result,
                     ErrorTable& baseline, StatusTable statuses) {
  if (!result.passed()) {
    result.tasks.push_back(
        suite_failure({.kind = "suite",
                       .quantity = "update",
                       .expected = "no other failure",
                       .measured = "the failures above",
                       .detail = "the baseline is unchanged: --update cannot bless a verdict, a "
                                 "failed probe or property, or a published value"}));
    return;
  }
  for (const TaskResult& task : result.tasks) {
    if (task.outcome) refresh_baseline(*selection[task.index], *task.outcome, baseline);
    if (!task.card) continue;
    statuses.erase({task.subject, task.solver});
    for (const probe::Line& line : task.card->lines)
      statuses[{task.subject, task.solver}][line.name] = line.status;
  }
  drop_stale_runs(suite, baseline);
  std::erase_if(statuses, [&](const auto& stored) {
    return std::ranges::none_of(suite.probes, [&](const ProbeEntry& entry) {
      return std::pair(entry.label, entry.solver.name) == stored.first;
    });
  });
  write_file(*suite.baseline_path, baseline_text(baseline) + statuses_text(statuses));
}

}  // namespace

GateResult run_gate(const Suite& suite, const GateOptions& options) {
  if (options.update && options.shard.count > 1) {
    throw InputError("--update: shards would overwrite each other's baselines; drop --shard");
  }
  if (options.update && !suite.baseline_path) {
    throw InputError("--update: the built-in baseline is compiled in; name a suite file");
  }
  const Selection selection = select_entries(suite, options);
  const bool whole_suite = options.cases.empty() && options.solvers.empty();
  const Probes probes = select_probes(suite, options);
  const Schemes schemes = select_schemes(suite, options);
  const std::string origin = suite.baseline_path.value_or("built-in baseline").string();
  ErrorTable baseline = parse_baseline(suite.baseline_text.value_or(""), origin);
  const StatusTable statuses = parse_statuses(suite.baseline_text.value_or(""), origin);
  const bool audits = whole_suite && suite.audits;
  const bool covers_published = whole_suite && options.full && suite.covers_published;
  const std::string identity = fmt::format("{} {} {}\n{}{}{}", version(), audits, covers_published,
                                           tasks_identity(selection, probes, schemes),
                                           baseline_text(baseline), statuses_text(statuses));
  GateResult result{suite.name, detail::fingerprint(identity), options.shard, {}};
  if (selection.empty() && probes.empty() && schemes.empty()) {
    result.tasks.push_back(
        suite_failure({.kind = "suite",
                       .quantity = "studies",
                       .expected = "at least one",
                       .measured = "none",
                       .detail = "the suite selects nothing, so it proves nothing"}));
    return result;
  }

  const std::vector<std::size_t> own = own_tasks(selection, probes, options.shard);
  const auto first_probe = std::ranges::lower_bound(own, selection.size());
  result.tasks = run_entries(selection, {own.begin(), first_probe}, options);
  for (const std::size_t index : std::span(first_probe, own.end())) {
    const ProbeEntry& entry = *probes[index - selection.size()];
    const auto stored =
        options.update ? statuses.end() : statuses.find({entry.label, entry.solver.name});
    result.tasks.push_back(probe_task(
        run_probe(entry.solver, entry.plan, options.progress), entry.label, entry.accepted,
        stored == statuses.end() ? StatusTable::mapped_type() : stored->second,
        entry.plan.known_failures));
    result.tasks.back().index = index;
  }
  if (options.shard.number == 1) {
    std::size_t index = selection.size() + probes.size();
    for (TaskResult& task : property_tasks(schemes)) {
      task.index = index++;
      result.tasks.push_back(std::move(task));
    }
  }
  // What is left goes to the last shard, which is the last to be given work.
  if (options.shard.number == options.shard.count) {
    if (audits) {
      std::ranges::move(
          audit_tasks(audit::run_audits(), selection.size() + probes.size() + schemes.size()),
          std::back_inserter(result.tasks));
    }
    if (covers_published) check_published_coverage(selection, result);
  }
  if (options.update) update_baseline(suite, selection, result, baseline, statuses);
  for (TaskResult& task : result.tasks) {
    if (!task.outcome) continue;
    std::ranges::move(check_baseline(*selection[task.index], *task.outcome, baseline),
                      std::back_inserter(task.checks));
  }
  return result;
}

}  // namespace stepwell

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "stepwell/verification/output/card.hpp"
#include "stepwell/verification/output/html/flow_plots.hpp"
#include "stepwell/verification/output/html/reports.hpp"

namespace stepwell::report {
namespace {

/// Failures first. A task's place in this list is its anchor.
using Tasks = std::vector<const TaskResult*>;

std::string anchor(std::size_t place) { return fmt::format("task-{}", place + 1); }

std::string title(const TaskResult& task) {
  if (task.cells.empty()) return task.subject + ": " + task.solver;
  return fmt::format("{} on {}, to {} cells", task.solver, task.subject, task.cells.back());
}

Cell outcome_cell(const TaskResult& task, bool brief) {
  Cell cell = task.passed() ? Cell("passed", Tone::good) : Cell("FAIL", Tone::bad);
  if (!task.cells.empty()) {
    cell = {(task.passed() ? "" : "FAIL: ") +
                (brief ? stepwell::detail::brief_verdict(task.verdict) : task.verdict),
            verdict_tone(task.verdict)};
  }
  cell.flagged = !task.passed();
  return cell;
}

/// Cases down and solvers across, each in the order in which the tasks bring them up.
void add_matrix(Page& page, const Tasks& tasks) {
  constexpr std::size_t kMostWideColumns = 5;
  std::vector<std::string> solvers;
  for (const TaskResult* task : tasks) {
    const bool is_new = std::ranges::find(solvers, task->solver) == solvers.end();
    if (is_new && !task->cells.empty()) solvers.push_back(task->solver);
  }
  if (solvers.empty()) return;
  const bool brief = solvers.size() > kMostWideColumns;
  Table table{{"case", "cells"}};
  table[0].insert(table[0].end(), solvers.begin(), solvers.end());
  for (std::size_t place = 0; place < tasks.size(); ++place) {
    const TaskResult& task = *tasks[place];
    if (task.cells.empty()) continue;
    const auto column =
        2 + static_cast<std::size_t>(std::ranges::find(solvers, task.solver) - solvers.begin());
    const std::string finest = std::to_string(task.cells.back());
    auto row = std::find_if(table.begin() + 1, table.end(), [&](const std::vector<Cell>& cells) {
      return cells[0].text == task.subject && cells[1].text == finest && cells[column].text.empty();
    });
    if (row == table.end()) {
      row = table.insert(table.end(), {task.subject, finest});
      row->resize(table[0].size(), "");
    }
    (*row)[column] = outcome_cell(task, brief);
    (*row)[column].link = anchor(place);
  }
  page.table(table);
  page.paragraph(fmt::format(
      "{}A verdict passes if the suite expects it; a failed task is framed. Each links to its "
      "details.",
      brief ? stepwell::detail::kLegend + std::string(". ") : ""));
}

void add_checks(Page& page, const TaskResult& task) {
  Table table{{"check", "expected", "measured", ""}};
  std::map<std::string, std::size_t> passed_values;
  std::vector<const Check*> explained;
  for (const Check& check : task.checks) {
    const bool is_value = check.kind == "published" || check.kind == "baseline";
    if (check.passed && is_value) {
      ++passed_values[check.kind];
      continue;
    }
    table.push_back({check.kind == check.quantity ? check.kind : check.kind + " " + check.quantity,
                     check.expected, check.measured,
                     check.passed ? Cell("passed", Tone::good) : Cell("FAIL", Tone::bad)});
    if (explained.empty() || explained.back()->kind != check.kind) explained.push_back(&check);
  }
  for (const auto& [kind, count] : passed_values) {
    table.push_back({fmt::format("{} {} values", count, kind), "", "", {"passed", Tone::good}});
  }
  page.table(table);
  std::string details;
  std::string reproduce;
  for (const Check* check : explained) {
    if (!check->detail.empty()) details += check->detail + '\n';
    if (reproduce.empty()) reproduce = check->reproduce;
  }
  if (!reproduce.empty()) details += "reproduce: " + reproduce;
  if (!details.empty()) page.code(details);
}

void add_task(Page& page, const TaskResult& task, std::size_t place, bool open) {
  if (is_probe(task)) return;  // its card stands at the top
  page.begin_fold(title(task), outcome_cell(task, false), anchor(place), open);
  add_checks(page, task);
  if (task.study && task.outcome && !task.outcome->failure) {
    add_study(page, task.study->problem, task.outcome->assessment, task.outcome->profiles,
              step_viscosity(task.study->solver));
  }
  page.end_fold();
}

/// Every study that the spike theorem covers, on its finest mesh.
void add_spikes(Page& page, const Tasks& tasks) {
  std::map<StepViscosity, std::vector<Point>> points;
  double reach = 0;
  for (const TaskResult* task : tasks) {
    if (!task->study || !task->outcome || !task->outcome->assessment.evidence ||
        task->outcome->assessment.solutions.empty() || task->outcome->assessment.dimensions > 1)
      continue;
    const StepViscosity viscosity = step_viscosity(task->study->solver);
    const SpikeSample sample = sample_spike(task->study->problem, task->outcome->profiles.back(),
                                            task->outcome->assessment.evidence->discharge.value);
    const std::optional<double> predicted = predicted_spike(sample, viscosity);
    if (!predicted) continue;
    points[viscosity].push_back({*predicted, sample.measured});
    reach = std::max(reach, std::abs(*predicted));
  }
  if (reach == 0) return;
  Plot plot{"Measured against predicted spike", {"predicted"}, {"measured"}};
  plot.series.push_back({"equal", {{-reach, -reach}, {reach, reach}}, Mark::dashes, Colour::grey});
  for (const auto& [viscosity, list] : points) {
    plot.series.push_back({fmt::format("viscosity: {}", name(viscosity)), list, Mark::dots,
                           nth_colour(plot.series.size() - 1)});
  }
  page.section("The spike theorem");
  page.plots({plot});
}

}  // namespace

Page gate_report(const GateResult& result) {
  Tasks tasks;
  for (const TaskResult& task : result.tasks) tasks.push_back(&task);
  const std::size_t passes = std::ranges::stable_partition(tasks, [](const TaskResult* task) {
                               return !task->passed();
                             }).size();
  const std::size_t failures = tasks.size() - passes;

  const std::string shard =
      result.shard.count > 1 ? fmt::format(", shard {}/{}", result.shard.number, result.shard.count)
                             : "";
  Page page("Gate: " + result.suite + shard,
            failures == 0
                ? Cell(fmt::format("all {} tasks passed", passes), Tone::good)
                : Cell(fmt::format("{} of {} tasks FAILED", failures, tasks.size()), Tone::bad));
  for (const TaskResult& task : result.tasks) {
    if (is_probe(task)) add_card(page, task);
  }
  add_matrix(page, tasks);
  // One changed formula can fail a hundred tasks alike.
  constexpr std::size_t kMostOpen = 5;
  if (failures > 0) page.section("Failures");
  for (std::size_t place = 0; place < failures; ++place) {
    add_task(page, *tasks[place], place, place < kMostOpen);
  }
  add_spikes(page, tasks);
  if (passes > 0) page.section("Passed, each as the suite expects");
  for (std::size_t place = failures; place < tasks.size(); ++place) {
    add_task(page, *tasks[place], place, tasks.size() == 1);
  }
  return page;
}

}  // namespace stepwell::report

#include <fmt/core.h>

#include "stepwell/verification/output/card.hpp"
#include "stepwell/verification/output/html/profile_plots.hpp"
#include "stepwell/verification/output/html/reports.hpp"

namespace stepwell::report {
namespace {

Tone status_tone(const std::string& status) {
  if (status == "pass") return Tone::good;
  if (status == "fail") return Tone::bad;
  return status == "inconclusive" ? Tone::warning : Tone::unsure;
}

void add_witness(Page& page, const probe::Line& line) {
  const Case& posed = line.witness->problem;
  page.paragraph(line.claim);
  add_problem(page, posed);
  const Problem problem = pose(posed);
  const bool is_solved = category(posed) != Category::tank;
  const ExactSolution shown =
      is_solved ? problem.solve().front()
                : ExactSolution{"", [&](Outline cell) { return problem.initial(cell.front()); },
                                problem.jumps};
  std::vector<Plot> plots = profile_plots(problem, shown, fields_of(line.profiles));
  for (Plot& plot : plots) {
    if (!is_solved) plot.series.back().label = "at the start";
    for (Series& series : plot.series) {
      if (series.mark == Mark::line && series.colour != Colour::ink && series.points.size() <= 50)
        series.mark = Mark::line_and_dots;
    }
  }
  page.plots(plots);
}

}  // namespace

void add_card(Page& page, const TaskResult& task) {
  const auto place = [&](const Check& check) {
    return fmt::format("probe-{}-{}", task.index, check.quantity);
  };
  const auto is_shown = [](const Check& check) {
    return !check.passed || check.measured == "fail";
  };
  Table table = text_table(card_table(task));
  for (std::size_t k = 0; k < task.checks.size(); ++k) {
    const Check& check = task.checks[k];
    Cell& cell = table[k + 1][1];
    cell = {cell.text, status_tone(check.measured), is_shown(check) ? place(check) : ""};
    cell.flagged = !check.passed;
  }
  page.table(table);
  for (std::size_t k = 0; k < task.checks.size(); ++k) {
    const Check& check = task.checks[k];
    if (!is_shown(check)) continue;
    page.begin_fold(check.quantity, {check.measured, status_tone(check.measured)}, place(check),
                    !check.passed);
    if (task.card && k < task.card->lines.size() && task.card->lines[k].witness)
      add_witness(page, task.card->lines[k]);
    page.code(check.detail + (check.reproduce.empty() ? "" : "\nreplay: " + check.reproduce));
    page.end_fold();
  }
}

}  // namespace stepwell::report

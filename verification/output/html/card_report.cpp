#include <fmt/core.h>

#include "stepwell/verification/output/card.hpp"
#include "stepwell/verification/output/html/plane_plots.hpp"
#include "stepwell/verification/output/html/reports.hpp"
#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::report {
namespace {

Tone status_tone(const std::string& status) {
  if (status == "pass") return Tone::good;
  if (status == "fail") return Tone::bad;
  return status == "inconclusive" ? Tone::warning : Tone::unsure;
}

void add_witness(Page& page, const probe::Line& line) {
  page.paragraph(line.claim);
  add_problem(page, line.witness->problem);
  const Case posed = shown_problem(line);
  const Problem problem = pose(posed);
  const bool is_solved = kind_of(posed).is_solved;
  const ExactSolution shown =
      is_solved ? problem.solve().front()
                : ExactSolution{"", [&](Outline cell) { return problem.initial(cell.front()); },
                                problem.jumps};
  if (problem.domain.y) {
    if (line.profiles.empty()) return;
    if (!is_solved)
      page.paragraph("This problem has no exact solution, so its start stands for one.");
    return page.plots(plane_plots(problem, shown, {}, field_of(line.profiles.back())));
  }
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

void add_findings(Page& page, const probe::Card& card) {
  page.paragraph(card_heading(card));
  if (!card.terms.empty()) {
    Table terms = text_table(terms_table(card));
    for (std::vector<Cell>& row : terms) {
      row.resize(std::max<std::size_t>(row.size(), card.dimensions + 2), "");
      for (Cell& cell : row) cell.tone = cell.text.ends_with("OFF") ? Tone::bad : Tone::plain;
    }
    page.table(terms);
  }
  Table causes{{"cause", "evidence", "explains"}};
  for (const probe::Cause& cause : card.causes)
    causes.push_back(
        {{std::string(name(cause.part)), Tone::bad}, cause.evidence, join(cause.explains, ", ")});
  if (!card.causes.empty()) page.table(causes);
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
  if (task.card) {
    add_findings(page, *task.card);
    const std::vector<probe::Line>& lines = task.card->lines;
    for (std::size_t k = 0; k < table.size(); ++k) {
      const bool is_first =
          k > 0 && k <= lines.size() && (k == 1 || lines[k - 2].group != lines[k - 1].group);
      table[k].insert(table[k].begin(), k == 0 ? "group" : is_first ? lines[k - 1].group : "");
    }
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

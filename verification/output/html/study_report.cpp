#include <fmt/core.h>

#include <cmath>
#include "stepwell/verification/output/html/flow_plots.hpp"
#include "stepwell/verification/output/html/plane_plots.hpp"
#include "stepwell/verification/output/html/reports.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/profiles/diagonals.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::report {
namespace {

namespace text = stepwell::detail;

Cell verdict_cell(Verdict verdict) { return {name(verdict), verdict_tone(name(verdict))}; }

}  // namespace

StepViscosity step_viscosity(const Solver& solver) {
  return solver.traits ? solver.traits->step_viscosity : StepViscosity::other;
}

void add_problem(Page& page, const Case& posed) {
  std::vector<std::string> parts;
  for (const auto& [key, value] : settings(posed))
    parts.push_back(key + " " + join(split(value, ','), ", "));
  page.paragraph("The problem: " + join(parts, "; ") + ".");
}

void add_study(Page& page, const Case& posed, const Assessment& assessment,
               std::span<const Profile> profiles, StepViscosity viscosity) {
  add_problem(page, posed);
  const Problem problem = pose(posed);
  const std::vector<ExactSolution> solutions = problem.solve();
  const ExactSolution& exact = solutions.at(assessment.chosen);
  if (solutions.size() > 1) {
    page.paragraph(fmt::format("Of {} exact solutions, number {} ({}) is shown.", solutions.size(),
                               assessment.chosen + 1, exact.label));
  }
  std::vector<Plot> plots;
  const auto add = [&](std::vector<Plot> more) {
    std::ranges::move(more, std::back_inserter(plots));
  };
  const std::vector<Region> regions =
      assessment.evidence ? assessment.evidence->regions : std::vector<Region>();
  if (!problem.domain.y) {
    const std::vector<Field> fields = fields_of(profiles);
    add(profile_plots(problem, exact, fields));
    if (!fields.empty()) add(region_plots(problem, exact, regions, fields));
  } else if (!profiles.empty()) {
    add(plane_plots(problem, exact, regions,
                    stepwell::detail::unfolded(*profiles.back().plane, problem.domain,
                                               stepwell::detail::kDrawnCells)));
  }
  if (exact.waves) add({wave_plot(posed, *exact.waves)});
  if (exact.waves && !profiles.empty()) add(step_plots(posed, *exact.waves, profiles));
  if (exact.waves && assessment.evidence && !std::isnan(assessment.evidence->spike.value))
    add({spike_plot(posed, profiles, assessment.evidence->discharge.value, viscosity)});
  if (assessment.rows.size() > 1) add(error_plots(assessment.rows, assessment.dimensions));
  const auto add_table = [&](const text::TextTable& table) {
    if (!table.empty()) page.table(text_table(table));
  };
  add_table(text::region_table(assessment));
  for (std::string line : text::accuracy_lines(assessment)) {
    line[0] = static_cast<char>(std::toupper(line[0]));
    page.paragraph(line + ".");
  }
  page.plots(plots);
  add_table(text::error_table(assessment));
  add_table(text::evidence_table(assessment));
}

Page converge_report(const Study& study, const StudyResult& result) {
  const Assessment& assessment = result.assessment;
  Page page(study.solver.name + " on " + study.problem.name);
  page.table({{"case", "solver", "verdict", "why"},
              {study.problem.name, study.solver.name, verdict_cell(assessment.verdict),
               assessment.reason}});
  add_study(page, study.problem, assessment, result.profiles, step_viscosity(study.solver));
  page.code(reproduce_command(study));
  return page;
}

Page check_report(const Case& posed, const CheckResult& result) {
  const Assessment& assessment = result.assessment;
  Page page("Profiles against " + (posed.name == "custom" ? "the exact solution" : posed.name));
  page.table({{"closure", "verdict", "why"},
              {std::string(name(posed.problem.closure)), verdict_cell(assessment.verdict),
               assessment.reason}});
  if (!assessment.solutions.empty() && assessment.dimensions == 1)
    page.paragraph("Best fit: " + join(best_fit_lines(result.best_fit), "; ") + ".");
  for (const std::string& note : result.notes) page.paragraph("Note: " + note + ".");
  add_study(page, posed, assessment, result.profiles);
  Table files{{"file", "read as"}};
  for (const CheckedFile& file : result.files) {
    files.push_back({file.path.string(), file.description});
  }
  page.table(files);
  return page;
}

}  // namespace stepwell::report

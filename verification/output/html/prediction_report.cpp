#include <fmt/core.h>

#include "stepwell/verification/measures/spike.hpp"
#include "stepwell/verification/output/html/reports.hpp"

namespace stepwell::report {
namespace {

/// One quantity of the two cells at the step, mesh by mesh, against its predicted limit.
Plot cell_plot(const char* title, double State<double>::*part, const Case& posed,
               const PredictedLimit& limit, const std::vector<Profile>& profiles) {
  Plot plot{title, {"cells", true}, {part == &State<double>::h ? "h" : "m"}};
  for (const bool left : {true, false}) {
    const Colour colour = left ? Colour::blue : Colour::orange;
    const char* side = left ? "left" : "right";
    Series measured{fmt::format("{}, measured", side), {}, Mark::dots, colour};
    Series predicted{fmt::format("{}, predicted", side), {}, Mark::dashes, colour};
    for (const Profile& profile : profiles) {
      const std::size_t right = first_cell_right_of(profile, posed.step_at.value());
      const auto cells = static_cast<double>(profile.cells());
      measured.points.push_back({cells, profile.states[left ? right - 1 : right].*part});
      predicted.points.push_back({cells, (left ? limit.cell_left : limit.cell_right).*part});
    }
    plot.series.insert(plot.series.end(), {predicted, measured});
  }
  return plot;
}

}  // namespace

Page prediction_report(const Case& posed, const Solver& solver, const Prediction& prediction,
                       const std::optional<StudyResult>& runs) {
  Page page(fmt::format("The limit of {} on {}", solver.name, posed.name),
            prediction.limit ? Cell("") : Cell("no prediction", Tone::unsure));
  if (const auto& limit = prediction.limit) {
    page.table(text_table(prediction_table(
        predicted_values(prediction, runs ? runs->assessment.evidence : std::nullopt))));
    page.code(prediction_notes(*limit));
    if (runs && !runs->profiles.empty()) {
      page.plots({cell_plot("Depth in the cells at the step", &State<double>::h, posed, *limit,
                            runs->profiles),
                  cell_plot("Discharge in the cells at the step", &State<double>::m, posed, *limit,
                            runs->profiles)});
    }
  } else {
    page.paragraph(prediction.reason);
  }
  if (!runs) {
    add_problem(page, posed);
    return page;
  }
  page.section("The runs: " + name(runs->assessment.verdict));
  add_study(page, posed, runs->assessment, runs->profiles, step_viscosity(solver));
  return page;
}

}  // namespace stepwell::report

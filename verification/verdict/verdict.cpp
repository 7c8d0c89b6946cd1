#include "stepwell/verification/verdict/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <ranges>
#include <tuple>

#include "stepwell/verification/profiles/diagonals.hpp"
#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/verdict/accuracy.hpp"
#include "stepwell/verification/verdict/sections.hpp"

namespace stepwell {
namespace detail {
namespace {

std::vector<const Field*> sorted_by_cells(const Problem& problem,
                                          std::span<const Field* const> fields) {
  for (const Field* field : fields) {
    const std::vector<double>& x = field->cells.x;
    const auto is_spanned = [&](double jump) { return x.front() < jump && jump <= x.back(); };
    if (x.empty() || !std::ranges::all_of(problem.jumps, is_spanned))
      throw InputError("profile: needs a cell on each side of the step");
    if (field->cells.dimensions() != problem.domain.dimensions())
      throw InputError("profile: must have as many dimensions as the problem");
  }
  std::vector sorted(fields.begin(), fields.end());
  const auto count = [](const Field* field) { return field->cells.count(); };
  std::ranges::sort(sorted, {}, count);
  if (const auto twin = std::ranges::adjacent_find(sorted, {}, count); twin != sorted.end())
    throw InputError(fmt::format("cells: two meshes have {} cells", count(*twin)));
  return sorted;
}

/// An error that one axis leaves would pass for a wrong limit, so rectangles must shrink both ways.
bool is_coarser(const Cells& coarse, const Cells& fine) {
  const double refinement = fine.per_axis() / coarse.per_axis();
  if (refinement < calibrated::kLeastRefinement) return false;
  if (coarse.width.empty() || fine.width.empty()) return true;
  const double along_x = std::ranges::max(coarse.width) / std::ranges::max(fine.width);
  return std::min(along_x, refinement * refinement / along_x) >
         std::sqrt(calibrated::kLeastRefinement);
}

std::vector<const Field*> pick_ladder(const std::vector<const Field*>& sorted) {
  std::vector<const Field*> ladder;
  for (const Field* field : std::views::reverse(sorted)) {
    if (ladder.empty() || is_coarser(field->cells, ladder.front()->cells))
      ladder.insert(ladder.begin(), field);
  }
  return ladder;
}

std::optional<std::string> first_unsound_value(const Field& field) {
  for (const auto& [component, values] : field.components) {
    for (std::size_t j = 0; j < values.of_cell.size(); ++j) {
      const double value = values.of_cell[j];
      if (std::isfinite(value) && (value >= 0 || component != Component::h)) continue;
      return fmt::format("{} = {} in cell {} of {}", name(component, field.cells.dimensions()),
                         value, j, field.cells.count());
    }
  }
  return std::nullopt;
}

Doubt doubt_of(const Decision& decided) {
  if (decided.verdict != Verdict::inconclusive) return Doubt::none;
  if (decided.ground < Ground::too_few_meshes) return Doubt::other_problem;
  if (decided.ground == Ground::too_few_meshes) return Doubt::too_few_meshes;
  if (decided.ground == Ground::unsettled) return Doubt::unsettled;
  return decided.ground == Ground::reflected || decided.ground == Ground::unjudged
             ? Doubt::reflected
             : Doubt::unresolved;
}

Evidence evidence_of(const Measurements& measured, const Decision& decided) {
  Evidence evidence;
  if (const auto& step = measured.step) {
    const StepFluxes& fluxes = *decided.fluxes;
    evidence = {step->limits[0],  step->limits[1], step->discharge, step->spike,
                fluxes.deviation, fluxes.least,    fluxes.most};
    if (decided.ground < Ground::spike) evidence.other_time = step->conservation.time;
    if (step->along) {
      const auto& [left, right] = *step->along;
      evidence.along = {left.velocity, right.velocity, left.exact, right.exact};
    }
    if (!step->has_discharge) {
      // What was not given was not judged.
      evidence.discharge = evidence.left.balance_flux.h;
      evidence.spike = evidence.left.trace.m = evidence.right.trace.m =
          evidence.left.balance_flux.m = evidence.right.balance_flux.m = {NAN};
    }
  }
  evidence.regions = decided.regions;
  evidence.resolution = decided.found.resolution;
  evidence.has_growing_ripples = !decided.found.ripples.empty();
  evidence.has_expansion_shock = decided.has_expansion_shock && decided.ground == Ground::offset;
  return evidence;
}

/// The four steps, against one exact solution. Returns its rank: any solution will do, so the least
/// is the one to report.
auto judge(const Comparison& compared, Assessment& result) {
  const Measurements measured = measure(compared);
  const Allowance allowed = allow(compared, measured);
  const Decision decided = decide(compared, measured, allowed);
  result.reason = explain(compared, measured, decided);

  result.verdict = decided.verdict;
  result.doubt = doubt_of(decided);
  result.deciding_cells = decided.deciding_cells;
  result.rows = measured.rows;
  result.judged_share = measured.judged_share;
  result.evidence = evidence_of(measured, decided);
  if (result.is_lake) result.well_balanced = keeps_lake(compared, measured.scale);
  result.order = measure_order(compared, measured);
  // What is left of a kept lake's error comes of how the solver took the bed.
  if (result.well_balanced == true) result.order.h = result.order.m = std::nullopt;
  return std::tuple(decided.ground <= Ground::offset,
                    decided.verdict == Verdict::inconclusive && decided.ground > Ground::offset,
                    measured.rows.back().errors.h.l1);
}

}  // namespace

Assessment assess(const Case& posed, const Problem& problem, std::span<const Field* const> fields,
                  double tolerance, Premises premises) {
  const std::vector<const Field*> sorted = sorted_by_cells(problem, fields);
  const std::vector<ExactSolution> solutions = problem.solve();
  Assessment result;
  for (const ExactSolution& exact : solutions) {
    if (exact.waves) result.solutions.push_back(*exact.waves);
  }
  result.reason = "there is no profile to judge";
  result.tolerance = tolerance;
  result.label = solutions.front().label;
  result.is_lake = problem.is_lake;
  result.dimensions = problem.domain.dimensions();
  for (const Field* field : sorted) {
    if (auto fault = first_unsound_value(*field)) return as_unstable(result, std::move(*fault));
  }
  std::optional<std::tuple<bool, bool, double>> best;
  for (std::size_t k = 0; k < solutions.size() && !sorted.empty(); ++k) {
    Assessment other = result;
    other.chosen = k;
    other.label = solutions[k].label;
    const auto rank = judge(
        {posed, problem, solutions[k], sorted, pick_ladder(sorted), tolerance, premises}, other);
    if (!best || rank < *best) std::tie(best, result) = std::pair(rank, std::move(other));
  }
  return result;
}

Assessment assess(const Case& posed, std::span<const Profile> profiles, double tolerance,
                  Premises premises) {
  const Problem problem = pose(posed);
  std::deque<Field> made;
  std::vector<const Field*> fields;
  for (const Profile& profile : profiles)
    fields.push_back(profile.plane ? profile.plane.get() : &made.emplace_back(field_of(profile)));
  const auto is_plane = [](const Field* field) { return field->cells.dimensions() == 2; };
  if (!problem.turn || !is_riemann(posed) || fields.empty() ||
      !std::ranges::all_of(fields, is_plane))
    return assess(posed, problem, fields, tolerance, premises);

  const auto on_line = [&]() -> std::optional<Assessment> {
    const std::optional<Sections> sections = sections_of(problem, fields);
    if (!sections) return std::nullopt;
    std::vector<const Field*> lines;
    for (const Field& line : sections->fields) lines.push_back(&line);
    // Cells of the wrong size along the flow look like another time.
    return assess(sections->line, sections->problem, lines, tolerance,
                  {premises.began_exact, premises.problem_is_certain || premises.began_exact});
  };
  if (std::ranges::all_of(fields,
                          [](const Field* field) { return field->diagonals.has_value(); })) {
    if (const auto line = on_line()) return of_diagonals(*line, problem, fields);
  }
  for (const Field*& field : fields) {
    if (field->diagonals) field = &made.emplace_back(unfolded(*field, problem.domain));
  }
  Assessment result = assess(posed, problem, fields, tolerance, premises);
  if (!result.evidence) return result;
  if (const auto line = on_line()) {
    join_sections(result, *line, problem);
  } else if (problem.piece && result.verdict == Verdict::converges) {
    result.verdict = Verdict::inconclusive;
    result.doubt = Doubt::reflected;
    result.reason +=
        ", but the fluxes at the step cannot be read, as too few cells of the coarsest mesh lie "
        "where it is judged; refine that mesh, widen the domain or shorten the time";
  }
  return result;
}

Assessment as_unstable(Assessment result, std::string reason) {
  result.verdict = Verdict::unstable;
  result.reason = std::move(reason);
  result.doubt = Doubt::none;
  result.deciding_cells = 0;
  result.evidence.reset();
  if (result.is_lake) result.well_balanced = false;
  return result;
}

}  // namespace detail

const std::vector<std::string>& verdict_names() {
  static const std::vector<std::string> names{"converges", "converges-with-spike", "wrong-limit",
                                              "unstable", "inconclusive"};
  return names;
}

const std::string& name(Verdict verdict) {
  return verdict_names().at(static_cast<std::size_t>(verdict));
}

Verdict parse_verdict(std::string_view text, std::string_view field) {
  return static_cast<Verdict>(index_of(field, text, verdict_names()));
}

Assessment assess(const Case& posed, std::span<const Profile> profiles, double tolerance) {
  return detail::assess(posed, profiles, tolerance, {});
}

Assessment assess_unstable(const Case& posed, std::span<const Profile> finished, std::string reason,
                           double tolerance) {
  return detail::as_unstable(assess(posed, finished, tolerance), std::move(reason));
}

}  // namespace stepwell

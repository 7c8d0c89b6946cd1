#include "stepwell/verification/study/study.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <mutex>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/support/parallel.hpp"
#include "stepwell/verification/support/refinement.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

struct Run {
  std::size_t study = 0;
  Grid grid;
  std::optional<Profile> profile{};
  std::optional<std::string> instability{};
  std::optional<std::string> failure{};

  /// Cells times time steps, up to a factor.
  [[nodiscard]] double cost() const {
    return static_cast<double>(grid.count()) * static_cast<double>(grid.columns + grid.rows);
  }
};

/// A grid that may be run by diagonals is limited only in each of its two counts.
Grid study_grid(const std::string& text, const Case& posed, std::string_view field) {
  const std::vector<std::string> counts = split(lower_case(text), 'x');
  if (!posed.normal || !is_riemann(posed) || counts.empty() || counts.size() > 2)
    return parse_grid(text, posed, field);
  return {parse_count(counts.front(), field, 2, kMaxCells),
          parse_count(counts.back(), field, 2, kMaxCells)};
}

void execute(Run& run, const Study& study) {
  try {
    const auto [columns, rows] = run.grid;
    if (rows > 0 && !study.solver.run_plane)
      throw SolverFailure("the solver has only one dimension");
    const auto& in_plane = study.problem.normal && study.solver.run_diagonals
                               ? study.solver.run_diagonals
                               : study.solver.run_plane;
    run.profile = rows > 0 ? in_plane(study.problem, columns, rows)
                           : study.solver.run(study.problem, columns);
  } catch (const UnstableSolution& error) {
    run.instability = fmt::format("on {} cells: {}", run.grid.text(), error.what());
  } catch (const SolverFailure& error) {
    run.failure = fmt::format("on {} cells: {}", run.grid.text(), error.what());
  }
}

StudyResult conclude(const Study& study, std::span<Run> runs) {
  StudyResult result;
  std::optional<std::string> instability;
  for (Run& run : runs) {
    if (run.profile) result.profiles.push_back(std::move(*run.profile));
    if (!instability) instability = run.instability;
    if (!result.failure) result.failure = run.failure;
  }
  if (result.failure) {
    result.profiles.clear();
    result.assessment = assess(study.problem, {}, study.tolerance);
    result.assessment.reason = *result.failure;
  } else if (instability) {
    result.assessment =
        assess_unstable(study.problem, result.profiles, *instability, study.tolerance);
  } else {
    result.assessment = detail::assess(study.problem, result.profiles, study.tolerance,
                                       {!study.solver.takes || study.solver.takes("initial")});
  }
  return result;
}

}  // namespace

std::vector<std::size_t> checked_meshes(std::vector<std::size_t> cells, std::string_view field) {
  if (cells.empty()) throw InputError(fmt::format("{}: needs at least one cell count", field));
  std::ranges::sort(cells);
  if (const auto twin = std::ranges::adjacent_find(cells); twin != cells.end()) {
    throw InputError(fmt::format("{}: {} is given twice", field, *twin));
  }
  return cells;
}

std::vector<Grid> detail::grids_of(const Study& study) {
  std::vector<Grid> grids;
  for (std::size_t k = 0; k < study.cells.size(); ++k) {
    const std::size_t rows = k < study.cells_y.size() ? study.cells_y[k] : study.cells[k];
    grids.push_back({study.cells[k], is_plane(study.problem) ? rows : 0});
  }
  return grids;
}

void detail::set_meshes(Study& study, const std::vector<std::string>& texts,
                        std::string_view field) {
  std::map<std::size_t, Grid> grids;
  std::vector<std::size_t> counts;
  for (const std::string& text : texts) {
    const Grid grid = study_grid(text, study.problem, field);
    grids[counts.emplace_back(grid.count())] = grid;
  }
  study.cells.clear();
  study.cells_y.clear();
  for (const std::size_t count : checked_meshes(counts, field)) {
    const Grid& grid = grids[count];
    // An error that one axis leaves would stay, and pass for a wrong limit.
    if (!study.cells_y.empty() &&
        (grid.columns <= study.cells.back() || grid.rows <= study.cells_y.back()))
      throw InputError(fmt::format("{}: {} must be finer than {}x{} in both x and y", field,
                                   grid.text(), study.cells.back(), study.cells_y.back()));
    study.cells.push_back(grid.columns);
    if (grid.rows > 0) study.cells_y.push_back(grid.rows);
  }
}

std::string detail::meshes_text(const Study& study) {
  std::vector<std::string> texts;
  std::ranges::transform(grids_of(study), std::back_inserter(texts), &Grid::text);
  return join(texts, ",");
}

double checked_tolerance(double tolerance, std::string_view field) {
  if (tolerance >= 1e-10 && tolerance <= 0.1) return tolerance;
  throw InputError(fmt::format("{}: {} must lie from 1e-10 to 0.1", field, tolerance));
}

double detail::checked_order(double order, std::string_view field) {
  if (order >= 0.5 && order <= 10) return order;
  throw InputError(fmt::format("{}: {} must lie from 0.5 to 10", field, order));
}

std::vector<StudyResult> run_studies(std::span<const Study> studies, const Progress& progress) {
  std::vector<std::vector<Run>> runs(studies.size());
  std::vector<Run*> queue;
  double total = 0;
  for (std::size_t k = 0; k < studies.size(); ++k) {
    for (const Grid& grid : detail::grids_of(studies[k])) runs[k].push_back({k, grid});
    for (Run& run : runs[k]) {
      queue.push_back(&run);
      total += run.cost();
    }
  }
  std::ranges::stable_sort(queue, std::greater{}, &Run::cost);

  std::mutex mutex;
  double done = 0;
  for_each_in_parallel(queue.size(), [&](std::size_t index) {
    Run& run = *queue[index];
    execute(run, studies[run.study]);
    const std::lock_guard lock(mutex);
    done += run.cost();
    if (progress) progress(done / total);
  });

  std::vector<StudyResult> results(studies.size());
  for_each_in_parallel(studies.size(),
                       [&](std::size_t k) { results[k] = conclude(studies[k], runs[k]); });
  return results;
}

StudyResult run_study(const Study& study) { return std::move(run_studies({&study, 1}).front()); }

StudyResult detail::refine(Study& study, std::size_t max_cells, bool retests_wrong_limit) {
  std::vector<Run> runs;
  const auto run = [&](std::size_t cells) {
    if (!runs.empty() && runs.back().instability) return;
    execute(runs.emplace_back(Run{.grid = {cells, study.problem.normal ? cells : 0}}), study);
    if (runs.back().failure) throw SolverFailure(*runs.back().failure);
  };
  StudyResult result;
  bool is_retested = false;
  refine_until(study.cells, max_cells, run, [&] {
    std::vector<Run> copies = runs;
    result = conclude(study, copies);
    is_retested |= retests_wrong_limit && result.assessment.verdict == Verdict::wrong_limit;
    return result.assessment.verdict != Verdict::inconclusive && !is_retested;
  });
  return result;
}

std::string reproduce_command(const Study& study) {
  std::vector<std::string> words{"stepwell", "converge"};
  std::ranges::copy(case_flags(study.problem), std::back_inserter(words));
  std::ranges::copy(study.solver.flags, std::back_inserter(words));
  words.insert(words.end(), {"--cells", detail::meshes_text(study)});
  if (study.tolerance != kDefaultTolerance) {
    words.insert(words.end(), {"--tolerance", fmt::format("{}", study.tolerance)});
  }
  return shell_command(words);
}

}  // namespace stepwell

// Step 1: numbers that follow from the fields and the exact solution, with no judgement of them.

#include <algorithm>
#include <cmath>

#include "stepwell/verification/measures/spike.hpp"
#include "stepwell/verification/verdict/accuracy.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

State<double> scale_of(const std::vector<Water>& exact, double gravity) {
  State<double> scale;
  for (const auto& [h, mx, my] : exact) {
    const double m = std::sqrt(mx * mx + my * my);
    scale = {std::max(scale.h, h), std::max(scale.m, discharge_size({h, m}, gravity))};
  }
  return scale;
}

std::vector<bool> judged_cells(const Problem& problem, const Cells& cells) {
  std::vector<bool> is_judged(cells.count(), true);
  for (std::size_t j = 0; problem.is_judged && j < cells.count(); ++j)
    is_judged[j] = problem.is_judged(cells.centre(j));
  return is_judged;
}

void measure_judged_part(const Problem& problem, const Cells& cells,
                         const std::vector<Water>& exact, const std::vector<bool>& is_judged,
                         Measurements& measured) {
  // Of the part that is not judged, and of that which is.
  std::array<double, 2> area{};
  std::array<double, 2> motion{};
  for (std::size_t j = 0; j < cells.count(); ++j) {
    area[is_judged[j] ? 1 : 0] += cells.size[j];
    motion[is_judged[j] ? 1 : 0] +=
        cells.size[j] * std::abs(exact[j].h - problem.initial(cells.centre(j)).h);
  }
  measured.judged_share = area[1] / (area[0] + area[1]);
  measured.judged_motion =
      motion[0] > 0 ? motion[1] / (motion[0] + motion[1]) : measured.judged_share;
}

/// How far m, less the rain that it has gathered, differs from place to place, in the limit.
/// Medians leave out the cells in a jump.
double discharge_spread(const Extent& channel, double rain, Ladder ladder) {
  std::vector<std::vector<MeshSample>> medians(kStretches);
  for (const Profile* profile : ladder.last(2)) {
    std::vector<std::vector<double>> stretches(kStretches);
    for (std::size_t j = 0; j < profile->cells(); ++j) {
      const double place = std::max(0.0, profile->x[j] - channel.from) / channel.length();
      stretches[std::min(static_cast<std::size_t>(place * kStretches), kStretches - 1)].push_back(
          profile->states[j].m - rain * (profile->x[j] - channel.from));
    }
    for (std::size_t k = 0; k < kStretches; ++k) {
      if (stretches[k].empty()) return 0;
      const auto middle = stretches[k].begin() + std::ssize(stretches[k]) / 2;
      std::ranges::nth_element(stretches[k], middle);
      medians[k].push_back({static_cast<double>(profile->cells()), *middle});
    }
  }
  // Only what both the finest mesh and Richardson's combination show.
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const std::vector<MeshSample>& samples : medians) {
    const double limit = without_first_order(samples).back().value;
    low = std::min(low, std::max(limit, samples.back().value));
    high = std::max(high, std::min(limit, samples.back().value));
  }
  return high - low;
}

Sheet sheet_of(const Problem& problem, const Cells& cells, const std::vector<Water>& exact,
               const Errors& errors) {
  const double size = problem.domain.size();
  Sheet sheet{.cells = cells.count(), .error = errors.h.l1 / size};
  for (std::size_t j = 0; j < cells.count(); ++j) {
    const Extent run = cells.box(j).x;
    const double y = cells.centre(j).y;
    sheet.drop +=
        std::abs(problem.bed({run.to, y}) - problem.bed({run.from, y})) * cells.size[j] / size;
    sheet.depth += exact[j].h * cells.size[j] / size;
  }
  return sheet;
}

Spike steady_spike(const Comparison& compared, Ladder ladder, double step, double scale) {
  const auto is_fast = [&](double x) {
    const State<double> state = compared.exact.mean(x, x);
    return state.m * state.m >
           kCriticalFroude2 * compared.problem.physics.gravity * std::pow(state.h, 3);
  };
  const bool holds_jump = is_fast(std::nextafter(step, -HUGE_VAL)) != is_fast(step);
  return {step, measure_peak(ladder, step, compared.exact.mean(step, step).m, holds_jump), scale};
}

Spike riemann_spike(const Comparison& compared, Ladder ladder, const StepEvidence& step) {
  const oracle::Solution<double>& waves = *compared.exact.waves;
  const auto& [left, right] = step.sides;
  const bool holds_jump = waves.configuration == oracle::Configuration::standing_jump ||
                          waves.configuration == oracle::Configuration::standing_jump_choked;
  const double clearance = kLayerCells * width_at_step(*ladder.rbegin()[1], left.step_at);
  return {left.step_at, measure_peak(ladder, left.step_at, waves.step_left.m, holds_jump),
          std::max(left.flux_size.h, right.flux_size.h),
          std::min(left.nearest_shock, right.nearest_shock) > clearance};
}

void measure_line(const Comparison& compared, Measurements& measured) {
  const Problem& problem = compared.problem;
  std::vector<Profile> profiles;
  for (const Field* field : compared.ladder) {
    Profile& profile = profiles.emplace_back(profile_of(*field));
    if (profile.has_discharge) continue;
    // With the exact m, only the depths can be at fault.
    const std::vector<Water> exact = exact_values(compared.exact, field->cells, field->sampling);
    for (std::size_t j = 0; j < profile.cells(); ++j) profile.states[j].m = exact[j].mx;
  }
  std::vector<const Profile*> ladder;
  ladder.reserve(profiles.size());
  for (const Profile& profile : profiles) ladder.push_back(&profile);
  if (compared.exact.waves) {
    measured.step = measure_step(compared.posed, *compared.exact.waves, ladder, compared.tolerance);
    measured.scale = measured.step->sides[0].state_size;
    const auto has_along = [](const Field* field) { return field->has(Component::hv); };
    if (compared.exact.carried && std::ranges::all_of(compared.ladder, has_along)) {
      measured.step->along =
          measure_along(measured.step->sides, *compared.exact.carried, compared.ladder);
    }
  }
  if (ladder.size() < 3 || !ladder.back()->has_discharge) return;
  measured.expansion = expansion_shock(compared, measured.scale.h, ladder);
  if (measured.step) measured.spikes = {riemann_spike(compared, ladder, *measured.step)};
  if (!problem.is_steady) return;
  for (const double step : problem.steps)
    measured.spikes.push_back(steady_spike(compared, ladder, step, measured.scale.m));
  if (!problem.is_lake)
    measured.discharge_spread = discharge_spread(problem.domain.x, problem.physics.rain, ladder);
}

}  // namespace

Measurements measure(const Comparison& compared) {
  const Problem& problem = compared.problem;
  const auto trend =
      std::span(compared.ladder).last(std::min(compared.ladder.size(), kTrendMeshes));
  Measurements measured;
  std::map<Component, WindowErrors> windows;
  for (const Field* field : compared.fields) {
    std::vector<Water> exact = exact_values(compared.exact, field->cells, field->sampling);
    if (field == &compared.finest()) measured.scale = scale_of(exact, problem.physics.gravity);
    const std::vector<bool> is_judged = judged_cells(problem, field->cells);
    if (field == &compared.finest() && problem.is_judged)
      measure_judged_part(problem, field->cells, exact, is_judged, measured);
    measured.rows.push_back({field->cells.count(), errors_of(*field, exact, is_judged)});
    if (problem.is_steady && !problem.is_lake && problem.steps.empty() && !problem.piece)
      measured.sheets.push_back(
          sheet_of(problem, field->cells, exact, measured.rows.back().errors));
    if (std::ranges::count(trend, field) == 0) continue;
    for (auto& [component, sums] :
         sum_windows(problem, compared.exact, *field, std::move(exact), is_judged)) {
      WindowErrors& errors = windows[component];
      errors.component = component;
      errors.rounding = (*field)[component].rounding;
      errors.is_across =
          !problem.domain.y && component > Component::mx && component != Component::hv;
      errors.per_axis.push_back(field->cells.per_axis());
      errors.meshes.push_back(std::move(sums));
    }
  }
  if (!problem.domain.y) measure_line(compared, measured);
  if (measured.scale.h == 0) throw InputError("cells: the finest mesh has no row in the water");
  for (auto& [component, errors] : windows) {
    errors.scale = is_depth(component) ? measured.scale.h : measured.scale.m;
    if (component == Component::hv && measured.step->along)
      errors.scale += measured.step->sides[0].state_size.h * measured.step->along->front().shear;
    if (errors.meshes.size() == trend.size()) measured.windows.push_back(std::move(errors));
  }
  measured.mean_errors = mean_errors(compared, measured);
  return measured;
}

}  // namespace stepwell::detail

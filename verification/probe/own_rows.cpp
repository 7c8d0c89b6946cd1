#include "stepwell/verification/probe/own_rows.hpp"

#include <algorithm>
#include <cmath>

namespace stepwell::probe {
namespace {

/// Whether each row is the centre of its width, with the data's jumps on faces between them.
bool has_own_cells(const Problem& problem, const Profile& profile) {
  const double slack = 1e-9 * problem.domain.x.length();
  double edge = problem.domain.x.from;
  for (std::size_t j = 0; j < profile.cells(); edge += profile.width[j++]) {
    const auto is_inside = [&](double x) {
      return std::abs(x - profile.x[j]) < profile.width[j] / 2 - slack;
    };
    if (std::abs(edge + profile.width[j] / 2 - profile.x[j]) > slack ||
        std::ranges::any_of(problem.jumps, is_inside))
      return false;
  }
  return true;
}

}  // namespace

bool has_given_cells(const Instance& instance, const Profile& profile) {
  const Mesh<double> mesh = make_setup(instance.problem, instance.cells).mesh;
  if (profile.cells() != instance.cells) return false;
  for (std::size_t j = 0; j < instance.cells; ++j) {
    if (std::abs(profile.x[j] - mesh.centre(j)) > 1e-6 * mesh.width(j)) return false;
  }
  return true;
}

/// A value may belong half a row away, at the start or now. The midpoint rule errs by a 24th of the
/// second difference, which is doubled as it is only estimated.
RowError row_error(const Instance& instance, const Profile& profile, Part part) {
  if (has_given_cells(instance, profile)) return {};
  const Problem problem = pose(instance.problem);
  RowError error;
  double last_rise = 0;
  for (std::size_t j = 1; j < profile.cells(); ++j) {
    const double width = std::max(profile.width[j - 1], profile.width[j]);
    const double rise = profile.states[j].*part - profile.states[j - 1].*part;
    const double first_rise = problem.initial(profile.x[j]).along_x().*part -
                              problem.initial(profile.x[j - 1]).along_x().*part;
    error.placement += width * (std::abs(rise) + std::abs(first_rise)) / 2;
    error.curvature += width * std::abs(rise - std::exchange(last_rise, rise)) / 12;
  }
  if (has_own_cells(problem, profile)) error.placement = 0;
  if (profile.sampling == Sampling::averages) error.curvature = 0;
  return error;
}

std::pair<double, double> depth_change(const Problem& problem, const Setup<double>& start,
                                       const Profile& profile, std::size_t j, std::size_t cell) {
  const double x = profile.x[j];
  const double given = start.initial[cell].h;
  const double west = start.initial[cell - (cell > 0 ? 1 : 0)].h;
  const double east = start.initial[std::min(cell + 1, start.initial.size() - 1)].h;
  const double offset = (x - start.mesh.centre(cell)) / start.mesh.width(cell);
  const double beside = offset < 0 ? west : east;
  std::vector depths{given, std::lerp(given, beside, std::abs(offset)), problem.initial(x).h};
  if (std::abs(offset) > 0.499) depths.push_back(beside);  // a row on a face may be of either cell
  const auto wet = static_cast<std::size_t>(
      std::ranges::max_element(start.initial, {}, &State<double>::h) - start.initial.begin());
  const double level = start.initial[wet].h + start.bed.elevation[wet];
  if (!profile.bed.empty()) depths.push_back(std::max(level - profile.bed[j], 0.0));
  double change = HUGE_VAL;
  for (const double h : depths) change = std::min(change, std::abs(profile.states[j].h - h));
  return {change, std::max(std::abs(west - given), std::abs(east - given))};
}

void require_same_rows(const Profile& one, const Profile& other) {
  // Positions may be printed with few digits.
  const double slack = std::ranges::min(one.width) / 100;
  const auto is_same = [&](double x, double y) { return std::abs(x - y) <= slack; };
  if (std::ranges::equal(one.x, other.x, is_same)) return;
  throw Unmeasurable{
      {Grade::inconclusive, {}, {}, "its two runs have their rows at different places"}};
}

}  // namespace stepwell::probe

#include "stepwell/verification/probe/own_rows.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/verification/probe/draws.hpp"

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

bool has_given_cells(const Instance& instance, const Profile& profile) {
  const Mesh<double> mesh = make_setup(instance.problem, instance.cells).mesh;
  if (profile.cells() != instance.cells) return false;
  for (std::size_t j = 0; j < instance.cells; ++j) {
    if (std::abs(profile.x[j] - mesh.centre(j)) > 1e-6 * mesh.width(j)) return false;
  }
  return true;
}

}  // namespace

/// A value may belong half a row away, at the start or now. The midpoint rule errs by a 24th of the
/// second difference, which is doubled as it is only estimated.
RowError row_error(const Instance& instance, const Profile& profile, Member part) {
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

/// With every other sign turned, such means cancel to the two ends, which are at rest. The depths
/// show how far chance would cancel.
bool prints_face_means(Runner& runner) {
  constexpr double kBeyondChance = 100;
  const Profile profile = runner.run({riemann({1}, {0.1}, 0.2), 40}, false);
  double of_m = 0;
  double of_h = (profile.states.back().h - profile.states.front().h) / 2;
  for (std::size_t j = 0; j < profile.cells(); ++j) {
    of_m += (j % 2 == 0 ? 1 : -1) * profile.states[j].m;
    of_h += (j % 2 == 0 ? 1 : -1) * profile.states[j].h;
  }
  const double rounding = runner.noise() / 10 + 4 * profile.rounding.m;
  return std::abs(of_m) <= rounding && std::abs(of_h) > kBeyondChance * rounding;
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

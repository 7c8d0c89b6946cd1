#include "plane_laws.hpp"

#include <algorithm>
#include <cmath>

namespace stepwell::oracle::testing {
namespace {

/// The fluxes along x and y and, for t, the conserved quantities.
template <class Real>
std::array<Real, 3> plane_flux(const std::array<Real, 4>& state, const Real& gravity,
                               std::size_t axis) {
  const auto& [h, mx, my, b] = state;
  if (axis == 2) return {h, mx, my};
  if (h == 0) return {};
  const Real& along = state[1 + axis];
  std::array<Real, 3> flux{along, along * mx / h, along * my / h};
  flux[1 + axis] += gravity * h * h / 2;
  return flux;
}

/// To 80 decimal places.
mpq_class root_of(const mpq_class& x, unsigned long degree) {
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, 80 * degree);
  mpz_class root(x * scale);
  mpz_root(root.get_mpz_t(), root.get_mpz_t(), degree);
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, 80);
  return mpq_class(root) / scale;
}

std::array<mpq_class, 3> sources(const std::array<mpq_class, 4>& state, const mpq_class& gravity,
                                 std::map<std::string, mpq_class> forcing) {
  const auto& [h, mx, my, b] = state;
  if (h == 0) return {forcing["rain"], 0, 0};
  const mpq_class drag = root_of(mx * mx + my * my, 2) / (h * h);
  mpq_class k = forcing["linear_drag"] + forcing["darcy"] * drag / 8 +
                gravity * forcing["manning"] * forcing["manning"] * drag / root_of(h, 3);
  if (forcing["chezy"] != 0) k += gravity * drag / (forcing["chezy"] * forcing["chezy"]);
  return {forcing["rain"], forcing["coriolis"] * my - k * mx, -forcing["coriolis"] * mx - k * my};
}

struct Bracket {
  double x;
  std::array<double, 4> before;
  std::array<double, 4> after;
};

double gap_between(const std::array<double, 4>& a, const std::array<double, 4>& b) {
  double sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += std::abs(a[k] - b[k]);
  return sum;
}

/// Closes in on the steepest place between two values of x.
Bracket steepest(const PlaneClaim<double>& claim, double from, double to, double y, double t) {
  Bracket bracket{from, claim({from, y, t}), claim({to, y, t})};
  for (int halving = 0; halving < 50; ++halving) {
    const double x = (bracket.x + to) / 2;
    const std::array<double, 4> middle = claim({x, y, t});
    if (gap_between(bracket.before, middle) > gap_between(middle, bracket.after)) {
      to = x;
      bracket.after = middle;
    } else {
      bracket = {x, middle, bracket.after};
    }
  }
  return bracket;
}

double jump_residual(const Bracket& jump, double gravity, const std::array<double, 3>& normal) {
  std::array<double, 3> imbalance{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t k = 0; k < 3; ++k) {
      imbalance[k] += normal[axis] * (plane_flux(jump.after, gravity, axis)[k] -
                                      plane_flux(jump.before, gravity, axis)[k]);
    }
  }
  const double mass = std::abs(imbalance[0]);
  if (std::abs(jump.after[3] - jump.before[3]) < 1e-9)
    return std::max({mass, std::abs(imbalance[1]), std::abs(imbalance[2])});
  // A step stands still, and pushes only along its normal.
  const double along_step = std::abs(imbalance[1] * normal[1] - imbalance[2] * normal[0]);
  const auto is_still = [](const auto& state) { return state[1] == 0 && state[2] == 0; };
  const auto [low, high] = std::minmax(jump.before, jump.after,
                                       [](const auto& a, const auto& b) { return a[3] < b[3]; });
  const double tilt = is_still(low) && is_still(high)
                          ? std::abs(std::max(low[0] + low[3] - high[3], 0.0) - high[0])
                          : 0;
  return std::max({mass, along_step, std::abs(normal[2]), tilt});
}

}  // namespace

double smooth_residual(const PlaneClaim<mpq_class>& claim, const mpq_class& gravity,
                       const std::map<std::string, mpq_class>& forcing,
                       const std::array<mpq_class, 3>& event) {
  const mpq_class step("1/100000000000000000000");
  const std::array<mpq_class, 4> here = claim(event);
  const mpq_class& depth = here[0];
  std::array<mpq_class, 3> residual = sources(here, gravity, forcing);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const int side : {-1, 1}) {
      std::array<mpq_class, 3> beside = event;
      beside[axis] += side * step;
      const std::array<mpq_class, 4> state = claim(beside);
      std::array<mpq_class, 3> flux = plane_flux(state, gravity, axis);
      if (axis < 2) flux[1 + axis] += gravity * depth * state[3];
      for (std::size_t k = 0; k < 3; ++k) residual[k] -= side * flux[k] / (2 * step);
    }
  }
  double greatest = 0;
  for (const mpq_class& one : residual) greatest = std::max(greatest, std::abs(one.get_d()));
  return greatest;
}

Jumps jumps_along_x(const PlaneClaim<double>& claim, double gravity,
                    const std::array<double, 3>& event, double to) {
  constexpr int kStretches = 2000;
  constexpr double kShift = 1e-4;
  const auto [from, y, t] = event;
  const double length = (to - from) / kStretches;
  Jumps jumps;
  for (int k = 0; k < kStretches; ++k) {
    const Bracket jump = steepest(claim, from + k * length, from + (k + 1) * length, y, t);
    if (gap_between(jump.before, jump.after) < 1e-6) continue;
    const auto slope = [&, row = y, now = t](double dy, double dt) {
      return (steepest(claim, jump.x - length, jump.x + length, row + dy, now + dt).x - jump.x) /
             kShift;
    };
    ++jumps.count;
    jumps.residual = std::max(
        jumps.residual, jump_residual(jump, gravity, {1, -slope(kShift, 0), -slope(0, kShift)}));
  }
  return jumps;
}

}  // namespace stepwell::oracle::testing

#include "stepwell/verification/exact/laws/conditioning.hpp"

#include <fmt/core.h>

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "stepwell/oracle/detail/digits.hpp"
#include "stepwell/oracle/detail/enclose.hpp"
#include "stepwell/verification/exact/laws/spectrum.hpp"

namespace stepwell::checker {
namespace {

using oracle::detail::Interval;
using oracle::detail::Sign;
using Enclosure = oracle::RiemannProblem<Interval>;
using Solution = oracle::Solution<Interval>;

// One-sided differences over a relative change of 2^-100 are derivatives to some 30 digits.
constexpr long perturbation_exponent = -100;
// A change above the perturbation's cube root is no derivative: a fold gives its square root, a
// jump O(1).
constexpr double unbounded = 1e20;
constexpr int data_count = 5;

double estimate(const Interval& x) { return mpfr_get_d(midpoint(x).low(), MPFR_RNDN); }

bool is_wet(const State<Interval>& state) { return sign_of(state.h) == Sign::positive; }

/// h (|u| + c)
Interval discharge_scale(const State<Interval>& state, const Interval& g) {
  return abs(state.m) + state.h * sqrt(g * state.h);
}

Enclosure perturbed(Enclosure problem, int datum) {
  const Interval perturbation = Interval::power_of_two(perturbation_exponent);
  State<Interval>& side = datum < 2 ? problem.left : problem.right;
  if (datum == data_count - 1) {
    problem.bed_right = problem.bed_right * (perturbation + 1);
  } else if (datum % 2 == 0) {
    side = {side.h * (perturbation + 1), side.m * (perturbation + 1)};
  } else {
    side.m = side.m + perturbation * discharge_scale(side, problem.gravity);
  }
  return problem;
}

/// The solutions, with traces narrow enough for differences to be taken.
std::vector<Solution> solve_narrowly(const Enclosure& problem) {
  std::vector<Solution> solutions = oracle::detail::enclose_solutions(problem);
  for (const Solution& solution : solutions) {
    oracle::detail::require_narrow(solution.step_left.h, -2 * perturbation_exponent);
    oracle::detail::require_narrow(solution.step_right.h, -2 * perturbation_exponent);
  }
  return solutions;
}

/// The relative change of (h⁻, h⁺, m) per perturbation.
Eigen::Vector3d change(const Solution& from, const Solution& to) {
  Eigen::Vector3d result = Eigen::Vector3d::Zero();
  const std::array before{from.step_left, from.step_right};
  const std::array after{to.step_left, to.step_right};
  for (std::size_t side = 0; side < before.size(); ++side) {
    if (!is_wet(before[side])) continue;
    result(static_cast<Eigen::Index>(side)) = estimate(after[side].h / before[side].h - 1);
    const double flow =
        estimate((after[side].m - before[side].m) / discharge_scale(before[side], from.gravity));
    if (std::abs(flow) > std::abs(result(2))) result(2) = flow;
  }
  return result * std::ldexp(1.0, -perturbation_exponent);
}

double condition_number(const Solution& solution,
                        const std::array<std::vector<Solution>, data_count>& neighbours) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Eigen::Matrix3d gram = Eigen::Matrix3d::Zero();
  for (const std::vector<Solution>& candidates : neighbours) {
    Eigen::Vector3d least = Eigen::Vector3d::Constant(infinity);
    for (const Solution& candidate : candidates) {
      const Eigen::Vector3d column = change(solution, candidate);
      if (column.norm() < least.norm()) least = column;
    }
    if (least.norm() > unbounded) return infinity;
    gram += least * least.transpose();
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  return std::sqrt(solver.computeDirect(gram, Eigen::EigenvaluesOnly).eigenvalues().maxCoeff());
}

std::optional<double> resonance_gap(const Solution& solution) {
  if (solution.configuration == oracle::Configuration::flat) return std::nullopt;
  if (solution.flags.resonant) return 0;
  std::optional<double> gap;
  for (const State<Interval>* trace : {&solution.step_left, &solution.step_right}) {
    if (!is_wet(*trace)) continue;
    const double u = estimate(trace->m / discharge_scale(*trace, solution.gravity));
    const double c = std::max(1 - std::abs(u), std::numeric_limits<double>::epsilon());
    for (const double speed : spectrum(u, c).speed) {
      gap = std::min(gap.value_or(std::abs(speed) / c), std::abs(speed) / c);
    }
  }
  return gap;
}

}  // namespace

std::vector<std::string> Conditioning::warnings() const {
  constexpr double near_resonance = 0.05;
  constexpr double ill_conditioned = 1000;
  std::vector<std::string> result;
  if (resonance_gap && *resonance_gap < near_resonance) {
    result.push_back(fmt::format(
        "{}; schemes may converge slowly here, or to another state",
        *resonance_gap == 0
            ? "at resonance: the flow is critical at the step"
            : fmt::format("near resonance: |Fr| at the step is {:.2g} from 1", *resonance_gap)));
  }
  if (std::isinf(condition_number)) {
    result.emplace_back("ill-conditioned: the least change in the data can alter the traces");
  } else if (condition_number > ill_conditioned) {
    result.push_back(fmt::format("ill-conditioned: a relative change in the data grows {:.2g}-fold",
                                 condition_number));
  }
  return result;
}

std::vector<Conditioning> conditioning(const oracle::ExactProblem& problem) {
  oracle::validate(problem);
  constexpr int digits = 60;  // the perturbation's 30, and as many for the quotient
  return oracle::detail::with_rising_effort(oracle::detail::efforts_for(problem, digits), [&] {
    const Enclosure enclosed = oracle::detail::enclose(problem);
    std::array<std::vector<Solution>, data_count> neighbours;
    for (int datum = 0; datum < data_count; ++datum) {
      neighbours.at(static_cast<std::size_t>(datum)) = solve_narrowly(perturbed(enclosed, datum));
    }
    std::vector<Conditioning> result;
    for (const Solution& solution : solve_narrowly(enclosed)) {
      result.push_back({condition_number(solution, neighbours), resonance_gap(solution)});
    }
    return result;
  });
}

}  // namespace stepwell::checker

#include "stepwell/verification/prediction/prediction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/prediction/layer.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell {
namespace {

using Solution = oracle::Solution<double>;

constexpr std::size_t kFirstLayerCells = 16;
constexpr std::size_t kMostLayerCells = 4096;
/// Cutting the layer off moves the limit by about what is left of it at its ends.
constexpr double kLayerTail = 1e-11;
/// A wave this weak, relative to the depth, is what rounding leaves of one that is absent.
constexpr double kNoWave = 1e-8;

class OutOfReach : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

Regime regime_of(const State<double>& trace, int outward, double gravity) {
  const double froude = outward * trace.m / (trace.h * std::sqrt(gravity * trace.h));
  if (std::abs(froude) < 1) return Regime::subcritical;
  return froude > 0 ? Regime::outflow : Regime::inflow;
}

std::array<Regime, 2> regimes_of(const State<double>& left, const State<double>& right,
                                 double gravity) {
  return {regime_of(left, -1, gravity), regime_of(right, 1, gravity)};
}

std::array<Regime, 2> regimes_in_reach(const std::vector<Solution>& solutions) {
  const Solution& exact = solutions.front();
  if (solutions.size() > 1) {
    throw OutOfReach(
        "the problem has several exact solutions, and only a run shows which one a scheme nears");
  }
  if (exact.step_left.h == 0 || exact.step_right.h == 0) {
    throw OutOfReach("the exact solution is dry beside the step");
  }
  const auto regimes = regimes_of(exact.step_left, exact.step_right, exact.gravity);
  if (exact.flags.resonant ||
      (regimes[0] == Regime::subcritical) != (regimes[1] == Regime::subcritical)) {
    throw OutOfReach(
        fmt::format("the exact solution ({}) is critical or transcritical at the step, where "
                    "there is no plateau to join",
                    oracle::name(exact.configuration)));
  }
  return regimes;
}

/// Lengthens the layer until it has died away at both ends.
Layer steady_layer(const LayerEquations& equations, const Solution& exact) {
  Layer layer{exact.step_left, exact.step_right};
  for (std::size_t cells = kFirstLayerCells; cells <= kMostLayerCells; cells *= 2) {
    const std::size_t added = cells - layer.size() / 2;
    layer.insert(layer.begin(), added, State(layer.front()));
    layer.insert(layer.end(), added, State(layer.back()));
    std::optional<Layer> root = equations.solve(layer);
    if (!root) throw OutOfReach("Newton's method finds no steady layer near the exact solution");
    layer = std::move(*root);
    const std::size_t inside = cells / 4;
    if (std::abs(layer[inside].h / layer.front().h - 1) < kLayerTail &&
        std::abs(layer[layer.size() - 1 - inside].h / layer.back().h - 1) < kLayerTail) {
      return layer;
    }
  }
  throw OutOfReach("the layer does not die away: the flow is too near critical");
}

/// The flat-bed fan between a far state and its plateau. It must lie on its own side of the step.
Solution outer_fan(const State<double>& left, const State<double>& right, int outward,
                   double gravity) {
  Solution fan = oracle::solve(oracle::RiemannProblem<double>{
                                   .left = left, .right = right, .gravity = gravity, .gamma = {}})
                     .at(0);
  for (const oracle::Wave<double>& wave : fan.waves) {
    if (std::abs(wave.right.h - wave.left.h) > kNoWave * wave.left.h &&
        (outward * wave.slowest < 0 || outward * wave.fastest < 0)) {
      throw OutOfReach(
          "the steady layer would send a wave back across the step, so the scheme's "
          "wave pattern is not the exact one");
    }
  }
  return fan;
}

/// Between the waves of the two solutions the difference is a polynomial, but for its sign.
State<double> l1_distance(const Case& posed, const Solution& exact, const Solution& left,
                          const Solution& right) {
  const double time = posed.time.value();
  const double slowest = (posed.x_min.value() - posed.step_at.value()) / time;
  const double fastest = (posed.x_max.value() - posed.step_at.value()) / time;
  std::vector<double> breaks{slowest, 0, fastest};
  for (const Solution* solution : {&exact, &left, &right}) {
    for (const oracle::Wave<double>& wave : solution->waves) {
      for (const double edge : {wave.slowest, wave.fastest})
        breaks.push_back(std::clamp(edge, slowest, fastest));
    }
  }
  std::ranges::sort(breaks);
  State<double> distance;
  for (const auto part : {&State<double>::h, &State<double>::m}) {
    const auto gap = [&](double speed) {
      return std::abs((speed < 0 ? left : right).sample(speed).*part - exact.sample(speed).*part);
    };
    for (std::size_t k = 1; k < breaks.size(); ++k) {
      distance.*part += time * boost::math::quadrature::gauss_kronrod<double, 15>::integrate(
                                   gap, breaks[k - 1], breaks[k], 10);
    }
  }
  return distance;
}

/// Δt/Δx once the run has settled: the fastest state anywhere sets it.
double step_ratio(const Layer& layer, const Solution& left, const Solution& right,
                  const Parameters<double>& parameters, double cfl) {
  Layer states = layer;
  for (const Solution* fan : {&left, &right}) {
    for (const oracle::Wave<double>& wave : fan->waves)
      states.insert(states.end(), {wave.left, wave.right});
  }
  double fastest = 0;
  for (const State<double>& state : states)
    fastest = std::max(fastest, make_cell(state, parameters).speed);
  return cfl / fastest;
}

/// A central flux also holds steady jumps through critical flow, one for each discharge, and a run
/// that meets such flow on its way can stop on one. The flat-bed solution shows if it meets any.
std::string rival_warning(oracle::RiemannProblem<double> riemann, const SchemeTraits& traits) {
  if (traits.step_viscosity != StepViscosity::none) return "";
  riemann.bed_right = riemann.bed_left;
  const State<double> flat = oracle::solve(riemann).at(0).step_left;
  const auto is_fast = [&](const State<double>& state) {
    constexpr double kNearCritical = 0.9;
    return std::abs(state.m) >= kNearCritical * state.h * std::sqrt(riemann.gravity * state.h);
  };
  if (!is_fast(riemann.left) && !is_fast(riemann.right) && !is_fast(flat)) return "";
  return "the start of the run is near or above critical flow, where a scheme with no mass "
         "viscosity "
         "can stop on another steady state";
}

PredictedLimit find_limit(const Case& posed, const std::vector<Solution>& solutions,
                          const Scheme<double>& scheme, const SchemeOptions& options) {
  const oracle::RiemannProblem<double> riemann = oracle::to_double(posed.problem);
  const double gravity = riemann.gravity;
  const LayerEquations equations{scheme, riemann, scheme_parameters(posed, options),
                                 regimes_in_reach(solutions)};
  const Layer layer = steady_layer(equations, solutions.front());
  if (regimes_of(layer.front(), layer.back(), gravity) != equations.regimes) {
    throw OutOfReach(
        "the scheme's limit passes through critical flow, where the exact solution does not");
  }
  const Solution left = outer_fan(riemann.left, layer.front(), -1, gravity);
  const Solution right = outer_fan(layer.back(), riemann.right, 1, gravity);
  const double amplification = equations.amplification(
      layer, step_ratio(layer, left, right, equations.parameters, options.cfl));
  if (!(amplification < 1)) {
    throw OutOfReach(
        fmt::format("the steady layer is unstable (a time step multiplies a disturbance by "
                    "{:.4g}), so the scheme will not settle on it",
                    amplification));
  }
  const State<double>& cell_left = layer[layer.size() / 2 - 1];
  const State<double>& cell_right = layer[layer.size() / 2];
  return {layer.front(),
          layer.back(),
          cell_left,
          cell_right,
          (cell_left.m + cell_right.m) / 2 - layer.front().m,
          l1_distance(posed, solutions.front(), left, right),
          rival_warning(riemann, scheme.traits()),
          amplification};
}

}  // namespace

Prediction predict(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options) {
  detail::require_step_problem(posed, "predict");
  if (options.order != 1) throw InputError("order: predict knows only the first-order schemes");
  const std::vector<Solution> solutions = exact_solutions(posed);
  try {
    return {find_limit(posed, solutions, scheme, options), "", solutions.front()};
  } catch (const OutOfReach& reach) {
    return {std::nullopt, reach.what(), solutions.front()};
  }
}

}  // namespace stepwell

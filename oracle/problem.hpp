#pragma once

#include <cmath>
#include <optional>
#include <type_traits>

#include "stepwell/lib/state.hpp"
#include "stepwell/oracle/decimal.hpp"

namespace stepwell::oracle {

/// Write RiemannProblem. The class keeps its released name, because clang 16 deduces no template
/// argument through an alias, and `Problem p = to_double(exact)` must compile.
template <class Real>
struct Problem {
  State<Real> left;
  State<Real> right;
  Real bed_left{};
  Real bed_right{};
  Real gravity{};
  Closure closure = Closure::grh;
  std::optional<Real> gamma;  ///< empty means sgn [b]
};

/// A Riemann problem over a step, in a working number type.
template <class Real>
using RiemannProblem = Problem<Real>;

/// How a side's motion was given.
enum class Motion { velocity, discharge, froude };

/// One side of a problem, exactly as the user wrote it.
struct ExactSide {
  Decimal h;
  Motion motion = Motion::velocity;
  Decimal flow;  ///< u, m or Fr, as `motion` says
  Decimal b;
};

/// A Riemann problem over a step, exactly as the user wrote it.
struct ExactProblem {
  ExactSide left;
  ExactSide right;
  Decimal gravity = Decimal::parse("9.81");
  Closure closure = Closure::grh;
  std::optional<Decimal> gamma;  ///< empty means sgn [b]
};

/// Throws InputError, naming the field, unless depths are >= 0, a dry side carries no discharge,
/// g > 0 and γ lies in [-1, 1].
void validate(const ExactProblem& problem);

/// The problem in the number type that `number` makes of a Decimal.
template <class Function, class Real = std::invoke_result_t<Function, const Decimal&>>
RiemannProblem<Real> to_numbers(const ExactProblem& problem, Function number) {
  using std::sqrt;
  const Real gravity = number(problem.gravity);
  const auto state = [&](const ExactSide& side) -> State<Real> {
    if (side.h.value() == 0) return {};
    const Real h = number(side.h);
    const Real flow = number(side.flow);
    if (side.motion == Motion::discharge) return {h, flow};
    return {h, h * (side.motion == Motion::froude ? flow * sqrt(gravity * h) : flow)};
  };
  RiemannProblem<Real> result{state(problem.left),
                              state(problem.right),
                              number(problem.left.b),
                              number(problem.right.b),
                              gravity,
                              problem.closure,
                              std::nullopt};
  if (problem.gamma) result.gamma = number(*problem.gamma);
  return result;
}

/// The problem in double, as a scheme receives it.
RiemannProblem<double> to_double(const ExactProblem& problem);

}  // namespace stepwell::oracle

#include "stepwell/oracle/problem.hpp"

#include <fmt/core.h>

#include <string_view>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/rational.hpp"

namespace stepwell::oracle {
namespace {

void validate_side(const ExactSide& side, std::string_view field) {
  if (side.h.value() < 0) {
    throw InputError(fmt::format("{}.h: a depth cannot be negative, got {}", field, side.h.text()));
  }
  if (side.h.value() == 0 && side.motion == Motion::discharge && side.flow.value() != 0) {
    throw InputError(fmt::format("{}.m: a dry side (h = 0) cannot carry a discharge, got {}", field,
                                 side.flow.text()));
  }
}

}  // namespace

void validate(const ExactProblem& problem) {
  validate_side(problem.left, "left");
  validate_side(problem.right, "right");
  if (problem.gravity.value() <= 0) {
    throw InputError(fmt::format("gravity: must be positive, got {}", problem.gravity.text()));
  }
  if (problem.gamma && abs(detail::to_rational(*problem.gamma)) > 1) {
    throw InputError(
        fmt::format("gamma: must be sgn or a number in [-1, 1], got {}", problem.gamma->text()));
  }
}

RiemannProblem<double> to_double(const ExactProblem& problem) {
  return to_numbers(problem, [](const Decimal& decimal) { return decimal.value(); });
}

}  // namespace stepwell::oracle

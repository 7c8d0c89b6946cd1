#pragma once

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <string>

#include "stepwell/oracle/problem.hpp"
#include "stepwell/verification/problems/random_problems.hpp"

namespace stepwell::oracle::testing {

using stepwell::detail::DrawRange;
using stepwell::detail::Spacing;

enum class ClosureKind { grh, energy, numeric_gamma };

inline Decimal six_digits(double value) { return Decimal::parse(fmt::format("{:.6g}", value)); }

template <class Source>
void set_closure(ExactProblem& problem, ClosureKind kind, Source&& source) {
  problem.closure = kind == ClosureKind::energy ? Closure::energy : Closure::grh;
  if (kind != ClosureKind::numeric_gamma) return;
  const double gamma = source.between(-1, 1, 0);
  problem.gamma = six_digits(source.one_in(3) ? std::round(gamma) : gamma);
}

/// h from 1e-6 to 1e4, |Fr| up to 20, steps from 1e-8 to 1e3 times a depth, and one side in twenty
/// dry. Half of the draws come from the moderate part of each range, where the configurations meet.
template <class Source>
ExactProblem random_problem(Source& source, ClosureKind kind) {
  const auto either = [&](const DrawRange& moderate, const DrawRange& wide) {
    return source.one_in(2) ? wide : moderate;
  };
  const auto froude = [&] { return either({-3, 3, 0}, {-20, 20, 0}); };
  constexpr Spacing kLog = Spacing::logarithmic;
  constexpr DrawRange kDepths{1e-6, 1e4, 1, kLog};
  const double first = draw_in(source, kDepths);
  const DrawRange near{std::max(first / 10, kDepths.low), std::min(first * 10, kDepths.high), first,
                       kLog};
  const stepwell::detail::RiemannData<DrawRange> ranges{
      {{first}, froude()},
      {either(near, kDepths), froude()},
      either({0.02, 5, 0.5, kLog}, {1e-8, 1e3, 0.5, kLog})};
  const auto [left, right, rise] = draw_riemann(source, ranges, 10);
  const double depth = source.one_in(2) && right.h > 0 ? right.h : first;
  ExactProblem problem;
  problem.left = {six_digits(left.h), Motion::froude, six_digits(left.froude), {}};
  problem.right = {six_digits(right.h), Motion::froude, six_digits(right.froude),
                   six_digits(rise * depth)};
  set_closure(problem, kind, source);
  return problem;
}

/// The command that solves a problem, for failure messages.
inline std::string command_for(const ExactProblem& problem) {
  const auto flags = [](const ExactSide& side) {
    constexpr std::array motions{"u", "m", "Fr"};
    return fmt::format("h={},{}={},b={}", side.h.text(),
                       motions.at(static_cast<std::size_t>(side.motion)), side.flow.text(),
                       side.b.text());
  };
  return fmt::format("stepwell solve --left {} --right {} --gravity {} --closure {}{}",
                     flags(problem.left), flags(problem.right), problem.gravity.text(),
                     stepwell::name(problem.closure),
                     problem.gamma ? " --gamma " + problem.gamma->text() : "");
}

}  // namespace stepwell::oracle::testing

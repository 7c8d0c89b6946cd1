#pragma once

// The laws at the step.

#include "stepwell/verification/exact/laws/violations.hpp"

namespace stepwell::checker::detail {

/// The integral over [0, 1] by the two-point Gauss rule, which is exact for cubics.
template <class Number, class Function>
Number integrate_cubic(Function function) {
  using std::sqrt;
  const Number offset = sqrt(Number(1) / 3);
  return (function((Number(1) - offset) / 2) + function((Number(1) + offset) / 2)) / 2;
}

/// The momentum source -g ∫ h db along Sun and Xing's path from depth `left` to depth `right`:
/// h(s) = h⁻ + ([h] - 3γ[h + b]) s + 3γ[h + b] s², with b linear in s.
template <class Number>
Number source_along_path(const Number& left, const Number& right, const Number& rise,
                         const Number& gamma, const Number& g) {
  const Number bend = gamma * (right - left + rise) * 3;
  return Number(0) - g * rise * integrate_cubic<Number>([&](const Number& s) {
                       return left + (right - left - bend) * s + bend * s * s;
                     });
}

template <class Number>
class StepLaws {
 public:
  /// The problem's beds must be 0 and the height of the step.
  StepLaws(const oracle::RiemannProblem<Number>& problem, const oracle::Solution<Number>& claim)
      : problem_(problem),
        configuration_(claim.configuration),
        rises_(problem.bed_right.value() > 0),
        left_(claim.step_left, problem.gravity),
        right_(claim.step_right, problem.gravity) {}

  void check(Violations& violations) const {
    violations.require_zero(Law::step_relation, right_.m - left_.m, "[m] = 0");
    if (configuration_ == Configuration::still || configuration_ == Configuration::blocked) {
      check_rest(violations);
      return;
    }
    check_regimes(violations);
    if (!holds_jump()) {
      violations.require_zero(Law::step_relation, mismatch(left_, right_), "the closure holds");
    } else if (left_.wet && right_.wet) {
      // The closure errs one way with the jump on the step's left, and the other with it on the
      // right.
      const Number on_left = mismatch(across_jump(left_), right_);
      const Number on_right = mismatch(left_, across_jump(right_));
      violations.require_nonnegative(Law::step_relation, Number(0) - on_left * on_right,
                                     "the outflow lies between those for a jump on either side");
    }
  }

  /// The momentum that the step adds in unit time. Only `grh` prescribes it; otherwise the step
  /// supplies whatever the traces need.
  [[nodiscard]] Number source() const {
    switch (problem_.closure) {
      case Closure::grh:
        if (!holds_jump() && configuration_ != Configuration::blocked) return thrust(left_, right_);
        break;
      case Closure::energy:
        break;
    }
    return right_.momentum_flux - left_.momentum_flux;
  }

 private:
  using Configuration = oracle::Configuration;

  [[nodiscard]] bool holds_jump() const {
    return configuration_ == Configuration::standing_jump ||
           configuration_ == Configuration::standing_jump_choked;
  }

  [[nodiscard]] Number thrust(const Primitives<Number>& left,
                              const Primitives<Number>& right) const {
    const Number& rise = problem_.bed_right;
    const Number& g = problem_.gravity;
    const Number& low = rises_ ? left.h : right.h;
    const Number sign = rises_ ? 1 : -1;
    if (problem_.gamma || low.value() >= rise.magnitude()) {
      return source_along_path(left.h, right.h, rise, problem_.gamma.value_or(sign), g);
    }
    // Hydrostatic pressure over the wetted part of the face.
    return Number(0) -
           sign * g * low * integrate_cubic<Number>([&](const Number& s) { return low - low * s; });
  }

  [[nodiscard]] Number mismatch(const Primitives<Number>& left,
                                const Primitives<Number>& right) const {
    switch (problem_.closure) {
      case Closure::grh:
        return right.momentum_flux - left.momentum_flux - thrust(left, right);
      case Closure::energy:
        break;
    }
    return (right.u * right.u - left.u * left.u) / 2 +
           problem_.gravity * (right.h - left.h + problem_.bed_right);
  }

  /// The other depth with the same discharge and momentum flux: the root of g h' (h' + h) = 2hu².
  [[nodiscard]] Primitives<Number> across_jump(const Primitives<Number>& water) const {
    const Number& g = problem_.gravity;
    const Number product = water.m * water.u * 2 / g;
    const Number half = water.h / 2;
    return {{product / (half + sqrt(half * half + product)), water.m}, g};
  }

  void check_rest(Violations& violations) const {
    violations.require_zero(Law::step_relation, left_.m, "no water crosses the step");
    const Primitives<Number>& low = rises_ ? left_ : right_;
    const Primitives<Number>& high = rises_ ? right_ : left_;
    const Number clearance = high.h + abs(problem_.bed_right) - low.h;
    if (configuration_ == Configuration::still) {
      violations.require(Law::configuration, low.wet && high.wet, "both traces are wet");
      violations.require_zero(Law::step_relation, clearance, "the levels are equal");
    } else {
      violations.require(Law::configuration, !high.wet, "the high side is dry");
      violations.require_nonnegative(Law::step_relation, clearance,
                                     "the water stays below the top");
    }
  }

  void check_regimes(Violations& violations) const {
    const bool rightward = left_.m.value() >= 0;
    const auto excess = [](const Primitives<Number>& water) { return abs(water.u) - water.c; };
    const Number inflow = excess(rightward ? left_ : right_);
    const Number outflow = excess(rightward ? right_ : left_);
    const bool fast_outflow = configuration_ == Configuration::supercritical;
    if (fast_outflow || holds_jump()) {
      violations.require(Law::configuration, left_.m.value() != 0, "water crosses the step");
      violations.require_nonnegative(Law::configuration, inflow, "the inflow is not subcritical");
    } else {
      violations.require_nonnegative(Law::configuration, Number(0) - inflow,
                                     "the inflow is not supercritical");
    }
    if (configuration_ == Configuration::choked ||
        configuration_ == Configuration::standing_jump_choked) {
      // Where nothing flows, either trace may be taken for the outflow.
      const bool dry_at_rest = left_.m.value() == 0 && !left_.wet;
      violations.require_zero(Law::configuration, dry_at_rest ? inflow : outflow,
                              "the outflow is critical");
    } else {
      violations.require_nonnegative(
          Law::configuration, fast_outflow ? outflow : Number(0) - outflow,
          fast_outflow ? "the outflow is not subcritical" : "the outflow is not supercritical");
    }
  }

  const oracle::RiemannProblem<Number>& problem_;
  Configuration configuration_;
  bool rises_;
  Primitives<Number> left_;
  Primitives<Number> right_;
};

}  // namespace stepwell::checker::detail

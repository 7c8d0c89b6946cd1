#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "stepwell/lib/state.hpp"
#include "stepwell/verification/exact/laws/checker.hpp"
#include "stepwell/verification/exact/laws/measured.hpp"

namespace stepwell::checker::detail {

/// Collects violations, each with the place being examined.
class Violations {
 public:
  /// Waves count from 1; 0 is the solution as a whole.
  void look_at_wave(std::size_t number) { wave_ = number; }

  void require(Law law, bool holds, std::string_view statement);

  template <class Real>
  void require_zero(Law law, const Measured<Real>& x, std::string_view statement) {
    if (!x.may_be_zero()) miss(law, statement, x);
  }
  template <class Real>
  void require_nonnegative(Law law, const Measured<Real>& x, std::string_view statement) {
    if (!x.may_be_nonnegative()) miss(law, statement, x);
  }
  template <class Real>
  void require_equal(Law law, const State<Measured<Real>>& a, const State<Measured<Real>>& b,
                     std::string_view statement) {
    const Measured<Real> depths = a.h - b.h;
    require_zero(law, depths.may_be_zero() ? a.m - b.m : depths, statement);
  }

  [[nodiscard]] bool empty() const { return violations_.empty(); }
  std::vector<Violation> take() { return std::move(violations_); }

 private:
  template <class Real>
  void miss(Law law, std::string_view statement, const Measured<Real>& x) {
    miss(law, statement, static_cast<double>(x.magnitude()), static_cast<double>(x.error()));
  }
  void miss(Law law, std::string_view statement, double by, double allowed);

  std::size_t wave_ = 0;
  std::vector<Violation> violations_;
};

/// The primitive quantities of a state, by formulas of the checker's own. A dry one has none.
template <class Number>
struct Primitives {
  Number h;
  Number m;
  Number u;
  Number c;
  Number momentum_flux;
  bool wet;

  Primitives(const State<Number>& state, const Number& g)
      : h(state.h), m(state.m), wet(state.h.value() > 0) {
    if (!wet) return;
    u = m / h;
    c = sqrt(g * h);
    momentum_flux = m * u + g * h * h / 2;
  }

  [[nodiscard]] Number characteristic(int family) const { return family == 1 ? u - c : u + c; }
  /// The Riemann invariant that a fan of this family keeps.
  [[nodiscard]] Number invariant(int family) const { return family == 1 ? u + c * 2 : u - c * 2; }
};

}  // namespace stepwell::checker::detail

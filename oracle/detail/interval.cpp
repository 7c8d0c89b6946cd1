#include "stepwell/oracle/detail/interval.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <stdexcept>
#include <utility>

namespace stepwell::oracle::detail {
namespace {

thread_local Attempt* current_attempt = nullptr;

/// MPFR keeps caches for each thread, which would leak when the thread ends.
struct CacheRelease {
  ~CacheRelease() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};

}  // namespace

Attempt::Attempt(const Effort& effort)
    : effort_(effort), outer_(std::exchange(current_attempt, this)) {
  thread_local const CacheRelease release;
}

Attempt::~Attempt() {
  current_attempt = outer_;
  for (std::size_t i = 0; i < spare_count_; ++i) mpfi_clear(&spares_[i]);
}

void Attempt::allocate(__mpfi_struct& bounds, long bits) {
  Attempt* const attempt = current_attempt;
  if (attempt != nullptr && attempt->effort_.bits == bits && attempt->spare_count_ > 0) {
    bounds = attempt->spares_[--attempt->spare_count_];
  } else {
    mpfi_init2(&bounds, bits);
  }
}

void Attempt::release(__mpfi_struct& bounds) noexcept {
  Attempt* const attempt = current_attempt;
  if (attempt != nullptr && attempt->effort_.bits == mpfr_get_prec(&bounds.left) &&
      attempt->spare_count_ < attempt->spares_.size()) {
    attempt->spares_[attempt->spare_count_++] = bounds;
  } else {
    mpfi_clear(&bounds);
  }
}

Attempt& Attempt::current() {
  if (current_attempt == nullptr) throw std::logic_error("an interval needs a working precision");
  return *current_attempt;
}

void Attempt::note_unproven(std::string statement) {
  if (std::ranges::find(unproven_, statement) == unproven_.end()) {
    unproven_.push_back(std::move(statement));
  }
}

Interval::Interval(Unset) { Attempt::allocate(bounds_, Attempt::current().effort().bits); }

Interval::Interval(long value) : Interval(Unset{}) {
  mpfi_set_si(&bounds_, value);
  if (Attempt::current().effort().exact) exact_ = std::make_shared<Surd>(value);
}

Interval::Interval(const mpq_class& value) : Interval(Unset{}) {
  mpfi_set_q(&bounds_, value.get_mpq_t());
  if (Attempt::current().effort().exact) exact_ = std::make_shared<Surd>(value);
}

Interval::Interval(const Surd& value) : Interval(Unset{}) {
  mpfi_set_q(&bounds_, value.square().get_mpq_t());
  mpfi_sqrt(&bounds_, &bounds_);
  if (value.sign() < 0) mpfi_neg(&bounds_, &bounds_);
  exact_ = std::make_shared<Surd>(value);
}

Interval::Interval(const Interval& other) : exact_(other.exact_) {
  Attempt::allocate(bounds_, mpfr_get_prec(other.low()));
  mpfi_set(&bounds_, &other.bounds_);
}

Interval::Interval(Interval&& other) noexcept
    : bounds_(std::exchange(other.bounds_, {})), exact_(std::move(other.exact_)) {}

Interval& Interval::operator=(Interval other) noexcept {
  std::swap(bounds_, other.bounds_);
  exact_.swap(other.exact_);
  return *this;
}

Interval::~Interval() {
  const bool moved_from = mpfr_get_prec(&bounds_.left) == 0;
  if (!moved_from) Attempt::release(bounds_);
}

bool Interval::is_bounded() const { return mpfi_bounded_p(&bounds_) != 0; }

Interval Interval::point(mpfr_srcptr value) {
  Interval result{Unset{}};
  mpfi_set_fr(&result.bounds_, value);
  return result;
}

Interval Interval::power_of_two(long exponent) {
  Interval result{Unset{}};
  mpfi_set_si(&result.bounds_, 1);
  mpfi_mul_2si(&result.bounds_, &result.bounds_, exponent);
  return result;
}

template <class Exact>
Interval Interval::combine(const Interval& a, const Interval& b, Exact exact,
                           int (*rounded)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr)) {
  if (a.exact_ && b.exact_) {
    if (const std::optional<Surd> value = exact(*a.exact_, *b.exact_)) return Interval(*value);
  }
  Interval result{Unset{}};
  rounded(&result.bounds_, &a.bounds_, &b.bounds_);
  return result;
}

Interval operator+(const Interval& a, const Interval& b) {
  return Interval::combine(a, b, std::plus{}, mpfi_add);
}
Interval operator-(const Interval& a, const Interval& b) {
  return Interval::combine(a, b, std::minus{}, mpfi_sub);
}
Interval operator*(const Interval& a, const Interval& b) {
  return Interval::combine(a, b, std::multiplies{}, mpfi_mul);
}
Interval operator/(const Interval& a, const Interval& b) {
  return Interval::combine(a, b, std::divides{}, mpfi_div);
}

Interval Interval::scaled(long exponent) const {
  Interval result{Unset{}};
  mpfi_mul_2si(&result.bounds_, &bounds_, exponent);
  return result;
}

// Most constants in the formulas are powers of two, which cost only a change of exponent.
Interval operator*(const Interval& a, long b) {
  const auto bits = static_cast<unsigned long>(b);
  if (a.exact_ || b <= 0 || !std::has_single_bit(bits)) return a * Interval(b);
  return a.scaled(std::countr_zero(bits));
}
Interval operator/(const Interval& a, long b) {
  const auto bits = static_cast<unsigned long>(b);
  if (a.exact_ || b <= 0 || !std::has_single_bit(bits)) return a / Interval(b);
  return a.scaled(-std::countr_zero(bits));
}

Interval operator-(const Interval& x) {
  if (x.exact_) return Interval(-*x.exact_);
  Interval result{Interval::Unset{}};
  mpfi_neg(&result.bounds_, &x.bounds_);
  return result;
}

Interval sqrt(const Interval& x) {
  if (const auto root = x.exact_ ? x.exact_->square_root() : std::nullopt) return Interval(*root);
  Interval result{Interval::Unset{}};
  if (sign_of(x) == Sign::unknown) {
    const Interval clipped = larger(x, Interval{});
    mpfi_sqrt(&result.bounds_, &clipped.bounds_);
  } else {
    mpfi_sqrt(&result.bounds_, &x.bounds_);
  }
  return result;
}

Interval cbrt(const Interval& x) {
  if (const auto root = x.exact_ ? x.exact_->cube_root() : std::nullopt) return Interval(*root);
  Interval result{Interval::Unset{}};
  mpfi_cbrt(&result.bounds_, &x.bounds_);
  return result;
}

Interval nth_root(const Interval& x, long degree) {
  const Interval clipped = larger(x, Interval{});
  Interval result{Interval::Unset{}};
  const auto n = static_cast<unsigned long>(degree);
  mpfr_rootn_ui(&result.bounds_.left, clipped.low(), n, MPFR_RNDD);
  mpfr_rootn_ui(&result.bounds_.right, clipped.high(), n, MPFR_RNDU);
  return result;
}

Interval abs(const Interval& x) {
  if (x.exact_) return x.exact_->sign() < 0 ? -x : x;
  Interval result{Interval::Unset{}};
  mpfi_abs(&result.bounds_, &x.bounds_);
  return result;
}

Interval Interval::mapped(int (*function)(mpfi_ptr, mpfi_srcptr), long at_zero) const {
  if (sign_of(*this) == Sign::zero) return Interval(at_zero);
  Interval result{Unset{}};
  function(&result.bounds_, &bounds_);
  return result;
}

Interval exp(const Interval& x) { return x.mapped(mpfi_exp, 1); }
Interval sin(const Interval& x) { return x.mapped(mpfi_sin, 0); }
Interval cos(const Interval& x) { return x.mapped(mpfi_cos, 1); }
Interval tanh(const Interval& x) { return x.mapped(mpfi_tanh, 0); }

// MPFI has no erfc. It falls, so each bound comes from the other.
Interval erfc(const Interval& x) {
  Interval result{Interval::Unset{}};
  mpfr_erfc(&result.bounds_.left, x.high(), MPFR_RNDD);
  mpfr_erfc(&result.bounds_.right, x.low(), MPFR_RNDU);
  return result;
}

Interval Interval::pi() {
  Interval result{Unset{}};
  mpfi_const_pi(&result.bounds_);
  return result;
}

Interval larger(const Interval& a, const Interval& b) {
  if (a.exact_ && b.exact_) return *a.exact_ < *b.exact_ ? b : a;
  if (mpfr_lessequal_p(a.high(), b.low()) != 0) return b;
  if (mpfr_lessequal_p(b.high(), a.low()) != 0) return a;
  Interval result = hull(a, b);
  if (result.is_bounded()) mpfr_max(&result.bounds_.left, a.low(), b.low(), MPFR_RNDD);
  return result;
}

Interval hull(const Interval& a, const Interval& b) {
  const auto common = [](const Surd& x, const Surd& y) {
    return x < y || y < x ? std::nullopt : std::optional(x);
  };
  return Interval::combine(a, b, common, mpfi_union);
}

Interval midpoint(const Interval& x) {
  Interval result{Interval::Unset{}};
  mpfi_mid(&result.bounds_.left, &x.bounds_);
  mpfi_set_fr(&result.bounds_, &result.bounds_.left);
  return result;
}

Sign sign_of(const Interval& x) {
  if (!x.is_bounded()) return Sign::unknown;
  const int low = mpfr_sgn(x.low());
  const int high = mpfr_sgn(x.high());
  if (low > 0) return Sign::positive;
  if (high < 0) return Sign::negative;
  return low == 0 && high == 0 ? Sign::zero : Sign::unknown;
}

bool surely_less(const Interval& a, const Interval& b) {
  return mpfr_less_p(a.high(), b.low()) != 0;
}

bool same_bounds(const Interval& a, const Interval& b) {
  return mpfr_equal_p(a.low(), b.low()) != 0 && mpfr_equal_p(a.high(), b.high()) != 0;
}

void assume_tie(const Interval& margin, std::string_view statement) {
  Attempt& attempt = Attempt::current();
  const long bits = attempt.effort().bits / 3;
  if (!attempt.effort().last || !surely_less(abs(margin), Interval::power_of_two(-bits))) {
    throw NeedsPrecision(fmt::format("cannot tell whether {}", statement));
  }
  const auto places = static_cast<long>(static_cast<double>(bits) * std::log10(2.0));
  attempt.note_unproven(fmt::format("{} (to within 1e-{})", statement, places));
}

Sign decide(const Interval& x, std::string_view tie) {
  const Sign sign = sign_of(x);
  if (sign != Sign::unknown) return sign;
  assume_tie(x, tie);
  return Sign::zero;
}

}  // namespace stepwell::oracle::detail

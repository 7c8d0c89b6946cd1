#pragma once

// Intervals on MPFI, with a working precision that belongs to the thread. Boost 1.74's mpfi_float
// shares its precision between threads, and terminates when overlapping values are compared.

#include <gmpxx.h>
#include <mpfi.h>

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/oracle/detail/arithmetic.hpp"
#include "stepwell/oracle/detail/rational.hpp"

namespace stepwell::oracle::detail {

/// A sign or a digit could not be proven at the working precision.
class NeedsPrecision : public Unsolved {
 public:
  using Unsolved::Unsolved;
};

/// How hard one attempt at a proof tries.
struct Effort {
  long bits = 128;
  bool exact = false;  ///< whether values that are surds are also tracked exactly
  bool last = false;   ///< whether a margin that is still zero to many places is taken as a tie
};

/// Sets this thread's effort for as long as it lives, and collects the ties that were assumed.
class Attempt {
 public:
  explicit Attempt(const Effort& effort);
  ~Attempt();
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;

  static Attempt& current();
  [[nodiscard]] const Effort& effort() const { return effort_; }
  [[nodiscard]] const std::vector<std::string>& unproven() const { return unproven_; }
  void note_unproven(std::string statement);

 private:
  friend class Interval;
  // Storage is reused within an attempt, as allocating it costs as much as the arithmetic.
  static void allocate(__mpfi_struct& bounds, long bits);
  static void release(__mpfi_struct& bounds) noexcept;

  std::array<__mpfi_struct, 128> spares_{};
  std::size_t spare_count_ = 0;
  Effort effort_;
  Attempt* outer_;
  std::vector<std::string> unproven_;
};

/// An enclosure of one real number. It has no comparison operators, on purpose.
class Interval {
 public:
  Interval() : Interval(0) {}
  explicit Interval(long value);
  explicit Interval(const mpq_class& value);
  Interval(const Interval& other);
  Interval(Interval&& other) noexcept;
  Interval& operator=(Interval other) noexcept;
  ~Interval();

  [[nodiscard]] mpfr_srcptr low() const { return &bounds_.left; }
  [[nodiscard]] mpfr_srcptr high() const { return &bounds_.right; }
  [[nodiscard]] bool is_bounded() const;

  friend Interval operator+(const Interval& a, const Interval& b);
  friend Interval operator-(const Interval& a, const Interval& b);
  friend Interval operator*(const Interval& a, const Interval& b);
  friend Interval operator/(const Interval& a, const Interval& b);
  friend Interval operator+(const Interval& a, long b) { return a + Interval(b); }
  friend Interval operator-(const Interval& a, long b) { return a - Interval(b); }
  friend Interval operator*(const Interval& a, long b);
  friend Interval operator/(const Interval& a, long b);
  friend Interval operator-(const Interval& x);
  /// For an enclosure of a number that is known not to be negative.
  friend Interval sqrt(const Interval& x);
  /// Likewise.
  friend Interval nth_root(const Interval& x, long degree);
  friend Interval cbrt(const Interval& x);
  friend Interval abs(const Interval& x);
  friend Interval exp(const Interval& x);
  friend Interval sin(const Interval& x);
  friend Interval cos(const Interval& x);
  friend Interval tanh(const Interval& x);
  friend Interval erfc(const Interval& x);

  friend Interval larger(const Interval& a, const Interval& b);
  friend Interval hull(const Interval& a, const Interval& b);
  friend Interval lower(const Interval& x) { return point(x.low()); }
  friend Interval upper(const Interval& x) { return point(x.high()); }
  friend Interval midpoint(const Interval& x);
  static Interval power_of_two(long exponent);
  static Interval pi();

 private:
  struct Unset {};
  explicit Interval(Unset);
  explicit Interval(const Surd& value);
  static Interval point(mpfr_srcptr value);
  [[nodiscard]] Interval scaled(long exponent) const;
  [[nodiscard]] Interval mapped(int (*function)(mpfi_ptr, mpfi_srcptr), long at_zero) const;
  template <class Exact>
  static Interval combine(const Interval& a, const Interval& b, Exact exact,
                          int (*rounded)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr));

  __mpfi_struct bounds_{};
  std::shared_ptr<const Surd> exact_;  ///< the value itself, where it is known
};

template <>
inline constexpr bool is_enclosure<Interval> = true;

template <>
inline Interval epsilon<Interval>() {
  return Interval::power_of_two(1 - Attempt::current().effort().bits);
}

inline Interval smaller(const Interval& a, const Interval& b) { return -larger(-a, -b); }
Sign sign_of(const Interval& x);
bool surely_less(const Interval& a, const Interval& b);
/// Whether the bounds are the same. The numbers that they enclose may differ.
bool same_bounds(const Interval& a, const Interval& b);

/// The enclosure itself, or a double near its middle.
template <class Real>
Real as(const Interval& x) {
  if constexpr (is_enclosure<Real>) {
    return x;
  } else {
    return mpfr_get_d(midpoint(x).low(), MPFR_RNDN) + 0.0;
  }
}

inline double roughly(const Interval& x) { return as<double>(x); }

/// Takes a margin that cannot be told from zero as zero, and notes that `statement` is unproven.
/// Throws NeedsPrecision unless this is the last attempt and the margin is tiny.
void assume_tie(const Interval& margin, std::string_view statement);

Sign decide(const Interval& x, std::string_view tie);

}  // namespace stepwell::oracle::detail

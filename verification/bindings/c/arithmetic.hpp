#pragma once

#include <cfenv>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace stepwell::bindings {

/// While it lives, this thread rounds to nearest, keeps subnormal numbers and traps nothing. Then
/// the caller's modes, traps and flags are put back.
class DefaultArithmetic {
 public:
  DefaultArithmetic() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }
  DefaultArithmetic(const DefaultArithmetic&) = delete;
  DefaultArithmetic& operator=(const DefaultArithmetic&) = delete;
  ~DefaultArithmetic() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
};

#ifdef __x86_64__
/// The same for work in `double` alone, which leaves out the x87 unit, whose state is slow to save.
class DefaultDoubleArithmetic {
 public:
  DefaultDoubleArithmetic() { _mm_setcsr(_MM_MASK_MASK); }
  DefaultDoubleArithmetic(const DefaultDoubleArithmetic&) = delete;
  DefaultDoubleArithmetic& operator=(const DefaultDoubleArithmetic&) = delete;
  ~DefaultDoubleArithmetic() { _mm_setcsr(callers_); }

 private:
  unsigned callers_ = _mm_getcsr();
};
#else
using DefaultDoubleArithmetic = DefaultArithmetic;
#endif

}  // namespace stepwell::bindings

#pragma once

#include <cfenv>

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

}  // namespace stepwell::bindings

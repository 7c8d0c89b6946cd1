#pragma once

// Turns exceptions into the statuses and messages of the C interface.

#include <array>
#include <cstdio>
#include <exception>
#include <string>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/verification/bindings/c/arithmetic.hpp"
#include "stepwell/verification/bindings/c/stepwell.h"

namespace stepwell::bindings {

struct NotUnique : InputError {
  using InputError::InputError;
};

/// Of fixed size, so that a lack of memory can be reported too.
inline thread_local std::array<char, 1024> last_message{};

inline int failure(int status, const char* message) noexcept {
  std::snprintf(last_message.data(), last_message.size(), "%s", message);
  return status;
}

template <class Arithmetic = DefaultArithmetic>
int status_of(const auto& work) noexcept {
  const Arithmetic arithmetic;
  try {
    work();
    return STEPWELL_OK;
  } catch (const NotUnique& error) {
    return failure(STEPWELL_NOT_UNIQUE, error.what());
  } catch (const InputError& error) {
    return failure(STEPWELL_BAD_INPUT, error.what());
  } catch (const std::exception& error) {
    return failure(STEPWELL_FAILED, error.what());
  } catch (...) {
    return failure(STEPWELL_FAILED, "an unknown error");
  }
}

inline void require(bool holds, const char* field, const char* demand) {
  if (!holds) throw InputError(std::string(field) + ": " + demand);
}

template <class Value>
Value& target_of(Value* pointer, const char* field) {
  require(pointer != nullptr, field, "is NULL");
  return *pointer;
}

}  // namespace stepwell::bindings

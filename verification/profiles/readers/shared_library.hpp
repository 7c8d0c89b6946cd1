#pragma once

#include <dlfcn.h>

#include <string>

#include "stepwell/lib/input_error.hpp"

namespace stepwell::readers::detail {

/// A library that is loaded only when a file needs it, so that it slows no other start.
class SharedLibrary {
 public:
  /// `path` is where the build found it.
  SharedLibrary(const char* name, const char* path)
      : name_(name), handle_(dlopen(name, RTLD_LAZY)) {
    if (handle_ == nullptr) handle_ = dlopen(path, RTLD_LAZY);
  }

  /// Throws InputError if the library is missing.
  [[nodiscard]] void* symbol(const char* name) const {
    void* found = handle_ != nullptr ? dlsym(handle_, name) : nullptr;
    if (found != nullptr) return found;
    throw InputError("reading this file needs the library " + std::string(name_) +
                     ", which cannot be loaded; install it");
  }

 private:
  const char* name_;
  void* handle_;
};

}  // namespace stepwell::readers::detail

/// The library's function of this name, with the type that its header declares.
#define STEPWELL_LOADED(library, function) \
  reinterpret_cast<decltype(&(function))>((library).symbol(#function))

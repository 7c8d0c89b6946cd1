#pragma once

#include <rapidcheck.h>

#include <iostream>
#include <sstream>
#include <string>

namespace stepwell::testkit {

struct RapidcheckReport {
  bool passed;
  std::string text;  ///< for a failure, the shrunk inputs and the assertion
};

/// rc::check, with what it would print.
template <class Testable>
RapidcheckReport rapidcheck_report(const Testable& property) {
  std::ostringstream text;
  std::streambuf* const usual = std::cerr.rdbuf(text.rdbuf());
  const bool passed = rc::check(property);
  std::cerr.rdbuf(usual);
  return {passed, text.str()};
}

}  // namespace stepwell::testkit

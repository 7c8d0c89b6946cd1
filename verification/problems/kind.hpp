#pragma once

// A kind of problem is its keys and its mathematics. Flags, case files and JSON follow from the
// keys.

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/support/toml_value.hpp"

namespace stepwell {

/// A value as a flag spells it: "9.81", "-5,5" or "h=1,b=0".
struct Given {
  std::string text;
  std::string field;    ///< names it in messages
  bool is_new = false;  ///< there is no earlier value to change
};

struct Key {
  std::string name;   ///< in a case file
  std::string value;  ///< what it takes, for --help
  std::string help;
  std::function<void(Case&, const Given&)> set;
  std::function<std::string(const Case&)> get;  ///< empty if the case leaves it out
  bool is_required = false;
  /// For a value that a file lays out in a way of its own.
  std::function<std::string(const TomlValue&)> spell{};

  /// Such as "--step-at".
  [[nodiscard]] std::string flag() const;
};

struct Kind {
  std::string name;  ///< as in Case::kind
  std::vector<Key> keys;
  std::function<void(const Case&)> validate;
  /// Adds all but the domain, the time and g. A kind on a line is given only cases on one.
  std::function<void(const Case&, Problem&)> pose;
  std::vector<std::string> notes{};  ///< what each parameter means
  Category category = Category::benchmark;
  bool is_plane = false;  ///< whatever its domain
  bool is_solved = true;  ///< whether it has an exact solution
};

// Each is defined in the file of its name.
Kind step_kind();
Kind tank_kind();
Kind terrain_kind();
std::vector<Kind> benchmark_kinds();
std::vector<Kind> plane_kinds();

/// With the keys and notes that every family has, but no mathematics.
Kind family_kind(const oracle::BenchmarkFamily& family);

const std::vector<Kind>& kinds();
const Kind& kind_of(const Case& posed, std::string_view field = "kind");

/// The key of the number that `of` finds in a case.
Key decimal_key(const char* name, const char* value, const char* help, auto of) {
  const auto set = [of](Case& posed, const Given& given) {
    of(posed) = oracle::Decimal::parse(given.text, given.field);
  };
  return {name, value, help, set, [of](const Case& posed) { return of(posed).text(); }};
}

// The keys that most kinds have.
Key kind_key();
Key parameters_key();
Key gravity_key();
Key domain_key();
Key time_key();
Key closure_key();
Key angle_key();
Key normal_key();
Key sides_key();

/// 0 if the case does not give it.
inline double parameter(const Case& posed, std::string_view key) {
  const auto given = posed.parameters.find(key);
  return given == posed.parameters.end() ? 0 : given->second.value();
}

/// Each key that the case gives, with its text.
std::vector<std::pair<std::string, std::string>> settings(const Case& posed);

/// Returns the value as the case now spells it. Throws InputError if its kind has no such key.
std::string set_key(Case& posed, const std::string& name, const Given& given);

/// A built-in case, a case file or a new case, with values by flag laid over it. It is validated,
/// though with `may_be_start` its time may be 0.
Case make_case(const std::optional<std::string>& source,
               const std::map<std::string, std::string>& flags, bool may_be_start = false);

}  // namespace stepwell

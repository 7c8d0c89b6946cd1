#pragma once

// A command declares its options as plain data, so that only program.cpp compiles the parser.

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>
#include "stepwell/lib/input_error.hpp"

namespace stepwell::cli {

inline constexpr int kSuccess = 0;
inline constexpr int kCheckFailed = 1;
inline constexpr int kBadInput = 2;

struct Option {
  std::string name;   ///< "--cells", or "FILE" for a positional argument
  std::string value;  ///< what it takes, such as "N"; empty for a flag
  std::string help;
  bool repeats = false;
};

using Options = std::vector<Option>;

inline Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// What the user gave, by option name.
struct Arguments {
  std::map<std::string, std::vector<std::string>> given;

  [[nodiscard]] bool has(const std::string& name) const { return given.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const {
    return has(name) ? given.at(name) : std::vector<std::string>{};
  }
  [[nodiscard]] std::optional<std::string> find(const std::string& name) const {
    return has(name) ? std::optional(given.at(name).back()) : std::nullopt;
  }
  [[nodiscard]] std::string required(const std::string& name) const {
    if (!has(name)) throw InputError(name + ": is required");
    return given.at(name).back();
  }
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  Options options;
  std::function<int(const Arguments&)> run;  ///< returns the exit status
};

std::vector<Command> solver_commands();
Command probe_command();  ///< among the above
std::vector<Command> gate_commands();
std::vector<Command> reference_commands();
std::vector<Command> theory_commands();

}  // namespace stepwell::cli

#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <map>
#include "stepwell/verification/probe/probe.hpp"
#include "stepwell/verification/study/study.hpp"

namespace stepwell {

/// A baseline holds nine digits, and rounding moves an L1 error by about 1e-12 of itself, so a
/// reordered sum stays far inside this relative drift and a changed formula does not.
inline constexpr double kDefaultDrift = 1e-6;

struct SuiteEntry {
  Study study;
  std::string case_label;  ///< the case's name, with what the suite overrides
  Verdict expected = Verdict::converges;
  bool full_only = false;
  double drift = kDefaultDrift;
  std::optional<double> expected_order{};
};

struct ProbeEntry {
  Solver solver;
  probe::Plan plan;
  std::string label;                              ///< tells a solver's probes apart
  std::map<std::string, std::string> accepted{};  ///< the reason for each check that may fail
  bool full_only = false;
};

struct Suite {
  std::string name;
  std::vector<SuiteEntry> entries;
  bool audits = false;            ///< also audit the theorems
  bool covers_published = false;  ///< with --full, every published value must be checked
  std::optional<std::filesystem::path> baseline_path;  ///< absent for the built-in suite
  std::optional<std::string> baseline_text;            ///< absent if there is no such file
  std::vector<ProbeEntry> probes{};
  bool properties = false;  ///< also hold each registered scheme to its exact properties
};

/// Throws InputError with the file, line and key.
Suite read_suite(const std::filesystem::path& path);

Suite builtin_suite();

/// The file that the built-in suite was compiled from, if the current folder is such a checkout.
std::optional<std::filesystem::path> builtin_suite_source();

}  // namespace stepwell

#pragma once

// Grades another program's output, one file a mesh.

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "stepwell/verification/profiles/profile_file.hpp"
#include "stepwell/verification/study/best_fit.hpp"

namespace stepwell {

struct CheckedFile {
  std::filesystem::path path;
  std::string description;                        ///< how it was read
  std::size_t cells = 0;                          ///< 0 if it is unstable
  std::optional<readers::Crosswise> crosswise{};  ///< if it has two dimensions
};

struct CheckResult {
  std::vector<CheckedFile> files;  ///< in the order given
  std::vector<Profile> profiles;   ///< coarsest first
  Assessment assessment;
  BestFit best_fit;
  std::vector<std::string> notes;  ///< what was assumed, and what looks amiss
};

/// Throws InputError if a file cannot be read, or contradicts the problem.
CheckResult check_files(std::span<const std::filesystem::path> paths, const Case& posed,
                        const readers::ReadOptions& options = {},
                        double tolerance = kDefaultTolerance);

namespace detail {
/// The same for profiles from anywhere: `read` gives that of each name, by its place.
CheckResult check_sources(std::span<const std::filesystem::path> names,
                          const std::function<readers::Reading(std::size_t)>& read,
                          const Case& posed, double tolerance);
}  // namespace detail

/// The time that the profiles are really at, if that is clearly not the problem's.
std::optional<double> contradicting_time(const Case& posed, const Assessment& assessment);

}  // namespace stepwell

#pragma once

// Reads another program's output. docs/file-formats.md says what is understood.

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/verification/problems/case.hpp"
#include "stepwell/verification/profiles/profile.hpp"

namespace stepwell::readers {

inline constexpr std::size_t kMostMebibytes = 4096;
inline constexpr std::size_t kMostRows = kMaxCells;
inline constexpr std::size_t kMostColumns = 1000;
inline constexpr std::size_t kLongestLine = 65'536;
inline constexpr std::size_t kMostLinesBeforeData = 10'000;

/// Settles what a file leaves open.
struct ReadOptions {
  std::string columns{};  ///< "x,h,-,u" by place, or "h=depth,m=4" by name or number
  std::string block{};    ///< which snapshot: a number from 1, or "last"
  std::optional<Sampling> sampling{};
  std::string along{};  ///< a two-dimensional channel's direction: "x", "y", or "" to find it
  /// A lone snapshot may state another time than the problem's, which `Profile::reached` then has.
  bool allows_other_time = false;
};

/// Throws InputError if the options could suit no file.
void validate(const ReadOptions& options);

/// What a channel in two dimensions holds that its profile does not. A sound solver has none of it.
struct Crosswise {
  std::string along;  ///< "x" or "y"
  /// The widest range of h and of m over one cross-section, if the points lie on such sections.
  std::optional<State<double>> variation{};
  std::optional<double> discharge{};  ///< the largest across the channel, if the file has it
  bool is_defect = false;             ///< whether any of these exceeds rounding
};

struct Reading {
  Profile profile;
  std::string description;         ///< how the file was understood, in one line
  std::vector<std::string> notes;  ///< what had to be assumed, and what looks amiss
  std::optional<Crosswise> crosswise{};
};

/// Reads a file, or the frame at the problem's time in a Clawpack output folder. Throws
/// UnstableSolution, with the row, for a NaN or a negative depth. Throws InputError if the file is
/// unreadable, ambiguous or truncated, or contradicts the problem.
Reading read_profile(const std::filesystem::path& path, const Case& posed,
                     const ReadOptions& options = {});

/// The same for decoded text, which `origin` names in messages. `fort_t` is the text of the file
/// that goes with a Clawpack fort.q.
Reading parse_profile(std::string_view text, const std::string& origin, const Case& posed,
                      const ReadOptions& options = {},
                      const std::optional<std::string>& fort_t = std::nullopt);

}  // namespace stepwell::readers

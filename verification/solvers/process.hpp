#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace stepwell::external::detail {

struct Launch {
  std::vector<std::string> words;  ///< the program and its arguments; no shell reads them
  std::filesystem::path folder;
  double time_limit = 0;  ///< in seconds
  /// Where standard output goes. By default it joins standard error in the log.
  std::optional<std::filesystem::path> output{};
  /// The most bytes in its folder and its log together.
  std::uintmax_t write_limit = UINTMAX_MAX;
};

struct Ending {
  std::optional<std::string> fault;  ///< such as "exited with status 3"
  std::string log{};                 ///< its last 64 KiB
  bool is_timeout = false;
};

/// Runs a program in a session of its own, with no input. When it ends or passes a limit, or this
/// process is interrupted, whatever it started gets SIGTERM, and a little later SIGKILL.
Ending run_process(const Launch& launch);

}  // namespace stepwell::external::detail

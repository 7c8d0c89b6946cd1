#include "stepwell/verification/solvers/run_folder.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "stepwell/verification/solvers/solver.hpp"
#include "stepwell/verification/support/destination.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::external::detail {
namespace {

namespace fs = std::filesystem;
using stepwell::detail::cannot_write, stepwell::detail::RunSetupError;

/// A solver may leave read-only folders, as by copying its inputs.
void unlock_folders(const fs::path& top) {
  std::error_code error;
  std::error_code ignored;
  fs::permissions(top, fs::perms::owner_all, ignored);
  for (fs::recursive_directory_iterator entry(top, error), end; !error && entry != end;
       entry.increment(error)) {
    if (fs::is_directory(entry->symlink_status(ignored))) {
      fs::permissions(entry->path(), fs::perms::owner_all, ignored);
    }
  }
}

}  // namespace

RunFolder::RunFolder(const std::optional<fs::path>& keep_in, std::size_t cells) : keep_(keep_in) {
  const char* const chosen = std::getenv("TMPDIR");
  const bool is_chosen = !keep_in && chosen != nullptr && *chosen != '\0';
  std::error_code error;
  const fs::path parent = keep_in ? *keep_in : is_chosen ? chosen : fs::temp_directory_path(error);
  if (keep_in) fs::create_directories(parent, error);
  std::string pattern = fs::absolute(parent / fmt::format("stepwell-{}-XXXXXX", cells)).string();
  if (error || mkdtemp(pattern.data()) == nullptr) {
    const std::string why = error ? error.message() : std::generic_category().message(errno);
    throw RunSetupError(fmt::format("{}: cannot make a folder for a run in '{}': {}",
                                    keep_in ? "keep-runs" : "TMPDIR", one_line(parent.string()),
                                    why));
  }
  path_ = pattern;
}

RunFolder::~RunFolder() {
  if (keep_) return;
  std::error_code error;
  fs::remove_all(path_, error);
  if (!error) return;
  unlock_folders(path_);
  fs::remove_all(path_, error);
}

void write_run_file(const fs::path& path, std::string_view text) {
  std::FILE* const file = std::fopen(path.c_str(), "wbxe");
  if (file == nullptr) throw RunSetupError(cannot_write(path, errno).what());
  const bool is_whole = std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (std::fclose(file) != 0 || !is_whole) throw RunSetupError(cannot_write(path, errno).what());
}

std::uintmax_t folder_bytes(const fs::path& folder) {
  constexpr off_t kBlock = 4096;
  std::uintmax_t bytes = 0;
  std::error_code error;
  for (fs::recursive_directory_iterator
           entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && entry != end; entry.increment(error)) {
    struct stat status {};
    if (lstat(entry->path().c_str(), &status) != 0) continue;
    bytes += static_cast<std::uintmax_t>(std::max(status.st_size, kBlock));
  }
  return bytes;
}

}  // namespace stepwell::external::detail

#include "stepwell/verification/gate/starter.hpp"

#include <fmt/core.h>

#include <array>

#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

namespace fs = std::filesystem;

struct CiTemplate {
  std::string_view service;
  const char* source;
  const char* destination;
};

constexpr std::array<CiTemplate, 4> kCiTemplates{
    {{"github", "github-actions.yml", ".github/workflows/stepwell.yml"},
     {"gitlab", "gitlab-ci.yml", ".gitlab-ci.yml"},
     {"gitlab", "gitlab-ci-start.yml", ".gitlab-ci-start.yml"},
     {"slurm", "slurm.sbatch", "stepwell.sbatch"}}};

std::map<fs::path, std::string_view> starter_files(const std::string& language,
                                                   const std::optional<std::string>& service) {
  index_of("--language", language, {"python", "fortran"});
  std::map<fs::path, std::string_view> files;
  for (const auto& [path, text] : builtin_files()) {
    if (path.starts_with("examples/" + language + "/")) files[fs::path(path).filename()] = text;
  }
  if (service) index_of("--ci", *service, {"github", "gitlab", "slurm"});
  for (const CiTemplate& job : kCiTemplates) {
    if (job.service != service) continue;
    files[job.destination] = builtin_files().at(std::string("../ci/templates/") + job.source);
  }
  return files;
}

}  // namespace

Starter write_starter(const fs::path& folder, const std::string& language,
                      const std::optional<std::string>& service) {
  const auto files = starter_files(language, service);
  std::error_code ignored;
  for (const auto& [name, text] : files) {
    if (!fs::exists(fs::symlink_status(folder / name, ignored))) continue;
    throw InputError(fmt::format("{}: exists, so nothing was written; give an empty folder",
                                 one_line((folder / name).string())));
  }
  std::vector<std::string> written;
  for (const auto& [name, text] : files) {
    fs::create_directories((folder / name).parent_path(), ignored);  // the write names any fault
    write_file(folder / name, text);
    written.push_back((folder / name).string());
  }

  std::vector<std::string> next;
  if (language == "fortran") {
    next.push_back(
        shell_command({"gfortran", "-O2", folder / "solver.f90", "-o", folder / "solver"}));
  }
  next.push_back(shell_command({"stepwell", "gate", folder / "suite.toml"}));
  return {written, next};
}

}  // namespace stepwell

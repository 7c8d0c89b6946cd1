#include "stepwell/verification/study/check_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "stepwell/verification/solvers/solver.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

/// What each side has gained must be what the flux of its plateau has brought in.
bool conserves_beside_step(const Assessment& assessment) {
  const auto agree = [&](const Estimate& balance, const Estimate& trace) {
    // Three times the estimated error, and no less than the verdict itself would overlook.
    return std::abs(balance.value - trace.value) <=
           3 * (balance.uncertainty + trace.uncertainty) +
               assessment.tolerance * std::abs(trace.value);
  };
  return std::ranges::all_of(std::array{assessment.evidence->left, assessment.evidence->right},
                             [&](const SideLimit& side) {
                               // A fan's trace presumes that the fan reaches the step.
                               return side.from_fan ||
                                      (agree(side.balance_flux.h, side.trace_flux.h) &&
                                       agree(side.balance_flux.m, side.trace_flux.m));
                             });
}

void refuse_equal_meshes(std::vector<CheckedFile> files) {
  std::erase_if(files, [](const CheckedFile& file) { return file.cells == 0; });
  std::ranges::stable_sort(files, {}, &CheckedFile::cells);
  const auto twin = std::ranges::adjacent_find(files, {}, &CheckedFile::cells);
  if (twin == files.end()) return;
  throw InputError(fmt::format("{} and {} both have {} cells; give one file for each mesh",
                               one_line(twin[0].path.string()), one_line(twin[1].path.string()),
                               twin->cells));
}

}  // namespace

std::optional<double> contradicting_time(const Case& /*posed*/, const Assessment& assessment) {
  return assessment.evidence ? assessment.evidence->other_time : std::nullopt;
}

CheckResult check_files(std::span<const std::filesystem::path> paths, const Case& posed,
                        const readers::ReadOptions& options, double tolerance) {
  if (paths.empty()) throw InputError("FILE: give one file for each mesh");
  readers::validate(options);
  return detail::check_sources(
      paths, [&](std::size_t k) { return readers::read_profile(paths[k], posed, options); }, posed,
      tolerance);
}

CheckResult detail::check_sources(std::span<const std::filesystem::path> names,
                                  const std::function<readers::Reading(std::size_t)>& read,
                                  const Case& posed, double tolerance) {
  CheckResult result;
  std::optional<std::string> instability;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const std::filesystem::path& path = names[k];
    try {
      readers::Reading reading = read(k);
      result.files.push_back(
          {path, reading.description, reading.profile.cells(), reading.crosswise});
      result.profiles.push_back(std::move(reading.profile));
      for (const std::string& note : reading.notes) {
        result.notes.push_back(one_line(path.string()) + ": " + note);
      }
    } catch (const UnstableSolution& error) {
      result.files.push_back({path, "unstable"});
      if (!instability) instability = error.what();
    }
  }
  refuse_equal_meshes(result.files);
  std::ranges::sort(result.profiles, {}, &Profile::cells);
  if (instability) {
    result.assessment = assess_unstable(posed, result.profiles, *instability, tolerance);
    return result;
  }
  result.assessment = stepwell::assess(posed, result.profiles, tolerance);
  if (std::ranges::all_of(result.profiles, &Profile::has_discharge) &&
      result.assessment.verdict == Verdict::wrong_limit && !result.assessment.solutions.empty() &&
      result.assessment.dimensions == 1 && !conserves_beside_step(result.assessment)) {
    result.notes.emplace_back(
        "the profiles do not conserve mass or momentum beside the step; if the scheme does, see "
        "--gravity and --step-at, and whether a column holds u or m");
  }
  // A variation across a channel that shrinks with the mesh is no defect. Too few meshes to
  // tell that have no resolution.
  const auto is_across = [](const Region& region) {
    return region.quantity != "h" && region.quantity != "m";
  };
  if (result.assessment.evidence && std::isfinite(result.assessment.evidence->resolution) &&
      std::ranges::none_of(result.assessment.evidence->regions, is_across)) {
    for (CheckedFile& file : result.files) {
      if (file.crosswise) file.crosswise->is_defect = false;
    }
  }
  result.best_fit = find_best_fit(posed, result.profiles, tolerance);
  if (const auto& fits = result.best_fit.fits;
      !fits.empty() && fits[0].gamma && !fits[0].gamma_is_sign) {
    result.notes.emplace_back("some gamma fits almost any limit; confirm it on a second problem");
  }
  return result;
}

}  // namespace stepwell

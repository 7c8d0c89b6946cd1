#include "stepwell/verification/profiles/profile_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "stepwell/verification/profiles/mesh_file.hpp"
#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"
#include "stepwell/verification/support/encoding.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::readers {
namespace {

namespace fs = std::filesystem;

/// The file of the same frame, such as fort.t0001 for fort.q0001. Empty for any other name.
fs::path same_frame(const fs::path& path, char from, char to) {
  std::string suffix = path.extension().string();
  if (suffix.size() < 3 || lower_case(suffix)[1] != from ||
      !std::all_of(suffix.begin() + 2, suffix.end(), detail::is_digit)) {
    return {};
  }
  suffix[1] = static_cast<char>(suffix[1] + (to - from));  // keeps the letter's case
  return fs::path(path).replace_extension(suffix);
}

fs::path frame_at(const fs::path& folder, const Problem& problem, detail::Needs needs) {
  std::vector<fs::path> frames;
  std::size_t others = 0;
  std::pair<double, fs::path> latest{-HUGE_VAL, {}};
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const fs::path frame = same_frame(entry.path(), 't', 'q');
    if (frame.empty()) continue;
    const detail::Printed time =
        detail::clawpack_time(read_text_file(entry.path()), one_line(entry.path().string()));
    latest = std::max(latest, {time.value, frame});
    if (detail::StatedTime{time.value, rounding_of(time)}.matches(problem.time)) {
      frames.push_back(frame);
    } else {
      ++others;
    }
  }
  if (problem.is_steady && !latest.second.empty()) return latest.second;
  if (frames.size() == 1) return frames.front();
  if (needs == detail::Needs::positions && !latest.second.empty()) return latest.second;
  const std::string name = one_line(folder.string());
  if (frames.size() + others == 0) {
    throw InputError(name + ": is a folder with no Clawpack frames; give the files in it");
  }
  throw InputError(fmt::format("{}: {} of its Clawpack frames are at --time {}; give one fort.q",
                               name, frames.size(), problem.time));
}

detail::Companions companions_of(const fs::path& fort_q) {
  std::error_code ignored;
  const auto text_of = [&](const fs::path& path) -> std::optional<std::string> {
    if (!fs::is_regular_file(path, ignored)) return std::nullopt;
    return read_text_file(path, kMostMebibytes);
  };
  detail::Companions found{.fort_t = text_of(same_frame(fort_q, 'q', 't')),
                           .grid = text_of(fort_q.parent_path() / "grid.data"),
                           .has_fort_b = fs::exists(same_frame(fort_q, 'q', 'b'), ignored)};
  // GeoClaw writes a full path. A copy beside the frame comes first, since a run may have been
  // moved, and its input since rewritten.
  const fs::path named = detail::named_edge_file(found.grid.value_or(""));
  for (const fs::path& edges :
       {named.filename(), named, ".." / named.filename(), fs::path("celledges.data")}) {
    if (!edges.has_filename()) continue;
    found.cell_edges = text_of(fort_q.parent_path() / edges);
    if (found.cell_edges || edges == named) found.edge_file = one_line(edges.filename().string());
    if (found.cell_edges) break;
  }
  // Beside a fort.b it is binary. Values that never change may be written with the first frame
  // only.
  if (fs::path aux = same_frame(fort_q, 'q', 'a'); !aux.empty() && !found.has_fort_b) {
    if (!fs::exists(aux, ignored)) aux.replace_extension(".a0000");
    found.fort_a = text_of(aux);
  }
  return found;
}

/// The numbers of XDMF lie in an HDF5 file, which libnetcdf may open but which has no mesh.
detail::Table netcdf_table(const fs::path& file, const std::string& origin, const Problem& problem,
                           const ReadOptions& options, detail::Needs needs) {
  try {
    return detail::read_netcdf(file, origin, problem, options, needs);
  } catch (const InputError&) {
    std::error_code ignored;
    for (const char* ending : {".xmf", ".xdmf"}) {
      const fs::path index = fs::path(file).replace_extension(ending);
      if (file.extension() != ".h5" || !fs::is_regular_file(index, ignored)) continue;
      throw InputError(fmt::format(
          "{}: is HDF5 with the numbers of the XDMF file {}; in Python, give that to stepwell.read",
          origin, one_line(index.filename().string())));
    }
    throw;
  }
}

detail::Table read_table(const fs::path& file, const Problem& problem, const ReadOptions& options,
                         detail::Needs needs) {
  const std::string origin = one_line(file.string());
  std::error_code ignored;
  if (const fs::path headers = same_frame(file, 'b', 'q'); fs::exists(headers, ignored)) {
    throw InputError(
        origin + ": is Clawpack's binary output, which is not read; set output_format to 'ascii'");
  }
  // A pipe cannot be read twice, so it must hold text.
  if (fs::is_regular_file(file, ignored)) {
    std::ifstream stream(file, std::ios::binary);
    const std::uintmax_t size = fs::file_size(file, ignored);
    if (stream && size > kMostMebibytes << 20) {
      throw InputError(fmt::format("{}: larger than {} MiB", origin, kMostMebibytes));
    }
    std::string start(kLongestLine, '\0');
    stream.read(start.data(), static_cast<std::streamsize>(start.size()));
    start.resize(static_cast<std::size_t>(stream.gcount()));
    if (start.starts_with(detail::kNpySignature))
      return detail::read_npy(stream, size, origin, options.columns, needs);
    if (detail::is_netcdf(start)) return netcdf_table(file, origin, problem, options, needs);
    detail::refuse_foreign(start, origin);
    refuse_binary(start, origin);
  }
  const std::string text = read_text_file(file, kMostMebibytes);
  const bool is_frame = !detail::trim(text).starts_with('{') && detail::is_clawpack(text, origin);
  return detail::read_text(text, origin, problem, options,
                           is_frame ? companions_of(file) : detail::Companions{}, needs);
}

/// Reads a file's table, and gives what `interpret` makes of it.
template <class Interpret>
auto read_with(const fs::path& path, const Case& posed, ReadOptions options, detail::Needs needs,
               const Interpret& interpret) {
  const Problem problem = pose(posed);
  std::error_code ignored;
  const fs::path file = fs::is_directory(path, ignored) ? frame_at(path, problem, needs) : path;
  try {
    detail::Table table = read_table(file, problem, options, needs);
    if (table.format.starts_with("NetCDF")) options.block.clear();  // its reader chose
    return interpret(std::move(table), problem, options);
  } catch (const std::bad_alloc&) {
    throw InputError(one_line(file.string()) + ": is too large for the memory that is left");
  }
}

}  // namespace

detail::Table detail::read_text(std::string_view text, const std::string& origin,
                                const Problem& problem, const ReadOptions& options,
                                const Companions& companions, Needs needs) {
  const std::string& columns = options.columns;
  refuse_foreign(text.substr(0, kLongestLine), origin);
  if (is_esri_grid(text)) return read_esri_grid(text, origin, problem, columns, needs);
  if (trim(text).starts_with('{')) return read_json_columns(text, origin, columns, needs);
  if (is_clawpack(text, origin))
    return read_clawpack(text, origin, problem, columns, companions, needs);
  return read_column_text(text, origin, columns, problem.domain.y || !options.along.empty() ? 2 : 1,
                          needs);
}

void validate(const ReadOptions& options) {
  detail::validate_columns(options.columns);
  if (!options.along.empty()) index_of("--along", options.along, {"x", "y"});
  if (!options.block.empty() && options.block != "last") {
    parse_count(options.block, "--block", 1, kMostRows);
  }
}

Reading parse_profile(std::string_view text, const std::string& origin, const Case& posed,
                      const ReadOptions& options, const std::optional<std::string>& fort_t) {
  const Problem problem = pose(posed);
  return detail::interpret(detail::read_text(text, origin, problem, options, {fort_t}), problem,
                           options);
}

Reading read_profile(const fs::path& path, const Case& posed, const ReadOptions& options) {
  return read_with(path, posed, options, detail::Needs::both, detail::interpret);
}

Cells read_mesh(const fs::path& path, const Case& posed, const ReadOptions& options) {
  return read_with(path, posed, options, detail::Needs::positions, detail::mesh_of);
}

}  // namespace stepwell::readers

// ANUGA's .sww. The solver's own values are those at the centroids of the triangles in `volumes`;
// those at the vertices are smoothed for plotting.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/netcdf/parts.hpp"

namespace stepwell::readers::detail::netcdf {
namespace {

constexpr std::string_view kAtCentroids = "_c";

class SwwReader {
 public:
  explicit SwwReader(const File& file) : file_(file), all_(file.variables()) {}

  [[nodiscard]] const Variable* find(std::string_view path) const {
    return find_variable(all_, path);
  }

  [[nodiscard]] bool has_triangles() const {
    const Variable* volumes = find("volumes");
    return volumes != nullptr && volumes->dimensions.size() == 2 &&
           volumes->dimensions[1].length == 3 && find("x") != nullptr && find("y") != nullptr;
  }

  [[nodiscard]] Table read_triangles() const {
    Table table{.origin = file_.origin(), .format = "NetCDF", .is_one_frame = true};
    const Variable& volumes = *find("volumes");
    PolygonMesh mesh =
        read_polygons(file_, {*find("x"), *find("y"), volumes, volumes.dimensions[0]});
    for (const auto& [axis, attribute] :
         {std::pair{&mesh.x, "xllcorner"}, {&mesh.y, "yllcorner"}}) {
      const std::vector<double> corner = file_.numbers(file_.root(), attribute);
      if (corner.empty()) continue;
      if (!std::isfinite(corner[0])) throw file_.error(fmt::format("{} is not finite", attribute));
      for (double& place : axis->values) place += corner[0];
    }
    lay_on_faces(table, mesh);
    return table;
  }

  [[nodiscard]] Table read(const Problem& problem, const ReadOptions& options) const {
    Selection selection = select(options.columns);
    const Variable& depth = selection.chosen.at(selection.depth);
    const std::optional<Dimension> frames =
        depth.dimensions.size() > 1 ? std::optional(depth.dimensions.front()) : std::nullopt;
    const std::size_t count = frames ? frames->length : 1;
    if (count == 0) throw file_.error("has no frames; is it truncated?");
    const auto chosen = selection.chosen;
    if (const Variable* time = find("time")) selection.chosen[Quantity::t] = *time;
    const Frame frame =
        choose_frame(file_, selection, count, options.block, problem, [] { return false; });
    Table table = read_triangles();
    std::vector<std::string> parts;
    for (const auto& [quantity, variable] : chosen) {
      Values values = read_values(file_, variable, frames ? frames->id : -1, frame.index);
      if (values.numbers.size() != table.rows() || std::ranges::count(values.gaps, Gap::fill) > 0) {
        throw file_.error(fmt::format("{} lacks a value for some triangle in frame {}",
                                      excerpt(variable.name), frame.index + 1));
      }
      if (const auto unit = unit_of(file_, variable, quantity)) table.units[quantity] = *unit;
      table.columns[quantity] = {std::move(values.numbers), values.rounding};
      parts.push_back(name(quantity) + "=" + one_line(variable.name));
    }
    table.format = "NetCDF, variables " + join(parts, ",");
    if (count > 1) table.format += fmt::format(", frame {} of {}", frame.index + 1, count);
    if (!frame.note.empty()) table.notes.push_back(frame.note);
    return table;
  }

 private:
  [[nodiscard]] Selection select(const std::string& columns) const {
    if (listed_columns(columns) > 0)
      throw file_.error("--columns: name its values at the centroids, as in eta=stage_c");
    std::vector<std::string> names;
    std::vector<std::string> stems;
    for (const Variable& one : all_) {
      if (!one.folder.empty() || !one.name.ends_with(kAtCentroids)) continue;
      const std::string stem = one.name.substr(0, one.name.size() - kAtCentroids.size());
      names.push_back(one.name);
      stems.push_back(stem);
    }
    Selection selection;
    for (const auto& [quantity, k] :
         assign_columns(names, columns, file_.origin(), Needs::values,
                        std::vector(names.size(), true), meanings_of(stems))) {
      const Quantity kind = kind_of(quantity);
      if (kind == Quantity::h || kind == Quantity::m || kind == Quantity::my || kind == Quantity::b)
        selection.chosen[quantity] = *find(names[k]);
    }
    selection.depth = selection.chosen.contains(Quantity::h) ? Quantity::h : Quantity::eta;
    return selection;
  }

  const File& file_;
  std::vector<Variable> all_;
};

}  // namespace

std::optional<Table> read_sww(const File& file, const Problem& problem, const ReadOptions& options,
                              Needs needs, std::vector<std::string>& notes) {
  const SwwReader reader(file);
  if (!reader.has_triangles()) return std::nullopt;
  if (needs == Needs::positions) return reader.read_triangles();
  const bool has_centroids = reader.find("stage_c") != nullptr;
  const bool wants_vertices = !problem.domain.y && !options.columns.empty() &&
                              options.columns.find(kAtCentroids) == std::string::npos;
  if (has_centroids && !wants_vertices) return reader.read(problem, options);
  if (reader.find("stage") == nullptr) return std::nullopt;
  const std::string cause = fmt::format(
      "its values at the vertices are smoothed, and are not the solver's own; {}",
      has_centroids ? "drop --columns to read those at the centroids"
                    : "call domain.set_store_centroids(True), so that ANUGA writes stage_c");
  if (problem.domain.y) throw file.error(cause);
  notes.push_back(cause);
  return std::nullopt;
}

}  // namespace stepwell::readers::detail::netcdf

// What UGRID, ADCIRC, FVCOM and BG_Flood add to the CF conventions.

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/netcdf/parts.hpp"

namespace stepwell::readers::detail::netcdf {
namespace {

class DialectFinder {
 public:
  explicit DialectFinder(const File& file) : file_(file), all_(file.variables()) {}

  Dialect find() {
    for (const Variable& one : all_) {
      if (trim(file_.text(one, "cf_role")) == "mesh_topology") add_ugrid(one);
    }
    if (add_triangles("element")) name_flow("u-vel", "v-vel");
    if (add_triangles("nv")) name_flow("ua", "va");
    add_bg_flood();
    return std::move(found_);
  }

 private:
  [[nodiscard]] const Variable* named(std::string_view path) const {
    return find_variable(all_, path);
  }

  /// The x and the y that an attribute of a mesh lists. None if they are not lengths on one axis.
  [[nodiscard]] std::vector<Variable> coordinates(const Variable& mesh,
                                                  const char* attribute) const {
    std::vector<Variable> pair;
    const std::string listed = file_.text(mesh, attribute);
    for (const std::string_view name : split_fields(listed, kBlanks)) {
      if (const Variable* one = named(mesh.folder + std::string(name));
          one != nullptr && !is_angle(*one))
        pair.push_back(*one);
    }
    if (pair.size() < 2 || !are_points(pair[0], pair[1])) return {};
    const auto is_y = [&](const Variable& one) {
      const std::string standard = file_.text(one, "standard_name");
      return standard.empty() ? lower_case(one.name).ends_with('y')
                              : standard.ends_with("y_coordinate");
    };
    if (is_y(pair[0]) && !is_y(pair[1])) std::swap(pair[0], pair[1]);
    return pair;
  }

  [[nodiscard]] bool is_angle(const Variable& variable) const {
    return lower_case(file_.text(variable, "units")).starts_with("degree");
  }

  static bool are_points(const Variable& x, const Variable& y) {
    return x.dimensions.size() == 1 && x.dimensions == y.dimensions;
  }

  [[nodiscard]] double first_node(const Variable& corners, double otherwise) const {
    const std::vector<double> stated = file_.numbers(corners, "start_index");
    return stated.empty() ? otherwise : stated[0];
  }

  void add_ugrid(const Variable& mesh) {
    const std::vector<Variable> nodes = coordinates(mesh, "node_coordinates");
    const Variable* corners =
        named(mesh.folder + std::string(trim(file_.text(mesh, "face_node_connectivity"))));
    if (nodes.empty() || corners == nullptr || corners->dimensions.size() != 2) return;
    // Before the attribute face_dimension, FVCOM's files already had the faces second.
    const std::vector<Dimension>& axes = corners->dimensions;
    const bool is_turned = axes[1].name == trim(file_.text(mesh, "face_dimension")) ||
                           (corners->name == "nv" && axes[0].length == 3);
    const bool counts_from_one = corners->name == "nv" || corners->name == "element";
    found_.meshes.push_back({nodes[0], nodes[1], *corners, axes[is_turned ? 1 : 0],
                             first_node(*corners, counts_from_one ? 1 : 0)});
    for (const std::vector<Variable>& pair : {nodes, coordinates(mesh, "face_coordinates")}) {
      if (pair.empty()) continue;
      found_.roles[pair[0].path()] = Quantity::x;
      found_.roles[pair[1].path()] = Quantity::y;
    }
  }

  /// ADCIRC and FVCOM count nodes from 1, and may say nothing of UGRID.
  bool add_triangles(const char* name) {
    const Variable* corners = named(name);
    const Variable* x = named("x");
    const Variable* y = named("y");
    if (corners == nullptr || x == nullptr || y == nullptr || !are_points(*x, *y)) return false;
    const std::vector<Dimension>& axes = corners->dimensions;
    const auto faces = std::ranges::find(axes, "nele", &Dimension::name);
    if (axes.size() != 2 || faces == axes.end()) return false;
    if (found_.meshes.empty())
      found_.meshes.push_back({*x, *y, *corners, *faces, first_node(*corners, 1)});
    return true;
  }

  /// The mean over the depth, beside which u and v are those of layers.
  void name_flow(const char* u, const char* v) {
    found_.knows_flow = true;
    if (named(u) == nullptr) return;
    found_.roles.insert({{u, Quantity::u}, {v, Quantity::v}, {"u", {}}, {"v", {}}});
  }

  /// Each name ends in its level of refinement, as in h_P0. Of several, each holds only a part.
  void add_bg_flood() {
    std::vector<std::string> levels;
    for (const Variable& one : all_) {
      if (one.is_coordinate() && (one.name.starts_with("xx_P") || one.name.starts_with("xx_N")))
        levels.push_back(one.name.substr(2));
    }
    if (levels.size() != 1) return;
    using enum Quantity;
    for (const auto& [stem, quantity] :
         {std::pair{"xx", x}, {"yy", y}, {"h", h}, {"zs", eta}, {"zb", b}, {"u", u}, {"v", v}})
      found_.roles[stem + levels[0]] = quantity;
  }

  const File& file_;
  std::vector<Variable> all_;
  Dialect found_;
};

}  // namespace

const Variable* find_variable(const std::vector<Variable>& all, std::string_view path) {
  const auto found = std::ranges::find(all, path, &Variable::path);
  return found == all.end() ? nullptr : &*found;
}

Dialect dialect_of(const File& file) { return DialectFinder(file).find(); }

void add_adcirc_flow(const File& flows, double time, Table& table, Gaps& gaps) {
  const std::vector<Variable> all = flows.variables();
  const auto require = [&](const char* name) -> const Variable& {
    if (const Variable* found = find_variable(all, name)) return *found;
    throw flows.error(fmt::format("has no {}; --columns eta=zeta leaves this file out", name));
  };
  const Variable& clock = require("time");
  const std::vector<double> times = read_values(flows, clock).numbers;
  const auto frame = static_cast<std::size_t>(std::ranges::find(times, time) - times.begin());
  if (frame == times.size() || clock.dimensions.size() != 1) {
    table.notes.push_back(flows.origin() + " has no frame at the same time, so it is left out");
    return;
  }
  for (const auto& [quantity, name] : {std::pair{Quantity::u, "u-vel"}, {Quantity::v, "v-vel"}}) {
    const Variable& variable = require(name);
    Values values = read_values(flows, variable, clock.dimensions[0].id, frame);
    if (values.numbers.size() != table.rows()) {
      throw flows.error(fmt::format("is of another mesh, with {} nodes and not {}",
                                    values.numbers.size(), table.rows()));
    }
    if (const auto unit = unit_of(flows, variable, quantity)) table.units[quantity] = *unit;
    table.columns[quantity] = {std::move(values.numbers), values.rounding};
    gaps.of[quantity] = std::move(values.gaps);
    gaps.names[quantity] = excerpt(name);
  }
  table.format += ", u and v from " + flows.origin();
}

}  // namespace stepwell::readers::detail::netcdf

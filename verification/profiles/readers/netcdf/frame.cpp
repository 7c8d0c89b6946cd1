// One frame of a NetCDF file, as a row for each point.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/netcdf/parts.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail {
namespace netcdf {
namespace {

/// Whether each state is within the initial ones of its own cell.
bool is_initial(const Field& field, const Problem& problem) {
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const Position centre = field.cells.centre(j);
    const Domain cell = field.cells.box(j);
    const auto holds = [&](Component component, double scale) {
      Extent range{HUGE_VAL, -HUGE_VAL};
      for (const double along : {-0.51, 0.0, 0.51}) {
        for (const double across : {-0.51, 0.0, 0.51}) {
          if (!cell.y && across != 0) continue;
          const Position place{centre.x + along * cell.x.length(),
                               cell.y ? centre.y + across * cell.y->length() : 0};
          const double value =
              component_of(problem.initial(within(problem.domain, place)), component);
          range = {std::min(range.from, value), std::max(range.to, value)};
        }
      }
      const double slack = field[component].rounding + 1e-6 * scale;  // for single precision
      const double own = field[component].of_cell[j];
      return range.from - slack <= own && own <= range.to + slack;
    };
    const double h = field[Component::h].of_cell[j];
    if (!holds(Component::h, h)) return false;
    for (const Component flow : {Component::mx, Component::my}) {
      if (!field.has(flow) || (flow == Component::my && !cell.y)) continue;
      if (!holds(flow,
                 std::abs(field[flow].of_cell[j]) + h * std::sqrt(problem.physics.gravity * h)))
        return false;
    }
  }
  return true;
}

/// A grid's rows are distinct even where single precision, far from the origin, has made their
/// coordinates equal. Parts those by less than their rounding.
void part_equal_places(Values& places) {
  std::vector<double>& x = places.numbers;
  const double reach = x.front() <= x.back() ? places.rounding : -places.rounding;
  for (std::size_t begin = 0, end = 0; begin < x.size(); begin = end) {
    for (end = begin + 1; end < x.size() && x[end] == x[begin];) ++end;
    const auto count = static_cast<double>(end - begin);
    for (std::size_t j = begin; j < end; ++j)
      x[j] += reach * ((static_cast<double>(j - begin) + 0.5) / count - 0.5);
  }
}

/// Whole numbers, such as millimetres, are rounded, unless they are just two states.
double whole_rounding(const std::vector<double>& numbers) {
  Precision precision;
  for (const double number : numbers) precision.add({.value = number, .digits = 1});
  return precision.rounding();
}

class FrameReader {
 public:
  /// `flows` is ADCIRC's file of velocities, or null.
  FrameReader(const File& file, const File* flows, const Problem& problem,
              const std::string& columns, Needs needs)
      : file_(file),
        flows_(flows),
        problem_(problem),
        dialect_(dialect_of(file)),
        selection_(select_variables(file, dialect_, columns, needs)),
        chosen_(selection_.chosen),
        depth_(selection_.points),
        needs_(needs) {
    find_mesh();
    if (!problem.domain.y || topology_ != nullptr) selection_.chosen.erase(Quantity::area);
    sort_dimensions();
  }

  [[nodiscard]] Table read(const ReadOptions& options) const {
    const std::size_t count = frames_ ? frames_->length : 1;
    if (needs_ == Needs::positions) return table_at(count - 1);
    const Frame frame = choose_frame(file_, selection_, count, options.block, problem_, [&] {
      return is_initial(field_of(interpret(table_at(0), problem_,
                                           {.columns = options.columns, .along = options.along})
                                     .profile),
                        problem_);
    });
    Table table = table_at(frame.index);
    if (!frame.note.empty()) table.notes.insert(table.notes.begin(), frame.note);
    return table;
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const { throw file_.error(cause); }

  /// A depth at the nodes moves to a flow on the faces, as in FVCOM. In a lake it stays, since a
  /// mean over a shore is not level.
  void find_mesh() {
    for (const Topology& one : dialect_.meshes) {
      if (depth_.has(one.faces) || depth_.has(one.nodes())) topology_ = &one;
    }
    if (topology_ == nullptr) return;
    mesh_ = read_polygons(file_, *topology_);
    const bool has_flow_on_faces = std::ranges::any_of(chosen_, [&](const auto& entry) {
      return kind_of(entry.first) == Quantity::m && entry.second.has(topology_->faces);
    });
    moves_depth_ = has_flow_on_faces && !depth_.has(topology_->faces) && !problem_.is_lake;
    if (moves_depth_)
      std::ranges::replace(selection_.points.dimensions, topology_->nodes(), topology_->faces);
  }

  /// Brings a variable from the mesh's nodes or faces to the depth's points. A bed at the nodes is
  /// not a solver's own on its faces, so it moves only with the depth.
  void move_on_mesh(Variable& variable, Values& values, bool is_place, bool is_flow,
                    Table& table) const {
    const bool are_faces = depth_.has(topology_->faces);
    if (variable.dimensions != std::vector{are_faces ? topology_->nodes() : topology_->faces} ||
        !(are_faces ? is_place || is_flow || moves_depth_ : is_flow))
      return;
    values = are_faces ? on_faces(mesh_, values) : largest_at_nodes(mesh_, values);
    variable.dimensions = {are_faces ? topology_->faces : topology_->nodes()};
    if (is_place) return;
    table.notes.push_back(excerpt(variable.path()) +
                          (are_faces
                               ? " is taken from the nodes to the faces, to second order"
                               : " is on the faces, so each node takes the largest around it"));
  }

  /// `units` are those that the table had before they were converted.
  void lay_on_mesh(Table& table, std::map<Quantity, Unit> units) const {
    for (const auto& [axis, variable] :
         {std::pair{Quantity::x, &topology_->x}, {Quantity::y, &topology_->y}}) {
      if (const auto unit = unit_of(file_, *variable, axis)) units[axis] = *unit;
    }
    Table nodes{.origin = table.origin,
                .columns = {{Quantity::x, mesh_.x}, {Quantity::y, mesh_.y}},
                .units = std::move(units)};
    convert_units(nodes, problem_);
    const PolygonMesh mesh{std::move(nodes.columns.at(Quantity::x)),
                           std::move(nodes.columns.at(Quantity::y)), mesh_.corners, mesh_.first};
    if (depth_.has(topology_->faces)) {
      // The mean of a face's corners is not its centroid.
      if (table.has(Quantity::x) && !chosen_.at(Quantity::x).has(topology_->faces))
        table.columns.erase(Quantity::x);
      lay_on_faces(table, mesh);
    } else {
      lay_on_nodes(table, mesh);
    }
  }

  /// Not if --columns has taken the positions from elsewhere, or turned them.
  [[nodiscard]] bool is_on_mesh() const {
    if (topology_ == nullptr) return false;
    const Dimension& points = depth_.has(topology_->faces) ? topology_->faces : topology_->nodes();
    const auto is_own = [&](Quantity axis, const Variable& nodes) {
      if (!chosen_.contains(axis)) return false;
      const Variable& own = chosen_.at(axis);
      const auto known = dialect_.roles.find(own.path());
      return own.path() == nodes.path() ||
             (own.has(topology_->faces) &&
              (known == dialect_.roles.end() || known->second == axis));
    };
    return rows_ == points.length && is_own(Quantity::x, topology_->x) &&
           is_own(Quantity::y, topology_->y);
  }

  [[nodiscard]] Table table_at(std::size_t frame) const {
    Table table{.origin = file_.origin(), .is_one_frame = true};
    Gaps gaps{.marks = "_FillValue, missing_value, valid_range, valid_min or valid_max"};
    std::vector<std::string> parts;
    for (const auto& [quantity, variable] : chosen_) {
      if (quantity != Quantity::t) add_column(quantity, frame, table, gaps);
      parts.push_back(name(quantity) + (selection_.downward.contains(quantity) ? "=-" : "=") +
                      one_line(variable.path()));
    }
    table.format = "NetCDF, variables " + join(parts, ",");
    if (frames_ && frames_->length > 1)
      table.format += fmt::format(", frame {} of {}", frame + 1, frames_->length);
    table.lines.resize(rows_);
    std::iota(table.lines.begin(), table.lines.end(), 1);  // messages count points instead
    add_origin(table, Quantity::x, "xllcorner");
    add_origin(table, Quantity::y, "yllcorner");
    if (flows_ != nullptr && topology_ != nullptr && chosen_.contains(Quantity::t) &&
        !table.has(Quantity::u)) {
      const std::vector<double> times = read_values(file_, chosen_.at(Quantity::t)).numbers;
      add_adcirc_flow(*flows_, frame < times.size() ? times[frame] : NAN, table, gaps);
    }
    std::map<Quantity, Unit> units = table.units;
    convert_units(table, problem_);
    if (is_on_mesh()) lay_on_mesh(table, std::move(units));
    if (problem_.domain.y) require_plane_axes(table);
    if (width_) place_width(table);
    if (needs_ == Needs::positions) return table;
    for (const auto& [axis, method] : cell_methods(file_, depth_)) {
      if (method != "mean") continue;
      if (axis == "area" || axis == "volume")
        table.averaged_along.insert({Quantity::x, Quantity::y});
      table.averaged_along.merge(positions_along(axis));
    }
    settle_gaps(table, std::move(gaps), problem_);
    return table;
  }

  void require_plane_axes(const Table& table) const {
    if (width_)
      refuse(fmt::format("has no variable for the positions along {}", excerpt(width_->name)));
    if (!table.has(Quantity::x) || !table.has(Quantity::y)) require_plane(table);
  }

  /// The positions that an axis of `cell_methods` names, by their variable or its one dimension.
  [[nodiscard]] std::set<Quantity> positions_along(const std::string& axis) const {
    std::set<Quantity> found;
    for (const auto& [quantity, variable] : chosen_) {
      if (kind_of(quantity) != Quantity::x && quantity != Quantity::y) continue;
      const bool is_dimension =
          variable.dimensions.size() == 1 && axis == lower_case(variable.dimensions[0].name);
      if (is_dimension || axis == name(kind_of(quantity)) || axis == lower_case(variable.name) ||
          axis == lower_case(file_.text(variable, "standard_name"))) {
        found.insert(kind_of(quantity));
      }
    }
    return found;
  }

  /// Why `cell_methods` make a variable no picture of one instant; empty if they do not.
  [[nodiscard]] std::string statistic_of(const Variable& variable) const {
    for (const auto& [axis, method] : cell_methods(file_, variable)) {
      const bool is_time =
          recognise(axis) == Quantity::t || (frames_ && axis == lower_case(frames_->name));
      if (!is_time && axis != "area" && positions_along(axis).empty()) continue;
      if (method == "point" || (method == "mean" && (!is_time || problem_.is_steady))) continue;
      return fmt::format("{} has the cell_methods {}, so it is not the flow at one place and time",
                         excerpt(variable.path()), excerpt(join({axis, method}, ": ")));
    }
    return {};
  }

  [[nodiscard]] Stride stride_of(const Dimension& dimension) const {
    Stride result{1, dimension.length};
    for (auto inner = space_.rbegin(); *inner != dimension; ++inner) result.stride *= inner->length;
    return result;
  }

  /// Whether this is the x or the y of a grid that has a variable for the other one only.
  [[nodiscard]] bool is_unplaced_width(const Dimension& dimension) const {
    const bool has_x = chosen_.contains(Quantity::x);
    return !width_ && has_x != chosen_.contains(Quantity::y) &&
           (has_x || chosen_.begin()->first >= Quantity::h) &&
           recognise(dimension.name) == (has_x ? Quantity::y : Quantity::x);
  }

  /// Places the rows of that dimension beyond the domain, so that they cannot pass for its length.
  void place_width(Table& table) const {
    const auto [stride, length] = stride_of(*width_);
    std::vector<double>& places = table.columns[*recognise(width_->name)].values;
    for (std::size_t row = 0; row < rows_; ++row) {
      const auto index = static_cast<double>(row / stride % length);
      places.push_back(problem_.domain.x.to + (index + 1) * problem_.domain.x.length());
    }
  }

  /// Each of the depth's dimensions counts either points or frames.
  void sort_dimensions() {
    const auto belongs_to = [&](Quantity quantity, const Dimension& dimension) {
      return chosen_.contains(quantity) && chosen_.at(quantity).has(dimension);
    };
    double points = 1;
    for (const Dimension& dimension : depth_.dimensions) {
      if (dimension.length == 0)
        refuse(fmt::format("has no values along {}; is it truncated?", excerpt(dimension.name)));
      const bool is_time = belongs_to(Quantity::t, dimension) ||
                           recognise(dimension.name) == Quantity::t ||
                           dimension.name == "number_of_timesteps";
      const bool is_placed = belongs_to(Quantity::y, dimension) ||
                             belongs_to(chosen_.begin()->first, dimension) ||
                             (topology_ != nullptr && dimension == topology_->faces);
      if (is_time && !frames_) {
        frames_ = dimension;
      } else if (is_placed || dimension.length == 1 || is_unplaced_width(dimension)) {
        if (!is_placed && dimension.length > 1) width_ = dimension;
        space_.push_back(dimension);
        points *= static_cast<double>(dimension.length);
      } else {
        refuse(
            fmt::format("{} also runs along {}, which is the dimension of no position and no time; "
                        "name its variable with --columns x=NAME, y=NAME or t=NAME",
                        excerpt(depth_.path()), excerpt(dimension.name)));
      }
    }
    file_.require_room(points);
    rows_ = static_cast<std::size_t>(points);
  }

  void add_column(Quantity quantity, std::size_t frame, Table& table, Gaps& gaps) const {
    Variable variable = chosen_.at(quantity);
    const bool is_place = kind_of(quantity) == Quantity::x || quantity == Quantity::y;
    const bool is_flow = kind_of(quantity) == Quantity::m || kind_of(quantity) == Quantity::my;
    Values values = read_values(file_, variable, frames_ ? frames_->id : -1, frame);
    if (variable.is_whole() && !is_place)
      values.rounding =
          std::max(values.rounding, values.is_packed ? 0 : whole_rounding(values.numbers));
    std::erase(variable.dimensions, frames_);
    if (topology_ != nullptr) move_on_mesh(variable, values, is_place, is_flow, table);
    const auto is_long = [](const Dimension& own) { return own.length > 1; };
    if (is_place && variable.dimensions.size() == 1 && std::ranges::count_if(space_, is_long) > 1 &&
        !values.numbers.empty())
      part_equal_places(values);
    if (is_flow) {
      for (const Dimension& own :
           move_to_centres(file_, selection_, space_, problem_, variable, values)) {
        gaps.staggered.push_back(stride_of(own));
        table.notes.push_back(fmt::format(
            "{} is staggered along {}, and is interpolated to the depth's points, to second order",
            excerpt(variable.path()), excerpt(own.name)));
      }
    }
    std::string fault = is_place || quantity == Quantity::b || quantity == Quantity::area
                            ? ""
                            : statistic_of(variable);
    for (const Dimension& own : variable.dimensions) {
      if (own.length == 1 || std::ranges::count(space_, own) > 0) continue;
      fault = fmt::format("{} runs along {}, which {} does not", excerpt(variable.path()),
                          excerpt(own.name), excerpt(depth_.path()));
    }
    if (!fault.empty()) {
      // Beside h, the bed and the surface serve only as cross-checks.
      if (selection_.depth != Quantity::h ||
          (quantity != Quantity::b && quantity != Quantity::eta) || lacks_frames(variable))
        refuse(fault);
      table.notes.push_back(fault + ", so it is not checked");
      return;
    }
    if (const auto unit = unit_of(file_, variable, quantity)) table.units[quantity] = *unit;
    Column& column = table.columns[quantity] = {{}, values.rounding};
    gaps.names[quantity] = excerpt(variable.path());
    const double sign = selection_.downward.contains(quantity) ? -1 : 1;
    for (const std::size_t index : indices_of(variable)) {
      const double value = sign * values.numbers[index];
      // Packing moves a dry cell's zero either way.
      const bool is_zero = quantity == Quantity::h && values.is_packed && value < 0 &&
                           value >= -1.01 * values.rounding;
      column.values.push_back(is_zero ? 0 : value);
      gaps.of[quantity].push_back(values.gaps[index]);
    }
  }

  /// Whether a variable runs through time, while the depth does not.
  [[nodiscard]] static bool lacks_frames(const Variable& variable) {
    return std::ranges::any_of(variable.dimensions, [](const Dimension& own) {
      return own.length > 1 && recognise(own.name) == Quantity::t;
    });
  }

  /// Where each point's value is, whatever the order of the variable's dimensions, or if it lacks
  /// some.
  [[nodiscard]] std::vector<std::size_t> indices_of(const Variable& variable) const {
    std::vector<std::size_t> indices(rows_);
    std::size_t step = 1;
    for (auto own = variable.dimensions.rbegin(); own != variable.dimensions.rend();
         step *= own++->length) {
      if (own->length == 1) continue;
      const auto [stride, length] = stride_of(*own);
      for (std::size_t row = 0; row < rows_; ++row) indices[row] += row / stride % length * step;
    }
    return indices;
  }

  /// ANUGA keeps its coordinates relative to a corner.
  void add_origin(Table& table, Quantity axis, const char* attribute) const {
    if (!table.has(axis) || depth_.name != "stage") return;
    const std::vector<double> corner = file_.numbers(file_.root(), attribute);
    if (corner.empty()) return;
    for (double& place : table.columns.at(axis).values) place += corner[0];
  }

  const File& file_;
  const File* flows_;
  const Problem& problem_;
  Dialect dialect_;
  Selection selection_;
  const std::map<Quantity, Variable>& chosen_;
  const Variable& depth_;
  Needs needs_;
  std::vector<Dimension> space_;
  std::optional<Dimension> frames_;
  std::optional<Dimension> width_;
  std::size_t rows_ = 0;
  const Topology* topology_ = nullptr;  ///< of the depth's mesh
  PolygonMesh mesh_;
  bool moves_depth_ = false;
};

}  // namespace
}  // namespace netcdf

bool is_netcdf(std::string_view start) {
  return start.starts_with("CDF\x01") || start.starts_with("CDF\x02") ||
         start.starts_with("CDF\x05") || start.starts_with("\x89HDF");
}

Table read_netcdf(const std::filesystem::path& path, const std::string& origin,
                  const Problem& problem, const ReadOptions& options, Needs needs) {
  const netcdf::File file(path, origin);
  std::vector<std::string> notes;
  if (auto table = netcdf::read_sww(file, problem, options, needs, notes)) return std::move(*table);
  // ADCIRC writes its surface to fort.63.nc, and its velocity to fort.64.nc.
  std::optional<netcdf::File> flows;
  if (std::string name = path.string();
      name.ends_with(".63.nc") && options.columns.empty() && needs != Needs::positions) {
    name[name.size() - 4] = '4';
    std::error_code ignored;
    if (std::filesystem::is_regular_file(name, ignored)) flows.emplace(name, one_line(name));
  }
  Table table =
      netcdf::FrameReader(file, flows ? &*flows : nullptr, problem, options.columns, needs)
          .read(options);
  table.notes.insert(table.notes.end(), notes.begin(), notes.end());
  return table;
}

}  // namespace stepwell::readers::detail

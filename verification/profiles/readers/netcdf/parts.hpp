#pragma once

// The steps from a NetCDF file to a table, by the CF conventions. Each throws InputError.

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "stepwell/verification/profiles/readers/gaps.hpp"
#include "stepwell/verification/profiles/readers/netcdf/file.hpp"
#include "stepwell/verification/profiles/readers/polygons.hpp"

namespace stepwell::readers::detail::netcdf {

struct Values {
  std::vector<double> numbers;  ///< unpacked; NaN where missing
  std::vector<Gap> gaps;
  double rounding = 0;
  bool is_packed = false;
};

/// All of a variable, but of the dimension `fixed` only the entry `index`.
Values read_values(const File& file, const Variable& variable, int fixed = -1,
                   std::size_t index = 0);

/// The variable's `units`, if it has any, without a time's epoch.
std::optional<Unit> unit_of(const File& file, const Variable& variable, Quantity quantity);

/// Null if none has that path.
const Variable* find_variable(const std::vector<Variable>& all, std::string_view path);

/// The variables that make a mesh of polygons.
struct Topology {
  Variable x;  ///< of the nodes
  Variable y;
  Variable corners;  ///< the nodes of each face
  Dimension faces;
  double first_node = 0;

  [[nodiscard]] const Dimension& nodes() const { return x.dimensions[0]; }
};

/// What UGRID, or a solver's own habits, add to the CF conventions.
struct Dialect {
  std::vector<Topology> meshes{};
  std::map<std::string, std::optional<Quantity>> roles{};  ///< by path; they overrule attributes
  bool knows_flow = false;  ///< no variable that lacks a role is the flow
};

Dialect dialect_of(const File& file);

PolygonMesh read_polygons(const File& file, const Topology& topology);

/// The mean of each face's corners.
Values on_faces(const PolygonMesh& mesh, const Values& at_nodes);
/// The value that is largest in size among the faces around each node.
Values largest_at_nodes(const PolygonMesh& mesh, const Values& of_faces);

/// Adds u and v from ADCIRC's fort.64.nc, if it has a frame at this value of its time.
void add_adcirc_flow(const File& flows, double time, Table& table, Gaps& gaps);

struct Selection {
  std::map<Quantity, Variable> chosen;
  Quantity depth = Quantity::h;   ///< or eta, if there is no h
  std::set<Quantity> downward{};  ///< the levels that count down from their datum
  std::vector<Variable> all{};
  Variable points{};  ///< the depth, or whatever else has a value at each point
};

/// Decides which variable holds which quantity. `columns` is --columns.
Selection select_variables(const File& file, const Dialect& dialect, const std::string& columns,
                           Needs needs);

/// The methods in `cell_methods`, by the axis that each applies to.
std::map<std::string, std::string> cell_methods(const File& file, const Variable& variable);

struct Frame {
  std::size_t index = 0;
  std::string note{};
};

/// Which of `count` frames to read: that of `block`, or else that at the problem's time.
/// `starts_run` says whether the first holds the initial state.
Frame choose_frame(const File& file, const Selection& selection, std::size_t count,
                   const std::string& block, const Problem& problem,
                   const std::function<bool()>& starts_run);

/// ANUGA's triangles, with its own values on them. Empty for another file, and for one of which the
/// vertices are to be read; `notes` then says that those are smoothed.
std::optional<Table> read_sww(const File& file, const Problem& problem, const ReadOptions& options,
                              Needs needs, std::vector<std::string>& notes);

/// Moves a flow from the faces of a staggered grid to the depth's points, which lie on `space`, and
/// gives `flow` those dimensions. Returns the ones that it replaced.
std::vector<Dimension> move_to_centres(const File& file, const Selection& selection,
                                       const std::vector<Dimension>& space, const Problem& problem,
                                       Variable& flow, Values& values);

}  // namespace stepwell::readers::detail::netcdf

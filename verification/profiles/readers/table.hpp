#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/profiles/profile_file.hpp"
#include "stepwell/verification/profiles/readers/columns.hpp"
#include "stepwell/verification/profiles/readers/number.hpp"

namespace stepwell::readers::detail {

struct Column {
  std::vector<double> values;
  double rounding = 0;  ///< how far printing may have moved a value
};

/// Gathers a column number by number.
class ColumnBuilder {
 public:
  void add(const Printed& number) {
    values_.push_back(number.value);
    precision_.add(number);
  }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] Column finish() { return {std::move(values_), precision_.rounding()}; }

 private:
  std::vector<double> values_;
  Precision precision_;
};

/// What a file says of its rows from `first_row` on.
struct Remark {
  std::size_t first_row = 0;
  std::optional<Printed> time{};
  std::optional<std::size_t> cells{};
  double time_unit = 1;  ///< in seconds
};

struct Unit {
  std::string text;
  double size = 1;  ///< in metres and seconds
};

struct StatedFriction {
  std::string words;  ///< as the file puts it
  std::optional<Printed> coefficient{};
  std::optional<FrictionLaw> law{};  ///< empty if the file names none
};

/// A file's numbers, whatever its format, before they are compared with any problem.
struct Table {
  std::string origin;
  std::string format{};
  std::map<Quantity, Column> columns{};
  std::vector<std::uint32_t> lines{};  ///< of each row
  std::vector<Remark> remarks{};       ///< in the order of their rows
  std::optional<Sampling> sampling{};
  std::vector<std::string> notes{};
  std::optional<StatedFriction> friction{};
  bool is_one_frame = false;            ///< the format has no blocks, or its reader has chosen one
  bool bed_is_doubtful = false;         ///< b may be something else, so it counts only if it fits
  std::string domain_hint{};            ///< why the rows might not cover the domain
  bool bed_is_implied = false;          ///< b is the surface less the depth, and NaN where dry
  std::map<Quantity, Unit> units{};     ///< those that the file states, until they are converted
  std::set<Quantity> averaged_along{};  ///< x or y, if the file says so of each apart
  std::vector<Position> corners{};      ///< of polygons, anticlockwise
  std::vector<std::size_t> first_corner{};  ///< of each row, and then their number
  bool are_nodes = false;                   ///< of a mesh, each with its share of the area
  bool bed_is_compared = false;             ///< with the problem's, before the rows were merged

  [[nodiscard]] std::size_t rows() const { return lines.size(); }
  [[nodiscard]] bool has(Quantity quantity) const { return columns.contains(quantity); }
  [[nodiscard]] Outline outline(std::size_t row) const {
    return Outline(corners).subspan(first_corner[row], first_corner[row + 1] - first_corner[row]);
  }
  [[nodiscard]] bool has_only_triangles() const { return corners.size() == 3 * rows(); }
  /// What messages call the cells that have corners.
  [[nodiscard]] const char* shape() const { return has_only_triangles() ? "triangle" : "polygon"; }
  /// Keeps these rows, in this order.
  void select(const std::vector<std::size_t>& kept) {
    if (!corners.empty()) {
      std::vector<Position> own;
      std::vector<std::size_t> first{0};
      for (const std::size_t row : kept) {
        own.insert(own.end(), outline(row).begin(), outline(row).end());
        first.push_back(own.size());
      }
      corners = std::move(own);
      first_corner = std::move(first);
    }
    const auto gather = [&](auto& values) {
      std::remove_reference_t<decltype(values)> chosen;
      chosen.reserve(kept.size());
      for (const std::size_t row : kept) chosen.push_back(values[row]);
      values = std::move(chosen);
    };
    for (auto& entry : columns) gather(entry.second.values);
    gather(lines);
  }
  /// Centres or nodes if there are any, and else the cells' left or right edges.
  [[nodiscard]] const Column& position() const { return columns.begin()->second; }
};

// The formats. Each throws InputError.

/// `dimensions` are those of a table with no header.
Table read_column_text(std::string_view text, const std::string& origin, std::string_view columns,
                       int dimensions = 1, Needs needs = Needs::both);

Table read_json_columns(std::string_view text, const std::string& origin, std::string_view columns,
                        Needs needs);

bool is_esri_grid(std::string_view text);
Table read_esri_grid(std::string_view text, const std::string& origin, const Problem& problem,
                     std::string_view columns, Needs needs);

/// Throws InputError, with the format's name and a way to convert it, if a file that starts so is
/// of a known format that no reader takes.
void refuse_foreign(std::string_view start, std::string_view origin);

inline constexpr std::string_view kNpySignature = "\x93NUMPY";
/// `size` is that of the whole stream, which must be able to seek.
Table read_npy(std::istream& stream, std::size_t size, const std::string& origin,
               std::string_view columns, Needs needs = Needs::both);

bool is_netcdf(std::string_view start);
/// Reads the frame of `options.block`, or else that at the problem's time.
Table read_netcdf(const std::filesystem::path& path, const std::string& origin,
                  const Problem& problem, const ReadOptions& options, Needs needs);

/// The text of the files that lie beside a fort.q.
struct Companions {
  std::optional<std::string> fort_t{};
  std::optional<std::string> fort_a{};
  std::optional<std::string> cell_edges{};  ///< celledges.data, or the file that grid.data names
  std::optional<std::string> grid{};        ///< grid.data
  bool has_fort_b = false;
  std::string edge_file = "celledges.data";  ///< for messages
};

bool is_clawpack(std::string_view text, std::string_view origin);
Table read_clawpack(std::string_view text, const std::string& origin, const Problem& problem,
                    std::string_view columns, const Companions& companions, Needs needs);
/// Moves the cells of a frame in one dimension to where celledges.data or their capacity puts them.
void map_clawpack_cells(Table& table, const Problem& problem, const Companions& companions,
                        const std::optional<Column>& capacity);
/// The file of edges that GeoClaw's grid.data names; empty if it names none.
std::string named_edge_file(std::string_view grid);
/// The time in a fort.t.
Printed clawpack_time(std::string_view fort_t, std::string_view origin);

/// Whichever of the text formats this is.
Table read_text(std::string_view text, const std::string& origin, const Problem& problem,
                const ReadOptions& options, const Companions& companions,
                Needs needs = Needs::both);

// From a table to a profile.

/// The steps below, in order, and for a problem in the plane those of plane.hpp.
Reading interpret(Table table, const Problem& problem, const ReadOptions& options);

/// Notes what a comment or a title says of the rows that follow it: their time, their number, and
/// whether they are averages. Throws InputError for a stepwell file of a later version.
void read_remark(std::string_view line, Table& table);

/// Throws InputError unless this release reads that version of stepwell's own profiles.
void require_known_version(std::string_view version, std::string_view origin);

/// Reads the `values` of stepwell's own profiles.
std::optional<Sampling> stated_sampling(std::string_view values);

/// The time that a file states, and how far printing may have moved it.
struct StatedTime {
  double value = 0;
  double rounding = 0;

  [[nodiscard]] bool matches(double time) const;
};

/// What a file says of one profile among its rows.
struct Snapshot {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::optional<StatedTime> time{};
  std::optional<std::size_t> cells{};
};

/// Cuts `table` down to one snapshot: that of `block`, or else the only one, or the one at `time`.
/// Throws InputError if that leaves a choice. If the rows `are_unordered`, one may repeat the first
/// without starting a snapshot.
Snapshot keep_one_snapshot(Table& table, std::string_view block, double time, bool are_unordered);

/// Beside x, a column y that is not all numbers is no coordinate of a channel.
void drop_false_y(Table& table);

/// Leaves x, m and u along the channel, and y, my and v across it. Returns the file's own name for
/// that direction, or "" in one dimension. Throws InputError if it cannot be told.
std::string orient_channel(Table& table, const Problem& problem, const ReadOptions& options);

/// Solvers stop computing a flow or a surface below some depth, which is under this share of the
/// deepest.
inline constexpr double kNearlyDry = 0.02;

/// Gives h from the surface less the bed, if the table has no other.
void derive_depth(Table& table, const Problem& problem);

/// Drops a surface that stands beside h. Throws InputError if it is not h + b. With no b, their
/// difference becomes the bed.
void compare_levels(Table& table);

/// Throws InputError unless b, if any, is the problem's bed at these places. It may have any datum,
/// and may spread a step over the two rows on each side of it. A NaN in it contradicts nothing. A
/// slope may be off by its drop over a cell, as in SWASHES, which sums it on the mesh.
void compare_bed(const Table& table, const Problem& problem, const std::vector<double>& x);

/// The error for a bed that is `found` higher `here`, in this row, than `there`.
InputError bed_contradiction(const Table& table, std::size_t row, const std::string& here,
                             const std::string& there, double found, double expected);

/// Drops a column that may be the bed, unless it is the problem's, datum and all.
void settle_doubtful_bed(Table& table, const Problem& problem, const std::vector<double>& x);

/// Leaves one row for each cross-section, in increasing x, and puts in `across` what that hides.
/// The table must hold h and m, and no u or v.
Crosswise reduce_channel(Table& table, const Problem& problem, const std::string& along,
                         Components& across);

/// The first row of each group, and then the number of rows.
using Groups = std::vector<std::size_t>;

/// How close sorted coordinates must be to count as one.
double coincidence(const std::vector<double>& sorted);
Groups equal_runs(const std::vector<double>& sorted, double tolerance);

/// Each row's area if the cells have one, and else 1.
std::vector<double> row_weights(const Table& table);

/// The largest figures. `sections` is empty if there is nothing to compare across the channel.
Crosswise measure_crosswise(const Table& table, const Groups& sections, const Problem& problem);

/// For groups that will each become one cell, with their rows sorted by x. Throws InputError if the
/// bed varies across the channel.
Components measure_across(const Table& table, const Groups& groups, const Problem& problem);

/// For points that lie on no cross-sections, sorted by x: leaves their means over short reaches.
Components average_over_reaches(Table& table, const Problem& problem);

/// Turns falling x round. Throws InputError if it neither rises nor falls, unless there is a y.
void order_rows(Table& table);

/// Where each row lies, and the length that it stands for.
struct Placement {
  std::vector<double> x;
  std::vector<double> width;
  bool nodes = false;
  bool uniform = false;
};

/// How far a position may be from its place, by its digits and its precision.
double position_slack(const Column& x, const Extent& domain);

/// Lays rows in increasing x over the problem's domain. Throws InputError if they do not cover it,
/// reach past it or leave a gap. Rows that have x and dx are taken as they are.
Placement place(const Table& table, const Problem& problem);

}  // namespace stepwell::readers::detail

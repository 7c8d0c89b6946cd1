// Clawpack's ASCII output: fort.q holds patches of cells, fort.t their time, and fort.a their bed.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {
namespace {

/// A line such as "200   mx".
struct Setting {
  std::optional<Printed> value;
  std::string label;
};

Setting setting(std::string_view line) {
  const Fields fields = split_fields(line, kBlanks);
  if (fields.size() != 2) return {};
  return {parse_number(fields[0]), lower_case(fields[1])};
}

Printed next_setting(Lines& lines, std::string_view label) {
  if (!lines.next()) throw lines.error(fmt::format("the file is truncated before {}", label));
  const Setting found = setting(lines.text());
  if (trim(lines.text()).starts_with("**")) {
    throw lines.error(fmt::format(
        "{} overflowed its Fortran format and was printed as *****; write its value there, or "
        "widen the format in Clawpack's output routine",
        label));
  }
  if (!found.value || !std::isfinite(found.value->value) || found.label != label) {
    throw lines.error(fmt::format("expected Clawpack's {}, not {}", label, excerpt(lines.text())));
  }
  return *found.value;
}

std::size_t next_count(Lines& lines, std::string_view label) {
  const double count = next_setting(lines, label).value;
  if (count < 1 || count > kMostRows || count != std::floor(count)) {
    throw lines.error(fmt::format("{} must be a whole number from 1 to {}", label, kMostRows));
  }
  return static_cast<std::size_t>(count);
}

bool starts_patch(std::string_view line) {
  const Setting found = setting(line);
  // The number is not used, so it may have overflowed.
  return (found.value || trim(line).starts_with("**")) &&
         (found.label == "grid_number" || found.label == "patch_number");
}

struct Axis {
  std::size_t cells = 1;
  double low = 0;
  double width = 0;

  [[nodiscard]] double at(double index) const { return low + index * width; }
  [[nodiscard]] double high() const { return at(static_cast<double>(cells)); }
  /// How many centres lie below a place.
  [[nodiscard]] std::size_t below(double place) const {
    return static_cast<std::size_t>(
        std::clamp(std::round((place - low) / width), 0.0, static_cast<double>(cells)));
  }
  bool operator==(const Axis&) const = default;
};

struct Patch {
  std::size_t level = 0;
  Axis x{};
  Axis y{};  ///< of no width in one dimension
  std::size_t first_row = 0;

  [[nodiscard]] std::pair<std::size_t, double> order() const { return {level, x.low}; }
  bool operator==(const Patch&) const = default;
};

/// A fort.q or a fort.a, which share their layout.
struct Frame {
  std::vector<Patch> patches;
  std::vector<Column> values;  ///< each of a cell's
  std::vector<std::uint32_t> lines;
  double rounding = 0;  ///< of positions
  double side_rounding = 0;

  [[nodiscard]] bool is_plane() const { return patches.front().y.width > 0; }
};

/// Whether the next finer level covers x. Levels nest, so no other can.
bool is_refined(const std::vector<Patch>& sorted, std::size_t level, double x) {
  const auto after = std::ranges::upper_bound(sorted, std::pair(level + 1, x), {}, &Patch::order);
  if (after == sorted.begin()) return false;
  const Patch& patch = *std::prev(after);
  return patch.level == level + 1 && x < patch.x.high();
}

/// Keeps the finest cell at each place, from left to right, and gives it its edges.
void compose(std::vector<Patch> patches, double rounding, Table& table) {
  struct Cell {
    double left;
    double right;
    std::size_t row;
  };
  std::ranges::sort(patches, {}, &Patch::order);
  std::vector<Cell> cells;
  for (const Patch& patch : patches) {
    for (std::size_t j = 0; j < patch.x.cells; ++j) {
      const auto index = static_cast<double>(j);
      if (is_refined(patches, patch.level, patch.x.at(index + 0.5))) continue;
      cells.push_back({patch.x.at(index), patch.x.at(index + 1), patch.first_row + j});
    }
  }
  if (patches.size() > 1) std::ranges::stable_sort(cells, {}, &Cell::left);
  std::vector<std::size_t> rows;
  rows.reserve(cells.size());
  for (const Cell& cell : cells) rows.push_back(cell.row);
  table.select(rows);
  Column& left = table.columns[Quantity::x_left] = {{}, rounding};
  Column& right = table.columns[Quantity::x_right] = {{}, rounding};
  for (const Cell& cell : cells) {
    left.values.push_back(cell.left);
    right.values.push_back(cell.right);
  }
}

/// Patches of one level share their cells' edges, so any overlap holds a centre.
void refuse_overlaps(const std::vector<Patch>& patches, const std::string& origin) {
  const auto meet = [](const Axis& one, const Axis& other) {
    return one.below(other.low) < one.below(other.high());
  };
  for (std::size_t k = 0; k < patches.size(); ++k) {
    for (std::size_t j = 0; j < k; ++j) {
      if (patches[j].level == patches[k].level && meet(patches[j].x, patches[k].x) &&
          meet(patches[j].y, patches[k].y)) {
        throw InputError(
            fmt::format("{}: its cells overlap: patches {} and {} are both of level {}", origin,
                        j + 1, k + 1, patches[k].level));
      }
    }
  }
}

/// Keeps the finest cell at each place of a plane, and gives it its centre, sides and area.
void compose_plane(const Frame& frame, Table& table) {
  const std::vector<Patch>& patches = frame.patches;
  std::vector<std::size_t> rows;
  std::map<Quantity, Column> places;
  for (const Patch& patch : patches) {
    std::vector<bool> is_covered(patch.x.cells * patch.y.cells);
    for (const Patch& finer : patches) {
      if (finer.level != patch.level + 1) continue;
      const std::size_t from = patch.x.below(finer.x.low);
      const std::size_t to = patch.x.below(finer.x.high());
      if (from == to) continue;
      for (std::size_t j = patch.y.below(finer.y.low); j < patch.y.below(finer.y.high()); ++j) {
        for (std::size_t i = from; i < to; ++i) is_covered[j * patch.x.cells + i] = true;
      }
    }
    for (std::size_t k = 0; k < is_covered.size(); ++k) {
      if (is_covered[k]) continue;
      const std::size_t j = k / patch.x.cells;
      rows.push_back(patch.first_row + k);
      places[Quantity::x].values.push_back(
          patch.x.at(static_cast<double>(k % patch.x.cells) + 0.5));
      places[Quantity::y].values.push_back(patch.y.at(static_cast<double>(j) + 0.5));
      places[Quantity::dx].values.push_back(patch.x.width);
      places[Quantity::dy].values.push_back(patch.y.width);
      places[Quantity::area].values.push_back(patch.x.width * patch.y.width);
    }
    double& rounding = places[Quantity::area].rounding;
    rounding = std::max(rounding, (patch.x.width + patch.y.width) * frame.side_rounding);
  }
  table.select(rows);
  places[Quantity::x].rounding = places[Quantity::y].rounding = frame.rounding;
  table.columns.merge(places);
}

/// GeoClaw's last value is h + b, but other solvers keep a tracer or a transverse discharge there.
/// Only the surface, less h, stays level over most of the cells in which h changes.
void add_bed(Column surface, bool is_geoclaw, Table& table) {
  const Column& depth = table.columns.at(Quantity::h);
  Column bed{std::move(surface.values), surface.rounding + depth.rounding};
  std::ranges::transform(bed.values, depth.values, bed.values.begin(), std::minus{});
  std::ptrdiff_t votes = 0;
  for (std::size_t j = 1; j < bed.values.size(); ++j) {
    if (!(std::abs(depth.values[j] - depth.values[j - 1]) > 10 * bed.rounding)) continue;
    votes += std::abs(bed.values[j] - bed.values[j - 1]) <=
                     2 * bed.rounding + 1e-15 * std::abs(bed.values[j])
                 ? 1
                 : -1;
  }
  table.columns[Quantity::b] = std::move(bed);
  table.bed_is_doubtful = votes <= 0 && !is_geoclaw;
}

class PatchReader {
 public:
  PatchReader(std::string_view text, std::string_view origin) : text_(text), lines_(text, origin) {}

  Frame read() {
    // Each patch of a plane is compared with every other.
    constexpr std::size_t kMostPlanePatches = 10'000;
    while (lines_.next()) {
      if (!starts_patch(lines_.text())) throw lines_.error("the patch has more rows than its mx");
      read_rows(frame_.patches.emplace_back(read_header()));
      if (frame_.is_plane() && frame_.patches.size() > kMostPlanePatches) {
        throw lines_.error(fmt::format("more than {} patches", kMostPlanePatches));
      }
    }
    if (frame_.patches.empty()) throw lines_.error("is empty");
    for (ColumnBuilder& builder : builders_) frame_.values.push_back(builder.finish());
    return std::move(frame_);
  }

 private:
  [[nodiscard]] bool comes_next(std::string_view label) const {
    Lines ahead = lines_;
    return ahead.next() && setting(ahead.text()).label == label;
  }

  Patch read_header() {
    Patch patch{.level = next_count(lines_, "amr_level"), .first_row = frame_.lines.size()};
    patch.x.cells = next_count(lines_, "mx");
    const bool is_plane = frame_.patches.empty() ? comes_next("my") : frame_.is_plane();
    if (is_plane) patch.y.cells = next_count(lines_, "my");
    if (comes_next("mz"))
      throw lines_.error("the output has three dimensions; two at most are read");
    if (patch.x.cells * patch.y.cells > kMostRows - patch.first_row) {
      throw lines_.error(fmt::format("more than {} rows", kMostRows));
    }
    const Printed x_low = next_setting(lines_, "xlow");
    const Printed y_low = is_plane ? next_setting(lines_, "ylow") : Printed{};
    read_axis(patch.x, x_low, "dx");
    if (is_plane) read_axis(patch.y, y_low, "dy");
    return patch;
  }

  void read_axis(Axis& axis, const Printed& low, std::string_view label) {
    const Printed width = next_setting(lines_, label);
    axis.low = low.value;
    axis.width = width.value;
    if (!(axis.width > 0) || !std::isfinite(axis.high()))
      throw lines_.error(fmt::format("{} must be positive, and the patch finite", label));
    frame_.side_rounding = std::max(frame_.side_rounding, rounding_of(width));
    frame_.rounding = std::max(
        frame_.rounding, rounding_of(low) + static_cast<double>(axis.cells) * rounding_of(width));
  }

  void read_rows(const Patch& patch) {
    const std::size_t cells = patch.x.cells * patch.y.cells;
    for (std::size_t j = 0; j < cells; ++j) {
      const bool is_over = !lines_.next() || (j == 0 && starts_patch(lines_.text()));
      if (is_over && frame_.lines.empty()) {
        throw lines_.error(
            "has a header but no values: the output is binary, or else truncated; binary output is "
            "not read, so set output_format to 'ascii'");
      }
      if (is_over || !read_row()) {
        throw lines_.error(
            fmt::format("the file is truncated: {} is {}, but only {} whole rows follow",
                        frame_.is_plane() ? "mx times my" : "mx", cells, j));
      }
    }
  }

  /// False if the row is cut short.
  bool read_row() {
    split_fields(lines_.text(), kBlanks, fields_);
    if (fields_.size() > kMostColumns)
      throw lines_.error(fmt::format("more than {} columns", kMostColumns));
    if (frame_.lines.empty()) builders_.resize(fields_.size());
    const bool is_unfinished = lines_.text().end() == text_.end() && lines_.text().size() < length_;
    if (is_unfinished || (fields_.size() < builders_.size() && lines_.is_last())) return false;
    if (fields_.size() != builders_.size() || fields_.empty()) {
      throw lines_.error(fmt::format("the row has {} values where {} are expected", fields_.size(),
                                     builders_.size()));
    }
    for (std::size_t k = 0; k < fields_.size(); ++k) {
      const std::optional<Printed> number = parse_number(fields_[k]);
      // Beyond h and its discharges, a value may be one that nothing reads.
      if (!number && k < (frame_.is_plane() ? 3U : 2U)) {
        throw lines_.error(excerpt(fields_[k]) + (fields_[k].starts_with("**")
                                                      ? " overflowed its Fortran format"
                                                      : " is not a number"));
      }
      builders_[k].add(number.value_or(Printed{.value = NAN}));
    }
    length_ = lines_.text().find_last_not_of(' ') + 1;
    frame_.lines.push_back(static_cast<std::uint32_t>(lines_.number()));
    return true;
  }

  std::string_view text_;
  Lines lines_;
  Frame frame_;
  Fields fields_;
  std::size_t length_ = 0;
  std::vector<ColumnBuilder> builders_;
};

/// What a fort.t says besides its time.
struct FrameFacts {
  double patches = 0;
  bool is_binary = false;
  bool is_geoclaw = false;  ///< in one dimension, where it alone counts "mvars"
};

FrameFacts facts_of(std::string_view fort_t, std::string_view origin) {
  FrameFacts facts;
  for (Lines lines(fort_t, origin); lines.next();) {
    const auto [count, label] = setting(lines.text());
    if (count && (label == "ngrids" || label == "nstates")) facts.patches = count->value;
    facts.is_binary |= lower_case(trim(lines.text())).starts_with("binary");
    facts.is_geoclaw |= label == "mvars";
  }
  return facts;
}

/// Clawpack's shallow water solvers keep h, hu and in a plane hv first.
void take_values(Frame& frame, std::string_view request, bool is_geoclaw, Table& table) {
  const std::size_t usual = frame.is_plane() ? 3 : 2;
  if (frame.values.size() < 2 && request.empty()) {
    throw error_at(table.origin, frame.lines.front(),
                   "has one value a cell; give fort.q, which holds h and hu, or --columns h");
  }
  std::vector<std::string> names{"h", "hu", frame.is_plane() ? "hv" : ""};
  names.resize(frame.values.size());
  const Assignment assignment = assign_columns(names, request, table.origin, Needs::values);
  if (assignment.begin()->first < Quantity::h || assignment.contains(Quantity::y) ||
      assignment.contains(Quantity::area)) {
    throw InputError(table.origin + ": --columns: a Clawpack file has no column for x or y");
  }
  table.format = "Clawpack, " + describe(assignment);
  for (const auto& [quantity, column] : assignment)
    table.columns[quantity] = std::move(frame.values[column]);
  table.lines = std::move(frame.lines);
  if (request.empty() && frame.values.size() == usual + 1) {
    add_bed(std::move(frame.values.back()), is_geoclaw, table);
    if (!table.bed_is_doubtful) table.format += fmt::format(", h + b in column {}", usual + 1);
  }
}

/// Takes the bed from fort.a's first value if `wants_bed`. Returns its second, which may be the
/// capacity.
std::optional<Column> take_aux(std::string_view fort_a, const Frame& frame, bool wants_bed,
                               Table& table) {
  Frame aux;
  try {
    aux = PatchReader(fort_a, "fort.a").read();
  } catch (const InputError& error) {
    table.notes.push_back(fmt::format("its fort.a is not read: {}", error.what()));
    return std::nullopt;
  }
  if (aux.patches != frame.patches) {
    table.notes.emplace_back("the fort.a beside it is of other patches, and is not read");
    return std::nullopt;
  }
  if (wants_bed && (!table.has(Quantity::b) || table.bed_is_doubtful)) {
    table.columns[Quantity::b] = std::move(aux.values.front());
    table.bed_is_doubtful = false;
    table.format += ", b from fort.a";
  }
  const auto is_size = [](double value) { return value > 0 && std::isfinite(value); };
  if (aux.values.size() < 2 || !std::ranges::all_of(aux.values[1].values, is_size))
    return std::nullopt;
  return std::move(aux.values[1]);
}

}  // namespace

bool is_clawpack(std::string_view text, std::string_view origin) {
  Lines lines(text, origin);
  if (!lines.next()) return false;
  if (starts_patch(lines.text())) return true;
  if (setting(lines.text()).label != "time" || !lines.next()) return false;
  const std::string second = setting(lines.text()).label;
  if (second != "meqn" && second != "num_eqn") return false;
  throw InputError(fmt::format("{}: is Clawpack's fort.t; give the fort.q beside it", origin));
}

Printed clawpack_time(std::string_view fort_t, std::string_view origin) {
  Lines lines(fort_t, origin);
  return next_setting(lines, "time");
}

Table read_clawpack(std::string_view text, const std::string& origin, const Problem& problem,
                    std::string_view columns, const Companions& companions, Needs needs) {
  Table table{.origin = origin, .sampling = Sampling::averages, .is_one_frame = true};
  const std::string fort_t = origin + "'s fort.t";
  const FrameFacts facts = companions.fort_t ? facts_of(*companions.fort_t, fort_t) : FrameFacts{};
  if (facts.is_binary) {
    throw InputError(origin +
                     ": the output is binary, with its values in fort.b, which is not read; set "
                     "output_format to 'ascii'");
  }
  Frame frame = PatchReader(text, origin).read();
  if (facts.patches > static_cast<double>(frame.patches.size())) {
    throw InputError(fmt::format("{}: the file is truncated: it has {} of fort.t's {} patches",
                                 origin, frame.patches.size(), facts.patches));
  }
  if (companions.fort_t) {
    table.remarks = {{.time = clawpack_time(*companions.fort_t, fort_t)}};
  } else {
    table.notes.emplace_back("no fort.t lies beside it, so its time is not checked");
  }
  take_values(frame, needs == Needs::positions ? "h" : columns, facts.is_geoclaw, table);
  std::optional<Column> capacity;
  if (companions.fort_a) capacity = take_aux(*companions.fort_a, frame, columns.empty(), table);
  if (frame.is_plane()) {
    if (capacity && columns.empty() &&
        std::ranges::min(capacity->values) != std::ranges::max(capacity->values)) {
      throw InputError(
          origin +
          ": the second value in fort.a varies, as the capacity of a mapped grid does, and those "
          "are read in one dimension only. If it is something else, give --columns h,hu,hv");
    }
    if (problem.domain.y) refuse_overlaps(frame.patches, origin);
    compose_plane(frame, table);
    return table;
  }
  // The capacity follows its cell through the choice of patches.
  if (capacity) table.columns[Quantity::dx] = std::move(*capacity);
  compose(frame.patches, frame.rounding, table);
  if (auto node = table.columns.extract(Quantity::dx)) capacity = std::move(node.mapped());
  if (!problem.domain.y) map_clawpack_cells(table, problem, companions, capacity);
  return table;
}

}  // namespace stepwell::readers::detail

// An ESRI ASCII grid: a header, and then one quantity in rows from north to south.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/gaps.hpp"

namespace stepwell::readers::detail {
namespace {

/// Walks through what lies between blanks. A grid's rows may wrap anywhere, and be of any length.
class GridWords {
 public:
  explicit GridWords(std::string_view text) : rest_(text) { next(); }

  void next() {
    constexpr std::string_view kGaps = " \t\r\n";
    const std::size_t begin = std::min(rest_.find_first_not_of(kGaps), rest_.size());
    for (std::size_t k = 0; k < begin; ++k) {
      if (rest_[k] == '\r' || (rest_[k] == '\n' && (k == 0 || rest_[k - 1] != '\r'))) ++line_;
    }
    word_ = rest_.substr(begin, rest_.find_first_of(kGaps, begin) - begin);
    rest_.remove_prefix(begin + word_.size());
  }
  /// Empty at the end.
  [[nodiscard]] std::string_view word() const { return word_; }
  [[nodiscard]] std::uint32_t line() const { return line_; }
  [[nodiscard]] bool ends_text() const { return rest_.empty(); }

 private:
  std::string_view rest_;
  std::string_view word_;
  std::uint32_t line_ = 1;
};

bool is_grid_key(std::string_view word) {
  static const std::vector<std::string> keys =
      split("ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value", ' ');
  return word.size() < 16 && std::ranges::count(keys, lower_case(word)) > 0;
}

class GridReader {
 public:
  GridReader(std::string_view text, const std::string& origin) : words_(text), origin_(origin) {
    for (; is_grid_key(words_.word()); words_.next()) {
      const std::string key = lower_case(words_.word());
      words_.next();
      if (!header_.emplace(key, number()).second) refuse(key + " is given twice");
    }
  }

  Table read(const Problem& problem, std::string_view columns, Needs needs) {
    Table table{.origin = origin_, .format = "ESRI ASCII grid", .is_one_frame = true};
    const std::size_t across = count("ncols");
    const std::size_t down = count("nrows");
    if (across * down > kMostRows) refuse(fmt::format("more than {} cells", kMostRows));
    Gaps gaps{.marks = "NODATA_value"};
    std::vector<Gap> masked;
    Column values = read_cells(across * down, table.lines, masked);
    const Column x = centres("x", across);
    const Column y = centres("y", down);
    Column& along = table.columns[Quantity::x] = {{}, x.rounding};
    Column& upward = table.columns[Quantity::y] = {{}, y.rounding};
    for (std::size_t k = 0; k < table.rows(); ++k) {
      along.values.push_back(x.values[k % across]);
      upward.values.push_back(y.values[down - 1 - k / across]);
    }
    if (needs == Needs::positions) return table;
    const Quantity level = level_of(columns, table);
    table.format += " of " + name(level);
    table.columns[level] = std::move(values);
    gaps.of[level] = std::move(masked);
    gaps.names[level] = "the grid";
    settle_gaps(table, std::move(gaps), problem);
    return table;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw error_at(origin_, words_.line(), cause);
  }

  [[nodiscard]] Printed number() const {
    if (const auto found = parse_number(words_.word())) return *found;
    refuse(
        fmt::format("{} is not a number, nor a key of an ESRI ASCII grid", excerpt(words_.word())));
  }

  [[nodiscard]] const Printed& stated(const std::string& key) const {
    if (!header_.contains(key)) refuse("the header of its ESRI ASCII grid lacks " + key);
    if (!std::isfinite(header_.at(key).value)) refuse(key + " is not finite");
    return header_.at(key);
  }

  [[nodiscard]] std::size_t count(const std::string& key) const {
    const double value = stated(key).value;
    if (value < 1 || value > kMostRows || value != std::floor(value))
      refuse(fmt::format("{} is {}, not a whole number from 1 to {}", key, value, kMostRows));
    return static_cast<std::size_t>(value);
  }

  /// GDAL writes dx and dy for cells that are not square.
  [[nodiscard]] Column centres(const std::string& axis, std::size_t cells) const {
    const bool is_centre = header_.contains(axis + "llcenter");
    if (is_centre && header_.contains(axis + "llcorner"))
      refuse(fmt::format("ambiguous: it gives both {0}llcorner and {0}llcenter", axis));
    const Printed& start = stated(axis + (is_centre ? "llcenter" : "llcorner"));
    const Printed& size = stated(header_.contains("d" + axis) ? "d" + axis : "cellsize");
    if (!(size.value > 0)) refuse("the size of its cells must be positive");
    Column places;
    for (std::size_t k = 0; k < cells; ++k)
      places.values.push_back(start.value +
                              (static_cast<double>(k) + (is_centre ? 0 : 0.5)) * size.value);
    if (!std::isfinite(places.values.back())) refuse("its cells lie beyond the largest number");
    // A short size is exact, and no grid starts at a place that is vague by a part of its cell.
    const double drift = size.digits < 4 ? 0 : static_cast<double>(cells) * rounding_of(size);
    places.rounding =
        std::min(rounding_of(start), size.value / 100) + std::min(drift, size.value / 4);
    return places;
  }

  Column read_cells(std::size_t cells, std::vector<std::uint32_t>& lines,
                    std::vector<Gap>& masked) {
    // The format's own default.
    const double fill = header_.contains("nodata_value") ? header_.at("nodata_value").value : -9999;
    ColumnBuilder values;
    std::set<int> decimals;
    for (; !words_.word().empty(); words_.next()) {
      if (lines.size() == cells) refuse(fmt::format("it has more values than its {} cells", cells));
      Printed own = number();
      // A large mark may be printed in double precision above, and in single below.
      const bool is_fill =
          std::abs(own.value - fill) <= (std::abs(fill) > 1e30 ? 1e-5 : 0) * std::abs(fill);
      masked.push_back(is_fill                                     ? Gap::fill
                       : std::isnan(fill) && std::isnan(own.value) ? Gap::nan
                                                                   : Gap::none);
      if (is_fill) {
        own.value = NAN;
      } else if (words_.ends_text() && decimals.size() == 1 && own.decimals < *decimals.begin() &&
                 std::isfinite(own.value)) {
        refuse("the file is truncated: it ends inside a number");
      } else {
        decimals.insert(own.decimals);
      }
      values.add(own);
      lines.push_back(words_.line());
    }
    if (lines.size() < cells) {
      refuse(fmt::format("the file is truncated: it announces {} cells, but has {} values", cells,
                         lines.size()));
    }
    return values.finish();
  }

  /// LISFLOOD-FP says by a file's ending what it holds.
  [[nodiscard]] Quantity level_of(std::string_view columns, Table& table) const {
    if (!columns.empty()) {
      const auto wished = recognise(columns.substr(0, columns.find('=')));
      if (wished && kind_of(*wished) == Quantity::h && columns.find(',') == std::string_view::npos)
        return *wished;
      throw InputError(origin_ + ": --columns: an ESRI ASCII grid holds one level; give h or eta");
    }
    const std::string ending =
        lower_case(origin_.substr(std::min(origin_.rfind('.'), origin_.size())));
    if (ending == ".elev") return Quantity::eta;
    if (std::ranges::count(split(".max .mxe .dem .qx .qy .vx .vy", ' '), ending) > 0) {
      throw InputError(
          fmt::format("{}: by its ending it holds no depth at one time; give the .wd, or insist "
                      "with --columns h",
                      origin_));
    }
    if (ending != ".wd")
      table.notes.emplace_back(
          "its values are taken for depths; for a surface, give --columns eta");
    return Quantity::h;
  }

  GridWords words_;
  const std::string& origin_;
  std::map<std::string, Printed> header_;
};

}  // namespace

bool is_esri_grid(std::string_view text) {
  // A column of text may be named dx, but no number follows its name and then another key.
  GridWords words(text.substr(0, kLongestLine));
  if (!is_grid_key(words.word())) return false;
  words.next();
  if (!parse_number(words.word())) return false;
  words.next();
  return is_grid_key(words.word());
}

Table read_esri_grid(std::string_view text, const std::string& origin, const Problem& problem,
                     std::string_view columns, Needs needs) {
  return GridReader(text, origin).read(problem, columns, needs);
}

}  // namespace stepwell::readers::detail

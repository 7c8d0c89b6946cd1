// CSV, TSV, columns between blanks, gnuplot blocks and the files of SWASHES, FullSWOF and Gerris.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail {
namespace {

constexpr std::array kSeparators{';', '\t', '|', ',', kBlanks};
/// How far above the data a header is looked for.
constexpr std::size_t kHeaderReach = 50;

bool is_comment(std::string_view line) {
  line = trim(line);
  if (line.starts_with('"')) line.remove_prefix(1);
  return line.starts_with('#') || line.starts_with('%') || line.starts_with('!') ||
         line.starts_with("//") || line.starts_with("```");
}

/// A row without a comment at its end. A spreadsheet's #N/A is a field, not a comment.
std::string_view without_comment(std::string_view line) {
  const std::size_t hash = line.find('#');
  if (hash == std::string_view::npos || hash == 0 || line[hash - 1] != ' ') return line;
  return line.substr(hash).starts_with("#N/A") ? line : line.substr(0, hash);
}

/// How a line looks when it is cut at one separator.
struct Cut {
  char separator = kBlanks;
  std::size_t fields = 0;
  int numbers = 0;
  int words = 0;

  [[nodiscard]] int score() const { return 2 * numbers - words; }
};

Cut cut(std::string_view line, char separator) {
  const Fields fields = split_fields(without_comment(line), separator);
  Cut result{separator, fields.size()};
  for (const std::string_view field : fields) {
    if (!field.empty()) ++(parse_number(field) ? result.numbers : result.words);
  }
  return result;
}

/// The ways to cut a line into at least so many numbers, the most likely first.
std::vector<Cut> numeric_cuts(std::string_view line, int least) {
  std::vector<Cut> cuts;
  for (const char separator : kSeparators) {
    if (const Cut tried = cut(line, separator); tried.numbers >= least) cuts.push_back(tried);
  }
  std::ranges::stable_sort(cuts, std::greater{}, &Cut::score);
  return cuts;
}

/// Between blanks, brackets keep their contents in one field.
std::vector<std::string> header_fields(std::string_view line, char separator) {
  if (is_comment(line)) line.remove_prefix(std::min(line.find_first_not_of("#%!/ "), line.size()));
  for (const std::string_view label : {"columns", "variables", "fields", "units"}) {
    if (!lower_case(line).starts_with(label)) continue;
    const std::string_view rest = trim(line.substr(label.size()));
    if (rest.starts_with(':') || rest.starts_with('=')) line = rest.substr(1);
  }
  std::vector<std::string> fields;
  bool is_open = false;
  for (const std::string_view field : split_fields(line, separator)) {
    if (is_open) {
      fields.back().append(" ").append(field);
    } else {
      fields.emplace_back(field);
    }
    if (const std::size_t last = field.find_last_of("[]()"); last != std::string_view::npos)
      is_open = separator == kBlanks && (field[last] == '[' || field[last] == '(');
  }
  return fields;
}

std::vector<std::string> header_names(std::string_view line, char separator) {
  std::vector<std::string> names;
  for (std::string& field : header_fields(line, separator)) {
    const bool is_unit = field.starts_with('[') || (field.starts_with('(') && field.ends_with(')'));
    if (separator == kBlanks && is_unit && !names.empty()) {
      names.back() += " " + field;
    } else {
      names.push_back(std::move(field));
    }
  }
  // Gerris ends its header with a number that stands for no column.
  if (is_gerris(names) && parse_number(names.back())) names.pop_back();
  return names;
}

std::size_t count_known(const std::vector<std::string>& names) {
  // A row of units, such as "m, m, m/s", names one quantity at most.
  Assignment known;
  for (const std::string& name : names) {
    if (const auto quantity = recognise(name)) known[*quantity] = 0;
  }
  return known.size();
}

bool is_header(std::string_view line) {
  return std::ranges::any_of(kSeparators, [&](char separator) {
    const std::vector<std::string> names = header_names(line, separator);
    return count_known(names) >= 2 && std::ranges::none_of(names, [](const std::string& name) {
             return parse_number(name).has_value();
           });
  });
}

/// Tells the first row from a title that holds numbers, such as "200 1.0": a row is like the next.
bool starts_data(Lines lines, bool after_header, int least, Needs needs) {
  if (is_comment(lines.text())) return false;
  const std::vector<Cut> cuts = numeric_cuts(lines.text(), least);
  if (cuts.empty()) return false;
  const Cut& first = cuts.front();
  if (after_header && first.numbers >= 3) return true;
  if (needs == Needs::positions && lines.is_last() && first.words == 0) return true;
  do {
    if (!lines.next()) return false;
  } while (is_comment(lines.text()) || split_fields(lines.text(), first.separator).empty());
  const Cut second = cut(lines.text(), first.separator);
  return second.numbers >= least && second.fields == first.fields &&
         (after_header || first.numbers > first.words);
}

struct Layout {
  char separator = kBlanks;
  std::vector<std::string> names;  ///< empty where unknown
  std::size_t below_names = 0;     ///< the first line above the data that may be a row of units
};

/// The header is the line above the data that has a name for each column and knows most of them.
Layout find_layout(const std::vector<std::string_view>& above, std::string_view first_row,
                   int least) {
  std::vector<Cut> cuts = numeric_cuts(first_row, least);
  const int best_score = cuts.front().score();
  std::erase_if(cuts, [&](const Cut& other) { return other.score() < best_score; });
  const Cut& plainest = *std::ranges::min_element(cuts, {}, &Cut::fields);
  Layout layout{plainest.separator, std::vector<std::string>(plainest.fields)};
  std::optional<std::size_t> most_known;
  for (std::size_t up = 1; up <= std::min(above.size(), kHeaderReach); ++up) {
    const std::string_view line = above[above.size() - up];
    for (const Cut& row : cuts) {
      for (const char separator : {row.separator, kBlanks, ',', '\t'}) {
        std::vector<std::string> names = header_names(line, separator);
        // A row may leave its last fields empty, unless only blanks part them.
        const bool may_be_longer = separator == row.separator && separator != kBlanks;
        if (names.size() < row.fields || (names.size() > row.fields && !may_be_longer)) continue;
        const std::size_t known = count_known(names);
        if ((most_known && known <= *most_known) || (known < 2 && up > 1)) continue;
        most_known = known;
        layout = {row.separator, std::move(names), above.size() - up + (known < 2 ? 0 : 1)};
      }
    }
  }
  return layout;
}

/// A line under the header, or one labelled "units", with a unit in each column's place.
std::vector<std::string> find_unit_row(const std::vector<std::string_view>& above,
                                       const Layout& layout, const Assignment& assignment) {
  for (std::size_t k = above.size(); k-- > above.size() - std::min(above.size(), kHeaderReach);) {
    if (k < layout.below_names && lower_case(above[k]).find("units") == std::string::npos) continue;
    for (const char separator : {layout.separator, ',', kBlanks}) {
      std::vector<std::string> fields = header_fields(above[k], separator);
      // Blanks part any prose into fields, so there the first must be a unit or in brackets.
      const bool is_loose = separator == kBlanks || separator != layout.separator;
      if (fields.size() > layout.names.size() || (is_loose && fields.size() < layout.names.size()))
        continue;
      for (const auto& [quantity, column] : assignment) {
        if (column >= fields.size()) continue;
        const std::string& field = fields[column];
        if (field.starts_with('[') || field.starts_with('(') || unit_size(field, quantity))
          return fields;
        if (is_loose && !is_unitless(field)) break;
      }
    }
  }
  return {};
}

/// Notices a file that ends inside its last number, by how that differs from those above it.
class CutDetector {
 public:
  void add(std::string_view field) {
    const std::size_t tail = field.size() - std::min(field.find_first_of(".,"), field.size());
    const bool breaks_format = rows_ >= kEvidence && same_tails_ == rows_ && tail < tail_;
    const bool breaks_run = repeats_ >= kEvidence && last_ != field && last_.starts_with(field);
    looks_cut_ = breaks_format || breaks_run;
    if (rows_++ == 0) tail_ = tail;
    if (tail == tail_) ++same_tails_;
    repeats_ = field == last_ ? repeats_ + 1 : 1;
    last_ = field;
  }
  [[nodiscard]] bool is_cut_at_end_of(std::string_view text) const {
    return looks_cut_ && last_.data() + last_.size() == text.data() + text.size();
  }

 private:
  static constexpr std::size_t kEvidence = 4;
  std::string_view last_;
  std::size_t rows_ = 0;
  std::size_t tail_ = 0;
  std::size_t same_tails_ = 0;
  std::size_t repeats_ = 0;
  bool looks_cut_ = false;
};

/// Notices a column with both decimal marks, one of which may part thousands, as in 1,234.
class MarkWatcher {
 public:
  void add(const Printed& number, std::size_t line) {
    if (number.mark == 0) return;
    Use& use = number.mark == '.' ? point_ : comma_;
    if (use.first_line == 0) use.first_line = line;
    use.is_decimal |= number.decimals != 3 || number.has_exponent || std::abs(number.value) < 1;
  }
  /// The first line with the doubtful mark, or 0.
  [[nodiscard]] std::size_t ambiguous_line() const {
    if (point_.first_line == 0 || comma_.first_line == 0) return 0;
    if (!comma_.is_decimal) return comma_.first_line;
    return point_.is_decimal ? 0 : point_.first_line;
  }

 private:
  struct Use {
    std::size_t first_line = 0;
    bool is_decimal = false;
  };
  Use point_;
  Use comma_;
};

class RowReader {
 public:
  RowReader(Table& table, const Layout& layout, const Assignment& assignment)
      : table_(table), separator_(layout.separator), width_(layout.names.size()) {
    const bool is_plane = assignment.contains(Quantity::y) &&
                          (assignment.contains(Quantity::v) || assignment.contains(Quantity::my));
    for (const auto& [quantity, column] : assignment) {
      // Beside a depth, the bed and the surface serve only as cross-checks. A lone column y may be
      // anything.
      const bool is_level = quantity == Quantity::b || quantity == Quantity::eta;
      const bool is_optional = (is_level && assignment.contains(Quantity::h)) ||
                               quantity == Quantity::area || (quantity >= Quantity::y && !is_plane);
      used_.push_back({quantity, column, is_optional});
      if (!is_optional) needed_ = std::max(needed_, column + 1);
    }
    // Between blanks a missing field shifts the rest, so every one must be there.
    if (separator_ == kBlanks) needed_ = width_;
  }

  void read(const Lines& line) {
    if (is_comment(line.text())) return read_remark(line.text(), table_);
    split_fields(without_comment(line.text()), separator_, fields_);
    if (fields_.empty()) return;
    if (is_prose(line)) return read_remark(line.text(), table_);
    if (table_.rows() == kMostRows) throw line.error(fmt::format("more than {} rows", kMostRows));
    if (fields_.size() < needed_ || fields_.size() > width_) {
      const bool truncated = fields_.size() < needed_ && line.is_last();
      throw line.error(fmt::format("{}the row has {} values where {} are expected",
                                   truncated ? "the file is truncated: " : "", fields_.size(),
                                   width_));
    }
    for (Used& used : used_) used.builder.add(number(line, used));
    if (std::ranges::count(used_, fields_.size() - 1, &Used::column) > 0) {
      last_column_.add(fields_.back());
    }
    table_.lines.push_back(static_cast<std::uint32_t>(line.number()));
  }

  void finish(std::string_view text) {
    if (last_column_.is_cut_at_end_of(text)) {
      throw error_at(table_.origin, table_.lines.back(),
                     "the file is truncated: it ends inside a number");
    }
    for (Used& used : used_) {
      if (const std::size_t line = used.marks.ambiguous_line()) {
        throw error_at(table_.origin, line,
                       fmt::format("ambiguous: column {} mixes points and commas; write it "
                                   "without thousands separators",
                                   used.column + 1));
      }
      table_.columns[used.quantity] = used.builder.finish();
    }
  }

 private:
  struct Used {
    Quantity quantity;
    std::size_t column;
    bool is_optional;
    ColumnBuilder builder{};
    MarkWatcher marks{};
  };

  /// A repeated header, a block's title or a closing message, as against a damaged row.
  [[nodiscard]] bool is_prose(const Lines& line) const {
    if (fields_.front().empty() || !(is_letter(fields_.front()[0]) || fields_.front() == "&")) {
      return false;
    }
    const Cut parts = cut(line.text(), separator_);
    return parts.numbers < 2 || (parts.words >= parts.numbers && parts.fields != width_);
  }

  Printed number(const Lines& line, Used& used) const {
    const std::string_view field = used.column < fields_.size() ? fields_[used.column] : "";
    if (const std::optional<Printed> parsed = parse_number(field)) {
      used.marks.add(*parsed, line.number());
      return *parsed;
    }
    if (used.is_optional) return {.value = std::numeric_limits<double>::quiet_NaN()};
    throw line.error(fmt::format("{} in column {} is {}, {}", name(used.quantity), used.column + 1,
                                 excerpt(field),
                                 field.starts_with("**") ? "which overflowed its Fortran format"
                                 : line.is_last()        ? "not a number; is the file truncated?"
                                                         : "not a number"));
  }

  Table& table_;
  char separator_;
  std::size_t width_;
  std::size_t needed_ = 0;
  std::vector<Used> used_;
  Fields fields_;

  CutDetector last_column_;
};

/// Whether the last row is a single number, as in a list of positions.
bool ends_in_one_column(std::string_view text) {
  text = trim(text.substr(0, text.find_last_not_of("\r\n \t") + 1));
  const std::string_view last = text.substr(text.find_last_of("\r\n") + 1);
  return numeric_cuts(last, 2).empty() && parse_number(trim(last));
}

/// With no header, positions come first, and a program in two dimensions writes x y h mx my, and
/// perhaps b.
void name_bare_columns(std::vector<std::string>& names, int dimensions, Needs needs, Table& table) {
  if (!std::ranges::all_of(names, &std::string::empty)) return;
  const std::vector<std::string> usual{"x", "y", "h", "mx", "my", "b"};
  if (needs == Needs::positions) {
    std::copy_n(usual.begin(), std::min<std::ptrdiff_t>(dimensions, std::ssize(names)),
                names.begin());
  } else if (dimensions == 2 && (names.size() == 5 || names.size() == 6)) {
    std::copy_n(usual.begin(), names.size(), names.begin());
    table.notes.push_back(fmt::format(
        "it has no header, so its columns are taken as {}; if they are not, give --columns",
        join(names, ",")));
  } else if (dimensions == 2) {
    throw InputError(
        fmt::format("{}: ambiguous: no header names its {} columns; in two dimensions write x y h "
                    "mx my, or name them in order, as in --columns x,y,h",
                    table.origin, names.size()));
  }
}

}  // namespace

Table read_column_text(std::string_view text, const std::string& origin, std::string_view columns,
                       int dimensions, Needs needs) {
  const int least = needs == Needs::positions && ends_in_one_column(text) ? 1 : 2;
  Table table{.origin = origin, .format = "column text"};
  Lines lines(text, origin);
  std::vector<std::string_view> above;
  for (bool after_header = false;; above.push_back(lines.text())) {
    if (!lines.next() || above.size() == kMostLinesBeforeData) {
      throw InputError(fmt::format("{}: {}", origin,
                                   above.empty()  ? "is empty"
                                   : after_header ? "has a header but no rows; is it truncated?"
                                                  : "has no two rows of numbers"));
    }
    if (starts_data(lines, after_header, least, needs)) break;
    after_header = after_header || is_header(lines.text());
    read_remark(lines.text(), table);
  }
  Layout layout = find_layout(above, lines.text(), least);
  if (columns.empty()) name_bare_columns(layout.names, dimensions, needs, table);
  std::vector<bool> holds_words(layout.names.size(), true);
  const Fields first_row = split_fields(without_comment(lines.text()), layout.separator);
  for (std::size_t k = 0; k < std::min(first_row.size(), holds_words.size()); ++k)
    holds_words[k] = !parse_number(first_row[k]);
  const Assignment assignment = assign_columns(layout.names, columns, origin, needs, holds_words);
  read_header_units(table, layout.names, assignment, columns,
                    find_unit_row(above, layout, assignment), above);
  RowReader reader(table, layout, assignment);
  do {
    reader.read(lines);
  } while (lines.next());
  reader.finish(text);
  if (is_gerris(layout.names)) table.format = "Gerris";
  if (is_fullswof(layout.names) && table.format != "SWASHES") {
    table.format = "FullSWOF";
    const auto flow = assignment.find(Quantity::m);
    if (flow != assignment.end() && recognise(layout.names[flow->second]) == Quantity::m) {
      table.notes.emplace_back(
          "FullSWOF's qx is multiplied by the cell's width and its q has no sign, so neither is "
          "m; drop --columns to read u");
    }
  }
  table.format += ", " + describe(assignment);
  return table;
}

}  // namespace stepwell::readers::detail

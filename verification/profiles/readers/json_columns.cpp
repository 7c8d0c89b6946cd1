// One JSON object with an array for each column, as `run` and `reference` write it.

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::readers::detail {
namespace {

/// Python and Julia write NaN and Infinity bare, which JSON forbids; in quotes they can be read.
std::string quote_non_finite(std::string_view text) {
  std::string result;
  bool in_string = false;
  while (!text.empty()) {
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (in_string || !text.starts_with(word)) continue;
      result += fmt::format("\"{}\"", word);
      text.remove_prefix(word.size());
    }
    if (text.starts_with('"')) in_string = !in_string;
    const std::string_view piece = text.substr(0, text.starts_with('\\') ? 2 : 1);
    result += piece;
    text.remove_prefix(piece.size());
  }
  return result;
}

/// Events keep each number's digits, and need no tree of the whole file.
class Collector : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit Collector(Table& table) : table_(table) {}

  struct Array {
    std::string name;
    ColumnBuilder numbers{};
    bool is_numeric = true;
  };
  std::vector<Array> arrays;
  Remark remark;

  bool null() override { return scalar("NaN"); }
  bool boolean(bool /*value*/) override { return scalar(""); }
  bool number_integer(number_integer_t value) override { return scalar(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    return scalar(text);
  }
  bool string(string_t& text) override { return scalar(text); }
  bool binary(binary_t& /*value*/) override { return scalar(""); }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool start_array(std::size_t /*size*/) override {
    enter();
    if (path_.size() == 2 && arrays.size() <= kMostColumns) {
      arrays.push_back({path_.front()});
      in_column_ = true;
    }
    return true;
  }

  bool key(string_t& name) override {
    constexpr std::size_t kLongestKey = 200;  // each value below it copies it
    path_.back() = lower_case(std::string_view(name).substr(0, kLongestKey));
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& error) override {
    constexpr int kOverflow = 406;
    if (error.id == kOverflow) {
      throw InputError(
          fmt::format("{}: the number {} is too large", table_.origin, excerpt(token)));
    }
    const bool truncated = position > size;
    throw InputError(fmt::format("{}: {} at byte {}, near {} (JSON error {})", table_.origin,
                                 truncated ? "the file is truncated" : "not valid JSON", position,
                                 excerpt(token), error.id));
  }

  std::size_t size = 0;

 private:
  bool enter() {
    constexpr std::size_t kDeepest = 64;
    if (path_.size() == kDeepest) throw InputError(table_.origin + ": is nested too deeply");
    if (in_column_) arrays.back().is_numeric = false;
    path_.emplace_back();
    return true;
  }

  bool leave() {
    path_.pop_back();
    if (path_.size() == 1) in_column_ = false;
    return true;
  }

  bool scalar(std::string_view text) {
    if (text.size() > kLongestLine &&
        text.find_first_not_of("0123456789+-.eE") == std::string_view::npos) {
      throw InputError(
          fmt::format("{}: a number is longer than {} bytes", table_.origin, kLongestLine));
    }
    const std::optional<Printed> number = parse_number(text);
    if (in_column_) {
      if (arrays.back().numbers.size() == kMostRows) {
        throw InputError(fmt::format("{}: more than {} rows", table_.origin, kMostRows));
      }
      arrays.back().numbers.add(number.value_or(Printed{}));
      arrays.back().is_numeric &= number.has_value();
      return true;
    }
    const std::string place = join(path_, ".");
    if (place == "format_version") require_known_version(text, table_.origin);
    if (place == "values") table_.sampling = stated_sampling(text);
    if (place == "t" || place == "time" || place == "problem.time") remark.time = number;
    return true;
  }

  Table& table_;
  std::vector<std::string> path_;
  bool in_column_ = false;
};

}  // namespace

Table read_json_columns(std::string_view text, const std::string& origin, std::string_view columns,
                        Needs needs) {
  std::string quoted;
  if (text.find("NaN") != std::string_view::npos ||
      text.find("Infinity") != std::string_view::npos) {
    quoted = quote_non_finite(text);
    text = quoted;
  }
  Table table{.origin = origin};
  Collector collector(table);
  collector.size = text.size();
  nlohmann::json::sax_parse(text, &collector);
  std::vector<std::string> names;
  names.reserve(collector.arrays.size());
  for (const Collector::Array& array : collector.arrays) names.push_back(array.name);

  const Assignment assignment = assign_columns(names, columns, origin, needs);
  read_header_units(table, names, assignment, columns);
  for (const auto& [quantity, column] : assignment) {
    Collector::Array& array = collector.arrays[column];
    if (table.columns.empty()) table.lines.resize(array.numbers.size());
    if (!array.is_numeric || array.numbers.size() != table.rows()) {
      if (quantity == Quantity::eta && table.has(Quantity::h)) continue;  // only a cross-check
      if (quantity == Quantity::area) continue;  // of something other than the cells
      throw InputError(fmt::format("{}: {} must be a list of {} numbers", origin,
                                   excerpt(array.name), table.rows()));
    }
    table.columns[quantity] = array.numbers.finish();
  }
  std::iota(table.lines.begin(), table.lines.end(), 1);  // messages count entries instead
  table.remarks = {collector.remark};
  table.format = "JSON";
  return table;
}

}  // namespace stepwell::readers::detail

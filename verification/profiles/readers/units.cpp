#include "stepwell/verification/profiles/readers/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"

namespace stepwell::readers::detail {
namespace {

struct BaseUnit {
  const char* text;
  int metres;  ///< its power of length
};

BaseUnit base_unit(Quantity quantity) {
  if (quantity == Quantity::t) return {"s", 0};
  if (quantity == Quantity::m || quantity == Quantity::my) return {"m2/s", 2};
  if (quantity == Quantity::u || quantity == Quantity::v) return {"m/s", 1};
  if (quantity == Quantity::area) return {"m2", 2};
  return {"m", 1};
}

/// Typeset, LaTeX's and hasty spellings as UDUNITS takes them. To it "ms-1" is a frequency.
std::string plain_spelling(std::string_view unit) {
  std::string text(trim(unit));
  for (const auto& [from, to] : std::initializer_list<std::pair<std::string_view, const char*>>{
           {"²", "2"},      {"³", "3"},      {"¹", "1"},        {"⁻", "-"},      {"−", "-"},
           {"·", " "},      {"⋅", " "},      {"µ", "u"},        {"μ", "u"},      {"\\mathrm", ""},
           {"\\,", " "},    {"$", ""},       {"{", ""},         {"}", ""},       {"**", ""},
           {"^", ""},       {"(-1)", "-1"},  {" s-1", "/s"},    {".s-1", "/s"},  {"*s-1", "/s"},
           {"ms-1", "m/s"}, {"2s-1", "2/s"}, {"fts-1", "ft/s"}, {"fps", "ft/s"}, {"mps", "m/s"}}) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at))
      text.replace(at, from.size(), to);
  }
  return text;
}

bool has_word(std::string_view text) {
  return std::ranges::adjacent_find(text, [](char one, char next) {
           return is_letter(one) && is_letter(next);
         }) != text.end();
}

/// Whether this is a unit of some other quantity of a flow, such as m3/s. A lone letter is more
/// likely an argument, as in u(h), and a number a label, as in h(2 s).
bool is_foreign_unit(std::string_view unit) {
  return unit.size() > 1 && is_letter(unit[0]) &&
         std::ranges::any_of(
             std::array{"m", "s", "m/s", "m2/s", "m3/s", "m2"},
             [&](const char* base) { return ask_udunits(plain_spelling(unit), base).has_value(); });
}

/// For words that no brackets mark as a unit, among which "in" and "dam" are no lengths.
bool is_unmistakable(std::string_view unit, Quantity quantity) {
  const auto starts = [&](const char* start) { return unit.starts_with(start); };
  return std::ranges::any_of(std::array{"cm", "mm", "km", "ft", "feet", "inch", "centi", "milli",
                                        "kilo", "hour", "hr", "minute"},
                             starts) &&
         unit_size(unit, quantity);
}

/// The contents of brackets, which may also hold a remark, as in "cm, averaged" or "depth in cm".
std::optional<Unit> unit_in_label(const std::string& label, Quantity quantity) {
  std::vector<std::string> parts = split(label, ',');
  if (const std::size_t word = label.rfind(" in "); word != std::string::npos)
    parts.push_back(label.substr(word + 4));
  for (const std::string& part : parts) {
    if (const auto size = unit_size(part, quantity)) return Unit{part, *size};
  }
  return std::nullopt;
}

/// The unit of "h_cm" or "u/ft s-1", or of a comment such as "h in cm" or "units: h=cm".
std::string unit_in_words(const std::string& column, Quantity quantity,
                          const std::vector<std::string_view>& lines) {
  for (std::size_t at = 0; at < column.size(); ++at) {
    if (std::string_view("_/, ").find(column[at]) == std::string::npos) continue;
    std::string tail = column.substr(at + 1);
    std::ranges::replace(tail, '_', '/');
    if (is_unmistakable(tail, quantity)) return tail;
  }
  for (const std::string_view line : lines) {
    std::string text(line);
    std::ranges::replace_if(
        text, [](char c) { return std::string_view("#,;:=[]()").find(c) != std::string::npos; },
        ' ');
    Fields words = split_fields(text, kBlanks);
    std::erase(words, "in");
    for (std::size_t k = 0; k + 1 < words.size(); ++k) {
      if (words[k] != column) continue;
      std::string unit(words[k + 1]);
      if (k + 2 < words.size() && words[k + 2].starts_with('s')) {
        std::string rate = unit + " " + std::string(words[k + 2]);
        if (is_unmistakable(rate, quantity)) return rate;
      }
      if (is_unmistakable(unit, quantity)) return unit;
    }
  }
  return {};
}

}  // namespace

std::optional<double> unit_size(std::string_view unit, Quantity quantity) {
  const std::string text = plain_spelling(unit);
  const char* base = base_unit(quantity).text;
  const bool is_time = quantity == Quantity::t;
  const bool is_length = std::string_view(base) == "m";
  if (text == base || (is_time && text == "seconds")) return 1;
  if (text.empty() || (text.size() == 1 && !is_time && text != "M")) return std::nullopt;
  // Capitals first count as small letters: nobody means megametres.
  std::vector<std::string> spellings{lower_case(text)};
  if (spellings[0] == "hrs" || spellings[0] == "mins") spellings[0].pop_back();
  // A datum may follow a length, as in "ft NAVD88", but no second, as in "cm s-1".
  if (const std::size_t blank = text.find(' ');
      is_length && blank != std::string::npos && has_word(text.substr(blank)) &&
      !is_foreign_unit(text) && !text.starts_with("in ")) {
    spellings.push_back(spellings[0].substr(0, blank));
  }
  if (text.starts_with("in ")) spellings = {spellings[0].substr(3)};
  for (const std::string& spelling : spellings) {
    if (const auto size = ask_udunits(spelling, base)) return size;
  }
  return std::nullopt;
}

bool is_unitless(std::string_view unit) {
  static const std::vector<std::string> words =
      split(",1,-,si,none,dimensionless,nondimensional,non-dimensional,unitless", ',');
  return std::ranges::count(words, lower_case(trim(unit))) > 0;
}

std::string unit_mismatch(Quantity quantity) {
  return fmt::format("cannot be converted to {}, the unit of {}", base_unit(quantity).text,
                     name(quantity));
}

void read_header_units(Table& table, const std::vector<std::string>& names,
                       const Assignment& assignment, std::string_view columns,
                       const std::vector<std::string>& unit_row,
                       const std::vector<std::string_view>& lines) {
  for (const auto& [quantity, column] : assignment) {
    std::vector<std::string> labels = bracketed(names[column]);
    if (column < unit_row.size()) {
      const std::vector<std::string> own = bracketed(unit_row[column]);
      labels.push_back(own.empty() ? "[" + unit_row[column] + "]" : own[0]);
    }
    labels.push_back("(" + unit_in_words(names[column], quantity, lines) + ")");
    std::optional<std::string> doubt;
    bool is_fault = false;
    for (const std::string& label : labels) {
      const std::string unit(trim(std::string_view(label).substr(1, label.size() - 2)));
      if (is_unitless(unit)) continue;
      if (const auto found = unit_in_label(unit, quantity)) {
        table.units[quantity] = *found;
        break;
      }
      // Round brackets also hold remarks, and both kinds hold indices and arguments.
      const bool is_foreign = is_foreign_unit(unit);
      if (is_fault || (!is_foreign && !has_word(unit))) continue;
      doubt = unit;
      is_fault = is_foreign || label.starts_with('[');
    }
    if (!doubt || table.units.contains(quantity)) continue;
    const std::string cause =
        fmt::format("{} in column {} {}", excerpt(*doubt), column + 1, unit_mismatch(quantity));
    if (is_fault && listed_columns(columns) == 0) {
      throw InputError(
          fmt::format("{}: the unit {}. To take the numbers as they are, list the "
                      "columns in order, as in --columns x,h,m",
                      table.origin, cause));
    }
    table.notes.push_back(cause + ", so its numbers are taken as they are");
  }
}

void convert_units(Table& table, const Problem& problem) {
  // A problem whose g is 32.2 is posed in feet, and a file in feet suits it as it is.
  double length = 1;
  for (const auto& [quantity, unit] : table.units) {
    if (std::string_view(base_unit(quantity).text) == "m" &&
        std::abs(problem.physics.gravity * unit.size - 9.8) < 0.05) {
      length = unit.size;
    }
  }
  std::vector<std::string> converted;
  for (const auto& [quantity, unit] : table.units) {
    const double factor = unit.size / std::pow(length, base_unit(quantity).metres);
    if (!table.has(quantity) || std::abs(factor - 1) < 1e-14) continue;
    Column& column = table.columns.at(quantity);
    for (double& value : column.values) value *= factor;
    column.rounding *= factor;
    converted.push_back(fmt::format("{} from {}", name(quantity), one_line(unit.text)));
  }
  table.units.clear();
  if (converted.empty()) return;
  table.format += "; converted " + join(converted, ", ");
  table.domain_hint += "; it was converted to metres and seconds: " + join(converted, ", ");
}

}  // namespace stepwell::readers::detail

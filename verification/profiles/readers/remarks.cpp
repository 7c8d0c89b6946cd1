#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// The last word of `text`, which loses it.
std::string_view take_last_word(std::string_view& text) {
  text = trim(text);
  std::size_t start = text.size();
  while (start > 0 && (is_letter(text[start - 1]) || text[start - 1] == '_' ||
                       static_cast<unsigned char>(text[start - 1]) >= 0x80)) {
    --start;
  }
  const std::string_view word = text.substr(start);
  text = text.substr(0, start);
  return word;
}

/// Whether the words before a ':' or '=' name the solution's time, unlike "CPU time" or "delta t".
bool names_time(std::string_view before) {
  std::string_view key = take_last_word(before);
  if (key == "value") key = take_last_word(before);
  if (before.ends_with('-') || before.ends_with('/')) return false;
  const std::string_view qualifier = take_last_word(before);
  if (key == "t") return !is_one_of(qualifier, {"delta", "start", "initial", "from", "cpu"});
  return key == "time" && is_one_of(qualifier, {"", "at", "final", "end", "output", "solution"});
}

bool names_cell_count(std::string_view before) {
  return before.ends_with("number of cells") || trim(before) == "cells";
}

/// The number at the start of `text`, which keeps what follows. A date or a clock's time is none.
std::optional<Printed> take_number(std::string_view& text) {
  text = trim(text);
  std::string_view number = text.substr(0, text.find_first_not_of("0123456789+-.,ed"));
  if (number.ends_with('d')) number.remove_suffix(1);  // of "2days"
  text = trim(text.substr(number.size()));
  if (text.starts_with(':') || text.starts_with('/')) return std::nullopt;
  if (number.ends_with(',')) text = {};
  while (number.ends_with(',') || number.ends_with('.')) number.remove_suffix(1);
  const std::optional<Printed> parsed = parse_number(number);
  return parsed && std::isfinite(parsed->value) ? parsed : std::nullopt;
}

std::optional<Printed> leading_number(std::string_view text) { return take_number(text); }

/// The seconds in the unit that starts `text`, or 1 if none does. Empty for a lone letter before
/// more words, since h may be hours or the next column's name.
std::optional<double> leading_time_unit(std::string_view text) {
  if (text.starts_with('[') || text.starts_with('(')) text.remove_prefix(1);
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
  const std::string_view unit = text.substr(0, length);
  const std::string_view rest = trim(text.substr(length));
  // English words that are also symbols: attoseconds, for one.
  if (rest.starts_with('=') || rest.starts_with(':') || unit == "as") return 1;
  const double size = unit_size(unit, Quantity::t).value_or(1);
  if (size != 1 && length == 1 && !rest.empty() && is_letter(rest[0])) return std::nullopt;
  return size;
}

/// SWASHES gives a law and its coefficient on one line, and may say "with friction" in its title.
void read_friction(std::string_view line, std::string_view text, Table& table) {
  const std::size_t sign = text.find_first_of(":=");
  const std::string_view key = text.substr(0, sign);
  const std::string words = excerpt(trim(line.substr(line.size() - text.size())));
  if (sign != std::string_view::npos && key.find("friction") != std::string_view::npos) {
    const std::optional<Printed> value = leading_number(text.substr(text.find_last_of(":=") + 1));
    if (!value) return;
    table.friction = {words, value};
    for (const auto& [name, law] :
         {std::pair{"manning", FrictionLaw::manning}, std::pair{"darcy", FrictionLaw::darcy},
          std::pair{"chezy", FrictionLaw::chezy}, std::pair{"tau", FrictionLaw::linear}}) {
      if (key.find(name) != std::string_view::npos) table.friction->law = law;
    }
  } else if (!table.friction && (text.find("with friction") != std::string_view::npos ||
                                 text.find("linear friction") != std::string_view::npos)) {
    table.friction = {words};
  }
}

}  // namespace

void require_known_version(std::string_view version, std::string_view origin) {
  if (const auto number = parse_number(trim(version)); number && number->value == 1) return;
  throw InputError(fmt::format("{}: format_version is {}, but this release reads only version 1",
                               origin, excerpt(trim(version))));
}

std::optional<Sampling> stated_sampling(std::string_view values) {
  if (trim(values).starts_with("cell-averages")) return Sampling::averages;
  if (trim(values).starts_with("point-values")) return Sampling::points;
  return std::nullopt;
}

void read_remark(std::string_view line, Table& table) {
  const std::string lower = lower_case(line);
  std::string_view text = lower;
  text.remove_prefix(std::min(text.find_first_not_of("#%!/\" \t"), text.size()));
  if (text.starts_with("generated by swashes")) table.format = "SWASHES";
  if (table.format == "SWASHES") read_friction(line, text, table);
  if (text.starts_with("stepwell ")) table.format = "stepwell text";
  if (text.starts_with("case:")) return;  // a name, which may be anything
  if (table.format == "stepwell text" && text.starts_with("format_version:")) {
    const std::string_view version = text.substr(text.find(':') + 1);
    require_known_version(version.substr(0, version.find_first_of(",;\"")), table.origin);
  }
  if (text.starts_with("values:"))
    table.sampling = stated_sampling(text.substr(text.find(':') + 1));

  Remark remark{.first_row = table.rows()};
  if (!table.remarks.empty() && table.remarks.back().first_row == remark.first_row) {
    remark = table.remarks.back();
    table.remarks.pop_back();
  }
  for (std::size_t sign = text.find_first_of(":="); sign != std::string_view::npos;
       sign = text.find_first_of(":=")) {
    const std::string_view before = text.substr(0, sign);
    text.remove_prefix(sign + 1);
    std::string_view rest = text;
    const std::optional<Printed> number = take_number(rest);
    if (!number) continue;
    if (const auto unit = names_time(before) ? leading_time_unit(rest) : std::nullopt) {
      remark.time = number;
      remark.time_unit = *unit;
    }
    if (names_cell_count(trim(before)) && number->value >= 1 && number->value <= kMostRows) {
      remark.cells = static_cast<std::size_t>(number->value);
    }
  }
  if (remark.time || remark.cells) table.remarks.push_back(remark);
}

}  // namespace stepwell::readers::detail

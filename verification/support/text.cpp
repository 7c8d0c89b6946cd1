#include "stepwell/verification/support/text.hpp"

#include <fmt/ranges.h>

#include <utf8cpp/utf8.h>
#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numeric>

#include "stepwell/verification/support/input_limits.hpp"

namespace stepwell {
namespace {

/// Levenshtein's distance, blind to letter case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t replaced = diagonal + (lower(letter) == lower(b[j]) ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replaced, row[j] + 1, row[j + 1] + 1});
    }
  }
  return row.back();
}

std::string shell_word(const std::string& word) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("_-+=.,/:@%").find(static_cast<char>(letter)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

/// Counts UTF-8 characters, not bytes.
std::size_t display_width(std::string_view text) {
  const std::string valid = utf8::replace_invalid(text);
  return static_cast<std::size_t>(utf8::distance(valid.begin(), valid.end()));
}

}  // namespace

InputError unknown_name(std::string_view field, std::string_view name,
                        const std::vector<std::string>& valid) {
  const std::string shown = detail::excerpt(name);
  std::string message = fmt::format("{}: '{}' is unknown", field, shown);
  if (!valid.empty()) {
    const auto nearest = std::ranges::min_element(
        valid, {}, [&](const std::string& option) { return edit_distance(shown, option); });
    message += fmt::format("; did you mean '{}'?", one_line(*nearest));
    if (valid.size() > 1 && valid.size() <= 14) {
      message += fmt::format(" The choices are {}.", one_line(join(valid, ", ")));
    }
  }
  return InputError{message};
}

std::size_t index_of(std::string_view field, std::string_view name,
                     const std::vector<std::string>& valid) {
  const auto found = std::find(valid.begin(), valid.end(), name);
  if (found == valid.end()) throw unknown_name(field, name, valid);
  return static_cast<std::size_t>(found - valid.begin());
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t stop = std::min(text.find(separator, start), text.size());
    std::string_view piece = text.substr(start, stop - start);
    piece.remove_prefix(std::min(piece.find_first_not_of(" \t\r"), piece.size()));
    pieces.emplace_back(piece.substr(0, piece.find_last_not_of(" \t\r") + 1));
    start = stop + 1;
  }
  return pieces;
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
  return fmt::format("{}", fmt::join(pieces, separator));
}

std::size_t parse_count(std::string_view text, std::string_view field, std::size_t lowest,
                        std::size_t highest) {
  std::size_t count = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, count);
  if (error != std::errc{} || stop != end || count < lowest || count > highest) {
    throw InputError(fmt::format("{}: '{}' is not a whole number from {} to {}", field,
                                 detail::excerpt(text), lowest, highest));
  }
  return count;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string one_line(std::string_view text) {
  std::string line;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    line += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, letter);
  }
  return line;
}

std::string place_text(double x, double spacing) {
  const double power = std::floor(std::log10(std::abs(x)));
  // One digit beyond the spacing's first, and all those before the decimal point.
  const double digits = power + 1 + std::max(0.0, 1 - std::floor(std::log10(std::abs(spacing))));
  return fmt::format("{:.{}g}", x, digits > 4 ? static_cast<int>(std::min(digits, 15.0)) : 4);
}

std::string shell_command(const std::vector<std::string>& words) {
  std::vector<std::string> quoted(words.size());
  std::ranges::transform(words, quoted.begin(), shell_word);
  return join(quoted, " ");
}

std::string format_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t k = 0; k < row.size(); ++k) {
      widths[k] = std::max(widths[k], display_width(one_line(row[k])));
    }
  }
  std::string table;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k) {
      const std::string cell = one_line(row[k]);
      line += cell + std::string(widths[k] - display_width(cell) + 2, ' ');
    }
    table += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return table;
}

}  // namespace stepwell

#include "stepwell/verification/output/markup.hpp"

#include <utf8cpp/utf8.h>
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char letter : utf8::replace_invalid(text)) {
    if (letter == '<') {
      escaped += "&lt;";
    } else if (letter == '>') {
      escaped += "&gt;";
    } else if (letter == '&') {
      escaped += "&amp;";
    } else if (letter == '"') {
      escaped += "&quot;";
    } else if (letter == '\'') {
      escaped += "&#39;";
    } else if (static_cast<unsigned char>(letter) < 0x20 && letter != '\n' && letter != '\t') {
      escaped += "\uFFFD";
    } else {
      escaped += letter;
    }
    if (escaped.ends_with("\xEF\xBF\xBE") || escaped.ends_with("\xEF\xBF\xBF")) {
      escaped.back() = '\xBD';  // U+FFFE and U+FFFF are no XML characters
    }
  }
  return escaped;
}

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char letter : one_line(utf8::replace_invalid(text))) {
    // Not every renderer honours a backslash before the characters of HTML.
    if (letter == '<' || letter == '>' || letter == '&') {
      escaped += xml_text({&letter, 1});
      continue;
    }
    if (std::string_view("\\`*_[]#|~$!@").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string detail::csv_comment_text(std::string_view text) {
  std::string line;
  bool starts_field = true;
  for (const char letter : one_line(text)) {
    // A quote could hide any of the others.
    if (starts_field && std::string_view("=+-@\"").find(letter) != std::string_view::npos)
      line += '\'';
    line += letter;
    starts_field = letter == ',' || letter == ';' || (starts_field && letter == ' ');
  }
  return line;
}

}  // namespace stepwell

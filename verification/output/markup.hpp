#pragma once

#include <string>
#include <string_view>

namespace stepwell {

/// Text for an XML or HTML element or attribute. What XML cannot hold becomes U+FFFD.
std::string xml_text(std::string_view text);

/// Text for one line or table cell of Markdown.
std::string markdown_text(std::string_view text);

namespace detail {
/// One line of a CSV comment, in which a spreadsheet finds no field that starts a formula.
std::string csv_comment_text(std::string_view text);
}  // namespace detail

}  // namespace stepwell

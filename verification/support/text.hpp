#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/lib/input_error.hpp"

namespace stepwell {

/// The error for a name that is not among `valid`. It suggests the nearest one.
InputError unknown_name(std::string_view field, std::string_view name,
                        const std::vector<std::string>& valid);

/// The place of `name` in `valid`, or the error above.
std::size_t index_of(std::string_view field, std::string_view name,
                     const std::vector<std::string>& valid);

/// The pieces between separators, without their surrounding blanks.
std::vector<std::string> split(std::string_view text, char separator);

std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// A whole number in [lowest, highest]. Throws InputError, naming `field`.
std::size_t parse_count(std::string_view text, std::string_view field, std::size_t lowest,
                        std::size_t highest);

/// Of ASCII letters only.
std::string lower_case(std::string_view text);

/// Spells out control characters, so that a user's text cannot end a line or steer a terminal.
std::string one_line(std::string_view text);

/// A position with four digits, or as many more as tell it from others that are `spacing` away.
std::string place_text(double x, double spacing);

/// A command line that a POSIX shell reads back as exactly these words.
std::string shell_command(const std::vector<std::string>& words);

/// Rows in aligned columns. The first row is the header.
std::string format_table(const std::vector<std::vector<std::string>>& rows);

}  // namespace stepwell

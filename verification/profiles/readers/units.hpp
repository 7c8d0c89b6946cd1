#pragma once

// The units that a file states.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {

/// How many of `base` one `unit` is, if UDUNITS knows it for a multiple of that.
std::optional<double> ask_udunits(const std::string& unit, const char* base);

/// How much one `unit` is in metres and seconds. Empty unless it is a unit of this quantity.
std::optional<double> unit_size(std::string_view unit, Quantity quantity);

/// Whether these words say that there is no unit, as "1", "-" and "none" do.
bool is_unitless(std::string_view unit);

/// Such as "cannot be converted to m/s, the unit of u".
std::string unit_mismatch(Quantity quantity);

/// Notes the unit in each column's name, as in "h [cm]", or else in the lines of a text's header:
/// a row of units, or a comment such as "h in cm". Throws InputError for one that does not suit
/// its column, unless --columns has listed the columns in order.
void read_header_units(Table& table, const std::vector<std::string>& names,
                       const Assignment& assignment, std::string_view columns,
                       const std::vector<std::string>& unit_row = {},
                       const std::vector<std::string_view>& lines = {});

/// Brings each column to the problem's units, and forgets the file's.
void convert_units(Table& table, const Problem& problem);

}  // namespace stepwell::readers::detail

#pragma once

// Decides which column holds which quantity.

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stepwell::readers::detail {

/// `my` and `v` are to y what `m` and `u` are to x. No user names `dx` and `dy`, a cell's sides.
enum class Quantity { x, x_left, x_right, h, eta, m, u, b, t, y, my, v, area, dx, dy };

/// What a file's columns must hold.
enum class Needs { values, positions, both };

/// As --columns spells it.
const std::string& name(Quantity quantity);

/// The quantity that a usual name stands for, whatever its letter case and units.
std::optional<Quantity> recognise(std::string_view column_name);

/// Quantities of one kind replace one another: a wish for u overrules a column named m.
Quantity kind_of(Quantity quantity);

using Meanings = std::vector<std::optional<Quantity>>;

/// What each name means beside the others.
Meanings meanings_of(const std::vector<std::string>& names);

/// Each outermost pair of brackets in a name, with its contents.
std::vector<std::string> bracketed(std::string_view column_name);

/// Each quantity that will be read, with its column from 0.
using Assignment = std::map<Quantity, std::size_t>;

/// Throws InputError unless `request` is a well-formed --columns.
void validate_columns(std::string_view request);

/// How many columns a --columns lists in order; 0 if it goes by name.
std::size_t listed_columns(std::string_view request);

/// Whether these are the columns of FullSWOF, whose qx, qy and q are not unit discharges.
bool is_fullswof(const std::vector<std::string>& names);

/// Whether these are the columns of Gerris, whose P is the depth, U a discharge and H the surface.
bool is_gerris(const std::vector<std::string>& names);

/// The columns that --columns names. Throws InputError if one is not there.
Assignment wished_columns(const std::vector<std::string>& names, std::string_view request,
                          std::string_view origin);

/// Assigns columns by their `names`, which are empty where unknown, and by the user's --columns.
/// Throws InputError unless that gives a depth and a position, as far as `needs` asks. The flow may
/// lack only if the user named the depth, or if no unknown column could be it. `meanings`, if
/// given, replace those of the names.
Assignment assign_columns(const std::vector<std::string>& names, std::string_view request,
                          std::string_view origin, Needs needs = Needs::both,
                          const std::vector<bool>& is_no_flow = {}, const Meanings& meanings = {});

/// Such as "x = column 1, h = column 2".
std::string describe(const Assignment& assignment);

}  // namespace stepwell::readers::detail

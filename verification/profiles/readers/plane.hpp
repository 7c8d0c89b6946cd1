#pragma once

// The cells of a table in two dimensions. Each function throws InputError with the cause.

#include <string>

#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {

inline Position place_of(const Table& table, std::size_t row) {
  return {table.columns.at(Quantity::x).values[row], table.columns.at(Quantity::y).values[row]};
}

/// Such as "(0.5, 1.25)".
std::string point_text(const Position& place);

/// The nearest place in the domain.
Position within(const Domain& domain, const Position& place);

/// The rectangle around a row's polygon or rectangle, or else the square of its area.
Domain bounds_of(const Table& table, std::size_t row);

/// Throws unless each row has an x and a y.
void require_plane(const Table& table);

/// Throws unless each area, if the table has any, is positive and finite.
void require_areas(const Table& table);

/// Throws if a point, or a corner of a cell of known shape, lies outside.
void require_inside(const Table& table, const Domain& domain);

/// Throws if two rows have the same x and y.
void refuse_repeats(const Table& table);

/// For rows with areas: throws unless they cover the domain once, as far as their shapes can tell.
void require_tiling(const Table& table, const Domain& domain);

struct MeshLayout {
  std::string words;  ///< such as "50 x 40 uniform cells"
  bool nodes = false;
};

/// Gives each row its area, and dx if it is a rectangle. Uniform rows take their exact places.
/// Throws, with x and y as they were, unless the cells tile the domain.
MeshLayout place_in_plane(Table& table, const Domain& domain);

/// Takes x, y and what the table knows of its cells' sizes and shapes out of it.
Cells take_cells(Table& table);

/// Throws unless b, if any, is the problem's bed on some datum. A cell may have the level of any
/// place up to a cell away, so it may hold a mean, or spread a step.
void compare_plane_bed(const Table& table, const Problem& problem);

/// What `read_mesh` makes of a table.
Cells mesh_of(Table table, const Problem& problem, const ReadOptions& options);

}  // namespace stepwell::readers::detail

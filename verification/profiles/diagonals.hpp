#pragma once

// A Riemann problem whose normal is a direction of the grid has the same water in all the cells of
// a diagonal. So one value stands for each, and a field costs what one on a line does.

#include <limits>
#include <optional>

#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::detail {

/// Empty unless the case is a Riemann problem with a `normal`, and its staircase on this grid
/// repeats within a hundred cells.
std::optional<Diagonals> diagonals_of(const Case& posed, const Problem& problem, const Grid& grid);

/// Each has the area of its whole diagonal, and its centre on the normal through the dam's origin.
Cells cells_of(const Diagonals& diagonals, const Problem& problem);

/// The field on its grid, thinned to at most so many cells each way. One without diagonals is
/// returned as it is.
Field unfolded(const Field& field, const Domain& domain,
               std::size_t most = std::numeric_limits<std::size_t>::max());

/// As many as a picture can show.
inline constexpr std::size_t kDrawnCells = 400;

}  // namespace stepwell::detail

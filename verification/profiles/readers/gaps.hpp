#pragma once

// Values that a file masks.

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {

/// Why a value is missing.
enum class Gap : std::uint8_t {
  none,
  fill,     ///< a fill value, or one so far outside the valid range that it is a mark
  nan,      ///< a fill value of NaN, which a run that blows up writes too
  invalid,  ///< outside the valid range
  face      ///< taken from faces, of which one is missing and has counted as 0
};

/// The rows that lie `stride` apart along a dimension of this length.
struct Stride {
  std::size_t stride = 1;
  std::size_t length = 1;
};

struct Gaps {
  std::map<Quantity, std::vector<Gap>> of{};  ///< for each row; a missing value is NaN
  std::map<Quantity, std::string> names{};    ///< as messages give them
  std::string marks{};                        ///< what in the file states its fill value
  std::vector<Stride> staggered{};
};

/// Leaves out masked banks and ghost cells, takes what is masked for being dry as none, and refuses
/// any other gap. `gaps` must cover the depth, or the surface if the table has no depth.
void settle_gaps(Table& table, Gaps gaps, const Problem& problem);

}  // namespace stepwell::readers::detail

#pragma once

// The steps from a NetCDF file to a table, by the CF conventions. Each throws InputError.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "stepwell/verification/profiles/readers/netcdf/file.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail::netcdf {

/// Why a value is missing.
enum class Gap : std::uint8_t {
  none,
  fill,     ///< a fill value, or one so far outside the valid range that it is a mark
  nan,      ///< a fill value of NaN, which a run that blows up writes too
  invalid,  ///< outside the valid range
  face      ///< taken from faces, of which one is missing and has counted as 0
};

struct Values {
  std::vector<double> numbers;  ///< unpacked; NaN where missing
  std::vector<Gap> gaps;
  double rounding = 0;
  bool is_packed = false;
};

/// All of a variable, but of the dimension `fixed` only the entry `index`.
Values read_values(const File& file, const Variable& variable, int fixed = -1,
                   std::size_t index = 0);

/// The variable's `units`, if it has any, without a time's epoch.
std::optional<Unit> unit_of(const File& file, const Variable& variable, Quantity quantity);

struct Selection {
  std::map<Quantity, Variable> chosen;
  Quantity depth = Quantity::h;   ///< or eta, if there is no h
  std::set<Quantity> downward{};  ///< the levels that count down from their datum
  std::vector<Variable> all{};
  Variable points{};  ///< the depth, or whatever else has a value at each point
};

/// Decides which variable holds which quantity. `columns` is --columns.
Selection select_variables(const File& file, const std::string& columns, Needs needs);

/// The methods in `cell_methods`, by the axis that each applies to.
std::map<std::string, std::string> cell_methods(const File& file, const Variable& variable);

struct Frame {
  std::size_t index = 0;
  std::string note{};
};

/// Which of `count` frames to read: that of `block`, or else that at the problem's time.
/// `starts_run` says whether the first holds the initial state.
Frame choose_frame(const File& file, const Selection& selection, std::size_t count,
                   const std::string& block, const Problem& problem,
                   const std::function<bool()>& starts_run);

/// ANUGA's triangles, with its own values on them. Empty for another file, and for one of which the
/// vertices are to be read; `notes` then says that those are smoothed.
std::optional<Table> read_sww(const File& file, const Problem& problem, const ReadOptions& options,
                              Needs needs, std::vector<std::string>& notes);

/// Moves a flow from the faces of a staggered grid to the depth's points, which lie on `space`, and
/// gives `flow` those dimensions. Returns the ones that it replaced.
std::vector<Dimension> move_to_centres(const File& file, const Selection& selection,
                                       const std::vector<Dimension>& space, const Problem& problem,
                                       Variable& flow, Values& values);

/// The rows that lie `stride` apart along a dimension of this length.
struct Stride {
  std::size_t stride = 1;
  std::size_t length = 1;
};

struct Gaps {
  std::map<Quantity, std::vector<Gap>> of;  ///< for each row
  std::vector<Stride> staggered;
};

/// Leaves out masked banks and ghost cells, takes what is masked for being dry as none, and refuses
/// any other gap.
void settle_gaps(Table& table, Gaps gaps, const Selection& selection, const Problem& problem);

}  // namespace stepwell::readers::detail::netcdf

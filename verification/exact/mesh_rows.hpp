#pragma once

// Any case's exact values on a grid in the plane, or on the cells of a user's mesh.

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "stepwell/verification/exact/proven_rows.hpp"
#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::oracle::detail {
class ProvenPoints;
}

namespace stepwell::reference {

/// `solution` counts from 0.
std::shared_ptr<oracle::detail::ProvenPoints> proven_points(const Case& posed, std::size_t solution,
                                                            int digits);

struct MeshRequest {
  Grid grid;  ///< unless there are cells
  std::shared_ptr<const Cells> cells;
  std::optional<std::size_t> solution;
  int digits = 17;
  bool average = false;
};

struct MeshRows {
  Chosen chosen;
  std::vector<std::string> columns{};
  std::size_t count = 0;
  /// Means in the plane are in double. Their error is within this, for h, mx, my and b.
  std::optional<std::array<double, 4>> error{};
  int digits = 0;  ///< for those means, the most that any has
  /// Writes the texts of one row, in the order of `columns`.
  std::function<void(std::size_t cell, std::span<std::string> row)> fill{};
  /// The ties assumed in the rows filled so far.
  std::function<std::vector<std::string>()> unproven{};
};

/// Throws InputError if means are asked for over cells of unknown shape, and as `prove_rows`.
MeshRows mesh_rows(const Case& posed, const MeshRequest& request);

}  // namespace stepwell::reference

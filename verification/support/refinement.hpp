#pragma once

#include <cstddef>
#include <vector>

namespace stepwell::detail {

/// Runs each mesh in turn, then doubles the finest, up to `max_cells`, until the runs so far
/// decide. Leaves in `cells` the meshes that it ran.
void refine_until(std::vector<std::size_t>& cells, std::size_t max_cells, const auto& run,
                  const auto& is_decided) {
  for (const std::size_t count : cells) run(count);
  while (!is_decided() && 2 * cells.back() <= max_cells) run(cells.emplace_back(2 * cells.back()));
}

}  // namespace stepwell::detail

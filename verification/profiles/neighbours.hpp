#pragma once

#include "stepwell/verification/profiles/field.hpp"

namespace stepwell {

/// Which cells lie about one spacing from each, on any mesh. It keeps four bytes a cell.
class Neighbours {
 public:
  /// The cell itself stands in where there is none.
  struct Pair {
    std::size_t before;
    std::size_t after;
  };

  Neighbours(const Cells& cells, const Domain& domain);

  /// Along x and along y.
  [[nodiscard]] std::array<Pair, 2> of(std::size_t cell) const;

 private:
  [[nodiscard]] std::size_t bin_of(std::size_t cell) const;

  const Cells& cells_;
  Domain domain_;
  std::size_t columns_ = 0;
  std::size_t rows_ = 0;
  /// A grid of about one bin for each cell, with a border. Each holds one of its cells, plus 1.
  std::vector<std::uint32_t> bins_;
};

}  // namespace stepwell

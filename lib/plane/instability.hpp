#pragma once

#include <cstddef>
#include <stdexcept>

#include "stepwell/lib/instability.hpp"

namespace stepwell::detail {

/// Its message names the cell by column and row, both from 0. In its site, `cell` is the place in
/// the set-up's lists, x counts from the left side, and m is mx.
class PlaneInstability : public Instability {
 public:
  PlaneInstability(Cause cause, const Site& site, std::size_t cells_x, double my);

  [[nodiscard]] const char* what() const noexcept override { return message_.what(); }

 private:
  std::runtime_error message_;  ///< unlike a string, it is copied without throwing
};

}  // namespace stepwell::detail

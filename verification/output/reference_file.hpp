#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>

#include "stepwell/verification/problems/case.hpp"

namespace stepwell {
struct Cells;
}

namespace stepwell::reference {

enum class Format { csv, swashes, json };

Format parse_format(std::string_view text, std::string_view field);

struct Request {
  Case problem;
  std::size_t cells = 0;  ///< along x
  int digits = 17;
  bool average = false;
  std::optional<std::size_t> solution;  ///< counted from 1; needed when there are several
  Format format = Format::csv;
  std::size_t rows = 0;  ///< the cells along y, in two dimensions; 0 for as many as along x
  std::shared_ptr<const Cells> mesh{};  ///< in place of uniform cells
  /// Means in two dimensions hold fewer than 17 digits. This refuses them, rather than print fewer.
  bool needs_all_digits = false;
};

/// Writes an exact profile, to standard output if there is no path. The bytes depend on the request
/// alone. Throws InputError, listing the solutions, if the request does not single one out.
void write_reference(const Request& request, const std::optional<std::filesystem::path>& path);

namespace detail {
/// The same bytes, in memory.
std::string reference_text(const Request& request);
}  // namespace detail

}  // namespace stepwell::reference

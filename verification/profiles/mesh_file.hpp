#pragma once

// The mesh of another program's file, for reference data on it.

#include <filesystem>

#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/profiles/profile_file.hpp"

namespace stepwell::readers {

/// The cells or points of any file that `read_profile` takes, in the file's own order. Positions
/// alone are enough, at any time, and they need not cover the domain. `size` is empty if it is
/// unknown, and for nodes. For a problem on a line, a channel gives only each point's place along
/// it. Throws InputError if the file is unreadable, or a point lies outside the domain.
Cells read_mesh(const std::filesystem::path& path, const Case& posed,
                const ReadOptions& options = {});

}  // namespace stepwell::readers

#pragma once

// A built-in scheme's result, as `run` writes it.

#include "stepwell/verification/output/views.hpp"
#include "stepwell/verification/problems/problem.hpp"

namespace stepwell {

/// Runs a scheme. The text of its result is CSV.
Views run_views(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
                const Grid& grid);

/// The same, streamed; with no path, to standard output.
void write_run(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
               const Grid& grid, bool as_json, const std::optional<std::filesystem::path>& path);

}  // namespace stepwell

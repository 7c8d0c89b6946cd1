#pragma once

// What the ways in and out need to know of a check's problems.

#include "stepwell/verification/probe/probe.hpp"

namespace stepwell::probe {

/// The problem that a failure's profiles are of: for a channel, that on a line.
Case shown_problem(const Line& line);

/// A problem and a mesh such as "100" or "24x16", or none for the check's own. Throws InputError.
Instance instance_of(const Case& posed, std::string_view mesh, std::string_view field);
std::string mesh_text(const Instance& instance);

/// Whether a failure goes no further than `known`.
bool is_within(const std::optional<double>& measured, double known, bool is_least);

}  // namespace stepwell::probe

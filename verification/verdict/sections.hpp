#pragma once

// A turned Riemann problem can also be judged on the line of its normal, which allows sharper
// tests.

#include <optional>
#include <span>
#include <vector>

#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::detail {

/// Fields as their means over sections that run along the dam, and the problem that those solve.
struct Sections {
  Case line;
  Problem problem;  ///< its solutions carry the flow along the dam
  std::vector<Field> fields;
};

/// Rectangles that line up with the dam give their rows or columns. Other cells give layers as
/// thick as the cells at the step, from the middle of what is judged. Empty if that is too small,
/// and where the bed is flat and the plane's own verdict has all that layers would show.
std::optional<Sections> sections_of(const Problem& problem, std::span<const Field* const> fields);

/// Joins the verdict on those means to that in the plane. The worse of the two stands.
void join_sections(Assessment& plane, const Assessment& line, const Problem& problem);

/// The verdict on fields of diagonals, whose sections tell all.
Assessment of_diagonals(const Assessment& line, const Problem& problem,
                        std::span<const Field* const> fields);

}  // namespace stepwell::detail

#pragma once

// A flow in the plane that runs along an axis can also be judged on a line, where a Riemann problem
// allows sharper tests.

#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::detail {

/// The means over the rows or columns that cross the flow. Empty unless the problem is turned by a
/// multiple of 90 degrees, and the field's cells are rectangles that line up so.
std::optional<Field> sections_of(const Problem& problem, const Field& field);

/// Joins the verdict on those means to that in the plane. The worse of the two stands.
void join_sections(Assessment& plane, const Assessment& line, const Problem& problem);

}  // namespace stepwell::detail

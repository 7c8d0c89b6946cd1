#pragma once

// What an audit's findings add up to.

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "stepwell/verification/audit/finding.hpp"

namespace stepwell::audit::detail {

/// Numbers of findings, indexed by Status.
using Counts = std::array<std::size_t, 4>;

Counts count_statuses(std::span<const Finding> findings);

/// The same for each value of `key`, in the order in which they first appear.
std::vector<std::pair<std::string, Counts>> count_by(std::string Finding::*key,
                                                     std::span<const Finding> findings);

/// How often each hypothesis is the first that is not met; the commonest first.
std::vector<std::pair<std::string, std::size_t>> count_unmet(std::span<const Finding> findings);

/// By status, then a blow-up, then by the discrepancy from the claim.
bool is_better(const Finding& one, const Finding& other);

/// The worst finding within the hypotheses. Null if there is none.
const Finding* worst_case(std::span<const Finding> findings);

/// The median sensitivity of the findings that hold. NaN if there is none.
double usual_sensitivity(std::span<const Finding> findings);

}  // namespace stepwell::audit::detail

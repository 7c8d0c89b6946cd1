#pragma once

// Results as JSON, and shards back from it. Reading throws nlohmann's exceptions, or InputError.

#include "stepwell/verification/atlas/atlas.hpp"
#include "stepwell/verification/audit/finding.hpp"
#include "stepwell/verification/exact/solved_problem.hpp"
#include "stepwell/verification/gate/gate_result.hpp"
#include "stepwell/verification/study/check_files.hpp"
#include "stepwell/verification/support/json.hpp"

namespace stepwell {

Json case_json(const Case& posed);
/// Adds `verdict`, `reason`, `tolerance`, `solution`, `rows` and `evidence` to an object.
void add_assessment(Json& object, const Assessment& assessment);
/// Adds `files`, what add_assessment adds, `best_fit`, `other_fits`, `fit_status` and `notes`.
void add_check(Json& object, const CheckResult& result);

Json gate_json(const GateResult& result);
GateResult gate_from_json(const Json& document);
Json atlas_json(const Atlas& atlas);
Atlas atlas_from_json(const Json& document);

namespace audit {
/// The value of the key `theorems`.
Json audit_json(const std::vector<TheoremAudit>& audits);
}  // namespace audit

namespace reference {
Json solved_json(const SolvedProblem& solved);
}  // namespace reference

}  // namespace stepwell

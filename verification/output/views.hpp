#pragma once

// Each result in each format. The command line and the bindings print through these alone.

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "stepwell/verification/atlas/atlas.hpp"
#include "stepwell/verification/audit/finding.hpp"
#include "stepwell/verification/exact/claims.hpp"
#include "stepwell/verification/exact/solved_problem.hpp"
#include "stepwell/verification/gate/gate_result.hpp"
#include "stepwell/verification/gate/starter.hpp"
#include "stepwell/verification/prediction/confirmation.hpp"
#include "stepwell/verification/study/check_files.hpp"

namespace stepwell {

/// A format that a result does not have is empty. The result must outlive its views.
struct Views {
  using View = std::function<std::string()>;
  View text;
  View json;
  View html{};
  View junit{};
  View markdown{};
};

Views views(const reference::SolvedProblem& solved);
Views views(const reference::detail::ClaimCheck& check);
Views views(const Study& study, const StudyResult& result);
Views views(const Case& posed, const CheckResult& result);
Views views(const detail::PredictionStudy& study);
Views views(const std::vector<audit::TheoremAudit>& audits);
Views views(const Atlas& atlas);
Views views(const GateResult& result);
Views views(const probe::Card& card);
Views views(const Starter& starter);

/// All the built-in cases, or one as a case file.
Views case_list(const std::optional<std::string>& only);
Views scheme_list();
Views theorem_list();

/// Joins the JSON files of one gate's or one atlas's shards.
std::variant<GateResult, Atlas> merge_shard_files(const std::vector<std::string>& paths);

}  // namespace stepwell

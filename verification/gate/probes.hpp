#pragma once

// A probe as a task of the gate.

#include <map>
#include <string>

#include "stepwell/verification/gate/gate_result.hpp"
#include "stepwell/verification/gate/suite.hpp"

namespace stepwell {

/// The stored status of each check, by the probe's label and solver.
using StatusTable =
    std::map<std::pair<std::string, std::string>, std::map<std::string, probe::Grade>>;

/// These two are the probes' part of a baseline file.
StatusTable parse_statuses(const std::string& text, const std::string& origin);
std::string statuses_text(const StatusTable& table);

/// A check fails if it is `fail` and not accepted, or is worse than its stored status. One that
/// stored statuses do not know is only reported. A card that decided nothing gets a failed check of
/// the kind "suite". An accepted failure may go no further than `known` says.
TaskResult probe_task(probe::Card card, const std::string& label = "probe",
                      const std::map<std::string, std::string>& accepted = {},
                      const std::map<std::string, probe::Grade>& stored = {},
                      const std::map<std::string, double>& known = {});

/// Why a card that decided nothing fails.
std::string undecided_reason(const probe::Card& card);

/// What a check saw, in words.
std::string seen_text(const probe::Line& line);

}  // namespace stepwell

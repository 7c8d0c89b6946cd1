#pragma once

// A probe's card, alone or as a task of the gate.

#include "stepwell/verification/gate/gate_result.hpp"
#include "stepwell/verification/output/html/page.hpp"
#include "stepwell/verification/output/text.hpp"

namespace stepwell {

std::string card_text(const probe::Card& card);
/// Such as "two dimensions, seed 1, 400 runs".
std::string card_heading(const probe::Card& card);
/// Empty if no term was measured.
detail::TextTable terms_table(const probe::Card& card);
/// Such as "[3/50] mass pass".
std::string progress_line(const probe::Line& line, const probe::Card& card);

bool is_probe(const TaskResult& task);
/// From the task's checks alone, which are all that a shard keeps.
detail::TextTable card_table(const TaskResult& task);

/// The summary of `gate_markdown`, under another word than "gate".
std::string markdown_summary(const GateResult& result, const char* word);

namespace report {
/// The card, and then each failure, with its plots if the task still has its profiles.
void add_card(Page& page, const TaskResult& task);
}  // namespace report

}  // namespace stepwell

#include "stepwell/verification/output/card.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/gate/probes.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {

std::string card_text(const probe::Card& card) {
  using probe::Grade;
  detail::TextTable table{{"check", "status", "worst", "bound", ""}};
  std::string failures;
  for (const probe::Line& line : card.lines) {
    const auto [measured, bound] = figures_of(line);
    const bool has_failed = line.status == Grade::fail;
    table.push_back({line.name, has_failed ? "FAIL" : std::string(name(line.status)), measured,
                     bound, has_failed ? "" : line.note});
    if (!has_failed) continue;
    failures += fmt::format("\nFAIL {}: {}\n", line.name, line.claim);
    const char* label = "seen:   ";
    for (const std::string& part : split(line.note, '\n'))
      failures += fmt::format("  {} {}\n", std::exchange(label, "        "), one_line(part));
    failures +=
        fmt::format("  usually: {}\n  replay:  {}\n", line.meaning, one_line(line.reproduce));
  }
  std::vector<std::string> counts;
  for (const Grade status :
       {Grade::pass, Grade::fail, Grade::inconclusive, Grade::noted, Grade::skipped}) {
    const auto count = std::ranges::count(card.lines, status, &probe::Line::status);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, name(status)));
  }
  if (!failures.empty())
    failures +=
        "\nOne fault often fails several checks, so start with the first.\n--save-cases FOLDER "
        "writes these problems as case files, which a suite can keep as "
        "tests.\n";
  if (!card.decided()) failures = "\nFAIL: " + one_line(undecided_reason(card)) + '\n';
  return fmt::format("{}, seed {}, {} runs\n\n{}{}\nprobe {}: {}\n", one_line(card.solver),
                     card.seed, card.runs, format_table(table), failures,
                     card.passed() ? "passed" : "FAILED", join(counts, ", "));
}

bool is_probe(const TaskResult& task) {
  return !task.checks.empty() && task.checks.front().kind == "probe";
}

detail::TextTable card_table(const TaskResult& task) {
  detail::TextTable table{{task.subject + " of " + task.solver, "status", ""}};
  for (const Check& check : task.checks) {
    const std::string status = check.passed               ? check.measured
                               : check.measured == "fail" ? "FAIL"
                                                          : check.measured + " FAIL";
    table.push_back({check.quantity, status, split(check.detail, '\n').front()});
  }
  return table;
}

}  // namespace stepwell

#include "stepwell/verification/gate/probes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/support/toml_value.hpp"

namespace stepwell {
namespace {

using probe::Grade;

int rank(Grade status) { return status == Grade::fail ? 2 : status >= Grade::skipped ? 1 : 0; }

}  // namespace

StatusTable parse_statuses(const std::string& text, const std::string& origin) {
  const TomlValue root = TomlValue::parse(text, origin);
  StatusTable table;
  if (!root.has("statuses")) return table;
  std::vector<std::string> names;
  for (int k = 0; k <= static_cast<int>(Grade::fail); ++k)
    names.emplace_back(name(static_cast<Grade>(k)));
  for (const std::string& label : root.at("statuses").keys()) {
    for (const std::string& solver : root.at("statuses").at(label).keys()) {
      const TomlValue checks = root.at("statuses").at(label).at(solver);
      for (const std::string& check : checks.keys()) {
        table[{label, solver}][check] = static_cast<Grade>(
            index_of(checks.at(check).where(), checks.at(check).keyword(), names));
      }
    }
  }
  return table;
}

std::string statuses_text(const StatusTable& table) {
  std::string text;
  for (const auto& [key, checks] : table) {
    text += fmt::format("\n[statuses.{}.{}]\n", toml_string(key.first), toml_string(key.second));
    for (const auto& [check, status] : checks)
      text += fmt::format("{} = \"{}\"\n", toml_string(check), name(status));
  }
  return text;
}

std::string seen_text(const probe::Line& line) {
  if (!line.measured || !line.bound) return line.note;
  if (line.note.empty())
    return fmt::format("off by {:.2g}, within {:.2g}", *line.measured, *line.bound);
  if (line.status != Grade::fail || line.is_least) return line.note;
  return fmt::format("off by {:.2g}, beyond {:.2g}: {}", *line.measured, *line.bound, line.note);
}

std::string undecided_reason(const probe::Card& card) {
  const auto first = std::ranges::max_element(card.lines, {}, &probe::Line::status);
  return "no check was decided, so the probe proves nothing" +
         (first == card.lines.end()
              ? ""
              : fmt::format("; {} is {}: {}", first->name, name(first->status), first->note));
}

TaskResult probe_task(probe::Card card, const std::string& label,
                      const std::map<std::string, std::string>& accepted,
                      const std::map<std::string, probe::Grade>& stored,
                      const std::map<std::string, double>& known) {
  TaskResult task{
      .subject = label, .solver = card.solver, .verdict = card.passed() ? "pass" : "fail"};
  for (const probe::Line& line : card.lines) {
    const bool is_named = line.status == Grade::fail && accepted.contains(line.name);
    const bool is_beyond = is_named && known.contains(line.name) &&
                           !probe::is_within(line.measured, known.at(line.name), line.is_least);
    const bool is_new =
        line.status == Grade::fail && !is_named && !stored.empty() && !stored.contains(line.name);
    const bool is_accepted = (is_named && !is_beyond) || is_new;
    const bool is_worse =
        stored.contains(line.name) && rank(line.status) > rank(stored.at(line.name));
    std::string detail = seen_text(line);
    if (is_named) {
      detail.insert(0, is_beyond ? fmt::format("beyond the accepted {}; ", known.at(line.name))
                                 : "accepted: " + one_line(accepted.at(line.name)) + "; ");
    }
    if (is_new) detail.insert(0, "new to the baseline, so it counts only from the next --update; ");
    if (!line.meaning.empty()) detail += "\ncause: " + line.meaning;
    if (is_worse && line.status != Grade::fail)
      detail += "\nif that is meant, store it with `stepwell gate SUITE --update`";
    task.checks.push_back({.kind = "probe",
                           .quantity = line.name,
                           .passed = !is_worse && (line.status != Grade::fail || is_accepted),
                           .expected = std::string(is_worse      ? name(stored.at(line.name))
                                                   : is_accepted ? "fail"
                                                                 : "pass"),
                           .measured = std::string(name(line.status)),
                           .detail = detail,
                           .reproduce = line.reproduce});
  }
  if (!card.is_whole) {
    task.checks.push_back({.kind = "suite",
                           .quantity = "checks",
                           .expected = "all",
                           .measured = "some",
                           .detail = "the probe was interrupted"});
  } else if (!card.decided()) {
    task.checks.push_back({.kind = "suite",
                           .quantity = "decided checks",
                           .expected = "at least one",
                           .measured = "none",
                           .detail = undecided_reason(card)});
  }
  task.card = std::make_shared<probe::Card>(std::move(card));
  return task;
}

}  // namespace stepwell

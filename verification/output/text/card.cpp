#include "stepwell/verification/output/card.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "stepwell/verification/gate/probes.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {

namespace {

using probe::Grade;

/// Breaks at blanks. Each line after the first starts with as many blanks as `label` is long.
std::string wrapped(const std::string& label, const std::string& text) {
  constexpr std::size_t kWidth = 100;
  std::string lines;
  std::string line = label;
  for (const std::string& word : split(one_line(text), ' ')) {
    if (line.size() > label.size() && line.size() + word.size() >= kWidth)
      lines += std::exchange(line, std::string(label.size(), ' ')) + '\n';
    line += (line.size() > label.size() ? " " : "") + word;
  }
  return lines + line + '\n';
}

std::string checks_text(const probe::Card& card) {
  std::size_t width = 0;
  for (const probe::Line& line : card.lines) width = std::max(width, line.name.size());
  std::string text;
  std::string group;
  for (const probe::Line& line : card.lines) {
    if (line.group != std::exchange(group, line.group)) text += '\n' + line.group + '\n';
    const bool has_failed = line.status == Grade::fail;
    const std::string label =
        fmt::format("  {:{}}  {:12}  ", line.name, width, has_failed ? "FAIL" : name(line.status));
    const std::vector<std::string> seen = split(seen_text(line), '\n');
    text += wrapped(label, seen.empty() ? "" : seen.front());
    const std::string indent(label.size(), ' ');
    for (std::size_t k = 1; k < seen.size(); ++k) text += indent + one_line(seen[k]) + '\n';
    if (has_failed) text += fmt::format("{}replay: {}\n", indent, one_line(line.repeat));
  }
  return text;
}

}  // namespace

detail::TextTable terms_table(const probe::Card& card) {
  if (card.terms.empty()) return {};
  const auto factor_of = [&](const std::string& name) -> std::string {
    const auto term = std::ranges::find(card.terms, name, &probe::Term::name);
    if (term == card.terms.end()) return "";
    return fmt::format("{:.4f} +- {:.4f}{}",
                       std::abs(term->factor.value) < 5e-5 ? 0 : term->factor.value,
                       std::ceil(term->factor.uncertainty * 1e4) / 1e4, term->is_off ? " OFF" : "");
  };
  detail::TextTable table{{"term", "factor (1 is right)"}};
  if (card.dimensions == 2) table = {{"term", "factor along x", "along y (1 is right)"}};
  for (const probe::Term& term : card.terms) {
    if (term.name.ends_with("_y")) continue;
    std::string words = term.name;
    std::ranges::replace(words, '_', ' ');
    std::vector<std::string>& row = table.emplace_back(std::vector{words, factor_of(term.name)});
    if (card.dimensions == 2) row.push_back(factor_of(term.name + "_y"));
    if (term.right == 0) row.emplace_back("left out, as declared");
    if (term.power)
      row.push_back(fmt::format("power of 1/h: {:.2f}, expected {:.2f}",
                                std::abs(term.power->value), term.right_power));
  }
  if (card.unexplained)
    table.push_back({"unexplained", fmt::format("{:.2f}%", 100 * *card.unexplained)});
  return table;
}

std::string card_heading(const probe::Card& card) {
  return fmt::format("{}, seed {}, {} runs",
                     card.dimensions == 2 ? "two dimensions" : "one dimension", card.seed,
                     card.runs);
}

std::string card_text(const probe::Card& card) {
  std::string text = fmt::format("{}: {}\n", one_line(card.solver), card_heading(card));
  if (!card.terms.empty()) text += '\n' + format_table(terms_table(card));
  for (const probe::Cause& cause : card.causes) {
    text +=
        fmt::format("\nCAUSE {}\n{}{}", name(cause.part), wrapped("  evidence: ", cause.evidence),
                    wrapped("  explains: ", join(cause.explains, ", ")));
  }
  text += checks_text(card);
  std::vector<std::string> counts;
  for (const Grade status :
       {Grade::pass, Grade::fail, Grade::inconclusive, Grade::noted, Grade::skipped}) {
    const auto count = std::ranges::count(card.lines, status, &probe::Line::status);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, name(status)));
  }
  if (!card.causes.empty())
    text +=
        "\nTo repeat one failure, add its replay to your command; --json has the whole command.\n";
  if (card.is_whole && !card.decided())
    text += "\nFAIL: " + one_line(undecided_reason(card)) + '\n';
  return fmt::format("{}\nprobe {}: {}\n", text,
                     card.passed()   ? "passed"
                     : card.is_whole ? "FAILED"
                                     : "INTERRUPTED",
                     join(counts, ", "));
}

std::string progress_line(const probe::Line& line, const probe::Card& card) {
  const auto ended = std::ranges::count(card.lines, true, &probe::Line::has_ended);
  return fmt::format("[{}/{}] {} {}", ended, card.lines.size(), line.name,
                     line.status == Grade::fail ? "FAIL" : name(line.status));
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

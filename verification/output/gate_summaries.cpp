#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "stepwell/verification/output/card.hpp"
#include "stepwell/verification/output/markup.hpp"
#include "stepwell/verification/output/text.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

using Table = detail::TextTable;

/// With more solvers than this, whole verdicts would not fit a terminal.
constexpr std::size_t kMostWideColumns = 4;

std::string verdict_cell(const TaskResult& task, bool brief) {
  return (brief ? detail::brief_verdict(task.verdict) : task.verdict) +
         (task.passed() ? "" : " FAIL");
}

/// Cases down and solvers across. Cases that share their solvers share a table.
std::vector<Table> verdict_tables(const GateResult& result) {
  std::vector<std::vector<const TaskResult*>> rows;
  for (const TaskResult& task : result.tasks) {
    if (task.cells.empty()) continue;
    const auto row = std::find_if(rows.rbegin(), rows.rend(), [&](const auto& other) {
      return other.front()->subject == task.subject;
    });
    // A solver that comes again, on other meshes, starts a new row.
    const bool fits =
        row != rows.rend() && std::ranges::count(*row, task.solver, &TaskResult::solver) == 0;
    (fits ? *row : rows.emplace_back()).push_back(&task);
  }
  std::vector<Table> tables;
  for (const TaskResult& task : result.tasks) {
    if (is_probe(task)) tables.push_back(card_table(task));
  }
  for (auto& row : rows) {
    std::ranges::stable_sort(row, {}, &TaskResult::solver);
    std::vector<std::string> header{"case"};
    std::vector<std::string> line{row.front()->subject};
    for (const TaskResult* task : row) {
      header.push_back(task->solver);
      line.push_back(verdict_cell(*task, row.size() > kMostWideColumns));
    }
    auto table =
        std::ranges::find_if(tables, [&](const Table& other) { return other.front() == header; });
    (table == tables.end() ? tables.emplace_back(1, header) : *table).push_back(line);
  }
  return tables;
}

bool is_brief(const Table& table) { return table.front().size() > kMostWideColumns + 1; }

std::string title(const TaskResult& task) {
  return task.cells.empty()
             ? task.subject + (is_probe(task) || task.subject == "properties" ? " of " : " ") +
                   task.solver
             : task.solver + " on " + task.subject;
}

std::vector<std::string> failure_lines(const Check& check) {
  const std::string what =
      check.kind == check.quantity ? check.kind : check.kind + " " + check.quantity;
  std::vector<std::string> lines{
      fmt::format("{}: expected {}, measured {}", what, check.expected, check.measured)};
  for (const std::string& line : split(check.detail, '\n')) {
    if (!line.empty()) lines.push_back("  " + line);
  }
  return lines;
}

/// A task's failures. One changed formula moves every row, so each kind shows only its first two.
std::vector<std::string> failure_lines(const TaskResult& task) {
  std::vector<std::string> lines;
  std::map<std::string, int> failures;
  std::string reproduce;
  for (const Check& check : task.checks) {
    if (check.passed || (!is_probe(task) && ++failures[check.kind] > 2)) continue;
    std::ranges::move(failure_lines(check), std::back_inserter(lines));
    if (is_probe(task) && !check.reproduce.empty())
      lines.push_back("  reproduce: " + check.reproduce);
    if (!is_probe(task) && reproduce.empty()) reproduce = check.reproduce;
  }
  for (const auto& [kind, count] : failures) {
    if (count > 2) lines.push_back(fmt::format("and {} more {} values", count - 2, kind));
  }
  if (!reproduce.empty()) lines.push_back("reproduce: " + reproduce);
  return lines;
}

/// A probe's check that neither passed nor failed. A shard keeps its status only as this word.
bool is_undecided(const Check& check) {
  return check.kind == "probe" && check.measured != name(probe::Grade::pass) &&
         check.measured != name(probe::Grade::fail);
}

std::vector<std::string> total_lines(const GateResult& result) {
  // Two studies may share a run. Its values count once.
  std::map<std::string, std::map<std::string, bool>> outcomes;
  std::map<std::string, int> undecided;
  for (const TaskResult& task : result.tasks) {
    for (const Check& check : task.checks) {
      const bool of_a_run = check.kind == "published" || check.kind == "baseline";
      const std::string key =
          title(task) + check.quantity + (of_a_run ? "" : std::to_string(task.index));
      outcomes[check.kind].emplace(key, true).first->second &= check.passed && !is_undecided(check);
      if (is_undecided(check)) ++undecided[check.measured];
    }
  }
  std::vector<std::string> lines;
  for (const auto& [kind, label] : {std::pair{"verdict", "verdicts as expected"},
                                    {"order", "orders shown"},
                                    {"published", "published errors matched"},
                                    {"baseline", "baseline errors unchanged"},
                                    {"probe", "checks of the probe in order"},
                                    {"property", "properties hold"},
                                    {"audit", "audits hold"}}) {
    if (!outcomes.contains(kind)) continue;
    const auto passed =
        std::ranges::count_if(outcomes[kind], [](const auto& one) { return one.second; });
    lines.push_back(fmt::format("{} of {} {}", passed, outcomes[kind].size(), label));
    if (kind != std::string_view("probe")) continue;
    for (const auto& [status, count] : undecided)
      lines.back() += fmt::format(", {} {}", count, status);
  }
  for (const TaskResult& task : result.tasks) {
    if (!task.solution.empty())
      lines.push_back(title(task) + " is nearest to solution " + task.solution);
  }
  return lines;
}

std::string headline(const GateResult& result, const char* word) {
  const Shard& shard = result.shard;
  return fmt::format(
      "{} {}{}", word, result.passed() ? "passed" : "FAILED",
      shard.count > 1 ? fmt::format(" (shard {}/{})", shard.number, shard.count) : "");
}

std::string markdown_table(const Table& table) {
  std::string text;
  for (const auto& row : table) {
    for (const std::string& cell : row) text += "| " + markdown_text(cell) + " ";
    text += "|\n";
    if (&row != &table.front()) continue;
    text += "|" + join(std::vector<std::string>(row.size(), "---"), "|") + "|\n";
  }
  return text;
}

}  // namespace

std::string detail::brief_verdict(const std::string& verdict) {
  static const std::map<std::string, std::string> names{{"converges", "ok"},
                                                        {"converges-with-spike", "spike"},
                                                        {"wrong-limit", "wrong"},
                                                        {"inconclusive", "?"}};
  return names.contains(verdict) ? names.at(verdict) : verdict;
}

std::string gate_text(const GateResult& result) {
  std::string text;
  for (const Table& table : verdict_tables(result)) {
    text += format_table(table) + (is_brief(table) ? std::string(detail::kLegend) + "\n\n" : "\n");
  }
  for (const TaskResult& task : result.tasks) {
    if (task.passed()) continue;
    text += "FAIL " + one_line(title(task)) + '\n';
    for (const std::string& line : failure_lines(task)) text += "  " + one_line(line) + '\n';
    text += '\n';
  }
  for (const std::string& line : total_lines(result)) text += one_line(line) + '\n';
  return text + headline(result, "gate") + '\n';
}

std::string gate_markdown(const GateResult& result) { return markdown_summary(result, "gate"); }

std::string markdown_summary(const GateResult& result, const char* word) {
  std::string text =
      fmt::format("## Stepwell {}\n\n{}\n\n", headline(result, word), markdown_text(result.suite));
  for (const std::string& line : total_lines(result)) text += "- " + markdown_text(line) + '\n';
  for (const TaskResult& task : result.tasks) {
    if (task.passed()) continue;
    // An indented block is literal, whatever it holds.
    text += "\n### FAIL " + markdown_text(title(task)) + "\n\n";
    for (const std::string& line : failure_lines(task)) text += "    " + one_line(line) + '\n';
  }
  for (const Table& table : verdict_tables(result)) {
    text += '\n' + markdown_table(table) +
            (is_brief(table) ? fmt::format("\n{}\n", detail::kLegend) : "");
  }
  return text;
}

std::string gate_junit(const GateResult& result) {
  std::string cases;
  int tests = 0;
  int failures = 0;
  std::size_t skips = 0;
  std::map<std::pair<std::string, std::string>, std::size_t> seen;
  for (const TaskResult& task : result.tasks) {
    std::map<std::string, std::vector<std::string>> failed;
    std::map<std::string, std::string> skipped;
    for (const Check& check : task.checks) {
      const std::string& kind = is_probe(task) ? check.quantity : check.kind;
      std::vector<std::string>& lines = failed[kind];
      if (is_probe(task) && check.measured != name(probe::Grade::pass))
        skipped[kind] = check.measured + ": " + split(check.detail, '\n').front();
      if (check.passed) continue;
      std::ranges::move(failure_lines(check), std::back_inserter(lines));
      if (!check.reproduce.empty()) lines.push_back("  reproduce: " + check.reproduce);
    }
    std::string label =
        task.subject + (task.cells.empty() ? "" : fmt::format(", to {} cells", task.cells.back()));
    // A CI service shows only one test of each name.
    std::size_t& count = seen[{task.solver, label}];
    count = std::max(count + 1, task.repeat);
    if (count > 1) label += fmt::format(", study {}", count);
    for (const auto& [kind, lines] : failed) {
      ++tests;
      cases += fmt::format(R"(    <testcase classname="{}" name="{}")", xml_text(task.solver),
                           xml_text(fmt::format("{}: {}", label, kind)));
      if (lines.empty()) {
        skips += skipped.count(kind);
        cases += skipped.contains(kind)
                     ? fmt::format(">\n      <skipped message=\"{}\"/>\n    </testcase>\n",
                                   xml_text(skipped.at(kind)))
                     : "/>\n";
        continue;
      }
      ++failures;
      cases += fmt::format(
          ">\n      <failure type=\"{}\" message=\"{}\">{}</failure>\n    </testcase>\n",
          xml_text(kind), xml_text(lines.front()), xml_text(join(lines, "\n")));
    }
  }
  const std::string counts =
      fmt::format(R"(tests="{}" failures="{}" errors="0" skipped="{}")", tests, failures, skips);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"stepwell\" {0}>\n"
      "  <testsuite name=\"{1}\" {0}>\n{2}  </testsuite>\n</testsuites>\n",
      counts, xml_text(result.suite), cases);
}

}  // namespace stepwell

#include "stepwell/verification/gate/suite.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <cstdint>
#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/solvers/program_solver.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

namespace fs = std::filesystem;

constexpr const char* kBuiltinSuite = "suites/default.toml";
constexpr const char* kBuiltinBaseline = "suites/default.baseline.toml";

/// A hundred times the built-in suite. Its tables take time in proportion to the square of this.
constexpr std::size_t kMostTasks = 10'000;

bool flag(const TomlValue& table, std::string_view key) {
  return table.has(key) && table.at(key).boolean();
}

std::string text_or_number(const TomlValue& value) {
  return value.is_text() ? value.text() : value.decimal().text();
}

Solver read_scheme(const TomlValue& name, const TomlValue& study) {
  const Scheme<double>& scheme = scheme_named(name.keyword(), name.where());
  SchemeOptions options;
  if (study.has("scheme_gamma")) {
    const TomlValue gamma = study.at("scheme_gamma");
    options.gamma = scheme_gamma(scheme, lower_case(text_or_number(gamma)), gamma.where());
  }
  if (study.has("scheme_closure")) {
    const TomlValue closure = study.at("scheme_closure");
    options.closure = parse_closure(closure.keyword(), closure.where());
  }
  if (study.has("order")) options.order = static_cast<int>(study.at("order").count(1, 2));
  if (study.has("cfl")) options.cfl = study.at("cfl").decimal().value();
  try {
    return scheme_solver(scheme, options);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", study.where(), error.what()));
  }
}

/// One [[solver]].
Solver read_program(const TomlValue& table, const fs::path& folder) {
  table.allow_only({"name", "command", "output", "time_limit", "columns", "block", "along",
                    "average", "dry_depth", "equations", "max_cells"});
  external::Program program{.name = table.at("name").text(), .command = {}, .folder = folder};
  const TomlValue command = table.at("command");
  if (command.is_text()) {
    throw InputError(command.where() + R"(: must be a list, such as ["./solver", "{cells}"])");
  }
  for (const TomlValue& word : command.items()) program.command.push_back(text_or_number(word));
  for (const auto& [key, text] : {std::pair{"output", &program.output},
                                  {"columns", &program.reading.columns},
                                  {"block", &program.reading.block},
                                  {"along", &program.reading.along}}) {
    if (table.has(key)) *text = text_or_number(table.at(key));
  }
  if (table.has("time_limit")) program.time_limit = table.at("time_limit").decimal().value();
  if (table.has("average")) {
    program.reading.sampling = flag(table, "average") ? Sampling::averages : Sampling::points;
  }
  try {
    return external::program_solver(std::move(program));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", table.where(), error.what()));
  }
}

/// What a [[solver]] tells each of its probes.
probe::Plan read_declarations(const TomlValue& table) {
  probe::Plan plan;
  if (table.has("max_cells"))
    plan.max_cells = table.at("max_cells").count(probe::kLeastMaxCells, kMaxCells);
  if (table.has("dry_depth")) plan.dry_depth = table.at("dry_depth").decimal().value();
  if (table.has("equations"))
    plan.equations =
        probe::parse_equations(table.at("equations").keyword(), table.at("equations").where());
  return plan;
}

std::vector<TomlValue> items_of(const TomlValue& table, std::string_view key) {
  return table.has(key) ? table.at(key).items() : std::vector<TomlValue>{};
}

/// The suite's external solvers, and through them each study's.
class SolverList {
 public:
  SolverList(const TomlValue& root, const fs::path& folder) {
    for (const TomlValue& table : items_of(root, "solver")) {
      programs_.push_back(read_program(table, folder));
      refuse_taken_name(programs_.back(), table);
      names_.push_back(programs_.back().name);
      declared_[names_.back()] = read_declarations(table);
    }
  }

  void declare(const Solver& solver, probe::Plan& plan) const {
    const auto own = declared_.find(solver.name);
    if (own == declared_.end()) return;
    plan.max_cells = own->second.max_cells;
    plan.dry_depth = own->second.dry_depth;
    plan.equations = own->second.equations;
  }

  [[nodiscard]] std::vector<Solver> of(const TomlValue& study) const {
    std::vector<Solver> solvers;
    for (const TomlValue& scheme : items_of(study, "schemes")) {
      if (is_declared(scheme.text())) {
        throw InputError(fmt::format("{}: '{}' is a [[solver]]; list it under `solvers`",
                                     scheme.where(), one_line(scheme.text())));
      }
      solvers.push_back(read_scheme(scheme, study));
      refuse_taken_name(solvers.back(), scheme);
    }
    for (const char* key : {"scheme_gamma", "scheme_closure", "cfl", "order"}) {
      if (!study.has(key) || !study.has("solvers")) continue;
      throw InputError(study.at(key).where() +
                       ": is for `schemes`; put it in the solver's command");
    }
    for (const TomlValue& name : items_of(study, "solvers")) {
      solvers.push_back(programs_[index_of(name.where(), name.text(), names_)]);
    }
    if (solvers.empty()) {
      throw InputError(study.where() + ": selects nothing; it needs `schemes` or `solvers`");
    }
    return solvers;
  }

 private:
  [[nodiscard]] bool is_declared(const std::string& name) const {
    return std::ranges::find(names_, name) != names_.end();
  }

  /// Baselines go by name, so one name must mean one solver.
  void refuse_taken_name(const Solver& solver, const TomlValue& place) const {
    if (!is_declared(solver.name)) return;
    throw InputError(
        fmt::format("{}: two solvers are named '{}'", place.where(), one_line(solver.name)));
  }

  std::vector<Solver> programs_;
  std::vector<std::string> names_;
  std::map<std::string, probe::Plan> declared_;
};

/// A built-in name, a path or an inline table, with the study's `closure` and `gamma` applied.
void read_entry_case(SuiteEntry& entry, const TomlValue& source, const TomlValue& study,
                     const fs::path& folder) {
  Case& posed = entry.study.problem;
  posed = source.is_table() ? read_case(source, source.at("name").text())
                            : load_case(source.text(), folder, source.where());
  entry.case_label = posed.name;
  for (const char* key : {"closure", "gamma"}) {
    if (!study.has(key)) continue;
    const Given given{lower_case(text_or_number(study.at(key))), study.at(key).where()};
    entry.case_label += fmt::format(" {}={}", key, set_key(posed, key, given));
  }
}

/// What all the entries of one [[study]] share.
SuiteEntry read_common(const TomlValue& study) {
  study.allow_only({"cases", "schemes", "solvers", "cells", "expect", "full", "closure", "gamma",
                    "scheme_gamma", "scheme_closure", "cfl", "tolerance", "drift", "order",
                    "expect_order"});
  SuiteEntry entry;
  entry.expected = parse_verdict(study.at("expect").keyword(), study.at("expect").where());
  if (study.has("expect_order"))
    entry.expected_order = detail::checked_order(study.at("expect_order").decimal().value(),
                                                 study.at("expect_order").where());
  entry.full_only = flag(study, "full");
  for (const auto& [key, number] :
       {std::pair{"tolerance", &entry.study.tolerance}, {"drift", &entry.drift}}) {
    if (study.has(key))
      *number = checked_tolerance(study.at(key).decimal().value(), study.at(key).where());
  }
  return entry;
}

std::vector<std::string> names_of(const TomlValue& table, std::string_view key) {
  std::vector<std::string> names;
  for (const TomlValue& item : items_of(table, key)) names.push_back(item.keyword());
  return names;
}

ProbeEntry read_probe(const TomlValue& table) {
  table.allow_only({"schemes", "solvers", "order", "cfl", "seed", "effort", "expect_order",
                    "closure", "only", "skip", "accept", "cases", "cells", "full", "dimensions"});
  ProbeEntry entry{{}, {}, "probe"};
  entry.full_only = flag(table, "full");
  probe::Plan& plan = entry.plan;
  plan.only = names_of(table, "only");
  plan.skip = names_of(table, "skip");
  if (table.has("seed")) plan.seed = table.at("seed").count(0, SIZE_MAX);
  if (table.has("dimensions"))
    plan.dimensions = static_cast<int>(table.at("dimensions").count(1, 2));
  if (table.has("effort")) plan.effort = table.at("effort").count(1, probe::kMostEffort);
  if (table.has("closure"))
    plan.closure = parse_closure(table.at("closure").keyword(), table.at("closure").where());
  if (table.has("expect_order"))
    plan.expected_order = detail::checked_order(table.at("expect_order").decimal().value(),
                                                table.at("expect_order").where());
  if (table.has("cells") && !table.has("cases"))
    throw InputError(table.at("cells").where() + ": needs `cases`");
  for (const std::string& check :
       table.has("accept") ? table.at("accept").keys() : std::vector<std::string>()) {
    const TomlValue given = table.at("accept").at(check);
    index_of(given.where(), check, probe::check_names());
    if (given.is_table()) {
      given.allow_only({"reason", "bound"});
      plan.known_failures[check] = given.at("bound").decimal().value();
    }
    const TomlValue reason = given.is_table() ? given.at("reason") : given;
    if (reason.text().empty()) throw InputError(reason.where() + ": needs the reason");
    entry.accepted[check] = reason.text();
  }
  if (plan.seed != probe::Plan().seed) entry.label += fmt::format(" seed={}", plan.seed);
  if (plan.dimensions != 0) entry.label += fmt::format(" dimensions={}", plan.dimensions);
  if (entry.full_only) entry.label += " full";
  return entry;
}

/// One entry for each solver, and for each case that is to be replayed.
void add_probes(Suite& suite, const TomlValue& table, const SolverList& solvers,
                const fs::path& folder) {
  std::vector<ProbeEntry> entries(std::max<std::size_t>(items_of(table, "cases").size(), 1),
                                  read_probe(table));
  for (std::size_t k = 0; const TomlValue& source : items_of(table, "cases")) {
    const Case posed = source.is_table() ? read_case(source, source.at("name").text())
                                         : load_case(source.text(), folder, source.where());
    entries[k].plan.replay = table.has("cells")
                                 ? probe::instance_of(posed, text_or_number(table.at("cells")),
                                                      table.at("cells").where())
                                 : probe::Instance{posed};
    entries[k++].label += " " + posed.name;
  }
  for (const Solver& solver : solvers.of(table)) {
    for (ProbeEntry entry : entries) {
      entry.solver = solver;
      solvers.declare(solver, entry.plan);
      try {
        probe::validate(solver, entry.plan);
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", table.where(), error.what()));
      }
      // Statuses are stored by label.
      const auto is_twin = [&](const ProbeEntry& other) {
        return other.solver.name == solver.name && other.label == entry.label;
      };
      while (std::ranges::any_of(suite.probes, is_twin)) entry.label += " again";
      suite.probes.push_back(std::move(entry));
    }
  }
}

void refuse_above_limit(std::size_t tasks, const std::string& origin) {
  if (tasks <= kMostTasks) return;
  throw InputError(fmt::format(
      "{}: has more than {} studies and probes, counting each case and solver; split it", origin,
      kMostTasks));
}

Suite read_entries(const TomlValue& root, const fs::path& folder) {
  root.require_version(1);
  root.allow_only({"format_version", "baseline", "audits", "properties", "covers_published",
                   "solver", "study", "probe"});
  std::size_t tasks = 0;
  for (const char* key : {"study", "probe"}) {
    for (const TomlValue& table : items_of(root, key)) {
      tasks += std::max<std::size_t>(items_of(table, "cases").size(), 1) *
               (items_of(table, "schemes").size() + items_of(table, "solvers").size());
      refuse_above_limit(tasks, root.where());
    }
  }
  Suite suite;
  suite.audits = flag(root, "audits");
  suite.properties = flag(root, "properties");
  suite.covers_published = flag(root, "covers_published");
  const SolverList solver_list(root, folder);
  std::map<std::string, std::vector<std::string>> problems;
  for (const TomlValue& study : items_of(root, "study")) {
    SuiteEntry entry = read_common(study);
    if (study.at("cases").items().empty()) {
      throw InputError(study.at("cases").where() + ": selects nothing");
    }
    const std::vector<Solver> solvers = solver_list.of(study);
    for (const TomlValue& source : study.at("cases").items()) {
      read_entry_case(entry, source, study, folder);
      std::vector<std::string> meshes;
      for (const TomlValue& mesh : study.at("cells").items())
        meshes.push_back(mesh.is_text() ? mesh.text() : std::to_string(mesh.count(2, kMaxCells)));
      detail::set_meshes(entry.study, meshes, study.at("cells").where());
      // Baselines go by label, so one label must mean one problem.
      const std::vector<std::string> flags = problem_flags(entry.study.problem);
      if (problems.emplace(entry.case_label, flags).first->second != flags) {
        throw InputError(fmt::format("{}: two different cases are named '{}'", source.where(),
                                     one_line(entry.case_label)));
      }
      for (const Solver& solver : solvers) {
        entry.study.solver = solver;
        suite.entries.push_back(entry);
      }
    }
  }
  for (const TomlValue& table : items_of(root, "probe"))
    add_probes(suite, table, solver_list, folder);
  return suite;
}

}  // namespace

Suite read_suite(const fs::path& path) {
  std::string text = read_text_file(path);
  // The parser too slows down with the square of the tables, so they are counted first.
  std::size_t tables = 0;
  for (std::size_t at = text.find("[["); at != std::string::npos; at = text.find("[[", at + 2))
    ++tables;
  refuse_above_limit(tables / 2, path.string());
  const TomlValue root = TomlValue::parse(std::move(text), path.string());
  Suite suite = read_entries(root, path.parent_path());
  suite.name = path.string();
  suite.baseline_path = root.has("baseline") ? path.parent_path() / root.at("baseline").text()
                                             : fs::path(path).replace_extension(".baseline.toml");
  if (fs::exists(*suite.baseline_path)) suite.baseline_text = read_text_file(*suite.baseline_path);
  return suite;
}

Suite builtin_suite() {
  Suite suite = read_entries(
      TomlValue::parse(std::string(builtin_files().at(kBuiltinSuite)), kBuiltinSuite), {});
  suite.name = "built-in suite";
  const auto baseline = builtin_files().find(kBuiltinBaseline);
  if (baseline != builtin_files().end()) suite.baseline_text = baseline->second;
  return suite;
}

std::optional<fs::path> builtin_suite_source() {
  const fs::path path = fs::path("data") / kBuiltinSuite;
  if (fs::exists(path) && read_text_file(path) == builtin_files().at(kBuiltinSuite)) return path;
  return std::nullopt;
}

}  // namespace stepwell

#include "stepwell/verification/probe/plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::probe {
namespace {

bool names(const std::vector<std::string>& patterns, const std::string& name) {
  return std::ranges::any_of(patterns, [&](std::string_view pattern) {
    return pattern.ends_with('*') ? name.starts_with(pattern.substr(0, pattern.size() - 1))
                                  : name == pattern;
  });
}

bool has_rows(const Solver& solver) { return solver.takes && solver.takes("cells_y"); }

void validate_replay(const Plan& plan, bool in_plane) {
  const Instance& replay = *plan.replay;
  if (!in_plane) require_line(replay.problem, "probe");
  if (plan.only.size() != 1)
    throw InputError("only: name the one check that is to take this problem");
  const Criterion& criterion = criteria()[index_of("only", plan.only.front(), check_names())];
  const bool is_narrow = replay.cells_y == 0 && is_channel(replay.problem);
  if (!(is_narrow || criterion.draw_plane) ||
      !criterion.suits(is_narrow ? headed(replay.problem, 0) : replay.problem)) {
    throw InputError(
        fmt::format("only: the check {} cannot be made on this problem", criterion.name));
  }
  if (replay.cells == 0) return;
  if (!is_narrow && (replay.cells_y == 0 || !is_plane(replay.problem)))
    throw InputError("cells: must be NxM for a problem in two dimensions, and N for one on a line");
  // A study in the plane halves its mesh three times.
  const std::size_t unit = !is_narrow && criterion.is_study() ? 8 : 2;
  const std::size_t least = is_narrow ? criterion.least_cells : 2 * unit;
  const auto suits = [&](std::size_t count) { return count >= least && count % unit == 0; };
  if (suits(replay.cells) && (is_narrow || suits(replay.cells_y))) return;
  throw InputError(fmt::format("cells: the check {} needs {} from {} up", criterion.name,
                               unit == 2 ? "an even number" : "a multiple of 8", least));
}

}  // namespace

const std::vector<Criterion>& criteria() {
  static const std::vector<Criterion> all = [] {
    std::vector<Criterion> list;
    // A check's place here picks its dice, so new ones go last, and stored seeds keep their
    // problems.
    for (const auto file : {exact_criteria, bound_criteria, limit_criteria, term_criteria,
                            forcing_criteria, terrain_criteria, plane_criteria})
      std::ranges::move(file(), std::back_inserter(list));
    for (std::size_t k = 0; k < list.size(); ++k) list[k].stream = k;
    std::ranges::stable_sort(list, {}, &Criterion::group);
    return list;
  }();
  return all;
}

std::vector<std::string> check_names() {
  std::vector<std::string> known;
  for (const Criterion& criterion : criteria()) known.push_back(criterion.name);
  return known;
}

Equations parse_equations(std::string_view text, std::string_view field) {
  return static_cast<Equations>(index_of(field, text, {"full", "local-inertial"}));
}

bool is_in_plane(const Solver& solver, const Plan& plan) {
  return plan.dimensions == 0 ? has_rows(solver) : plan.dimensions == 2;
}

std::vector<const Criterion*> chosen_criteria(const Plan& plan, bool in_plane) {
  std::vector<const Criterion*> chosen;
  for (const Criterion& criterion : criteria()) {
    const bool is_listed =
        in_plane || criterion.draw || std::ranges::count(plan.only, criterion.name) > 0;
    if (is_listed && (plan.only.empty() || names(plan.only, criterion.name)))
      chosen.push_back(&criterion);
  }
  return chosen;
}

bool is_skipped(const Plan& plan, const Criterion& criterion) {
  return names(plan.skip, criterion.name);
}

void validate(const Solver& solver, const Plan& plan) {
  if (!takes(solver, "time") || !(takes(solver, "initial") || takes(solver, "h_left"))) {
    throw InputError(
        "command: a probe makes its own problems, so it needs {initial} and {time}, or {problem}");
  }
  if (plan.dimensions < 0 || plan.dimensions > 2) throw InputError("dimensions: must be 1 or 2");
  const bool in_plane = is_in_plane(solver, plan);
  if (in_plane && (!solver.run_plane || (solver.takes && !has_rows(solver))))
    throw InputError("dimensions: a solver in two needs {cells_y}");
  if (plan.max_cells != 0 && plan.max_cells < kLeastMaxCells)
    throw InputError(fmt::format("max cells: must be at least {}", kLeastMaxCells));
  if (!(plan.dry_depth >= 0) || plan.dry_depth > kMostDryDepth) {
    throw InputError(
        fmt::format("dry depth: must be from 0 to {} m, or the probe's own problems would be dry",
                    kMostDryDepth));
  }
  const std::vector<std::string> known = check_names();
  for (const auto& [field, patterns] : {std::pair{"only", &plan.only}, {"skip", &plan.skip}}) {
    for (const std::string& pattern : *patterns) {
      if (std::ranges::none_of(known,
                               [&](const std::string& one) { return names({pattern}, one); }))
        throw unknown_name(field, pattern, known);
    }
  }
  if (std::ranges::all_of(chosen_criteria(plan, in_plane),
                          [&](const Criterion* one) { return is_skipped(plan, *one); }))
    throw InputError("skip: leaves no check, so the probe would prove nothing");
  if (plan.replay) validate_replay(plan, in_plane);
}

void add_replay(Line& line, const Solver& solver, const Plan& plan, const Criterion& criterion) {
  /// With its label, a line of the card is then under 100 characters.
  constexpr std::size_t kShort = 80;
  const Instance& instance = *line.witness;
  std::vector<std::string> added{"--only", criterion.name, "--cells", mesh_text(instance)};
  const std::vector<std::string> flags = problem_flags(instance.problem);
  const std::vector<std::string> defaults = problem_flags({});
  for (std::size_t k = 0; k < flags.size(); k += 2) {
    const auto usual = std::ranges::find(defaults, flags[k]);
    const bool is_needed = usual == defaults.end() || usual[1] != flags[k + 1] ||
                           flags[k] == "--left" || flags[k] == "--right";
    if (is_needed && flags[k] != "--closure") added.insert(added.end(), {flags[k], flags[k + 1]});
  }
  line.repeat =
      shell_command(added).size() <= kShort ? shell_command(added) : "--only " + criterion.name;

  std::vector<std::string> words{"stepwell", "probe"};
  std::ranges::copy(solver.flags, std::back_inserter(words));
  std::ranges::copy(added, std::back_inserter(words));
  const auto add = [&](bool is_given, const char* flag, const auto& value) {
    if (is_given) words.insert(words.end(), {flag, fmt::format("{}", value)});
  };
  add(plan.closure && criterion.group == Group::steps, "--closure",
      name(plan.closure.value_or(Closure::grh)));
  add(plan.expected_order && criterion.is_least, "--expect-order", plan.expected_order.value_or(0));
  add(plan.effort > 1, "--effort", plan.effort);
  add(is_in_plane(solver, plan) != (has_rows(solver) && solver.run_probed), "--dimensions",
      plan.dimensions);
  add(plan.max_cells != 0, "--max-cells", plan.max_cells);
  add(plan.dry_depth != 0, "--dry-depth", plan.dry_depth);
  add(plan.equations != Equations::full, "--equations", "local-inertial");
  line.reproduce = shell_command(words);
}

}  // namespace stepwell::probe

#include "stepwell/verification/probe/probe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/profiles/precision.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/parallel.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::probe {
namespace {

/// At effort 1. What the checks leave of these is shared among the failures, to shrink them.
constexpr std::size_t kMostRuns = 400;
constexpr double kMostUpdates = 1.8e8;
/// A hundred time steps may each round the clock and each cell. In double, guards such as
/// h + 1e-12 and `t < end - 1e-12` weigh more than that.
constexpr double kRoundings = 200;
constexpr double kLeastNoise = 1e-10;

const std::vector<Criterion>& criteria() {
  static const std::vector<Criterion> all = [] {
    std::vector<Criterion> list;
    for (const auto group : {exact_criteria, bound_criteria, limit_criteria})
      std::ranges::move(group(), std::back_inserter(list));
    return list;
  }();
  return all;
}

bool names(const std::vector<std::string>& patterns, const std::string& name) {
  return std::ranges::any_of(patterns, [&](std::string_view pattern) {
    return pattern.ends_with('*') ? name.starts_with(pattern.substr(0, pattern.size() - 1))
                                  : name == pattern;
  });
}

bool takes(const Solver& solver, const std::string& placeholder) {
  return !solver.takes || solver.takes("problem") || solver.takes(placeholder);
}

/// Why a solver is not to be given this instance.
std::optional<std::string> reason_to_skip(const Solver& solver, const Criterion& criterion,
                                          const Instance& instance) {
  if (solver.traits && (solver.traits->well_balanced < criterion.needs_balance ||
                        (!solver.traits->keeps_depth_nonnegative && dries(instance.problem)))) {
    return "the scheme's traits do not claim it";
  }
  if (instance.problem.problem.gravity.value() != 9.81 && !takes(solver, "gravity"))
    return "needs {gravity}";
  const std::optional<detail::Objection> why = detail::objection(solver, instance.problem);
  if (!why) return std::nullopt;
  return why->missing.empty() ? why->message : "needs " + why->missing;
}

std::vector<Instance> drawn_instances(const Plan& plan, std::size_t index) {
  const Criterion& criterion = criteria()[index];
  Dice dice(plan.seed, index);
  std::vector<Instance> instances;
  for (std::size_t round = 0; round < plan.effort; ++round)
    std::ranges::move(criterion.draw(dice), std::back_inserter(instances));
  for (Instance& instance : instances) {
    instance.problem.name = "probe-" + criterion.name;
    instance.problem.description = criterion.claim;
    instance.cells *= plan.effort >= 8 ? 4 : plan.effort >= 2 ? 2 : 1;
  }
  return instances;
}

/// How near a judgement is to failing, among those of one status.
double concern(const Judgement& judgement) {
  if (!judgement.measured) return 0;
  return judgement.bound.value_or(0) > 0 ? *judgement.measured / *judgement.bound
                                         : -*judgement.measured;
}

/// A mesh that was shrunk to show a fault may be too coarse to clear the mended solver, so a doubt
/// goes on to the check's own.
Attempt replay(Runner& runner, std::size_t index) {
  const Criterion& criterion = criteria()[index];
  const Instance own{runner.plan.replay->problem, drawn_instances({}, index).front().cells};
  const Instance& given = runner.plan.replay->cells == 0 ? own : *runner.plan.replay;
  const Attempt first = attempt(criterion, runner, given);
  const bool is_too_coarse =
      first.judgement.status == Grade::inconclusive && given.cells < own.cells;
  return is_too_coarse ? attempt(criterion, runner, own) : first;
}

/// The worst of a check's instances. It stops at the first that fails.
Attempt examine(Runner& runner, std::size_t index) {
  const Criterion& criterion = criteria()[index];
  Attempt worst{{}, {Grade::skipped, {}, {}, "as asked"}};
  if (names(runner.plan.skip, criterion.name)) return worst;
  bool has_run = false;
  const std::optional<Instance>& given = runner.plan.replay;
  for (const Instance& instance :
       given ? std::vector{*given} : drawn_instances(runner.plan, index)) {
    if (const auto why = reason_to_skip(runner.solver, criterion, instance)) {
      if (!has_run) worst.judgement.note = *why;
      continue;
    }
    Attempt next = given ? replay(runner, index) : attempt(criterion, runner, instance);
    // The lower order is the worse.
    const double sign = criterion.name == "order" && next.judgement.bound ? -1 : 1;
    if (!has_run || std::pair(next.judgement.status, sign * concern(next.judgement)) >
                        std::pair(worst.judgement.status, sign * concern(worst.judgement)))
      worst = std::move(next);
    has_run = true;
    if (worst.judgement.status == Grade::fail) break;
  }
  return worst;
}

std::string replay_command(const Solver& solver, const Plan& plan, const Criterion& criterion,
                           const Instance& instance) {
  std::vector<std::string> words{"stepwell", "probe"};
  std::ranges::copy(solver.flags, std::back_inserter(words));
  words.insert(words.end(), {"--only", criterion.name, "--cells", std::to_string(instance.cells)});
  const std::vector<std::string> flags = problem_flags(instance.problem);
  const std::vector<std::string> defaults = problem_flags({});
  for (std::size_t k = 0; k < flags.size(); k += 2) {
    const auto usual = std::ranges::find(defaults, flags[k]);
    const bool is_needed = usual == defaults.end() || usual[1] != flags[k + 1] ||
                           flags[k] == "--left" || flags[k] == "--right";
    if (is_needed && flags[k] != "--closure") words.insert(words.end(), {flags[k], flags[k + 1]});
  }
  if (plan.closure && criterion.name.starts_with("step-"))
    words.insert(words.end(), {"--closure", std::string(name(*plan.closure))});
  if (plan.expected_order && criterion.name == "order")
    words.insert(words.end(), {"--expect-order", fmt::format("{}", *plan.expected_order)});
  if (plan.effort > 1) words.insert(words.end(), {"--effort", std::to_string(plan.effort)});
  return shell_command(words);
}

/// Runs two small problems, to learn the solver's precision. If neither gives a solution, no other
/// will.
Attempt first_runs(Runner& runner) {
  const auto measure = [](Runner& own, const Instance& instance) {
    const Profile profile = own.run(instance);
    own.noise = std::max(kLeastNoise, kRoundings * epsilon_of(profile));
    own.printing = profile.rounding;
    return Judgement{};
  };
  const Criterion runs{"runs", "", "", {}, {}, measure};
  runner.noise = kRoundings * std::numeric_limits<float>::epsilon();
  Attempt first = attempt(runs, runner, {riemann({1}, {0.5}, 0.8), 40});
  if (first.judgement.status != Grade::fail) return first;
  const Attempt second = attempt(runs, runner, {riemann({0.9, 0.2}, {1.1, 0.1}, 0.3), 20});
  return second.gave_no_solution ? first : Attempt{};
}

}  // namespace

std::string_view name(Grade status) {
  constexpr std::array kNames{"pass", "noted", "skipped", "inconclusive", "fail"};
  return kNames.at(static_cast<std::size_t>(status));
}

bool Card::decided() const {
  const auto has = [&](Grade status) {
    return std::ranges::count(lines, status, &Line::status) > 0;
  };
  return has(Grade::pass) || has(Grade::fail) || (has(Grade::noted) && !has(Grade::inconclusive));
}

bool Card::passed() const {
  return decided() && std::ranges::count(lines, Grade::fail, &Line::status) == 0;
}

std::vector<std::string> check_names() {
  std::vector<std::string> known;
  for (const Criterion& criterion : criteria()) known.push_back(criterion.name);
  return known;
}

void validate(const Solver& solver, const Plan& plan) {
  if (!takes(solver, "time") || !(takes(solver, "initial") || takes(solver, "h_left"))) {
    throw InputError(
        "command: a probe makes its own problems, so it needs {initial} and {time}, or {problem}");
  }
  const std::vector<std::string> known = check_names();
  for (const auto& [field, patterns] : {std::pair{"only", &plan.only}, {"skip", &plan.skip}}) {
    for (const std::string& pattern : *patterns) {
      if (std::ranges::none_of(known,
                               [&](const std::string& one) { return names({pattern}, one); }))
        throw unknown_name(field, pattern, known);
    }
  }
  const auto is_left = [&](const std::string& one) {
    return (plan.only.empty() || names(plan.only, one)) && !names(plan.skip, one);
  };
  if (std::ranges::none_of(known, is_left))
    throw InputError("skip: leaves no check, so the probe would prove nothing");
  if (!plan.replay) return;
  require_line(plan.replay->problem, "probe");
  if (plan.only.size() != 1)
    throw InputError("only: name the one check that is to take this problem");
  const Criterion& criterion = criteria()[index_of("only", plan.only.front(), known)];
  if (!criterion.suits(plan.replay->problem))
    throw InputError(
        fmt::format("only: the check {} cannot be made on this problem", criterion.name));
  const std::size_t least = criterion.least_cells == 0 ? 50 : criterion.least_cells;
  if (plan.replay->cells != 0 && (plan.replay->cells < least || plan.replay->cells % 2 != 0)) {
    throw InputError(
        fmt::format("cells: the check {} needs an even number from {} up", criterion.name, least));
  }
}

Card run_probe(const Solver& solver, const Plan& plan, const Progress& progress) {
  validate(solver, plan);
  Runner start{solver, plan};
  const Attempt first = first_runs(start);
  std::vector<std::size_t> chosen;
  for (std::size_t index = 0; index < criteria().size(); ++index) {
    if (plan.only.empty() || names(plan.only, criteria()[index].name)) chosen.push_back(index);
  }
  std::vector<Runner> runners(chosen.size(), {solver, plan, start.noise, start.printing});
  std::vector<Attempt> attempts(
      chosen.size(), {{}, {Grade::skipped, {}, {}, "the solver gives no solution at all"}});
  const auto total = [&](auto part) {
    auto sum = start.*part;
    for (const Runner& runner : runners) sum += runner.*part;
    return sum;
  };

  std::mutex mutex;
  std::size_t done = 0;
  // The limits come last and take longest, so they start first.
  for_each_in_parallel(first.gave_no_solution ? 0 : chosen.size(), [&](std::size_t turn) {
    const std::size_t k = chosen.size() - 1 - turn;
    attempts[k] = examine(runners[k], chosen[k]);
    const std::lock_guard lock(mutex);
    if (progress) progress(static_cast<double>(++done) / static_cast<double>(chosen.size() + 1));
  });
  const auto has_failed = [](const Attempt& one) { return one.judgement.status == Grade::fail; };
  const auto failures = static_cast<std::size_t>(std::ranges::count_if(attempts, has_failed));
  if (failures > 0 && !plan.replay) {
    const std::size_t runs =
        (kMostRuns * plan.effort - std::min(kMostRuns * plan.effort, total(&Runner::runs))) /
        failures;
    const double updates =
        (kMostUpdates * std::pow(plan.effort, 3) - total(&Runner::cell_updates)) /
        static_cast<double>(failures);
    for_each_in_parallel(chosen.size(), [&](std::size_t k) {
      Runner& runner = runners[k];
      if (has_failed(attempts[k]))
        attempts[k] = shrink(criteria()[chosen[k]], runner, std::move(attempts[k]),
                             runner.runs + runs, runner.cell_updates + updates);
    });
  }
  if (first.gave_no_solution) attempts.front() = first;
  if (progress) progress(1);

  Card card{solver.name, plan.seed, {}, total(&Runner::runs), total(&Runner::cell_updates)};
  for (std::size_t k = 0; k < chosen.size(); ++k) {
    const Criterion& criterion = criteria()[chosen[k]];
    const auto& [status, measured, bound, note] = attempts[k].judgement;
    Line& line = card.lines.emplace_back(
        Line{criterion.name, criterion.claim, status, measured, bound, note});
    if (status != Grade::fail) continue;
    line.meaning = attempts[k].gave_no_solution
                       ? "The solver gave no solution to this problem. Add --keep-runs FOLDER to "
                         "the command below to see its files."
                       : criterion.meaning;
    line.witness = attempts[k].instance;
    line.profiles = std::move(attempts[k].profiles);
    // The first runs belong to no check, but any probe repeats them.
    line.reproduce = replay_command(
        solver, plan, first.gave_no_solution ? criteria().front() : criterion, *line.witness);
  }
  return card;
}

void save_witnesses(const Card& card, const std::filesystem::path& folder) {
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);  // the write names any fault
  for (const Line& line : card.lines) {
    if (!line.witness) continue;
    write_file(folder / (line.name + ".toml"),
               fmt::format("{0}\n# A suite keeps this as a test with:\n# [[probe]]\n# solvers = "
                           "[{1}]\n# only = [\"{2}\"]\n# cases = [\"{2}.toml\"]\n# cells = {3}\n",
                           case_file_text(line.witness->problem), toml_string(card.solver),
                           line.name, line.witness->cells));
  }
}

}  // namespace stepwell::probe

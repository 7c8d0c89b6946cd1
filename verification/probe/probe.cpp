#include "stepwell/verification/probe/probe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "stepwell/verification/probe/diagnosis.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/probe/plan.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/profiles/precision.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/parallel.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::probe {
namespace {

/// Diagnosis and shrinking together add a quarter to the checks' runs. A card of a few checks may
/// still have this many in all.
constexpr std::size_t kRunsOfShortCard = 160;
/// A failure is shrunk only with this many runs to spend.
constexpr std::size_t kLeastShrinking = 12;
/// Likewise for cell updates, at effort 1.
constexpr double kUpdatesOfShortCard = 1e8;

/// Runs two small problems, to learn the solver's precision and whether it keeps to a channel. If
/// neither gives a solution, no other will.
Attempt first_runs(Runner& runner) {
  const auto measure = [](Runner& own, const Instance& instance) {
    const Rows rows = own.run_rows(instance);
    own.epsilon = epsilon_of(rows.field[Component::h]);
    const Profile& profile = own.profiles.back();
    own.printing = profile.rounding;
    const double rounding = own.noise() + profile.rounding.h + profile.across.discharge_rounding;
    for (const std::vector<double>* across : {&profile.across.h, &profile.across.discharge})
      own.strays |= std::ranges::any_of(*across, [&](double size) { return size > rounding; });
    return Judgement{};
  };
  const Criterion runs{.name = "runs", .claim = "", .measure = measure};
  runner.epsilon = std::numeric_limits<float>::epsilon();
  Attempt first = attempt(runs, runner, {riemann({1}, {0.5}, 0.8), 40});
  if (!first.has_failed()) return first;
  const Attempt second = attempt(runs, runner, {riemann({0.9, 0.2}, {1.1, 0.1}, 0.3), 20});
  return second.gave_no_solution ? first : Attempt{};
}

/// One probe, from its checks to its causes.
class Session {
 public:
  Session(const Solver& solver, const Plan& plan) : own_{solver, plan, is_in_plane(solver, plan)} {
    for (const Criterion* criterion : chosen_criteria(plan, own_.in_plane))
      checks_.push_back({criterion, {{}, {Grade::skipped, {}, {}, "the probe was stopped first"}}});
  }

  Card run(const Progress& progress) && {
    const Attempt first = first_runs(own_);
    for (std::size_t k = 0; k < checks_.size(); ++k) runners_.push_back(own_.fresh());
    card_ = {own_.solver.name, own_.plan.seed,    {},
             own_.runs,        own_.cell_updates, own_.in_plane ? 2 : 1};
    card_.is_whole = false;
    if (first.gave_no_solution) {
      for (Examined& check : checks_)
        check.worst.judgement.note = "the solver gives no solution at all";
      checks_.front().worst = first;
      card_.causes = {{Part::unknown,
                       "it gives no solution at all. Add --keep-runs FOLDER to see its files",
                       {checks_.front().criterion->name}}};
    }
    for (const Examined& check : checks_) card_.lines.push_back(line_of(check));
    if (!first.gave_no_solution) {
      for (Line& line : card_.lines) line.has_ended = false;
      examine_all(progress);
      explain_failures();
    }
    for (std::size_t k = 0; k < checks_.size(); ++k) {
      Line& line = card_.lines[k];
      if (!line.witness) continue;
      // The first runs belong to no check, but any probe repeats them.
      if (first.gave_no_solution)
        add_replay(line, own_.solver, own_.plan,
                   *std::ranges::find(criteria(), "mass", &Criterion::name));
      for (const Cause& cause : card_.causes) {
        if (std::ranges::count(cause.explains, line.name) > 0)
          line.meaning = fmt::format("{}: {}", name(cause.part), cause.evidence);
      }
    }
    card_.is_whole = true;
    if (progress) progress(1);
    return std::move(card_);
  }

 private:
  [[nodiscard]] Line line_of(const Examined& check) const {
    constexpr std::array kHeadings{"equations",    "conservation",    "still and uniform water",
                                   "symmetry",     "physical bounds", "forcing",
                                   "real terrain", "limits",          "steps"};
    const auto& [criterion, worst] = check;
    const Judgement& judgement = worst.judgement;
    Line line{criterion->name,    criterion->claim, judgement.status,
              judgement.measured, judgement.bound,  judgement.note};
    line.group = kHeadings.at(static_cast<std::size_t>(criterion->group));
    line.is_least = criterion->is_least;
    if (!worst.has_failed()) return line;
    line.witness = worst.instance;
    line.profiles = worst.profiles;
    add_replay(line, own_.solver, own_.plan, *criterion);
    return line;
  }

  void examine_all(const Progress& progress) {
    std::mutex mutex;
    std::size_t done = 0;
    for_each_in_parallel(checks_.size(), [&](std::size_t k) {
      const Criterion& criterion = *checks_[k].criterion;
      Attempt worst = is_skipped(own_.plan, criterion)
                          ? Attempt{{}, {Grade::skipped, {}, {}, "as asked"}}
                          : examine(criterion, runners_[k]);
      const std::lock_guard lock(mutex);
      checks_[k].worst = std::move(worst);
      card_.lines[k] = line_of(checks_[k]);
      card_.lines[k].cell_updates = runners_[k].cell_updates;
      card_.runs += runners_[k].runs;
      card_.terms.clear();
      for (const Examined& check : checks_) {
        const Judgement& judgement = check.worst.judgement;
        std::ranges::copy(judgement.terms, std::back_inserter(card_.terms));
        if (judgement.unexplained) card_.unexplained = judgement.unexplained;
      }
      if (own_.plan.on_check) own_.plan.on_check(card_.lines[k], card_);
      if (progress) progress(static_cast<double>(++done) / static_cast<double>(checks_.size() + 1));
    });
    for (const Runner& runner : runners_) card_.cell_updates += runner.cell_updates;
  }

  void explain_failures() {
    const std::size_t spare =
        std::max(card_.runs / 4, kRunsOfShortCard - std::min(card_.runs, kRunsOfShortCard));
    Runner runner = own_.fresh();
    card_.causes = diagnose(checks_, card_.terms, runner, spare);
    card_.diagnosis_runs = runner.runs;
    card_.runs += runner.runs;
    const double updates =
        std::max(card_.cell_updates / 4,
                 kUpdatesOfShortCard * std::pow(own_.plan.effort, 3) - card_.cell_updates);
    card_.cell_updates += runner.cell_updates;
    if (!own_.plan.replay)
      shrink_failures(spare - std::min(spare, runner.runs), updates - runner.cell_updates);
  }

  /// A failure of known size is left as it is, as that size is of the check's own problems.
  void shrink_failures(std::size_t runs, double updates) {
    std::vector<std::size_t> failed;
    for (std::size_t k = 0; k < checks_.size(); ++k) {
      const auto& [criterion, worst] = checks_[k];
      if (worst.has_failed() && criterion->shrinks &&
          !own_.plan.known_failures.contains(criterion->name))
        failed.push_back(k);
    }
    failed.resize(std::min(failed.size(), runs / kLeastShrinking));
    for (const std::size_t k : failed) runners_[k].runs = 0, runners_[k].cell_updates = 0;
    for_each_in_parallel(failed.size(), [&](std::size_t turn) {
      auto& [criterion, worst] = checks_[failed[turn]];
      worst = shrink(*criterion, runners_[failed[turn]], std::move(worst), runs / failed.size(),
                     updates / static_cast<double>(failed.size()));
    });
    for (const std::size_t k : failed) {
      const double own_updates = card_.lines[k].cell_updates;
      card_.lines[k] = line_of(checks_[k]);
      card_.lines[k].cell_updates = own_updates;
      card_.runs += runners_[k].runs;
      card_.cell_updates += runners_[k].cell_updates;
    }
  }

  Runner own_;
  std::vector<Examined> checks_;
  std::vector<Runner>
      runners_;  ///< one for each check, so that the card is the same on any threads
  Card card_;
};

}  // namespace

std::string_view name(Grade status) {
  constexpr std::array kNames{"pass", "noted", "skipped", "inconclusive", "fail"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string_view name(Part part) {
  constexpr std::array kNames{"advection", "pressure",  "bed",      "friction",    "rain",
                              "coriolis",  "wall",      "open-end", "imposed-end", "drying",
                              "speed-cap", "time-step", "end-time", "order",       "precision",
                              "direction", "unknown"};
  return kNames.at(static_cast<std::size_t>(part));
}

bool Card::decided() const {
  const auto has = [&](Grade status) {
    return std::ranges::count(lines, status, &Line::status) > 0;
  };
  return has(Grade::pass) || has(Grade::fail) || (has(Grade::noted) && !has(Grade::inconclusive));
}

bool Card::passed() const {
  return is_whole && decided() && std::ranges::count(lines, Grade::fail, &Line::status) == 0;
}

Card run_probe(const Solver& solver, const Plan& plan, const Progress& progress) {
  validate(solver, plan);
  return Session(solver, plan).run(progress);
}

void save_witnesses(const Card& card, const std::filesystem::path& folder) {
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);  // the write names any fault
  for (const Line& line : card.lines) {
    if (!line.witness) continue;
    write_file(
        folder / (line.name + ".toml"),
        fmt::format("{0}\n# A suite keeps this as a test with:\n# [[probe]]\n# solvers = "
                    "[{1}]\n# only = [\"{2}\"]\n# cases = [\"{2}.toml\"]\n# cells = {3}\n",
                    case_file_text(line.witness->problem), toml_string(card.solver), line.name,
                    line.witness->cells_y == 0 ? mesh_text(*line.witness)
                                               : toml_string(mesh_text(*line.witness))));
  }
}

}  // namespace stepwell::probe

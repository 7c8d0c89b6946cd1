// What is measured directly comes first. Then the simplest failure that is left is posed again
// without each of its ingredients, and one without which it passes is the cause. Each cause
// explains the other failures that it can reach.

#include "stepwell/verification/probe/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/experiments.hpp"
#include "stepwell/verification/probe/ingredients.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/probe/terms.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::probe {
namespace {

/// What the roundings of single precision gather to in a short run.
constexpr double kSingleRounding = 2e-5;

struct Failure {
  const Criterion* criterion;
  const Attempt* shown;
  std::set<Part> ingredients;

  [[nodiscard]] const Instance& instance() const { return shown->instance; }
  /// Each channel passes along x before it is turned.
  [[nodiscard]] bool is_of_y_alone() const {
    return instance().cells_y == 0 && quarter_turns(instance().problem).value_or(0) % 2 == 1;
  }
};

/// Whether it measures a factor of the forcing on a uniform stream.
bool is_steady_stream(const Failure& failure) {
  return failure.criterion->group == Group::forcing && failure.criterion->name != "friction-thin" &&
         is_uniform_terrain(failure.instance().problem);
}

/// Whether a fault in this part could make a check fail so.
bool can_reach(Part part, const Failure& failure, bool in_plane) {
  const bool has = failure.ingredients.contains(part);
  const Criterion& criterion = *failure.criterion;
  const bool is_of_mass = criterion.name.starts_with("mass") && failure.shown->judgement.measured;
  switch (part) {
    case Part::advection:
    case Part::pressure:
      return !is_of_mass;
    case Part::bed:
      return has || criterion.subject == part || failure.ingredients.contains(Part::precision);
    case Part::wall:  // a benchmark's channel runs between two
      return has || (in_plane && !is_riemann(failure.instance().problem) &&
                     !is_terrain(failure.instance().problem));
    case Part::drying:
      return has || criterion.subject == part;
    case Part::speed_cap:  // fronts are fast
      return !is_of_mass &&
             (has || failure.ingredients.contains(Part::drying) || criterion.name == "cross-flow");
    case Part::direction:
      return failure.is_of_y_alone() || failure.instance().cells_y > 0 || criterion.name == "terms";
    case Part::order:
      return criterion.is_least;
    case Part::friction:
    case Part::rain:
    case Part::coriolis:
    case Part::imposed_end:
    case Part::precision:
      return has;
    case Part::unknown:
      if (criterion.name == "open-ends") return false;  // it can be tried by itself
      [[fallthrough]];
    case Part::time_step:
      // Neither shows in a uniform stream, and an instability keeps the mass until it drains a
      // cell.
      return failure.shown->blew_up || failure.shown->gave_no_solution ||
             !(is_steady_stream(failure) ||
               (is_of_mass && failure.ingredients == std::set{Part::wall}));
    case Part::open_end:
    case Part::end_time:
      break;
  }
  return true;
}

/// The factors that are off, as one cause for the flow's own terms.
std::optional<Cause> cause_in_terms(const std::vector<Term>& terms) {
  const auto named = [&](const std::string& name) {
    const auto found = std::ranges::find(terms, name, &Term::name);
    return found == terms.end() ? nullptr : &*found;
  };
  const auto agree = [](const Term& one, const Term& other) {
    return std::abs(one.factor.value - other.factor.value) <=
           0.003 + 0.1 * std::abs(one.factor.value - 1) +
               2 * (one.factor.uncertainty + other.factor.uncertainty);
  };
  std::vector<const Term*> off;
  bool differs_by_axis = false;
  for (const std::string name : {"continuity", "advection", "pressure", "bed", "cross_advection"}) {
    const Term* along_x = named(name);
    const Term* along_y = named(name + "_y");
    if (along_x == nullptr) continue;
    if (along_x->is_off) off.push_back(along_x);
    if (along_y == nullptr || !(along_x->is_off || along_y->is_off) || agree(*along_x, *along_y))
      continue;
    differs_by_axis = true;
    off.push_back(along_x->is_off ? along_y : along_x);
    if (!along_x->is_off) off.insert(off.end() - 1, along_y);
  }
  if (off.empty()) return std::nullopt;
  std::vector<std::string> texts(std::min<std::size_t>(off.size(), 4));
  for (std::size_t k = 0; k < texts.size(); ++k) texts[k] = term_text(*off[k]);
  const std::string seen = join(texts, "; ");
  if (differs_by_axis) return Cause{Part::direction, "x and y differ: " + seen};
  const Term& advection = *named("advection");
  const Term& pressure = *named("pressure");
  if (named("continuity")->is_off && agree(*named("continuity"), pressure) &&
      agree(*named("bed"), pressure)) {
    return Cause{
        Part::end_time,
        fmt::format("every term is multiplied by {:.4f}, as if it ran for that share of the time",
                    pressure.factor.value)};
  }
  if (advection.is_off && std::abs(advection.factor.value) < 0.02 && !pressure.is_off)
    return Cause{Part::advection,
                 "it has no advection. If that is meant, declare --equations local-inertial"};
  if (pressure.is_off && agree(pressure, *named("bed")) && !advection.is_off)
    return Cause{Part::pressure,
                 fmt::format("it takes g = {:.4g}: {}", 9.81 * pressure.factor.value, seen)};
  // A term of the wrong form leaks into the others, but less.
  const Term& worst = **std::ranges::max_element(
      off, {}, [](const Term* term) { return std::abs(term->factor.value - term->right); });
  return Cause{worst.name == "pressure" ? Part::pressure
               : worst.name == "bed"    ? Part::bed
                                        : Part::advection,
               seen};
}

class Diagnosis {
 public:
  Diagnosis(const std::vector<Examined>& checks, Runner& runner, std::size_t most_runs)
      : checks_(checks), runner_(runner), most_runs_(most_runs) {
    for (const auto& [criterion, worst] : checks) {
      if (worst.has_failed()) left_.push_back({criterion, &worst, ingredients_of(worst.instance)});
    }
    // An order suffers from any fault, so it comes last. Among equals, what points somewhere is
    // first.
    std::ranges::stable_sort(left_, {}, [](const Failure& failure) {
      const bool points =
          failure.criterion->subject || failure.shown->judgement.finding || failure.shown->blew_up;
      return std::tuple(failure.criterion->is_least, failure.ingredients.size(), !points);
    });
  }

  std::vector<Cause> run(const std::vector<Term>& terms) && {
    measure_directly(terms);
    while (!left_.empty()) {
      const Failure failure = left_.front();
      const Cause cause = blame(failure);
      // A time step that is wrong along y alone is right in a channel along x.
      const bool is_of_y = cause.part == Part::time_step && failure.is_of_y_alone();
      // A leak at a wall is no reason for another run to blow up there.
      const bool is_mild = cause.part == Part::wall && !failure.shown->blew_up;
      adopt(
          cause,
          [&](const Failure& other) {
            return other.shown == failure.shown || (is_of_y && other.is_of_y_alone());
          },
          [&](const Failure& other) {
            return is_of_y ? !can_reach(Part::direction, other, runner_.in_plane)
                           : is_mild && other.shown->blew_up;
          });
    }
    std::ranges::stable_partition(causes_,
                                  [](const Cause& cause) { return cause.part != Part::unknown; });
    return std::move(causes_);
  }

 private:
  [[nodiscard]] bool can_run(std::size_t runs) const {
    return !left_.empty() && runner_.runs + runs <= most_runs_;
  }

  [[nodiscard]] const Attempt* result_of(const std::string& check) const {
    const auto found =
        std::ranges::find(checks_, check, [](const Examined& one) { return one.criterion->name; });
    return found == checks_.end() ? nullptr : &found->worst;
  }

  [[nodiscard]] bool has_status(const std::string& check, Grade status) const {
    return result_of(check) != nullptr && result_of(check)->judgement.status == status;
  }

  using Filter = std::function<bool(const Failure&)>;

  /// Gives a cause the failures that `is_sure` of, and those that it can reach unless `is_apart`.
  /// Without any it is dropped.
  void adopt(std::optional<Cause> cause, const Filter& is_sure = {}, const Filter& is_apart = {}) {
    if (!cause) return;
    const auto is_explained = [&](const Failure& failure) {
      return (is_sure && is_sure(failure)) || (can_reach(cause->part, failure, runner_.in_plane) &&
                                               !(is_apart && is_apart(failure)));
    };
    for (const auto& [criterion, worst] : checks_) {
      const auto failure = std::ranges::find(left_, &worst, &Failure::shown);
      if (failure != left_.end() && is_explained(*failure))
        cause->explains.push_back(criterion->name);
    }
    std::erase_if(left_, is_explained);
    if (cause->explains.empty()) return;
    const auto same = std::ranges::find(causes_, cause->part, &Cause::part);
    if (same == causes_.end()) return causes_.push_back(std::move(*cause));
    std::ranges::move(cause->explains, std::back_inserter(same->explains));
  }

  /// Errors of the size of single precision near 0, and larger ones far from it.
  [[nodiscard]] std::optional<Cause> find_single_rounding() const {
    const auto error_of = [](const Failure& failure) {
      return failure.shown->judgement.measured.value_or(1);
    };
    if (left_.empty() || runner_.is_single() || !(error_of(left_.front()) < kSingleRounding))
      return std::nullopt;
    for (const Failure& far : left_) {
      if (!far.ingredients.contains(Part::precision) ||
          error_of(far) < 10 * error_of(left_.front()) || &far == &left_.front())
        continue;
      return Cause{Part::precision,
                   fmt::format("something is held in single precision: {} is off by {:.2g}, and "
                               "far from 0 {} by {:.2g}",
                               left_.front().criterion->name, error_of(left_.front()),
                               far.criterion->name, error_of(far))};
    }
    return std::nullopt;
  }

  /// A factor on the forcing is the same in any time, unless the run stops by itself.
  bool is_right_when_brief(const Failure& failure) {
    constexpr double kGross = 0.05;
    constexpr double kBrief = 20;
    if (!is_steady_stream(failure) || failure.shown->judgement.measured.value_or(0) < kGross ||
        !can_run(4))
      return false;
    Instance brief = failure.instance();
    brief.problem.time = short_decimal(brief.problem.time.value() / kBrief);
    return attempt(*failure.criterion, runner_, brief).judgement.status == Grade::pass;
  }

  void measure_directly(const std::vector<Term>& terms) {
    const auto everything = [](const Failure&) { return true; };
    if (can_run(2) && !left_.front().shown->timed_out) {
      Instance small = left_.front().instance();
      if (left_.front().criterion->is_study())
        small = {small.problem, small.cells / 8 * 2, small.cells_y / 8 * 2};
      adopt(find_unrepeatable(runner_, small));
    }
    if (can_run(1) && has_status("uniform-flow", Grade::fail)) {
      const Instance& failed = result_of("uniform-flow")->instance;
      Water stream = Start(failed.cells_y == 0 ? headed(failed, 0) : failed).water.front();
      const Position flow =
          turned_by({stream.mx, stream.my}, quarter_turns(failed.problem).value_or(0));
      adopt(find_closed_end(runner_, {stream.h, flow.x, flow.y}));
    }
    adopt(find_single_rounding(), [](const Failure& failure) {
      return failure.shown->judgement.measured.value_or(1) < kSingleRounding;
    });
    if (can_run(2) && !has_status("mass", Grade::pass)) adopt(find_other_time(runner_));
    const Attempt* fitted = result_of("terms");
    const std::optional<Cause> stray = fitted != nullptr ? fitted->judgement.finding : std::nullopt;
    if (stray && stray->part != Part::unknown) adopt(stray, everything);
    const std::optional<Cause> of_terms = cause_in_terms(terms);
    const bool is_everywhere =
        of_terms && (of_terms->part == Part::direction || has_status("mass", Grade::fail));
    adopt(of_terms,
          [&](const Failure& failure) { return is_everywhere || failure.shown == fitted; });
    if (can_run(2) && has_status("momentum", Grade::fail) && has_status("mass", Grade::pass))
      adopt(find_other_gravity(runner_));
    const auto is_fast = [&](const Failure& failure) {
      return can_reach(Part::speed_cap, failure, runner_.in_plane);
    };
    if (can_run(3) && std::ranges::any_of(left_, is_fast)) adopt(find_speed_cap(runner_));
  }

  /// What a failure needs, of its ingredients.
  struct Needs {
    std::vector<Part> shown{};    ///< it passes without each
    std::vector<Part> untried{};  ///< the problem or the check cannot do without these
    Attempt simplest;
  };

  Needs needs_of(const Failure& failure) {
    const Criterion& criterion = *failure.criterion;
    Needs needs{.simplest = *failure.shown};
    for (const Part part : kIngredients) {
      if (!ingredients_of(needs.simplest.instance).contains(part)) continue;
      const std::optional<Instance> simpler = without(needs.simplest.instance, part);
      const bool can_try =
          simpler && !failure.shown->timed_out && can_run(criterion.is_study() ? 6 : 3) &&
          criterion.suits(simpler->cells_y == 0 ? headed(simpler->problem, 0) : simpler->problem);
      Attempt other =
          can_try ? attempt(criterion, runner_, *simpler) : Attempt{{}, {Grade::skipped}};
      if (other.has_failed()) {
        needs.simplest = std::move(other);
      } else {
        (other.judgement.status <= Grade::noted ? needs.shown : needs.untried).push_back(part);
      }
    }
    return needs;
  }

  /// The checks that passed on a problem without this ingredient.
  [[nodiscard]] std::size_t controls_for(Part part) const {
    return static_cast<std::size_t>(std::ranges::count_if(checks_, [&](const Examined& check) {
      return check.worst.judgement.status == Grade::pass &&
             !ingredients_of(check.worst.instance).contains(part);
    }));
  }

  Cause blame(const Failure& failure) {
    constexpr std::size_t kLeastControls = 5;
    const Criterion& criterion = *failure.criterion;
    const std::optional<Cause>& finding = failure.shown->judgement.finding;
    if (finding && (finding->part != Part::unknown || left_.size() == 1))
      return refined(*finding, *failure.shown);
    const Needs needs =
        criterion.name == "terms" ? Needs{.simplest = *failure.shown} : needs_of(failure);
    std::string seen = fmt::format("{} fails{}: {}", criterion.name,
                                   failure.is_of_y_alone() ? " along y alone" : "",
                                   split(failure.shown->judgement.note, '\n').front());
    if (seen.ends_with('.')) seen.pop_back();
    if (is_right_when_brief(failure))
      return {Part::end_time,
              seen + ". It passes in a twentieth of the time, as when a run stops by itself"};
    const std::optional<Part> subject =
        failure.is_of_y_alone() ? Part::direction : criterion.subject;
    for (const Part part : kIngredients) {
      const bool is_shown = std::ranges::count(needs.shown, part) > 0;
      if (!is_shown &&
          (std::ranges::count(needs.untried, part) == 0 || controls_for(part) < kLeastControls))
        continue;
      // Many problems have walls only to keep their water in.
      if (!is_shown && part == Part::wall && has_status("mass-between-walls", Grade::pass) &&
          criterion.group > Group::bounds && !criterion.is_study())
        continue;
      // These are in most problems, so a check's own subject says more.
      const bool is_common =
          part == Part::bed || part == Part::advection || part == Part::speed_cap ||
          (part == Part::drying && subject != Part::direction && !needs.simplest.blew_up);
      if (subject && is_common) break;
      const std::string evidence =
          is_shown
              ? fmt::format("{}. It passes without {}", seen, ingredient_words(part))
              : fmt::format("{}. That problem has {}, and {} checks pass on problems that do not",
                            seen, ingredient_words(part), controls_for(part));
      return refined({part, evidence}, needs.simplest);
    }
    // Terms that are right over a few steps leave the step's length to blame.
    const bool waves_grow =
        has_status("thin-cells", Grade::fail) || has_status("fast-flow", Grade::fail);
    const bool keeps_momentum = !has_status("momentum", Grade::fail) ||
                                !result_of("momentum")->judgement.measured ||
                                failure.is_of_y_alone();
    const bool is_unstable = (needs.simplest.blew_up || (waves_grow && keeps_momentum)) &&
                             !has_status("terms", Grade::fail);
    if (is_unstable && needs.shown.empty() && needs.untried.empty())
      return {Part::time_step,
              seen + ". Waves grow though the terms are right, as when the time step is too long"};
    if (subject) return refined({*subject, seen}, needs.simplest);
    if (!needs.untried.empty()) return {Part::unknown, seen};
    // What is left is a slow, wet flow over a flat bed.
    if (has_status("momentum", Grade::fail) && has_status("mass", Grade::pass) &&
        has_status("terms", Grade::pass))
      return {Part::advection,
              seen + ". Smooth flow has the right terms and mass is kept, but momentum is not"};
    return {Part::unknown, seen};
  }

  /// Measures the thing itself where it can, and withdraws a name that the failure's size belies.
  Cause refined(Cause cause, const Attempt& simplest) {
    if (cause.part == Part::drying && can_run(3)) {
      if (const auto threshold = find_threshold(runner_))
        cause.evidence = threshold->evidence + ". " + cause.evidence;
    }
    if (cause.part == Part::speed_cap && simplest.blew_up) cause.part = Part::time_step;
    if (cause.part == Part::speed_cap && !is_right_when_slower(simplest))
      cause.part = Part::unknown;
    return cause;
  }

  /// The same Froude numbers at a quarter of the speed tell a cap from a fault of supercritical
  /// flow.
  bool is_right_when_slower(const Attempt& failure) {
    Instance slower = failure.instance;
    const Criterion& criterion = *left_.front().criterion;
    if (!has_two_states(slower.problem) || !can_run(6)) return false;
    for (oracle::ExactSide* side : {&slower.problem.problem.left, &slower.problem.problem.right}) {
      side->h = tidy_decimal(side->h.value() / 16);
      side->b = tidy_decimal(side->b.value() / 16);
      side->flow =
          tidy_decimal(side->flow.value() / (side->motion == oracle::Motion::velocity ? 4 : 64));
    }
    slower.problem.time = tidy_decimal(4 * slower.problem.time.value());
    return attempt(criterion, runner_, slower).judgement.status == Grade::pass;
  }

  const std::vector<Examined>& checks_;
  Runner& runner_;
  std::size_t most_runs_;
  std::vector<Failure> left_;
  std::vector<Cause> causes_;
};

}  // namespace

std::vector<Cause> diagnose(const std::vector<Examined>& checks, const std::vector<Term>& terms,
                            Runner& runner, std::size_t most_runs) {
  return Diagnosis(checks, runner, most_runs).run(terms);
}

}  // namespace stepwell::probe

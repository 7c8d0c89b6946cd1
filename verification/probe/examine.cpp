// Poses a check's problems, along each axis, and keeps the worst that they show.

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/ingredients.hpp"
#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"

namespace stepwell::probe {
namespace {

/// Water under so many declared dry depths may be treated as nearly dry.
constexpr double kNearlyDry = 4;

bool follows_series(const Case& posed) {
  const Ends ends = pose(posed).ends;
  return !ends.left.series.empty() || !ends.right.series.empty();
}

bool imposes_an_end(const Case& posed) {
  const Ends ends = pose(posed).ends;
  return std::ranges::any_of(std::array{ends.left.kind, ends.right.kind}, [](BoundaryKind kind) {
    return kind != BoundaryKind::transmissive && kind != BoundaryKind::wall;
  });
}

/// The other angles at which the k-th of a check's channels runs. Several come in mirrored pairs,
/// so y need only be tried one way.
std::vector<int> other_headings(const Criterion& criterion, const Case& posed, std::size_t k,
                                std::size_t count) {
  if (criterion.is_posed_once || follows_series(posed)) return {};
  if (count == 1) return imposes_an_end(posed) ? std::vector{1, 2, 3} : std::vector{3};
  return k < 2 || k + 1 == count ? std::vector{1} : std::vector<int>{};
}

bool can_be_told(const Runner& runner, const std::string& key) {
  if (!key.ends_with("walls")) return takes(runner.solver, key);
  return takes(runner.solver, "left_end") && takes(runner.solver, "right_end") &&
         (!runner.in_plane ||
          (takes(runner.solver, "south_end") && takes(runner.solver, "north_end")));
}

std::vector<Instance> drawn(const Criterion& criterion, const Runner& runner, const Draw& draw,
                            Dice& dice) {
  std::vector<Instance> instances = draw ? draw(dice) : std::vector<Instance>();
  const std::size_t effort = runner.plan.effort;
  for (Instance& instance : instances) {
    instance.problem.name = "probe-" + criterion.name;
    instance.problem.description = criterion.claim;
    for (const std::string& key : criterion.optional) {
      if (!can_be_told(runner, key)) instance.problem.parameters.erase(key);
    }
    const std::size_t factor = effort >= 8 ? 4 : effort >= 2 ? 2 : 1;
    instance.cells *= factor;
    instance.cells_y *= factor;
    // A study's coarsest mesh is an eighth of its finest.
    const std::size_t least = instance.cells_y == 0  ? criterion.least_cells
                              : criterion.is_study() ? 80
                                                     : 8;
    while (!(criterion.is_study() ? runner.affords(instance) : runner.fits(instance)) &&
           instance.cells % 4 == 0 && instance.cells_y % 2 == 0 && instance.cells / 2 >= least) {
      instance.cells /= 2;
      instance.cells_y /= 2;
    }
  }
  return instances;
}

/// How near a judgement is to failing, among those of one status.
double concern(const Criterion& criterion, const Judgement& judgement) {
  if (!judgement.measured) return judgement.status == Grade::fail ? HUGE_VAL : 0;
  if (!(judgement.bound.value_or(0) > 0)) return -*judgement.measured;
  const double size =
      *judgement.measured / (judgement.status == Grade::fail ? 1 : *judgement.bound);
  return criterion.is_least ? -size : size;
}

/// A failure that the declared dry depth explains is only noted. Each cell may gain or lose that
/// depth, and a front that stops at it holds back a wedge of water, whose depth goes as its 2/3
/// power.
Judgement allow_for_dry_depth(Judgement judgement, const Criterion& criterion,
                              const Instance& instance, double dry_depth) {
  if (dry_depth == 0 || judgement.status != Grade::fail || criterion.name == "smallest-depth")
    return judgement;
  const Start start(instance);
  const double shallowest = std::ranges::min(start.water, {}, &Water::h).h;
  if (shallowest >= kNearlyDry * dry_depth && !dries(instance.problem)) return judgement;
  const Ends& ends = start.problem.ends;
  const double inflow = std::max(std::abs(ends.left.state.m), std::abs(ends.right.state.m));
  const double deepest = std::max({start.scale.h, start.problem.physics.rain * start.problem.time,
                                   std::cbrt(inflow * inflow / start.problem.physics.gravity)});
  const double allowance = 2 * std::pow(dry_depth / deepest, criterion.is_study() ? 2.0 / 3 : 1);
  const bool is_explained = deepest < kNearlyDry * dry_depth ||
                            (judgement.measured && !criterion.is_least &&
                             *judgement.measured <= judgement.bound.value_or(0) + allowance);
  if (!is_explained) return judgement;
  return {Grade::noted, judgement.measured, judgement.bound,
          fmt::format("a dry depth of {:g} m explains that {}", dry_depth, judgement.note)};
}

class Examination {
 public:
  Examination(const Criterion& criterion, Runner& runner)
      : criterion_(criterion), runner_(runner) {}

  Attempt run() && {
    if (criterion_.needs_advection && runner_.plan.equations == Equations::local_inertial) {
      worst_.judgement.note = "needs advection, which local-inertial equations leave out";
    } else if (!criterion_.draw && !runner_.in_plane) {
      worst_.judgement.note = "needs {cells_y}";
    } else if (runner_.plan.replay) {
      replay(*runner_.plan.replay);
    } else {
      Dice dice(runner_.plan.seed, criterion_.stream);
      for (std::size_t round = 0; round < runner_.plan.effort; ++round) {
        pose_all(drawn(criterion_, runner_, criterion_.draw, dice));
        if (runner_.in_plane) pose_all(drawn(criterion_, runner_, criterion_.draw_plane, dice));
      }
    }
    worst_.judgement.terms = std::move(terms_);
    return std::move(worst_);
  }

 private:
  /// Along x first, so that a failure along y is known to be of y alone.
  void pose_all(const std::vector<Instance>& instances) {
    std::vector<Instance> turned;
    for (std::size_t k = 0; k < instances.size(); ++k) {
      const Instance& instance = instances[k];
      if (!pose_one(instance) || !runner_.in_plane || instance.cells_y > 0) continue;
      for (const int quarters : other_headings(criterion_, instance.problem, k, instances.size())) {
        if (!criterion_.is_study() || !repeats_at(runner_, instance, quarters))
          turned.push_back(headed(instance, quarters));
      }
    }
    for (const Instance& instance : turned) pose_one(instance);
  }

  /// A mesh that was shrunk to show a fault may be too coarse to clear the mended solver, so a
  /// doubt goes on to the check's own.
  void replay(const Instance& given) {
    const Instance own = on_own_mesh(given);
    if (given.cells == 0) {
      pose_one(own);
      return;
    }
    pose_one(given);
    if (worst_.judgement.status != Grade::inconclusive || given.cells >= own.cells) return;
    has_run_ = false;
    pose_one(own);
  }

  [[nodiscard]] Instance on_own_mesh(const Instance& given) const {
    constexpr std::size_t kAnySide = 40;
    const bool is_narrow = given.cells_y == 0 && is_channel(given.problem);
    const Plan usual{.max_cells = runner_.plan.max_cells};
    Dice dice(1);
    for (const Draw& draw : {criterion_.draw, criterion_.draw_plane}) {
      for (const Instance& own :
           drawn(criterion_, {runner_.solver, usual, runner_.in_plane}, draw, dice)) {
        if ((own.cells_y == 0) == is_narrow) return {given.problem, own.cells, own.cells_y};
      }
    }
    return {given.problem, kAnySide, is_narrow ? 0 : kAnySide};
  }

  /// Says whether it was posed, and did not fail.
  bool pose_one(const Instance& instance) {
    if (is_over_) return false;
    const std::optional<SchemeTraits>& traits = runner_.solver.traits;
    if (traits && (traits->well_balanced < criterion_.needs_balance ||
                   (!traits->keeps_depth_nonnegative && dries(instance.problem)))) {
      if (!has_run_) worst_.judgement.note = "the scheme's traits do not claim it";
      return false;
    }
    // Local-inertial equations are for slow flow.
    if (runner_.plan.equations == Equations::local_inertial &&
        ingredients_of(instance).contains(Part::speed_cap)) {
      if (!has_run_)
        worst_.judgement.note = "needs fast flow, which local-inertial equations are not for";
      return false;
    }
    Attempt next = attempt(criterion_, runner_, instance);
    const Grade status = next.judgement.status;
    if (status == Grade::skipped) {
      if (!has_run_) worst_.judgement.note = next.judgement.note;
      return false;
    }
    for (const Term& term : next.judgement.terms) {
      const auto same = std::ranges::find(terms_, term.name, &Term::name);
      if (same == terms_.end()) terms_.push_back(term);
    }
    const auto known = runner_.plan.known_failures.find(criterion_.name);
    is_over_ = next.has_failed() &&
               (known == runner_.plan.known_failures.end() ||
                !is_within(next.judgement.measured, known->second, criterion_.is_least));
    if (!has_run_ || is_over_ ||
        std::pair(status, concern(criterion_, next.judgement)) >
            std::pair(worst_.judgement.status, concern(criterion_, worst_.judgement)))
      worst_ = std::move(next);
    has_run_ = true;
    return status != Grade::fail;
  }

  const Criterion& criterion_;
  Runner& runner_;
  Attempt worst_{{}, {Grade::skipped}};
  std::vector<Term> terms_;
  bool has_run_ = false;
  bool is_over_ = false;
};

}  // namespace

std::vector<Instance> on_mesh(std::size_t cells, const std::vector<Case>& cases) {
  std::vector<Instance> instances;
  instances.reserve(cases.size());
  for (const Case& posed : cases) instances.push_back({posed, cells});
  return instances;
}

bool is_within(const std::optional<double>& measured, double known, bool is_least) {
  return measured && (is_least ? *measured >= known : *measured <= known);
}

Attempt attempt(const Criterion& criterion, Runner& runner, const Instance& instance) {
  Attempt result{instance, {}};
  runner.profiles.clear();
  runner.quarters = instance.cells_y == 0 ? quarter_turns(instance.problem).value_or(0) : 0;
  const Instance own = instance.cells_y == 0 ? headed(instance, 0) : instance;
  try {
    if (const auto why = runner.objection(own)) throw Unmeasurable{{Grade::skipped, {}, {}, *why}};
    result.judgement = criterion.measure(runner, own);
  } catch (const Unmeasurable& why) {
    result.judgement = why.judgement;
  } catch (const UnstableSolution& error) {
    // A reader names its file and line first, which is gone.
    std::string what = error.what();
    const std::size_t fault = std::min(what.find("a negative depth"), what.find("a value that is"));
    result.judgement = {
        Grade::fail, {}, {}, "the run is unstable: " + what.substr(fault == what.npos ? 0 : fault)};
    result.blew_up = true;
  } catch (const SolverFailure& error) {
    result.judgement = {Grade::fail, {}, {}, error.what()};
    result.gave_no_solution = true;
    result.timed_out = dynamic_cast<const detail::SolverTimeout*>(&error) != nullptr;
  } catch (const detail::RunSetupError&) {
    throw;
  } catch (const InputError& error) {
    result.judgement = {
        Grade::fail, {}, {}, std::string("its output cannot be judged: ") + error.what()};
    result.gave_no_solution = true;
  }
  if (!result.blew_up && !result.gave_no_solution)
    result.judgement = allow_for_dry_depth(result.judgement, criterion, own, runner.plan.dry_depth);
  if (result.has_failed()) result.profiles = std::move(runner.profiles);
  return result;
}

Attempt examine(const Criterion& criterion, Runner& runner) {
  return Examination(criterion, runner).run();
}

}  // namespace stepwell::probe

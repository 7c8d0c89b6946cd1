// Step 3: the rules.

#include <algorithm>
#include <cmath>

#include "stepwell/verification/verdict/accuracy.hpp"
#include "stepwell/verification/verdict/regions.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

class Rules {
 public:
  Rules(const Comparison& compared, const Measurements& measured, const Allowance& allowed)
      : compared_(compared),
        problem_(compared.problem),
        measured_(measured),
        allowed_(allowed),
        tolerance_(compared.tolerance) {}

  Decision apply() && {
    if (measured_.step)
      decided_.fluxes =
          weigh_fluxes(*measured_.step, allowed_.step_flux, allowed_.shear, tolerance_);
    if (compared_.ladder.size() >= 3) {
      search();
      first_rule();
    }
    if (measured_.step && decided_.ground < Ground::spike)
      withdraw_for_another_problem(*measured_.step);
    return std::move(decided_);
  }

 private:
  void first_rule() {
    const Regions& found = decided_.found;
    const bool has_wrong_fluxes = decided_.fluxes && !decided_.fluxes->regions.empty();
    std::vector<Region> proven = found.proven;
    if (proven.empty() && has_wrong_fluxes &&
        std::ranges::none_of(measured_.step->sides, &SideOfStep::reflects_to_plateau))
      proven = decided_.fluxes->regions;
    decided_.regions = proven.empty() ? found.doubtful : proven;

    if (is_unsettled()) return rule(Verdict::inconclusive, Ground::unsettled);
    if (!proven.empty() && allowed_.damping > 1)
      return need_finer(Ground::damped, allowed_.damping);
    if (!proven.empty()) return rule(Verdict::wrong_limit, Ground::offset);
    if (has_wrong_fluxes || may_be_reflected())
      return rule(Verdict::inconclusive, Ground::reflected);
    if (measured_.judged_motion < kLeastJudged)
      return rule(Verdict::inconclusive, Ground::unjudged);
    if (!found.doubtful.empty()) return need_finer(Ground::slow, found.shortfall);
    decided_.regions = found.ripples;
    if (decided_.stall && (decided_.stall->counts || !found.ripples.empty())) {
      if (found.ripples.empty()) decided_.regions = {decided_.stall->region};
      return need_finer(Ground::stalled);
    }
    if (!found.ripples.empty()) return need_finer(Ground::ripples);
    if (const double coarseness = resolution_shortfall(); coarseness > 1)
      return need_finer(has_step_fluxes() ? Ground::step_unresolved : Ground::too_coarse,
                        coarseness);
    for (const Spike& spike : measured_.spikes) {
      const Ground ground = weigh(spike);
      if (ground == Ground::converges) continue;
      decided_.spike = spike;
      if (ground == Ground::spike) return rule(Verdict::converges_with_spike, ground);
      if (!problem_.steps.empty()) return need_finer(ground);
    }
    rule(Verdict::converges, Ground::converges);
  }

  /// Profiles of another problem or time must not pass for a scheme's wrong limit.
  void withdraw_for_another_problem(const StepEvidence& step) {
    const bool has_other_state = mistyped_end(step, tolerance_) != nullptr;
    const bool has_other_time =
        step.conservation.time && !changed_end(step, tolerance_) && !entering_end(step, tolerance_);
    if (!has_other_state && !has_other_time) return;
    rule(compared_.premises.problem_is_certain ? Verdict::wrong_limit : Verdict::inconclusive,
         has_other_state ? Ground::other_state : Ground::other_time);
  }

  void rule(Verdict verdict, Ground ground) {
    decided_.verdict = verdict;
    decided_.ground = ground;
    decided_.deciding_cells = 0;
  }

  /// The doubt must get `shortfall` times smaller, and falls at first order.
  void need_finer(Ground ground, double shortfall = kUsualShortfall) {
    rule(Verdict::inconclusive, ground);
    const double doublings =
        std::ceil(std::log2(std::isfinite(shortfall) ? shortfall : kUsualShortfall));
    decided_.deciding_cells = compared_.finest().cells.count()
                              << problem_.domain.dimensions() *
                                     static_cast<int>(std::clamp(doublings, 1.0, kMostDoublings));
  }

  void search() {
    const bool is_vouched_for = decided_.fluxes && decided_.fluxes->shortfall <= 1;
    Regions& found = decided_.found =
        find_regions(problem_.domain, measured_.windows, allowed_, tolerance_,
                     is_vouched_for ? kVouchedDoubtRatio : kDoubtRatio);
    if (problem_.is_steady) {
      // On a slope, coarse meshes can fake a trend. So one offset at least must stand clear of
      // zero.
      const auto is_unclear = [](const Region& region) {
        return region.settles && std::abs(region.offset.value) < region.offset.uncertainty;
      };
      if (std::ranges::all_of(found.proven, is_unclear)) {
        found.doubtful.insert(found.doubtful.begin(), found.proven.begin(), found.proven.end());
        found.proven.clear();
      }
    }
    if (const auto& shock = measured_.expansion; shock && shock->kept >= kDoubtfulRise) {
      // Ripples about the critical state would pass for one.
      decided_.has_expansion_shock = std::ranges::all_of(found.proven, &Region::settles);
      const bool is_proven =
          shock->kept > kProvenRise && std::abs(shock->region.offset.value) >= allowed_.stair_shock;
      if (decided_.has_expansion_shock)
        (is_proven ? found.proven : found.doubtful).push_back(shock->region);
    }
    for (const WindowErrors& errors : measured_.windows) {
      if (errors.is_across || (decided_.stall && decided_.stall->counts)) continue;
      if (const auto stall = find_stall(errors); stall && (stall->counts || !decided_.stall))
        decided_.stall = stall;
    }
  }

  [[nodiscard]] std::optional<Stall> find_stall(const WindowErrors& errors) const {
    const auto& means =
        is_depth(errors.component) ? measured_.mean_errors.h : measured_.mean_errors.m;
    const MeshSample& fine = means.back();
    const double order = order_between(means.rbegin()[2], fine);
    if (order >= kSlowestOrder || !(fine.value > kAboveRounding * fine.noise)) return std::nullopt;
    const std::optional<Region> worst = worst_region(problem_.domain, errors);
    if (!worst) return std::nullopt;
    const double least = tolerance_ * errors.scale;
    return Stall{*worst, order,
                 worst->offset.uncertainty > least || fine.value > kNegligibleL1 * least};
  }

  /// In steady flow m is level. Whether its spread could be all that is wrong.
  [[nodiscard]] bool is_unsettled() const {
    const double spread = measured_.discharge_spread;
    if (compared_.premises.began_exact || decided_.regions.empty() || spread <= 0) return false;
    const State<double>& scale = measured_.scale;
    const auto is_beyond = [&](const Region& region) {
      // A jump creeps to its place long after all else is still.
      const auto is_near = [&](double x) {
        return place_of(region).x.overlaps({x, x}, problem_.domain.x.length() / kResolutionWindows);
      };
      const double size =
          std::abs(region.offset.value) * (region.quantity == "h" ? scale.m / scale.h : 1);
      return kLeastTransient * size > spread &&
             std::ranges::none_of(compared_.exact.corners, is_near);
    };
    return spread > 2 * (tolerance_ * scale.m + compared_.finest()[Component::mx].rounding) &&
           std::ranges::none_of(decided_.regions, is_beyond);
  }

  [[nodiscard]] bool may_be_reflected() const {
    return std::ranges::any_of(allowed_.margins, [&](const Margin& margin) {
      return margin.is_reflection &&
             std::ranges::any_of(decided_.found.doubtful, [&](const Region& region) {
               return margin.where.overlaps(place_of(region));
             });
    });
  }

  [[nodiscard]] bool has_step_fluxes() const { return decided_.fluxes && !problem_.steps.empty(); }

  /// At a step the fluxes must be right. On a flat bed that, or a fine resolution, will do.
  [[nodiscard]] double resolution_shortfall() const {
    const double hidden = decided_.found.resolution / tolerance_;
    const auto last = measured_.mean_errors.h.rbegin();
    if (problem_.domain.y && order_between(last[1], last[0]) >= kClearOrder)
      return hidden / kPlaneResolution;
    if (!decided_.fluxes) return hidden / kCoarsestResolution;
    return std::min(decided_.fluxes->shortfall,
                    has_step_fluxes() ? HUGE_VAL : hidden / kFlatResolution);
  }

  [[nodiscard]] Ground weigh(const Spike& spike) const {
    const auto [height, uncertainty] = spike.height;
    const double least = kSpikeTolerances * tolerance_ * spike.scale;
    const bool may_be_zero = height <= std::min(least, uncertainty);
    if (height + uncertainty <= (may_be_zero ? kWidestRange : 1) * least) return Ground::converges;
    return height - uncertainty > least && spike.is_clear_of_shocks ? Ground::spike
                                                                    : Ground::spike_unclear;
  }

  const Comparison& compared_;
  const Problem& problem_;
  const Measurements& measured_;
  const Allowance& allowed_;
  double tolerance_;
  Decision decided_;
};

}  // namespace

Decision decide(const Comparison& compared, const Measurements& measured,
                const Allowance& allowed) {
  return Rules(compared, measured, allowed).apply();
}

}  // namespace stepwell::detail

// Any problem but a Riemann problem: one over a slope, between ends, or with friction.

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/verdict/specialist.hpp"
#include "stepwell/verification/verdict/step/spike.hpp"

namespace stepwell::detail {
namespace {

/// Water that is less deep than this many of the bed's drops over a cell loses a good part of its
/// source in hydrostatic reconstruction. Its error is then up to twice the drop, and falls slowly.
constexpr double kResolvedDrops = 20;
/// Within this of Fr² = 1, limiters let ripples stand on a slope.
constexpr double kNearCritical = 0.4;
/// A first-order scheme's own error at a shore or a steep inflow is some per cent on usual meshes.
constexpr double kCoarsestResolution = 500;
/// A wave that changes h by δ changes m by up to (|u| + c) δ. A pool that is still filling shows
/// as little as this share of that.
constexpr double kLeastTransient = 0.2;

/// How far m differs from place to place, in the limit. Medians leave out the cells in a jump.
double discharge_spread(const Problem& problem, Ladder ladder) {
  constexpr std::size_t kStretches = 24;
  std::vector<std::vector<MeshSample>> medians(kStretches);
  for (const Profile* profile : ladder.last(2)) {
    std::vector<std::vector<double>> stretches(kStretches);
    for (std::size_t j = 0; j < profile->cells(); ++j) {
      const double place = (profile->x[j] - problem.x_min) / (problem.x_max - problem.x_min);
      stretches[std::min(static_cast<std::size_t>(place * kStretches), kStretches - 1)].push_back(
          profile->states[j].m);
    }
    for (std::size_t k = 0; k < kStretches; ++k) {
      if (stretches[k].empty()) return 0;
      const auto middle = stretches[k].begin() + std::ssize(stretches[k]) / 2;
      std::ranges::nth_element(stretches[k], middle);
      medians[k].push_back({static_cast<double>(profile->cells()), *middle});
    }
  }
  // Only what both the finest mesh and Richardson's combination show.
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const std::vector<MeshSample>& samples : medians) {
    const double limit = without_first_order(samples).back().value;
    low = std::min(low, std::max(limit, samples.back().value));
    high = std::max(high, std::min(limit, samples.back().value));
  }
  return high - low;
}

class GeneralSpecialist : public Specialist {
 public:
  explicit GeneralSpecialist(const Hearing& hearing)
      : problem_(hearing.problem),
        exact_(hearing.exact),
        ladder_(hearing.ladder),
        tolerance_(hearing.tolerance),
        began_exact_(hearing.began_exact) {
    for (const double x : ladder_.back()->x) {
      const State<double> state = exact_.mean(x, x);
      scale_ = {std::max(scale_.h, state.h),
                std::max(scale_.m, discharge_size(state, problem_.gravity))};
    }
    if (scale_.h == 0) throw InputError("cells: the finest mesh has no row in the water");
  }

  [[nodiscard]] State<double> scale() const override { return scale_; }
  [[nodiscard]] Evidence evidence() const override { return {}; }
  [[nodiscard]] std::optional<std::string> accusation() const override { return std::nullopt; }

  [[nodiscard]] Standard standard() const override {
    Standard standard{tolerance_};
    if (problem_.is_steady && !problem_.is_lake) standard.standing_jumps = exact_.corners;
    const Profile& finest = *ladder_.back();
    bool is_open = false;
    for (std::size_t j = 1; j < finest.cells() && !problem_.is_lake; ++j) {
      const double size = slope_error(finest.x[j - 1], finest.x[j]) / scale_.h;
      if (size > 0 && !is_open) standard.excuses.push_back({finest.x[j - 1]});
      is_open = size > 0;
      if (!is_open) continue;
      Excuse& last = standard.excuses.back();
      last = {last.x_from, finest.x[j], std::max(last.size, size)};
    }
    return standard;
  }

  [[nodiscard]] Finding conclude(const DomainFindings& domain) const override {
    if (domain.resolution > kCoarsestResolution * tolerance_)
      return too_coarse(domain, domain.resolution / (kCoarsestResolution * tolerance_));
    const std::string reason = "the error is heading to zero everywhere";
    for (const double step : problem_.is_steady&& ladder_.back()->has_discharge
                                 ? problem_.steps
                                 : std::vector<double>()) {
      const Estimate peak =
          measure_peak(ladder_, step, exact_.mean(step, step).m, holds_jump(step));
      const double least = kSpikeTolerances * tolerance_ * scale_.m;
      if (peak.value - peak.uncertainty > least) {
        return {
            Verdict::converges_with_spike,
            fmt::format("{}, but m keeps a spike of {:.3g} at x = {}", reason, peak.value, step)};
      }
      if (peak.value > least + peak.uncertainty / 2)
        return undecided(reason + ", but whether a spike stays is not yet clear", 4);
    }
    return {Verdict::converges, reason};
  }

  void explain(const Yardstick& yardstick, const DomainFindings& domain, Evidence& evidence,
               Finding& finding) const override {
    if (evidence.regions.empty()) return;
    if (const double spread = transient(evidence.regions); spread > 0 && !began_exact_) {
      finding = {Verdict::inconclusive,
                 fmt::format("the flow has not settled: m still differs by {:.2g} along the "
                             "channel. Run for longer; if that stays, mass is made or lost",
                             spread)};
      return;
    }
    std::optional<std::string> cause = expansion_cause(domain);
    if (!cause && !problem_.is_lake) cause = wetting_cause(yardstick, domain, evidence.regions);
    if (!cause && finding.verdict == Verdict::wrong_limit && evidence.regions.front().settles)
      cause = steady_cause(domain);
    if (cause) finding.reason += ". Likely cause: " + *cause;
  }

 private:
  /// The error in h that a sound scheme may make between two cells on a slope, where it falls
  /// slowly.
  [[nodiscard]] double slope_error(double from, double to) const {
    const auto [h, m] = exact_.mean(to, to);
    const auto is_between = [&](double step) { return from < step && step <= to; };
    if (h == 0 || std::ranges::any_of(problem_.steps, is_between)) return 0;
    const double drop = std::abs(problem_.bed(to) - problem_.bed(from));
    if (h < kResolvedDrops * drop) return 2 * drop;
    // An error δ in the head moves h by δ/|1 - Fr²|, and in critical flow by about sqrt(hδ).
    const double margin = std::abs(1 - m * m / (problem_.gravity * h * h * h));
    return margin < kNearCritical ? std::min(drop / margin, std::sqrt(h * drop)) : 0;
  }

  /// Whether supercritical water falls over a step into subcritical water.
  [[nodiscard]] bool holds_jump(double step) const {
    const auto is_fast = [&](double x) {
      const State<double> state = exact_.mean(x, x);
      return state.m * state.m > 0.99 * problem_.gravity * std::pow(state.h, 3);
    };
    return is_fast(std::nextafter(step, -HUGE_VAL)) != is_fast(step);
  }

  /// In steady flow m is the same everywhere. Its spread, if that could be all that is wrong.
  [[nodiscard]] double transient(const std::vector<Region>& regions) const {
    if (!problem_.is_steady || problem_.is_lake || !ladder_.back()->has_discharge) return 0;
    const double spread = discharge_spread(problem_, ladder_);
    const double reach = (problem_.x_max - problem_.x_min) / 12;
    const auto is_beyond = [&](const Region& region) {
      // A jump creeps to its place long after all else is still.
      const auto is_near = [&](double x) {
        return region.x_from - reach < x && x < region.x_to + reach;
      };
      const double size =
          std::abs(region.offset.value) * (region.quantity == "h" ? scale_.m / scale_.h : 1);
      return kLeastTransient * size > spread && std::ranges::none_of(exact_.corners, is_near);
    };
    return spread > 2 * (tolerance_ * scale_.m + ladder_.back()->rounding.m) &&
                   std::ranges::none_of(regions, is_beyond)
               ? spread
               : 0;
  }

  [[nodiscard]] std::optional<std::string> steady_cause(const DomainFindings& domain) const {
    if (!problem_.is_steady) return std::nullopt;
    if (problem_.is_lake) return "the bed's source does not balance the pressure";
    const double length = problem_.x_max - problem_.x_min;
    const Estimate& surplus = domain.surplus.m;
    if (std::abs(surplus.value) >
        4 * surplus.uncertainty +
            length * (discharge_spread(problem_, ladder_) + 10 * tolerance_ * scale_.m)) {
      return fmt::format(
          "the discharge is off by {:+.3g} throughout; see how the inflow is imposed",
          surplus.value / length);
    }
    return fmt::format(
        "the solver has another steady flow, or none; see {}the bed's source, g and the ends",
        problem_.manning > 0 ? "the friction, " : "");
  }

  const Problem& problem_;
  const ExactSolution& exact_;
  Ladder ladder_;
  double tolerance_;
  bool began_exact_;
  State<double> scale_;
};

}  // namespace

std::unique_ptr<Specialist> general_specialist(const Hearing& hearing) {
  return std::make_unique<GeneralSpecialist>(hearing);
}

}  // namespace stepwell::detail

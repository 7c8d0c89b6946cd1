#include "stepwell/verification/verdict/domain_witness.hpp"

#include <algorithm>
#include <cmath>

namespace stepwell::detail {
namespace {

// An error that falls at order p is 1/(2^p - 1) times its last change: 2.4 times at the order 1/2
// of a smeared weak wave, 4 times at order 1/3, and 10 times at order 1/7.
constexpr double kDoubtRatio = 4;
constexpr double kVouchedDoubtRatio = 6.5;
constexpr double kProofRatio = 10;
/// With three meshes no change is confirmed by an earlier one, so each takes this much more.
constexpr double kThreeMeshDoubt = 1.5;
constexpr double kThreeMeshProof = 2;
/// Viscosity smears a wave over about this much of the domain, over the root of the cells.
constexpr double kSmear = 0.8;
/// Where a wave's smear is shrinking, these shares of the fall may not cancel in a window's mean,
/// and in Richardson's combination of two.
constexpr double kUncancelledSmear = 0.1;
constexpr double kTwiceUncancelledSmear = 0.03;
/// A wet tip's error may pause while it is within this share of the whole domain's last fall.
constexpr double kTipShare = 0.1;
/// Richardson's combination leaves a part of the first-order error, such as that of Δx log Δx.
constexpr double kRichardsonResidue = 0.1;
/// Swings count from this many tolerances. A slow shock sheds ripples of up to 0.2%, which a scheme
/// with little viscosity damps only on very fine meshes.
constexpr double kSwingTolerances = 20;
/// An error swings if it changes by this many times its mean size across a narrow window, as two
/// whole periods do, and grows if each mesh multiplies it by this much.
constexpr double kSwingsInAWindow = 12;
constexpr double kGrowth = 1.3;
/// Windows of 1/48, 1/24, 1/12, 1/6 and 1/3 of the domain.
constexpr std::size_t kWidths = 5;
constexpr std::size_t kResolutionWidth = 2;

/// One quantity in one window, on each of the last three or four meshes.
using History = std::vector<WindowSums>;

struct Trends {
  Trend mean;
  Trend cancelled;  ///< the mean, with its first-order part cancelled
  Trend size;       ///< the mean of the absolute value
  Trend roughness;  ///< the mean change from cell to cell, which shows ripples on a larger error
  bool settles = true;  ///< the error neither swings nor grows
};

/// Windows of one width that the tests have singled out, from `first` to `last`.
struct Streak {
  std::size_t first = 0;
  std::size_t last = 0;
  bool settles = true;
  bool proven = false;
  double error = 0;  ///< of the first
};

/// Examines h or m.
class Examiner {
 public:
  Examiner(const Yardstick& exact, Ladder ladder, const Standard& standard, bool is_depth)
      : exact_(exact),
        ladder_(ladder),
        excuses_(standard.excuses),
        quantity_(is_depth ? "h" : "m"),
        part_(is_depth ? &State<WindowSums>::h : &State<WindowSums>::m),
        scale_(is_depth ? exact.scale.h : exact.scale.m),
        tolerance_(standard.tolerance * scale_),
        rounding_(is_depth ? ladder.back()->rounding.h : ladder.back()->rounding.m),
        doubt_ratio_((standard.is_vouched_for ? kVouchedDoubtRatio : kDoubtRatio) *
                     (ladder.size() > 3 ? 1 : kThreeMeshDoubt)),
        proof_ratio_(kProofRatio * (ladder.size() > 3 ? 1 : kThreeMeshProof)) {}

  /// `meshes` holds the windows of one width on each mesh. Narrow ones must come first.
  void examine(const std::vector<Windows>& meshes, std::size_t width, DomainFindings& found) {
    const std::size_t count = meshes.back().size();
    std::vector<Trends> own;
    for (std::size_t k = 0; k < count; ++k) own.push_back(trends(history(meshes, k, k)));
    // Viscosity smears a wave over about 1/sqrt(cells) of the domain.
    const double smear =
        kSmear / std::sqrt(static_cast<double>(ladder_[ladder_.size() - 3]->cells()));
    const auto reach = static_cast<std::size_t>(std::ceil(smear * static_cast<double>(count - 1)));
    std::vector<Streak> streaks;
    for (std::size_t k = 0; k < count; ++k) {
      // A wave's smear passes from window to window, so a neighbour's change counts too.
      Trends here = own[k];
      for (std::size_t other = k - std::min(k, reach); other <= std::min(k + reach, count - 1);
           ++other) {
        for (const auto test :
             {&Trends::mean, &Trends::cancelled, &Trends::size, &Trends::roughness}) {
          (here.*test).change = std::max((here.*test).change, (own[other].*test).change);
        }
        here.mean.change = std::max(here.mean.change, kUncancelledSmear * own[other].size.change);
        here.cancelled.change =
            std::max(here.cancelled.change, kTwiceUncancelledSmear * own[other].size.change);
      }
      if (width == kResolutionWidth) {
        found.resolution = std::max(
            found.resolution,
            std::min(here.mean.hidden(doubt_ratio_), here.cancelled.hidden(doubt_ratio_)) / scale_);
      }
      single_out(here, k, count, streaks, found);
    }
    for (const Streak& streak : streaks) report(meshes, streak, found);
  }

  /// A sound scheme's wet front lags far behind, so that windows near it see no change. Over the
  /// whole of its thin tip the error must fall all the same.
  void examine_tips(const std::vector<Windows>& meshes, DomainFindings& found) {
    const Windows& finest = meshes.back();
    const auto depth = [](const State<WindowSums>& sums) { return sums.h.exact / sums.h.length; };
    const double thin = kThinDepth * depth(std::ranges::max(finest, {}, depth));
    const auto is_tip = [&](std::size_t k) {
      return finest[k].h.exact > 0 && depth(finest[k]) < thin;
    };
    for (std::size_t first = 0; first < finest.size(); ++first) {
      if (!is_tip(first)) continue;
      std::size_t last = first;
      while (last + 1 < finest.size() && is_tip(last + 1)) ++last;
      History tip = history(meshes, first, last);
      const bool lags = tip.back().lag > 0;
      for (WindowSums& sums : tip) sums.lag = sums.variation = 0;
      Trend size = trends(tip).size;
      size.floor -= (kSwingTolerances - 1) * tolerance_;
      const History whole = history(meshes, 0, finest.size() - 1);
      size.change = std::max(size.change, kTipShare * trends(whole).size.change *
                                              whole.back().length / tip.back().length);
      // No other witness looks at a tip, so none can vouch for it.
      if (lags && size.ratio() > kDoubtRatio * (ladder_.size() > 3 ? 1 : kThreeMeshDoubt)) {
        // The water that is missing at the front, and not the heap behind it.
        Streak streak{first, last};
        while (streak.first < last && !is_starved(finest[streak.first])) ++streak.first;
        while (streak.last > streak.first && !is_starved(finest[streak.last])) --streak.last;
        streak.proven = weigh(size, extent(streak, finest.size()), found);
        found.stalled_fronts.push_back(report(meshes, streak, found));
      }
      first = last;
    }
  }

  [[nodiscard]] Estimate surplus(const std::vector<Windows>& meshes) const {
    const History whole = history(meshes, 0, meshes.back().size() - 1);
    const Estimate mean = limit(whole);
    return {mean.value * whole.back().length, mean.uncertainty * whole.back().length};
  }

 private:
  static bool is_starved(const State<WindowSums>& sums) { return sums.h.lag > sums.h.exact / 4; }

  [[nodiscard]] History history(const std::vector<Windows>& meshes, std::size_t first,
                                std::size_t last) const {
    History sums(meshes.size());
    for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
      for (std::size_t k = first; k <= last; ++k) sums[mesh].add(meshes[mesh][k].*part_);
    }
    return sums;
  }

  [[nodiscard]] std::vector<MeshSample> means(const History& sums, double WindowSums::*sum) const {
    std::vector<MeshSample> samples;
    for (std::size_t mesh = 0; mesh < sums.size(); ++mesh) {
      samples.push_back({static_cast<double>(ladder_[mesh]->cells()),
                         sums[mesh].*sum / sums[mesh].length, rounding_});
    }
    return samples;
  }

  [[nodiscard]] Trends trends(const History& sums) const {
    const std::vector<MeshSample> errors = means(sums, &WindowSums::error);
    const std::vector<MeshSample> cancelled = without_first_order(errors);
    const std::vector<MeshSample> sizes = means(sums, &WindowSums::absolute_error);
    const std::vector<MeshSample> steps = means(sums, &WindowSums::roughness);
    const double explained = (sums.back().shift + sums.back().lag) / sums.back().length;
    // The one cell inside a sharp shock is off by up to half the jump, as its place has it.
    const double shock = sums.back().variation / sums.back().length;
    const double last_change = change_of(std::span(errors).last(2));
    const bool swings =
        sums.back().roughness * static_cast<double>(ladder_.back()->cells()) / kWindows >
            kSwingsInAWindow * sums.back().absolute_error &&
        std::abs(errors.back().value) < sizes.back().value / 2;
    const bool grows = std::ranges::adjacent_find(sizes, [](const auto& coarse, const auto& fine) {
                         return fine.value <= kGrowth * coarse.value;
                       }) == sizes.end();
    return {
        {errors.back().value, change_of(errors), tolerance_ + explained + rounding_},
        {cancelled.back().value, std::max(change_of(cancelled), kRichardsonResidue * last_change),
         tolerance_ + explained + cancelled.back().noise},
        {sizes.back().value, change_of(sizes, true),
         kSwingTolerances * tolerance_ + explained + shock / 2 + rounding_},
        {steps.back().value, change_of(steps, true),
         kSwingTolerances * tolerance_ + explained + shock + 2 * rounding_},
        !swings && !grows};
  }

  /// The mean error's limit, from whichever of its two trends is the steadier. At order 1/2, 2.4
  /// times the change is still to come.
  [[nodiscard]] Estimate limit(const History& sums) const {
    const Trends both = trends(sums);
    const Trend& best = both.cancelled.change < both.mean.change ? both.cancelled : both.mean;
    return {best.error, 2.4 * best.change + rounding_ + kRunRounding * scale_};
  }

  [[nodiscard]] std::pair<double, double> extent(const Streak& streak, std::size_t count) const {
    const double spacing = (exact_.x_max - exact_.x_min) / static_cast<double>(count - 1);
    const auto at = [&](double index) {
      return std::clamp(exact_.x_min + index * spacing, exact_.x_min, exact_.x_max);
    };
    return {at(static_cast<double>(streak.first) - 0.5),
            at(static_cast<double>(streak.last) + 0.5)};
  }

  /// Whether a trend proves a fault, with every excuse that reaches it allowed for.
  bool weigh(Trend trend, const std::pair<double, double>& where, DomainFindings& found) const {
    if (trend.ratio() <= doubt_ratio_) return false;
    const double tent = (where.second - where.first) / 2;
    for (const Excuse& excuse : excuses_) {
      if (excuse.x_from < where.second + tent && where.first - tent < excuse.x_to) {
        trend.floor += excuse.size * scale_ * std::max(1.0, excuse.gathered_from / tent);
      }
    }
    found.shortfall = std::min(found.shortfall,
                               (trend.floor + proof_ratio_ * trend.change) / std::abs(trend.error));
    return trend.ratio() > proof_ratio_;
  }

  /// Adds window k to the streaks, if a test singles it out.
  void single_out(const Trends& here, std::size_t k, std::size_t count,
                  std::vector<Streak>& streaks, DomainFindings& found) const {
    if (std::max({here.mean.ratio(), here.cancelled.ratio(), here.size.ratio(),
                  here.roughness.ratio()}) <= doubt_ratio_)
      return;
    const auto proves = [&](const Trend& trend) {
      return weigh(trend, extent({k, k}, count), found);
    };
    const bool by_offset = std::max(proves(here.mean), proves(here.cancelled));
    // Where two waves lie close, the size of the error pauses until the mesh parts them.
    const bool proven = (proves(here.size) && (ladder_.size() > 3 || !here.settles)) ||
                        (proves(here.roughness) && ladder_.size() > 3) || by_offset;
    const bool settles = (here.settles || here.size.ratio() <= doubt_ratio_) &&
                         here.roughness.ratio() <= doubt_ratio_;
    const double error = settles ? here.mean.error : here.size.error;
    // A region holds one offset, to a factor of two.
    const bool continues = !streaks.empty() && streaks.back().last + 1 == k &&
                           streaks.back().settles == settles && streaks.back().proven == proven &&
                           error / streaks.back().error > 0.5 && error / streaks.back().error < 2;
    if (!continues) streaks.push_back({k, k, settles, proven, error});
    streaks.back().last = k;
  }

  /// A wide window adds nothing to narrower ones that it overlaps.
  Region report(const std::vector<Windows>& meshes, const Streak& streak,
                DomainFindings& found) const {
    const auto [from, to] = extent(streak, meshes.back().size());
    const History sums = history(meshes, streak.first, streak.last);
    Region region{from, to, quantity_, limit(sums), streak.settles};
    if (!streak.settles) {
      const Trends last = trends(sums);
      region.offset = {last.mean.error, last.size.error};
    }
    const double margin = meshes.back().size() > kWindows ? 0 : (to - from) / 2;
    std::vector<Region>& list = streak.proven ? found.proven : found.doubtful;
    const auto overlaps = [&](const Region& other) {
      return other.quantity == quantity_ &&
             other.x_to - other.x_from < region.x_to - region.x_from &&
             other.x_from < region.x_to + margin && region.x_from - margin < other.x_to;
    };
    if (std::ranges::none_of(list, overlaps)) list.push_back(region);
    return region;
  }

  const Yardstick& exact_;
  Ladder ladder_;
  std::span<const Excuse> excuses_;
  const char* quantity_;
  WindowSums State<WindowSums>::*part_;
  double scale_;
  double tolerance_;  ///< in the quantity's own units
  double rounding_;
  double doubt_ratio_;
  double proof_ratio_;
};

}  // namespace

DomainFindings examine_domain(const Yardstick& exact, Ladder ladder, const Standard& standard) {
  if (ladder.size() < 3) return {};
  ladder = ladder.last(std::min<std::size_t>(ladder.size(), 4));
  std::vector<Windows> meshes;
  for (const Profile* profile : ladder)
    meshes.push_back(sum_windows(exact, *profile, standard.standing_jumps));
  Examiner depth(exact, ladder, standard, true);
  Examiner discharge(exact, ladder, standard, false);
  DomainFindings found;
  found.resolution = 0;
  found.surplus = {depth.surplus(meshes), discharge.surplus(meshes)};
  for (std::size_t width = 0; width < kWidths; ++width) {
    depth.examine(meshes, width, found);
    if (ladder.back()->has_discharge) discharge.examine(meshes, width, found);
    if (width == 0) depth.examine_tips(meshes, found);
    if (width + 1 < kWidths) std::ranges::transform(meshes, meshes.begin(), widened);
  }
  const auto weight = [&](const Region& region) {
    const auto [value, uncertainty] = region.offset;
    const double size = region.settles ? std::abs(value) - uncertainty : uncertainty;
    return size * (region.x_to - region.x_from) /
           (region.quantity == "h" ? exact.scale.h : exact.scale.m);
  };
  std::ranges::stable_sort(found.proven, std::greater{}, weight);
  std::ranges::stable_sort(found.doubtful, std::greater{}, weight);
  return found;
}

}  // namespace stepwell::detail

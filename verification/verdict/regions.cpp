#include "stepwell/verification/verdict/regions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stepwell::detail {
namespace {

using namespace calibrated;
using Group = std::vector<std::size_t>;   ///< of windows
using History = std::vector<WindowSums>;  ///< one group's sums on each mesh

History history_of(const WindowErrors& errors, std::span<const std::size_t> group) {
  History sums(errors.meshes.size());
  for (std::size_t mesh = 0; mesh < sums.size(); ++mesh) {
    for (const std::size_t k : group) sums[mesh].add(errors.meshes[mesh][k]);
  }
  return sums;
}

Group every_window(const WindowErrors& errors) {
  Group all(errors.meshes.back().size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

/// Gathers the windows with a value into groups of neighbours that are `alike` their seed. Seeds
/// are taken greatest first, or `in_order`, so that a shock's peak does not absorb a plateau.
std::vector<Group> groups_of(const Lattice& lattice, const std::vector<double>& values,
                             const std::function<bool(std::size_t, std::size_t)>& alike,
                             bool in_order = false) {
  Group seeds(values.size());
  std::iota(seeds.begin(), seeds.end(), 0);
  if (!in_order)
    std::ranges::stable_sort(seeds, std::greater{},
                             [&](std::size_t k) { return std::abs(values[k]); });
  std::vector<bool> is_taken(values.size());
  std::vector<Group> groups;
  for (const std::size_t seed : seeds) {
    if (values[seed] == 0 || is_taken[seed]) continue;
    Group& group = groups.emplace_back(1, seed);
    is_taken[seed] = true;
    for (std::size_t next = 0; next < group.size(); ++next) {
      for (const std::size_t k : lattice.near(group[next], 1)) {
        if (values[k] == 0 || is_taken[k] || !alike(seed, k)) continue;
        is_taken[k] = true;
        group.push_back(k);
      }
    }
  }
  return groups;
}

bool is_same_offset(double seed, double other) {
  return kSameOffset * other / seed > 1 && other / seed < kSameOffset;
}

/// Four measures of the error, each against its last change.
struct Trends {
  Trend mean;
  Trend cancelled;  ///< the mean, with its first-order part cancelled
  Trend size;       ///< the mean of the absolute value
  Trend roughness;  ///< the mean change from cell to cell, which shows ripples on a larger error
  bool swings = false;
  bool grows = false;
};

Trends trends_of(const WindowErrors& errors, const History& sums, double tolerance) {
  const auto means = [&](double WindowSums::*sum) {
    std::vector<MeshSample> samples;
    for (std::size_t mesh = 0; mesh < sums.size(); ++mesh)
      samples.push_back(
          {errors.per_axis[mesh], sums[mesh].*sum / sums[mesh].size, errors.rounding});
    return samples;
  };
  const std::vector<MeshSample> offsets = means(&WindowSums::error);
  const std::vector<MeshSample> cancelled = without_first_order(offsets);
  const std::vector<MeshSample> sizes = means(&WindowSums::absolute_error);
  const std::vector<MeshSample> steps = means(&WindowSums::roughness);
  const Floors floors = Allowance::floors(sums.back(), errors.rounding);
  const double least = tolerance * errors.scale;
  const double residue = kRichardsonResidue * change_of(std::span(offsets).last(2));
  const auto stops_growing = [](const MeshSample& coarse, const MeshSample& fine) {
    return fine.value <= kGrowth * coarse.value;
  };
  return {{offsets.back().value, change_of(offsets), least + floors.mean},
          {cancelled.back().value, std::max(change_of(cancelled), residue),
           least + floors.mean + cancelled.back().noise - errors.rounding},
          {sizes.back().value, change_of(sizes, true), kSwingTolerances * least + floors.size},
          {steps.back().value, change_of(steps, true), kSwingTolerances * least + floors.roughness},
          steps.back().value * errors.per_axis.back() / kWindows >
                  kSwingsInAWindow * sizes.back().value &&
              std::abs(offsets.back().value) < sizes.back().value / 2,
          std::ranges::adjacent_find(sizes, stops_growing) == sizes.end()};
}

/// The mean error's limit, from the steadier of its two trends.
Estimate limit_of(const WindowErrors& errors, const History& sums) {
  const Trends both = trends_of(errors, sums, 0);
  const Trend& best = both.cancelled.change < both.mean.change ? both.cancelled : both.mean;
  return {best.error, kHalfOrderTail * best.change + errors.rounding + kRunRounding * errors.scale};
}

Region region_of(const Lattice& lattice, const WindowErrors& errors, const Group& group,
                 bool settles) {
  const History sums = history_of(errors, group);
  const WindowSums& last = sums.back();
  const auto [x, y] = lattice.box(group);
  return {x.from,
          x.to,
          name(errors.component, lattice.domain.dimensions()),
          settles ? limit_of(errors, sums)
                  : Estimate{last.error / last.size, last.absolute_error / last.size},
          settles,
          y ? y->from : NAN,
          y ? y->to : NAN};
}

/// Examines one component, on ever wider windows.
class Search {
 public:
  Search(const Domain& domain, WindowErrors errors, const Allowance& allowed, double tolerance,
         double doubt_ratio, Regions& found)
      : lattice_{domain},
        errors_(std::move(errors)),
        allowed_(allowed),
        tolerance_(tolerance),
        doubt_ratio_(doubt_ratio),
        proof_ratio_(kProofRatio * (errors_.meshes.size() > 3 ? 1 : kThreeMeshProof)),
        found_(found) {}

  void run() {
    find_offsets();
    find_ripples();
    if (errors_.component == Component::h) find_stalled_fronts();
    while (lattice_.intervals > kFewestWindows) {
      for (Windows& windows : errors_.meshes) windows = widened(lattice_, windows);
      lattice_.intervals /= 2;
      find_offsets();
    }
  }

 private:
  [[nodiscard]] Trends trends(const History& sums) const {
    return trends_of(errors_, sums, tolerance_);
  }

  /// The windows through which a wave's smear passes as the mesh changes.
  [[nodiscard]] Group within_smear(std::size_t k) const {
    const double smear = kSmear / std::sqrt(errors_.per_axis.rbegin()[2]);
    return lattice_.near(
        k, static_cast<std::size_t>(std::ceil(smear * static_cast<double>(lattice_.intervals))));
  }

  void find_offsets() {
    std::vector<Trends> own;
    for (std::size_t k = 0; k < lattice_.count(); ++k)
      own.push_back(trends(history_of(errors_, {&k, 1})));
    std::vector<double> values(own.size());
    std::vector<bool> settles(own.size());
    std::vector<bool> is_proven(own.size());
    for (std::size_t k = 0; k < own.size(); ++k) {
      Trends here = own[k];
      bool is_in_doubt = false;
      const Group others = within_smear(k);
      for (const auto measure :
           {&Trends::mean, &Trends::cancelled, &Trends::size, &Trends::roughness}) {
        Trend& trend = here.*measure;
        for (const std::size_t other : others)
          trend.change = std::max(trend.change, (own[other].*measure).change);
        if (trend.ratio() <= doubt_ratio_) continue;
        is_in_doubt = true;
        if (proves(trend, lattice_.box({&k, 1}))) is_proven[k] = true;
      }
      if (lattice_.intervals ==
              (lattice_.domain.y ? kPlaneResolutionWindows : kResolutionWindows) &&
          !errors_.is_across) {
        const double hidden =
            std::min(here.mean.hidden(doubt_ratio_), here.cancelled.hidden(doubt_ratio_));
        found_.resolution = std::max(found_.resolution, hidden / errors_.scale);
      }
      settles[k] = (!(here.swings || here.grows) || here.size.ratio() <= doubt_ratio_) &&
                   here.roughness.ratio() <= doubt_ratio_;
      if (is_in_doubt) values[k] = settles[k] ? here.mean.error : here.size.error;
    }
    const auto alike = [&](std::size_t seed, std::size_t k) {
      return settles[seed] == settles[k] && is_proven[seed] == is_proven[k] &&
             is_same_offset(values[seed], values[k]);
    };
    for (const Group& group : groups_of(lattice_, values, alike, !lattice_.domain.y))
      report(region_of(lattice_, errors_, group, settles[group[0]]), is_proven[group[0]]);
  }

  /// Ripples that are greater than any nearby on the two meshes before.
  void find_ripples() {
    const auto roughness = [&](const Windows& windows, std::size_t k) {
      return windows[k].roughness / windows[k].size;
    };
    std::vector<double> values(lattice_.count());
    for (std::size_t k = 0; k < values.size(); ++k) {
      double before = 0;
      for (const Windows& windows : std::span(errors_.meshes).last(3).first(2)) {
        for (const std::size_t other : within_smear(k))
          before = std::max(before, roughness(windows, other));
      }
      // One leap may be a limiter's chance. Growth on each mesh counts from far less.
      const auto earlier = errors_.meshes.rbegin();
      const bool is_steady = roughness(earlier[1], k) > kGrowth * roughness(earlier[2], k);
      const double floor = Allowance::floors(errors_.meshes.back()[k], errors_.rounding).stall +
                           ((is_steady ? kRippleTolerances : 1) * tolerance_ +
                            kAboveRounding * allowed_.run_rounding) *
                               errors_.scale;
      const double now = roughness(errors_.meshes.back(), k);
      if (now > kGrowth * before + floor) values[k] = now;
    }
    const auto alike = [&](std::size_t seed, std::size_t k) {
      return is_same_offset(values[seed], values[k]);
    };
    for (const Group& group : groups_of(lattice_, values, alike))
      found_.ripples.push_back(region_of(lattice_, errors_, group, false));
  }

  /// A sound scheme's wet front lags far behind, so that windows near it see no change. Over the
  /// whole of its thin tip the error must fall all the same.
  void find_stalled_fronts() {
    const Windows& finest = errors_.meshes.back();
    std::vector<double> depths;
    for (const WindowSums& sums : finest) depths.push_back(sums.exact / sums.size);
    const double thin = kThinDepth * std::ranges::max(depths);
    std::ranges::replace_if(
        depths, [&](double depth) { return depth >= thin; }, 0);
    const History whole = history_of(errors_, every_window(errors_));
    for (Group& group : groups_of(lattice_, depths, [](auto, auto) { return true; })) {
      History tip = history_of(errors_, group);
      if (tip.back().lag == 0) continue;
      for (WindowSums& sums : tip) sums.lag = sums.variation = 0;
      Trend size = trends(tip).size;
      size.floor -= (kSwingTolerances - 1) * tolerance_ * errors_.scale;
      size.change = std::max(
          size.change, kTipShare * trends(whole).size.change * whole.back().size / tip.back().size);
      // The fluxes at a step say nothing of a tip, so they cannot vouch for it.
      if (size.ratio() <= kDoubtRatio) continue;
      // The region is the water that is missing at the front, and not the heap behind it.
      const auto is_fed = [&](std::size_t k) {
        return finest[k].lag <= kStarved * finest[k].exact;
      };
      if (!std::ranges::all_of(group, is_fed)) std::erase_if(group, is_fed);
      found_.stalled_fronts.push_back(region_of(lattice_, errors_, group, true));
      report(found_.stalled_fronts.back(),
             size.ratio() > doubt_ratio_ && proves(size, lattice_.box(group)));
    }
  }

  /// Whether a trend proves a fault, with every margin that reaches its place allowed for.
  bool proves(Trend trend, const Domain& where) {
    for (const Margin& margin : allowed_.margins) {
      if (errors_.is_across || !where.overlaps(margin.where, 0.5)) continue;
      trend.floor +=
          margin.size * errors_.scale * std::max(1.0, 2 * margin.gathered_from / where.x.length());
    }
    found_.shortfall = std::min(
        found_.shortfall, (trend.floor + proof_ratio_ * trend.change) / std::abs(trend.error));
    return trend.ratio() > proof_ratio_;
  }

  /// A wide window adds nothing to narrower ones that it overlaps.
  void report(const Region& region, bool is_proven) {
    std::vector<Region>& list = is_proven ? found_.proven : found_.doubtful;
    const Domain place = place_of(region);
    const auto is_within = [&](const Region& other) {
      return other.quantity == region.quantity && place_of(other).size() <= place.size() &&
             place.overlaps(place_of(other), lattice_.intervals == kWindows ? 0 : 0.5);
    };
    if (std::ranges::none_of(list, is_within)) list.push_back(region);
  }

  Lattice lattice_;
  WindowErrors errors_;
  const Allowance& allowed_;
  double tolerance_;
  double doubt_ratio_;
  double proof_ratio_;
  Regions& found_;
};

}  // namespace

Regions find_regions(const Domain& domain, const std::vector<WindowErrors>& errors,
                     const Allowance& allowed, double tolerance, double doubt_ratio) {
  Regions found{.resolution = 0};
  std::map<std::string, double> scales;
  for (const WindowErrors& one : errors) {
    Search(domain, one, allowed, tolerance, doubt_ratio, found).run();
    scales[name(one.component, domain.dimensions())] = one.scale;
  }
  const auto weight = [&](const Region& region) {
    const auto [value, uncertainty] = region.offset;
    const double size = region.settles ? std::abs(value) - uncertainty : uncertainty;
    return size * place_of(region).size() / scales.at(region.quantity);
  };
  for (auto* list : {&found.proven, &found.doubtful, &found.ripples})
    std::ranges::stable_sort(*list, std::greater{}, weight);
  return found;
}

std::optional<Region> worst_region(const Domain& domain, const WindowErrors& errors) {
  std::vector<double> excess;
  for (const WindowSums& sums : errors.meshes.back())
    excess.push_back(std::max(
        0.0, sums.absolute_error / sums.size - Allowance::floors(sums, errors.rounding).stall));
  const std::vector<Group> groups = groups_of(
      {domain}, excess,
      [&](std::size_t seed, std::size_t k) { return is_same_offset(excess[seed], excess[k]); });
  if (groups.empty()) return std::nullopt;
  return region_of({domain}, errors, groups.front(), false);
}

Estimate surplus(const WindowErrors& errors) {
  const History whole = history_of(errors, every_window(errors));
  const Estimate mean = limit_of(errors, whole);
  return {mean.value * whole.back().size, mean.uncertainty * whole.back().size};
}

Domain place_of(const Region& region) {
  Domain place{{region.x_from, region.x_to}};
  if (!std::isnan(region.y_from)) place.y = {region.y_from, region.y_to};
  return place;
}

}  // namespace stepwell::detail

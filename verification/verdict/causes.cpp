#include "stepwell/verification/verdict/specialist.hpp"

#include <fmt/core.h>

namespace stepwell::detail {

Finding too_coarse(const DomainFindings& domain, double shortfall) {
  return undecided(
      fmt::format("the error falls everywhere, but could still hide an offset of {:.2g}%",
                  100 * domain.resolution),
      shortfall);
}

std::optional<std::string> expansion_cause(const DomainFindings& domain) {
  if (!domain.expansion) return std::nullopt;
  return fmt::format(
      "a shock at x = {:.4g} breaks the entropy condition: the flow jumps through the critical "
      "state where it should pass smoothly; the flux needs an entropy fix",
      domain.expansion->x);
}

std::optional<std::string> wetting_cause(const Yardstick& exact, const DomainFindings& domain,
                                         const std::vector<Region>& regions) {
  const Region& worst = regions.front();
  // Any fault moves a front. The front is to blame only if the worst of the error lies near it.
  if (exact.mean(worst.x_from, worst.x_to).h > 2 * kThinDepth * exact.scale.h) return std::nullopt;
  for (const Region& region : regions) {
    if (region.quantity != "h" || !region.settles || region.offset.value <= 0) continue;
    // A region holds one offset, so whatever part of it should be dry is wet.
    const double slice = (exact.x_max - exact.x_min) / kWindows;
    std::vector<double> dry;
    for (int k = 0; region.x_from + (k + 0.99) * slice < region.x_to; ++k) {
      const double from = region.x_from + k * slice;
      if (exact.mean(from, from + slice).h == 0) dry.push_back(from);
    }
    if (dry.empty()) continue;
    return fmt::format(
        "water lies on x = {:.4g} to {:.4g}, where the bed should stay dry; see how the solver "
        "treats dry cells",
        dry.front(), dry.back() + slice);
  }
  for (const Region& region : domain.stalled_fronts) {
    const double reach = (exact.x_max - exact.x_min) / kWindows * 1.5;
    if (exact.mean(region.x_from - reach, region.x_from - reach).h > 0 &&
        exact.mean(region.x_to + reach, region.x_to + reach).h > 0) {
      continue;
    }
    return fmt::format(
        "the wet front stalls, and leaves x = {:.4g} to {:.4g} all but dry; look for a dry "
        "cut-off, a depth below which the solver stops the water",
        region.x_from, region.x_to);
  }
  return std::nullopt;
}

}  // namespace stepwell::detail

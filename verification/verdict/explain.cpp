// Step 4: the decision in words.

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/verdict/regions.hpp"

namespace stepwell {
namespace detail {
namespace {

using namespace calibrated;

std::string region_text(const Region& region) {
  const std::string place = region.quantity + " on " + extent_text(region);
  return region.settles ? fmt::format("{} is off by {:+.3g} +- {:.1g}", place, region.offset.value,
                                      region.offset.uncertainty)
                        : fmt::format("{} does not settle, but swings by {:.2g}", place,
                                      region.offset.uncertainty);
}

std::string stall_text(const Stall& stall) {
  return fmt::format(
      "the error stalls: its L1 order is {:.2f}, and {} on {} stays off by about {:.2g}",
      stall.order, stall.region.quantity, extent_text(stall.region),
      stall.region.offset.uncertainty);
}

std::string ripples_text(const Decision& decided) {
  return "ripples grow with the mesh: " + region_text(decided.found.ripples.front());
}

std::string acquittal(const Comparison& compared, const Decision& decided) {
  std::string text = decided.stall ? stall_text(*decided.stall) + ", which is within the tolerance"
                                   : "the error is heading to zero everywhere";
  if (!decided.fluxes || compared.problem.steps.empty()) return text;
  return fmt::format("{}, and the fluxes at the step settle within {:.2g}% of the exact ones", text,
                     100 * decided.fluxes->most);
}

std::string ground_text(const Comparison& compared, const Measurements& measured,
                        const Decision& decided) {
  const std::optional<StepFluxes>& fluxes = decided.fluxes;
  switch (decided.ground) {
    case Ground::other_state: {
      const QuietEnd& end = *mistyped_end(*measured.step, compared.tolerance);
      return fmt::format(
          "the {0} end contradicts the problem: it holds h = {1:.6g}, m = {2:.6g} where no wave "
          "has "
          "reached h = {3:.6g}, m = {4:.6g}; see {5}the solver's boundary and friction",
          end.name, end.found.h, end.found.m, end.exact.h, end.exact.m,
          compared.premises.problem_is_certain
              ? ""
              : fmt::format("--{}, --time and --columns, and then ", end.name));
    }
    case Ground::other_time:
      return fmt::format(
          "the time contradicts the problem: the waves have run until about t = {:.{}g}, but "
          "--time is {}",
          *measured.step->conservation.time, compared.ladder.size() < 3 ? 2 : 4,
          compared.posed.time.text());
    case Ground::too_few_meshes: {
      const int dimensions = compared.problem.domain.dimensions();
      const std::size_t finest = compared.finest().cells.count();
      return fmt::format(
          "a verdict needs three meshes, each at least {} times as fine as the last{}; add {} and "
          "{} "
          "cells",
          kLeastRefinement, dimensions == 2 ? " in x and in y" : "", finest << dimensions,
          finest << 2 * dimensions);
    }
    case Ground::unsettled:
      return fmt::format(
          "the flow has not settled: m still differs by {:.2g} along the channel. Run for longer; "
          "if that stays, mass is made or lost",
          measured.discharge_spread);
    case Ground::damped:
      return "so far " + region_text(decided.regions.front()) +
             ", but over so long a time these meshes would damp a sound solver's swing too";
    case Ground::offset:
      if (!fluxes || fluxes->regions.empty() || compared.problem.steps.empty())
        return region_text(decided.regions.front());
      return fmt::format("the fluxes at the step settle at least {:.2g}% from the exact ones; {}",
                         100 * fluxes->least, region_text(decided.regions.front()));
    case Ground::reflected:
      return "the limit seems off, but waves have met the domain's end and may be back; widen the "
             "domain or shorten the time";
    case Ground::unjudged:
      return "signals from the sides, which are not exact, can have reached nearly all of the "
             "waves; widen the domain or shorten the time";
    case Ground::slow:
      return "so far " + region_text(decided.regions.front()) +
             ", which slow convergence could still explain";
    case Ground::stalled:
      return stall_text(*decided.stall) +
             (decided.found.ripples.empty() ? "" : "; " + ripples_text(decided));
    case Ground::ripples:
      return ripples_text(decided);
    case Ground::too_coarse:
      return fmt::format("the error falls everywhere, but could still hide an offset of {:.2g}%",
                         100 * decided.found.resolution);
    case Ground::step_unresolved:
      if (!std::isfinite(fluxes->shortfall))
        return "the plateaus beside the step span too few cells to be read";
      return fmt::format(
          "the fluxes at the step are {:.2g}% from the exact ones, and could yet settle anywhere "
          "from {:.2g}% to {:.2g}%",
          100 * fluxes->deviation, 100 * fluxes->least, 100 * fluxes->most);
    case Ground::spike_unclear:
      return acquittal(compared, decided) + ", but whether a spike stays is not yet clear";
    case Ground::spike:
      return fmt::format("{}, but m keeps a spike of {:.3g} at x = {}",
                         acquittal(compared, decided), decided.spike->height.value,
                         decided.spike->x);
    case Ground::converges:
      break;
  }
  return acquittal(compared, decided);
}

/// With too few meshes for a verdict: what a channel's means hide, unless it is seen to shrink.
std::string across_text(const Comparison& compared, const WindowErrors& errors) {
  const auto total = [](const Windows& windows) {
    WindowSums all;
    for (const WindowSums& sums : windows) all.add(sums);
    return all.absolute_error;
  };
  const double shrinkage =
      std::pow(errors.per_axis.front() / errors.per_axis.back(), kSlowestOrder);
  if (total(errors.meshes.back()) < shrinkage * total(errors.meshes.front())) return "";
  const std::optional<Region> worst = worst_region(compared.problem.domain, errors);
  if (!worst || worst->offset.uncertainty < compared.tolerance * errors.scale) return "";
  return fmt::format(
      "; {} on {} is {:.2g}, beyond rounding: a fault, unless it shrinks with the mesh",
      errors.component == Component::my
          ? "the transverse discharge"
          : fmt::format("the mean variation of {} the channel", worst->quantity),
      extent_text(*worst), worst->offset.uncertainty);
}

/// Where cells drop further than the water is deep, the error on them matters as much as the limit.
std::string sheet_text(const std::vector<Sheet>& sheets) {
  const Sheet* last_thin = nullptr;
  std::vector<std::string> errors;
  for (const Sheet& sheet : sheets) {
    if (sheet.drop > sheet.depth) last_thin = &sheet;
    const double percent = 100 * sheet.error / sheet.depth;
    errors.push_back(
        fmt::format("{:.{}g}% on {} cells", percent, percent < 99 ? 2 : 3, sheet.cells));
  }
  if (last_thin == nullptr) return "";
  return fmt::format(
      ". The depth is off on average by {}. On {} cells the bed's drop over a cell, {:.2g}, "
      "exceeds the mean depth, {:.2g}",
      join(errors, ", "), last_thin->cells, last_thin->drop, last_thin->depth);
}

}  // namespace

std::string extent_text(const Region& region) {
  const auto span = [](char axis, double from, double to) {
    return fmt::format("{} = {} to {}", axis, place_text(from, to - from),
                       place_text(to, to - from));
  };
  return span('x', region.x_from, region.x_to) +
         (std::isnan(region.y_from) ? "" : ", " + span('y', region.y_from, region.y_to));
}

std::string explain(const Comparison& compared, const Measurements& measured,
                    const Decision& decided) {
  const Field& finest = compared.finest();
  std::string text = ground_text(compared, measured, decided);
  if (decided.deciding_cells > 0) {
    text += fmt::format("; about {} cells should decide", decided.deciding_cells);
    if (const double rounding = finest[Component::h].rounding;
        kPrintingGain * rounding > compared.tolerance * measured.scale.h)
      text += fmt::format(", if you print more digits: h is printed only to {:.0e}", rounding);
  }
  if (const auto cause = likely_cause(compared, measured, decided))
    text += ". Likely cause: " + *cause;
  if (decided.ground == Ground::offset && decided.fluxes && !decided.fluxes->regions.empty() &&
      !compared.problem.steps.empty())
    text += ". To cure a fault at the step, see docs/cure.md";
  if (decided.verdict == Verdict::converges && !finest.has(Component::mx))
    text += "; only h was given, so a fault or a spike in m alone would not show";
  for (const WindowErrors& errors : measured.windows) {
    if (errors.is_across && compared.ladder.size() < 3) text += across_text(compared, errors);
  }
  for (const std::string& defect : finest.defects) text += "; " + defect;
  return text + sheet_text(measured.sheets);
}

}  // namespace detail

std::string estimate_text(const Estimate& estimate) {
  if (std::isnan(estimate.value)) return "not given";
  if (!std::isfinite(estimate.uncertainty))
    return fmt::format("{:.7g} (not extrapolated)", estimate.value);
  return fmt::format("{:.7g} +- {:.1e}", estimate.value, estimate.uncertainty);
}

std::string evidence_line(const Assessment& assessment) {
  if (!assessment.evidence || assessment.solutions.empty()) return "";
  const Evidence& evidence = *assessment.evidence;
  const oracle::Solution<double>& exact = assessment.exact();
  const auto& along = evidence.along;
  const std::string flow_along =
      along ? fmt::format("v to {:.5g} | {:.5g} (exact {:.5g} | {:.5g}), ", along->left.value,
                          along->right.value, along->exact_left, along->exact_right)
            : "";
  return fmt::format(
      "at the step m tends to {} (exact {:.7g}), h to {:.5g} | {:.5g} (exact {:.5g} | {:.5g}), "
      "{}with a spike of {:.3g}",
      estimate_text(evidence.discharge), exact.step_left.m, evidence.left.trace.h.value,
      evidence.right.trace.h.value, exact.step_left.h, exact.step_right.h, flow_along,
      evidence.spike.value);
}

}  // namespace stepwell

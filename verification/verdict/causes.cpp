// The likely cause of a poor verdict, where the numbers show one.

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/verdict/regions.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;
using Cause = std::optional<std::string>;

struct Symptoms {
  const Comparison& compared;
  const Measurements& measured;
  const Decision& decided;

  /// The first that shows. A fault upsets the totals too, so the more direct signs come first.
  [[nodiscard]] Cause cause() const {
    using Self = Symptoms;
    std::vector<Cause (Self::*)() const> signs{&Self::expansion, &Self::ripples, &Self::drag};
    if (decided.verdict != Verdict::wrong_limit) {
      if (compared.ladder.size() > 3) signs.push_back(&Self::wetting);
    } else if (measured.step) {
      signs = {&Self::across,    &Self::entering_waves, &Self::source_everywhere,
               &Self::expansion, &Self::wetting,        &Self::other_gravity,
               &Self::drag,      &Self::lost_totals,    &Self::other_bed};
    } else {
      signs = {&Self::across, &Self::expansion, &Self::wetting, &Self::steady};
    }
    for (const auto sign : signs) {
      if (Cause found = (this->*sign)()) return found;
    }
    return std::nullopt;
  }

  [[nodiscard]] const WindowErrors* errors_in(Component component) const {
    const auto found = std::ranges::find(measured.windows, component, &WindowErrors::component);
    return found == measured.windows.end() ? nullptr : &*found;
  }

  /// The domain's total, if it is off by more than its doubt and this mean offset.
  [[nodiscard]] std::optional<double> wrong_total(Component component, double least) const {
    if (errors_in(component) == nullptr) return std::nullopt;
    const auto [total, doubt] = surplus(*errors_in(component));
    if (std::abs(total) > kClearTotal * doubt + least * compared.problem.domain.size())
      return total;
    return std::nullopt;
  }

  [[nodiscard]] Cause across() const {
    const auto is_worst = [&](const WindowErrors& errors) {
      return errors.is_across && name(errors.component, 1) == decided.regions.front().quantity;
    };
    if (std::ranges::none_of(measured.windows, is_worst)) return std::nullopt;
    return "the flow varies across the channel, or crosses it, and finer meshes do not lessen "
           "that; see the side walls and the terms in y";
  }

  [[nodiscard]] Cause drag() const {
    if (compared.problem.steps.empty() ||
        decided.regions.front().quantity != name(Component::hv, 1))
      return std::nullopt;
    return "the step changes the velocity along it, as when each face of a staircase is solved "
           "along its own normal";
  }

  [[nodiscard]] Cause ripples() const {
    if (decided.found.ripples.empty()) return std::nullopt;
    return "a scheme at the edge of stability; try a lower Courant number";
  }

  [[nodiscard]] Cause expansion() const {
    if (!decided.has_expansion_shock) return std::nullopt;
    return fmt::format(
        "a shock at x = {} breaks the entropy condition: the flow jumps through the critical "
        "state where it should pass smoothly; the flux needs an entropy fix",
        place_text(measured.expansion->x, compared.problem.domain.x.length() / kWindows));
  }

  [[nodiscard]] Cause wetting() const {
    if (compared.problem.is_lake || compared.problem.domain.y) return std::nullopt;
    const auto depth = [&](double from, double to) { return compared.exact.mean(from, to).h; };
    const Region& worst = decided.regions.front();
    // Any fault moves a front. The front is to blame only if the worst of the error lies near it.
    if (depth(worst.x_from, worst.x_to) > 2 * kThinDepth * measured.scale.h) return std::nullopt;
    const double slice = compared.problem.domain.x.length() / kWindows;
    for (const Region& region : decided.regions) {
      if (region.quantity != "h" || !region.settles || region.offset.value <= 0) continue;
      // A region holds one offset, so whatever part of it should be dry is wet.
      std::vector<double> dry;
      for (int k = 0; k < std::floor((region.x_to - region.x_from) / slice + 0.01); ++k) {
        const double from = region.x_from + k * slice;
        if (depth(from, std::min(from + slice, region.x_to)) == 0) dry.push_back(from);
      }
      if (dry.empty()) continue;
      return fmt::format(
          "water lies on {}, where the bed should stay dry; see how the solver treats dry cells",
          extent_text({dry.front(), std::min(dry.back() + slice, region.x_to), "h", {}}));
    }
    for (const Region& region : decided.found.stalled_fronts) {
      const double before = region.x_from - 1.5 * slice;
      const double after = region.x_to + 1.5 * slice;
      if (depth(before, before) > 0 && depth(after, after) > 0) continue;
      return fmt::format(
          "the wet front stalls, and leaves {} all but dry; look for a dry cut-off, a depth below "
          "which the solver stops the water",
          extent_text(region));
    }
    return std::nullopt;
  }

  [[nodiscard]] Cause steady() const {
    const Problem& problem = compared.problem;
    if (!problem.is_steady || !decided.regions.front().settles) return std::nullopt;
    if (problem.is_lake) return "the bed's source does not balance the pressure";
    const double least =
        measured.discharge_spread + kClearTolerances * compared.tolerance * measured.scale.m;
    if (const auto total = wrong_total(Component::mx, least)) {
      return fmt::format(
          "the discharge is off by {:+.3g} throughout; see {}how the inflow is imposed",
          *total / problem.domain.size(), problem.physics.rain > 0 ? "the rain, and " : "");
    }
    return fmt::format(
        "the solver has another steady flow, or none; see {}{}the bed's source, g and the ends",
        problem.physics.friction.coefficient > 0 ? "the friction, " : "",
        problem.physics.rain > 0 ? "the rain, " : "");
  }

  [[nodiscard]] Cause entering_waves() const {
    const QuietEnd* end = entering_end(*measured.step, compared.tolerance);
    if (end == nullptr) return std::nullopt;
    return fmt::format(
        "waves enter at the {} end, which holds h = {:.6g}, m = {:.6g} in place of h = {:.6g}, "
        "m = {:.6g}; see the solver's boundary condition",
        end->name, end->found.h, end->found.m, end->exact.h, end->exact.m);
  }

  [[nodiscard]] Cause source_everywhere() const {
    const QuietEnd* end = changed_end(*measured.step, compared.tolerance);
    if (end == nullptr) return std::nullopt;
    const bool by_mass = std::abs(end->found.h - end->exact.h) >
                         kClearTolerances / 2 * compared.tolerance * measured.scale.h;
    return fmt::format(
        "{} is made or lost even where no wave has come: {} = {:.6g} at the {} end, not {:.6g}; "
        "look for {}",
        by_mass ? "mass" : "momentum", by_mass ? 'h' : 'm', by_mass ? end->found.h : end->found.m,
        end->name, by_mass ? end->exact.h : end->exact.m,
        by_mass ? "rain or infiltration" : "friction or a slope");
  }

  [[nodiscard]] Cause other_gravity() const {
    if (!measured.step->conservation.gravity) return std::nullopt;
    return fmt::format("a different g: momentum balances with g = {:.4g}, but --gravity is {}",
                       *measured.step->conservation.gravity, compared.posed.problem.gravity.text());
  }

  [[nodiscard]] Cause lost_totals() const {
    // Whatever has reached an end has changed the flux through it.
    if (measured.step->end_error >= compared.tolerance) return std::nullopt;
    const double least = compared.tolerance / kClearTotal;
    if (const auto mass = wrong_total(Component::h, least * measured.scale.h))
      return fmt::format("mass is made or lost: the domain's total is off by {:+.3g}", *mass);
    const auto momentum = wrong_total(Component::mx, least * measured.scale.m);
    // A step's thrust changes the momentum, so there the total shows nothing.
    if (!momentum || !compared.problem.steps.empty()) return std::nullopt;
    return fmt::format(
        "momentum is made or lost: the domain's total is off by {:+.3g}; look for friction, a "
        "wrong flux, or an update that is not conservative",
        *momentum);
  }

  /// Slow flow over a step keeps its head, near enough, whichever relation a scheme obeys. So the
  /// two states beside the step give its height.
  [[nodiscard]] Cause other_bed() const {
    const auto& [left, right] = measured.step->limits;
    const double g = compared.problem.physics.gravity;
    const auto [shallow, deep] = std::minmax(left.trace.h.value, right.trace.h.value);
    const double doubt = left.trace.h.uncertainty + right.trace.h.uncertainty;
    if (!measured.step->has_discharge || left.from_fan || right.from_fan ||
        !(doubt < kKnownDepths * deep) || shallow < kThinDepth * deep) {
      return std::nullopt;
    }
    const auto head = [&](const SideLimit& side) {
      return side.trace.h.value + std::pow(side.trace.m.value / side.trace.h.value, 2) / (2 * g);
    };
    if (head(left) > kSlowHead * left.trace.h.value ||
        head(right) > kSlowHead * right.trace.h.value)
      return std::nullopt;
    const double stated =
        compared.posed.problem.right.b.value() - compared.posed.problem.left.b.value();
    const double shown = head(left) - head(right);
    // A sudden widening loses up to the velocity head.
    const double loss = head(left) + head(right) - shallow - deep;
    // A spike marks a scheme whose viscosity, and not its bed, drives water over the step.
    const double driven = std::abs(measured.step->spike.value) / std::sqrt(g * shallow);
    if (std::abs(shown - stated) <
        2 * (loss + doubt + driven) + kSourceLoss * std::abs(stated) + kLeastRiseError * deep)
      return std::nullopt;
    return fmt::format(
        "a bed other than the problem's: the states beside the step fit a rise of about {:.2g}, "
        "not "
        "{:.4g}; see b=, and the solver's bed source",
        shown, stated);
  }
};

}  // namespace

Cause likely_cause(const Comparison& compared, const Measurements& measured,
                   const Decision& decided) {
  if (decided.regions.empty() || decided.ground < Ground::offset) return std::nullopt;
  return Symptoms{compared, measured, decided}.cause();
}

}  // namespace stepwell::detail

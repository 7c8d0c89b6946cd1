#include "stepwell/verification/verdict/accuracy.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/profiles/precision.hpp"

namespace stepwell {
namespace detail {
namespace {

using namespace calibrated;

/// Over the last two refinements that stand above rounding. Its uncertainty is how far their orders
/// differ, or half as far as the two before.
std::optional<Estimate> order_of(std::vector<MeshSample> errors, double& latest) {
  std::erase_if(errors,
                [](const MeshSample& one) { return !(one.value > kAboveRounding * one.noise); });
  std::vector<double> orders;
  for (std::size_t k = 1; k < errors.size(); ++k)
    orders.push_back(order_between(errors[k - 1], errors[k]));
  if (orders.empty()) return std::nullopt;
  latest = orders.back();
  if (orders.size() == 1) return Estimate{latest};
  const auto last = orders.rbegin();
  const double earlier = orders.size() > 2 ? std::abs(last[1] - last[2]) / 2 : 0;
  return Estimate{(last[0] + last[1]) / 2, std::max(std::abs(last[0] - last[1]), earlier) +
                                               errors.back().noise / errors.back().value};
}

/// A steep limiter never settles at a kink in the bed. It sheds ripples as high as the kink's rise
/// over a cell, which are small but of first order, and fill the channel. An error that cancels in
/// one place only is no such ripple.
std::optional<double> order_without_ripples(const Comparison& compared,
                                            const Measurements& measured) {
  const auto depths = std::ranges::find(measured.windows, Component::h, &WindowErrors::component);
  if (depths == measured.windows.end()) return std::nullopt;
  const Domain& domain = compared.problem.domain;
  std::vector<MeshSample> means;
  Windows wide;
  for (std::size_t k = 0; k < depths->meshes.size(); ++k) {
    wide = depths->meshes[k];
    for (Lattice lattice{domain}; lattice.intervals > kResolutionWindows; lattice.intervals /= 2)
      wide = widened(lattice, wide);
    means.push_back({depths->per_axis[k], 0, measured.mean_errors.h.back().noise});
    for (const WindowSums& sums : wide) means.back().value += std::abs(sums.error) / domain.size();
  }
  double cancelled = 0;
  double most = 0;
  for (const WindowSums& sums : wide) {
    const double part = (sums.absolute_error - std::abs(sums.error)) / domain.size();
    cancelled += part;
    most = std::max(most, part);
  }
  if (cancelled < kRippleShare * (cancelled + means.back().value) ||
      most > kRippleShare * cancelled)
    return std::nullopt;
  double latest = 0;
  const std::optional<Estimate> order = order_of(means, latest);
  return order ? std::optional(std::min(order->value, latest)) : std::nullopt;
}

/// The surface's least departure from level, over the ways in which a solver may have taken the
/// bed: at the centre, as the mean, as the mean of the ends, or as it says.
double surface_error(const Comparison& compared, const Field& field) {
  const ExactSolution& exact = compared.exact;
  const std::vector<Water> means = exact_values(exact, field.cells, Sampling::averages);
  std::array<double, 3> worst{};
  double most_tilt = 0;
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const double h = field[Component::h].of_cell[j];
    const Position centre = field.cells.centre(j);
    const Extent cell = field.cells.box(j).x;
    const auto holds = [&](double step) { return cell.overlaps({step, step}); };
    if (std::ranges::any_of(compared.problem.steps, holds)) continue;
    const std::array expected{exact.at(centre).h, means[j].h,
                              (exact.at({cell.from, centre.y}).h +
                               exact.at({std::nextafter(cell.to, cell.from), centre.y}).h) /
                                  2};
    // Scattered points over a slope differ across the channel by up to the slope's rise.
    const double tilt = field.has(Component::h_across)
                            ? field[Component::h_across].of_cell[j] -
                                  2 * std::abs(exact.at(cell.from).h - expected[2])
                            : 0;
    most_tilt = std::max(most_tilt, tilt);
    for (std::size_t k = 0; k < worst.size(); ++k)
      worst.at(k) = std::max(worst.at(k), std::abs(h - expected.at(k)));
    if (!field.has(Component::bed) || h <= field[Component::h].rounding) continue;
    lowest = std::min(lowest, h + field[Component::bed].of_cell[j]);
    highest = std::max(highest, h + field[Component::bed].of_cell[j]);
  }
  return most_tilt +
         std::min(std::ranges::min(worst), lowest <= highest ? (highest - lowest) / 2 : HUGE_VAL);
}

}  // namespace

double run_rounding(const Field& field) {
  return std::max(kRunRounding, kSingleRoundings * epsilon_of(field[Component::h]));
}

State<std::vector<MeshSample>> mean_errors(const Comparison& compared,
                                           const Measurements& measured) {
  State<std::vector<MeshSample>> means;
  for (const Field* field : compared.ladder) {
    const Errors& errors =
        std::ranges::find(measured.rows, field->cells.count(), &MeshErrors::cells)->errors;
    const double arithmetic = run_rounding(*field);
    const auto sample = [&](Component component, double l1, double scale) {
      const double printing = field->has(component) ? (*field)[component].rounding / 2 : 0;
      return MeshSample{field->cells.per_axis(), l1 / compared.problem.domain.size(),
                        printing + arithmetic * scale};
    };
    means.h.push_back(sample(Component::h, errors.h.l1, measured.scale.h));
    means.m.push_back(sample(Component::mx, errors.m.l1, measured.scale.m));
  }
  return means;
}

Order measure_order(const Comparison& compared, const Measurements& measured) {
  Order order{.highest = compared.problem.highest_order};
  double latest_of_m = 0;
  order.h = order_of(measured.mean_errors.h, order.latest);
  order.m = order_of(measured.mean_errors.m, latest_of_m);
  order.is_exact =
      measured.mean_errors.h.back().value <= kAboveRounding * kRunRounding * measured.scale.h;
  if (compared.problem.is_steady && order.highest > 1 && !compared.problem.is_lake &&
      compared.problem.domain.dimensions() == 1)
    order.without_ripples = order_without_ripples(compared, measured);
  return order;
}

std::optional<bool> keeps_lake(const Comparison& compared, const State<double>& scale) {
  std::optional<bool> is_kept = true;
  for (const Field* field : compared.fields) {
    // The surface is rounded at its own height.
    double height = scale.h;
    for (const double x : field->cells.x)
      height = std::max(height, std::abs(compared.problem.bed(x)));
    const Values& depths = (*field)[Component::h];
    const double noise =
        kLakeRoundings * std::max(kRunRounding, epsilon_of(depths)) * height / scale.h;
    for (const auto& [component, values] : field->components) {
      if (is_depth(component) || component == Component::bed) continue;
      const double most = values.rounding + noise * scale.m;
      if (std::ranges::any_of(values.of_cell, [&](double value) { return std::abs(value) > most; }))
        return false;
    }
    if (surface_error(compared, *field) <= 2 * depths.rounding * height / scale.h + noise * scale.h)
      continue;
    if (field->has(Component::bed)) return false;
    is_kept.reset();
  }
  return is_kept;
}

double least_order(const Order& order, double expected) {
  const double least = kOrderShare * std::min(expected, order.highest) - kOrderSlack;
  return order.highest > 1 ? least : std::min(least, kRoughOrder);
}

}  // namespace detail

std::optional<std::string> order_shortfall(const Assessment& assessment, double expected) {
  using namespace detail::calibrated;
  if (assessment.verdict == Verdict::wrong_limit || assessment.verdict == Verdict::unstable) {
    return fmt::format("the verdict is {}, so there is no order", name(assessment.verdict));
  }
  const Order& order = assessment.order;
  if (assessment.rows.size() < 3) return "an order needs three meshes";
  if (order.is_exact || assessment.well_balanced == true) return std::nullopt;
  if (!order.h) return "the errors are lost in rounding; print more digits, or use coarser meshes";
  const bool is_smooth = order.highest > 1;
  const double least = detail::least_order(order, expected);
  // Meshes in the plane are so coarse that a sound order is still rising on the last of them.
  const double smooth =
      assessment.dimensions == 2 ? order.latest : std::min(order.h->value, order.latest);
  const double shown =
      is_smooth ? smooth : order.h->value + std::min(order.h->uncertainty, kRoughOrderSwing);
  if (std::max(shown, order.without_ripples.value_or(shown)) >= least) return std::nullopt;
  return fmt::format(
      "the L1 error of h falls at order {:.2f}, and at {:.2f} on the last meshes, where {:.2f} is "
      "needed",
      order.h->value, order.latest, least);
}

}  // namespace stepwell

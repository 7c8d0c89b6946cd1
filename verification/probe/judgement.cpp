#include "stepwell/verification/probe/judgement.hpp"

#include <fmt/core.h>

#include <cmath>

#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/probe/runner.hpp"

namespace stepwell::probe {
namespace {

/// The slowest error of a sound scheme, that of a smeared contact, has order 1/2.
constexpr double kVanishingOrder = 0.35;
/// An error that keeps more than this over a doubling, which is order 0.18, is there to stay.
constexpr double kStayingShare = 0.88;
/// A larger error could hide an ordinary fault, however it falls.
constexpr double kMostVanishing = 0.05;

}  // namespace

Judgement at_most(double measured, double bound, std::string note) {
  if (measured <= bound) return {Grade::pass, measured, bound};
  return {Grade::fail, measured, bound, std::move(note)};
}

Judgement unless_widened(Judgement judgement, bool is_widened, const std::string& cause) {
  if (judgement.status != Grade::pass || !is_widened) return judgement;
  judgement.status = Grade::inconclusive;
  judgement.note = "too wide a bound to tell: " + cause;
  return judgement;
}

Judgement round_off(double measured, double bound, double by_rows, std::string note,
                    const char* cause) {
  if (measured > bound && measured <= bound + by_rows) {
    return {Grade::inconclusive, measured, bound,
            note + "; its rows are not the given cells, which may explain that"};
  }
  return unless_widened(at_most(measured, bound, std::move(note)), bound > kWidestAllowance, cause);
}

Judgement vanishing(const Runner& runner, const Instance& instance, double negligible,
                    const std::function<Miss(const Instance&)>& miss_on) {
  const Miss first = miss_on(instance);
  if (first.size <= negligible) return {Grade::pass, first.size, negligible};
  Miss last = first;
  Instance finer = instance;
  double kept = 1;
  // A channel can afford a longer first stride, which parts an offset from a falling error better.
  for (const std::size_t ratio : {instance.cells_y == 0 ? 4U : 2U, 2U}) {
    finer.cells *= ratio;
    finer.cells_y *= ratio;
    if (!runner.fits(finer)) {
      return {Grade::inconclusive, last.size, negligible,
              last.note + "; --max-cells allows no finer mesh to show whether that stays"};
    }
    const Miss next = miss_on(finer);
    if (next.size <= negligible) return {Grade::pass, next.size, negligible};
    const double falling = last.size * std::pow(static_cast<double>(ratio), -kVanishingOrder);
    if (next.size <= std::min(falling, kMostVanishing)) {
      return {Grade::pass, next.size, std::min(falling, kMostVanishing),
              fmt::format("off by {:.2g}, which falls as the mesh is refined", next.size)};
    }
    kept = next.size / last.size;
    last = next;
  }
  return {kept > kStayingShare ? Grade::fail : Grade::inconclusive, last.size, negligible,
          fmt::format("{}; the error is {:.2g} on {} cells, and {:.2g} on {}", last.note,
                      first.size, mesh_text(instance), last.size, mesh_text(finer))};
}

}  // namespace stepwell::probe

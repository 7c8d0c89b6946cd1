#include "stepwell/verification/measures/extrapolation.hpp"

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cmath>

#include "stepwell/verification/measures/calibration.hpp"

namespace stepwell {
namespace {

using namespace detail::calibrated;

/// Three samples seen as limit + C · cells^-order.
class PowerLaw {
 public:
  explicit PowerLaw(std::span<const MeshSample> three)
      : last_(three[2].value),
        earlier_(three[1].value - three[0].value),
        later_(three[2].value - three[1].value),
        first_ratio_(three[1].cells / three[0].cells),
        second_ratio_(three[2].cells / three[1].cells),
        noise_(std::max(three[1].noise, three[2].noise)) {}

  /// Whether the changes keep their sign and shrink at a credible order.
  [[nodiscard]] bool fits() const {
    return earlier_ * later_ > 0 && later_ / earlier_ < shrinkage(kSlowestOrder);
  }

  [[nodiscard]] double limit() const { return fits() ? last_ + later_ * tail(order()) : last_; }

  /// With no fourth sample to test the law, all of its correction is in doubt. The last change may
  /// also be small by chance, so the one before it, carried on at second order, is a floor.
  [[nodiscard]] double doubt() const {
    const double chance = std::abs(earlier_) * shrinkage(2) * tail(1);
    if (fits()) return std::max(std::abs(limit() - last_), chance);
    if (std::abs(later_) <= std::abs(earlier_) * shrinkage(kSlowestOrder)) {
      return std::max(2 * std::abs(later_) * tail(1), chance);  // it swings, but settles
    }
    return 2 * std::abs(later_) * tail(kSlowestOrder);
  }

  /// The samples' own noise, as the correction passes it on.
  [[nodiscard]] double noise() const { return noise_ * (1 + 2 * tail(fits() ? order() : 1)); }

 private:
  /// The later change over the earlier one, at a given order.
  [[nodiscard]] double shrinkage(double order) const {
    return (1 - std::pow(second_ratio_, -order)) / (std::pow(first_ratio_, order) - 1);
  }

  /// All changes still to come over the later one, at a given order.
  [[nodiscard]] double tail(double order) const { return 1 / (std::pow(second_ratio_, order) - 1); }

  [[nodiscard]] double order() const {
    const auto is_too_slow = [&](double order) { return shrinkage(order) > later_ / earlier_; };
    return detail::last_true(is_too_slow, kSlowestOrder, kFastestOrder, 50).first;
  }

  double last_;
  double earlier_;
  double later_;
  double first_ratio_;
  double second_ratio_;
  double noise_;
};

}  // namespace

Estimate extrapolate(std::span<const MeshSample> samples) {
  if (samples.size() < 3) return {.value = samples.empty() ? 0 : samples.back().value};
  const PowerLaw law(samples.last(3));
  double doubt = law.doubt();
  if (samples.size() > 3 && law.fits()) {
    // A law that held one mesh earlier has earned trust: what is left is how far its limit moved.
    const PowerLaw before(samples.last(4).first(3));
    const double moved = std::abs(law.limit() - before.limit());
    // One that did not may be passing a turning point, and may go back as far as it has just come.
    doubt = before.fits() ? std::max(std::min(2 * moved, doubt + moved), doubt / 4)
                          : std::max(doubt, moved);
  }
  return {law.limit(), doubt + law.noise()};
}

double detail::change_of(std::span<const MeshSample> samples, bool falls_only) {
  double change = 0;
  for (std::size_t k = std::max<std::size_t>(samples.size(), 3) - 2; k < samples.size(); ++k) {
    const double fall = samples[k - 1].value - samples[k].value;
    const double at_first_order =
        samples[k].cells / samples.back().cells / (samples[k].cells / samples[k - 1].cells - 1);
    change = std::max(change, (falls_only ? fall : std::abs(fall)) * at_first_order);
  }
  return change;
}

std::pair<double, double> detail::last_true(const std::function<bool(double)>& holds, double from,
                                            double to, std::uintmax_t halvings) {
  if (from == to) return {from, to};
  const auto sign = [&](double x) { return x == from || (x != to && holds(x)) ? 1.0 : -1.0; };
  std::uintmax_t calls = halvings + 3;  // as Boost counts them
  const auto [low, high] = boost::math::tools::bisect(
      sign, std::min(from, to), std::max(from, to), [](double, double) { return false; }, calls);
  return from < to ? std::pair(low, high) : std::pair(high, low);
}

std::vector<MeshSample> without_first_order(std::span<const MeshSample> samples) {
  std::vector<MeshSample> combined;
  for (std::size_t k = 1; k < samples.size(); ++k) {
    const MeshSample& coarse = samples[k - 1];
    const MeshSample& fine = samples[k];
    const double weight = coarse.cells / (fine.cells - coarse.cells);
    combined.push_back({fine.cells, fine.value + weight * (fine.value - coarse.value),
                        fine.noise + weight * (fine.noise + coarse.noise)});
  }
  return combined;
}

}  // namespace stepwell

#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <vector>

namespace stepwell {

/// A value with an estimate, not a bound, of its error. An infinite one means "unknown".
struct Estimate {
  double value = 0;
  double uncertainty = std::numeric_limits<double>::infinity();
};

/// A part of the domain on which the limit is off, or on which there is no limit.
struct Region {
  double x_from = 0;
  double x_to = 0;
  std::string
      quantity;  ///< "h" or "m"; in two dimensions "mx", "my", "hv", "h across" or "m across"
  /// The limit's mean there, less the exact mean. If the profiles do not settle, the uncertainty is
  /// the mean size of their swings.
  Estimate offset;
  bool settles = true;
  double y_from = std::numeric_limits<double>::quiet_NaN();  ///< NaN in one dimension
  double y_to = std::numeric_limits<double>::quiet_NaN();
};

/// One quantity as measured on one mesh.
struct MeshSample {
  double cells = 0;
  double value = 0;
  double noise = 0;  ///< error that refinement does not explain, such as rounding
};

/// The limit of samples on ever finer meshes, by a power law through the last three. With fewer the
/// uncertainty is infinite.
Estimate extrapolate(std::span<const MeshSample> samples);

/// Richardson's combination of each two neighbours, which cancels an error of C / cells.
std::vector<MeshSample> without_first_order(std::span<const MeshSample> samples);

namespace detail {

/// An error on the finest mesh, beside the change by which refinement is removing it.
struct Trend {
  double error = 0;
  double change = 0;
  double floor = 0;  ///< the error that is too small to count

  [[nodiscard]] double ratio() const {
    const double excess = std::abs(error) - floor;
    return excess > 0 ? excess / change : 0;
  }
  [[nodiscard]] double hidden(double ratio) const {
    return std::abs(error) + floor + ratio * change;
  }
};

/// The last change, or the one before it carried on at first order, whichever is greater. Each is
/// scaled to a doubling of the cells. With `falls_only`, growth is no change.
double change_of(std::span<const MeshSample> samples, bool falls_only = false);

/// Brackets where `holds` stops being true, on the way between two points that it is not asked of.
std::pair<double, double> last_true(const std::function<bool(double)>& holds, double from,
                                    double to, std::uintmax_t halvings);

}  // namespace detail
}  // namespace stepwell

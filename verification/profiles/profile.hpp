#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "stepwell/lib/state.hpp"

namespace stepwell {

/// A solver's solution holds a NaN or a negative depth. This is the verdict `unstable`.
class UnstableSolution : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Field;
namespace detail {
std::size_t count_of(const Field& field);
}

enum class Sampling { points, averages };

/// A numerical solution on one mesh at the case's time, whoever computed it.
struct Profile {
  std::vector<double> x;      ///< increasing
  std::vector<double> width;  ///< the length that each value stands for
  std::vector<State<double>> states;
  Sampling sampling = Sampling::points;
  /// How far printing may have moved a value of h and of m.
  State<double> rounding{};
  std::vector<double> bed{};  ///< under a lake, as the solver took it; empty if it does not say
  bool has_discharge = true;  ///< false if the solver gives h alone, and each m is 0
  /// Faults of a solver's output that its profile hides. They join the verdict's reason.
  std::vector<std::string> defects{};
  /// What the means over a two-dimensional channel's sections hide. A sound solver's shrinks with
  /// the mesh.
  struct Across {
    std::vector<double> h;  ///< for each cell, the mean distance of h from its section's mean
    std::vector<double> m;  ///< the same of m
    std::vector<double> discharge;  ///< the mean size of the discharge across the channel
    double discharge_rounding = 0;
  };
  Across across{};  ///< each is empty if the file cannot show it

  /// In two dimensions the whole solution is here, and the members above are empty.
  std::shared_ptr<const Field> plane{};
  /// The time that the solver says it reached, where that is not the case's and may differ.
  std::optional<double> reached{};

  [[nodiscard]] std::size_t cells() const {
    return plane ? detail::count_of(*plane) : states.size();
  }
};

/// Profiles on at least roughly doubling meshes, coarsest first.
using Ladder = std::span<const Profile* const>;

namespace detail {
/// The rounding that a run gathers: about a million operations that err at random.
inline constexpr double kRunRounding = 1e3 * std::numeric_limits<double>::epsilon();
}  // namespace detail

}  // namespace stepwell

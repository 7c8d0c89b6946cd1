#pragma once

#include <unordered_map>
#include <vector>

#include "stepwell/lib/plane/grid.hpp"
#include "stepwell/lib/plane/true_step.hpp"

namespace stepwell::detail::plane {

/// The faces of the declared steps, for a scheme that solves a step along its true normal. It is
/// empty for any other scheme, and if the set-up does not say where the true steps lie. The grid
/// and the scheme must outlive it.
class Staircase {
 public:
  Staircase(const Grid& grid, const Scheme<double>& scheme);

  /// Each face reads six cells, so this comes before any of them moves.
  void find_fluxes(const Field& field, const double* bed);
  /// The flux that was found there, or at any other face `Grid::flux`.
  [[nodiscard]] Crossing<double> flux(std::size_t axis, const Place& face, const Side<double>& left,
                                      const Side<double>& right) const;

 private:
  struct End {
    Vector to_foot;
    Beside<Index> beyond;
  };
  struct Riser {
    Beside<Index> cells;
    End start;
    End end;
    Crossing<double> flux{};
  };

  /// `way` is 1 for the end that is further along the other axis, and -1 for the nearer.
  [[nodiscard]] End end_of(std::size_t axis, const Place& face, int way) const;

  const Grid& grid_;
  const Scheme<double>& scheme_;
  ByAxis<std::unordered_map<Index, Riser>> risers_;  ///< by the face's index
};

}  // namespace stepwell::detail::plane

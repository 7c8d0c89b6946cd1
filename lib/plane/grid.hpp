#pragma once

#include <cstddef>
#include <vector>

#include "stepwell/lib/plane/columns.hpp"
#include "stepwell/lib/plane/forcing.hpp"
#include "stepwell/lib/plane/setup.hpp"
#include "stepwell/lib/scheme.hpp"

namespace stepwell::detail::plane {

/// A cell's column and row. It also names the face below the cell on either axis.
using Place = ByAxis<Index>;

/// The place at `position` along an axis, on one of the lines of cells that run that way.
inline Place place_on(std::size_t axis, Index line, Index position) {
  return axis == kX ? Place{position, line} : Place{line, position};
}

inline Place moved(Place place, std::size_t axis, Index cells) {
  place[axis] += cells;
  return place;
}

struct Axis {
  Index cells;
  double width;
  Index stride;  ///< from a cell to the next, in a column of numbers
  Boundary<double> lower;
  Boundary<double> upper;
  double steepest = 0;  ///< the largest |[b]| that is not a declared step
  /// For each row, the columns whose lower face is a declared step. Between periodic sides the seam
  /// is listed at both.
  std::vector<std::vector<Index>> steps{};
  std::vector<Index> step_offsets{};  ///< of each face; empty if there are no steps

  [[nodiscard]] bool is_periodic() const { return lower.kind == BoundaryKind::periodic; }
  /// `inward` is as in ends.hpp.
  [[nodiscard]] const Boundary<double>& side(int inward) const {
    return inward > 0 ? lower : upper;
  }
  [[nodiscard]] Index end_cell(int inward) const { return inward > 0 ? 0 : cells - 1; }
};

/// All of a run but its water: its cells, bed, steps and sides. Each line of cells is a channel,
/// and the code of one dimension says what holds on it.
class Grid {
 public:
  /// Throws InputError if the set-up is inconsistent or unphysical.
  Grid(PlaneSetup setup, const SchemeTraits& traits);

  /// With its dry depth set.
  [[nodiscard]] const PlaneSetup& setup() const { return setup_; }
  [[nodiscard]] const Parameters<double>& parameters() const { return setup_.parameters; }
  [[nodiscard]] const Axis& axis(std::size_t which) const { return axes_[which]; }
  [[nodiscard]] Index lines(std::size_t axis) const { return axes_[1 - axis].cells; }
  /// Whether the bed is level at every face but the declared steps.
  [[nodiscard]] bool is_flat() const { return axes_[kX].steepest == 0 && axes_[kY].steepest == 0; }
  [[nodiscard]] ByAxis<double> ratios(double dt) const;
  [[nodiscard]] PlaneForcing forcing(double dt) const;
  /// Brings the sides that follow a series to that time.
  void set_time(double time);

  /// A column of numbers has a ghost cell beyond each end of each line.
  [[nodiscard]] Index length() const { return (axes_[kY].cells + 2) * axes_[kY].stride; }
  [[nodiscard]] Index index(const Place& place) const {
    return (place[kY] + 1) * axes_[kY].stride + place[kX];
  }
  /// The cell's place in the lists of the set-up.
  [[nodiscard]] std::size_t number(const Place& place) const {
    return static_cast<std::size_t>(place[kY] * axes_[kX].cells + place[kX]);
  }

  /// A place at most one cell beyond a periodic side, brought round to the other.
  [[nodiscard]] Place wrapped(Place place) const;
  /// The cell that such a place stands for. Beyond any other side, it is the nearest.
  [[nodiscard]] Place inside(Place place) const;
  /// Moves a row's entries by the twist, for its image beyond the side of that `inward`.
  void twist(double* row, int inward) const;
  /// Writes one quantity's ghost rows, between periodic south and north sides.
  void wrap_rows(double* column) const;

  [[nodiscard]] int piece(const Place& cell) const {
    return setup_.piece.empty() ? 0 : setup_.piece[number(cell)];
  }
  [[nodiscard]] bool is_step(std::size_t axis, const Place& face) const {
    const std::vector<Index>& offsets = axes_[axis].step_offsets;
    return !offsets.empty() && offsets[static_cast<std::size_t>(index(face))] == 0;
  }

  template <class Visit>
  void for_each_cell(Visit visit) const {
    for (Index row = 0; row < axes_[kY].cells; ++row) {
      for (Index column = 0; column < axes_[kX].cells; ++column) visit(Place{column, row});
    }
  }

  /// One line of cells as a set-up of its own, without initial data.
  [[nodiscard]] Setup<double> channel(std::size_t axis, Index line) const;
  [[nodiscard]] double* bed_in(Storage& storage) const;
  /// Hands over the initial data, which the set-up then lacks.
  void move_initial_data(const Field& field);

  /// What the scheme sees beyond a side that is not periodic.
  [[nodiscard]] Side<double> beyond(std::size_t axis, int inward, const Side<double>& inside) const;
  /// The flux through any face. At a side that is not periodic only the inner state is read.
  [[nodiscard]] Crossing<double> flux(const Scheme<double>& scheme, std::size_t axis,
                                      const Place& face, const Side<double>& left,
                                      const Side<double>& right) const;

 private:
  [[nodiscard]] Setup<double> filled_channel(std::size_t axis, Index line) const;
  void survey(std::size_t axis, const SchemeTraits& traits);
  void survey_twisted_steps();

  PlaneSetup setup_;
  ByAxis<Axis> axes_;
  Setup<double> physics_;  ///< a channel of one cell
};

}  // namespace stepwell::detail::plane

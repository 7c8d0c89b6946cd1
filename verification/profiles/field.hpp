#pragma once

// A solver's result on any mesh. A Profile is the released handle on one.

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/profiles/profile.hpp"

namespace stepwell {

/// On a line they are in order. In the plane they are in any order, and their shapes may be
/// unknown.
struct Cells {
  std::vector<double> x;
  std::vector<double> size;     ///< the length or the area that each value stands for
  std::vector<double> y{};      ///< empty on a line
  std::vector<double> width{};  ///< along x, if the cells are rectangles
  /// If they are polygons: those of cell j run from first_corner[j] to first_corner[j + 1].
  std::vector<Position> corners{};
  std::vector<std::size_t> first_corner{};

  [[nodiscard]] std::size_t count() const { return x.size(); }
  [[nodiscard]] int dimensions() const { return y.empty() ? 1 : 2; }
  /// The cells along one axis, if all had as many. Orders are measured against it.
  [[nodiscard]] double per_axis() const;
  [[nodiscard]] Position centre(std::size_t j) const { return {x[j], y.empty() ? 0 : y[j]}; }
  /// The stretch or rectangle of a cell's size around its centre.
  [[nodiscard]] Domain box(std::size_t j) const;
};

/// A grid whose cell (i, j) holds a function of p i + q j. The diagonals on which that is the same
/// are numbered from 0, along the flow's normal.
struct Diagonals {
  Grid grid;
  int p = 0;
  int q = 0;
  double spacing = 0;
  double dam = 0;  ///< its place among their numbers

  /// Of any cell, even one beyond the grid.
  [[nodiscard]] std::ptrdiff_t of_cell(std::ptrdiff_t column, std::ptrdiff_t row) const;
  [[nodiscard]] std::size_t count() const;
  [[nodiscard]] double distance(double number) const { return (number - dam) * spacing; }
  /// How many on each side of the dam have a face on it.
  [[nodiscard]] int layer() const { return std::max({p, -p, q, -q}); }
};

/// `hv` is the discharge along a turned dam, on the line of its normal.
/// The two before it are how far a channel's h and m stray from their means across it, where a file
/// in two dimensions is judged in one. Like `my` there, they should vanish.
enum class Component : std::uint8_t { h, mx, my, bed, h_across, m_across, hv };

/// As users see it: on a line, `mx` is "m".
std::string name(Component component, int dimensions);

/// Whether it is a depth, rather than a discharge.
inline bool is_depth(Component component) {
  return component == Component::h || component == Component::h_across;
}

/// 0 for what the water does not hold.
double component_of(const Water& water, Component component);

struct Values {
  std::vector<double> of_cell;
  double rounding = 0;  ///< how far printing may have moved one
};

using Components = std::map<Component, Values>;

struct Field {
  Cells cells;
  Components components;  ///< at least h
  Sampling sampling = Sampling::points;
  /// Faults of a solver's output that its values hide. They join the verdict's reason.
  std::vector<std::string> defects{};
  std::optional<Diagonals> diagonals{};  ///< if each of its cells stands for one; see diagonals.hpp

  [[nodiscard]] bool has(Component component) const { return components.contains(component); }
  [[nodiscard]] const Values& operator[](Component component) const {
    return components.at(component);
  }
};

/// Throws InputError unless each state has a position and a width.
Field field_of(const Profile& profile);
std::vector<Field> fields_of(std::span<const Profile> profiles);
Profile profile_of(Field field);

/// Rectangles, with x running fastest.
Cells grid_cells(const Domain& domain, const Grid& grid);

/// Point values of the problem's start, with the bed.
Field initial_field(const Problem& problem, const Grid& grid);

/// What the exact solution puts in each cell: its value at the centre, or its mean.
std::vector<Water> exact_values(const ExactSolution& exact, const Cells& cells, Sampling sampling);

}  // namespace stepwell

#pragma once

// Random inputs in two dimensions. Their cells are never square.

#include <cstddef>
#include <vector>

#include "stepwell/lib/plane/setup.hpp"
#include "stepwell/verification/properties/generators.hpp"

namespace stepwell::testkit::detail {

using stepwell::detail::PlaneSetup;
using stepwell::detail::PlaneState;

namespace regime {
inline constexpr std::string_view along_x = "along x";
inline constexpr std::string_view along_y = "along y";
}  // namespace regime

/// Rough water over a bed that varies both ways, with declared steps, between sides of any kind.
/// The two counts of cells differ. If it `dries`, it has dry cells, films and banks.
PlaneSetup draw_plane(Trial& trial, const Subject& subject, bool dries);

/// Still water over a bed of this kind, between walls.
PlaneSetup draw_plane_lake(Trial& trial, const Subject& subject, WellBalanced beds);

/// A channel, and the same flow across a plane.
struct Strip {
  Setup<double> channel;
  PlaneSetup plane;
  bool along_x;

  /// The channel's cell that a cell of the plane repeats.
  [[nodiscard]] std::size_t source(std::size_t cell) const {
    return along_x ? cell % plane.cells_x : cell / plane.cells_x;
  }
  [[nodiscard]] PlaneState state(const State<double>& flow, double sideways) const {
    return {flow.h, along_x ? flow.m : sideways, along_x ? sideways : flow.m};
  }
};

/// Lays the channel along either axis, with equal cells, between `banks`. `sideways` is the
/// velocity towards them in each of its cells, or empty for none.
Strip draw_strip(Trial& trial, Setup<double> channel, BoundaryKind banks,
                 const std::vector<double>& sideways = {});

std::vector<Property> plane_properties();

}  // namespace stepwell::testkit::detail

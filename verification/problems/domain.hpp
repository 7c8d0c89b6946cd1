#pragma once

// Places and water, on a line or in the plane.

#include <optional>
#include <span>

#include "stepwell/lib/state.hpp"

namespace stepwell {

/// A number is a place on the line y = 0.
struct Position {
  Position(double along = 0, double across = 0) : x(along), y(across) {}
  double x;
  double y;
};

/// The shape of a cell: a point, the two ends of a stretch, or the corners of a polygon in order.
using Outline = std::span<const Position>;

struct Extent {
  double from = 0;
  double to = 0;

  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] bool overlaps(const Extent& other, double margin = 0) const {
    return from - margin < other.to && other.from < to + margin;
  }
};

/// A stretch or a rectangle.
struct Domain {
  Extent x;
  std::optional<Extent> y{};

  [[nodiscard]] int dimensions() const { return y ? 2 : 1; }
  /// Its length or area.
  [[nodiscard]] double size() const { return x.length() * (y ? y->length() : 1); }
  /// Whether it meets the other, once it is grown on each side by this share of its own extent.
  [[nodiscard]] bool overlaps(const Domain& other, double growth = 0) const {
    return x.overlaps(other.x, growth * x.length()) &&
           (!y || !other.y || y->overlaps(*other.y, growth * y->length()));
  }
};

/// The depth, and the discharge along x and along y.
struct Water {
  double h = 0;
  double mx = 0;
  double my = 0;

  [[nodiscard]] State<double> along_x() const { return {h, mx}; }
};

}  // namespace stepwell

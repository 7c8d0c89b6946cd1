// Water at rest between walls. The bed is 0 but for three features, which lie apart. With (X, Y)
// running from 0 to 1 over the domain:
//
//   a hill,   hill_height (1 - 25 ((X - 0.3)² + (Y - 0.3)²)), where that is positive;
//   a block,  block_height, for 0.2 <= X < 0.4 and 0.6 <= Y < 0.8;
//   a shelf,  shelf_height, for 3X + Y >= 2.4.

#include "stepwell/oracle/plane/family.hpp"
#include "stepwell/oracle/plane/polygon.hpp"

namespace stepwell::oracle::detail {
namespace {

enum Ground { on_floor, on_block, on_shelf };

// In tenths of the domain, so that each is exact in any number type.
constexpr int hill_centre = 3;
constexpr int hill_radius = 2;
constexpr Vector<int> block_low{2, 6};
constexpr Vector<int> block_high{4, 8};
constexpr Vector<int> shelf_normal{3, 1};
constexpr int shelf_edge = 24;

bool has_reached(const Interval& place, int edge) {
  return decide(place - edge, "a step passes through a point") != Sign::negative;
}
/// A cell's centre that lies on a step must not fall to either side by its round-off.
bool has_reached(double place, int edge) { return place >= edge - 1e-12; }

template <class Real>
struct Islands {
  Vector<Real> corner;
  Vector<Real> tenth;  ///< of the domain
  Real level;
  Real hill;
  Real block;
  Real shelf;

  [[nodiscard]] Vector<Real> in_tenths(const Vector<Real>& place) const {
    return {(place.x - corner.x) / tenth.x, (place.y - corner.y) / tenth.y};
  }

  static Ground ground_at(const Vector<Real>& z) {
    if (has_reached(z.x * shelf_normal.x + z.y * shelf_normal.y, shelf_edge)) return on_shelf;
    const bool inside = has_reached(z.x, block_low.x) && !has_reached(z.x, block_high.x) &&
                        has_reached(z.y, block_low.y) && !has_reached(z.y, block_high.y);
    return inside ? on_block : on_floor;
  }

  [[nodiscard]] PlaneState<Real> over_bed(const Real& b) const {
    return {.h = larger(Real(level - b), Real{}), .b = b};
  }

  PlaneState<Real> operator()(const Vector<Real>& place) const {
    const Vector<Real> z = in_tenths(place);
    if (const Ground ground = ground_at(z); ground != on_floor)
      return over_bed(ground == on_block ? block : shelf);
    const Vector<Real> off{(z.x - hill_centre) / hill_radius, (z.y - hill_centre) / hill_radius};
    return over_bed(hill * larger(Real(Real(1) - off.x * off.x - off.y * off.y), Real{}));
  }
};

class QuickIslands final : public PlaneFlow {
 public:
  explicit QuickIslands(const Islands<Interval>& exact)
      : flow_{as<double>(exact.corner), as<double>(exact.tenth), as<double>(exact.level),
              as<double>(exact.hill),   as<double>(exact.block), as<double>(exact.shelf)} {}

  [[nodiscard]] Sum at(const Point& place) const override { return flow_(place); }

  [[nodiscard]] int piece(const Point& place) const override {
    const Ground ground = Islands<double>::ground_at(flow_.in_tenths(place));
    return (ground == on_block ? flow_.block : flow_.shelf) == 0 ? on_floor : ground;
  }

  [[nodiscard]] Sum mean(Polygon polygon) const override {
    std::vector<Point> cell(polygon.size());
    std::ranges::transform(polygon, cell.begin(),
                           [&](const Point& corner) { return flow_.in_tenths(corner); });
    const double area = signed_area(cell);
    const auto point = [](const Vector<int>& z) { return Point{1.0 * z.x, 1.0 * z.y}; };
    const double block = signed_area(clipped(cell, {point(block_low), point(block_high)})) / area;
    const double shelf = signed_area(clipped(cell, point(shelf_normal), shelf_edge)) / area;
    Sum sum = flow_.over_bed(0) * (1 - block - shelf) + flow_.over_bed(flow_.block) * block +
              flow_.over_bed(flow_.shelf) * shelf;

    const Dome hill{{hill_centre, hill_centre}, hill_radius};
    sum += Sum{.h = -1, .b = 1} * (flow_.hill * hill.over(cell).volume / area);
    if (const double emerged = flow_.hill - flow_.level; emerged > 0) {
      const Dome island{hill.centre, hill.radius * std::sqrt(emerged / flow_.hill)};
      sum.h = island.covers(cell) ? 0 : sum.h + emerged * island.over(cell).volume / area;
    }
    sum.h = std::max(sum.h, 0.0);
    return sum;
  }

 private:
  Islands<double> flow_;
};

SolvedPlane solve_lake_islands(const PlaneInputs& inputs) {
  const mpq_class level = inputs.positive("level");
  const mpq_class hill = inputs.number("hill_height");
  const mpq_class block = inputs.number("block_height");
  const mpq_class shelf = inputs.number("shelf_height");
  inputs.require(hill >= 0, "hill_height", "not be negative");
  const Islands<Interval> flow{enclose(Vector<mpq_class>{inputs.x_min(), inputs.y_min()}),
                               enclose(Vector<mpq_class>{(inputs.x_max() - inputs.x_min()) / 10,
                                                         (inputs.y_max() - inputs.y_min()) / 10}),
                               Interval(level),
                               Interval(hill),
                               Interval(block),
                               Interval(shelf)};
  const bool dry = std::max({hill, block, shelf}) >= level;
  const bool has_steps = block != 0 || shelf != 0;
  return {{{.regime = dry ? "at rest, partly dry" : "at rest",
            .walls = true,
            .steady = true,
            .lake_at_rest = true,
            .has_steps = has_steps,
            .highest_order = dry || has_steps ? 1.0 : 2.0},
           std::make_shared<QuickIslands>(flow)},
          flow};
}

}  // namespace

PlaneFamily lake_islands_family() {
  return {{"lake-islands",
           "water at rest between walls, round a hill and a block and over an oblique step",
           "classical: hydrostatic balance",
           {{"level", "height h + b of the surface, over a floor at 0", "0.5"},
            {"hill_height", "height of the round hill", "0.8"},
            {"block_height", "height of the block, whose sides are vertical", "0.7"},
            {"shelf_height", "height of the bed beyond the oblique step", "0.3"}}},
          solve_lake_islands};
}

}  // namespace stepwell::oracle::detail

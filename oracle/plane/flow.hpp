#pragma once

// Exact flows in two dimensions, in double. Like all in this folder, these names are no promise.

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "stepwell/oracle/benchmark_solution.hpp"
#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/solution.hpp"

namespace stepwell::oracle::detail {

template <class Real>
struct Vector {
  Real x{};
  Real y{};
};
using Point = Vector<double>;

/// The corners of a simple polygon, in either order.
using Polygon = std::span<const Point>;

template <class Real>
struct PlaneState {
  Real h{};
  Real mx{};
  Real my{};
  Real b{};
};

/// A flow and its bed at one time. It is safe to call from several threads.
class PlaneFlow {
 public:
  virtual ~PlaneFlow() = default;

  [[nodiscard]] virtual PlaneState<double> at(const Point& place) const = 0;
  /// The polygon must have an area.
  [[nodiscard]] virtual PlaneState<double> mean(Polygon cell) const = 0;
  /// Numbers the smooth pieces of the bed.
  [[nodiscard]] virtual int piece(const Point& /*place*/) const { return 0; }
};

/// Negative if the corners run clockwise.
double signed_area(Polygon polygon);

struct PlaneBenchmark {
  Benchmark benchmark;  ///< with a family of plane_families()
  Decimal y_min;
  Decimal y_max;
};

const std::vector<BenchmarkFamily>& plane_families();

struct PlaneFacts {
  std::string regime;
  bool walls = false;  ///< on all four sides, which are otherwise open
  bool steady = false;
  bool lake_at_rest = false;
  bool has_steps = false;
  double highest_order = 1;
  double phase = 0;  ///< the radians that a flow in a bowl has swung through
  std::map<std::string, Decimal, std::less<>> forcing{};  ///< as on a line, and Coriolis
};

struct PlaneSolution {
  PlaneFacts facts;
  std::shared_ptr<const PlaneFlow> flow;  ///< at the benchmark's time
};

/// Throws InputError, with the reason, unless the data have a solution within the domain.
PlaneSolution solve_plane(const PlaneBenchmark& plane);

/// How a line lies in the plane, as the user wrote it. It turns about (pivot, the middle of y).
struct Heading {
  Decimal pivot;
  Decimal y_min;
  Decimal y_max;
  Decimal angle{};                              ///< anticlockwise, in degrees
  std::optional<std::pair<int, int>> normal{};  ///< in place of the angle
};

struct Axis {
  Point origin;
  Point normal;   ///< of unit length, and exact at multiples of 90 degrees
  double extent;  ///< of the domain, which sets the round-off of a mesh's positions
};

Axis axis_of(const Heading& heading);

/// A Riemann problem's start, with the velocities along the dam on its left and its right.
std::shared_ptr<const PlaneFlow> turned_start(const Axis& axis, const RiemannProblem<double>& data,
                                              double v_left, double v_right);

/// One of its solutions, at a positive time.
std::shared_ptr<const PlaneFlow> turned_waves(const Axis& axis, const RiemannProblem<double>& data,
                                              double v_left, double v_right,
                                              const Solution<double>& waves, double time);

std::shared_ptr<const PlaneFlow> turned_benchmark(const Axis& axis, const BenchmarkSolution& line,
                                                  double time);

/// The speed of the water that began at the dam, unless it has none on one side.
std::optional<double> contact_speed(const Solution<double>& waves);

}  // namespace stepwell::oracle::detail

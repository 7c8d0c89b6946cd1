// Orders of the L1 error in h on three exact flows. The expected ones come from a separate solver:
// HLL with hydrostatic reconstruction, and at order 2 minmod and Heun's method.

#include <gtest/gtest.h>

#include <cmath>

#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/lib/registry.hpp"
#include "stepwell/lib/schemes/hr_audusse.hpp"

namespace stepwell::detail {
namespace {

constexpr double kPlaneGravity = 9.81;

/// On a square about the origin.
struct PlaneFlow {
  double half_side;
  double time;
  BoundaryKind sides;
  double (*bed)(double x, double y);
  PlaneState (*exact)(double x, double y, double t);
};

PlaneState with_velocity(double h, double u, double v) {
  return h > 0 ? PlaneState{h, h * u, h * v} : PlaneState{};
}

double paraboloid(double x, double y) { return (x * x + y * y - 1) / 10; }

constexpr PlaneFlow kVortex{7, 1, BoundaryKind::transmissive, [](double, double) { return 0.0; },
                            [](double x, double y, double t) {
                              x -= 0.6 * t;
                              y -= 0.3 * t;
                              const double e = std::exp((1 - x * x - y * y) / 2);
                              return with_velocity(1 - e * e / (2 * kPlaneGravity), 0.6 - e * y,
                                                   0.3 + e * x);
                            }};

constexpr PlaneFlow kPlanarBowl{
    2, 3, BoundaryKind::wall, paraboloid, [](double x, double y, double t) {
      const double omega = std::sqrt(kPlaneGravity / 5);
      const double a = std::cos(omega * t) / 2;
      const double b = std::sin(omega * t) / 2;
      return with_velocity(-paraboloid(x - a, y - b), -omega * b, omega * a);
    }};

constexpr PlaneFlow kRadialBowl{
    2, 1.5, BoundaryKind::wall, paraboloid, [](double x, double y, double t) {
      const double omega = std::sqrt(4 * kPlaneGravity / 5);
      const double a = 9.0 / 41;
      const double d = 1 - a * std::cos(omega * t);
      const double s = std::sqrt(1 - a * a) / d;
      const double spread = omega * a * std::sin(omega * t) / (2 * d);
      return with_velocity(s * (1 - s * (x * x + y * y)) / 10, spread * x, spread * y);
    }};

double error_in_h(const PlaneFlow& flow, const Scheme<double>& scheme, int order,
                  std::size_t cells) {
  const double width = 2 * flow.half_side / static_cast<double>(cells);
  const auto centre = [&](std::size_t j) {
    return (static_cast<double>(j) + 0.5) * width - flow.half_side;
  };
  PlaneSetup setup{.cells_x = cells, .cells_y = cells, .dx = width, .dy = width, .order = order};
  setup.left = setup.right = setup.south = setup.north = {flow.sides};
  for (std::size_t j = 0; j < cells * cells; ++j) {
    setup.bed.push_back(flow.bed(centre(j % cells), centre(j / cells)));
    setup.initial.push_back(flow.exact(centre(j % cells), centre(j / cells), 0));
  }
  PlaneSimulation run(setup, scheme);
  run.advance_to(flow.time);
  const std::vector<PlaneState> found = run.states();
  double sum = 0;
  for (std::size_t j = 0; j < found.size(); ++j) {
    sum += std::abs(found[j].h - flow.exact(centre(j % cells), centre(j / cells), flow.time).h);
  }
  return sum * width * width;
}

/// The flux of the separate solver.
FaceFlux<double> hydrostatic_hll(const Face<double>& face) {
  const double g = face.parameters.gravity;
  const auto cut = [&](const Cell<double>& cell, double rise) {
    const Cell<double> lower = schemes::HrAudusse::cut(cell, rise, g);
    return make_cell<double>({lower.h, lower.m}, face.parameters);
  };
  const Face<double> level{cut(face.left, face.bed_jump()), cut(face.right, -face.bed_jump()), 0, 0,
                           face.parameters};
  return with_sources(Hll::flux(level), pressure(level.left.h, g) - pressure(face.left.h, g),
                      pressure(face.right.h, g) - pressure(level.right.h, g));
}

/// The same method must show the same orders. They are given to the nearest 0.1 at worst, and as
/// much again is left for its time step and its wave speeds.
void expect_first_orders(const PlaneFlow& flow, double from_25_cells, double from_50_cells) {
  const Scheme<double> scheme({.name = "hydrostatic-hll"}, hydrostatic_hll);
  const double middle = error_in_h(flow, scheme, 1, 50);
  EXPECT_NEAR(std::log2(error_in_h(flow, scheme, 1, 25) / middle), from_25_cells, 0.1);
  EXPECT_NEAR(std::log2(middle / error_in_h(flow, scheme, 1, 100)), from_50_cells, 0.1);
}

/// Our limiter differs, so the line is drawn half an order lower, as in the properties.
void expect_second_orders(const PlaneFlow& flow, double from_25_cells, double from_50_cells) {
  const Scheme<double>& scheme = *find_scheme("step-godunov");
  EXPECT_GT(std::log2(error_in_h(flow, scheme, 2, 25) / error_in_h(flow, scheme, 2, 100)) / 2,
            mean(from_25_cells, from_50_cells) - 0.5);
}

TEST(PlaneOrder, OnTheVortex) {
  expect_first_orders(kVortex, 0.6, 0.75);
  expect_second_orders(kVortex, 1.7, 1.9);
}

TEST(PlaneOrder, InThackersBowlWithAPlanarSurface) {
  expect_first_orders(kPlanarBowl, 0.7, 0.9);
  expect_second_orders(kPlanarBowl, 1.7, 1.6);
}

TEST(PlaneOrder, InThackersBowlWithARadialSurface) {
  expect_first_orders(kRadialBowl, 0.9, -0.15);
  expect_second_orders(kRadialBowl, 1.05, 1.1);
}

}  // namespace
}  // namespace stepwell::detail

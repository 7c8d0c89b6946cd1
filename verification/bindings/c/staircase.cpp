// The C functions for a step in two dimensions.

#include <algorithm>
#include <cmath>

#include "stepwell/lib/plane/true_step.hpp"
#include "stepwell/lib/schemes/step_godunov.hpp"
#include "stepwell/verification/bindings/c/parameters.hpp"

namespace stepwell::bindings {
namespace {

namespace plane = detail::plane;

/// Two directions at right angles, once they are rounded, have a cosine under this.
constexpr double kRightAngle = 1e-9;

plane::WaterOnBed water_of(const stepwell_state_2d* given, const char* field) {
  const auto& [h, mx, my, b] = target_of(given, field);
  require(std::isfinite(h) && std::isfinite(mx) && std::isfinite(my) && std::isfinite(b), field,
          "h, mx, my and b must be finite");
  require(h >= 0, field, "the depth is negative");
  return {{h, {mx, my}}, b};
}

/// The unit vector a quarter turn anticlockwise from a normal.
plane::Vector tangent_of(const double* normal, const char* field) {
  target_of(normal, field);
  require(std::isfinite(normal[0]) && std::isfinite(normal[1]), field, "the normal is not finite");
  const double size = std::max(std::abs(normal[0]), std::abs(normal[1]));
  require(size > 0, field, "the normal is zero");
  const double length = std::hypot(normal[0] / size, normal[1] / size);
  return {-normal[1] / size / length, normal[0] / size / length};
}

plane::Corner corner_of(const stepwell_corner* given, const char* field, const char* left,
                        const char* right) {
  const stepwell_corner& corner = target_of(given, field);
  const plane::Vector to_foot{corner.foot[0] - corner.at[0], corner.foot[1] - corner.at[1]};
  require(std::isfinite(to_foot[0]) && std::isfinite(to_foot[1]), field,
          "the corner and its foot must be finite");
  return {to_foot, {water_of(&corner.left, left), water_of(&corner.right, right)}};
}

double dot(const plane::Vector& a, const plane::Vector& b) { return a[0] * b[0] + a[1] * b[1]; }

void write_fluxes(const plane::Vector& face, const plane::Beside<plane::WaterOnBed>& cells,
                  const plane::Corner& start, const plane::Corner& end, double gravity,
                  const stepwell_closure& closure, double* flux_left, double* flux_right) {
  target_of(flux_left, "flux_left");
  target_of(flux_right, "flux_right");
  double deepest = 0;
  for (const auto& [left, right] : {cells, start.beyond, end.beyond})
    deepest = std::max({deepest, left.water.h, right.water.h});
  const auto [left, right] =
      plane::true_step_flux(face, cells, start, end, parameters_of(gravity, closure, deepest),
                            [](const Face<double>& piece) {
                              return piece.at_step() ? schemes::StepGodunov::step_flux(piece)
                                                     : schemes::StepGodunov::flux(piece);
                            });
  if (!std::isfinite(left.h + left.m[0] + left.m[1] + right.h + right.m[0] + right.m[1]))
    throw std::range_error("the flux between these states is beyond the range of double");
  std::ranges::copy(std::array{left.h, left.m[0], left.m[1]}, flux_left);
  std::ranges::copy(std::array{right.h, right.m[0], right.m[1]}, flux_right);
}

}  // namespace
}  // namespace stepwell::bindings

int stepwell_step_flux_2d(const stepwell_state_2d* left, const stepwell_state_2d* right,
                          const double face[2], const double step[2], double gravity,
                          stepwell_closure closure, double flux_left[3], double flux_right[3]) {
  using namespace stepwell::bindings;
  return status_of<DefaultDoubleArithmetic>([&] {
    const plane::Beside<plane::WaterOnBed> cells{water_of(left, "left"), water_of(right, "right")};
    const plane::Vector along_face = tangent_of(face, "face");
    const plane::Vector along_step = tangent_of(step, "step");
    require(dot(along_face, along_step) > -kRightAngle, "step",
            "the normal points against the face's; both must point from left to right");
    // The face is the first of a staircase, and the next holds the same water.
    const double share = std::max(dot(along_face, along_step), 0.0);
    const plane::Vector to_foot{share * along_step[0] - along_face[0],
                                share * along_step[1] - along_face[1]};
    write_fluxes(along_face, cells, {{}, cells}, {to_foot, cells}, gravity, closure, flux_left,
                 flux_right);
  });
}

int stepwell_staircase_flux(const stepwell_state_2d* left, const stepwell_state_2d* right,
                            const stepwell_corner* start, const stepwell_corner* end,
                            double gravity, stepwell_closure closure, double flux_left[3],
                            double flux_right[3]) {
  using namespace stepwell::bindings;
  return status_of<DefaultDoubleArithmetic>([&] {
    const plane::Beside<plane::WaterOnBed> cells{water_of(left, "left"), water_of(right, "right")};
    const plane::Corner first = corner_of(start, "start", "start.left", "start.right");
    const plane::Corner last = corner_of(end, "end", "end.left", "end.right");
    const plane::Vector face{end->at[0] - start->at[0], end->at[1] - start->at[1]};
    require(std::isnormal(dot(face, face)), "end", "the face's length is zero or out of range");
    require(dot(face, plane::between_feet(face, first, last)) > -kRightAngle * dot(face, face),
            "end", "the normal between the two feet points against the face's");
    write_fluxes(face, cells, first, last, gravity, closure, flux_left, flux_right);
  });
}

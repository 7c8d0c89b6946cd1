// The C functions that take two states.

#include <algorithm>
#include <cmath>

#include "stepwell/lib/schemes/step_godunov.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/bindings/c/parameters.hpp"

namespace stepwell::bindings {
namespace {

State<double> state_of(const stepwell_state* given, const char* field) {
  const auto& [h, m, b] = target_of(given, field);
  require(std::isfinite(h) && std::isfinite(m) && std::isfinite(b), field,
          "h, m and b must be finite");
  require(h >= 0, field, "the depth is negative");
  return {h, m};
}

oracle::RiemannProblem<double> problem_of(const stepwell_state* left, const stepwell_state* right,
                                          double gravity, const stepwell_closure& closure) {
  require_gravity(gravity);
  return {state_of(left, "left"),
          state_of(right, "right"),
          left->b,
          right->b,
          gravity,
          closure_of(closure),
          std::nullopt};
}

}  // namespace
}  // namespace stepwell::bindings

const char* stepwell_message() { return stepwell::bindings::last_message.data(); }

int stepwell_sample(const stepwell_state* left, const stepwell_state* right, double gravity,
                    stepwell_closure closure, double speed, stepwell_state* out) {
  using namespace stepwell::bindings;
  return status_of([&] {
    stepwell_state& result = target_of(out, "out");
    require(!std::isnan(speed), "speed", "is NaN");
    const auto solutions = stepwell::oracle::solve(problem_of(left, right, gravity, closure));
    if (solutions.size() > 1) {
      throw NotUnique("the problem has " + std::to_string(solutions.size()) +
                      " exact solutions; choose one with stepwell_open and --solution");
    }
    const auto [h, m] = solutions.at(0).sample(speed);
    result = {h, m, speed < 0 ? left->b : right->b};
  });
}

int stepwell_step_flux(const stepwell_state* left, const stepwell_state* right, double gravity,
                       stepwell_closure closure, double flux_left[2], double flux_right[2]) {
  using namespace stepwell;
  using namespace stepwell::bindings;
  return status_of<DefaultDoubleArithmetic>([&] {
    target_of(flux_left, "flux_left");
    target_of(flux_right, "flux_right");
    const oracle::RiemannProblem<double> given = problem_of(left, right, gravity, closure);
    const FaceFlux<double> flux = schemes::StepGodunov::step_flux(
        make_face(given.left, given.right, left->b, right->b,
                  parameters_of(gravity, closure, std::max(left->h, right->h)), true));
    if (!std::isfinite(flux.left.h + flux.left.m + flux.right.m))
      throw std::range_error("the flux between these states is beyond the range of double");
    std::ranges::copy(std::array{flux.left.h, flux.left.m}, flux_left);
    std::ranges::copy(std::array{flux.right.h, flux.right.m}, flux_right);
  });
}

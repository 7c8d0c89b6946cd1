// The step solver of `step-godunov`, against the oracle with which it shares no code.

#include <gtest/gtest.h>

#include <algorithm>

#include "stepwell/lib/registry.hpp"
#include "stepwell/lib/step_solver.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/property_tests/kit.hpp"
#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {
namespace {

void traces_are_exact(Trial& trial, const Subject& subject) {
  const oracle::RiemannProblem<double> problem = draw_problem(trial, subject, Jump::any);
  const Face<double> face = face_of(problem);
  const StepTraces<double> found = solve_step(face);
  const State<double> scale = scale_of(face).of_state();
  double nearest = 1;
  for (const oracle::Solution<double>& exact : oracle::solve(problem)) {
    nearest = std::min(nearest, std::max({std::abs(exact.step_left.h - found.h_left) / scale.h,
                                          std::abs(exact.step_right.h - found.h_right) / scale.h,
                                          std::abs(exact.step_left.m - found.m) / scale.m}));
  }
  // A critical depth is a double root, which keeps half its digits.
  trial.expect_near("distance to the nearest exact traces", nearest, 0.0,
                    std::sqrt(rounding<double>()));
}

TEST(StepTraces, AreThoseOfOneExactSolutionWithEitherClosure) {
  const Property property{"step-traces", "the traces are those of an exact solution",
                          kEveryScheme,  flow_regimes({regime::dry, regime::exposed}),
                          4000,          traces_are_exact};
  for (const Closure closure : {Closure::grh, Closure::energy}) {
    expect_property(property, {*find_scheme("step-godunov"), {.closure = closure}});
  }
}

// Why `lipschitz` leaves this flux out at steps. The problem has three solutions; as the tailwater
// deepens, the supercritical one ceases to exist and the discharge drops at once.
TEST(StepTraces, JumpWhereTheSupercriticalSolutionEnds) {
  const auto discharge = [](double tailwater) {
    const auto at_froude = [](double h, double froude) -> State<double> {
      return {h, froude * h * std::sqrt(9.81 * h)};
    };
    return solve_step(make_face<double>(at_froude(0.64, 2.46), at_froude(tailwater, -1.48), 0, 0.35,
                                        {}, true))
        .m;
  };
  double shallow = 0.4;
  double deep = 0.8;
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = mean(shallow, deep);
    (discharge(middle) == discharge(0.4) ? shallow : deep) = middle;
  }
  EXPECT_GT(discharge(shallow) - discharge(deep), 0.01 * discharge(shallow));
}

}  // namespace
}  // namespace stepwell::testkit::detail

// A false claim about the oracle is refuted, and its counterexample shrinks to a simple problem.

#include <gmock/gmock.h>

#include "generators.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/property_tests/tests/rapidcheck_report.hpp"

namespace stepwell::oracle::testing {
namespace {

TEST(Generators, APlantedFailureShrinksToStillWaterOfOneMetre) {
  const testkit::RapidcheckReport report = testkit::rapidcheck_report([] {
    for (const Solution<double>& solution : solve_rounded(*problems()))
      RC_ASSERT(solution.configuration == Configuration::flat);
  });
  EXPECT_FALSE(report.passed);
  EXPECT_THAT(report.text, ::testing::HasSubstr("stepwell solve --left h=1,Fr=0,b=0 --right "
                                                "h=1,Fr=0,b=-0.5 --gravity 9.81 --closure grh\n"));
}

TEST(Generators, ShrinkingKeepsWhatTheFailureNeeds) {
  const testkit::RapidcheckReport report =
      testkit::rapidcheck_report([] { RC_ASSERT((*problems()).left.flow.value() < 1.5); });
  EXPECT_THAT(report.text, ::testing::HasSubstr("--left h=1,Fr=1.5,b=0 --right h=1,Fr=0,b=-0.5 "));
}

}  // namespace
}  // namespace stepwell::oracle::testing

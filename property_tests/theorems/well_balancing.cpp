// Well-balancing (Sun and Xing, section 4).
//
// A lake at rest has m = 0 and a level surface h + b. A time step leaves it as it is
//
//   on any wet bed                        under wbLxF, HR and XS;
//   on a bed that is flat between steps   under cLxF;
//   only on a flat bed                    under LxF.
//
// Each scheme's traits declare the most general kind of bed on which it does so.

#include <gmock/gmock.h>

#include "stepwell/property_tests/theorems/harness.hpp"
#include "stepwell/verification/properties/balance.hpp"

namespace stepwell::testkit::theorems {
namespace {

void lake_stays_at_rest_on(WellBalanced beds, const Subject& scheme) {
  const auto lake = *generator(draw_lake, scheme, beds);
  RC_ASSERT(disturbance<double>(scheme, lake) <= rounding_of_step<double>(scheme));
}

void lake_stays_at_rest_on_the_declared_beds(const Subject& scheme) {
  const int most_general = static_cast<int>(scheme.traits().well_balanced);
  lake_stays_at_rest_on(static_cast<WellBalanced>(shrinking_draw(0, most_general, 0)), scheme);
}

template <WellBalanced beds>
void is_balanced_on(const Subject& scheme) {
  lake_stays_at_rest_on(beds, scheme);
}

TEST(WellBalancing, ALakeStaysAtRestOnTheBedsThatTheSchemeDeclares) {
  for (const Subject& scheme : schemes_claiming("well-balanced"))
    EXPECT_TRUE(holds(lake_stays_at_rest_on_the_declared_beds, scheme));
}

TEST(WellBalancing, ControlLxfStirsALakeOverAStepAndClxfOverASlope) {
  EXPECT_TRUE(is_refuted(is_balanced_on<WellBalanced::flat_between_steps>, production("lxf")));
  EXPECT_TRUE(is_refuted(is_balanced_on<WellBalanced::any_wet_bed>, production("clxf")));
}

TEST(WellBalancing, ControlABedInSinglePrecisionStirsIt) {
  EXPECT_TRUE(
      is_refuted(lake_stays_at_rest_on_the_declared_beds, defects::named("single-precision-bed")));
}

// The lake that is drawn has up to 20 uneven cells, from millimetres to kilometres deep.
TEST(WellBalancing, AFailureShrinksToOneStepInThreeCellsOfAMetre) {
  using testing::HasSubstr;
  const std::string report =
      report_on(is_balanced_on<WellBalanced::flat_between_steps>, production("lxf")).text;
  EXPECT_THAT(report, HasSubstr("cell 0 on [0, 1]: h = 1, m = 0, b = 0\n"));
  EXPECT_THAT(report, HasSubstr("cell 2 on [2, 3]"));
  EXPECT_THAT(report, testing::Not(HasSubstr("cell 3 on")));
  EXPECT_THAT(report, HasSubstr("steps on faces [1];"));
  EXPECT_THAT(report, HasSubstr("gravity = 9.81, gamma = sgn"));
}

}  // namespace
}  // namespace stepwell::testkit::theorems

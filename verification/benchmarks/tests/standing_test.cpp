#include "stepwell/verification/benchmarks/standing.hpp"

#include <gtest/gtest.h>

namespace stepwell::bench {
namespace {

Target speed(double measured) { return {"speed", measured, Bound::at_least, 0.85}; }
Target cost(double measured) { return {"cost", measured, Bound::at_most, 20}; }

TEST(Standing, AMachineIsHeldToItsRecordAndNotToTheGoal) {
  const Records records{{"here", {{"speed", 0.5}, {"cost", 4}}}};
  EXPECT_FALSE(has_regressed(speed(0.45), records, "here"));
  EXPECT_TRUE(has_regressed(speed(0.35), records, "here"));
  EXPECT_FALSE(has_regressed(cost(5), records, "here"));
  EXPECT_TRUE(has_regressed(cost(6), records, "here"));
  EXPECT_TRUE(has_regressed({"cost", 5, Bound::at_most, 20, kNoiseOfBytes}, records, "here"));
}

TEST(Standing, ANewMachineIsHeldToTheWorstThatIsKnown) {
  const Records records{{"there", {{"speed", 0.5}, {"cost", 4}}}};
  EXPECT_FALSE(has_regressed(speed(0.45), records, "here"));
  EXPECT_TRUE(has_regressed(speed(0.45), {}, "here"));
  EXPECT_FALSE(has_regressed(cost(25), records, "here"));
  EXPECT_TRUE(has_regressed(cost(27), records, "here"));
  EXPECT_FALSE(has_regressed({"speed", 0.1, Bound::at_least, 0}, records, "here"));
}

TEST(Standing, ARecordIsTheWorstOfItsRuns) {
  Records records;
  for (const Target& run : {speed(0.8), speed(0.7), speed(0.9), cost(4), cost(5), cost(3)})
    add_record(run, records, "here");
  EXPECT_EQ(records, (Records{{"here", {{"speed", 0.7}, {"cost", 5}}}}));
}

}  // namespace
}  // namespace stepwell::bench

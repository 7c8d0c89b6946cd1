// A user's tests, written against release 0.2. They run in a copy of ../stored.

#include "stepwell/verification/verdict/study.hpp"

#include <gtest/gtest.h>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/verdict/check_files.hpp"

namespace {

using namespace stepwell;

TEST(Released, JudgesABenchmarkAndItsOrder) {
  const Study study{load_case("simple-wave"),
                    scheme_solver(scheme_named("hr"), {.order = 2}),
                    {100, 200, 400, 800}};
  const StudyResult result = run_study(study);
  EXPECT_EQ(assess(study.problem, result.profiles).verdict, Verdict::converges);
  EXPECT_FALSE(order_shortfall(result.assessment, 2));
  EXPECT_TRUE(order_shortfall(result.assessment, 3));
}

TEST(Released, NamesWhereALimitIsOff) {
  const StudyResult result = run_study(
      {load_case("dam-break"), scheme_solver(scheme_named("lxf")), {200, 400, 800, 1600}});
  const Region& worst = result.assessment.evidence->regions.at(0);
  EXPECT_TRUE(worst.x_from < 0 && 0 < worst.x_to && worst.quantity == "m" && worst.settles);
  EXPECT_NEAR(worst.offset.value, 0.38306 - 0.16290,
              0.005);  // the region takes in some of both waves
}

TEST(Released, ReadsAStoredBenchmarkAndAChannel) {
  // Values below 10 round by 1e-15, and the quick means are within 2e-13, over a length of 10.
  const std::vector<std::filesystem::path> paths{"weir.csv"};
  EXPECT_LT(check_files(paths, load_case("weir.toml")).assessment.rows.at(0).errors.h.l1, 1e-11);
  const readers::Reading channel = readers::read_profile("channel.txt", load_case("dam-break"));
  EXPECT_EQ(channel.profile.cells(), 4U);
  EXPECT_EQ(channel.crosswise->along, "x");
}

}  // namespace

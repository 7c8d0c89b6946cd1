// The rules that turn numbers into a status, on sequences whose limits are known.

#include "stepwell/verification/audit/judge.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "stepwell/verification/audit/discrete_identity.hpp"
#include "stepwell/verification/audit/observation.hpp"

namespace stepwell::audit {
namespace {

/// The status of limit + error · (800/N)^order against zero, at a resolution of 1e-3.
Status status_of(Relation relation, double limit, double error, double order) {
  std::vector<Row> rows;
  for (const std::size_t cells : {200, 400, 800}) {
    rows.push_back(
        {cells, limit + error * std::pow(800 / static_cast<double>(cells), order), 0, 1e-12});
  }
  return judge("", relation, rows, 1e-3).status;
}

TEST(Judge, GrantsALimitThatIsApproachedAndResolved) {
  for (const double order : {0.6, 1.0, 2.0}) {
    EXPECT_EQ(status_of(Relation::tends_to, 0, 1e-4, order), Status::holds);
    EXPECT_EQ(status_of(Relation::stays_apart, 0, 1e-5, order), Status::fails);
  }
}

TEST(Judge, RefusesAnOffsetFarBelowTheResolution) {
  EXPECT_EQ(status_of(Relation::tends_to, 1e-6, 1e-8, 1), Status::fails);
  EXPECT_EQ(status_of(Relation::stays_apart, 1e-6, 1e-8, 1), Status::holds);
}

TEST(Judge, IsInconclusiveWhenConvergenceIsSlowOrUnresolved) {
  for (const Relation relation :
       {Relation::tends_to, Relation::stays_apart, Relation::stays_below}) {
    EXPECT_EQ(status_of(relation, 0, 1e-4, 0.25), Status::inconclusive);
    EXPECT_EQ(status_of(relation, 0, 1e-2, 1), Status::inconclusive);
  }
}

TEST(Judge, ALastChangeThatVanishesByChanceProvesNoOffset) {
  EXPECT_NE(judge("", Relation::tends_to, {{200, 0.04}, {400, 0.01}, {800, 0.01}}, 1e-3).status,
            Status::fails);
}

TEST(Judge, AgreementUnderALargeUncertaintyRefutesNoDifference) {
  const std::vector<Row> rows{{200, -1e-4, 0, 1}, {400, -1e-4, 0, 1}, {800, -1e-4, 0, 1}};
  EXPECT_EQ(judge("", Relation::stays_below, rows, 1e-3).status, Status::inconclusive);
  EXPECT_EQ(judge("", Relation::stays_apart, rows, 1e-3).status, Status::inconclusive);
}

TEST(Judge, StayingBelowNeedsTheRightSign) {
  EXPECT_EQ(status_of(Relation::stays_below, -1, 1e-3, 1), Status::holds);
  EXPECT_EQ(status_of(Relation::stays_below, 1, 1e-3, 1), Status::fails);
}

TEST(Judge, AnIdentityMustHoldOnEveryMesh) {
  const Row close{100, 1, 1 + 1e-15, 1e-14};
  const Row far{200, 1, 1 + 1e-13, 1e-14};
  EXPECT_EQ(judge("", Relation::equals, {close, close}).status, Status::holds);
  EXPECT_EQ(judge("", Relation::equals, {far, close}).status, Status::fails);
  EXPECT_EQ(judge("", Relation::differs, {far, far}).status, Status::holds);
  EXPECT_EQ(judge("", Relation::differs, {close, far}).status, Status::fails);
}

TEST(Judge, DecidesNothingFromTwoMeshesOrANaN) {
  EXPECT_EQ(judge("", Relation::tends_to, {{100}, {200}}, 1).status, Status::inconclusive);
  EXPECT_EQ(judge("", Relation::differs, {{100, std::nan("")}}).status, Status::inconclusive);
  EXPECT_FALSE(TheoremAudit().holds());
}

TEST(Judge, AnUnmetHypothesisOverridesTheMeasurement) {
  const Finding finding = given({{"a wet bed", false, "it is dry"}}, {.status = Status::fails});
  EXPECT_EQ(finding.status, Status::hypothesis_not_met);
  EXPECT_EQ(finding.note, "needs a wet bed: it is dry");
}

/// The hypotheses that fail for three steady, identical runs once `spoil` has changed each.
template <class Spoil>
std::vector<std::string> unmet(Spoil spoil) {
  detail::Refinement runs;
  for (const double refinement : {1, 2, 4}) {
    detail::Observation seen{.cells = 2, .width = 1, .scale = {1, 1}, .largest = 1, .variation = 1};
    seen.sides[0].cells = seen.sides[1].cells = {{1, 0}};
    seen.traces = {{0, {}}, {1, {}}};
    spoil(seen, refinement);
    runs.push_back(seen);
  }
  std::vector<std::string> names;
  for (const Hypothesis& hypothesis : detail::monitor(runs)) {
    if (!hypothesis.met) names.push_back(hypothesis.name);
  }
  return names;
}

TEST(Monitor, EachHypothesisFailsOnItsOwnFault) {
  using Seen = detail::Observation&;
  using testing::ElementsAre;
  EXPECT_THAT(unmet([](Seen seen, double n) { seen.variation = 2 - 1 / n; }), ElementsAre());
  EXPECT_THAT(unmet([](Seen seen, double n) { seen.shallowest = 1e-3 / n; }),
              ElementsAre("a wet bed"));
  EXPECT_THAT(unmet([](Seen seen, double) { seen.reflection = 1; }),
              ElementsAre("no echo from the ends"));
  EXPECT_THAT(unmet([](Seen seen, double n) { seen.largest = std::sqrt(n); }),
              ElementsAre("bounded values"));
  EXPECT_THAT(unmet([](Seen seen, double n) { seen.variation = 1 + std::log(n); }),
              ElementsAre("bounded variation"));
  EXPECT_THAT(unmet([](Seen seen, double n) { seen.sides[1].cells[0].m = n == 2 ? 0.1 : 0; }),
              ElementsAre("converging profiles"));
  EXPECT_THAT(unmet([](Seen seen, double n) { seen.traces[1].states[0].h = n == 2 ? 0.1 : 0; }),
              ElementsAre("converging traces"));
}

TEST(SummationByParts, FailsIfTheEndTermTakesTheTestFunctionBeyondTheLastCell) {
  const std::vector<double> w{0, 3, -1, 2};
  const std::vector<double> v{0.5, 0.25, 1, 0.75};
  const double direct = detail::sum_of_differences(w, v, 0, 3);
  EXPECT_EQ(direct, 3 * 0.5 - 4 * 0.25 + 3 * 1);
  EXPECT_EQ(detail::sum_by_parts(w, v, 0, 3), direct);
  // The paper's proof has the value at the face here, which is right only in the limit.
  const double at_face = detail::sum_by_parts(w, v, 0, 3) + w[3] * (mean(v[2], v[3]) - v[2]);
  EXPECT_GT(std::abs(at_face - direct), detail::by_parts_bound(w));
}

}  // namespace
}  // namespace stepwell::audit

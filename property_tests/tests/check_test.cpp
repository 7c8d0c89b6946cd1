// The kit itself: what a failure says, and that nothing undecided passes.

#include <gmock/gmock.h>
#include <gtest/gtest-spi.h>

#include <cstdlib>
#include <limits>
#include <stdexcept>

#include "stepwell/lib/registry.hpp"
#include "stepwell/property_tests/defects/defects.hpp"
#include "stepwell/property_tests/kit.hpp"
#include "stepwell/verification/properties/common.hpp"
#include "stepwell/verification/properties/registered.hpp"

namespace stepwell::testkit {
namespace {

using detail::Trial;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

Subject lxf() { return {*find_scheme("lxf")}; }

Outcome check_law(void (*law)(Trial&, const Subject&),
                  const std::vector<std::string_view>& regimes = {}) {
  return check({"", "", detail::kEveryScheme, regimes, 50, law}, lxf());
}

/// Sets RC_PARAMS for one test.
class RcParams {
 public:
  explicit RcParams(const char* text) {
    if (const char* before = std::getenv("RC_PARAMS")) before_ = before;
    setenv("RC_PARAMS", text, 1);
  }
  ~RcParams() { setenv("RC_PARAMS", before_.c_str(), 1); }

 private:
  std::string before_;
};

TEST(Check, ShrinksToAFewCellsAndPrintsThemInFull) {
  const Outcome outcome = check(find_property("mass-conservation"), defects::named("mass-leak"));
  ASSERT_EQ(outcome.status, Outcome::Result::failed);
  EXPECT_THAT(outcome.message, HasSubstr("cell 1 on"));
  EXPECT_THAT(outcome.message, Not(HasSubstr("cell 2 on")));
  EXPECT_THAT(outcome.message, ContainsRegex("[0-9]{15}"));
  EXPECT_THAT(outcome.message, HasSubstr("gravity = 9.81"));
}

TEST(Check, ASeedRepeatsItsCasesAndAnotherDoesNot) {
  const auto message = [](std::uint64_t seed) {
    return check(find_property("consistency"), defects::named("pressure-without-half"),
                 {.seed = seed, .shrink = false})
        .message;
  };
  EXPECT_EQ(message(5), message(5));
  EXPECT_NE(message(5), message(6));
}

TEST(Check, EffortScalesTheTrials) {
  const Property& property = find_property("consistency");
  EXPECT_EQ(check(property, lxf(), {.percent = 300}).trials, 3 * property.trials);
}

TEST(Check, ARegimeThatIsNeverDrawnIsInconclusive) {
  const Outcome outcome =
      check_law([](Trial& trial, const Subject&) { trial.saw("wet"); }, {"wet", "dry"});
  EXPECT_EQ(outcome.status, Outcome::Result::inconclusive);
  EXPECT_THAT(outcome.message, HasSubstr("\"dry\""));
}

TEST(Check, MostlyDiscardedCasesAreInconclusive) {
  const Outcome outcome = check_law([](Trial&, const Subject&) {
    if (!Trial::one_in(10)) Trial::discard("too shallow");
  });
  EXPECT_EQ(outcome.status, Outcome::Result::inconclusive);
  EXPECT_THAT(outcome.message, HasSubstr("too shallow"));
}

TEST(Check, TheGatesDiceFailADefectAndPassNothingUndecided) {
  using Status = Outcome::Result;
  const auto status = [](const Property& property, const Subject& subject) {
    return detail::check_with_dice(property, subject, 1, 50).status;
  };
  Property property = find_property("mass-conservation");
  EXPECT_EQ(status(property, lxf()), Status::passed);
  EXPECT_EQ(status(property, defects::named("mass-leak")), Status::failed);
  property.regimes = {"never drawn"};
  EXPECT_EQ(status(property, lxf()), Status::inconclusive);
  property.regimes = {};
  property.law = [](Trial&, const Subject&) {
    if (!Trial::one_in(10)) Trial::discard("too shallow");
  };
  EXPECT_EQ(status(property, lxf()), Status::inconclusive);
}

TEST(Check, AFluxOfNaNPassesNothing) {
  constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
  const Subject subject{{lxf().traits(), [](const Face<double>&) {
                           return FaceFlux<double>{{kNaN, kNaN}, {kNaN, kNaN}};
                         }}};
  for (const Property& property : properties()) {
    // That a lake is disturbed is true of it.
    if (!reason_to_skip(property, subject).empty() || property.name == "unbalanced-elsewhere")
      continue;
    EXPECT_EQ(check(property, subject, {.shrink = false}).status, Outcome::Result::failed)
        << property.name;
  }
}

TEST(Check, AFluxThatThrowsFailsWithItsInputs) {
  const Subject subject{{lxf().traits(), [](const Face<double>&) -> FaceFlux<double> {
                           throw std::domain_error("not written yet");
                         }}};
  const Outcome outcome = check(find_property("consistency"), subject);
  EXPECT_EQ(outcome.status, Outcome::Result::failed);
  EXPECT_THAT(outcome.message, HasSubstr("not written yet\nleft: h = 1, m = 0, b = 0"));
}

TEST(Claims, TheExactLimitIsDemandedUnlessASpikeIsDeclaredOrItIsDisclaimed) {
  const Property& property = find_property("exact-limit");
  EXPECT_EQ(reason_to_skip(property, {*find_scheme("hllc")}), "");
  EXPECT_NE(reason_to_skip(property, {*find_scheme("hllc"), {.exact_limit = false}}), "");
  EXPECT_NE(reason_to_skip(property, lxf()), "");
  const Outcome outcome = check(property, {*find_scheme("lxf"), {.exact_limit = true}});
  EXPECT_EQ(outcome.status, Outcome::Result::failed);
  EXPECT_THAT(outcome.message, HasSubstr("wrong-limit"));
  EXPECT_THAT(outcome.message, HasSubstr("--left h="));
}

TEST(Claims, AFalseClaimOfTheExactLimitIsCaught) {
  for (const char* name : {"hllc", "wblxf", "hr", "xs", "hr-audusse"}) {
    const Subject subject{*find_scheme(name), {.exact_limit = true}};
    EXPECT_TRUE(defects::catches("exact-limit", subject, Effort::from_environment())) << name;
  }
}

TEST(Claims, AWaivedPropertyIsSkippedAndAnUnknownOneIsRefused) {
  const Subject subject{*find_scheme("lxf"), {.waived = {"lipschitz"}}};
  EXPECT_EQ(reason_to_skip(find_property("lipschitz"), subject), "waived");
  EXPECT_EQ(reason_to_skip(find_property("viscosity"), subject), "");
  EXPECT_THAT([] { find_property("lipshitz"); },
              testing::ThrowsMessage<InputError>(HasSubstr("lipschitz")));
}

TEST(Effort, FollowsRapidchecksParameters) {
  const RcParams given(
      "seed=3 max_size=9 seed=7 reproduce='a seed=5' max_success = \"250\" noshrink=1");
  const Effort effort = Effort::from_environment();
  EXPECT_EQ(effort.seed, 7U);
  EXPECT_EQ(effort.percent, 250);
  EXPECT_FALSE(effort.shrink);
}

TEST(Effort, HasAFixedSeedByDefaultAndRefusesNonsense) {
  const RcParams none("");
  EXPECT_EQ(Effort::from_environment().seed, 1U);
  for (const char* text : {"seed=many", "seed=7x", "seed", "max_success=0", "noshrink=2"}) {
    const RcParams given(text);
    EXPECT_THAT(Effort::from_environment,
                testing::ThrowsMessage<InputError>(HasSubstr("RC_PARAMS")));
  }
}

void test_a_defect() {
  expect_property(find_property("viscosity"), defects::named("speed-without-abs"));
}

TEST(Kit, AViolationFailsTheTestAndPrintsTheCommandThatReplaysIt) {
  const RcParams given("seed=7");
  EXPECT_NONFATAL_FAILURE(test_a_defect(), "Replay: RC_PARAMS='seed=7 max_success=100' ");
  EXPECT_NONFATAL_FAILURE(test_a_defect(), " --gtest_filter=Kit.AViolationFailsTheTest");
}

}  // namespace
}  // namespace stepwell::testkit

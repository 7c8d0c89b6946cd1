#include <gmock/gmock.h>

#include <cmath>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/study/check_files.hpp"
#include "stepwell/verification/study/study.hpp"

namespace stepwell {
namespace {

using oracle::Decimal;

std::vector<Profile> run(const Case& posed, const char* scheme, const SchemeOptions& options = {}) {
  const Solver solver = scheme_solver(scheme_named(scheme), options);
  return run_study({posed, solver, {400, 800, 1600, 3200}}).profiles;
}

Case subcritical() {
  return read_case(
      TomlValue::parse("left = { h = 4 }\nright = { h = 1, b = 1 }\ndomain = [-10, 10]", ""), "");
}

TEST(BestFit, RecoversASchemesGammaWithinItsUncertainty) {
  for (const double gamma : {-0.8, 0.0, 0.6}) {
    const BestFit found =
        find_best_fit(subcritical(), run(subcritical(), "clxf", {.gamma = gamma}));
    ASSERT_EQ(found.fits.size(), 1) << gamma;
    const StepFit& fit = found.fits.front();
    EXPECT_EQ(fit.closure, Closure::grh);
    EXPECT_FALSE(fit.gamma_is_sign);
    EXPECT_NEAR(fit.gamma->value, gamma, fit.gamma->uncertainty);
    EXPECT_LT(fit.gamma->uncertainty, 0.1);  // or it would not tell these values apart
  }
}

TEST(BestFit, NamesTheDefaultRelationOnce) {
  const BestFit found = find_best_fit(subcritical(), run(subcritical(), "clxf"));
  ASSERT_EQ(found.fits.size(), 1);
  EXPECT_TRUE(found.fits[0].gamma_is_sign);
  EXPECT_EQ(found.fits[0].gamma->value, 1);
}

TEST(BestFit, PutsEnergyBeforeTheGammaThatMimicsIt) {
  const BestFit found = find_best_fit(
      subcritical(), run(subcritical(), "step-godunov", {.closure = Closure::energy}));
  ASSERT_EQ(found.fits.size(), 2);
  EXPECT_EQ(found.fits[0].closure, Closure::energy);
  EXPECT_EQ(found.fits[1].closure, Closure::grh);
}

TEST(BestFit, HasNothingToFitWithoutAStep) {
  Case flat = subcritical();
  flat.problem.right.b = {};
  const BestFit found = find_best_fit(flat, run(flat, "hllc"));
  EXPECT_TRUE(found.is_flat);
  EXPECT_THAT(found.fits, testing::IsEmpty());
}

TEST(BestFit, RulesAllOutOrStaysUndecided) {
  const Case posed = load_case("dam-break");
  std::vector<Profile> profiles = run(posed, "lxf");
  const BestFit none = find_best_fit(posed, profiles);
  EXPECT_THAT(none.fits, testing::IsEmpty());
  EXPECT_TRUE(none.all_ruled_out);
  profiles.resize(2);
  const BestFit undecided = find_best_fit(posed, profiles);
  EXPECT_THAT(undecided.fits, testing::IsEmpty());
  EXPECT_FALSE(undecided.all_ruled_out);
}

TEST(ContradictingTime, IsFoundWhateverTheSchemesLimit) {
  const Case posed = subcritical();
  for (const char* scheme : {"clxf", "lxf"}) {
    EXPECT_FALSE(contradicting_time(posed, assess(posed, run(posed, scheme)))) << scheme;
    for (const double time : {0.8, 1.02}) {
      Case other = posed;
      other.time = Decimal::from_double(time);
      const auto found = contradicting_time(posed, assess(posed, run(other, scheme)));
      ASSERT_TRUE(found) << scheme << " at " << time;
      EXPECT_NEAR(*found, time, 5e-4);  // half a unit of the last digit that the message prints
    }
  }
}

}  // namespace
}  // namespace stepwell

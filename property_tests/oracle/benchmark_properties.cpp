// Every family, with random parameters and beds, against the equations and against its proven path.

#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "balance_laws.hpp"
#include "generators.hpp"
#include "random_benchmark.hpp"
#include "stepwell/oracle/profile.hpp"
#include "stepwell/oracle/tests/named_benchmarks.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/problem.hpp"

namespace stepwell::oracle::testing {
namespace {

Box draw_box(const Benchmark& problem) {
  const auto two = [&](double low, double high) -> std::pair<double, double> {
    return std::minmax({uniform(low, high, low), uniform(low, high, high)});
  };
  const auto [x_from, x_to] = two(problem.x_min.value(), problem.x_max.value());
  const auto [t_from, t_to] = two(0, problem.time.value());
  return {x_from, x_to, t_from, t_to};
}

RC_GTEST_PROP(Benchmarks, SatisfyTheWeakFormOnRandomBoxes, ()) {
  const Claim claim = claim_of(*benchmarks());
  for (int i = 0; i < 3; ++i) {
    const Box box = draw_box(claim.problem);
    RC_ASSERT(conserves_mass(claim, box));
    RC_ASSERT(balances_momentum(claim, box));
    RC_ASSERT(creates_no_energy(claim, box));
  }
}

RC_GTEST_PROP(Benchmarks, MeetTheConditionsAtJumpsStepsAndEnds, ()) {
  for (int i = 0; i < 5; ++i) {
    const Claim claim = claim_of(*benchmarks());
    const double t = uniform(0.1, 1, 1) * claim.problem.time.value();
    RC_ASSERT(meets_jump_conditions(claim, t));
    RC_ASSERT(jumps_are_admissible(claim, t));
    RC_ASSERT(meets_step_relation(claim));
    RC_ASSERT(meets_its_ends(claim, t));
  }
}

// Values reach 30, and lose some tens of eps. Near its breaking a wave, and near a critical corner
// a depth, magnify that a hundredfold.
bool paths_agree(const BenchmarkSolution& quick, const Benchmark& benchmark, std::size_t cells,
                 bool average) {
  constexpr double tolerance = 1e-11;
  const double t = benchmark.time.value();
  const double radius =
      (benchmark.x_max.value() - benchmark.x_min.value()) / 2 / static_cast<double>(cells);
  const auto near = [&](double value, const std::string& text) {
    return std::abs(value - std::strtod(text.c_str(), nullptr)) < tolerance;
  };
  std::size_t agreeing = 0;
  ProvenProfile profile(benchmark, cells, {.average = average});
  profile.for_each_row([&](const ProfileRow& row) {
    const double x = std::stod(row.x);
    const auto [h, m] = average ? quick.mean_state(x - radius, x + radius, t) : quick.state(x, t);
    const double b = average ? quick.mean_bed(x - radius, x + radius) : quick.bed(x);
    if (near(h, row.h) && near(m, row.m) && near(b, row.b)) ++agreeing;
  });
  return agreeing == cells && profile.unproven().empty();
}

// This carries the laws above over to the proven digits.
RC_GTEST_PROP(Benchmarks, HaveTheSameValuesAndMeansOnBothPaths, ()) {
  const Benchmark benchmark = *benchmarks();
  const auto cells = static_cast<std::size_t>(shrinking_draw(1, 29, 1));
  RC_ASSERT(paths_agree(BenchmarkSolution(benchmark), benchmark, cells, chance(0.5)));
}

TEST(BothPaths, DisagreeWhenTheTailDepthDiffersInItsTenthDigit) {
  const Benchmark benchmark = named_benchmarks().at("bump-shock");
  const BenchmarkSolution other(with(benchmark, {{"tail_depth", "0.3300000001"}}));
  EXPECT_TRUE(paths_agree(BenchmarkSolution(benchmark), benchmark, 10, true));
  EXPECT_FALSE(paths_agree(other, benchmark, 10, true));
}

TEST(RandomBenchmarks, ReachEveryRegimeAndJumpsOnSteps) {
  rc::Random random(1);
  std::set<std::string> seen;
  for (int i = 0; i < 300; ++i) {
    const Claim claim = claim_of(benchmarks_of("steady")(random.split()).value());
    seen.insert(claim.facts.regime);
    for (const double x : claim.jumps(0)) {
      seen.insert(std::ranges::count(claim.facts.bed_steps, x) > 0 ? "on a step" : "on a slope");
    }
  }
  EXPECT_THAT(seen, ::testing::IsSupersetOf({"subcritical", "supercritical", "choked",
                                             "choked, with a jump", "supercritical, with a jump",
                                             "on a step", "on a slope"}));
}

// Negative controls: each law passes a true solution, and fails it once it is slightly spoiled.

Claim named(const char* name) { return claim_of(named_benchmarks().at(name)); }

TEST(BalanceLaws, NoticeAClockThatRunsSlow) {
  const Box box{1, 2.5, 0.2, 0.5};
  for (const char* name : {"thacker", "simple-wave"}) {
    Claim claim = named(name);
    const auto laws = [&] {
      return std::array{conserves_mass(claim, box), balances_momentum(claim, box),
                        creates_no_energy(claim, box)};
    };
    EXPECT_THAT(laws(), ::testing::Each(true)) << name;
    claim.state = [state = claim.state](double x, double t) { return state(x, t * 0.9999); };
    EXPECT_THAT(laws(), ::testing::Each(false)) << name;
  }
}

TEST(BalanceLaws, NoticeAWrongBedAndWrongFriction) {
  const Box box{9, 11.9, 0, 1};
  for (const char* name : {"lake-emerged", "bump-shock", "macdonald-transcritical"}) {
    Claim claim = named(name);
    EXPECT_TRUE(balances_momentum(claim, box)) << name;
    claim.bed = [bed = claim.bed](double x) { return bed(x) * 1.0001; };
    EXPECT_FALSE(balances_momentum(claim, box)) << name;
  }
  Claim claim = named("macdonald-subcritical");
  claim.facts.manning = Decimal::parse("0.033001");
  EXPECT_FALSE(balances_momentum(claim, box));
  EXPECT_FALSE(creates_no_energy(claim, box));
}

TEST(BalanceLaws, HoldAcrossTheFrontsOfForcedFlowsAndNoticeAMisprint) {
  for (const auto& [name, box] :
       std::map<std::string, Box>{{"friction-front", {19, 22, 0, 2}},
                                  {"rain-sheet", {0, 10, 0, 2}},
                                  {"tide", {0, 10, 1, 3}},
                                  {"carrier-greenspan", {102, 111, 3, 5}}}) {
    Claim claim = claim_of(stepwell::benchmark_of(load_case(name, {}, "case")));
    EXPECT_TRUE(conserves_mass(claim, box)) << name;
    EXPECT_TRUE(balances_momentum(claim, box)) << name;
    claim.state = [state = claim.state](double x, double t) -> State<double> {
      return {state(x, t).h, state(x, t).m * 1.001};
    };
    EXPECT_FALSE(conserves_mass(claim, box)) << name;
    EXPECT_FALSE(balances_momentum(claim, box)) << name;
  }
}

TEST(BalanceLaws, NoticeAMisplacedShock) {
  Claim claim = named("wall-reflection");
  EXPECT_TRUE(meets_jump_conditions(claim, 1));
  claim.state = [state = claim.state](double x, double t) { return state(x, t * 0.999999); };
  claim.jumps = [jumps = claim.jumps](double t) { return jumps(t * 0.999999); };
  EXPECT_FALSE(meets_jump_conditions(claim, 1));
}

// Reversed, the flow is still a weak solution. Only entropy tells.
TEST(BalanceLaws, NoticeAJumpRunBackwards) {
  Claim claim = named("bump-shock");
  const Box box{9, 13, 0, 1};
  EXPECT_TRUE(creates_no_energy(claim, box));
  EXPECT_TRUE(jumps_are_admissible(claim, 1));
  EXPECT_TRUE(meets_its_ends(claim, 1));
  claim.state = [state = claim.state](double x, double t) -> State<double> {
    return {state(x, t).h, -state(x, t).m};
  };
  EXPECT_TRUE(balances_momentum(claim, box));
  EXPECT_TRUE(meets_jump_conditions(claim, 1));
  EXPECT_FALSE(creates_no_energy(claim, box));
  EXPECT_FALSE(jumps_are_admissible(claim, 1));
  EXPECT_FALSE(meets_its_ends(claim, 1));
}

TEST(BalanceLaws, NoticeTheOtherClosureAndAJumpThatAStepCannotHold) {
  Benchmark drop =
      benchmark_of("steady", "0", "10", "1", {{"discharge", "1"}, {"tail_depth", "1.2"}});
  drop.bed = {{Decimal{}, {Decimal::parse("0.3")}}, {Decimal::parse("5"), {Decimal{}}}};
  Claim claim = claim_of(drop);
  EXPECT_TRUE(meets_step_relation(claim));
  claim.problem.closure = Closure::energy;
  EXPECT_FALSE(meets_step_relation(claim));

  claim = claim_of(with(drop, {{"inflow_depth", "0.2"}, {"tail_depth", "1.1"}}));
  ASSERT_THAT(claim.jumps(0), ::testing::ElementsAre(5));
  EXPECT_TRUE(meets_step_relation(claim));
  for (const double tail : {0.8, 1.4}) {
    claim.state = [=](double x, double) { return State<double>{x < 5 ? 0.2 : tail, 1}; };
    EXPECT_FALSE(meets_step_relation(claim)) << tail;
  }
}

}  // namespace
}  // namespace stepwell::oracle::testing

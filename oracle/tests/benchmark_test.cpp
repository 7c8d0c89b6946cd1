#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <future>
#include <limits>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/benchmark_solution.hpp"
#include "stepwell/oracle/profile.hpp"
#include "stepwell/oracle/tests/named_benchmarks.hpp"

namespace stepwell::oracle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

Benchmark named(const char* name, Settings settings = {}) {
  return with(named_benchmarks().at(name), settings);
}

/// Each piece is its start, then its coefficients.
using Pieces = std::vector<std::vector<const char*>>;

Benchmark over(const Pieces& pieces, const char* family, Settings settings,
               Closure closure = Closure::grh) {
  Benchmark benchmark = benchmark_of(family, "0", "10", "1", settings);
  benchmark.closure = closure;
  for (const std::vector<const char*>& numbers : pieces) {
    BedPiece& piece = benchmark.bed.emplace_back(BedPiece{Decimal::parse(numbers[0]), {}});
    for (std::size_t i = 1; i < numbers.size(); ++i) {
      piece.coefficients.push_back(Decimal::parse(numbers[i]));
    }
  }
  return benchmark;
}

const Pieces weir{{"0", "0"}, {"4", "0.5"}, {"6", "0"}};
const Pieces ridge{{"0", "0"}, {"3", "0", "0.25"}, {"5", "0.5", "-0.25"}, {"7", "0"}};
/// Its crest is at the irrational x = 2 + 2 sqrt(3).
const Pieces cubic_hill{{"0", "0"}, {"2", "0", "0.18", "0", "-0.005"}, {"8", "0"}};
/// 0.5 - (x - 5)^4 / 32
const Pieces flat_hill{{"0", "0"}, {"3", "0", "1", "-0.75", "0.25", "-0.03125"}, {"7", "0"}};

Pieces two_hills(const char* second_slope, const char* second_curvature) {
  return {{"0", "0"},
          {"1", "0", "1", "-0.5"},
          {"3", "0"},
          {"6", "0", second_slope, second_curvature},
          {"8", "0"}};
}

std::vector<ProfileRow> rows_of(const Benchmark& benchmark, std::size_t cells,
                                const ProfileOptions& options = {}) {
  std::vector<ProfileRow> rows;
  ProvenProfile profile(benchmark, cells, options);
  profile.for_each_row([&](const ProfileRow& row) { rows.push_back(row); });
  EXPECT_THAT(profile.unproven(), IsEmpty());
  EXPECT_EQ(rows.size(), cells);
  return rows;
}

std::string refusal(const Benchmark& benchmark) {
  EXPECT_THROW(ProvenProfile(benchmark, 1, {}), InputError);
  try {
    return "accepted as " + BenchmarkSolution(benchmark).facts().regime;
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string regime(const Benchmark& benchmark) {
  return BenchmarkSolution(benchmark).facts().regime;
}

/// Each x is rounded by eps |x|, which moves a jump of order 1 by that share of a cell: up to eps
/// times the number of cells. The formulas add some tens of eps, on values of up to 15.
void expect_quick_matches_proven(const Benchmark& benchmark, std::size_t cells) {
  const BenchmarkSolution quick(benchmark);
  const double t = benchmark.time.value();
  const double width =
      (benchmark.x_max.value() - benchmark.x_min.value()) / static_cast<double>(cells);
  const double tolerance =
      (500 + static_cast<double>(cells)) * std::numeric_limits<double>::epsilon();
  for (const bool average : {false, true}) {
    for (const ProfileRow& row : rows_of(benchmark, cells, {.average = average})) {
      const double x = std::stod(row.x);
      const double from = x - width / 2;
      const double to = x + width / 2;
      const State<double> state = average ? quick.mean_state(from, to, t) : quick.state(x, t);
      ASSERT_NEAR(state.h, std::stod(row.h), tolerance) << x << " " << average;
      ASSERT_NEAR(state.m, std::stod(row.m), tolerance) << x << " " << average;
      ASSERT_NEAR(average ? quick.mean_bed(from, to) : quick.bed(x), std::stod(row.b), tolerance)
          << x;
    }
  }
}

TEST(BenchmarkSolution, MatchesTheProvenPathOnTheTwelve) {
  for (const auto& [name, benchmark] : named_benchmarks()) {
    SCOPED_TRACE(name);
    for (const std::size_t cells : {1, 250}) expect_quick_matches_proven(benchmark, cells);
  }
}

TEST(BenchmarkSolution, MatchesTheProvenPathAtEveryKindOfCrestInBothDirections) {
  for (const Pieces& pieces : {weir, ridge, cubic_hill, flat_hill}) {
    for (const char* discharge : {"0.3", "-0.3"}) {
      SCOPED_TRACE(std::string(pieces[1].back()) + ", m = " + discharge);
      const Benchmark benchmark =
          over(pieces, "steady", {{"discharge", discharge}, {"tail_depth", "0.6"}});
      EXPECT_EQ(regime(benchmark), "choked, with a jump");
      for (const std::size_t cells : {15, 20}) expect_quick_matches_proven(benchmark, cells);
    }
  }
}

TEST(BenchmarkSolution, MatchesTheProvenPathNearChokingAndNearBreaking) {
  // The bump chokes for tail depths below 1.0144467983.
  const Benchmark nearly_choked = named("bump-transcritical", {{"tail_depth", "1.0144468"}});
  EXPECT_EQ(regime(nearly_choked), "subcritical");
  expect_quick_matches_proven(nearly_choked, 50);
  const Benchmark weak_jump = named("bump-transcritical", {{"tail_depth", "1.0144467"}});
  EXPECT_EQ(regime(weak_jump), "choked, with a jump");
  expect_quick_matches_proven(weak_jump, 50);
  Benchmark steep = named("simple-wave");
  steep.time = Decimal::parse("2.48");
  expect_quick_matches_proven(steep, 50);
  expect_quick_matches_proven(named("macdonald-transcritical", {{"discharge", "-2"}}), 9);
}

TEST(BenchmarkSolution, MatchesTheProvenPathAtTheStart) {
  for (const char* name : {"thacker", "simple-wave", "wall-reflection"}) {
    Benchmark benchmark = named(name);
    benchmark.time = Decimal{};
    for (const std::size_t cells : {4, 40}) expect_quick_matches_proven(benchmark, cells);
  }
}

TEST(BenchmarkSolution, StatesTheFactsOfTheTwelve) {
  const auto words = [](const BenchmarkEnd& end) {
    if (end.wall) return std::string("wall");
    const std::string imposed =
        (end.h ? "h=" + end.h->text().substr(0, 6) : "") + (end.m ? "m=" + end.m->text() : "");
    return imposed.empty() ? "open" : imposed;
  };
  std::vector<std::string> lines;
  for (const auto& [name, benchmark] : named_benchmarks()) {
    const BenchmarkFacts facts = BenchmarkSolution(benchmark).facts();
    lines.push_back(words(facts.left) + " | " + words(facts.right) + " | " + facts.manning.text() +
                    " | " + std::to_string(facts.highest_order).substr(0, 3) + " | " +
                    facts.regime);
    EXPECT_EQ(facts.lake_at_rest, name.starts_with("lake"));
    EXPECT_EQ(facts.steady,
              name != "thacker" && name != "simple-wave" && name != "wall-reflection");
  }
  EXPECT_THAT(
      lines,
      ElementsAre("m=0.18 | h=0.33 | 0 | 1.0 | choked, with a jump",
                  "m=4.42 | h=2 | 0 | 2.0 | subcritical", "m=1.53 | h=0.66 | 0 | 2.0 | choked",
                  "h=0.02m=0.01 | open | 0 | 1.0 | supercritical",
                  "wall | wall | 0 | 1.0 | at rest, partly dry", "wall | wall | 0 | 2.0 | at rest",
                  "m=2 | h=0.7483 | 0.033 | 1.0 | subcritical, with friction",
                  "h=0.7415m=2.5 | open | 0.04 | 1.0 | supercritical, with friction",
                  "m=2 | open | 0.0218 | 1.0 | transcritical, with friction",
                  "open | open | 0 | inf | smooth, steepening",
                  "wall | wall | 0 | 1.0 | oscillating, with moving shorelines",
                  "open | wall | 0 | 1.0 | a moving shock"));
}

TEST(BenchmarkSolution, AWaveThatReachesTheOpenEndIsHeldOnlyToFirstOrder) {
  // Its front is 4 widths ahead of the crest, and has travelled sqrt(9.81) = 3.13.
  const auto order = [](const char* end) {
    return BenchmarkSolution(benchmark_of("simple-wave", "-8", end, "1")).facts().highest_order;
  };
  EXPECT_EQ(order("7.1"), 1);
  EXPECT_GT(order("7.2"), 2);
}

TEST(BenchmarkSolution, ABumpMayTouchAnEnd) {
  for (const char* centre : {"-2", "2", "8", "12"}) {
    const Benchmark benchmark = benchmark_of(
        "steady", "0", "10", "1",
        {{"discharge", "1"}, {"tail_depth", "1"}, {"bump_height", "0.2"}, {"bump_centre", centre}});
    const BenchmarkSolution solution(benchmark);
    EXPECT_THAT(solution.facts().bed_steps, IsEmpty());
    for (const double end : {0, 10}) EXPECT_NEAR(solution.state(end, 1).h, 1, 1e-15) << centre;
    expect_quick_matches_proven(benchmark, 5);
  }
}

TEST(BenchmarkSolution, PlacesJumpsAndSteps) {
  EXPECT_THAT(BenchmarkSolution(named("bump-shock")).jumps(0),
              ElementsAre(::testing::DoubleEq(11.665618384315364)));
  const BenchmarkSolution on_step(
      over(weir, "steady", {{"discharge", "-0.3"}, {"tail_depth", "0.6"}}));
  EXPECT_THAT(on_step.jumps(0), ElementsAre(4));
  EXPECT_THAT(on_step.facts().bed_steps, ElementsAre(4, 6));
  EXPECT_EQ(on_step.bed(4), 0.5);
  const BenchmarkSolution reflection(named("wall-reflection"));
  EXPECT_THAT(reflection.jumps(0), IsEmpty());
  EXPECT_EQ(reflection.state(5, 0), (State<double>{1, 1}));
  EXPECT_THROW((void)reflection.state(0, 1.01), InputError);
}

// Under grh the jet loses so much head off the weir that it cannot clear the hill. With its head
// kept it can, and the first jump may then be there or not.
TEST(BenchmarkSolution, ChokesOnASecondCrestThatTheJetCannotClear) {
  const Pieces bed{{"0", "0"}, {"1", "0.5"}, {"3", "0"}, {"6", "0", "0.4", "-0.2"}, {"8", "0"}};
  const Settings flow{{"discharge", "0.1"}, {"tail_depth", "0.3"}};
  EXPECT_EQ(regime(over(bed, "steady", flow)), "choked, with 2 jumps");
  expect_quick_matches_proven(over(bed, "steady", flow), 20);
  EXPECT_THAT(refusal(over(bed, "steady", flow, Closure::energy)), HasSubstr("not unique"));
}

TEST(BenchmarkSolution, GivesTheSameFromSeveralThreads) {
  const BenchmarkSolution shared(named("bump-shock"));
  const auto job = [&] {
    return std::pair(shared.mean_state(0, 25, 0).h,
                     rows_of(named("bump-shock"), 3, {.average = true})[1].h);
  };
  auto other = std::async(std::launch::async, job);
  EXPECT_EQ(job(), other.get());
}

TEST(BenchmarkProfile, ProvesZerosAtShorelinesAndKinks) {
  // The shores are at x = 9 and 11, the bump's feet at 8 and 12, and the level is the datum.
  Benchmark lake = named("lake-emerged", {{"level", "0"}, {"bed_level", "-0.15"}});
  lake.x_min = Decimal::parse("7.95");
  lake.x_max = Decimal::parse("12.05");
  const std::vector<ProfileRow> points = rows_of(lake, 41, {.derived = true});
  EXPECT_EQ(points[0].b, "-0.15");
  EXPECT_EQ(points[9].h, "0.0105");
  EXPECT_EQ(points[9].level, "0");
  EXPECT_EQ(points[10].h, "0");
  EXPECT_EQ(points[10].b, "0");
  EXPECT_EQ(points[10].froude, "");
  const std::vector<ProfileRow> means = rows_of(lake, 82, {.digits = 5, .average = true});
  EXPECT_EQ(means[20].h, "0.0025417");  // 0.05 (0.05 + 0.05²/3)
  EXPECT_EQ(means[21].h, "0");
  // Level with the crest, the water thins to a point.
  EXPECT_EQ(rows_of(with(lake, {{"level", "0.05"}}), 41)[20].h, "0");
}

TEST(BenchmarkProfile, TakesTheRightSideOfAStepAndAveragesOverIt) {
  const Benchmark lake = over({{"0", "0"}, {"5", "0.3"}}, "lake", {{"level", "1"}});
  EXPECT_EQ(rows_of(lake, 3)[1].h, "0.7");
  EXPECT_EQ(rows_of(lake, 3, {.average = true})[1].h, "0.85");
}

TEST(BenchmarkProfile, IsExactlyCriticalAlongABroadCrest) {
  Benchmark benchmark = over(weir, "steady", {{"discharge", "0.027"}});
  benchmark.gravity = Decimal::parse("1");
  const ProfileRow row = rows_of(benchmark, 5, {.digits = 60, .average = true, .derived = true})[2];
  EXPECT_EQ(row.h, "0.09");
  EXPECT_EQ(row.froude, "1");
}

TEST(BenchmarkProfile, ProvesAFlowOverEqualCrestsThatAreDrowned) {
  const Pieces weirs{{"0", "0"}, {"2", "0.3"}, {"4", "0"}, {"6", "0.3"}, {"8", "0"}};
  for (const Pieces& pieces : {weirs, two_hills("1", "-0.5")}) {
    const auto rows =
        rows_of(over(pieces, "steady", {{"discharge", "0.3"}, {"tail_depth", "2"}}), 10);
    EXPECT_EQ(rows[0].h, "2");
    EXPECT_EQ(rows[2].h, rows[7].h);
  }
}

TEST(BenchmarkProfile, SaysWhichTieItAssumed) {
  // With g = 1, a depth of 2 has the head 2.125, which is just enough for a crest of 0.625. The
  // crest is at x = sqrt(2), where intervals cannot prove that.
  Benchmark benchmark = over({{"0", "0", "0", "0.625", "0", "-0.15625"}, {"2", "0"}}, "steady",
                             {{"discharge", "1"}, {"tail_depth", "2"}});
  benchmark.gravity = Decimal::parse("1");
  ProvenProfile profile(benchmark, 10, {.average = true});
  profile.for_each_row([](const ProfileRow& row) { EXPECT_GT(std::stod(row.h), 1); });
  EXPECT_THAT(profile.unproven(), ::testing::Contains(HasSubstr("just critical on a crest")));
}

TEST(BenchmarkProfile, KeepsTheSameRowsWhenItFindsItsTiesFirst) {
  const auto text_of = [](bool ties_first) {
    ProvenProfile profile(named("thacker"), 9, {.derived = true});
    if (ties_first) profile.find_all_ties();
    std::vector<std::string> text;
    profile.for_each_row([&](const ProfileRow& row) {
      text.insert(text.end(),
                  {row.x, row.h, row.m, row.b, row.u, row.level, row.froude, row.critical_level});
    });
    return text;
  };
  EXPECT_EQ(text_of(true).size(), 9U * 8);
  EXPECT_EQ(text_of(true), text_of(false));
}

TEST(BenchmarkRefusals, NameTheFieldOfBadInput) {
  EXPECT_THAT(refusal(benchmark_of("pond", "0", "1", "1")),
              HasSubstr("'pond' is not one of lake, "));
  EXPECT_THAT(refusal(benchmark_of("lake", "0", "1", "1")),
              HasSubstr("level: the family lake needs"));
  EXPECT_THAT(refusal(benchmark_of("thacker", "4", "0", "1")), HasSubstr("domain: "));
  EXPECT_THAT(refusal(benchmark_of("thacker", "0", "4", "-1")), HasSubstr("time: "));
  EXPECT_THAT(refusal(named("thacker", {{"level", "1"}})), HasSubstr("it takes depth, radius"));
  EXPECT_THAT(refusal(named("thacker", {{"depth", "0"}})), HasSubstr("depth: must be positive"));
  EXPECT_THAT(refusal(named("bump-shock", {{"discharge", "0"}})), HasSubstr("the family lake"));
  EXPECT_THAT(refusal(named("macdonald-subcritical", {{"manning", "-1"}})), HasSubstr("manning: "));
  EXPECT_THAT(refusal(over(weir, "thacker", {})), HasSubstr("makes its own bed"));
  const auto lake = [](const Pieces& pieces) {
    return refusal(over(pieces, "lake", {{"level", "1"}}));
  };
  EXPECT_THAT(lake({{"1", "0"}}), HasSubstr("the first piece starts at 1"));
  EXPECT_THAT(lake({{"0", "0"}, {"0", "1"}}), HasSubstr("must increase"));
  EXPECT_THAT(lake({{"0"}}), HasSubstr("coefficients"));
  EXPECT_THAT(lake({{"0", "1"}}), HasSubstr("level: must lie above the bed"));
  EXPECT_THAT(refusal(over(weir, "lake", {{"level", "1"}, {"bump_height", "1"}})),
              HasSubstr("bump_height: cannot be given beside"));
  EXPECT_THROW(ProvenProfile(named("thacker"), 0, {}), InputError);
  EXPECT_THROW(ProvenProfile(named("thacker"), 1, {.solution = 1}), InputError);
  EXPECT_THROW(ProvenProfile(named("thacker"), 1, {.digits = 0}), InputError);
}

TEST(BenchmarkRefusals, ExplainParametersWithNoSolution) {
  EXPECT_THAT(refusal(benchmark_of("simple-wave", "-8", "12", "2.49")),
              HasSubstr("breaks at t = 2.48"));
  EXPECT_THAT(refusal(named("simple-wave", {{"centre", "-7"}})), HasSubstr("cannot feed the wave"));
  EXPECT_THAT(refusal(named("thacker", {{"amplitude", "1.01"}})), HasSubstr("reach a wall"));
  EXPECT_THAT(
      refusal(named("macdonald-subcritical", {{"discharge", "2.5"}, {"scale_discharge", "2"}})),
      // (6.25/g)^(1/3), and (4/g)^(1/3) times 1 + exp(-4)/2.
      HasSubstr(
          "meets the critical depth, which is 0.860473 at the inlet, where the depth is 0.748324"));
  EXPECT_THAT(refusal(named("inclined-plane", {{"inflow_depth", "0.03"}})),
              HasSubstr("below the critical depth"));
  EXPECT_THAT(refusal(named("inclined-plane", {{"bed_slope", "0.15"}})),
              HasSubstr("too little head"));
  EXPECT_THAT(refusal(named("inclined-plane", {{"tail_depth", "3"}})), HasSubstr("drowns it"));
}

TEST(BenchmarkRefusals, ExplainFlowsThatTheDataDoNotDetermine) {
  const auto steady = [](const Pieces& pieces, Settings settings) {
    return refusal(over(pieces, "steady", settings));
  };
  EXPECT_THAT(steady({{"0", "0"}}, {{"discharge", "1"}}), HasSubstr("no crest controls it"));
  EXPECT_THAT(steady({{"0", "1"}, {"5", "1", "-0.2"}}, {{"discharge", "1"}}),
              HasSubstr("no crest controls it"));
  EXPECT_THAT(steady({{"0", "2", "-0.2"}}, {{"discharge", "1"}, {"tail_depth", "1"}}),
              HasSubstr("give inflow_depth"));
  EXPECT_THAT(steady(two_hills("1", "-0.5"), {{"discharge", "0.3"}}),
              HasSubstr("two equal crests"));
  // The jump can stand behind the first crest, or the jet can clear the second.
  EXPECT_THAT(steady(two_hills("0.9", "-0.45"), {{"discharge", "0.3"}}), HasSubstr("not unique"));
  EXPECT_THAT(steady({{"0", "0", "0.05"}},
                     {{"discharge", "1"}, {"inflow_depth", "0.15"}, {"tail_depth", "0.8"}}),
              HasSubstr("not stable"));
  // With g = 3, the depths 1 and 2 are conjugate for m = 3.
  Benchmark level = over({{"0", "0"}}, "steady",
                         {{"discharge", "3"}, {"inflow_depth", "1"}, {"tail_depth", "2"}});
  level.gravity = Decimal::parse("3");
  EXPECT_THAT(refusal(level), HasSubstr("nothing holds it there"));
}

TEST(BenchmarkFamilies, ListParametersThatAReaderCanUse) {
  for (const BenchmarkFamily& family : benchmark_families()) {
    EXPECT_EQ(benchmark_family(family.name).summary, family.summary);
    EXPECT_FALSE(family.source.empty());
    for (const BenchmarkParameter& parameter : family.parameters) {
      EXPECT_FALSE(parameter.meaning.empty());
      if (parameter.default_value.empty()) continue;
      EXPECT_FALSE(parameter.required);
      EXPECT_NO_THROW(Decimal::parse(parameter.default_value));
    }
  }
}

}  // namespace
}  // namespace stepwell::oracle::testing

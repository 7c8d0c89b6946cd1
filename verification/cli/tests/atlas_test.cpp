#include "stepwell/verification/atlas/atlas.hpp"

#include "stepwell/verification/cli/tests/program.hpp"
#include "stepwell/verification/output/json.hpp"
#include "stepwell/verification/output/text.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;
using AtlasCommand = Program;

TEST_F(AtlasCommand, StepGodunovConvergesInEveryConfiguration) {
  const Outcome outcome = stepwell("atlas --scheme step-godunov --problems 40 --seed 3 --json");
  EXPECT_EQ(outcome.status, 0);
  const Json atlas = outcome.json();
  // A wave that all but stands on the step may stay unresolved, but nothing may be found wrong.
  EXPECT_EQ(atlas["counts"]["converges"].get<int>() + atlas["counts"]["inconclusive"].get<int>(),
            40);
  EXPECT_GE(atlas["counts"]["converges"], 39);  // 97%
  EXPECT_EQ(atlas["by_configuration"].size(), 8);
  for (const Json& counts : atlas["by_configuration"]) EXPECT_GE(counts["converges"], 4);
}

TEST_F(AtlasCommand, FindsWhereClxfBlowsUpAndTheSavedCaseRepeatsIt) {
  ASSERT_EQ(
      stepwell("atlas --scheme clxf --problems 48 --max-cells 3200 --save-cases found").status, 0);
  const Outcome again = stepwell(
      "converge found/standing-jump-unstable.toml --scheme clxf --cells 400,800,1600,3200 --expect "
      "unstable");
  EXPECT_EQ(again.status, 0) << again.err;
}

TEST_F(AtlasCommand, ShardsMergeToTheWholeAndAMissingOrForeignOneFails) {
  const std::string atlas = "atlas --scheme lxf --problems 9 --min-cells 100 --max-cells 800 ";
  ASSERT_EQ(stepwell(atlas + "--shard 1/2 --output 1.json").status, 0);
  ASSERT_EQ(stepwell(atlas + "--shard 2/2 --output 2.json").status, 0);
  EXPECT_EQ(stepwell("merge 2.json 1.json --json").out, stepwell(atlas + "--threads 1 --json").out);
  const Outcome partial = stepwell("merge 1.json");
  EXPECT_EQ(partial.status, 1);
  EXPECT_THAT(partial.out, HasSubstr("missing: shard 2"));
  ASSERT_EQ(stepwell(atlas + "--shard 2/2 --seed 2 --output other.json").status, 0);
  expect_refusal("merge 1.json other.json", {"another atlas"});
  expect_refusal("merge 1.json 2.json --junit out.xml", {"--junit"});
}

TEST_F(AtlasCommand, AnExternalSolverThatCrashesFailsTheAtlas) {
  const Outcome outcome = stepwell("atlas --command 'false {cells} {output}' --problems 2");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("gave no solution on 2 problems"));
}

TEST_F(AtlasCommand, ShardsOfAnotherCommandAreRefused) {
  const std::string atlas =
      "atlas --problems 2 --solver-name s --command 'false {initial} {output}";
  static_cast<void>(stepwell(atlas + "' --shard 1/2 --output 1.json"));
  static_cast<void>(stepwell(atlas + " more' --shard 2/2 --output 2.json"));
  expect_refusal("merge 1.json 2.json", {"another atlas"});
}

TEST_F(AtlasCommand, RefusesBadOptions) {
  expect_refusal("atlas --scheme lxf --problems 0", {"--problems"});
  expect_refusal("atlas --scheme lxf --max-cells 1000", {"max-cells"});
  expect_refusal("atlas --problems 3", {"--scheme"});
}

TEST(Atlas, ARecheckSeesAVerdictThatFinerMeshesReverse) {
  Solver turncoat = scheme_solver(scheme_named("step-godunov"));
  turncoat.run = [good = turncoat.run, bad = scheme_solver(scheme_named("cxs")).run](
                     const Case& posed, std::size_t cells) {
    return (cells <= 1600 ? good : bad)(posed, cells);
  };
  const Atlas atlas =
      run_atlas(turncoat, {.problems = 6, .min_cells = 200, .max_cells = 1600, .rechecks = 6});
  EXPECT_THAT(atlas_text(atlas), HasSubstr("FAIL finer meshes turn converges into"));
}

using PredictCommand = Program;

TEST_F(PredictCommand, GivesTheLimitOrSaysWhyNot) {
  const Outcome outcome =
      stepwell("predict --case dam-break --scheme lxf --cells 400,800,1600,3200 --json");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_NEAR(outcome.json()["limit"]["m"], 0.3830, 1e-4);  // known to four places
  EXPECT_LT(outcome.json()["limit"]["right"]["h"], outcome.json()["limit"]["left"]["h"]);
  EXPECT_LT(outcome.json()["spike"], 0);
  EXPECT_EQ(outcome.json()["agreement"], "unresolved");  // 1e-5 needs finer meshes

  const Outcome beyond = stepwell("predict --case transonic-1s-0r-2s --scheme lxf --json");
  EXPECT_EQ(beyond.status, 1);
  EXPECT_TRUE(beyond.json()["limit"].is_null());
}

TEST_F(PredictCommand, WarnsOfARivalLimitAndFailsWhenRunsReachIt) {
  const Outcome outcome = stepwell(
      "predict --left h=0.5,Fr=1.1 --right h=4.4,Fr=-0.2,b=-0.2 --domain -12,12 --scheme clxf "
      "--cells 800,1600,3200");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("warning: "));
  EXPECT_THAT(outcome.err, HasSubstr("do not reach"));
}

}  // namespace
}  // namespace stepwell::test

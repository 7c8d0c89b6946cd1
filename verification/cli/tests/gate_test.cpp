#include "stepwell/verification/cli/tests/program.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string study(const std::string& schemes, const std::string& verdict,
                  const std::string& more = "") {
  return "[[study]]\ncases = [\"1s-0-2s\"]\ncells = [200, 400, 800]\nschemes = [" + schemes +
         "]\nexpect = \"" + verdict + "\"\n" + more;
}

class Gate : public Program {
 protected:
  /// A passing suite with its baseline.
  void start() const {
    write("suite.toml", study(R"("lxf", "hr", "xs")", "wrong-limit"));
    ASSERT_EQ(stepwell("gate suite.toml --update").status, 0);
  }

  /// Changes the first digit of the first stored error.
  void spoil_baseline() const {
    std::string text = read("suite.baseline.toml");
    char& digit = text[text.find("h = ") + 4];
    digit = digit == '9' ? '8' : '9';
    write("suite.baseline.toml", text);
  }
};

TEST_F(Gate, TheBuiltInSuitePassesOutsideTheCheckout) {
  const Outcome outcome = stepwell("gate --case dam-break --json");
  EXPECT_EQ(outcome.status, 0) << outcome.out;
  EXPECT_EQ(outcome.json()["passed"], true);
  // Each scheme, four of them at second order too, and three with another gamma.
  EXPECT_EQ(outcome.json()["tasks"].size(),
            stepwell("schemes --json").json()["schemes"].size() + 7);
}

TEST_F(Gate, PropertiesNeedNoStudyAndRunOnceAmongShards) {
  write("suite.toml", "properties = true\n");
  const Outcome whole = stepwell("gate suite.toml --scheme hr --json");
  EXPECT_EQ(whole.status, 0) << whole.out;
  ASSERT_EQ(whole.json()["tasks"].size(), 1U);
  EXPECT_GT(whole.json()["tasks"][0]["checks"].size(), 40U);
  EXPECT_EQ(stepwell("gate suite.toml --scheme hr --shard 1/2 --json").json()["tasks"],
            whole.json()["tasks"]);
  EXPECT_EQ(stepwell("gate suite.toml --scheme hr --shard 2/2 --json").json()["tasks"].size(), 0U);
}

TEST_F(Gate, FailsWithoutABaselineOrWithNothingToRun) {
  write("suite.toml", study(R"("lxf")", "wrong-limit"));
  const Outcome bare = stepwell("gate suite.toml");
  EXPECT_EQ(bare.status, 1);
  EXPECT_THAT(bare.out, HasSubstr("expected a stored baseline"));

  write("suite.toml", study(R"("lxf")", "wrong-limit", "full = true\n"));
  const Outcome empty = stepwell("gate suite.toml --update");
  EXPECT_EQ(empty.status, 1);
  EXPECT_THAT(empty.out, HasSubstr("selects nothing"));
}

TEST_F(Gate, DriftFailsAndUpdateChangesOnlyThatLine) {
  start();
  EXPECT_EQ(stepwell("gate suite.toml").status, 0);
  const std::string good = read("suite.baseline.toml");
  spoil_baseline();
  const Outcome outcome = stepwell("gate suite.toml");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out,
              HasSubstr("FAIL hr on 1s-0-2s\n  baseline l1_h on 200 cells: expected 9."));
  EXPECT_THAT(
      outcome.out,
      HasSubstr("reproduce: stepwell converge --case 1s-0-2s --scheme hr --cells 200,400,800"));
  EXPECT_EQ(stepwell("gate suite.toml --update").status, 0);
  EXPECT_EQ(read("suite.baseline.toml"), good);
}

TEST_F(Gate, UpdateCannotBlessAVerdictAndTheFailureReproduces) {
  start();
  spoil_baseline();
  const std::string before = read("suite.baseline.toml");
  write("suite.toml", study(R"("hr")", "converges"));
  const Outcome outcome = stepwell("gate suite.toml --update --json");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(read("suite.baseline.toml"), before);
  const Json check = outcome.json()["tasks"][0]["checks"][0];
  EXPECT_EQ(check["measured"], "wrong-limit");
  EXPECT_THAT(check["detail"], HasSubstr("at the step"));
  const std::string command = check["reproduce"];
  EXPECT_EQ(stepwell(command.substr(command.find(' '))).status, 1);
}

TEST_F(Gate, CoverageOfThePublishedRowsIsChecked) {
  write("suite.toml", "covers_published = true\n" + study(R"("lxf")", "wrong-limit"));
  const Outcome outcome = stepwell("gate suite.toml --full --update");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("published rows: expected 166, measured 3"));
}

TEST_F(Gate, ShardsMergeToTheWholeAndAMissingOrForeignOneFails) {
  start();
  EXPECT_EQ(stepwell("gate suite.toml --shard 1/2 --output 1.json").status, 0);
  EXPECT_EQ(stepwell("gate suite.toml --shard 2/2 --output 2.json").status, 0);
  const Outcome merged = stepwell("merge 2.json 1.json");
  EXPECT_EQ(merged.status, 0);
  EXPECT_EQ(merged.out, stepwell("gate suite.toml --threads 1").out);

  const Outcome partial = stepwell("merge 1.json");
  EXPECT_EQ(partial.status, 1);
  EXPECT_THAT(partial.out, HasSubstr("missing: shard 2"));
  expect_refusal("merge 1.json 1.json", {"twice"});
  write("cut.json", read("2.json").substr(0, 300));
  expect_refusal("merge 1.json cut.json", {"cut.json"});
  spoil_baseline();
  static_cast<void>(stepwell("gate suite.toml --shard 2/2 --output 2.json"));
  expect_refusal("merge 1.json 2.json", {"another suite"});
  expect_refusal("gate suite.toml --shard 0/2", {"--shard"});
  expect_refusal("gate suite.toml --shard 1/2 --update", {"--update"});
}

TEST_F(Gate, ShardsMergeOnlyIfAllThatDecidesThemIsTheSame) {
  const std::string suite =
      "[[solver]]\nname = 's'\ncommand = ['cp', '{initial}', '{output}']\n#solver\n"
      "[[study]]\nsolvers = ['s']\ncases = ['still']\ncells = [20, 40, 80]\nexpect = 'converges'\n"
      "[[probe]]\nschemes = ['hr']\nonly = ['mirror']\ncells = 20\n"
      "cases = [{ name = 'dam', left = { h = 1 }, right = { h = 0.5 } }]\n";
  const auto run_shard = [&](const std::string& place, const std::string& text, char number) {
    std::filesystem::create_directory(folder / place);
    write(place + "/suite.toml", text);
    EXPECT_NE(stepwell("gate " + place + "/suite.toml --output " + place + ".json --shard " +
                       number + "/2")
                  .status,
              2);
  };
  run_shard("a", suite, '1');
  run_shard("b", suite, '2');
  EXPECT_NE(stepwell("merge a.json b.json").status, 2) << "another checkout of the same suite";
  for (const auto& [from, to] : {std::pair<std::string, std::string>{"'cp',", "'cp', '-f',"},
                                 {"#solver", "columns = 'x,h,u'"},
                                 {"#solver", "time_limit = 100"},
                                 {"#solver", "average = true"},
                                 {"cells = 20", "cells = 40"},
                                 {"h = 0.5", "h = 0.6"}}) {
    run_shard("b", std::string(suite).replace(suite.find(from), from.size(), to), '2');
    SCOPED_TRACE(to);
    expect_refusal("merge a.json b.json", {"another suite"});
  }
}

TEST_F(Gate, ACaseNameStaysTextInEveryOutput) {
  write("suite.toml", R"toml([[study]]
cases = [{ name = '<b>&"x"; $(y)|', left = { h = 1 }, right = { h = 0.1, b = 0.7 } }]
schemes = ["lxf"]
cells = [200, 400, 800]
expect = "wrong-limit"
)toml");
  EXPECT_EQ(stepwell("gate suite.toml --junit out.xml --markdown out.md").status, 1);
  EXPECT_THAT(read("out.xml"), HasSubstr("&lt;b&gt;&amp;&quot;x&quot;; $(y)|"));
  EXPECT_THAT(read("out.xml"), HasSubstr(R"(tests="2" failures="1")"));
  EXPECT_THAT(read("out.md"), HasSubstr(R"(&lt;b&gt;&amp;"x"; \$(y)\|)"));
  EXPECT_THAT(read("out.md"), Not(HasSubstr("<b>")));
  EXPECT_EQ(stepwell("gate suite.toml --update").status, 0);
  EXPECT_EQ(stepwell("gate suite.toml").status, 0);
}

TEST_F(Gate, ABadSuiteNamesItsLine) {
  write("suite.toml", study(R"("lfx")", "wrong-limit"));
  expect_refusal("gate suite.toml", {"suite.toml:4", "did you mean 'lxf'"});
  write("suite.toml", study(R"("lxf")", "wrong"));
  expect_refusal("gate suite.toml", {"suite.toml:5", "did you mean"});
  write("suite.toml", study(R"("lxf")", "wrong-limit", "clf = 0.4\n"));
  expect_refusal("gate suite.toml", {"suite.toml:6", "did you mean 'cfl'"});
  expect_refusal("gate --scheme clx", {"--scheme", "did you mean"});
}

TEST_F(Program, TwoStudiesOfOneCaseAndSchemeHaveTheirOwnJunitNames) {
  const std::string study =
      "[[study]]\ncases = ['dam-break']\nschemes = ['lxf']\ncells = [100, 200, 400]\nexpect = "
      "'wrong-limit'\n";
  write("suite.toml", study + study + "tolerance = 1e-3");
  ASSERT_EQ(stepwell("gate suite.toml --update --junit all.xml").status, 0);
  EXPECT_THAT(read("all.xml"), testing::AllOf(testing::HasSubstr("400 cells: verdict"),
                                              testing::HasSubstr("400 cells, study 2: verdict")));
  ASSERT_EQ(stepwell("gate suite.toml --shard 2/2 --junit part.xml").status, 0);
  EXPECT_THAT(read("part.xml"), testing::HasSubstr("400 cells, study 2: verdict"));
}

TEST_F(Program, RefusesASuiteOfTooManyStudies) {
  const std::string study =
      "[[study]]\ncases = ['flat', 'still']\nschemes = ['lxf']\ncells = [10]\nexpect = "
      "'converges'\n";
  for (const int count : {5'001, 100'000}) {
    std::string text;
    for (int k = 0; k < count; ++k) text += study;
    write("suite.toml", text);
    expect_refusal("gate suite.toml", {"more than 10000"});
  }
}

}  // namespace
}  // namespace stepwell::test

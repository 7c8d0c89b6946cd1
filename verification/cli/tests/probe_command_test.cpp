#include <fmt/core.h>

#include "stepwell/verification/cli/tests/program.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;

class ProbeCommand : public Program {
 protected:
  static std::string solver(const std::string& fault) {
    return shell_command(
        {"--command", STEPWELL_STAND_IN " 2 " + fault + " {initial} {output} {gravity} {time}"});
  }

  static std::string suite(const std::string& fault, const std::string& probe,
                           const std::string& gravity = "{gravity}") {
    return fmt::format(
        "[[solver]]\nname = 'mine'\ncommand = ['{}', '2', '{}', '{{initial}}', '{{output}}', '{}', "
        "'{{time}}']\n"
        "[[probe]]\nsolvers = ['mine']\n{}\n",
        STEPWELL_STAND_IN, fault, gravity, probe);
  }

  static Json check_named(const Json& card, const std::string& name) {
    for (const Json& check : card.at("checks")) {
      if (check.at("name") == name) return check;
    }
    return {};
  }
};

TEST_F(ProbeCommand, PassesASoundSolverAndSaysWhatWouldEnableMore) {
  const Outcome outcome = stepwell("probe --json --skip 'step-*,limit-dry' " + solver("none"));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.json().at("passed"), true);
  EXPECT_EQ(check_named(outcome.json(), "limit-friction").at("status"), "skipped");
  EXPECT_EQ(check_named(outcome.json(), "limit-friction").at("note"),
            "needs {left_end}, {right_end}, {manning}");
  EXPECT_EQ(check_named(outcome.json(), "step-up").at("status"), "skipped");
  EXPECT_EQ(check_named(outcome.json(), "order").at("status"), "noted");
}

TEST_F(ProbeCommand, GivesOneCardOnAnyThreadsAndEachFailureReplays) {
  const std::string probe =
      "probe --json --seed 5 --only 'm*,lake-*,limit-wet' " + solver("leftward-advection");
  const Outcome outcome = stepwell(probe + " --threads 1");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(stepwell(probe + " --threads 4").out, outcome.out);
  int failures = 0;
  for (const Json& check : Json(outcome.json().at("checks"))) {
    if (check.at("status") != "fail") continue;
    ++failures;
    const Outcome again = stepwell(check.at("reproduce").get<std::string>().substr(9) + " --json");
    EXPECT_EQ(again.status, 1) << again.err;
    EXPECT_EQ(again.json().at("checks").at(0).at("measured"), check.at("measured"));
  }
  EXPECT_EQ(failures, 3);
}

TEST_F(ProbeCommand, ACrashAHangOrGarbageFailsOneCheckAndTheRestGoOn) {
  for (const auto& [misdeed, words] : {std::pair{"echo last words; exit 3", "last words"},
                                       {"sleep 100", "time limit"},
                                       {"echo what >$2; exit", "cannot be used"}}) {
    write("solver", fmt::format("if [ $3 != 9.81 ]; then {}; fi; exec {} 2 none \"$@\"", misdeed,
                                STEPWELL_STAND_IN));
    const Json card = stepwell(
                          "probe --json --only mass,gravity,mirror --time-limit 3 --command 'sh "
                          "{here}/solver {initial} {output} {gravity} {time}'")
                          .json();
    EXPECT_EQ(check_named(card, "gravity").at("status"), "fail");
    EXPECT_THAT(check_named(card, "gravity").at("note").get<std::string>(), HasSubstr(words));
    EXPECT_EQ(check_named(card, "mirror").at("status"), "pass");
  }
  const Json none = stepwell("probe --json --command 'false {initial} {output} {time}'").json();
  EXPECT_EQ(none.at("passed"), false);
  EXPECT_EQ(none.at("runs"), 2);
}

TEST_F(ProbeCommand, AllowsForTheDigitsThatASolverPrints) {
  for (const char* format : {"%.5e", "%.6f", "%g"}) {
    write("solver", fmt::format("{0} 2 $5 $1 all $3 $4; awk -F, 'NR == 1 {{ print \"x h m\"; next "
                                "}} {{ printf \"{1} {1} {1}\\n\", $1, $2, $3 }}' all >$2",
                                STEPWELL_STAND_IN, format));
    const std::string probe =
        "probe --skip 'limit-*,step-*,entropy,order' --command 'sh {here}/solver {initial} "
        "{output} {gravity} {time} ";
    const Outcome outcome = stepwell(probe + "none'");
    EXPECT_EQ(outcome.status, 0) << format << outcome.out;
    EXPECT_EQ(stepwell(probe + "gravity' --only momentum").status, 1) << format;
  }
}

TEST_F(ProbeCommand, RefusesWhatWouldProveNothing) {
  expect_refusal("probe", {"--command"});
  expect_refusal("probe --command 'solve {cells} {output}'", {"{initial} and {time}"});
  expect_refusal("probe --scheme lxf --skip miror", {"did you mean 'mirror'"});
  expect_refusal("probe --scheme lxf --skip '*'", {"no check"});
  expect_refusal("probe --scheme lxf --case dam-break", {"only"});
  expect_refusal("probe --scheme lxf --case dam-break --only lake-smooth", {"cannot be made"});
}

TEST_F(ProbeCommand, WritesItsCardInEachFormat) {
  ASSERT_EQ(stepwell("probe --only 'mass*,lake-smooth' --junit j --markdown m --report r.html "
                     "--solver-name '<b>' " +
                     solver("leak"))
                .status,
            1);
  for (const char* words : {R"(classname="&lt;b&gt;" name="probe: mass")", "<failure",
                            "<skipped message=\"skipped: needs"})
    EXPECT_THAT(read("j"), HasSubstr(words));
  EXPECT_THAT(read("m"), HasSubstr("| lake-smooth | pass |"));
  EXPECT_THAT(read("r.html"), testing::AllOf(HasSubstr("<svg"), HasSubstr("replay: stepwell probe"),
                                             testing::Not(HasSubstr("<b>"))));
}

TEST_F(ProbeCommand, ASuiteAcceptsANamedFailureAndKeepsAShrunkOne) {
  write("suite.toml", suite("bed-above-zero", "only = ['datum', 'mass']"));
  EXPECT_EQ(stepwell("gate suite.toml --update").status, 1);
  write("suite.toml", suite("bed-above-zero",
                            "only = ['datum', 'mass']\naccept = { datum = 'our beds are above sea "
                            "level', mass = 'likewise' }"));
  const Outcome accepted = stepwell("gate suite.toml");
  EXPECT_EQ(accepted.status, 0);
  EXPECT_THAT(accepted.out, HasSubstr("accepted: our beds"));
  write("suite.toml", suite("none", "accept = { datun = 'x' }"));
  expect_refusal("gate suite.toml", {"did you mean 'datum'"});

  ASSERT_EQ(
      stepwell("probe --only datum --save-cases . --solver-name mine " + solver("bed-above-zero"))
          .status,
      1);
  std::string kept = read("datum.toml").substr(read("datum.toml").find("# only"));
  std::erase(kept, '#');
  for (const auto& [fault, status] : {std::pair{"bed-above-zero", 1}, {"none", 0}}) {
    write("suite.toml", suite(fault, kept));
    EXPECT_EQ(stepwell("gate suite.toml").status, status) << fault;
  }
}

TEST_F(ProbeCommand, AnAcceptedFailureMayHaveABound) {
  for (const auto& [bound, status] : {std::pair{"0.1", 0}, {"1e-6", 1}}) {
    write("suite.toml",
          suite("leak",
                fmt::format("only = ['mass']\naccept.mass = {{ reason = 'it seeps', bound = {} }}",
                            bound)));
    EXPECT_EQ(stepwell("gate suite.toml").status, status) << bound;
  }
}

TEST_F(ProbeCommand, ASuiteDeclaresWhatItsSolverDoesOnPurpose) {
  std::string text = suite("millimetre-cut-off", "only = ['mass', 'limit-dry']");
  write("suite.toml", text);
  EXPECT_THAT(stepwell("gate suite.toml").out, HasSubstr("declare --dry-depth 0.001"));
  write("suite.toml", text.insert(text.find("[[probe]]"), "dry_depth = 1e-3\nmax_cells = 1600\n"));
  EXPECT_EQ(stepwell("gate suite.toml").status, 0);
  write("suite.toml", text.insert(text.find("[[probe]]"), "equations = 'local'\n"));
  expect_refusal("gate suite.toml", {"local-inertial"});
}

TEST_F(ProbeCommand, ACheckThatTheBaselineDoesNotKnowFailsOnlyFromAnUpdate) {
  write("suite.toml", suite("advection", "only = ['mass']"));
  ASSERT_EQ(stepwell("gate suite.toml --update").status, 0);
  write("suite.toml", suite("advection", "only = ['mass', 'terms']"));
  const Outcome outcome = stepwell("gate suite.toml");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("new to the baseline"));
  EXPECT_EQ(stepwell("gate suite.toml --update").status, 1);
}

TEST_F(ProbeCommand, ShowsEachCheckAsItEndsAndOnAnInterruptTheCardSoFar) {
  // The first check that has another g stops the probe.
  write("solver",
        fmt::format(
            "if [ $3 != 9.81 ]; then kill -TERM $(cat {}); sleep 20; fi; exec {} 2 none \"$@\"",
            (folder / "pid").string(), STEPWELL_STAND_IN));
  write("probe", "echo $$ >pid; exec " STEPWELL_PROGRAM
                 " probe --json --threads 1 --only mass,gravity,mirror --report r.html "
                 "--command 'sh {here}/solver {initial} {output} {gravity} {time}' >out 2>err");
  const int status =
      std::system((shell_command({"cd", folder.string()}) + " && exec sh probe").c_str());
  EXPECT_TRUE(WIFSIGNALED(status));
  const Outcome outcome{status, read("out"), read("err")};
  EXPECT_THAT(outcome.err, HasSubstr("[1/3] mass pass\n"));
  EXPECT_EQ(outcome.json().at("passed"), false);
  EXPECT_EQ(outcome.json().at("scheme"), "solver");
  EXPECT_EQ(check_named(outcome.json(), "mass").at("status"), "pass");
  EXPECT_EQ(check_named(outcome.json(), "gravity").at("status"), "skipped");
  EXPECT_THAT(read("r.html"), HasSubstr("INTERRUPTED"));
}

TEST_F(ProbeCommand, ATwoDimensionalFailureIsDiagnosedDrawnAndReplayed) {
  const std::string command = " --columns x,y,h,mx,my --command '" STEPWELL_PLANE_STAND_IN
                              " 5 {initial} {output} {cells_x} {cells_y} {gravity} {time} open'";
  const Json card =
      stepwell("probe --json --report r.html --only terms,lake-smooth,swap-axes" + command).json();
  EXPECT_NEAR(card.at("terms").at("bed").at("factor").get<double>(), 1, 0.002);
  EXPECT_NEAR(card.at("terms").at("bed_y").at("factor").get<double>(), 0, 0.002);
  EXPECT_EQ(card.at("causes").at(0).at("part"), "direction");
  EXPECT_THAT(read("r.html"), testing::AllOf(HasSubstr("x and y differ"), HasSubstr("<svg")));
  for (const char* name : {"terms", "swap-axes"}) {
    const Json check = check_named(card, name);
    const Json again =
        stepwell(check.at("reproduce").get<std::string>().substr(9) + " --json").json();
    EXPECT_EQ(again.at("checks").at(0).at("measured"), check.at("measured")) << name;
  }
}

TEST_F(ProbeCommand, AStatusThatGetsWorseFailsTheGateAndItsShards) {
  const std::string probe =
      "only = ['gravity', 'mass']\n[[probe]]\nschemes = ['hr']\nonly = ['mirror']";
  write("suite.toml", suite("none", probe));
  ASSERT_EQ(stepwell("gate suite.toml --update").status, 0);
  write("suite.toml", suite("none", probe, "9.81"));
  EXPECT_THAT(stepwell("gate suite.toml").out,
              HasSubstr("gravity: expected pass, measured skipped"));
  EXPECT_EQ(stepwell("gate suite.toml --shard 1/2 --output 1.json").status, 1);
  EXPECT_EQ(stepwell("gate suite.toml --shard 2/2 --output 2.json").status, 0);
  EXPECT_EQ(stepwell("merge 1.json 2.json --report r.html").out, stepwell("gate suite.toml").out);
  EXPECT_THAT(read("r.html"), HasSubstr("probe of hr"));
  ASSERT_EQ(stepwell("gate suite.toml --update").status, 0);
  EXPECT_EQ(stepwell("gate suite.toml").status, 0);
}

}  // namespace
}  // namespace stepwell::test

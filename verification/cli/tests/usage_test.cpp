#include "stepwell/verification/cli/tests/program.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;
using Usage = Program;

TEST_F(Usage, BadInputNamesTheFieldAndTheNearestName) {
  const std::string run = "run --scheme lxf --cells 10 ";
  const std::string dam = run + "--case dam-break ";
  expect_refusal(run + "--left h=-1 --right h=1", {"left", "h"});
  expect_refusal(run + "--left h=nan --right h=1", {"--left h", "nan"});
  expect_refusal(run + "--left u=1 --right h=1", {"--left", "depth"});
  expect_refusal(run + "--left h=1,u=1,Fr=2 --right h=1", {"--left", "once"});
  expect_refusal(run + "--left h=1,fr=2 --right h=1", {"--left", "did you mean 'Fr'"});
  expect_refusal(run + "--left h=1", {"--right"});
  expect_refusal(run + "--case dambreak", {"--case", "did you mean 'dam-break'"});
  expect_refusal(run + "missing.toml", {"missing.toml", "No such file"});
  expect_refusal(dam + "--gravity 0", {"gravity"});
  expect_refusal(dam + "--domain 5,-5", {"domain"});
  expect_refusal(dam + "--step-at 7", {"step-at"});
  expect_refusal(dam + "--time -1", {"time"});
  expect_refusal(dam + "--time 1e30", {"time steps"});
  expect_refusal(dam + "--gamma 2", {"--gamma"});
  expect_refusal(dam + "--closure enrgy", {"--closure", "did you mean 'energy'"});
  expect_refusal(dam + "--cfl 0", {"cfl"});
  expect_refusal(dam + "--gravty 1", {"did you mean '--gravity'"});
  expect_refusal(dam + "--output no/such/folder.csv", {"no/such/folder.csv"});
  expect_refusal("run --case dam-break --cells 10 --scheme clfx",
                 {"--scheme", "did you mean 'clxf'"});
  expect_refusal("run --case dam-break --cells 10 --scheme hr --scheme-gamma 0",
                 {"--scheme-gamma"});
  for (const char* cells : {"0", "-5", "1.5", "99999999999999", "90000000"}) {
    expect_refusal(std::string("run --case dam-break --scheme lxf --cells ") + cells, {"cells"});
  }
  expect_refusal("converge --case dam-break --scheme lxf --cells 10,10,20", {"--cells", "twice"});
  expect_refusal("converg", {"did you mean 'converge'"});
}

TEST_F(Usage, ACaseFileIsReadStrictlyAndFlagsOverrideIt) {
  write("mine.toml", "left = { h = 2, u = 0.5 }\nright = { h = 1, b = 0.1 }\ntime = 0.25\n");
  const Json problem =
      stepwell("run mine.toml --left h=3 --scheme lxf --cells 10 --json").json()["problem"];
  EXPECT_EQ(problem["left"], Json({{"h", "3"}, {"u", "0.5"}, {"b", "0"}}));
  EXPECT_EQ(problem["time"], "0.25");

  write("typo.toml", "left = { h = 2 }\nright = { h = 1 }\ngravty = 1\n");
  expect_refusal("run typo.toml --scheme lxf --cells 10",
                 {"typo.toml:3", "did you mean 'gravity'"});
  write("later.toml", "format_version = 2\n");
  expect_refusal("run later.toml --scheme lxf --cells 10", {"format_version", "upgrade"});
}

TEST_F(Usage, AnUnstableRunExitsOneAndKeepsTheOldOutput) {
  write("out.csv", "old");
  const Outcome outcome =
      stepwell("run --case dam-break --scheme lxf --cells 50 --cfl 3 --output out.csv");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("negative depth in cell"));
  EXPECT_EQ(read("out.csv"), "old");
}

TEST_F(Usage, RunWritesCommentsThenTheHeaderThenARowACell) {
  const Outcome outcome =
      stepwell("run --case dam-break --scheme clxf --cells 100 --domain -50,50");
  EXPECT_THAT(outcome.out, testing::StartsWith("# stepwell"));
  EXPECT_THAT(outcome.out, HasSubstr("\nx,h,m,b\n-49.5,1,0,0\n"));
  EXPECT_THAT(outcome.out, testing::EndsWith("\n49.5,0.1,0,0.7\n"));
}

TEST_F(Usage, ConvergeFailsOnlyOnAnUnexpectedVerdict) {
  const std::string command = "converge --case dam-break --scheme lxf --cells 200,400,800 ";
  const Outcome outcome = stepwell(command + "--json");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.json()["verdict"], "wrong-limit");
  EXPECT_EQ(outcome.json()["rows"][2]["cells"], 800);
  EXPECT_EQ(stepwell(command + "--expect wrong-limit").status, 0);
  EXPECT_EQ(stepwell(command + "--expect converges").status, 1);
  EXPECT_EQ(stepwell(command + "--cfl 3 --json").json()["verdict"], "unstable");
}

TEST_F(Usage, HelpSaysThatAnUnstableVerdictExitsZero) {
  const Outcome outcome =
      stepwell("converge --case blocked --scheme wblxf --cells 100,200,400 --json");
  EXPECT_EQ(outcome.json().at("verdict"), "unstable");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(stepwell("--help").out, testing::HasSubstr("exit 0 on any verdict, even `unstable`"));
}

TEST_F(Usage, ANameStartsNoFormulaInAnyCsv) {
  write("odd.toml",
        "name = '=a,=SUM(1+2), +b;@c,\"-d\",e-f'\nleft = { h = 1 }\nright = { h = 0.5 }\n");
  for (const std::string command :
       {"reference", "reference --format swashes", "run --scheme lxf"}) {
    EXPECT_THAT(stepwell(command + " odd.toml --cells 2").out,
                testing::HasSubstr("# case: '=a,'=SUM(1+2), '+b;'@c,'\"-d\",e-f\n"));
  }
}

TEST_F(Usage, HelpLeadsWithTheProbeAndGroupsTheCommandsByJob) {
  const std::string help = stepwell("--help").out;
  std::size_t at = 0;
  for (const char* next : {"stepwell probe --command", "Usage:", "Test your solver:\n  probe ",
                           "Keep it right in CI:\n  init ", "Get reference data:\n  reference ",
                           "Study schemes and theorems:\n  audit ", "Exit status"}) {
    at = help.find(next, at);
    ASSERT_NE(at, std::string::npos) << next << " is missing or out of order in\n" << help;
  }
}

TEST_F(Usage, HelpHasExamplesAndListsNameWhatThereIs) {
  EXPECT_THAT(stepwell("converge --help").out, HasSubstr("Examples:\n  stepwell converge"));
  EXPECT_THAT(stepwell("--version").out, testing::StartsWith("stepwell 0."));
  EXPECT_THAT(stepwell("cases").out, HasSubstr("transonic-1r-2r-0r"));
  EXPECT_EQ(stepwell("schemes --json").json()["schemes"][0]["name"], "lxf");
}

TEST_F(Usage, ACapOnTheInstructionSetChangesNoBitAndAWrongOneIsRefused) {
  const std::string run = "run --case thacker --scheme step-godunov --order 2 --cells 50";
  const std::string expected = stepwell(run).out;
  for (const char* cap : {"avx512", "avx2", "sse4", "scalar", ""}) {
    setenv("STEPWELL_SIMD", cap, 1);
    EXPECT_EQ(stepwell(run).out, expected) << cap;
  }
  setenv("STEPWELL_SIMD", "avx", 1);
  expect_refusal(run, {"STEPWELL_SIMD", "avx2"});
  expect_refusal("gate --case dam-break --scheme lxf", {"STEPWELL_SIMD"});
  expect_refusal("probe --scheme lxf", {"STEPWELL_SIMD"});
  unsetenv("STEPWELL_SIMD");
}

}  // namespace
}  // namespace stepwell::test

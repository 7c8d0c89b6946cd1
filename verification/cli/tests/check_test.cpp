#include <fmt/core.h>

#include "stepwell/verification/cli/tests/program.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;

class CheckCommand : public Program {
 protected:
  /// Writes one file for each of four meshes, and returns their names.
  [[nodiscard]] std::string run_meshes(const std::string& arguments) const {
    std::string names;
    for (const int cells : {400, 800, 1600, 3200}) {
      EXPECT_EQ(stepwell(fmt::format("run {0} --cells {1} --output n{1}", arguments, cells)).status,
                0);
      names += fmt::format(" n{}", cells);
    }
    return names;
  }
};

TEST_F(CheckCommand, ReadsRunsBackWithTheSameErrorsAndVerdict) {
  for (const std::string format : {"", " --json"}) {
    // On this case's domain the step falls inside a cell.
    const std::string study = "--case 1s-2s-0 --scheme lxf";
    const Json direct = stepwell("converge --json --cells 400,800,1600,3200 " + study).json();
    const Json reread = stepwell("check --json --case 1s-2s-0" + run_meshes(study + format)).json();
    EXPECT_EQ(reread.at("rows"), direct.at("rows"));
    EXPECT_EQ(reread.at("verdict"), direct.at("verdict"));
  }
}

TEST_F(CheckCommand, ReadsEachReferenceFormatBackWithNoError) {
  for (const char* format : {"csv", "swashes", "json"}) {
    for (const char* options : {"", "--average", "--average --digits 40"}) {
      ASSERT_EQ(
          stepwell(fmt::format("reference --case 1r-2r-0 --cells 301 --output f --format {} {}",
                               format, options))
              .status,
          0);
      const Json row = stepwell("check f --case 1r-2r-0 --json").json().at("rows").at(0);
      // Values below 100 round by 1e-14, over a length of 6. Points read as averages give 1e-2.
      EXPECT_LT(row.at("l1_h"), 1e-12) << format << options;
      EXPECT_LT(row.at("l1_m"), 1e-12) << format << options;
    }
  }
  EXPECT_GT(stepwell("check f --case 1r-2r-0 --json --points").json().at("rows").at(0).at("l1_h"),
            1e-4);
}

TEST_F(CheckCommand, NamesTheRelationAndObeysExpect) {
  const std::string check = "check --case 1s-0-2r" + run_meshes("--case 1s-0-2r --scheme cxs");
  const Json result = stepwell(check + " --json").json();
  EXPECT_EQ(result.at("verdict"), "wrong-limit");
  const Json& fit = result.at("best_fit");
  EXPECT_EQ(fit.at("closure"), "grh");
  EXPECT_NEAR(fit.at("gamma"), 0, fit.at("gamma_uncertainty"));
  EXPECT_EQ(stepwell(check).status, 0);
  EXPECT_EQ(stepwell(check + " --expect converges").status, 1);
  EXPECT_EQ(stepwell(check + " --expect converges --gamma 0").status, 0);
}

TEST_F(CheckCommand, GivesErrorsAndTheSpikeButNoVerdictForOneFile) {
  ASSERT_EQ(stepwell("run --case dam-break --scheme lxf --cells 1600 --output a.csv").status, 0);
  const Json result = stepwell("check a.csv --case dam-break --json").json();
  EXPECT_EQ(result.at("verdict"), "inconclusive");
  EXPECT_TRUE(result.at("best_fit").is_null());
  // The spike theorem gives -0.314; at this resolution a first-order error is under 1%.
  EXPECT_NEAR(result.at("evidence").at("spike").at("value"), -0.314, 0.003);
  expect_refusal("check a.csv a.csv --case dam-break", {"both have 1600 cells"});
  expect_refusal("check a.csv --case dam-break --time 2", {"time contradicts"});
  expect_refusal("check a.csv --case dam-break --domain -5,6", {"domain"});
  expect_refusal("check absent.csv --case dam-break", {"absent.csv: cannot read"});
  expect_refusal("check --case dam-break", {"FILE"});
}

TEST_F(CheckCommand, DoesNotBlameTheSchemeForAnotherProblemsFiles) {
  const std::string files = run_meshes("--case dam-break --scheme clxf --time 0.9");
  for (const std::string& name : split(files.substr(1), ' ')) {
    write(name, read(name).substr(read(name).find("x,h,m")));
  }
  for (const auto& [flags, words] : {std::pair{"", "until about t = 0.9,"},
                                     {"--time 0.9 --left h=1.2", "left end contradicts"}}) {
    const Json result =
        stepwell(fmt::format("check --json --case dam-break {}{}", flags, files)).json();
    EXPECT_EQ(result.at("verdict"), "inconclusive");
    EXPECT_THAT(result.at("reason").get<std::string>(), HasSubstr(words));
  }
}

TEST_F(CheckCommand, JudgesAsConvergeDoesAndWarnsOfTheTimeFromOneFile) {
  const std::string files = run_meshes("--case dam-break --scheme clxf --time 0.9");
  for (const std::string& name : split(files.substr(1), ' ')) {
    write(name, read(name).substr(read(name).find("x,h,m")));
  }
  const Json checked = stepwell("check --json --case dam-break" + files).json();
  const Json run = stepwell(
                       "converge --json --case dam-break --cells 400,800,1600,3200 --command "
                       "'cp {here}/n{cells} {output}'")
                       .json();
  for (const char* key : {"verdict", "reason", "evidence"}) EXPECT_EQ(run.at(key), checked.at(key));
  EXPECT_THAT(stepwell("check --case dam-break n1600").out, HasSubstr("until about t = 0.9,"));
}

TEST_F(CheckCommand, SaysWhereTheLimitIsOffAndWhatCouldHide) {
  const std::string converge = "converge --case dam-break --cells 200,400,800,1600 --scheme ";
  const Json region =
      stepwell(converge + "lxf --json --report r.html").json().at("evidence").at("regions").at(0);
  EXPECT_LT(region.at("x_from"), region.at("x_to"));
  EXPECT_THAT(region.at("quantity"), testing::AnyOf("h", "m"));
  EXPECT_GT(std::abs(region.at("offset").get<double>()), region.at("uncertainty"));
  EXPECT_THAT(read("r.html"), HasSubstr("Where m is off"));
  const Json sound = stepwell(converge + "clxf --json").json().at("evidence");
  EXPECT_TRUE(sound.at("regions").empty());
  EXPECT_GT(sound.at("resolution"), 1e-4);  // never finer than the tolerance
  EXPECT_THAT(stepwell(converge + "clxf").out, HasSubstr("could still hide an offset of"));
}

TEST_F(CheckCommand, HintsAtAWrongFlagOrColumn) {
  const std::string check = "check --case dam-break" + run_meshes("--case dam-break --scheme clxf");
  for (const char* slip : {" --columns x,h,u", " --gravity 10"}) {
    EXPECT_THAT(stepwell(check + slip).out, HasSubstr("note: the profiles do not conserve"))
        << slip;
  }
  EXPECT_THAT(stepwell(check + " --closure energy").out, testing::Not(HasSubstr("note:")));
}

TEST_F(CheckCommand, CallsANanUnstable) {
  write("a.csv", "x,h,m\n-2.5,1,0\n2.5,NaN,0\n");
  const Outcome outcome = stepwell("check a.csv --case dam-break --expect unstable");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("a.csv:3: a value that is not finite in row 2"));
}

TEST_F(CheckCommand, FindsAClawpackFrameByItsTime) {
  for (const int frame : {0, 1}) {
    write(fmt::format("fort.t000{}", frame), fmt::format("{}.00 time\n2 meqn\n", frame));
    write(fmt::format("fort.q000{}", frame),
          fmt::format("1 grid_number\n1 AMR_level\n2 mx\n-5 xlow\n5 dx\n\n{} 0\n1 0\n", 3 - frame));
  }
  write("lake.toml", "left = { h = 2 }\nright = { h = 1, b = 1 }\n");
  EXPECT_EQ(stepwell("check . lake.toml --json").json().at("rows").at(0).at("l1_h"), 0);
  expect_refusal("check fort.q0000 lake.toml", {"the file is at t = 0"});
  expect_refusal("check . lake.toml --time 2", {"0 of its Clawpack frames"});
}

TEST_F(CheckCommand, FindsTheFilesBesideAClawpackFrame) {
  const std::string header = "1 grid_number\n1 AMR_level\n3 mx\n0.0000000 xlow\n0.3333333 dx\n\n";
  write("fort.q0001", header + "2 0\n1 0\n1 0\n");
  write("lake.toml", "left = { h = 2 }\nright = { h = 1, b = 1 }\n");
  expect_refusal("check fort.q0001 lake.toml", {"mapped grid"});
  write("fort.a0000", header + "0 15.000\n1 3.000\n1 12.000\n");
  EXPECT_THAT(stepwell("check fort.q0001 lake.toml").out, HasSubstr("the capacity in fort.a"));
  write("celledges.data", "4\n-5.000 0\n0.000 0\n1.000 1\n5.000 1\n");
  EXPECT_THAT(stepwell("check fort.q0001 lake.toml").out, HasSubstr("edges from celledges.data"));
  write("fort.b0001", "values");
  expect_refusal("check fort.b0001 lake.toml", {"Clawpack's binary output"});
}

TEST_F(CheckCommand, TakesTheDirectionOfAChannel) {
  write(
      "a.csv",
      "x,y,h,hu,hv\n-2.5,-2.5,1.00,0,0\n2.5,-2.5,2.00,0,0\n-2.5,2.5,2.00,0,0\n2.5,2.5,1.00,0,0\n");
  expect_refusal("check a.csv --case dam-break", {"--along"});
  expect_refusal("check a.csv --case dam-break --along z", {"--along"});
  const Json result = stepwell("check a.csv --case dam-break --along y --json").json();
  EXPECT_THAT(result.at("reason").get<std::string>(),
              HasSubstr("is 0.5, beyond rounding: a fault"));
  const Json& across = result.at("files").at(0).at("across");
  EXPECT_EQ(across.at("variation").at("h"), 1);
  EXPECT_EQ(across.at("is_defect"), true);
}

TEST_F(CheckCommand, ConvictsAChannelThatIsRightOnlyOnAverage) {
  for (const bool shrinks : {false, true}) {
    std::string files;
    for (const int cells : {200, 400, 800, 1600}) {
      const Json run =
          stepwell(fmt::format("run --case stoker --scheme hllc --json --cells {}", cells)).json();
      std::string text = "x,y,h,hu,hv\n";
      for (int j = 0; j < cells; ++j) {
        for (const int side : {-1, 1}) {
          const double share = 1 + side * (shrinks ? 100.0 / cells : 0.5);
          text += fmt::format("{},{},{},{},0\n", run["x"][j].get<double>(), side,
                              share * run["h"][j].get<double>(), run["m"][j].get<double>());
        }
      }
      write(std::to_string(cells), text);
      files += fmt::format(" {}", cells);
    }
    const Json result = stepwell("check --json --case stoker" + files).json();
    EXPECT_EQ(result.at("verdict"), shrinks ? "converges" : "wrong-limit");
    EXPECT_EQ(result.at("files").at(0).at("across").at("is_defect"), !shrinks);
    EXPECT_TRUE(result.at("notes").empty());
  }
}

TEST_F(CheckCommand, TakesACaseFileAsWindowsSavesIt) {
  std::string wide = "\xFF\xFE";
  for (const char letter : std::string("left.h = 2\r\nright.h = 2\r\nclosure = 'Energy'\r\n")) {
    wide += {letter, '\0'};
  }
  write("lake.toml", wide);
  write("a.csv", "x,h,m\n-2.5,2,0\n2.5,2,0\n");
  EXPECT_EQ(stepwell("check a.csv lake.toml --json").json().at("problem").at("closure"), "energy");
}

TEST_F(CheckCommand, RefusesHugeAndEndlessFilesUnread) {
  write("huge.csv", "");
  std::filesystem::resize_file(folder / "huge.csv", std::uintmax_t{5} << 30);
  expect_refusal("check huge.csv --case dam-break", {"larger than 4096 MiB"});
  expect_refusal("check /dev/zero --case dam-break", {"not text"});
}

}  // namespace
}  // namespace stepwell::test

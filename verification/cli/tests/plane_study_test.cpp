// Two dimensions, through each command.

#include <fmt/core.h>

#include "stepwell/verification/cli/tests/program.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;

class PlaneStudy : public Program {
 protected:
  static std::string words(int fault) {
    return fmt::format(STEPWELL_PLANE_STAND_IN " {} {}", fault,
                       "{initial} {output} {cells_x} {cells_y} {gravity} {time} {left_end}");
  }
  static std::string command(int fault) { return shell_command({"--command", words(fault)}); }
};

TEST_F(PlaneStudy, RunsReadBackAsTheStudyOfTheirScheme) {
  std::string files;
  for (const char* mesh : {"20x16", "40x32", "80x64"}) {
    ASSERT_EQ(
        stepwell(fmt::format("run --case vortex --scheme hllc --cells {0} --output {0}.csv", mesh))
            .status,
        0);
    files += fmt::format(" {}.csv", mesh);
  }
  EXPECT_THAT(read("20x16.csv"), HasSubstr("\nx,y,h,mx,my,b\n"));
  const Json rows =
      stepwell("converge --json --case vortex --scheme hllc --cells 20x16,40x32,80x64")
          .json()
          .at("rows");
  const Json read_back = stepwell("check --json --case vortex" + files).json().at("rows");
  EXPECT_EQ(rows.at(2).at("cells"), 80 * 64);
  // The reader finds each area from the printed centres.
  EXPECT_NEAR(read_back.at(2).at("l1_m"), rows.at(2).at("l1_m"), 1e-11);
  EXPECT_NEAR(rows.at(2).at("order_l1_h"),
              std::log2(rows.at(1).at("l1_h").get<double>() / rows.at(2).at("l1_h").get<double>()),
              1e-12);
}

TEST_F(PlaneStudy, AnOutsideSolverIsJudgedInThePlaneAndInAChannel) {
  const Json faulty =
      stepwell("converge --json --case vortex --cells 40x30,80x60,160x120 " + command(2)).json();
  EXPECT_EQ(faulty.at("verdict"), "wrong-limit");
  EXPECT_TRUE(faulty.at("evidence").at("regions").at(0).contains("y_from"));
  EXPECT_EQ(
      stepwell("converge --case stoker --cells 200,400,800,1600 --expect converges " + command(0))
          .status,
      0);
}

TEST_F(PlaneStudy, ACommandIsToldTheRectangleAndItsSidesOrIsRefused) {
  ASSERT_EQ(
      stepwell("converge --case thacker-planar --cells 8x6 --command 'sh -c \"echo $2 $3 $4 $5 $6 "
               "$7 >{here}/told; cp $0 $1\" "
               "{initial} {output} {cells_x} {cells_y} {y_min} {y_max} {south_end} {north_end}'")
          .status,
      0);
  EXPECT_EQ(read("told"), "8 6 0 4 wall wall\n");
  expect_refusal("converge --case vortex --cells 8,16 --command 'solve {initial} {output}'",
                 {"{cells_y}"});
  expect_refusal(
      "converge --case wall-reflection --domain 0,10,0,1 --cells 8,16 --command 'solve {initial} "
      "{output} {cells_y} {right_end}'",
      {"{south_end}"});
}

TEST_F(PlaneStudy, BadMeshesAreRefused) {
  const std::string study = "converge --scheme lxf --case vortex --cells ";
  expect_refusal(study + "20x20,40x20", {"both x and y"});
  expect_refusal(study + "20000", {"limit"});
  expect_refusal(study + "20x", {"--cells"});
  expect_refusal("run --scheme lxf --case dam-break --cells 20x20", {"two dimensions"});
}

TEST_F(PlaneStudy, ASuiteKeepsABaselineAndItsShardsMerge) {
  const auto suite = [&](const char* meshes) {
    write("suite.toml",
          fmt::format("[[study]]\ncases = ['vortex', {{ name = 'turned', left.h = 1, right.h = "
                      "0.5, angle = 30, time = 0.5 }}]\n"
                      "schemes = ['hllc']\norder = 2\ncells = [{}]\nexpect = 'converges'\n",
                      meshes));
  };
  suite("'40x30', '80x60', 160");
  ASSERT_EQ(stepwell("gate suite.toml --update").status, 0);
  EXPECT_THAT(read("suite.baseline.toml"), HasSubstr("25600 = "));
  for (const int shard : {1, 2})
    ASSERT_EQ(
        stepwell(fmt::format("gate suite.toml --shard {0}/2 --output {0}.json", shard)).status, 0);
  EXPECT_EQ(stepwell("merge 1.json 2.json").status, 0);
  // As many cells, but others.
  suite("'30x40', '80x60', 160");
  EXPECT_THAT(stepwell("gate suite.toml").out, HasSubstr("--cells 30x40,80x60,160x160"));
}

TEST_F(PlaneStudy, TheReportOfAMillionCellsHasMapsAndStaysSmall) {
  ASSERT_EQ(
      stepwell("converge --case vortex --time 0.002 --scheme lxf --cells 1000 --report r.html")
          .status,
      0);
  for (const char* words :
       {"Exact depth", "Depth on 1000000 cells", "h − exact", "on the section", "data:image/bmp"})
    EXPECT_THAT(read("r.html"), HasSubstr(words));
  EXPECT_LT(read("r.html").size(), 2'000'000U);
}

}  // namespace
}  // namespace stepwell::test

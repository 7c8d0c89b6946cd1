// `reference` in two dimensions, on a user's mesh, and at the start.

#include <numbers>

#include "stepwell/verification/cli/tests/program.hpp"

namespace stepwell::test {
namespace {

class PlaneReference : public Program {
 protected:
  /// The header and the rows.
  [[nodiscard]] std::string rows(const std::string& flags) const {
    const Outcome outcome = stepwell("reference " + flags);
    EXPECT_EQ(outcome.status, 0) << flags << outcome.err;
    return outcome.out.substr(outcome.out.find("\nx,") + 1);
  }
};

TEST_F(PlaneReference, RunsXFastestWithProvenDigits) {
  // At the start h = (1 - (x - 2.5)² - (y - 2)²)/10, and my = h sqrt(9.81/5)/2.
  EXPECT_EQ(rows("--case thacker-planar --time 0 --cells 2x3 --digits 30"),
            "x,y,h,mx,my,b\n"
            "1,0.666666666666666666666666666667,0,0,0,0.177777777777777777777777777778\n"
            "3,0.666666666666666666666666666667,0,0,0,0.177777777777777777777777777778\n"
            "1,2,0,0,0,0\n"
            "3,2,0.075,0,0.0525267788846793840785588199069,0\n"
            "1,3.33333333333333333333333333333,0,0,0,0.177777777777777777777777777778\n"
            "3,3.33333333333333333333333333333,0,0,0,0.177777777777777777777777777778\n");
  const Json square = stepwell("reference --case vortex --cells 3 --digits 1000 --json").json();
  EXPECT_EQ(square.at("cells"), 9);
  EXPECT_EQ(square.at("cells_y"), 3);
  EXPECT_EQ(square.at("my").size(), 9);
}

TEST_F(PlaneReference, ProvesThatACentreOnTheDamIsToItsRight) {
  for (const std::string turn : {"--angle 45", "--normal 3,3"}) {
    const Json file = stepwell("reference --case dam-break --cells 3 --json " + turn).json();
    EXPECT_EQ(file.at("certified"), true);
    EXPECT_EQ(file.at("b"), Json::parse("[0, 0, 0.7, 0, 0.7, 0.7, 0.7, 0.7, 0.7]"));
  }
}

TEST_F(PlaneReference, MeansAreWithinTheirStatedErrorOfTheProvenOnesOnALine) {
  for (const std::string name :
       {"dam-break --domain -5,5", "ritter --domain 0,10", "simple-wave --domain -8,12",
        "bump-shock --domain 0,25", "thacker --domain 0,4"}) {
    const std::string command = "reference --average --json --case " + name;
    const Json line = stepwell(command + " --cells 333").json();
    const Json plane = stepwell(command + ",0,1 --cells 333x1").json();
    EXPECT_EQ(plane.at("certified"), false);
    for (const auto& [on_line, key] : {std::pair{"h", "h"}, {"m", "mx"}, {"b", "b"}}) {
      const double error = plane.at("error").at(key);
      EXPECT_LE(error, 1e-9) << name;
      for (std::size_t j = 0; j < 333; ++j)
        ASSERT_NEAR(plane.at(key).at(j), line.at(on_line).at(j), error) << name << key << j;
    }
  }
}

TEST_F(PlaneReference, MeansHoldTheVolumeAndRefuseMoreDigitsThanTheyHave) {
  const std::string command = "reference --case thacker-radial --cells 60x40 --average";
  const Json file = stepwell(command + " --json").json();
  double sum = 0;
  for (const double h : file.at("h")) sum += h;
  EXPECT_NEAR(sum / 2400, std::numbers::pi / 20 / 16, file.at("error").at("h"));
  EXPECT_THAT(stepwell(command).out, testing::HasSubstr("# error: computed in double"));
  EXPECT_EQ(stepwell(command + " --digits 8").status, 0);
  expect_refusal(command + " --digits 16", {"--digits", "double"});
  expect_refusal(command + " --format swashes", {"swashes", "one dimension"});
}

TEST_F(PlaneReference, KeepsTheOrderOfAFileAndItsAreas) {
  write("mesh.csv", "x,y,area\n1,2,30\n-3,0.5,20\n0.1,-4,50\n");
  const std::string flags = "--case dam-break --angle 90 --left v=2 --time 0 --at mesh.csv";
  EXPECT_EQ(rows(flags),
            "x,y,h,mx,my,b,area\n1,2,0.1,0,0,0.7,30\n-3,0.5,0.1,0,0,0.7,20\n0.1,-4,1,-2,0,0,50\n");
  expect_refusal("reference --average " + flags, {"--average", "shapes"});
  expect_refusal("reference --cells 4 " + flags, {"conflicts"});
  expect_refusal("reference --output mesh.csv " + flags, {"mesh.csv"});
}

TEST_F(PlaneReference, OnItsOwnGridIsItself) {
  for (const std::string flags :
       {"--case dam-break --step-at 0.1", "--case bump-shock", "--case lake-islands",
        "--case dam-break --angle 20 --right v=1"}) {
    ASSERT_EQ(stepwell("reference --cells 16 --output grid.csv " + flags).status, 0);
    for (const char* kind : {" --json --digits 9", " --json --digits 9 --average"}) {
      const std::string rest = flags + kind;
      const Json uniform = stepwell("reference --cells 16 " + rest).json();
      const Json listed = stepwell("reference --at grid.csv " + rest).json();
      for (const char* key : {"x", "h", "b", uniform.contains("m") ? "m" : "my"})
        EXPECT_EQ(listed.at(key), uniform.at(key)) << flags << kind << key;
    }
  }
}

TEST_F(PlaneReference, GivesTheStartOfEveryKind) {
  EXPECT_EQ(rows("--left h=1,u=2 --right h=0,b=1 --step-at 1 --time 0 --cells 2 --average"),
            "x,h,m,b\n-2.5,1,2,0\n2.5,0.2,0.4,0.8\n");
  EXPECT_EQ(rows("--kind tank --left h=2 --right h=1 --time 0 --cells 2"),
            "x,h,m,b\n-2.5,2,0,0\n2.5,1,0,0\n");
  for (const Json& entry : Json(stepwell("cases --json").json().at("cases"))) {
    const std::string name = entry.at("name");
    EXPECT_EQ(stepwell("reference --time 0 --cells 2 --average --case " + name).status, 0) << name;
  }
  expect_refusal("reference --case dam-break --time -1 --cells 2", {"time"});
}

TEST_F(PlaneReference, CommandsOnALineRefuseThePlane) {
  for (const std::string command : {"predict", "audit", "probe"})
    expect_refusal(command + " --case dam-break --angle 3 --scheme lxf", {"one dimension"});
}

}  // namespace
}  // namespace stepwell::test

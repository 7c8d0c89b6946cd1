// Friction laws, rain, Coriolis and series, through the commands.

#include <fmt/core.h>

#include <numbers>

#include "stepwell/verification/cli/tests/program.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/verdict/tests/plane_stand_in.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class ForcedFlows : public Program {
 protected:
  static constexpr const char* kAllTold =
      " {initial} {output} {gravity} {time} {left_end} {right_end} {manning} {darcy} {chezy} "
      "{linear_drag} {rain} {left_series} {right_series}";

  [[nodiscard]] std::string verdict(const std::string& study, const std::string& command) const {
    return stepwell("converge --json " + study + " " + shell_command({"--command", command}))
        .json()
        .at("verdict");
  }

  [[nodiscard]] std::string on_line(const std::string& flow, const std::string& design) const {
    return verdict("--cells 50,100,200,400 --case " + flow,
                   STEPWELL_STAND_IN " " + design + kAllTold);
  }

  [[nodiscard]] std::string in_plane(const std::string& study, PlaneFault fault) const {
    return verdict(study, fmt::format("{} {} {}", STEPWELL_PLANE_STAND_IN, static_cast<int>(fault),
                                      "{initial} {output} {cells_x} {cells_y} {gravity} {time} "
                                      "{left_end} {manning} {coriolis}"));
  }
};

TEST_F(ForcedFlows, ASeriesReadLateIsConvictedAtEitherEnd) {
  for (const char* flow : {"friction-front", "friction-front --parameters direction=-1", "tide",
                           "tide --parameters direction=-1", "carrier-greenspan"}) {
    for (const std::string design : {"2", "3"}) {
      EXPECT_EQ(on_line(flow, design + " none"), "converges") << flow << design;
      EXPECT_EQ(on_line(flow, design + " late-series"), "wrong-limit") << flow << design;
    }
  }
}

TEST_F(ForcedFlows, EachFrictionLawIsToldAndMatters) {
  for (const char* flow :
       {"sampson", "friction-front --time 20 --parameters manning=0,darcy=0.1",
        "macdonald-short-supercritical --time 30 --parameters manning=0,chezy=30"}) {
    EXPECT_EQ(on_line(flow, "3 none"), "converges") << flow;
    EXPECT_EQ(on_line(flow, "3 friction-ignored"), "wrong-limit") << flow;
  }
}

TEST_F(ForcedFlows, AWrongSignOfCoriolisAndFrictionByComponentsAreConvicted) {
  const std::string drift = "--case drift --cells 4,8,16";
  EXPECT_EQ(in_plane(drift, PlaneFault::none), "converges");
  EXPECT_EQ(in_plane(drift, PlaneFault::coriolis_sign), "wrong-limit");
  EXPECT_EQ(in_plane(drift, PlaneFault::friction_by_component), "wrong-limit");
  const std::string vortex = "--case vortex-rotating --cells 20,40,80";
  EXPECT_NE(in_plane(vortex, PlaneFault::none), "wrong-limit");
  EXPECT_EQ(in_plane(vortex, PlaneFault::coriolis_sign), "wrong-limit");
}

TEST_F(ForcedFlows, ACommandIsRefusedWithThePlaceholderThatItLacks) {
  for (const auto& [flow, needed] : std::vector<std::pair<std::string, std::string>>{
           {"macdonald-jump-darcy", "{darcy}"},
           {"friction-front --parameters manning=0,chezy=30", "{chezy}"},
           {"sampson", "{linear_drag}"},
           {"rain-sheet", "{rain}"},
           {"tide", "{left_series}"},
           {"tide --parameters direction=-1", "{right_series}"},
           {"drift", "{coriolis}"}}) {
    std::string command =
        std::string("solve {coriolis} {cells_y} {south_end} {north_end}") + kAllTold;
    command.erase(command.find(needed), needed.size());
    expect_refusal(fmt::format("converge --cells 8,16 --case {} --command '{}'", flow, command),
                   {"it needs " + needed});
  }
}

TEST_F(ForcedFlows, ACommandIsToldTheSeriesAndOneLaw) {
  ASSERT_EQ(
      stepwell("converge --cells 20 --case friction-front --parameters manning=0,chezy=30 "
               "--command 'sh -c \"cp $0 $1; cp $2 {here}/series; echo $3 $4 $5 $6 >{here}/told\" "
               "{initial} {output} {left_series} {right_series} {manning} {darcy} {chezy} "
               "{left_end}'")
          .status,
      0);
  EXPECT_EQ(read("told"), "none 0 0 30\n");
  // h = u sqrt(2 d)/C, at 20 m behind the front and then at 80.
  EXPECT_THAT(read("series"), HasSubstr("# t h m\n0 0.10540925533894"));
  EXPECT_THAT(read("series"), HasSubstr("\n120 0.21081851067789"));
}

TEST_F(ForcedFlows, LinesBetweenTheRowsOfASeriesKeepEightDigits) {
  const std::vector<TimedState<double>> rows = pose(load_case("tide")).ends.left.series;
  ASSERT_EQ(rows.back().time, 8);
  double worst = 0;
  for (std::size_t k = 1; k < rows.size(); ++k) {
    const double time = (rows[k - 1].time + rows[k].time) / 2;
    const double exact = 1 + std::pow(std::sin(std::numbers::pi * time / 10), 4) / 10;
    worst = std::max(worst, std::abs((rows[k - 1].state.h + rows[k].state.h) / 2 - exact));
  }
  EXPECT_LT(worst, 1.1e-8);  // 1e-8 of the greatest depth
  EXPECT_LT(rows.size(), 10'000);
}

TEST_F(ForcedFlows, ImpossiblePhysicsAndBreakingWavesAreRefusedWithTheCause) {
  for (const auto& [problem, cause] : std::vector<std::pair<std::string, std::string>>{
           {"macdonald-subcritical --parameters darcy=0.1", "only one friction law"},
           {"drift --parameters manning=0,chezy=30,linear_drag=1", "only one friction law"},
           {"rain-sheet --parameters rain=-1e-5", "rain: cannot be negative"},
           {"drift --parameters manning=-0.03", "manning: cannot be negative"},
           {"tide --parameters coriolis=0.1", "two dimensions"},
           {"tide --time 21.33", "the wave breaks at t = 21.32"},
           {"tide --parameters amplitude=3", "supercritical"},
           {"tide --parameters direction=0", "be 1 or -1"},
           {"carrier-greenspan --parameters amplitude=0.18", "the wave breaks"},
           {"carrier-greenspan --domain 0,109", "reach the wall"},
           {"friction-front --time 161", "past the open end"},
           {"friction-front --parameters manning=0", "needs friction"},
           {"rain-sheet --parameters manning=0,linear_drag=1", "infinitely high"},
           {"sampson --parameters linear_drag=0.01", "without swinging"},
           {"sampson --parameters speed=10", "reach a wall"},
           // After one turn the centre is back where it began.
           {"vortex-rotating --time 12.566", "the vortex passes"},
           {"macdonald-undulating --parameters amplitude=0.5", "meets the critical depth"}}) {
    expect_refusal("reference --cells 4 --case " + problem, {cause});
  }
}

TEST_F(ForcedFlows, AGivenLawReplacesTheDefaultOfItsKind) {
  const auto digits = [&](const std::string& problem) {
    const std::string text = stepwell("reference --cells 4 " + problem).out;
    return text.substr(text.find("x,h,m,b"));
  };
  EXPECT_EQ(digits("--kind macdonald --domain 0,1000 --parameters darcy=0.093"),
            digits("--case macdonald-subcritical-darcy"));
}

TEST_F(ForcedFlows, MacDonaldsChannelsHaveThePublishedDepths) {
  const double critical = std::cbrt(4 / 9.81);
  const auto expect = [](const char* name, double x, double depth, double tolerance = 1e-14) {
    EXPECT_NEAR(pose(load_case(std::string("macdonald-") + name)).initial(x).h, depth, tolerance)
        << name << x;
  };
  // Below a jump the published constants have six digits, and the greatest is rounded to 1e-6.
  constexpr double kRounded = 2e-6;
  expect("jump", 300, critical * (0.9 - std::exp(-1.2) / 6));
  expect("jump", 520,
         critical * (1 - 0.348427 * std::exp(-0.4) + 0.552264 * std::exp(-0.8) -
                     0.55558 * std::exp(-1.2) + 0.8 * std::exp(-0.48)),
         kRounded);
  expect("short-shock", 40, critical * (4.0 / 3 - 0.4) - 0.36 * (0.4 - 2.0 / 3));
  const double r = 0.9 - 2.0 / 3;
  expect("short-shock", 90,
         critical * (0.674202 * (r + 1) * r * r * r - 21.7112 * r * r + 14.492 * r + 1.4305),
         kRounded);
  expect("short-supercritical", 20, critical * (1 - std::exp(-0.36) / 4));
  expect("short-transcritical", 80, critical * (1 - 0.15 + 0.03));
  expect("undulating", 3100, 1.125 + std::sin(std::numbers::pi * 6.2) / 4);
  expect("rain-subcritical", 250, critical * (1 + std::exp(-1.0) / 2));
  expect("rain-supercritical", 1000, critical * (1 - std::exp(-9.0) / 5));
}

TEST_F(ForcedFlows, AThinSheetIsNotConvictedButItsErrorIsStated) {
  const std::string study = "converge --json --scheme hr-audusse --case ";
  const Json thin = stepwell(study + "rain-sheet --cells 25,50,100,200").json();
  EXPECT_EQ(thin.at("verdict"), "inconclusive");
  // The sheet holds 0.466 m², and the L1 error on 200 cells is 0.171.
  for (const char* words :
       {"37% on 200 cells", "drop over a cell, 0.05, exceeds the mean depth, 0.0047"})
    EXPECT_THAT(thin.at("reason").get<std::string>(), HasSubstr(words));
  EXPECT_THAT(stepwell(study + "macdonald-short-supercritical --cells 25,50,100").out,
              Not(HasSubstr("drop over a cell")));
  EXPECT_EQ(stepwell(study + "inclined-plane --domain 0,10,0,1 --cells 25x2,50x4,100x8,200x16")
                .json()
                .at("verdict"),
            "inconclusive");
}

TEST_F(ForcedFlows, ASteepChannelOnCoarseMeshesConvictsNoSoundSolver) {
  EXPECT_EQ(on_line("macdonald-supercritical-darcy", "1 none"), "inconclusive");
  // Its first cell turns subcritical, which looks like an expansion shock.
  for (const char* flow : {"macdonald-supercritical", "macdonald-rain-supercritical"}) {
    EXPECT_EQ(verdict(std::string("--cells 25,50,100,200 --case ") + flow,
                      std::string(STEPWELL_STAND_IN " 3 none") + kAllTold),
              "inconclusive")
        << flow;
  }
}

TEST_F(ForcedFlows, ADischargeThatGrowsByTheRainIsNoSignOfAnUnsettledFlow) {
  for (const int cells : {50, 100, 200}) {
    ASSERT_EQ(stepwell(fmt::format("run --case macdonald-rain-subcritical --scheme step-godunov "
                                   "--order 2 --cells {0} --output {0}.csv",
                                   cells))
                  .status,
              0);
    std::string text = read(fmt::format("{}.csv", cells));
    text = "x,h,m,unused" + text.substr(text.find("x,h,m,b") + 7);
    write(fmt::format("{}.csv", cells), text);
  }
  const std::string check = "check --json 50.csv 100.csv 200.csv --case macdonald-rain-subcritical";
  EXPECT_EQ(stepwell(check).json().at("verdict"), "converges");
  EXPECT_EQ(stepwell(check + " --parameters amplitude=0.55").json().at("verdict"), "wrong-limit");
}

}  // namespace
}  // namespace stepwell::test

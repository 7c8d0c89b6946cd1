// Problems beyond one step, through each command.

#include <fmt/core.h>

#include "stepwell/verification/cli/tests/program.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/verdict/tests/stand_in.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;

class Benchmarks : public Program {
 protected:
  static std::string stand_in(const std::string& which,
                              const std::string& more = " {left_end} {right_end} {manning}") {
    return shell_command({"--command", STEPWELL_STAND_IN " " + which +
                                           " {initial} {output} {gravity} {time}" + more});
  }

  [[nodiscard]] Json converge(const std::string& arguments) const {
    return stepwell("converge --json --cells 100,200,400,800 " + arguments).json();
  }

  /// Files of a sound solver that starts from still water, and states its time.
  [[nodiscard]] std::string from_rest(double time) const {
    std::string names;
    for (const std::size_t cells : {50, 100, 200, 400}) {
      stepwell::Setup<double> setup = make_setup(load_case("bump-subcritical"), cells);
      for (std::size_t j = 0; j < cells; ++j) setup.initial[j] = {2 - setup.bed.elevation[j], 0};
      const auto states = run_stand_in(sound_stand_ins()[3], setup, time);
      std::string text = fmt::format("# time: {}\nx,h,m\n", time);
      for (std::size_t j = 0; j < cells; ++j)
        text += fmt::format("{},{},{}\n", setup.mesh.centre(j), states[j].h, states[j].m);
      write(std::to_string(cells), text);
      names += fmt::format(" {}", cells);
    }
    return names;
  }
};

TEST_F(Benchmarks, EachReadsBackFromItsCaseFileAndItsReference) {
  for (const Json& entry : Json(stepwell("cases --json").json().at("cases"))) {
    if (!entry.contains("kind")) continue;
    const std::string name = entry.at("name");
    write("own.toml", stepwell("cases " + name).out);
    for (const char* options : {"", "--average --format swashes", "--average --format json"}) {
      if (entry.at("domain").size() == 4 && std::string_view(options).ends_with("swashes"))
        continue;
      ASSERT_EQ(
          stepwell(fmt::format("reference own.toml --cells 37 --output f {}", options)).status, 0)
          << name;
      const Json row = stepwell("check f --json --case " + name).json().at("rows").at(0);
      // The quick path is within 2e-13 of the proven one, over a length of up to 5000.
      EXPECT_LT(row.at("l1_h").get<double>() + row.at("l1_m").get<double>(), 1e-9)
          << name << options;
    }
  }
}

TEST_F(Benchmarks, ParametersChooseTheRegimeOrAreRefused) {
  const std::string reference = "reference --cells 4 --case bump-subcritical --parameters ";
  EXPECT_THAT(stepwell(reference + "discharge=0.18,tail_depth=0.33").out, HasSubstr("with a jump"));
  expect_refusal(reference + "dischage=1", {"dischage", "discharge"});
  expect_refusal(reference + "discharge=1,discharge=2", {"--parameters", "once"});
  expect_refusal("reference --cells 4 --case simple-wave --time 3", {"time"});
  expect_refusal("reference --cells 4 --case thacker --left h=1", {"--left", "thacker"});
  expect_refusal("reference --cells 4 --case dam-break --parameters level=1", {"--parameters"});
  expect_refusal("reference --cells 4 --kind stedy", {"did you mean 'steady'"});
  for (const char* command : {"solve", "predict --scheme lxf", "audit"}) {
    expect_refusal(std::string(command) + " --case thacker", {"Riemann problems"});
  }
}

TEST_F(Benchmarks, AUsersOwnBedWithAStepIsJudgedAndReproduced) {
  write("weir.toml", R"(kind = "steady"
domain = [0, 10]
time = 30
parameters = { discharge = 1, tail_depth = 1 }
bed = [{ from = 0, coefficients = [0] }, { from = 3, coefficients = [0, 0.05] }, { from = 5, coefficients = [0.3] }]
)");
  EXPECT_EQ(converge("weir.toml --scheme step-godunov --order 2").at("verdict"), "converges");
  EXPECT_EQ(converge("weir.toml --scheme lxf").at("verdict"), "wrong-limit");
  const std::string flags = shell_command(case_flags(load_case((folder / "weir.toml").string())));
  EXPECT_EQ(converge(flags + " --scheme lxf").at("rows"),
            converge("weir.toml --scheme lxf").at("rows"));
  expect_refusal(
      "reference --cells 4 --kind steady --domain 0,10 --parameters discharge=1 --bed '0: 0'",
      {"depth"});
}

TEST_F(Benchmarks, ExpectOrderTellsSecondOrderFromFirst) {
  const std::string study =
      "converge --cells 200,400,800,1600 --expect-order 2 --case simple-wave ";
  for (const auto& [solver, status] :
       std::vector<std::pair<std::string, int>>{{"--scheme step-godunov --order 2", 0},
                                                {"--scheme step-godunov", 1},
                                                {stand_in("1 none"), 0},
                                                {stand_in("1 lost-slopes"), 1},
                                                {stand_in("1 one-stage"), 1}}) {
    EXPECT_EQ(stepwell(study + solver).status, status) << solver;
  }
  // A shock allows no more than first order.
  EXPECT_EQ(
      stepwell("converge --cells 100,200,400 --expect-order 2 --case wall-reflection --scheme lxf")
          .status,
      0);
  const Json order = converge("--case bump-subcritical --time 5 --scheme step-godunov --order 2")
                         .at("order")
                         .at("h");
  EXPECT_NEAR(order.at("value"), 2, 2 * order.at("uncertainty").get<double>());
  EXPECT_LT(order.at("uncertainty"), 0.5);  // or it would not tell 2 from 1
}

TEST_F(Benchmarks, RipplesFromAKinkInTheBedCostASoundLimiterNoOrder) {
  const std::string study =
      "converge --cells 200,400,800 --expect-order 2 --case bump-subcritical ";
  const auto sound = stepwell(study + stand_in("5 none"));
  EXPECT_EQ(sound.status, 0);
  EXPECT_THAT(sound.out, HasSubstr("without them h has order"));
  for (const char* design : {"5 lost-slopes", "2 none"})
    EXPECT_EQ(stepwell(study + "--time 10 " + stand_in(design)).status, 1) << design;
}

TEST_F(Benchmarks, ASuiteGatesOnTheOrder) {
  const std::string study =
      "[[study]]\ncases = ['simple-wave']\nschemes = ['hr']\ncells = [200, 400, 800]\nexpect = "
      "'converges'\nexpect_order = 2\norder = ";
  write("suite.toml", study + "2");
  EXPECT_EQ(stepwell("gate suite.toml --update").status, 0);
  write("suite.toml", study + "1");
  EXPECT_THAT(stepwell("gate suite.toml --update").out,
              HasSubstr("order: expected 2, measured 0.9"));
}

TEST_F(Benchmarks, ALakeThatOnlyConvergesToRestIsNotWellBalanced) {
  const Json kept = converge("--case lake-emerged --time 2 " + stand_in("1 none", ""));
  EXPECT_EQ(kept.at("well_balanced"), true);
  EXPECT_TRUE(kept.at("order").at("h").is_null());
  const Json stirred = converge("--case lake-immersed --time 2 " + stand_in("1 unbalanced-source"));
  EXPECT_EQ(stirred.at("verdict"), "converges");
  EXPECT_EQ(stirred.at("well_balanced"), false);
}

TEST_F(Benchmarks, ADroppedSourceAndAWrongFrictionExponentAreConvicted) {
  for (const auto& [name, fault] : {std::pair{"bump-subcritical --time 10", "no-bed-source"},
                                    {"lake-immersed", "no-bed-source"},
                                    {"inclined-plane", "no-bed-source"},
                                    {"macdonald-subcritical --time 500", "friction-exponent"}}) {
    EXPECT_EQ(converge(fmt::format("--case {} {}", name, stand_in(std::string("0 ") + fault)))
                  .at("verdict"),
              "wrong-limit")
        << name;
    EXPECT_NE(converge(fmt::format("--case {} {}", name, stand_in("0 none"))).at("verdict"),
              "wrong-limit")
        << name;
  }
}

TEST_F(Benchmarks, ACommandThatCannotBeToldTheProblemIsRefused) {
  const std::string study = "converge --cells 20,40,80 ";
  expect_refusal(study + "--case bump-shock " + stand_in("0 none", ""),
                 {"{left_end}, {right_end}"});
  expect_refusal(
      study + "--case macdonald-subcritical " + stand_in("0 none", " {left_end} {right_end} 0"),
      {"needs {manning}"});
  expect_refusal(study + "--case thacker --command 'solve {cells} {h_left} {output}'",
                 {"{h_left} has no value"});
  ASSERT_EQ(stepwell(study + "--case inclined-plane --command 'sh -c \"echo $2 $3 $4 >{here}/told; "
                             "cp $0 $1\" {initial} {output} {left_end} {right_end} {manning}'")
                .status,
            0);
  EXPECT_EQ(read("told"), "h=0.02,m=0.01 open 0\n");
}

TEST_F(Benchmarks, ASteadyFlowFromRestIsUnsettledAndThenRight) {
  const Json early = stepwell("check --json --case bump-subcritical" + from_rest(30)).json();
  EXPECT_EQ(early.at("verdict"), "inconclusive");
  EXPECT_THAT(early.at("reason").get<std::string>(), HasSubstr("has not settled"));
  const std::string settled = "check --json --case bump-subcritical" + from_rest(250);
  EXPECT_EQ(stepwell(settled).json().at("verdict"), "converges");
  EXPECT_EQ(stepwell(settled + " --parameters tail_depth=2.05").json().at("verdict"),
            "wrong-limit");
}

TEST_F(Benchmarks, ABedSummedOnTheMeshIsAcceptedAndAnotherIsNot) {
  const stepwell::Setup<double> setup = make_setup(load_case("macdonald-subcritical"), 200);
  for (const double stretch : {1.0, 1.2}) {
    // As SWASHES does: from the outlet up, by the slope on one side of each cell.
    std::vector<double> bed(200);
    const std::vector<double>& exact = setup.bed.elevation;
    for (std::size_t j = 198; j > 0; --j) bed[j] = bed[j + 1] + stretch * (exact[j - 1] - exact[j]);
    bed[0] = 2 * bed[1] - bed[2];
    std::string text = "x,h,m,b\n";
    for (std::size_t j = 0; j < 200; ++j)
      text += fmt::format("{},{},2,{}\n", setup.mesh.centre(j), setup.initial[j].h, bed[j]);
    write("f", text);
    EXPECT_EQ(stepwell("check f --case macdonald-subcritical").status, stretch == 1 ? 0 : 2);
  }
}

TEST_F(Benchmarks, TheReportShowsTheProblemAndItsOrder) {
  ASSERT_EQ(stepwell("converge --case thacker --scheme step-godunov --order 2 --cells 100,200,400 "
                     "--report r.html")
                .status,
            0);
  for (const char* words : {"kind thacker", "Order: 1.", "Surface"})
    EXPECT_THAT(read("r.html"), HasSubstr(words));
}

}  // namespace
}  // namespace stepwell::test

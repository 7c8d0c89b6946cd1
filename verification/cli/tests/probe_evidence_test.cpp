// The probe passes nothing without evidence, and blames only what it has seen.

#include <fmt/core.h>

#include <map>

#include "stepwell/verification/cli/tests/program.hpp"

namespace stepwell::test {
namespace {

using testing::HasSubstr;
using Statuses = std::map<std::string, std::string>;

class ProbeEvidence : public Program {
 protected:
  static constexpr const char* kCommand =
      " --command 'sh {here}/solver {initial} {output} {gravity} {time}'";
  static constexpr const char* kPlainRows = "row(x[j], h[j], m[j])";

  /// A sound solver whose output is rewritten by `rows`, an awk statement for each cell j of n.
  void write_solver(const std::string& rows, const char* format = "%.17g") const {
    write("solver", fmt::format(R"({0} 2 none $1 all $3 $4; awk -F, '
      function row(x, h, m) {{ printf "%.17g {2} {2}\n", x, h, m }}
      NR > 1 {{ n++; x[n] = $1; h[n] = $2; m[n] = $3 }}
      END {{ print "x h m"; dx = x[2] - x[1]; for (j = 1; j <= n; j++) {{ {1} }} }}' all >$2)",
                                STEPWELL_STAND_IN, rows, format));
  }

  [[nodiscard]] Statuses statuses(const std::string& checks) const {
    Statuses found;
    const Json card = stepwell("probe --json --only '" + checks + "'" + kCommand).json();
    for (const Json& check : card.at("checks")) found[check.at("name")] = check.at("status");
    return found;
  }

  void expect_all(const std::string& checks, const testing::Matcher<std::string>& status) const {
    EXPECT_THAT(statuses(checks), testing::Each(testing::Pair(testing::_, status)))
        << read("solver");
  }
};

TEST_F(ProbeEvidence, ConservationAndRestAreJudgedOnTheSolversOwnCells) {
  const std::string checks = "mass,mass-at-fronts,lake-*,uniform-flow";
  // Halves, the two edges of each cell, and a mesh that is refined in its middle.
  for (const std::string rows :
       {"row(x[j] - dx / 4, k * h[j], m[j]); row(x[j] + dx / 4, k * h[j], m[j])",
        "e = x[1] + (j - 1.5) * dx; row(j > 1 ? f : e, k * h[j], m[j]); f = e + dx; "
        "row(f, k * h[j], m[j])",
        "if (j < n / 4 || j > 3 * n / 4) row(x[j], k * h[j], m[j]); else { row(x[j] - dx / 4, k * "
        "h[j], m[j]); row(x[j] + dx / 4, k * h[j], m[j]) }"}) {
    write_solver("k = 1; " + rows);
    expect_all(checks + ",momentum,datum", "pass");
    write_solver("k = 0.98; " + rows);
    expect_all(checks, "fail");
  }
}

TEST_F(ProbeEvidence, ASoundSolverIsNotBlamedForRowsOfUnknownSize) {
  // Nodes that take the state to their right, and three Gauss points on a parabola of mean h.
  for (const char* rows :
       {"row(x[j] - dx / 2, h[j], m[j]); if (j == n) row(x[j] + dx / 2, h[j], m[j])",
        "d = j > 1 && j < n ? (h[j + 1] - 2 * h[j] + h[j - 1]) / 30 : 0; if (h[j] < 0.3) d = 0; "
        "row(x[j] - 0.3873 * dx, h[j] + d, m[j]); row(x[j], h[j] - 1.25 * d, m[j]); "
        "row(x[j] + 0.3873 * dx, h[j] + d, m[j])"}) {
    write_solver(rows);
    expect_all("mass,momentum,mirror,datum,lake-smooth", testing::Ne("fail"));
    EXPECT_EQ(statuses("uniform-flow").at("uniform-flow"), "pass");
  }
}

TEST_F(ProbeEvidence, ALakeMayNotFlowAcrossTheChannel) {
  for (const auto& [flow, status] : {std::pair{"0", "pass"}, {"0.01", "fail"}}) {
    write("solver",
          fmt::format(
              R"(awk 'NR == 1 {{ print "x y h hu hv" }} NR > 2 {{ for (y = -1; y < 2;)"
              R"( y += 2) printf "%s %g %.12f 0 %.12f\n", $1, y / 100, $2, y * {} }}' $1 >$2)",
              flow));
    expect_all("lake-smooth", status);
  }
}

TEST_F(ProbeEvidence, ABoundThatTheOutputWidensDecidesNothing) {
  write_solver(kPlainRows, "%.2f");
  expect_all("mass,momentum,lake-*,uniform-flow,mirror,datum,film-velocity,overshoot",
             "inconclusive");
  // Water is piled up at an end, and a little of it is lost.
  write_solver("row(x[j], j == 1 || j == n ? 1.5 * h[j] : 0.998 * h[j], m[j])");
  expect_all("mass,mass-at-fronts", "inconclusive");
  // The short decimals of still water do not widen the bound of a solver that prints all digits.
  write_solver(kPlainRows, "%.15g");
  const Json lake = stepwell(std::string("probe --json --only lake-stepped") + kCommand).json();
  EXPECT_LT(lake.at("checks").at(0).at("bound"), 1e-9);
}

TEST_F(ProbeEvidence, AProbeThatDecidedNothingFailsInEveryForm) {
  write_solver(kPlainRows, "%.2f");
  const std::string probe = std::string("probe --only mass,limit-wall") + kCommand;
  const Outcome outcome = stepwell(probe + " --junit j --markdown m --report r.html");
  EXPECT_EQ(outcome.status, 1);
  for (const std::string& text : {outcome.out, read("j"), read("m"), read("r.html")})
    EXPECT_THAT(text, HasSubstr("no check was decided"));
  EXPECT_THAT(read("j"), HasSubstr(R"(failures="1" errors="0" skipped="2")"));
  EXPECT_EQ(stepwell(probe + " --json").json().at("passed"), false);
  EXPECT_EQ(stepwell("probe --scheme lxf --only lake-smooth").status, 1);
  EXPECT_EQ(stepwell("probe --scheme lxf --only smallest-depth").status, 0);

  const std::string suite =
      "[[solver]]\nname = 's'\ncommand = ['sh', '{here}/solver', '{initial}', '{output}', "
      "'{gravity}', '{time}']\n[[probe]]\nsolvers = ['s']\nonly = ['mass', 'limit-wall'";
  write("suite.toml", suite + "]");
  EXPECT_EQ(stepwell("gate suite.toml --update").status, 1);
  write("suite.toml", suite + ", 'open-ends']");
  EXPECT_THAT(
      stepwell("gate suite.toml").out,
      HasSubstr("1 of 3 checks of the probe in order, 1 inconclusive, 1 skipped\ngate passed"));
}

TEST_F(ProbeEvidence, ASolverIsJudgedAtTheTimeThatItStatesIfThatIsWithinAStep) {
  // It runs for longer by a share that falls with the cells, as a fixed step would.
  for (const auto& [steps, status] : {std::pair{"0.5", "pass"}, {"40", "fail"}}) {
    write("solver",
          fmt::format(R"(t=$(awk -v t=$4 'END {{ printf "%.17g", t * (1 + {} / NR) }}' $1))"
                      "\n{} 2 none $1 all $3 $t; (echo \"# t = $t\"; cat all) >$2",
                      steps, STEPWELL_STAND_IN));
    expect_all("mass,momentum,limit-smooth-wave", status);
  }
}

TEST_F(ProbeEvidence, ALakeMayLieOnTheSolversOwnBedAndADepthMayRoundBelowZero) {
  for (const auto& [rise, status] : {std::pair{"0", "pass"}, {"0.1", "fail"}}) {
    write(
        "solver",
        fmt::format(
            R"(awk 'NR > 2 {{ n++; x[n] = $1; b[n] = $4; w = $2 + $4 }} END {{ print "x h m b";)"
            R"( for (j = 1; j <= n; j++) {{ own = j > 1 && j < n ? (b[j - 1] + 2 * b[j] + b[j + 1]) / 4 : b[j];)"
            R"( printf "%.17g %.17g 0 %.17g\n", x[j], w + {} - own, own }} }}' $1 >$2)",
            rise));
    expect_all("lake-smooth", status);
  }
  write_solver("row(x[j], h[j] == 0 ? -1e-16 : h[j], m[j])");
  expect_all("positivity", "pass");
  write_solver("row(x[j], h[j] == 0 ? -1e-12 : h[j], m[j])");
  expect_all("positivity", "fail");
}

TEST_F(ProbeEvidence, ASolverOfAveragesStartsFromThemInAProbeButNotInAStudy) {
  write("solver", fmt::format("[ $(wc -l <$1) = 102 ] && cp $1 {}; exec {} 2 none \"$@\"",
                              (folder / "seen").string(), STEPWELL_STAND_IN));
  const auto start_of = [&](const std::string& command) {
    EXPECT_EQ(stepwell(command + " --case simple-wave" + kCommand).status, 0);
    return read("seen");
  };
  const std::string points = start_of("probe --only limit-smooth-wave");
  EXPECT_NE(start_of("probe --only limit-smooth-wave --average"), points);
  EXPECT_EQ(start_of("converge --cells 100,200,400 --average"), points);
}

TEST_F(ProbeEvidence, ACapOnTheSpeedFailsOnEverySeed) {
  write("solver", STEPWELL_STAND_IN " 2 stored-speed-cap \"$@\"");
  for (const char* seed : {"1", "2", "3", "4", "5", "6"})
    expect_all(fmt::format("uniform-flow,limit-supercritical' --seed '{}", seed), "fail");
}

TEST_F(ProbeEvidence, AShrunkFailureKeepsItsChecksSubject) {
  const auto replay = [&](const char* check, const char* fault) -> std::string {
    return stepwell(fmt::format("probe --json --only {} --command '{} 2 {} {{initial}} {{output}} "
                                "{{gravity}} {{time}} {{left_end}} {{right_end}} {{manning}}'",
                                check, STEPWELL_STAND_IN, fault))
        .json()["checks"][0]["reproduce"];
  };
  // Rain spoils these problems with or without friction and slopes.
  EXPECT_THAT(replay("limit-friction", "rain"), testing::ContainsRegex("manning=(0\\.0*)?[1-9]"));
  EXPECT_THAT(replay("limit-slope", "rain"), testing::ContainsRegex("bed_slope=-(0\\.0*)?[1-9]"));
  EXPECT_THAT(replay("lake-smooth", "rain"), testing::ContainsRegex("--bed '0: 0 [^;']*[1-9]"));
}

}  // namespace
}  // namespace stepwell::test

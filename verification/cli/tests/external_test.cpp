#include <fmt/core.h>

#include <chrono>
#include <fstream>
#include <thread>

#include "stepwell/verification/cli/tests/shell.hpp"
#include "stepwell/verification/solvers/command_line.hpp"
#include "stepwell/verification/support/toml_value.hpp"

namespace stepwell::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class External : public Program {
 protected:
  /// A [[solver]] that runs a shell script with the initial data as $1 and the output as $2, and a
  /// study of it on a lake at rest, whose initial data is its solution.
  static std::string entry(const std::string& name, const std::string& script,
                           const std::string& settings = "") {
    return fmt::format(
        "[[solver]]\nname = {0}\ncommand = ['sh', '-c', {1}, '{{here}}', '{{initial}}', "
        "'{{output}}']\n{2}\n[[study]]\nsolvers = [{0}]\ncells = [40, 80, 160]\n"
        "cases = [{{ name = 'lake', left = {{ h = 2 }}, right = {{ h = 1, b = 1 }} }}]\n"
        "expect = 'converges'\n",
        toml_string(name), toml_string(script), settings);
  }

  /// Whether each process listed in a file is gone. A kill takes a moment to land.
  [[nodiscard]] bool all_gone(const std::string& list) const {
    const auto is_gone = [](const std::string& pid) {
      std::string stat;
      return !std::getline(std::ifstream("/proc/" + pid + "/stat"), stat) ||
             stat.find(") Z") != std::string::npos;
    };
    std::vector<std::string> pids = split(read(list), '\n');
    std::erase(pids, "");
    for (int tries = 0; tries < 500 && !std::ranges::all_of(pids, is_gone); ++tries) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return !pids.empty() && std::ranges::all_of(pids, is_gone);
  }
};

TEST(CommandLine, SplitsAndFillsInWithoutAShell) {
  const std::vector<std::string> words{"a b", "", "it's", "$(x);*", "\\", "\""};
  EXPECT_EQ(external::split_command(shell_command(words), ""), words);
  EXPECT_EQ(external::split_command(external::join_command(words), ""), words);
  EXPECT_THAT(external::split_command(R"( a\ b  "c\"d" )", ""),
              testing::ElementsAre("a b", "c\"d"));
  EXPECT_THROW(external::split_command("'a", ""), InputError);
  EXPECT_EQ(external::fill_in("n={a},{{a}}", {{"a", "{a}"}}), "n={a},{a}");
  EXPECT_THROW(external::fill_in("{a", {{"a", ""}}), InputError);
}

TEST_F(External, AFlowAcrossTheChannelIsNamedInTheReason) {
  const auto reason_with = [&](const std::string& across) {
    write("suite.toml",
          entry("wide",
                R"(awk 'NR == 1 {{ print "x y h hu hv" }} !/^#/ {{ for (y = 0; y < 2; )"
                R"(++y) printf "%s %d %.9f %.9f %.9f\n", $1, y, $2, $3, )" +
                    across + R"( }}' "$1" >"$2")",
                "along = 'x'"));
    return stepwell("gate suite.toml --json").out;
  };
  EXPECT_THAT(reason_with("0.25"), HasSubstr("my on x = -5 to 5 is off by +0.25"));
  EXPECT_THAT(reason_with("0"), testing::Not(HasSubstr("my on")));
}

TEST_F(External, EachFaultFailsItsOwnTaskAndTheOthersGoOn) {
  write("suite.toml",
        entry("crash", "echo last words; kill -SEGV $$") + entry("fail", "echo why >&2; exit 3") +
            entry("mute", "echo nothing to do") + entry("short", "head -20 \"$1\" > \"$2\"") +
            entry("hang",
                  "sleep 600 & echo $! >> \"$0/pids\"; setsid sleep 600 & "
                  "echo $! >> \"$0/pids\"; echo stuck; wait",
                  "time_limit = 2") +
            entry("good", "test ! -e mark && touch mark && cp \"$1\" \"$2\"") +
            entry("deaf", "cp \"$0/fixed.csv\" \"$2\""));
  ASSERT_EQ(
      stepwell("run --left h=2 --right h=1,b=1 --scheme hr --cells 160 --output fixed.csv").status,
      0);
  const Outcome outcome = stepwell("gate suite.toml --json");
  EXPECT_EQ(outcome.status, 1);
  const Json tasks = outcome.json().at("tasks");
  const auto detail = [&](int task) -> std::string {
    return tasks.at(task).at("checks").at(0).at("detail");
  };
  EXPECT_THAT(detail(0), AllOf(HasSubstr("signal 11"), HasSubstr("| last words")));
  EXPECT_THAT(detail(1), AllOf(HasSubstr("status 3"), HasSubstr("| why")));
  EXPECT_THAT(detail(2), AllOf(HasSubstr("without writing output.txt"), HasSubstr("| nothing")));
  EXPECT_THAT(detail(3), HasSubstr("truncated"));
  EXPECT_THAT(detail(4), AllOf(HasSubstr("time limit of 2 s"), HasSubstr("| stuck")));
  EXPECT_EQ(tasks.at(5).at("verdict"), "converges");
  EXPECT_THAT(detail(6), HasSubstr("wrote 160 rows for both"));
  EXPECT_TRUE(all_gone("pids"));
}

TEST_F(External, AnInterruptTakesTheSolverWithIt) {
  write("suite.toml", entry("hang", "echo $$ >> \"$0/pids\"; kill -TERM $PPID; exec sleep 600"));
  const Outcome outcome = stepwell("gate suite.toml");
  EXPECT_THAT(outcome.status, testing::AnyOf(-1, 128 + SIGTERM));
  EXPECT_EQ(outcome.out, "");
  EXPECT_TRUE(all_gone("pids"));
}

TEST_F(External, PassesTheProblemOnAndReadsANamedOutput) {
  write("s.sh", "echo \"$@\"; cat initial.txt > mine.dat; cat initial.txt\n");
  const std::string converge =
      "converge --left h=4,u=0.50 --right h=1,m=2,b=1 --domain 0,8 --step-at 3 --cells 8 ";
  ASSERT_EQ(
      stepwell(converge + "--keep-runs kept --solver-output mine.dat --command 'sh "
                          "{here}/s.sh {cells} {h_left} {u_left} {m_left} {u_right} {b_right} "
                          "{x_max} {step_at} {gravity} {time} $HOME'")
          .status,
      0);
  const auto run = std::filesystem::directory_iterator(folder / "kept")->path();
  EXPECT_THAT(read(run / "solver.log"),
              AllOf(HasSubstr("8 4 0.50 2 2 1 8 3 9.81 1 $HOME\n"),
                    HasSubstr("# x h m b\n0.5 4 2 0\n1.5 4 2 0\n2.5 4 2 0\n3.5 1 2 1\n")));
  EXPECT_EQ(stepwell(converge + "--solver-output - --command 'cat {initial}'").status, 0);
  EXPECT_THAT(stepwell(converge + "--command 'sh s.sh {cells} {output}'").err,
              HasSubstr("did you mean {here}/s.sh?"));
  EXPECT_THAT(stepwell(converge + "--command './absent {cells} {output}'").err,
              HasSubstr("could not be started: No such file"));
}

TEST_F(External, ANamedOutputTakesPlaceholders) {
  const std::string converge =
      "converge --case still --cells 20,40,80 --command 'cp {initial} out_{cells}.txt' "
      "--solver-output ";
  EXPECT_EQ(stepwell(converge + "'out_{cells}.txt' --expect converges").status, 0);
  expect_refusal(converge + "'{here}/out.txt'", {"inside the run's own folder"});
  expect_refusal(converge + "'out_{cell}.txt'", {"did you mean '{cells}'"});
}

TEST_F(InShell, AMissingTmpdirIsNamedAndIsNoFaultOfTheSolver) {
  for (const std::string command : {"converge --case still --cells 20,40,80", "probe"}) {
    EXPECT_EQ(shell("TMPDIR=$PWD/gone $STEPWELL " + command +
                    " --command 'cp {initial} {output} {time}' >out 2>err"),
              2);
    EXPECT_THAT(read("err"), AllOf(HasSubstr("TMPDIR"), HasSubstr("/gone")));
  }
}

TEST_F(External, RefusesASolverThatCouldNeverWork) {
  const std::string converge = "converge --case dam-break --cells 8 ";
  expect_refusal(converge + "--command 'a {cell} {output}'", {"did you mean '{cells}'"});
  expect_refusal(converge + "--command 'a {cells}'", {"needs {output}"});
  expect_refusal(converge + "--command 'a {output}'", {"{cells} or {initial}"});
  expect_refusal(converge + "--command 'a {cells}' --solver-output ../x", {"run's own folder"});
  expect_refusal(converge + "--command 'a {cells} {output}' --scheme lxf", {"cannot go with"});
  expect_refusal(converge + "--scheme lxf --time-limit 1", {"needs --command"});
  write("twice.toml", entry("a", "true") + entry("a", "false"));
  expect_refusal("gate twice.toml", {"twice.toml:10", "two solvers are named 'a'"});
  write("text.toml", "[[solver]]\nname = 'a'\ncommand = 'a {cells} {output}'\n");
  expect_refusal("gate text.toml", {"text.toml:3", "must be a list"});
}

TEST_F(External, AnOddNameStaysTextAndItsFailureReproduces) {
  const std::string name = R"(<b>&"x"; $(y))";
  write("suite.toml", entry(name, "cp \"$1\" \"$2\""));
  ASSERT_EQ(stepwell("gate suite.toml --update").status, 0);
  EXPECT_EQ(stepwell("gate suite.toml").status, 0);

  write("suite.toml", entry(name, "sed '9s/ 2 / NaN /' \"$1\" > \"$2\"", "columns = 'x,h,m'"));
  const Outcome outcome = stepwell("gate suite.toml --junit j.xml --markdown m.md --output o.json");
  EXPECT_THAT(outcome.out, HasSubstr("FAIL " + name + " on lake"));
  EXPECT_THAT(read("j.xml"), AllOf(HasSubstr("&lt;b&gt;&amp;"), testing::Not(HasSubstr("<b>"))));
  for (const std::string& line : split(read("m.md"), '\n')) {
    // The reproduce command stands in a literal block.
    EXPECT_TRUE(line.starts_with("reproduce: ") || line.find("<b>") == line.npos) << line;
  }
  const Json task = Json::parse(read("o.json")).at("tasks").at(0);
  EXPECT_EQ(task.at("scheme"), name);
  const std::string reproduce = task.at("checks").at(0).at("reproduce");
  const Json again = stepwell(reproduce.substr(reproduce.find(' ')) + " --json").json();
  EXPECT_EQ(again.at("scheme"), name);
  EXPECT_EQ(again.at("verdict"), "unstable");
}

class Starter : public Program, public testing::WithParamInterface<std::string> {};

TEST_P(Starter, PassesAsWrittenAndFailsWithViscosityAtTheStep) {
  ASSERT_EQ(stepwell("init 'my suite' --language " + GetParam()).status, 0);
  if (GetParam() == "fortran") {
    const std::string build =
        shell_command({"cd", folder / "my suite"}) +
        " && gfortran -O2 -std=f2018 -Wall -Wextra -Werror solver.f90 -o solver";
    ASSERT_EQ(std::system(build.c_str()), 0);
  }
  const Outcome passing = stepwell("gate 'my suite/suite.toml'");
  EXPECT_EQ(passing.status, 0) << passing.out << passing.err;

  std::string suite = read("my suite/suite.toml");
  suite.insert(suite.find("\"{time}\"") + 8, ", \"--viscous-step\"");
  write("my suite/suite.toml", suite);
  const Outcome failing = stepwell("gate 'my suite/suite.toml' --json");
  EXPECT_EQ(failing.status, 1);
  EXPECT_EQ(failing.json().at("tasks").at(0).at("verdict"), "wrong-limit");

  expect_refusal("init 'my suite' --language " + GetParam(), {"nothing was written"});
  EXPECT_EQ(read("my suite/suite.toml"), suite);
}

INSTANTIATE_TEST_SUITE_P(Languages, Starter, testing::Values("python", "fortran"));

}  // namespace
}  // namespace stepwell::test

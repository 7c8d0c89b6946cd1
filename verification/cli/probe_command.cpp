// `stepwell probe`.

#include <fmt/core.h>

#include <future>
#include <mutex>

#include "stepwell/verification/cli/shared_options.hpp"
#include "stepwell/verification/output/card.hpp"
#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/solvers/command_line.hpp"
#include "stepwell/verification/support/interrupts.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::cli {
namespace {

probe::Plan read_probe_plan(Arguments arguments) {
  const auto count = [&](const char* flag, std::size_t lowest, std::size_t highest,
                         std::size_t usual) {
    const auto text = arguments.find(flag);
    return text ? parse_count(*text, flag, lowest, highest) : usual;
  };
  probe::Plan plan{.seed = count("--seed", 0, SIZE_MAX, 1),
                   .effort = count("--effort", 1, probe::kMostEffort, 1),
                   .expected_order = read_expected(arguments).order,
                   .dimensions = static_cast<int>(count("--dimensions", 1, 2, 0)),
                   .max_cells = count("--max-cells", probe::kLeastMaxCells, kMaxCells, 0),
                   .dry_depth = oracle::Decimal::parse(arguments.find("--dry-depth").value_or("0"),
                                                       "--dry-depth")
                                    .value(),
                   .equations = probe::parse_equations(
                       arguments.find("--equations").value_or("full"), "--equations")};
  for (const auto& [flag, names] : {std::pair{"--only", &plan.only}, {"--skip", &plan.skip}}) {
    for (const std::string& list : arguments.all(flag))
      std::ranges::move(split(list, ','), std::back_inserter(*names));
  }
  if (const auto text = arguments.find("--closure"))
    plan.closure = parse_closure(*text, "--closure");
  arguments.given.erase("--closure");
  if (has_problem(arguments) || arguments.has("--cells"))
    plan.replay =
        probe::instance_of(read_case(arguments), arguments.find("--cells").value_or(""), "--cells");
  return plan;
}

/// The file name of the program, or of the script that an interpreter or a launcher is given.
std::string title_of(const std::vector<std::string>& command) {
  constexpr std::array kLaunchers{"python", "sh",   "bash",   "env",  "julia",  "Rscript", "node",
                                  "perl",   "ruby", "octave", "java", "mpirun", "mpiexec", "srun"};
  for (const std::string& word : command) {
    std::string file = std::filesystem::path(word).filename().string();
    const std::string stem = file.substr(0, file.find_last_not_of("0123456789.") + 1);
    const bool is_option =
        word.starts_with('-') || stem.empty() || file.find_first_of("{= \n") != std::string::npos;
    if (!is_option && std::ranges::count(kLaunchers, stem) == 0) return file;
  }
  return command.empty() ? "" : command.front();
}

int run_probe(const Arguments& given) {
  Arguments arguments = given;
  if (const auto command = arguments.find("--command")) {
    // A solver that hangs does so on many problems, and none of them is long.
    arguments.given.emplace("--time-limit", std::vector<std::string>{"120"});
    arguments.given.emplace("--solver-name",
                            std::vector{title_of(external::split_command(*command, "--command"))});
  } else if (!arguments.has("--scheme")) {
    throw InputError(
        "--command: is required, such as './solver {initial} {output} {gravity} {time}', or else "
        "--scheme");
  }
  const Solver solver = read_solver(arguments);
  probe::Plan plan = read_probe_plan(arguments);
  std::mutex mutex;
  std::optional<probe::Card> so_far;
  plan.on_check = [&](const probe::Line& line, const probe::Card& card) {
    const std::lock_guard lock(mutex);
    so_far = card;
    std::fprintf(stderr, "%s\n", progress_line(line, card).c_str());
  };
  std::future<probe::Card> work =
      std::async(std::launch::async, [&] { return probe::run_probe(solver, plan); });
  {
    // An interrupt ends the process as this goes, once the runs have been cleared away.
    const detail::InterruptDelay delay;
    constexpr std::chrono::milliseconds kPatience{50};
    while (!detail::is_interrupted() && work.wait_for(kPatience) != std::future_status::ready)
      continue;
    if (detail::is_interrupted()) {
      const std::lock_guard lock(mutex);
      if (so_far) publish(arguments, views(*so_far));
      std::fflush(stdout);
    }
  }
  const probe::Card card = work.get();
  const int status = publish(arguments, views(card), card.passed());
  if (const auto folder = read_path(arguments, "--save-cases")) save_witnesses(card, *folder);
  return status;
}

}  // namespace

Command probe_command() {
  return {
      "probe",
      "Test any solver's properties, and say what is wrong with it; start here",
      {"stepwell probe --command './solver {initial} {output} {gravity} {time}'",
       "stepwell probe --command './solver {initial} {output} {time} {cells_x} {cells_y}'",
       "stepwell probe --scheme hr-audusse --report card.html",
       "\nPlaceholders in the command; each that it takes brings more checks:",
       "{initial}                 two # lines, then rows of x h m b, or of x y h mx my b",
       "{output}                  to write: the line `x h m` or `x y h mx my`, then such rows",
       "{gravity} {time} {here}   g, the time to run for, and the folder that you are in",
       "{cells_x} {cells_y}       the cells along each axis; the second means two dimensions",
       "{left_end} {right_end}    open, wall, h=V, m=V or h=V,m=V; m is positive along the axis",
       "{south_end} {north_end}   likewise. With walls alone, --skip the checks that then fail",
       "{manning} {darcy} {chezy} {linear_drag}   the coefficient in SI units, or 0",
       "{rain} {coriolis}         in m/s and 1/s",
       "{left_series} {right_series}   none, or a file of # lines and then rows of t h m"},
      scheme_options() +
          Options{
              {"--seed", "K", "Of the random problems; default 1"},
              {"--effort", "N", "N times the problems, on finer meshes; default 1"},
              {"--max-cells", "N", "No run has more cells than this"},
              {"--dimensions", "1|2", "Default 2 for a command with {cells_y}, and else 1"},
              {"--expect-order", "P", "Fail unless the error falls at this order"},
              {"--dry-depth", "H", "The solver treats water thinner than this as dry, on purpose"},
              {"--equations", "full|local-inertial", "The second leaves advection out, on purpose"},
              {"--skip", "CHECK,...", "Leave these out; limit-* stands for all that start so",
               true},
              {"--only", "CHECK,...", "Make only these; with a problem, make the one check on it",
               true},
              {"--cells", "N", "The mesh for such a problem; in the plane, NxM"},
              {"--save-cases", "FOLDER", "Save each failure's problem as a case file"},
              {"--junit", "FILE", "Also write JUnit XML"},
              {"--markdown", "FILE", "Also write a Markdown summary"}} +
          problem_options() + threads_option() + report_option() + json_option(),
      run_probe};
}

}  // namespace stepwell::cli

// The commands that give exact solutions.

#include "stepwell/verification/cli/shared_options.hpp"
#include "stepwell/verification/output/reference_file.hpp"
#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/profiles/mesh_file.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::cli {
namespace {

int solve(const Arguments& arguments) {
  const Case posed = read_case(arguments);
  if (const auto path = read_path(arguments, "--verify")) {
    if (!is_riemann(posed)) detail::require_step_problem(posed, "solve");
    const auto check = reference::detail::check_claims(posed.problem, reference::read_claims(*path),
                                                       read_digits(arguments));
    return publish(arguments, views(check), check.passed);
  }
  return publish(arguments,
                 views(reference::solve_and_check(posed, read_digits(arguments).value_or(30))));
}

reference::Format read_format(const Arguments& arguments) {
  const bool json = arguments.has("--json");
  const reference::Format format = reference::parse_format(
      arguments.find("--format").value_or(json ? "json" : "csv"), "--format");
  if (json && format != reference::Format::json) {
    throw InputError("--json: conflicts with --format " + arguments.required("--format"));
  }
  return format;
}

/// Those of a file that say where its cells are.
Options mesh_options() {
  Options options = file_options();
  std::erase_if(options, [](const Option& option) { return option.value.empty(); });
  return options;
}

int write_profile(const Arguments& arguments) {
  reference::Request request;
  request.problem = read_case(arguments, true);
  if (const auto path = read_path(arguments, "--at")) {
    if (arguments.has("--cells"))
      throw InputError("--at: conflicts with --cells; give one of them");
    request.mesh = std::make_shared<Cells>(
        readers::read_mesh(*path, request.problem, read_file_options(arguments)));
  } else {
    for (const Option& option : mesh_options()) {
      if (arguments.has(option.name)) throw InputError(option.name + ": is for the file of --at");
    }
    const Grid grid = parse_grid(arguments.required("--cells"), request.problem, "--cells", 1);
    request.cells = grid.columns;
    request.rows = grid.rows;
  }
  request.needs_all_digits = arguments.has("--digits");
  request.average = arguments.has("--average");
  request.format = read_format(arguments);
  request.digits = read_digits(arguments).value_or(request.digits);
  if (const auto text = arguments.find("--solution")) {
    constexpr std::size_t more_than_any_problem_has = 99;
    request.solution = parse_count(*text, "--solution", 1, more_than_any_problem_has);
  }
  write_reference(request, read_path(arguments, "--output"));
  return kSuccess;
}

int list_cases(const Arguments& arguments) {
  return publish(arguments, case_list(arguments.find("NAME")));
}

}  // namespace

std::vector<Command> reference_commands() {
  return {
      {"solve",
       "List every exact solution of a problem, with proven digits",
       {"stepwell solve --case dam-break",
        "stepwell solve --left h=4 --right h=1,b=1 --closure energy --digits 100 --json",
        "stepwell solve --case dam-break --verify mine.json --digits 12"},
       problem_options() +
           Options{{"--digits", "D", "Significant digits, up to 1000; default 30"},
                   {"--verify", "FILE",
                    "Solve nothing, and check the solutions in a file laid out as by --json"}} +
           report_option() + json_option(),
       solve},
      {"reference",
       "Write the exact profile, as point values or cell averages",
       {"stepwell reference --case dam-break --cells 400 --average --output exact.csv",
        "stepwell reference --case stoker --cells 100 --format swashes",
        "stepwell reference --case thacker-planar --cells 60x40 --time 0",
        "stepwell reference --case three-solutions --solution 2 --cells 50 --digits 40"},
       problem_options() +
           Options{
               {"--cells", "N|NxM", "The number of cells; in two dimensions, along x and y"},
               {"--at", "FILE", "In place of --cells: the mesh of a solver's file, in its order"},
               {"--average", "", "Exact cell averages, not the values at cell centres"},
               {"--digits", "D", "Significant digits, up to 1000; default 17"},
               {"--solution", "K", "Which of several solutions, from 1, as `solve` lists them"},
               {"--format", "csv|swashes|json", "Default csv"},
               {"--output", "FILE", "Default standard output"}} +
           mesh_options() + json_option(),
       write_profile},
      {"cases",
       "List the built-in cases, or print one as a case file",
       {"stepwell cases", "stepwell cases dam-break > my-case.toml"},
       Options{{"NAME", "CASE", "The case to print"}} + json_option(),
       list_cases}};
}

}  // namespace stepwell::cli


#include "stepwell/verification/cli/shared_options.hpp"
#include "stepwell/verification/solvers/command_line.hpp"
#include "stepwell/verification/solvers/program_solver.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::cli {

Options file_options() {
  return {
      {"--columns", "x,h,u|m=NAME", "What a file's columns hold: in order, or by name or number"},
      {"--along", "x|y", "The direction of the channel in a two-dimensional file"},
      {"--block", "N|last", "Which of several snapshots in a file; default that at --time"},
      {"--average", "", "A file holds cell averages"},
      {"--points", "", "A file holds point values; the default unless it says otherwise"}};
}

readers::ReadOptions read_file_options(const Arguments& arguments) {
  readers::ReadOptions options{arguments.find("--columns").value_or(""),
                               arguments.find("--block").value_or("")};
  if (arguments.has("--average") && arguments.has("--points")) {
    throw InputError("--average: cannot go with --points");
  }
  if (arguments.has("--average")) options.sampling = Sampling::averages;
  if (arguments.has("--points")) options.sampling = Sampling::points;
  options.along = lower_case(arguments.find("--along").value_or(""));
  readers::validate(options);
  return options;
}

Options program_options() {
  return Options{
             {"--command", "'PROGRAM ARG...'",
              "Your solver, in place of --scheme; `stepwell init --help` lists placeholders"},
             {"--solver-name", "NAME", "Its name in tables; default the program's"},
             {"--solver-folder", "PATH", "The value of {here}; default the current folder"},
             {"--solver-output", "FILE|-", "What it writes, if not {output}; - is stdout"},
             {"--time-limit", "SECONDS", "For each of its runs; default 300, or 120 in a probe"},
             {"--keep-runs", "FOLDER", "Keep each run's files and log in this folder"}} +
         file_options();
}

std::optional<Solver> read_program(const Arguments& arguments) {
  const bool is_given = arguments.has("--command");
  for (const Option& option : is_given ? builtin_scheme_options() : program_options()) {
    if (!arguments.has(option.name)) continue;
    throw InputError(option.name + (is_given ? ": cannot go with --command" : ": needs --command"));
  }
  if (!is_given) return std::nullopt;
  external::Program program;
  program.command = external::split_command(arguments.required("--command"), "--command");
  if (program.command.empty()) throw InputError("--command: needs a program");
  program.name = arguments.find("--solver-name").value_or(program.command.front());
  program.folder = read_path(arguments, "--solver-folder").value_or(".");
  program.output = arguments.find("--solver-output").value_or("");
  if (const auto text = arguments.find("--time-limit")) {
    program.time_limit = oracle::Decimal::parse(*text, "--time-limit").value();
  }
  program.reading = read_file_options(arguments);
  program.keep_runs = read_path(arguments, "--keep-runs");
  return external::program_solver(std::move(program));
}

}  // namespace stepwell::cli

#pragma once

// Options that several commands take, each with the function that reads it.

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "stepwell/verification/cli/command.hpp"
#include "stepwell/verification/output/views.hpp"

namespace stepwell::cli {

/// --case and the flags that give or override a problem.
Options problem_flags_options();
/// The same, with a case file as a positional argument.
Options problem_options();
/// Whether the user gave any part of a problem.
bool has_problem(const Arguments& arguments);
/// The validated problem. With `may_be_start`, its time may be 0.
Case read_case(const Arguments& arguments, bool may_be_start = false);

/// --scheme, --scheme-gamma, --scheme-closure, --cfl and --order.
Options builtin_scheme_options();
/// The same, or --command for an external solver.
Options scheme_options();
const Scheme<double>& read_scheme(const Arguments& arguments);
SchemeOptions read_scheme_options(const Arguments& arguments);
Solver read_solver(const Arguments& arguments);

/// --columns, --block, --average and --points.
Options file_options();
readers::ReadOptions read_file_options(const Arguments& arguments);

/// --command and all that goes with it, file_options() included.
Options program_options();
/// Nothing unless --command is given.
std::optional<Solver> read_program(const Arguments& arguments);

/// --cells as one count.
std::size_t read_cells(const Arguments& arguments, std::size_t lowest = 2);
/// --cells as a list, in increasing order.
std::vector<std::size_t> read_cell_list(const Arguments& arguments);

std::optional<int> read_digits(const Arguments& arguments);

struct Expected {
  std::optional<Verdict> verdict;
  std::optional<double> order;
};

/// --expect, --expect-order and --tolerance.
Options verdict_options();
Expected read_expected(const Arguments& arguments);
double read_tolerance(const Arguments& arguments);
/// The exit status for a verdict. If it is not the expected one, says so on standard error.
int verdict_status(const Assessment& assessment, const Expected& expected);

Options json_option();
Options report_option();
Options threads_option();
Options save_cases_option();
/// --junit, --markdown, --output, --report and --json.
Options gate_output_options();

/// Applies --threads, and throws InputError now for a file that could not be written at the end,
/// or that is an input or another output.
void prepare(const Arguments& arguments);

/// Prints and writes what the user asked for, and returns the exit status.
int publish(const Arguments& arguments, const Views& views, bool passed = true);
int publish(const Arguments& arguments, const Atlas& atlas);

std::optional<std::filesystem::path> read_path(const Arguments& arguments, const std::string& name);

/// A percentage on standard error, if that is a terminal. It wipes itself at the end.
Progress terminal_progress(const std::string& label);

}  // namespace stepwell::cli

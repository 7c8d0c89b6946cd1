#include "stepwell/verification/cli/shared_options.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <exception>
#include <fstream>

#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"
#include "stepwell/verification/support/destination.hpp"
#include "stepwell/verification/support/file_roles.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/parallel.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::cli {

using oracle::Decimal;

constexpr std::array kFiles{
    std::pair{"--junit", &Views::junit}, std::pair{"--markdown", &Views::markdown},
    std::pair{"--output", &Views::json}, std::pair{"--report", &Views::html}};

namespace {

namespace fs = std::filesystem;

/// `--junit shard-*.json` and `--report suite.toml` make an output of what was meant as an input,
/// and only the file itself can show that.
void refuse_foreign_file(const std::string& flag, const fs::path& path) {
  std::string head(16, '\0');
  std::ifstream stream(path, std::ios::binary);
  if (stream.read(head.data(), std::ssize(head)).gcount() == 0) return;
  const std::string ending = lower_case(path.extension().string());
  const bool is_json = head.starts_with('{');
  const auto require = [&](bool is_own, const char* kind, const char* advice) {
    if (is_own) return;
    throw InputError(fmt::format("{}: {} exists and is {}; name {} file", flag,
                                 one_line(path.string()), kind, advice));
  };
  if (flag == "--report") {
    require(ending == ".html" || ending == ".htm" || head.starts_with("<!DOCTYPE html>"),
            "no report", "an .html");
  } else if (flag == "--junit") {
    require(ending == ".xml" || head.starts_with("<?xml"), "no JUnit file", "an .xml");
  } else if (flag == "--markdown") {
    // A CI service's summary file has no ending.
    require(ending == ".md" || ending == ".markdown" || head.starts_with("## ") ||
                (ending.empty() && !is_json && !head.starts_with("#!")),
            "no summary", "an .md");
  } else {
    require(ending != ".toml", "a suite, case or baseline", "another");
  }
}

bool is_replaced(const fs::path& path) {
  return detail::find_destination(path).kind == detail::Destination::Kind::file;
}

void check_output_folder(const std::string& flag, const fs::path& path) {
  std::error_code ignored;
  fs::path nearest = fs::absolute(path);
  while (!fs::exists(nearest, ignored)) nearest = nearest.parent_path();
  if (!fs::is_directory(nearest, ignored)) {
    throw InputError(fmt::format("{}: {} is not a folder", flag, one_line(nearest.string())));
  }
  if (access(nearest.c_str(), W_OK) != 0) throw detail::cannot_write(path, errno);
}

/// Inputs that only a file names are checked as they are read.
void declare_files(const Arguments& arguments) {
  detail::keep_file_roles();
  detail::declare_output("standard output", "/dev/stdout");
  detail::declare_output("standard error", "/dev/stderr");
  for (const auto& [flag, view] : kFiles) {
    if (const auto path = read_path(arguments, flag)) detail::declare_output(flag, *path);
  }
  for (const char* flag : {"--save-cases", "--keep-runs"}) {
    const auto path = read_path(arguments, flag);
    if (!path) continue;
    check_output_folder(flag, *path);
    detail::refuse_if_output(*path);
  }
  for (const char* name : {"SUITE", "FILE", "CASE", "--verify", "--at"}) {
    for (const std::string& path : arguments.all(name)) {
      std::error_code ignored;
      if (fs::is_regular_file(path, ignored)) detail::declare_input(path);
    }
  }
}

}  // namespace

Options problem_flags_options() {
  Options options{{"--case", "NAME|FILE", "A built-in case (see `stepwell cases`) or a case file"}};
  for (const Kind& kind : kinds()) {
    for (const Key& key : kind.keys) {
      if (std::ranges::count(options, key.flag(), &Option::name) == 0)
        options.push_back({key.flag(), key.value, key.help});
    }
  }
  return options;
}

Options problem_options() {
  return Options{{"CASE", "FILE", "A case file, as for --case"}} + problem_flags_options();
}

bool has_problem(const Arguments& arguments) {
  return std::ranges::any_of(problem_options(),
                             [&](const Option& option) { return arguments.has(option.name); });
}

Case read_case(const Arguments& arguments, bool may_be_start) {
  if (arguments.has("CASE") && arguments.has("--case")) {
    throw InputError("--case: a case is already given as an argument");
  }
  std::map<std::string, std::string> flags;
  for (const Option& option : problem_flags_options()) {
    if (option.name != "--case" && arguments.has(option.name))
      flags[option.name] = *arguments.find(option.name);
  }
  return make_case(arguments.find(arguments.has("CASE") ? "CASE" : "--case"), flags, may_be_start);
}

Options builtin_scheme_options() {
  return {{"--scheme", "NAME", "See `stepwell schemes`"},
          {"--scheme-gamma", "sgn|NUMBER", "The gamma of the scheme's source; default its own"},
          {"--scheme-closure", "grh|energy", "For step-godunov; default that of --closure"},
          {"--cfl", "NUMBER", "Default 0.5"},
          {"--order", "1|2", "Of the scheme; default 1"}};
}

Options scheme_options() { return builtin_scheme_options() + program_options(); }

const Scheme<double>& read_scheme(const Arguments& arguments) {
  return scheme_named(arguments.required("--scheme"), "--scheme");
}

SchemeOptions read_scheme_options(const Arguments& arguments) {
  SchemeOptions options;
  if (const auto text = arguments.find("--scheme-gamma")) {
    options.gamma = scheme_gamma(read_scheme(arguments), *text, "--scheme-gamma");
  }
  if (const auto text = arguments.find("--scheme-closure")) {
    options.closure = parse_closure(*text, "--scheme-closure");
  }
  options.order =
      static_cast<int>(parse_count(arguments.find("--order").value_or("1"), "--order", 1, 2));
  if (const auto text = arguments.find("--cfl"))
    options.cfl = Decimal::parse(*text, "--cfl").value();
  return options;
}

Solver read_solver(const Arguments& arguments) {
  if (std::optional<Solver> program = read_program(arguments)) return std::move(*program);
  return scheme_solver(read_scheme(arguments), read_scheme_options(arguments));
}

std::size_t read_cells(const Arguments& arguments, std::size_t lowest) {
  return parse_count(arguments.required("--cells"), "--cells", lowest, kMaxCells);
}

std::vector<std::size_t> read_cell_list(const Arguments& arguments) {
  std::vector<std::size_t> cells;
  for (const std::string& item : split(arguments.required("--cells"), ',')) {
    cells.push_back(parse_count(item, "--cells", 2, kMaxCells));
  }
  cells = checked_meshes(std::move(cells), "--cells");
  // Otherwise the coarser meshes would run to their end before the finest is refused.
  if (!arguments.has("--command") && has_problem(arguments)) {
    const double cfl = read_scheme_options(arguments).cfl;
    if (cfl > 0) detail::refuse_endless_run(read_case(arguments), cfl, {cells.back()});
  }
  return cells;
}

std::optional<int> read_digits(const Arguments& arguments) {
  const auto text = arguments.find("--digits");
  if (!text) return std::nullopt;
  return static_cast<int>(parse_count(*text, "--digits", 1, oracle::most_digits));
}

Options verdict_options() {
  return {{"--expect", "VERDICT", "Exit 1 on any other verdict"},
          {"--expect-order", "P",
           "Exit 1 unless the error falls at this order, or the highest that the problem can show"},
          {"--tolerance", "FRACTION",
           fmt::format("The least relative offset that counts; default {}", kDefaultTolerance)}};
}

Expected read_expected(const Arguments& arguments) {
  Expected expected;
  if (const auto text = arguments.find("--expect"))
    expected.verdict = parse_verdict(*text, "--expect");
  if (const auto text = arguments.find("--expect-order")) {
    expected.order =
        detail::checked_order(Decimal::parse(*text, "--expect-order").value(), "--expect-order");
  }
  return expected;
}

double read_tolerance(const Arguments& arguments) {
  const auto text = arguments.find("--tolerance");
  return text ? checked_tolerance(Decimal::parse(*text, "--tolerance").value(), "--tolerance")
              : kDefaultTolerance;
}

int verdict_status(const Assessment& assessment, const Expected& expected) {
  std::fflush(stdout);
  const bool is_other = expected.verdict && assessment.verdict != *expected.verdict;
  if (is_other)
    fmt::print(stderr, "stepwell: expected {}, but the verdict is {}\n", name(*expected.verdict),
               name(assessment.verdict));
  const auto shortfall =
      expected.order ? order_shortfall(assessment, *expected.order) : std::nullopt;
  if (shortfall)
    fmt::print(stderr, "stepwell: expected order {}, but {}\n", *expected.order, *shortfall);
  return is_other || shortfall ? kCheckFailed : kSuccess;
}

Options json_option() { return {{"--json", "", "Print one JSON object"}}; }

Options report_option() { return {{"--report", "FILE.html", "Also write a page with plots"}}; }

Options threads_option() { return {{"--threads", "N", "Use at most N cores; default all"}}; }

Options save_cases_option() {
  return {{"--save-cases", "FOLDER", "Save an atlas's simplest failing problem of each kind"}};
}

Options gate_output_options() {
  return Options{{"--junit", "FILE", "Also write JUnit XML"},
                 {"--markdown", "FILE", "Also write a Markdown summary"},
                 {"--output", "FILE", "Also write the JSON, which `stepwell merge` reads"}} +
         report_option() + json_option();
}

void prepare(const Arguments& arguments) {
  if (const auto text = arguments.find("--threads"))
    limit_threads(parse_count(*text, "--threads", 1, 4096));
  declare_files(arguments);
  for (const auto& [flag, view] : kFiles) {
    const auto path = read_path(arguments, flag);
    if (!path) continue;
    if (detail::writable_destination(*path).kind != detail::Destination::Kind::file) continue;
    refuse_foreign_file(flag, *path);
    const Output trial(path);
  }
}

int publish(const Arguments& arguments, const Views& views, bool passed) {
  for (const auto& [flag, view] : kFiles) {
    if (arguments.has(flag) && !(views.*view))
      throw InputError(flag + std::string(": is not for this result"));
  }
  // One output that fails must not cost the others. Files go first, as a closed pipe is fatal.
  std::exception_ptr failure;
  const auto write_all = [&](bool files) {
    for (const auto& [flag, view] : kFiles) {
      const auto path = read_path(arguments, flag);
      try {
        if (path && is_replaced(*path) == files) write_file(*path, (views.*view)());
      } catch (const InputError&) {
        if (!failure) failure = std::current_exception();
      }
    }
  };
  write_all(true);
  const std::string text = arguments.has("--json") ? views.json() : views.text();
  std::fwrite(text.data(), 1, text.size(), stdout);  // main reports a failure
  write_all(false);
  if (failure) std::rethrow_exception(failure);
  return passed ? kSuccess : kCheckFailed;
}

int publish(const Arguments& arguments, const Atlas& atlas) {
  const int status = publish(arguments, views(atlas), atlas_faults(atlas).empty());
  if (const auto folder = read_path(arguments, "--save-cases"))
    detail::save_failing_cases(atlas, *folder);
  return status;
}

std::optional<std::filesystem::path> read_path(const Arguments& arguments,
                                               const std::string& name) {
  const auto text = arguments.find(name);
  if (text && text->empty()) throw InputError(name + ": needs a path");
  const auto is_named = [&](const auto& file) { return name == file.first; };
  if (text == "-" && std::ranges::any_of(kFiles, is_named)) return "/dev/stdout";
  return text;
}

Progress terminal_progress(const std::string& label) {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [label](double fraction) {
    fmt::print(stderr, "\r\033[K");
    if (fraction < 1) fmt::print(stderr, "{}: {}%", label, static_cast<int>(100 * fraction));
  };
}

}  // namespace stepwell::cli

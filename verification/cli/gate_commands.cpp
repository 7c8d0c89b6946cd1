// The commands of a CI job.

#include <fmt/core.h>

#include <fstream>

#include "stepwell/verification/cli/shared_options.hpp"
#include "stepwell/verification/gate/run_gate.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"
#include "stepwell/verification/support/destination.hpp"
#include "stepwell/verification/support/file_roles.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::cli {
namespace {

int init(const Arguments& arguments) {
  return publish(arguments, views(write_starter(read_path(arguments, "FOLDER").value_or(""),
                                                arguments.find("--language").value_or("python"),
                                                arguments.find("--ci"))));
}

/// Refuses now what would otherwise stop the gate after its runs.
void check_before_running(const Suite& suite, const GateOptions& options) {
  if (suite.baseline_path) {
    detail::refuse_if_output(*suite.baseline_path);  // even one that is still to be written
    if (options.update) const Output trial(suite.baseline_path);
  }
  for (const SuiteEntry& entry : suite.entries) {
    if (entry.full_only && !options.full) continue;
    const Study& study = entry.study;
    try {
      detail::refuse_endless_run(study.problem, study.solver, detail::grids_of(study).back());
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {} on {}: {}", one_line(suite.name), study.solver.name,
                                   one_line(entry.case_label), error.what()));
    }
  }
}

/// `merge --output shard-*.json` makes the first shard the output. An earlier merge is part 1/1.
void refuse_replacing_shard(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored) ||
      detail::find_destination(path).kind != detail::Destination::Kind::file)
    return;
  std::string head(16'384, '\0');  // the key comes before the results
  std::ifstream(path, std::ios::binary).read(head.data(), std::ssize(head));
  std::erase(head, ' ');
  constexpr std::string_view kKey = R"("shard":")";
  const std::size_t at = head.find(kKey);
  if (at == std::string::npos || head.substr(at + kKey.size()).starts_with("1/1\"")) return;
  throw InputError(fmt::format("--output: {} exists and is a shard; name another file",
                               one_line(path.string())));
}

int gate(const Arguments& arguments) {
  const GateOptions options{
      .full = arguments.has("--full"),
      .update = arguments.has("--update"),
      .shard = parse_shard(arguments.find("--shard").value_or("1/1"), "--shard"),
      .cases = arguments.all("--case"),
      .solvers = arguments.all("--scheme"),
      .progress = terminal_progress("gate")};
  auto path = read_path(arguments, "SUITE");
  if (!path && options.update) path = builtin_suite_source();
  const Suite suite = path ? read_suite(*path) : builtin_suite();
  check_before_running(suite, options);
  const GateResult result = run_gate(suite, options);
  if (options.update && result.passed()) {
    fmt::print(stderr, "stepwell: wrote {}\n", suite.baseline_path->string());
  }
  return publish(arguments, views(result), result.passed());
}

int merge(const Arguments& arguments) {
  if (!arguments.has("FILE")) throw InputError("FILE: name the JSON file of each shard");
  if (const auto path = read_path(arguments, "--output")) refuse_replacing_shard(*path);
  const auto whole = merge_shard_files(arguments.all("FILE"));
  if (const auto* atlas = std::get_if<Atlas>(&whole)) return publish(arguments, *atlas);
  if (arguments.has("--save-cases"))
    throw InputError("--save-cases: is not for the shards of a gate");
  return publish(arguments, views(std::get<GateResult>(whole)),
                 std::get<GateResult>(whole).passed());
}

}  // namespace

std::vector<Command> gate_commands() {
  return {{"init",
           "Write a starter suite with an example solver, to replace with your own",
           {"stepwell init", "stepwell init verify --language fortran --ci github",
            "\nPlaceholders in a solver's command:",
            "{cells} {initial} {output} {here} {problem} {case} {gravity} {time}",
            "{left_end} {right_end} {manning} {x_min} {x_max} {step_at} {closure} {gamma}",
            "{darcy} {chezy} {linear_drag} {rain} {coriolis} {left_series} {right_series}",
            "in two dimensions: {cells_x} {cells_y} {y_min} {y_max} {south_end} {north_end}",
            "{h_left} {u_left} {m_left} {b_left} {h_right} {u_right} {m_right} {b_right}"},
           Options{{"FOLDER", "PATH", "Where to write; default the current folder"},
                   {"--language", "python|fortran", "Of the example solver; default python"},
                   {"--ci", "github|gitlab|slurm", "Also write a CI job that runs the gate"}} +
               json_option(),
           init},
          {"gate",
           "Run a suite, and check its verdicts, published errors and baselines",
           {"stepwell gate", "stepwell gate --full --junit gate.xml",
            "stepwell gate suite.toml --update", "stepwell gate --shard 2/4 --output shard-2.json"},
           Options{{"SUITE", "FILE", "A suite file; default the built-in suite"},
                   {"--full", "", "Add the studies marked `full`: every published row"},
                   {"--update", "", "Rewrite the baseline, if every other check passes"},
                   {"--shard", "I/N", "Run only part I of N, counting from 1"},
                   {"--case", "NAME", "Only this case; may be repeated", true},
                   {"--scheme", "NAME", "Only this scheme or solver; may be repeated", true}} +
               threads_option() + gate_output_options(),
           gate},
          {"merge",
           "Join the shards of a gate or an atlas, and fail if one is missing",
           {"stepwell merge shard-*.json --junit gate.xml --markdown gate.md"},
           Options{{"FILE", "FILE", "The JSON of each shard", true}} + gate_output_options() +
               save_cases_option(),
           merge}};
}

}  // namespace stepwell::cli

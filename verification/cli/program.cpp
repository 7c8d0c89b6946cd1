// Parses the command line, runs one command, and turns its outcome into an exit status.

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cstdio>
#include <exception>

#include "stepwell/verification/cli/shared_options.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/input_limits.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::cli {
namespace {

/// Every command under its heading in --help, in the order in which a new user needs them.
std::vector<std::pair<std::string, std::vector<std::string>>> help_groups() {
  return {{"Test your solver", {"probe", "check", "converge"}},
          {"Keep it right in CI", {"init", "gate", "merge"}},
          {"Get reference data", {"reference", "solve", "cases"}},
          {"Study schemes and theorems", {"audit", "predict", "atlas", "run", "schemes"}}};
}

void declare(CLI::App& app, const Command& command, const std::string& heading) {
  CLI::App* parser = app.add_subcommand(command.name, command.summary)->group(heading);
  parser->allow_extras();
  parser->footer("Examples:\n  " + join(command.examples, "\n  "));
  for (const Option& option : command.options) {
    if (option.value.empty()) {
      parser->add_flag(option.name, option.help)->disable_flag_override();
      continue;
    }
    CLI::Option* declared =
        parser->add_option(option.name, CLI::callback_t{}, option.help)->type_name(option.value);
    if (option.repeats) declared->expected(1, -1)->allow_extra_args(declared->get_positional());
  }
}

/// The parser takes whatever comes next as a value, so a forgotten one would swallow a flag or,
/// after `--junit=`, an input.
void check_values(const Command& command, const std::vector<std::string>& words) {
  for (std::size_t k = 0; k < words.size() && words[k] != "--"; ++k) {
    const std::string flag = words[k].substr(0, words[k].find('='));
    const auto option = std::ranges::find(command.options, flag, &Option::name);
    if (!flag.starts_with("-") || option == command.options.end() || option->value.empty())
      continue;
    if (words[k] == flag + '=') {
      throw InputError(fmt::format("{}: needs a value, {}", flag, option->value));
    }
    if (words[k] == flag && k + 1 < words.size() &&
        (words[++k].starts_with("--") || words[k] == "-h")) {
      throw InputError(fmt::format(
          "{0}: needs a value, {1}, but the flag {2} follows; if that is the value, write {0}={2}",
          flag, option->value, detail::excerpt(words[k])));
    }
    detail::check_number_lengths(words[k], flag);
  }
}

Arguments collect(const CLI::App& parser, const Command& command) {
  Arguments arguments;
  std::vector<std::string> flags;
  for (const Option& option : command.options) {
    const CLI::Option* parsed = parser.get_option(option.name);
    if (parsed->count() > 0) arguments.given[option.name] = parsed->results();
    if (parsed->count() > 1 && !option.repeats && !option.value.empty()) {
      throw InputError(option.name + ": is given more than once");
    }
    if (option.name.starts_with("-")) flags.push_back(option.name);
  }
  for (const std::string& extra : parser.remaining()) {
    if (extra == "--") continue;
    if (extra.starts_with("-"))
      throw unknown_name("option", extra.substr(0, extra.find('=')), flags);
    throw InputError(fmt::format("unexpected argument '{}'", one_line(extra)));
  }
  return arguments;
}

int dispatch(int argc, char** argv) {
  std::vector<Command> list;
  for (const auto group : {solver_commands, gate_commands, reference_commands, theory_commands}) {
    std::ranges::move(group(), std::back_inserter(list));
  }
  CLI::App app(
      "Tests shallow water solvers against exact solutions.\n\n"
      "To learn what is wrong with yours:\n"
      "  stepwell probe --command './solver {initial} {output} {gravity} {time}'\n"
      "It must read rows of x h m b from {initial}, run for {time}, and write x h m to {output}.\n"
      "`stepwell probe --help` has the same for two dimensions.\n"
      "`stepwell init` writes an example of such a solver.\n",
      "stepwell");
  app.set_version_flag("--version", fmt::format("stepwell {}", version()));
  app.require_subcommand(0, 1);
  app.footer(
      "Examples:\n  stepwell probe --scheme hr-audusse\n"
      "  stepwell reference --case dam-break --cells 400 --output exact.csv\n"
      "  stepwell COMMAND --help\n\n"
      "Exit status: 0 success, 1 a check failed or a solver gave no solution, 2 bad usage or "
      "input.\n"
      "Without --expect, `converge` and `check` exit 0 on any verdict, even `unstable`.");
  std::vector<std::string> names;
  std::ranges::transform(list, std::back_inserter(names), &Command::name);
  for (const auto& [heading, members] : help_groups()) {
    for (const std::string& name : members)
      declare(app, list[index_of("command", name, names)], heading);
  }
  if (argc > 1 && argv[1][0] != '-') {
    check_values(list[index_of("command", argv[1], names)], {argv + 2, argv + argc});
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  for (const Command& command : list) {
    const CLI::App& parser = *app.get_subcommand(command.name);
    if (!parser.parsed()) continue;
    const Arguments arguments = collect(parser, command);
    prepare(arguments);
    return command.run(arguments);
  }
  std::fputs(app.help().c_str(), stderr);
  return kBadInput;
}

int complain(const char* message, int status) {
  std::fprintf(stderr, "stepwell: %s\n", message);
  return status;
}

}  // namespace
}  // namespace stepwell::cli

int main(int argc, char** argv) {
  using namespace stepwell::cli;
  try {
    const int status = dispatch(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      return complain("standard output: cannot write", kBadInput);
    return status;
  } catch (const stepwell::InputError& error) {
    return complain(error.what(), kBadInput);
  } catch (const std::bad_alloc&) {
    return complain("out of memory; use fewer cells or smaller files", kBadInput);
  } catch (const std::exception& error) {
    return complain(error.what(), kCheckFailed);
  }
}

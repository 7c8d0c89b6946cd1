#include "stepwell/verification/solvers/program_solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <set>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/solvers/command_line.hpp"
#include "stepwell/verification/solvers/named_ends.hpp"
#include "stepwell/verification/solvers/process.hpp"
#include "stepwell/verification/solvers/run_folder.hpp"
#include "stepwell/verification/support/file_roles.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::external {
namespace {

namespace fs = std::filesystem;

/// Room for a hundred snapshots of the mesh in text, on top of a gibibyte.
std::uintmax_t write_limit(std::size_t cells) {
  return (std::uintmax_t{1} << 30) + std::uintmax_t{16'384} * cells;
}

/// Stands for a run's folder where there is no run yet.
constexpr const char* kAnyRun = "run";

fs::path output_path(const Program& program, const Placeholders& values, const fs::path& run) {
  const bool is_named = !program.output.empty() && program.output != "-";
  fs::path path = run / (is_named ? fill_in(program.output, values) : "output.txt");
  const fs::path within = path.lexically_normal().lexically_relative(run.lexically_normal());
  if (within.empty() || *within.begin() == "..")
    throw InputError("output: must lie inside the run's own folder, or runs would share it");
  if (within == "initial.txt") throw InputError("output: initial.txt is the initial data");
  if (within == "problem.toml") throw InputError("output: problem.toml is the problem");
  if (within == "left_series.txt" || within == "right_series.txt")
    throw InputError(fmt::format("output: {} is an end's series", within.string()));
  return path;
}

/// A channel is this many square cells wide, which leaves room for a wide stencil.
constexpr std::size_t kChannelRows = 4;

Extent across(const Problem& problem, const Grid& grid) {
  return problem.domain.y.value_or(
      Extent{0, kChannelRows * problem.domain.x.length() / static_cast<double>(grid.columns)});
}

Placeholders placeholders(const Program& program, const Case& posed, const Grid& grid,
                          const fs::path& run) {
  Placeholders values{{"cells", std::to_string(grid.columns)},
                      {"cells_x", std::to_string(grid.columns)},
                      {"cells_y", std::to_string(grid.rows)},
                      {"initial", (run / "initial.txt").string()},
                      {"problem", (run / "problem.toml").string()},
                      {"here", program.folder.string()},
                      {"case", posed.name},
                      {"gravity", posed.problem.gravity.text()},
                      {"x_min", posed.x_min.text()},
                      {"x_max", posed.x_max.text()},
                      {"time", posed.time.text()},
                      {"closure", std::string(name(posed.problem.closure))}};
  Problem problem = pose(posed);
  for (const auto& [name, end] : stepwell::detail::named_ends(problem))
    values[name] = end_text(end);
  for (const auto& [name, series] : stepwell::detail::named_series(problem))
    values[name] = series.empty() ? "none" : (run / (name + ".txt")).string();
  for (const auto& [name, value] : named_physics(problem.physics))
    values[name] = fmt::format("{}", value);
  values.insert({{"y_min", fmt::format("{}", across(problem, grid).from)},
                 {"y_max", fmt::format("{}", across(problem, grid).to)}});
  values.merge(problem.placeholders);
  values.emplace("output", output_path(program, values, run).string());
  return values;
}

/// The program's path starts from {here}; a bare name is left to PATH.
std::vector<std::string> command_words(const Program& program, const Placeholders& values) {
  std::vector<std::string> words(program.command.size());
  std::ranges::transform(program.command, words.begin(),
                         [&](const std::string& word) { return fill_in(word, values); });
  if (words[0].find('/') != std::string::npos) words[0] = (program.folder / words[0]).string();
  return words;
}

/// Keeps our outputs off the files that a command names: as a word, or within one, as in
/// --config=FILE or a script for `sh -c`. Relative paths lead into the run's own folder.
void declare_named_files(const Program& program, const Placeholders& values) {
  const auto declare = [](const fs::path& path) {
    std::error_code ignored;
    const bool is_file = path.is_absolute() && fs::is_regular_file(path, ignored);
    if (is_file) stepwell::detail::declare_input(path);
    return is_file;
  };
  const std::vector<std::string> words = command_words(program, values);
  const char* const search_path = std::getenv("PATH");
  for (const std::string& folder : split(search_path != nullptr ? search_path : "", ':')) {
    if (declare(fs::path(folder) / words[0])) break;
  }
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (declare(words[k])) continue;
    std::string word = program.command[k];
    std::ranges::replace_if(
        word,
        [](char letter) {
          return std::string_view("=,;<>|&()'\"\t\n").find(letter) != std::string_view::npos;
        },
        ' ');
    for (const std::string& piece : split(word, ' ')) declare(fill_in(piece, values));
  }
}

/// A Riemann problem's values are its cells' means already.
Setup<double> setup_of_means(const Case& posed, std::size_t cells) {
  Setup<double> setup = make_setup(posed, cells);
  if (category(posed) != Category::benchmark) return setup;
  const oracle::BenchmarkSolution exact = solved_benchmark(posed);
  for (std::size_t j = 0; j < cells; ++j) {
    const double from = setup.mesh.centre(j) - setup.mesh.width(j) / 2;
    const double to = from + setup.mesh.width(j);
    setup.initial[j] = exact.mean_state(from, to, 0);
    setup.bed.elevation[j] = exact.mean_bed(from, to);
  }
  return setup;
}

/// Blank-separated, with exactly two comment lines, so that Fortran's list-directed read takes it.
void write_initial_data(const fs::path& path, const Case& posed, const Grid& grid, bool as_means) {
  std::string text = fmt::format("# stepwell initial data, format_version: 1\n# {}\n",
                                 grid.rows == 0 ? "x h m b" : "x y h mx my b");
  const Problem problem = pose(posed);
  if (problem.domain.y) {
    const Cells cells = grid_cells(problem.domain, grid);
    const std::shared_ptr<const PlaneFlow> start = as_means ? start_of(posed) : nullptr;
    for (std::size_t j = 0; j < cells.count(); ++j) {
      const Water water = problem.initial(cells.centre(j));
      const auto [x, y] = cells.box(j);
      const auto [h, mx, my, b] =
          start ? state_over(
                      *start,
                      std::array<Position, 4>{
                          {{x.from, y->from}, {x.to, y->from}, {x.to, y->to}, {x.from, y->to}}})
                : oracle::detail::PlaneState<double>{water.h, water.mx, water.my,
                                                     problem.bed(cells.centre(j))};
      text += fmt::format("{} {} {} {} {} {}\n", cells.x[j], cells.y[j], h, mx, my, b);
    }
    return detail::write_run_file(path, text);
  }
  const Setup<double> setup =
      as_means ? setup_of_means(posed, grid.columns) : make_setup(posed, grid.columns);
  for (std::size_t k = 0; k < grid.count(); ++k) {
    const std::size_t j = k % grid.columns;
    const std::size_t row = k / grid.columns;
    const double x = setup.mesh.centre(j);
    const auto [h, m] = setup.initial[j];
    if (grid.rows == 0) {
      text += fmt::format("{} {} {} {}\n", x, h, m, setup.bed.elevation[j]);
    } else {
      const double y = across(problem, grid).to * (static_cast<double>(row) + 0.5) / kChannelRows;
      text += fmt::format("{} {} {} {} 0 {}\n", x, y, h, m, setup.bed.elevation[j]);
    }
  }
  detail::write_run_file(path, text);
}

/// Laid out as the initial data are.
void write_series(const Placeholders& values, const Case& posed) {
  for (const auto& [name, series] : stepwell::detail::named_series(pose(posed))) {
    if (series.empty()) continue;
    std::string text = "# stepwell series, format_version: 1\n# t h m\n";
    for (const auto& [time, state] : series)
      text += fmt::format("{} {} {}\n", time, state.h, state.m);
    detail::write_run_file(values.at(name), text);
  }
}

std::string log_ending(const std::string& log) {
  constexpr std::size_t kLines = 15;
  constexpr std::size_t kLineBytes = 300;
  std::vector<std::string> lines = split(log, '\n');
  std::erase(lines, "");
  if (lines.empty()) return "\nIts log is empty.";
  std::string text = "\nThe end of its log:";
  for (std::size_t k = lines.size() - std::min(kLines, lines.size()); k < lines.size(); ++k) {
    const std::size_t skipped = lines[k].size() - std::min(kLineBytes, lines[k].size());
    text += fmt::format("\n  | {}{}", skipped > 0 ? "..." : "", one_line(lines[k].substr(skipped)));
  }
  return text;
}

/// The commonest slip: a script named as if the solver ran beside it.
std::string relative_path_hint(const Program& program) {
  std::error_code ignored;
  for (std::size_t k = 0; k < program.command.size(); ++k) {
    const std::string& word = program.command[k];
    const bool is_resolved =
        fs::path(word).is_absolute() || (k == 0 && word.find('/') != word.npos);
    if (is_resolved || !fs::is_regular_file(program.folder / word, ignored)) continue;
    return fmt::format("\nEach run has its own folder; did you mean {{here}}/{}?", one_line(word));
  }
  return "";
}

/// A temporary folder's name means nothing once it is gone, and would differ from run to run.
std::string without_folder(std::string text, const fs::path& folder) {
  const std::string prefix = one_line(folder.string()) + '/';
  for (std::size_t at = text.find(prefix); at != std::string::npos; at = text.find(prefix, at)) {
    text.erase(at, prefix.size());
  }
  return text;
}

/// Notices a program that writes the same mesh whatever it is asked for. Nodes, subcells and
/// adaptive meshes add rows, so one run alone cannot show that.
class MeshRecord {
 public:
  /// Another cell count that gave as many rows on this problem, if there was one.
  std::optional<std::size_t> twin_of(const Case& posed, std::size_t cells, std::size_t rows) {
    const std::lock_guard lock(mutex_);
    const std::size_t first = cells_.try_emplace({problem_flags(posed), rows}, cells).first->second;
    return first == cells ? std::nullopt : std::optional(first);
  }

 private:
  std::mutex mutex_;
  std::map<std::pair<std::vector<std::string>, std::size_t>, std::size_t> cells_;
};

/// With a line and a grid that has rows, the program is given a channel.
Profile run(const Program& program, const Case& posed, const Grid& grid, bool from_means,
            MeshRecord& record) {
  const std::size_t cells = is_plane(posed) ? grid.count() : grid.columns;
  const detail::RunFolder folder(program.keep_runs, cells);
  const Placeholders values = placeholders(program, posed, grid, folder.path());
  // Some names depend on the problem, as {here}/{case}.ini does.
  declare_named_files(program, values);
  write_initial_data(values.at("initial"), posed, grid,
                     from_means && program.reading.sampling == Sampling::averages);
  write_series(values, posed);
  detail::write_run_file(values.at("problem"), case_file_text(posed));

  const fs::path output = values.at("output");
  detail::Launch launch{.words = command_words(program, values),
                        .folder = folder.path(),
                        .time_limit = program.time_limit,
                        .write_limit = write_limit(grid.count())};
  if (program.output == "-") launch.output = output;
  const detail::Ending ending = detail::run_process(launch);
  if (program.keep_runs) write_file(folder.path() / "solver.log", ending.log);

  const auto shown = [&](const std::string& text) {
    return program.keep_runs ? text : without_folder(text, folder.path());
  };
  const auto failure = [&](const std::string& what) {
    return SolverFailure(shown(fmt::format("{} {}.{}{}", one_line(program.command[0]), what,
                                           relative_path_hint(program), log_ending(ending.log))));
  };
  if (ending.is_timeout) throw stepwell::detail::SolverTimeout(failure(*ending.fault).what());
  if (ending.fault) throw failure(*ending.fault);
  std::error_code ignored;
  // Reading a pipe could wait for ever.
  if (!fs::is_regular_file(output, ignored) && !fs::is_directory(output, ignored)) {
    throw failure("ended without writing " + one_line(output.string()));
  }
  Profile profile;
  try {
    readers::ReadOptions options = program.reading;
    if (grid.rows > 0 && !is_plane(posed) && options.along.empty()) options.along = "x";
    profile = readers::read_profile(output, posed, options).profile;
  } catch (const InputError& error) {
    throw failure(fmt::format("wrote output that cannot be used: {}", error.what()));
  } catch (const UnstableSolution& error) {
    throw UnstableSolution(shown(error.what()));
  }

  if (profile.cells() < cells) {
    throw failure(fmt::format("wrote {} rows for {} cells", profile.cells(), cells));
  }
  if (const auto twin = record.twin_of(posed, cells, profile.cells())) {
    throw failure(
        fmt::format("wrote {} rows for both {} and {} cells", profile.cells(), *twin, cells));
  }
  return profile;
}

void validate(const Program& program) {
  if (program.name.empty()) throw InputError("name: must not be empty");
  if (program.command.empty() || program.command[0].empty()) {
    throw InputError("command: needs a program");
  }
  const Placeholders values = placeholders(program, load_case("dam-break"), {1}, kAnyRun);
  for (const std::string& word : program.command) fill_in(word, values);
  const auto mentions = [&](const char* placeholder) {
    return join(program.command, " ").find(placeholder) != std::string::npos;
  };
  if (!mentions("{cells}") && !mentions("{cells_x}") && !mentions("{initial}")) {
    throw InputError("command: must pass on the mesh, with {cells} or {initial}");
  }
  if (!mentions("{output}") && program.output.empty()) {
    throw InputError("command: needs {output}, unless the solver's output file is named");
  }
  if (!(program.time_limit > 0)) throw InputError("time limit: must be positive");
  readers::validate(program.reading);
}

std::vector<std::string> flags_of(const Program& program) {
  std::vector<std::string> flags{"--command",       join_command(program.command),
                                 "--solver-name",   program.name,
                                 "--solver-folder", program.folder.string()};
  const bool has_own_limit = program.time_limit != kDefaultTimeLimit;
  for (const auto& [flag, value] :
       {std::pair{"--solver-output", program.output},
        {"--time-limit", has_own_limit ? fmt::format("{}", program.time_limit) : ""},
        {"--columns", program.reading.columns},
        {"--block", program.reading.block},
        {"--along", program.reading.along}}) {
    if (!value.empty()) flags.insert(flags.end(), {flag, value});
  }
  if (const auto sampling = program.reading.sampling) {
    flags.emplace_back(*sampling == Sampling::averages ? "--average" : "--points");
  }
  return flags;
}

}  // namespace

Solver program_solver(Program program) {
  program.folder =
      fs::weakly_canonical(fs::absolute(program.folder.empty() ? "." : program.folder));
  validate(program);
  // Filling in, unlike a search, knows that {{name}} is no placeholder.
  std::set<std::string> taken;
  const Placeholders values = placeholders(program, load_case("dam-break"), {1}, kAnyRun);
  declare_named_files(program, values);
  for (const auto& entry : values) {
    Placeholders changed = values;
    changed[entry.first] += '?';
    for (const std::string& word : program.command) {
      if (fill_in(word, changed) != fill_in(word, values)) taken.insert(entry.first);
    }
  }
  Solver solver{program.name, flags_of(program), {}, [taken](const std::string& name) {
                  return taken.contains(name);
                }};
  const auto runner = [bare = solver, record = std::make_shared<MeshRecord>()](const Program& own) {
    return [=](const Case& posed, std::size_t columns, std::size_t rows, bool from_means = false) {
      if (const auto why = stepwell::detail::objection(bare, posed))
        throw SolverFailure(why->message);
      return run(own, posed, {columns, rows}, from_means, *record);
    };
  };
  solver.run_plane = runner(program);
  program.reading.allows_other_time = true;
  solver.run_probed = [on_grid = runner(program), has_rows = taken.contains("cells_y")](
                          const Case& posed, std::size_t columns, std::size_t rows,
                          bool from_means) {
    return on_grid(posed, columns, rows == 0 && has_rows ? kChannelRows : rows, from_means);
  };
  solver.run = [on_grid = solver.run_plane, has_rows = taken.contains("cells_y")](
                   const Case& posed, std::size_t cells) {
    return on_grid(posed, cells, is_plane(posed) ? cells : has_rows ? kChannelRows : 0);
  };
  return solver;
}

}  // namespace stepwell::external

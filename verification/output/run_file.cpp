#include "stepwell/verification/output/run_file.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include "stepwell/verification/output/json.hpp"
#include "stepwell/verification/output/markup.hpp"
#include "stepwell/verification/solvers/plane_run.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

struct FinishedRun {
  Case posed;
  std::string scheme;
  Grid grid;
  std::size_t steps = 0;
  std::vector<std::pair<std::string, std::function<double(std::size_t cell)>>> columns{};
};

FinishedRun finish_run(const Case& posed, const Scheme<double>& scheme,
                       const SchemeOptions& options, const Grid& grid) {
  FinishedRun run{posed, scheme_solver(scheme, options).name, grid};
  if (is_plane(posed)) {
    const auto kept =
        std::make_shared<detail::PlaneRun>(detail::run_in_plane(posed, scheme, options, grid));
    run.steps = kept->steps;
    const auto add = [&](std::string name, const std::vector<double>& values) {
      run.columns.emplace_back(std::move(name),
                               [kept, &values](std::size_t j) { return values[j]; });
    };
    add("x", kept->field.cells.x);
    add("y", kept->field.cells.y);
    for (const auto& [component, values] : kept->field.components)
      add(name(component, 2), values.of_cell);
    return run;
  }
  // A line is read from the simulation itself, as it may fill the memory.
  const auto kept =
      std::make_shared<Simulation<double>>(start_simulation(posed, scheme, options, grid.columns));
  kept->advance_to(posed.time.value());
  run.steps = kept->steps();
  run.columns = {{"x", [kept](std::size_t j) { return kept->mesh().centre(j); }},
                 {"h", [kept](std::size_t j) { return kept->state(j).h; }},
                 {"m", [kept](std::size_t j) { return kept->state(j).m; }},
                 {"b", [kept](std::size_t j) { return kept->bed().elevation[j]; }}};
  return run;
}

void write_run_csv(const std::function<void(std::string_view)>& write, const FinishedRun& run) {
  std::vector<std::string> names;
  names.reserve(run.columns.size());
  for (const auto& column : run.columns) names.push_back(column.first);
  write(fmt::format(
      "# stepwell {} run\n# format_version: 1\n# case: {}\n# problem: {}\n# scheme: {}\n"
      "# cells: {}\n# time: {}\n# time steps: {}\n{}\n",
      version(), detail::csv_comment_text(run.posed.name), shell_command(problem_flags(run.posed)),
      run.scheme, run.grid.count(), run.posed.time.value(), run.steps, join(names, ",")));
  fmt::memory_buffer row;
  for (std::size_t j = 0; j < run.grid.count(); ++j) {
    row.clear();
    for (const auto& column : run.columns)
      fmt::format_to(fmt::appender(row), FMT_COMPILE("{},"), column.second(j));
    row[row.size() - 1] = '\n';
    write({row.data(), row.size()});
  }
}

std::string run_json(const FinishedRun& run) {
  Json document = json_document();
  document["problem"] = case_json(run.posed);
  document["scheme"] = run.scheme;
  document["cells"] = run.grid.count();
  document["time_steps"] = run.steps;
  for (const auto& [key, value] : run.columns) {
    Json& list = document[key];
    for (std::size_t j = 0; j < run.grid.count(); ++j) list.push_back(value(j));
  }
  return json_text(document);
}

}  // namespace

Views run_views(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
                const Grid& grid) {
  const FinishedRun run = finish_run(posed, scheme, options, grid);
  const auto csv = [run] {
    std::string text;
    write_run_csv([&](std::string_view row) { text += row; }, run);
    return text;
  };
  return {csv, [run] { return run_json(run); }};
}

void write_run(const Case& posed, const Scheme<double>& scheme, const SchemeOptions& options,
               const Grid& grid, bool as_json, const std::optional<std::filesystem::path>& path) {
  Output output(path);
  const FinishedRun run = finish_run(posed, scheme, options, grid);
  if (as_json) {
    output.write(run_json(run));
  } else {
    write_run_csv([&](std::string_view text) { output.write(text); }, run);
  }
  output.commit();
}

}  // namespace stepwell

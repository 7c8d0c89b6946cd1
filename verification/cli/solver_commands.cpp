// The commands that run or grade one solver, but for the probe.

#include "stepwell/verification/cli/shared_options.hpp"
#include "stepwell/verification/output/run_file.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::cli {
namespace {

int converge(const Arguments& arguments) {
  Study study{read_case(arguments), read_solver(arguments), {}, read_tolerance(arguments)};
  detail::set_meshes(study, split(arguments.required("--cells"), ','), "--cells");
  // Otherwise the coarser meshes would run to their end before the finest is refused.
  detail::refuse_endless_run(study.problem, study.solver, detail::grids_of(study).back());
  const Expected expected = read_expected(arguments);
  if (const auto why = detail::objection(study.solver, study.problem))
    throw InputError("--command: " + why->message);
  const StudyResult result =
      std::move(run_studies({&study, 1}, terminal_progress("converge")).front());
  if (result.failure) throw SolverFailure(*result.failure);
  publish(arguments, views(study, result));
  return verdict_status(result.assessment, expected);
}

int check(const Arguments& given) {
  Arguments arguments = given;
  std::vector<std::filesystem::path> paths;
  for (const std::filesystem::path path : given.all("FILE")) {
    if (!is_case_path(path.filename().string())) {
      paths.push_back(path);
    } else if (!arguments.given.emplace("CASE", std::vector{path.string()}).second) {
      throw InputError("FILE: only one case file may be given");
    }
  }
  if (paths.empty()) throw InputError("FILE: give one file for each mesh");
  const Case posed = read_case(arguments);
  const Expected expected = read_expected(arguments);
  const CheckResult result =
      check_files(paths, posed, read_file_options(arguments), read_tolerance(arguments));
  publish(arguments, views(posed, result));
  return verdict_status(result.assessment, expected);
}

int run(const Arguments& arguments) {
  const Case posed = read_case(arguments);
  write_run(posed, read_scheme(arguments), read_scheme_options(arguments),
            parse_grid(arguments.required("--cells"), posed, "--cells"), arguments.has("--json"),
            read_path(arguments, "--output"));
  return kSuccess;
}

int list_schemes(const Arguments& arguments) { return publish(arguments, scheme_list()); }

}  // namespace

std::vector<Command> solver_commands() {
  return {
      probe_command(),
      {"converge",
       "Refine a scheme against the exact solution and give a verdict",
       {"stepwell converge --case dam-break --scheme lxf --cells 200,400,800,1600",
        "stepwell converge --case vortex --scheme hllc --order 2 --cells 40x30,80x60,160x120",
        "stepwell converge --case 1s-0-2r --scheme clxf --cells 400,800,1600,3200 --expect "
        "converges"},
       problem_options() + scheme_options() +
           Options{
               {"--cells", "N,N,N",
                "Three or more meshes; best four, each twice the last. In two dimensions, NxM"}} +
           verdict_options() + threads_option() + report_option() + json_option(),
       converge},
      {"check",
       "Grade another program's output, and find the step relation that it converges to",
       {"stepwell check 200.csv 400.csv 800.csv 1600.csv --case dam-break --expect converges",
        "stepwell check n*/fort.q0001 --left h=4 --right h=1,b=1 --domain 0,20 --step-at 10",
        "stepwell check out.dat my-case.toml --columns x,h,u"},
       Options{{"FILE", "FILE...", "One profile for each mesh; a .toml is the case", true}} +
           problem_flags_options() + file_options() + verdict_options() + report_option() +
           json_option(),
       check},
      {"run",
       "Run a scheme and write its profile as CSV",
       {"stepwell run --case dam-break --scheme clxf --cells 400 --output clxf.csv",
        "stepwell run --left h=4 --right h=1,b=1 --time 0.5 --scheme hr --cells 200"},
       problem_options() + builtin_scheme_options() +
           Options{{"--cells", "N", "The number of cells; in two dimensions, NxM"},
                   {"--output", "FILE", "Default standard output"}} +
           json_option(),
       run},
      {"schemes",
       "List the schemes and their traits",
       {"stepwell schemes"},
       json_option(),
       list_schemes}};
}

}  // namespace stepwell::cli

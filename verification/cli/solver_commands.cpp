// The commands that run or grade one solver.

#include "stepwell/verification/cli/shared_options.hpp"
#include "stepwell/verification/output/run_file.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::cli {
namespace {

probe::Plan read_probe_plan(Arguments arguments) {
  probe::Plan plan{
      .seed = parse_count(arguments.find("--seed").value_or("1"), "--seed", 0, SIZE_MAX),
      .effort =
          parse_count(arguments.find("--effort").value_or("1"), "--effort", 1, probe::kMostEffort),
      .expected_order = read_expected(arguments).order};
  for (const auto& [flag, names] : {std::pair{"--only", &plan.only}, {"--skip", &plan.skip}}) {
    for (const std::string& list : arguments.all(flag))
      std::ranges::move(split(list, ','), std::back_inserter(*names));
  }
  if (const auto text = arguments.find("--closure"))
    plan.closure = parse_closure(*text, "--closure");
  arguments.given.erase("--closure");
  if (has_problem(arguments) || arguments.has("--cells"))
    plan.replay = {read_case(arguments), arguments.has("--cells") ? read_cells(arguments) : 0};
  return plan;
}

int run_probe(const Arguments& given) {
  // A solver that hangs does so on many problems, and none of them is long.
  Arguments arguments = given;
  if (arguments.has("--command"))
    arguments.given.emplace("--time-limit", std::vector<std::string>{"120"});
  if (!arguments.has("--command") && !arguments.has("--scheme"))
    throw InputError(
        "--command: is required, such as './solver {initial} {output} {gravity} {time}', or else "
        "--scheme");
  const probe::Card card = probe::run_probe(read_solver(arguments), read_probe_plan(arguments),
                                            terminal_progress("probe"));
  const int status = publish(arguments, views(card), card.passed());
  if (const auto folder = read_path(arguments, "--save-cases")) save_witnesses(card, *folder);
  return status;
}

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
      {"probe",
       "Test any solver's properties, and say what is wrong with it; start here",
       {"stepwell probe --command './solver {initial} {output} {gravity} {time}'",
        "stepwell probe --command './solver {initial} {output} {gravity} {time} {left_end} "
        "{right_end} {manning}' --expect-order 2",
        "stepwell probe --scheme hr-audusse --report card.html"},
       scheme_options() +
           Options{{"--seed", "K", "Of the random problems; default 1"},
                   {"--effort", "N", "N times the problems, on finer meshes; default 1"},
                   {"--expect-order", "P", "Fail unless the error falls at this order"},
                   {"--skip", "CHECK,...", "Leave these out; limit-* stands for all that start so",
                    true},
                   {"--only", "CHECK,...",
                    "Make only these; with a problem, make the one check on it", true},
                   {"--cells", "N", "The mesh for such a problem"},
                   {"--save-cases", "FOLDER", "Save each failure's problem as a case file"},
                   {"--junit", "FILE", "Also write JUnit XML"},
                   {"--markdown", "FILE", "Also write a Markdown summary"}} +
           problem_options() + threads_option() + report_option() + json_option(),
       run_probe},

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

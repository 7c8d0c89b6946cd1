// Uses every public name of release 0.2 with its released types. It is linked, but never run.

// NOLINTBEGIN(misc-unused-using-decls): naming a template is how this file uses it.

#include <cstdlib>
#include <utility>

#include "stepwell/lib/bed.hpp"
#include "stepwell/lib/face.hpp"
#include "stepwell/lib/fluxes.hpp"
#include "stepwell/lib/input_error.hpp"
#include "stepwell/lib/instability.hpp"
#include "stepwell/lib/mesh.hpp"
#include "stepwell/lib/number.hpp"
#include "stepwell/lib/registry.hpp"
#include "stepwell/lib/scheme.hpp"
#include "stepwell/lib/scheme_list.hpp"
#include "stepwell/lib/scheme_traits.hpp"
#include "stepwell/lib/schemes/central_variants.hpp"
#include "stepwell/lib/schemes/clxf.hpp"
#include "stepwell/lib/schemes/hllc.hpp"
#include "stepwell/lib/schemes/hr.hpp"
#include "stepwell/lib/schemes/hr_audusse.hpp"
#include "stepwell/lib/schemes/lxf.hpp"
#include "stepwell/lib/schemes/step_godunov.hpp"
#include "stepwell/lib/schemes/wblxf.hpp"
#include "stepwell/lib/schemes/xs.hpp"
#include "stepwell/lib/setup.hpp"
#include "stepwell/lib/simulation.hpp"
#include "stepwell/lib/state.hpp"
#include "stepwell/lib/step_solver.hpp"
#include "stepwell/lib/unified_form.hpp"
#include "stepwell/oracle/benchmark.hpp"
#include "stepwell/oracle/benchmark_profile.hpp"
#include "stepwell/oracle/benchmark_solution.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/convert.hpp"
#include "stepwell/oracle/decimal.hpp"
#include "stepwell/oracle/multiprecision.hpp"
#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/profile.hpp"
#include "stepwell/oracle/solution.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/oracle/unsolved.hpp"
#include "stepwell/property_tests/check.hpp"
#include "stepwell/property_tests/kit.hpp"
#include "stepwell/property_tests/precise.hpp"
#include "stepwell/property_tests/subject.hpp"
#include "stepwell/verification/atlas/atlas.hpp"
#include "stepwell/verification/audit/audit.hpp"
#include "stepwell/verification/audit/finding.hpp"
#include "stepwell/verification/audit/judge.hpp"
#include "stepwell/verification/exact/claims.hpp"
#include "stepwell/verification/exact/laws/checker.hpp"
#include "stepwell/verification/exact/laws/conditioning.hpp"
#include "stepwell/verification/exact/laws/spectrum.hpp"
#include "stepwell/verification/exact/solved_problem.hpp"
#include "stepwell/verification/gate/baseline.hpp"
#include "stepwell/verification/gate/expectations.hpp"
#include "stepwell/verification/gate/gate_result.hpp"
#include "stepwell/verification/gate/run_gate.hpp"
#include "stepwell/verification/gate/suite.hpp"
#include "stepwell/verification/output/html/flow_plots.hpp"
#include "stepwell/verification/output/html/page.hpp"
#include "stepwell/verification/output/html/plot.hpp"
#include "stepwell/verification/output/html/reports.hpp"
#include "stepwell/verification/output/json.hpp"
#include "stepwell/verification/output/markup.hpp"
#include "stepwell/verification/output/reference_file.hpp"
#include "stepwell/verification/output/text.hpp"
#include "stepwell/verification/prediction/layer.hpp"
#include "stepwell/verification/prediction/predicted_values.hpp"
#include "stepwell/verification/prediction/prediction.hpp"
#include "stepwell/verification/probe/probe.hpp"
#include "stepwell/verification/problems/case.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/profiles/profile.hpp"
#include "stepwell/verification/profiles/profile_file.hpp"
#include "stepwell/verification/properties/property.hpp"
#include "stepwell/verification/properties/subject.hpp"
#include "stepwell/verification/solvers/command_line.hpp"
#include "stepwell/verification/solvers/program_solver.hpp"
#include "stepwell/verification/solvers/solver.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/encoding.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/json.hpp"
#include "stepwell/verification/support/parallel.hpp"
#include "stepwell/verification/support/shard.hpp"
#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/support/toml_value.hpp"
#include "stepwell/verification/verdict/check_files.hpp"
#include "stepwell/verification/verdict/extrapolation.hpp"
#include "stepwell/verification/verdict/norms.hpp"
#include "stepwell/verification/verdict/step/best_fit.hpp"
#include "stepwell/verification/verdict/step/spike.hpp"
#include "stepwell/verification/verdict/step/step_side.hpp"
#include "stepwell/verification/verdict/study.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace {

template <class T>
T any() {
  std::abort();
}

template <class T>
void take(const std::type_identity_t<T>& /*result*/) {}

}  // namespace

namespace stepwell::released {

using ::stepwell::advance_cell;
using ::stepwell::Bed;
using ::stepwell::Boundary;
using ::stepwell::Cell;
using ::stepwell::CentralAtSteps;
using ::stepwell::ErrorTable;
using ::stepwell::Face;
using ::stepwell::FaceFlux;
using ::stepwell::half_source;
using ::stepwell::hydrostatic_flux;
using ::stepwell::Json;
using ::stepwell::kConfigurations;
using ::stepwell::kDefaultDrift;
using ::stepwell::kDefaultTolerance;
using ::stepwell::kFarFromSteps;
using ::stepwell::kMaxCells;
using ::stepwell::kPredictionAccuracy;
using ::stepwell::Ladder;
using ::stepwell::larger;
using ::stepwell::lax_friedrichs_flux;
using ::stepwell::Layer;
using ::stepwell::make_cell;
using ::stepwell::make_face;
using ::stepwell::make_scheme;
using ::stepwell::make_schemes;
using ::stepwell::mean;
using ::stepwell::Mesh;
using ::stepwell::Parameters;
using ::stepwell::pressure;
using ::stepwell::Progress;
using ::stepwell::RegisteredSchemes;
using ::stepwell::sample_bed;
using ::stepwell::Scheme;
using ::stepwell::SchemeList;
using ::stepwell::select;
using ::stepwell::Setup;
using ::stepwell::sign;
using ::stepwell::Simulation;
using ::stepwell::smaller;
using ::stepwell::solve_step;
using ::stepwell::State;
using ::stepwell::StepTraces;
using ::stepwell::surface_viscosity_flux;
using ::stepwell::unified_flux;
using ::stepwell::UnifiedTerms;
using ::stepwell::with_shared_source;
using ::stepwell::with_sources;

void use_every_name() {
  (void)sizeof(InputError);
  (void)Closure::grh;
  (void)Closure::energy;
  (void)BoundaryKind::transmissive;
  (void)BoundaryKind::fixed;
  (void)BoundaryKind::wall;
  (void)BoundaryKind::periodic;
  (void)BoundaryKind::depth;
  (void)BoundaryKind::discharge;
  (void)sizeof(Rusanov);
  (void)sizeof(Hll);
  (void)Instability::Cause::negative_depth;
  (void)Instability::Cause::not_finite;
  (void)Instability::Cause::collapsed_time_step;
  (void)Instability::Site{any<std::size_t>(), any<double>(), any<State<double>>(),
                          any<std::size_t>(), any<double>()};
  take<std::size_t>(any<Instability::Site>().cell);
  take<double>(any<Instability::Site>().x);
  take<State<double>>(any<Instability::Site>().state);
  take<std::size_t>(any<Instability::Site>().step);
  take<double>(any<Instability::Site>().time);
  (void)sizeof(Instability);
  take<Instability>(Instability(any<Instability::Cause>(), any<const Instability::Site&>()));
  take<Instability::Cause>(any<const Instability&>().cause());
  take<const Instability::Site&>(any<const Instability&>().site());
  (void)WellBalanced::flat_bed;
  (void)WellBalanced::flat_between_steps;
  (void)WellBalanced::any_wet_bed;
  (void)WellBalanced::any_bed;
  (void)SchemeGamma::sign;
  (void)SchemeGamma::zero;
  (void)StepViscosity::none;
  (void)StepViscosity::depth;
  (void)StepViscosity::surface;
  (void)StepViscosity::other;
  (void)StepViscosity::exact_traces;
  (void)FlatFlux::rusanov;
  (void)FlatFlux::hll;
  (void)FlatFlux::other;
  (void)SchemeTraits{any<std::string_view>(),
                     any<std::string_view>(),
                     any<WellBalanced>(),
                     any<SchemeGamma>(),
                     any<bool>(),
                     any<StepViscosity>(),
                     any<FlatFlux>(),
                     any<bool>()};
  take<std::string_view>(any<SchemeTraits>().name);
  take<std::string_view>(any<SchemeTraits>().summary);
  take<WellBalanced>(any<SchemeTraits>().well_balanced);
  take<SchemeGamma>(any<SchemeTraits>().gamma);
  take<bool>(any<SchemeTraits>().adjustable_gamma);
  take<StepViscosity>(any<SchemeTraits>().step_viscosity);
  take<FlatFlux>(any<SchemeTraits>().flat_flux);
  take<bool>(any<SchemeTraits>().keeps_depth_nonnegative);
  take<std::string_view>(name(any<WellBalanced>()));
  take<std::string_view>(name(any<StepViscosity>()));
  take<const std::vector<Scheme<double>>&>(registered_schemes());
  take<const Scheme<double>*>(find_scheme(any<std::string_view>()));
  (void)Path::fastest;
  (void)Path::plain;
  (void)Case{any<std::string>(),
             any<std::string>(),
             any<oracle::ExactProblem>(),
             any<oracle::Decimal>(),
             any<oracle::Decimal>(),
             any<oracle::Decimal>(),
             any<oracle::Decimal>(),
             any<std::string>(),
             any<std::map<std::string, oracle::Decimal, std::less<>>>(),
             any<std::vector<oracle::BedPiece>>()};
  take<std::string>(any<Case>().name);
  take<std::string>(any<Case>().description);
  take<oracle::ExactProblem>(any<Case>().problem);
  take<oracle::Decimal>(any<Case>().x_min);
  take<oracle::Decimal>(any<Case>().x_max);
  take<oracle::Decimal>(any<Case>().step_at);
  take<oracle::Decimal>(any<Case>().time);
  take<std::string>(any<Case>().kind);
  take<std::map<std::string, oracle::Decimal, std::less<>>>(any<Case>().parameters);
  take<std::vector<oracle::BedPiece>>(any<Case>().bed);
  validate(any<const Case&>());
  take<std::vector<oracle::Solution<double>>>(exact_solutions(any<const Case&>()));
  take<std::string_view>(name(any<Closure>()));
  take<Closure>(parse_closure(any<std::string_view>(), any<std::string_view>()));
  take<std::optional<oracle::Decimal>>(
      parse_gamma(any<std::string_view>(), any<std::string_view>()));
  take<std::string>(gamma_text(any<const std::optional<oracle::Decimal>&>()));
  take<std::string_view>(name(any<oracle::Motion>()));
  set_quantity(any<oracle::ExactSide&>(), any<std::string_view>(), any<const oracle::Decimal&>(),
               any<std::string_view>());
  take<std::string>(side_text(any<const oracle::ExactSide&>()));
  take<std::vector<std::string>>(problem_flags(any<const Case&>()));
  take<Setup<double>>(make_setup(any<const Case&>(), any<std::size_t>()));
  (void)DrawnProblem{any<Case>(), any<oracle::Configuration>(), any<double>(), any<double>()};
  take<Case>(any<DrawnProblem>().problem);
  take<oracle::Configuration>(any<DrawnProblem>().configuration);
  take<double>(any<DrawnProblem>().froude);
  take<double>(any<DrawnProblem>().rise);
  take<DrawnProblem>(draw_problem(any<std::uint64_t>(), any<std::size_t>(),
                                  any<oracle::Configuration>(), any<Closure>()));
  take<DrawnProblem>(draw_problem(any<std::uint64_t>(), any<std::size_t>(), any<Closure>()));
  (void)Shard{any<std::size_t>(), any<std::size_t>()};
  take<std::size_t>(any<Shard>().number);
  take<std::size_t>(any<Shard>().count);
  take<Shard>(parse_shard(any<std::string_view>(), any<std::string_view>()));
  take<std::vector<std::size_t>>(tasks_of(any<const Shard&>(), any<const std::vector<double>&>()));
  take<std::vector<std::size_t>>(missing_shards(any<const std::vector<Shard>&>()));
  (void)sizeof(UnstableSolution);
  (void)Sampling::points;
  (void)Sampling::averages;
  (void)Profile{any<std::vector<double>>(),
                any<std::vector<double>>(),
                any<std::vector<State<double>>>(),
                any<Sampling>(),
                any<State<double>>(),
                any<std::vector<double>>(),
                any<bool>(),
                any<std::vector<std::string>>()};
  take<std::vector<double>>(any<Profile>().x);
  take<std::vector<double>>(any<Profile>().width);
  take<std::vector<State<double>>>(any<Profile>().states);
  take<Sampling>(any<Profile>().sampling);
  take<State<double>>(any<Profile>().rounding);
  take<std::vector<double>>(any<Profile>().bed);
  take<bool>(any<Profile>().has_discharge);
  take<std::vector<std::string>>(any<Profile>().defects);
  take<std::size_t>(any<const Profile&>().cells());
  (void)sizeof(SolverFailure);
  (void)Solver{any<std::string>(),
               any<std::vector<std::string>>(),
               any<std::function<Profile(const Case&, std::size_t)>>(),
               any<std::function<bool(const std::string&)>>(),
               any<std::optional<SchemeTraits>>(),
               any<std::optional<double>>()};
  take<std::string>(any<Solver>().name);
  take<std::vector<std::string>>(any<Solver>().flags);
  take<std::function<Profile(const Case&, std::size_t)>>(any<Solver>().run);
  take<std::function<bool(const std::string&)>>(any<Solver>().takes);
  take<std::optional<SchemeTraits>>(any<Solver>().traits);
  take<std::optional<double>>(any<Solver>().order);
  (void)SchemeOptions{any<std::optional<double>>(), any<std::optional<Closure>>(), any<double>(),
                      any<int>()};
  take<std::optional<double>>(any<SchemeOptions>().gamma);
  take<std::optional<Closure>>(any<SchemeOptions>().closure);
  take<double>(any<SchemeOptions>().cfl);
  take<int>(any<SchemeOptions>().order);
  take<const Scheme<double>&>(scheme_named(any<const std::string&>(), any<std::string_view>()));
  take<const Scheme<double>&>(scheme_named(any<const std::string&>()));
  take<std::optional<double>>(
      scheme_gamma(any<const Scheme<double>&>(), any<std::string_view>(), any<std::string_view>()));
  take<Parameters<double>>(scheme_parameters(any<const Case&>(), any<const SchemeOptions&>()));
  take<Simulation<double>>(start_simulation(any<const Case&>(), any<const Scheme<double>&>(),
                                            any<const SchemeOptions&>(), any<std::size_t>()));
  take<Solver>(scheme_solver(any<const Scheme<double>&>(), any<const SchemeOptions&>()));
  take<Solver>(scheme_solver(any<const Scheme<double>&>()));
  (void)Norms{any<double>(), any<double>(), any<double>()};
  take<double>(any<Norms>().l1);
  take<double>(any<Norms>().l2);
  take<double>(any<Norms>().max);
  (void)Errors{any<Norms>(), any<Norms>()};
  take<Norms>(any<Errors>().h);
  take<Norms>(any<Errors>().m);
  take<State<double>>(exact_value(any<const Case&>(), any<const oracle::Solution<double>&>(),
                                  any<const Profile&>(), any<std::size_t>()));
  take<Errors>(measure_errors(any<const Case&>(), any<const oracle::Solution<double>&>(),
                              any<const Profile&>()));
  take<double>(
      observed_order(any<double>(), any<double>(), any<std::size_t>(), any<std::size_t>()));
  (void)Estimate{any<double>(), any<double>()};
  take<double>(any<Estimate>().value);
  take<double>(any<Estimate>().uncertainty);
  (void)Region{any<double>(), any<double>(), any<std::string>(), any<Estimate>(), any<bool>()};
  take<double>(any<Region>().x_from);
  take<double>(any<Region>().x_to);
  take<std::string>(any<Region>().quantity);
  take<Estimate>(any<Region>().offset);
  take<bool>(any<Region>().settles);
  (void)MeshSample{any<double>(), any<double>(), any<double>()};
  take<double>(any<MeshSample>().cells);
  take<double>(any<MeshSample>().value);
  take<double>(any<MeshSample>().noise);
  take<Estimate>(extrapolate(any<std::span<const MeshSample>>()));
  take<std::vector<MeshSample>>(without_first_order(any<std::span<const MeshSample>>()));
  (void)SideLimit{any<State<Estimate>>(), any<bool>(), any<State<Estimate>>(),
                  any<State<Estimate>>()};
  take<State<Estimate>>(any<SideLimit>().trace);
  take<bool>(any<SideLimit>().from_fan);
  take<State<Estimate>>(any<SideLimit>().trace_flux);
  take<State<Estimate>>(any<SideLimit>().balance_flux);
  (void)sizeof(StepSide);
  (void)StepSide(any<const Case&>(), any<const oracle::Solution<double>&>(), any<int>());
  take<SideLimit>(any<const StepSide&>().measure(any<Ladder>()));
  take<const State<double>&>(any<const StepSide&>().exact_trace());
  take<State<double>>(any<const StepSide&>().exact_flux());
  take<const State<double>&>(any<const StepSide&>().flux_scale());
  take<double>(any<const StepSide&>().transient(any<double>()));
  take<double>(any<const StepSide&>().shock_distance());
  take<bool>(any<const StepSide&>().may_hold_reflection());
  (void)Verdict::converges;
  (void)Verdict::converges_with_spike;
  (void)Verdict::wrong_limit;
  (void)Verdict::unstable;
  (void)Verdict::inconclusive;
  take<const std::vector<std::string>&>(verdict_names());
  take<const std::string&>(name(any<Verdict>()));
  take<Verdict>(parse_verdict(any<std::string_view>(), any<std::string_view>()));
  (void)Evidence{any<SideLimit>(), any<SideLimit>(),
                 any<Estimate>(),  any<Estimate>(),
                 any<double>(),    any<double>(),
                 any<double>(),    any<std::vector<Region>>(),
                 any<double>(),    any<std::optional<double>>()};
  take<SideLimit>(any<Evidence>().left);
  take<SideLimit>(any<Evidence>().right);
  take<Estimate>(any<Evidence>().discharge);
  take<Estimate>(any<Evidence>().spike);
  take<double>(any<Evidence>().deviation);
  take<double>(any<Evidence>().least_deviation);
  take<double>(any<Evidence>().most_deviation);
  take<std::vector<Region>>(any<Evidence>().regions);
  take<double>(any<Evidence>().resolution);
  take<std::optional<double>>(any<Evidence>().other_time);
  (void)MeshErrors{any<std::size_t>(), any<Errors>()};
  take<std::size_t>(any<MeshErrors>().cells);
  take<Errors>(any<MeshErrors>().errors);
  (void)Order{any<std::optional<Estimate>>(), any<std::optional<Estimate>>(), any<double>(),
              any<double>(), any<bool>()};
  take<std::optional<Estimate>>(any<Order>().h);
  take<std::optional<Estimate>>(any<Order>().m);
  take<double>(any<Order>().latest);
  take<double>(any<Order>().highest);
  take<bool>(any<Order>().is_exact);
  (void)Assessment{any<Verdict>(),
                   any<std::string>(),
                   any<std::vector<oracle::Solution<double>>>(),
                   any<std::size_t>(),
                   any<std::vector<MeshErrors>>(),
                   any<std::optional<Evidence>>(),
                   any<double>(),
                   any<std::string>(),
                   any<Order>(),
                   any<std::optional<bool>>(),
                   any<bool>()};
  take<Verdict>(any<Assessment>().verdict);
  take<std::string>(any<Assessment>().reason);
  take<std::vector<oracle::Solution<double>>>(any<Assessment>().solutions);
  take<std::size_t>(any<Assessment>().chosen);
  take<std::vector<MeshErrors>>(any<Assessment>().rows);
  take<std::optional<Evidence>>(any<Assessment>().evidence);
  take<double>(any<Assessment>().tolerance);
  take<std::string>(any<Assessment>().label);
  take<Order>(any<Assessment>().order);
  take<std::optional<bool>>(any<Assessment>().well_balanced);
  take<bool>(any<Assessment>().is_lake);
  take<const oracle::Solution<double>&>(any<const Assessment&>().exact());
  take<std::string>(estimate_text(any<const Estimate&>()));
  take<std::string>(evidence_line(any<const Assessment&>()));
  take<Assessment>(assess(any<const Case&>(), any<std::span<const Profile>>(), any<double>()));
  take<Assessment>(assess(any<const Case&>(), any<std::span<const Profile>>()));
  take<std::optional<std::string>>(order_shortfall(any<const Assessment&>(), any<double>()));
  take<Assessment>(assess_unstable(any<const Case&>(), any<std::span<const Profile>>(),
                                   any<std::string>(), any<double>()));
  take<Assessment>(
      assess_unstable(any<const Case&>(), any<std::span<const Profile>>(), any<std::string>()));
  (void)Study{any<Case>(), any<Solver>(), any<std::vector<std::size_t>>(), any<double>()};
  take<Case>(any<Study>().problem);
  take<Solver>(any<Study>().solver);
  take<std::vector<std::size_t>>(any<Study>().cells);
  take<double>(any<Study>().tolerance);
  take<std::vector<std::size_t>>(
      checked_meshes(any<std::vector<std::size_t>>(), any<std::string_view>()));
  take<double>(checked_tolerance(any<double>(), any<std::string_view>()));
  (void)StudyResult{any<Assessment>(), any<std::vector<Profile>>(),
                    any<std::optional<std::string>>()};
  take<Assessment>(any<StudyResult>().assessment);
  take<std::vector<Profile>>(any<StudyResult>().profiles);
  take<std::optional<std::string>>(any<StudyResult>().failure);
  take<std::vector<StudyResult>>(
      run_studies(any<std::span<const Study>>(), any<const Progress&>()));
  take<std::vector<StudyResult>>(run_studies(any<std::span<const Study>>()));
  take<StudyResult>(run_study(any<const Study&>()));
  take<std::string>(reproduce_command(any<const Study&>()));
  (void)AtlasPlan{any<std::size_t>(), any<std::uint64_t>(), any<Closure>(),    any<std::size_t>(),
                  any<std::size_t>(), any<double>(),        any<std::size_t>()};
  take<std::size_t>(any<AtlasPlan>().problems);
  take<std::uint64_t>(any<AtlasPlan>().seed);
  take<Closure>(any<AtlasPlan>().closure);
  take<std::size_t>(any<AtlasPlan>().min_cells);
  take<std::size_t>(any<AtlasPlan>().max_cells);
  take<double>(any<AtlasPlan>().tolerance);
  take<std::size_t>(any<AtlasPlan>().rechecks);
  (void)AtlasEntry{any<std::size_t>(),
                   any<DrawnProblem>(),
                   any<Verdict>(),
                   any<std::string>(),
                   any<std::vector<std::size_t>>(),
                   any<bool>(),
                   any<std::optional<Verdict>>(),
                   any<std::string>()};
  take<std::size_t>(any<AtlasEntry>().index);
  take<DrawnProblem>(any<AtlasEntry>().drawn);
  take<Verdict>(any<AtlasEntry>().verdict);
  take<std::string>(any<AtlasEntry>().reason);
  take<std::vector<std::size_t>>(any<AtlasEntry>().cells);
  take<bool>(any<AtlasEntry>().solver_failed);
  take<std::optional<Verdict>>(any<AtlasEntry>().finer);
  take<std::string>(any<AtlasEntry>().reproduce);
  take<bool>(any<const AtlasEntry&>().reversed());
  (void)Atlas{any<std::string>(), any<AtlasPlan>(), any<Shard>(), any<std::vector<AtlasEntry>>(),
              any<std::vector<std::size_t>>()};
  take<std::string>(any<Atlas>().solver);
  take<AtlasPlan>(any<Atlas>().plan);
  take<Shard>(any<Atlas>().shard);
  take<std::vector<AtlasEntry>>(any<Atlas>().entries);
  take<std::vector<std::size_t>>(any<Atlas>().missing);
  take<std::size_t>(
      any<const Atlas&>().count(any<Verdict>(), any<std::optional<oracle::Configuration>>()));
  take<std::size_t>(any<const Atlas&>().count(any<Verdict>()));
  take<Atlas>(run_atlas(any<const Solver&>(), any<const AtlasPlan&>(), any<const Shard&>(),
                        any<const Progress&>()));
  take<Atlas>(run_atlas(any<const Solver&>(), any<const AtlasPlan&>()));
  take<Atlas>(merge_atlases(any<const std::vector<Atlas>&>()));
  take<std::vector<const AtlasEntry*>>(simplest_failures(any<const Atlas&>()));
  take<Case>(failing_case(any<const Atlas&>(), any<const AtlasEntry&>()));
  take<std::vector<std::string>>(atlas_faults(any<const Atlas&>()));
  (void)RunKey{any<std::string>(), any<std::string>(), any<std::size_t>()};
  take<std::string>(any<RunKey>().case_label);
  take<std::string>(any<RunKey>().solver);
  take<std::size_t>(any<RunKey>().cells);
  take<ErrorTable>(parse_baseline(any<const std::string&>(), any<const std::string&>()));
  take<std::string>(baseline_text(any<const ErrorTable&>()));
  take<const ErrorTable&>(published_errors());
  (void)Check{any<std::string>(), any<std::string>(), any<bool>(),       any<std::string>(),
              any<std::string>(), any<std::string>(), any<std::string>()};
  take<std::string>(any<Check>().kind);
  take<std::string>(any<Check>().quantity);
  take<bool>(any<Check>().passed);
  take<std::string>(any<Check>().expected);
  take<std::string>(any<Check>().measured);
  take<std::string>(any<Check>().detail);
  take<std::string>(any<Check>().reproduce);
  (void)TaskResult{any<std::size_t>(),
                   any<std::string>(),
                   any<std::string>(),
                   any<std::vector<std::size_t>>(),
                   any<std::string>(),
                   any<std::string>(),
                   any<std::vector<Check>>(),
                   any<std::shared_ptr<const Study>>(),
                   any<std::shared_ptr<const StudyResult>>(),
                   any<std::shared_ptr<const probe::Card>>(),
                   any<std::size_t>()};
  take<std::size_t>(any<TaskResult>().index);
  take<std::string>(any<TaskResult>().subject);
  take<std::string>(any<TaskResult>().solver);
  take<std::vector<std::size_t>>(any<TaskResult>().cells);
  take<std::string>(any<TaskResult>().verdict);
  take<std::string>(any<TaskResult>().solution);
  take<std::vector<Check>>(any<TaskResult>().checks);
  take<std::shared_ptr<const Study>>(any<TaskResult>().study);
  take<std::shared_ptr<const StudyResult>>(any<TaskResult>().outcome);
  take<std::shared_ptr<const probe::Card>>(any<TaskResult>().card);
  take<std::size_t>(any<TaskResult>().repeat);
  take<bool>(any<const TaskResult&>().passed());
  (void)GateResult{any<std::string>(), any<std::string>(), any<Shard>(),
                   any<std::vector<TaskResult>>()};
  take<std::string>(any<GateResult>().suite);
  take<std::string>(any<GateResult>().fingerprint);
  take<Shard>(any<GateResult>().shard);
  take<std::vector<TaskResult>>(any<GateResult>().tasks);
  take<bool>(any<const GateResult&>().passed());
  take<GateResult>(merge_gates(any<const std::vector<GateResult>&>()));
  take<TaskResult>(suite_failure(any<Check>()));
  (void)SuiteEntry{any<Study>(), any<std::string>(), any<Verdict>(),
                   any<bool>(),  any<double>(),      any<std::optional<double>>()};
  take<Study>(any<SuiteEntry>().study);
  take<std::string>(any<SuiteEntry>().case_label);
  take<Verdict>(any<SuiteEntry>().expected);
  take<bool>(any<SuiteEntry>().full_only);
  take<double>(any<SuiteEntry>().drift);
  take<std::optional<double>>(any<SuiteEntry>().expected_order);
  (void)ProbeEntry{any<Solver>(), any<probe::Plan>(), any<std::string>(),
                   any<std::map<std::string, std::string>>(), any<bool>()};
  take<Solver>(any<ProbeEntry>().solver);
  take<probe::Plan>(any<ProbeEntry>().plan);
  take<std::string>(any<ProbeEntry>().label);
  take<std::map<std::string, std::string>>(any<ProbeEntry>().accepted);
  take<bool>(any<ProbeEntry>().full_only);
  (void)Suite{any<std::string>(),
              any<std::vector<SuiteEntry>>(),
              any<bool>(),
              any<bool>(),
              any<std::optional<std::filesystem::path>>(),
              any<std::optional<std::string>>(),
              any<std::vector<ProbeEntry>>(),
              any<bool>()};
  take<std::string>(any<Suite>().name);
  take<std::vector<SuiteEntry>>(any<Suite>().entries);
  take<bool>(any<Suite>().audits);
  take<bool>(any<Suite>().covers_published);
  take<std::optional<std::filesystem::path>>(any<Suite>().baseline_path);
  take<std::optional<std::string>>(any<Suite>().baseline_text);
  take<std::vector<ProbeEntry>>(any<Suite>().probes);
  take<bool>(any<Suite>().properties);
  take<Suite>(read_suite(any<const std::filesystem::path&>()));
  take<Suite>(builtin_suite());
  take<std::optional<std::filesystem::path>>(builtin_suite_source());
  take<Check>(check_verdict(any<const SuiteEntry&>(), any<const StudyResult&>()));
  take<std::vector<RunKey>>(published_runs(any<const SuiteEntry&>()));
  take<std::vector<Check>>(check_published(any<const SuiteEntry&>(), any<const Assessment&>()));
  take<std::vector<Check>>(check_baseline(any<const SuiteEntry&>(), any<const StudyResult&>(),
                                          any<const ErrorTable&>()));
  refresh_baseline(any<const SuiteEntry&>(), any<const StudyResult&>(), any<ErrorTable&>());
  take<std::vector<TaskResult>>(
      audit_tasks(any<const std::vector<audit::TheoremAudit>&>(), any<std::size_t>()));
  (void)GateOptions{any<bool>(),
                    any<bool>(),
                    any<Shard>(),
                    any<std::vector<std::string>>(),
                    any<std::vector<std::string>>(),
                    any<Progress>()};
  take<bool>(any<GateOptions>().full);
  take<bool>(any<GateOptions>().update);
  take<Shard>(any<GateOptions>().shard);
  take<std::vector<std::string>>(any<GateOptions>().cases);
  take<std::vector<std::string>>(any<GateOptions>().solvers);
  take<Progress>(any<GateOptions>().progress);
  take<GateResult>(run_gate(any<const Suite&>(), any<const GateOptions&>()));
  (void)PredictedLimit{any<State<double>>(), any<State<double>>(), any<State<double>>(),
                       any<State<double>>(), any<double>(),        any<State<double>>(),
                       any<std::string>(),   any<double>()};
  take<State<double>>(any<PredictedLimit>().left);
  take<State<double>>(any<PredictedLimit>().right);
  take<State<double>>(any<PredictedLimit>().cell_left);
  take<State<double>>(any<PredictedLimit>().cell_right);
  take<double>(any<PredictedLimit>().spike);
  take<State<double>>(any<PredictedLimit>().l1_distance);
  take<std::string>(any<PredictedLimit>().warning);
  take<double>(any<PredictedLimit>().amplification);
  (void)Prediction{any<std::optional<PredictedLimit>>(), any<std::string>(),
                   any<oracle::Solution<double>>()};
  take<std::optional<PredictedLimit>>(any<Prediction>().limit);
  take<std::string>(any<Prediction>().reason);
  take<oracle::Solution<double>>(any<Prediction>().exact);
  take<Prediction>(
      predict(any<const Case&>(), any<const Scheme<double>&>(), any<const SchemeOptions&>()));
  take<Prediction>(predict(any<const Case&>(), any<const Scheme<double>&>()));
  (void)PredictedValue{any<std::string>(), any<double>(), any<double>(), any<double>(),
                       any<std::optional<Estimate>>()};
  take<std::string>(any<PredictedValue>().name);
  take<double>(any<PredictedValue>().predicted);
  take<double>(any<PredictedValue>().exact);
  take<double>(any<PredictedValue>().scale);
  take<std::optional<Estimate>>(any<PredictedValue>().measured);
  take<bool>(any<const PredictedValue&>().is_contradicted());
  take<std::vector<PredictedValue>>(
      predicted_values(any<const Prediction&>(), any<const std::optional<Evidence>&>()));
  take<std::vector<PredictedValue>>(predicted_values(any<const Prediction&>()));
  (void)StepFit{any<Closure>(), any<std::optional<Estimate>>(), any<bool>(), any<Verdict>()};
  take<Closure>(any<StepFit>().closure);
  take<std::optional<Estimate>>(any<StepFit>().gamma);
  take<bool>(any<StepFit>().gamma_is_sign);
  take<Verdict>(any<StepFit>().verdict);
  (void)BestFit{any<std::vector<StepFit>>(), any<bool>(), any<bool>()};
  take<std::vector<StepFit>>(any<BestFit>().fits);
  take<bool>(any<BestFit>().all_ruled_out);
  take<bool>(any<BestFit>().is_flat);
  take<BestFit>(find_best_fit(any<const Case&>(), any<std::span<const Profile>>(), any<double>()));
  take<BestFit>(find_best_fit(any<const Case&>(), any<std::span<const Profile>>()));
  (void)CheckedFile{any<std::filesystem::path>(), any<std::string>(), any<std::size_t>(),
                    any<std::optional<readers::Crosswise>>()};
  take<std::filesystem::path>(any<CheckedFile>().path);
  take<std::string>(any<CheckedFile>().description);
  take<std::size_t>(any<CheckedFile>().cells);
  take<std::optional<readers::Crosswise>>(any<CheckedFile>().crosswise);
  (void)CheckResult{any<std::vector<CheckedFile>>(), any<std::vector<Profile>>(), any<Assessment>(),
                    any<BestFit>(), any<std::vector<std::string>>()};
  take<std::vector<CheckedFile>>(any<CheckResult>().files);
  take<std::vector<Profile>>(any<CheckResult>().profiles);
  take<Assessment>(any<CheckResult>().assessment);
  take<BestFit>(any<CheckResult>().best_fit);
  take<std::vector<std::string>>(any<CheckResult>().notes);
  take<CheckResult>(check_files(any<std::span<const std::filesystem::path>>(), any<const Case&>(),
                                any<const readers::ReadOptions&>(), any<double>()));
  take<CheckResult>(check_files(any<std::span<const std::filesystem::path>>(), any<const Case&>()));
  take<std::optional<double>>(contradicting_time(any<const Case&>(), any<const Assessment&>()));
  take<std::string>(assessment_text(any<const Assessment&>()));
  take<std::vector<std::string>>(best_fit_lines(any<const BestFit&>()));
  take<std::string>(check_text(any<const CheckResult&>()));
  take<std::string>(prediction_notes(any<const PredictedLimit&>()));
  take<std::string>(atlas_text(any<const Atlas&>()));
  take<std::string>(gate_text(any<const GateResult&>()));
  take<std::string>(gate_markdown(any<const GateResult&>()));
  take<std::string>(gate_junit(any<const GateResult&>()));
  take<Json>(json_document());
  take<std::string>(json_text(any<const Json&>()));
  take<Json>(case_json(any<const Case&>()));
  add_assessment(any<Json&>(), any<const Assessment&>());
  add_check(any<Json&>(), any<const CheckResult&>());
  take<Json>(gate_json(any<const GateResult&>()));
  take<GateResult>(gate_from_json(any<const Json&>()));
  take<Json>(atlas_json(any<const Atlas&>()));
  take<Atlas>(atlas_from_json(any<const Json&>()));
  take<std::string>(xml_text(any<std::string_view>()));
  take<std::string>(markdown_text(any<std::string_view>()));
  (void)Regime::subcritical;
  (void)Regime::inflow;
  (void)Regime::outflow;
  (void)LayerEquations{any<const Scheme<double>&>(), any<oracle::Problem<double>>(),
                       any<Parameters<double>>(), any<std::array<Regime, 2>>()};
  take<const Scheme<double>&>(any<LayerEquations>().scheme);
  take<oracle::Problem<double>>(any<LayerEquations>().problem);
  take<Parameters<double>>(any<LayerEquations>().parameters);
  take<std::array<Regime, 2>>(any<LayerEquations>().regimes);
  take<std::optional<Layer>>(any<const LayerEquations&>().solve(any<const Layer&>()));
  take<double>(any<const LayerEquations&>().amplification(any<const Layer&>(), any<double>()));
  (void)sizeof(TomlValue);
  take<TomlValue>(TomlValue::parse(any<std::string>(), any<std::string>()));
  take<std::string>(any<const TomlValue&>().where());
  take<bool>(any<const TomlValue&>().is_table());
  take<bool>(any<const TomlValue&>().is_text());
  take<std::vector<std::string>>(any<const TomlValue&>().keys());
  any<const TomlValue&>().allow_only(any<const std::vector<std::string>&>());
  any<const TomlValue&>().require_version(any<std::size_t>());
  take<bool>(any<const TomlValue&>().has(any<std::string_view>()));
  take<TomlValue>(any<const TomlValue&>().at(any<std::string_view>()));
  take<std::vector<TomlValue>>(any<const TomlValue&>().items());
  take<std::string>(any<const TomlValue&>().text());
  take<std::string>(any<const TomlValue&>().keyword());
  take<bool>(any<const TomlValue&>().boolean());
  take<oracle::Decimal>(any<const TomlValue&>().decimal());
  take<std::size_t>(any<const TomlValue&>().count(any<std::size_t>(), any<std::size_t>()));
  take<std::string>(toml_string(any<std::string_view>()));
  take<Case>(read_case(any<const TomlValue&>(), any<const std::string&>()));
  take<std::string>(case_file_text(any<const Case&>()));
  take<std::vector<std::string>>(builtin_case_names());
  take<bool>(is_case_path(any<std::string_view>()));
  take<Case>(load_case(any<const std::string&>(), any<const std::filesystem::path&>(),
                       any<std::string_view>()));
  take<Case>(load_case(any<const std::string&>()));
  take<std::vector<std::string>>(case_flags(any<const Case&>()));
  take<std::string_view>(version());
  take<const std::map<std::string, std::string_view>&>(builtin_files());
  take<std::string>(decode_text(any<std::string>(), any<std::string_view>()));
  refuse_binary(any<std::string_view>(), any<std::string_view>());
  take<std::string>(read_text_file(any<const std::filesystem::path&>(), any<std::size_t>()));
  take<std::string>(read_text_file(any<const std::filesystem::path&>()));
  (void)sizeof(Output);
  (void)Output(any<const std::optional<std::filesystem::path>&>());
  any<Output&>().write(any<std::string_view>());
  any<Output&>().commit();
  write_file(any<const std::filesystem::path&>(), any<std::string_view>());
  for_each_in_parallel(any<std::size_t>(), any<const std::function<void(std::size_t)>&>());
  limit_threads(any<std::size_t>());
  take<InputError>(unknown_name(any<std::string_view>(), any<std::string_view>(),
                                any<const std::vector<std::string>&>()));
  take<std::size_t>(index_of(any<std::string_view>(), any<std::string_view>(),
                             any<const std::vector<std::string>&>()));
  take<std::vector<std::string>>(split(any<std::string_view>(), any<char>()));
  take<std::string>(join(any<const std::vector<std::string>&>(), any<std::string_view>()));
  take<std::size_t>(parse_count(any<std::string_view>(), any<std::string_view>(),
                                any<std::size_t>(), any<std::size_t>()));
  take<std::string>(lower_case(any<std::string_view>()));
  take<std::string>(one_line(any<std::string_view>()));
  take<std::string>(shell_command(any<const std::vector<std::string>&>()));
  take<std::string>(format_table(any<const std::vector<std::vector<std::string>>&>()));
  take<std::size_t>(first_cell_right_of(any<const Profile&>(), any<double>()));
  take<Estimate>(measure_spike(any<Ladder>(), any<double>(), any<const Estimate&>()));
  take<Estimate>(measure_peak(any<Ladder>(), any<double>(), any<double>(), any<bool>()));
  take<double>(width_at_step(any<const Profile&>(), any<double>()));
}

}  // namespace stepwell::released

namespace stepwell::schemes::released {

void use_every_name() {
  (void)sizeof(Hr);
  (void)sizeof(Lxf);
  (void)sizeof(Wblxf);
  (void)sizeof(Xs);
  (void)sizeof(ClxfBoth);
  take<SchemeTraits>(
      central_traits(any<SchemeTraits>(), any<std::string_view>(), any<std::string_view>()));
  (void)sizeof(Cwblxf);
  (void)sizeof(Chr);
  (void)sizeof(Cxs);
  (void)sizeof(Clxf);
  (void)sizeof(Hllc);
  (void)sizeof(HrAudusse);
  (void)sizeof(StepGodunov);
}

}  // namespace stepwell::schemes::released

namespace stepwell::oracle::released {

using ::stepwell::oracle::convert;
using ::stepwell::oracle::Float;
using ::stepwell::oracle::most_digits;
using ::stepwell::oracle::Problem;
using ::stepwell::oracle::Solution;
using ::stepwell::oracle::solve;
using ::stepwell::oracle::to_float;
using ::stepwell::oracle::to_numbers;
using ::stepwell::oracle::Wave;

void use_every_name() {
  (void)sizeof(Decimal);
  (void)Decimal();
  take<Decimal>(Decimal::parse(any<std::string_view>(), any<std::string_view>()));
  take<Decimal>(Decimal::parse(any<std::string_view>()));
  take<Decimal>(Decimal::from_double(any<double>(), any<std::string_view>()));
  take<Decimal>(Decimal::from_double(any<double>()));
  take<const std::string&>(any<const Decimal&>().text());
  take<double>(any<const Decimal&>().value());
  (void)BedPiece{any<Decimal>(), any<std::vector<Decimal>>()};
  take<Decimal>(any<BedPiece>().start);
  take<std::vector<Decimal>>(any<BedPiece>().coefficients);
  (void)Benchmark{any<std::string>(),
                  any<Decimal>(),
                  any<Decimal>(),
                  any<Decimal>(),
                  any<Decimal>(),
                  any<std::map<std::string, Decimal, std::less<>>>(),
                  any<std::vector<BedPiece>>(),
                  any<Closure>()};
  take<std::string>(any<Benchmark>().family);
  take<Decimal>(any<Benchmark>().gravity);
  take<Decimal>(any<Benchmark>().time);
  take<Decimal>(any<Benchmark>().x_min);
  take<Decimal>(any<Benchmark>().x_max);
  take<std::map<std::string, Decimal, std::less<>>>(any<Benchmark>().parameters);
  take<std::vector<BedPiece>>(any<Benchmark>().bed);
  take<Closure>(any<Benchmark>().closure);
  (void)BenchmarkParameter{any<std::string_view>(), any<std::string_view>(),
                           any<std::string_view>(), any<bool>()};
  take<std::string_view>(any<BenchmarkParameter>().key);
  take<std::string_view>(any<BenchmarkParameter>().meaning);
  take<std::string_view>(any<BenchmarkParameter>().default_value);
  take<bool>(any<BenchmarkParameter>().required);
  (void)BenchmarkFamily{any<std::string_view>(), any<std::string_view>(), any<std::string_view>(),
                        any<std::vector<BenchmarkParameter>>(), any<bool>()};
  take<std::string_view>(any<BenchmarkFamily>().name);
  take<std::string_view>(any<BenchmarkFamily>().summary);
  take<std::string_view>(any<BenchmarkFamily>().source);
  take<std::vector<BenchmarkParameter>>(any<BenchmarkFamily>().parameters);
  take<bool>(any<BenchmarkFamily>().takes_bed);
  take<const std::vector<BenchmarkFamily>&>(benchmark_families());
  take<const BenchmarkFamily&>(benchmark_family(any<std::string_view>()));
  (void)BenchmarkEnd{any<bool>(), any<std::optional<Decimal>>(), any<std::optional<Decimal>>()};
  take<bool>(any<BenchmarkEnd>().wall);
  take<std::optional<Decimal>>(any<BenchmarkEnd>().h);
  take<std::optional<Decimal>>(any<BenchmarkEnd>().m);
  (void)BenchmarkFacts{
      any<std::string>(), any<BenchmarkEnd>(), any<BenchmarkEnd>(), any<Decimal>(),
      any<bool>(),        any<bool>(),         any<double>(),       any<std::vector<double>>()};
  take<std::string>(any<BenchmarkFacts>().regime);
  take<BenchmarkEnd>(any<BenchmarkFacts>().left);
  take<BenchmarkEnd>(any<BenchmarkFacts>().right);
  take<Decimal>(any<BenchmarkFacts>().manning);
  take<bool>(any<BenchmarkFacts>().steady);
  take<bool>(any<BenchmarkFacts>().lake_at_rest);
  take<double>(any<BenchmarkFacts>().highest_order);
  take<std::vector<double>>(any<BenchmarkFacts>().bed_steps);
  (void)Motion::velocity;
  (void)Motion::discharge;
  (void)Motion::froude;
  (void)ExactSide{any<Decimal>(), any<Motion>(), any<Decimal>(), any<Decimal>()};
  take<Decimal>(any<ExactSide>().h);
  take<Motion>(any<ExactSide>().motion);
  take<Decimal>(any<ExactSide>().flow);
  take<Decimal>(any<ExactSide>().b);
  (void)ExactProblem{any<ExactSide>(), any<ExactSide>(), any<Decimal>(), any<Closure>(),
                     any<std::optional<Decimal>>()};
  take<ExactSide>(any<ExactProblem>().left);
  take<ExactSide>(any<ExactProblem>().right);
  take<Decimal>(any<ExactProblem>().gravity);
  take<Closure>(any<ExactProblem>().closure);
  take<std::optional<Decimal>>(any<ExactProblem>().gamma);
  validate(any<const ExactProblem&>());
  take<Problem<double>>(to_double(any<const ExactProblem&>()));
  (void)sizeof(Unsolved);
  (void)ExactGrid{any<Decimal>(), any<Decimal>(), any<Decimal>(), any<Decimal>(),
                  any<std::size_t>()};
  take<Decimal>(any<ExactGrid>().x_min);
  take<Decimal>(any<ExactGrid>().x_max);
  take<Decimal>(any<ExactGrid>().step_at);
  take<Decimal>(any<ExactGrid>().time);
  take<std::size_t>(any<ExactGrid>().cells);
  (void)ProfileOptions{any<std::size_t>(), any<int>(), any<bool>(), any<bool>()};
  take<std::size_t>(any<ProfileOptions>().solution);
  take<int>(any<ProfileOptions>().digits);
  take<bool>(any<ProfileOptions>().average);
  take<bool>(any<ProfileOptions>().derived);
  (void)ProfileRow{any<std::string>(), any<std::string>(), any<std::string>(), any<std::string>(),
                   any<std::string>(), any<std::string>(), any<std::string>(), any<std::string>()};
  take<std::string>(any<ProfileRow>().x);
  take<std::string>(any<ProfileRow>().h);
  take<std::string>(any<ProfileRow>().m);
  take<std::string>(any<ProfileRow>().b);
  take<std::string>(any<ProfileRow>().u);
  take<std::string>(any<ProfileRow>().level);
  take<std::string>(any<ProfileRow>().froude);
  take<std::string>(any<ProfileRow>().critical_level);
  (void)Wanted{any<bool>(), any<bool>(), any<bool>()};
  take<bool>(any<Wanted>().x);
  take<bool>(any<Wanted>().h);
  take<bool>(any<Wanted>().m);
  (void)sizeof(Profile);
  (void)Profile(any<const ExactProblem&>(), any<const ExactGrid&>(), any<const ProfileOptions&>());
  take<const std::vector<std::string>&>(any<const Profile&>().unproven());
  any<Profile&>().for_each_row(any<const Profile::Visitor&>(), any<const Wanted&>());
  any<Profile&>().for_each_row(any<const Profile::Visitor&>());
  (void)sizeof(BenchmarkProfile);
  (void)BenchmarkProfile(any<const Benchmark&>(), any<std::size_t>(), any<const ProfileOptions&>());
  take<const std::vector<std::string>&>(any<const BenchmarkProfile&>().unproven());
  any<BenchmarkProfile&>().for_each_row(any<const Profile::Visitor&>(), any<const Wanted&>());
  any<BenchmarkProfile&>().for_each_row(any<const Profile::Visitor&>());
  (void)sizeof(BenchmarkSolution);
  (void)BenchmarkSolution(any<const Benchmark&>());
  take<const BenchmarkFacts&>(any<const BenchmarkSolution&>().facts());
  take<State<double>>(any<const BenchmarkSolution&>().state(any<double>(), any<double>()));
  take<State<double>>(
      any<const BenchmarkSolution&>().mean_state(any<double>(), any<double>(), any<double>()));
  take<double>(any<const BenchmarkSolution&>().bed(any<double>()));
  take<double>(any<const BenchmarkSolution&>().mean_bed(any<double>(), any<double>()));
  take<std::vector<double>>(any<const BenchmarkSolution&>().jumps(any<double>()));
  (void)Configuration::flat;
  (void)Configuration::still;
  (void)Configuration::blocked;
  (void)Configuration::subcritical;
  (void)Configuration::choked;
  (void)Configuration::supercritical;
  (void)Configuration::standing_jump;
  (void)Configuration::standing_jump_choked;
  take<std::string_view>(name(any<Configuration>()));
  (void)WaveKind::shock;
  (void)WaveKind::rarefaction;
  (void)WaveKind::step;
  take<std::string_view>(name(any<WaveKind>()));
  (void)Flags{any<bool>(), any<bool>(), any<bool>(), any<bool>()};
  take<bool>(any<Flags>().energy_gain);
  take<bool>(any<Flags>().partly_wet_face);
  take<bool>(any<Flags>().resonant);
  take<bool>(any<Flags>().dry);
  take<std::vector<std::string_view>>(names(any<const Flags&>()));
  (void)Kinematics{any<std::string>(), any<std::string>()};
  take<std::string>(any<Kinematics>().u);
  take<std::string>(any<Kinematics>().froude);
  (void)CertifiedSolution{any<Solution<std::string>>(), any<std::vector<Kinematics>>(),
                          any<Kinematics>(), any<Kinematics>(), any<std::vector<std::string>>()};
  take<Solution<std::string>>(any<CertifiedSolution>().decimal);
  take<std::vector<Kinematics>>(any<CertifiedSolution>().between_waves);
  take<Kinematics>(any<CertifiedSolution>().step_left);
  take<Kinematics>(any<CertifiedSolution>().step_right);
  take<std::vector<std::string>>(any<CertifiedSolution>().unproven);
  take<bool>(any<const CertifiedSolution&>().certified());
  validate_digits(any<int>());
  take<std::vector<CertifiedSolution>>(certify(any<const ExactProblem&>(), any<int>()));
  take<std::vector<Solution<double>>>(solve_rounded(any<const ExactProblem&>()));
}

}  // namespace stepwell::oracle::released

namespace stepwell::testkit::released {

using ::stepwell::testkit::make_precise_subject;
using ::stepwell::testkit::make_subject;
using ::stepwell::testkit::Precise;

void use_every_name() {
  (void)Claims{any<Closure>(), any<std::optional<bool>>(), any<std::vector<std::string>>(),
               any<int>(), any<bool>()};
  take<Closure>(any<Claims>().closure);
  take<std::optional<bool>>(any<Claims>().exact_limit);
  take<std::vector<std::string>>(any<Claims>().waived);
  take<int>(any<Claims>().order);
  take<bool>(any<Claims>().friction_and_imposed_ends);
  take<Scheme<double>>(any<Subject>().scheme);
  take<Claims>(any<Subject>().claims);
  take<const SchemeTraits&>(any<const Subject&>().traits());
  (void)Scope{any<std::string_view>(), any<bool (*)(const Subject&)>()};
  take<std::string_view>(any<Scope>().description);
  take<bool (*)(const Subject&)>(any<Scope>().includes);
  take<std::string_view>(any<Property>().name);
  take<std::string_view>(any<Property>().statement);
  take<Scope>(any<Property>().scope);
  take<std::vector<std::string_view>>(any<Property>().regimes);
  take<int>(any<Property>().trials);
  take<bool>(any<Property>().precise);
  take<std::string>(reason_to_skip(any<const Property&>(), any<const Subject&>()));
  (void)Outcome::Status::passed;
  (void)Outcome::Status::failed;
  (void)Outcome::Status::inconclusive;
  (void)Outcome{any<Outcome::Status>(),
                any<std::string>(),
                any<int>(),
                any<int>(),
                any<std::map<std::string, int, std::less<>>>(),
                any<double>()};
  take<Outcome::Status>(any<Outcome>().status);
  take<std::string>(any<Outcome>().message);
  take<int>(any<Outcome>().trials);
  take<int>(any<Outcome>().discarded);
  take<std::map<std::string, int, std::less<>>>(any<Outcome>().regimes);
  take<double>(any<Outcome>().worst);
  take<const std::vector<Property>&>(properties());
  take<const Property&>(find_property(any<std::string_view>(), any<bool>()));
  take<const Property&>(find_property(any<std::string_view>()));
  (void)Effort{any<std::uint64_t>(), any<int>(), any<bool>()};
  take<std::uint64_t>(any<Effort>().seed);
  take<int>(any<Effort>().percent);
  take<bool>(any<Effort>().shrink);
  take<Effort>(Effort::from_environment());
  take<Outcome>(check(any<const Property&>(), any<const Subject&>(), any<const Effort&>()));
  take<Outcome>(check(any<const Property&>(), any<const Subject&>()));
  expect_property(any<const Property&>(), any<const Subject&>());
  (void)Inapplicable::skip;
  (void)Inapplicable::omit;
  take<bool>(register_tests(any<const Subject&>(), any<std::string_view>(), any<Inapplicable>()));
  take<bool>(register_tests(any<const Subject&>()));
  take<Subject>(
      make_precise_subject(any<Scheme<double>>(), any<Scheme<Precise>>(), any<const Claims&>()));
  take<Subject>(make_precise_subject(any<Scheme<double>>(), any<Scheme<Precise>>()));
}

}  // namespace stepwell::testkit::released

namespace stepwell::audit::released {

void use_every_name() {
  (void)Status::holds;
  (void)Status::hypothesis_not_met;
  (void)Status::inconclusive;
  (void)Status::fails;
  take<std::string_view>(name(any<Status>()));
  (void)Relation::equals;
  (void)Relation::differs;
  (void)Relation::lies_near;
  (void)Relation::tends_to;
  (void)Relation::stays_apart;
  (void)Relation::stays_below;
  take<std::string_view>(name(any<Relation>()));
  (void)Row{any<std::size_t>(), any<double>(), any<double>(), any<double>()};
  take<std::size_t>(any<Row>().cells);
  take<double>(any<Row>().measured);
  take<double>(any<Row>().predicted);
  take<double>(any<Row>().uncertainty);
  (void)Hypothesis{any<std::string>(), any<bool>(), any<std::string>()};
  take<std::string>(any<Hypothesis>().name);
  take<bool>(any<Hypothesis>().met);
  take<std::string>(any<Hypothesis>().detail);
  (void)Finding{any<std::string>(), any<std::string>(),      any<std::string>(),
                any<Relation>(),    any<std::vector<Row>>(), any<std::vector<Hypothesis>>(),
                any<Status>(),      any<std::string>(),      any<bool>(),
                any<double>(),      any<double>(),           any<std::string>(),
                any<std::string>()};
  take<std::string>(any<Finding>().problem);
  take<std::string>(any<Finding>().scheme);
  take<std::string>(any<Finding>().quantity);
  take<Relation>(any<Finding>().relation);
  take<std::vector<Row>>(any<Finding>().rows);
  take<std::vector<Hypothesis>>(any<Finding>().hypotheses);
  take<Status>(any<Finding>().status);
  take<std::string>(any<Finding>().note);
  take<bool>(any<Finding>().unstable);
  take<double>(any<Finding>().gap);
  take<double>(any<Finding>().sensitivity);
  take<std::string>(any<Finding>().configuration);
  take<std::string>(any<Finding>().reproduce);
  (void)TheoremAudit{any<std::string>(),          any<std::string>(), any<std::string>(),
                     any<std::vector<Finding>>(), any<std::string>(), any<std::size_t>()};
  take<std::string>(any<TheoremAudit>().name);
  take<std::string>(any<TheoremAudit>().source);
  take<std::string>(any<TheoremAudit>().statement);
  take<std::vector<Finding>>(any<TheoremAudit>().findings);
  take<std::string>(any<TheoremAudit>().kind);
  take<std::size_t>(any<TheoremAudit>().problems);
  take<Status>(any<const TheoremAudit&>().status());
  take<bool>(any<const TheoremAudit&>().holds());
  (void)Request{any<std::vector<std::string>>(),
                any<std::optional<Case>>(),
                any<std::optional<Scheme<double>>>(),
                any<SchemeOptions>(),
                any<std::vector<std::size_t>>(),
                any<std::size_t>(),
                any<std::uint64_t>(),
                any<std::function<void(double)>>()};
  take<std::vector<std::string>>(any<Request>().theorems);
  take<std::optional<Case>>(any<Request>().problem);
  take<std::optional<Scheme<double>>>(any<Request>().scheme);
  take<SchemeOptions>(any<Request>().options);
  take<std::vector<std::size_t>>(any<Request>().cells);
  take<std::size_t>(any<Request>().problems);
  take<std::uint64_t>(any<Request>().seed);
  take<std::function<void(double)>>(any<Request>().progress);
  take<std::vector<TheoremAudit>>(list_theorems());
  take<std::vector<TheoremAudit>>(run_audits(any<const Request&>()));
  take<std::vector<TheoremAudit>>(run_audits());
  take<bool>(passed(any<const std::vector<TheoremAudit>&>()));
  take<Finding>(judge(any<std::string>(), any<Relation>(), any<std::vector<Row>>(), any<double>()));
  take<Finding>(judge(any<std::string>(), any<Relation>(), any<std::vector<Row>>()));
  take<Finding>(given(any<const std::vector<Hypothesis>&>(), any<Finding>()));
  take<std::string>(audit_text(any<const std::vector<TheoremAudit>&>()));
  take<Json>(audit_json(any<const std::vector<TheoremAudit>&>()));
}

}  // namespace stepwell::audit::released

namespace stepwell::checker::released {

using ::stepwell::checker::fewest_checked_digits;
using ::stepwell::checker::most_checked_digits;

void use_every_name() {
  (void)Law::structure;
  (void)Law::wave_order;
  (void)Law::jump_condition;
  (void)Law::lax_inequality;
  (void)Law::fan_edge;
  (void)Law::riemann_invariant;
  (void)Law::eigenstructure;
  (void)Law::step_relation;
  (void)Law::configuration;
  (void)Law::mass_balance;
  (void)Law::momentum_balance;
  take<std::string_view>(name(any<Law>()));
  (void)Violation{any<Law>(), any<std::string>()};
  take<Law>(any<Violation>().law);
  take<std::string>(any<Violation>().message);
  take<std::vector<Violation>>(check(any<const oracle::ExactProblem&>(),
                                     any<const oracle::Solution<double>&>(), any<double>()));
  take<std::vector<Violation>>(check(any<const oracle::ExactProblem&>(),
                                     any<const oracle::Solution<std::string>&>(), any<int>()));
  (void)Conditioning{any<double>(), any<std::optional<double>>()};
  take<double>(any<Conditioning>().condition_number);
  take<std::optional<double>>(any<Conditioning>().resonance_gap);
  take<std::vector<std::string>>(any<const Conditioning&>().warnings());
  take<std::vector<Conditioning>>(conditioning(any<const oracle::ExactProblem&>()));
  (void)Spectrum{any<std::array<double, 2>>(), any<std::array<double, 2>>(), any<double>()};
  take<std::array<double, 2>>(any<Spectrum>().speed);
  take<std::array<double, 2>>(any<Spectrum>().direction);
  take<double>(any<Spectrum>().error);
  take<Spectrum>(spectrum(any<double>(), any<double>()));
}

}  // namespace stepwell::checker::released

namespace stepwell::reference::released {

void use_every_name() {
  (void)Claims{any<std::optional<int>>(), any<std::vector<oracle::Solution<std::string>>>()};
  take<std::optional<int>>(any<Claims>().digits);
  take<std::vector<oracle::Solution<std::string>>>(any<Claims>().solutions);
  take<Claims>(read_claims(any<const std::filesystem::path&>()));
  (void)SolvedProblem{any<Case>(), any<int>(), any<std::vector<oracle::CertifiedSolution>>(),
                      any<std::vector<checker::Conditioning>>()};
  take<Case>(any<SolvedProblem>().problem);
  take<int>(any<SolvedProblem>().digits);
  take<std::vector<oracle::CertifiedSolution>>(any<SolvedProblem>().solutions);
  take<std::vector<checker::Conditioning>>(any<SolvedProblem>().conditioning);
  take<SolvedProblem>(solve_and_check(any<const Case&>(), any<int>()));
  take<std::string>(no_solution_message(any<const Case&>()));
  take<std::string>(solved_text(any<const SolvedProblem&>()));
  take<Json>(solved_json(any<const SolvedProblem&>()));
  (void)Format::csv;
  (void)Format::swashes;
  (void)Format::json;
  take<Format>(parse_format(any<std::string_view>(), any<std::string_view>()));
  (void)Request{
      any<Case>(),  any<std::size_t>(), any<int>(), any<bool>(), any<std::optional<std::size_t>>(),
      any<Format>()};
  take<Case>(any<Request>().problem);
  take<std::size_t>(any<Request>().cells);
  take<int>(any<Request>().digits);
  take<bool>(any<Request>().average);
  take<std::optional<std::size_t>>(any<Request>().solution);
  take<Format>(any<Request>().format);
  write_reference(any<const Request&>(), any<const std::optional<std::filesystem::path>&>());
}

}  // namespace stepwell::reference::released

namespace stepwell::probe::released {

using ::stepwell::probe::kMostEffort;

void use_every_name() {
  (void)Status::pass;
  (void)Status::noted;
  (void)Status::skipped;
  (void)Status::inconclusive;
  (void)Status::fail;
  take<std::string_view>(name(any<Status>()));
  (void)Trial{any<Case>(), any<std::size_t>()};
  take<Case>(any<Trial>().problem);
  take<std::size_t>(any<Trial>().cells);
  (void)Plan{any<std::uint64_t>(),
             any<std::size_t>(),
             any<std::optional<double>>(),
             any<std::optional<Closure>>(),
             any<std::vector<std::string>>(),
             any<std::vector<std::string>>(),
             any<std::optional<Trial>>()};
  take<std::uint64_t>(any<Plan>().seed);
  take<std::size_t>(any<Plan>().effort);
  take<std::optional<double>>(any<Plan>().expected_order);
  take<std::optional<Closure>>(any<Plan>().closure);
  take<std::vector<std::string>>(any<Plan>().only);
  take<std::vector<std::string>>(any<Plan>().skip);
  take<std::optional<Trial>>(any<Plan>().replay);
  (void)Line{any<std::string>(),
             any<std::string>(),
             any<Status>(),
             any<std::optional<double>>(),
             any<std::optional<double>>(),
             any<std::string>(),
             any<std::string>(),
             any<std::optional<Trial>>(),
             any<std::vector<Profile>>(),
             any<std::string>()};
  take<std::string>(any<Line>().name);
  take<std::string>(any<Line>().claim);
  take<Status>(any<Line>().status);
  take<std::optional<double>>(any<Line>().measured);
  take<std::optional<double>>(any<Line>().bound);
  take<std::string>(any<Line>().note);
  take<std::string>(any<Line>().meaning);
  take<std::optional<Trial>>(any<Line>().witness);
  take<std::vector<Profile>>(any<Line>().profiles);
  take<std::string>(any<Line>().reproduce);
  (void)Card{any<std::string>(), any<std::uint64_t>(), any<std::vector<Line>>(), any<std::size_t>(),
             any<double>()};
  take<std::string>(any<Card>().solver);
  take<std::uint64_t>(any<Card>().seed);
  take<std::vector<Line>>(any<Card>().lines);
  take<std::size_t>(any<Card>().runs);
  take<double>(any<Card>().cell_updates);
  take<bool>(any<const Card&>().passed());
  take<std::vector<std::string>>(check_names());
  validate(any<const Solver&>(), any<const Plan&>());
  take<Card>(run_probe(any<const Solver&>(), any<const Plan&>(), any<const Progress&>()));
  take<Card>(run_probe(any<const Solver&>()));
  save_witnesses(any<const Card&>(), any<const std::filesystem::path&>());
}

}  // namespace stepwell::probe::released

namespace stepwell::report::released {

using ::stepwell::report::Table;

void use_every_name() {
  (void)Point{any<double>(), any<double>()};
  take<double>(any<Point>().x);
  take<double>(any<Point>().y);
  (void)Mark::line;
  (void)Mark::dashes;
  (void)Mark::dots;
  (void)Mark::line_and_dots;
  (void)Mark::area;
  (void)Mark::ground;
  (void)Colour::blue;
  (void)Colour::orange;
  (void)Colour::green;
  (void)Colour::purple;
  (void)Colour::red;
  (void)Colour::sky;
  (void)Colour::ink;
  (void)Colour::grey;
  take<Colour>(nth_colour(any<std::size_t>()));
  (void)Series{any<std::string>(), any<std::vector<Point>>(), any<Mark>(), any<Colour>()};
  take<std::string>(any<Series>().label);
  take<std::vector<Point>>(any<Series>().points);
  take<Mark>(any<Series>().mark);
  take<Colour>(any<Series>().colour);
  (void)Axis{any<std::string>(), any<bool>(), any<std::optional<std::pair<double, double>>>()};
  take<std::string>(any<Axis>().label);
  take<bool>(any<Axis>().logarithmic);
  take<std::optional<std::pair<double, double>>>(any<Axis>().range);
  (void)Plot{any<std::string>(), any<Axis>(), any<Axis>(), any<std::vector<Series>>()};
  take<std::string>(any<Plot>().title);
  take<Axis>(any<Plot>().x);
  take<Axis>(any<Plot>().y);
  take<std::vector<Series>>(any<Plot>().series);
  take<std::string>(plot_html(any<const Plot&>()));
  take<std::vector<Plot>>(solution_plots(any<const Case&>(), any<const oracle::Solution<double>&>(),
                                         any<std::span<const Profile>>()));
  take<std::vector<Plot>>(
      solution_plots(any<const Case&>(), any<const oracle::Solution<double>&>()));
  take<std::vector<Plot>>(step_plots(any<const Case&>(), any<const oracle::Solution<double>&>(),
                                     any<std::span<const Profile>>()));
  (void)SpikeSample{any<double>(), any<double>(), any<double>()};
  take<double>(any<SpikeSample>().measured);
  take<double>(any<SpikeSample>().by_depth);
  take<double>(any<SpikeSample>().by_surface);
  take<SpikeSample>(sample_spike(any<const Case&>(), any<const Profile&>(), any<double>()));
  take<Plot>(spike_plot(any<const Case&>(), any<std::span<const Profile>>(), any<double>(),
                        any<StepViscosity>()));
  take<std::optional<double>>(predicted_spike(any<const SpikeSample&>(), any<StepViscosity>()));
  take<std::vector<Plot>>(error_plots(any<const std::vector<MeshErrors>&>()));
  (void)Tone::plain;
  (void)Tone::good;
  (void)Tone::warning;
  (void)Tone::bad;
  (void)Tone::unsure;
  take<Tone>(verdict_tone(any<std::string_view>()));
  (void)sizeof(Cell);
  (void)Cell(any<std::string>(), any<Tone>(), any<std::string>());
  (void)Cell(any<std::string>());
  (void)Cell(any<const char*>());
  take<std::string>(any<Cell>().text);
  take<Tone>(any<Cell>().tone);
  take<std::string>(any<Cell>().link);
  take<bool>(any<Cell>().flagged);
  take<Table>(text_table(any<const std::vector<std::vector<std::string>>&>()));
  (void)sizeof(Page);
  (void)Page(any<std::string_view>(), any<const Cell&>());
  (void)Page(any<std::string_view>());
  any<Page&>().section(any<std::string_view>(), any<std::string_view>());
  any<Page&>().section(any<std::string_view>());
  any<Page&>().paragraph(any<std::string_view>());
  any<Page&>().code(any<std::string_view>());
  any<Page&>().table(any<const Table&>());
  any<Page&>().plots(any<const std::vector<Plot>&>());
  any<Page&>().begin_fold(any<std::string_view>(), any<const Cell&>(), any<std::string_view>(),
                          any<bool>());
  any<Page&>().begin_fold(any<std::string_view>(), any<const Cell&>(), any<std::string_view>());
  any<Page&>().end_fold();
  take<std::string>(any<const Page&>().html());
  take<StepViscosity>(step_viscosity(any<const Solver&>()));
  add_problem(any<Page&>(), any<const Case&>());
  add_study(any<Page&>(), any<const Case&>(), any<const Assessment&>(),
            any<std::span<const Profile>>(), any<StepViscosity>());
  add_study(any<Page&>(), any<const Case&>(), any<const Assessment&>(),
            any<std::span<const Profile>>());
  take<Page>(converge_report(any<const Study&>(), any<const StudyResult&>()));
  take<Page>(check_report(any<const Case&>(), any<const CheckResult&>()));
  take<Page>(atlas_report(any<const Atlas&>()));
  take<Page>(audit_report(any<std::vector<audit::TheoremAudit>>()));
  take<Page>(gate_report(any<const GateResult&>()));
  take<Page>(prediction_report(any<const Case&>(), any<const Solver&>(), any<const Prediction&>(),
                               any<const std::optional<StudyResult>&>()));
  take<Page>(solve_report(any<const reference::SolvedProblem&>()));
}

}  // namespace stepwell::report::released

namespace stepwell::readers::released {

using ::stepwell::readers::kLongestLine;
using ::stepwell::readers::kMostColumns;
using ::stepwell::readers::kMostLinesBeforeData;
using ::stepwell::readers::kMostMebibytes;
using ::stepwell::readers::kMostRows;

void use_every_name() {
  (void)ReadOptions{any<std::string>(), any<std::string>(), any<std::optional<Sampling>>(),
                    any<std::string>()};
  take<std::string>(any<ReadOptions>().columns);
  take<std::string>(any<ReadOptions>().block);
  take<std::optional<Sampling>>(any<ReadOptions>().sampling);
  take<std::string>(any<ReadOptions>().along);
  validate(any<const ReadOptions&>());
  (void)Crosswise{any<std::string>(), any<std::optional<State<double>>>(),
                  any<std::optional<double>>(), any<bool>()};
  take<std::string>(any<Crosswise>().along);
  take<std::optional<State<double>>>(any<Crosswise>().variation);
  take<std::optional<double>>(any<Crosswise>().discharge);
  take<bool>(any<Crosswise>().is_defect);
  (void)Reading{any<Profile>(), any<std::string>(), any<std::vector<std::string>>(),
                any<std::optional<Crosswise>>()};
  take<Profile>(any<Reading>().profile);
  take<std::string>(any<Reading>().description);
  take<std::vector<std::string>>(any<Reading>().notes);
  take<std::optional<Crosswise>>(any<Reading>().crosswise);
  take<Reading>(read_profile(any<const std::filesystem::path&>(), any<const Case&>(),
                             any<const ReadOptions&>()));
  take<Reading>(read_profile(any<const std::filesystem::path&>(), any<const Case&>()));
  take<Reading>(parse_profile(any<std::string_view>(), any<const std::string&>(),
                              any<const Case&>(), any<const ReadOptions&>(),
                              any<const std::optional<std::string>&>()));
  take<Reading>(
      parse_profile(any<std::string_view>(), any<const std::string&>(), any<const Case&>()));
}

}  // namespace stepwell::readers::released

namespace stepwell::external::released {

using ::stepwell::external::kDefaultTimeLimit;
using ::stepwell::external::Placeholders;

void use_every_name() {
  take<std::vector<std::string>>(split_command(any<std::string_view>(), any<std::string_view>()));
  take<std::string>(join_command(any<const std::vector<std::string>&>()));
  take<std::string>(fill_in(any<std::string_view>(), any<const Placeholders&>()));
  (void)Program{any<std::string>(),
                any<std::vector<std::string>>(),
                any<std::filesystem::path>(),
                any<std::string>(),
                any<double>(),
                any<readers::ReadOptions>(),
                any<std::optional<std::filesystem::path>>()};
  take<std::string>(any<Program>().name);
  take<std::vector<std::string>>(any<Program>().command);
  take<std::filesystem::path>(any<Program>().folder);
  take<std::string>(any<Program>().output);
  take<double>(any<Program>().time_limit);
  take<readers::ReadOptions>(any<Program>().reading);
  take<std::optional<std::filesystem::path>>(any<Program>().keep_runs);
  take<Solver>(program_solver(any<Program>()));
}

}  // namespace stepwell::external::released

// NOLINTEND(misc-unused-using-decls)

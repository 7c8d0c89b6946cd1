#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "stepwell/lib/unified_form.hpp"
#include "stepwell/verification/audit/discrete_identity.hpp"
#include "stepwell/verification/audit/judge.hpp"
#include "stepwell/verification/audit/theorems.hpp"

namespace stepwell::audit::detail {
namespace {

/// An identity gains nothing from a fine mesh, and its rounding bound grows with it.
constexpr std::array<std::size_t, 3> kMeshes{50, 100, 200};

/// Calls `step` with each Δt up to the problem's time, or until waves could have crossed the mesh.
template <class Step>
void march(const Experiment& experiment, const Simulation<double>& run, Step step) {
  const double end = experiment.problem.time.value();
  for (bool last = false; !last && run.steps() < 2 * run.mesh().cells();) {
    last = run.stable_time_step() >= end - run.time();
    step(std::min(run.stable_time_step(), end - run.time()));
  }
}

/// A smooth function of the cell and the time step, which vanishes nowhere in particular.
std::vector<double> test_function(const Simulation<double>& run) {
  const auto cells = static_cast<double>(run.mesh().cells());
  std::vector<double> values(run.mesh().cells());
  for (std::size_t j = 0; j < values.size(); ++j) {
    values[j] =
        std::cos((3 * static_cast<double>(j) + 2 * static_cast<double>(run.steps())) / cells);
  }
  return values;
}

/// Adds one mesh's row to the finding of its quantity, and judges that anew. `size` is that of the
/// data in the quantity's unit.
void add_row(std::vector<Finding>& findings, const std::string& quantity, double size,
             const Row& row, Relation relation = Relation::equals) {
  auto found = std::ranges::find(findings, quantity, &Finding::quantity);
  if (found == findings.end()) found = findings.emplace(found);
  found->rows.push_back(row);
  *found = relative_to(size, judge(quantity, relation, found->rows));
}

/// Still water between walls over the problem's step, on a bed of the given kind.
Setup<double> make_lake(const Experiment& experiment, std::size_t cells, WellBalanced beds) {
  Setup<double> setup = make_setup(experiment.problem, cells);
  setup.parameters = experiment.start(cells).face(0).parameters;
  setup.cfl = experiment.options.cfl;
  setup.left = setup.right = {BoundaryKind::wall};
  const double depth = std::max(setup.initial.front().h, setup.initial.back().h);
  const double level = std::ranges::max(setup.bed.elevation) + depth;
  for (std::size_t j = 0; j < cells; ++j) {
    const double along = (static_cast<double>(j) + 0.5) / static_cast<double>(cells);
    double& bed = setup.bed.elevation[j];
    if (beds >= WellBalanced::any_wet_bed) bed += depth / 4 * std::sin(7 * along);
    if (beds == WellBalanced::any_bed && along > 0.9) bed = level + depth * (along - 0.9);
    setup.initial[j] = {std::max(level - bed, 0.0), 0};
  }
  return setup;
}

}  // namespace

std::vector<Finding> measure_unified_form(const Experiment& experiment) {
  std::vector<Finding> findings;
  for (const std::size_t cells : kMeshes) {
    Simulation<double> run = experiment.start(cells);
    const State<double> size = scale_of(run).of_flux();
    std::array<Row, 2> worst{};
    const auto share = [](const Row& row) {
      return row.cells == 0 ? -1 : std::abs(row.measured - row.predicted) / row.uncertainty;
    };
    march(experiment, run, [&](double dt) {
      const Face<double> face = run.face(experiment.step_face(run));
      const FaceFlux<double> direct = run.scheme().flux(face);
      const FaceFlux<double> unified = unified_flux(face, run.scheme().unified_terms(face));
      const State<double> scale = scale_of(face).of_flux();
      const double relative = rounding<double>() * std::max(1.0, cut_condition(face) / 25);
      for (const auto side : {&FaceFlux<double>::left, &FaceFlux<double>::right}) {
        const Row mass{cells, (direct.*side).h, (unified.*side).h, relative * scale.h};
        const Row momentum{cells, (direct.*side).m, (unified.*side).m, relative * scale.m};
        if (!(share(mass) < share(worst[0]))) worst[0] = mass;
        if (!(share(momentum) < share(worst[1]))) worst[1] = momentum;
      }
      run.step(dt);
    });
    add_row(findings, "mass flux at the step: direct against unified", size.h, worst[0]);
    add_row(findings, "momentum flux at the step: direct against unified", size.m, worst[1]);
  }
  return findings;
}

std::vector<Finding> measure_summation_by_parts(const Experiment& experiment) {
  std::vector<Finding> findings;
  for (const std::size_t cells : kMeshes) {
    Simulation<double> run = experiment.start(cells);
    const double size = scale_of(run).of_flux().h;
    march(experiment, run, [&](double dt) { run.step(dt); });
    const std::size_t cut = experiment.step_face(run);
    const std::vector<double> v = test_function(run);
    std::vector<double> w;
    for (std::size_t k = 0; k <= cut; ++k) w.push_back(run.scheme().flux(run.face(k)).left.h);
    add_row(
        findings, "Σ (w[j+1] - w[j]) v[j] on x < 0: as it stands against by parts", size,
        {cells, sum_of_differences(w, v, 0, cut), sum_by_parts(w, v, 0, cut), by_parts_bound(w)});
  }
  return findings;
}

std::vector<Finding> measure_discrete_identity(const Experiment& experiment) {
  std::vector<Finding> findings;
  for (const std::size_t cells : kMeshes) {
    Simulation<double> run = experiment.start(cells);
    const State<double> size = scale_of(run).of_flux();
    History<double> history(run);
    History<double>::TestFunction psi;
    march(experiment, run, [&](double dt) {
      psi.push_back(test_function(run));
      history.step(dt);
    });
    const auto add = [&](const std::string& where, std::size_t begin, std::size_t end) {
      for (const auto part : {&State<double>::h, &State<double>::m}) {
        const Balance<double> balance = history.identity(part, psi, begin, end);
        add_row(findings,
                (part == &State<double>::h ? "mass on " : "momentum on ") + where +
                    ": time terms against flux and source terms",
                size.*part * run.time(), {cells, balance.left, balance.right, balance.bound});
      }
    };
    add("x < 0", 0, experiment.step_face(run));
    add("x > 0", experiment.step_face(run), cells);
    add("the whole line", 0, cells);
  }
  return findings;
}

std::vector<Finding> measure_lakes(const Experiment& experiment) {
  const WellBalanced declared = experiment.scheme.traits().well_balanced;
  const oracle::ExactProblem& problem = experiment.problem.problem;
  const bool flat = problem.left.b.value() == problem.right.b.value();
  std::vector<std::pair<WellBalanced, std::string>> lakes{
      {flat ? WellBalanced::flat_bed : WellBalanced::flat_between_steps, "the problem's bed"},
      {WellBalanced::any_wet_bed, "that bed with slopes added"}};
  // A scheme that is not made for dry banks stops there, which leaves nothing to measure.
  if (declared == WellBalanced::any_bed) {
    lakes.emplace_back(WellBalanced::any_bed, "that bed with slopes and a dry bank");
  }
  std::vector<Finding> findings;
  for (const auto& [beds, description] : lakes) {
    for (const std::size_t cells : kMeshes) {
      Simulation<double> run(make_lake(experiment, cells, beds), experiment.scheme);
      const double scale = scale_of(run).of_state().m;
      while (run.steps() < cells / 2) run.step(run.stable_time_step());
      double largest = 0;
      for (const State<double>& state : run.states())
        largest = std::max(largest, std::abs(state.m));
      add_row(findings, "max |m| in a lake on " + description, scale,
              {cells, largest, 0, rounding<double>() * static_cast<double>(run.steps()) * scale},
              beds <= declared ? Relation::equals : Relation::differs);
    }
  }
  return findings;
}

}  // namespace stepwell::audit::detail

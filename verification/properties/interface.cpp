// What a simulation promises its caller: its clock, its refusals, and how it reports a failure.

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {
namespace {

/// As `stable_time_step` is documented.
double stable_step_of(const Simulation<double>& run, const Setup<double>& setup) {
  const std::size_t cells = setup.mesh.cells();
  const std::vector<double>& bed = setup.bed.elevation;
  const auto celerity = [&](double h) { return std::sqrt(setup.parameters.gravity * h); };
  double fastest = 0;
  for (std::size_t face = 0; face <= cells; ++face) {
    fastest = std::max(fastest, run.face(face).viscosity());
    const bool joins = face < cells && (face > 0 || setup.left.kind == BoundaryKind::periodic);
    if (setup.order == 2 && joins && std::ranges::count(setup.bed.step_faces, face) == 0)
      fastest = std::max(fastest, celerity(std::abs(bed[face] - bed[(face + cells - 1) % cells])));
  }
  for (const Boundary<double>& end : {setup.left, setup.right}) {
    if (setup.order == 2 && end.kind == BoundaryKind::depth)
      fastest = std::max(fastest, celerity(end.state.h));
  }
  return setup.cfl * setup.mesh.narrowest() / fastest;
}

void clock_keeping(Trial& trial, const Subject& subject) {
  Setup<double> setup = draw_harshest_setup(trial, subject);
  if (std::ranges::max(setup.initial, {}, &State<double>::h).h == 0) Trial::discard("all is dry");
  // Deep enough to set the time step, even where it does not hold.
  if (setup.left.kind == BoundaryKind::depth && Trial::one_in(2)) setup.left.state.h *= 30;
  Simulation<double> by_hand(setup, subject.scheme);
  Simulation<double> run = by_hand;
  const double first = run.stable_time_step();
  const std::vector<double> times{first * Trial::between(0.1, 2, 1),
                                  first * Trial::between(2, 4, 3)};
  std::size_t seen = 0;
  unless_it_dries(subject, [&] {
    run.advance_through(times, [&](const Simulation<double>& snapshot) {
      const double time = times.at(seen++);
      std::size_t steps = by_hand.steps();
      for (bool is_last = false; !is_last; ++steps) {
        const double stable = stable_step_of(by_hand, setup);
        trial.expect_near("stable time step", by_hand.stable_time_step(), stable,
                          rounding<double>() * stable);
        is_last = by_hand.stable_time_step() >= time - by_hand.time();
        by_hand.step(std::min(by_hand.stable_time_step(), time - by_hand.time()));
      }
      trial.expect_near("time of the snapshot", snapshot.time(), time, 0.0);
      trial.expect_near("time steps", double(snapshot.steps()), double(steps), 0.0);
      by_hand = snapshot;
    });
  });
  if (seen != times.size()) trial.fail("a snapshot is missing");
}

void defaults(Trial& trial, const Subject& subject) {
  Setup<double> setup{.mesh = Mesh<double>::from_edges({0, 1}), .bed = {{0}, {}}, .initial = {{}}};
  if (setup.parameters.gravity != 9.81 || setup.cfl != 0.5 || setup.order != 1 ||
      setup.manning != 0)
    trial.fail("one of them has changed");
  if (std::isfinite(Simulation<double>(setup, subject.scheme).stable_time_step()))
    trial.fail("a dry channel limits the time step");
  setup.parameters.gravity = 1;
  setup.initial = {{1, 0}};
  const Simulation<double> lake(setup, subject.scheme);
  trial.expect_near("time step where all is 1", lake.stable_time_step(), 0.5, 0.0);
  if (1 + lake.face(0).parameters.dry_depth != 1) trial.fail("water above rounding counts as dry");
}

void sampled_bed(Trial& trial, const Subject& subject) {
  const Mesh<double> mesh = draw_setup(trial, subject).mesh;
  const std::size_t step = Trial::index(1, mesh.cells() - 1);
  const double near_step = mesh.edge(step) + mesh.narrowest() * Trial::between(-0.49, 0.49, 0);
  trial.show("step at", near_step);
  const Bed<double> bed = sample_bed<double>(mesh, {std::identity(), std::negate()}, {near_step});
  if (bed.step_faces != std::vector{step}) trial.fail("the step is not on the nearest face");
  for (std::size_t j = 0; j < mesh.cells(); ++j) {
    const double centre = mean(mesh.edge(j), mesh.edge(j + 1));
    trial.expect_near(
        "bed of cell " + std::to_string(j), bed.elevation.at(j), j < step ? centre : -centre,
        rounding<double>() * (std::abs(mesh.edge(0)) + std::abs(mesh.edge(mesh.cells()))));
  }
}

void expect_refusal(Trial& trial, const char* fault, const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError&) {
    return;
  }
  trial.fail(std::string("no InputError for ") + fault);
}

void refusals(Trial& trial, const Subject& subject) {
  using Change = std::function<void(Setup<double>&)>;
  const Setup<double> sound = draw_setup(trial, subject);
  const std::size_t cells = sound.mesh.cells();
  const std::size_t cell = Trial::index(0, cells - 1);
  const double lost = Trial::one_in(2) ? NAN : INFINITY;
  const bool periodic = sound.left.kind == BoundaryKind::periodic;
  const double gamma = !subject.traits().adjustable_gamma ? 0 : Trial::one_in(2) ? 1.01 : -1.01;
  for (const auto& [fault, change] : std::vector<std::pair<const char*, Change>>{
           {"an extra state",
            [](auto& s) {
              s.initial.push_back({1, 0});
            }},
           {"an extra bed level", [](auto& s) { s.bed.elevation.push_back(0); }},
           {"a negative depth", [&](auto& s) { s.initial[cell].h = -1e-9; }},
           {"a depth that is not finite", [&](auto& s) { s.initial[cell].h = lost; }},
           {"a discharge that is not finite", [&](auto& s) { s.initial[cell].m = lost; }},
           {"a bed that is not finite", [&](auto& s) { s.bed.elevation[cell] = lost; }},
           {"a negative depth at the left end", [](auto& s) { s.left.state.h = -1; }},
           {"a negative depth at the right end", [](auto& s) { s.right.state.h = -1; }},
           {"one periodic end",
            [&](auto&
                    s) { s.right.kind = periodic ? BoundaryKind::wall : BoundaryKind::periodic; }},
           {"a step at an end", [&](auto& s) { s.bed.step_faces = {periodic ? cells : 0}; }},
           {"a repeated step", [](auto& s) { s.bed.step_faces = {1, 1}; }},
           {"no gravity", [](auto& s) { s.parameters.gravity = 0; }},
           {"gravity that is not finite", [&](auto& s) { s.parameters.gravity = lost; }},
           {"a CFL number of 0", [](auto& s) { s.cfl = 0; }},
           {"a CFL number that is not finite", [&](auto& s) { s.cfl = lost; }},
           {"order 3", [](auto& s) { s.order = 3; }},
           {"a negative roughness", [](auto& s) { s.manning = -0.01; }},
           {"a roughness that is not finite", [&](auto& s) { s.manning = lost; }},
           {"a gamma that the scheme cannot take", [&](auto& s) { s.parameters.gamma = gamma; }}}) {
    Setup<double> setup = sound;
    change(setup);
    expect_refusal(trial, fault, [&] { Simulation<double>(setup, subject.scheme); });
  }
  Simulation<double> run(sound, subject.scheme);
  const double dt = run.stable_time_step() / 8;
  expect_refusal(trial, "a time step of 0", [&] { run.step(0); });
  expect_refusal(trial, "a time step that is not finite", [&] { run.step(lost); });
  expect_refusal(trial, "a time in the past", [&] { run.advance_to(-dt); });
  expect_refusal(trial, "a time that is not finite", [&] { run.advance_to(lost); });
  expect_refusal(trial, "snapshots out of order", [&] { run.advance_through({dt, 0}, {}); });
  expect_refusal(trial, "a mesh of no cells", [] { Mesh<double>::uniform(0, 1, 0); });
  expect_refusal(trial, "a mesh of no length", [] { Mesh<double>::uniform(1, 1, 4); });
  expect_refusal(trial, "a single edge", [] { Mesh<double>::from_edges({0}); });
  expect_refusal(trial, "a cell of no width", [] { Mesh<double>::from_edges({0, 1, 1}); });
  const auto level = [](double) { return 0.0; };
  expect_refusal(trial, "a bed with a piece too many", [&] {
    sample_bed<double>(sound.mesh, {level, level}, {});
  });
  expect_refusal(trial, "a bed with a piece too few",
                 [&] { sample_bed<double>(sound.mesh, {level}, {sound.mesh.edge(1)}); });
  expect_refusal(trial, "a step beside no cell", [&] {
    sample_bed<double>(sound.mesh, {level, level}, {0.0});
  });
}

/// A time step far beyond the limit drains a cell.
void failure_report(Trial& trial, const Subject& subject) {
  Simulation<double> run(draw_setup(trial, subject), subject.scheme);
  try {
    run.step(50 * run.stable_time_step());
  } catch (const Instability& found) {
    trial.saw("a negative depth");
    const std::vector<State<double>> states = run.states();
    const auto first = std::ranges::find_if(states, [](auto state) { return state.h < 0; });
    if (found.cause() != Instability::Cause::negative_depth ||
        !std::string_view(found.what()).starts_with("negative depth") ||
        std::cmp_not_equal(found.site().cell, first - states.begin()) || found.site().step != 1)
      trial.fail(std::string("a wrong report: ") + found.what());
    return;
  }
  if (std::ranges::min(run.states(), {}, &State<double>::h).h < 0)
    trial.fail("a negative depth is not reported");
}

}  // namespace

std::vector<Property> interface_properties() {
  return {
      {"clock", "a run takes the documented time steps, and lands on each snapshot", kRegistered,
       setup_regimes(), 60, clock_keeping},
      {"defaults",
       "a set-up has g = 9.81, CFL 1/2, order 1 and no friction unless told, and only rounding is "
       "dry",
       kRegistered,
       {},
       2,
       defaults},
      {"sampled-bed",
       "a bed is sampled at the centres, with each step on its nearest face",
       kRegistered,
       {},
       8,
       sampled_bed},
      {"refusals", "an inconsistent or unphysical set-up is refused", kRegistered, {}, 8, refusals},
      {"failure-report",
       "a negative depth stops the run, which names the cell",
       kRegistered,
       {"a negative depth"},
       16,
       failure_report}};
}

}  // namespace stepwell::testkit::detail

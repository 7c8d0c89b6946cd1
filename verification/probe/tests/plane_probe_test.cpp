// The card in two dimensions, and the checks of forcing and terrain.

#include <gmock/gmock.h>

#include "stepwell/verification/probe/tests/family.hpp"
#include "stepwell/verification/problems/kind.hpp"

namespace stepwell::test {
namespace {

using probe::Part;
using testing::HasSubstr;

probe::Card plane_card(const Solver& solver, std::vector<std::string> only, probe::Plan plan = {}) {
  plan.dimensions = 2;
  plan.only = std::move(only);
  return run_probe(solver, plan);
}

Solver plane_solver(PlaneFault fault) { return stand_in_solver(PlaneStandIn{.fault = fault}); }

/// A sound solver that is told another value of one parameter.
Solver misreading(const std::string& key, double factor) {
  Solver solver = plane_solver(PlaneFault::none);
  solver.run_plane = [=, sound = solver.run_plane](Case posed, std::size_t columns,
                                                   std::size_t rows) {
    if (parameter(posed, key) != 0)
      posed.parameters[key] = oracle::Decimal::from_double(factor * parameter(posed, key));
    return sound(posed, columns, rows);
  };
  return solver;
}

TEST(PlaneProbe, ASoundSolverPassesAWholeCardWithinItsBudget) {
  const probe::Card card = plane_card(stand_in_solver(PlaneStandIn{.is_split = true}), {});
  double noted = 0;
  for (const probe::Line& line : card.lines) {
    EXPECT_LE(line.status, probe::Grade::noted) << line.name << ": " << line.note;
    if (line.status == probe::Grade::noted) noted += line.cell_updates;
  }
  EXPECT_EQ(card.lines.size(), probe::check_names().size());
  EXPECT_TRUE(card.causes.empty());
  EXPECT_LE(card.runs, 500);
  EXPECT_LE(card.cell_updates, 6e8);
  EXPECT_LE(noted, card.cell_updates / 5);
  for (const probe::Term& term : card.terms) EXPECT_NEAR(term.factor.value, 1, 0.002) << term.name;
}

TEST(PlaneProbe, EachCheckFailsOnAFaultOfItsOwnAndItsReplayPassesOnceThatIsMended) {
  using enum PlaneFault;
  const std::map<std::string, Solver> controls{
      {"terms", plane_solver(no_cross_term)},
      {"free-slip", plane_solver(sticky_wall)},
      {"swap-axes", plane_solver(no_source_in_y)},
      {"mirror-plane", plane_solver(open_north_wall)},
      {"cross-flow", plane_solver(capped_cross_flow)},
      {"thin-cells", plane_solver(step_from_dx)},
      {"friction-manning", plane_solver(friction_by_component)},
      {"friction-darcy", misreading("darcy", 1.02)},
      {"friction-chezy", misreading("chezy", 1.02)},
      {"friction-linear", misreading("linear_drag", 0.98)},
      {"friction-thin", plane_solver(explicit_friction)},
      {"rain", misreading("rain", 1.01)},
      {"rain-dry", plane_solver(unbounded_dry_step)},
      {"coriolis", plane_solver(coriolis_sign)},
      {"hydrograph", plane_solver(late_series)},
      {"high-lake", plane_solver(no_source_in_y)},
      {"high-ground", plane_solver(single_level)},
      {"map-coordinates", plane_solver(single_places)},
      {"dry-inflow", plane_solver(skipped_dry_inflow)},
      {"steep-slope", plane_solver(capped_slope)},
      {"steep-sheet", misreading("drop", -1)},
      {"thin-front", plane_solver(late_wetting)},
      {"fast-flow", plane_solver(step_without_flow)},
      {"cliff", plane_solver(cliff_as_wall)},
      {"limit-tide", plane_solver(late_series)},
      {"limit-friction-front", misreading("manning", 1.2)},
      {"limit-large", plane_solver(gravity)},
      {"limit-turned", plane_solver(no_cross_term)},
      {"limit-paraboloid", plane_solver(no_source_in_y)},
      {"order-vortex", plane_solver(dx_for_dy)}};
  for (const auto& [check, solver] : controls) {
    const probe::Line line = plane_card(solver, {check}, {.expected_order = 1}).lines.at(0);
    ASSERT_TRUE(line.witness) << check << ": " << line.note;
    const probe::Line mended =
        plane_card(plane_solver(none), {check}, {.expected_order = 1, .replay = line.witness})
            .lines.at(0);
    EXPECT_LE(mended.status, probe::Grade::noted) << check << ": " << mended.note;
  }
  // The checks on a line have theirs in probe_test.cpp, and step-angle only notes.
  EXPECT_EQ(controls.size() + kChecksOnLine + 1, probe::check_names().size());
}

TEST(PlaneProbe, NamesTheCauseWithinAQuarterMoreRuns) {
  using enum PlaneFault;
  for (const auto& [fault, part, evidence] : std::vector<std::tuple<PlaneFault, Part, const char*>>{
           {dx_for_dy, Part::direction, "along y is multiplied by 0.333"},
           {no_cross_term, Part::advection, "cross advection is multiplied by"},
           {gravity, Part::pressure, "g = 10.8"},
           {friction, Part::friction, "Manning's n = 0.03"},
           {late_stop, Part::end_time, "it ran to t ="},
           {coriolis_sign, Part::coriolis, "multiplied by -1.0000"},
           {friction_by_component, Part::friction, "turns the flow"},
           {single_level, Part::precision, "passes without the high datum"},
           {skipped_dry_inflow, Part::imposed_end, "lets in 0"},
           {open_north_wall, Part::wall, ""},
           {step_from_dx, Part::time_step, "along y alone"},
           {step_without_flow, Part::time_step, "fast-flow"},
           {single_places, Part::precision, "single precision"},
           {cliff_as_wall, Part::bed, "over the cliff"}}) {
    const probe::Card card =
        plane_card(plane_solver(fault), {}, {.skip = {"limit-*", "order*", "step-*", "entropy"}});
    ASSERT_FALSE(card.causes.empty()) << evidence;
    EXPECT_EQ(name(card.causes[0].part), name(part)) << card.causes[0].evidence;
    EXPECT_THAT(card.causes[0].evidence, HasSubstr(evidence));
    EXPECT_LE(4 * card.diagnosis_runs, card.runs - card.diagnosis_runs);
    std::size_t explained = 0;
    for (const probe::Cause& cause : card.causes) explained += cause.explains.size();
    EXPECT_EQ(explained, std::ranges::count(card.lines, probe::Grade::fail, &probe::Line::status));
  }
}

TEST(PlaneProbe, SinglePrecisionOnHighGroundIsNotedButALevelThatLosesWaterFails) {
  const probe::Card card = plane_card(stand_in_solver(PlaneStandIn{.is_single = true}), {"high-*"});
  EXPECT_EQ(card.lines.at(0).status, probe::Grade::noted);
  EXPECT_THAT(card.lines.at(0).note, HasSubstr("single precision"));
  EXPECT_LE(card.lines.at(1).status, probe::Grade::noted);
  EXPECT_THAT(plane_card(plane_solver(PlaneFault::single_level), {"high-ground"}).lines.at(0).note,
              HasSubstr("the volume changes"));
}

TEST(PlaneProbe, ASolverMayAnswerOnTriangles) {
  const auto on_triangles = [](PlaneFault fault) {
    Solver solver = plane_solver(fault);
    solver.run_plane = [grid = solver.run_plane](const Case& posed, std::size_t columns,
                                                 std::size_t rows) {
      const Field cells = *grid(posed, columns, rows).plane;
      Field halves;
      for (std::size_t j = cells.cells.count(); j-- > 0;) {
        const auto [x, y] = cells.cells.box(j);
        for (const double side : {-1.0 / 6, 1.0 / 6}) {
          halves.cells.x.push_back(cells.cells.x[j] + side * x.length());
          halves.cells.y.push_back(cells.cells.y[j] + side * y->length());
          halves.cells.size.push_back(cells.cells.size[j] / 2);
          for (const auto& [component, values] : cells.components)
            halves.components[component].of_cell.push_back(values.of_cell[j]);
        }
      }
      return profile_of(std::move(halves));
    };
    return solver;
  };
  const std::vector<std::string> checks{"terms",     "mass*", "lake-*",   "swap-axes",
                                        "free-slip", "rain*", "limit-wet"};
  for (const probe::Line& line : plane_card(on_triangles(PlaneFault::none), checks).lines)
    EXPECT_EQ(line.status, probe::Grade::pass) << line.name << ": " << line.note;
  EXPECT_EQ(plane_card(on_triangles(PlaneFault::no_source_in_y), checks).causes.at(0).part,
            Part::direction);
}

TEST(PlaneProbe, ASolverWhoseWaterStraysThroughOpenSidesIsNotBlamedForItInAChannel) {
  // As on triangles, each open side of a narrow channel loses a little where the depth changes.
  Solver solver = plane_solver(PlaneFault::none);
  solver.run_plane = [sound = solver.run_plane](const Case& posed, std::size_t columns,
                                                std::size_t rows) {
    Field field = *sound(posed, columns, rows).plane;
    const Problem problem = pose(posed);
    const double aspect = field.cells.width[0] * field.cells.width[0] / field.cells.size[0];
    for (std::size_t j = 0; rows == 3 && j < columns; ++j) {
      double& h = field.components[Component::h].of_cell[j];
      const double strayed = 0.1 * aspect * std::abs(h - problem.initial(field.cells.centre(j)).h);
      h -= strayed;
      if (problem.ends.south.kind == BoundaryKind::wall)
        field.components[Component::h].of_cell[columns + j] += strayed;
      field.components[Component::my].of_cell[j] -= strayed;
    }
    return profile_of(std::move(field));
  };
  for (const probe::Line& line :
       plane_card(solver, {"terms", "mass", "cross-flow", "hydrograph"}).lines)
    EXPECT_EQ(line.status, probe::Grade::pass) << line.name << ": " << line.note;
  solver.takes = [](const std::string& name) {
    return !name.ends_with("_end") && name != "problem" && name.find("left") == name.npos &&
           name.find("right") == name.npos && name != "step_at" && name != "gamma" &&
           name != "case";
  };
  EXPECT_EQ(plane_card(solver, {"mass"}).lines.at(0).status, probe::Grade::inconclusive);
}

TEST(PlaneProbe, NoRunHasMoreCellsThanAllowed) {
  Solver solver = plane_solver(PlaneFault::none);
  solver.run_plane = [sound = solver.run_plane](const Case& posed, std::size_t columns,
                                                std::size_t rows) {
    EXPECT_LE(columns * rows, 700) << posed.name;
    return sound(posed, columns, rows);
  };
  const probe::Card card = plane_card(solver, {}, {.max_cells = 700});
  EXPECT_TRUE(card.passed());
  EXPECT_EQ(std::ranges::find(card.lines, "limit-turned", &probe::Line::name)->note,
            "needs more cells than --max-cells");
  EXPECT_GE(std::ranges::count(card.lines, probe::Grade::pass, &probe::Line::status), 30);
}

TEST(PlaneProbe, NotesWhatTheAngleDoesAtAStep) {
  const probe::Line line = plane_card(plane_solver(PlaneFault::none), {"step-angle"}).lines.at(0);
  EXPECT_EQ(line.status, probe::Grade::noted);
  EXPECT_THAT(line.note,
              testing::ContainsRegex("at  0 degrees: .*at 27 degrees: .*at 45 degrees: "));
  EXPECT_GT(
      plane_card(plane_solver(PlaneFault::no_cross_term), {"step-angle"}).lines.at(0).measured,
      2 * *line.measured);
}

}  // namespace
}  // namespace stepwell::test

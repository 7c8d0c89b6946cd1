#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "stepwell/verification/properties/plane.hpp"

namespace stepwell::testkit::detail {
namespace {

std::string describe_plane(const PlaneSetup& setup) {
  std::string text;
  for (std::size_t j = 0; j < setup.initial.size(); ++j) {
    const PlaneState& state = setup.initial[j];
    text += fmt::format("cell ({}, {}): h = {}, mx = {}, my = {}, b = {}, piece {}\n",
                        j % setup.cells_x, j / setup.cells_x, state.h, state.mx, state.my,
                        setup.bed[j], setup.piece[j]);
  }
  return text + fmt::format(
                    "dx = {}, dy = {}; left, right: {} | {}; south, north: {} | {}\n"
                    "{}, cfl = {}, order = {}, manning = {}",
                    setup.dx, setup.dy, describe(setup.left), describe(setup.right),
                    describe(setup.south), describe(setup.north), describe(setup.parameters),
                    setup.cfl, setup.order, setup.manning);
}

void show_plane(Trial& trial, const PlaneSetup& setup) {
  trial.show([setup] { return describe_plane(setup); });
}

double draw_other_width(double width) {
  const double aspect = Trial::between(1.25, 8, 2);
  return Trial::one_in(2) ? width / aspect : width * aspect;
}

/// With no water yet. `unit` is its depth, and no two cells' beds differ by more than `relief`. The
/// longer count holds a whole block of the vector kernel in some draws.
PlaneSetup draw_basin(const Subject& subject, double unit, double relief, bool slopes) {
  PlaneSetup setup{.cells_x = Trial::index(2, 4),
                   .cells_y = Trial::index(5, 11),
                   .dx = std::pow(10.0, Trial::integer(-3, 3, 0)),
                   .parameters = draw_parameters(subject),
                   .order = subject.claims.order};
  if (Trial::one_in(2)) std::swap(setup.cells_x, setup.cells_y);
  setup.dy = draw_other_width(setup.dx);
  if (subject.claims.friction_and_imposed_ends && !Trial::one_in(3)) {
    setup.manning = manning_over(setup.dx * std::pow(10.0, Trial::integer(-1, 3, 1)), unit,
                                 setup.parameters.gravity);
  }
  const double datum = unit * Trial::between(-2, 2, 0);
  const double step = Trial::between(0.2, 0.5, 0.5);
  for (std::size_t j = 0; j < setup.cells_x * setup.cells_y; ++j) {
    const bool raised = Trial::one_in(8);
    setup.piece.push_back(raised ? 1 : 0);
    setup.bed.push_back(datum +
                        relief * ((raised ? step : 0) + (slopes ? Trial::between(0, 0.5, 0) : 0)));
  }
  return setup;
}

}  // namespace

PlaneSetup draw_plane(Trial& trial, const Subject& subject, bool dries) {
  const double unit = draw_unit(trial);
  // A wet draw's jumps stay under half of the least depth, clear of the pole of `hr`.
  PlaneSetup setup = draw_basin(subject, unit, dries ? 3 * unit : unit / 3, Trial::one_in(2));
  const auto water = [&]() -> PlaneState {
    const double h = unit * Trial::between(0.7, 1.5, 1);
    // Never exactly critical, where rounding decides whether a `depth` side lets go.
    const auto discharge = [&] {
      return moving(trial, h, Trial::between(-2, 2, 0) + 1e-5, setup.parameters.gravity).m;
    };
    return {h, discharge(), discharge()};
  };
  for (std::size_t j = 0; j < setup.bed.size(); ++j) {
    double share = 1;
    if (dries && Trial::one_in(2)) {
      trial.saw(regime::dry);
      share = Trial::one_in(4) ? std::pow(10.0, -Trial::integer(1, 24, 1)) : 0;
    }
    const PlaneState wet = water();
    setup.initial.push_back({share * wet.h, share * wet.mx, share * wet.my});
  }
  const auto side = [&]() -> Boundary<double> {
    constexpr std::array kKinds{BoundaryKind::transmissive, BoundaryKind::wall, BoundaryKind::fixed,
                                BoundaryKind::depth, BoundaryKind::discharge};
    const PlaneState state = water();
    return {kKinds.at(Trial::index(0, subject.claims.friction_and_imposed_ends ? 4 : 2)),
            {state.h, state.mx}};
  };
  for (const auto& [lower, upper] :
       {std::pair(&setup.left, &setup.right), std::pair(&setup.south, &setup.north)}) {
    *lower = side();
    *upper = side();
    if (Trial::one_in(4)) *lower = *upper = {BoundaryKind::periodic};
  }
  show_plane(trial, setup);
  return setup;
}

PlaneSetup draw_plane_lake(Trial& trial, const Subject& subject, WellBalanced beds) {
  const double unit = draw_unit(trial);
  PlaneSetup setup = draw_basin(subject, unit, beds == WellBalanced::flat_bed ? 0 : 0.75 * unit,
                                beds >= WellBalanced::any_wet_bed);
  setup.left = setup.right = setup.south = setup.north = {BoundaryKind::wall};
  const double level = std::ranges::min(setup.bed) + unit;
  for (double& bed : setup.bed) {
    if (beds == WellBalanced::any_bed && &bed != setup.bed.data() && Trial::one_in(5)) {
      bed = level + unit * Trial::between(0.1, 2, 1);
    }
    setup.initial.push_back({std::max(0.0, level - bed), 0, 0});
  }
  show_plane(trial, setup);
  return setup;
}

Strip draw_strip(Trial& trial, Setup<double> channel, BoundaryKind banks,
                 const std::vector<double>& sideways) {
  const std::size_t cells = channel.mesh.cells();
  channel.mesh =
      Mesh<double>::uniform(0, channel.mesh.narrowest() * static_cast<double>(cells), cells);
  // Pieces make a periodic seam a step exactly if there is another.
  std::vector<std::size_t>& steps = channel.bed.step_faces;
  std::erase(steps, 0);
  if (channel.left.kind == BoundaryKind::periodic && !steps.empty()) steps.insert(steps.begin(), 0);

  Strip strip{channel,
              {.cells_x = cells,
               .cells_y = Trial::index(1, 4),
               .dx = channel.mesh.narrowest(),
               .dy = draw_other_width(channel.mesh.narrowest()),
               .left = channel.left,
               .right = channel.right,
               .south = {banks},
               .north = {banks},
               .parameters = channel.parameters,
               .cfl = channel.cfl,
               .order = channel.order,
               .manning = channel.manning},
              !Trial::one_in(2)};
  trial.saw(strip.along_x ? regime::along_x : regime::along_y);
  PlaneSetup& plane = strip.plane;
  if (!strip.along_x) {
    std::swap(plane.cells_x, plane.cells_y);
    std::swap(plane.dx, plane.dy);
    std::swap(plane.left, plane.south);
    std::swap(plane.right, plane.north);
  }
  for (std::size_t j = 0; j < plane.cells_x * plane.cells_y; ++j) {
    const std::size_t cell = strip.source(j);
    const State<double>& flow = channel.initial[cell];
    plane.initial.push_back(strip.state(flow, sideways.empty() ? 0 : flow.h * sideways[cell]));
    plane.bed.push_back(channel.bed.elevation[cell]);
    plane.piece.push_back(
        static_cast<std::uint8_t>(std::ranges::upper_bound(steps, cell) - steps.begin()));
  }
  show_plane(trial, plane);
  return strip;
}

}  // namespace stepwell::testkit::detail

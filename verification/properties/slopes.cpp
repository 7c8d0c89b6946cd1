// Properties of the slopes within the cells, at order 2.

#include <algorithm>
#include <cmath>
#include <utility>

#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {
namespace {

/// What the flux is shown in one step, which is so short that no cell drains.
std::vector<Face<double>> faces_given(const Subject& subject, const Setup<double>& setup) {
  std::vector<Face<double>> seen;
  const Scheme<double> recording(subject.traits(), [&](const Face<double>& face) {
    return subject.scheme.flux(seen.emplace_back(face));
  });
  Simulation<double> run(setup, recording);
  unless_it_dries(subject, [&] { run.step(1e-9 * run.stable_time_step()); });
  return seen;
}

/// One of the faces must be the expected one. `gap` is a sum of a few numbers of order 1.
template <class Gap>
void expect_given(Trial& trial, const std::string& what, const std::vector<Face<double>>& seen,
                  const Gap& gap) {
  double nearest = HUGE_VAL;
  for (const Face<double>& given : seen) nearest = std::min(nearest, gap(given));
  trial.expect_near(what, nearest, 0.0, rounding<double>());
}

/// A uniform sheet on a slope gains g h S Δt, up to an open end that it leaves at Fr > 2.
void open_slope(Trial& trial, const Subject& subject) {
  constexpr std::size_t kCells = 12;
  const Parameters<double> parameters = draw_parameters(subject);
  const double h = draw_unit(trial);
  const double way = Trial::sign();
  const State<double> sheet =
      moving(trial, h, way * Trial::between(2.01, 4, 3), parameters.gravity);
  const double drop = h * Trial::between(0.001, 0.02, 0.01);
  Setup<double> setup{.mesh = Mesh<double>::uniform(0, kCells, kCells),
                      .initial = std::vector(kCells, sheet),
                      .parameters = parameters,
                      .order = 2};
  for (std::size_t j = 0; j < kCells; ++j)
    setup.bed.elevation.push_back(-way * drop * static_cast<double>(j));
  shown(trial, setup);
  Simulation<double> run(setup, subject.scheme);
  const State<double> scale = scale_of(run).of_state();
  const double dt = run.stable_time_step();
  run.step(dt);
  trial.expect_near("last cell", run.state(way > 0 ? kCells - 1 : 0),
                    {h, sheet.m + way * parameters.gravity * h * drop * dt}, scale,
                    rounding_of_step<double>(subject));
}

/// A pool in the end cell, below a dry bank, must not take the bank's slope for its surface.
void shore_pool(Trial& trial, const Subject& subject) {
  const double h = draw_unit(trial);
  const double rise = h * Trial::between(1.1, 3, 2);
  Setup<double> setup{.mesh = Mesh<double>::uniform(0, 4, 4),
                      .bed = {{0, rise, 2 * rise, 3 * rise}, {}},
                      .initial = {{h, 0}, {}, {}, {}},
                      .left = {BoundaryKind::discharge},
                      .parameters = draw_parameters(subject),
                      .order = 2};
  if (Trial::one_in(2)) {
    std::ranges::reverse(setup.bed.elevation);
    std::ranges::reverse(setup.initial);
    std::swap(setup.left, setup.right);
  }
  shown(trial, setup);
  const Simulation<double> run(setup, subject.scheme);
  trial.expect_near(after_one_step(subject, run), setup.initial, scale_of(run).of_state(),
                    rounding_of_step<double>(subject));
}

/// On a bed that is level between its steps, the flux must be shown each inner face's two edges.
/// They are van Leer's generalised minmod, with θ = 0 beside a step, 1 within 12 cells and 3/2
/// elsewhere.
void reconstruction(Trial& trial, const Subject& subject) {
  const std::size_t cells = Trial::index(4, 40);
  const std::size_t step = Trial::index(1, cells - 1);
  Setup<double> setup{.mesh = Mesh<double>::uniform(0, 1, cells), .bed = {{}, {step}}, .order = 2};
  for (std::size_t j = 0; j < cells; ++j) {
    setup.initial.push_back({Trial::between(1, 2, 1), Trial::between(-1, 1, 0)});
    setup.bed.elevation.push_back(j < step ? 0 : 0.1);
  }
  const std::vector<Face<double>> seen = faces_given(subject, shown(trial, setup));

  const auto edge = [&](std::size_t j, double side, double Cell<double>::*quantity) {
    const auto at = [&](std::size_t k) {
      return make_cell(setup.initial[k], setup.parameters).*quantity;
    };
    const std::size_t between = j < step ? step - 1 - j : j - step;
    const double theta = between == 0 ? 0 : between < 12 ? 1 : 1.5;
    const double behind = at(j) - at(j - 1);
    const double ahead = at(j + 1) - at(j);
    const double size =
        std::min({theta * std::abs(behind), theta * std::abs(ahead), std::abs(behind + ahead) / 2});
    return at(j) + (behind * ahead > 0 ? side * std::copysign(size, ahead) / 2 : 0);
  };
  for (std::size_t face = 2; face + 1 < cells; ++face) {
    const double h_left = edge(face - 1, 1, &Cell<double>::h);
    const double u_left = edge(face - 1, 1, &Cell<double>::u);
    const double h_right = edge(face, -1, &Cell<double>::h);
    const double u_right = edge(face, -1, &Cell<double>::u);
    expect_given(trial, "edges at face " + std::to_string(face), seen, [&](const auto& given) {
      if (given.at_step() != (face == step)) return HUGE_VAL;
      return std::abs(given.left.h - h_left) + std::abs(given.right.h - h_right) +
             std::abs(given.left.u - u_left) + std::abs(given.right.u - u_right);
    });
  }
}

/// Between ends that impose data, straight lines are reconstructed as themselves, in the end cells
/// too. No cell is three times as wide as its neighbour, so the limiter does not act.
void straight_lines(Trial& trial, const Subject& subject) {
  const std::size_t cells = Trial::index(3, 6);
  std::vector<double> edges{0};
  while (edges.size() <= cells) edges.push_back(edges.back() + Trial::between(1, 2, 1));
  const auto draw_line = [](double start) {
    return
        [start, slope = Trial::between(-0.03, 0.03, 0.01)](double x) { return start + slope * x; };
  };
  const auto h = draw_line(1);
  const auto u = draw_line(0);
  const auto bed = draw_line(0);
  Setup<double> setup{.mesh = Mesh<double>::from_edges(edges),
                      .left = {BoundaryKind::discharge},
                      .right = {BoundaryKind::depth, {1, 0}},
                      .order = 2};
  for (std::size_t j = 0; j < cells; ++j) {
    const double x = setup.mesh.centre(j);
    setup.initial.push_back({h(x), h(x) * u(x)});
    setup.bed.elevation.push_back(bed(x));
  }
  const std::vector<Face<double>> seen = faces_given(subject, shown(trial, setup));
  for (std::size_t face = 1; face < cells; ++face) {
    const double x = edges[face];
    expect_given(trial, "edges at face " + std::to_string(face), seen, [&](const auto& given) {
      return std::abs(given.left.h - h(x)) + std::abs(given.right.h - h(x)) +
             std::abs(given.left.u - u(x)) + std::abs(given.right.u - u(x)) +
             std::abs(given.bed_left - bed(x)) + std::abs(given.bed_right - bed(x));
    });
  }
}

/// A uniform sheet on a bed that falls towards an open end. Beyond the end the bed falls as far as
/// friction can hold the flow, and from Fr = 1 to 2 by more and more of the rest. In a film, no
/// cell's bed rises by over 1024 depths from its centre to its edge.
void open_end_bed(Trial& trial, const Subject& subject) {
  const std::size_t cells = Trial::index(3, 5);
  const Parameters<double> parameters = draw_parameters(subject);
  const double h = draw_unit(trial);
  const double froude = Trial::between(-1, 3, 0.5) + 1e-5;
  const State<double> sheet = moving(trial, h, froude, parameters.gravity);
  const double drop = h * std::pow(10.0, Trial::between(-2, 4, 0));
  const double friction_loss = drop * Trial::between(0, 1.5, 0);
  Setup<double> setup{
      .mesh = Mesh<double>::uniform(0, static_cast<double>(cells), cells),
      .initial = std::vector(cells, sheet),
      .parameters = parameters,
      .order = 2,
      .manning = std::pow(h, 5.0 / 3) * std::sqrt(friction_loss) / std::abs(sheet.m)};
  for (std::size_t j = 1; j <= cells; ++j)
    setup.bed.elevation.push_back(drop * static_cast<double>(cells - j));
  shown(trial, setup);
  const double held = froude > 0 ? std::min(drop, friction_loss) : 0;
  const double fall = std::lerp(held, drop, std::clamp(froude - 1, 0.0, 1.0));
  const double inner_edge = drop - std::min(drop / 2, 1024 * h);
  const double end_edge = std::min({0.75 * fall, (fall + drop) / 4, 1024 * h});
  if (drop > 2048 * h) trial.saw("a film");
  expect_given(
      trial, "bed at the last inner face", faces_given(subject, setup), [&](const auto& given) {
        return (std::abs(given.bed_left - inner_edge) + std::abs(given.bed_right - end_edge)) /
               drop;
      });
}

}  // namespace

std::vector<Property> slope_properties() {
  constexpr Scope kAtSecondOrder{"registered schemes, with `friction_and_imposed_ends` at order 2",
                                 in_channels_at<2>};
  return {{"open-slope",
           "a fast sheet feels the bed's slope right up to an open end",
           kAtSecondOrder,
           {regime::leftward, regime::rightward},
           20,
           open_slope},
          {"shore-pool",
           "a pool between a shut end and a dry bank stays at rest",
           {"registered schemes that are balanced on any bed, at order 2",
            [](const Subject& subject) {
              return in_channels_at<2>(subject) &&
                     subject.traits().well_balanced == WellBalanced::any_bed;
            }},
           {},
           20,
           shore_pool},
          {"reconstruction",
           "the edges of a cell are those of the documented limiter",
           kAtSecondOrder,
           {},
           20,
           reconstruction},
          {"straight-lines",
           "straight lines are reconstructed as themselves, up to an end that imposes data",
           kAtSecondOrder,
           {},
           20,
           straight_lines},
          {"open-end-bed", "the bed goes on beyond an open end as documented", kAtSecondOrder,
           flow_regimes({"a film"}), 100, open_end_bed}};
}

}  // namespace stepwell::testkit::detail

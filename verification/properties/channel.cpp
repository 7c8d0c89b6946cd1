// Properties of smooth flow in a channel: the order of accuracy, friction, and imposed ends.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "stepwell/verification/properties/common.hpp"

namespace stepwell::testkit::detail {
namespace {

Simulation<double> start(const Subject& subject, Setup<double> setup) {
  if (subject.setup_fault != nullptr) subject.setup_fault(setup);
  return {std::move(setup), subject.scheme};
}

/// A uniform stream on a flat bed, between open ends.
struct Stream {
  State<double> state;
  double length;
  Parameters<double> parameters;
  int order;

  [[nodiscard]] Cell<double> cell() const { return make_cell(state, parameters); }

  [[nodiscard]] Setup<double> on(std::size_t cells) const {
    return {.mesh = Mesh<double>::uniform(0, length, cells),
            .bed = {std::vector<double>(cells), {}},
            .initial = std::vector(cells, state),
            .parameters = parameters,
            .order = order};
  }

  /// Imposes what the flow needs: m upstream and h downstream, or both upstream.
  void impose(Setup<double>& setup, const State<double>& left, const State<double>& right) const {
    const bool fast = std::abs(cell().u) > cell().c;
    const BoundaryKind inlet = fast ? BoundaryKind::fixed : BoundaryKind::discharge;
    const BoundaryKind outlet = fast ? BoundaryKind::transmissive : BoundaryKind::depth;
    setup.left = {state.m > 0 ? inlet : outlet, left};
    setup.right = {state.m > 0 ? outlet : inlet, right};
  }
};

/// It moves, and keeps well clear of critical flow.
Stream draw_stream(Trial& trial, const Subject& subject) {
  const Parameters<double> parameters = draw_parameters(subject);
  const double froude =
      Trial::one_in(2) ? Trial::between(1.8, 2.5, 2) : Trial::between(0.2, 0.5, 0.5);
  const double h = draw_unit(trial);
  return {moving(trial, h, Trial::one_in(2) ? -froude : froude, parameters.gravity),
          std::pow(10.0, Trial::integer(-3, 3, 0)), parameters, subject.claims.order};
}

/// Over a fourfold refinement an error of order p falls to 4^-p. The line is drawn half an order
/// lower, midway to the next order down.
void expect_order(Trial& trial, const std::string& what, double coarse, double fine, int order) {
  trial.expect_near(what, fine, 0.0, coarse * std::pow(4.0, 0.5 - order));
}

/// The L1 distance between a run and one on cells half as wide.
State<double> distance(const Simulation<double>& coarse, const Simulation<double>& fine) {
  State<double> sum;
  for (std::size_t j = 0; j < coarse.mesh().cells(); ++j) {
    const double width = coarse.mesh().width(j);
    sum.h +=
        width * std::abs(coarse.state(j).h - mean(fine.state(2 * j).h, fine.state(2 * j + 1).h));
    sum.m +=
        width * std::abs(coarse.state(j).m - mean(fine.state(2 * j).m, fine.state(2 * j + 1).m));
  }
  return sum;
}

/// Waves of 5% on a stream over a wavy bed, long before they break.
void order_of_accuracy(Trial& trial, const Subject& subject) {
  const Stream stream = draw_stream(trial, subject);
  const double bed_phase = Trial::between(0, 1, 0);
  const double wave_phase = Trial::between(0, 1, 0);
  const double stretch = Trial::one_in(2) ? 0.05 : 0;
  const bool rough = subject.claims.friction_and_imposed_ends && Trial::one_in(2);
  if (stretch > 0) trial.saw(regime::uneven_mesh);
  const auto wave = [](double turns) { return std::sin(2 * std::numbers::pi * turns); };
  const auto setup_on = [&](std::size_t cells) {
    Setup<double> setup = stream.on(cells);
    std::vector<double> edges;
    for (std::size_t face = 0; face <= cells; ++face) {
      const double share = static_cast<double>(face) / static_cast<double>(cells);
      edges.push_back(stream.length * (share + stretch * wave(share)));
    }
    if (stretch > 0) setup.mesh = Mesh<double>::from_edges(edges);
    for (std::size_t j = 0; j < cells; ++j) {
      const double x = setup.mesh.centre(j) / stream.length;
      setup.bed.elevation[j] = 0.05 * stream.state.h * wave(x + bed_phase);
      setup.initial[j].h *= 1 + 0.05 * wave(x);
      setup.initial[j].m *= 1 + 0.05 * wave(x + wave_phase);
    }
    setup.left.kind = setup.right.kind = BoundaryKind::periodic;
    if (rough)
      setup.manning = manning_over(stream.length, stream.state.h, stream.parameters.gravity);
    return setup;
  };
  const auto run_on = [&](std::size_t cells) {
    Simulation<double> run = start(subject, setup_on(cells));
    run.advance_to(0.2 * stream.length / stream.cell().speed);
    return run;
  };
  shown(trial, setup_on(8));
  const State<double> coarse = distance(run_on(64), run_on(128));
  const State<double> fine = distance(run_on(256), run_on(512));
  expect_order(trial, "change in h from 256 to 512 cells, against 64 to 128", coarse.h, fine.h, 2);
  expect_order(trial, "change in m from 256 to 512 cells, against 64 to 128", coarse.m, fine.m, 2);
}

/// The depth is chosen, linear in x, and the bed follows from (h + u²/2g + b)' = -n² m|m| /
/// h^(10/3).
void steady_flow(Trial& trial, const Subject& subject) {
  const Stream stream = draw_stream(trial, subject);
  const double h = stream.state.h;
  const double m = stream.state.m;
  const double g = stream.parameters.gravity;
  const double deepening = h / stream.length * Trial::between(0.05, 0.2, 0.1);
  const double n = manning_over(stream.length * Trial::between(4, 10, 5), h, g);
  const auto exact = [&](double x) { return State<double>{h + deepening * x, m}; };
  const auto setup_on = [&](std::size_t cells) {
    Setup<double> setup = stream.on(cells);
    for (std::size_t j = 0; j < cells; ++j) {
      setup.initial[j] = exact(setup.mesh.centre(j));
      const double depth = setup.initial[j].h;
      setup.bed.elevation[j] =
          3 * n * n * m * std::abs(m) / (7 * deepening * std::pow(depth, 7.0 / 3)) - depth -
          m * m / (2 * g * depth * depth);
    }
    stream.impose(setup, exact(0), exact(stream.length));
    setup.manning = n;
    return setup;
  };
  const auto error_on = [&](std::size_t cells) {
    Simulation<double> run = start(subject, setup_on(cells));
    run.advance_to(2 * stream.length / stream.cell().speed);
    double sum = 0;
    for (std::size_t j = 0; j < cells; ++j) {
      const State<double> expected = exact(run.mesh().centre(j));
      sum += std::abs(run.state(j).h / expected.h - 1) + std::abs(run.state(j).m / expected.m - 1);
    }
    return sum / static_cast<double>(cells);
  };
  shown(trial, setup_on(8));
  expect_order(trial, "relative L1 error on 128 cells, against 32", error_on(32), error_on(128),
               subject.claims.order);
}

/// A uniform stream slows as m₀ / (1 + z), with z = g n² |m₀| t / h^(7/3).
void friction_decay(Trial& trial, const Subject& subject) {
  Stream stream = draw_stream(trial, subject);
  if (Trial::one_in(4)) stream.state = {1e-6 * stream.state.h, 1e-9 * stream.state.m};  // a film
  const double z = std::pow(10.0, Trial::between(-3, 6, -1));
  if (z > 1) trial.saw(regime::thin_sheet);
  Setup<double> setup = stream.on(12);
  const double dt = setup.cfl * setup.mesh.narrowest() / stream.cell().speed;
  setup.manning =
      manning_over(std::abs(stream.cell().u) * dt / z, stream.state.h, stream.parameters.gravity);
  Simulation<double> run = start(subject, shown(trial, setup));
  run.step(dt);
  // Both rules differ from 1 / (1 + z) first by z^(order + 1). For large z they leave 1 / sqrt(z).
  const double error = std::min(std::pow(z, subject.claims.order + 1), 1 / std::sqrt(z));
  for (const State<double>& state : run.states()) {
    const double left = state.m / stream.state.m;
    trial.expect_near("share of the discharge left", left, 1 / (1 + z), error + rounding<double>());
    if (!(left > 0)) trial.fail("friction stopped or reversed the flow");
  }
}

/// Manning's formula, on slopes that drop from a thousandth of the depth to a hundred depths a
/// cell.
void normal_depth(Trial& trial, const Subject& subject) {
  constexpr std::size_t kCells = 12;
  const Stream stream = draw_stream(trial, subject);
  const double h = stream.state.h;
  const double m = stream.state.m;
  const double drop = h * std::pow(10.0, Trial::between(-3, 2, -1));
  if (drop > 10 * h) trial.saw(regime::thin_sheet);
  Setup<double> setup = stream.on(kCells);
  for (std::size_t j = 0; j < kCells; ++j) {
    setup.bed.elevation[j] = -std::copysign(drop, m) * static_cast<double>(j);
  }
  setup.manning = std::pow(h, 5.0 / 3) * std::sqrt(drop / setup.mesh.narrowest()) / std::abs(m);
  if (!Trial::one_in(3)) stream.impose(setup, stream.state, stream.state);
  Simulation<double> run = start(subject, shown(trial, setup));
  const State<double> scale = scale_of(run).of_state();
  run.step(run.stable_time_step());
  trial.expect_near(run.states(), std::vector(kCells, stream.state), scale,
                    rounding_of_step<double>(subject));
}

/// The inward velocity behind a wave that runs into water of depth `ahead` and leaves `behind`.
double velocity_gain(double ahead, double behind, double g) {
  if (behind < ahead) return 2 * (std::sqrt(g * behind) - std::sqrt(g * ahead));
  return (behind - ahead) * std::sqrt(g * (behind + ahead) / (2 * behind * ahead));
}

/// One end of a uniform stream asks for up to 15% more or less. The channel's volume tells what
/// passed it.
void imposed_ends(Trial& trial, const Subject& subject) {
  const Stream stream = draw_stream(trial, subject);
  const Cell<double> cell = stream.cell();
  const double g = stream.parameters.gravity;
  const double inward = Trial::sign();
  const bool leaves_fast = -inward * cell.u > cell.c;
  const bool holds_depth = Trial::one_in(2);
  // A stream can deliver 15.7% more than it has at Fr = 0.5, and no more if it is supercritical.
  const double factor = 1 + Trial::between(-0.15, leaves_fast && !holds_depth ? 0 : 0.15, -0.1);
  const State<double> asked{factor * cell.h, factor * cell.m};
  Setup<double> setup = stream.on(12);
  (inward > 0 ? setup.left : setup.right) = {
      holds_depth ? BoundaryKind::depth : BoundaryKind::discharge, asked};
  shown(trial, setup);

  double expected = inward * asked.m;
  if (holds_depth && leaves_fast) {
    expected = inward * cell.m;
    trial.saw("a depth that does not hold");
  } else if (holds_depth) {
    const double u = inward * cell.u + velocity_gain(cell.h, asked.h, g);
    expected = asked.h * std::min(u, std::sqrt(g * asked.h));
  }
  trial.saw(holds_depth ? "imposed depth" : "imposed discharge");

  // In so short a step the second stage's flux is the first's to within this share of its scale.
  constexpr double kShare = 0x1p-24;
  Simulation<double> run = start(subject, setup);
  const double scale = scale_of(run).of_flux().h;
  const double dt = kShare * setup.mesh.narrowest() / cell.speed;
  run.step(dt);
  double gain = 0;
  for (const State<double>& state : run.states()) gain += state.h - cell.h;
  trial.expect_near("inward discharge through the end",
                    gain * setup.mesh.narrowest() / dt + inward * cell.m, expected,
                    scale * (4 * kShare + rounding<double>(12) / kShare));
}

bool in_channels(const Subject& subject) { return subject.claims.friction_and_imposed_ends; }
bool at_second_order(const Subject& subject) { return subject.claims.order == 2; }

}  // namespace

std::vector<Property> channel_properties() {
  constexpr Scope kInChannels{"runs that claim `friction_and_imposed_ends`", in_channels};
  return {
      {"order-of-accuracy",
       "a smooth, unsteady flow over a smooth bed converges at second order in h and in m",
       {"runs at order 2", at_second_order},
       flow_regimes({regime::uneven_mesh}),
       24,
       order_of_accuracy},
      {"steady-flow",
       "steady flow with friction between imposed ends converges at the claimed order", kInChannels,
       flow_regimes(), 24, steady_flow},
      {"friction-decay", "a uniform stream slows by Manning's law, and never turns round",
       kInChannels, flow_regimes({regime::thin_sheet}), 100, friction_decay},
      {"normal-depth",
       "uniform flow at Manning's normal depth stays as it is",
       {"runs at order 2 that claim `friction_and_imposed_ends`",
        [](const Subject& subject) { return in_channels(subject) && at_second_order(subject); }},
       flow_regimes({regime::thin_sheet}),
       100,
       normal_depth},
      {"imposed-ends",
       "an end passes the discharge that it imposes, or the one that its depth drives", kInChannels,
       flow_regimes({"imposed depth", "imposed discharge", "a depth that does not hold"}), 100,
       imposed_ends}};
}

}  // namespace stepwell::testkit::detail

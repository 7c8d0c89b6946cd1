#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <array>
#include <atomic>
#include <cstring>
#include <limits>
#include <optional>
#include <random>

#include "stepwell/lib/cancellation.hpp"
#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/lib/registry.hpp"

namespace stepwell::detail {
namespace {

class PlaneDraws {
 public:
  double between(double low, double high) {
    return std::uniform_real_distribution<double>(low, high)(random_);
  }
  std::size_t below(std::size_t count) { return random_() % count; }
  bool one_in(std::size_t times) { return below(times) == 0; }

  std::array<Boundary<double>, 2> sides() {
    if (one_in(5)) return {{{BoundaryKind::periodic}, {BoundaryKind::periodic}}};
    constexpr std::array kKinds{BoundaryKind::transmissive, BoundaryKind::fixed, BoundaryKind::wall,
                                BoundaryKind::depth, BoundaryKind::discharge};
    return {{{kKinds.at(below(5)), {1.5, 0.5}}, {kKinds.at(below(5)), {1.25, 0.5}}}};
  }

  /// Rough water over steps, and in some draws with slopes, dry cells or friction.
  PlaneSetup setup(std::size_t cells_x, std::size_t cells_y, int order) {
    PlaneSetup drawn{.cells_x = cells_x, .cells_y = cells_y, .dx = 0.75, .dy = 1.25};
    const bool some_dry = one_in(4);
    const double roughness = one_in(2) ? 0.05 : 0;
    const double radius = between(0, 30);
    for (std::size_t j = 0; j < cells_x * cells_y; ++j) {
      const std::size_t row = j / cells_x;
      const double distance = std::hypot(j % cells_x, row);
      drawn.piece.push_back(distance > radius && distance < 1.5 * radius + 1 ? 1 : 0);
      drawn.bed.push_back(0.25 * drawn.piece.back() + roughness * between(-1, 1));
      drawn.initial.push_back({between(1, 2), between(-2, 2), between(-2, 2)});
      if (some_dry && one_in(4)) drawn.initial.back() = {};
    }
    const auto x = sides();
    const auto y = sides();
    drawn.left = x[0];
    drawn.right = x[1];
    drawn.south = y[0];
    drawn.north = y[1];
    drawn.order = order;
    const std::array laws{&drawn.manning, &drawn.darcy, &drawn.linear_drag};
    if (one_in(2)) *laws.at(below(3)) = between(0, 0.2);
    if (one_in(4)) drawn.rain = between(0, 0.1);
    for (Boundary<double>* side : {&drawn.left, &drawn.right}) {
      if (imposes_data(side->kind) && one_in(2))
        side->series = {{0, side->state}, {0.3, {1, 0.25}}};
    }
    return drawn;
  }

 private:
  std::mt19937_64 random_{1};
};

/// The only row of a set-up, as a channel.
Setup<double> channel_of(const PlaneSetup& row) {
  const std::size_t cells = row.cells_x;
  Setup<double> setup{.mesh = Mesh<double>::uniform(0, row.dx * static_cast<double>(cells), cells),
                      .bed = {row.bed, {}},
                      .left = row.left,
                      .right = row.right,
                      .order = row.order,
                      .manning = row.manning,
                      .darcy = row.darcy,
                      .linear_drag = row.linear_drag,
                      .rain = row.rain};
  for (std::size_t j = 0; j < cells; ++j) {
    setup.initial.push_back({row.initial[j].h, row.initial[j].mx});
    if (j == 0 && row.left.kind != BoundaryKind::periodic) continue;
    if (row.piece[j] != row.piece[(j + cells - 1) % cells]) setup.bed.step_faces.push_back(j);
  }
  return setup;
}

/// That row laid along x or y, so many times side by side.
PlaneSetup widened(const PlaneSetup& row, bool along_x, std::size_t lines, BoundaryKind banks) {
  PlaneSetup setup{.cells_x = along_x ? row.cells_x : lines,
                   .cells_y = along_x ? lines : row.cells_x,
                   .dx = along_x ? row.dx : row.dy,
                   .dy = along_x ? row.dy : row.dx,
                   .order = row.order,
                   .manning = row.manning,
                   .darcy = row.darcy,
                   .linear_drag = row.linear_drag,
                   .rain = row.rain};
  setup.left = along_x ? row.left : Boundary<double>{banks};
  setup.right = along_x ? row.right : Boundary<double>{banks};
  setup.south = along_x ? Boundary<double>{banks} : row.left;
  setup.north = along_x ? Boundary<double>{banks} : row.right;
  for (std::size_t j = 0; j < row.cells_x * lines; ++j) {
    const std::size_t cell = along_x ? j % row.cells_x : j / lines;
    const PlaneState& state = row.initial[cell];
    setup.initial.push_back({state.h, along_x ? state.mx : 0, along_x ? 0 : state.mx});
    setup.bed.push_back(row.bed[cell]);
    setup.piece.push_back(row.piece[cell]);
  }
  return setup;
}

template <class Run>
std::optional<Instability::Cause> failure_of_step(Run& run, double dt) {
  try {
    run.step(dt);
  } catch (const Instability& instability) {
    return instability.cause();
  }
  return {};
}

TEST(Plane, AFlowAlongEitherAxisHasTheBitsOfOneDimension) {
  PlaneDraws draws;
  constexpr std::array kBanks{BoundaryKind::wall, BoundaryKind::transmissive,
                              BoundaryKind::periodic};
  int finished = 0;
  int runs = 0;
  for (int draw = 0; draw < 160; ++draw) {
    const PlaneSetup row = draws.setup(1 + draws.below(draw % 5 == 0 ? 4 : 50), 1, 1 + draw % 2);
    const bool along_x = draws.one_in(2);
    const std::size_t lines = 1 + draws.below(along_x ? 3 : 10);
    const PlaneSetup setup = widened(row, along_x, lines, kBanks.at(draws.below(3)));
    for (const Scheme<double>& scheme : registered_schemes()) {
      SCOPED_TRACE(std::string(scheme.traits().name) + ", draw " + std::to_string(draw));
      Simulation<double> channel(channel_of(row), scheme);
      PlaneSimulation plane(setup, scheme);
      std::optional<Instability::Cause> failure;
      while (!failure && plane.steps() < 20) {
        const double dt = smaller(plane.stable_time_step(), 1.0);
        failure = failure_of_step(channel, dt);
        ASSERT_EQ(failure_of_step(plane, dt), failure);
      }
      ++runs;
      if (failure) continue;
      ++finished;
      const std::vector<PlaneState> found = plane.states();
      for (std::size_t j = 0; j < found.size(); ++j) {
        const auto [h, m] = channel.state(along_x ? j % row.cells_x : j / lines);
        ASSERT_EQ(found[j], (PlaneState{h, along_x ? m : 0, along_x ? 0 : m})) << "cell " << j;
      }
    }
  }
  EXPECT_GT(finished, runs * 3 / 4) << "most comparisons must be of whole profiles";
}

/// The bytes of the states at the end, or else the message that stopped the run.
std::string ending_of(const PlaneSetup& setup, const Scheme<double>& scheme, Path path) {
  PlaneSimulation run(setup, scheme, path);
  EXPECT_EQ(run.is_vectorised(), path == Path::fastest);
  try {
    run.advance_to(0.25);
  } catch (const Instability& instability) {
    return "stopped in step " + std::to_string(instability.site().step) + ", cell " +
           std::to_string(instability.site().cell);
  }
  const std::vector<PlaneState> states = run.states();
  return {reinterpret_cast<const char*>(states.data()), states.size() * sizeof(PlaneState)};
}

TEST(Plane, TheVectorPathMatchesThePlainPathBitForBitOnEveryTarget) {
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  PlaneDraws draws;
  int finished = 0;
  int runs = 0;
  for (int draw = 0; draw < 60; ++draw) {
    const std::size_t cells_x = 1 + draws.below(50);
    PlaneSetup setup = draws.setup(cells_x, 1 + draws.below(6), 1 + draw % 2);
    if (draws.one_in(3)) setup.coriolis = draws.between(-1, 1);
    for (const Scheme<double>& scheme : registered_schemes()) {
      setup.parameters.gamma.reset();
      if (scheme.traits().adjustable_gamma && draw % 3 == 0) setup.parameters.gamma = 0.25;
      const std::string plain = ending_of(setup, scheme, Path::plain);
      finished += plain.starts_with("stopped") ? 0 : 1;
      ++runs;
      for (const std::int64_t target : targets) {
        hwy::SetSupportedTargetsForTest(target);
        EXPECT_TRUE(plain == ending_of(setup, scheme, Path::fastest))
            << scheme.traits().name << " on " << hwy::TargetName(target) << ", draw " << draw;
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
  EXPECT_GT(finished, runs * 3 / 4) << "most comparisons must be of whole fields";
}

PlaneSetup still_pond() {
  return {.cells_x = 3,
          .cells_y = 2,
          .dx = 1,
          .dy = 0.25,
          .bed = std::vector<double>(6),
          .initial = std::vector<PlaneState>(6, {1, 0, 0})};
}

TEST(Plane, NamesWhatIsWrongWithASetUp) {
  const auto expect_refusal = [](const char* cause, auto spoil) {
    PlaneSetup setup = still_pond();
    spoil(setup);
    EXPECT_THAT([&] { PlaneSimulation(setup, *find_scheme("hr")); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
  };
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  expect_refusal("at least one cell", [](PlaneSetup& s) { s.cells_x = 0; });
  expect_refusal("dx and dy", [](PlaneSetup& s) { s.dy = 0; });
  expect_refusal("dx and dy", [](PlaneSetup& s) { s.dx = kNan; });
  expect_refusal("one state a cell", [](PlaneSetup& s) { s.cells_y = 3; });
  expect_refusal("one elevation a cell", [](PlaneSetup& s) { s.bed.pop_back(); });
  expect_refusal("one piece a cell", [](PlaneSetup& s) { s.piece = {1}; });
  expect_refusal("cell (2, 1)", [](PlaneSetup& s) { s.initial[5].my = kNan; });
  expect_refusal("cell (1, 0)", [](PlaneSetup& s) { s.initial[1].h = -1; });
  expect_refusal("periodic", [](PlaneSetup& s) { s.north.kind = BoundaryKind::periodic; });
  expect_refusal("boundary", [](PlaneSetup& s) { s.south.state.h = -1; });
  expect_refusal("order", [](PlaneSetup& s) { s.order = 3; });
  expect_refusal("cfl", [](PlaneSetup& s) { s.cfl = 0; });
  expect_refusal("manning", [](PlaneSetup& s) { s.manning = -1; });
  expect_refusal("gamma", [](PlaneSetup& s) { s.parameters.gamma = 0; });
}

TEST(Plane, TheTimeStepAddsTheRatesOfBothAxesAndLandsOnTheEnd) {
  PlaneSetup setup = still_pond();
  setup.parameters.gravity = 4;
  setup.initial.assign(6, {1, 1, -3});
  PlaneSimulation run(setup, *find_scheme("lxf"));
  EXPECT_DOUBLE_EQ(run.stable_time_step(), 0.5 / (3 / 1.0 + 5 / 0.25));
  run.advance_to(0.1);
  EXPECT_EQ(run.time(), 0.1);
  EXPECT_EQ(run.steps(), 5U);
  EXPECT_THROW(run.advance_to(0.05), InputError);
  EXPECT_THROW(run.step(0), InputError);
}

TEST(Plane, StopsAtANegativeDepthANanOrACollapsingTimeStep) {
  const auto expect_stop = [](const char* message, auto action) {
    EXPECT_THAT(action, testing::ThrowsMessage<Instability>(testing::HasSubstr(message)));
  };
  const Scheme<double>& lxf = *find_scheme("lxf");
  const Scheme<double> broken({.name = "broken"}, [&](const Face<double>& face) {
    FaceFlux<double> flux = lxf.flux(face);
    flux.left.m = std::sqrt(-flux.left.m);
    return flux;
  });
  const Scheme<double> runaway({.name = "runaway"}, [](const Face<double>& face) {
    return FaceFlux<double>{{0, -face.left.m * face.left.speed}, {}};
  });
  for (const int order : {1, 2}) {
    PlaneSetup setup = still_pond();
    setup.order = order;
    expect_stop("NaN or infinity in cell (0, 0)", [&] { PlaneSimulation(setup, broken).step(1); });
    setup.initial[4] = {2, 0, 0};
    expect_stop("negative depth in cell (1, 1)", [&] { PlaneSimulation(setup, lxf).step(1); });
    setup.initial[4] = {1, 1, 0};
    setup.dy = 1;
    expect_stop("collapsed the time step in cell (1, 1)",
                [&] { PlaneSimulation(setup, runaway).advance_to(1); });
  }
}

TEST(Plane, CanBeCancelled) {
  const std::atomic<bool> cancelled = true;
  const Cancellation watch(&cancelled);
  EXPECT_THROW(PlaneSimulation(still_pond(), *find_scheme("lxf")).advance_to(1), Cancelled);
}

}  // namespace
}  // namespace stepwell::detail

// Time steps on data that vary in every cell, so that none can be skipped. An item is a cell
// update.

#include <benchmark/benchmark.h>
#include <hwy/aligned_allocator.h>
#include <hwy/targets.h>
#include <malloc.h>

#include <cmath>
#include <string>
#include <utility>

#include "stepwell/lib/benchmarks/kernel_benchmarks.hpp"
#include "stepwell/lib/benchmarks/yardsticks.hpp"
#include "stepwell/lib/plane/simulation.hpp"
#include "stepwell/lib/registry.hpp"
#include "stepwell/lib/simulation.hpp"
#include "stepwell/lib/vector/kernel.hpp"

namespace stepwell::bench {
namespace {

enum class BedShape { step, slope };

/// Ripples on a subcritical stream.
Setup<double> rippled_stream(std::size_t cells, BedShape shape) {
  Setup<double> setup{.mesh = Mesh<double>::uniform(-1, 1, cells)};
  if (shape == BedShape::step) {
    setup.bed = sample_bed<double>(setup.mesh,
                                   {[](double) { return 0.0; }, [](double) { return 0.2; }}, {0.0});
  } else {
    setup.bed = sample_bed<double>(setup.mesh, {[](double x) { return 0.1 * x; }}, {});
  }
  for (std::size_t j = 0; j < cells; ++j) {
    const double x = setup.mesh.centre(j);
    setup.initial.push_back(
        {1 - setup.bed.elevation[j] + 0.05 * std::sin(20 * x), 0.8 + 0.1 * std::cos(30 * x)});
  }
  setup.left = {BoundaryKind::fixed, setup.initial.front()};
  setup.right = {BoundaryKind::fixed, setup.initial.back()};
  return setup;
}

template <class Step>
void time_steps(benchmark::State& state, std::size_t cells, Step step) {
  for ([[maybe_unused]] auto iteration : state) step();
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(cells));
}

void scheme_steps(benchmark::State& state, const Scheme<double>* scheme, std::size_t cells,
                  BedShape shape, Path path) {
  Simulation<double> simulation(rippled_stream(cells, shape), *scheme, path);
  time_steps(state, cells, [&] { simulation.step(simulation.stable_time_step()); });
}

void second_order_steps(benchmark::State& state, const Scheme<double>* scheme, std::size_t cells,
                        BedShape shape, double manning) {
  Setup<double> setup = rippled_stream(cells, shape);
  setup.order = 2;
  setup.manning = manning;
  Simulation<double> simulation(std::move(setup), *scheme);
  time_steps(state, cells, [&] { simulation.step(simulation.stable_time_step()); });
}

double heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

/// All that a run holds, and its initial data too, as if they were never freed.
void second_order_memory(benchmark::State& state, std::size_t cells) {
  for ([[maybe_unused]] auto iteration : state) {
    const double before = heap_bytes();
    Setup<double> setup = rippled_stream(cells, BedShape::slope);
    setup.order = 2;
    Simulation<double> simulation(std::move(setup), *find_scheme("step-godunov"));
    simulation.step(simulation.stable_time_step());
    state.counters["bytes_per_cell"] =
        (heap_bytes() - before) / static_cast<double>(cells) + sizeof(State<double>);
  }
}

void scalar_steps(benchmark::State& state, std::size_t cells) {
  std::vector<double> h;
  std::vector<double> m;
  for (const State<double>& cell : rippled_stream(cells, BedShape::slope).initial) {
    h.push_back(cell.h);
    m.push_back(cell.m);
  }
  ScalarRusanov loop(h, m);
  time_steps(state, cells, [&] { loop.step(); });
}

void divide_and_root_steps(benchmark::State& state, std::size_t cells) {
  const auto h = hwy::AllocateAligned<double>(cells);
  const auto m = hwy::AllocateAligned<double>(cells);
  const Setup<double> setup = rippled_stream(cells, BedShape::step);
  for (std::size_t j = 0; j < cells; ++j) {
    h[j] = setup.initial[j].h;
    m[j] = setup.initial[j].m;
  }
  time_steps(state, cells,
             [&] { benchmark::DoNotOptimize(divide_and_root(h.get(), m.get(), cells)); });
}

/// Ripples on a stream that crosses a square at an angle. The sides are open.
detail::PlaneSetup rippled_plane(std::size_t side, int order) {
  const double width = 2 / static_cast<double>(side);
  detail::PlaneSetup setup{
      .cells_x = side, .cells_y = side, .dx = width, .dy = width, .order = order};
  for (std::size_t j = 0; j < side * side; ++j) {
    const std::size_t row = j / side;
    const double x = width * static_cast<double>(j % side);
    const double y = width * static_cast<double>(row);
    setup.bed.push_back(0);
    setup.initial.push_back({1 + 0.05 * std::sin(20 * x + 9 * y), 0.8 + 0.1 * std::cos(30 * x),
                             0.5 + 0.1 * std::cos(25 * y)});
  }
  return setup;
}

void plane_steps(benchmark::State& state, const Scheme<double>* scheme, std::size_t side, int order,
                 double slope) {
  detail::PlaneSetup setup = rippled_plane(side, order);
  for (std::size_t j = 0; j < setup.bed.size(); ++j) {
    const std::size_t diagonal = j % side + j / side;
    setup.bed[j] = slope * setup.dx * static_cast<double>(diagonal);
  }
  detail::PlaneSimulation simulation(std::move(setup), *scheme);
  time_steps(state, side * side, [&] { simulation.step(simulation.stable_time_step()); });
}

void scalar_plane_steps(benchmark::State& state, std::size_t side) {
  std::vector<double> h;
  std::vector<double> mx;
  std::vector<double> my;
  for (const detail::PlaneState& cell : rippled_plane(side, 1).initial) {
    h.push_back(cell.h);
    mx.push_back(cell.mx);
    my.push_back(cell.my);
  }
  ScalarPlaneRusanov loop(side, h, mx, my);
  time_steps(state, side * side, [&] { loop.step(); });
}

/// The kernel and its yardstick, both held to one instruction set.
void register_on(std::int64_t target, std::size_t cells) {
  const auto add = [&](const std::string& name, auto steps) {
    const std::string full = name + "/" + std::to_string(cells) + "/" + hwy::TargetName(target);
    benchmark::RegisterBenchmark(full.c_str(), [=](benchmark::State& state) {
      hwy::SetSupportedTargetsForTest(target);
      steps(state);
      hwy::SetSupportedTargetsForTest(0);
    });
  };
  add("divide-and-root", [=](benchmark::State& state) { divide_and_root_steps(state, cells); });
  for (const std::string name : {"lxf", "clxf"}) {
    add("kernel/" + name, [=](benchmark::State& state) {
      scheme_steps(state, find_scheme(name), cells, BedShape::step, Path::fastest);
    });
  }
}

}  // namespace

void register_kernel_benchmarks() {
  detail::cap_instruction_set();
  constexpr std::size_t kUsualCells = 25600;
  const auto add = [](const std::string& name, auto function, auto... arguments) {
    benchmark::RegisterBenchmark(name.c_str(), function, arguments...);
  };
  add("scalar-loop", scalar_steps, kUsualCells);
  add("order-2-memory", second_order_memory, std::size_t{1000000});
  add("order-2-friction/step-godunov", second_order_steps, find_scheme("step-godunov"), kUsualCells,
      BedShape::slope, 0.03);
  for (const std::size_t side : {100, 200, 400, 800}) {
    const std::string size = std::to_string(side);
    add("plane-scalar-loop/" + size, scalar_plane_steps, side);
    add("plane/lxf/" + size, plane_steps, find_scheme("lxf"), side, 1, 0.0);
  }
  for (const int order : {1, 2}) {
    add("plane-slope/order-" + std::to_string(order), plane_steps, find_scheme("step-godunov"),
        std::size_t{400}, order, 0.05);
  }
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    for (const std::size_t cells : {6400, 25600, 102400}) register_on(target, cells);
  }
  for (const Scheme<double>& scheme : registered_schemes()) {
    const std::string name(scheme.traits().name);
    add("step/" + name, scheme_steps, &scheme, kUsualCells, BedShape::step, Path::fastest);
    add("order-2-step/" + name, second_order_steps, &scheme, kUsualCells, BedShape::step, 0.0);
    if (scheme.traits().well_balanced < WellBalanced::any_wet_bed) continue;
    add("slope/" + name, scheme_steps, &scheme, kUsualCells, BedShape::slope, Path::fastest);
    add("order-2-slope/" + name, second_order_steps, &scheme, kUsualCells, BedShape::slope, 0.0);
    add("slope-plain/" + name, scheme_steps, &scheme, kUsualCells, BedShape::slope, Path::plain);
  }
}

}  // namespace stepwell::bench

// The program as users run it, from start to exit, by the clock on the wall.

#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <malloc.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <chrono>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "stepwell/verification/gate/expectations.hpp"
#include "stepwell/verification/gate/run_gate.hpp"
#include "stepwell/verification/probe/probe.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/solvers/program_solver.hpp"
#include "stepwell/verification/solvers/solver.hpp"
#include "stepwell/verification/support/parallel.hpp"
#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/verdict/tests/plane_stand_in.hpp"

namespace stepwell::bench {
namespace {

struct Usage {
  double seconds = 0;
  double peak_bytes = 0;
};

/// Empty if the program fails.
std::optional<Usage> run_program(const std::string& arguments) {
  // A child starts with its parent's peak of memory, so that is reset.
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
  std::vector<std::string> words = split(arguments, ' ');
  words.insert(words.begin(), STEPWELL_PROGRAM);
  std::vector<char*> argv(words.size() + 1);
  for (std::size_t k = 0; k < words.size(); ++k) argv[k] = words[k].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 1, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, 1, 2);
  const auto start = std::chrono::steady_clock::now();
  pid_t child = 0;
  const int error = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  rusage usage{};
  if (error != 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) return std::nullopt;
  return Usage{std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
               1024 * static_cast<double>(usage.ru_maxrss)};
}

void time_program(benchmark::State& state, const std::string& arguments) {
  while (state.KeepRunning()) {
    const std::optional<Usage> usage = run_program(arguments);
    if (!usage) return state.SkipWithError("the program failed");
    state.SetIterationTime(usage->seconds);
  }
}

void dam_break(benchmark::State& state) {
  constexpr std::size_t kCells = 25600;
  time_program(state, "run --case dam-break --scheme clxf --cells " + std::to_string(kCells));
  Simulation<double> same =
      start_simulation(load_case("dam-break"), scheme_named("clxf"), {}, kCells);
  same.advance_to(1);
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(kCells * same.steps()));
}

/// The process's whole peak over its cells, so the constant part counts against it too.
void memory(benchmark::State& state, int cells, const std::string& time) {
  const std::string command = "run --case dam-break --scheme clxf --time " + time + " --cells ";
  while (state.KeepRunning()) {
    const std::optional<Usage> usage = run_program(command + std::to_string(cells));
    if (!usage) return state.SkipWithError("the program failed");
    state.SetIterationTime(usage->seconds);
    state.counters["bytes_per_cell"] = usage->peak_bytes / cells;
  }
}

/// The processor time of this process, or of its children.
double processor_seconds(int who) {
  rusage usage{};
  getrusage(who, &usage);
  const auto seconds = [](const timeval& time) {
    return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
  };
  return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

/// The whole card of a sound solver in two dimensions that takes every placeholder.
void probe_in_plane(benchmark::State& state) {
  while (state.KeepRunning()) {
    const probe::Card card = probe::run_probe(
        test::stand_in_solver(test::PlaneStandIn{.is_split = true}), {.dimensions = 2});
    double noted = 0;
    for (const probe::Line& line : card.lines)
      noted += line.status == probe::Grade::noted ? line.cell_updates : 0;
    state.counters["runs"] = static_cast<double>(card.runs);
    state.counters["cell_updates"] = card.cell_updates;
    state.counters["noted_share"] = noted / card.cell_updates;
  }
}

/// A whole probe of a compiled second-order solver, sound or with a fault that fails most checks.
void probe_program(benchmark::State& state, const char* fault) {
  const Solver solver = external::program_solver(
      {"stand-in",
       {STEPWELL_STAND_IN, "1", fault, "{initial}", "{output}", "{gravity}", "{time}", "{left_end}",
        "{right_end}", "{manning}", "{darcy}", "{chezy}", "{linear_drag}", "{rain}",
        "{left_series}", "{right_series}"}});
  while (state.KeepRunning()) {
    const double own = processor_seconds(RUSAGE_SELF);
    const double solvers = processor_seconds(RUSAGE_CHILDREN);
    const probe::Card card = probe::run_probe(solver);
    const double spent = processor_seconds(RUSAGE_CHILDREN) - solvers;
    state.SetIterationTime(spent);
    state.counters["runs"] = static_cast<double>(card.runs);
    state.counters["cell_updates"] = card.cell_updates;
    state.counters["own_share"] = (processor_seconds(RUSAGE_SELF) - own) / spent;
  }
}

/// The gate on just the studies that hold the paper's tables.
void published_tables(benchmark::State& state) {
  Suite suite = builtin_suite();
  std::erase_if(suite.entries, [](const SuiteEntry& entry) {
    return !entry.full_only || published_runs(entry).empty();
  });
  suite.probes.clear();
  suite.audits = suite.properties = false;
  limit_threads(2);
  while (state.KeepRunning()) {
    const auto start = std::chrono::steady_clock::now();
    if (!run_gate(suite, {.full = true}).passed()) return state.SkipWithError("the gate failed");
    state.SetIterationTime(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
}

void once(benchmark::internal::Benchmark* benchmark) {
  benchmark->UseManualTime()->Iterations(1)->Repetitions(1)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(memory, , 1'000'000, "1e-4")->Name("memory/1M-cells-60-steps")->Apply(once);
BENCHMARK_CAPTURE(memory, , 1'000'000, "1e-1")->Name("memory/1M-cells-60000-steps")->Apply(once);
BENCHMARK_CAPTURE(memory, , 10'000'000, "1e-4")->Name("memory/10M-cells")->Apply(once);
BENCHMARK(probe_in_plane)->Name("probe/plane")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(probe_program, , "none")->Name("probe/sound")->Apply(once);
BENCHMARK_CAPTURE(probe_program, , "advection")->Name("probe/faulty")->Apply(once);
BENCHMARK(dam_break)
    ->Name("run/dam-break")
    ->UseManualTime()
    ->Iterations(3)
    ->Unit(benchmark::kSecond);
BENCHMARK(published_tables)->Name("gate/tables")->Apply(once);
BENCHMARK_CAPTURE(time_program, , "gate --threads 2")->Name("gate/default")->Apply(once);
BENCHMARK_CAPTURE(time_program, , "gate --full --threads 2")->Name("gate/full")->Apply(once);
BENCHMARK_CAPTURE(time_program, , "gate --full --threads 1")
    ->Name("gate/full-one-core")
    ->Apply(once);

}  // namespace
}  // namespace stepwell::bench

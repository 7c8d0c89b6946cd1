// Reading, and grading in two dimensions, must take time and memory in proportion to the file.

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <fstream>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/profiles/field.hpp"
#include "stepwell/verification/profiles/profile_file.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell {
namespace {

/// A field of /proc/self/status, in bytes.
double memory_figure(const std::string& label) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != label) {
  }
  double kibibytes = 0;
  status >> kibibytes;
  return 1024 * kibibytes;
}

/// Starts the peak anew, and returns the memory in use.
double reset_peak_memory() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
  return memory_figure("VmRSS:");
}

double seconds_since(std::clock_t start) {
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

std::filesystem::path scratch_csv() {
  return std::filesystem::temp_directory_path() / fmt::format("stepwell-{}.csv", getpid());
}

struct CostPerRow {
  double seconds = 0;
  double memory = 0;
  double file_bytes = 0;
};

/// Writes a CSV with every digit of a double, and reads it back.
CostPerRow measure(std::size_t rows) {
  const auto path = scratch_csv();
  const auto count = static_cast<double>(rows);
  Output output(path);
  output.write("x,h,m\n");
  for (std::size_t j = 0; j < rows; ++j) {
    const double x = -5 + 10 * (static_cast<double>(j) + 0.5) / count;
    output.write(fmt::format("{:.16e},{:.16e},{:.16e}\n", x, 2 + std::sin(x), std::cos(x)));
  }
  output.commit();

  const double before = reset_peak_memory();
  const std::clock_t start = std::clock();
  benchmark::DoNotOptimize(readers::read_profile(path, Case{}));
  const CostPerRow cost{seconds_since(start) / count, (memory_figure("VmHWM:") - before) / count,
                        static_cast<double>(std::filesystem::file_size(path)) / count};
  std::filesystem::remove(path);
  return cost;
}

void read_1_and_10_million_rows(benchmark::State& state) {
  while (state.KeepRunning()) {
    const CostPerRow small = measure(1'000'000);
    const CostPerRow large = measure(10'000'000);
    state.counters = {
        {"ns_per_row_1M", 1e9 * small.seconds},       {"ns_per_row_10M", 1e9 * large.seconds},
        {"bytes_per_row_1M", small.memory},           {"bytes_per_row_10M", large.memory},
        {"file_bytes_per_row", large.file_bytes},     {"time_ratio", large.seconds / small.seconds},
        {"memory_ratio", large.memory / small.memory}};
    // Linear cost gives 1 and quadratic 10. A vector that doubles can cost up to twice its size.
    if (large.seconds > 2 * small.seconds || large.memory > 2 * small.memory) {
      state.SkipWithError("the cost of a row grows with the file");
    }
  }
}
BENCHMARK(read_1_and_10_million_rows)->Iterations(1)->Repetitions(1)->Unit(benchmark::kSecond);

/// Every digit of an exact solution that is shifted by half a cell, as a first-order error is.
void write_shifted(const std::filesystem::path& path, const Problem& problem, const Grid& grid) {
  const ExactSolution exact = problem.solve().front();
  const Cells cells = grid_cells(problem.domain, grid);
  Output output(path);
  output.write("x,y,h,mx,my,b\n");
  for (std::size_t j = 0; j < cells.count(); ++j) {
    const Position centre = cells.centre(j);
    const Water water = exact.at({centre.x + cells.width[j] / 2, centre.y});
    output.write(fmt::format("{},{},{},{},{},{}\n", centre.x, centre.y, water.h, water.mx, water.my,
                             problem.bed(centre)));
  }
  output.commit();
}

struct CostPerCell {
  double reading = 0;
  double grading = 0;
  double memory = 0;
};

CostPerCell measure_grading(const Case& posed, const Grid& grid) {
  const auto path = scratch_csv();
  const auto count = static_cast<double>(grid.count());
  write_shifted(path, pose(posed), grid);
  CostPerCell cost;
  const double before = reset_peak_memory();
  std::clock_t start = std::clock();
  const std::vector profiles{readers::read_profile(path, posed).profile};
  cost.reading = seconds_since(start) / count;
  start = std::clock();
  benchmark::DoNotOptimize(assess(posed, profiles));
  cost.grading = seconds_since(start) / count;
  cost.memory = (memory_figure("VmHWM:") - before) / count;
  std::filesystem::remove(path);
  return cost;
}

void grade_plane(benchmark::State& state, const char* name) {
  const Case posed = load_case(name);
  while (state.KeepRunning()) {
    const CostPerCell small = measure_grading(posed, {800, 500});
    const CostPerCell large = measure_grading(posed, {2500, 1600});
    state.counters = {
        {"ns_reading_4M", 1e9 * large.reading},
        {"ns_grading_4M", 1e9 * large.grading},
        {"over_reading", std::max(small.grading / small.reading, large.grading / large.reading)},
        {"bytes_per_cell", std::max(small.memory, large.memory)},
        {"reading_growth", large.reading / small.reading},
        {"grading_growth", large.grading / small.grading}};
  }
}
BENCHMARK_CAPTURE(grade_plane, , "vortex")
    ->Name("grading/vortex")
    ->Iterations(1)
    ->Repetitions(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(grade_plane, , "thacker-planar")
    ->Name("grading/thacker-planar")
    ->Iterations(1)
    ->Repetitions(1)
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace stepwell

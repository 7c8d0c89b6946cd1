// Runs every benchmark, then prints each ratio beside its record and its goal. Exits 1 if one has
// regressed. With --record it adds the figures to records.json instead.

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "stepwell/lib/benchmarks/kernel_benchmarks.hpp"
#include "stepwell/lib/registry.hpp"
#include "stepwell/verification/benchmarks/standing.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/json.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::bench {
namespace {

/// Keeps the least of each figure over the repetitions: other work only ever adds time.
class Figures : public benchmark::ConsoleReporter {
 public:
  Figures() : ConsoleReporter(OO_None) { SetOutputStream(&std::cerr); }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      if (&run == &runs.front()) ConsoleReporter::ReportRuns({run});
      failed_ = failed_ || run.error_occurred;
      if (!run.error_occurred) record(run);
    }
  }

  /// Seconds an item, or an iteration if there are no items; NaN if it did not run.
  [[nodiscard]] double operator[](const std::string& name) const {
    return least_.contains(name) ? least_.at(name) : NAN;
  }
  [[nodiscard]] bool failed() const { return failed_; }

 private:
  void record(const Run& run) {
    const std::string& name = run.run_name.function_name;
    const bool manual = !run.run_name.time_type.empty();
    const double seconds = (manual ? run.real_accumulated_time : run.cpu_accumulated_time) /
                           static_cast<double>(run.iterations);
    const auto rate = run.counters.find("items_per_second");
    keep(name, rate == run.counters.end() ? seconds : 1 / rate->second.value);
    for (const auto& [counter, figure] : run.counters)
      keep(fmt::format("{}:{}", name, counter), figure.value);
  }

  void keep(const std::string& name, double figure) {
    least_[name] = std::fmin(figure, (*this)[name]);
  }

  std::map<std::string, double> least_;
  bool failed_ = false;
};

void add_kernel_targets(std::vector<Target>& targets, const Figures& time) {
  // By Highway's names. Only the first two have a goal.
  for (const std::string set : {"AVX3", "AVX2", "SSE4", "NEON", "EMU128", "SCALAR"}) {
    for (const char* scheme : {"lxf", "clxf"}) {
      for (const int cells : {6400, 25600, 102400}) {
        targets.push_back({fmt::format("{}, {} cells, {}: speed / division-and-root loop", scheme,
                                       cells, set == "AVX3" ? "AVX-512" : set),
                           time[fmt::format("divide-and-root/{}/{}", cells, set)] /
                               time[fmt::format("kernel/{}/{}/{}", scheme, cells, set)],
                           Bound::at_least, set.starts_with("AVX") ? 0.85 : 0});
      }
    }
  }
  for (const Scheme<double>& scheme : registered_schemes()) {
    const std::string name(scheme.traits().name);
    if (scheme.traits().flat_flux != FlatFlux::rusanov || name == "lxf" || name == "clxf") continue;
    targets.push_back({name + " on a step: time / clxf", time["step/" + name] / time["step/clxf"],
                       Bound::at_most, 1.2});
  }
  for (const Scheme<double>& scheme : registered_schemes()) {
    const std::string name(scheme.traits().name);
    if (scheme.traits().well_balanced < WellBalanced::any_wet_bed) continue;
    targets.push_back({name + " on a slope: speed / its plain path",
                       time["slope-plain/" + name] / time["slope/" + name], Bound::at_least, 4});
  }
}

void add_second_order_targets(std::vector<Target>& targets, const Figures& time) {
  for (const Scheme<double>& scheme : registered_schemes()) {
    const std::string name(scheme.traits().name);
    targets.push_back({name + " on a step: time at order 2 / at order 1",
                       time["order-2-step/" + name] / time["step/" + name], Bound::at_most, 6});
    targets.push_back({name + " on a slope: time at order 2 / at order 1",
                       time["order-2-slope/" + name] / time["slope/" + name], Bound::at_most, 6});
  }
  targets.push_back({"order 2: bytes a cell", time["order-2-memory:bytes_per_cell"], Bound::at_most,
                     128, kNoiseOfBytes});
}

void add_plane_kernel_targets(std::vector<Target>& targets, const Figures& time) {
  for (const int side : {100, 200, 400, 800}) {
    targets.push_back(
        {fmt::format("lxf, {0} x {0} cells: speed / scalar loop in the plane", side),
         time[fmt::format("plane-scalar-loop/{}", side)] / time[fmt::format("plane/lxf/{}", side)],
         Bound::at_least, 4});
  }
  for (const int order : {1, 2}) {
    targets.push_back(
        {fmt::format("step-godunov on a slope, order {}: speed / scalar loop in the plane", order),
         time["plane-scalar-loop/400"] / time[fmt::format("plane-slope/order-{}", order)],
         Bound::at_least, 0});
  }
}

void add_reference_targets(std::vector<Target>& targets, const Figures& time) {
  for (const std::string& name : detail::all_case_names()) {
    if (load_case(name).y_range) continue;
    targets.push_back(
        {name + ": time of a proven profile / of one in a fan",
         std::max(time["profile/" + name + "/points"], time["profile/" + name + "/averages"]) /
             time["profile/fan"],
         Bound::at_most, 200});
  }
  targets.push_back(
      {"bump-shock: time a cell at 1M cells / at 100k",
       time["profile/bump-shock/averages-tenfold"] / time["profile/bump-shock/averages"],
       Bound::at_most, 1.5});
}

void add_grading_targets(std::vector<Target>& targets, const Figures& time) {
  for (const std::string name : {"vortex", "thacker-planar"}) {
    const auto add = [&](const char* what, const char* counter, double limit) {
      targets.push_back({fmt::format("{}: {}", name, what),
                         time[fmt::format("grading/{}:{}", name, counter)], Bound::at_most, limit});
    };
    add("time of grading a mesh / of reading it", "over_reading", 3);
    add("reading and grading, bytes a cell", "bytes_per_cell", 200);
    add("reading, time a cell at 4M cells / at 400k", "reading_growth", 2);
    add("grading, time a cell at 4M cells / at 400k", "grading_growth", 2);
  }
}

std::vector<Target> all_targets(const Figures& time) {
  constexpr double kPublishedUpdates = 7e10;
  std::vector<Target> targets;
  add_kernel_targets(targets, time);
  add_second_order_targets(targets, time);
  add_plane_kernel_targets(targets, time);
  add_reference_targets(targets, time);
  add_grading_targets(targets, time);
  targets.insert(
      targets.end(),
      {{"run on dam-break, whole process: speed / scalar loop",
        time["scalar-loop"] / time["run/dam-break"], Bound::at_least, 15},
       {"gate --full: speed on two cores / on one", time["gate/full-one-core"] / time["gate/full"],
        Bound::at_least, 1.8},
       {"the paper's tables on two cores: speed / scalar loop on 7e10 updates",
        kPublishedUpdates * time["scalar-loop"] / time["gate/tables"], Bound::at_least, 18},
       {"default gate: time / gate --full", time["gate/default"] / time["gate/full"],
        Bound::at_most, 0.5},
       {"a verdict: time a cell at 1M cells / at 100k",
        time["verdict/1M-cells"] / time["verdict/100k-cells"], Bound::at_most, 2},
       {"stepwell_step_flux: median time / a scalar Rusanov flux",
        time["step-flux:median"] / time["scalar-loop"], Bound::at_most, 300},
       {"all solutions in double: time / flat-bed solve",
        time["oracle/step_double"] / time["oracle/flat_double"], Bound::at_most, 20},
       {"certified at 50 digits: time / uncertified flat-bed solve",
        time["oracle/step_certified_50_digits"] / time["oracle/flat_50_digits"], Bound::at_most,
        60},
       {"reference of dam-break: time / format and write",
        time["reference/dam_break"] / time["reference/format_and_write"], Bound::at_most, 3},
       {"reference inside a fan: time / format and write",
        time["reference/all_fan"] / time["reference/format_and_write"], Bound::at_most, 3},
       {"the same as SWASHES' columns: time / format and write",
        time["reference/all_fan_swashes"] / time["reference/format_and_write_swashes"],
        Bound::at_most, 3}});
  for (const char* run : {"1M-cells-60-steps", "1M-cells-60000-steps", "10M-cells"}) {
    targets.push_back({fmt::format("run, {}: bytes a cell", run),
                       time[fmt::format("memory/{}:bytes_per_cell", run)], Bound::at_most, 64,
                       kNoiseOfBytes});
  }
  for (const std::string solver : {"sound", "faulty"}) {
    targets.insert(targets.end(), {{"probe of a " + solver + " solver: runs",
                                    time["probe/" + solver + ":runs"], Bound::at_most, 400},
                                   {"probe of a " + solver + " solver: cell updates",
                                    time["probe/" + solver + ":cell_updates"], Bound::at_most, 2e8},
                                   {"probe of a " + solver + " solver: own time / the solver's",
                                    time["probe/" + solver + ":own_share"], Bound::at_most, 0.2}});
  }
  targets.insert(targets.end(),
                 {{"probe in two dimensions: runs", time["probe/plane:runs"], Bound::at_most, 500},
                  {"probe in two dimensions: cell updates", time["probe/plane:cell_updates"],
                   Bound::at_most, 6e8},
                  {"probe in two dimensions: share of the work that is only noted",
                   time["probe/plane:noted_share"], Bound::at_most, 0.2}});
  for (const char* cost : {"time", "memory"}) {
    targets.push_back({fmt::format("reading a file: {} a row at 10M rows / at 1M", cost),
                       time[fmt::format("read_1_and_10_million_rows:{}_ratio", cost)],
                       Bound::at_most, 2});
  }
  // Those that were filtered out, or that failed and were reported.
  std::erase_if(targets, [](const Target& one) { return std::isnan(one.measured); });
  return targets;
}

/// Such as "AMD EPYC, 25, 1, 2 cores". A virtual machine's name alone says little.
std::string machine_name() {
  std::vector<std::string> parts;
  for (const std::string key : {"model name", "cpu family", "model", "CPU part"}) {
    std::ifstream file("/proc/cpuinfo");
    for (std::string line; std::getline(file, line);) {
      if (!line.starts_with(key + '\t')) continue;
      parts.push_back(split(line, ':').back());
      break;
    }
  }
  parts.push_back(fmt::format("{} cores", benchmark::CPUInfo::Get().num_cpus));
  return join(parts, ", ");
}

Records stored_records() {
  try {
    return Json::parse(read_text_file(STEPWELL_RECORDS)).at("machines").get<Records>();
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("{}: {}", STEPWELL_RECORDS, error.what()));
  }
}

void store(Records records, const std::vector<Target>& targets, const std::string& machine) {
  for (Target target : targets) {
    target.measured = std::stod(fmt::format("{:.3g}", target.measured));
    add_record(target, records, machine);
  }
  Json document = json_document();
  document["machines"] = records;
  write_file(STEPWELL_RECORDS, json_text(document));
}

void print_standings(const std::vector<Target>& targets, const Records& records,
                     const std::string& machine) {
  std::vector<std::vector<std::string>> table{
      {"what", "measured", "recorded", "must be", "", "goal", ""}};
  for (const Target& target : targets) {
    const auto shown = [&](const char* sign, std::optional<double> figure) {
      return figure ? fmt::format("{}{:.3g}", sign, *figure) : "-";
    };
    const char* sign = target.bound == Bound::at_least ? ">= " : "<= ";
    const bool has_goal = target.goal != 0;
    table.push_back({target.what, shown("", target.measured),
                     shown("", record_of(target, records, machine)),
                     shown(sign, bar_of(target, records, machine)),
                     has_regressed(target, records, machine) ? "REGRESSED" : "ok",
                     has_goal ? shown(sign, target.goal) : "-",
                     !has_goal                     ? ""
                     : target.reaches(target.goal) ? "met"
                                                   : "not met"});
  }
  fmt::print("\n{}on {}{}\n", format_table(table), machine,
             records.contains(machine) ? "" : ", which has no record; ci/bench --record makes one");
}

int run_benchmarks(bool is_recording) {
  const std::string machine = machine_name();
  const Records records = stored_records();
  register_kernel_benchmarks();
  Figures figures;
  const auto any_regressed = [&] {
    benchmark::RunSpecifiedBenchmarks(&figures);
    return std::ranges::any_of(all_targets(figures), [&](const Target& one) {
      return has_regressed(one, records, machine);
    });
  };
  bool is_worse = any_regressed() && !is_recording;
  if (is_worse && !figures.failed()) {
    fmt::print(stderr, "a figure is worse; running again, in case the machine was busy\n");
    is_worse = any_regressed();
  }
  const std::vector<Target> targets = all_targets(figures);
  print_standings(targets, records, machine);
  if (figures.failed()) fmt::print("some benchmarks FAILED, and their rows are missing\n");
  if (is_worse || figures.failed() || targets.empty()) return 1;
  if (is_recording) store(records, targets, machine);
  return 0;
}

}  // namespace
}  // namespace stepwell::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  const bool is_recording = argc == 2 && std::string_view(argv[1]) == "--record";
  if (!is_recording && benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  try {
    return stepwell::bench::run_benchmarks(is_recording);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}

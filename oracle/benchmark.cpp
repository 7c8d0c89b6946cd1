#include "stepwell/oracle/benchmark.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/enclose.hpp"
#include "stepwell/oracle/detail/family.hpp"
#include "stepwell/oracle/detail/forcing.hpp"

namespace stepwell::oracle {
namespace detail {

Family lake_family();
Family steady_family();
std::vector<Family> macdonald_families();
Family thacker_family();
Family simple_wave_family();
Family wall_reflection_family();
Family friction_front_family();
Family sampson_family();
Family rain_sheet_family();
Family tide_family();
Family carrier_greenspan_family();

namespace {

const std::vector<Family>& registry() {
  static const std::vector<Family> families = [] {
    std::vector<Family> all = macdonald_families();
    all.insert(all.begin(), {lake_family(), steady_family()});
    all.insert(all.end(), {thacker_family(), simple_wave_family(), wall_reflection_family(),
                           friction_front_family(), sampson_family(), rain_sheet_family(),
                           tide_family(), carrier_greenspan_family()});
    return all;
  }();
  return families;
}

const Family& find_family(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Family& family : registry()) {
    if (family.description.name == name) return family;
    names.push_back(family.description.name);
  }
  throw InputError(fmt::format("family: '{}' is not one of {}", name, fmt::join(names, ", ")));
}

}  // namespace

SolvedBenchmark solve_benchmark(const Benchmark& benchmark) {
  const Family& family = find_family(benchmark.family);
  const Inputs inputs(benchmark, family.description);
  const auto forcing = read_forcing(inputs);
  SolvedBenchmark solved = family.solve(inputs);
  solved.facts.forcing = forcing;
  if (forcing.contains("manning")) solved.facts.manning = forcing.at("manning");
  return solved;
}

std::vector<Effort> efforts_for(const Benchmark& benchmark, int digits) {
  std::vector<Decimal> data{benchmark.gravity, benchmark.time, benchmark.x_min, benchmark.x_max};
  for (const auto& [key, value] : benchmark.parameters) data.push_back(value);
  for (const BedPiece& piece : benchmark.bed) {
    data.push_back(piece.start);
    data.insert(data.end(), piece.coefficients.begin(), piece.coefficients.end());
  }
  return efforts_for(data, digits);
}

}  // namespace detail

const std::vector<BenchmarkFamily>& benchmark_families() {
  static const std::vector<BenchmarkFamily> descriptions = [] {
    std::vector<BenchmarkFamily> all;
    for (const detail::Family& family : detail::registry()) all.push_back(family.description);
    return all;
  }();
  return descriptions;
}

const BenchmarkFamily& benchmark_family(std::string_view name) {
  return detail::find_family(name).description;
}

}  // namespace stepwell::oracle

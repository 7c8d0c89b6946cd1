#include "random_benchmark.hpp"

#include <stdexcept>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/benchmark_solution.hpp"

namespace stepwell::oracle::testing {
namespace {

/// Up to five cubics on [0, 10], within about 0.5 of 0. Lengths of 2 and coefficients in
/// thousandths keep each end's height a short decimal, so that the next piece can meet it exactly.
std::vector<BedPiece> random_bed() {
  const auto thousandths = [&](double most) { return std::lround(uniform(-most, most) * 1000); };
  std::vector<BedPiece> bed;
  long height = 0;
  for (int start = 0; start < 10; start += 2) {
    std::vector<long> terms{chance(0.25) ? thousandths(0.3) : height};
    for (double most = 0.2; terms.size() < 4 && chance(0.7); most /= 2) {
      terms.push_back(thousandths(most));
    }
    BedPiece& piece = bed.emplace_back(BedPiece{six_digits(start), {}});
    height = 0;
    for (std::size_t power = 0; power < terms.size(); ++power) {
      piece.coefficients.push_back(Decimal::parse(fmt::format("{}e-3", terms[power])));
      height += terms[power] * (1L << power);
    }
  }
  return bed;
}

Benchmark draw(std::string_view family) {
  Benchmark benchmark;
  benchmark.family = family;
  benchmark.gravity = six_digits(log_uniform(1, 20));
  benchmark.time = six_digits(uniform(0.1, 2, 1));
  benchmark.x_max = six_digits(10);
  benchmark.closure = chance(0.5) ? Closure::energy : Closure::grh;
  const auto set = [&](const char* key, double low, double high, double scale = 1) {
    benchmark.parameters[key] = six_digits(uniform(low, high) * scale);
  };
  const double direction = chance(0.5) ? -1 : 1;
  const double critical = log_uniform(0.05, 1);
  const double discharge = direction * std::sqrt(benchmark.gravity.value() * std::pow(critical, 3));

  const auto set_friction = [&] {
    const long law = shrinking_draw(0, 3, 0);
    if (law == 0) set("manning", 0.01, 0.1);
    if (law == 1) set("darcy", 0.02, 0.4);
    if (law == 2) set("chezy", 10, 60);
    if (law == 3) set("linear_drag", 0.01, 0.3);
  };

  if (benchmark_family(family).takes_bed && chance(0.8)) {
    benchmark.bed = random_bed();
  } else if (benchmark_family(family).takes_bed) {
    set("bed_level", -0.2, 0.2);
    set("bed_slope", -0.03, 0.03);
    set("bump_height", -0.2, 0.5);
    set("bump_centre", 1, 9);
    set("bump_width", 1, 6);
  }
  if (family == "lake") {
    set("level", -0.2, 0.6);
  } else if (family == "steady") {
    set("discharge", 1, 1, discharge);
    if (chance(0.8)) set("tail_depth", critical, 1.5 * critical + 0.5);
    if (chance(0.3)) set("inflow_depth", 0.2, 0.9, critical);
  } else if (family.starts_with("macdonald")) {
    set("discharge", 1, 1, discharge);
    set_friction();
    if (chance(0.4)) set("rain", 0, 0.03, std::abs(discharge));
    if (family == "macdonald") {
      set("amplitude", -0.6, 1);
      set("sharpness", 2, 60);
      if (chance(0.5)) set("scale_discharge", 0.5, 2, discharge);
    } else if (family == "macdonald-short-shock") {
      set("bulge", 0, 2, critical);
    } else if (family == "macdonald-undulating") {
      set("depth", 0.3, 2.5, critical);
      set("amplitude", -0.3, 0.3, critical);
      set("waves", 0.5, 4);
    } else if (family == "macdonald-transition") {
      set("upstream_sharpness", 1, 10);
      set("downstream_sharpness", 1, 10);
    }
  } else if (family == "thacker") {
    set("depth", 0.1, 1);
    set("radius", 1, 3);
    set("centre", 4, 6);
    set("amplitude", -1.5, 1.5);
  } else if (family == "simple-wave") {
    set("depth", 0.1, 2);
    set("amplitude", -0.4, 0.6);
    set("centre", 3, 6);
    set("width", 0.4, 1.2);
  } else if (family == "wall-reflection") {
    set("depth", 0.3, 3, critical);
    set("discharge", 1, 1, discharge);
  } else if (family == "friction-front") {
    set_friction();
    set("direction", 1, 1, direction);
    set("speed", 0.2, 2);
    set("reach", 1, 6);
  } else if (family == "sampson") {
    set("depth", 0.1, 1);
    set("radius", 1, 3);
    set("centre", 4, 6);
    set("speed", -1, 1);
    set("linear_drag", 0, 1);
  } else if (family == "rain-sheet") {
    set_friction();
    set("rain", 0.001, 0.05);
    set("slope", 0.001, 0.1);
    set("bed_level", 0, 1);
  } else if (family == "tide") {
    set("direction", 1, 1, direction);
    set("depth", 0.3, 2);
    set("amplitude", -0.2, 0.4);
    set("period", 1, 5);
  } else if (family == "carrier-greenspan") {
    set("depth", 0.5, 1.5);
    set("slope", 0.2, 0.4);
    set("period", 2, 10);
    set("amplitude", -0.2, 0.2);
  } else {
    throw std::logic_error("no generator for the family " + benchmark.family);
  }
  return benchmark;
}

bool has_one_solution(const Benchmark& benchmark) {
  try {
    const BenchmarkSolution solution(benchmark);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

rc::Gen<Benchmark> benchmarks_of(std::string_view family) {
  return rc::gen::suchThat(rc::gen::exec([family] { return draw(family); }), has_one_solution);
}

rc::Gen<Benchmark> benchmarks() {
  return rc::gen::exec([] {
    const std::string_view any = one_of(benchmark_families()).name;
    return *benchmarks_of(chance(0.5) ? "steady" : any);
  });
}

std::string describe(const Benchmark& benchmark) {
  std::string text =
      fmt::format("{} on [{}, {}], g = {}, t = {}, {}", benchmark.family, benchmark.x_min.text(),
                  benchmark.x_max.text(), benchmark.gravity.text(), benchmark.time.text(),
                  benchmark.closure == Closure::grh ? "grh" : "energy");
  for (const auto& [key, value] : benchmark.parameters) {
    text += fmt::format(", {} = {}", key, value.text());
  }
  for (const auto& [start, coefficients] : benchmark.bed) {
    text += fmt::format("\n  bed from {}:", start.text());
    for (const Decimal& coefficient : coefficients) text += " " + coefficient.text();
  }
  return text;
}

}  // namespace stepwell::oracle::testing

// Rows of 17 proven digits for each standard problem, beside as many inside a Riemann fan. Nothing
// is written, which would add the same time to both. Each figure is for one cell.

#include <benchmark/benchmark.h>

#include <string>

#include "stepwell/oracle/profile.hpp"
#include "stepwell/oracle/tests/named_benchmarks.hpp"

namespace stepwell::oracle {
namespace {

constexpr std::size_t cells = 100'000;

template <class MakeProfile>
void add(const std::string& name, std::size_t count, MakeProfile make_profile) {
  const auto run = [=](benchmark::State& state) {
    while (state.KeepRunning()) {
      make_profile(count).for_each_row(
          [](const ProfileRow& row) { benchmark::DoNotOptimize(row); });
    }
    state.SetItemsProcessed(state.iterations() * static_cast<long>(count));
  };
  auto* const added = benchmark::RegisterBenchmark(("profile/" + name).c_str(), run);
  added->Unit(benchmark::kMillisecond);
  // All but the fan take seconds, which is long enough to even out.
  if (name != "fan") added->Iterations(1)->Repetitions(1);
}

/// Ritter's dam break, of which only the fan is in the domain.
ProvenProfile fan(std::size_t count) {
  ExactProblem problem;
  problem.left.h = Decimal::parse("1");
  const ExactGrid grid{Decimal::parse("-3"), Decimal::parse("6"), {}, Decimal::parse("1"), count};
  return {problem, grid, {.average = true}};
}

bool add_all() {
  add("fan", cells, fan);
  for (const auto& [name, problem] : testing::named_benchmarks()) {
    for (const bool average : {false, true}) {
      const auto make = [average, given = problem](std::size_t count) {
        return ProvenProfile(given, count, {.average = average});
      };
      add(name + (average ? "/averages" : "/points"), cells, make);
      // It has a crest, a jump and a quadrature.
      if (average && name == "bump-shock") add(name + "/averages-tenfold", 10 * cells, make);
    }
  }
  return true;
}

[[maybe_unused]] const bool registered = add_all();

}  // namespace
}  // namespace stepwell::oracle

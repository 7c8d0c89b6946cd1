// Prints the figures of docs/probe.md: probe_survey FIRST_SEED LAST_SEED DIMENSIONS

#include <fmt/core.h>

#include <map>

#include "stepwell/verification/probe/tests/family.hpp"
#include "stepwell/verification/support/text.hpp"

int main(int argc, char** argv) try {
  using namespace stepwell;
  if (argc != 4) throw InputError("usage: probe_survey FIRST_SEED LAST_SEED DIMENSIONS");
  const bool in_plane = parse_count(argv[3], "DIMENSIONS", 1, 2) == 2;
  std::map<std::string, int> counts;
  double most_updates = 0;
  const std::size_t last = parse_count(argv[2], "LAST_SEED", 0, 1'000'000);
  for (std::size_t seed = parse_count(argv[1], "FIRST_SEED", 0, last); seed <= last; ++seed) {
    std::vector<std::pair<Solver, probe::Plan>> sound;
    for (const test::StandIn& design :
         in_plane ? std::vector<test::StandIn>() : test::textbook_solvers())
      sound.emplace_back(test::stand_in_solver(design), test::plan_for(design, seed));
    for (int k = 0; in_plane && k < 5; ++k) {
      const test::PlaneStandIn design{
          .order = 1 + k % 2, .is_split = k / 2 == 1, .is_single = k == 4};
      sound.emplace_back(
          test::stand_in_solver(design),
          probe::Plan{.seed = seed, .expected_order = design.order, .dimensions = 2});
      sound.back().first.name += fmt::format(" {}", k);
    }
    for (const auto& [design, plan] : sound) {
      const probe::Card card = run_probe(design, plan);
      ++counts[card.passed() ? "sound, passed" : "SOUND, FAILED"];
      most_updates = std::max(most_updates, card.cell_updates);
      for (const probe::Line& line : card.lines) {
        if (line.status == probe::Grade::inconclusive)
          ++counts["sound, " + line.name + " inconclusive"];
        if (line.status != probe::Grade::fail) continue;
        fmt::print("seed {}, {}: {} {}: {}\n", seed, design.name, line.name,
                   line.measured.value_or(0), line.note);
      }
    }
    for (const test::Fault fault :
         in_plane ? std::vector<test::Fault>() : test::faults(test::Fault::late_series)) {
      const test::StandIn design = test::faulty_solver(fault, seed);
      const bool passes = test::first_failure(design, seed).empty();
      ++counts[passes ? "FAULTY, PASSED" : "faulty, failed"];
      if (passes) fmt::print("seed {}, {}: passed\n", seed, design.name);
    }
    std::fflush(stdout);
  }
  for (const auto& [what, count] : counts) fmt::print("{:5} {}\n", count, what);
  fmt::print("at most {:.2g} cell updates for a sound solver\n", most_updates);
  return counts.contains("SOUND, FAILED") || counts.contains("FAULTY, PASSED") ? 1 : 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

// Prints caught_by.md: every check that catches each defect under each of 20 seeds.
// Arguments name the defects to survey; by default, all.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <exception>

#include "stepwell/property_tests/defects/defects.hpp"

namespace stepwell::testkit::defects {
namespace {

void survey(const std::vector<std::string_view>& wanted) {
  fmt::print("| defect | fault | caught by |\n|---|---|---|\n");
  for (const Subject& subject : all()) {
    if (!wanted.empty() && std::ranges::count(wanted, subject.traits().name) == 0) continue;
    std::vector<std::string> names = catching_properties(subject, {.seed = 1});
    for (std::uint64_t seed = 2; seed <= 20; ++seed) {
      std::erase_if(
          names, [&](const std::string& name) { return !catches(name, subject, {.seed = seed}); });
    }
    std::ranges::copy(catching_audits(subject), std::back_inserter(names));
    fmt::print("| `{}` | {} | {} |\n", subject.traits().name, subject.traits().summary,
               fmt::join(names, ", "));
  }
}

}  // namespace
}  // namespace stepwell::testkit::defects

int main(int argc, char** argv) {
  try {
    stepwell::testkit::defects::survey({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "defect_survey: %s\n", error.what());
    return 1;
  }
}

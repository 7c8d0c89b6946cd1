// The table in defects/caught_by.md says which check catches which defect. Each of its claims is a
// test.

#include "stepwell/property_tests/defects/defects.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>

#include "stepwell/lib/registry.hpp"
#include "stepwell/lib/scheme_list.hpp"
#include "stepwell/property_tests/kit.hpp"
#include "stepwell/verification/properties/registered.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::testkit::defects {
namespace {

using Table = std::map<std::string, std::vector<std::string>, std::less<>>;

Table surveyed() {
  const std::vector<std::string> lines =
      split(read_text_file(STEPWELL_SOURCE_DIR "/property_tests/defects/caught_by.md"), '\n');
  Table table;
  for (std::size_t k = 2; k < lines.size() && lines[k].starts_with('|'); ++k) {
    const std::vector<std::string> cells = split(lines[k], '|');
    table[split(cells.at(1), '`').at(1)] = split(cells.at(3), ',');
  }
  return table;
}

TEST(SeededDefects, TheTableHasExactlyThoseThatExist) {
  std::vector<std::string> listed;
  for (const auto& row : surveyed()) listed.push_back(row.first);
  std::vector<std::string> seeded;
  for (const Subject& subject : all()) seeded.emplace_back(subject.traits().name);
  EXPECT_THAT(listed, testing::UnorderedElementsAreArray(seeded));
  EXPECT_GE(seeded.size(), 30U);
}

TEST(SeededDefects, EachIsCaughtByEveryCheckThatTheTableNames) {
  const Table table = surveyed();
  for (const Subject& subject : all()) {
    const std::string name(subject.traits().name);
    ASSERT_THAT(table.at(name), testing::Not(testing::IsEmpty())) << name;
    for (const std::string& check_name : table.at(name)) {
      // Ten times the usual trials, so that no seed misses by chance; a catch ends them at once.
      Effort effort = Effort::from_environment();
      effort.percent = 1000;
      EXPECT_TRUE(catches(check_name, subject, effort)) << check_name << " misses " << name;
    }
  }
}

/// Whether it covers an unregistered scheme that has the traits of a registered one.
bool applies_to_a_users_scheme(const Property& property) {
  for (const Scheme<double>& own : registered_schemes()) {
    const Scheme<double> copy(own.traits(), schemes::Lxf::flux<double>,
                              schemes::Lxf::terms<double>);
    for (const detail::Variant& variant : detail::variants_of(own.traits())) {
      if (property.scope.includes({copy, variant.claims})) return true;
    }
  }
  return false;
}

TEST(SeededDefects, EveryPropertyThatASchemeCanBreakCatchesOne) {
  std::set<std::string> catching;
  for (const auto& row : surveyed()) catching.insert(row.second.begin(), row.second.end());
  for (const Property& property : properties()) {
    // Summation by parts holds for any numbers; the audit's tests hold its negative control.
    if (property.precise || property.name == "summation-by-parts") continue;
    // No flux can break the code that it runs in. Mutants of that code are those properties'
    // controls.
    if (!applies_to_a_users_scheme(property)) continue;
    EXPECT_THAT(catching, testing::Contains(std::string(property.name)));
  }
}

TEST(SeededDefects, ANearIdentityPassesInDouble) {
  const Subject subject = beyond_double().at(0);
  EXPECT_FALSE(catches("unified-form", subject, Effort::from_environment()));
  EXPECT_TRUE(catches("unified-form (50 digits)", subject, Effort::from_environment()));
}

TEST(HarmlessRewrites, FailNoAudit) {
  for (const Subject& subject : harmless_rewrites()) {
    EXPECT_THAT(catching_audits(subject), testing::IsEmpty()) << subject.traits().name;
  }
}

const bool rewrites_registered = std::ranges::all_of(
    harmless_rewrites(),
    [](const Subject& subject) { return register_tests(subject, {}, Inapplicable::omit); });

}  // namespace
}  // namespace stepwell::testkit::defects

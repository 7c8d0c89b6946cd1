#include "stepwell/property_tests/kit.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <functional>
#include <utility>

#include "stepwell/verification/support/text.hpp"

namespace stepwell::testkit {
namespace {

std::string identifier(std::string_view name) {
  std::string result(name.empty() ? "scheme" : name);
  std::ranges::replace_if(
      result, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return result;
}

std::string replay_command(const Effort& effort) {
  const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
  return fmt::format("RC_PARAMS='seed={} max_success={}' {} --gtest_filter={}.{}", effort.seed,
                     effort.percent, shell_command({testing::internal::GetArgvs().at(0)}),
                     test.test_suite_name(), test.name());
}

class FunctionTest : public testing::Test {
 public:
  explicit FunctionTest(std::function<void()> body) : body_(std::move(body)) {}
  void TestBody() override { body_(); }

 private:
  std::function<void()> body_;
};

void add_test(const std::string& suite, const std::string& name,
              const std::function<void()>& body) {
  testing::RegisterTest(suite.c_str(), name.c_str(), nullptr, nullptr, __FILE__, __LINE__,
                        [body]() -> testing::Test* { return new FunctionTest(body); });
}

}  // namespace

void expect_property(const Property& property, const Subject& subject) {
  if (const std::string reason = reason_to_skip(property, subject); !reason.empty()) {
    GTEST_SKIP() << reason;
  }
  const Effort effort = Effort::from_environment();
  const Outcome outcome = check(property, subject, effort);
  testing::Test::RecordProperty("trials", outcome.trials);
  testing::Test::RecordProperty("discarded", outcome.discarded);
  testing::Test::RecordProperty("share_of_tolerance", fmt::format("{:.3f}", outcome.worst));
  if (outcome.status == Outcome::Result::passed) return;
  ADD_FAILURE() << (outcome.status == Outcome::Result::failed ? "Not true of "
                                                              : "Inconclusive for ")
                << subject.traits().name << ": " << property.statement << "\n"
                << outcome.message << "\nReplay: " << replay_command(effort);
}

bool register_tests(const Subject& subject, std::string_view suite, Inapplicable inapplicable) {
  const std::string suite_name = identifier(suite.empty() ? subject.traits().name : suite);
  const auto shared = std::make_shared<const Subject>(subject);
  if (!subject.claims.waived.empty()) {
    // This runs before main, so a misspelt name is left for a test to report.
    add_test(suite_name, "waived_properties_exist", [shared] {
      for (const std::string& name : shared->claims.waived) find_property(name);
    });
  }
  for (const Property& property : properties()) {
    if (property.precise && !subject.precise) continue;
    if (inapplicable == Inapplicable::omit && !reason_to_skip(property, subject).empty()) continue;
    add_test(suite_name, identifier(property.name) + (property.precise ? "_at_50_digits" : ""),
             [&property, shared] { expect_property(property, *shared); });
  }
  return true;
}

}  // namespace stepwell::testkit

#include "stepwell/verification/gate/properties.hpp"

#include "stepwell/verification/properties/common.hpp"
#include "stepwell/verification/properties/registered.hpp"
#include "stepwell/verification/support/parallel.hpp"

namespace stepwell {
namespace {

using testkit::Outcome;

Check check_property(const testkit::Property& property, const testkit::Subject& subject,
                     const std::string& variant) {
  // Schemes share most of their code, so each gets draws of its own.
  std::uint64_t seed = 0;
  for (const char letter : variant) seed = 131 * seed + static_cast<unsigned char>(letter);
  const Outcome outcome =
      testkit::detail::check_with_dice(property, subject, seed, property.trials / 2);
  const bool passed = outcome.status == Outcome::Result::passed;
  return {.kind = "property",
          .quantity = std::string(property.name) + " of " + variant,
          .passed = passed,
          .expected = "holds",
          .measured = passed                                      ? "holds"
                      : outcome.status == Outcome::Result::failed ? "fails"
                                                                  : "inconclusive",
          .detail = std::string(property.statement) + (passed ? "" : "\n" + outcome.message),
          .reproduce = "stepwell gate --scheme " + std::string(subject.traits().name)};
}

}  // namespace

std::vector<TaskResult> property_tasks(const std::vector<const Scheme<double>*>& schemes) {
  std::vector<TaskResult> tasks(schemes.size());
  for_each_in_parallel(schemes.size(), [&](std::size_t k) {
    TaskResult& task = tasks[k];
    task.subject = "properties";
    task.solver = schemes[k]->traits().name;
    for (const auto& [suffix, claims] : testkit::detail::variants_of(schemes[k]->traits())) {
      const testkit::Subject subject{*schemes[k], claims};
      for (const testkit::Property& property : testkit::detail::properties_in_double()) {
        if (!testkit::reason_to_skip(property, subject).empty()) continue;
        task.checks.push_back(check_property(property, subject, task.solver + suffix));
      }
    }
    task.verdict = task.passed() ? "holds" : "fails";
  });
  return tasks;
}

}  // namespace stepwell

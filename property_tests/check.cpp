// All use of rapidcheck: drawing, shrinking and the loop over trials.

#include "stepwell/property_tests/check.hpp"

#include <fmt/format.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/verification/properties/trial.hpp"

namespace stepwell::testkit {
namespace detail {

namespace {

using rc::detail::CaseResult;

int shrinking_draw(int low, int high, int simplest) {
  // gen::inRange favours low values at small sizes, and shrinks only towards its lower end.
  return *rc::Gen<int>([=](const rc::Random& random, int /*size*/) {
    const auto count = static_cast<rc::Random::Number>(high - low) + 1;
    return rc::shrinkable::shrinkRecur(
        low + static_cast<int>(rc::Random(random).next() % count),
        [=](int value) { return rc::shrink::towards(value, simplest); });
  });
}

void run_case(const Property& property, const Subject& subject, Outcome& outcome) {
  const auto [status, message] = run_trial(property, subject, shrinking_draw, outcome);
  if (status == Outcome::Result::passed) return;
  throw CaseResult(
      status == Outcome::Result::failed ? CaseResult::Type::Failure : CaseResult::Type::Discard,
      message);
}

/// Marks the first failure, so that the cases tried in shrinking are not counted as trials.
class FailureMarker : public rc::detail::TestListenerAdapter {
 public:
  explicit FailureMarker(Outcome& outcome) : outcome_(outcome) {}

  void onTestCaseFinished(const rc::detail::CaseDescription& description) override {
    if (description.result.type == CaseResult::Type::Failure) {
      outcome_.status = Outcome::Result::failed;
    }
  }

 private:
  Outcome& outcome_;
};

}  // namespace
}  // namespace detail

Effort Effort::from_environment() {
  const char* text = std::getenv("RC_PARAMS");
  rc::detail::Configuration defaults;
  defaults.testParams.seed = Effort().seed;
  try {
    const auto given = rc::detail::configFromString(text ? text : "", defaults).testParams;
    if (given.maxSuccess < 1) throw InputError("RC_PARAMS: max_success must be at least 1");
    return {given.seed, given.maxSuccess, !given.disableShrinking};
  } catch (const rc::detail::ConfigurationException& error) {
    throw InputError(fmt::format("RC_PARAMS: {}", error.what()));
  }
}

Outcome check(const Property& property, const Subject& subject, const Effort& effort) {
  if (property.precise && !subject.precise) {
    throw InputError("a property at 50 digits needs a subject from make_precise_subject");
  }
  rc::detail::TestParams parameters;
  parameters.maxSuccess = static_cast<int>(
      std::clamp<std::int64_t>(std::int64_t{property.trials} * effort.percent / 100, 8,
                               std::numeric_limits<int>::max() / 8));
  parameters.maxDiscardRatio = detail::kMostDiscards;
  parameters.disableShrinking = !effort.shrink;

  Outcome outcome;
  detail::FailureMarker marker(outcome);
  for (std::uint64_t batch = 0; batch < detail::kBatches; ++batch) {
    parameters.seed = effort.seed * detail::kBatches + batch;
    const rc::detail::TestResult result = rc::detail::checkTestable(
        [&] { detail::run_case(property, subject, outcome); }, rc::detail::TestMetadata(),
        parameters, marker, std::unordered_map<std::string, rc::detail::Reproduce>());
    if (result.is<rc::detail::FailureResult>()) {
      outcome.message = result.get<rc::detail::FailureResult>().description;
      return outcome;
    }
    if (!result.is<rc::detail::SuccessResult>()) {
      outcome.message = result.is<rc::detail::GaveUpResult>()
                            ? "most cases decided nothing; the last: " +
                                  result.get<rc::detail::GaveUpResult>().description
                            : result.get<rc::detail::Error>().description;
      return outcome;
    }
    if (detail::conclude(property, outcome)) break;
  }
  return outcome;
}

}  // namespace stepwell::testkit

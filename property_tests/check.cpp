// Runs a property's trials as a rapidcheck generator, and shrinks the one that fails.

#include "stepwell/property_tests/check.hpp"

#include <fmt/format.h>
#include <rapidcheck.h>
#include <rapidcheck/shrinkable/Operations.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdlib>
#include <iomanip>
#include <limits>
#include <sstream>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/property_tests/detail/shrinking.hpp"
#include "stepwell/verification/properties/trial.hpp"

namespace stepwell::testkit {
namespace {

/// The settings in RC_PARAMS. As in rapidcheck, a value may be quoted, and the last one wins.
std::map<std::string, std::string> rapidcheck_settings() {
  const char* const given = std::getenv("RC_PARAMS");
  std::istringstream text(given == nullptr ? "" : given);
  std::map<std::string, std::string> settings;
  while ((text >> std::ws).peek() != EOF) {
    std::string key;
    while (text.peek() != EOF && text.peek() != '=' && std::isspace(text.peek()) == 0)
      key += static_cast<char>(text.get());
    std::string& value = settings[key] = "";
    if ((text >> std::ws).peek() != '=') continue;
    text.ignore() >> std::ws;
    text >> std::quoted(value, text.peek() == '\'' ? '\'' : '"');
  }
  return settings;
}

template <class Number>
void read_setting(const std::string& key, Number least, Number most, Number& value) {
  const std::map<std::string, std::string> settings = rapidcheck_settings();
  if (!settings.contains(key)) return;
  const std::string& text = settings.at(key);
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    throw InputError(
        fmt::format("RC_PARAMS: {} must be a whole number from {} to {}", key, least, most));
  }
}

}  // namespace

Effort Effort::from_environment() {
  Effort effort;
  int no_shrinking = 0;
  read_setting<std::uint64_t>("seed", 0, std::numeric_limits<std::uint64_t>::max(), effort.seed);
  read_setting("max_success", 1, std::numeric_limits<int>::max(), effort.percent);
  read_setting("noshrink", 0, 1, no_shrinking);
  effort.shrink = no_shrinking == 0;
  return effort;
}

Outcome check(const Property& property, const Subject& subject, const Effort& effort) {
  using detail::TrialResult;
  if (property.precise && !subject.precise) {
    throw InputError("a property at 50 digits needs a subject from make_precise_subject");
  }
  const auto count = static_cast<int>(
      std::clamp<std::int64_t>(std::int64_t{property.trials} * effort.percent / 100, 8,
                               std::numeric_limits<int>::max() / 64));
  const rc::Gen<TrialResult> trials =
      rc::gen::exec([&] { return detail::run_trial(property, subject, detail::shrinking_draw); });
  const auto fails = [](const TrialResult& one) { return one.status == detail::Status::fails; };
  rc::Random random(effort.seed * detail::kBatches);
  return detail::run_trials(property, count, [&] {
    const rc::Shrinkable<TrialResult> trial = trials(random.split());
    TrialResult result = trial.value();
    if (!fails(result) || !effort.shrink) return result;
    // A flux that keeps state of its own may pass when the case is run again.
    TrialResult simplest = rc::shrinkable::findLocalMin(trial, fails).first;
    return fails(simplest) ? simplest : result;
  });
}

}  // namespace stepwell::testkit

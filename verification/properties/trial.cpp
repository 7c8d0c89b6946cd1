#include "stepwell/verification/properties/trial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace stepwell::testkit::detail {
namespace {

thread_local const Draw* current_draw = nullptr;

}  // namespace

Trial::Trial(Draw draw) : draw_(std::move(draw)), outer_(std::exchange(current_draw, &draw_)) {}

Trial::~Trial() { current_draw = outer_; }

int Trial::integer(int low, int high, int simplest) { return (*current_draw)(low, high, simplest); }

double Trial::between(double low, double high, double simplest) {
  const double per_unit = std::pow(10.0, std::round(4 - std::log10(high - low)));
  const auto on_grid = [&](double value) {
    return static_cast<int>(std::lround(value * per_unit));
  };
  return integer(on_grid(low), on_grid(high), on_grid(simplest)) / per_unit;
}

std::size_t Trial::index(std::size_t low, std::size_t high) {
  return low + static_cast<std::size_t>(integer(0, static_cast<int>(high - low), 0));
}

void Trial::show(std::string_view name, double value) {
  show([text = std::string(name), value] { return fmt::format("{} = {}", text, value); });
}

std::string Trial::inputs() const {
  std::string text;
  for (const auto& input : inputs_) text += "\n" + input();
  return text;
}

void Trial::fail(const std::string& violation) const {
  throw TrialResult{Status::fails, violation + inputs()};
}

void Trial::discard(const std::string& reason) {
  throw TrialResult{Status::hypothesis_not_met, reason};
}

void Trial::expect_within(std::string_view what, double found, double expected, double miss,
                          double bound) {
  if (!(miss <= bound)) {
    fail(fmt::format("{}: found {}, expected {}; off by {:.3g} where {:.3g} is allowed", what,
                     found, expected, miss, bound));
  }
  if (miss > 0) worst_ = std::max(worst_, miss / bound);
}

TrialResult run_trial(const Property& property, const Subject& subject, const Draw& draw) {
  Trial trial(draw);
  try {
    property.law(trial, subject);
  } catch (const std::exception& error) {
    return {Status::fails, error.what() + trial.inputs()};
  } catch (const TrialResult& result) {
    return result;
  }
  return {Status::holds, {}, trial.regimes_, trial.worst_};
}

Outcome run_trials(const Property& property, int count, const std::function<TrialResult()>& next) {
  constexpr int kMostDiscards = 2;  // for each case that is decided
  Outcome outcome;
  const auto ended = [&](Outcome::Result status, const std::string& message) {
    outcome.status = status;
    outcome.message = message;
    return outcome;
  };
  for (int batch = 1;; ++batch) {
    while (outcome.trials < batch * count) {
      const TrialResult result = next();
      if (result.status == Status::fails) return ended(Outcome::Result::failed, result.message);
      ++(result.status == Status::holds ? outcome.trials : outcome.discarded);
      if (outcome.discarded > kMostDiscards * batch * count) {
        return ended(Outcome::Result::inconclusive,
                     "most cases decided nothing; the last: " + result.message);
      }
      for (const std::string& regime : result.regimes) ++outcome.regimes[regime];
      outcome.worst = std::max(outcome.worst, result.worst);
    }
    const auto missed = std::ranges::find_if_not(
        property.regimes, [&](std::string_view name) { return outcome.regimes.contains(name); });
    if (missed == property.regimes.end()) return ended(Outcome::Result::passed, "");
    if (batch == kBatches) {
      return ended(Outcome::Result::inconclusive,
                   fmt::format("no case was decided in the regime \"{}\"", *missed));
    }
  }
}

}  // namespace stepwell::testkit::detail

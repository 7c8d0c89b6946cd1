#include "stepwell/verification/properties/trial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace stepwell::testkit::detail {
namespace {

thread_local const Draw* current_draw = nullptr;

}  // namespace

int Trial::integer(int low, int high, int simplest) { return (*current_draw)(low, high, simplest); }

double Trial::between(double low, double high, double simplest) {
  const double per_unit = std::pow(10.0, std::round(4 - std::log10(high - low)));
  const auto on_grid = [&](double value) {
    return static_cast<int>(std::lround(value * per_unit));
  };
  return integer(on_grid(low), on_grid(high), on_grid(simplest)) / per_unit;
}

void Trial::show(std::string_view name, double value) {
  show([text = std::string(name), value] { return fmt::format("{} = {}", text, value); });
}

void Trial::fail(const std::string& violation) const {
  std::string message = violation;
  for (const auto& inputs : inputs_) message += "\n" + inputs();
  throw Ending{Outcome::Result::failed, message};
}

void Trial::discard(const std::string& reason) {
  throw Ending{Outcome::Result::inconclusive, reason};
}

void Trial::expect_within(std::string_view what, double found, double expected, double miss,
                          double bound) {
  if (!(miss <= bound)) {
    fail(fmt::format("{}: found {}, expected {}; off by {:.3g} where {:.3g} is allowed", what,
                     found, expected, miss, bound));
  }
  if (miss > 0) worst_ = std::max(worst_, miss / bound);
}

Ending run_trial(const Property& property, const Subject& subject, const Draw& draw,
                 Outcome& outcome) {
  // A thread that waits inside one trial may be handed another.
  struct Restorer {
    const Draw* outer;
    ~Restorer() { current_draw = outer; }
  } const restorer{std::exchange(current_draw, &draw)};
  Trial trial;
  try {
    try {
      property.law(trial, subject);
    } catch (const std::exception& error) {
      trial.fail(error.what());
    }
  } catch (const Ending& ending) {
    if (ending.status == Outcome::Result::inconclusive) ++outcome.discarded;
    return ending;
  }
  if (outcome.status != Outcome::Result::failed) {  // or it is a shrink that passed
    ++outcome.trials;
    for (const std::string& regime : trial.regimes()) ++outcome.regimes[regime];
    outcome.worst = std::max(outcome.worst, trial.worst());
  }
  return {Outcome::Result::passed, {}};
}

bool conclude(const Property& property, Outcome& outcome) {
  for (const std::string_view regime : property.regimes) {
    if (outcome.regimes.contains(regime)) continue;
    outcome.message = fmt::format("no case was decided in the regime \"{}\"", regime);
    return false;
  }
  outcome.status = Outcome::Result::passed;
  outcome.message.clear();
  return true;
}

}  // namespace stepwell::testkit::detail

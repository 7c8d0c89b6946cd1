#include "stepwell/verification/probe/terms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/support/text.hpp"

namespace stepwell::probe {
namespace {

/// Sound solvers of eleven families came within this of 1.
constexpr double kSoundFactor = 0.002;
/// A factor that is known less well could hide an ordinary fault, such as g = 10.
constexpr double kWidestFactor = 0.02;

/// The uncertainty is only an estimate, so it counts twice.
double factor_bound(const Estimate& factor) { return kSoundFactor + 2 * factor.uncertainty; }

bool has_wrong_power(const Term& term) {
  return term.power && std::abs(term.power->value - term.right_power) > factor_bound(*term.power);
}

}  // namespace

Term measured_term(std::string name, const Runner& runner, Estimate factor, double right) {
  if (runner.quarters % 2 == 1) name += "_y";
  return {std::move(name), factor, !(std::abs(factor.value - right) <= factor_bound(factor)),
          right};
}

std::string term_text(const Term& term) {
  std::string words = term.name;
  if (words.ends_with("_y")) words.replace(words.size() - 2, 2, " along y");
  std::ranges::replace(words, '_', ' ');
  words +=
      fmt::format(" is multiplied by {:.4f} +- {:.1g}", term.factor.value, term.factor.uncertainty);
  if (has_wrong_power(term)) {
    words += fmt::format(", and goes as 1/h^{:.2f} in place of 1/h^{:.2f}", term.power->value,
                         term.right_power);
  }
  return words;
}

void judge_terms(Judgement& judgement) {
  const auto error = [](const Term& term) { return std::abs(term.factor.value - term.right); };
  const Term& worst = *std::ranges::max_element(
      judgement.terms, {}, [&](const Term& term) { return std::pair(term.is_off, error(term)); });
  judgement.measured = error(worst);
  judgement.bound = factor_bound(worst.factor);
  const Term& vaguest = *std::ranges::max_element(
      judgement.terms, {}, [](const Term& term) { return term.factor.uncertainty; });
  if (has_wrong_power(worst) && !worst.is_off) {
    judgement.measured = std::abs(worst.power->value - worst.right_power);
    judgement.bound = factor_bound(*worst.power);
  }
  if (worst.is_off || has_wrong_power(worst)) {
    judgement.status = Grade::fail;
    judgement.note = term_text(worst);
  } else if (!(factor_bound(vaguest.factor) <= kWidestFactor)) {
    judgement.status = Grade::inconclusive;
    judgement.note = "too uncertain to tell: " + term_text(vaguest);
  }
}

}  // namespace stepwell::probe

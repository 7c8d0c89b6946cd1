#pragma once

// What one instance showed, and the rules that turn an error into that.

#include <functional>

#include "stepwell/verification/probe/probe.hpp"

namespace stepwell::probe {

struct Judgement {
  Grade status = Grade::pass;
  std::optional<double> measured{};
  std::optional<double> bound{};
  std::string note{};
  std::optional<Cause> finding{};  ///< a cause that the measure has itself seen
  std::vector<Term> terms{};
  std::optional<double> unexplained{};  ///< as in `Card`
};

/// Thrown where the solver or its output does not allow a measure.
struct Unmeasurable {
  Judgement judgement;
};

/// What rounding may add to a bound, as a share of the problem's sizes. A verdict acquits within no
/// more, and a fifth of an ordinary fault would fit in it.
inline constexpr double kWidestAllowance = 1e-3;

inline constexpr const char* kFewDigits = "it prints too few digits";

/// A pass, or with the note a failure.
Judgement at_most(double measured, double bound, std::string note);

/// A pass becomes inconclusive, for this cause, if the solver's output has widened its bound too
/// far.
Judgement unless_widened(Judgement judgement, bool is_widened, const std::string& cause);

/// Judges what should be round-off. `by_rows` is how much of it the solver's own rows may explain.
Judgement round_off(double measured, double bound, double by_rows, std::string note,
                    const char* cause = kFewDigits);

/// An error, as a share of the problem's sizes, and what it is in words.
struct Miss {
  double size = 0;
  std::string note;
};

struct Runner;

/// Judges an error that a sound solver may have on any mesh, but loses as that is refined. Under
/// `negligible` it passes at once.
Judgement vanishing(const Runner& runner, const Instance& instance, double negligible,
                    const std::function<Miss(const Instance&)>& miss_on);

}  // namespace stepwell::probe

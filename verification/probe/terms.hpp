#pragma once

// The measured factors of the equations' terms.

#include "stepwell/verification/probe/runner.hpp"

namespace stepwell::probe {

/// With "_y" after its name if the runner's channel lies along y.
Term measured_term(std::string name, const Runner& runner, Estimate factor, double right = 1);

/// Sets the status, the figures and the note from the judgement's terms.
void judge_terms(Judgement& judgement);

/// Such as "pressure is multiplied by 1.019 +- 0.0003".
std::string term_text(const Term& term);

}  // namespace stepwell::probe

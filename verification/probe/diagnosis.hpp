#pragma once

// From all of a card's failures to the fewest causes that explain them.

#include "stepwell/verification/probe/criterion.hpp"

namespace stepwell::probe {

struct Examined {
  const Criterion* criterion = nullptr;
  Attempt worst;
};

/// The likeliest first. It stops making runs at `most_runs`, and what is left is then `unknown`.
std::vector<Cause> diagnose(const std::vector<Examined>& checks, const std::vector<Term>& terms,
                            Runner& runner, std::size_t most_runs);

}  // namespace stepwell::probe

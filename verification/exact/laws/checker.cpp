#include "stepwell/verification/exact/laws/checker.hpp"

#include <fmt/core.h>

#include <array>
#include <functional>

#include "stepwell/verification/exact/laws/all_laws.hpp"

namespace stepwell::checker {

std::string_view name(Law law) {
  constexpr std::array names{"structure",      "wave-order",      "jump-condition",
                             "lax-inequality", "fan-edge",        "riemann-invariant",
                             "eigenstructure", "step-relation",   "configuration",
                             "mass-balance",   "momentum-balance"};
  return names.at(static_cast<std::size_t>(law));
}

void detail::Violations::require(Law law, bool holds, std::string_view statement) {
  if (holds) return;
  const std::string place = wave_ == 0 ? "" : fmt::format("wave {}: ", wave_);
  violations_.push_back({law, fmt::format("{}expected that {}", place, statement)});
}

void detail::Violations::miss(Law law, std::string_view statement, double by, double allowed) {
  require(law, false, fmt::format("{}; off by {:.2g}, allowed {:.2g}", statement, by, allowed));
}

std::vector<Violation> check(const oracle::ExactProblem& problem,
                             const oracle::Solution<double>& claim, double accuracy) {
  const auto read = [](const mpq_class& value) { return value.get_d(); };
  return detail::check_in(problem, claim, accuracy, read, std::identity{});
}

}  // namespace stepwell::checker

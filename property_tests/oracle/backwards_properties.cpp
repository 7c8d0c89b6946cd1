// Problems built from a chosen solution must list it.

#include <algorithm>

#include "backwards.hpp"
#include "generators.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/convert.hpp"
#include "stepwell/verification/exact/laws/checker.hpp"

namespace stepwell::oracle::testing {
namespace {

constexpr int planted_digits = 50;

/// The data carry 80 digits, of which a margin of 1e-26 can cost 26; the answer carries 50.
bool is_planted(const Solution<Precise>& solution, const Planted& planted) {
  const auto close = [](const State<Precise>& a, const State<Precise>& b) {
    const Precise tolerance = pow(Precise(10), 2 - planted_digits);
    return abs(a.h - b.h) <= tolerance * b.h && abs(a.m - b.m) <= tolerance * abs(b.m);
  };
  return solution.configuration == planted.configuration &&
         close(solution.step_left, planted.step_left) &&
         close(solution.step_right, planted.step_right);
}

void lists_planted_solution(Configuration configuration) {
  const bool jumps = configuration == Configuration::standing_jump ||
                     configuration == Configuration::standing_jump_choked;
  ClosureKind kind = any_closure();
  // The builder's brackets assume one root a branch.
  if (jumps && kind == ClosureKind::numeric_gamma) kind = ClosureKind::grh;
  const std::optional<Planted> planted = plant(configuration, kind, chance(0.5));
  RC_PRE(planted.has_value());
  RC_LOG(command_for(planted->problem));

  const auto solutions = certify(planted->problem, planted_digits);
  int found = 0;
  for (const CertifiedSolution& solution : solutions) {
    RC_ASSERT(solution.unproven == std::vector<std::string>{});
    RC_ASSERT(checker::check(planted->problem, solution.decimal, planted_digits).empty());
    const auto read = [](const std::string& text) { return Precise(text); };
    if (is_planted(convert(solution.decimal, read), *planted)) ++found;
  }
  RC_ASSERT(found == 1);
  RC_ASSERT(kind == ClosureKind::numeric_gamma || solutions.size() % 2 == 1);

  // A lake at rest is level only before its decimals are rounded to binary.
  if (configuration == Configuration::still) return;
  RC_ASSERT(std::ranges::any_of(solve(to_float<90>(planted->problem)),
                                [&](const auto& each) { return is_planted(each, *planted); }));
}

RC_GTEST_PROP(Backwards, Flat, ()) { lists_planted_solution(Configuration::flat); }
RC_GTEST_PROP(Backwards, Still, ()) { lists_planted_solution(Configuration::still); }
RC_GTEST_PROP(Backwards, Blocked, ()) { lists_planted_solution(Configuration::blocked); }
RC_GTEST_PROP(Backwards, Subcritical, ()) { lists_planted_solution(Configuration::subcritical); }
RC_GTEST_PROP(Backwards, Choked, ()) { lists_planted_solution(Configuration::choked); }
RC_GTEST_PROP(Backwards, Supercritical, ()) {
  lists_planted_solution(Configuration::supercritical);
}
RC_GTEST_PROP(Backwards, StandingJump, ()) { lists_planted_solution(Configuration::standing_jump); }
RC_GTEST_PROP(Backwards, StandingJumpChoked, ()) {
  lists_planted_solution(Configuration::standing_jump_choked);
}

}  // namespace
}  // namespace stepwell::oracle::testing

// Solves seeded random problems and checks every answer. Exits 1 if any fails.

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <exception>
#include <limits>
#include <map>
#include <stdexcept>

#include "random_problem.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/exact/laws/checker.hpp"
#include "stepwell/verification/support/dice.hpp"

namespace stepwell::oracle::testing {
namespace {

constexpr int certified_digits = 50;

void require_accepted(const std::vector<checker::Violation>& violations) {
  if (!violations.empty()) throw std::runtime_error("the checker: " + violations[0].message);
}

/// The largest difference in a trace, relative to the largest depth and discharge in the solution.
double distance(const Solution<double>& quick, const Solution<double>& proven) {
  double depth = std::numeric_limits<double>::min();
  double discharge = depth;
  for (const Wave<double>& wave : proven.waves) {
    for (const auto& [h, m] : {wave.left, wave.right}) {
      depth = std::max(depth, h);
      discharge = std::max(discharge, std::abs(m) + h * std::sqrt(proven.gravity * h));
    }
  }
  return std::max({std::abs(quick.step_left.h - proven.step_left.h) / depth,
                   std::abs(quick.step_right.h - proven.step_right.h) / depth,
                   std::abs(quick.step_left.m - proven.step_left.m) / discharge});
}

class Soak {
 public:
  void examine(const ExactProblem& problem, bool in_high_precision) {
    try {
      const auto solutions = solve_rounded(problem);
      ++by_count_[solutions.size()];
      for (const auto& solution : solutions) {
        ++by_configuration_[solution.configuration];
        require_accepted(checker::check(problem, solution, std::numeric_limits<double>::epsilon()));
      }
      if (!problem.gamma && solutions.size() % 2 == 0 && certify(problem, 17)[0].certified()) {
        throw std::runtime_error("an even number of solutions, away from any tie");
      }
      compare_with_double(problem, solutions);
      if (in_high_precision) examine_certified(problem, solutions.size());
    } catch (const std::exception& error) {
      ++failures_;
      fmt::print("FAILED: {}\n  {}\n", error.what(), command_for(problem));
    }
  }

  /// Prints the tallies, and returns whether all passed.
  [[nodiscard]] bool report() const {
    for (const auto& [count, problems] : by_count_) {
      fmt::print("{:>9} problems with {} solutions\n", problems, count);
    }
    for (const auto& [configuration, count] : by_configuration_) {
      fmt::print("{:>9} solutions {}\n", count, name(configuration));
    }
    fmt::print("{:>9} problems certified at {} digits\n", certified_, certified_digits);
    fmt::print("{:>9.1e} worst error of double arithmetic, in {}\n", worst_, worst_command_);
    fmt::print("{:>9} failures\n", failures_);
    return failures_ == 0;
  }

 private:
  void compare_with_double(const ExactProblem& problem,
                           const std::vector<Solution<double>>& proven) {
    const auto quick = solve(to_double(problem));
    if (!std::ranges::equal(quick, proven, {}, &Solution<double>::configuration,
                            &Solution<double>::configuration)) {
      throw std::runtime_error("double arithmetic finds other configurations");
    }
    for (std::size_t i = 0; i < quick.size(); ++i) {
      const double error = distance(quick[i], proven[i]);
      // Rounding moves a double root, the worst there is, by about the root of epsilon.
      if (error > 4 * std::sqrt(std::numeric_limits<double>::epsilon())) {
        throw std::runtime_error(fmt::format("double arithmetic is off by {:.1e}", error));
      }
      if (error <= worst_) continue;
      worst_ = error;
      worst_command_ = command_for(problem);
    }
  }

  void examine_certified(const ExactProblem& problem, std::size_t count) {
    const auto solutions = certify(problem, certified_digits);
    if (solutions.size() != count) throw std::runtime_error("the count depends on the precision");
    for (const CertifiedSolution& solution : solutions) {
      if (!solution.certified()) throw std::runtime_error("unproven: " + solution.unproven[0]);
      require_accepted(checker::check(problem, solution.decimal, certified_digits));
    }
    ++certified_;
  }

  std::map<std::size_t, long> by_count_;
  std::map<Configuration, long> by_configuration_;
  long certified_ = 0;
  long failures_ = 0;
  double worst_ = 0;
  std::string worst_command_;
};

int run(int argc, char** argv) {
  CLI::App app("Solves seeded random problems and checks every answer.");
  long problems = 1'000'000;
  long certify_every = 50;
  std::uint64_t seed = 1;
  std::vector<std::string> closures{"grh", "energy"};
  const std::map<std::string, ClosureKind> kinds{{"grh", ClosureKind::grh},
                                                 {"energy", ClosureKind::energy},
                                                 {"numeric-gamma", ClosureKind::numeric_gamma}};
  app.option_defaults()->always_capture_default();
  app.add_option("--problems", problems, "For each closure")->check(CLI::PositiveNumber);
  app.add_option("--certify-every", certify_every, "One in so many also runs at 50 digits")
      ->check(CLI::PositiveNumber);
  app.add_option("--seed", seed);
  app.add_option("--closures", closures)->delimiter(',')->check(CLI::IsMember(kinds));
  CLI11_PARSE(app, argc, argv);

  bool passed = true;
  for (const std::string& closure : closures) {
    fmt::print("{}: {} problems from seed {}\n", closure, problems, seed);
    Dice dice(seed);
    Soak soak;
    for (long i = 0; i < problems; ++i) {
      soak.examine(random_problem(dice, kinds.at(closure)), i % certify_every == 0);
    }
    passed = soak.report() && passed;
  }
  return passed ? 0 : 1;
}

}  // namespace
}  // namespace stepwell::oracle::testing

int main(int argc, char** argv) try {
  return stepwell::oracle::testing::run(argc, argv);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

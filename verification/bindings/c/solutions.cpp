// The C functions over a whole problem.

#include <algorithm>
#include <map>
#include <optional>

#include "stepwell/verification/bindings/c/status.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/solvers/command_line.hpp"
#include "stepwell/verification/support/text.hpp"

struct stepwell_solution {
  stepwell_setting setting;
  std::function<stepwell::State<double>(double from, double to, double time)> mean;
  std::function<double(double from, double to)> mean_bed;
};

namespace stepwell::bindings {
namespace {

using Flags = std::map<std::string, std::string>;

Flags flags_of(const char* text) {
  const std::vector<std::string> words = external::split_command(text, "flags");
  Flags flags;
  for (std::size_t k = 0; k < words.size(); k += 2) {
    const std::string flag = one_line(words[k]);
    require(flag.starts_with("--") && k + 1 < words.size(), flag.c_str(),
            "is no flag with a value, such as --case thacker");
    require(flags.emplace(flag, words[k + 1]).second, flag.c_str(), "is given more than once");
  }
  return flags;
}

std::optional<std::string> take(Flags& flags, const std::string& name) {
  const auto node = flags.extract(name);
  return node ? std::optional(node.mapped()) : std::nullopt;
}

ExactSolution chosen(const Problem& problem, const std::optional<std::string>& number) {
  const std::vector<ExactSolution> solutions = problem.solve();
  if (!number && solutions.size() > 1) {
    throw NotUnique("--solution: is needed, as the problem has " +
                    std::to_string(solutions.size()) + "; `stepwell solve` lists them");
  }
  return solutions[parse_count(number.value_or("1"), "--solution", 1, solutions.size()) - 1];
}

}  // namespace
}  // namespace stepwell::bindings

int stepwell_open(const char* flags, stepwell_solution** out) {
  using namespace stepwell;
  using namespace stepwell::bindings;
  return status_of([&] {
    stepwell_solution*& result = target_of(out, "out");
    Flags given = flags_of(&target_of(flags, "flags"));
    const auto source = take(given, "--case");
    const auto number = take(given, "--solution");
    const Case posed = make_case(source, given);
    require_line(posed, "stepwell_open");
    const Problem problem = pose(posed);
    result = new stepwell_solution{
        {problem.domain.x.from, problem.domain.x.to, problem.time, problem.physics.gravity,
         problem.physics.friction.under(FrictionLaw::manning)},
        chosen(problem, number).mean_at,
        problem.mean_bed};
  });
}

void stepwell_close(stepwell_solution* solution) { delete solution; }

int stepwell_describe(const stepwell_solution* solution, stepwell_setting* out) {
  using namespace stepwell::bindings;
  return status_of([&] { target_of(out, "out") = target_of(solution, "solution").setting; });
}

int stepwell_evaluate(const stepwell_solution* solution, double from, double to, double time,
                      stepwell_state* out) {
  using namespace stepwell::bindings;
  return status_of([&] {
    const stepwell_setting& setting = target_of(solution, "solution").setting;
    // A mesh's last edge, or a clock, may be a sum of a million rounded steps.
    constexpr double kSlack = 1e6 * std::numeric_limits<double>::epsilon();
    const double slack = kSlack * std::max(std::abs(setting.x_min), std::abs(setting.x_max));
    require(setting.x_min - slack <= from && from <= to && to <= setting.x_max + slack, "from, to",
            "must run from left to right, inside the domain");
    require(time >= 0 && time <= setting.time * (1 + kSlack), "time",
            "must lie from 0 to the problem's, which --time sets");
    const auto [h, m] = solution->mean(from, to, std::min(time, setting.time));
    if (!std::isfinite(h + m)) throw std::range_error("time: is too small to divide by");
    target_of(out, "out") = {h, m, solution->mean_bed(from, to)};
  });
}

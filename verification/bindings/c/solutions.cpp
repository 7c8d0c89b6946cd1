// The C functions over a whole problem.

#include <algorithm>
#include <map>
#include <optional>

#include "stepwell/oracle/benchmark_solution.hpp"
#include "stepwell/verification/bindings/c/status.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/solvers/command_line.hpp"
#include "stepwell/verification/support/text.hpp"

struct stepwell_solution {
  stepwell_setting setting;
  std::function<stepwell_state(double from, double to, double time)> mean;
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

auto step_means(const Case& posed, const std::optional<std::string>& number) {
  const std::vector<oracle::Solution<double>> solutions = exact_solutions(posed);
  if (!number && solutions.size() > 1) {
    throw NotUnique("--solution: is needed, as the problem has " +
                    std::to_string(solutions.size()) + "; `stepwell solve` lists them");
  }
  return [waves =
              solutions[parse_count(number.value_or("1"), "--solution", 1, solutions.size()) - 1],
          sides = oracle::to_double(posed.problem),
          step = posed.step_at.value()](double from, double to, double time) -> stepwell_state {
    const double share = from < to ? std::clamp((to - step) / (to - from), 0.0, 1.0) : to >= step;
    const auto mix = [&](double left, double right) { return (1 - share) * left + share * right; };
    const auto [h, m] = time > 0 ? waves.average((from - step) / time, (to - step) / time)
                                 : State<double>{mix(sides.left.h, sides.right.h),
                                                 mix(sides.left.m, sides.right.m)};
    return {h, m, mix(sides.bed_left, sides.bed_right)};
  };
}

auto benchmark_means(const Case& posed, const std::optional<std::string>& number) {
  require(number.value_or("1") == "1", "--solution", "a benchmark has only one");
  return [exact = oracle::BenchmarkSolution(benchmark_of(posed))](double from, double to,
                                                                  double time) -> stepwell_state {
    const auto [h, m] = from < to ? exact.mean_state(from, to, time) : exact.state(from, time);
    return {h, m, from < to ? exact.mean_bed(from, to) : exact.bed(from)};
  };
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
    const Problem problem = pose(posed);
    stepwell_solution solution{{problem.domain.x.from, problem.domain.x.to, problem.time,
                                problem.physics.gravity, problem.physics.friction.coefficient},
                               {}};
    if (is_riemann(posed)) {
      solution.mean = step_means(posed, number);
    } else {
      solution.mean = benchmark_means(posed, number);
    }
    result = new stepwell_solution(std::move(solution));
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
    const stepwell_state mean = solution->mean(from, to, std::min(time, setting.time));
    if (!std::isfinite(mean.h + mean.m)) throw std::range_error("time: is too small to divide by");
    target_of(out, "out") = mean;
  });
}

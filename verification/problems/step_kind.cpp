// The Riemann problem: two constant states, over a bed that may have a step between them.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

using oracle::Decimal;

/// Changes only the quantities that are named.
void set_side(Case& posed, oracle::ExactSide& side, Decimal& v, const Given& given) {
  std::set<std::string> seen;
  for (const std::string& item : split(given.text, ',')) {
    const std::vector<std::string> pair = split(item, '=');
    if (pair.size() != 2) {
      throw InputError(
          fmt::format("{}: '{}' must be like h=1, or a table like {{ h = 1 }} in a file",
                      given.field, one_line(item)));
    }
    const std::string& key = pair[0];
    const Decimal value = Decimal::parse(pair[1], given.field + " " + one_line(key));
    index_of(given.field, key, {"u", "m", "Fr", "h", "b", "v"});
    if (key == "v") {
      if (!seen.insert(key).second) throw InputError(given.field + ": give v at most once");
      if (!posed.angle && !posed.normal) posed.angle.emplace();
      v = value;
      continue;
    }
    set_quantity(side, key, value, given.field);
    if (!seen.insert(key == "h" || key == "b" ? key : "u").second) {
      throw InputError(given.field + ": give h and b at most once, and only one of u, m and Fr");
    }
  }
  if (given.is_new && !seen.contains("h")) throw InputError(given.field + ": needs the depth 'h'");
}

Key side_key(const char* name, const char* help, oracle::ExactSide oracle::ExactProblem::*side,
             Decimal Case::*v) {
  const auto set = [=](Case& posed, const Given& given) {
    set_side(posed, posed.problem.*side, posed.*v, given);
  };
  const auto get = [=](const Case& posed) {
    return side_text(posed.problem.*side) +
           ((posed.*v).value() == 0 ? "" : ",v=" + (posed.*v).text());
  };
  return {name, "h=H,u=U,b=B", help, set, get, true};
}

void validate_step(const Case& posed) {
  oracle::validate(posed.problem);
  if (!(posed.time.value() > 0)) {
    throw InputError(fmt::format("time: {} must be positive", posed.time.text()));
  }
  if (posed.step_at.value() <= posed.x_min.value() ||
      posed.step_at.value() >= posed.x_max.value()) {
    throw InputError(fmt::format("step-at: {} lies outside the domain {},{}", posed.step_at.text(),
                                 posed.x_min.text(), posed.x_max.text()));
  }
}

void add_placeholders(Problem& problem, const std::string& end, const oracle::ExactSide& side,
                      const State<double>& state) {
  auto& values = problem.placeholders;
  values["h" + end] = side.h.text();
  values["b" + end] = side.b.text();
  values["m" + end] = fmt::format("{}", state.m);
  values["u" + end] = fmt::format("{}", state.h > 0 ? state.m / state.h : 0);
  if (side.motion != oracle::Motion::froude)
    values[std::string(name(side.motion)) + end] = side.flow.text();
}

/// The mean over [from, to] of what jumps at `at` from `left` to `right`.
double mean_of_jump(double from, double to, double at, double left, double right) {
  const double share = from < to ? std::clamp((to - at) / (to - from), 0.0, 1.0) : to >= at;
  return (1 - share) * left + share * right;
}

void pose_step(const Case& posed, Problem& problem) {
  const oracle::RiemannProblem<double> riemann = oracle::to_double(posed.problem);
  const double at = posed.step_at.value();
  problem.bed = [=](Position place) { return place.x < at ? riemann.bed_left : riemann.bed_right; };
  problem.mean_bed = [=](double from, double to) {
    return mean_of_jump(from, to, at, riemann.bed_left, riemann.bed_right);
  };
  problem.initial = [=](Position place) {
    const auto [h, m] = place.x < at ? riemann.left : riemann.right;
    return Water{h, m};
  };
  problem.jumps = {at};
  if (riemann.bed_left != riemann.bed_right) problem.steps = {at};
  problem.placeholders = {{"step_at", posed.step_at.text()},
                          {"gamma", gamma_text(posed.problem.gamma)}};
  add_placeholders(problem, "_left", posed.problem.left, riemann.left);
  add_placeholders(problem, "_right", posed.problem.right, riemann.right);
  problem.solve = [posed] {
    std::vector<ExactSolution> solutions;
    for (const auto& waves : exact_solutions(posed)) solutions.push_back(spread(posed, waves));
    return solutions;
  };
}

}  // namespace

std::vector<oracle::Solution<double>> exact_solutions(const Case& posed) {
  if (!is_riemann(posed)) detail::require_step_problem(posed, "exact_solutions");
  std::vector<oracle::Solution<double>> solutions = oracle::solve_rounded(posed.problem);
  if (solutions.empty()) {
    throw InputError(
        fmt::format("gamma: with {} this problem has no exact solution to compare with",
                    gamma_text(posed.problem.gamma)));
  }
  return solutions;
}

ExactSolution spread(const Case& posed, const oracle::Solution<double>& waves) {
  const double at = posed.step_at.value();
  const double time = posed.time.value();
  const auto mean_at = [at, waves, data = oracle::to_double(posed.problem)](double from, double to,
                                                                            double t) {
    if (t > 0) return waves.average((from - at) / t, (to - at) / t);
    return State<double>{mean_of_jump(from, to, at, data.left.h, data.right.h),
                         mean_of_jump(from, to, at, data.left.m, data.right.m)};
  };
  ExactSolution exact{fmt::format("{}, {}", name(waves.configuration), waves.pattern),
                      on_line([=](double from, double to) { return mean_at(from, to, time); }),
                      {at},
                      waves,
                      mean_at};
  for (const oracle::Wave<double>& wave : waves.waves) {
    exact.corners.insert(exact.corners.end(), {at + wave.slowest * time, at + wave.fastest * time});
  }
  return exact;
}

Kind step_kind() {
  const Key step_at =
      decimal_key("step_at", "X", "Default 0", [](auto& posed) -> auto& { return posed.step_at; });
  const Key gamma{"gamma", "sgn|NUMBER", "The exact solution's gamma, for grh; default sgn",
                  [](Case& posed, const Given& given) {
                    posed.problem.gamma = parse_gamma(given.text, given.field);
                  },
                  [](const Case& posed) { return gamma_text(posed.problem.gamma); }};
  return {"step",
          {side_key("left",
                    "The left state, with u=, m= or Fr=; u and b default to 0. v= is along the dam",
                    &oracle::ExactProblem::left, &Case::v_left),
           side_key("right", "The right state", &oracle::ExactProblem::right, &Case::v_right),
           gravity_key(), domain_key(), step_at, time_key(), closure_key(), gamma, angle_key(),
           normal_key(), sides_key()},
          validate_step,
          pose_step,
          {},
          Category::riemann};
}

}  // namespace stepwell

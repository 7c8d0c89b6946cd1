// One kind for each family of benchmarks in the oracle.

#include <fmt/core.h>

#include <cmath>
#include <mutex>

#include "stepwell/oracle/benchmark_solution.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

using oracle::Decimal;

/// The exact state at x, at even times close enough that lines between them err by under 1e-8 of
/// the greatest depth H, and of H sqrt(gH) in m. Second-order solvers reach that only beyond some
/// 10,000 cells.
std::vector<TimedState<double>> series_at(const oracle::BenchmarkSolution& solution, double x,
                                          const Case& posed) {
  constexpr double kTolerance = 1e-8;
  constexpr std::size_t kMostSpans = std::size_t{1} << 20;
  // The golden section, unlike the middle, cannot fall in step with a periodic flow. A line errs
  // there by 0.944 of its worst.
  constexpr double kShare = 0.381966;
  constexpr double kSeen = 0.9;
  const double time = posed.time.value();
  if (time == 0) return {{0, solution.state(x, 0)}};
  for (std::size_t spans = 16; spans <= kMostSpans; spans *= 2) {
    const double step = time / static_cast<double>(spans);
    std::vector<TimedState<double>> rows{{0, solution.state(x, 0)}};
    double deepest = rows[0].state.h;
    State<double> worst{};
    for (std::size_t k = 1; k <= spans; ++k) {
      const auto [from, before] = rows.back();
      const double to = step * static_cast<double>(k);
      const State<double> after = solution.state(x, to);
      const State<double> between = solution.state(x, from + kShare * step);
      deepest = std::max(deepest, after.h);
      worst = {std::max(worst.h, std::abs(std::lerp(before.h, after.h, kShare) - between.h)),
               std::max(worst.m, std::abs(std::lerp(before.m, after.m, kShare) - between.m))};
      rows.push_back({to, after});
    }
    const double celerity = std::sqrt(posed.problem.gravity.value() * deepest);
    if (std::max(worst.h, worst.m / celerity) <= kSeen * kTolerance * deepest) return rows;
  }
  throw InputError(fmt::format(
      "time: the series at an end would need more than {} rows; shorten the time", kMostSpans));
}

/// A study poses its case for each mesh and file, and solving it takes far longer than that.
template <class Value>
Value remembered(const Case& posed, std::size_t most_kept, Value (*make)(const Case&)) {
  static std::mutex mutex;
  static std::map<std::vector<std::string>, Value> kept;
  const std::vector<std::string> flags = problem_flags(posed);
  const std::lock_guard lock(mutex);
  if (const auto known = kept.find(flags); known != kept.end()) return known->second;
  if (kept.size() > most_kept) kept.clear();
  return kept.emplace(flags, make(posed)).first->second;
}

Ends benchmark_ends(const Case& posed) {
  const oracle::BenchmarkSolution solution = solved_benchmark(posed);
  const auto boundary_of = [&](const oracle::BenchmarkEnd& end, const Decimal& x) {
    if (end.wall) return Boundary<double>{BoundaryKind::wall};
    Boundary<double> boundary{end.m ? BoundaryKind::discharge : BoundaryKind::transmissive,
                              {end.h ? end.h->value() : 0, end.m ? end.m->value() : 0}};
    if (end.h) boundary.kind = end.m ? BoundaryKind::fixed : BoundaryKind::depth;
    if (end.varies) {
      boundary.series = series_at(solution, x.value(), posed);
      boundary.series.front().state = {boundary.state.h,
                                       end.m ? boundary.state.m : boundary.series[0].state.m};
    }
    return boundary;
  };
  return {boundary_of(solution.facts().left, posed.x_min),
          boundary_of(solution.facts().right, posed.x_max)};
}

void pose_benchmark(const Case& posed, Problem& problem) {
  const oracle::BenchmarkSolution solution = solved_benchmark(posed);
  const oracle::BenchmarkFacts& facts = solution.facts();
  problem.bed = [=](Position place) { return solution.bed(place.x); };
  problem.mean_bed = [=](double from, double to) {
    return from < to ? solution.mean_bed(from, to) : solution.bed(from);
  };
  problem.initial = [=](Position place) {
    const auto [h, m] = solution.state(place.x, 0);
    return Water{h, m};
  };
  problem.jumps = problem.steps = facts.bed_steps;
  problem.ends = remembered(posed, 16, benchmark_ends);
  problem.physics = physics_of(posed, facts.forcing);
  problem.is_steady = facts.steady;
  problem.is_lake = facts.lake_at_rest;
  // Water in a bowl never reaches its walls.
  const auto is_dry = [&](double x) { return solution.state(x, 0).h == 0; };
  problem.feels_ends =
      !facts.lake_at_rest && !(facts.left.wall && facts.right.wall &&
                               is_dry(problem.domain.x.from) && is_dry(problem.domain.x.to));
  problem.highest_order = facts.highest_order;
  problem.solve = [solution, time = problem.time] {
    const auto mean_at = [=](double from, double to, double t) {
      return from < to ? solution.mean_state(from, to, t) : solution.state(from, t);
    };
    ExactSolution exact{solution.facts().regime,
                        on_line([=](double from, double to) { return mean_at(from, to, time); }),
                        solution.jumps(time), std::nullopt, mean_at};
    std::ranges::copy(solution.facts().bed_steps, std::back_inserter(exact.corners));
    return std::vector{exact};
  };
}

/// Such as "0: 1 -0.1; 5: 0.3", or in a file a list of tables.
Key bed_key() {
  const auto set = [](Case& posed, const Given& given) {
    posed.bed.clear();
    for (const std::string& piece : split(given.text, ';')) {
      const std::vector<std::string> parts = split(piece, ':');
      if (parts.size() != 2) {
        throw InputError(
            fmt::format("{}: '{}' must be like '0: 1 -0.1', a start and its coefficients",
                        given.field, one_line(piece)));
      }
      posed.bed.push_back({Decimal::parse(parts[0], given.field), {}});
      for (const std::string& word : split(parts[1], ' ')) {
        if (!word.empty())
          posed.bed.back().coefficients.push_back(Decimal::parse(word, given.field));
      }
    }
  };
  const auto get = [](const Case& posed) {
    std::vector<std::string> pieces;
    for (const oracle::BedPiece& piece : posed.bed) {
      pieces.push_back(piece.start.text() + ":");
      for (const Decimal& coefficient : piece.coefficients)
        pieces.back() += " " + coefficient.text();
    }
    return join(pieces, "; ");
  };
  const auto read = [](const TomlValue& value) {
    if (value.is_text()) return value.text();
    std::vector<std::string> pieces;
    for (const TomlValue& piece : value.items()) {
      piece.allow_only({"from", "coefficients"});
      pieces.push_back(piece.at("from").decimal().text() + ":");
      for (const TomlValue& one : piece.at("coefficients").items())
        pieces.back() += " " + one.decimal().text();
    }
    return join(pieces, "; ");
  };
  return {"bed",
          "'X: C0 C1...; X: ...'",
          "For a lake or a steady flow: from each X on, C0 + C1 (x - X) + ...",
          set,
          get,
          false,
          read};
}

}  // namespace

oracle::BenchmarkSolution solved_benchmark(const Case& posed) {
  return remembered<oracle::BenchmarkSolution>(
      posed, 256, [](const Case& fresh) { return oracle::BenchmarkSolution(benchmark_of(fresh)); });
}

oracle::Benchmark benchmark_of(const Case& posed) {
  return {posed.kind,  posed.problem.gravity, posed.time, posed.x_min,
          posed.x_max, posed.parameters,      posed.bed,  posed.problem.closure};
}

Kind family_kind(const oracle::BenchmarkFamily& family) {
  Kind kind{std::string(family.name),
            {kind_key(), parameters_key(), gravity_key(), domain_key(), time_key()},
            {},
            {}};
  if (family.takes_bed) kind.keys.insert(kind.keys.end(), {bed_key(), closure_key()});
  for (const oracle::BenchmarkParameter& parameter : family.parameters) {
    kind.notes.push_back(fmt::format("{}: {}{}{}", parameter.key, parameter.meaning,
                                     parameter.default_value.empty() ? "" : "; default ",
                                     parameter.default_value));
  }
  return kind;
}

std::vector<Kind> benchmark_kinds() {
  std::vector<Kind> all;
  for (const oracle::BenchmarkFamily& family : oracle::benchmark_families()) {
    Kind& kind = all.emplace_back(family_kind(family));
    kind.validate = solved_benchmark;
    kind.pose = pose_benchmark;
    kind.keys.push_back(angle_key());
    if (kind.name == kSimpleWave) kind.keys.insert(kind.keys.end(), {normal_key(), sides_key()});
  }
  return all;
}

}  // namespace stepwell

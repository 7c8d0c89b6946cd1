// A case of a kind that lives on a line, laid in the plane. A Riemann problem or the simple wave
// lies at any angle, with open sides. Any other benchmark is a channel between walls, at a
// multiple of 90 degrees.

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/problems/side_signals.hpp"

namespace stepwell {
namespace {

bool has_dam(const Case& posed) { return category(posed) != Category::benchmark; }

bool lies_at_any_angle(const Case& posed) { return has_dam(posed) || posed.kind == kSimpleWave; }

Turn turn_of(const Case& posed) {
  const oracle::detail::Axis axis = axis_of(heading_of(posed));
  Turn turn{{axis.origin.x, axis.origin.y},
            {axis.normal.x, axis.normal.y},
            posed,
            {posed.v_left.value(), posed.v_right.value()}};
  Case& line = turn.line;
  line.y_range.reset();
  line.angle.reset();
  line.normal.reset();
  line.has_side_walls = false;
  line.v_left = line.v_right = oracle::Decimal();
  if (turn.normal.x == 1 && turn.normal.y == 0) return turn;
  const auto [y_min, y_max] = y_range_of(posed);
  std::vector<double> corners;
  for (const double x : {posed.x_min.value(), posed.x_max.value()}) {
    for (const double y : {y_min.value(), y_max.value()}) corners.push_back(turn.along({x, y}));
  }
  const auto [first, last] = std::ranges::minmax(corners);
  // A channel's ends are part of its data, so a last place matters.
  const auto decimal = [&](double x) {
    if (lies_at_any_angle(posed)) return oracle::Decimal::from_double(x, "domain");
    return tidy_decimal(std::abs(x) < 1e-14 * (last - first) ? 0 : x);
  };
  line.x_min = decimal(first);
  line.x_max = decimal(last);
  return turn;
}

/// Widens it by one solution's waves and contact. Says whether they can disturb an open side.
bool add_waves(const Case& posed, const oracle::Solution<double>& exact, Disturbance& all) {
  const double v_left = posed.v_left.value();
  const double v_right = posed.v_right.value();
  bool moves = false;
  const auto add_water = [&](double h, double u, double v) {
    all.signal = std::max(all.signal, std::hypot(u, v) + std::sqrt(exact.gravity * h));
    moves = moves || u != 0 || v != 0;
  };
  const auto add_speed = [&](double speed) {
    all.slowest = std::min(all.slowest, speed);
    all.fastest = std::max(all.fastest, speed);
  };
  // |velocity| + c is convex across a fan, so it is greatest at the edge of some wave.
  for (const oracle::Wave<double>& wave : exact.waves) {
    for (const auto& [state, speed] :
         {std::pair{wave.left, wave.slowest}, std::pair{wave.right, wave.fastest}}) {
      add_speed(speed);
      if (state.h > 0) {
        add_water(state.h, state.m / state.h, state.m > speed * state.h ? v_left : v_right);
      } else if (wave.kind == oracle::WaveKind::rarefaction) {
        add_water(0, speed, wave.family == 1 ? v_left : v_right);
      }
    }
  }
  const std::optional<double> contact = oracle::detail::contact_speed(exact);
  if (contact && v_left != v_right) {
    add_speed(*contact);
    for (const double v : {v_left, v_right}) add_water(exact.sample(*contact).h, *contact, v);
  }
  // Still water beside a step has no wave, but a stream along that step does meet the sides.
  if (exact.waves.empty() && posed.problem.left.b.value() != posed.problem.right.b.value()) {
    if (exact.step_left.h > 0) add_water(exact.step_left.h, 0, v_left);
    if (exact.step_right.h > 0) add_water(exact.step_right.h, 0, v_right);
  }
  return moves;
}

std::optional<Disturbance> riemann_disturbance(const Case& posed) {
  Disturbance all{{posed.step_at.value(), posed.step_at.value()}};
  bool moves = false;
  for (const oracle::Solution<double>& exact : oracle::solve_rounded(posed.problem))
    moves = add_waves(posed, exact, all) || moves;
  return moves ? std::optional(all) : std::nullopt;
}

Disturbance simple_wave_disturbance(const Case& posed) {
  const auto value = [&](std::string_view key) {
    if (const auto given = posed.parameters.find(key); given != posed.parameters.end())
      return given->second.value();
    const auto& all = oracle::benchmark_family(posed.kind).parameters;
    const auto listed = std::ranges::find(all, key, &oracle::BenchmarkParameter::key);
    return oracle::Decimal::parse(listed->default_value).value();
  };
  // Four widths from its middle the wave is 1e-7 of its height, as at the ends of its line.
  const double half = 4 * value("width");
  const double celerity = std::sqrt(posed.problem.gravity.value() * value("depth"));
  const double amplitude = value("amplitude");
  return {{value("centre") - half, value("centre") + half},
          0,
          celerity,
          celerity * (1 + amplitude + 2 * std::abs(amplitude))};
}

std::vector<ExactSolution> turned_solutions(const Case& posed, const Problem& line) {
  const oracle::detail::Axis axis = axis_of(heading_of(posed));
  std::vector<ExactSolution> all;
  for (const ExactSolution& exact : line.solve()) {
    if (!exact.waves) {
      all.push_back(solution_of(
          exact.label, turned_benchmark(axis, solved_benchmark(line_of(posed)), line.time)));
    } else if (line.time == 0) {
      all.push_back(solution_of(exact.label, turned_start_of(posed)));
    } else {
      all.push_back(solution_of(
          exact.label, turned_waves(axis, oracle::to_double(posed.problem), posed.v_left.value(),
                                    posed.v_right.value(), *exact.waves, line.time)));
    }
  }
  return all;
}

}  // namespace

bool is_turned(const Case& posed) {
  return is_plane(posed) && !kind_of(posed).is_plane && posed.kind != kTerrain;
}

std::optional<int> quarter_turns(const Case& posed) {
  const double quarters = std::fmod(posed.angle.value_or(oracle::Decimal()).value(), 360) / 90;
  if (posed.normal || quarters != std::round(quarters)) return std::nullopt;
  return (static_cast<int>(quarters) + 4) % 4;
}

Position turned_by(Position place, int quarters) {
  for (int k = 0; k < (quarters + 4) % 4; ++k) place = {-place.y, place.x};
  return place;
}

Ends turned_by(Ends ends, int quarters) {
  const auto reversed = [](Boundary<double> end) {
    end.state.m = 0 - end.state.m;
    for (TimedState<double>& row : end.series) row.state.m = 0 - row.state.m;
    return end;
  };
  for (int k = 0; k < quarters; ++k)
    ends = {reversed(ends.north), reversed(ends.south), ends.left, ends.right};
  if (!ends.south.series.empty() || !ends.north.series.empty())
    throw InputError("angle: only the left and the right end can follow a series; give 0 or 180");
  return ends;
}

oracle::Decimal tidy_decimal(double value) {
  return oracle::Decimal::parse(fmt::format("{:.14g}", value + 0.0));
}

oracle::Decimal pivot_of(const Case& posed) {
  if (lies_at_any_angle(posed)) return posed.step_at;
  return tidy_decimal(std::midpoint(posed.x_min.value(), posed.x_max.value()));
}

void validate_turn(const Case& posed) {
  const auto refuse = [&](const char* key) {
    throw InputError(fmt::format("{}: is not for a problem of the kind '{}'", key, posed.kind));
  };
  if (!has_dam(posed) && (posed.v_left.value() != 0 || posed.v_right.value() != 0)) refuse("v");
  if (kind_of(posed).is_plane && (posed.angle || posed.normal)) refuse("angle");
  if (!lies_at_any_angle(posed) && !quarter_turns(posed)) {
    throw InputError(fmt::format(
        "angle: must be a multiple of 90 degrees for a problem of the kind '{}'", posed.kind));
  }
  if (posed.has_side_walls && (!is_plane(posed) || !quarter_turns(posed) ||
                               posed.v_left.value() != 0 || posed.v_right.value() != 0))
    throw InputError(
        "sides: walls need a domain of four numbers, an angle that is a multiple of 90 degrees, "
        "and no v");
  if (posed.angle && posed.normal) throw InputError("normal: conflicts with angle");
  if (posed.normal == std::pair{0, 0}) throw InputError("normal: 0,0 is no direction");
  const double at = posed.step_at.value();
  if (is_plane(posed) && has_dam(posed) &&
      (at <= posed.x_min.value() || at >= posed.x_max.value())) {
    throw InputError(fmt::format("step-at: {} lies outside the domain's x, {},{}",
                                 posed.step_at.text(), posed.x_min.text(), posed.x_max.text()));
  }
}

oracle::detail::Heading heading_of(const Case& posed) {
  const auto [y_min, y_max] = y_range_of(posed);
  return {quarter_turns(posed) == 0 ? posed.step_at : pivot_of(posed), y_min, y_max,
          posed.angle.value_or(oracle::Decimal()), posed.normal};
}

Case line_of(const Case& posed) { return turn_of(posed).line; }

std::shared_ptr<const PlaneFlow> turned_start_of(const Case& posed) {
  const oracle::detail::Axis axis = axis_of(heading_of(posed));
  if (!has_dam(posed)) return turned_benchmark(axis, solved_benchmark(line_of(posed)), 0);
  return turned_start(axis, oracle::to_double(posed.problem), posed.v_left.value(),
                      posed.v_right.value());
}

void pose_turned(const Case& posed, Problem& problem) {
  problem.turn = turn_of(posed);
  const Problem line = pose(problem.turn->line);
  set_start(problem, turned_start_of(posed), !line.steps.empty());
  problem.physics = line.physics;
  problem.ends = line.ends;
  problem.feels_ends = line.feels_ends;
  problem.is_steady = line.is_steady;
  problem.is_lake = line.is_lake;
  problem.highest_order = line.highest_order;
  problem.placeholders = line.placeholders;
  problem.solve = [posed, line] { return turned_solutions(posed, line); };
  if (posed.has_side_walls || (!is_riemann(posed) && posed.kind != kSimpleWave)) {
    problem.ends.south.kind = problem.ends.north.kind = BoundaryKind::wall;
    problem.ends = turned_by(problem.ends, quarter_turns(posed).value_or(0));
  } else if (const std::optional<Disturbance> disturbance =
                 is_riemann(posed) ? riemann_disturbance(posed) : simple_wave_disturbance(posed)) {
    problem.is_judged =
        beyond_side_signals(problem.domain, *problem.turn, *disturbance, problem.time);
  }
}

}  // namespace stepwell

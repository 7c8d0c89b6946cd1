#pragma once

// Cases in two dimensions. One of a kind that lives on a line is "turned", if only by 0 degrees.

#include <memory>
#include <string_view>
#include <utility>

#include "stepwell/oracle/plane/flow.hpp"
#include "stepwell/verification/problems/problem.hpp"

namespace stepwell {

using PlaneFlow = oracle::detail::PlaneFlow;

inline constexpr std::string_view kSimpleWave = "simple-wave";
/// The one kind that lays itself on a line or in the plane.
inline constexpr std::string_view kTerrain = "terrain";

/// A domain of two numbers is a square.
std::pair<oracle::Decimal, oracle::Decimal> y_range_of(const Case& posed);

/// Throws InputError, naming `job`, for a case in two dimensions.
void require_line(const Case& posed, std::string_view job);

bool is_turned(const Case& posed);
/// Throws InputError if the kind cannot have the case's angle, or its velocity along the dam.
void validate_turn(const Case& posed);
/// The case's angle in right angles, from 0 to 3. Empty if it is not a whole number of them.
std::optional<int> quarter_turns(const Case& posed);
/// Anticlockwise about the origin, by so many right angles.
Position turned_by(Position place, int quarters);
/// Throws InputError if that takes a series to the south or the north.
Ends turned_by(Ends ends, int quarters);
/// The x about which a case is turned: that of its dam, or the middle of a channel.
oracle::Decimal pivot_of(const Case& posed);
/// A sum of short decimals, without the last places that binary arithmetic adds.
oracle::Decimal tidy_decimal(double value);
oracle::detail::Heading heading_of(const Case& posed);
/// The flow of a turned case along its normal, on a stretch that spans the domain.
Case line_of(const Case& posed);
void pose_turned(const Case& posed, Problem& problem);

oracle::detail::PlaneBenchmark plane_benchmark_of(const Case& posed);
/// Of a benchmark on a line.
oracle::BenchmarkSolution solved_benchmark(const Case& posed);

/// The start of any case in two dimensions, with its bed.
std::shared_ptr<const PlaneFlow> start_of(const Case& posed);
std::shared_ptr<const PlaneFlow> turned_start_of(const Case& posed);

/// The mean over a polygon, or the value at a point.
oracle::detail::PlaneState<double> state_over(const PlaneFlow& flow, Outline cell);

/// Sets the bed, the initial state, and with `has_steps` the bed's pieces.
void set_start(Problem& problem, const std::shared_ptr<const PlaneFlow>& start, bool has_steps);
ExactSolution solution_of(std::string label, std::shared_ptr<const PlaneFlow> flow);

}  // namespace stepwell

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

/// A domain of two numbers is a square.
std::pair<oracle::Decimal, oracle::Decimal> y_range_of(const Case& posed);

/// Throws InputError, naming `job`, for a case in two dimensions.
void require_line(const Case& posed, std::string_view job);

bool is_turned(const Case& posed);
/// Throws InputError if the kind cannot have the case's angle, or its velocity along the dam.
void validate_turn(const Case& posed);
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

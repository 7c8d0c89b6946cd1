#pragma once

#include <memory>
#include <vector>

#include "stepwell/oracle/benchmark.hpp"
#include "stepwell/oracle/unsolved.hpp"

namespace stepwell::oracle {

/// A benchmark's solution in double: quick, and unproven but for its regime. It is cheap to copy
/// and safe to call from several threads.
///
/// A point on a discontinuity takes the value to its right, and a position beyond the domain is
/// moved to its end. Unless the flow is steady, a time outside [0, time] throws InputError.
class BenchmarkSolution {
 public:
  /// Throws InputError, with the reason, unless the data determine one solution; or Unsolved.
  explicit BenchmarkSolution(const Benchmark& benchmark);

  [[nodiscard]] const BenchmarkFacts& facts() const;

  [[nodiscard]] State<double> state(double x, double t) const;
  [[nodiscard]] State<double> mean_state(double from, double to, double t) const;
  [[nodiscard]] double bed(double x) const;
  [[nodiscard]] double mean_bed(double from, double to) const;
  /// The shocks and hydraulic jumps inside the domain, from left to right.
  [[nodiscard]] std::vector<double> jumps(double t) const;
  /// Every place where the water or the bed may fail to be smooth, in no order.
  [[nodiscard]] std::vector<double> edges(double t) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace stepwell::oracle

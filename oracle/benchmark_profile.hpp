#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "stepwell/oracle/benchmark.hpp"
#include "stepwell/oracle/profile.hpp"

namespace stepwell::oracle {

/// A benchmark at its time on uniform cells, with proven digits. A centre on a discontinuity takes
/// the state to its right. Memory does not grow with the number of cells.
class BenchmarkProfile {
 public:
  /// Throws InputError or Unsolved.
  BenchmarkProfile(const Benchmark& benchmark, std::size_t cells, const ProfileOptions& options);
  BenchmarkProfile(BenchmarkProfile&& other) noexcept;
  BenchmarkProfile& operator=(BenchmarkProfile&& other) noexcept;
  ~BenchmarkProfile();

  /// The ties that had to be assumed, in choosing the regime and in the rows visited so far.
  [[nodiscard]] const std::vector<std::string>& unproven() const;

  /// Visits the cells from left to right.
  void for_each_row(const ProvenProfile::Visitor& visit, const Wanted& wanted = {});

 private:
  class Plan;
  std::unique_ptr<Plan> plan_;
};

}  // namespace stepwell::oracle

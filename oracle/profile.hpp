#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "stepwell/oracle/benchmark.hpp"
#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/unsolved.hpp"

namespace stepwell::oracle {

/// Uniform cells on [x_min, x_max] at one time.
struct ExactGrid {
  Decimal x_min;
  Decimal x_max;
  Decimal step_at;
  Decimal time;
  std::size_t cells = 0;
};

struct ProfileOptions {
  std::size_t solution = 0;  ///< an index into the list that certify() returns
  int digits = 17;
  bool average = false;  ///< cell averages in place of the values at cell centres
  bool derived = false;  ///< whether to fill the columns that follow from h, m and b
};

/// One cell in decimal digits. Each number is within one unit of its last significant digit, and
/// trailing zeros are dropped.
struct ProfileRow {
  std::string x;
  std::string h;
  std::string m;
  std::string b;
  // Derived from the row's own h, m and b:
  std::string u;               ///< 0 where dry
  std::string level;           ///< h + b
  std::string froude;          ///< |u|/c; empty where dry
  std::string critical_level;  ///< b + (m²/g)^(1/3)
};

/// Which of the costly columns a pass over the cells needs. The others are left unspecified.
struct Wanted {
  bool x = true;
  bool h = true;
  bool m = true;
};

namespace detail {
class ProfilePlan;
}

/// One exact solution on a grid, with proven digits. A centre on a discontinuity takes the state to
/// its right. Memory does not grow with the number of cells.
class ProvenProfile {
 public:
  /// Throws InputError or Unsolved.
  ProvenProfile(const ExactProblem& problem, const ExactGrid& grid, const ProfileOptions& options);
  /// A benchmark at its time, on uniform cells. Throws the same.
  ProvenProfile(const Benchmark& benchmark, std::size_t cells, const ProfileOptions& options);
  ProvenProfile(ProvenProfile&& other) noexcept;
  ProvenProfile& operator=(ProvenProfile&& other) noexcept;
  ~ProvenProfile();

  /// The ties that had to be assumed, in solving the problem or in placing its waves on the grid.
  /// A benchmark meets the latter as its rows are visited.
  [[nodiscard]] const std::vector<std::string>& unproven() const;
  /// Completes `unproven` now. Rows computed for that are kept for later visits, up to 128 MiB.
  void find_all_ties();

  using Visitor = std::function<void(const ProfileRow&)>;

  /// Visits the cells from left to right.
  void for_each_row(const Visitor& visit, const Wanted& wanted = {});

 private:
  std::unique_ptr<detail::ProfilePlan> plan_;
};

using Profile = ProvenProfile;  ///< its released name

}  // namespace stepwell::oracle

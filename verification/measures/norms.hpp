#pragma once

#include "stepwell/oracle/solution.hpp"
#include "stepwell/verification/problems/case.hpp"
#include "stepwell/verification/profiles/profile.hpp"

namespace stepwell {

/// Σ Δx |e|, sqrt(Σ Δx e²) and max |e|, with no division by the domain's length.
struct Norms {
  double l1 = 0;
  double l2 = 0;
  double max = 0;
};

struct Errors {
  Norms h;
  Norms m;
};

/// What the exact solution puts in one cell of a profile: its point value or its average.
State<double> exact_value(const Case& posed, const oracle::Solution<double>& exact,
                          const Profile& profile, std::size_t cell);

Errors measure_errors(const Case& posed, const oracle::Solution<double>& exact,
                      const Profile& profile);

struct Water;

namespace detail {
/// Those of m are of the length of the error in (mx, my), and NaN if the field has no discharge.
Errors errors_of(const Field& field, const std::vector<Water>& exact,
                 const std::vector<bool>& is_judged = {});
}  // namespace detail

/// The p of error ∝ cells^-p. NaN if an error is zero.
double observed_order(double coarse_error, double fine_error, std::size_t coarse_cells,
                      std::size_t fine_cells);

}  // namespace stepwell

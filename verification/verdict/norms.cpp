#include "stepwell/verification/verdict/norms.hpp"

#include "stepwell/verification/verdict/accuracy.hpp"

namespace stepwell {

State<double> exact_value(const Case& posed, const oracle::Solution<double>& exact,
                          const Profile& profile, std::size_t cell) {
  const Cells one{{profile.x[cell]}, {profile.width[cell]}};
  return exact_values(spread(posed, exact), one, profile.sampling).front().along_x();
}

Errors measure_errors(const Case& posed, const oracle::Solution<double>& exact,
                      const Profile& profile) {
  const Field field = field_of(profile);
  return detail::errors_of(field, exact_values(spread(posed, exact), field.cells, field.sampling));
}

double observed_order(double coarse_error, double fine_error, std::size_t coarse_cells,
                      std::size_t fine_cells) {
  if (coarse_error == 0 || fine_error == 0) return std::numeric_limits<double>::quiet_NaN();
  return std::log(coarse_error / fine_error) /
         std::log(static_cast<double>(fine_cells) / static_cast<double>(coarse_cells));
}

}  // namespace stepwell

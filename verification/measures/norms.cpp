#include "stepwell/verification/measures/norms.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/field.hpp"

namespace stepwell {

Errors detail::errors_of(const Field& field, const std::vector<Water>& exact,
                         const std::vector<bool>& is_judged) {
  const auto norms = [&](const auto& error_in) {
    Norms sums;
    for (std::size_t j = 0; j < exact.size(); ++j) {
      if (!is_judged.empty() && !is_judged[j]) continue;
      const double error = std::abs(error_in(j));
      sums = {sums.l1 + field.cells.size[j] * error, sums.l2 + field.cells.size[j] * error * error,
              std::max(sums.max, error)};
    }
    return Norms{sums.l1, std::sqrt(sums.l2), sums.max};
  };
  const std::vector<double>& h = field[Component::h].of_cell;
  Errors errors{norms([&](std::size_t j) { return h[j] - exact[j].h; }), {NAN, NAN, NAN}};
  if (!field.has(Component::mx)) return errors;
  const std::vector<double>& mx = field[Component::mx].of_cell;
  const Values* my =
      field.cells.dimensions() == 2 && field.has(Component::my) ? &field[Component::my] : nullptr;
  errors.m = norms([&](std::size_t j) {
    const double along = mx[j] - exact[j].mx;
    return my == nullptr ? along
                         : std::sqrt(along * along + std::pow(my->of_cell[j] - exact[j].my, 2));
  });
  return errors;
}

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

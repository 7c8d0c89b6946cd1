#pragma once

#include <climits>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace stepwell::readers::detail {

/// A number, and how it was printed.
struct Printed {
  double value = 0;
  int digits = 0;      ///< significant ones
  int last_place = 0;  ///< the power of ten of the last digit
  int decimals = 0;    ///< digits after the decimal mark
  char mark = 0;       ///< '.', ',' or none
  bool has_exponent = false;
  bool padded = false;  ///< ends in a zero that a shortest form, even "1.0", would drop
};

/// Reads a whole field: 1.5, 1,5, 1.5e3, Fortran's 1.5D+03 and 1.5-100, NaN or infinity.
std::optional<Printed> parse_number(std::string_view field);

/// How far printing may have moved one number that stands alone, such as a time. A short one like
/// 1 or 0.5 is taken for %g's six digits without their zeros.
double rounding_of(const Printed& number);

/// How far single precision may have moved any of these values.
double single_rounding(std::span<const double> values);

/// Infers the precision of a column, whether it has fixed decimals or fixed significant digits.
class Precision {
 public:
  void add(const Printed& number);
  /// How far printing may have moved a value.
  [[nodiscard]] double rounding() const;

 private:
  int most_digits_ = 0;
  int finest_place_ = INT_MAX;
  int highest_place_ = INT_MIN;
  bool padded_ = false;
  std::vector<double> levels_;  ///< the first three distinct values
};

}  // namespace stepwell::readers::detail

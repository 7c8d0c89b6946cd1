#include "stepwell/verification/profiles/readers/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

#include "stepwell/verification/profiles/readers/fields.hpp"

namespace stepwell::readers::detail {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// Removes a sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  constexpr std::string_view kTypesetMinus = "\xE2\x88\x92";
  if (text.starts_with(kTypesetMinus)) {
    text.remove_prefix(kTypesetMinus.size());
    return true;
  }
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

/// NaN and infinity as C, Fortran, JavaScript and Microsoft's C library print them.
std::optional<Printed> parse_special(std::string_view text, bool negative) {
  const std::string word = lower_case(text);
  if (word == "inf" || word == "infinity" || word.starts_with("1.#inf")) {
    return Printed{.value = negative ? -kInfinity : kInfinity};
  }
  if (word == "nan" || word == "nanq" || word.starts_with("nan(") || word.starts_with("1.#")) {
    return Printed{.value = std::numeric_limits<double>::quiet_NaN()};
  }
  return std::nullopt;
}

/// Fortran drops the letter from an exponent of three digits.
std::optional<int> parse_exponent(std::string_view text, bool after_mark) {
  const bool lettered = std::string_view("eEdDqQ").find(text.front()) != std::string_view::npos;
  const bool bare = after_mark && text.size() == 4 && (text[0] == '+' || text[0] == '-');
  if (!lettered && !bare) return std::nullopt;
  if (lettered) text.remove_prefix(1);
  const bool negative = take_sign(text);
  if (text.empty() || text.size() > 5 || !std::ranges::all_of(text, is_digit)) return std::nullopt;
  int exponent = 0;
  for (const char digit : text) exponent = 10 * exponent + (digit - '0');
  return negative ? -exponent : exponent;
}

double half_unit(int place) { return 0.5 * std::pow(10.0, place); }

}  // namespace

std::optional<Printed> parse_number(std::string_view field) {
  if (field.size() > kLongestLine) return std::nullopt;
  const bool negative = take_sign(field);
  Printed number;
  std::size_t length = 0;
  for (; length < field.size(); ++length) {
    const char letter = field[length];
    if (is_digit(letter)) {
      if (letter != '0' || number.digits > 0) ++number.digits;
      if (number.mark != 0) ++number.decimals;
    } else if ((letter == '.' || letter == ',') && number.mark == 0) {
      number.mark = letter;
    } else {
      break;
    }
  }
  if (length == (number.mark == 0 ? 0U : 1U)) return parse_special(field, negative);
  if (number.mark == ',' && number.decimals == 0) return std::nullopt;
  number.has_exponent = length < field.size();
  const std::optional<int> exponent =
      number.has_exponent ? parse_exponent(field.substr(length), number.mark != 0) : 0;
  if (!exponent) return parse_special(field, negative);
  number.last_place = *exponent - number.decimals;
  number.padded = number.decimals > 1 && field[length - 1] == '0';

  auto result = std::from_chars(field.data(), field.data() + field.size(), number.value);
  if (result.ptr != field.data() + field.size()) {
    std::string plain(field.substr(0, length));
    std::ranges::replace(plain, ',', '.');
    plain += 'e';
    plain += std::to_string(*exponent);
    result = std::from_chars(plain.data(), plain.data() + plain.size(), number.value);
  }
  if (result.ec == std::errc::result_out_of_range) {
    number.value = number.last_place + number.digits > 0 ? kInfinity : 0;
  }
  if (negative) number.value = -number.value;
  return number;
}

double rounding_of(const Printed& number) {
  constexpr int kDefaultDigits = 6;
  if (number.value == 0) return 0;
  if (number.decimals > 1) return half_unit(number.last_place);
  return half_unit(number.last_place - std::max(0, kDefaultDigits - number.digits));
}

double single_rounding(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) {
    if (std::isfinite(value)) largest = std::max(largest, std::abs(value));
  }
  return largest * std::numeric_limits<float>::epsilon() / 2;
}

void Precision::add(const Printed& number) {
  if (!std::isfinite(number.value)) return;
  if (levels_.size() < 3 && std::ranges::count(levels_, number.value) == 0)
    levels_.push_back(number.value);
  if (number.value == 0 && (!number.padded || number.has_exponent)) return;  // says nothing
  padded_ |= number.padded;
  finest_place_ = std::min(finest_place_, number.last_place);
  most_digits_ = std::max(most_digits_, number.digits);
  highest_place_ = std::max(highest_place_, number.last_place + number.digits);
}

double Precision::rounding() const {
  if (finest_place_ == INT_MAX) return 0;
  // Two constant states in their shortest form, such as a lake at rest, are short for being exact.
  constexpr int kDefaultDigits = 6;
  if (levels_.size() <= 2 && !padded_ && most_digits_ < kDefaultDigits) return 0;
  return half_unit(std::max(finest_place_, highest_place_ - most_digits_));
}

}  // namespace stepwell::readers::detail

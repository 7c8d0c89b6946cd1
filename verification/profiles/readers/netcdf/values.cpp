// From the numbers that a variable stores to those that it means.

#include <fmt/core.h>
#include <netcdf.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/netcdf/parts.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail::netcdf {
namespace {

/// What stands for a value that was never written. Bytes have none, as any may be meant.
std::vector<double> default_fill(int type) {
  switch (type) {
    case NC_SHORT:
      return {NC_FILL_SHORT};
    case NC_USHORT:
      return {NC_FILL_USHORT};
    case NC_INT:
      return {NC_FILL_INT};
    case NC_UINT:
      return {NC_FILL_UINT};
    case NC_INT64:
      return {static_cast<double>(NC_FILL_INT64)};
    case NC_UINT64:
      return {static_cast<double>(NC_FILL_UINT64)};
    case NC_FLOAT:
      return {NC_FILL_FLOAT};
    case NC_DOUBLE:
      return {NC_FILL_DOUBLE};
    default:
      return {};
  }
}

/// What `_Unsigned` adds to a negative number.
double unsigned_wrap(const File& file, const Variable& variable) {
  if (lower_case(trim(file.text(variable, "_Unsigned"))) != "true") return 0;
  const std::map<int, int> bits{{NC_BYTE, 8}, {NC_SHORT, 16}, {NC_INT, 32}, {NC_INT64, 64}};
  return bits.contains(variable.type) ? std::ldexp(1, bits.at(variable.type)) : 0;
}

/// How far quantizing may have moved values up to `largest`, by the attributes of libnetcdf, CF,
/// NCO and Python's netCDF4.
double quantization(const File& file, const Variable& variable, double largest) {
  double error = 0;
  const auto allow = [&](const char* attribute, const auto& bound) {
    for (const double kept : file.numbers(variable, attribute))
      error = std::max(error, bound(kept));
  };
  const auto digits = [&](double kept) {
    return 0.5 * std::pow(10, std::floor(std::log10(largest)) + 1 - kept);
  };
  const auto bits = [&](double kept) {
    return 0.5 * std::pow(2, std::floor(std::log2(largest)) - kept);
  };
  // Grooming keeps a whole number of bits, one more than those digits need, and cuts off the rest.
  allow("_QuantizeBitGroomNumberOfSignificantDigits",
        [&](double kept) { return bits(std::ceil(kept * std::log2(10))); });
  allow("_QuantizeGranularBitRoundNumberOfSignificantDigits", digits);
  allow("_QuantizeBitRoundNumberOfSignificantBits", bits);
  for (const char* name : {"quantization_nsd", "number_of_significant_digits",
                           "QuantizeBitGroomNumberOfSignificantDigits",
                           "QuantizeGranularBitRoundNumberOfSignificantDigits"})
    allow(name, digits);
  for (const char* name : {"quantization_nsb", "number_of_significant_bits",
                           "QuantizeBitRoundNumberOfSignificantBits"})
    allow(name, bits);
  allow("least_significant_digit", [](double kept) { return 0.5 * std::pow(10, -kept); });
  return error;
}

double largest_of(const std::vector<double>& numbers) {
  double largest = 0;
  for (const double number : numbers) {
    if (std::isfinite(number)) largest = std::max(largest, std::abs(number));
  }
  return largest;
}

class Decoder {
 public:
  Decoder(const File& file, const Variable& variable)
      : file_(file), variable_(variable), wrap_(unsigned_wrap(file, variable)) {}

  [[nodiscard]] Values decode(std::vector<double> stored) const {
    Values values{std::move(stored), {}};
    for (double& number : values.numbers) number = as_stored(number);
    const std::vector<double> scale = file_.numbers(variable_, "scale_factor");
    const std::vector<double> offset = file_.numbers(variable_, "add_offset");
    const double step = scale.empty() ? 1 : scale[0];
    const double zero = offset.empty() ? 0 : offset[0];
    values.is_packed = variable_.is_whole() && !(scale.empty() && offset.empty());
    mark_fills(values);
    mark_invalid(values, step, zero);
    if (variable_.type == NC_FLOAT) values.rounding = single_rounding(values.numbers);
    if (variable_.is_whole() && !scale.empty()) values.rounding = 0.5;
    values.rounding += quantization(file_, variable_, largest_of(values.numbers));
    values.rounding *= std::abs(step);
    for (double& number : values.numbers) number = number * step + zero;
    if (!std::isfinite(values.rounding) || !std::isfinite(zero) || step == 0)
      throw file_.error(fmt::format("the packing of {} is not finite, or its scale_factor is 0",
                                    excerpt(variable_.path())));
    return values;
  }

 private:
  /// An attribute's number as the variable would hold it.
  [[nodiscard]] double as_stored(double number) const {
    if (variable_.type == NC_FLOAT && std::abs(number) < 3e38) return static_cast<float>(number);
    return number < 0 ? number + wrap_ : number;
  }

  void mark_fills(Values& values) const {
    std::vector<double> fills = file_.numbers(variable_, "_FillValue");
    // Read as unsigned, the default lies in the middle of the range.
    if (fills.empty() && wrap_ == 0) fills = default_fill(variable_.type);
    for (const double missing : file_.numbers(variable_, "missing_value")) fills.push_back(missing);
    for (double& fill : fills) fill = as_stored(fill);
    const bool fills_with_nan =
        std::ranges::any_of(fills, [](double fill) { return std::isnan(fill); });
    for (double& number : values.numbers) {
      values.gaps.push_back(std::ranges::count(fills, number) > 0  ? Gap::fill
                            : fills_with_nan && std::isnan(number) ? Gap::nan
                                                                   : Gap::none);
      if (values.gaps.back() == Gap::fill) number = NAN;
    }
  }

  /// The limits are stored values, but those of another type than packed values are unpacked.
  void mark_invalid(Values& values, double step, double zero) const {
    std::vector<std::pair<std::size_t, double>> outside;
    for (const std::string_view name : {"valid_range", "valid_min", "valid_max"}) {
      const std::string attribute(name);
      const std::vector<double> limits = file_.numbers(variable_, attribute.c_str());
      if (limits.empty()) continue;
      const bool is_unpacked = values.is_packed && file_.is_real(variable_, attribute.c_str());
      const double margin = is_unpacked ? std::abs(step) : 0;
      const auto limit = [&](double given) { return is_unpacked ? given : as_stored(given); };
      const double low = name == "valid_max" ? -HUGE_VAL : limit(limits.front()) - margin;
      const double high = name == "valid_min" ? HUGE_VAL : limit(limits.back()) + margin;
      if (limits.size() != (name == "valid_range" ? 2 : 1) || low > high)
        throw file_.error(fmt::format("the {} of {} is no range", name, excerpt(variable_.path())));
      for (std::size_t j = 0; j < values.numbers.size(); ++j) {
        const double number = is_unpacked ? values.numbers[j] * step + zero : values.numbers[j];
        if (!std::isfinite(number) || (low <= number && number <= high)) continue;
        outside.emplace_back(j, number);
        values.numbers[j] = NAN;
      }
    }
    // One number that stands far from all the rest is a mark. Others may be a solver's fault.
    const bool is_mark = !outside.empty() && std::ranges::all_of(outside, [&](const auto& one) {
      return one.second == outside[0].second;
    }) && (values.is_packed || std::abs(outside[0].second) > 10 * largest_of(values.numbers));
    for (const auto& one : outside) values.gaps[one.first] = is_mark ? Gap::fill : Gap::invalid;
  }

  const File& file_;
  const Variable& variable_;
  double wrap_;
};

}  // namespace

Values read_values(const File& file, const Variable& variable, int fixed, std::size_t index) {
  return Decoder(file, variable).decode(file.stored(variable, fixed, index));
}

std::optional<Unit> unit_of(const File& file, const Variable& variable, Quantity quantity) {
  const std::string units = file.text(variable, "units");
  std::size_t epoch = std::string::npos;
  for (const char* word : {" since", " after", " from", " ref", "@"}) {
    if (quantity == Quantity::t) epoch = std::min(epoch, lower_case(units).find(word));
  }
  const std::string unit = units.substr(0, epoch);
  if (is_unitless(unit)) return std::nullopt;
  if (const auto size = unit_size(unit, quantity)) return Unit{unit, *size};
  throw file.error(fmt::format("{} has the units {}, which {}", excerpt(variable.path()),
                               excerpt(units), unit_mismatch(quantity)));
}

std::map<std::string, std::string> cell_methods(const File& file, const Variable& variable) {
  std::string text;
  int depth = 0;  // of the brackets around a comment
  for (const char letter : lower_case(file.text(variable, "cell_methods"))) {
    if (letter == '(') ++depth;
    if (depth == 0) text += letter == ':' ? ": " : std::string(1, letter);
    if (letter == ')' && depth > 0) --depth;
  }
  std::map<std::string, std::string> methods;
  std::vector<std::string> axes;
  for (const std::string_view word : split_fields(text, kBlanks)) {
    if (word.ends_with(':')) {
      axes.emplace_back(word.substr(0, word.size() - 1));
      continue;
    }
    const std::string method(word.substr(0, word.find_first_of(",;")));
    for (const std::string& axis : axes) methods.emplace(axis, method);
    axes.clear();
  }
  return methods;
}

}  // namespace stepwell::readers::detail::netcdf

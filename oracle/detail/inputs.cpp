#include "stepwell/oracle/detail/inputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/domain.hpp"

namespace stepwell::oracle::detail {

Inputs::Inputs(const Benchmark& benchmark, const BenchmarkFamily& family)
    : benchmark_(benchmark), family_(family) {
  validate_domain(benchmark.x_min, benchmark.x_max);
  if (gravity() <= 0) {
    throw InputError(fmt::format("gravity: must be positive, got {}", benchmark.gravity.text()));
  }
  if (time() < 0) {
    throw InputError(fmt::format("time: cannot be negative, got {}", benchmark.time.text()));
  }
  if (!benchmark.bed.empty() && !family.takes_bed) {
    throw InputError(fmt::format("bed: the family {} makes its own bed", family.name));
  }
  std::vector<std::string_view> keys;
  keys.reserve(family.parameters.size());
  for (const BenchmarkParameter& parameter : family.parameters) keys.push_back(parameter.key);
  for (const auto& [key, value] : benchmark.parameters) {
    if (std::ranges::find(keys, key) == keys.end()) {
      throw InputError(fmt::format("{}: the family {} has no such parameter; it takes {}", key,
                                   family.name, fmt::join(keys, ", ")));
    }
  }
  for (const BenchmarkParameter& parameter : family.parameters) {
    if (parameter.required && !decimal(parameter.key)) {
      throw InputError(fmt::format("{}: the family {} needs it ({})", parameter.key, family.name,
                                   parameter.meaning));
    }
  }
}

std::optional<Decimal> Inputs::decimal(std::string_view key) const {
  if (const auto given = benchmark_.parameters.find(key); given != benchmark_.parameters.end()) {
    return given->second;
  }
  const auto listed = std::ranges::find(family_.parameters, key, &BenchmarkParameter::key);
  if (listed == family_.parameters.end() || listed->default_value.empty()) return std::nullopt;
  return Decimal::parse(listed->default_value);
}

mpq_class Inputs::number(std::string_view key) const { return to_rational(decimal(key).value()); }

mpq_class Inputs::positive(std::string_view key) const {
  require(number(key) > 0, key, "be positive");
  return number(key);
}

mpq_class Inputs::nonzero(std::string_view key) const {
  require(number(key) != 0, key, "differ from zero");
  return number(key);
}

long Inputs::direction() const {
  require(abs(number("direction")) == 1, "direction", "be 1 or -1");
  return sgn(number("direction"));
}

void Inputs::require(bool holds, std::string_view key, std::string_view meet) const {
  if (!holds) throw InputError(fmt::format("{}: must {}, got {}", key, meet, decimal(key)->text()));
}

}  // namespace stepwell::oracle::detail

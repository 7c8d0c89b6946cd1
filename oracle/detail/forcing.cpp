#include "stepwell/oracle/detail/forcing.hpp"

#include <fmt/core.h>

#include <array>

#include "stepwell/lib/input_error.hpp"

namespace stepwell::oracle::detail {

std::vector<BenchmarkParameter> with_friction_parameters(std::vector<BenchmarkParameter> others,
                                                         std::string_view default_manning) {
  others.insert(others.end(), {{"manning", "Manning's n", default_manning},
                               {"darcy", "Darcy-Weisbach's f, in place of manning"},
                               {"chezy", "Chezy's C, in place of manning"},
                               {"linear_drag", "k in the friction -k m, in place of manning"}});
  return others;
}

std::map<std::string, Decimal, std::less<>> read_forcing(const Inputs& inputs) {
  std::map<std::string, Decimal, std::less<>> forcing;
  const auto is_on = [&](const char* key) {
    return inputs.decimal(key) && inputs.number(key) != 0;
  };
  const auto is_given = [&](const char* key) {
    return inputs.benchmark().parameters.contains(key);
  };
  const char* law = nullptr;
  for (const char* key : std::array{"manning", "darcy", "chezy", "linear_drag"}) {
    if (!is_on(key)) continue;
    inputs.require(inputs.number(key) > 0, key, "not be negative");
    if (law != nullptr && is_given(law) && is_given(key)) {
      throw InputError(fmt::format(
          "{}: conflicts with {}, as only one friction law can hold; set the other to 0", key,
          law));
    }
    if (law == nullptr || is_given(key)) law = key;
  }
  if (is_on("rain")) inputs.require(inputs.number("rain") > 0, "rain", "not be negative");
  for (const char* key : {law, "rain", "coriolis"}) {
    if (key != nullptr && is_on(key)) forcing.emplace(key, *inputs.decimal(key));
  }
  return forcing;
}

Resistance read_resistance(const Inputs& inputs) {
  for (const auto& [key, decimal] : read_forcing(inputs)) {
    const mpq_class value = to_rational(decimal);
    if (key == "manning") return {inputs.gravity() * value * value, 1, 4};
    if (key == "darcy") return {value / 8, 1, 3};
    if (key == "chezy") return {inputs.gravity() / (value * value), 1, 3};
    if (key == "linear_drag") return {value, 0, 0};
  }
  return {};
}

}  // namespace stepwell::oracle::detail

#pragma once

// Friction, rain and Coriolis, as parameters of a family.

#include <map>
#include <string>
#include <vector>

#include "stepwell/oracle/detail/inputs.hpp"

namespace stepwell::oracle::detail {

/// Friction takes k m from the momentum, with k = factor |u|^speed_power / h^(thirds/3).
struct Resistance {
  mpq_class factor;  ///< 0 for none
  long speed_power = 1;
  long thirds = 4;
};

/// `others`, followed by a parameter for each friction law.
std::vector<BenchmarkParameter> with_friction_parameters(std::vector<BenchmarkParameter> others,
                                                         std::string_view default_manning = {});

/// For BenchmarkFacts::forcing. A law that the user gives replaces the family's default one. Throws
/// InputError for two laws, or for negative friction or rain.
std::map<std::string, Decimal, std::less<>> read_forcing(const Inputs& inputs);

Resistance read_resistance(const Inputs& inputs);

}  // namespace stepwell::oracle::detail

#include <fmt/format.h>

#include "stepwell/verification/problems/problem.hpp"

namespace stepwell {
namespace {

constexpr std::array kFrictionNames{
    std::pair{"manning", FrictionLaw::manning}, std::pair{"darcy", FrictionLaw::darcy},
    std::pair{"chezy", FrictionLaw::chezy}, std::pair{"linear_drag", FrictionLaw::linear}};

}  // namespace

std::map<std::string, double> named_physics(const Physics& physics) {
  std::map<std::string, double> values{{"rain", physics.rain}, {"coriolis", physics.coriolis}};
  for (const auto& [key, law] : kFrictionNames) values[key] = physics.friction.under(law);
  return values;
}

Physics physics_of(const Case& posed) {
  const auto given = [&](const char* key, bool has_sign = false) {
    const auto found = posed.parameters.find(key);
    if (found == posed.parameters.end()) return 0.0;
    if (!has_sign && found->second.value() < 0)
      throw InputError(fmt::format("{}: cannot be negative, got {}", key, found->second.text()));
    return found->second.value();
  };
  Physics physics{posed.problem.gravity.value(), {}, given("rain"), given("coriolis", true)};
  if (physics.coriolis != 0 && !is_plane(posed)) {
    throw InputError("coriolis: turns the flow sideways, so it needs a problem in two dimensions");
  }
  const char* first = nullptr;
  for (const auto& [key, law] : kFrictionNames) {
    if (given(key) == 0) continue;
    if (first != nullptr) {
      throw InputError(fmt::format(
          "{}: conflicts with {}, as only one friction law can hold; set the other to 0", key,
          first));
    }
    first = key;
    physics.friction = {law, given(key)};
  }
  return physics;
}

Physics physics_of(Case posed, const decltype(Case::parameters)& forcing) {
  posed.parameters = forcing;
  return physics_of(posed);
}

}  // namespace stepwell

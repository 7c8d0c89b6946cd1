#include "stepwell/verification/properties/property.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/properties/identities.hpp"
#include "stepwell/verification/properties/plane.hpp"

namespace stepwell::testkit {

std::vector<std::string_view> detail::flow_regimes(const std::vector<std::string_view>& more) {
  std::vector<std::string_view> regimes{regime::leftward,    regime::rightward,
                                        regime::subcritical, regime::supercritical,
                                        regime::millimetres, regime::kilometres};
  regimes.insert(regimes.end(), more.begin(), more.end());
  return regimes;
}

std::vector<std::string_view> detail::setup_regimes() {
  return flow_regimes(
      {regime::step_up, regime::step_down, regime::several_steps, regime::uneven_mesh});
}

const std::vector<Property>& detail::properties_in_double() {
  static const std::vector<Property> all = [] {
    std::vector<Property> list;
    for (const auto group :
         {identities<double>, stability_properties, riemann_properties, channel_properties,
          kernel_properties, slope_properties, interface_properties, plane_properties}) {
      for (const Property& property : group()) list.push_back(property);
    }
    return list;
  }();
  return all;
}

std::string reason_to_skip(const Property& property, const Subject& subject) {
  const std::vector<std::string>& waived = subject.claims.waived;
  if (std::ranges::find(waived, property.name) != waived.end()) return "waived";
  if (property.precise && !subject.precise) return "the scheme is given in double only";
  if (property.scope.includes(subject)) return {};
  return fmt::format("applies only to {}", property.scope.description);
}

}  // namespace stepwell::testkit

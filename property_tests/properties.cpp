#include <algorithm>
#include <iterator>

#include "stepwell/property_tests/check.hpp"
#include "stepwell/property_tests/detail/limits.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::testkit {
namespace detail {
std::vector<Property> identities_at_50_digits();
}

const std::vector<Property>& properties() {
  static const std::vector<Property> all = [] {
    std::vector<Property> list = detail::properties_in_double();
    for (const auto group : {detail::limit_properties, detail::identities_at_50_digits})
      std::ranges::copy(group(), std::back_inserter(list));
    return list;
  }();
  return all;
}

const Property& find_property(std::string_view name, bool precise) {
  std::vector<std::string> names;
  for (const Property& property : properties()) {
    if (property.precise != precise) continue;
    if (property.name == name) return property;
    names.emplace_back(property.name);
  }
  throw unknown_name("property", name, names);
}

}  // namespace stepwell::testkit

#include "stepwell/property_tests/defects/defects.hpp"

#include <algorithm>

#include "stepwell/verification/audit/audit.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::testkit::defects {
namespace {

constexpr std::string_view kAudit = "audit ";
constexpr std::string_view kPrecise = " (50 digits)";

/// The dam break, on meshes that suit a scheme with no vector kernel.
std::vector<audit::TheoremAudit> audit_of(const Subject& subject,
                                          const std::vector<std::string>& theorems) {
  return audit::run_audits(
      {theorems, load_case("dam-break"), subject.scheme, {}, {400, 800, 1600}});
}

}  // namespace

const std::vector<Subject>& all() {
  static const std::vector<Subject> list = [] {
    std::vector<Subject> joined;
    for (const auto group : {in_fluxes, at_steps, in_time_steps, in_setups, beyond_double}) {
      std::ranges::copy(group(), std::back_inserter(joined));
    }
    return joined;
  }();
  return list;
}

const Subject& named(std::string_view name) {
  std::vector<std::string> names;
  for (const Subject& subject : all()) names.emplace_back(subject.traits().name);
  return all()[index_of("defect", name, names)];
}

std::vector<std::string> catching_properties(const Subject& subject, Effort effort) {
  std::vector<std::string> names;
  for (const Property& property : properties()) {
    const std::string name =
        std::string(property.name) + std::string(property.precise ? kPrecise : "");
    if (catches(name, subject, effort)) names.push_back(name);
  }
  return names;
}

std::vector<std::string> catching_audits(const Subject& subject) {
  std::vector<std::string> names;
  for (const audit::TheoremAudit& theorem : audit_of(subject, {})) {
    if (theorem.status() == audit::Status::fails)
      names.push_back(std::string(kAudit) + theorem.name);
  }
  return names;
}

bool catches(const std::string& check_name, const Subject& subject, Effort effort) {
  if (check_name.starts_with(kAudit)) {
    return audit_of(subject, {check_name.substr(kAudit.size())}).at(0).status() ==
           audit::Status::fails;
  }
  const bool precise = check_name.ends_with(kPrecise);
  const Property& property = find_property(
      check_name.substr(0, check_name.size() - (precise ? kPrecise.size() : 0)), precise);
  effort.shrink = false;
  return reason_to_skip(property, subject).empty() &&
         check(property, subject, effort).status == Outcome::Result::failed;
}

}  // namespace stepwell::testkit::defects

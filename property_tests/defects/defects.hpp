#pragma once

// Schemes that are wrong on purpose, and rewrites that only look different. They show what each
// check can see. None is part of the installed kit.

#include <string>
#include <vector>

#include "stepwell/property_tests/check.hpp"

namespace stepwell::testkit::defects {

using F = const Face<double>&;  ///< keeps a defect to a line or two

/// Each keeps the traits of the scheme that it spoils, under its own name and summary.
std::vector<Subject> in_fluxes();
std::vector<Subject> at_steps();
std::vector<Subject> in_time_steps();
std::vector<Subject> in_setups();
std::vector<Subject> beyond_double();

std::vector<Subject> harmless_rewrites();

/// All the seeded defects.
const std::vector<Subject>& all();
/// Throws InputError if there is none of that name.
const Subject& named(std::string_view name);

/// Whether the check fails outright; one that is merely inconclusive has caught nothing. Its name
/// is a property's, with " (50 digits)" for the precise twin, or "audit " and a theorem's.
bool catches(const std::string& check_name, const Subject& subject, Effort effort);

/// The names of all the properties, and of all the audits on the dam break, that catch a subject.
std::vector<std::string> catching_properties(const Subject& subject, Effort effort);
std::vector<std::string> catching_audits(const Subject& subject);

/// Without `volatile`, the vectoriser of g++ 12 drops a pair of such round trips.
inline double in_single(double value) {
  const volatile auto single = static_cast<float>(value);
  return single;
}

constexpr SchemeTraits renamed(SchemeTraits traits, std::string_view name,
                               std::string_view summary) {
  traits.name = name;
  traits.summary = summary;
  return traits;
}

/// Like most users' schemes it declares no unified form, which would give most faults away at once.
inline Subject spoilt(const SchemeTraits& traits, std::string_view name, std::string_view summary,
                      const Scheme<double>::Flux& flux) {
  return {{renamed(traits, name, summary), flux}};
}

}  // namespace stepwell::testkit::defects

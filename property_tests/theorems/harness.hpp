#pragma once

// What the theorems' files share: the schemes, the generators, and the call of rapidcheck.

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/lib/registry.hpp"
#include "stepwell/property_tests/check.hpp"
#include "stepwell/property_tests/defects/defects.hpp"
#include "stepwell/property_tests/detail/limits.hpp"
#include "stepwell/property_tests/detail/shrinking.hpp"
#include "stepwell/property_tests/tests/rapidcheck_report.hpp"
#include "stepwell/verification/audit/limit_theorems.hpp"
#include "stepwell/verification/audit/scope.hpp"
#include "stepwell/verification/properties/registered.hpp"
#include "stepwell/verification/solvers/solver.hpp"

namespace stepwell::testkit::theorems {

using namespace detail;

inline Subject production(const std::string& name) { return {scheme_named(name)}; }

/// Each registered scheme whose traits claim the kit's property of this name, at each order and
/// with each closure for which they do.
inline std::vector<Subject> schemes_claiming(std::string_view property) {
  std::vector<Subject> claiming;
  for (const Scheme<double>& scheme : registered_schemes()) {
    for (const Variant& variant : variants_of(scheme.traits())) {
      const Subject subject{scheme, variant.claims};
      if (reason_to_skip(find_property(property), subject).empty()) claiming.push_back(subject);
    }
  }
  EXPECT_FALSE(claiming.empty()) << property;
  return claiming;
}

/// An input that rapidcheck can print in full precision.
template <class Input>
struct Printable : Input {
  std::string text;
  friend std::ostream& operator<<(std::ostream& out, const Printable& input) {
    return out << input.text;
  }
};

/// One of the kit's `draw_` functions as a rapidcheck generator. Each number in it shrinks.
template <class Input, class... Arguments>
rc::Gen<Printable<Input>> generator(Input (*draw)(Trial&, const Subject&, Arguments...),
                                    const Subject& scheme, Arguments... arguments) {
  return rc::gen::exec([=] {
    Trial trial(shrinking_draw);
    return Printable<Input>{draw(trial, scheme, arguments...), trial.inputs()};
  });
}

/// A property of one scheme, which draws its inputs with `*` and states its claim with RC_ASSERT.
using SchemeProperty = void(const Subject&);

template <class Testable>
RapidcheckReport report_on(const Testable& property, const Subject& scheme) {
  return rapidcheck_report([&] {
    try {
      property(scheme);
    } catch (const TrialResult& outside) {  // the kit's measurements discard a case this way
      RC_DISCARD(outside.message);
    }
  });
}

inline testing::AssertionResult holds(SchemeProperty* property, const Subject& scheme) {
  const RapidcheckReport report = report_on(property, scheme);
  return testing::AssertionResult(report.passed)
         << scheme.traits().name << " at order " << scheme.claims.order << ": " << report.text;
}

/// For a negative control. An assertion must fail: giving up, or a run that blows up, refutes
/// nothing.
inline testing::AssertionResult is_refuted(SchemeProperty* property, const Subject& scheme) {
  const auto where_stable = [&](const Subject& subject) {
    try {
      property(subject);
    } catch (const Instability& instability) {
      RC_DISCARD(instability.what());
    }
  };
  const RapidcheckReport report = report_on(where_stable, scheme);
  return testing::AssertionResult(report.text.find("RC_ASSERT(") != std::string::npos)
         << scheme.traits().name << ": " << report.text;
}

/// The runs of one generated Riemann problem under refinement. The case is discarded unless they
/// meet the hypotheses of the limit theorems: they stay wet and bounded, and they settle.
inline Refinement settled_runs(const Subject& scheme) {
  Refinement runs = refine(scheme, *generator(draw_nontransonic_case, scheme));
  RC_PRE(all_met(monitor(runs)));
  return runs;
}

/// Whether the measured values tend to the predicted ones. If the meshes can neither show nor
/// refute that, the case is discarded.
inline bool limits_agree(const std::vector<audit::Finding>& findings) {
  const audit::Finding worst = std::ranges::max(findings, {}, &audit::Finding::status);
  RC_PRE(worst.status == Status::holds || worst.status == Status::fails);
  RC_LOG() << worst.quantity << ": " << worst.note << '\n';
  return worst.status == Status::holds;
}

}  // namespace stepwell::testkit::theorems

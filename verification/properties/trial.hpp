#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/verification/properties/property.hpp"
#include "stepwell/verification/support/status.hpp"

namespace stepwell::testkit::detail {

using stepwell::detail::Status;

/// The source of `Trial::integer`: rapidcheck in the kit, and plain dice in the gate.
using Draw = std::function<int(int low, int high, int simplest)>;

struct TrialResult {
  Status status;  ///< hypothesis_not_met if the case was discarded
  std::string message{};
  std::set<std::string> regimes{};
  double worst = 0;
};

/// One random case of a property: its draws, its comparisons and its description.
class Trial {
 public:
  /// While it lives, this thread's draws come from `draw`.
  explicit Trial(Draw draw);
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;
  ~Trial();

  /// A whole number from `low` to `high` that shrinks towards `simplest`.
  static int integer(int low, int high, int simplest);
  /// Uniform on a grid of about 10,000 decimals, so that a shrunk case is short to read.
  static double between(double low, double high, double simplest);
  /// True one time in `times`; shrinks to false.
  static bool one_in(int times) { return integer(1, times, 1) == times; }
  /// A count or a place from `low` to `high` that shrinks towards `low`.
  static std::size_t index(std::size_t low, std::size_t high);
  /// 1 or -1; shrinks to 1.
  static double sign() { return one_in(2) ? -1 : 1; }

  void saw(std::string_view regime) { regimes_.emplace(regime); }
  /// Adds to what a failure prints. It is only formatted then.
  void show(std::function<std::string()> inputs) { inputs_.push_back(std::move(inputs)); }
  void show(std::string_view name, double value);
  [[nodiscard]] std::string inputs() const;

  [[noreturn]] void fail(const std::string& violation) const;
  /// The case lies outside the property's hypotheses, or cannot decide it.
  [[noreturn]] static void discard(const std::string& reason);

  /// Fails unless `miss` <= `bound`; a NaN fails.
  void expect_within(std::string_view what, double found, double expected, double miss,
                     double bound);

  template <class Real>
  void expect_near(std::string_view what, const Real& found, const Real& expected,
                   const Real& bound) {
    using std::abs;
    expect_within(what, static_cast<double>(found), static_cast<double>(expected),
                  static_cast<double>(abs(found - expected)), static_cast<double>(bound));
  }

  /// Each component to within `relative` times that of `scale`.
  template <class Real>
  void expect_near(const std::string& what, const State<Real>& found, const State<Real>& expected,
                   const State<Real>& scale, const Real& relative) {
    expect_near<Real>(what + " (mass)", found.h, expected.h, relative * scale.h);
    expect_near<Real>(what + " (momentum)", found.m, expected.m, relative * scale.m);
  }

  template <class Real>
  void expect_near(const std::vector<State<Real>>& found, const std::vector<State<Real>>& expected,
                   const State<Real>& scale, const Real& relative) {
    for (std::size_t j = 0; j < expected.size(); ++j)
      expect_near("cell " + std::to_string(j), found.at(j), expected[j], scale, relative);
  }

  template <class Real>
  void expect_near(const FaceFlux<Real>& found, const FaceFlux<Real>& expected,
                   const State<Real>& scale, const Real& relative) {
    expect_near("flux out of the left cell", found.left, expected.left, scale, relative);
    expect_near("flux into the right cell", found.right, expected.right, scale, relative);
  }

 private:
  friend TrialResult run_trial(const Property&, const Subject&, const Draw&);

  Draw draw_;
  const Draw* outer_;  ///< a thread that waits inside one trial may be handed another
  std::set<std::string> regimes_;
  std::vector<std::function<std::string()>> inputs_;
  double worst_ = 0;
};

TrialResult run_trial(const Property& property, const Subject& subject, const Draw& draw);

/// Takes results from `next` until one fails, or `count` have passed and each regime has had one.
Outcome run_trials(const Property& property, int count, const std::function<TrialResult()>& next);

/// A short run may miss a regime by chance, so it gets so many batches before it is given up.
inline constexpr int kBatches = 16;

}  // namespace stepwell::testkit::detail

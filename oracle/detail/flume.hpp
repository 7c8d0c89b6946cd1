#pragma once

// MacDonald's method: a steady flow whose depth is chosen, and whose bed follows. The place s runs
// from -1/2 at the inlet to 1/2 at the outlet.

#include <array>
#include <string_view>
#include <vector>

#include "stepwell/oracle/detail/family.hpp"
#include "stepwell/oracle/detail/series.hpp"

namespace stepwell::oracle::detail {

/// Of z = rate (s - centre); but a bell is exp(-rate s²).
enum class Curve { bell, tanh, exponential, sine };

/// The depth along one reach, over the flume's scale, less 1.
template <class Real>
struct Shape {
  struct Term {
    Curve curve;
    Real amplitude;
    Real rate;
    Real centre{};
  };
  std::vector<Term> terms{};
  Polynomial<Real> polynomial{Real{}};  ///< in s less the place where the reaches meet
};

struct FlumeDesign {
  Interval scale;                          ///< of the depth
  bool scale_is_critical = false;          ///< at the inlet, exactly
  std::array<Shape<Interval>, 2> reaches;  ///< upstream, then downstream
  mpq_class meeting = 0;                   ///< their common s
  /// If so, a constant is added to the second reach that makes the two depths conjugate.
  bool has_jump = false;
  std::string_view blamed = "discharge";  ///< the parameter that a refusal names
};

/// With the parameters `discharge`, `rain` and those of friction. Throws InputError unless the flow
/// is wet, and turns subcritical only in its jump.
SolvedBenchmark solve_flume(const Inputs& inputs, const FlumeDesign& design);

}  // namespace stepwell::oracle::detail

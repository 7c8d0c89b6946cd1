#pragma once

// What an audit finds, as plain data.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/verification/support/status.hpp"

namespace stepwell::audit {

using stepwell::detail::name;
using stepwell::detail::Status;

/// What the measured value should do.
enum class Relation : std::uint8_t {
  equals,       ///< equal the predicted one on each mesh, to rounding
  differs,      ///< differ from it on each mesh, beyond rounding
  lies_near,    ///< lie within the uncertainty of it on each mesh
  tends_to,     ///< approach it under refinement
  stays_apart,  ///< settle at a distance from it
  stays_below   ///< settle below it
};

/// As in JSON, such as "tends-to".
std::string_view name(Relation relation);

struct Row {
  std::size_t cells = 0;
  double measured = 0;
  double predicted = 0;
  /// Of the difference, from this mesh alone: rounding, and the slope of the plateau.
  double uncertainty = 0;
};

struct Hypothesis {
  std::string name;
  bool met = false;
  std::string detail;  ///< what was seen
};

/// One quantity, for one scheme on one problem, under refinement.
struct Finding {
  std::string problem{};
  std::string scheme{};
  std::string quantity{};
  Relation relation = Relation::tends_to;
  std::vector<Row> rows{};  ///< coarsest first; empty if the run went unstable
  std::vector<Hypothesis> hypotheses{};
  Status status = Status::inconclusive;
  std::string note{};     ///< the reason for the status
  bool unstable = false;  ///< a run stopped, which the claim did not foresee
  /// Measured less predicted, as a share of the data's size. NaN if nothing was measured.
  double gap = std::numeric_limits<double>::quiet_NaN();
  /// The smallest such gap that these runs would count as real.
  double sensitivity = std::numeric_limits<double>::quiet_NaN();
  std::string configuration{};  ///< of a random problem, such as "choked"
  /// The command that measures this again. Empty for a scheme that is not registered.
  std::string reproduce{};
};

struct TheoremAudit {
  std::string name;
  std::string source;  ///< where the paper has it
  std::string statement;
  /// On random problems, one for each problem and scheme: that of its worst quantity, with only the
  /// hypotheses that are not met.
  std::vector<Finding> findings;
  /// "identity" (true whatever the scheme, so no evidence on one), "theorem" (proved of schemes),
  /// "heuristic" (argued) or "observation" (seen on the paper's examples).
  std::string kind{};
  std::size_t problems = 0;  ///< how many were drawn at random

  /// The highest of its findings; with none, inconclusive. On random problems it holds if no
  /// finding fails, and more hold than are inconclusive.
  [[nodiscard]] Status status() const;
  [[nodiscard]] bool holds() const { return status() == Status::holds; }
};

}  // namespace stepwell::audit

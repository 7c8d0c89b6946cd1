#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/verification/measures/norms.hpp"
#include "stepwell/verification/measures/step_side.hpp"

namespace stepwell {

enum class Verdict { converges, converges_with_spike, wrong_limit, unstable, inconclusive };

/// The names users see, in the order of the enumeration.
const std::vector<std::string>& verdict_names();
const std::string& name(Verdict verdict);
Verdict parse_verdict(std::string_view text, std::string_view field);

/// An offset under this fraction of the problem's own sizes does not count.
inline constexpr double kDefaultTolerance = 1e-4;

/// What the profiles show beside the step, and over the whole domain.
struct Evidence {
  SideLimit left;
  SideLimit right;
  Estimate discharge;  ///< the limit's m at the step, by the most certain estimate
  Estimate spike;      ///< {m}⋆ - m(0): the two cells at the step, less that discharge
  /// The limit's largest relative departure from the exact fluxes: the best estimate, and the range
  /// that its uncertainty allows.
  double deviation = 0;
  double least_deviation = 0;
  double most_deviation = 0;
  /// Where the limit is off, or does not settle; the greatest first. With `inconclusive`, where it
  /// may be.
  std::vector<Region> regions{};
  /// The largest relative offset that these meshes could still hide in a twelfth of the domain.
  double resolution = std::numeric_limits<double>::infinity();
  /// The time that the profiles are really at, if that is clearly not the problem's.
  std::optional<double> other_time{};
  bool has_expansion_shock = false;  ///< with `wrong-limit`: a shock breaks the entropy condition
  /// The limit of the velocity along a turned step, just beside it. NaN on a dry side.
  struct Along {
    Estimate left;
    Estimate right;
    double exact_left = 0;
    double exact_right = 0;
  };
  std::optional<Along> along{};
  bool has_growing_ripples = false;  ///< they grow as the mesh is refined
};

struct MeshErrors {
  std::size_t cells = 0;
  Errors errors;
};

/// The p of L1 error ∝ cells^-p. Empty at round-off.
struct Order {
  std::optional<Estimate> h{};
  std::optional<Estimate> m{};
  double latest = 0;      ///< of h, over the last refinement alone
  double highest = 1;     ///< that the problem can show
  bool is_exact = false;  ///< h is right to the rounding of doubles
  /// Where ripples run through a steady flow: the order of h's means, in which they cancel.
  std::optional<double> without_ripples{};
};

/// Why a verdict is `inconclusive`. Finer meshes remove only `unresolved`.
enum class Doubt { none, too_few_meshes, unresolved, reflected, unsettled, other_problem };

struct Assessment {
  Verdict verdict = Verdict::inconclusive;
  std::string reason;
  std::vector<oracle::Solution<double>> solutions;
  std::size_t chosen = 0;            ///< the solution that the profiles approach, or come nearest
  std::vector<MeshErrors> rows;      ///< against that solution, coarsest first
  std::optional<Evidence> evidence;  ///< absent if the verdict is `unstable`
  double tolerance = kDefaultTolerance;
  std::string label{};  ///< of the chosen solution. Only a step problem has `solutions` too.
  Order order{};
  /// For a lake at rest: whether it is kept to round-off, or to the digits printed.
  std::optional<bool> well_balanced{};
  bool is_lake = false;
  Doubt doubt = Doubt::none;
  std::size_t deciding_cells = 0;  ///< about how many would resolve the doubt, or 0
  int dimensions = 1;
  /// The share of the domain that is judged. Inexact sides may have spoilt the rest.
  double judged_share = 1;

  [[nodiscard]] const oracle::Solution<double>& exact() const { return solutions.at(chosen); }
};

/// Such as "0.383061 +- 2e-06".
std::string estimate_text(const Estimate& estimate);

/// The limit beside the step against the exact one, and the spike, in one line.
std::string evidence_line(const Assessment& assessment);

/// Judges profiles, in any order, by their numbers alone. A verdict needs three meshes, each at
/// least 1.4 times the last. Throws InputError if two have the same number of cells.
Assessment assess(const Case& posed, std::span<const Profile> profiles,
                  double tolerance = kDefaultTolerance);

struct Problem;

namespace detail {
/// What whoever ran the solver knows.
struct Premises {
  bool began_exact = false;         ///< a steady flow then has no claim to more time to settle
  bool problem_is_certain = false;  ///< signs of another problem are then the solver's fault
};

Assessment assess(const Case& posed, const Problem& problem, std::span<const Field* const> fields,
                  double tolerance, Premises premises);
Assessment assess(const Case& posed, std::span<const Profile> profiles, double tolerance,
                  Premises premises);
Assessment as_unstable(Assessment result, std::string reason);

/// Such as "x = 1.5 to 2".
std::string extent_text(const Region& region);
}  // namespace detail

/// Why an assessment does not show the expected order, or the highest that its problem can if that
/// is lower. Empty if it does.
std::optional<std::string> order_shortfall(const Assessment& assessment, double expected);

/// The verdict `unstable`, with the errors of whichever meshes did finish.
Assessment assess_unstable(const Case& posed, std::span<const Profile> finished, std::string reason,
                           double tolerance = kDefaultTolerance);

}  // namespace stepwell

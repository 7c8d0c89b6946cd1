#pragma once

// A verdict takes four steps, each a function of the earlier ones' results alone:
//   measure   the errors
//   allow     for what rounding and the mesh can explain
//   decide    by the first rule that applies
//   explain   in words, which changes nothing
// docs/verdicts.md gives the method, and measures/calibration.hpp its numbers.

#include "stepwell/verification/measures/windows.hpp"
#include "stepwell/verification/verdict/step/evidence.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::detail {

/// A solver's fields against one exact solution.
struct Comparison {
  const Case& posed;
  const Problem& problem;
  const ExactSolution& exact;
  std::vector<const Field*> fields;  ///< coarsest first
  std::vector<const Field*> ladder;  ///< the finest, and below it each next that is coarse enough
  double tolerance;
  Premises premises;

  [[nodiscard]] const Field& finest() const { return *ladder.back(); }
};

/// One component's error on each of the ladder's last meshes.
struct WindowErrors {
  Component component;
  double scale = 0;        ///< the size against which it counts
  double rounding = 0;     ///< of its printing on the finest mesh
  bool is_across = false;  ///< it is what a channel's means leave out, and should vanish
  std::vector<double> per_axis{};
  std::vector<Windows> meshes{};
};

/// A jump through the critical state in the forbidden direction. It conserves mass and momentum,
/// and its errors cancel within a window, so it is measured apart.
struct ExpansionShock {
  double x = 0;
  Region region;    ///< the depth beside it
  double kept = 0;  ///< the share of its height on coarser meshes that is left
};

/// The limit of the largest error of m in the cells at a step.
struct Spike {
  double x = 0;
  Estimate height;
  double scale = 0;
  bool is_clear_of_shocks = true;  ///< whose overshoot looks the same
};

/// A steady flow on one mesh, with means over its cells.
struct Sheet {
  std::size_t cells = 0;
  double drop = 0;  ///< of the bed, along x over a cell
  double depth = 0;
  double error = 0;  ///< of the depth
};

struct Measurements {
  State<double> scale;  ///< the sizes of h and m, against which offsets count
  std::vector<MeshErrors> rows{};
  /// The mean errors of h and m on the ladder, with what rounding alone would give.
  State<std::vector<MeshSample>> mean_errors{};
  std::vector<WindowErrors> windows{};
  double judged_share = 1;   ///< of the area
  double judged_motion = 1;  ///< the share of the change in depth since the start that lies there
  std::vector<Sheet> sheets{};  ///< of a steady flow along x over a bed with no step
  // The rest is measured on a line only.
  std::optional<ExpansionShock> expansion{};
  std::vector<Spike> spikes{};
  double discharge_spread = 0;         ///< along a steady flow, where m should be level
  std::optional<StepEvidence> step{};  ///< of a Riemann problem
};

/// An error that a sound solver may make in one place. It bars an acquittal, but does not convict.
struct Margin {
  Domain where;
  double size = 0;             ///< as a share of the scale
  bool is_reflection = false;  ///< from an end, which no mesh removes
  /// If not 0, what an offset of `size` adds up to over this length may all lie in one window.
  double gathered_from = 0;
};

/// What rounding and the cells' width explain of a window's mean error, size and roughness.
struct Floors {
  double mean = 0;
  double size = 0;
  double roughness = 0;
  double stall = 0;  ///< of an error that is already known not to fall, whose smooth part is gone
};

struct Allowance {
  std::vector<Margin> margins{};
  std::array<double, 2> step_flux{};  ///< on each side, for waves that have not left the step
  std::array<double, 2> shear{};      ///< the same of the flow along it, for a contact that has not
  double run_rounding = 0;            ///< of the solver's arithmetic, as a share of the scale
  /// Above 1, a sound scheme may have lost so much of a swing that its error no longer falls.
  double damping = 0;
  /// A slope is a stair of small steps, and each may hold an expansion shock of this height.
  double stair_shock = 0;

  static Floors floors(const WindowSums& sums, double rounding);
};

/// Each list has the greatest first.
struct Regions {
  std::vector<Region> proven{};
  std::vector<Region> doubtful{};        ///< neither proven nor heading to zero
  std::vector<Region> stalled_fronts{};  ///< those of either that a wet front has not reached
  std::vector<Region> ripples{};         ///< that grow with the mesh, however small they still are
  /// How many times smaller the changes or the margins must get for the nearest doubt to be proven.
  double shortfall = HUGE_VAL;
  double resolution = HUGE_VAL;  ///< as in Evidence
};

/// An L1 error that has stopped falling, and where most of it lies.
struct Stall {
  Region region;  ///< its uncertainty is the size of the error there
  double order = 0;
  bool counts = false;  ///< it exceeds the tolerance
};

/// The rules, in the order in which they are tried.
enum class Ground : std::uint8_t {
  other_state,
  other_time,
  too_few_meshes,
  unsettled,
  damped,
  offset,
  reflected,
  unjudged,
  slow,
  stalled,
  ripples,
  too_coarse,
  step_unresolved,
  spike_unclear,
  spike,
  converges
};

struct Decision {
  Verdict verdict = Verdict::inconclusive;
  Ground ground = Ground::too_few_meshes;
  std::vector<Region> regions{};   ///< that the verdict rests on
  std::size_t deciding_cells = 0;  ///< as in Assessment
  // What the rules looked at.
  Regions found{};
  std::optional<StepFluxes> fluxes{};
  std::optional<Stall> stall{};
  std::optional<Spike> spike{};
  bool has_expansion_shock = false;
};

Measurements measure(const Comparison& compared);
Allowance allow(const Comparison& compared, const Measurements& measured);
Decision decide(const Comparison& compared, const Measurements& measured, const Allowance& allowed);
std::string explain(const Comparison& compared, const Measurements& measured,
                    const Decision& decided);

// Parts of those steps, each in the file of its name.
std::optional<ExpansionShock> expansion_shock(const Comparison& compared, double depth_scale,
                                              Ladder ladder);
std::optional<std::string> likely_cause(const Comparison& compared, const Measurements& measured,
                                        const Decision& decided);

}  // namespace stepwell::detail

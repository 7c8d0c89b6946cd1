#pragma once

// What solvers, readers, judges and reports know of a case, whatever its kind.

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "stepwell/oracle/solution.hpp"
#include "stepwell/verification/problems/case.hpp"
#include "stepwell/verification/problems/domain.hpp"

namespace stepwell {

/// The velocity along a turned dam, which the water of each side takes with it.
struct Carried {
  std::array<double, 2> velocities;  ///< left, right
  double contact;                    ///< the speed of the border between the two
};

/// One exact solution, at the problem's time.
struct ExactSolution {
  std::string label;  ///< such as "subcritical, 1R-0-2S"
  /// The mean over a cell, or the value at a point; on a jump, that to its right.
  std::function<Water(Outline)> over;
  std::vector<double> corners{};                    ///< where it is not smooth
  std::optional<oracle::Solution<double>> waves{};  ///< of a step problem
  /// As `mean`, at any time from 0 to the problem's.
  std::function<State<double>(double from, double to, double time)> mean_at{};
  std::optional<Carried> carried{};  ///< on the line of a turned problem, where `my` is h v

  [[nodiscard]] Water at(const Position& place) const { return over({&place, 1}); }
  /// In one dimension; with no width, the value there.
  [[nodiscard]] State<double> mean(double from, double to) const {
    return over(std::array<Position, 2>{from, to}).along_x();
  }
};

/// For `ExactSolution::over`, from the mean of a flow over a stretch.
std::function<Water(Outline)> on_line(std::function<State<double>(double from, double to)> mean);

enum class FrictionLaw : std::uint8_t { manning, darcy, chezy, linear };

struct Friction {
  FrictionLaw law = FrictionLaw::manning;
  double coefficient = 0;  ///< 0 for none

  /// The coefficient of that law, which is 0 if another holds.
  [[nodiscard]] double under(FrictionLaw asked) const { return law == asked ? coefficient : 0; }
};

/// What the equations hold beside the bed.
struct Physics {
  double gravity = 0;
  Friction friction{};
  double rain = 0;      ///< a depth in unit time
  double coriolis = 0;  ///< f
};

/// Each coefficient but g, by the name that it has as a parameter and as a placeholder.
std::map<std::string, double> named_physics(const Physics& physics);

/// From a case's g and those of its parameters that have such a name. Throws InputError for two
/// friction laws, a negative coefficient, or Coriolis on a line.
Physics physics_of(const Case& posed);

/// The same, with the coefficients that the oracle found in force, its defaults included.
Physics physics_of(Case posed, const decltype(Case::parameters)& forcing);

/// Gives a scheme's set-up, on a line or in the plane, its friction and rain.
void set_forcing(const Physics& physics, auto& setup) {
  const double chezy = physics.friction.under(FrictionLaw::chezy);
  setup.manning = physics.friction.under(FrictionLaw::manning);
  setup.darcy = chezy > 0 ? 8 * physics.gravity / (chezy * chezy)
                          : physics.friction.under(FrictionLaw::darcy);
  setup.linear_drag = physics.friction.under(FrictionLaw::linear);
  setup.rain = physics.rain;
}

/// South and north, at the least and the greatest y, count only in two dimensions.
struct Ends {
  Boundary<double> left{};
  Boundary<double> right{};
  Boundary<double> south{};
  Boundary<double> north{};
};

/// A flow in the plane that varies along one direction only.
struct Turn {
  Position origin;
  Position normal;  ///< of unit length
  Case line;        ///< the same flow on a line, with `origin.x` where `origin` is
  std::array<double, 2> velocities{};  ///< along the dam, on its left and its right

  /// The place on that line.
  [[nodiscard]] double along(const Position& place) const {
    return origin.x + (place.x - origin.x) * normal.x + (place.y - origin.y) * normal.y;
  }
};

struct Problem {
  Domain domain{};
  double time = 0;
  Physics physics{};
  Ends ends{};
  std::function<double(Position)> bed{};
  std::function<double(double from, double to)> mean_bed{};  ///< as ExactSolution::mean
  std::function<Water(Position)> initial{};
  /// Where the bed or the initial state jumps, in order. A mesh moves each to its nearest face.
  std::vector<double> jumps{};
  std::vector<double> steps{};  ///< those of the bed
  bool feels_ends = true;       ///< false if open ends would give the same solution
  bool is_steady = false;
  bool is_lake = false;
  double highest_order = 1;  ///< that a sound solver can show on it
  /// What only this kind can tell an outside program, by placeholder.
  std::map<std::string, std::string> placeholders{};
  /// Every exact solution. Throws InputError if there is none.
  std::function<std::vector<ExactSolution>()> solve{};
  // In the plane, `jumps`, `steps` and the solutions' `corners` and `waves` are empty.
  /// Numbers the smooth pieces of the bed, between which are its steps. Empty if there is one.
  std::function<int(Position)> piece{};
  /// False where a signal from an inexact side can have come by the problem's time. Empty if every
  /// side is exact.
  std::function<bool(Position)> is_judged{};
  std::optional<Turn> turn{};
  double phase = 0;  ///< the radians that a flow in a bowl has swung through
};

Problem pose(const Case& posed);

/// What the kinds of problem have in common. A tank is a Riemann problem between walls, and has no
/// exact solution.
enum class Category : std::uint8_t { riemann, tank, benchmark };
Category category(const Case& posed);
inline bool is_riemann(const Case& posed) { return category(posed) == Category::riemann; }

/// Uniform cells. On a line there are no rows.
struct Grid {
  std::size_t columns = 0;
  std::size_t rows = 0;

  [[nodiscard]] std::size_t count() const { return columns * std::max<std::size_t>(rows, 1); }
  /// Such as "400" or "50x40".
  [[nodiscard]] std::string text() const;
};

bool is_plane(const Case& posed);

/// "N", which in the plane is "NxN", or "NxM". Throws InputError, naming `field`.
Grid parse_grid(std::string_view text, const Case& posed, std::string_view field,
                std::size_t lowest = 2);

/// As a solver is told it, such as "wall" or "h=0.66".
std::string end_text(const Boundary<double>& end);

oracle::Benchmark benchmark_of(const Case& posed);

/// A solution that depends on x/t alone, over a case's step and at its time.
ExactSolution spread(const Case& posed, const oracle::Solution<double>& waves);

}  // namespace stepwell

#pragma once

// Physical random inputs. Each generator records the regimes that it drew and its inputs in full,
// and shrinks towards still water 1 m deep on few, equal cells.

#include <cstdint>
#include <vector>

#include "stepwell/lib/setup.hpp"
#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/properties/subject.hpp"
#include "stepwell/verification/properties/trial.hpp"

namespace stepwell::testkit::detail {

using stepwell::detail::DrawRange;
using stepwell::detail::RiemannData;
using stepwell::detail::Spacing;

namespace regime {
inline constexpr std::string_view leftward = "leftward flow";
inline constexpr std::string_view rightward = "rightward flow";
inline constexpr std::string_view subcritical = "subcritical";
inline constexpr std::string_view supercritical = "supercritical";
inline constexpr std::string_view step_up = "bed rises";
inline constexpr std::string_view step_down = "bed falls";
inline constexpr std::string_view exposed = "step taller than the low side's water";
inline constexpr std::string_view millimetres = "millimetres";
inline constexpr std::string_view kilometres = "kilometres";
inline constexpr std::string_view uneven_mesh = "non-uniform mesh";
inline constexpr std::string_view several_steps = "several steps";
inline constexpr std::string_view dry = "dry cell";
inline constexpr std::string_view thin_sheet = "friction faster than a time step";
}  // namespace regime

// Each in full precision.
std::string describe(const std::string& name, const std::vector<double>& values);
std::string describe(const Parameters<double>& parameters);
std::string describe(const Boundary<double>& end);
std::string describe(const Face<double>& face);
std::string describe(const Setup<double>& setup);
std::string describe(const oracle::RiemannProblem<double>& problem);

/// Returns the input, which is printed if the trial fails.
template <class Input>
Input shown(Trial& trial, const Input& input) {
  trial.show([input] { return describe(input); });
  return input;
}

/// Gravity, and γ where the scheme lets it be chosen.
Parameters<double> draw_parameters(const Subject& subject);

/// Water of depth h at a signed Froude number.
State<double> moving(Trial& trial, double h, double froude, double gravity);

/// The n for which friction, left alone, halves a discharge as it travels `length` at depth h.
double manning_over(double length, double h, double gravity);

/// A power of ten from a millimetre to a kilometre.
double draw_unit(Trial& trial);

enum class Jump : std::uint8_t {
  none,
  submerged,  ///< at most 4/5 of the low side's depth
  any         ///< also above 5/4 of it; in between, `hr` is too close to its pole to test
};

enum class Place : std::uint8_t { at_step, off_step, anywhere };

/// Two wet cells with depths within a factor of 25 and |Fr| <= 2.5.
Face<double> draw_face(Trial& trial, const Subject& subject, Jump jump, Place place);

/// Rough wet data on 2 to 20 cells, over a submerged bed with slopes and declared steps, between
/// ends of any kind. The order, the friction and the kinds of end follow the subject's claims.
Setup<double> draw_setup(Trial& trial, const Subject& subject);

/// The same with dry cells, films, and steps that stand above the water.
Setup<double> draw_drying_setup(Trial& trial, const Subject& subject);

/// Either of those, if the scheme claims to bear drying.
Setup<double> draw_harshest_setup(Trial& trial, const Subject& subject);

/// Still water between ends that pass nothing.
struct Lake {
  Setup<double> setup;  ///< its depths are max(0, level - b), rounded
  double level;
};

/// A lake on a bed of this kind that is of no simpler kind.
Lake draw_lake(Trial& trial, const Subject& subject, WellBalanced beds);

/// The data with a drawn g and unit of depth, under the subject's relation at the step.
oracle::RiemannProblem<double> with_units(Trial& trial, const Subject& subject,
                                          const RiemannData<double>& data);

/// Any Riemann problem with |Fr| <= 2.5; over a step, either side may be dry.
oracle::RiemannProblem<double> draw_problem(Trial& trial, const Subject& subject, Jump jump);

/// The problem on [-length, length].
Case case_of(const oracle::RiemannProblem<double>& problem, double length);

/// The problem's data as the two cells at a declared step.
inline Face<double> face_of(const oracle::RiemannProblem<double>& problem) {
  return make_face(problem.left, problem.right, problem.bed_left, problem.bed_right,
                   {.gravity = problem.gravity, .closure = problem.closure}, true);
}

template <class Real>
State<Real> state_of(const Cell<Real>& cell) {
  return {cell.h, cell.m};
}

/// The mesh with each edge multiplied by `factor`; a negative one mirrors it.
template <class Real, class From>
Mesh<Real> stretched(const Mesh<From>& mesh, const Real& factor) {
  const std::size_t cells = mesh.cells();
  std::vector<Real> edges;
  for (std::size_t k = 0; k <= cells; ++k) {
    edges.push_back(factor * Real(mesh.edge(factor > 0 ? k : cells - k)));
  }
  return mesh.is_uniform() ? Mesh<Real>::uniform(edges.front(), edges.back(), cells)
                           : Mesh<Real>::from_edges(edges);
}

}  // namespace stepwell::testkit::detail

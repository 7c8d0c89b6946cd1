#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "stepwell/verification/solvers/solver.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell {

/// One solver on one case over several meshes.
struct Study {
  Case problem;
  Solver solver;
  std::vector<std::size_t> cells;  ///< increasing
  double tolerance = kDefaultTolerance;
  /// In two dimensions `cells` counts along x, and this along y. If empty, the two are equal.
  std::vector<std::size_t> cells_y{};
};

/// The cell counts in increasing order. Throws InputError if there is none or one repeats.
std::vector<std::size_t> checked_meshes(std::vector<std::size_t> cells, std::string_view field);

/// Throws InputError unless the tolerance lies between rounding error and a tenth.
double checked_tolerance(double tolerance, std::string_view field);

struct StudyResult {
  Assessment assessment;
  std::vector<Profile> profiles;       ///< of the meshes that finished, coarsest first
  std::optional<std::string> failure;  ///< a SolverFailure; the verdict is then `inconclusive`
};

/// Hears what fraction of the work is done. Calls come from any thread, one at a time.
using Progress = std::function<void(double fraction)>;

/// Runs every mesh of every study on all cores, longest first. Results do not depend on the order.
std::vector<StudyResult> run_studies(std::span<const Study> studies, const Progress& progress = {});

StudyResult run_study(const Study& study);

struct Grid;

namespace detail {
std::vector<Grid> grids_of(const Study& study);
/// Sets the meshes of a study that has its problem, from such as "400" or "50x40". Throws
/// InputError.
void set_meshes(Study& study, const std::vector<std::string>& texts, std::string_view field);
/// Such as "50x40,100x80".
std::string meshes_text(const Study& study);

double checked_order(double order, std::string_view field);

/// Refines while there is no verdict, or if asked from a wrong limit on. Throws SolverFailure.
StudyResult refine(Study& study, std::size_t max_cells, bool retests_wrong_limit = false);
}  // namespace detail

/// The `stepwell converge` command that repeats a study.
std::string reproduce_command(const Study& study);

}  // namespace stepwell

#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "stepwell/lib/simulation.hpp"
#include "stepwell/verification/problems/case.hpp"
#include "stepwell/verification/profiles/profile.hpp"

namespace stepwell {

/// A solver gave no solution at all: it crashed, hung or wrote nothing. This is no verdict.
class SolverFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Whatever turns a case and a cell count into a profile.
struct Solver {
  std::string name;                ///< tells solvers apart in tables and baselines
  std::vector<std::string> flags;  ///< select it on the command line
  /// Called from several threads. Throws UnstableSolution or SolverFailure.
  std::function<Profile(const Case&, std::size_t cells)> run;
  /// Whether it can be told a placeholder's value, such as "manning". If empty, it knows them all.
  std::function<bool(const std::string&)> takes{};
  /// What a built-in scheme claims of itself.
  std::optional<SchemeTraits> traits{};
  std::optional<double> order{};
  /// As `run`, for a case in two dimensions. Empty if the solver has only one.
  std::function<Profile(const Case&, std::size_t cells_x, std::size_t cells_y)> run_plane{};
  /// If not empty, a study calls it in place of `run_plane`. Its field may hold one value for each
  /// diagonal of the grid.
  std::function<Profile(const Case&, std::size_t cells_x, std::size_t cells_y)> run_diagonals{};
  /// As `run` and `run_plane`, for the probe: the result may be of another time that it states, and
  /// with `from_means` a solver of cell averages starts from them. On a line `cells_y` is 0. May be
  /// empty.
  std::function<Profile(const Case&, std::size_t cells_x, std::size_t cells_y, bool from_means)>
      run_probed{};
};

namespace detail {
struct SolverTimeout : SolverFailure {
  using SolverFailure::SolverFailure;
};

/// This machine could not make a run's folder or files, which is no fault of the solver.
struct RunSetupError : InputError {
  using InputError::InputError;
};

/// What of a problem a solver cannot be told.
struct Objection {
  std::string message;
  std::string missing{};  ///< the placeholders that would tell it, if any would
};
std::optional<Objection> objection(const Solver& solver, const Case& posed);

/// Its name and flags, less its folder, which differs between the machines of one CI run.
std::string identity(const Solver& solver);
}  // namespace detail

struct SchemeOptions {
  std::optional<double> gamma{};
  std::optional<Closure> closure{};  ///< of a scheme with a step solver; by default the case's
  double cfl = 0.5;
  int order = 1;  ///< or 2
};

/// A registered scheme. Throws InputError, naming `field` and the nearest name.
const Scheme<double>& scheme_named(const std::string& name, std::string_view field = "scheme");

/// Reads "sgn" or a number as SchemeOptions::gamma. Throws InputError if the scheme cannot take it.
std::optional<double> scheme_gamma(const Scheme<double>& scheme, std::string_view text,
                                   std::string_view field);

Parameters<double> scheme_parameters(const Case& posed, const SchemeOptions& options);

/// A scheme at the start of a case.
Simulation<double> start_simulation(const Case& posed, const Scheme<double>& scheme,
                                    const SchemeOptions& options, std::size_t cells);

/// Throws InputError if the options do not suit the scheme.
Solver scheme_solver(const Scheme<double>& scheme, const SchemeOptions& options = {});

}  // namespace stepwell

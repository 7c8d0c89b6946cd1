// Measures the equations that a solver solves. Over a few time steps, smooth water changes at the
// rate that the equations give. That rate, extrapolated to endlessly many cells, is fitted to their
// terms by least squares.

#include <fmt/core.h>

#include <Eigen/Cholesky>
#include <algorithm>

#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/probe/terms.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::probe {
namespace {

/// The length has so many. Those near an end are left out, as its ghost cells reach them.
constexpr int kTermWindows = 50;
constexpr int kEndWindows = 5;
constexpr int kFitted = kTermWindows - 2 * kEndWindows;
/// Limiters clip a few cells at each crest, which leaves about a tenth of this.
constexpr double kMostUnexplained = 0.004;

using Column = Eigen::Matrix<double, kFitted, 1>;
using Member2d = double Water::*;

/// The rates of h, mx and my in each window.
using Rates = std::array<Column, 3>;
constexpr std::array<Member2d, 3> kRated{&Water::h, &Water::mx, &Water::my};

double window_edge(int window) { return static_cast<double>(window + kEndWindows) / kTermWindows; }

/// From one run to another twice as long. A solver with a mesh of its own, or a staggered one,
/// changes the start by more than a few steps do.
Rates rates_of(Runner& runner, const Instance& instance, bool& has_my) {
  const Start start(instance);
  const Rows earlier = runner.run_rows(instance);
  earlier.require_flow();
  has_my = runner.in_plane && earlier.field.has(Component::my);
  Instance longer = instance;
  longer.problem.time = tidy_decimal(2 * instance.problem.time.value());
  const Rows rows = runner.run_rows(longer, false);
  if (rows.field.cells.x != earlier.field.cells.x)
    throw Unmeasurable{
        {Grade::inconclusive, {}, {}, "its two runs have their rows at different places"}};
  if (!(rows.time > earlier.time))
    throw Unmeasurable{{Grade::inconclusive, {}, {}, "its time step is longer than these runs"}};
  Rates rates;
  for (int k = 0; k < kFitted; ++k) {
    const Water before = start.mean_of(earlier, window_edge(k), window_edge(k + 1));
    const Water after = start.mean_of(rows, window_edge(k), window_edge(k + 1));
    for (std::size_t part = 0; part < kRated.size(); ++part)
      rates[part][k] = (after.*kRated[part] - before.*kRated[part]) / (rows.time - earlier.time);
  }
  return rates;
}

/// The means over each window of what the start's terms would do.
class TermColumns {
 public:
  explicit TermColumns(const Problem& problem) : problem_(problem) {}

  /// Of -∂flux/∂x.
  Column of_flux(const std::function<double(double x)>& flux) const {
    Column column;
    for (int k = 0; k < kFitted; ++k)
      column[k] = (flux(place(k)) - flux(place(k + 1))) / (place(k + 1) - place(k));
    return column;
  }

  Column of_source(const std::function<double(double x)>& source) const {
    constexpr int kPoints = 32;
    Column column = Column::Zero();
    for (int k = 0; k < kFitted; ++k) {
      for (int point = 0; point < kPoints; ++point)
        column[k] += source(std::lerp(place(k), place(k + 1), (point + 0.5) / kPoints)) / kPoints;
    }
    return column;
  }

  [[nodiscard]] double slope(const std::function<double(double x)>& of, double x) const {
    const double step = 1e-5 * problem_.domain.x.length();
    return (of(x + step) - of(x - step)) / (2 * step);
  }

 private:
  [[nodiscard]] double place(int window) const {
    return problem_.domain.x.from + window_edge(window) * problem_.domain.x.length();
  }

  const Problem& problem_;
};

struct TermFit {
  Eigen::VectorXd factors;
  Eigen::VectorXd errors;  ///< standard errors, from the residual
  double residual = 0;
};

TermFit fit_columns(const std::vector<Column>& columns, const Column& rate) {
  const auto count = static_cast<Eigen::Index>(columns.size());
  Eigen::MatrixXd design(kFitted, count);
  for (Eigen::Index k = 0; k < count; ++k) design.col(k) = columns[static_cast<std::size_t>(k)];
  const Eigen::MatrixXd inverse = design.transpose().lazyProduct(design).eval().llt().solve(
      Eigen::MatrixXd::Identity(count, count));
  TermFit fit{inverse.lazyProduct(design.transpose().lazyProduct(rate).eval()), {}};
  fit.residual = (design.lazyProduct(fit.factors) - rate).norm();
  fit.errors = inverse.diagonal().cwiseSqrt() * fit.residual / std::sqrt(kFitted - count);
  return fit;
}

/// A term that no problem here has, but a solver may have left on.
struct Stray {
  Column column;
  Part part;
  const char* words;  ///< with a place for its coefficient
  double power = 1;   ///< by which its factor gives that coefficient
};

struct Equation {
  std::vector<std::string> names;
  std::vector<Column> columns;
  std::vector<Stray> strays;
};

std::array<Equation, 3> equations_of(const Problem& problem, bool in_plane) {
  const TermColumns of(problem);
  const double g = problem.physics.gravity;
  const auto h = [&](double x) { return problem.initial(x).h; };
  const auto mx = [&](double x) { return problem.initial(x).mx; };
  const auto my = [&](double x) { return in_plane ? problem.initial(x).my : 0; };
  const auto drag = [&](double power, double factor) {
    return of.of_source([&](double x) {
      return -factor * mx(x) * std::hypot(mx(x), my(x)) / std::pow(h(x), power);
    });
  };
  const auto diffusion = [&](const auto& value) {
    return of.of_flux([&](double x) { return -of.slope(value, x); });
  };
  std::array<Equation, 3> all{
      {{{"continuity"},
        {of.of_flux(mx)},
        {{Column::Ones(), Part::rain, "rain of {:.3g} m/s falls, where none was asked"},
         {diffusion(h), Part::unknown, "the depth diffuses at {:.3g} m2/s on any mesh"}}},
       {{"advection", "pressure", "bed"},
        {of.of_flux([&](double x) { return mx(x) * mx(x) / h(x); }),
         of.of_flux([&](double x) { return g * h(x) * h(x) / 2; }),
         of.of_source([&](double x) { return -g * h(x) * of.slope(problem.bed, x); })},
        {{drag(7.0 / 3, g), Part::friction,
          "friction with Manning's n = {:.3g} acts, where none was asked", 0.5},
         {drag(2, 1.0 / 8), Part::friction,
          "friction with Darcy's f = {:.3g} acts, where none was asked"},
         {-of.of_source(mx), Part::friction,
          "linear friction of {:.3g} /s acts, where none was asked"},
         {diffusion(mx), Part::unknown, "a viscosity of {:.3g} m2/s acts on any mesh"}}},
       {{"cross_advection"}, {of.of_flux([&](double x) { return mx(x) * my(x) / h(x); })}, {}}}};
  if (in_plane) {
    all[1].strays.push_back(
        {of.of_source(my), Part::coriolis, "Coriolis with f = {:.3g} acts, where none was asked"});
  }
  return all;
}

/// Adds one equation's terms, and what they leave, to a judgement. `rough` is the rate by a
/// simpler extrapolation, and so gives the error of the better one.
void fit_equation(const Equation& equation, const Column& rate, const Column& rough,
                  const Runner& runner, Judgement& judgement) {
  std::vector<Column> columns = equation.columns;
  TermFit fit = fit_columns(columns, rate);
  double size = 0;
  for (const Column& column : columns) size = std::hypot(size, column.norm());
  const double share = fit.residual / size;
  judgement.unexplained = std::max(judgement.unexplained.value_or(0), share);
  if (share > kMostUnexplained && fit.residual > 2 * fit_columns(columns, rate - rough).residual) {
    Cause cause{
        Part::unknown,
        fmt::format("no term explains {:.2g}% of the change in a smooth flow", 100 * share)};
    double least = fit.residual / 4;
    for (const Stray& stray : equation.strays) {
      std::vector<Column> more = equation.columns;
      more.push_back(stray.column);
      const TermFit other = fit_columns(more, rate);
      if (!(other.residual < least)) continue;
      least = other.residual;
      cause = {stray.part, fmt::format(fmt::runtime(stray.words),
                                       std::pow(other.factors.tail(1)[0], stray.power))};
      fit = other;
      columns = more;
    }
    if (!judgement.finding || judgement.finding->part == Part::unknown) judgement.finding = cause;
  }
  const TermFit roughly = fit_columns(columns, rough);
  for (std::size_t k = 0; k < equation.names.size(); ++k) {
    const auto at = static_cast<Eigen::Index>(k);
    const bool is_left_out = runner.plan.equations == Equations::local_inertial &&
                             equation.names[k].ends_with("advection");
    judgement.terms.push_back(measured_term(
        equation.names[k], runner,
        {fit.factors[at], std::abs(fit.factors[at] - roughly.factors[at]) + 2 * fit.errors[at]},
        is_left_out ? 0 : 1));
  }
}

void fit_along_axis(Runner& runner, Instance instance, Judgement& judgement) {
  std::array<Rates, 3> rates;
  bool has_my = false;
  for (Rates& rate : rates) {
    rate = rates_of(runner, instance, has_my);
    instance.cells *= 2;
    instance.problem.time = tidy_decimal(instance.problem.time.value() / 2);
  }
  const std::array<Equation, 3> equations = equations_of(pose(instance.problem), runner.in_plane);
  for (std::size_t k = 0; k < (has_my ? 3 : 2); ++k) {
    // Richardson's extrapolation, for errors in dx and dx², and for that in dx alone.
    fit_equation(equations[k], (8 * rates[2][k] - 6 * rates[1][k] + rates[0][k]) / 3,
                 2 * rates[2][k] - rates[1][k], runner, judgement);
  }
}

Judgement measure_terms(Runner& runner, const Instance& given) {
  Instance instance = given;
  while (instance.cells > kTermWindows && !runner.fits({instance.problem, 4 * instance.cells}))
    instance.cells /= 2;
  // The case's time is for 200 cells, and each mesh takes as many steps.
  instance.problem.time =
      tidy_decimal(given.problem.time.value() * 200 / static_cast<double>(instance.cells));
  Judgement judgement;
  fit_along_axis(runner, instance, judgement);
  if (runner.in_plane) {
    const std::vector<Profile> shown = runner.profiles;
    runner.quarters = (runner.quarters + 1) % 4;
    fit_along_axis(runner, instance, judgement);
    runner.profiles = shown;
  }
  runner.profiles.resize(1);
  judge_terms(judgement);
  if (!judgement.finding) return judgement;
  const bool is_off = judgement.status == Grade::fail;
  judgement.note =
      is_off ? judgement.note + "; " + judgement.finding->evidence : judgement.finding->evidence;
  if (!is_off) judgement.measured = judgement.unexplained, judgement.bound = kMostUnexplained;
  judgement.status = Grade::fail;
  return judgement;
}

}  // namespace

std::vector<Criterion> term_criteria() {
  // No term is small beside the others, and the flow stays subcritical.
  const Case smooth = terrain(
      10, 0.04,
      {{"depth", 0.6}, {"swell", 0.12}, {"relief", 0.07}, {"u", 0.9}, {"v", 0.6}, {"eddies", 0.4}});
  return {
      {.name = "terms",
       .claim = "Each term of the equations has the factor 1, and there is no other.",
       .group = Group::equations,
       .draw = [smooth](Dice&) { return on_mesh(std::size_t{4} * kTermWindows, {smooth}); },
       .suits =
           [smooth](const Case& posed) { return problem_flags(posed) == problem_flags(smooth); },
       .measure = measure_terms,
       .least_cells = kTermWindows,
       .shrinks = false,
       .is_posed_once = true}};
}

}  // namespace stepwell::probe

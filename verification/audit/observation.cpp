#include "stepwell/verification/audit/observation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "stepwell/verification/audit/discrete_identity.hpp"

namespace stepwell::audit::detail {
namespace {

using Pair = State<double>;

void add(Pair& sum, double weight, const Pair& term) {
  sum.h += weight * term.h;
  sum.m += weight * term.m;
}

double distance(const Pair& a, const Pair& b, const Scale<double>& scale) {
  return (std::abs(a.h - b.h) + std::abs(a.m - b.m) / scale.speed) / scale.depth;
}

/// A twelfth of the second differences is the trapezoidal rule's error for a smooth integrand. A
/// half covers one that oscillates from sample to sample.
Pair quadrature_error(const std::vector<Pair>& terms) {
  Pair error;
  for (std::size_t n = 2; n < terms.size(); ++n) {
    add(error, 0.5,
        {std::abs(terms[n].h - 2 * terms[n - 1].h + terms[n - 2].h),
         std::abs(terms[n].m - 2 * terms[n - 1].m + terms[n - 2].m)});
  }
  return error;
}

/// Integrates over time by the trapezoidal rule, with Ψ = φ(x) τ(t), τ = (1 - t/T)² and
/// φ = (1 - s²)² (1 + s/2), where s runs from -1 to 1 between the step's nearer end and its image.
class Observer {
 public:
  Observer(const Simulation<double>& run, std::size_t face, double time)
      : face_(face),
        time_(time),
        gravity_(run.face(face).parameters.gravity),
        initial_(run.states()) {
    const std::size_t cells = run.mesh().cells();
    seen_.cells = cells;
    seen_.width = run.mesh().width(0);
    const std::size_t reach = std::min(face_, cells - face_);
    if (reach < 10) {
      throw InputError("the step needs ten cells on each side; move it or use finer meshes");
    }
    Face<double> start = run.face(face);
    start.bed_right = std::abs(start.bed_jump());
    start.bed_left = 0;
    seen_.scale.include(start);
    for (std::size_t k = 0; k <= cells; ++k) {
      const double s = std::clamp(
          (static_cast<double>(k) - static_cast<double>(face_)) / static_cast<double>(reach), -1.0,
          1.0);
      phi_.push_back((1 - s * s) * (1 - s * s) * (1 + s / 2));
    }
  }

  /// `weight` is this time's share of the run in the quadrature.
  void record(const Simulation<double>& run, double weight) {
    const double left_to_run = 1 - run.time() / time_;
    const double tau = 3 * weight * left_to_run * left_to_run;  // 3/T = 1/∫τ
    // The initial term is folded in by measuring U from U⁰, as ∫ τ_t dt = -1.
    const double minus_tau_t = 6 * weight * left_to_run / time_;
    const std::array<WeakForm, 2> before{seen_.sides[0].weak_form, seen_.sides[1].weak_form};
    const std::vector<Pair> states = run.states();
    for (const std::size_t side : {0U, 1U}) {
      // Plain doubles, since nothing else stays in a register at this folder's -Og.
      double gained_h = 0;
      double gained_m = 0;
      double carried_h = 0;
      double carried_m = 0;
      for (std::size_t j = side == 0 ? 0 : face_; j < (side == 0 ? face_ : seen_.cells); ++j) {
        const double phi = (phi_[j] + phi_[j + 1]) / 2;
        const double rise = phi_[j + 1] - phi_[j];
        const Pair flux = physical_flux(states[j], gravity_);
        gained_h += phi * (states[j].h - initial_[j].h);
        gained_m += phi * (states[j].m - initial_[j].m);
        carried_h += rise * flux.h;
        carried_m += rise * flux.m;
      }
      Pair& interior = seen_.sides.at(side).weak_form.interior;
      add(interior, minus_tau_t * seen_.width, {gained_h, gained_m});
      add(interior, -tau, {carried_h, carried_m});
    }
    record_bounds(states);
    for (const std::size_t end : {std::size_t{0}, seen_.cells - 1}) {
      if (distance(run.state(end), initial_[end], seen_.scale) < 1e-3) continue;
      const double way = seen_.width * static_cast<double>(end == 0 ? face_ : seen_.cells - face_);
      seen_.reflection = std::max(seen_.reflection, seen_.scale.speed * time_ * left_to_run / way);
    }

    const Face<double>& step = seen_.step = run.face(face_);
    const FaceFlux<double> flux = run.scheme().flux(step);
    add(seen_.sides[0].weak_form.at_step, -tau, flux.left);
    add(seen_.sides[1].weak_form.at_step, tau, flux.right);
    for (const std::size_t side : {0U, 1U}) {
      const WeakForm& form = seen_.sides.at(side).weak_form;
      Pair& term = terms_.at(side).emplace_back(form.interior);
      add(term, -1, form.at_step);
      add(term, -1, before.at(side).interior);
      add(term, 1, before.at(side).at_step);
    }
    seen_.bed_force += tau * declared_force(run.scheme().traits(), step, step.left.h, step.right.h);
    seen_.traces.push_back(
        {run.time() / time_, {run.state(face_ - 1), run.state(face_)}, flux.right.h});
  }

  /// `earlier` holds the states at the time recorded last but one.
  Observation finish(const Simulation<double>& run, const std::vector<Pair>& earlier) {
    const double per_time = seen_.width / (time_ * (1 - seen_.traces.rbegin()[1].time));
    seen_.steps = run.steps();
    for (const std::size_t index : {0U, 1U}) {
      Side& side = seen_.sides.at(index);
      std::vector<Pair> rates;
      for (std::size_t k = 0; k < (index == 0 ? face_ : seen_.cells - face_); ++k) {
        const std::size_t j = index == 0 ? face_ - 1 - k : face_ + k;
        const Pair now = side.cells.emplace_back(run.state(j));
        rates.push_back({per_time * (now.h - earlier[j].h), per_time * (now.m - earlier[j].m)});
      }
      side.weak_form.error = quadrature_error(terms_.at(index));
      side.plateau = find_plateau(side.cells, rates, run.steps(), seen_.scale);
    }
    return seen_;
  }

 private:
  /// Scales its sums once at the end, since divisions in this loop would cost as much as the run.
  void record_bounds(const std::vector<Pair>& states) {
    const double slowness = 1 / seen_.scale.speed;
    double variation = 0;
    double largest = 0;
    double shallowest = HUGE_VAL;
    const Pair* previous = states.data();
    for (const Pair& state : states) {
      variation += std::abs(state.h - previous->h) + std::abs(state.m - previous->m) * slowness;
      const double size = state.h + std::abs(state.m) * slowness;
      largest = size > largest ? size : largest;
      shallowest = state.h < shallowest ? state.h : shallowest;
      previous = &state;
    }
    seen_.variation = std::max(seen_.variation, variation / seen_.scale.depth);
    seen_.largest = std::max(seen_.largest, largest / seen_.scale.depth);
    seen_.shallowest = std::min(seen_.shallowest, shallowest / seen_.scale.depth);
  }

  std::size_t face_;
  double time_;
  double gravity_;
  std::vector<double> phi_;  ///< on faces
  std::vector<Pair> initial_;
  std::array<std::vector<Pair>, 2> terms_;  ///< what each time added to each side's residual
  Observation seen_;
};

/// The L1 distance in time between the traces of two runs, at the coarser one's times.
double trace_distance(const Observation& coarse, const Observation& fine) {
  double sum = 0;
  for (std::size_t n = 1; n < coarse.traces.size(); ++n) {
    const Traces& at = coarse.traces[n];
    const Traces& other = fine.traces[n * (fine.traces.size() - 1) / (coarse.traces.size() - 1)];
    sum += (at.time - coarse.traces[n - 1].time) *
           (distance(at.states[0], other.states[0], fine.scale) +
            distance(at.states[1], other.states[1], fine.scale));
  }
  return sum;
}

/// The mean distance between the final profiles of two runs, aligned at the step.
double profile_distance(const Observation& coarse, const Observation& fine) {
  double sum = 0;
  for (const std::size_t side : {0U, 1U}) {
    const std::vector<Pair>& few = coarse.sides.at(side).cells;
    const std::vector<Pair>& many = fine.sides.at(side).cells;
    for (std::size_t j = 0; j < many.size(); ++j) {
      const auto under =
          static_cast<std::size_t>((static_cast<double>(j) + 0.5) * fine.width / coarse.width);
      sum += distance(many[j], few[std::min(under, few.size() - 1)], fine.scale);
    }
  }
  return sum / static_cast<double>(fine.cells);
}

/// At order 1/2, the least that a first-order scheme shows, a change shrinks by 0.71 a doubling.
constexpr double kShrinking = 0.85;

/// Unbounded growth as N^p with p >= 0.07 adds more than 5% a doubling, and its steps do not
/// shrink.
Hypothesis bounded(std::string name, const Refinement& runs, double Observation::*size) {
  const double last = runs.rbegin()[0].*size;
  const double middle = runs.rbegin()[1].*size;
  const double first = runs.rbegin()[2].*size;
  return {std::move(name), last <= 1.05 * middle || last - middle <= kShrinking * (middle - first),
          fmt::format("{:.4g}, {:.4g}, {:.4g} of the data's size on the last three meshes", first,
                      middle, last)};
}

/// Changes under 1e-4 pass too: they are a tenth of what a limit is resolved to.
Hypothesis converging(std::string name, const Refinement& runs,
                      double (*between)(const Observation&, const Observation&)) {
  const double last = between(runs.rbegin()[1], runs.rbegin()[0]);
  const double before = between(runs.rbegin()[2], runs.rbegin()[1]);
  return {std::move(name), last <= std::max(kShrinking * before, 1e-4),
          fmt::format("successive meshes differ by {:.1e}, then {:.1e}", before, last)};
}

}  // namespace

Plateau find_plateau(const std::vector<Pair>& cells, const std::vector<Pair>& rates,
                     std::size_t steps, const Scale<double>& scale) {
  const double root = std::sqrt(static_cast<double>(steps));
  const std::size_t farthest = std::min(static_cast<std::size_t>(3 * root) + 4, cells.size() / 2);
  std::size_t k = std::min(static_cast<std::size_t>(root / 2) + 4, farthest);
  const auto slope = [&](std::size_t at) { return distance(cells[at + 1], cells[at - 1], scale); };
  while (k < farthest && slope(k + 1) < slope(k)) ++k;
  // A slow shock may still lie inside the walk, and then the cells passed are not steady.
  Pair stored;
  for (std::size_t j = 0; j <= k; ++j) add(stored, 1, rates[j]);
  // Both components get the same relative error, since either alone may pass through zero.
  const double error =
      slope(k) / 2 * static_cast<double>(k) + distance(stored, {}, scale) / scale.speed;
  return {cells[k], {error * scale.of_state().h, error * scale.of_state().m}};
}

Observation observe(Simulation<double> run, std::size_t face, double time) {
  Observer observer(run, face, time);
  // Times crowd towards zero, where the traces change fastest, and are refined with the mesh.
  const std::size_t intervals = std::max<std::size_t>(run.mesh().cells() / 25, 1);
  const auto share = [&](std::size_t n) {
    const double s = static_cast<double>(std::min(n, intervals)) / static_cast<double>(intervals);
    return s * s;
  };
  std::vector<Pair> earlier;
  for (std::size_t n = 0; n <= intervals; ++n) {
    if (n == intervals) earlier = run.states();
    run.advance_to(std::max(time * share(n), run.time()));
    observer.record(run, (share(n + 1) - share(n > 0 ? n - 1 : 0)) / 2);
  }
  return observer.finish(run, earlier);
}

Hypothesis no_reflection(bool may_be_back) {
  return {"no echo from the ends", !may_be_back,
          may_be_back ? "waves left the domain early; shorten the time or widen the domain"
                      : "no reflection can have come near the step"};
}

std::vector<Hypothesis> monitor(const Refinement& runs) {
  const double shallowest = runs.back().shallowest;
  const double before = runs.rbegin()[1].shallowest;
  // Where a bed dries, the least depth falls with Δx or faster.
  const bool wet = shallowest > 1e-6 && (shallowest > 0.7 * before || shallowest > 1e-2);
  return {{"a wet bed", wet,
           fmt::format("the least depth is {:.2g}, then {:.2g} of the data's size", before,
                       shallowest)},
          no_reflection(runs.back().reflection >= 0.5),
          bounded("bounded values", runs, &Observation::largest),
          bounded("bounded variation", runs, &Observation::variation),
          converging("converging profiles", runs, profile_distance),
          converging("converging traces", runs, trace_distance)};
}

}  // namespace stepwell::audit::detail

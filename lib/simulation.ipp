#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>

#include "stepwell/lib/cancellation.hpp"
#include "stepwell/lib/plain_sweep.hpp"
#include "stepwell/lib/second_order.ipp"
#include "stepwell/lib/simulation.hpp"

namespace stepwell {
namespace detail {

inline void require(bool condition, const char* message) {
  if (!condition) throw InputError(message);
}

template <class Real>
bool is_physical(const State<Real>& state) {
  using std::isfinite;
  return isfinite(state.h) && isfinite(state.m) && state.h >= 0;
}

template <class Real>
void validate_end(const Boundary<Real>& end) {
  using std::isfinite;
  require(is_physical(end.state), "boundary: negative depth, NaN or infinity");
  require(end.series.empty() || imposes_data(end.kind),
          "boundary: only an end that imposes h or m can follow a series");
  for (std::size_t row = 0; row < end.series.size(); ++row) {
    const auto& [time, state] = end.series[row];
    require(is_physical(state), "boundary: negative depth, NaN or infinity in its series");
    require(isfinite(time) && (row == 0 || time > end.series[row - 1].time),
            "boundary: the times of its series must be finite and increase");
  }
}

template <class Real>
void validate_forcing(const Setup<Real>& setup) {
  using std::isfinite;
  const auto is_on = [](const Real& coefficient, const std::string& name) {
    if (coefficient >= 0 && isfinite(coefficient)) return coefficient > 0 ? 1 : 0;
    throw InputError(name + ": must be finite and not negative");
  };
  is_on(setup.rain, "rain");
  const int laws = is_on(setup.manning, "manning") + is_on(setup.darcy, "darcy") +
                   is_on(setup.linear_drag, "linear_drag");
  require(laws <= 1, "friction: only one of manning, darcy and linear_drag can hold");
}

template <class Real>
void validate(const Setup<Real>& setup, const SchemeTraits& traits) {
  using std::isfinite;
  const std::size_t cells = setup.mesh.cells();
  require(setup.initial.size() == cells, "initial data: needs one state a cell");
  require(setup.bed.elevation.size() == cells, "bed: needs one elevation a cell");
  for (std::size_t j = 0; j < cells; ++j) {
    if (is_physical(setup.initial[j]) && isfinite(setup.bed.elevation[j])) continue;
    throw InputError("initial data: negative depth, NaN or infinity in cell " + std::to_string(j));
  }
  validate_end(setup.left);
  validate_end(setup.right);
  const bool periodic = setup.left.kind == BoundaryKind::periodic;
  require(periodic == (setup.right.kind == BoundaryKind::periodic),
          "boundary: either both ends are periodic or neither");
  std::size_t lowest_face = periodic ? 0 : 1;
  for (const std::size_t face : setup.bed.step_faces) {
    require(face >= lowest_face && face < cells, "bed: step faces must increase inside the mesh");
    lowest_face = face + 1;
  }
  require(setup.parameters.gravity > 0 && isfinite(setup.parameters.gravity),
          "gravity: must be positive");
  require(setup.cfl > 0 && isfinite(setup.cfl), "cfl: must be positive");
  require(setup.order == 1 || setup.order == 2, "order: must be 1 or 2");
  validate_forcing(setup);
  if (const auto& gamma = setup.parameters.gamma) {
    require(*gamma >= -1 && *gamma <= 1, "scheme gamma: must lie in [-1, 1]");
    if (!traits.adjustable_gamma) {
      throw InputError("scheme gamma: the formulas of " + std::string(traits.name) + " fix it");
    }
  }
}

/// Validates, starts the series, and sets the dry depth.
template <class Real>
Setup<Real> prepared(Setup<Real> setup, const SchemeTraits& traits) {
  validate(setup, traits);
  const Real gravity = setup.parameters.gravity;
  const Real film = rain_speed<Real>(setup.rain, gravity, setup.mesh.narrowest());
  Real deepest = film * film / gravity;
  for (const State<Real>& state : setup.initial) deepest = larger(deepest, state.h);
  for (Boundary<Real>* end : {&setup.left, &setup.right}) {
    follow_series(*end, Real(0));
    const State<Real> peak = peak_of(*end);
    deepest = larger(deepest, peak.h);
    if (end->kind == BoundaryKind::discharge)
      deepest = larger(deepest, critical_depth(peak.m, gravity));
  }
  const Real fraction(kDryShare);
  Parameters<Real>& parameters = setup.parameters;
  parameters.dry_depth = larger<Real>(parameters.dry_depth, deepest * fraction);
  Real fastest = 0;
  for (const State<Real>& state : setup.initial)
    fastest = larger(fastest, make_cell(state, parameters).speed);
  parameters.dry_depth =
      larger<Real>(parameters.dry_depth, fastest * fastest / parameters.gravity * fraction);
  return setup;
}

}  // namespace detail

template <class Real>
Simulation<Real>::Simulation(Setup<Real> setup, Scheme<Real> scheme, Path path)
    : scheme_(std::move(scheme)), field_(detail::prepared(std::move(setup), scheme_.traits())) {
  using std::sqrt;
  fastest_ = field_.cell(fastest_cell()).speed;
  // Water gains at most u + 2c at a dry front, and the speed of a fall from the bed's highest
  // point.
  const auto [low, high] = std::minmax_element(bed().elevation.begin(), bed().elevation.end());
  Real ends = larger(face(0).viscosity(), face(field_.cells()).viscosity());
  for (const Boundary<Real>* end : {&field_.setup().left, &field_.setup().right})
    ends = larger(ends, detail::series_speed(*end, field_.setup().parameters));
  plausible_speed_ =
      2 * larger(fastest_, ends) + sqrt(2 * field_.setup().parameters.gravity * (*high - *low));
  vectorised_ = std::is_same_v<Real, double> && path == Path::fastest && scheme_.kernel();
  if (vectorised_) detail::cap_instruction_set();
  if (field_.setup().order == 2) {
    second_order_.emplace(field_, vectorised_);
  } else if constexpr (std::is_same_v<Real, double>) {
    if (vectorised_) plan_.emplace(field_);
  }
}

template <class Real>
std::size_t Simulation<Real>::fastest_cell() const {
  std::size_t found = 0;
  Real fastest = 0;
  for (std::size_t j = 0; j < field_.cells(); ++j) {
    const Real speed = field_.cell(j).speed;
    if (speed > fastest) found = j;
    fastest = larger(speed, fastest);
  }
  return found;
}

template <class Real>
Real Simulation<Real>::time_step_at(const Real& cfl) const {
  const Setup<Real>& setup = field_.setup();
  const Real reach = cfl * setup.mesh.narrowest();
  const auto step_at = [&](Real speed) -> Real {
    if (speed == 0) return Real(std::numeric_limits<double>::infinity());
    if (second_order_) speed = larger(speed, second_order_->latent_speed());
    return reach / speed;
  };
  Real dt =
      step_at(larger(fastest_, detail::rain_speed(setup.rain, setup.parameters.gravity, reach)));
  for (const int inward : {1, -1}) {
    const Boundary<Real>& end = inward > 0 ? setup.left : setup.right;
    if (!detail::imposes_data(end.kind)) continue;
    const Cell<Real> inside = field_.cell(inward > 0 ? 0 : field_.cells() - 1);
    const auto step_for = [&](const Boundary<Real>& held) -> Real {
      return step_at(detail::end_face(held, inward, inside, Real(0), setup.parameters).viscosity());
    };
    dt = detail::step_within_series(end, time_, smaller(dt, step_for(end)), step_for);
  }
  return dt;
}

template <class Real>
Real Simulation<Real>::stable_time_step() const {
  return time_step_at(field_.setup().cfl);
}

/// Rain or an imposed discharge may go on filling the channel, and so raise the celerity without
/// limit.
template <class Real>
Real Simulation<Real>::plausible_speed(const Real& time) const {
  using std::sqrt;
  const Setup<Real>& setup = field_.setup();
  Real volume = 0;
  for (const Boundary<Real>* end : {&setup.left, &setup.right}) {
    if (end->kind == BoundaryKind::discharge) volume += detail::peak_of(*end).m * time;
  }
  const Real length = mesh().edge(field_.cells()) - mesh().edge(0);
  return plausible_speed_ + sqrt(setup.parameters.gravity * (volume / length + setup.rain * time));
}

template <class Real>
detail::SpeedBound<Real> Simulation<Real>::sweep(const Real& dt) {
  if constexpr (std::is_same_v<Real, double>) {
    if (plan_) return plan_->sweep(field_, scheme_, dt);
  }
  detail::SpeedBound<Real> bound;
  State<Real> inflow = scheme_.flux(face(0)).right;
  detail::plain_sweep(field_, scheme_, 0, field_.cells(), dt, scheme_.flux(face(field_.cells())),
                      inflow, bound);
  return bound;
}

template <class Real>
detail::SpeedBound<Real> Simulation<Real>::apply_forcing(const Real& dt) {
  detail::SpeedBound<Real> bound;
  std::size_t done = 0;
  if constexpr (std::is_same_v<Real, double>) {
    if (vectorised_) done = detail::vector_forcing(field_, dt, bound);
  }
  detail::plain_forcing(field_, done, dt, bound);
  return bound;
}

template <class Real>
detail::SpeedBound<Real> Simulation<Real>::update(const Real& dt) {
  if (second_order_) {
    const bool promised = scheme_.traits().keeps_depth_nonnegative && dt <= time_step_at(Real(0.5));
    return second_order_->step(field_, scheme_, time_, dt, promised ? detail::kMostHalvings : 0);
  }
  const detail::SpeedBound<Real> bound = sweep(dt);
  return detail::is_forced(field_.setup()) && bound.is_sound() ? apply_forcing(dt) : bound;
}

template <class Real>
void Simulation<Real>::step(const Real& dt) {
  using std::isfinite;
  detail::require(dt > 0 && isfinite(dt), "time step: must be positive and finite");
  const detail::SpeedBound<Real> bound = update(dt);
  time_ += dt;
  field_.set_time(time_);
  ++steps_;
  fastest_ = bound.largest;
  if (bound.is_sound()) return;
  for (std::size_t j = 0; j < field_.cells(); ++j) {
    if (isfinite(field_.cell(j).speed)) continue;
    stop(state(j).h < 0 ? Instability::Cause::negative_depth : Instability::Cause::not_finite, j);
  }
}

template <class Real>
void Simulation<Real>::advance_to(const Real& time) {
  using std::isfinite;
  detail::require(time >= time_ && isfinite(time), "time: must be finite and not in the past");
  // A run that needs ten times the steps of its fastest plausible wave is crawling, not working.
  const Real plausible_steps =
      (time - time_) * plausible_speed(time) / (field_.setup().cfl * mesh().narrowest());
  const double last_step =
      static_cast<double>(steps_) + 100 + 10 * static_cast<double>(plausible_steps);
  while (time_ < time) {
    if (static_cast<double>(steps_) > last_step) {
      stop(Instability::Cause::collapsed_time_step, fastest_cell());
    }
    detail::stop_if_cancelled();
    const Real remaining = time - time_;
    const Real dt = scheme_.time_step(stable_time_step(), remaining);
    step(dt);
    if (dt == remaining) time_ = time;
  }
}

template <class Real>
void Simulation<Real>::advance_through(const std::vector<Real>& times,
                                       const std::function<void(const Simulation&)>& snapshot) {
  detail::require(std::is_sorted(times.begin(), times.end()), "snapshot times: must increase");
  for (const Real& time : times) {
    advance_to(time);
    snapshot(*this);
  }
}

template <class Real>
std::vector<State<Real>> Simulation<Real>::states() const {
  std::vector<State<Real>> result(field_.cells());
  for (std::size_t j = 0; j < result.size(); ++j) result[j] = state(j);
  return result;
}

template <class Real>
void Simulation<Real>::stop(Instability::Cause cause, std::size_t cell) const {
  throw Instability(
      cause, {.cell = cell,
              .x = static_cast<double>(mesh().centre(cell)),
              .state = {static_cast<double>(state(cell).h), static_cast<double>(state(cell).m)},
              .step = steps_,
              .time = static_cast<double>(time_)});
}

}  // namespace stepwell

#pragma once

// Ends whose data vary in time.

#include <algorithm>
#include <cmath>

#include "stepwell/lib/setup.hpp"

namespace stepwell::detail {

template <class Real>
auto first_row_after(const Boundary<Real>& end, const Real& time) {
  return std::partition_point(end.series.begin(), end.series.end(),
                              [&](const TimedState<Real>& row) { return row.time <= time; });
}

/// Sets the end's state to what its series, if it has one, gives at that time.
template <class Real>
void follow_series(Boundary<Real>& end, const Real& time) {
  if (end.series.empty()) return;
  const auto next = first_row_after(end, time);
  if (next == end.series.begin() || next == end.series.end()) {
    end.state = (next == end.series.begin() ? end.series.front() : end.series.back()).state;
    return;
  }
  const auto& [from, before] = next[-1];
  const Real share = (time - from) / (next->time - from);
  end.state = {before.h + share * (next->state.h - before.h),
               before.m + share * (next->state.m - before.m)};
}

/// The greatest h and the greatest |m| that an end ever holds.
template <class Real>
State<Real> peak_of(const Boundary<Real>& end) {
  using std::abs;
  State<Real> peak{end.state.h, abs(end.state.m)};
  for (const TimedState<Real>& row : end.series)
    peak = {larger(peak.h, row.state.h), larger<Real>(peak.m, abs(row.state.m))};
  return peak;
}

/// About the greatest |u| + c with which a series drives water into a dry channel.
template <class Real>
Real series_speed(const Boundary<Real>& end, const Parameters<Real>& parameters) {
  using std::abs;
  using std::cbrt;
  using std::sqrt;
  Real speed = 0;
  for (const auto& [time, state] : end.series) {
    if (end.kind == BoundaryKind::fixed) {
      speed = larger(speed, make_cell(state, parameters).speed);
    } else if (end.kind == BoundaryKind::depth) {
      speed = larger<Real>(speed, 2 * sqrt(parameters.gravity * state.h));
    } else {
      speed = larger<Real>(speed, 2 * cbrt(parameters.gravity * abs(state.m)));
    }
  }
  return speed;
}

/// Cuts a step from `time` so that it suits each row that it runs towards, or else stops short of
/// it. Otherwise a dry channel would sleep through a flood. `step_for` gives the stable step beside
/// an end that holds a row's state.
template <class Real, class StepFor>
Real step_within_series(const Boundary<Real>& end, const Real& time, Real dt,
                        const StepFor& step_for) {
  Real reached = 0;
  for (auto row = first_row_after(end, time); row != end.series.end() && reached < dt; ++row) {
    dt = smaller(dt, larger<Real>(step_for(Boundary<Real>{end.kind, row->state}), reached));
    reached = row->time - time;
  }
  return dt;
}

}  // namespace stepwell::detail

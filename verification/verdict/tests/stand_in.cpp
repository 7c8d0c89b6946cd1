#include "stepwell/verification/verdict/tests/stand_in.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace stepwell::test {
namespace {

using Pair = State<double>;

/// Depth, velocity and bed, at a cell's centre or edge.
struct Water {
  double h = 0;
  double u = 0;
  double b = 0;
};

double limited(const StandIn& design, double before, double after) {
  const Limiter limiter = design.limiter;
  if (design.fault == Fault::no_limiter) return (before + after) / 2;
  if (before * after <= 0 || design.fault == Fault::lost_slopes) return 0;
  if (design.fault == Fault::upwind_limiter)
    return std::abs(before) < 2 * std::abs(after) ? before : 2 * after;
  const double least = std::abs(before) < std::abs(after) ? before : after;
  const double mean = (before + after) / 2;
  if (limiter == Limiter::minmod) return least;
  if (limiter == Limiter::van_leer) return before * after / mean;
  return std::abs(mean) < std::abs(2 * least) ? mean : 2 * least;
}

class Run {
 public:
  Run(const StandIn& design, const Setup<double>& setup)
      : design_(design),
        setup_(setup),
        cells_(setup.mesh.cells()),
        width_(setup.mesh.width(0)),
        g_(has(Fault::fixed_gravity)
               ? 9.81
               : setup.parameters.gravity * (has(Fault::gravity) ? 10 / 9.81 : 1)),
        deepest_(std::ranges::max(setup.initial, {}, &Pair::h).h),
        film_((design.is_single ? 1e-6 : 1e-8) * (deepest_ > 0 ? deepest_ : 0.01)),
        states_(setup.initial),
        bed_(setup.bed.elevation),
        centres_(cells_ + 2),
        west_(cells_ + 2),
        east_(cells_ + 2),
        fluxes_(cells_ + 1),
        is_step_(cells_ + 1),
        first_speed_(fastest()) {
    for (const std::size_t face : setup.bed.step_faces)
      is_step_[face] = static_cast<char>(design.knows_steps);
    for (double& b : bed_)
      b = has(Fault::no_bed_source)    ? 0
          : has(Fault::bed_above_zero) ? std::max(b, 0.0)
                                       : rounded(b);
  }

  std::vector<Pair> until(double end) {
    if (has(Fault::returns_input)) return states_;
    if (has(Fault::late_stop)) end *= 1.02;
    for (double time = 0; time < end;) {
      const double speed = fastest();
      if (!(speed < 100 * first_speed_)) throw UnstableSolution("the time step collapsed");
      const double dt =
          std::min(design_.cfl * width_ / speed, has(Fault::overshoots_end) ? end : end - time);
      now_ = design_.stepping == Stepping::hancock ? time + dt / 2 : time;
      step(dt);
      spoil(dt / end);
      for (Pair& state : states_) state = {rounded(state.h), rounded(state.m)};
      time = dt == end - time ? end : time + dt;
    }
    add_ripples();
    for (auto& [h, m] : states_) m = has(Fault::racing_film) && h < 1e-5 ? 50 * h : m;
    return states_;
  }

 private:
  [[nodiscard]] bool has(Fault fault) const { return design_.fault == fault; }
  [[nodiscard]] double rounded(double value) const {
    if (!design_.is_single) return value;
    // g++ 12 drops a vectorised round trip through float.
    const volatile auto single = static_cast<float>(value);
    return single;
  }
  [[nodiscard]] double velocity(const Pair& state) const {
    const double u = state.h > film_ ? state.m / state.h : 0;
    return has(Fault::fixed_speed_cap) ? std::clamp(u, -10.0, 10.0) : u;
  }

  [[nodiscard]] double fastest() const {
    // On dry ground the water to come sets the step.
    double speed =
        deepest_ > 0 ? 0
                     : 1 + 3 * std::cbrt(g_ * std::abs(setup_.left.state.m - setup_.right.state.m));
    for (const Pair& state : states_) {
      speed = std::max(speed, (has(Fault::cfl_without_flow) ? 0 : std::abs(velocity(state))) +
                                  std::sqrt(g_ * state.h));
    }
    return speed;
  }

  [[nodiscard]] Pair physical(const Water& water) const {
    const double factor = has(Fault::advection)                           ? 1.04
                          : has(Fault::leftward_advection) && water.u < 0 ? 0.9
                                                                          : 1;
    return {water.h * water.u * (has(Fault::mass_flux) ? 1.02 : 1),
            factor * water.h * water.u * water.u + g_ * water.h * water.h / 2};
  }

  [[nodiscard]] Pair flux(const Water& left, const Water& right) const {
    if (left.h <= film_ && right.h <= film_) return {};
    const double c_left = std::sqrt(g_ * left.h);
    const double c_right = std::sqrt(g_ * right.h);
    double low = std::min(left.u - c_left, right.u - c_right);
    double high = std::max(left.u + c_left, right.u + c_right);
    if (design_.flux == NumericalFlux::rusanov) {
      high = std::max(high, -low);
      low = -high;
    } else if (design_.flux == NumericalFlux::roe) {
      // For two equations, HLL with Roe's speeds is Roe's flux. Einfeldt's bounds are its fix.
      const double u = (c_left * left.u + c_right * right.u) / (c_left + c_right);
      const double c = std::sqrt(g_ * (left.h + right.h) / 2);
      low = has(Fault::no_entropy_fix) ? u - c : std::min(u - c, left.u - c_left);
      high = has(Fault::no_entropy_fix) ? u + c : std::max(u + c, right.u + c_right);
    }
    low = std::min(low, 0.0);
    high = std::max(high, 0.0);
    const auto hll = [&](double from, double to, double jump) {
      return (high * from - low * to + low * high * jump) / (high - low);
    };
    const Pair from = physical(left);
    const Pair to = physical(right);
    return {hll(from.h, to.h, right.h - left.h),
            hll(from.m, to.m, right.h * right.u - left.h * left.u)};
  }

  [[nodiscard]] FaceFlux<double> face_flux(std::size_t face) const {
    const Water& left = east_[face];
    const Water& right = west_[face + 1];
    if (is_step_[face] && !has(Fault::reconstructed_step)) {
      Parameters<double> parameters = setup_.parameters;
      parameters.gravity = g_;
      parameters.dry_depth = film_;
      return exact_.flux(make_face<double>({left.h, left.h * left.u}, {right.h, right.h * right.u},
                                           left.b, right.b, parameters, true));
    }
    if (has(Fault::unbalanced_source)) {
      const Pair shared = flux(left, right);
      const double push = g_ * (right.b - left.b) / 2;
      return {{shared.h, shared.m + push * left.h}, {shared.h, shared.m - push * right.h}};
    }
    const double sill = has(Fault::one_sided_sill) ? right.b : std::max(left.b, right.b);
    const double h_left = std::max(0.0, left.h - (sill - left.b));
    const double h_right = std::max(0.0, right.h - (sill - right.b));
    const Pair shared = flux({h_left, left.u}, {h_right, right.u});
    const double g = has(Fault::fixed_source_gravity) ? 9.81 : g_;
    return {{shared.h, shared.m + g * (left.h * left.h - h_left * h_left) / 2},
            {shared.h, shared.m + g * (right.h * right.h - h_right * h_right) / 2}};
  }

  [[nodiscard]] Water ghost(Water inside, int outward) const {
    const Boundary<double>& end = outward < 0 ? setup_.left : setup_.right;
    const BoundaryKind kind = end.kind;
    const Pair state = imposed_at(end, now_ * (has(Fault::late_series) ? 0.97 : 1));
    if (kind == BoundaryKind::wall) {
      if (outward > 0 || !has(Fault::open_left_wall))
        inside.u *= has(Fault::slipping_wall) ? 0 : -1;
    } else if (kind == BoundaryKind::depth) {
      if (inside.u * inside.u < g_ * inside.h)
        inside.h = state.h * (has(Fault::low_tail) ? 0.98 : 1);
    } else if (kind != BoundaryKind::transmissive) {
      if (kind == BoundaryKind::fixed) inside.h = state.h;
      // Into a dry channel, water enters at the critical depth.
      if (kind != BoundaryKind::fixed && deepest_ == 0)
        inside.h = std::max(inside.h, std::cbrt(state.m * state.m / g_));
      inside.u = has(Fault::inflow_as_velocity) ? state.m : state.m / inside.h;
    } else {
      if (has(Fault::wall_for_open_end) && outward > 0) inside.u = -inside.u;
      if (has(Fault::shallow_ghost) && outward < 0) inside.h = 0.95 * setup_.initial.front().h;
    }
    return inside;
  }

  /// Hancock's edges are carried half a time step on.
  void reconstruct(double dt) {
    for (std::size_t j = 0; j < cells_; ++j) {
      centres_[j + 1] = {states_[j].h, velocity(states_[j]), bed_[j]};
    }
    centres_.front() = ghost(centres_[1], -1);
    centres_.back() = ghost(centres_[cells_], 1);
    west_ = east_ = centres_;
    for (std::size_t j = 1; design_.limiter != Limiter::none && j <= cells_; ++j) {
      if (is_step_[j - 1] || is_step_[j]) continue;
      if (has(Fault::lost_fast_slopes) && centres_[j].u * centres_[j].u > g_ * centres_[j].h)
        continue;
      const auto slope = [&](auto of) {
        return limited(design_, of(centres_[j]) - of(centres_[j - 1]),
                       of(centres_[j + 1]) - of(centres_[j]));
      };
      const double dh = slope([](const Water& water) { return water.h; });
      const double du = slope([](const Water& water) { return water.u; });
      const double db =
          slope([&](const Water& water) { return water.h + (water.b - bed_[j - 1]); }) - dh;
      Water middle = centres_[j];
      if (design_.stepping == Stepping::hancock && !has(Fault::one_stage)) {
        middle.h -= dt / width_ / 2 * (centres_[j].u * dh + centres_[j].h * du);
        middle.u -= dt / width_ / 2 * (centres_[j].u * du + g_ * (dh + db));
        if (middle.h < std::abs(dh)) continue;
      }
      if (middle.h < std::abs(dh) / 2) continue;
      west_[j] = {middle.h - dh / 2, middle.u - du / 2, middle.b - db / 2};
      east_[j] = {middle.h + dh / 2, middle.u + du / 2, middle.b + db / 2};
    }
    east_.front() = ghost(west_[1], -1);
    west_.back() = ghost(east_[cells_], 1);
  }

  /// Implicit in one factor of m.
  [[nodiscard]] double braked(const Pair& state, double dt) const {
    if (state.h <= film_ || has(Fault::friction_ignored)) return state.m;
    if (setup_.darcy > 0 || setup_.linear_drag > 0) {
      return state.m / (1 + dt * (setup_.linear_drag +
                                  setup_.darcy * std::abs(state.m) / (8 * state.h * state.h)));
    }
    if (setup_.manning == 0) return state.m;
    const double m = has(Fault::friction_sign) ? state.m : std::abs(state.m);
    const double h = has(Fault::friction_floor) ? std::max(state.h, 0.05) : state.h;
    const double g = has(Fault::fixed_friction_gravity) ? 9.81 : g_;
    const double power = std::pow(h, has(Fault::friction_exponent) ? 4.0 / 3 : 7.0 / 3);
    return state.m / (1 + dt * g * setup_.manning * setup_.manning * m / power);
  }

  void euler(double dt) {
    reconstruct(dt);
    for (std::size_t face = 0; face <= cells_; ++face) fluxes_[face] = face_flux(face);
    for (std::size_t j = 0; j < cells_; ++j) {
      const double old_depth = states_[j].h;
      states_[j].h -= dt / width_ * (fluxes_[j + 1].left.h - fluxes_[j].right.h);
      states_[j].m -= dt / width_ * (fluxes_[j + 1].left.m - fluxes_[j].right.m);
      states_[j].m -= dt / width_ * g_ * (west_[j + 1].h + east_[j + 1].h) / 2 *
                      (east_[j + 1].b - west_[j + 1].b);
      states_[j].h = std::max(states_[j].h, 0.0) + dt * setup_.rain;
      states_[j].m = braked(states_[j], dt);
      if (has(Fault::leak))
        states_[j].h -= 0.02 * std::min(states_[j].h, std::abs(states_[j].h - old_depth));
      if (has(Fault::velocity_form) && !is_step_[j] && !is_step_[j + 1]) {
        states_[j].m = states_[j].h * (centres_[j + 1].u - dt / width_ * (head(j + 1) - head(j)));
      }
      if (states_[j].h <= film_) states_[j].m = 0;
    }
    now_ += dt;
  }

  /// Rusanov's flux for u_t + (u²/2 + gh)_x = 0.
  [[nodiscard]] double head(std::size_t face) const {
    const Water& left = east_[face];
    const Water& right = west_[face + 1];
    const double speed = std::max(std::abs(left.u) + std::sqrt(g_ * left.h),
                                  std::abs(right.u) + std::sqrt(g_ * right.h));
    return (left.u * left.u + right.u * right.u) / 4 + g_ * (left.h + right.h) / 2 -
           speed * (right.u - left.u) / 2;
  }

  void step(double dt) {
    if (design_.stepping != Stepping::heun || has(Fault::one_stage)) return euler(dt);
    const std::vector<Pair> start = states_;
    euler(dt);
    euler(dt);
    for (std::size_t j = 0; j < cells_; ++j) {
      states_[j] = {(start[j].h + states_[j].h) / 2, (start[j].m + states_[j].m) / 2};
    }
  }

  /// The faults that act between time steps. `share` is the step's share of the whole time.
  void spoil(double share) {
    if (has(Fault::none)) return;
    const std::vector<Pair> before = states_;
    for (std::size_t j = 0; j < cells_; ++j) {
      auto& [h, m] = states_[j];
      if (has(Fault::rain)) h += 0.007 * deepest_ * share;
      if (has(Fault::drag)) m *= 1 - 0.04 * share;
      if (has(Fault::dry_cut_off) && h < 0.02 * deepest_) m = 0;
      if (has(Fault::millimetre_cut_off) && h < 1e-3) m = 0;
      if (has(Fault::depth_floor)) h = std::max(h, 0.01 * deepest_);
      if (has(Fault::speed_cap)) m = std::clamp(m, -0.7 * first_speed_ * h, 0.7 * first_speed_ * h);
      if (has(Fault::stored_speed_cap)) m = std::clamp(m, -10 * h, 10 * h);
      if (!has(Fault::fixed_viscosity)) continue;
      // It spreads a jump over about 1/150 of the domain, whatever the mesh.
      const double number = std::min(0.25, 2e-5 * share * static_cast<double>(cells_ * cells_));
      for (const std::size_t face : {j, j + 1}) {
        if (face == 0 || face == cells_ || is_step_[face]) continue;
        const Pair& other = before[face == j ? j - 1 : j + 1];
        h += number * (other.h - before[j].h);
        m += number * (other.m - before[j].m);
      }
    }
  }

  /// Lays the mode over the water that has moved, in the state in which it would be at the end.
  void add_ripples() {
    if (!has(Fault::ripples) && !has(Fault::growing_ripples)) return;
    const double size = has(Fault::ripples) ? 0.02 : 2e-5 * static_cast<double>(cells_);
    for (std::size_t j = 0; j < cells_; ++j) {
      if (std::abs(states_[j].h - setup_.initial[j].h) < 0.01 * deepest_) continue;
      states_[j].h *= 1 + (j % 4 < 2 ? size : -size);
    }
  }

  const StandIn& design_;
  const Setup<double>& setup_;
  const Scheme<double>& exact_ = scheme_named("step-godunov");
  std::size_t cells_;
  double width_;
  double g_;
  double deepest_;
  double film_;
  std::vector<Pair> states_;
  std::vector<double> bed_;
  std::vector<Water> centres_;  ///< with a ghost at each end, as are the edges
  std::vector<Water> west_;
  std::vector<Water> east_;
  std::vector<FaceFlux<double>> fluxes_;
  std::vector<char> is_step_;
  double first_speed_;
  double now_ = 0;  ///< for which the ends are set
};

constexpr std::array kFaultNames{"none",
                                 "gravity",
                                 "late-stop",
                                 "advection",
                                 "mass-flux",
                                 "velocity-form",
                                 "leak",
                                 "rain",
                                 "drag",
                                 "fixed-viscosity",
                                 "dry-cut-off",
                                 "depth-floor",
                                 "speed-cap",
                                 "no-entropy-fix",
                                 "wall-for-open-end",
                                 "shallow-ghost",
                                 "leftward-advection",
                                 "ripples",
                                 "growing-ripples",
                                 "reconstructed-step",
                                 "no-bed-source",
                                 "unbalanced-source",
                                 "one-sided-sill",
                                 "bed-above-zero",
                                 "millimetre-cut-off",
                                 "racing-film",
                                 "slipping-wall",
                                 "open-left-wall",
                                 "inflow-as-velocity",
                                 "low-tail",
                                 "friction-exponent",
                                 "friction-sign",
                                 "friction-ignored",
                                 "fixed-gravity",
                                 "fixed-source-gravity",
                                 "fixed-friction-gravity",
                                 "friction-floor",
                                 "fixed-speed-cap",
                                 "stored-speed-cap",
                                 "no-limiter",
                                 "upwind-limiter",
                                 "lost-slopes",
                                 "lost-fast-slopes",
                                 "one-stage",
                                 "overshoots-end",
                                 "cfl-without-flow",
                                 "returns-input",
                                 "late-series"};
static_assert(kFaultNames.size() == static_cast<std::size_t>(Fault::late_series) + 1);

}  // namespace

const std::vector<StandIn>& sound_stand_ins() {
  using enum NumericalFlux;
  static const std::vector<StandIn> designs{
      {"rusanov", rusanov},
      {"hll-minmod-heun", hll, Limiter::minmod, Stepping::heun},
      {"hll", hll, Limiter::none, Stepping::euler, 0.9},
      {"roe-mc-hancock", roe, Limiter::monotonised_central, Stepping::hancock, 0.8},
      {"roe", roe, Limiter::none, Stepping::euler, 0.7},
      {"rusanov-mc-heun", rusanov, Limiter::monotonised_central, Stepping::heun},
      {"hll-van-leer-hancock", hll, Limiter::van_leer, Stepping::hancock, 0.6}};
  return designs;
}

std::vector<Fault> faults(Fault last) {
  std::vector<Fault> all;
  for (std::size_t k = 1; k <= static_cast<std::size_t>(last); ++k)
    all.push_back(static_cast<Fault>(k));
  return all;
}

std::string name(Fault fault) { return kFaultNames.at(static_cast<std::size_t>(fault)); }

StandIn with_fault(StandIn sound, Fault fault) {
  sound.name += " with " + name(fault);
  sound.fault = fault;
  if (fault == Fault::no_entropy_fix) sound.flux = NumericalFlux::roe;
  return sound;
}

State<double> imposed_at(const Boundary<double>& end, double time) {
  if (end.series.size() < 2) return end.state;
  const auto after = std::ranges::lower_bound(end.series.begin() + 1, end.series.end() - 1, time,
                                              {}, &TimedState<double>::time);
  const auto& [from, before] = after[-1];
  const double share = (time - from) / (after->time - from);
  return {std::lerp(before.h, after->state.h, share), std::lerp(before.m, after->state.m, share)};
}

std::vector<State<double>> run_stand_in(const StandIn& design, const Setup<double>& setup,
                                        double time) {
  return Run(design, setup).until(time);
}

Solver stand_in_solver(const StandIn& design) {
  return {design.name, {}, [design](const Case& posed, std::size_t cells) {
            const Setup<double> setup = make_setup(posed, cells);
            Profile profile{{}, {}, run_stand_in(design, setup, posed.time.value())};
            for (std::size_t j = 0; j < cells; ++j) {
              profile.x.push_back(setup.mesh.centre(j));
              profile.width.push_back(setup.mesh.width(j));
            }
            return profile;
          }};
}

}  // namespace stepwell::test

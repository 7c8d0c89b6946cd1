#include "stepwell/verification/verdict/tests/plane_stand_in.hpp"

#include <algorithm>
#include <cmath>

#include "stepwell/verification/verdict/tests/stand_in.hpp"

namespace stepwell::test {
namespace {

using Triple = std::array<double, 3>;  ///< h, and the discharge along each axis
constexpr double kFilm = 1e-8;

/// Depth, velocity along and across a sweep, and surface.
struct Primitive {
  double h = 0;
  double u = 0;
  double v = 0;
  double level = 0;
};

double as_single(double value) {
  // g++ 12 drops a vectorised round trip through float.
  const volatile auto single = static_cast<float>(value);
  return single;
}

class PlaneRun {
 public:
  PlaneRun(const PlaneStandIn& design, const Field& field, const Grid& grid, const Physics& physics,
           const Ends& ends)
      : design_(design),
        grid_(grid),
        ends_{ends.left, ends.right, ends.south, ends.north},
        g_(physics.gravity * (has(PlaneFault::gravity) ? 1.1 : 1)),
        friction_(has(PlaneFault::friction) ? Friction{FrictionLaw::manning, 0.03}
                                            : physics.friction),
        rain_(physics.rain),
        coriolis_(physics.coriolis * (has(PlaneFault::coriolis_sign) ? -1 : 1)),
        spacing_{field.cells.width[0], field.cells.size[0] / field.cells.width[0]},
        bed_(field[Component::bed].of_cell) {
    if (has(PlaneFault::dx_for_dy)) spacing_[1] = spacing_[0];
    if (has(PlaneFault::single_places))
      spacing_[0] = as_single(field.cells.x[1]) - as_single(field.cells.x[0]);
    if (has(PlaneFault::open_north_wall) && ends.north.kind == BoundaryKind::wall) ends_[3] = {};
    for (double& b : bed_) b = design.is_single ? as_single(b) : b;
    for (std::size_t j = 0; j < grid.count(); ++j)
      states.push_back({field[Component::h].of_cell[j], field[Component::mx].of_cell[j],
                        field[Component::my].of_cell[j]});
  }

  void until(double end) {
    bool is_x_first = true;
    for (double time = 0; time < end; is_x_first = !is_x_first) {
      now_ = time;
      const double rate = fastest_rate();
      if (!(rate * end < 1e6)) throw UnstableSolution("the time step collapsed");
      const double dt = std::min((design_.is_split ? 0.9 : 0.7) / design_.order / rate, end - time);
      if (design_.is_split) {
        step(dt, {is_x_first ? 0U : 1U});
        step(dt, {is_x_first ? 1U : 0U});
      } else {
        step(dt, {0, 1});
      }
      if (friction_.coefficient > 0 || coriolis_ != 0 || rain_ > 0) force(dt);
      for (std::size_t j = 0;
           j < states.size() && (design_.is_single || has(PlaneFault::single_level)); ++j) {
        if (design_.is_single) std::ranges::transform(states[j], states[j].begin(), as_single);
        if (!design_.is_single && states[j][0] > 0)
          states[j][0] = std::max(0.0, as_single(states[j][0] + bed_[j]) - bed_[j]);
      }
      time = dt == end - time ? end : time + dt;
    }
  }

  std::vector<Triple> states;

 private:
  [[nodiscard]] bool has(PlaneFault fault) const { return design_.fault == fault; }

  /// Cells that a signal crosses in unit time.
  [[nodiscard]] double fastest_rate() const {
    const double per_y = has(PlaneFault::step_from_dx) ? 1 / spacing_[0] : 1 / spacing_[1];
    // On dry ground the water to come sets the step.
    double coming = rain_ > 0 && !has(PlaneFault::unbounded_dry_step) ? 0.3 : 0;
    for (const Boundary<double>& end : ends_)
      coming = std::max(coming, 3 * std::cbrt(g_ * std::abs(end.state.m)));
    const bool is_dry =
        std::ranges::all_of(states, [](const Triple& state) { return state[0] < 0.01; });
    double rate = is_dry ? coming * (1 / spacing_[0] + per_y) : 0;
    const double flow = has(PlaneFault::step_without_flow) ? 0 : 1;
    for (const auto& [h, mx, my] : states) {
      if (h > kFilm)
        rate = std::max(rate, flow * (std::abs(mx) / spacing_[0] + std::abs(my) * per_y) / h +
                                  std::sqrt(g_ * h) * (1 / spacing_[0] + per_y));
    }
    return rate;
  }

  /// The k of dm/dt = -k m.
  [[nodiscard]] double drag_rate(double h, double size) const {
    const double c = friction_.coefficient;
    if (friction_.law == FrictionLaw::linear || c == 0) return c;
    if (friction_.law == FrictionLaw::manning) return g_ * c * c / std::pow(h, 7.0 / 3) * size;
    return (friction_.law == FrictionLaw::darcy ? c / 8 : g_ / (c * c)) * size / (h * h);
  }

  void force(double dt) {
    const double cosine = std::cos(coriolis_ * dt);
    const double sine = std::sin(coriolis_ * dt);
    for (Triple& state : states) {
      state[0] += rain_ * dt;
      const auto [h, mx, my] = state;
      if (h <= kFilm) continue;
      const auto slowed = [&, depth = h, size = std::hypot(mx, my)](double m) {
        const double drag =
            dt * drag_rate(depth, has(PlaneFault::friction_by_component) ? std::abs(m) : size);
        return has(PlaneFault::explicit_friction) ? m * (1 - drag) : m / (1 + drag);
      };
      state = {h, slowed(mx) * cosine + slowed(my) * sine, slowed(my) * cosine - slowed(mx) * sine};
    }
  }

  [[nodiscard]] Primitive ghost(Primitive inside, const Boundary<double>& end) const {
    if (end.kind == BoundaryKind::transmissive) return inside;
    if (end.kind == BoundaryKind::wall || (has(PlaneFault::skipped_dry_inflow) && inside.h == 0))
      return {inside.h, -inside.u, has(PlaneFault::sticky_wall) ? -inside.v : inside.v,
              inside.level};
    const auto [h, m] = imposed_at(end, now_ * (has(PlaneFault::late_series) ? 0.97 : 1));
    const double bed = inside.level - inside.h;
    if (end.kind == BoundaryKind::depth) return {h, inside.u, inside.v, bed + h};
    const double depth =
        end.kind == BoundaryKind::fixed ? h : std::max(inside.h, std::cbrt(m * m / g_));
    return {depth, m / depth, inside.v, bed + depth};
  }

  [[nodiscard]] Triple flux(const Primitive& left, const Primitive& right) const {
    if (left.h <= kFilm && right.h <= kFilm) return {};
    if (has(PlaneFault::late_wetting) && left.h * right.h == 0 && left.h + right.h < 0.01)
      return {0, g_ * (left.h * left.h + right.h * right.h) / 2, 0};
    double low =
        std::min({0.0, left.u - std::sqrt(g_ * left.h), right.u - std::sqrt(g_ * right.h)});
    double high =
        std::max({0.0, left.u + std::sqrt(g_ * left.h), right.u + std::sqrt(g_ * right.h)});
    if (!design_.is_hll) low = -(high = std::max(high, -low));
    const auto hll = [&](double from, double to, double jump) {
      return (high * from - low * to + low * high * jump) / (high - low);
    };
    const double mass = hll(left.h * left.u, right.h * right.u, right.h - left.h);
    const double cross = has(PlaneFault::no_cross_term) ? 0 : 1;
    return {
        mass,
        hll(left.h * (left.u * left.u + g_ * left.h / 2),
            right.h * (right.u * right.u + g_ * right.h / 2), right.h * right.u - left.h * left.u),
        hll(cross * left.h * left.u * left.v, cross * right.h * right.u * right.v,
            right.h * right.v - left.h * left.v)};
  }

  /// Hydrostatic reconstruction along one row or column, added to `next`.
  void sweep(std::size_t axis, std::size_t first, double dt, std::vector<Triple>& next) {
    const std::size_t count = axis == 0 ? grid_.columns : grid_.rows;
    const std::size_t stride = axis == 0 ? 1 : grid_.columns;
    const bool has_bed = axis == 0 || !has(PlaneFault::no_source_in_y);
    cells_.resize(count + 2);
    for (std::size_t k = 0; k < count; ++k) {
      const Triple& state = states[first + k * stride];
      const double inverse = state[0] > kFilm ? 1 / state[0] : 0;
      cells_[k + 1] = {state[0], state[1 + axis] * inverse, state[2 - axis] * inverse,
                       state[0] + (has_bed ? bed_[first + k * stride] : 0)};
    }
    for (Primitive& cell : cells_)
      cell.v = has(PlaneFault::capped_cross_flow) ? std::clamp(cell.v, -5.0, 5.0) : cell.v;
    cells_.front() = ghost(cells_[1], ends_[2 * axis]);
    cells_.back() = ghost(cells_[count], ends_[2 * axis + 1]);
    const auto edge = [&](std::size_t k, double side) {
      Primitive value = cells_[k];
      if (design_.order == 1 || k <= 1 || k >= count) return value;
      for (const auto part : {&Primitive::h, &Primitive::u, &Primitive::v, &Primitive::level}) {
        const double before = cells_[k].*part - cells_[k - 1].*part;
        const double after = cells_[k + 1].*part - cells_[k].*part;
        if (before * after > 0)
          value.*part += side * (std::abs(before) < std::abs(after) ? before : after);
      }
      return value;
    };
    const double ratio = dt / spacing_[axis];
    for (std::size_t face = 0; face <= count; ++face) {
      if (cells_[face].h == 0 && cells_[face + 1].h == 0) continue;
      const std::array sides{edge(face, 0.5), edge(face + 1, -0.5)};
      const double sill = std::max(sides[0].level - sides[0].h, sides[1].level - sides[1].h);
      std::array over = sides;
      for (Primitive& side : over) side.h = std::max(0.0, side.level - sill);
      const double drop = std::abs(sides[0].level - sides[0].h - sides[1].level + sides[1].h);
      const Triple through = has(PlaneFault::cliff_as_wall) && drop > 10
                                 ? Triple{0, flux(over[0], over[1])[1], 0}
                                 : flux(over[0], over[1]);
      const double felt =
          has(PlaneFault::capped_slope) ? std::min(1.0, spacing_[axis] / (2 * drop)) : 1;
      for (const std::size_t side : {0U, 1U}) {
        if (face + side == 0 || face + side > count) continue;
        // The bed's push from the cell's centre to its edge, and from there to the sill.
        const Primitive& centre = cells_[face + side];
        const Primitive& own = sides[side];
        const double push = g_ *
                            (own.h * own.h - over[side].h * over[side].h +
                             (own.h + centre.h) * (own.level - own.h - centre.level + centre.h)) /
                            2;
        Triple& state = next[first + (face + side - 1) * stride];
        const double gain = side == 0 ? -ratio : ratio;
        state[0] += gain * through[0];
        state[1 + axis] += gain * (through[1] + felt * push);
        state[2 - axis] += gain * through[2];
      }
    }
  }

  void step(double dt, std::initializer_list<std::size_t> axes) {
    start_ = states;
    for (int stage = 0; stage < design_.order; ++stage) {
      next_ = states;
      for (const std::size_t axis : axes) {
        for (std::size_t line = 0; line < (axis == 0 ? grid_.rows : grid_.columns); ++line)
          sweep(axis, axis == 0 ? line * grid_.columns : line, dt, next_);
      }
      for (std::size_t j = 0; j < states.size(); ++j) {
        for (std::size_t k = 0; k < 3; ++k)
          states[j][k] = stage == 0 ? next_[j][k] : (start_[j][k] + next_[j][k]) / 2;
        if (states[j][0] <= kFilm) states[j] = {std::max(states[j][0], 0.0), 0, 0};
      }
    }
  }

  const PlaneStandIn& design_;
  Grid grid_;
  std::array<Boundary<double>, 4> ends_;
  double g_;
  Friction friction_;
  double rain_;
  double coriolis_;
  std::array<double, 2> spacing_;
  std::vector<double> bed_;
  double now_ = 0;
  std::vector<Triple> start_;
  std::vector<Triple> next_;
  std::vector<Primitive> cells_;  ///< of one line, with a ghost at each end
};

}  // namespace

void advance(const PlaneStandIn& design, Field& field, const Grid& grid, const Physics& physics,
             double time, const Ends& ends) {
  PlaneRun run(design, field, grid, physics, ends);
  run.until(time * (design.fault == PlaneFault::late_stop ? 1.05 : 1));
  for (std::size_t k = 0;
       const Component component : {Component::h, Component::mx, Component::my}) {
    for (std::size_t j = 0; j < grid.count(); ++j)
      field.components[component].of_cell[j] = run.states[j][k];
    ++k;
  }
}

Solver stand_in_solver(const PlaneStandIn& design) {
  Solver solver{"stand-in", {}, {}};
  solver.run_plane = [design](const Case& posed, std::size_t columns, std::size_t rows) {
    const Problem problem = pose(posed);
    Field field = initial_field(problem, {columns, rows});
    advance(design, field, {columns, rows}, problem.physics, problem.time, problem.ends);
    return profile_of(std::move(field));
  };
  return solver;
}

}  // namespace stepwell::test

#include "stepwell/lib/plane/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "stepwell/lib/plane/instability.hpp"
#include "stepwell/lib/plane/stepper.hpp"
#include "stepwell/lib/simulation.ipp"

namespace stepwell::detail {

using namespace plane;

/// It stays in one place, since the stepper refers to the scheme and the grid.
class PlaneSimulation::Run {
 public:
  Run(PlaneSetup setup, Scheme<double> scheme, Path path)
      : scheme_(std::move(scheme)),
        grid_(std::move(setup), scheme_.traits()),
        vectorised_(path == Path::fastest && scheme_.kernel()),
        stepper_(
            (grid_.setup().order == 1 ? first_order : second_order)(grid_, scheme_, vectorised_)) {
    if (vectorised_) cap_instruction_set();
    SpeedBounds<double> bounds;
    grid_.for_each_cell([&](const Place& place) { bounds.include(cells_at(place)); });
    note_speeds(bounds);
    const auto [low, high] = std::ranges::minmax(grid_.setup().bed);
    double fastest = larger(fastest_[kX], fastest_[kY]);
    for_each_side([&](std::size_t /*axis*/, int /*inward*/, const Boundary<double>& side) {
      fastest = larger(fastest, series_speed(side, grid_.parameters()));
    });
    plausible_speed_ = 2 * fastest + std::sqrt(2 * g() * (high - low));
  }

  [[nodiscard]] const Scheme<double>& scheme() const { return scheme_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] bool is_vectorised() const { return vectorised_; }
  [[nodiscard]] Water<double> water_at(const Place& place) const {
    return stepper_->field().at<double>(grid_.index(place));
  }

  [[nodiscard]] double time_step_at(double cfl, double time) const {
    const PlaneSetup& setup = grid_.setup();
    const double film = rain_speed(setup.rain, g(), cfl * smaller(setup.dx, setup.dy));
    const auto step_at = [&](const ByAxis<double>& speeds) {
      if (speeds[kX] == 0 && speeds[kY] == 0 && film == 0)
        return std::numeric_limits<double>::infinity();
      const auto rate = [&](std::size_t axis) {
        return std::max({speeds[axis], latent_speed(axis), film}) / grid_.axis(axis).width;
      };
      return cfl / larger(rate(kX) + rate(kY), std::abs(setup.coriolis));
    };
    double dt = step_at(fastest_);
    for_each_side([&](std::size_t axis, int inward, const Boundary<double>& side) {
      dt = step_within_series(side, time, dt, [&](const Boundary<double>& held) {
        return step_at(with_side(fastest_, axis, inward, held));
      });
    });
    return dt;
  }

  /// The step of the fastest wave that is plausible up to `time`, reckoned as in one dimension.
  [[nodiscard]] double plausible_time_step(double time) const {
    const PlaneSetup& setup = grid_.setup();
    double filling = setup.rain * time;
    for_each_side([&](std::size_t axis, int /*inward*/, const Boundary<double>& side) {
      if (side.kind != BoundaryKind::discharge) return;
      const Axis& along = grid_.axis(axis);
      filling += peak_of(side).m * time / (along.width * static_cast<double>(along.cells));
    });
    const double speed = plausible_speed_ + std::sqrt(g() * filling);
    return setup.cfl / (speed / setup.dx + speed / setup.dy + std::abs(setup.coriolis));
  }

  /// Returns whether every cell is still sound.
  bool step(double time, double dt) {
    const bool promised = scheme_.traits().keeps_depth_nonnegative && dt <= time_step_at(0.5, time);
    const SpeedBounds<double> bounds = stepper_->step(time, dt, promised ? kMostHalvings : 0);
    if (!bounds.is_sound()) return false;
    grid_.set_time(time + dt);
    note_speeds(bounds);
    return true;
  }

  /// Blames the first unsound cell, or else the fastest.
  [[noreturn]] void stop(std::size_t steps, double time) const {
    Place worst{};
    double fastest = 0;
    grid_.for_each_cell([&](const Place& place) {
      const ByAxis<Cell<double>> cells = cells_at(place);
      const double speed = cells[kX].speed + cells[kY].speed;
      if (!std::isfinite(fastest) || speed <= fastest) return;
      fastest = speed;
      worst = place;
    });
    const Water<double> water = water_at(worst);
    using Cause = Instability::Cause;
    const Cause unsound = water.h < 0 ? Cause::negative_depth : Cause::not_finite;
    throw PlaneInstability(std::isfinite(fastest) ? Cause::collapsed_time_step : unsound,
                           {.cell = grid_.number(worst),
                            .x = (static_cast<double>(worst[kX]) + 0.5) * grid_.setup().dx,
                            .state = {water.h, water.m[kX]},
                            .step = steps,
                            .time = time},
                           grid_.setup().cells_x, water.m[kY]);
  }

 private:
  [[nodiscard]] double g() const { return grid_.parameters().gravity; }
  [[nodiscard]] ByAxis<Cell<double>> cells_at(const Place& place) const {
    return make_cells(water_at(place), grid_.parameters());
  }

  template <class Visit>
  void for_each_side(Visit visit) const {
    for (const std::size_t axis : {kX, kY}) {
      for (const int inward : {1, -1}) visit(axis, inward, grid_.axis(axis).side(inward));
    }
  }

  /// Adds the speeds of what a side imposes. Its c counts on the other axis too, once it is in.
  [[nodiscard]] ByAxis<double> with_side(ByAxis<double> speeds, std::size_t axis, int inward,
                                         const Boundary<double>& side) const {
    if (!imposes_data(side.kind)) return speeds;
    for (Index line = 0; line < grid_.lines(axis); ++line) {
      const Place end = place_on(axis, line, grid_.axis(axis).end_cell(inward));
      const Face<double> face =
          end_face(side, inward, cells_at(end)[axis], 0.0, grid_.parameters());
      const Cell<double>& outside = inward > 0 ? face.left : face.right;
      speeds[axis] = larger(speeds[axis], outside.speed);
      speeds[1 - axis] = larger(speeds[1 - axis], outside.c);
    }
    return speeds;
  }

  void note_speeds(const SpeedBounds<double>& bounds) {
    fastest_ = {bounds.axes[kX].largest, bounds.axes[kY].largest};
    for_each_side([&](std::size_t axis, int inward, const Boundary<double>& side) {
      fastest_ = with_side(fastest_, axis, inward, side);
    });
  }

  /// As `SecondOrder::latent_speed`.
  [[nodiscard]] double latent_speed(std::size_t axis) const {
    if (grid_.setup().order == 1) return 0;
    const Axis& along = grid_.axis(axis);
    double depth = along.steepest;
    for (const int inward : {1, -1}) {
      const Boundary<double>& side = along.side(inward);
      if (side.kind == BoundaryKind::depth) depth = larger(depth, side.state.h);
    }
    return std::sqrt(g() * depth);
  }

  Scheme<double> scheme_;
  Grid grid_;
  bool vectorised_;
  std::unique_ptr<Stepper> stepper_;
  ByAxis<double> fastest_{};
  double plausible_speed_ = 0;
};

PlaneSimulation::PlaneSimulation(PlaneSetup setup, const Scheme<double>& scheme, Path path)
    : run_(std::make_unique<Run>(std::move(setup), scheme, path)) {}
PlaneSimulation::PlaneSimulation(PlaneSimulation&& other) noexcept = default;
PlaneSimulation& PlaneSimulation::operator=(PlaneSimulation&& other) noexcept = default;
PlaneSimulation::~PlaneSimulation() = default;

bool PlaneSimulation::is_vectorised() const { return run_->is_vectorised(); }

double PlaneSimulation::stable_time_step() const {
  return run_->time_step_at(run_->grid().setup().cfl, time_);
}

void PlaneSimulation::step(double dt) {
  require(dt > 0 && std::isfinite(dt), "time step: must be positive and finite");
  const bool is_sound = run_->step(time_, dt);
  time_ += dt;
  ++steps_;
  if (!is_sound) run_->stop(steps_, time_);
}

void PlaneSimulation::advance_to(double time) {
  require(time >= time_ && std::isfinite(time), "time: must be finite and not in the past");
  const double last_step =
      static_cast<double>(steps_) + 100 + 10 * (time - time_) / run_->plausible_time_step(time);
  while (time_ < time) {
    if (static_cast<double>(steps_) > last_step) run_->stop(steps_, time_);
    stop_if_cancelled();
    const double remaining = time - time_;
    const double dt = run_->scheme().time_step(stable_time_step(), remaining);
    step(dt);
    if (dt == remaining) time_ = time;
  }
}

std::vector<PlaneState> PlaneSimulation::states() const {
  std::vector<PlaneState> result;
  result.reserve(run_->grid().setup().bed.size());
  run_->grid().for_each_cell([&](const Place& place) {
    const Water<double> water = run_->water_at(place);
    result.push_back({water.h, water.m[kX], water.m[kY]});
  });
  return result;
}

}  // namespace stepwell::detail

#include "stepwell/verification/probe/experiments.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/problems/plane.hpp"

namespace stepwell::probe {
namespace {

/// An experiment that the solver does not finish shows nothing.
std::optional<Cause> experiment(Runner& runner, const Instance& instance,
                                const std::function<std::optional<Cause>(const Instance&)>& find) {
  std::optional<Cause> found;
  const auto measure = [&](Runner&, const Instance& own) {
    found = find(own);
    return Judgement{};
  };
  attempt({.name = "", .claim = "", .measure = measure}, runner, instance);
  return found;
}

double least_change(const Runner& runner) {
  return 10 * (runner.noise() + runner.printing.h + runner.printing.m);
}

double distance(const Water& one, const Water& other, const State<double>& scale) {
  return std::max(std::abs(one.h - other.h) / scale.h,
                  std::hypot(one.mx - other.mx, one.my - other.my) / scale.m);
}

/// The time that it ran, over that which was asked, if mass and momentum agree on one.
std::optional<double> share_of_time(Runner& runner, const Instance& instance) {
  const Start start(instance);
  const Rows rows = runner.run_rows(instance);
  rows.require_flow();
  if (!start.has_cells_of(rows)) return std::nullopt;
  const auto flux = [&](const Water& water) {
    return detail::physical_flux(water.along_x(), start.problem.physics.gravity);
  };
  const State<double> in = flux(start.water.front());
  const State<double> out = flux(start.water.back());
  const Water mean = start.mean_of(rows, 0, 1);
  const double pace = start.problem.domain.x.length() / rows.time;
  const double by_mass =
      pace * (mean.h - (start.water.front().h + start.water.back().h) / 2) / (in.h - out.h);
  const double by_momentum =
      pace * (mean.mx - (start.water.front().mx + start.water.back().mx) / 2) / (in.m - out.m);
  const bool agree = std::abs(by_mass - by_momentum) < 0.05 * std::abs(by_mass - 1);
  return agree && std::abs(by_mass - 1) > 10 * least_change(runner) ? std::optional(by_mass)
                                                                    : std::nullopt;
}

}  // namespace

std::optional<Cause> find_unrepeatable(Runner& runner, const Instance& instance) {
  return experiment(runner, instance, [&](const Instance& own) -> std::optional<Cause> {
    const Start start(own);
    const std::vector<Water> first = start.gather(runner.run_rows(own));
    const std::vector<Water> second = start.gather(runner.run_rows(own));
    double most = 0;
    for (std::size_t j = 0; j < first.size(); ++j)
      most = std::max(most, distance(first[j], second[j], start.scale));
    if (!(most > least_change(runner))) return std::nullopt;
    return Cause{
        Part::unknown,
        fmt::format(
            "it is not repeatable: two runs of one problem differ by {:.2g}. Seek memory that is "
            "not set, a race between threads, or state that outlives a run",
            most)};
  });
}

std::optional<Cause> find_other_time(Runner& runner) {
  const Instance dam{riemann({1.5, 0.3}, {0.8, -0.2}, 0.25), 100};
  return experiment(runner, dam, [&](const Instance& own) -> std::optional<Cause> {
    const std::optional<double> share = share_of_time(runner, own);
    if (!share) return std::nullopt;
    // A wrong cell size along one axis looks the same there.
    runner.quarters = 1;
    if (runner.in_plane &&
        std::abs(share_of_time(runner, own).value_or(1) - *share) > 0.02 + std::abs(*share - 1) / 2)
      return std::nullopt;
    const double time = own.problem.time.value();
    return Cause{
        Part::end_time,
        fmt::format("it ran to t = {:.4g} where {} was asked, by the mass and the momentum "
                    "that came through the ends",
                    *share * time, time)};
  });
}

std::optional<Cause> find_other_gravity(Runner& runner) {
  const auto gravity_in = [&](const Instance& still) {
    const Start start(still);
    const Rows rows = runner.run_rows(still);
    rows.require_flow();
    const double push =
        (std::pow(start.water.front().h, 2) - std::pow(start.water.back().h, 2)) / 2;
    return start.mean_of(rows, 0, 1).mx * start.problem.domain.x.length() / (push * rows.time);
  };
  return experiment(
      runner, {riemann({1}, {0.9}, 0.25), 100}, [&](const Instance& weak) -> std::optional<Cause> {
        const double gravity = gravity_in(weak);
        const double error = std::abs(gravity - 9.81);
        if (!(error > 100 * least_change(runner)) ||
            !(std::abs(gravity_in({riemann({0.6}, {3}, 0.25), 100}) - gravity) < 0.05 * error))
          return std::nullopt;
        return Cause{Part::pressure,
                     fmt::format("it takes g = {:.5g} for 9.81, by the momentum of two dam breaks",
                                 gravity)};
      });
}

std::optional<Cause> find_closed_end(Runner& runner, const Water& stream) {
  // Two or three steps, which no stencil carries to the middle.
  const double time =
      0.2 / detail::signal_speed({stream.h, std::hypot(stream.mx, stream.my)}, 9.81);
  const Shape shape{{"depth", stream.h},
                    {"u", stream.mx / stream.h},
                    {"v", runner.in_plane ? stream.my / stream.h : 0}};
  const Instance instance{terrain(10, time, shape, runner.in_plane ? 8 : 0), 40,
                          runner.in_plane ? 36U : 0U};
  return experiment(runner, instance, [&](const Instance& own) -> std::optional<Cause> {
    const Start start(own);
    const std::vector<Water> water = start.gather(runner.run_rows(own));
    const auto change_at = [&](double x, double y) {
      const std::size_t cell = start.cell_at({x, y});
      return distance(water[cell], start.water[cell], start.scale);
    };
    const std::array<std::pair<double, const char*>, 4> sides{{{change_at(0, 4), "left"},
                                                               {change_at(10, 4), "right"},
                                                               {change_at(5, 0), "south"},
                                                               {change_at(5, 8), "north"}}};
    const auto [most, side] = std::ranges::max(sides);
    if (!(most > least_change(runner) + 1000 * change_at(5, 4))) return std::nullopt;
    return Cause{
        Part::open_end,
        fmt::format("in a few steps a uniform stream changes by {:.2g} at the open {} end, "
                    "and not in the middle",
                    most, side)};
  });
}

std::optional<Cause> find_speed_cap(Runner& runner) {
  const auto stream = [](double h, double u) {
    return Instance{terrain(10, 1 / u, {{"depth", h}, {"u", u}}), 40};
  };
  const auto speed_left = [&](const Instance& instance) {
    const Rows rows = runner.run_rows(instance);
    rows.require_flow();
    const Water middle = Start(instance).mean_of(rows, 0.4, 0.6);
    return middle.mx / middle.h;
  };
  return experiment(runner, stream(1, 0.5), [&](const Instance& slow) -> std::optional<Cause> {
    constexpr double kSpeed = 60;
    constexpr double kSame = 0.02;
    if (std::abs(speed_left(slow) / 0.5 - 1) > least_change(runner)) return std::nullopt;
    const double shallow = speed_left(stream(1, kSpeed));
    const bool is_cut = shallow > 0 && shallow < (1 - kSame) * kSpeed;
    if (!is_cut) return std::nullopt;
    const double deep = speed_left(stream(2, kSpeed));
    if (std::abs(deep / shallow - 1) < kSame)
      return Cause{Part::speed_cap, fmt::format("speeds are capped at {:.1f} m/s", shallow)};
    if (std::abs(deep / shallow - std::sqrt(2)) < kSame)
      return Cause{Part::speed_cap,
                   fmt::format("the Froude number is capped at {:.2f}", shallow / std::sqrt(9.81))};
    return Cause{Part::speed_cap, fmt::format("a stream of {} m/s, 1 m deep, is cut to {:.1f} m/s",
                                              kSpeed, shallow)};
  });
}

std::optional<Cause> find_threshold(Runner& runner) {
  constexpr std::size_t kCells = 200;
  // Water that thins evenly from `depth` to nothing at 0.8 of the length, for a fraction of a step.
  const auto wedge = [](double depth) {
    const double speed = 0.2 * std::sqrt(9.81 * depth);
    return Instance{
        terrain(10, 5e-4 / speed, {{"level", depth}, {"drop", -1.25 * depth}, {"u", -speed}}),
        kCells};
  };
  return experiment(runner, wedge(0.1), [&](const Instance&) -> std::optional<Cause> {
    for (const double depth : {0.1, 4e-3, 1.6e-4}) {
      const Start start(wedge(depth));
      const Rows rows = runner.run_rows(wedge(depth));
      const std::vector<Water> water = start.gather(rows);
      const double floor = water[kCells * 9 / 10].h;
      if (floor > 1e-7 + rows.field[Component::h].rounding)
        return Cause{
            Part::drying,
            fmt::format(
                "depths are floored at {:.2g} m. If that is meant, declare --dry-depth {:.2g}",
                floor, floor)};
      rows.require_flow();
      std::size_t stopped = 0;
      for (std::size_t j = kCells * 8 / 10;
           j-- > 0 && (std::abs(water[j].mx) < std::abs(start.water[j].mx) / 2 ||
                       water[j].h < start.water[j].h / 2);)
        ++stopped;
      // A few cells at a shore are any scheme's to treat as it likes, and all of them are no
      // threshold.
      if (stopped < 5) continue;
      if (stopped == kCells * 8 / 10) break;
      const double threshold = depth * static_cast<double>(stopped) / (0.8 * kCells);
      const std::size_t inner = kCells * 8 / 10 - stopped / 2;
      const bool is_thrown_away = water[inner].h < start.water[inner].h / 2;
      return Cause{
          Part::drying,
          fmt::format("water under {0:.2g} m is {1}. If that is meant, declare --dry-depth {0:.2g}",
                      threshold, is_thrown_away ? "thrown away" : "stopped")};
    }
    return std::nullopt;
  });
}

}  // namespace stepwell::probe

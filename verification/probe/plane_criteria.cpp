// What only two dimensions show.

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::probe {
namespace {

/// The finest mesh of a study. Its cells are not square.
Instance on_plane_mesh(const Case& posed) { return {posed, 160, 128}; }

enum class Reflection : std::uint8_t { swap, in_x, in_y };

Instance reflected(Instance instance, Reflection reflection) {
  Case& posed = instance.problem;
  posed = reshaped(posed, {{"direction", -1}, {"coriolis", -parameter(posed, "coriolis")}});
  if (reflection == Reflection::in_x) return instance;
  posed.angle = tidy_decimal(reflection == Reflection::swap ? 270 : 180);
  if (reflection == Reflection::in_y) return instance;
  std::swap(posed.x_min, posed.y_range->first);
  std::swap(posed.x_max, posed.y_range->second);
  std::swap(instance.cells, instance.cells_y);
  return instance;
}

/// A solver that splits the directions, or has a mesh of its own, is symmetric only in the limit.
Judgement measure_reflections(Runner& runner, const Instance& instance,
                              const std::vector<Reflection>& all) {
  const double noise = 10 * runner.noise() + 4 * (runner.printing.h + runner.printing.m) +
                       (dries(instance.problem) ? 1e-4 : 0);
  return vanishing(runner, instance, noise, [&](const Instance& mesh) {
    const Start start(mesh);
    runner.profiles.clear();
    const std::vector<Water> one = start.gather(runner.run_rows(mesh));
    Miss worst;
    for (const Reflection reflection : all) {
      const Instance image = reflected(mesh, reflection);
      const std::vector<Water> other = Start(image).gather(runner.run_rows(image, false));
      double sum = 0;
      for (std::size_t k = 0; k < one.size(); ++k) {
        const std::size_t i = k % mesh.cells;
        const std::size_t j = k / mesh.cells;
        Water back =
            other[reflection == Reflection::swap   ? i * mesh.cells_y + j
                  : reflection == Reflection::in_x ? j * mesh.cells + mesh.cells - 1 - i
                                                   : (mesh.cells_y - 1 - j) * mesh.cells + i];
        if (reflection == Reflection::swap) std::swap(back.mx, back.my);
        if (reflection == Reflection::in_x) back.mx = -back.mx;
        if (reflection == Reflection::in_y) back.my = -back.my;
        sum += std::max(std::abs(one[k].h - back.h) / start.scale.h,
                        std::hypot(one[k].mx - back.mx, one[k].my - back.my) / start.scale.m);
      }
      const double mean = sum / static_cast<double>(one.size());
      if (mean <= worst.size) continue;
      worst = {mean, fmt::format("with {} the result is another",
                                 reflection == Reflection::swap   ? "x and y swapped"
                                 : reflection == Reflection::in_x ? "x mirrored"
                                                                  : "y mirrored")};
    }
    return worst;
  });
}

std::vector<Instance> draw_landscapes(Dice& dice) {
  const Shape wet{{"level", 1},
                  {"relief", dice.uniform(0.2, 0.3)},
                  {"mound", dice.uniform(0.2, 0.3)},
                  {"eddies", 0.4},
                  {"walls", 1},
                  {"side_walls", 1}};
  const Shape shores{{"level", dice.uniform(0.05, 0.1)},
                     {"relief", 0.2},
                     {"mound", dice.uniform(0.3, 0.5)},
                     {"manning", 0.04},
                     {"walls", 1},
                     {"side_walls", 1}};
  return {{terrain(10, 1.5, wet, 6), 24, 20}, {terrain(10, 1.5, shores, 6), 24, 20}};
}

Criterion symmetry(const char* name, const char* claim, const std::vector<Reflection>& all,
                   std::optional<Part> subject) {
  return {.name = name,
          .claim = claim,
          .group = Group::symmetry,
          .draw_plane = draw_landscapes,
          .suits =
              [](const Case& posed) {
                return is_terrain(posed) && posed.y_range && quarter_turns(posed) == 0 &&
                       parameter(posed, "across") != 0 && parameter(posed, "direction") >= 0 &&
                       parameter(posed, "pulse") == 0;
              },
          .measure =
              [all](Runner& runner, const Instance& instance) {
                return measure_reflections(runner, instance, all);
              },
          .shrinks = false,
          .optional = {"walls", "side_walls", "manning"},
          .subject = subject};
}

/// Friction at a wall leaves a layer that thins with the cells, so this reads the cells beside it.
Judgement measure_slip(Runner& runner, const Instance& instance) {
  if (parameter(instance.problem, "dam") == 0) return measure_rest(runner, instance);
  const double v = parameter(instance.problem, "v");
  return vanishing(runner, instance, 1e-3, [&](const Instance& mesh) {
    const Rows rows = runner.run_rows(mesh);
    rows.require_flow();
    const std::vector<Water> water = Start(mesh).gather(rows);
    Miss worst;
    for (const Water& beside : {water.front(), water.back()}) {
      const double size = std::abs(beside.my / beside.h / v - 1);
      if (size > worst.size)
        worst = {size, fmt::format("along a wall, {} m/s becomes {:.4g}", v, beside.my / beside.h)};
    }
    return worst;
  });
}

/// The velocity along the dam moves with the water, so it jumps only at the contact.
Judgement measure_carried(Runner& runner, const Instance& instance) {
  /// As a share of the jump. Limiting hv and h apart leaves a few per cent.
  constexpr double kMostCarriedBeyond = 0.15;
  const Case& posed = instance.problem;
  const double left = posed.v_left.value();
  const double right = posed.v_right.value();
  const double contact =
      oracle::detail::contact_speed(exact_solutions(along_channel(posed)).front()).value_or(0);
  return vanishing(runner, instance, 1e-4 + 10 * runner.noise(), [&](const Instance& mesh) {
    const Start start(mesh);
    const Rows rows = runner.run_rows(mesh);
    rows.require_flow();
    const std::vector<Water> water = start.gather(rows);
    double error = 0;
    double size = 0;
    for (std::size_t j = 0; j < water.size(); ++j) {
      const auto [h, mx, my] = water[j];
      const double v =
          start.cells.x[j] - posed.step_at.value() < contact * rows.time ? left : right;
      error += std::max(0.0, std::abs(my - h * v) - rows.field[Component::my].rounding -
                                 std::abs(v) * rows.field[Component::h].rounding);
      size += h * std::max(std::abs(left), std::abs(right));
      if (left == right || h < start.scale.h / 10) continue;
      const double beyond = std::abs(my / h - (left + right) / 2) / std::abs(left - right) - 0.5;
      if (beyond <= kMostCarriedBeyond) continue;
      throw Unmeasurable{{Grade::fail, beyond, kMostCarriedBeyond,
                          fmt::format("between {} and {} m/s along the dam, it gives {:.3g}", left,
                                      right, my / h)}};
    }
    return Miss{
        error / size,
        fmt::format("a velocity of {} m/s along the dam is not carried with the water", left)};
  });
}

std::vector<Instance> draw_carried(Dice& dice) {
  const auto with = [](Case posed, double left, double right) {
    posed.v_left = short_decimal(left);
    posed.v_right = short_decimal(right);
    return posed;
  };
  const double fast = dice.uniform(12, 20);
  const Case wet = draw_wet(dice, 0, 0.6);
  return on_mesh(
      100, {with(wet, 1, -2), with(mirrored(wet), -fast, -fast), with(draw_dry(dice, 0.6), 1, 1),
            with(draw_wet(dice, 0.2, 0.6), 0.003, 0.003)});
}

/// Shocks and viscosity take energy, and a time step that is too long multiplies it.
Judgement measure_energy(Runner& runner, const Instance& instance) {
  /// An open side may let a little in.
  constexpr double kMostEnergy = 1.5;
  const Start start(instance);
  const auto energy = [&](const std::vector<Water>& water) {
    double mean = 0;
    for (const Water& cell : water) mean += cell.h / static_cast<double>(water.size());
    double sum = 0;
    for (const auto& [h, mx, my] : water)
      sum += start.problem.physics.gravity * (h - mean) * (h - mean) +
             (h > 0 ? (mx * mx + my * my) / h : 0);
    return sum;
  };
  const double ratio = energy(start.gather(runner.run_rows(instance))) / energy(start.water);
  Judgement judgement = at_most(ratio, kMostEnergy, "");
  judgement.note = fmt::format("on {}x{} cells, waves end with {:.2g} times their energy",
                               instance.cells, instance.cells_y, ratio);
  return judgement;
}

std::vector<Instance> draw_thin_cells(Dice& dice) {
  const Shape block{{"depth", 1}, {"dam", dice.uniform(0.1, 0.2)}, {"walls", 1}, {"side_walls", 1}};
  return {{terrain(10, 8, block, 10), 40, 40},
          {terrain(10, 2, block, 8), 8, 96},
          {terrain(10, 2, block, 8), 96, 8}};
}

/// Not near an axis or a diagonal, where a fault may cancel.
Case draw_turned(Dice& dice, Case posed, double from) {
  posed.angle = tidy_decimal(std::round(from + dice.uniform(22, 36)));
  return posed;
}

/// The mean flow between a step and the shock below it, as shares of the exact one.
std::pair<double, double> below_step(Runner& runner, const Instance& instance) {
  const Problem problem = pose(instance.problem);
  const Turn& turn = *problem.turn;
  const oracle::Solution<double> waves = exact_solutions(turn.line).front();
  const double shock = waves.waves.back().slowest * problem.time;
  const Rows rows = runner.run_rows(instance, false);
  rows.require_flow();
  Water sum;
  double size = 0;
  for (std::size_t j = 0; j < rows.field.cells.count(); ++j) {
    const Position place = rows.field.cells.centre(j);
    const double beyond = turn.along(place) - turn.origin.x;
    // The water that has passed the step has gone about a tenth of the way.
    if (beyond < 0.02 * shock || beyond > 0.12 * shock ||
        (problem.is_judged && !problem.is_judged(place)))
      continue;
    const auto [h, mx, my] = rows.at(j);
    const double area = rows.field.cells.size[j];
    sum = {sum.h + area * h, sum.mx + area * (mx * turn.normal.x + my * turn.normal.y),
           sum.my + area * (my * turn.normal.x - mx * turn.normal.y)};
    size += area;
  }
  if (size == 0)
    throw Unmeasurable{{Grade::inconclusive, {}, {}, "it has no cell just below the step"}};
  return {sum.mx / size / waves.step_right.m - 1,
          sum.my / sum.h / instance.problem.v_left.value() - 1};
}

Judgement measure_step_angle(Runner& runner, const Instance& instance) {
  std::vector<std::string> seen;
  double worst = 0;
  for (const auto& [normal, degrees] :
       {std::pair{std::pair{1, 0}, 0}, {{2, 1}, 27}, {{1, 1}, 45}}) {
    Instance turned = instance;
    turned.problem.angle.reset();
    turned.problem.normal = normal;
    const auto [discharge, velocity] = below_step(runner, turned);
    seen.push_back(fmt::format("at {:2} degrees: {:+.1f}% and {:+.1f}%", degrees, 100 * discharge,
                               100 * velocity));
    worst = std::max({worst, std::abs(discharge), std::abs(velocity)});
  }
  return {Grade::noted,
          worst,
          {},
          fmt::format("the errors in the flow over a step and along it, on {}x{} cells:\n{}",
                      instance.cells, instance.cells_y, join(seen, "\n"))};
}

Criterion plane_limit(const char* name, const char* claim,
                      const std::function<std::vector<Case>(Dice&)>& draw) {
  Criterion criterion = limit_criterion(name, claim, {});
  criterion.draw_plane = [draw](Dice& dice) {
    std::vector<Instance> instances;
    std::ranges::transform(draw(dice), std::back_inserter(instances), on_plane_mesh);
    return instances;
  };
  return criterion;
}

}  // namespace

std::vector<Criterion> plane_criteria() {
  // In a longer time a first-order scheme wears the vortex away, and its error falls more slowly.
  Criterion vortex =
      plane_limit("order-vortex", "The error in a vortex falls at the expected order.", [](Dice&) {
        return std::vector{make_case("vortex", {{"--time", "0.25"}})};
      });
  vortex.measure = measure_order;
  vortex.is_least = true;
  return {
      symmetry("swap-axes", "Swapping x and y swaps the result.", {Reflection::swap},
               Part::direction),
      symmetry("mirror-plane", "Mirroring a landscape in x or in y mirrors the result.",
               {Reflection::in_x, Reflection::in_y}, {}),
      {.name = "free-slip",
       .claim = "Water slides along each wall without loss.",
       .group = Group::rest,
       .draw_plane =
           [](Dice& dice) {
             return on_mesh(
                 40,
                 {terrain(10, 2, {{"depth", 1}, {"u", dice.uniform(1, 2)}, {"side_walls", 1}}),
                  terrain(10, 4,
                          {{"depth", 1}, {"dam", 0.2}, {"v", -dice.uniform(1, 2)}, {"walls", 1}})});
           },
       .suits =
           [](const Case& posed) {
             return is_terrain(posed) && !is_plane(posed) && parameter(posed, "depth") > 0 &&
                    is_uniform_terrain(reshaped(posed, {{"dam", 0}, {"walls", 0}})) &&
                    (parameter(posed, "dam") == 0 ? parameter(posed, "walls") == 0
                                                  : parameter(posed, "v") != 0);
           },
       .measure = measure_slip,
       .shrinks = false,
       .needs_advection = true},
      {.name = "cross-flow",
       .claim = "A velocity along a dam is carried unchanged, at any size and sign.",
       .group = Group::bounds,
       .draw_plane = draw_carried,
       .suits =
           [](const Case& posed) {
             return is_riemann(posed) && is_channel(posed) && posed.v_left.value() != 0;
           },
       .measure = measure_carried,
       .shrinks = false,
       .needs_advection = true},
      {.name = "thin-cells",
       .claim = "Waves stay bounded on square cells, and on cells far finer one way.",
       .group = Group::bounds,
       .draw_plane = draw_thin_cells,
       .suits =
           [](const Case& posed) {
             return is_terrain(posed) && parameter(posed, "dam") > 0 &&
                    parameter(posed, "across") != 0 &&
                    is_uniform_terrain(reshaped(posed, {{"dam", 0}, {"walls", 0}}));
           },
       .measure = measure_energy,
       .shrinks = false,
       .optional = {"walls", "side_walls"},
       .subject = Part::time_step},
      plane_limit("limit-turned", "The limit is right for dam breaks at an angle to the grid.",
                  [](Dice& dice) {
                    const double h = dice.log_uniform(0.6, 3);
                    Case sliding = riemann({h}, {h * dice.uniform(0.3, 0.4)}, 0.35);
                    sliding.v_left = sliding.v_right = short_decimal(0.2 * std::sqrt(9.81 * h));
                    return std::vector{draw_turned(dice, sliding, 0),
                                       draw_turned(dice, riemann({h}, {h / 2}, 0.45), 270)};
                  }),
      plane_limit(
          "limit-paraboloid", "The limit is right for water that swings in a round bowl.",
          [](Dice& dice) {
            const std::string time = short_decimal(dice.uniform(0.6, 0.8)).text();
            return std::vector{
                make_case("thacker-planar", {{"--time", time}, {"--domain", "0.3,3.7,0.3,3.7"}}),
                make_case("thacker-radial", {{"--time", time}, {"--domain", "0.6,3.4,0.6,3.4"}})};
          }),
      vortex,
      {.name = "step-angle",
       .claim = "Flow over a step is the same at any angle to the grid.",
       .group = Group::steps,
       .draw_plane =
           [](Dice&) {
             Case posed = riemann({1}, {0.25, 0, 0.25}, 0.45);
             posed.v_left = posed.v_right = short_decimal(0.3);
             posed.normal = {2, 1};
             return std::vector<Instance>{on_plane_mesh(posed)};
           },
       .suits =
           [](const Case& posed) {
             return is_riemann(posed) && posed.v_left.value() != 0 && !is_channel(posed) &&
                    !dries(posed);
           },
       .measure = measure_step_angle,
       .shrinks = false,
       .needs_advection = true}};
}

}  // namespace stepwell::probe

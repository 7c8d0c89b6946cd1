#include "stepwell/verification/probe/ingredients.hpp"

#include <algorithm>

#include "stepwell/oracle/unsolved.hpp"
#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"

namespace stepwell::probe {
namespace {

// In metres. Thresholds of depth are a few centimetres at most, and the plain checks stay under the
// other two.
constexpr double kThinWater = 0.035;
constexpr double kHighGround = 100;
constexpr double kFarOrigin = 1e5;
constexpr double kFastWater = 5;  ///< m/s

bool waves_leave(const Case& posed) {
  if (!is_riemann(posed)) return false;
  return !stays_inside(along_channel(posed), 1) &&
         !exact_solutions(along_channel(posed)).front().waves.empty();
}

void leave_out_of_terrain(Case& posed, Part part) {
  const auto erase = [&](std::initializer_list<const char*> keys) {
    for (const char* key : keys) posed.parameters.erase(key);
  };
  if (part == Part::precision) erase({"datum"});
  if (part == Part::coriolis) erase({"coriolis"});
  if (part == Part::rain) erase({"rain"});
  if (part == Part::friction) erase({"manning", "darcy", "chezy", "linear_drag"});
  if (part == Part::wall) erase({"walls", "side_walls"});
  if (part == Part::bed) erase({"relief", "drop", "cliff", "terrace", "datum"});
  if (part == Part::advection) erase({"v"});
  if (part != Part::drying) return;
  const bool has_level = posed.parameters.contains("level");
  posed = reshaped(
      posed, {{has_level ? "level" : "depth",
               0.3 + (has_level ? parameter(posed, "relief") + parameter(posed, "cliff") : 0)}});
}

void leave_out_of_dam(Case& posed, Part part) {
  oracle::ExactSide& left = posed.problem.left;
  oracle::ExactSide& right = posed.problem.right;
  const double deepest = std::max(left.h.value(), right.h.value());
  const double fastest = std::max(std::abs(left.flow.value()), std::abs(right.flow.value()));
  if (part == Part::precision) {
    posed = raised(posed, -std::round(left.b.value()));
    const double origin = posed.step_at.value();
    for (oracle::Decimal* x : {&posed.x_min, &posed.x_max, &posed.step_at})
      *x = tidy_decimal(std::round((x->value() - origin) * 1e6) / 1e6);
  }
  if (part == Part::bed)
    left.b = right.b = tidy_decimal(std::round(left.b.value() / kHighGround) * kHighGround);
  if (part == Part::wall) posed.kind = "step";
  for (oracle::ExactSide* side : {&left, &right}) {
    if (part == Part::drying)
      side->h = short_decimal(std::max({side->h.value(), deepest / 2, 2 * kThinWater}));
    if ((part == Part::drying || part == Part::speed_cap) &&
        side->motion == oracle::Motion::velocity && fastest > 0) {
      const double slow = std::min(fastest, 0.3 * std::sqrt(9.81 * std::min(deepest, 3.0)));
      side->flow = short_decimal(side->flow.value() * slow / fastest);
    }
  }
  while ((part == Part::wall || part == Part::open_end) && !stays_inside(along_channel(posed), 0.5))
    posed.time = short_decimal(posed.time.value() / 2);
}

}  // namespace

std::set<Part> ingredients_of(const Instance& instance) {
  constexpr std::size_t kEnough = 48;
  const Case posed = instance.cells_y == 0 ? headed(instance.problem, 0) : instance.problem;
  const Start start({posed, kEnough, instance.cells_y == 0 ? 0 : kEnough});
  const Problem& problem = start.problem;
  const auto [lowest, highest] = std::ranges::minmax(start.bed);
  const auto any_water = [&](const auto& holds) { return std::ranges::any_of(start.water, holds); };
  const auto any_end = [&](const auto& holds) {
    const auto& [left, right, south, north] = problem.ends;
    return problem.feels_ends &&
           (holds(left.kind) || holds(right.kind) || holds(south.kind) || holds(north.kind));
  };
  const bool is_dry =
      dries(posed) || any_water([](const Water& water) { return water.h < kThinWater; });
  const std::array has{
      lowest > kHighGround || std::abs(problem.domain.x.from) > kFarOrigin,
      problem.physics.coriolis != 0,
      problem.physics.rain != 0,
      problem.physics.friction.coefficient != 0,
      any_end([](BoundaryKind kind) {
        return kind != BoundaryKind::wall && kind != BoundaryKind::transmissive;
      }),
      any_end([](BoundaryKind kind) { return kind == BoundaryKind::wall; }),
      problem.physics.gravity != 9.81,
      is_dry,
      lowest != highest,
      instance.cells_y == 0 && waves_leave(posed),
      posed.v_left.value() != 0 || (is_turned(posed) && instance.cells_y > 0) ||
          posed.kind == "vortex",
      start.scale.h > kHighGround || any_water([&](const Water& water) {
        const double flow = std::hypot(water.mx, water.my);
        return flow >
                   water.h * std::min(kFastWater, std::sqrt(problem.physics.gravity * water.h)) &&
               water.h >= kThinWater;
      })};
  static_assert(has.size() == kIngredients.size());
  std::set<Part> found;
  for (std::size_t k = 0; k < has.size(); ++k) {
    if (has[k]) found.insert(kIngredients[k]);
  }
  return found;
}

const char* ingredient_words(Part part) {
  constexpr std::array kWords{"the high datum or the far origin",
                              "Coriolis",
                              "the rain",
                              "the friction",
                              "an imposed end",
                              "a wall",
                              "a g other than 9.81",
                              "dry or thin water",
                              "an uneven bed",
                              "waves that reach an open end",
                              "flow in both directions at once",
                              "fast flow"};
  return kWords.at(
      static_cast<std::size_t>(std::ranges::find(kIngredients, part) - kIngredients.begin()));
}

std::optional<Instance> without(Instance instance, Part part) try {
  Case& posed = instance.problem;
  if (part == Part::pressure) {
    posed.time =
        short_decimal(posed.time.value() * std::sqrt(posed.problem.gravity.value() / 9.81));
    posed.problem.gravity = oracle::ExactProblem().gravity;
  } else if (is_terrain(posed)) {
    leave_out_of_terrain(posed, part);
  } else if (has_two_states(posed)) {
    leave_out_of_dam(posed, part);
  } else if (posed.kind == "lake" && part == Part::drying) {
    posed = reshaped(posed, {{"level", 1}});
  } else if (posed.kind == "lake" && part == Part::bed) {
    posed.bed = {{posed.x_min, {oracle::Decimal()}}};
  } else if (part == Part::friction && parameter(posed, "manning") != 0) {
    posed.parameters["manning"] = oracle::Decimal();
  }
  validate(posed);
  if (ingredients_of(instance).contains(part)) return std::nullopt;
  return instance;
} catch (const InputError&) {
  return std::nullopt;
} catch (const oracle::Unsolved&) {
  return std::nullopt;
}

}  // namespace stepwell::probe

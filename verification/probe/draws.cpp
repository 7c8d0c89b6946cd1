#include "stepwell/verification/probe/draws.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/problems/equations.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::probe {
namespace {

using oracle::Decimal;

constexpr double kHalfLength = 5;
constexpr std::size_t kLakeSamples = 400;

Decimal negated(const Decimal& number) {
  if (number.value() == 0) return number;
  return Decimal::parse(number.value() < 0 ? number.text().substr(1) : "-" + number.text());
}

/// Parabolic arches, up and down in turn, which join with one slope.
std::vector<oracle::BedPiece> draw_arches(Dice& dice, double height) {
  std::vector<oracle::BedPiece> bed;
  // In quarters and thousandths, so that the joins are exact.
  const double first = std::round(dice.uniform(0.6, 1) * height * 1600) / 1000;
  for (int piece = 0; piece < 4; ++piece) {
    const double slope = (piece % 2 == 0 ? first : -first) / 2.5;
    const auto exact = [](double value) { return Decimal::parse(fmt::format("{:.10g}", value)); };
    bed.push_back({exact(2.5 * piece), {Decimal(), exact(2.5 * slope), exact(-slope)}});
  }
  return bed;
}

/// A shore that all but meets a cell's centre leaves a film, which any solver may call dry.
bool has_film(const Case& lake) {
  for (const std::size_t cells : {kLakeSamples / 4, kLakeSamples / 2, kLakeSamples}) {
    const auto is_film = [](const State<double>& state) { return state.h > 0 && state.h < 2e-3; };
    if (std::ranges::any_of(make_setup(lake, cells).initial, is_film)) return true;
  }
  return false;
}

double fastest_signal(const Case& posed) {
  double fastest = 0;
  for (const oracle::Solution<double>& exact : exact_solutions(posed)) {
    fastest = std::max(fastest, detail::signal_speed(exact.step_left, exact.gravity));
    for (const oracle::Wave<double>& wave : exact.waves) {
      fastest = std::max({fastest, -wave.slowest, wave.fastest,
                          detail::signal_speed(wave.left, exact.gravity),
                          detail::signal_speed(wave.right, exact.gravity)});
    }
  }
  return fastest;
}

}  // namespace

Decimal short_decimal(double value) { return Decimal::parse(fmt::format("{:.3g}", value + 0.0)); }

Case riemann(const Side& left, const Side& right, double reach) {
  Case posed;
  for (const auto& [side, given] :
       {std::pair{&posed.problem.left, left}, {&posed.problem.right, right}}) {
    *side = {short_decimal(given.h), oracle::Motion::velocity,
             short_decimal(given.froude * std::sqrt(9.81 * given.h)), short_decimal(given.b)};
  }
  posed.time = short_decimal(reach * kHalfLength / fastest_signal(posed));
  return posed;
}

Case draw_wet(Dice& dice, double rise, double reach) {
  const double h = dice.log_uniform(0.6, 3);
  const double step = rise * h * dice.uniform(0.7, 1);
  const double tail = h * dice.uniform(0.55, 0.7) - step;
  const double froude = dice.uniform(0.05, 0.2);
  return riemann({h, froude}, {tail, -dice.uniform(0.05, 0.2), step}, reach);
}

Case draw_dry(Dice& dice, double reach) { return riemann({dice.uniform(0.1, 0.3)}, {}, reach); }

Case draw_parting(Dice& dice, double froude, double reach) {
  const double h = dice.log_uniform(0.5, 2);
  const double leftward = -froude * dice.uniform(0.9, 1.1);
  const double other = h * dice.uniform(0.7, 1.3);
  return riemann({h, leftward}, {other, froude * dice.uniform(0.9, 1.1)}, reach);
}

Case draw_lake(Dice& dice, LakeBed shape) {
  Case lake;
  lake.kind = "lake";
  lake.x_min = Decimal();
  lake.x_max = Decimal::parse("10");
  do {
    const double height = dice.uniform(0.2, 0.6);
    lake.bed = draw_arches(dice, height);
    const double crest = lake.bed[0].coefficients[1].value() * 2.5 / 4;
    for (oracle::BedPiece& piece : lake.bed) {
      if (shape == LakeBed::stepped)
        piece.coefficients = {short_decimal(dice.uniform(-crest, crest))};
    }
    lake.parameters["level"] = short_decimal(
        crest * (shape == LakeBed::emerging ? dice.uniform(0.2, 0.6) : dice.uniform(2, 3)));
  } while (has_film(lake));
  return lake;
}

Case mirrored(Case posed) {
  std::swap(posed.problem.left, posed.problem.right);
  std::swap(posed.x_min, posed.x_max);
  for (Decimal* number : {&posed.problem.left.flow, &posed.problem.right.flow, &posed.x_min,
                          &posed.x_max, &posed.step_at})
    *number = negated(*number);
  return posed;
}

Case raised(Case posed, double height) {
  for (Decimal* bed : {&posed.problem.left.b, &posed.problem.right.b})
    *bed = Decimal::from_double(bed->value() + height);
  return posed;
}

Case with_low_gravity(Case posed) {
  posed.problem.gravity = Decimal::parse("3.71");
  return posed;
}

Case between_walls(Case posed) {
  posed.kind = "tank";
  return posed;
}

Case terrain(double length, double time, const Shape& shape, double breadth) {
  Case posed;
  posed.kind = kTerrain;
  posed.x_min = Decimal();
  posed.x_max = short_decimal(length);
  posed.time = short_decimal(time);
  if (breadth > 0) posed.y_range.emplace(Decimal(), short_decimal(breadth));
  return reshaped(breadth > 0 ? reshaped(posed, {{"across", 1}}) : posed, shape);
}

Case reshaped(Case posed, const Shape& shape) {
  for (const auto& [key, value] : shape) {
    posed.parameters[key] =
        Decimal::parse(fmt::format("{:.{}g}", value + 0.0, key == "datum" ? 7 : 4));
    if (value == 0 && key != "level") posed.parameters.erase(key);
  }
  return posed;
}

bool is_terrain(const Case& posed) { return posed.kind == kTerrain; }

bool is_uniform_terrain(const Case& posed) {
  return is_terrain(posed) &&
         std::ranges::all_of(std::array{"drop", "relief", "cliff", "level", "swell", "mound", "dam",
                                        "eddies", "walls", "inflow", "pulse"},
                             [&](const char* key) { return parameter(posed, key) == 0; });
}

bool has_two_states(const Case& posed) { return category(posed) != Category::benchmark; }

bool stays_inside(const Case& posed, double reach) {
  const double room = std::min(posed.step_at.value() - posed.x_min.value(),
                               posed.x_max.value() - posed.step_at.value());
  return fastest_signal(posed) * posed.time.value() <= reach * room;
}

bool dries(const Case& posed) {
  constexpr std::size_t kSamples = 40;
  if (is_turned(posed)) return dries(line_of(posed));
  if (is_plane(posed))
    return std::ranges::min(
               initial_field(pose(posed), {kSamples, kSamples})[Component::h].of_cell) == 0;
  if (is_riemann(posed))
    return std::ranges::any_of(exact_solutions(posed),
                               [](const auto& exact) { return exact.flags.dry; });
  return std::ranges::min(make_setup(posed, kLakeSamples).initial, {}, &State<double>::h).h == 0;
}

}  // namespace stepwell::probe

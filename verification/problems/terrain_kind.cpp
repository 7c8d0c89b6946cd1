// Ground and water made of a few simple shapes, on a line or in the plane. It has no exact
// solution. The probe poses it to test what must hold on any ground.

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 26> kTerrainParameters{{
    {"datum", "the height of the ground, from which the others count"},
    {"drop", "the bed's fall over the length"},
    {"relief", "the height of smooth hills"},
    {"terrace", "the height of steps to which the hills are rounded"},
    {"cliff", "the height of the first half of the bed over the second"},
    {"level", "the surface of still water, or else"},
    {"depth", "the depth of a sheet that follows the bed"},
    {"swell", "the height of a long wave on that water"},
    {"mound", "the height of a smooth heap of water"},
    {"dam", "the height of a block of water"},
    {"u", "the velocity along the length"},
    {"v", "the velocity across it"},
    {"eddies", "the size of smooth changes in both"},
    {"across", "1 if the shapes vary across the length too"},
    {"direction", "-1 for the mirror image, which starts from the far end"},
    {"walls", "1 for walls at both ends"},
    {"side_walls", "1 for walls along the length"},
    {"inflow", "the discharge that enters at the start of the length"},
    {"inflow_depth", "its depth, if that is imposed too"},
    {"pulse", "its rise by 0.4 of the time; by the end it has lost 0.6 of that again"},
    {"manning", "Manning's n"},
    {"darcy", "Darcy-Weisbach's f"},
    {"chezy", "Chezy's C"},
    {"linear_drag", "the rate of linear friction"},
    {"rain", "a depth in unit time"},
    {"coriolis", "the Coriolis parameter"},
}};

/// In its own frame: x runs along the length and y across it, each from 0 to 1.
class Terrain {
 public:
  explicit Terrain(const Case& posed)
      : datum_(parameter(posed, "datum")),
        drop_(parameter(posed, "drop")),
        relief_(parameter(posed, "relief")),
        terrace_(parameter(posed, "terrace")),
        cliff_(parameter(posed, "cliff")),
        level_(parameter(posed, "level")),
        depth_(parameter(posed, "depth")),
        swell_(parameter(posed, "swell")),
        mound_(parameter(posed, "mound")),
        dam_(parameter(posed, "dam")),
        u_(parameter(posed, "u")),
        v_(parameter(posed, "v")),
        eddies_(parameter(posed, "eddies")),
        across_(parameter(posed, "across")),
        has_level_(posed.parameters.contains("level")) {}

  [[nodiscard]] double bed(const Position& place) const { return datum_ + ground(place); }

  [[nodiscard]] Water water(const Position& place) const {
    const double side = across_ * (place.y - 0.42);
    const double rise = swell_ * wave(place, 0.8, 2.1, 0.6) +
                        mound_ * std::exp(-(std::pow(place.x - 0.37, 2) + side * side) / 0.02) +
                        (place.x > 0.25 && place.x < 0.5 && std::abs(side) < 0.2 ? dam_ : 0);
    const double h =
        std::max(0.0, (has_level_ ? std::max(0.0, level_ - ground(place)) : depth_) + rise);
    return {h, h * (u_ + eddies_ * wave(place, 1.1, 0.3, -0.7)),
            h * (v_ + eddies_ * wave(place, 0.9, 4.4, 0.8))};
  }

  [[nodiscard]] bool is_still() const {
    return has_level_ && swell_ == 0 && mound_ == 0 && dam_ == 0 && u_ == 0 && v_ == 0 &&
           eddies_ == 0;
  }

 private:
  /// No two have the same length or phase, so no term of the equations can stand for another.
  [[nodiscard]] double wave(const Position& place, double along, double phase, double side) const {
    constexpr double kTurn = 2 * std::numbers::pi;
    return std::sin(kTurn * along * place.x + phase) *
           std::cos(across_ * (kTurn * side * place.y + phase));
  }

  [[nodiscard]] double ground(const Position& place) const {
    const double hills = relief_ * wave(place, 1.4, 0.9, 1.2);
    return (terrace_ > 0 ? terrace_ * std::round(hills / terrace_) : hills) - drop_ * place.x +
           (place.x < 0.5 ? cliff_ : 0);
  }

  double datum_, drop_, relief_, terrace_, cliff_, level_, depth_, swell_, mound_, dam_, u_, v_,
      eddies_, across_;
  bool has_level_;
};

Ends terrain_ends(const Case& posed) {
  Ends ends;
  if (parameter(posed, "walls") != 0) ends.left = ends.right = {BoundaryKind::wall};
  if (parameter(posed, "side_walls") != 0) ends.south = ends.north = {BoundaryKind::wall};
  const State<double> inflow{parameter(posed, "inflow_depth"), parameter(posed, "inflow")};
  const double pulse = parameter(posed, "pulse");
  if (inflow.m == 0 && pulse == 0) return ends;
  ends.left = {inflow.h > 0 ? BoundaryKind::fixed : BoundaryKind::discharge, inflow};
  if (pulse == 0) return ends;
  // A solver that takes the depth from the series all the same finds that of the start.
  const double h = inflow.h > 0 ? inflow.h : Terrain(posed).water({0, 0.5}).h;
  for (const auto& [when, share] : {std::pair{0.0, 0.0}, {0.4, 1.0}, {1.0, 0.4}})
    ends.left.series.push_back({when * posed.time.value(), {h, inflow.m + share * pulse}});
  return ends;
}

void validate_terrain(const Case& posed) {
  std::vector<std::string> names;
  names.reserve(kTerrainParameters.size());
  for (const auto& [key, meaning] : kTerrainParameters) names.emplace_back(key);
  for (const auto& [key, value] : posed.parameters) index_of("parameters", key, names);
  if (!(posed.time.value() > 0)) throw InputError("time: must be positive");
  if (!(posed.problem.gravity.value() > 0)) throw InputError("gravity: must be positive");
  for (const char* key : {"depth", "terrace", "inflow_depth"}) {
    if (parameter(posed, key) < 0) throw InputError(fmt::format("{}: cannot be negative", key));
  }
  if (posed.parameters.contains("level") && posed.parameters.contains("depth"))
    throw InputError("depth: conflicts with level; give one of them");
  if (parameter(posed, "across") != 0 && !is_plane(posed))
    throw InputError("across: needs a domain of four numbers");
}

void pose_terrain(const Case& posed, Problem& problem) {
  const Terrain terrain(posed);
  const int quarters = quarter_turns(posed).value_or(0);
  const double direction = parameter(posed, "direction") < 0 ? -1 : 1;
  const auto own_place = [domain = problem.domain, quarters, direction](const Position& place) {
    const Position turned =
        turned_by({(place.x - domain.x.from) / domain.x.length() - 0.5,
                   domain.y ? (place.y - domain.y->from) / domain.y->length() - 0.5 : 0},
                  -quarters);
    return Position(0.5 + direction * turned.x, 0.5 + turned.y);
  };
  problem.bed = [=](Position place) { return terrain.bed(own_place(place)); };
  problem.mean_bed = [bed = problem.bed](double from, double to) { return bed((from + to) / 2); };
  problem.initial = [=](Position place) {
    const auto [h, mx, my] = terrain.water(own_place(place));
    const Position flow = turned_by({direction * mx, my}, quarters);
    return Water{h, flow.x + 0.0, flow.y + 0.0};
  };
  problem.ends = terrain_ends(posed);
  problem.physics = physics_of(posed);
  problem.is_steady = problem.is_lake = terrain.is_still() && problem.physics.rain == 0 &&
                                        parameter(posed, "inflow") == 0 &&
                                        parameter(posed, "pulse") == 0;
  problem.feels_ends = !problem.is_lake;
  if (direction < 0) problem.ends = turned_by(problem.ends, 2);
  problem.ends = turned_by(problem.ends, quarters);
  problem.solve = []() -> std::vector<ExactSolution> {
    throw InputError("kind: terrain has no exact solution; it is for `run` and `probe`");
  };
}

}  // namespace

Kind terrain_kind() {
  Kind kind{std::string(kTerrain),
            {kind_key(), parameters_key(), gravity_key(), domain_key(), time_key(), angle_key()},
            validate_terrain,
            pose_terrain};
  for (const auto& [key, meaning] : kTerrainParameters)
    kind.notes.push_back(fmt::format("{}: {}", key, meaning));
  kind.is_solved = false;
  return kind;
}

}  // namespace stepwell

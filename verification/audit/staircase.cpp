#include "stepwell/verification/audit/staircase.hpp"

#include <cmath>

#include "stepwell/verification/audit/discrete_identity.hpp"
#include "stepwell/verification/audit/judge.hpp"
#include "stepwell/verification/audit/limit_theorems.hpp"
#include "stepwell/verification/profiles/diagonals.hpp"
#include "stepwell/verification/solvers/plane_run.hpp"

namespace stepwell::audit::detail {
namespace {

/// A field of diagonals, which are counted from the first on the step's right.
class Stair {
 public:
  Stair(Field field, const Position& normal)
      : field_(std::move(field)),
        normal_(normal),
        first_right_(static_cast<int>(std::ceil(field_.diagonals->dam))) {}

  /// The mean of h and m over each layer, outwards from the step.
  [[nodiscard]] std::vector<State<double>> layers(int outward) const {
    const int size = field_.diagonals->layer();
    const int room =
        outward < 0 ? first_right_ : static_cast<int>(field_.cells.count()) - first_right_;
    std::vector<State<double>> means(static_cast<std::size_t>(room / size));
    for (int k = 0; k < room / size * size; ++k) {
      State<double>& sum = means[static_cast<std::size_t>(k / size)];
      const int diagonal = outward < 0 ? -1 - k : k;
      sum = {sum.h + at(stepwell::Component::h, diagonal) / size, sum.m + across(diagonal) / size};
    }
    return means;
  }

  /// The formula's two sides, but for m(0).
  [[nodiscard]] Row sides(StepViscosity formula, const Parameters<double>& parameters) const {
    Row row;
    for (const bool is_x : {true, false}) {
      // The face's normal is taken the way that crosses the step from left to right.
      const double own = is_x ? normal_.x : normal_.y;
      const double way = std::copysign(1.0, own);
      const double slant = way * (is_x ? -normal_.y : normal_.x);
      const int faces = std::abs(is_x ? field_.diagonals->p : field_.diagonals->q);
      const auto state = [&](int k) -> State<double> {
        return {at(stepwell::Component::h, k),
                way * at(is_x ? stepwell::Component::mx : stepwell::Component::my, k)};
      };
      for (int right = 0; right < faces; ++right) {
        const int left = right - faces;
        const Face<double> face =
            make_face(state(left), state(right), at(stepwell::Component::bed, left),
                      at(stepwell::Component::bed, right), parameters, true);
        const double share = std::abs(own) / faces;
        row.measured += share * std::abs(own) * mean(across(left), across(right));
        row.predicted +=
            share * (predicted_spike(formula, face) - slant * mean(along(left), along(right)));
      }
    }
    return row;
  }

 private:
  [[nodiscard]] double at(stepwell::Component component, int k) const {
    const int number = first_right_ + k;
    return field_[component].of_cell[static_cast<std::size_t>(number)];
  }
  [[nodiscard]] double across(int k) const {
    return at(stepwell::Component::mx, k) * normal_.x + at(stepwell::Component::my, k) * normal_.y;
  }
  [[nodiscard]] double along(int k) const {
    return at(stepwell::Component::my, k) * normal_.x - at(stepwell::Component::mx, k) * normal_.y;
  }

  Field field_;
  Position normal_;
  int first_right_;
};

/// `pace` is a layer's thickness over the time between the two.
Plateau plateau_beside(const Stair& earlier, const Stair& later, int outward, double pace,
                       std::size_t steps, const Scale<double>& scale) {
  const std::vector<State<double>> layers = later.layers(outward);
  if (layers.size() < 3) throw InputError("cells: the turned step needs finer meshes");
  std::vector<State<double>> rates = earlier.layers(outward);
  for (std::size_t k = 0; k < rates.size(); ++k)
    rates[k] = {pace * (layers[k].h - rates[k].h), pace * (layers[k].m - rates[k].m)};
  return find_plateau(layers, rates, steps, scale);
}

}  // namespace

Finding staircase_spike(const Case& turned, const Scheme<double>& scheme,
                        const SchemeOptions& options, std::span<const std::size_t> cells,
                        StepViscosity formula) {
  const Problem problem = pose(turned);
  const char* const quantity = "⟨m⟩⋆ - m(0), on a staircase";
  if (!problem.piece) return given({{"a step", false, "the bed is flat"}}, {.quantity = quantity});
  const Parameters<double> parameters = scheme_parameters(turned, options);
  const oracle::RiemannProblem<double> data = oracle::to_double(turned.problem);
  const Scale<double> scale = scale_of(make_face(
      data.left, data.right, 0.0, std::abs(data.bed_right - data.bed_left), parameters, true));
  std::vector<Row> rows;
  for (const std::size_t count : cells) {
    const Diagonals diagonals =
        stepwell::detail::diagonals_of(turned, problem, {count, count}).value();
    stepwell::detail::DiagonalRun run(turned, scheme, options, diagonals);
    run.simulation().advance_to(problem.time);
    const Stair stair(run.field(), problem.turn->normal);
    const double dt = run.simulation().stable_time_step();
    run.simulation().step(dt);
    const Stair next(run.field(), problem.turn->normal);
    const std::size_t steps = run.simulation().steps();
    Row row = stair.sides(formula, parameters);
    row.cells = count;
    row.uncertainty = rounding<double>() * static_cast<double>(steps) * scale.of_state().m;
    for (const int outward : {-1, 1}) {
      const Plateau plateau = plateau_beside(
          stair, next, outward, diagonals.spacing * diagonals.layer() / dt, steps, scale);
      row.measured -= plateau.state.m / 2;
      row.uncertainty += plateau.error.m;
    }
    rows.push_back(row);
  }
  return judge_spike(quantity, std::move(rows), scale.of_state().m);
}

}  // namespace stepwell::audit::detail

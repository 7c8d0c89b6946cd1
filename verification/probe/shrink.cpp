#include <fmt/core.h>

#include <algorithm>
#include <compare>

#include "stepwell/oracle/unsolved.hpp"
#include "stepwell/verification/probe/channel.hpp"
#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/probe/draws.hpp"
#include "stepwell/verification/probe/start.hpp"
#include "stepwell/verification/problems/plane.hpp"

namespace stepwell::probe {
namespace {

using oracle::Decimal;

/// The numbers that were drawn, those that say the most first.
std::vector<Decimal*> numbers_of(Case& posed) {
  std::vector<Decimal*> numbers;
  for (const auto part : {&oracle::ExactSide::b, &oracle::ExactSide::flow, &oracle::ExactSide::h}) {
    numbers.insert(numbers.end(), {&(posed.problem.left.*part), &(posed.problem.right.*part)});
  }
  for (auto& parameter : posed.parameters) numbers.push_back(&parameter.second);
  for (oracle::BedPiece& piece : posed.bed) {
    for (Decimal& coefficient : piece.coefficients) numbers.push_back(&coefficient);
  }
  numbers.push_back(&posed.time);
  return numbers;
}

/// Equal numbers change together, so that a uniform stream stays one.
Case replaced(Case posed, const std::string& from, const Decimal& to) {
  for (Decimal* number : numbers_of(posed)) {
    if (number->text() == from) *number = to;
  }
  return posed;
}

Decimal one_digit(const Decimal& number) {
  return Decimal::from_double(std::stod(fmt::format("{:.0e}", number.value())));
}

/// What a smaller problem must keep, or its failure would not be of what its check names.
struct Regime {
  bool dries = false;
  bool has_friction = false;
  bool waves_leave = false;
  /// These of a benchmark or a lake.
  bool has_steps = false;
  bool has_slopes = false;
  bool is_supercritical = false;
  /// For a verdict, the waves, which way each goes and which way the bed steps. Of a benchmark, the
  /// sign of each parameter.
  std::string pattern{};
  std::vector<std::partial_ordering> signs{};

  friend bool operator==(const Regime&, const Regime&) = default;
};

Regime regime_of(const Instance& instance, bool is_limit) {
  const Case& posed = instance.problem;
  const Setup<double> start = make_setup(posed, instance.cells);
  Regime regime{dries(posed), pose(posed).physics.friction.coefficient > 0};
  if (has_two_states(posed)) {
    Case open = posed;  // a tank has no exact solution
    open.kind = "step";
    regime.waves_leave = !stays_inside(open, 1);
    if (!is_limit) return regime;
    const oracle::Solution<double> exact = exact_solutions(posed).front();
    regime.pattern = exact.pattern;
    regime.signs.push_back(posed.problem.left.b.value() <=> posed.problem.right.b.value());
    for (const oracle::Wave<double>& wave : exact.waves)
      regime.signs.insert(regime.signs.end(), {wave.slowest <=> 0, wave.fastest <=> 0});
    return regime;
  }
  regime.has_steps = !start.bed.step_faces.empty();
  for (std::size_t j = 1; j < instance.cells; ++j) {
    const auto [h, m] = start.initial[j];
    regime.is_supercritical |= m * m > start.parameters.gravity * h * h * h;
    regime.has_slopes |= start.bed.elevation[j] != start.bed.elevation[j - 1] &&
                         std::ranges::count(start.bed.step_faces, j) == 0;
  }
  for (const auto& parameter : posed.parameters) {
    if (is_limit) regime.signs.push_back(parameter.second.value() <=> 0);
  }
  return regime;
}

class Shrinker {
 public:
  Shrinker(const Criterion& criterion, Runner& runner, Attempt failure, std::size_t most_runs,
           double most_updates)
      : criterion_(criterion),
        runner_(runner),
        best_(std::move(failure)),
        quarters_(quarter_turns(best_.instance.problem).value_or(0)),
        regime_(regime_of(headed(best_.instance, 0), criterion.is_study())),
        most_runs_(most_runs),
        most_updates_(most_updates) {}

  Attempt run() {
    fewer_cells();
    // All at once often works, and costs one try.
    Case rounded = best_.instance.problem;
    for (Decimal* number : numbers_of(rounded)) *number = one_digit(*number);
    take({rounded, best_.instance.cells});
    for (std::size_t pieces = 1; pieces < best_.instance.problem.bed.size(); ++pieces) {
      Instance shorter = best_.instance;
      shorter.problem.bed.resize(pieces);
      shorter.problem.x_max = best_.instance.problem.bed[pieces].start;
      take(shorter);
    }
    for (std::size_t k = 0; k < numbers_of(best_.instance.problem).size(); ++k) {
      const Decimal number = *numbers_of(best_.instance.problem)[k];
      for (const Decimal& simpler :
           {Decimal(), Decimal::parse(number.value() < 0 ? "-1" : "1"), one_digit(number)}) {
        if (simpler.value() == number.value() ||
            take({replaced(best_.instance.problem, number.text(), simpler), best_.instance.cells}))
          break;
      }
    }
    fewer_cells();
    return std::move(best_);
  }

 private:
  /// The least first. Each is even, which keeps a step in the middle on a face.
  void fewer_cells() {
    for (std::size_t cells = criterion_.least_cells; cells < best_.instance.cells;
         cells *= cells < 64 ? 4 : 2) {
      take({best_.instance.problem, cells});
    }
  }

  /// Keeps an instance if it is sound, affordable, and fails in the same way.
  bool take(const Instance& turned) {
    const Instance instance = headed(turned, 0);
    const bool is_limit = criterion_.is_study();
    try {
      validate(instance.problem);
      if (!(instance.problem.time.value() > 0) || !criterion_.suits(instance.problem)) return false;
      if (size_of(make_setup(instance.problem, instance.cells).initial, 1).h == 0) return false;
      Regime regime = regime_of(instance, is_limit);
      // Only a verdict minds waves that now reach the ends.
      if (!is_limit) regime.waves_leave &= regime_.waves_leave;
      if (regime != regime_) return false;
    } catch (const InputError&) {
      return false;
    } catch (const oracle::Unsolved&) {
      return false;
    }
    // A verdict takes up to seven meshes, and a datum three runs.
    if (runner_.runs + (is_limit ? 8 : 3) > most_runs_ ||
        runner_.cell_updates + runner_.updates_of(instance) * (is_limit ? 6 : 3) > most_updates_) {
      return false;
    }
    Attempt other = attempt(criterion_, runner_, headed(instance, quarters_));
    const bool is_same =
        other.judgement.status == Grade::fail && other.gave_no_solution == best_.gave_no_solution &&
        other.judgement.measured.has_value() == best_.judgement.measured.has_value();
    if (is_same) best_ = std::move(other);
    return is_same;
  }

  const Criterion& criterion_;
  Runner& runner_;
  Attempt best_;
  int quarters_;
  Regime regime_;
  std::size_t most_runs_;
  double most_updates_;
};

}  // namespace

Attempt shrink(const Criterion& criterion, Runner& runner, Attempt failure, std::size_t most_runs,
               double most_updates) {
  // Each try at a hang would take the whole time limit. The plane's problems are small already.
  const Instance& instance = failure.instance;
  if (!criterion.shrinks || failure.timed_out || instance.cells_y > 0 ||
      is_terrain(instance.problem) || is_plane(headed(instance.problem, 0)))
    return failure;
  return Shrinker(criterion, runner, std::move(failure), most_runs, most_updates).run();
}

}  // namespace stepwell::probe

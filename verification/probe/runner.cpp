#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/probe/criterion.hpp"
#include "stepwell/verification/problems/equations.hpp"

namespace stepwell::probe {

Judgement at_most(double measured, double bound, std::string note) {
  if (measured <= bound) return {Grade::pass, measured, bound};
  return {Grade::fail, measured, bound, std::move(note)};
}

Judgement unless_widened(Judgement judgement, bool is_widened, const std::string& cause) {
  if (judgement.status != Grade::pass || !is_widened) return judgement;
  return {Grade::inconclusive, judgement.measured, judgement.bound,
          "too wide a bound to tell: " + cause};
}

State<double> size_of(const std::vector<State<double>>& states, double gravity) {
  State<double> size;
  for (const State<double>& state : states)
    size = {std::max(size.h, state.h), std::max(size.m, detail::discharge_size(state, gravity))};
  return size;
}

std::vector<Instance> on_mesh(std::size_t cells, const std::vector<Case>& cases) {
  std::vector<Instance> instances;
  instances.reserve(cases.size());
  for (const Case& posed : cases) instances.push_back({posed, cells});
  return instances;
}

double updates_of(const Case& posed, std::size_t cells) {
  constexpr int kSamples = 50;
  const Problem problem = pose(posed);
  const double length = problem.domain.x.length();
  double speed = 0;
  for (int k = 0; k <= kSamples; ++k) {
    // No signal outruns the front of a dam break, |u| + 2c.
    const State<double> state =
        problem.initial(problem.domain.x.from + length * k / kSamples).along_x();
    speed =
        std::max(speed, detail::signal_speed(state, problem.physics.gravity) +
                            (problem.is_steady ? 0 : std::sqrt(problem.physics.gravity * state.h)));
  }
  const auto count = static_cast<double>(cells);
  return count * std::ceil(problem.time * speed * count / (0.5 * length));
}

Profile Runner::run(const Case& posed, std::size_t cells, bool is_shown) {
  ++runs;
  cell_updates += updates_of(posed, cells);
  Profile profile = solver.run(posed, cells);
  for (const auto& [h, m] : profile.states) {
    if (!(h >= 0) || !std::isfinite(h) || !std::isfinite(m))
      throw UnstableSolution(fmt::format("h = {}, m = {}", h, m));
  }
  if (is_shown) profiles.push_back(profile);
  return profile;
}

Attempt attempt(const Criterion& criterion, Runner& runner, const Instance& instance) {
  Attempt result{instance, {}};
  runner.profiles.clear();
  try {
    result.judgement = criterion.measure(runner, instance);
  } catch (const Unmeasurable& why) {
    result.judgement = why.judgement;
  } catch (const UnstableSolution& error) {
    result.judgement = {Grade::fail, {}, {}, std::string("the run is unstable: ") + error.what()};
  } catch (const SolverFailure& error) {
    result.judgement = {Grade::fail, {}, {}, error.what()};
    result.gave_no_solution = true;
    result.timed_out = dynamic_cast<const detail::SolverTimeout*>(&error) != nullptr;
  } catch (const detail::RunSetupError&) {
    throw;
  } catch (const InputError& error) {
    result.judgement = {
        Grade::fail, {}, {}, std::string("its output cannot be judged: ") + error.what()};
    result.gave_no_solution = true;
  }
  if (result.judgement.status == Grade::fail) result.profiles = std::move(runner.profiles);
  return result;
}

}  // namespace stepwell::probe

#include "stepwell/verification/solvers/solver.hpp"

#include <fmt/core.h>

#include "stepwell/lib/registry.hpp"
#include "stepwell/lib/vector/kernel.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/solvers/named_ends.hpp"
#include "stepwell/verification/solvers/plane_run.hpp"
#include "stepwell/verification/solvers/run_limits.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

void validate(const SchemeOptions& options, const SchemeTraits& traits) {
  if (options.closure && traits.step_viscosity != StepViscosity::exact_traces) {
    throw InputError(fmt::format("scheme-closure: {} has no step solver to choose", traits.name));
  }
  if (options.order != 1 && options.order != 2) throw InputError("order: must be 1 or 2");
  if (!(options.cfl > 0)) throw InputError(fmt::format("cfl: {} must be positive", options.cfl));
}

}  // namespace

std::optional<detail::Objection> detail::objection(const Solver& solver, const Case& posed) {
  if (!solver.takes) return std::nullopt;
  if (is_plane(posed) && !solver.takes("cells_y"))
    return Objection{"the problem has two dimensions, and the command has one; it needs {cells_y}",
                     "{cells_y}"};
  if (solver.takes("problem")) return std::nullopt;
  const Problem problem = pose(posed);
  static const Problem step = pose(load_case("dam-break"));
  for (const auto& [name, value] : step.placeholders) {
    if (!solver.takes(name) || problem.placeholders.contains(name)) continue;
    return Objection{fmt::format(
        "{{{}}} has no value in a problem of the kind '{}'; take the data from {{initial}}", name,
        posed.kind)};
  }
  if (solver.takes("case") && case_flags(posed).size() == 2) return std::nullopt;
  std::vector<std::string> missing;
  const auto need = [&](bool is_needed, const std::string& name) {
    if (is_needed && !solver.takes(name)) missing.push_back('{' + name + '}');
  };
  need(!is_riemann(posed) || is_plane(posed), "initial");
  for (const auto& [name, end] : named_ends(problem)) {
    const bool is_there = problem.domain.y || name == "left_end" || name == "right_end";
    need(is_there && problem.feels_ends && end.kind != BoundaryKind::transmissive, name);
  }
  for (const auto& [name, series] : named_series(problem)) need(!series.empty(), name);
  for (const auto& [name, value] : named_physics(problem.physics)) need(value != 0, name);
  if (missing.empty()) return std::nullopt;
  const std::string list = join(missing, ", ");
  return Objection{"the command cannot be told all of this problem; it needs " + list, list};
}

std::string detail::identity(const Solver& solver) {
  std::vector<std::string> words = solver.flags;
  for (std::size_t k = 0; k + 1 < words.size(); k += 2) {
    if (words[k] == "--solver-folder") words[k + 1].clear();
  }
  words.push_back(solver.name);
  return shell_command(words);
}

const Scheme<double>& scheme_named(const std::string& name, std::string_view field) {
  std::vector<std::string> names;
  for (const Scheme<double>& scheme : registered_schemes())
    names.emplace_back(scheme.traits().name);
  return registered_schemes()[index_of(field, name, names)];
}

std::optional<double> scheme_gamma(const Scheme<double>& scheme, std::string_view text,
                                   std::string_view field) {
  const SchemeTraits& traits = scheme.traits();
  const auto gamma = parse_gamma(text, field);
  if (traits.gamma == SchemeGamma::sign ? !gamma : gamma && gamma->value() == 0)
    return std::nullopt;
  if (gamma && traits.adjustable_gamma) return gamma->value();
  throw InputError(fmt::format("{}: the formulas of {} fix its gamma", field, traits.name));
}

Parameters<double> scheme_parameters(const Case& posed, const SchemeOptions& options) {
  return {.gravity = posed.problem.gravity.value(),
          .gamma = options.gamma,
          .closure = options.closure.value_or(posed.problem.closure)};
}

Simulation<double> start_simulation(const Case& posed, const Scheme<double>& scheme,
                                    const SchemeOptions& options, std::size_t cells) {
  validate(options, scheme.traits());
  detail::refuse_endless_run(posed, options.cfl, {cells});
  Setup<double> setup = make_setup(posed, cells);
  setup.parameters = scheme_parameters(posed, options);
  setup.cfl = options.cfl;
  setup.order = options.order;
  return {std::move(setup), scheme};
}

Solver scheme_solver(const Scheme<double>& scheme, const SchemeOptions& options) {
  detail::cap_instruction_set();  // or a wrong setting would count against the scheme
  validate(options, scheme.traits());
  Solver solver;
  solver.name = scheme.traits().name;
  solver.flags = {"--scheme", solver.name};
  solver.traits = scheme.traits();
  solver.order = options.order;
  const auto mention = [&](std::string_view label, const char* flag, const std::string& value) {
    solver.name += fmt::format(" {}={}", label, value);
    solver.flags.insert(solver.flags.end(), {flag, value});
  };
  if (options.gamma) mention("gamma", "--scheme-gamma", fmt::format("{}", *options.gamma));
  if (options.closure) mention("closure", "--scheme-closure", std::string(name(*options.closure)));
  if (options.cfl != SchemeOptions{}.cfl) mention("cfl", "--cfl", fmt::format("{}", options.cfl));
  if (options.order != 1) mention("order", "--order", std::to_string(options.order));
  const auto plane_runner = [&](bool keeps_diagonals) {
    return [=](const Case& posed, std::size_t columns, std::size_t rows) {
      try {
        Field field =
            detail::run_in_plane(posed, scheme, options, {columns, rows}, keeps_diagonals).field;
        field.components.erase(Component::bed);
        return profile_of(std::move(field));
      } catch (const Instability& instability) {
        throw UnstableSolution(instability.what());
      }
    };
  };
  solver.run_plane = plane_runner(false);
  solver.run_diagonals = plane_runner(true);
  solver.run = [scheme, options, in_plane = solver.run_plane](const Case& posed,
                                                              std::size_t cells) {
    if (is_plane(posed)) return in_plane(posed, cells, cells);
    Simulation<double> simulation = start_simulation(posed, scheme, options, cells);
    try {
      simulation.advance_to(posed.time.value());
    } catch (const Instability& instability) {
      throw UnstableSolution(instability.what());
    }
    Profile profile{.x = std::vector<double>(cells),
                    .width = std::vector<double>(cells, simulation.mesh().width(0)),
                    .states = simulation.states()};
    for (std::size_t j = 0; j < cells; ++j) profile.x[j] = simulation.mesh().centre(j);
    return profile;
  };
  return solver;
}

}  // namespace stepwell

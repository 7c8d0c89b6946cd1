// stepwell._core: the functions that the command line calls. Arrays cross as bytes of doubles, so
// the module suits every version of NumPy. _core.pyi describes it.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>
#include <numeric>

#include "stepwell/lib/cancellation.hpp"
#include "stepwell/verification/audit/audit.hpp"
#include "stepwell/verification/bindings/c/arithmetic.hpp"
#include "stepwell/verification/bindings/c/stepwell.h"
#include "stepwell/verification/bindings/python/host.hpp"
#include "stepwell/verification/output/card.hpp"
#include "stepwell/verification/output/reference_file.hpp"
#include "stepwell/verification/output/run_file.hpp"
#include "stepwell/verification/probe/instance.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/profiles/diagonals.hpp"
#include "stepwell/verification/profiles/readers/gaps.hpp"
#include "stepwell/verification/profiles/readers/polygons.hpp"
#include "stepwell/verification/solvers/command_line.hpp"
#include "stepwell/verification/solvers/named_ends.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/input_limits.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::bindings {
namespace {

namespace py = pybind11;
using readers::detail::Quantity;
using readers::detail::Table;
using Words = std::vector<std::string>;
using Text = std::optional<std::string>;

py::bytes packed(const std::vector<double>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

std::vector<double> unpacked(const py::handle& bytes) {
  const auto raw = bytes.cast<std::string_view>();
  std::vector<double> values(raw.size() / sizeof(double));
  std::memcpy(values.data(), raw.data(), values.size() * sizeof(double));
  return values;
}

/// Rows of x, y, h, mx, my and b.
py::bytes packed(const Field& field, const Problem& problem) {
  std::vector<double> rows;
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    rows.insert(rows.end(), {field.cells.x[j], field.cells.y[j]});
    for (const Component component : {Component::h, Component::mx, Component::my})
      rows.push_back(field.has(component) ? field[component].of_cell[j] : NAN);
    rows.push_back(problem.bed(field.cells.centre(j)));
  }
  return packed(rows);
}

/// On a line, rows of x, h, m and b.
py::bytes packed(const Profile& profile, const Problem& problem) {
  if (profile.plane)
    return packed(detail::unfolded(*profile.plane, problem.domain, detail::kDrawnCells), problem);
  std::vector<double> rows;
  for (std::size_t j = 0; j < profile.cells(); ++j) {
    rows.insert(rows.end(), {profile.x[j], profile.states[j].h, profile.states[j].m,
                             profile.bed.empty() ? problem.bed(profile.x[j]) : profile.bed[j]});
  }
  return packed(rows);
}

/// From {quantity: (bytes, whether they were single precision)}.
Table table_of(const std::string& origin, const py::dict& columns) {
  Table table{.origin = origin, .format = "arrays"};
  for (const auto& [quantity, entry] : columns) {
    const auto [bytes, is_single] = entry.cast<std::pair<py::bytes, bool>>();
    readers::detail::Column& column = table.columns[static_cast<Quantity>(quantity.cast<int>())];
    column.values = unpacked(bytes);
    if (is_single) column.rounding = readers::detail::single_rounding(column.values);
    table.lines.resize(column.values.size());
  }
  std::iota(table.lines.begin(), table.lines.end(), 1);
  return table;
}

/// From stepwell._layout.Polygons.
void lay_on(Table& table, const py::object& polygons) {
  const auto places = [&](const char* axis) {
    readers::detail::Column column{unpacked(polygons.attr(axis))};
    if (polygons.attr("is_single").cast<bool>())
      column.rounding = readers::detail::single_rounding(column.values);
    return column;
  };
  readers::detail::PolygonMesh mesh{places("x"), places("y")};
  for (const auto& [width, bytes] :
       polygons.attr("blocks").cast<std::vector<std::pair<std::size_t, py::bytes>>>()) {
    const std::vector<double> numbers = unpacked(bytes);
    for (std::size_t k = 0; k < numbers.size(); k += width)
      mesh.add(std::span(numbers).subspan(k, width), 0, table.origin + ": a cell");
  }
  table.columns.erase(Quantity::x);
  if (polygons.attr("are_nodes").cast<bool>()) return lay_on_nodes(table, mesh);
  lay_on_faces(table, mesh);
}

/// The x, the y and the area of each face or node.
py::list measure(const py::object& polygons, const std::string& origin) {
  Table table{.origin = origin};
  lay_on(table, polygons);
  py::list columns;
  for (const Quantity quantity : {Quantity::x, Quantity::y, Quantity::area})
    columns.append(packed(table.columns.at(quantity).values));
  return columns;
}

/// Arrays, with what stepwell._layout.Details adds to them.
struct ArraySource {
  Table table;
  readers::detail::Gaps gaps{.marks = "its nodata value"};

  ArraySource(const std::string& origin, const py::dict& columns, const py::object& details)
      : table(table_of(origin, columns)) {
    using readers::detail::Gap;
    if (details.is_none()) return;
    table.format = details.attr("format").cast<std::string>();
    table.notes = details.attr("notes").cast<Words>();
    table.is_one_frame = true;
    if (const py::object polygons = details.attr("polygons"); !polygons.is_none())
      lay_on(table, polygons);
    for (const auto& [key, step] : details.attr("steps").cast<std::map<int, double>>())
      table.columns.at(static_cast<Quantity>(key)).rounding += step / 2;
    for (const auto& [key, marks] : details.attr("gaps").cast<std::map<int, std::string>>()) {
      const auto quantity = static_cast<Quantity>(key);
      gaps.names[quantity] = name(quantity);
      for (const char mark : marks) gaps.of[quantity].push_back(static_cast<Gap>(mark));
    }
  }

  readers::Reading read(const Problem& problem, const readers::ReadOptions& options) {
    if (!gaps.of.empty()) settle_gaps(table, std::move(gaps), problem);
    return interpret(std::move(table), problem, options);
  }
};

struct Result {
  Views views;
  std::shared_ptr<const void> viewed{};
  const Assessment* assessment = nullptr;
  /// What a plot shows: a title, a problem, and the solver's profiles of it.
  std::vector<std::tuple<std::string, Case, const std::vector<Profile>*>> exhibits{};
};

template <class Value>
Result result_of(Value value) {
  const auto kept = std::make_shared<const Value>(std::move(value));
  return {views(*kept), kept};
}

auto hosted(const auto& work) {
  std::optional<decltype(work(std::declval<Host&>()))> result;
  Host host;
  host.run([&] { result.emplace(work(host)); });
  return std::move(*result);
}

struct Choice {
  std::string name;
  py::object function;  ///< None for a built-in scheme
  std::optional<Words> told;
  int order;
  double cfl;
  Text gamma;
  Text closure;

  [[nodiscard]] const Scheme<double>& scheme() const { return scheme_named(name, "solver"); }
  [[nodiscard]] SchemeOptions options() const {
    SchemeOptions chosen{.cfl = cfl, .order = order};
    if (gamma) chosen.gamma = scheme_gamma(scheme(), *gamma, "scheme_gamma");
    if (closure) chosen.closure = parse_closure(*closure, "scheme_closure");
    return chosen;
  }
};

auto taking(Words told) {
  told.insert(told.end(), {"initial", "time", "gravity", "cells_y"});
  return [told](const std::string& name) { return std::ranges::count(told, name) > 0; };
}

/// It holds no Python object, so it may be copied and dropped without the GIL.
Solver solver_of(const Choice& choice, Host& host) {
  if (choice.function.is_none()) return scheme_solver(choice.scheme(), choice.options());
  Solver solver{choice.name, {"--command", "<" + choice.name + " as a program>"}, {}};
  if (choice.told) solver.takes = taking(*choice.told);
  solver.run_plane = [&choice, &host](const Case& posed, std::size_t columns, std::size_t rows) {
    Table table;
    host.ask([&] {
      table = table_of(choice.name, choice.function(Case(posed), Grid{columns, rows}.text()));
    });
    return readers::detail::interpret(std::move(table), pose(posed), {}).profile;
  };
  solver.run = [on_grid = solver.run_plane](const Case& posed, std::size_t cells) {
    return on_grid(posed, cells, 0);
  };
  return solver;
}

std::vector<std::size_t> shape(const Case& posed, const std::string& mesh) {
  const Grid grid = parse_grid(mesh, posed, "cells", 1);
  return grid.rows == 0 ? std::vector{grid.columns} : std::vector{grid.rows, grid.columns};
}

py::bytes initial(const Case& posed, const std::string& mesh) {
  const Grid grid = parse_grid(mesh, posed, "cells");
  if (is_plane(posed)) return packed(initial_field(pose(posed), grid), pose(posed));
  const std::size_t cells = grid.columns;
  Setup<double> setup = make_setup(posed, cells);
  Profile profile{{}, {}, std::move(setup.initial)};
  for (std::size_t j = 0; j < cells; ++j) profile.x.push_back(setup.mesh.centre(j));
  profile.bed = std::move(setup.bed.elevation);
  return packed(profile, {});
}

py::bytes sketch(const Case& posed, std::size_t solution, std::size_t points) {
  const Problem problem = pose(posed);
  const ExactSolution exact = problem.solve().at(solution);
  const Mesh<double> mesh =
      Mesh<double>::uniform(problem.domain.x.from, problem.domain.x.to, points);
  Profile profile;
  for (std::size_t j = 0; j < points; ++j) {
    profile.x.push_back(mesh.centre(j));
    profile.states.push_back(exact.mean(mesh.centre(j), mesh.centre(j)));
  }
  return packed(profile, problem);
}

/// The exact depth at each pair of x and y, or NaN where it is not judged.
py::bytes depths(const Case& posed, std::size_t solution, const py::bytes& places) {
  const Problem problem = pose(posed);
  const ExactSolution exact = problem.solve().at(solution);
  const std::vector<double> pairs = unpacked(places);
  std::vector<double> found;
  for (std::size_t k = 0; k + 1 < pairs.size(); k += 2) {
    const Position place(pairs[k], pairs[k + 1]);
    found.push_back(!problem.is_judged || problem.is_judged(place) ? exact.at(place).h : NAN);
  }
  return packed(found);
}

py::dict facts(const Case& posed) {
  using namespace py::literals;
  const Problem problem = pose(posed);
  const auto [x, y] = problem.domain;
  const auto state_at = [&](double end) {
    const Position place(end, y ? std::midpoint(y->from, y->to) : 0);
    return py::make_tuple(problem.initial(place).h, problem.initial(place).mx, problem.bed(place));
  };
  py::dict hidden = py::cast(named_physics(problem.physics));
  for (const auto& [key, series] : detail::named_series(problem)) {
    std::vector<double> rows;
    for (const auto& [time, state] : series) rows.insert(rows.end(), {time, state.h, state.m});
    hidden[key.c_str()] = packed(rows);
  }
  for (const auto& [key, end] : detail::named_ends(problem)) hidden[key.c_str()] = end_text(end);
  return py::dict(
      "name"_a = posed.name, "kind"_a = posed.kind, "gravity"_a = problem.physics.gravity,
      "time"_a = problem.time, "dimensions"_a = problem.domain.dimensions(),
      "domain"_a = y ? py::make_tuple(x.from, x.to, y->from, y->to) : py::make_tuple(x.from, x.to),
      "closure"_a = name(posed.problem.closure), "steps"_a = problem.steps,
      "left"_a = state_at(x.from), "right"_a = state_at(x.to), "hidden"_a = hidden);
}

Case problem(const Text& source, const std::map<std::string, std::string>& flags) {
  for (const auto& [flag, text] : flags) detail::check_number_lengths(text, flag);
  return make_case(source, flags);
}

/// Such as "stepwell.problem(left='h=1', time='2')", from a command's flags.
std::string call_text(const std::string& function, const Words& words, const Words& counts) {
  Words arguments;
  for (std::size_t k = 0; k + 1 < words.size(); k += 2) {
    std::string key = words[k].substr(2);
    std::ranges::replace(key, '-', '_');
    const char* quote =
        std::ranges::count(counts, words[k]) > 0 && words[k + 1].find('x') == std::string::npos
            ? ""
            : "'";
    arguments.push_back(key.append("=").append(quote).append(words[k + 1]).append(quote));
  }
  return function + join(arguments, ", ");
}

std::string problem_text(const Case& posed) {
  return call_text("stepwell.problem(", problem_flags(posed), {}) + ')';
}

/// A function cannot be named on a command line.
void replay_in_python(probe::Line& line, int dimensions) {
  const Words numbers{"--cells", "--effort", "--expect-order", "--max-cells", "--dry-depth"};
  const Words names{"--only", "--closure", "--equations"};
  const Words words = external::split_command(line.reproduce, "reproduce");
  Words kept;
  for (std::size_t k = 2; k + 1 < words.size(); k += 2) {
    if (std::ranges::count(numbers, words[k]) + std::ranges::count(names, words[k]) > 0)
      kept.insert(kept.end(), {words[k], words[k + 1]});
  }
  line.reproduce = call_text("stepwell.probe(solver, ", kept, numbers) +
                   (dimensions == 2 ? ", dimensions=2" : "") +
                   ", problem=" + problem_text(line.witness->problem) + ')';
  line.repeat = "only='" + line.name + "'";
}

Result solve(const Case& posed, int digits) {
  return hosted([&](Host&) { return result_of(reference::solve_and_check(posed, digits)); });
}

std::string reference_text(const Case& posed, const std::string& mesh, int digits, bool average,
                           std::optional<std::size_t> solution, const std::string& format) {
  return hosted([&](Host&) {
    const auto [columns, rows] = parse_grid(mesh, posed, "cells", 1);
    reference::Request request{
        posed, columns, digits, average, solution, reference::parse_format(format, "format"), rows};
    request.needs_all_digits = digits > reference::Request().digits;
    return reference::detail::reference_text(request);
  });
}

Result run(const Case& posed, const Choice& choice, const std::string& mesh) {
  return hosted([&](Host&) {
    return Result{
        run_views(posed, choice.scheme(), choice.options(), parse_grid(mesh, posed, "cells"))};
  });
}

Result converge(const Case& posed, const Choice& choice, const Words& meshes, double tolerance) {
  return hosted([&](Host& host) {
    const auto kept = std::make_shared<std::pair<Study, StudyResult>>();
    auto& [study, found] = *kept;
    study.problem = posed;
    study.solver = solver_of(choice, host);
    detail::set_meshes(study, meshes, "cells");
    study.tolerance = checked_tolerance(tolerance, "tolerance");
    found = run_study(study);
    // The host will be gone.
    study.solver.run = {};
    study.solver.run_plane = {};
    return Result{
        views(study, found), kept, &found.assessment, {{posed.name, posed, &found.profiles}}};
  });
}

Result check(const Case& posed,
             const std::vector<std::tuple<std::string, py::object, py::object>>& sources,
             const std::string& columns, const std::string& along, std::optional<bool> average,
             double tolerance) {
  readers::ReadOptions options{.columns = columns, .along = along};
  if (average) options.sampling = *average ? Sampling::averages : Sampling::points;
  std::vector<std::filesystem::path> names;
  std::vector<std::optional<ArraySource>> given(sources.size());
  for (const auto& [origin, arrays, details] : sources) {
    if (!arrays.is_none()) given[names.size()].emplace(origin, arrays, details);
    names.emplace_back(origin);
  }
  return hosted([&](Host&) {
    const auto read = [&](std::size_t k) {
      detail::stop_if_cancelled();
      return given[k] ? given[k]->read(pose(posed), options)
                      : readers::read_profile(names[k], posed, options);
    };
    readers::validate(options);
    const auto kept = std::make_shared<std::pair<Case, CheckResult>>(
        posed,
        detail::check_sources(names, read, posed, checked_tolerance(tolerance, "tolerance")));
    const auto& [own, found] = *kept;
    return Result{views(own, found), kept, &found.assessment, {{own.name, own, &found.profiles}}};
  });
}

Result card_result(probe::Card whole, const Choice& choice) {
  const auto card = std::make_shared<probe::Card>(std::move(whole));
  Result result{{}, card};
  for (probe::Line& line : card->lines) {
    if (!line.witness) continue;
    if (!choice.function.is_none()) replay_in_python(line, card->dimensions);
    result.exhibits.emplace_back(line.name, shown_problem(line), &line.profiles);
  }
  result.views = views(*card);
  return result;
}

/// `on_check` gets each check's line of progress, and the card so far.
Result run_probe(const Choice& choice, std::uint64_t seed, std::size_t effort,
                 std::optional<double> order, const Text& closure, const Words& only,
                 const Words& skip, const std::optional<Case>& replayed, const std::string& mesh,
                 int dimensions, std::size_t max_cells, double dry_depth,
                 const std::string& equations, const py::function& on_check) {
  probe::Plan plan{.seed = seed,
                   .effort = effort,
                   .only = only,
                   .skip = skip,
                   .dimensions = dimensions,
                   .max_cells = max_cells,
                   .dry_depth = dry_depth,
                   .equations = probe::parse_equations(equations, "equations")};
  if (order) plan.expected_order = detail::checked_order(*order, "expect_order");
  if (closure) plan.closure = parse_closure(*closure, "closure");
  if (replayed) plan.replay = probe::instance_of(*replayed, mesh, "cells");
  return hosted([&](Host& host) {
    plan.on_check = [&](const probe::Line& line, const probe::Card& card) {
      host.ask([&] { on_check(progress_line(line, card), card_result(card, choice)); });
    };
    return card_result(probe::run_probe(solver_of(choice, host), plan), choice);
  });
}

Result run_audits(const Words& theorems, const std::optional<Case>& posed, const Choice* choice,
                  const std::optional<std::vector<std::size_t>>& cells, std::size_t problems,
                  std::uint64_t seed) {
  audit::Request request{
      .theorems = theorems, .problem = posed, .problems = problems, .seed = seed};
  if (choice != nullptr) {
    request.scheme = choice->scheme();
    request.options = choice->options();
  }
  if (cells) request.cells = checked_meshes(*cells, "cells");
  return hosted([&](Host&) { return result_of(audit::run_audits(request)); });
}

/// From rows of `inputs` numbers for each face, to rows of `outputs`, by one of the C functions.
py::bytes face_fluxes(const py::bytes& faces, std::size_t inputs, std::size_t outputs,
                      const std::string& closure,
                      const std::function<int(const double*, stepwell_closure, double*)>& flux) {
  const stepwell_closure relation =
      parse_closure(closure, "closure") == Closure::grh ? STEPWELL_GRH : STEPWELL_ENERGY;
  const std::vector<double> given = unpacked(faces);
  std::vector<double> fluxes(given.size() / inputs * outputs);
  const auto fill = [&] {
    for (std::size_t k = 0; k < given.size() / inputs; ++k) {
      detail::stop_if_cancelled();
      if (flux(&given[inputs * k], relation, &fluxes[outputs * k]) != STEPWELL_OK)
        throw InputError(stepwell_message());
    }
  };
  // A solver calls this at each time step, and a thread costs more than a few faces do.
  constexpr std::size_t kFewValues = 10'000;
  given.size() < kFewValues ? fill() : Host().run(fill);
  return packed(fluxes);
}

// Each row holds the C function's arguments, in their order.

py::bytes step_flux(const py::bytes& faces, double gravity, const std::string& closure) {
  return face_fluxes(faces, 6, 4, closure, [=](const double* row, auto relation, double* out) {
    const stepwell_state left{row[0], row[1], row[2]};
    const stepwell_state right{row[3], row[4], row[5]};
    return stepwell_step_flux(&left, &right, gravity, relation, out, out + 2);
  });
}

stepwell_state_2d state_2d_at(const double* row) { return {row[0], row[1], row[2], row[3]}; }

py::bytes step_flux_2d(const py::bytes& faces, double gravity, const std::string& closure) {
  return face_fluxes(faces, 12, 6, closure, [=](const double* row, auto relation, double* out) {
    const stepwell_state_2d left = state_2d_at(row);
    const stepwell_state_2d right = state_2d_at(row + 4);
    return stepwell_step_flux_2d(&left, &right, row + 8, row + 10, gravity, relation, out, out + 3);
  });
}

py::bytes staircase_flux(const py::bytes& faces, double gravity, const std::string& closure) {
  return face_fluxes(faces, 32, 6, closure, [=](const double* row, auto relation, double* out) {
    const auto corner_at = [](const double* at) {
      return stepwell_corner{
          {at[0], at[1]}, {at[2], at[3]}, state_2d_at(at + 4), state_2d_at(at + 8)};
    };
    const stepwell_state_2d left = state_2d_at(row);
    const stepwell_state_2d right = state_2d_at(row + 4);
    const stepwell_corner start = corner_at(row + 8);
    const stepwell_corner end = corner_at(row + 20);
    return stepwell_staircase_flux(&left, &right, &start, &end, gravity, relation, out, out + 3);
  });
}

std::map<int, std::size_t> assign(const Words& names, const std::string& columns,
                                  const std::string& origin) {
  readers::detail::validate_columns(columns);
  std::map<int, std::size_t> places;
  for (const auto& [quantity, place] : readers::detail::assign_columns(names, columns, origin))
    places[static_cast<int>(quantity)] = place;
  return places;
}

py::object view(const Result& result, const std::string& format) {
  const Views& all = result.views;
  const Views::View& chosen = format == "text" ? all.text : format == "json" ? all.json : all.html;
  if (!chosen) return py::none();
  return py::bytes(hosted([&](Host&) { return chosen(); }));
}

py::list exhibits(const Result& result) {
  py::list all;
  for (const auto& [title, posed, profiles] : result.exhibits) {
    py::list rows;
    for (const Profile& profile : *profiles) rows.append(packed(profile, pose(posed)));
    all.append(py::make_tuple(title, Case(posed), rows));
  }
  return all;
}

Words setting_names() {
  Words names;
  for (const Kind& kind : kinds()) {
    for (const Key& key : kind.keys) names.push_back(key.name);
  }
  return names;
}

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    const py::object reword = py::module_::import("stepwell._inputs").attr("reworded");
    PyErr_SetObject(PyExc_ValueError, reword(py::bytes(error.what())).ptr());
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  const DefaultArithmetic while_loading;
  const py::call_guard<DefaultArithmetic> guarded;
  py::register_local_exception_translator(translate);
  module.attr("version") = version();
  module.attr("default_tolerance") = kDefaultTolerance;
  module.attr("most_cells") = kMaxCells;
  module.attr("most_digits") = oracle::most_digits;
  module.attr("most_problems") = audit::detail::kMostProblems;
  module.attr("most_effort") = probe::kMostEffort;
  module.attr("setting_names") = setting_names();
  module.attr("verdict_names") = verdict_names();
  py::class_<Case>(module, "Case")
      .def(py::init(&problem))
      .def("facts", facts, guarded)
      .def("shape", shape)
      .def("initial", initial)
      .def("depths", depths, guarded)
      .def("sketch", sketch, guarded)
      .def("call_text", problem_text, guarded)
      .def("file_text", case_file_text, guarded)
      .def("objection", [](const Case& posed, const Words& told) {
        const auto why = detail::objection({"", {}, {}, taking(told)}, posed);
        return why ? Text(why->message) : std::nullopt;
      });
  py::class_<Choice>(module, "Choice")
      .def(py::init<std::string, py::object, std::optional<Words>, int, double, Text, Text>());
  py::class_<Result>(module, "Result")
      .def("view", view, guarded)
      .def("exhibits", exhibits, guarded)
      .def(
          "order_shortfall",
          [](const Result& result, double order) {
            return order_shortfall(*result.assessment, detail::checked_order(order, "order"));
          },
          guarded);
  module.def(
      "with_default_arithmetic", [](const py::function& work) { return work(); }, guarded);
  module.def("assign", assign);
  module.def("measure", measure);
  module.def("refuse_foreign", readers::detail::refuse_foreign);
  module.def("solve", solve);
  module.def("reference", reference_text);
  module.def("run", run);
  module.def("converge", converge);
  module.def("check", check);
  module.def("probe", run_probe);
  module.def("audit", run_audits);
  module.def("step_flux", step_flux);
  module.def("step_flux_2d", step_flux_2d);
  module.def("staircase_flux", staircase_flux);
}

}  // namespace stepwell::bindings

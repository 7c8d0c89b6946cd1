"""The commands of the program, as functions."""

import json
import os
from collections.abc import Callable, Iterable, Mapping

from stepwell import _core
from stepwell._arithmetic import default_arithmetic
from stepwell._arrays import KEYS, Columns, columns_of
from stepwell._inputs import count, mesh, meshes, names, real, word
from stepwell._layout import Details, Layout
from stepwell._problems import ProblemLike, case_of
from stepwell._reading import opened
from stepwell._results import Audit, Card, Profile, Solutions, Study
from stepwell._solvers import Caller, Scheme, Solver, scheme_choice

_MOST_SEED = 2**64 - 1


@default_arithmetic
def solve(problem: ProblemLike, digits: int = 30) -> Solutions:
    """Every exact solution of a step problem, with `digits` proven digits."""
    case = case_of(problem)
    return Solutions(_core.solve(case, count(digits, "digits", 1, _core.most_digits)), case)


Cells = int | tuple[int, int]


def _profile(document: str, view: Callable[[str], str], shape: list[int]) -> Profile:
    fields = json.loads(document)
    return Profile([fields[key] for key in KEYS[len(shape)]], view, shape)


@default_arithmetic
def reference(
    problem: ProblemLike,
    cells: Cells,
    *,
    average: bool = False,
    digits: int = 17,
    solution: int | None = None,
) -> Profile:
    """The exact profile on uniform cells, as values at their centres or as their averages.

    The arrays are doubles; `decimal` has all the `digits`. `solution` chooses among several, from
    1, as `solve` lists them. In two dimensions `cells` may be the counts in x and y.
    """
    request = (
        case_of(problem),
        mesh(cells, 1),
        count(digits, "digits", 1, _core.most_digits),
        bool(average),
        None if solution is None else count(solution, "solution", 1, 99),
    )
    document = _core.reference(*request, "json")
    return _profile(
        document,
        lambda form: document if form == "json" else _core.reference(*request, "csv"),
        request[0].shape(request[1]),
    )


@default_arithmetic
def run(problem: ProblemLike, solver: Solver, cells: Cells) -> Profile:
    """A solver's profile at the problem's time. A scheme that goes unstable raises RuntimeError."""
    case, grid = case_of(problem), mesh(cells)
    if not callable(solver):
        result = _core.run(case, scheme_choice(solver), grid)

        def view(form: str) -> str:
            return (result.view(form) or b"").decode(errors="replace")

        return _profile(view("json"), view, case.shape(grid))
    columns = Caller(solver).advance(case, grid)

    def own_view(form: str) -> str:
        lists = {key: column.ravel().tolist() for key, column in columns.items()}
        if form == "json":
            return json.dumps({"format_version": 1} | lists)
        rows = (",".join(map(str, row)) for row in zip(*lists.values(), strict=True))
        return "\n".join([",".join(lists), *rows])

    return Profile(list(columns.values()), own_view, case.shape(grid))


@default_arithmetic
def converge(
    problem: ProblemLike,
    solver: Solver,
    cells: Iterable[Cells],
    *,
    tolerance: float = _core.default_tolerance,
) -> Study:
    """Refines a solver against the exact solution, and gives a verdict.

    `cells` lists three or more meshes; best four, each twice the last. `tolerance` is the least
    relative offset that counts.
    """
    case = case_of(problem)
    rest = [mesh(one) for one in meshes(cells)], real(tolerance, "tolerance")
    if not callable(solver):
        return Study(_core.converge(case, scheme_choice(solver), *rest))
    caller = Caller(solver)
    study = Study(_core.converge(case, caller.choice(), *rest))
    lacking = case.objection(sorted(caller.told))
    if lacking and not study.verdict.startswith("converges"):
        unread = lacking.split("needs ")[-1].replace("{", "problem.").replace("}", "")
        raise ValueError(
            f"{caller.name}: never read {unread}, so it solved another problem; if it knows "
            "them by other means, judge its arrays with check()"
        )
    return study


@default_arithmetic
def check(
    problem: ProblemLike,
    profiles: Iterable[object],
    *,
    columns: str = "",
    along: str = "",
    average: bool | None = None,
    tolerance: float = _core.default_tolerance,
) -> Study:
    """Grades profiles that are already computed, one for each mesh.

    Each is a file's path, what `read` gives, a `Profile`, arrays ``(x, h, m)``, or a mapping of
    names to arrays: a dict, an xarray Dataset, an h5py group or a data frame. The names are those
    of `stepwell check`, or `columns` gives them, as in ``"h=depth,u=vel"``. In two dimensions the
    arrays are ``(x, y, h, mx, my)``; for a problem in one, those are points of a channel that runs
    `along` "x" or "y". `average` says whether the values are cell averages.
    """
    if isinstance(profiles, (str, Mapping, Profile)) or not isinstance(profiles, Iterable):
        raise ValueError("profiles: must be a list, with one profile for each mesh")
    columns, along = word(columns, "columns"), word(along, "along")
    case = case_of(problem)
    sources: list[tuple[str, Columns | None, Details | None]] = []
    for k, given in enumerate(profiles):
        origin = f"profiles[{k}]"
        is_path = isinstance(given, (str, os.PathLike))
        profile = opened(given, case.facts()["time"]) if is_path else given
        if isinstance(profile, os.PathLike):
            sources.append((os.fspath(profile), None, None))
        elif isinstance(profile, Layout):
            sources.append(profile.source(columns))
        elif isinstance(profile, Profile):
            sources.append((origin, columns_of(list(profile)[:-1], "", origin), None))
        else:
            sources.append((origin, columns_of(profile, columns, origin), None))
    if not sources:
        raise ValueError("profiles: give one for each mesh")
    average = None if average is None else bool(average)
    limit = real(tolerance, "tolerance")
    return Study(_core.check(case, sources, columns, along, average, limit))


@default_arithmetic
def probe(
    solver: Solver,
    *,
    seed: int = 1,
    effort: int = 1,
    expect_order: float | None = None,
    closure: str | None = None,
    only: str | Iterable[str] = (),
    skip: str | Iterable[str] = (),
    problem: ProblemLike | None = None,
    cells: int | tuple[int, int] | None = None,
    dimensions: int = 1,
    max_cells: int | None = None,
    dry_depth: float = 0,
    equations: str = "full",
    progress: Callable[[str], object] | None = None,
) -> Card:
    """Tests a solver's properties on random problems, and says what is wrong with it.

    What it does at a step is only noted, unless `closure` holds it to 'grh' or 'energy'. `only`
    and `skip` name checks. With a `problem`, and perhaps `cells`, the `only` check is made on that.
    `dry_depth` and `equations='local-inertial'` declare what the solver does on purpose. `progress`
    gets a line as each check ends. A KeyboardInterrupt has the card so far as its `card`.
    """
    if cells is not None and problem is None:
        raise ValueError("cells: needs a problem")
    so_far: list[_core.Result] = []

    def on_check(line: str, card: _core.Result) -> None:
        so_far[:] = [card]
        if progress is not None:
            progress(line)

    plan = (
        count(seed, "seed", 0, _MOST_SEED),
        count(effort, "effort", 1, _core.most_effort),
        None if expect_order is None else real(expect_order, "expect_order"),
        None if closure is None else word(closure, "closure"),
        names(only, "only"),
        names(skip, "skip"),
        None if problem is None else case_of(problem),
        "" if cells is None else mesh(cells),
        count(dimensions, "dimensions", 1, 2),
        0 if max_cells is None else count(max_cells, "max_cells", 1, _core.most_cells),
        real(dry_depth, "dry_depth"),
        word(equations, "equations"),
        on_check,
    )
    if callable(solver):
        caller = Caller(solver)
        # One small run shows whether it reads the ends and the forcing.
        dam = {"--left": "h=1", "--right": "h=0.5", "--time": "0.5"}
        if dimensions == 2:
            caller(_core.Case(None, dam | {"--domain": "-5,5,-1,1"}), "20x3")
        else:
            caller(_core.Case(None, dam), "20")
        choice = caller.choice(sorted(caller.told))
    else:
        choice = scheme_choice(solver)
    try:
        return Card(_core.probe(choice, *plan))
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["card"] = Card(so_far[0]) if so_far else None
        raise


@default_arithmetic
def audit(
    theorems: str | Iterable[str] = (),
    *,
    problem: ProblemLike | None = None,
    scheme: str | Scheme | None = None,
    cells: Iterable[int] | None = None,
    problems: int | None = None,
    seed: int | None = None,
) -> Audit:
    """Measures Sun and Xing's theorems against their statements; by default all of them.

    With `problems`, it searches that many random ones, from `seed` or 1, for a counterexample.
    """
    if seed is not None and problems is None:
        raise ValueError("seed: needs problems")
    return Audit(
        _core.audit(
            names(theorems, "theorems"),
            None if problem is None else case_of(problem),
            None if scheme is None else scheme_choice(scheme),
            None
            if cells is None
            else [count(one, "cells", 2, _core.most_cells) for one in meshes(cells)],
            0 if problems is None else count(problems, "problems", 1, _core.most_problems),
            1 if seed is None else count(seed, "seed", 0, _MOST_SEED),
        )
    )

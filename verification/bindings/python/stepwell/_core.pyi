"""The compiled module. Arrays cross as bytes of doubles; a mesh is "400" or "60x40".

A profile is rows of x, h, m and b, or in two dimensions of x, y, h, mx, my and b.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

_Value = TypeVar("_Value")

# By quantity: its values, and whether they were single precision.
_Columns = dict[int, tuple[bytes, bool]]

version: str
default_tolerance: float
most_cells: int
most_digits: int
most_effort: int
most_problems: int
setting_names: list[str]
verdict_names: list[str]


class Case:
    def __init__(self, source: str | None, flags: dict[str, str], /) -> None: ...
    def facts(self) -> dict[str, Any]: ...
    def shape(self, mesh: str, /) -> list[int]: ...
    def initial(self, mesh: str, /) -> bytes: ...
    def depths(self, solution: int, places: bytes, /) -> bytes: ...
    def sketch(self, solution: int, points: int, /) -> bytes: ...
    def call_text(self) -> str: ...
    def file_text(self) -> str: ...
    def objection(self, told: list[str], /) -> str | None: ...


class Choice:
    def __init__(
        self,
        name: str,
        function: Callable[[Case, str], _Columns] | None,
        told: list[str] | None,
        order: int,
        cfl: float,
        gamma: str | None,
        closure: str | None,
        /,
    ) -> None: ...


class Result:
    def view(self, format: str, /) -> bytes | None: ...
    def exhibits(self) -> list[tuple[str, Case, list[bytes]]]: ...
    def order_shortfall(self, order: float, /) -> str | None: ...


def with_default_arithmetic(work: Callable[[], _Value], /) -> _Value: ...
def assign(names: list[str], columns: str, origin: str, /) -> dict[int, int]: ...
def measure(polygons: object, origin: str, /) -> list[bytes]: ...
def refuse_foreign(start: bytes, origin: str, /) -> None: ...
def solve(case: Case, digits: int, /) -> Result: ...
def reference(
    case: Case, mesh: str, digits: int, average: bool, solution: int | None, format: str, /
) -> str: ...
def run(case: Case, choice: Choice, mesh: str, /) -> Result: ...
def converge(case: Case, choice: Choice, meshes: list[str], tolerance: float, /) -> Result: ...
def check(
    case: Case,
    sources: Sequence[tuple[str, _Columns | None, object]],
    columns: str,
    along: str,
    average: bool | None,
    tolerance: float,
    /,
) -> Result: ...
def probe(
    choice: Choice,
    seed: int,
    effort: int,
    order: float | None,
    closure: str | None,
    only: list[str],
    skip: list[str],
    case: Case | None,
    mesh: str,
    dimensions: int,
    max_cells: int,
    dry_depth: float,
    equations: str,
    on_check: Callable[[str, Result], None],
    /,
) -> Result: ...
def audit(
    theorems: list[str],
    case: Case | None,
    choice: Choice | None,
    cells: list[int] | None,
    problems: int,
    seed: int,
    /,
) -> Result: ...
def step_flux(faces: bytes, gravity: float, closure: str, /) -> bytes: ...
def step_flux_2d(faces: bytes, gravity: float, closure: str, /) -> bytes: ...
def staircase_flux(faces: bytes, gravity: float, closure: str, /) -> bytes: ...

"""Results: the command line's JSON as attributes, its tables as text, its report in a notebook."""

import html
import json
import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, overload

import numpy as np

from stepwell import _core, _plots
from stepwell._arrays import KEYS, Array


class Record:
    """An object of the JSON, whose keys are read as attributes or by index."""

    def __init__(self, fields: dict[str, Any]) -> None:
        vars(self).update(fields)

    def __getattr__(self, key: str) -> Any:
        raise AttributeError(f"there is no {key!r}; there are {', '.join(self.keys())}")

    def __getitem__(self, key: str) -> Any:
        return vars(self)[key]

    def keys(self) -> list[str]:
        return [key for key in vars(self) if not key.startswith("_")]

    def __repr__(self) -> str:
        return "Record(" + ", ".join(f"{key}={self[key]!r}" for key in self.keys()) + ")"


class _Shown:
    _result: _core.Result

    def _view(self, form: str) -> str:
        return (self._result.view(form) or b"").decode(errors="replace")

    def to_json(self) -> str:
        """What the command prints with --json."""
        return self._view("json")

    def to_html(self) -> str:
        """The page that the command writes with --report."""
        return self._view("html")

    def __repr__(self) -> str:
        return self._view("text").rstrip("\n")

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and the notebook's apart.
        page = html.escape(self.to_html())
        return f'<iframe srcdoc="{page}" style="width:100%;height:40em;border:0"></iframe>'


class _Document(_Shown, Record):
    def __init__(self, result: _core.Result) -> None:
        self._result = result
        Record.__init__(self, vars(json.loads(self.to_json(), object_hook=Record)))


class Study(_Document):
    """A verdict with its evidence, from `converge` or `check`."""

    verdict: str
    """'converges', 'converges-with-spike', 'wrong-limit', 'unstable' or 'inconclusive'."""
    reason: str
    rows: list[Record]
    """The errors on each mesh, coarsest first: `cells`, `l1_h`, `l1_m` and more."""
    evidence: Record | None
    order: Record

    def plot(self, axes: Any = None) -> Any:
        """Draws each mesh's h and m against the exact ones, on two axes. Returns the figure.

        In two dimensions it maps the finest mesh's depth and its error.
        """
        ((title, case, profiles),) = self._result.exhibits()
        figure, axes = _plots.panels(1, axes)
        _plots.flow(axes, f"{title}: {self.verdict}", case, self.solution.number - 1, profiles)
        return figure


class Card(_Document):
    """A solver's report card, from `probe`."""

    passed: bool
    checks: list[Record]
    """Each has a `name` and a `status`, and a failure has the call that will `reproduce` it."""
    terms: Record
    """By name, the `factor` on each term of the equations, with its `uncertainty`."""
    causes: list[Record]
    """The likeliest first. Each has a `part`, its `evidence`, and the checks that it `explains`."""

    def plot(self) -> Any:
        """Draws each check against its bound, and each failure's flow. Returns the figure."""
        return _plots.card(self.checks, self._result.exhibits())


class Audit(_Document):
    """Theorems measured against their statements, from `audit`."""

    passed: bool
    theorems: list[Record]
    """Each has a `name`, `holds` and `findings`."""

    def plot(self) -> Any:
        """Draws how far each measurement is from its prediction. Returns the figure."""
        return _plots.audit(self.theorems)


def _with_decimals(fields: dict[str, Any]) -> Record:
    def exact(value: Any) -> Any:
        if isinstance(value, list):
            return [exact(one) for one in value]
        is_number = isinstance(value, str) and re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", value)
        return Decimal(value) if is_number else value

    words = ("name", "pattern")
    return Record({key: one if key in words else exact(one) for key, one in fields.items()})


class Solutions(_Shown, Sequence[Record]):
    """Every exact solution of a step problem, from `solve`. Proven numbers are `Decimal`."""

    def __init__(self, result: _core.Result, case: _core.Case) -> None:
        self._result = result
        self._case = case
        self._all: list[Record] = json.loads(self.to_json(), object_hook=_with_decimals).solutions

    @overload
    def __getitem__(self, index: int) -> Record: ...
    @overload
    def __getitem__(self, index: slice) -> list[Record]: ...
    def __getitem__(self, index: int | slice) -> Record | list[Record]:
        return self._all[index]

    def __len__(self) -> int:
        return len(self._all)

    def plot(self) -> Any:
        """Draws h and m of each solution. Returns the figure."""
        figure, axes = _plots.panels(max(len(self), 1))
        for k, solution in enumerate(self):
            _plots.flow(axes[2 * k : 2 * k + 2], solution.configuration, self._case, k, [])
        return figure


class Profile:
    """A flow on a mesh, from `reference` or `run`. It unpacks as ``x, h, m, b``.

    In two dimensions it has ``x, y, h, mx, my, b``, each with a row for each y.
    """

    x: Array
    y: Array
    h: Array
    m: Array
    mx: Array
    my: Array
    b: Array

    def __init__(
        self, columns: Sequence[Any], view: Callable[[str], str], shape: Sequence[int] = (-1,)
    ) -> None:
        self._keys, self._view = KEYS[len(shape)], view
        for key, column in zip(self._keys, columns, strict=True):
            setattr(self, key, np.array(column, dtype=float).reshape(shape))

    @cached_property
    def decimal(self) -> Record:
        """The JSON with every digit that it has: each column is a list of `Decimal`."""
        found = json.loads(self.to_json(), parse_float=Decimal, object_hook=Record)
        return Record(vars(found) | {key: list(map(Decimal, found[key])) for key in self._keys})

    def to_json(self) -> str:
        """What the command prints with --json."""
        return self._view("json")

    def __iter__(self) -> Iterator[Array]:
        return (getattr(self, key) for key in self._keys)

    def __str__(self) -> str:
        """The command's CSV."""
        return self._view("text").rstrip("\n")

    def __repr__(self) -> str:
        return f"<stepwell.Profile of {self.x.size} cells: {', '.join(self._keys)}>"

    def plot(self, axes: Any = None) -> Any:
        """Draws the surface and the discharge, on two axes. Returns the figure."""
        figure, axes = _plots.panels(1, axes)
        if self.x.ndim == 1:
            _plots.curves(axes, list(self), f"{len(self.x)} cells", with_bed=True)
        else:
            _plots.surface_map(axes[0], self.x, self.y, self.h + self.b, "surface h + b")
            _plots.surface_map(axes[1], self.x, self.y, np.hypot(self.mx, self.my), "discharge |m|")
        return figure

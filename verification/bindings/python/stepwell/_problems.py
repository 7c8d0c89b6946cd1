"""Problems, exactly as the user wrote them."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stepwell import _core
from stepwell._arithmetic import default_arithmetic
from stepwell._inputs import decimal_text


class State(NamedTuple):
    """Depth, discharge per unit width, and bed level."""

    h: float
    m: float
    b: float


class Problem:
    """A channel, its water at the start, and the time at which it is looked at.

    `problem()` makes one. A solver is taken to lack each end, series, friction law, rain or
    Coriolis force whose attribute it never reads.
    """

    name: str
    kind: str
    """'step' for a Riemann problem, or else the family of a benchmark."""
    gravity: float
    time: float
    dimensions: int
    domain: tuple[float, ...]
    """The least and the greatest x, and in two dimensions those of y."""
    closure: str
    """What the exact solution keeps across a step: 'grh' for momentum, or 'energy'."""
    steps: tuple[float, ...]
    """Where the bed jumps. A mesh moves each step to its nearest face."""
    left: State
    """At the left end, at the start."""
    right: State

    def __init__(self, case: _core.Case) -> None:
        facts = case.facts()
        hidden = facts.pop("hidden")
        facts.update(steps=tuple(facts["steps"]), left=State(*facts["left"]))
        facts.update(right=State(*facts["right"]))
        vars(self).update(facts, _case=case, _hidden=hidden, _told=set())

    _case: _core.Case
    _hidden: dict[str, Any]
    _told: set[str]

    def _tell(self, key: str) -> Any:
        self._told.add(key)
        return self._hidden[key]

    def _series(self, key: str) -> NDArray[np.float64] | None:
        rows = np.frombuffer(self._tell(key), dtype=np.float64).reshape(-1, 3)
        return rows.copy() if len(rows) else None

    @property
    def left_end(self) -> str:
        """'open', 'wall', 'm=V', 'h=V' or 'h=V,m=V'."""
        return str(self._tell("left_end"))

    @property
    def right_end(self) -> str:
        """As `left_end`. A lone 'h=V' holds only while the flow there is subcritical."""
        return str(self._tell("right_end"))

    @property
    def south_end(self) -> str:
        """The side at the least y, in two dimensions."""
        return str(self._tell("south_end"))

    @property
    def north_end(self) -> str:
        return str(self._tell("north_end"))

    @property
    def manning(self) -> float:
        """Manning's n, or 0. At most one friction law has a coefficient."""
        return float(self._tell("manning"))

    @property
    def darcy(self) -> float:
        """Darcy-Weisbach's f, or 0."""
        return float(self._tell("darcy"))

    @property
    def chezy(self) -> float:
        """Chézy's C, or 0."""
        return float(self._tell("chezy"))

    @property
    def linear_drag(self) -> float:
        """The k of a friction -k m, in 1/s, or 0."""
        return float(self._tell("linear_drag"))

    @property
    def rain(self) -> float:
        """In m/s, the same everywhere and at all times."""
        return float(self._tell("rain"))

    @property
    def coriolis(self) -> float:
        """f, in 1/s: it adds f (my, -mx) to the rate of change of (mx, my)."""
        return float(self._tell("coriolis"))

    @property
    def left_series(self) -> NDArray[np.float64] | None:
        """Rows of t, h and m, to interpolate linearly; or None if the end is constant.

        `left_end` says which of h and m are imposed.
        """
        return self._series("left_series")

    @property
    def right_series(self) -> NDArray[np.float64] | None:
        """As `left_series`."""
        return self._series("right_series")

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a problem does not change; give {name} to stepwell.problem()")

    def __repr__(self) -> str:
        return self._case.call_text()

    def __str__(self) -> str:
        """The text of its case file."""
        return self._case.file_text()


ProblemLike = Problem | str | os.PathLike[str]


def _flag_text(key: str, value: object) -> str:
    if isinstance(value, State):
        value = value._asdict()
    if isinstance(value, Mapping) and key == "bed":
        return "; ".join(
            f"{decimal_text(start, key)}: " + _flag_text("bed terms", terms).replace(",", " ")
            for start, terms in value.items()
        )
    if isinstance(value, Mapping):
        return ",".join(f"{k}={decimal_text(v, f'{key} {k}')}" for k, v in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(decimal_text(part, key) for part in value)
    return decimal_text(value, key)


@default_arithmetic
def problem(case: str | os.PathLike[str] | None = None, **settings: object) -> Problem:
    """A built-in case or a case file, with `settings` laid over it; or a new problem.

    The settings are the flags of the command line: ``left`` and ``right``, such as
    ``{"h": 1, "u": 0, "b": "0.7"}``; ``gravity``, ``time``, ``domain=(-5, 5)``, ``step_at``,
    ``closure`` and ``gamma``; in two dimensions a ``domain`` of four numbers, ``angle`` or
    ``normal=(2, 1)``; and for a benchmark ``kind``, ``parameters={...}`` and
    ``bed={start: [c0, c1, ...]}``. A decimal string is exact, and a float means its shortest
    decimal.
    """
    if case is not None and not isinstance(case, (str, os.PathLike)):
        raise ValueError(f"case: must be a built-in case's name or a path, not {case!r}")
    for key in settings.keys() - _core.setting_names:
        known = ", ".join(dict.fromkeys(_core.setting_names))
        raise ValueError(f"{key}: is no setting of a problem; they are {known}")
    flags = {"--" + key.replace("_", "-"): _flag_text(key, v) for key, v in settings.items()}
    return Problem(_core.Case(None if case is None else os.fspath(case), flags))


def case_of(given: ProblemLike) -> _core.Case:
    if not isinstance(given, Problem):
        return problem(given)._case
    # A solver that hands its problem on to Stepwell has used all of it.
    given._told.update(given._hidden)
    return given._case

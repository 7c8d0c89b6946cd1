"""What adapters share: a problem's sides and forcing, and slopes within cells."""

import contextlib
import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from stepwell._arrays import Array
from stepwell._problems import Problem

Water = tuple[Array, Array, Array]


def imported(name: str) -> Any:
    try:
        # Their greetings must not end up in a card's JSON.
        with contextlib.redirect_stdout(sys.stderr):
            return import_module(name)
    except ModuleNotFoundError as error:
        package = name.partition(".")[0]
        if error.name != package:
            raise
        raise ImportError(
            f"this adapter needs {package}: micromamba install -c conda-forge {package}"
        ) from None


def version_of(package: Any) -> str:
    """conda-forge's ANUGA calls itself 0.0.0, so conda's own record comes next."""
    own = str(package.__version__)
    record = next(Path(sys.prefix).glob(f"conda-meta/{package.__name__}-[0-9]*.json"), None)
    return record.name.split("-")[1] if record and own.startswith("0.0.0") else own


@dataclass(frozen=True)
class Side:
    """A side of the domain. It is open if it is no wall and imposes nothing."""

    axis: int
    """Of the arrays: 1 for the sides at the ends of x, and 0 for those of y."""
    outward: int
    is_wall: bool
    imposed: dict[str, tuple[Array, Array]]
    """Times and values, for "h" or "m" or both. m is along the side's axis."""

    def value(self, key: str, time: float) -> float:
        return float(np.interp(time, *self.imposed[key]))


def _side(axis: int, outward: int, end: str, series: Any = None) -> Side:
    imposed = {}
    for key, _, value in (part.partition("=") for part in end.split(",") if "=" in part):
        rows = np.array([[0, float(value), float(value)]] if series is None else series, float)
        imposed[key] = rows[:, 0], rows[:, 1 + "hm".index(key)]
    return Side(axis, outward, end == "wall", imposed)


class Run:
    """A problem on a grid. Making one reads all that both codes support, so the probe sees that."""

    def __init__(self, spacing: tuple[float, float], water: Water, b: Array, problem: Problem):
        self.dy, self.dx = self.spacing = spacing
        self.h, self.mx, self.my = water
        self.b = b
        self.gravity, self.time = problem.gravity, problem.time
        self.manning, self.rain = problem.manning, problem.rain
        self.sides = {
            "left": _side(1, -1, problem.left_end, problem.left_series),
            "right": _side(1, 1, problem.right_end, problem.right_series),
            "bottom": _side(0, -1, problem.south_end),
            "top": _side(0, 1, problem.north_end),
        }

    def velocity(self, discharge: Array) -> Array:
        return np.asarray(np.divide(discharge, self.h, out=0 * discharge, where=self.h > 0))

    def longest_step(self) -> float:
        """On dry land a code sees no wave, and would take the whole run in one step."""
        speeds = [(self.gravity * self.rain * min(self.spacing)) ** (1 / 3)]
        if not self.h.any():
            speeds += self._speeds_at_sides()
        crossing = min(self.spacing) / max(speeds) if max(speeds) else np.inf
        return float(min(self.time, crossing / 6))

    def shortest_step(self) -> float:
        """A run that needs less moves a thousand times faster than its data allow: it blew up."""
        head = (self.h + self.b).max() - self.b.min() + self.rain * self.time
        flow = np.hypot(self.velocity(self.mx), self.velocity(self.my)).max()
        speed = flow + 2 * np.sqrt(self.gravity * head) + sum(self._speeds_at_sides())
        crossing = min(self.spacing) / speed if speed else self.time
        return 1e-3 * float(min(crossing, self.longest_step()))

    def _speeds_at_sides(self) -> list[float]:
        """Of a wave in each imposed depth, and of critical flow with each imposed discharge."""
        return [
            float(self.gravity * abs(values).max()) ** (1 / 2 if key == "h" else 1 / 3)
            for side in self.sides.values()
            for key, (_, values) in side.imposed.items()
        ]

    def blown_up(self) -> Water:
        return self.h * np.nan, self.h * np.nan, self.h * np.nan

    def slopes(self, values: Array, axis: int) -> Array:
        """The change over each cell, by van Leer's monotonised central limiter.

        It is second order where the values are smooth, and leaves a jump on its face. An outermost
        cell looks inward, unless that is across a shore.
        """
        steps = np.diff(np.moveaxis(values, axis, 0), axis=0)
        if len(steps) < 2:
            return np.zeros_like(values)
        wet = np.moveaxis(self.h > 0, axis, 0)
        first = _least(steps[0], steps[1]) * (wet[0] == wet[1])
        last = _least(steps[-1], steps[-2]) * (wet[-1] == wet[-2])
        inner = _least(2 * _least(steps[:-1], steps[1:]), (steps[:-1] + steps[1:]) / 2)
        return np.moveaxis(np.concatenate([[first], inner, [last]]), 0, axis)


def _least(one: Array, other: Array) -> Array:
    """The one nearer to 0, or 0 if their signs differ."""
    return np.asarray(np.clip(one, np.minimum(other, 0), np.maximum(other, 0)))


class Adapter(ABC):
    """A solver ``(x, y, h, mx, my, b, problem) -> (h, mx, my)``.

    Given ``(x, h, m, b, problem)``, it runs a channel one square cell wide and returns ``(h, m)``.
    """

    __name__: str
    """The code, its version and its options."""
    declarations: dict[str, Any]
    """What the code does on purpose, as arguments of `stepwell.probe`."""

    def __call__(self, *given: Any) -> Any:
        def spacing(centres: Array, *ends: float) -> float:
            # Map coordinates round each centre, and seldom the domain's ends.
            if ends:
                return (ends[1] - ends[0]) / len(centres)
            return float(centres[-1] - centres[0]) / (len(centres) - 1)

        domain = given[-1].domain
        if len(given) == 5:
            x, h, m, b, problem = given
            water, dx = (h[None], m[None], 0 * m[None]), spacing(x, *domain)
            h, m, _ = self._advance(Run((dx, dx), water, b[None], problem))
            return h[0], m[0]
        x, y, h, mx, my, b, problem = given
        dy, dx = spacing(y[:, 0], *domain[2:]), spacing(x[0], *domain[:2])
        return self._advance(Run((dy, dx), (h, mx, my), b, problem))

    @abstractmethod
    def _advance(self, run: Run) -> Water: ...

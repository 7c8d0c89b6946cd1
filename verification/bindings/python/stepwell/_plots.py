"""Pictures of results. Only this module needs matplotlib, and only when it draws."""

import importlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from stepwell import _core
from stepwell._arrays import Array, unpacked

_EXACT_POINTS = 2000


def _pyplot() -> Any:
    try:
        return importlib.import_module("matplotlib.pyplot")
    except ImportError as error:
        raise ImportError("plot() needs matplotlib: pip install matplotlib") from error


def panels(rows: int, given: Any = None) -> tuple[Any, Any]:
    """A figure and its axes, two a row."""
    if given is None:
        given = _pyplot().subplots(rows, 2, figsize=(11, 3.6 * rows), layout="constrained")[1].flat
    if not hasattr(given, "__len__") or len(given) != 2 * rows:
        raise ValueError("axes: must be two, one for the surface and one for the discharge")
    return given[0].figure, list(given)


def curves(axes: Any, columns: Sequence[Array], label: str, with_bed: bool, **style: Any) -> None:
    x, h, m, b = columns
    if with_bed:
        axes[0].fill_between(x, b, b.min() - 0.05 * h.max(), color="0.85")
    for axis, values, name in zip(axes, (h + b, m), ("surface h + b", "discharge m"), strict=True):
        axis.plot(x, values, label=label, linewidth=1, **style)
        axis.set(xlabel="x", ylabel=name)
    axes[0].legend()


def surface_map(axis: Any, x: Array, y: Array, values: Array, label: str, **style: Any) -> None:
    patches = axis.tripcolor(x.ravel(), y.ravel(), values.ravel(), shading="gouraud", **style)
    axis.figure.colorbar(patches, ax=axis, label=label)
    axis.set(xlabel="x", ylabel="y", aspect="equal")


def flow(
    axes: Any, title: str, case: _core.Case, solution: int | None, profiles: list[bytes]
) -> None:
    axes[0].set_title(title.replace("$", r"\$"), loc="left")
    if case.facts()["dimensions"] == 2:
        for x, y, h, *_ in (unpacked(rows, 2) for rows in profiles[-1:]):
            surface_map(axes[0], x, y, h, "depth h")
            if solution is None:
                continue
            error = h - np.frombuffer(case.depths(solution, np.c_[x, y].tobytes()))
            most = np.abs(np.nan_to_num(error)).max()
            surface_map(axes[1], x, y, error, "h - exact", cmap="RdBu_r", vmin=-most, vmax=most)
        return
    for rows in profiles:
        columns = unpacked(rows)
        curves(axes, columns, f"{len(columns[0])} cells", with_bed=solution is None)
    if solution is not None:
        exact = unpacked(case.sketch(solution, _EXACT_POINTS))
        curves(axes, exact, "exact", with_bed=True, color="black", linestyle="--")


def card(checks: list[Any], failures: list[tuple[str, _core.Case, list[bytes]]]) -> Any:
    heights = [6] + [3] * len(failures)
    figure = _pyplot().figure(figsize=(11, sum(heights)), layout="constrained")
    grid = figure.add_gridspec(len(heights), 2, height_ratios=heights)
    top = figure.add_subplot(grid[0, :], xscale="log", xlabel="measured / bound")
    colours = {"pass": "tab:green", "fail": "tab:red"}
    for row, one in enumerate(checks):
        if one.measured and one.bound:
            top.plot(abs(one.measured / one.bound), row, "o", c=colours.get(one.status, "0.5"))
    top.axvline(1, color="black", linewidth=1)
    top.set_yticks(range(len(checks)), [f"{one.name}: {one.status}" for one in checks])
    top.set_ylim(len(checks), -1)
    for row, (name, case, profiles) in enumerate(failures, 1):
        axes = [figure.add_subplot(grid[row, column]) for column in (0, 1)]
        is_solved = case.facts()["kind"] not in ("tank", "terrain")
        flow(axes, name, case, 0 if is_solved else None, profiles)
    return figure


def audit(theorems: list[Any]) -> Any:
    figure, axes = panels((len(theorems) + 1) // 2)
    for axis, theorem in zip(axes, theorems, strict=False):
        for rows in (finding.rows for finding in theorem.findings):
            known = [row for row in rows if None not in (row.measured, row.predicted)]
            gaps = [abs(row.measured - row.predicted) for row in known]
            axis.plot([row.cells for row in known], gaps, "o-", linewidth=1)
        axis.set_yscale("symlog", linthresh=1e-16)
        axis.set(title=f"{theorem.name}: {theorem.status}", xlabel="cells")
        axis.set_ylabel("|measured - predicted|")
    for axis in axes[len(theorems) :]:
        axis.remove()
    return figure

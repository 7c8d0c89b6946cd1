"""The exact flux at a step, for a user's own solver."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from stepwell import _core
from stepwell._arithmetic import default_arithmetic
from stepwell._arrays import Array, numeric
from stepwell._inputs import Number, real, word

Parts = ArrayLike | Mapping[str, ArrayLike]
_LINE = ("h", "m", "b")
_PLANE = ("h", "mx", "my", "b")
_POINT = ("x", "y")


def _parts(given: object, keys: Sequence[str], field: str) -> list[Array]:
    """One array for each key. A mapping may leave out any but the first."""
    if isinstance(given, Mapping) and keys[0] in given and given.keys() <= set(keys):
        given = [given.get(key, 0) for key in keys]
    parts = list(given) if isinstance(given, (tuple, list, np.ndarray)) else []
    if len(parts) != len(keys):
        raise ValueError(f"{field}: must be ({', '.join(keys)}), not {given!r}")
    arrays = (numeric(real(v, field) if isinstance(v, str) else v, field) for v in parts)
    return [np.asarray(array, dtype=np.float64) for array in arrays]


def _corner(given: object, field: str) -> list[Array]:
    layout = {"at": _POINT, "foot": _POINT, "left": _PLANE, "right": _PLANE}
    if not isinstance(given, (tuple, list)) or len(given) != len(layout):
        raise ValueError(f"{field}: must be ({', '.join(layout)}), not {given!r}")
    return [
        array
        for part, (name, keys) in zip(given, layout.items(), strict=True)
        for array in _parts(part, keys, f"{field}.{name}")
    ]


def _fluxes(
    function: Callable[[bytes, float, str], bytes],
    size: int,
    columns: list[Array],
    gravity: Number,
    closure: str,
) -> tuple[Array, Array]:
    faces = np.stack(np.broadcast_arrays(*columns), axis=-1)
    rows = function(faces.tobytes(), real(gravity, "gravity"), word(closure, "closure"))
    fluxes = np.moveaxis(np.frombuffer(rows).reshape(*faces.shape[:-1], 2 * size), -1, 0).copy()
    return fluxes[:size], fluxes[size:]


@default_arithmetic
def step_flux(
    left: Parts, right: Parts, gravity: Number = 9.81, closure: str = "grh"
) -> tuple[Array, Array]:
    """The exact flux (mass, momentum) at a step, as the left and as the right cell sees it.

    Each side is ``(h, m, b)``: numbers, or arrays with one value a face. The two fluxes differ by
    the step's thrust, so add no bed source at this face.
    """
    columns = _parts(left, _LINE, "left") + _parts(right, _LINE, "right")
    return _fluxes(_core.step_flux, 2, columns, gravity, closure)


@default_arithmetic
def step_flux_2d(
    left: Parts,
    right: Parts,
    face: Parts,
    step: Parts,
    gravity: Number = 9.81,
    closure: str = "grh",
) -> tuple[Array, Array]:
    """As `step_flux`, in two dimensions: (mass, x momentum, y momentum).

    Each side is ``(h, mx, my, b)``. `face` and `step` are the normals ``(x, y)`` of the face and of
    the true step, from left to right. Mass is kept only along a straight step with uniform flow;
    `staircase_flux` keeps it in any.
    """
    columns = _parts(left, _PLANE, "left") + _parts(right, _PLANE, "right")
    columns += _parts(face, _POINT, "face") + _parts(step, _POINT, "step")
    return _fluxes(_core.step_flux_2d, 3, columns, gravity, closure)


@default_arithmetic
def staircase_flux(
    left: Parts,
    right: Parts,
    start: Sequence[Parts],
    end: Sequence[Parts],
    gravity: Number = 9.81,
    closure: str = "grh",
) -> tuple[Array, Array]:
    """As `step_flux_2d`, for one of the chain of faces that stands for a step, and keeping mass.

    `left` is on the left on the way from `start` to `end`. Each of those is ``(at, foot, left,
    right)``: the corner, the nearest point of the true step, and the next face's two cells.
    """
    columns = _parts(left, _PLANE, "left") + _parts(right, _PLANE, "right")
    columns += _corner(start, "start") + _corner(end, "end")
    return _fluxes(_core.staircase_flux, 3, columns, gravity, closure)

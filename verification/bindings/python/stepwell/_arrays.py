"""Users' arrays, as the columns of a table."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stepwell import _core

Array = NDArray[np.float64]
Columns = dict[int, tuple[bytes, bool]]
KEYS = {1: ("x", "h", "m", "b"), 2: ("x", "y", "h", "mx", "my", "b")}


def unpacked(rows: bytes, dimensions: int = 1) -> list[Array]:
    """The columns of KEYS, each the caller's to change."""
    return [column.copy() for column in np.frombuffer(rows).reshape(-1, len(KEYS[dimensions])).T]


def numeric(values: object, field: str) -> NDArray[Any]:
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ValueError(f"{field}: has masked values; fill them, with 0 where the bed is dry")
    try:
        array = np.asarray(values)
        if array.dtype == object and not any(one is None for one in array.flat):
            array = array.astype(float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{field}: is no array of numbers: {error}") from None
    if array.dtype.kind not in "fiu" or (array.dtype.kind == "f" and array.itemsize < 4):
        raise ValueError(f"{field}: holds {array.dtype}; give float32 or float64")
    return array


def _named(profile: Any, origin: str) -> tuple[list[str], list[Any]]:
    """The names of a profile's columns, empty where unknown, and the key of each."""
    keys = getattr(getattr(profile, "dtype", None), "names", None)
    # xarray's keys leave out its coordinates.
    if keys is None and isinstance(getattr(profile, "variables", None), Mapping):
        keys = profile.variables
    if keys is None and hasattr(profile, "keys"):
        keys = profile.keys()
    if keys is not None:
        return [str(key) for key in keys], list(keys)
    if not hasattr(profile, "__len__") or getattr(profile, "ndim", 2) < 2 or len(profile) > 16:
        raise ValueError(
            f"{origin}: must be a path, a mapping of names to arrays, or arrays (x, h, m)"
        )
    return [""] * len(profile), list(range(len(profile)))


def columns_of(profile: Any, columns: str, origin: str) -> Columns:
    if isinstance(profile, np.ndarray) and profile.ndim == 2 and len(profile) > profile.shape[1]:
        profile = profile.T
    names, keys = _named(profile, origin)
    if not columns and not any(names) and len(names) in (3, 4, 5, 6):
        names = list(KEYS[1 if len(names) < 5 else 2][: len(names)])
    places = _core.assign(names, columns, origin)
    fields = {quantity: names[k] or f"column {k + 1}" for quantity, k in places.items()}
    arrays = {q: numeric(profile[keys[k]], f"{origin}: {fields[q]}") for q, k in places.items()}
    shapes = {array.squeeze().shape for array in arrays.values()} - {()}
    if len(shapes) != 1 or 0 in min(shapes):
        listed = ", ".join(f"{fields[q]} {array.shape}" for q, array in arrays.items())
        raise ValueError(f"{origin}: the arrays must have one shape, with a value a cell: {listed}")
    return {
        quantity: (
            np.broadcast_to(array.squeeze(), min(shapes)).astype(float).tobytes(),
            array.dtype.kind == "f" and array.itemsize == 4,
        )
        for quantity, array in arrays.items()
    }

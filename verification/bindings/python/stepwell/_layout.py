"""A file's arrays with their mesh, as `read` gives them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stepwell import _core
from stepwell._arrays import Columns, columns_of

# As the readers' Gap: a fill value, and a fill value of NaN.
FILL, NAN_FILL = 1, 2


def library(name: str, purpose: str) -> Any:
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        raise ImportError(
            f"{purpose} needs {name}: pip install {name}, or apt-get install python3-{name}"
        ) from None


class Polygons(NamedTuple):
    """Arrays are the bytes of doubles."""

    x: bytes
    y: bytes
    is_single: bool
    blocks: list[tuple[int, bytes]]
    """Of faces with so many corners each, their nodes."""
    are_nodes: bool
    """Whether the values lie at the nodes, and not on the faces."""


class Details(NamedTuple):
    """What the compiled module takes beside the columns, whose keys these share."""

    format: str
    notes: list[str]
    polygons: Polygons | None
    steps: dict[int, float]
    gaps: dict[int, bytes]


@dataclass(frozen=True, eq=False, repr=False)
class Layout(Mapping[str, NDArray[Any]]):
    """Names and arrays, with a value for each cell or node. `dict()` of it can be changed."""

    _origin: str
    _format: str
    _arrays: dict[str, NDArray[Any]]
    _polygons: Polygons | None = None
    _steps: dict[str, float] = field(default_factory=dict)
    """Between the values that an array could hold, if it was packed or printed."""
    _gaps: dict[str, NDArray[np.uint8]] = field(default_factory=dict)
    _is_guessed: bool = False
    """Whether its one array is named h for want of a name."""

    def __getitem__(self, key: str) -> NDArray[Any]:
        # The mesh must go on matching its x and y.
        return self._arrays[key].copy()

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    def __repr__(self) -> str:
        return f"<{self._format} from {self._origin}: {', '.join(self)}>"

    def source(self, columns: str) -> tuple[str, Columns, Details]:
        """For `check`."""
        keys = list(self)
        names = {q: keys[k] for q, k in _core.assign(keys, columns, self._origin).items()}
        own = _core.assign(["x", "y", "h"], "", self._origin)
        is_moved = any(names.get(q) != "xy"[k] for q, k in own.items() if k < 2)
        notes = ['its values are taken for depths; for a surface, give columns="eta=h"']
        gaps = {q: self._gaps[name].tobytes() for q, name in names.items() if name in self._gaps}
        details = Details(
            f"{self._format}, arrays {','.join(names.values())}",
            notes if self._is_guessed and not columns else [],
            None if is_moved else self._polygons,
            {q: self._steps[name] for q, name in names.items() if name in self._steps},
            gaps,
        )
        return self._origin, columns_of(self._arrays, columns, self._origin), details

"""Users' values, as the compiled module takes them."""

import numbers
import re
from collections.abc import Iterable
from decimal import Decimal

import numpy as np

from stepwell import _core

Number = float | Decimal | str


def decimal_text(value: object, field: str) -> str:
    """A string as it stands, and a float as its shortest decimal."""
    if isinstance(value, bool) or not isinstance(value, (str, int, float, Decimal, np.number)):
        raise ValueError(f"{field}: must be a number or a decimal string, not {value!r}")
    return str(value)


def real(value: object, field: str) -> float:
    text = decimal_text(value, field)
    try:
        return float(text)
    except ValueError:
        raise ValueError(f"{field}: {value!r} is not a number") from None


def count(value: object, field: str, lowest: int, highest: int) -> int:
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not is_whole or not lowest <= int(str(value)) <= highest:
        raise ValueError(f"{field}: {value!r} must be a whole number from {lowest} to {highest}")
    return int(str(value))


def mesh(cells: object, lowest: int = 2) -> str:
    """From a count, or from the counts in x and y."""
    counts = cells if isinstance(cells, (tuple, list)) and len(cells) == 2 else [cells]
    return "x".join(str(count(one, "cells", lowest, _core.most_cells)) for one in counts)


def meshes(cells: object) -> list[object]:
    if isinstance(cells, str) or not isinstance(cells, Iterable):
        raise ValueError(f"cells: must be a list such as [200, 400, 800], not {cells!r}")
    return list(cells)


def word(value: object, field: str) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{field}: must be a string, not {value!r}")
    return value


def names(value: object, field: str) -> list[str]:
    if isinstance(value, str):
        return value.split(",")
    if not isinstance(value, Iterable):
        raise ValueError(f"{field}: must be a name or a list of names, not {value!r}")
    return [word(one, field) for one in value]


def reworded(message: bytes) -> str:
    """An error's message, with each flag of the command line as the argument that stands for it."""
    arguments = {*_core.setting_names, "case", "solution", "columns", "along", "average", "cells"}

    def argument(flag: re.Match[str]) -> str:
        name = flag[1].replace("-", "_")
        return name if name in arguments else flag[0]

    return re.sub(r"(?<!\S)--([a-z-]+)", argument, message.decode(errors="replace"))

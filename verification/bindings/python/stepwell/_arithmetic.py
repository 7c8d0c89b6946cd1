"""Keeps the caller's floating-point traps, flags and rounding mode apart from ours."""

import functools
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from stepwell import _core

_Arguments = ParamSpec("_Arguments")
_Value = TypeVar("_Value")


def default_arithmetic(function: Callable[_Arguments, _Value]) -> Callable[_Arguments, _Value]:
    """Covers Python's own parsing and NumPy too, which clears the flags."""

    @functools.wraps(function)
    def guarded(*values: _Arguments.args, **named: _Arguments.kwargs) -> _Value:
        return _core.with_default_arithmetic(lambda: function(*values, **named))

    return guarded

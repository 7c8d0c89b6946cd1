"""Built-in schemes and users' functions, as solvers."""

from collections.abc import Callable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from stepwell import _core
from stepwell._arrays import KEYS, Array, Columns, columns_of, numeric, unpacked
from stepwell._inputs import Number, count, decimal_text, real, word
from stepwell._problems import Problem


@dataclass(frozen=True)
class Scheme:
    """A built-in scheme with its options; `stepwell schemes` lists the names."""

    name: str
    order: int = 1
    cfl: float = 0.5
    gamma: Number | None = None
    """Of the scheme's bed source: 'sgn' or a number. By default its own."""
    closure: str | None = None
    """For step-godunov. By default the problem's."""


Function = Callable[[Array, Array, Array, Array, Problem], tuple[ArrayLike, ArrayLike]]
PlaneFunction = Callable[
    [Array, Array, Array, Array, Array, Array, Problem], tuple[ArrayLike, ArrayLike, ArrayLike]
]
Solver = str | Scheme | Function | PlaneFunction


def scheme_choice(scheme: object) -> _core.Choice:
    if isinstance(scheme, str):
        scheme = Scheme(scheme)
    if not isinstance(scheme, Scheme):
        raise ValueError(f"solver: must be a scheme's name, not {scheme!r}")
    return _core.Choice(
        word(scheme.name, "solver"),
        None,
        None,
        count(scheme.order, "order", 1, 2),
        real(scheme.cfl, "cfl"),
        None if scheme.gamma is None else decimal_text(scheme.gamma, "gamma"),
        None if scheme.closure is None else word(scheme.closure, "closure"),
    )


class Caller:
    """Runs a user's function, and notes which of a problem's ends and friction it reads."""

    def __init__(self, function: Function | PlaneFunction) -> None:
        self.function: Callable[..., tuple[ArrayLike, ...]] = function
        self.name: str = getattr(function, "__name__", type(function).__name__)
        self.told: set[str] = set()

    def advance(self, case: _core.Case, mesh: str) -> dict[str, Array]:
        """The places, the water at the problem's time, and the bed."""
        problem, shape = Problem(case), tuple(case.shape(mesh))
        keys = KEYS[len(shape)]
        columns = (one.reshape(shape) for one in unpacked(case.initial(mesh), len(shape)))
        state = dict(zip(keys, columns, strict=True))
        try:
            result = self.function(*(one.copy() for one in state.values()), problem)
        except Exception as error:
            error.add_note(f"on {mesh} cells of {case.call_text()}")
            raise
        self.told |= problem._told
        water = keys[len(shape) : -1]
        if not hasattr(result, "__len__") or len(result) != len(water):
            raise ValueError(
                f"{self.name}: must return ({', '.join(water)}), not a {type(result).__name__}"
            )
        for key, values in zip(water, result, strict=True):
            state[key] = numeric(values, f"{self.name}: {key}")
        if any(state[key].shape != shape for key in water):
            others = " and ".join(f"{key} of {state[key].shape}" for key in water[1:])
            raise ValueError(
                f"{self.name}: returned h of shape {state['h'].shape} and {others} for {mesh} cells"
            )
        return state

    def __call__(self, case: _core.Case, mesh: str) -> Columns:
        state = self.advance(case, mesh)
        del state["b"]
        return columns_of(state, "", self.name)

    def choice(self, told: list[str] | None = None) -> _core.Choice:
        return _core.Choice(self.name, self, told, 1, 0.5, None, None)

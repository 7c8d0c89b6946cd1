"""Exact shallow water solutions, and verdicts on the solvers that approach them.

A solver is the name of a built-in scheme, or a function ``(x, h, m, b, problem) -> (h, m)`` that
advances depth h and discharge m over the bed b to ``problem.time``. Start with ``probe(solver)``.
"""

import re as _re

try:
    from stepwell import _core
except ImportError as _error:
    _lacking = _re.match(r"(lib[\w+-]+)\.so\.([\d.]+): cannot open", str(_error))
    if not _lacking:
        raise
    # Debian names a library's package after its soname.
    _stem, _number = _lacking.groups()
    _package = _stem.lower() + ("-" if _stem[-1].isdigit() else "") + _number
    raise ImportError(
        f"stepwell needs the system library {_stem}.so.{_number}. "
        f"On Debian: apt-get install {_package}"
    ) from None

from stepwell._fluxes import staircase_flux, step_flux, step_flux_2d
from stepwell._functions import audit, check, converge, probe, reference, run, solve
from stepwell._problems import Problem, State, problem
from stepwell._reading import read
from stepwell._results import Audit, Card, Profile, Record, Solutions, Study
from stepwell._solvers import Scheme

__version__: str = _core.version

__all__ = [
    "Audit",
    "Card",
    "Problem",
    "Profile",
    "Record",
    "Scheme",
    "Solutions",
    "State",
    "Study",
    "audit",
    "check",
    "converge",
    "probe",
    "problem",
    "read",
    "reference",
    "run",
    "solve",
    "staircase_flux",
    "step_flux",
    "step_flux_2d",
]

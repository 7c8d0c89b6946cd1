"""Public shallow water codes, as solvers that run in this process.

Each needs its code installed beside Stepwell. ``python -m stepwell.adapters NAME`` prints its card.
"""

from stepwell.adapters._anuga import Anuga
from stepwell.adapters._landlab import Landlab

__all__ = ["Anuga", "Landlab"]

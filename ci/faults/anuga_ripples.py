"""ANUGA's DE0 grows ripples on a smooth wave at its default Courant number. It needs only ANUGA.

anuga_ripples.py [CELLS...] prints the L1 error of the depth, and the depth's total variation over
the exact one's, which ripples raise. The wave is a simple one, which has not broken by t = 1.
"""

import sys
from importlib import import_module
from typing import Any

anuga: Any = import_module("anuga")
np: Any = import_module("numpy")

G, TIME, START, LENGTH = 9.81, 1.0, -5.0, 14.0


def exact(x: Any, time: float) -> Any:
    """Depth and discharge. u - 2c is uniform, and c keeps its value along dx/dt = u + c."""
    still, origin = np.sqrt(G), x
    for _ in range(200):  # a contraction, until the wave breaks
        c = np.sqrt(G * (1 + 0.0448 * np.exp(-(origin**2))))
        origin = x - (3 * c - 2 * still) * time
    return c * c / G, c * c / G * 2 * (c - still)


def measure(algorithm: str, cfl: float | None, cells: int) -> tuple[float, float, float]:
    """The Courant number, the error and the variation."""
    width = LENGTH / cells
    domain = anuga.rectangular_cross_domain(cells, 1, LENGTH, width, origin=(START, 0))
    domain.set_flow_algorithm(algorithm)
    domain.set_cfl(cfl or domain.CFL)
    domain.set_store(False)
    domain.g = G
    x = domain.centroid_coordinates[:, 0]
    h, m = exact(x, 0)
    for name, values in {"elevation": 0 * x, "friction": 0 * x, "stage": h, "xmomentum": m}.items():
        domain.set_quantity(name, values, location="centroids")
    domain.set_boundary(
        dict.fromkeys(domain.get_boundary_tags(), anuga.Reflective_boundary(domain))
    )
    for _ in domain.evolve(yieldstep=TIME, finaltime=TIME):
        pass
    found, wanted = domain.quantities["stage"].centroid_values, exact(x, TIME)[0]
    error = abs(found - wanted) @ domain.areas / width
    found, wanted = (abs(np.diff(one.reshape(cells, 4).mean(1))).sum() for one in (found, wanted))
    return domain.CFL, error, found / wanted


if __name__ == "__main__":
    print("ANUGA\nalgorithm  CFL  cells  L1 error  order  variation")
    for algorithm, cfl in (("DE0", None), ("DE0", 0.45), ("DE1", None)):
        last = np.nan, np.nan
        for cells in map(int, sys.argv[1:] or ("400", "800", "1600")):
            used, error, variation = measure(algorithm, cfl, cells)
            order = np.log(last[1] / error) / np.log(cells / last[0])
            print(f"{algorithm:9} {used:4} {cells:6} {error:9.2e} {order:6.2f} {variation:10.3f}")
            last = cells, error

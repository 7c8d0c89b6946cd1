"""With DE1, ANUGA's Transmissive_boundary sends part of a wave back, however fine the mesh.

It needs only ANUGA. A hump 0.01 high parts into two waves, which have left the channel by t = 3.
It prints the height of what is still there, over that of one wave.
"""

from importlib import import_module
from typing import Any

anuga: Any = import_module("anuga")
np: Any = import_module("numpy")


def left_behind(algorithm: str, cells: int) -> float:
    domain = anuga.rectangular_cross_domain(cells, 3, 10, 30 / cells)
    domain.set_flow_algorithm(algorithm)
    domain.set_store(False)
    domain.set_quantity("friction", 0)
    domain.set_quantity("elevation", -1)
    domain.set_quantity("stage", lambda x, _: 0.01 * np.exp(-((x - 5) ** 2)))
    end, wall = anuga.Transmissive_boundary(domain), anuga.Reflective_boundary(domain)
    domain.set_boundary({"left": end, "right": end, "bottom": wall, "top": wall})
    for _ in domain.evolve(yieldstep=3, finaltime=3):
        pass
    return float(abs(domain.quantities["stage"].centroid_values).max() / 0.005)


if __name__ == "__main__":
    print("ANUGA\nalgorithm  cells  left behind")
    for algorithm in ("DE0", "DE1"):
        for cells in (50, 100, 200):
            print(f"{algorithm:9} {cells:6} {left_behind(algorithm, cells):12.4f}")

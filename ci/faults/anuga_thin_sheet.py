"""With DE1, ANUGA makes water in a thin sheet on a steep slope, as it sets negative depths to 0.

It needs only ANUGA. It prints the water in a closed tank after 300 s, over what was put in: 0.3 mm,
as rain or at the start.
"""

import warnings
from importlib import import_module
from typing import Any

anuga: Any = import_module("anuga")

DEPTH, TIME, LENGTH, WIDTH, SLOPE = 3e-4, 300, 20, 3.6, 0.35


def water_held(algorithm: str, as_rain: bool) -> float:
    domain = anuga.rectangular_cross_domain(50, 3, LENGTH, WIDTH)
    domain.set_flow_algorithm(algorithm)
    domain.set_store(False)
    domain.set_evolve_max_timestep(4)
    bed = -SLOPE * domain.centroid_coordinates[:, 0]
    domain.set_quantity("elevation", bed, location="centroids")
    domain.set_quantity("stage", bed + (0 if as_rain else DEPTH), location="centroids")
    domain.set_quantity("friction", 0.03)
    if as_rain:
        anuga.Rate_operator(domain, rate=DEPTH / TIME)
    wall = anuga.Reflective_boundary(domain)
    domain.set_boundary(dict.fromkeys(domain.get_boundary_tags(), wall))
    with warnings.catch_warnings(action="ignore"):
        for _ in domain.evolve(yieldstep=TIME, finaltime=TIME):
            pass
    return float(domain.get_water_volume() / (DEPTH * LENGTH * WIDTH))


if __name__ == "__main__":
    print("ANUGA\nalgorithm  as rain  at the start")
    for algorithm in ("DE0", "DE1"):
        print(
            f"{algorithm:9} {water_held(algorithm, True):8.4f} {water_held(algorithm, False):13.4f}"
        )

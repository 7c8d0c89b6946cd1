"""Three ways in which Landlab's OverlandFlow gives NaN. It needs only Landlab.

On square cells a chequerboard grows unless alpha <= sqrt(theta / 2), which is 0.63 for the default
theta; the default alpha is 0.7. The time step comes from dx alone, so cells that are shorter in y
need less. And on a dry slope without friction the film h_init drains to a negative depth, unless
steep_slopes is set.
"""

from importlib import import_module
from typing import Any

landlab: Any = import_module("landlab")
components: Any = import_module("landlab.components")
np: Any = import_module("numpy")


def largest_change(spacing: tuple[float, float], island: float, **options: object) -> float:
    """Of the depth, in a closed tank 1 deep with a ripple of 0.001 and perhaps an island."""
    grid = landlab.RasterModelGrid((42, 42), xy_spacing=spacing)
    grid.set_closed_boundaries_at_grid_edges(True, True, True, True)
    x, y = grid.x_of_node / spacing[0], grid.y_of_node / spacing[1]
    mound = np.exp(-((x - 20) ** 2 + (y - 20) ** 2) / 50)
    bed = grid.add_field("topographic__elevation", island * mound, at="node")
    start = np.maximum(1 + 0.001 * mound - bed, 0)
    depth = grid.add_field("surface_water__depth", start.copy(), at="node")
    flow = components.OverlandFlow(grid, **options)
    with np.errstate(all="ignore"):
        for _ in range(400):
            flow.run_one_step()
    return float(abs(depth - start)[grid.core_nodes].max())


if __name__ == "__main__":
    print(f"Landlab {landlab.__version__}\ndx dy island alpha     n steep_slopes  largest change")
    for dx, dy, island, alpha, n, steep in (
        (1, 1, 0, 0.7, 0.03, False),
        (1, 1, 0, 0.65, 0.03, False),
        (1, 1, 0, 0.62, 0.03, False),
        (1, 2, 0, 0.6, 0.03, False),
        (2, 1, 0, 0.6, 0.03, False),
        (1, 1, 2, 0.3, 0.03, False),
        (1, 1, 2, 0.3, 0, False),
        (1, 1, 2, 0.3, 0, True),
    ):
        change = largest_change((dx, dy), island, alpha=alpha, mannings_n=n, steep_slopes=steep)
        print(f"{dx:2} {dy:2} {island:6} {alpha:5} {n:5} {steep!s:>12} {change:15.2e}")

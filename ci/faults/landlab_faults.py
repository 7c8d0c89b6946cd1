"""Four faults of Landlab's OverlandFlow, shown with nothing but Landlab.

1. Water passes closed links unless theta is 1. Each link takes a share 1 - theta of its neighbours'
   discharge, closed or not. Only friction, in the film h_init that a closed link keeps, holds that
   back.
2. The time step ignores dy, and the default alpha is too large for waves that run both ways.
3. Each link's friction takes that link's discharge for the whole, so an oblique flow feels less.
4. Nothing keeps a cell that drains from a negative depth, unless `steep_slopes` is set.
"""

from importlib import import_module
from typing import Any

landlab: Any = import_module("landlab")
components: Any = import_module("landlab.components")
np: Any = import_module("numpy")


def tank(shape: tuple[int, int], spacing: tuple[float, float]) -> tuple[Any, Any]:
    """A closed, flat grid, and its depths."""
    grid = landlab.RasterModelGrid(shape, xy_spacing=spacing)
    grid.set_closed_boundaries_at_grid_edges(True, True, True, True)
    grid.add_zeros("topographic__elevation", at="node")
    return grid, grid.add_ones("surface_water__depth", at="node")


def leak(theta: float, manning: float) -> str:
    grid, depth = tank((5, 102), (0.1, 0.1))
    depth[grid.x_of_node >= 5] = 0.5
    flow = components.OverlandFlow(grid, theta=theta, mannings_n=manning)
    before = depth[grid.core_nodes].sum()
    flow.run_one_step(3.0)
    change = depth[grid.core_nodes].sum() / before - 1
    is_closed = grid.status_at_link != grid.BC_LINK_IS_ACTIVE
    passing = abs(grid.at_link["surface_water__discharge"][is_closed]).max()
    return f"{theta:5} {manning:5} {change:14.2e} {passing:12.2e}"


def growth(dy: float, alpha: float) -> str:
    """Of a heap 1 cm high on 1 m of water, in 100 steps."""
    grid, depth = tank((42, 42), (1, dy))
    depth[20 * 42 + 20] += 0.01
    flow = components.OverlandFlow(grid, alpha=alpha, mannings_n=0.0)
    for _ in range(100):
        flow.run_one_step(flow.calc_time_step())
    return f"{dy:5} {alpha:5} {np.ptp(depth[grid.core_nodes]) / 0.01:10.2g}"


def friction(mx: float, my: float) -> str:
    """What the middle of a stream 1 m deep loses in one step, over what Manning's law takes."""
    grid, _ = tank((22, 22), (100, 100))
    flow = components.OverlandFlow(grid, mannings_n=0.03, g=9.81)
    discharge = grid.at_link["surface_water__discharge"]
    discharge[grid.horizontal_links], discharge[grid.vertical_links] = mx, my
    flow.run_one_step(0.1)
    east, north = grid.at_link["surface_water__discharge"][grid.links_at_node[11 * 22 + 11, :2]]
    speed = np.hypot(mx, my)
    return f"{mx:5} {my:5} {(speed - np.hypot(east, north)) / (0.1 * 9.81 * 9e-4 * speed**2):10.3f}"


def least_depth(steep_slopes: bool) -> str:
    """As half a metre of water runs off a ledge 30 m high."""
    grid, depth = tank((5, 102), (2, 2))
    grid.at_node["topographic__elevation"][grid.x_of_node < 100] = 30
    depth[:] = np.where(grid.x_of_node < 100, 0.5, 0)
    flow = components.OverlandFlow(grid, steep_slopes=steep_slopes)
    flow.run_one_step(flow.calc_time_step())
    return f"{steep_slopes!s:>12} {depth[grid.core_nodes].min():12.3g}"


if __name__ == "__main__":
    np.seterr(all="ignore")
    print(f"Landlab {landlab.__version__}\ntheta     n  volume change  closed link")
    print(*(leak(theta, n) for theta in (0.8, 1.0) for n in (0.03, 0.001, 0.0)), sep="\n")
    print("   dy alpha     growth")
    print(growth(1, 0.6), growth(1, 0.7), growth(0.5, 0.6), sep="\n")
    print("   mx    my   friction")
    print(friction(1, 0), friction(0.8, 0.6), sep="\n")
    print("steep_slopes  least depth")
    print(least_depth(False), least_depth(True), sep="\n")

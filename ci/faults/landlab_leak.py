"""Landlab's OverlandFlow passes water through closed links unless theta is 1.

It needs only Landlab, and prints the change in the volume of a closed tank in which a dam breaks,
and the largest discharge that was left on a closed link. Each link takes a share 1 - theta of its
neighbours' discharge, closed or not. Only friction, in the film h_init that a closed link keeps,
holds that back.
"""

from importlib import import_module
from typing import Any

landlab: Any = import_module("landlab")
components: Any = import_module("landlab.components")
np: Any = import_module("numpy")


def measure(theta: float, manning: float) -> str:
    grid = landlab.RasterModelGrid((5, 102), xy_spacing=0.1)
    grid.set_closed_boundaries_at_grid_edges(True, True, True, True)
    grid.add_zeros("topographic__elevation", at="node")
    depth = grid.add_field("surface_water__depth", np.where(grid.x_of_node < 5, 1, 0.5), at="node")
    flow = components.OverlandFlow(grid, theta=theta, mannings_n=manning)
    before = depth[grid.core_nodes].sum()
    flow.run_one_step(3.0)
    change = depth[grid.core_nodes].sum() / before - 1
    is_closed = grid.status_at_link != grid.BC_LINK_IS_ACTIVE
    leak = abs(grid.at_link["surface_water__discharge"][is_closed]).max()
    return f"{theta:5} {manning:5} {change:14.2e} {leak:12.2e}"


if __name__ == "__main__":
    print(f"Landlab {landlab.__version__}\ntheta     n  volume change  closed link")
    for theta in (0.8, 1.0):
        for manning in (0.03, 0.001, 0.0):
            print(measure(theta, manning))

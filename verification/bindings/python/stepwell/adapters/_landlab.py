"""Landlab's OverlandFlow: depths at nodes, and discharges on the links between them."""

from typing import Any

import numpy as np

from stepwell._arrays import Array
from stepwell._inputs import real
from stepwell.adapters._adapter import Adapter, Run, Side, Water, imported, version_of


class _Edge:
    """A side that is no wall. Landlab holds its nodes' depth, which a driver may set at each step.

    It has no end that lets waves out and none that imposes a discharge, so this driver makes both.
    """

    def __init__(self, side: Side, run: Run, grid: Any, links: Any, options: Any) -> None:
        self.side, self.run, self.grid = side, run, grid
        self.film, self.theta = options["h_init"], options["theta"]
        end = 0 if side.outward < 0 else -1
        nodes = np.moveaxis(grid.nodes, side.axis, 0)[:, 1:-1]
        self.outer, self.inner = nodes[end], nodes[end - side.outward]
        self.links = links[side.axis].take(end, side.axis)
        self.along = links[1 - side.axis].take(end, side.axis)
        self.depth = grid.at_node["surface_water__depth"]
        bed = grid.at_node["topographic__elevation"]
        surface_rise, bed_rise = (
            side.outward * run.slopes(level, side.axis).take(end, side.axis)
            for level in (run.h + run.b, run.b)
        )
        bed[self.outer] = bed[self.inner] + bed_rise
        self.depth[self.outer] = np.maximum(
            self.depth[self.inner] + surface_rise - bed_rise, self.film
        )
        self.excess = self.depth[self.outer] - self.depth[self.inner]
        self.before = self.depth[self.inner]

    def prepare(self, time: float) -> None:
        self.before = self.depth[self.inner]
        if "h" in self.side.imposed:
            # The side lies half way between the two nodes.
            mirrored = 2 * self.side.value("h", time) - self.before
            self.depth[self.outer] = np.maximum(mirrored, self.film)

    def finish(self, time: float, step: float) -> None:
        side, depth = self.side, self.depth
        ratio = step / self.run.spacing[side.axis]
        discharge = self.grid.at_link["surface_water__discharge"]
        if "m" in side.imposed:
            wanted = side.value("m", time + step / 2)
            depth[self.inner] += side.outward * ratio * (discharge[self.links] - wanted)
            discharge[self.links] = wanted
            depth[self.outer] = np.maximum(depth[self.inner] + self.excess, self.film)
        elif not side.imposed:
            # Sommerfeld's condition, on the change since the start: a steady flow stays as it is.
            # The last link has one neighbour, whose share would send 9% of a wave back, were the
            # level outside not moved this much faster.
            squared = ratio**2 * self.run.gravity * np.maximum(self.before, self.film)
            courant = squared / np.maximum(np.sqrt(squared) - (1 - self.theta) / 2, squared)
            change = courant * (self.before + self.excess - depth[self.outer])
            # Water that runs along the side does so outside it too.
            passing = np.diff(discharge[self.along]) / self.run.spacing[1 - side.axis]
            depth[self.outer] = np.maximum(
                depth[self.outer] + change + (self.run.rain - passing) * step, self.film
            )


def _pair_means(values: Array, axis: int) -> Array:
    values = np.moveaxis(values, axis, 0)
    return np.moveaxis((values[:-1] + values[1:]) / 2, 0, axis)


class Landlab(Adapter):
    """Landlab's OverlandFlow, with Manning's friction, rain, and every kind of end.

    The options and their defaults are the component's. It solves the local-inertial equations, and
    needs a film of `h_init` on dry land, which is taken off again at the end.
    """

    def __init__(
        self,
        theta: float = 0.8,
        alpha: float = 0.7,
        h_init: float = 1e-5,
        steep_slopes: bool = False,
    ) -> None:
        given = {"theta": theta, "alpha": alpha, "h_init": h_init}
        self._options = {key: real(value, key) for key, value in given.items()}
        for key, value in self._options.items():
            if not 0 < value <= 1:
                raise ValueError(f"{key}: must be over 0 and at most 1, not {value}")
        self._steep_slopes = bool(steep_slopes)
        self._landlab = imported("landlab")
        self._component = imported("landlab.components.overland_flow").OverlandFlow
        words = [f"Landlab {version_of(self._landlab)} OverlandFlow"]
        words += [f"{key} {value:g}" for key, value in self._options.items()]
        self.__name__ = ", ".join(words + ["steep_slopes"] * self._steep_slopes)
        self.declarations = {"dry_depth": self._options["h_init"], "equations": "local-inertial"}

    def _advance(self, run: Run) -> Water:
        rows, columns = run.h.shape
        film = self._options["h_init"]
        # The cells are its core nodes.
        grid = self._landlab.RasterModelGrid((rows + 2, columns + 2), xy_spacing=(run.dx, run.dy))
        walls = (run.sides[name].is_wall for name in ("right", "top", "left", "bottom"))
        grid.set_closed_boundaries_at_grid_edges(*walls)
        grid.add_field("topographic__elevation", np.pad(run.b, 1, "edge").ravel(), at="node")
        depth = grid.add_zeros("surface_water__depth", at="node")
        flow = self._component(
            grid,
            mannings_n=run.manning,
            g=run.gravity,
            rainfall_intensity=run.rain,
            steep_slopes=self._steep_slopes,
            **self._options,
        )
        cells = depth.reshape(grid.shape)[1:-1, 1:-1]
        cells[:] = np.maximum(run.h, film)
        added = cells - run.h
        links = (
            grid.vertical_links.reshape(rows + 1, columns + 2)[:, 1:-1],
            grid.horizontal_links.reshape(rows + 2, columns + 1)[1:-1],
        )
        discharge = grid.at_link["surface_water__discharge"]
        for axis, given in enumerate((run.my, run.mx)):
            margins = [(1, 1) if one == axis else (0, 0) for one in (0, 1)]
            discharge[links[axis]] = _pair_means(np.pad(given, margins, "edge"), axis)
        discharge[grid.status_at_link != grid.BC_LINK_IS_ACTIVE] = 0
        sides = (side for side in run.sides.values() if not side.is_wall)
        edges = [_Edge(side, run, grid, links, self._options) for side in sides]
        if not self._evolve(flow, edges, run):
            return run.blown_up()
        discharge = grid.at_link["surface_water__discharge"]
        h = np.where(cells < 0, cells, np.maximum(cells - added, 0))
        my, mx = (_pair_means(discharge[links[axis]], axis) * (h != 0) for axis in (0, 1))
        return h, mx, my

    def _evolve(self, flow: Any, edges: list[_Edge], run: Run) -> bool:
        """False if it blows up."""
        left, shortest, longest = run.time, run.shortest_step(), run.longest_step()
        with np.errstate(all="ignore"):
            while left > 0:
                for edge in edges:
                    edge.prepare(run.time - left)
                step = flow.calc_time_step()
                if not step > shortest * self._options["alpha"]:
                    return False
                step = min(step, longest, left)
                flow.run_one_step(step)
                for edge in edges:
                    edge.finish(run.time - left, step)
                left -= step
        return True

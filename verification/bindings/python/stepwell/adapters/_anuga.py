"""ANUGA, on its own mesh of four triangles to a rectangle."""

import warnings
from typing import Any

import numpy as np

from stepwell._arrays import Array
from stepwell._inputs import real
from stepwell.adapters._adapter import Adapter, Run, Side, Water, imported, version_of

# The centroids of a rectangle's triangles, in ANUGA's order, as shares of its y and of its x.
_OFFSETS = np.array([[0, -1, 0, 1], [-1, 0, 1, 0]]) / 3


def on_triangles(run: Run) -> dict[str, Array]:
    """ANUGA's quantities, with each cell's mean kept and a lake left level.

    Copies of a cell's values would make a staircase of a smooth bed, and cost ANUGA its order.
    """

    def change(values: Array) -> Array:
        along, across = (run.slopes(values, axis)[..., None] for axis in (1, 0))
        return np.asarray(along * _OFFSETS[1] + across * _OFFSETS[0])

    h, bed = run.h[..., None], change(run.b)
    depth = change(run.h + run.b) - bed
    # At a shore both slopes give way together, until no triangle has under half the cell's depth.
    drop = -2 * depth.min(axis=-1, keepdims=True)
    share = np.divide(h, drop, out=np.ones_like(h), where=drop > h)
    bed, depth = run.b[..., None] + share * bed, h + share * depth
    quantities = {"elevation": bed, "stage": bed + depth}
    for name, discharge in (("xmomentum", run.mx), ("ymomentum", run.my)):
        velocity = run.velocity(discharge)
        quantities[name] = depth * velocity[..., None] + h * change(velocity)
    return {name: values.transpose(1, 0, 2).ravel() for name, values in quantities.items()}


def on_cells(values: Array, shape: tuple[int, ...]) -> Array:
    # Opposite triangles are added first, so that a mirror image rounds alike.
    left, bottom, right, top = values.reshape(shape[1], shape[0], 4).T
    return np.asarray(((left + right) + (bottom + top)) / 4)


class _Imposed:
    """A boundary for ANUGA, whose own impose a stage, not a depth, and never a discharge alone."""

    def __init__(self, side: Side, run: Run) -> None:
        self.side = side
        # For each triangle, the bed at that side of its cell. ANUGA's own is level in the last one.
        self.bed = (run.b + side.outward * run.slopes(run.b, side.axis) / 2).T.repeat(4)

    def evaluate_segment(self, domain: Any, segment: Any) -> None:
        edges = domain.boundary_cells[segment], domain.boundary_edges[segment]
        names = ["stage", "ymomentum", "xmomentum", "elevation"]
        stage, *flow, bed = (domain.quantities[name].edge_values[edges] for name in names)
        side, time, g = self.side, domain.get_time(), domain.g
        h, m = np.maximum(stage - bed, 0), side.outward * flow[side.axis]
        u, c = np.divide(m, h, out=0 * m, where=h > 0), np.sqrt(g * h)
        # What is not imposed follows from the wave that leaves, along which u + 2c is kept. A copy
        # of the value inside would make the end first order.
        if "m" not in side.imposed:
            depth = np.maximum(side.value("h", time) + (self.bed[edges[0]] - bed), 0)
            speed = np.sqrt(g * depth)
            wanted = depth * np.clip(u + 2 * (c - speed), -speed, speed)
            h, m = np.where(u > c, h, depth), np.where(u > c, m, wanted)
        elif "h" not in side.imposed:
            wanted = side.outward * side.value("m", time)
            change = np.divide(m - wanted, c - u, out=0 * m, where=abs(u) < 0.9 * c)
            # Where nothing holds an inflow back, as on dry land, it enters at critical depth.
            critical = (min(wanted, 0) ** 2 / g) ** (1 / 3)
            h, m = np.maximum(h + np.clip(change, -h / 2, h / 2), critical), wanted
        else:
            h, m = side.value("h", time), side.outward * side.value("m", time)
        stage, flow[side.axis] = bed + h, side.outward * m
        for name, values in zip(names, (stage, *flow), strict=False):
            domain.quantities[name].boundary_values[segment] = values


class Anuga(Adapter):
    """ANUGA, with Manning's friction, rain, and every kind of end.

    `algorithm` is its flow algorithm, such as 'DE0' or 'DE1'. `cfl` is by default the algorithm's.
    Its `linear_friction` divides by the depth, so it is not a problem's `linear_drag`.
    """

    def __init__(self, algorithm: str = "DE0", cfl: float | None = None) -> None:
        self._anuga = imported("anuga")
        self._algorithm = algorithm
        self._cfl = None if cfl is None else real(cfl, "cfl")
        if self._cfl is not None and not 0 < self._cfl <= 2:
            raise ValueError(f"cfl: must be over 0 and at most 2, not {cfl}")
        domain = self._domain(1, 1, 1, 1)
        self.__name__ = f"ANUGA {version_of(self._anuga)} {algorithm}, CFL {domain.CFL:g}"
        self.declarations = {"dry_depth": domain.minimum_allowed_height}

    def _domain(self, columns: int, rows: int, length: float, width: float) -> Any:
        domain = self._anuga.rectangular_cross_domain(columns, rows, length, width)
        try:
            domain.set_flow_algorithm(self._algorithm)
        except Exception as error:
            raise ValueError(f"algorithm: {' '.join(str(error).split())}") from None
        if self._cfl is not None:
            domain.set_cfl(self._cfl)
        domain.set_store(False)
        return domain

    def _boundary(self, side: Side, run: Run, domain: Any) -> Any:
        if side.is_wall:
            return self._anuga.Reflective_boundary(domain)
        return _Imposed(side, run) if side.imposed else self._anuga.Transmissive_boundary(domain)

    def _advance(self, run: Run) -> Water:
        rows, columns = run.h.shape
        domain = self._domain(columns, rows, columns * run.dx, rows * run.dy)
        domain.g = run.gravity
        domain.set_evolve_max_timestep(run.longest_step())
        domain.set_evolve_min_timestep(run.shortest_step() / 6)  # a centroid is dx/6 from its edge
        for name, values in on_triangles(run).items():
            domain.set_quantity(name, values, location="centroids")
        domain.quantities["friction"].centroid_values[:] = run.manning
        if run.rain:
            self._anuga.Rate_operator(domain, rate=run.rain)
        domain.set_boundary(
            {tag: self._boundary(side, run, domain) for tag, side in run.sides.items()}
        )
        # ANUGA would turn each list into an array several times a step.
        for tag, segment in domain.tag_boundary_cells.items():
            domain.tag_boundary_cells[tag] = np.array(segment)
        with warnings.catch_warnings(action="ignore"):
            try:
                for _ in domain.evolve(yieldstep=2 * run.time, finaltime=run.time):
                    pass
            except Exception as error:
                if "Too small timestep" not in str(error):
                    raise
                return run.blown_up()
        stage, bed, mx, my = (
            domain.quantities[name].centroid_values
            for name in ("stage", "elevation", "xmomentum", "ymomentum")
        )
        h, mx, my = (on_cells(values, run.h.shape) for values in (stage - bed, mx, my))
        return h, mx, my

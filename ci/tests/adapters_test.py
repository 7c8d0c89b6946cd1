"""The adapters hand each end and forcing to their code. ci/peers runs this.

Most flows here have waves 1% of the depth high, so linear theory holds to about 1% of a wave, with
or without advection. Where a front is smeared, the limit says over how many cells.
"""

import subprocess
import sys
import unittest
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

import numpy as np

import stepwell
from stepwell.adapters import Anuga, Landlab

G, CELLS, LENGTH, WAVE = 9.81, 100, 10.0, 0.01
C, DX = G**0.5, LENGTH / CELLS
ALONG = (np.arange(CELLS) + 0.5) * DX
ENDS = ("left_end", "right_end", "south_end", "north_end")
# Each end of x and then of y, as the place where a channel starts.
STARTS = {"left_end": 1, "right_end": -1, "south_end": 1, "north_end": -1}
# Landlab takes its time step from dx, which is up to twice dy here, and leaks unless theta is 1.
SOLVERS = Anuga(cfl=0.45), Landlab(theta=1, alpha=0.3)


def channel(solver: Any, start: str, h: Any, m: Any = 0, b: Any = 0, **given: Any) -> Any:
    """h and m along a channel of oblong cells on a map, which runs inward from the side `start`.

    `near` and `far` are its ends, where "{m}" stands for an inflow of WAVE.
    """
    sign, is_turned = STARTS[start], start in ENDS[2:]
    ends = dict.fromkeys(ENDS, "wall")
    ends[start] = given.pop("near", "wall").format(m=sign * WAVE)
    ends[ENDS[ENDS.index(start) ^ 1]] = given.pop("far", "wall")
    extents = [(5e5, 5e5 + LENGTH), (6e6, 6e6 + 6 * DX)]
    x, y = np.meshgrid(5e5 + ALONG, 6e6 + (np.arange(3) + 0.5) * 2 * DX)
    h, m, b = ((0 * x + values)[:, ::sign] for values in (h, sign * m, 1000 + b))
    arrays = (y.T, x.T, h.T, 0 * m.T, m.T, b.T) if is_turned else (x, y, h, m, 0 * m, b)
    facts: dict[str, Any] = {"gravity": G, "time": 1, "manning": 0, "rain": 0}
    facts |= dict.fromkeys(("left_series", "right_series"), None) | given | ends
    domain = extents[is_turned] + extents[not is_turned]
    h, mx, my = solver(*arrays, SimpleNamespace(domain=domain, **facts))
    h, m = (h.T, my.T) if is_turned else (h, mx)
    return h.mean(0)[::sign], sign * m.mean(0)[::sign]


class Adapters(unittest.TestCase):
    def each(self, starts: tuple[str, ...] = ENDS) -> Iterator[tuple[Any, str]]:
        for solver in SOLVERS:
            for start in starts:
                self.place = f"{solver.__name__}, from {start}"
                yield solver, start

    def assert_near(self, found: Any, wanted: Any, limit: float) -> None:
        self.assertLessEqual(np.max(abs(found - wanted)), limit, self.place)

    def test_a_wall_sends_a_wave_back_and_an_open_end_does_not(self) -> None:
        pulse = WAVE * np.exp(-((ALONG - 3) ** 2))
        for solver, start in self.each():
            h, m = channel(solver, start, 1 + pulse, -C * pulse, time=6 / C)
            self.assert_near(h.mean(), 1 + pulse.mean(), 1e-11)  # rounding at a level of 1000
            self.assertGreater((m * pulse).sum() / (C * pulse**2).sum(), 0.9, self.place)
            h, m = channel(solver, start, 1 + pulse, -C * pulse, time=6 / C, near="open")
            self.assert_near(h, 1, WAVE * DX)  # an end of first order, and a pulse 1 long

    def test_landlabs_open_end_allows_for_theta(self) -> None:
        pulse, self.place = WAVE * np.exp(-((ALONG - 3) ** 2)), "theta 0.8"
        h, _ = channel(Landlab(), "left_end", 1 + pulse, -C * pulse, time=6 / C, near="open")
        self.assert_near(h, 1, WAVE * DX / 2)  # as above, for half a cell

    def test_an_imposed_depth_raises_a_bore(self) -> None:
        for solver, start in self.each():
            h, m = channel(solver, start, 1, near=f"h={1 + WAVE}")
            self.assert_near(h[:20].mean(), 1 + WAVE, 0.02 * WAVE)
            self.assert_near(m[:20].mean(), C * WAVE, 0.02 * C * WAVE)

    def test_an_imposed_discharge_fills_wet_and_dry_channels(self) -> None:
        for solver, start in self.each():
            for depth in (1, 0):
                h, _ = channel(solver, start, depth, near="m={m}", manning=0.03, time=2)
                # The end takes hold within the time that a wave needs to cross a cell.
                self.assert_near((h - depth).sum() * DX, 2 * WAVE, WAVE * DX / C)

    def test_both_together_keep_normal_flow_on_a_rough_slope(self) -> None:
        depth, manning = 0.05, 0.1
        slope = (manning * WAVE) ** 2 / depth ** (10 / 3)
        ends = {"near": f"h={depth},m={{m}}", "far": f"h={depth}"}
        for solver, start in self.each():
            h, m = channel(solver, start, depth, WAVE, -slope * ALONG, manning=manning, **ends)
            self.assert_near(h, depth, slope * DX / 2)  # the bed's drop over half a cell
            self.assert_near(m, WAVE, slope * DX / 2 * (G * depth) ** 0.5)

    def test_a_series_drives_either_end(self) -> None:
        rows = np.array([[0, 1, 0], [1, 1 + WAVE, C * WAVE]])
        wanted = 1 + WAVE * np.maximum(1 - ALONG / C, 0)
        for solver, start in self.each(ENDS[:2]):
            series = {start.replace("end", "series"): rows * [1, 1, STARTS[start]]}
            for end in ("h=1", "m=0"):
                h, _ = channel(solver, start, 1, near=end, **series)
                self.assert_near(h, wanted, WAVE * DX / C)  # the ramp's rise over one cell

    def test_friction_slows_a_stream_under_another_gravity(self) -> None:
        for solver, start in self.each():
            ends = {"near": "open", "far": "open"}
            _, m = channel(solver, start, 1, 0.5, manning=0.2, gravity=4, **ends)
            # Both codes take 1/m forward by a rule that is exact for this law.
            self.assert_near(m, 0.5 / (1 + 4 * 0.2**2 * 0.5), 1e-9)

    def test_rain_falls_on_wet_and_dry_land(self) -> None:
        for solver, start in self.each(ENDS[:1]):
            for depth in (1, 0):
                self.assert_near(channel(solver, start, depth, rain=1e-3)[0], depth + 1e-3, 1e-10)

    def test_a_lake_over_a_smooth_bed_stays_at_rest(self) -> None:
        bed = 0.5 * np.sin(ALONG)
        for solver, start in self.each():
            h, m = channel(solver, start, 1 - bed, 0, bed)
            self.assert_near(np.array([h + bed - 1, m]), 0, 1e-10)

    def test_triangles_keep_anugas_order_over_a_smooth_bed(self) -> None:
        problem = stepwell.problem("bump-subcritical", time=0.5)
        rows = stepwell.converge(problem, Anuga("DE1"), [100, 200, 400]).rows
        # A staircase gives order 1, and so a factor of 4.
        self.assertGreater(rows[0].l1_h / rows[2].l1_h, 4**1.5)

    def test_an_imposed_depth_keeps_anugas_order(self) -> None:
        # A moving shore costs half an order, and an end of first order a whole one.
        for case, order in (("tide", 2), ("carrier-greenspan", 1.5)):
            rows = stepwell.converge(case, Anuga("DE1"), [25, 50, 100]).rows
            self.assertGreater(rows[0].l1_h / rows[2].l1_h, 4 ** (order - 0.25), case)

    def test_anuga_solves_a_problem_in_the_plane(self) -> None:
        study = stepwell.converge("vortex", Anuga("DE1"), [(12, 10), (24, 20), (48, 40)])
        self.assertEqual(study.verdict, "converges")

    def test_a_run_that_blows_up_ends_in_nan(self) -> None:
        h, _ = channel(Landlab(), "south_end", 1 + WAVE * (ALONG < 5))
        self.assertTrue(np.isnan(h).all())

    def test_a_bad_option_is_named(self) -> None:
        for words, cause in (("anuga --algorithm DE9", "DE1"), ("landlab --theta 2", "theta")):
            command = [sys.executable, "-m", "stepwell.adapters", *words.split()]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main(warnings="ignore")

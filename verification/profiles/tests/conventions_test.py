"""NetCDF files that lean on the CF conventions: conventions_test.py STEPWELL"""

import json
import unittest
from itertools import product
from typing import Any

from array_files_test import CASE, CELLS, Files, Variables, netcdf, np

RITTER = ("--case", "ritter")
# A few roundings of values up to 10.
EXACT = 1e-14


class Meanings(Files):
    def surface(self, eta: dict[str, Any], sign: int = 1) -> Variables:
        return {
            "x": ("x", self.x, {}),
            "u": ("x", self.m / self.h, {}),
            "eta": ("x", sign * (self.h + self.b - 3), eta),
        }

    def test_standard_names_come_before_names(self) -> None:
        def named(values: Any, standard: str) -> tuple[str, Any, dict[str, Any]]:
            return ("n", values, {"standard_name": standard})

        flow = {"east": named(self.x, "projection_x_coordinate")}
        flow["a"] = named(self.m / self.h, "barotropic_eastward_sea_water_velocity")
        flow["u"] = named(self.x, "x_wind")
        flow["height"] = named(self.x, "sea_surface_wave_significant_height")
        water = {"d": named(self.h, "sea_floor_depth_below_sea_surface")}
        self.expect_clean(self.save(flow | water), moved=EXACT)
        for floor in ("sea_floor_depth_below_mean_sea_level", "depth below geoid"):
            levels = {"h": named(3 - self.b, floor)}
            levels["s"] = named(self.h + self.b - 3, "water_surface_height_above_reference_datum")
            self.expect_clean(self.save(flow | levels), moved=EXACT)
            self.expect_refusal("standard_name", "a.nc", "--columns", "h=h")

    def test_positive(self) -> None:
        down = {"positive": "down"}
        bed: Variables = {"bathymetry": ("x", 3 - self.b, down)}
        self.expect_clean(self.save(self.surface({}) | bed), moved=EXACT)
        self.expect_clean(self.save(self.surface({"positive": "DOWN"}, -1) | bed), moved=EXACT)
        self.expect_refusal("'sideways'", self.save(self.surface({"positive": "sideways"}) | bed))
        unmarked: Variables = {"bathymetry": ("x", 3 - self.b, {})}
        self.expect_refusal("count upward", self.save(self.surface({}) | unmarked))
        name = self.save(self.surface({}) | {"depth": ("x", 3 - self.b, down)})
        self.expect_refusal("positive = down", name)
        self.expect_clean(name, "--columns", "b=depth", moved=EXACT)
        unknown = self.surface({}) | {"depth": ("x", 3 - self.b, down)}
        unknown["wl"] = unknown.pop("eta")
        self.expect_refusal("beside 'wl'", self.save(unknown))

    def test_a_depth_that_stands_still_is_not_the_waters(self) -> None:
        moving = self.frames([0, 1, 2])
        del moving["h"]
        moving["zeta"] = ("time x", [self.h + self.b - 3] * 3, {})
        for mark in ({"positive": "down"}, {"long_name": "bathymetry at RHO-points"}):
            self.expect_clean(self.save(moving | {"h": ("x", 3 - self.b, mark)}), moved=EXACT)
        self.expect_refusal("does not change", self.save(moving | {"h": ("x", 3 - self.b, {})}))

    def test_levels_must_agree(self) -> None:
        levels: Variables = {"b": ("x", self.b, {}), "eta": ("x", self.h + self.b, {})}
        levels = self.plain() | levels
        self.expect_clean(self.save(levels))
        name = self.save(levels | {"eta": ("x", 1.01 * self.h + self.b, {})})
        self.expect_refusal("contradict each other", name)

    def test_units(self) -> None:
        variables: Variables = {
            "x": ("x", self.x / 1000, {"units": "km"}),
            "h": ("x", self.h / 0.3048, {"units": "feet"}),
            "b": ("x", self.b * 100, {"units": "cm"}),
        }
        for name, values, units in (
            ("u", self.m / self.h * 100, "cm s-1"),
            ("u", self.m / self.h * 3600 / 1852, "knots"),
            ("u", self.m / self.h, "meter second-1"),
            ("hu", self.m / 0.3048**2, "ft^2/s"),
        ):
            flow: Variables = {name: ("x", values, {"units": units})}
            self.expect_clean(self.save(variables | flow), moved=EXACT)
        for name, units in (("hu", "m3 s-1"), ("x", "degrees_east"), ("h", "cubits"), ("h", "m-1")):
            odd: Variables = {name: ("x", self.plain()[name][1], {"units": units})}
            self.expect_refusal(f"has the units '{units}'", self.save(self.plain() | odd))

    def test_time_in_any_unit_and_from_any_epoch(self) -> None:
        for units, size in (("hrs since 2000-01-01", 3600), ("weeks", 604800), ("msec", 1e-3)):
            self.expect_clean(self.save(self.frames([0, 1 / size, 2 / size], units)))
            self.expect_refusal("none is at", self.save(self.frames([0, 1, 2], units)))
        self.expect_refusal("'steps'", self.save(self.frames([0, 1, 2], "steps")))
        initial = np.where(self.x < 0, self.h[0].round(2), self.h[-1].round(2))
        for units, start, second in (
            ("s since 1970-1-1", 1.7e9, 1),
            ("days since 1900-01-01", 45e3, 1 / 86400),
        ):
            dated = self.frames([start, start + second, start + 2 * second], units)
            dated["hu"] = ("time x", [0 * self.m, self.m, self.m], {})
            self.expect_clean(self.save(dated | {"h": ("time x", [initial, self.h, initial], {})}))
            # Without the initial state, the first frame may be at any time of the run.
            self.expect_refusal(units, self.save(dated))
            self.expect_clean("a.nc", "--block", "2")

    def test_cell_methods(self) -> None:
        def sampling(methods: str, along: str = "x", across: str = "y") -> str:
            variables: Variables = {
                along: ("i", self.x, {}),
                across: ("j", [0, 1], {}),
                "h": ("j i", [self.h] * 2, {"cell_methods": methods}),
            }
            return self.stepwell("check", self.save(variables), *CASE).stdout.splitlines()[0]

        for methods in ("i: mean", "time: point x: y: mean", "area: mean where sea"):
            self.assertIn("cell averages", sampling(methods))
        self.assertIn("cell averages", sampling("y: mean", "y", "x"))
        self.assertIn("point values", sampling("x: mean", "y", "x"))
        for methods in ("y: mean", "flux: mean", "x: point (comment: x: mean)"):
            self.assertIn("point values", sampling(methods))
        for name, methods in (("h", "time: maximum"), ("hu", "time: mean"), ("h", "x: sum")):
            odd: Variables = {name: ("x", self.plain()[name][1], {"cell_methods": methods})}
            self.expect_refusal(f"cell_methods '{methods}'", self.save(self.plain() | odd))

    def test_groups(self) -> None:
        x, h, m = self.plain().values()
        self.expect_clean(self.save({"grid/x": x, "out/deep/h": h, "out/hu": m}))
        runs: Variables = {"x": x, "a/h": ("x", 2 * self.h, {}), "a/hu": h, "b/h": h, "b/hu": m}
        self.expect_refusal("'a/h' and 'b/h'", self.save(runs))
        self.expect_clean("a.nc", "--columns", "h=/b/h")

    def test_map_coordinates(self) -> None:
        problem = ("--domain", "499995,500005", "--step-at", "500000")
        for kind, (along, across) in product(("f4", "f8"), (("x", "y"), ("y", "x"))):
            variables: Variables = {
                along: (along, self.x + 5e5, {"kind": kind}),
                across: (across, 5.4e6 + np.arange(3) / 10, {"kind": kind}),
                "h": (f"{across} {along}", [self.h - 0.01, self.h - 0.01, self.h + 0.02], {}),
                f"momentum_{along}": (along, self.m, {}),
            }
            # Positions near 5e5 are known to 6e-11, and the slopes are under 10.
            result = self.expect_clean(self.save(variables), *problem, moved=1e-9)
            self.assertAlmostEqual(result["files"][0]["across"]["variation"]["h"], 0.03)


class Storage(Files):
    def raw(self, values: Any, **attributes: Any) -> str:
        """Stores h as it is given, which the library would pack or mask."""
        name = self.save(self.plain() | {"h": ("x", values, {"kind": values.dtype})})
        with netcdf.Dataset(self.folder / name, "a") as file:
            file["h"].setncatts(attributes)
        return name

    def test_unsigned(self) -> None:
        stored = np.round(self.h / 2e-5).astype("u2")
        packing = {"_Unsigned": "true", "scale_factor": 2e-5}
        limits = np.array([0, 65000], "u2").view("i2")
        self.expect_clean(self.raw(stored.view("i2"), **packing, valid_range=limits), moved=1e-5)
        stored[7] = 65535
        self.expect_refusal("point 8", self.raw(stored.view("i2"), **packing, missing_value=65535))
        stored[7] = 32769  # as a short, the default fill value
        self.check(self.raw(stored.view("i2"), **packing))

    def test_valid_range(self) -> None:
        limits: list[tuple[float, dict[str, Any]]] = [
            (-999, {"valid_min": 0.0}),
            (-0.5, {"valid_range": [0.0, 2.0]}),
            (1e6, {"valid_max": 2.0}),
        ]
        for value, limit in limits:
            self.expect_clean(self.raw(self.h, **limit))
            name = self.raw(np.where(np.arange(CELLS) == 7, value, self.h), **limit)
            self.expect_refusal(next(iter(limit)), name)
        packed = np.round(self.h * 1e4).astype("i2")
        self.expect_clean(self.raw(packed, scale_factor=1e-4, valid_range=[0.0, 1.0]), moved=5e-5)

    def test_lost_digits_convict_no_sound_scheme(self) -> None:
        def verdict(offset: float = 0, scale: float = 1, **storage: Any) -> str:
            names = []
            for cells, (x, h, m, _) in runs.items():
                depth = (h + offset * (abs(x) < 2)) * scale
                variables: Variables = {
                    "x": ("x", x, {}),
                    "h": ("x", depth if scale == 1 else depth.round(), storage),
                    "hu": ("x", m, storage if scale == 1 else {}),
                }
                (self.folder / self.save(variables)).rename(self.folder / f"{cells}.nc")
                names.append(f"{cells}.nc")
            return str(
                json.loads(self.stepwell("check", *names, *CASE, "--json").stdout)["verdict"]
            )

        runs = {cells: self.solve(CASE, cells) for cells in (200, 400, 800)}
        for mode, kept in (("BitGroom", 1), ("GranularBitRound", 3), ("BitRound", 6)):
            with self.subTest(mode=mode):
                self.assertNotEqual(verdict(quantized=(mode, kept)), "wrong-limit")
                self.assertEqual(verdict(0.05, quantized=(mode, kept + 4)), "wrong-limit")
        self.assertNotEqual(verdict(scale=100, kind="i4", units="cm"), "wrong-limit")


class DryLand(Files):
    def setUp(self) -> None:
        super().setUp()
        self.x, self.h, self.m, self.b = self.solve(RITTER, CELLS)
        self.u = self.m / np.maximum(self.h, 1e-300)

    def judge(self, **fields: tuple[Any, float]) -> Any:
        variables: Variables = {"x": ("x", self.x, {})}
        variables |= {name: ("x", one, {"fill": fill}) for name, (one, fill) in fields.items()}
        done = self.stepwell("check", self.save(variables), *RITTER, "--json")
        return json.loads(done.stdout) if done.stdout else done.stderr

    def test_what_is_masked_there_is_none(self) -> None:
        clean = self.judge(h=(self.h, -1), hu=(self.m, -1))["rows"][0]
        film = 1e-6
        depth, velocity = (np.ma.masked_where(self.h < film, one) for one in (self.h, self.u))
        for fill, (level, values) in product(
            (-9999, np.nan), product(("h", "eta"), (self.h, depth))
        ):
            with self.subTest(fill=fill, level=level):
                row = self.judge(**{level: (values, fill), "u": (velocity, fill)})["rows"][0]
                self.assertEqual(row["cells"], CELLS)
                # The film covers under 1 m, and moves at under 1 m/s.
                for key in ("l1_h", "l1_m"):
                    self.assertAlmostEqual(row[key], clean[key], delta=film)

    def test_what_is_masked_in_water_is_a_fault(self) -> None:
        hole = np.ma.masked_where(np.arange(CELLS) == 15, self.u)
        self.assertIn("'u' holds its fill value", self.judge(h=(self.h, -1), u=(hole, -1)))
        self.assertEqual(self.judge(h=(self.h, -1), u=(hole, np.nan))["verdict"], "unstable")
        front = np.ma.masked_where(np.arange(CELLS) == 30, self.h)
        self.assertEqual(self.judge(h=(front, np.nan), u=(self.u, -1))["verdict"], "unstable")
        film = front + 1e-12
        self.assertEqual(self.judge(h=(film, np.nan), u=(self.u, -1))["verdict"], "unstable")
        half = np.ma.masked_where(self.x > 5, self.h)
        self.assertIn("truncated", self.judge(h=(half, -1), u=(self.u, -1)))


class Staggered(Files):
    def velocity(self, x: Any) -> Any:
        """Straight over each cell and level beside the step, so interpolation gives it back."""
        return np.where(x < 0, 0.2, 0.9) + np.maximum(abs(x), 1) / 50

    def setUp(self) -> None:
        super().setUp()
        self.faces = np.linspace(-5, 5, CELLS + 1)
        self.m = self.h * self.velocity(self.x)
        self.clean = self.check(self.save(self.plain()))["rows"][0]

    def test_faces_of_every_kind(self) -> None:
        centres: Variables = {"x": ("x", self.x, {}), "h": ("x", self.h, {})}
        for faces in (self.faces, self.faces[1:-1], self.faces[1:], self.faces[:-1]):
            flow: Variables = {"u": ("xu", self.velocity(faces), {})}
            placed = flow | {"xu": ("xu", faces * 100, {"units": "cm"})}
            self.expect_clean(self.save(centres | placed), moved=EXACT)
            if len(faces) != CELLS:
                self.expect_clean(self.save(centres | flow), moved=EXACT)
            else:
                self.expect_refusal("coordinate variable", self.save(centres | flow))
                aside: Variables = {
                    "u": ("x", flow["u"][1], {"coordinates": "xu"}),
                    "xu": ("x", faces, {}),
                }
                self.expect_clean(self.save(centres | aside), moved=EXACT)

    def test_a_channel_with_masked_walls(self) -> None:
        across = np.ma.masked_all((4, CELLS))
        across[1:3] = 0.5
        for (along, other), (own, cross) in ((("x", "y"), ("u", "v")), (("y", "x"), ("v", "u"))):
            variables: Variables = {
                along: (along, self.x, {}),
                other: (other, [0.5, 1.5, 2.5], {}),
                "h": (f"{other} {along}", [self.h] * 3, {}),
                own: (f"{other} face", [self.velocity(self.faces)] * 3, {}),
                cross: (f"side {along}", across, {}),
            }
            result = self.expect_clean(self.save(variables), moved=EXACT)
            self.assertAlmostEqual(result["files"][0]["across"]["discharge"], self.h.max() / 2)

    def test_a_missing_face_in_open_water(self) -> None:
        flow = np.ma.masked_where(np.arange(CELLS + 1) == 7, self.faces)
        self.expect_refusal(
            "'hu' holds its fill", self.save(self.plain() | {"hu": ("f", flow, {})})
        )


if __name__ == "__main__":
    unittest.main()

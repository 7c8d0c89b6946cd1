"""Arrays in two dimensions, written by the real libraries: plane_files_test.py STEPWELL"""

import json
import subprocess
import sys
import tempfile
import unittest
from importlib import import_module
from pathlib import Path
from typing import Any

# By name, since the lint's Python need not have these or their types.
np: Any = import_module("numpy")
netcdf: Any = import_module("netCDF4")

STEPWELL = Path(sys.argv.pop(1)).resolve()
BOWL = ("--case", "thacker-planar")
LAKE = (
    *("--kind", "lake", "--domain", "-5,5", "--time", "3", "--parameters", "level=0.1"),
    *("--bed", "-5: 0; -2: 0 0.2 -0.05; 2: 0", "--block", "2"),
)
# A variable's dimensions, values and type.
Variables = dict[str, tuple[str, Any, str]]


def triangles(domain: tuple[float, ...], columns: int, rows: int, shake: float = 0) -> Any:
    """The vertices' x and y, and a grid's cells halved. Inner vertices move by `shake` cells."""
    x, y = np.meshgrid(np.linspace(*domain[:2], columns + 1), np.linspace(*domain[2:], rows + 1))
    moves = np.random.default_rng(1).uniform(-shake, shake, (2, rows + 1, columns - 1))
    x[:, 1:-1] += moves[0] * (x[0, 1] - x[0, 0])
    y[1:-1, 1:-1] += moves[1, 1:-1] * (y[1, 0] - y[0, 0])
    low = (np.arange(rows)[:, None] * (columns + 1) + np.arange(columns)).ravel()
    high = low + columns + 1
    halves = np.column_stack([low, low + 1, high + 1]), np.column_stack([low, high, high + 1])
    return x.ravel(), y.ravel(), np.vstack(halves)


def bowl(x: Any, y: Any) -> Any:
    """Thacker's planar h, mx, my and b at t = 3."""
    omega = np.sqrt(9.81 / 5)
    cos, sin = np.cos(3 * omega), np.sin(3 * omega)
    h = np.maximum(1 - (x - 2 - cos / 2) ** 2 - (y - 2 - sin / 2) ** 2, 0) / 10
    return h, -h * omega * sin / 2, h * omega * cos / 2, ((x - 2) ** 2 + (y - 2) ** 2 - 1) / 10


def anuga(mesh: Any, h: Any, mx: Any, my: Any, b: Any) -> Variables:
    """The frame at t = 3 holds these values. The other frames and the vertices are far off."""
    x, y, volumes = mesh
    points, cells = "number_of_points", "number_of_volumes"
    variables: Variables = {
        "x": (points, x - x.min(), "f4"),
        "y": (points, y - y.min(), "f4"),
        "volumes": (f"{cells} number_of_vertices", volumes, "i4"),
        "elevation": (points, 0 * x, "f4"),
        "elevation_range": ("numbers_in_range", [0, 0], "f4"),
        "elevation_c": (cells, b, "f4"),
        "friction_c": (cells, 0 * b, "f4"),
        "time": ("number_of_timesteps", [0, 3, 4], "f8"),
    }
    for name, values in {"stage": h + b, "xmomentum": mx, "ymomentum": my}.items():
        variables[name] = (f"number_of_timesteps {points}", np.ones((3, len(x))), "f4")
        frames = [values + 1, values, values + 2]
        variables[f"{name}_c"] = (f"number_of_timesteps {cells}", frames, "f4")
    return variables


class Files(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def stepwell(self, *words: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [STEPWELL, *words],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=60,
            check=False,
        )

    def check(self, *words: str) -> Any:
        done = self.stepwell("check", *words, "--json")
        self.assertEqual(done.stderr, "")
        return json.loads(done.stdout)

    def expect_refusal(self, cause: str, *words: str) -> None:
        done = self.stepwell("check", *words)
        self.assertEqual(done.returncode, 2, done.stdout)
        self.assertIn(cause, done.stderr)

    def save(self, variables: Variables, name: str = "a.nc", **attributes: float) -> str:
        with netcdf.Dataset(self.folder / name, "w", format="NETCDF3_64BIT_OFFSET") as file:
            file.setncatts(attributes)
            for key, (axes, given, kind) in variables.items():
                values = np.ma.asarray(given)
                for axis, length in zip(axes.split(), values.shape, strict=True):
                    if axis not in file.dimensions:
                        file.createDimension(axis, None if "time" in axis else length)
                file.createVariable(key, kind, axes.split())[...] = values
        return name


class Lakes(Files):
    """Triangles against a problem on a line."""

    def is_balanced(self, shake: float, bed_from_corners: bool, ripple: float = 0) -> Any:
        def bed(x: Any) -> Any:
            return np.maximum(0.2 - 0.05 * x**2, 0)

        names = []
        for columns in (20, 40, 80):
            mesh = x, y, volumes = triangles((-5, 5, 0, 1), columns, 4, shake)
            b = bed(x[volumes]).mean(1) if bed_from_corners else bed(x[volumes].mean(1))
            # Its mean across the channel is 0.
            wave = ripple * np.sign(y[volumes].mean(1) - 0.5) * (b == 0)
            variables = anuga(mesh, np.maximum(0.1 - b, 0) + wave, 0 * b, 0 * b, b)
            names.append(self.save(variables, f"{columns}.sww", xllcorner=-5, yllcorner=0))
        return "well balanced: yes" in self.stepwell("check", *names, *LAKE).stdout

    def test_centroids_show_a_lake_at_rest(self) -> None:
        for shake in (0, 0.2):
            self.assertTrue(self.is_balanced(shake, bed_from_corners=False))
            self.assertTrue(self.is_balanced(shake, bed_from_corners=True))
            self.assertFalse(self.is_balanced(shake, bed_from_corners=False, ripple=1e-4))

    def test_a_moving_flow_is_averaged_across(self) -> None:
        for shake, words in ((0, "40 uniform cells"), (0.3, "reaches")):
            mesh = x, _, volumes = triangles((-5, 5, 0, 2), 40, 8, shake)
            h = np.ones(len(volumes))
            name = self.save(anuga(mesh, h, 0.75 * h, 0 * h, 0 * h), xllcorner=x.min())
            stream = ("--left", "h=1,u=0.5", "--right", "h=1,u=0.5", "--time", "3")
            result = self.check(name, *stream)
            self.assertIn(words, json.dumps(result))
            self.assertAlmostEqual(result["rows"][0]["l1_m"], 10 * 0.25)

    def test_vertices_are_said_to_be_smoothed(self) -> None:
        mesh = triangles((-5, 5, 0, 1), 20, 2)
        variables = anuga(mesh, *np.zeros((4, 80)))
        plain = {key: one for key, one in variables.items() if not key.endswith("_c")}
        stream = ("--left", "h=1,u=1", "--right", "h=1,u=1", "--time", "3")
        result = self.check(self.save(plain, xllcorner=-5), *stream)
        self.assertIn("smoothed", json.dumps(result))


class Planes(Files):
    def expect_offset(self, *words: str, cells: int, within: float = 1e-12) -> None:
        """Each file is 0.01 too deep over the area of 16, and has the right discharge."""
        row = self.check(*words, *BOWL)["rows"][0]
        self.assertEqual(row["cells"], cells)
        self.assertAlmostEqual(row["l1_h"], 0.16, delta=within)
        self.assertAlmostEqual(row["l1_m"], 0, delta=within)

    def sww(self, mesh: Any) -> Variables:
        x, y, volumes = mesh
        h, mx, my, b = bowl(x[volumes].mean(1), y[volumes].mean(1))
        return anuga(mesh, h + 0.01, mx, my, b)

    def grid(self) -> Variables:
        x, y = (np.arange(12) + 0.5) / 3, (np.arange(8) + 0.5) / 2
        h, mx, my, b = bowl(*np.meshgrid(x, y))
        return {
            "x": ("x", x, "f8"),
            "y": ("y", y, "f8"),
            "h": ("y x", h + 0.01, "f8"),
            "mx": ("y x", mx, "f8"),
            "my": ("x y", my.T, "f8"),
            "b": ("y x", b, "f8"),
        }

    def test_anuga_is_read_at_its_centroids(self) -> None:
        mesh = triangles((0, 4, 0, 4), 10, 8, 0.2)
        variables = self.sww(mesh)
        # Single precision moves values under 1 by 6e-8, over an area of 16.
        self.expect_offset(self.save(variables), cells=160, within=2e-6)
        moved = variables | {"y": ("number_of_points", mesh[1] - 2, "f4")}
        self.expect_offset(self.save(moved, yllcorner=2), cells=160, within=2e-6)
        self.expect_refusal("none is at --time 2", self.save(variables), *BOWL, "--time", "2")
        plain = {key: one for key, one in variables.items() if not key.endswith("_c")}
        self.expect_refusal("smoothed", self.save(plain), *BOWL)

    def test_triangles_must_tile_the_domain(self) -> None:
        x, y, volumes = triangles((0, 4, 0, 4), 10, 8)
        folded = x.copy()
        folded[38] += 0.6
        for cause, mesh in (
            ("does not cover", (x, y, np.delete(volumes, 34, 0))),
            ("does not cover", (x, 0.9 * y, volumes)),
            ("reaches beyond", (x, 1.1 * y, volumes)),
            ("overlap", (folded, y, volumes)),
            # The areas still sum to the domain's.
            ("overlap", (x, y, np.vstack([volumes[:34], volumes[35:], volumes[:1]]))),
            ("has no area", (x, y, np.vstack([volumes, [0, 1, 2]]))),
        ):
            self.expect_refusal(cause, self.save(self.sww(mesh)), *BOWL)
        stray = {"volumes": ("number_of_volumes number_of_vertices", volumes + 1, "i4")}
        self.expect_refusal("the vertex 99", self.save(self.sww((x, y, volumes)) | stray), *BOWL)

    def test_grids_and_lists(self) -> None:
        grid = self.grid()
        self.expect_offset(self.save(grid), cells=96)
        x, y = np.meshgrid(grid["x"][1], grid["y"][1])
        arrays = {"x": x, "y": y, "h": grid["h"][1], "mx": grid["mx"][1], "my": grid["my"][1].T}
        np.save(self.folder / "a.npy", np.stack(list(arrays.values())))
        self.expect_offset("a.npy", "--columns", "x,y,h,mx,my", cells=96)
        listed = {key: ("face", one.ravel(), "f8") for key, one in arrays.items()}
        self.expect_offset(
            self.save(listed | {"area": ("face", np.full(96, 1 / 6), "f8")}), cells=96
        )
        del grid["y"]
        self.expect_refusal("no variable for the positions along", self.save(grid), *BOWL)

    def test_a_staggered_flow_moves_to_the_centres(self) -> None:
        grid = self.grid()
        x, y = np.meshgrid(grid["x"][1], grid["y"][1])
        centred = grid | {"mx": ("y x", x, "f8"), "my": ("y x", -2 * y, "f8")}
        expected = self.check(self.save(centred), *BOWL)["rows"][0]["l1_m"]
        staggered = grid | {
            "mx": ("y xf", np.tile(np.linspace(0, 4, 13), (8, 1)), "f8"),
            "my": ("yf x", np.tile(np.linspace(0, -8, 9), (12, 1)).T, "f8"),
        }
        self.assertAlmostEqual(self.check(self.save(staggered), *BOWL)["rows"][0]["l1_m"], expected)

    def test_masked_land_is_dry(self) -> None:
        grid = self.grid()
        h = np.ma.masked_equal(bowl(*np.meshgrid(grid["x"][1], grid["y"][1]))[0], 0)
        row = self.check(self.save(grid | {"h": ("y x", h, "f8")}), *BOWL)["rows"][0]
        self.assertEqual(row["cells"], 96)
        self.assertAlmostEqual(row["l1_h"], 0)
        h[np.unravel_index(h.argmax(), h.shape)] = np.ma.masked
        self.expect_refusal("fill value", self.save(grid | {"h": ("y x", h, "f8")}), *BOWL)

    def test_a_mesh_keeps_its_order(self) -> None:
        def places(name: str) -> Any:
            done = self.stepwell("reference", *BOWL, "--time", "0.5", "--at", name)
            self.assertEqual(done.stderr, "")
            rows = [line.split(",")[:2] for line in done.stdout.splitlines() if line[0].isdigit()]
            return np.array(rows, dtype=float).T

        mesh = x, y, volumes = triangles((0, 4, 0, 4), 4, 2)
        np.testing.assert_allclose(
            places(self.save(self.sww(mesh))), [x[volumes].mean(1), y[volumes].mean(1)]
        )
        axes: Variables = {"x": ("x", [1, 2], "f8"), "y": ("y", [3, 0.5], "f8")}
        np.testing.assert_allclose(places(self.save(axes)), [[1, 2, 1, 2], [3, 3, 0.5, 0.5]])


if __name__ == "__main__":
    unittest.main()

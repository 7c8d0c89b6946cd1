"""NetCDF and .npy files, written by the real libraries: array_files_test.py STEPWELL"""

import json
import resource
import subprocess
import sys
import tempfile
import unittest
from importlib import import_module
from itertools import product
from pathlib import Path
from typing import Any

# By name, since the lint's Python need not have these or their types.
np: Any = import_module("numpy")
netcdf: Any = import_module("netCDF4")

STEPWELL = Path(sys.argv.pop(1)).resolve()
CASE = ("--case", "dam-break")
CELLS = 40
FORMATS = ("NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4")
# A variable's dimensions, values and attributes.
Variables = dict[str, tuple[str, Any, dict[str, Any]]]


def cap_memory() -> None:
    # AddressSanitizer reserves terabytes.
    if b"__asan_init" not in STEPWELL.read_bytes():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


class Files(unittest.TestCase):
    """Spells one run in other ways, and compares their errors with those of its CSV."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        run = self.stepwell("run", *CASE, "--scheme", "clxf", "--cells", str(CELLS)).stdout
        (self.folder / "clean.csv").write_text(run)
        rows = [line.split(",") for line in run.splitlines()[-CELLS:]]
        self.x, self.h, self.m, self.b = np.array(rows, dtype=float).T
        self.clean = self.check("clean.csv")["rows"][0]

    def stepwell(self, *words: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [STEPWELL, *words],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=60,
            check=False,
            preexec_fn=cap_memory if words[0] == "check" else None,
        )

    def check(self, *words: str) -> Any:
        done = self.stepwell("check", *words, *CASE, "--json")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return json.loads(done.stdout)

    def expect_clean(self, *words: str, moved: float = 0) -> Any:
        """Values that moved so far move an L1 error by ten times that, the domain's length."""
        result = self.check(*words)
        self.assertEqual(result["rows"][0]["cells"], CELLS)
        for key in ("l1_h", "l1_m"):
            self.assertLessEqual(abs(result["rows"][0][key] - self.clean[key]), 10 * moved)
        return result

    def expect_refusal(self, cause: str, *words: str) -> None:
        done = self.stepwell("check", *words, *CASE)
        self.assertEqual(done.returncode, 2, done.stdout)
        self.assertIn(cause, done.stderr)

    def save(self, variables: Variables, form: str = "NETCDF4", **attributes: float) -> str:
        with netcdf.Dataset(self.folder / "a.nc", "w", format=form) as file:
            file.setncatts(attributes)
            for name, (axes, given, own) in variables.items():
                values = np.ma.asarray(given)
                for axis, length in zip(axes.split(), values.shape, strict=True):
                    if axis not in file.dimensions:
                        file.createDimension(axis, None if "time" in axis else length)
                rest = dict(own)
                kind, fill = rest.pop("kind", "f8"), rest.pop("fill", None)
                mode, kept = rest.pop("quantized", ("BitGroom", None))
                variable = file.createVariable(
                    name,
                    kind,
                    axes.split(),
                    fill_value=fill,
                    zlib=True,
                    quantize_mode=mode,
                    significant_digits=kept,
                )
                variable.setncatts(rest)
                variable[...] = values
        return "a.nc"

    def plain(self) -> Variables:
        return {"x": ("x", self.x, {}), "h": ("x", self.h, {}), "hu": ("x", self.m, {})}

    def frames(self, times: list[float], units: str = "s") -> Variables:
        return self.plain() | {
            "time": ("time", times, {"units": units}),
            "h": ("time x", [self.h + 1, self.h, self.h + 2], {}),
        }

    def solve(self, case: tuple[str, str], cells: int) -> Any:
        """The columns x, h, m and b."""
        run = self.stepwell("run", *case, "--scheme", "clxf", "--cells", str(cells)).stdout
        return np.array([line.split(",") for line in run.splitlines()[-cells:]], dtype=float).T


class Npy(Files):
    def dump(self, array: Any) -> str:
        np.save(self.folder / "a.npy", array)
        return "a.npy"

    def test_every_order_and_precision(self) -> None:
        rows = np.array([self.x, self.h, self.m])
        for array, kind, order in product((rows, rows.T), ("<f8", ">f8", "<f4", ">f4"), "CF"):
            with self.subTest(shape=array.shape, kind=kind, order=order):
                name = self.dump(np.array(array, dtype=kind, order=order))
                self.expect_clean(name, "--columns", "x,h,m", moved=6e-8 * kind.endswith("4"))

    def test_records_in_every_version(self) -> None:
        kinds = [("id", "<i4"), ("x", "<f8"), ("tag", "<U3"), ("height", ">f8"), ("hu", "<f8")]
        array = np.zeros(CELLS, dtype=kinds)
        array["x"], array["height"], array["hu"] = self.x, self.h, self.m
        for version in (1, 2, 3):
            with (self.folder / "a.npy").open("wb") as stream:
                np.lib.format.write_array(stream, array, version=(version, 0))
            self.expect_clean("a.npy")

    def test_a_channel_along_y(self) -> None:
        across, along = np.meshgrid([0.1, 0.2, 0.3], self.x, indexing="ij")
        fields = np.broadcast_arrays(across, along, self.h, 0, self.m)
        for axis, order in product((0, -1), "CF"):
            name = self.dump(np.array(np.stack(fields, axis), order=order))
            self.expect_clean(name, "--columns", "x,y,h,hu,hv")

    def test_faults(self) -> None:
        array = np.column_stack([self.x, self.h, self.m])
        self.expect_refusal("--columns x,h,m", self.dump(array))
        self.expect_refusal("has 1 dimensions", self.dump(self.h))
        self.expect_refusal("Python objects", self.dump(array.astype(object)))
        self.expect_refusal("'<c16'", self.dump(array.astype(complex)), "--columns", "x,h,m")
        path = self.folder / self.dump(array)
        whole = path.read_bytes()
        for size in (7, 9, 50, 128, len(whole) - 1):
            path.write_bytes(whole[:size])
            self.expect_refusal("truncated", "a.npy", "--columns", "x,h,m")
        path.write_bytes(whole + whole)
        self.expect_refusal("more than one array", "a.npy", "--columns", "x,h,m")

    def test_limits_come_before_memory(self) -> None:
        for shape, cause in (
            ((10**30, 3), "more than 100000000 rows"),
            ((9 * 10**7, 3), "truncated"),
            ((5000, 5000), "more than 1000 columns"),
        ):
            with (self.folder / "a.npy").open("wb") as stream:
                header = {"descr": "<f8", "fortran_order": False, "shape": shape}
                np.lib.format.write_array_header_1_0(stream, header)
            self.expect_refusal(cause, "a.npy", "--columns", "x,h,m")


class Netcdf(Files):
    def test_the_frame_at_the_time(self) -> None:
        for form in FORMATS:
            self.expect_clean(self.save(self.frames([0, 1, 2]), form))
        self.expect_clean(self.save(self.frames([0, 1 / 60, 1], "minutes since 2000-01-01")))
        self.expect_refusal("the file is at t = 60", "a.nc", "--block", "last")
        self.expect_refusal("none is at --time 1", self.save(self.frames([0, 0.9, 2])))
        self.expect_refusal("several frames", self.save(self.frames([0, 1, 1])))
        self.expect_refusal("at t = 2", self.save(self.plain() | {"t": ("", 2, {})}))
        untimed = self.frames([0, 1, 2])
        del untimed["time"]
        self.expect_refusal("--block", self.save(untimed))
        self.expect_clean("a.nc", "--block", "2")

    def test_names(self) -> None:
        name = self.save(dict(zip(("s", "D", "flux"), self.plain().values(), strict=True)))
        self.expect_refusal("--columns", name)
        self.expect_clean(name, "--columns", "x=s,h=D,m=flux")
        self.assertIn("only h is judged", self.check(name, "--columns", "x=s,h=D")["notes"][-1])
        self.expect_clean(self.save(self.plain()), "--columns", "x,h,hu")
        wide: Variables = self.plain() | {"h": ("y x", [self.h, self.h], {})}
        self.expect_clean(self.save(wide))
        layered: Variables = self.plain() | {"h": ("layer x", [self.h, self.h], {})}
        self.expect_refusal("also runs along 'layer'", self.save(layered))
        staggered: Variables = self.plain() | {"hu": ("face", np.zeros(CELLS + 3), {})}
        self.expect_refusal("runs along 'face'", self.save(staggered))

    def test_packing(self) -> None:
        packing = {"kind": "i2", "scale_factor": 1e-4, "add_offset": 0.5, "fill": -32768}
        name = self.save(self.plain() | {"h": ("x", self.h, packing)})
        self.expect_clean(name, moved=5e-5)

    def test_fill_values(self) -> None:
        hole = np.ma.masked_where(np.arange(CELLS) == 7, self.h)
        marks: list[dict[str, Any]] = [{}, {"fill": -9999}, {"missing_value": 1e20}]
        for mark in marks:
            name = self.save(self.plain() | {"h": ("x", hole, mark)})
            self.expect_refusal("'h' holds its fill value at point 8", name)
        name = self.save(self.plain() | {"h": ("x", hole, {"fill": np.nan})})
        self.assertEqual(self.check(name)["verdict"], "unstable")

    def test_a_channel_between_masked_banks(self) -> None:
        depth = np.ma.array(np.tile(self.h, (4, 1)))
        depth[[0, 3]] = np.ma.masked
        for (along, across), fill in product(("xy", "yx"), (-9999, np.nan)):
            variables: Variables = {
                along: (along, self.x, {}),
                across: (across, [0, 1, 2, 3], {}),
                "h": (f"{across} {along}", depth, {"fill": fill}),
                f"momentum_{along}": (f"{along} {across}", np.tile(self.m, (4, 1)).T, {}),
                f"momentum_{across}": (f"{across} {along}", np.full((4, CELLS), 0.25), {}),
            }
            figures = self.expect_clean(self.save(variables))["files"][0]["across"]
            self.assertEqual((figures["discharge"], figures["is_defect"]), (0.25, True))

    def test_anuga(self) -> None:
        order = np.random.default_rng(1).permutation(3 * CELLS)
        single = {"kind": "f4"}
        points, frames = "number_of_points", "number_of_timesteps number_of_points"
        x, h, m, b = (np.tile(one, 3)[order] for one in (self.x, self.h, self.m, self.b))
        variables: Variables = {
            "x": (points, x + 5, single),
            "y": (points, np.repeat([0, 0.25, 0.5], CELLS)[order], single),
            "volumes": ("number_of_volumes number_of_vertices", [[0, 1, 2]], {"kind": "i4"}),
            "elevation": (points, b, single),
            "elevation_range": ("numbers_in_range", [0, 0.7], single),
            "time": ("number_of_timesteps", [0, 1], {}),
            "stage": (frames, [b + 1, b + h], single),
            "xmomentum": (frames, [0 * m, m], single),
            "ymomentum": (frames, [0 * m, 0 * m], single),
        }
        name = self.save(variables, "NETCDF3_64BIT_OFFSET", xllcorner=-5, yllcorner=0)
        self.assertFalse(self.expect_clean(name, moved=1.2e-7)["files"][0]["across"]["is_defect"])

    def test_truncation(self) -> None:
        # A long header makes the library read past the end of a whole file too.
        for form, comment in product(FORMATS, ("", "words " * 2000)):
            variables = self.frames([0, 1, 2]) | {"x": ("x", self.x, {"comment": comment})}
            path = self.folder / self.save(variables, form)
            self.expect_clean("a.nc")
            whole = path.read_bytes()
            # The library may leave a classic file longer than its values.
            last = np.array(self.h[-1] + 2, ">f8").tobytes()
            end = len(whole) if form == "NETCDF4" else whole.rfind(last) + len(last)
            for size in (5, 60, end // 2, end - 1):
                with self.subTest(form=form, size=size):
                    path.write_bytes(whole[:size])
                    self.expect_refusal("truncated", "a.nc")

    def test_limits_come_before_memory(self) -> None:
        for length, cause in ((2 * 10**9, "more than 100000000 rows"), (10**8, "never written")):
            with netcdf.Dataset(self.folder / "a.nc", "w") as file:
                file.createDimension("x", length)
                for name in ("x", "h", "hu"):
                    file.createVariable(name, "f8", ["x"], chunksizes=[1024])
            self.expect_refusal(cause, "a.nc")

    def test_a_name_is_never_a_url(self) -> None:
        whole = (self.folder / self.save(self.plain())).read_bytes()
        (self.folder / "file:").mkdir()
        for name in ("file:///b.nc#mode=nczarr,file", "[mode=bytes]b.nc"):
            (self.folder / name).write_bytes(whole)
            self.expect_clean(name)


if __name__ == "__main__":
    unittest.main()

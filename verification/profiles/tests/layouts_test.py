"""Solvers' layouts, written by libnetcdf and GDAL: layouts_test.py STEPWELL"""

import json
import struct
import unittest
from importlib import import_module
from typing import Any

from plane_files_test import BOWL, Files, Variables, bowl, netcdf, np, triangles

rasterio: Any = import_module("rasterio")

STREAM = ("--left", "h=1,u=0.5", "--right", "h=1,u=0.5", "--time", "3")
SQUARE = ("--angle", "0", "--domain", "-5,5,-5,5")
SURFACE = {"standard_name": "sea_surface_height_above_geoid", "positive": "up"}


class Layouts(Files):
    def write(self, variables: Variables, name: str = "a.nc", **attributes: Any) -> str:
        """`attributes` are by variable."""
        with netcdf.Dataset(self.folder / name, "w") as file:
            for key, (axes, given, kind) in variables.items():
                values = np.ma.asarray(given)
                for axis, length in zip(axes.split(), values.shape, strict=True):
                    if axis not in file.dimensions:
                        file.createDimension(axis, length)
                variable = file.createVariable(key, kind, axes.split(), fill_value=-99999)
                variable.setncatts(attributes.get(key, {}))
                variable[...] = values
        return name

    def errors(self, *words: str) -> tuple[int, float, float]:
        row = self.check(*words)["rows"][0]
        return row["cells"], round(row["l1_h"], 9), round(row["l1_m"], 9)


class Ugrid(Layouts):
    """The square of thacker-planar: a trapezium, a triangle, and two cells with a hanging node."""

    X = np.array([0, 3, 4, 4, 1, 0, 0, 2, 4, 4, 2])
    Y = np.array([0, 0, 0, 2, 2, 2, 4, 4, 4, 2, 2])
    FACES: Any = [[0, 1, 4, 5], [1, 2, 3, 4], [5, 10, 7, 6], [10, 8, 7, -1], [10, 8, 3, -1]]
    CENTROIDS = np.array([[13 / 12, 35 / 12, 1, 8 / 3, 10 / 3], [5 / 6, 7 / 6, 3, 10 / 3, 8 / 3]])

    def ugrid(self, faces: Any = FACES, start: int = 0, **changes: Any) -> str:
        """Each face is 0.01 too deep, and has the right discharge."""
        is_turned, unit = changes.get("is_turned"), changes.get("unit", "m")
        scale = {"m": 1, "km": 1e-3}[unit]
        h, mx, my, _ = bowl(*self.CENTROIDS[:, : len(faces)])
        corners = np.ma.masked_less(faces, 0) + start
        variables: Variables = {
            "Mesh": ("", 0, "i4"),
            "east": ("node", scale * self.X, "f8"),
            "north": ("node", scale * self.Y, "f8"),
            "links": ("most face", corners.T, "i4") if is_turned else ("face most", corners, "i4"),
            "node_z": ("node", 0 * self.X + 7, "f8"),
            "time": ("time", [0, 3], "f8"),
        }
        for key, values in {"depth": h + 0.01, "hu": mx, "hv": my}.items():
            variables[key] = ("time face", [0 * h, values], "f8")
        mesh = {
            "cf_role": "mesh_topology",
            "node_coordinates": "east north",
            "face_node_connectivity": "links",
            "face_dimension": "face",
        }
        return self.write(
            variables,
            Mesh=mesh,
            links={"start_index": start} if start else {},
            east={"units": unit},
            north={"units": unit},
            node_z={"standard_name": "altitude"},
        )

    def test_faces_are_judged_at_their_centroids_by_their_areas(self) -> None:
        each: list[dict[str, Any]] = [{}, {"start": 1}, {"is_turned": True}, {"unit": "km"}]
        for changes in each:
            self.assertEqual(self.errors(self.ugrid(**changes), *BOWL), (5, 0.16, 0), changes)

    def test_a_mean_is_over_the_polygon(self) -> None:
        done = self.stepwell("reference", *BOWL, "--average", "--at", self.ugrid(), "--json")
        # The bowl holds pi / 20.
        self.assertAlmostEqual(np.dot(json.loads(done.stdout)["h"], [4, 4, 4, 2, 2]), np.pi / 20)

    def test_a_faulty_mesh_is_named(self) -> None:
        for cause, last in (
            ("does not cover", []),
            ("overlap", [[10, 8, 7, -1]]),
            ("names the vertex 11", [[10, 8, 11, -1]]),
            ("fewer than three corners", [[10, 8, 8, -1]]),
        ):
            self.expect_refusal(cause, self.ugrid(self.FACES[:4] + last), *BOWL)


class Triangles(Layouts):
    MESH = triangles((-5, 5, -5, 5), 10, 8, 0.3)

    def adcirc(self, name: str, times: list[float], **values: Any) -> str:
        x, y, corners = self.MESH
        variables: Variables = {
            "time": ("time", times, "f8"),
            "x": ("node", x, "f8"),
            "y": ("node", y, "f8"),
            "element": ("nele nvertex", corners + 1, "i4"),
            "nvell": ("nbou", [4, 4], "f8"),
            "depth": ("node", 0 * x + 3, "f8"),
        }
        for key, value in values.items():
            frames = [0 * x + value + (time != 3) for time in times]
            variables[key.replace("_", "-")] = ("time node", np.ma.stack(frames), "f8")
        bed = {"standard_name": "depth below geoid"}
        return self.write(variables, name, zeta=SURFACE, depth=bed)

    def fvcom(self, zeta: Any, bed: Any, flow: Any) -> str:
        x, y, corners = self.MESH
        zero = np.zeros(len(corners))
        variables: Variables = {
            "x": ("node", x, "f8"),
            "y": ("node", y, "f8"),
            "xc": ("nele", x[corners].mean(1), "f8"),
            "yc": ("nele", y[corners].mean(1), "f8"),
            "h_center": ("nele", -bed[corners].mean(1), "f8"),
            "h": ("node", -bed, "f8"),
            "nv": ("three nele", corners.T + 1, "i4"),
            "time": ("time", [3 / 86400], "f4"),
            "zeta": ("time node", [zeta], "f8"),
            "u": ("time siglay nele", [[zero + 9] * 2], "f8"),
            "ua": ("time nele", [zero + flow], "f8"),
            "va": ("time nele", [zero], "f8"),
        }
        depth = {"standard_name": "sea_floor_depth_below_geoid", "positive": "down"}
        return self.write(
            variables,
            zeta=SURFACE,
            h=depth,
            h_center=depth,
            time={"units": "days since 1858-11-17 00:00:00"},
            u={"standard_name": "eastward_sea_water_velocity"},
            ua={"units": "meters s-1"},
        )

    def exact(self, name: str) -> Any:
        return json.loads(
            self.stepwell("reference", *STREAM, *SQUARE, "--at", name, "--json").stdout
        )

    def test_adcirc_has_its_velocity_in_another_file(self) -> None:
        name = self.adcirc("fort.63.nc", [0, 3], zeta=-1.99)
        alone = self.check(name, *STREAM, *SQUARE)
        self.assertIn("99 nodes", json.dumps(alone))
        self.assertIsNone(alone["rows"][0]["l1_m"])
        self.adcirc("fort.64.nc", [0, 1, 2, 3, 4], u_vel=0.5, v_vel=0)
        row = self.check(name, *STREAM, *SQUARE)["rows"][0]
        self.assertGreater(row["l1_h"], 0)
        self.assertAlmostEqual(row["l1_m"], row["l1_h"] / 2)
        self.expect_refusal("nodes", name, *STREAM, *SQUARE, "--average")
        self.adcirc("fort.64.nc", [0, 2], u_vel=0.5, v_vel=0)
        self.assertIn("no frame at the same time", json.dumps(self.check(name, *STREAM, *SQUARE)))

    def test_nodes_share_the_area_and_may_be_dry(self) -> None:
        x, y, corners = triangles((0, 4, 0, 4), 10, 8, 0.3)
        h, _, _, b = bowl(x, y)
        variables: Variables = {
            "time": ("time", [3], "f8"),
            "x": ("node", x, "f8"),
            "y": ("node", y, "f8"),
            "element": ("nele nvertex", corners + 1, "i4"),
            "b": ("node", b, "f8"),
        }
        for zeta, error in ((h + b + 0.01, 0.16), (np.ma.masked_where(h == 0, h + b), 0)):
            name = self.write(variables | {"zeta": ("time node", zeta[None], "f8")})
            self.assertAlmostEqual(self.check(name, *BOWL)["rows"][0]["l1_h"], error)

    def test_fvcom_is_judged_where_its_velocity_is(self) -> None:
        x = self.MESH[0]
        name = self.fvcom(0 * x + 0.01, 0 * x - 1, 0.5)
        self.assertEqual(self.errors(name, *STREAM)[1:], (0.1, 0.05))
        self.assertEqual(self.errors(name, *STREAM, *SQUARE)[0], 160)
        self.assertEqual(len(self.exact(name)["h"]), 99)

    def test_fvcom_keeps_its_nodes_in_a_lake(self) -> None:
        self.MESH = x, y, corners = triangles((0, 4, 0, 4), 10, 8, 0.3)
        lake = ("--case", "lake-islands", "--domain", "0,4,0,4", "--time", "3")
        np.savetxt(self.folder / "nodes.txt", np.column_stack([x, y]))
        done = self.stepwell("reference", *lake, "--at", "nodes.txt", "--json")
        h, b = (np.array(json.loads(done.stdout)[key]) for key in "hb")
        self.assertIn(0, h)
        self.assertEqual(self.errors(self.fvcom(h + b, b, 0), *lake), (99, 0, 0))
        # Its mean around a node is 0.
        chequers = 0.01 * np.sign(np.arange(len(corners)) - 79.5)
        moving = self.errors(self.fvcom(h + b, b, chequers), *lake)[2]
        self.assertGreater(moving, 0.01 * 16 * h.mean() / 2)


class Grids(Layouts):
    def esri(self, values: Any, name: str = "a.asc", **options: Any) -> str:
        rows, columns = values.shape
        place = rasterio.Affine(4 / columns, 0, 0, 0, -4 / rows, 4)
        shape = {"width": columns, "height": rows, "count": 1, "dtype": "float64"}
        with (
            rasterio.Env(),
            rasterio.open(
                self.folder / name, "w", driver="AAIGrid", transform=place, **shape, **options
            ) as file,
        ):
            file.write(values, 1)
        return name

    def flow(self, columns: int, rows: int) -> Any:
        """From north to south."""
        x, y = (np.arange(columns) + 0.5) * 4 / columns, (np.arange(rows) + 0.5) * 4 / rows
        return bowl(*np.meshgrid(x, y[::-1]))

    def l1_h(self, *words: str) -> Any:
        return self.check(*words, *BOWL)["rows"][0]["l1_h"]

    def test_an_esri_grid_is_a_depth_or_a_surface(self) -> None:
        for shape in ((12, 12), (12, 8)):
            h, _, _, b = self.flow(*shape)
            self.assertAlmostEqual(self.l1_h(self.esri(h + 0.01)), 0.16)
            self.assertAlmostEqual(self.l1_h(self.esri(h + b + 0.01), "--columns", "eta"), 0.16)
        self.assertAlmostEqual(self.l1_h(self.esri(h + b + 0.01, "res-0001.elev")), 0.16)
        self.assertIn("taken for depths", json.dumps(self.check(self.esri(h), *BOWL)))
        self.expect_refusal("no depth at one time", self.esri(h, "res.max"), *BOWL)
        self.expect_refusal("one level", self.esri(h), *BOWL, "--columns", "x,h,m")

    def test_nodata_is_dry_only_on_land(self) -> None:
        h = self.flow(12, 12)[0]
        for mark in (-9999, np.nan, -3.4028234663852886e38):
            self.assertAlmostEqual(self.l1_h(self.esri(np.where(h > 0, h, mark), nodata=mark)), 0)
        holed = np.where(h == h.max(), -1, h)
        self.expect_refusal("NODATA_value", self.esri(holed, nodata=-1), *BOWL)

    def test_a_faulty_esri_grid_is_named(self) -> None:
        path = self.folder / self.esri(self.flow(8, 8)[0] + 0.01, DECIMAL_PRECISION=6)
        text = path.read_text()
        for cause, changed in (
            ("ends inside a number", text.rstrip()[:-2]),
            ("has 56 values", text[: text.rstrip().rindex("\n") + 1]),
            ("more values", text + "1\n"),
            ("lacks cellsize", text.replace("cellsize", "dx")),
            ("a.asc:6: 'x", text.replace("0.010000", "x", 1)),
            ("beyond the domain", text.replace("xllcorner    0", "xllcorner    1")),
            ("whole number", text.replace("ncols        8", "ncols 8.5")),
        ):
            path.write_text(changed)
            self.expect_refusal(cause, path.name, *BOWL)

    def test_bg_flood_ends_its_names_in_their_level(self) -> None:
        h, mx, my, b = (one[::-1] for one in self.flow(8, 8))
        centres = np.arange(8) / 2 + 0.25
        variables: Variables = {name: (name, centres, "f8") for name in ("xx_P0", "yy_P0")}
        values = {"h": h + 0.01, "zb": b, "zs": h + b + 0.01}
        values |= {"u": mx / values["h"], "v": my / values["h"]}
        variables |= {f"{key}_P0": ("yy_P0 xx_P0", one, "f8") for key, one in values.items()}
        self.assertEqual(self.errors(self.write(variables), *BOWL), (64, 0.16, 0))


class Foreign(Layouts):
    def test_each_is_named_with_a_way_to_convert_it(self) -> None:
        def record(order: str, data: bytes) -> bytes:
            return struct.pack(f"{order}i{len(data)}si", len(data), data, len(data))

        columns = b"\n-2.5 1 0.5\n2.5 1 0.5\n"
        for words, start in (
            (("Selafin", "ogr2ogr"), record(">", b"dam".ljust(72) + b"SERAFIN ")),
            (("Selafin", "ogr2ogr"), record("<", b"dam".ljust(80))),
            (("Fortran", "NetCDF"), record("<", bytes(400))),
            (("TIFF", "gdal_translate"), b"II*\0\x08\0\0\0"),
            (("legacy VTK", "stepwell.read"), b"# vtk DataFile Version 3.0"),
            (("VTK XML", "meshio"), b'<?xml version="1.0"?>\n<VTKFile>\n<StructuredGrid>'),
            (("VTK XML", "ParaView"), b"<VTKFile>\n<PUnstructuredGrid>"),
            (("XDMF", "stepwell.read"), b'\xef\xbb\xbf<?xml version="1.0"?>\n<Xdmf>'),
            (("Surfer", "gdal_translate"), b"DSAA"),
        ):
            (self.folder / "a").write_bytes(start + columns)
            for word in words:
                self.expect_refusal(word, "a", *STREAM, "--columns", "x,h,m")
        (self.folder / "a").write_bytes(b"GRIBBLE CREEK" + columns)
        self.assertEqual(self.errors("a", *STREAM, "--columns", "x,h,m"), (2, 0, 0))

    def test_the_numbers_of_xdmf_point_to_it(self) -> None:
        (self.folder / "a.xmf").touch()
        self.expect_refusal("a.xmf", self.write({"Height": ("n", [1, 1], "f8")}, "a.h5"), *STREAM)


if __name__ == "__main__":
    unittest.main()

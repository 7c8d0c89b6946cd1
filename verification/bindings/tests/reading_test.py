"""stepwell.read, on files from meshio, GDAL and VTK.

VTK itself wrote the files in vtk/, one for each kind of grid and of encoding. They have 4 x 2 cells
on [-5, 5] x [0, 2], with h = 1 + x/100 + y/1000, a velocity of (0.5, 0) and a TimeValue of 3.
"""

import sys
from pathlib import Path

import h5py
import meshio
import numpy as np
import pytest
import rasterio

import stepwell

BOWL = stepwell.problem("thacker-planar")
STATE = {"h": 1, "u": 0.5}
STREAM = stepwell.problem(left=STATE, right=STATE, time=3)
EXACT = stepwell.reference(BOWL, (8, 6))
POINTS = np.stack(np.meshgrid(np.linspace(0, 4, 9), np.linspace(0, 4, 7), 0), -1).reshape(-1, 3)
QUADS = np.add.outer((np.arange(6)[:, None] * 9 + np.arange(8)).ravel(), [0, 1, 10, 9])
# 0.01 too deep over an area of 16.
VALUES = {"depth": EXACT.h.ravel() + 0.01, "momentum": np.c_[EXACT.mx.ravel(), EXACT.my.ravel()]}


def errors(profile, problem=BOWL, **options):
    row = stepwell.check(problem, [profile], **options).rows[0]
    return round(row.l1_h, 6), None if row.l1_m is None else round(row.l1_m, 6)


def write_mesh(path, cells=(("quad", QUADS),), values=VALUES, **options):
    data = {name: [one, *(one[: len(c)] for _, c in cells[1:])] for name, one in values.items()}
    meshio.Mesh(POINTS, list(cells), cell_data=data, **options).write(path)
    return path


def write_raster(path, bands, names=(), scale=1, **options):
    bands = np.array(bands)[:, ::-1]
    facts = {"width": 8, "height": 6, "count": len(bands), "dtype": bands.dtype}
    facts |= {"transform": rasterio.Affine(0.5, 0, 0, 0, -4 / 6, 4)} | options
    with rasterio.open(path, "w", driver="GTiff", **facts) as file:
        file.write(bands)
        file.scales = [scale] * len(bands)
        file.descriptions = names or file.descriptions
    return path


@pytest.mark.parametrize("name", ["a.vtu", "a.vtk", "a.xdmf"])
def test_cells_are_judged_by_their_shapes(tmp_path, name):
    cells = ("quad", QUADS), ("line", QUADS[:3, :2])
    path = write_mesh(tmp_path / name, cells, point_data={"colour": POINTS[:, 0]})
    assert errors(stepwell.read(path)) == errors(path) == (0.16, 0)
    assert stepwell.read(path)["area"] == pytest.approx(1 / 3)
    assert "48 polygons" in str(stepwell.check(BOWL, [path]))
    with pytest.raises(ValueError, match="overlap"):
        errors(write_mesh(path, [("quad", np.vstack([QUADS[:-1], QUADS[:1]]))]))


def test_values_at_nodes_share_the_area(tmp_path):
    points = POINTS.copy()
    points[10, :2] += 0.1
    halves = np.vstack([QUADS[:, :3], QUADS[:, [0, 2, 3]]])
    data = {"point_data": {"h": points[:, 0]}, "cell_data": {"rank": [np.zeros(96, int)]}}
    meshio.Mesh(points, [("triangle", halves)], **data).write(tmp_path / "a.vtu")
    found = stepwell.read(tmp_path / "a.vtu")
    # The rule is exact for a plane.
    assert found["area"] @ found["h"] == pytest.approx(32)
    assert "63 nodes" in str(stepwell.check(BOWL, [found]))


def test_few_digits_count_as_rounding(tmp_path):
    def verdict(blur):
        paths = []
        for cells in (100, 200, 400, 800):
            exact = stepwell.reference("lake-immersed", cells)
            points = np.c_[np.linspace(0, 25, cells + 1), np.zeros((cells + 1, 2))]
            data = {"h": [blur(exact.h)], "m": [exact.m]}
            lines = [("line", np.add.outer(range(cells), [0, 1]))]
            paths.append(tmp_path / f"{cells}.vtu")
            meshio.Mesh(points, lines, cell_data=data).write(paths[-1])
        return str(stepwell.check("lake-immersed", paths))

    assert "well balanced: no" not in verdict(lambda h: np.round(h, 6))
    assert "well balanced: no" in verdict(lambda h: np.round(h, 6) * (1 + 1e-12))


def test_lines_make_a_profile(tmp_path):
    points = np.c_[np.linspace(-5, 5, 5), np.zeros((5, 2))]
    data = {"water": [np.full(4, 1.5)], "flow": [np.full(4, 0.5)]}
    lines = [("line", np.add.outer(range(4), [0, 1]))]
    meshio.Mesh(points, lines, cell_data=data).write(tmp_path / "a.vtu")
    assert errors(tmp_path / "a.vtu", STREAM, columns="h=water,m=flow") == (5, 0)


@pytest.mark.parametrize("path", sorted((Path(__file__).parent / "vtk").iterdir()), ids=str)
def test_what_vtk_writes(path, tmp_path):
    found = stepwell.read(path)
    x, y = (one.ravel() for one in np.meshgrid([-3.75, -1.25, 1.25, 3.75], [0.5, 1.5]))
    for name, values in {"x": x, "y": y, "area": 2.5, "h": 1 + x / 100 + y / 1000}.items():
        assert found[name] == pytest.approx(values)
    assert errors(found, STREAM) == (0.25, 0.125)
    if path.suffix != ".vtk":
        with pytest.raises(ValueError, match="the file is at t = 3"):
            errors(found, stepwell.problem(left=STATE, right=STATE, time=2))
    (tmp_path / path.name).write_bytes(path.read_bytes()[: path.stat().st_size * 3 // 4])
    with pytest.raises(ValueError, match="truncated"):
        stepwell.read(tmp_path / path.name)


def test_a_series_gives_the_frame_at_the_problems_time(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with meshio.xdmf.TimeSeriesWriter("a.xdmf") as series:
        series.write_points_cells(POINTS, [("quad", QUADS)])
        for time in (0, 3, 4):
            data = {name: [one + abs(time - 3)] for name, one in VALUES.items()}
            series.write_data(time, cell_data=data)
    assert errors("a.xdmf") == errors(stepwell.read("a.xdmf", time=3)) == (0.16, 0)
    for cause, time in (("choose one with time=", None), ("none is at the time 2", 2)):
        with pytest.raises(ValueError, match=cause):
            stepwell.read("a.xdmf", time=time)
    with pytest.raises(ValueError, match="the file is at t = 4"):
        errors(stepwell.read("a.xdmf", time=4))
    Path("a.h5").unlink()
    with pytest.raises(ValueError, match="a.h5, which is not there"):
        stepwell.read("a.xdmf", time=3)


def test_xdmf_may_have_a_time_and_no_version(tmp_path):
    with h5py.File(tmp_path / "a.h5", "w") as file:
        file.update(
            {"cells": np.c_[[5] * 48, QUADS].ravel(), "at": POINTS, "3 s/h": VALUES["depth"]}
        )
    item = '<DataItem Format="HDF" Dimensions="1">\n a.h5:/{}\n</DataItem>'.format
    (tmp_path / "a.xmf").write_text(
        f'<Xdmf><Domain><Grid><Time Value="3.0E+00"/><Topology Type="Mixed">{item("cells")}'
        f'</Topology><Geometry>{item("at")}</Geometry><Attribute Name="Height" Center="Cell">'
        f"{item('3 s/h')}</Attribute></Grid></Domain></Xdmf>"
    )
    assert errors(tmp_path / "a.xmf") == (0.16, None)


def test_bands_go_by_their_names_or_their_files(tmp_path):
    bands = {"h": EXACT.h + 0.01, "mx": EXACT.mx, "my": EXACT.my}
    assert errors(write_raster(tmp_path / "a.tif", [*bands.values()], [*bands])) == (0.16, 0)
    paths = {name: write_raster(tmp_path / f"{name}.tif", [one]) for name, one in bands.items()}
    assert errors(stepwell.read(paths)) == (0.16, 0)
    assert "taken for depths" in str(stepwell.check(BOWL, [paths["h"]]))
    surface = write_raster(tmp_path / "a.tif", [bands["h"] + EXACT.b])
    assert errors(surface, columns="eta=h") == (0.16, None)
    write_raster(paths["my"], [EXACT.my], transform=rasterio.Affine.scale(2, -2))
    with pytest.raises(ValueError, match="its grid is not that of"):
        stepwell.read(paths)


def test_nodata_is_dry_only_on_land(tmp_path):
    path = tmp_path / "a.tif"
    for mark in (-9999, np.nan):
        depth = np.where(EXACT.h > 0, EXACT.h, mark).astype("float32")
        assert errors(write_raster(path, [depth], nodata=mark))[0] == 0
    millimetres = np.round(1000 * EXACT.h).astype("int16")
    assert errors(write_raster(path, [millimetres], scale=1e-3, nodata=0))[0] < 16 * 5e-4
    with pytest.raises(ValueError, match="nodata"):
        errors(write_raster(path, [millimetres], scale=1e-3, nodata=millimetres.max()))


@pytest.mark.filterwarnings("ignore")
def test_a_raster_must_lie_along_x_and_y(tmp_path):
    for cause, options in {
        "rotated": {"transform": rasterio.Affine.rotation(30)},
        "degrees": {"crs": "EPSG:4326"},
        "where its cells lie": {"transform": None},
    }.items():
        with pytest.raises(ValueError, match=cause):
            stepwell.read(write_raster(tmp_path / "a.tif", [EXACT.h], **options))


def test_other_files_are_left_to_check_or_named(tmp_path, monkeypatch):
    (path := tmp_path / "a").write_text(str(EXACT))
    assert errors(stepwell.read(path)) == (0, 0)
    path.write_bytes(b"\0\0\0P" + b" " * 80 + b"\0\0\0P")
    with pytest.raises(ValueError, match="Selafin.*ogr2ogr"):
        stepwell.read(path)
    with pytest.raises(ValueError, match="cannot read"):
        stepwell.read(tmp_path / "b")
    path = write_mesh(tmp_path / "a.vtu")
    monkeypatch.setitem(sys.modules, "meshio", None)
    with pytest.raises(ImportError, match="VTK needs meshio"):
        stepwell.read(path)

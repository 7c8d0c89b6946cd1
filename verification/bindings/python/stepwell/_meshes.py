"""VTK and XDMF, through meshio.

meshio takes neither VTK's structured XML, nor its pixels, nor most solvers' XDMF as they stand. So
it gets a copy whose elements are arranged as it expects, and still decodes every number itself.
"""

import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from stepwell import _core
from stepwell._layout import Layout, Polygons, library

# The corners of the cells whose other nodes follow them, in order round the cell.
_CORNERS = {
    "pixel": [0, 1, 3, 2],
    "triangle6": [0, 1, 2],
    "quad8": [0, 1, 2, 3],
    "quad9": [0, 1, 2, 3],
}
_VTK_CELLS = {1: "vertex", 3: "line", 5: "triangle", 7: "polygon", 8: "pixel", 9: "quad"}
_VTK_CELLS |= {21: "line3", 22: "triangle6", 23: "quad8", 28: "quad9"}
_WANTED_CELLS = "give polygons in x and y, or lines along x"
_TIME_NAMES = ("TimeValue", "TIME", "Time", "time")


class _Refusal(Exception):
    """A cause, without the file's name."""


@contextmanager
def _reading(path: Path, form: str) -> Iterator[Any]:
    """Gives meshio. It meets a damaged file with any exception at all."""
    meshio = library("meshio", form)
    try:
        yield meshio
    except _Refusal as cause:
        raise ValueError(f"{path}: {cause}") from None
    except (ImportError, MemoryError):
        raise
    except Exception as error:
        raise ValueError(
            f"{path}: is truncated, damaged, or {form} of a kind that meshio does not read "
            f"({type(error).__name__}: {error}); ParaView can save it as .vtu"
        ) from error


def _read_copy(reader: Callable[[str], Any], text: bytes) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "copy"
        copy.write_bytes(text)
        return reader(str(copy))


def _has_depth(arrays: dict[str, Any]) -> bool:
    def is_depth(name: str) -> bool:
        try:
            return bool(_core.assign(["x", name], "", ""))
        except ValueError:
            return False

    return any(map(is_depth, arrays))


def _scalars(data: dict[str, Any]) -> dict[str, Any]:
    """A vector's components go by such names as velocity_x."""
    arrays = {}
    for name, values in data.items():
        columns = np.reshape(values, (len(values), -1)).T
        if len(columns) == 1:
            arrays[name] = columns[0]
        elif len(columns) <= 3:
            arrays |= {f"{name}_x": columns[0], f"{name}_y": columns[1]}
    return {name: one for name, one in arrays.items() if name.lower() not in ("x", "y", "area")}


def _printed_step(values: Any) -> float:
    """The last digit's unit, if the values were text with few digits. Two states are exact."""
    sizes = np.unique(abs(values[np.isfinite(values) & (values != 0)])).astype(float)
    if values.dtype.kind != "f" or len(sizes) <= 2:
        return 0
    sizes = sizes[sizes > 1e-300]
    powers = 10 ** np.floor(np.log10(sizes))
    for digits in range(3, np.finfo(values.dtype).precision + 1):
        counts = sizes / powers * 10.0 ** (digits - 1)
        if np.all(abs(counts - np.round(counts)) <= 2 * np.finfo(values.dtype).eps * counts):
            return float(powers.max(initial=0) * 10.0 ** (1 - digits))
    return 0


def _layout(path: Path, form: str, mesh: Any, time: Any = None) -> Layout:
    """Of the cells of the most dimensions: lines beside polygons mark a boundary."""
    faces = ("triangle", "quad", "polygon", *_CORNERS)
    kinds = [re.sub(r"^polygon\d+", "polygon", block.type) for block in mesh.cells]
    for kind in set(kinds) - {*faces, "line", "line3", "vertex"}:
        raise _Refusal(f"has cells of the type {kind}; {_WANTED_CELLS}")
    is_plane = any(kind in faces for kind in kinds)
    kept = [k for k, kind in enumerate(kinds) if (kind in faces if is_plane else kind != "vertex")]
    on_cells = _scalars(
        {name: np.concatenate([one[k] for k in kept]) for name, one in mesh.cell_data.items()}
        if kept
        else {}
    )
    at_nodes = _scalars(mesh.point_data)
    # By the depth, if its name is known. Whole numbers are labels.
    merits = [
        (_has_depth(one), any(values.dtype.kind == "f" for values in one.values()))
        for one in (on_cells, at_nodes)
    ]
    are_nodes = merits[1] > merits[0] or not on_cells
    points, polygons = mesh.points, None
    if is_plane:
        if are_nodes and any(kinds[k] in _CORNERS and kinds[k] != "pixel" for k in kept):
            raise _Refusal("has values within cells of higher order; write them on linear cells")
        blocks = [mesh.cells[k].data[:, _CORNERS.get(kinds[k], slice(None))] for k in kept]
        x, y = (points[:, axis].astype(float).tobytes() for axis in (0, 1))
        faces_of = [(block.shape[1], block.astype(float).tobytes()) for block in blocks]
        polygons = Polygons(x, y, points.itemsize == 4, faces_of, are_nodes)
        try:
            measured = map(np.frombuffer, _core.measure(polygons, "its mesh"))
        except ValueError as error:
            raise _Refusal(error) from None
        places = dict(zip(("x", "y", "area"), measured, strict=True))
    else:
        ends = points if are_nodes else np.vstack([points[mesh.cells[k].data[:, :2]] for k in kept])
        centres = ends if are_nodes else ends.mean(axis=1)
        places = {"x": centres[:, 0]}
        if centres.shape[1] > 1 and np.ptp(centres[:, 1]) > 0:
            places["y"] = centres[:, 1]
    values = at_nodes if are_nodes else on_cells
    for name in (name for name, one in values.items() if len(one) != len(places["x"])):
        raise _Refusal(f"is truncated or damaged: {name} lacks a value for some place")
    arrays, steps = places | values, {name: _printed_step(one) for name, one in values.items()}
    stated = [np.ravel(mesh.field_data[name]) for name in _TIME_NAMES if name in mesh.field_data]
    if time is None and stated and stated[0].size == 1:
        time = stated[0][0]
    if time is not None and not {"t", "time"} & {name.lower() for name in arrays}:
        arrays["t"] = np.asarray(time)
    return Layout(str(path), form, arrays, polygons, steps)


def read_legacy_vtk(path: Path) -> Layout:
    with _reading(path, "VTK") as meshio:
        text = path.read_bytes()
        # Version 5.1 changed only how cells are listed, and meshio fails on a grid of it.
        if not re.search(rb"(?im)^DATASET UNSTRUCTURED", text[:1024]):
            text = text.replace(b"Version 5.1", b"Version 4.2", 1)
        return _layout(path, "VTK", _read_copy(meshio.vtk.read, text))


# One point in one cell, which is the least that meshio takes.
_PLACEHOLDER = """<Piece NumberOfPoints="1" NumberOfCells="1">
<Points><DataArray type="Float64" Name="p" NumberOfComponents="3" format="ascii">0 0 0</DataArray>
</Points><Cells><DataArray type="Int32" Name="connectivity" format="ascii">0</DataArray>
<DataArray type="Int32" Name="offsets" format="ascii">1</DataArray>
<DataArray type="Int32" Name="types" format="ascii">1</DataArray></Cells></Piece>"""


def _decoded(meshio: Any, root: Element, appended: bytes) -> dict[str, list[tuple[str, Any]]]:
    """The arrays of a VTK XML file, by their section. meshio decodes them as field data."""
    grid, fields, names = Element("UnstructuredGrid"), Element("FieldData"), []
    for section in root.iter():
        for array in section.findall("DataArray"):
            names.append((section.tag, array.get("Name", "")))
            array.attrib |= {"Name": str(len(fields)), "format": array.get("format", "").lower()}
            fields.append(array)
    grid.extend([fields, ElementTree.fromstring(_PLACEHOLDER)])
    root[:] = [grid]
    root.set("type", "UnstructuredGrid")
    text = ElementTree.tostring(root).removesuffix(b"</VTKFile>") + (appended or b"</VTKFile>")
    values = _read_copy(meshio.vtu.read, text).field_data
    sections: dict[str, list[tuple[str, Any]]] = {}
    for k, (section_name, name) in enumerate(names):
        sections.setdefault(section_name, []).append((name, values[str(k)]))
    return sections


def _listed_cells(arrays: dict[str, Any]) -> list[tuple[str, Any]]:
    """Each run of cells of one type and size makes a block."""
    nodes, ends, types = (
        np.ravel(arrays[name]).astype(int) for name in ("connectivity", "offsets", "types")
    )
    sizes = np.diff(ends, prepend=0)
    firsts = np.flatnonzero(np.diff(types, prepend=-1) | np.diff(sizes, prepend=-1))
    for number in set(types[firsts]) - _VTK_CELLS.keys():
        raise _Refusal(f"has cells of VTK's type {number}; {_WANTED_CELLS}")
    runs = np.split(nodes, (ends - sizes)[firsts[1:]])
    return [
        (_VTK_CELLS[types[k]], run.reshape(-1, sizes[k]))
        for k, run in zip(firsts, runs, strict=True)
    ]


def _structured(grid: Element, piece: Element, sections: Any) -> tuple[Any, list[tuple[str, Any]]]:
    """Its points and cells."""
    extent = np.array(piece.attrib["Extent"].split(), int).reshape(3, 2)
    columns, rows, layers = extent[:, 1] - extent[:, 0] + 1
    if layers > 1:
        raise _Refusal("is a grid in three dimensions; give one layer, in x and y")
    if grid.tag == "StructuredGrid":
        points = np.reshape(sections["Points"][0][1], (rows * columns, 3))
    elif grid.tag == "RectilinearGrid":
        axes = (np.ravel(values) for _, values in sections["Coordinates"][:2])
        points = np.stack(np.meshgrid(*axes), axis=-1).reshape(rows * columns, 2)
    else:
        start, step, turn = (
            np.array(grid.get(key, default).split(), float)
            for key, default in (
                ("Origin", "0 0 0"),
                ("Spacing", "1 1 1"),
                ("Direction", "1 0 0 0 1 0 0 0 1"),
            )
        )
        indices = np.stack(np.meshgrid(*(np.arange(a, b + 1) for a, b in extent)), axis=-1)
        points = start + indices.reshape(-1, 3) * step @ turn.reshape(3, 3).T
    node = np.arange(rows * columns).reshape(rows, columns)
    if min(rows, columns) == 1:
        return points, [("line", np.column_stack([node.flat[:-1], node.flat[1:]]))]
    corners = node[:-1, :-1], node[:-1, 1:], node[1:, 1:], node[1:, :-1]
    return points, [("quad", np.stack(corners, axis=-1).reshape(-1, 4))]


def read_vtk_xml(path: Path) -> Layout:
    with _reading(path, "VTK") as meshio:
        # What is appended may be raw bytes, and so no XML.
        head, mark, rest = path.read_bytes().partition(b"<AppendedData")
        root = ElementTree.fromstring(head + b"</VTKFile>" if mark else head)
        grid, pieces = root[0], root[0].findall("Piece")
        if len(pieces) != 1:
            raise _Refusal(f"has {len(pieces)} pieces; ParaView can merge them and save one")
        sections = _decoded(meshio, root, mark + rest)
        if grid.tag == "UnstructuredGrid":
            points, cells = sections["Points"][0][1], _listed_cells(dict(sections["Cells"]))
        else:
            points, cells = _structured(grid, pieces[0], sections)
        cuts = np.cumsum([len(block) for _, block in cells])[:-1]
        mesh = SimpleNamespace(
            points=points,
            cells=[SimpleNamespace(type=kind, data=block) for kind, block in cells],
            point_data=dict(sections.get("PointData", [])),
            cell_data={name: np.split(one, cuts) for name, one in sections.get("CellData", [])},
            field_data=dict(sections.get("FieldData", [])),
        )
        return _layout(path, "VTK", mesh)


def _frame_at(root: Element, time: float | None) -> tuple[Element, float | None]:
    """The grid that holds the values, and its time if it states one."""
    frames: list[tuple[Element, float | None]] = []
    for parent in root.iter():
        grids = [grid for grid in parent.findall("Grid") if grid.find("Attribute") is not None]
        listed = parent.findtext("Time/DataItem", "").split()
        is_listed = len(listed) == len(grids) and parent.find("Time[@TimeType='List']") is not None
        for k, grid in enumerate(grids):
            own = grid.find("Time")
            stated = listed[k] if is_listed else None if own is None else own.get("Value")
            frames.append((grid, None if stated is None else float(stated)))
    if len(frames) > 1 and time is not None:
        # As for the program's readers: a clock may be summed in single precision.
        due = [one for one in frames if one[1] is not None and abs(one[1] - time) <= 1e-6 * time]
        frames = due or frames
    if len(frames) == 1:
        return frames[0]
    times = [stated for _, stated in frames if stated is not None]
    if len(set(times)) < max(len(frames), 1):
        raise _Refusal(
            f"has {len(frames)} grids with values, and no times to tell them apart; "
            "ParaView can merge them and save a .vtu"
        )
    advice = "choose one with time=" if time is None else f"none is at the time {time}"
    raise _Refusal(f"its {len(frames)} frames run from t = {min(times)} to {max(times)}; {advice}")


def read_xdmf(path: Path, time: float | None) -> Layout:
    with _reading(path, "XDMF") as meshio:
        root = ElementTree.parse(path).getroot()
        frame, stated = _frame_at(root, time)
        grid = Element("Grid")
        for tag in ("Topology", "Geometry"):
            # A frame may refer to the one mesh that all of them share.
            own, shared = frame.find(f"{tag}[DataItem]"), root.findall(f".//{tag}[DataItem]")
            if own is None and len(shared) != 1:
                raise _Refusal(f"lists no one {tag} for its values; ParaView can save it as .vtu")
            grid.append(shared[0] if own is None else own)
        if not {"Type", "GeometryType"} & grid[1].attrib.keys():
            grid[1].set("GeometryType", "XYZ")
        for values in frame.findall("Attribute"):
            if values.attrib.setdefault("Center", "Node") in ("Node", "Cell"):
                grid.append(values)
        for item in grid.iter("DataItem"):
            if len(item) or "Reference" in item.attrib:
                raise _Refusal("has arrays that are made from others; ParaView can save a .vtu")
            if item.attrib.setdefault("Format", "XML") == "XML":
                continue
            if item.get("Format") != "HDF":
                raise _Refusal("has arrays in raw binary files; ParaView can save it as .vtu")
            library("h5py", "XDMF with HDF5")
            name, _, inner = (item.text or "").strip().partition(":")
            if not (numbers := path.parent / name).is_file():
                raise _Refusal(f"its numbers are in {numbers}, which is not there")
            item.text = f"{numbers.resolve()}:{inner}"
        text = b'<Xdmf Version="3.0"><Domain>%s</Domain></Xdmf>' % ElementTree.tostring(grid)
        return _layout(path, "XDMF", _read_copy(meshio.xdmf.read, text), stated)

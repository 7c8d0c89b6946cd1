"""Files that other libraries parse."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from stepwell import _core
from stepwell._arithmetic import default_arithmetic
from stepwell._inputs import Number, real
from stepwell._layout import Layout
from stepwell._meshes import read_legacy_vtk, read_vtk_xml, read_xdmf
from stepwell._rasters import read_rasters

PathLike = str | os.PathLike[str]
_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_VTK_GRIDS = (b"<UnstructuredGrid", b"<StructuredGrid", b"<RectilinearGrid", b"<ImageData")


def _start(path: Path) -> bytes:
    """Empty for a folder or a pipe, which are the program's to read."""
    try:
        if path.exists() and not path.is_file():
            return b""
        with path.open("rb") as file:
            return file.read(65536)
    except OSError as error:
        raise ValueError(f"{path}: cannot read: {error.strerror}") from None


def opened(given: Any, time: float | None) -> Layout | Path:
    path = Path(given)
    start = _start(path)
    text = start.removeprefix(b"\xef\xbb\xbf").lstrip()
    if start.startswith(_TIFF):
        return read_rasters({"": path})
    if text.startswith(b"# vtk DataFile"):
        return read_legacy_vtk(path)
    if text.startswith(b"<") and b"<Xdmf" in text:
        return read_xdmf(path, time)
    if text.startswith(b"<") and any(tag in text for tag in _VTK_GRIDS):
        return read_vtk_xml(path)
    _core.refuse_foreign(start, str(path))
    return path


@default_arithmetic
def read(path: PathLike | Mapping[str, PathLike], *, time: Number | None = None) -> Layout | Path:
    """What `check` takes for one mesh.

    VTK and XDMF, through meshio, and GeoTIFF, through rasterio, give a mapping of names to arrays,
    with x, y and the cells' areas. `time` chooses among the frames of XDMF. GeoTIFFs with one
    quantity each go together as ``{"h": "depth.tif", "u": "u.tif", "v": "v.tif"}``. A file that
    `check` reads by itself comes back as its path.
    """
    if isinstance(path, (str, os.PathLike)):
        return opened(path, None if time is None else real(time, "time"))
    is_named = isinstance(path, Mapping) and all(
        isinstance(key, str) and isinstance(one, (str, os.PathLike)) for key, one in path.items()
    )
    if not is_named or not path:
        raise ValueError(f"path: must be a path, or a mapping of names to paths, not {path!r}")
    for one in path.values():
        if not _start(Path(one)).startswith(_TIFF):
            raise ValueError(f"{one}: is no GeoTIFF, and only those can be read together")
    return read_rasters({name: Path(one) for name, one in path.items()})

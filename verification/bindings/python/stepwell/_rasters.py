"""GeoTIFF, through rasterio."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from stepwell._layout import FILL, NAN_FILL, Layout, library


def _grid_of(file: Any, path: Path) -> tuple[Any, ...]:
    turn = file.transform
    if turn.is_identity:
        raise ValueError(f"{path}: is a TIFF that does not say where its cells lie")
    if turn.b or turn.d:
        raise ValueError(f"{path}: its grid is rotated; write it along x and y")
    if file.crs and file.crs.is_geographic:
        raise ValueError(f"{path}: its cells are placed in degrees; write them in metres")
    return file.shape, turn


def _band_names(file: Any, given: str, path: Path) -> list[str]:
    if given and file.count > 1:
        raise ValueError(f"{path}: has {file.count} bands, and {given} can name only one")
    if file.count == 1:
        return [given or file.descriptions[0] or ""]
    return [name or f"band{k + 1}" for k, name in enumerate(file.descriptions)]


def read_rasters(paths: Mapping[str, Path]) -> Layout:
    """A file under the name "" names its bands itself."""
    rasterio = library("rasterio", "GeoTIFF")
    arrays, steps, gaps, grids, is_guessed = {}, {}, {}, [], False
    for given, path in paths.items():
        try:
            # The warning is for a TIFF with no place, which is refused.
            with (
                warnings.catch_warnings(action="ignore"),
                rasterio.open(path.resolve(), driver="GTiff") as file,
            ):
                grids.append(_grid_of(file, path))
                names, bands = _band_names(file, given, path), file.read(masked=True)
                packing, nodata = zip(file.scales, file.offsets, strict=True), file.nodata
        except rasterio.errors.RasterioError as error:
            raise ValueError(f"{path}: is truncated or damaged; rasterio says {error}") from None
        if grids[-1] != grids[0]:
            raise ValueError(f"{path}: its grid is not that of {next(iter(paths.values()))}")
        is_guessed |= names == [""]
        mark = NAN_FILL if nodata is not None and np.isnan(nodata) else FILL
        for name, band, (scale, offset) in zip(names, bands, packing, strict=True):
            key = name or "h"
            if key in arrays or key in ("x", "y"):
                raise ValueError(f"{path}: has more than one array named {key}")
            if band.dtype.kind in "iu":
                steps[key] = abs(scale)
            values = band.astype(float) if key in steps else band
            arrays[key] = (values * scale + offset).filled(np.nan).astype(values.dtype).ravel()
            gaps[key] = (np.broadcast_to(band.mask, band.shape).ravel() * mark).astype(np.uint8)
    (rows, columns), turn = grids[0]
    x, y = np.meshgrid(
        turn.c + (np.arange(columns) + 0.5) * turn.a, turn.f + (np.arange(rows) + 0.5) * turn.e
    )
    places = {"x": x.ravel(), "y": y.ravel()}
    origin = str(next(iter(paths.values())))
    return Layout(origin, "GeoTIFF", places | arrays, None, steps, gaps, is_guessed)

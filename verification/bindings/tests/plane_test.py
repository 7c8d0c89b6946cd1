"""Two dimensions, from Python."""

import numpy as np
import pytest

import stepwell

MESHES = [(40, 30), (80, 60), (160, 120), (320, 240)]


def rusanov(x, y, h, mx, my, _bed, problem, cross=1):
    g, t, q = problem.gravity, 0.0, np.array([h, mx, my])
    spacing = x[0, 1] - x[0, 0], y[1, 0] - y[0, 0]
    while t < problem.time:
        fastest = (np.hypot(q[1], q[2]) / q[0] + np.sqrt(g * q[0])).max()
        dt = min(0.45 * min(spacing) / fastest, problem.time - t)
        change = 0
        for k, axis in ((1, 2), (2, 1)):
            w = np.moveaxis(q, axis, 2)
            w = np.pad(w, ((0, 0), (0, 0), (1, 1)), "edge")
            f = w * w[k] / w[0]
            f[k] += g * w[0] ** 2 / 2
            f[3 - k] *= cross
            flux = (f[..., 1:] + f[..., :-1] - fastest * np.diff(w)) / 2
            change = change + np.moveaxis(np.diff(flux), 2, axis) / spacing[k - 1]
        q, t = q - dt * change, t + dt
    return q


def test_a_reference_has_a_row_for_each_y():
    found = stepwell.reference("thacker-planar", cells=(60, 40))
    assert {array.shape for array in found} == {(40, 60)}
    assert np.all(np.diff(found.x, axis=1) > 0)
    assert np.all(np.diff(found.y, axis=0) > 0)
    assert np.allclose(found.b, ((found.x - 2) ** 2 + (found.y - 2) ** 2 - 1) / 10, atol=1e-15)
    assert stepwell.check("thacker-planar", [found]).rows[0].l1_h < 1e-14
    assert found.plot().axes


def test_a_function_is_judged():
    study = stepwell.converge("vortex", rusanov, MESHES)
    assert study.verdict == "converges"
    assert study.plot().axes
    faulty = stepwell.converge("vortex", lambda *given: rusanov(*given, cross=0), MESHES[:3])
    assert faulty.verdict != "converges"


def test_runs_and_arrays_are_checked_alike():
    runs = [stepwell.run("vortex", "hllc", mesh) for mesh in MESHES[:2]]
    by_profile = stepwell.check("vortex", runs).rows[1]
    assert by_profile.cells == 80 * 60
    arrays = [(run.x, run.y, run.h, run.mx, run.my) for run in runs]
    assert stepwell.check("vortex", arrays).rows[1].l1_m == by_profile.l1_m


def test_a_result_of_another_shape_is_refused():
    with pytest.raises(ValueError, match=r"must return \(h, mx, my\)"):
        stepwell.run("vortex", lambda *given: given[2:4], 8)
    with pytest.raises(ValueError, match="two dimensions"):
        stepwell.run("stoker", "hllc", (8, 8))

"""The package's functions: the command line's results, and clear errors."""

import json
import platform
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pytest

import stepwell
from stepwell import testing

MESHES = [200, 400, 800, 1600]
CELLS = "--cells 200,400,800,1600"
TWO_STATES = {"left": {"h": 1, "u": 0.3}, "right": {"h": "0.4", "b": Decimal("0.2")}, "time": 0.5}


def command(words):
    return subprocess.run(
        ["stepwell", *words.split()], capture_output=True, text=True, check=False
    ).stdout


SAME = {
    "solve --left h=1,u=0.3 --right h=0.4,b=0.2 --time 0.5 --digits 40": lambda: stepwell.solve(
        stepwell.problem(**TWO_STATES), digits=40
    ),
    f"converge --case dam-break --scheme lxf {CELLS}": lambda: stepwell.converge(
        "dam-break", "lxf", MESHES
    ),
    f"converge --case thacker --time 1 --scheme hr --order 2 --cfl 0.4 {CELLS}": lambda: (
        stepwell.converge(
            stepwell.problem("thacker", time=1), stepwell.Scheme("hr", order=2, cfl=0.4), MESHES
        )
    ),
    "probe --scheme lxf --seed 3 --only step-up --closure grh": lambda: stepwell.probe(
        "lxf", seed=3, only="step-up", closure="grh"
    ),
    "audit spike-height": lambda: stepwell.audit("spike-height"),
    "audit well-balanced --problems 3 --seed 5": lambda: stepwell.audit(
        "well-balanced", problems=3, seed=5
    ),
    "run --case choked --scheme hllc --cells 50": lambda: stepwell.run("choked", "hllc", 50),
    "reference --case bump-shock --cells 30 --average": lambda: stepwell.reference(
        "bump-shock", 30, average=True
    ),
}


@pytest.mark.parametrize("words", SAME)
def test_a_result_is_the_command_lines(words):
    result = SAME[words]()
    assert json.loads(result.to_json()) == json.loads(command(words + " --json"))
    assert str(result) == command(words).rstrip("\n")
    assert any(axis.lines for axis in result.plot().axes)


def test_files_give_the_command_lines_json_and_arrays_its_verdict(tmp_path):
    runs = [stepwell.run("dam-break", "lxf", cells) for cells in MESHES]
    paths = [tmp_path / f"{cells}.csv" for cells in MESHES]
    for run, path in zip(runs, paths, strict=True):
        path.write_text(str(run))
    expected = json.loads(command(f"check {' '.join(map(str, paths))} --case dam-break --json"))
    assert json.loads(stepwell.check("dam-break", paths).to_json()) == expected
    layouts = (
        lambda run: run,
        lambda run: (run.x, run.h, run.m),
        lambda run: np.column_stack([run.x, run.h, run.m]),
        lambda run: {"x": run.x[::-1], "depth": run.h[::-1], "u": (run.m / run.h)[::-1]},
        lambda run: np.rec.fromarrays([run.x, run.h, run.m], names="x,h,hu"),
        lambda run: {"x": run.x, "h": run.h.astype("f4"), "m": run.m.astype(">f4")},
    )
    for layout in layouts:
        study = stepwell.check("dam-break", map(layout, runs))
        assert study.verdict == expected["verdict"] == "wrong-limit"
        # Single precision moves each depth by 6e-8, over a length of 10.
        assert study.rows[-1].l1_h == pytest.approx(expected["rows"][-1]["l1_h"], abs=1e-6)


def test_a_float_is_its_shortest_decimal_and_a_string_is_exact():
    def depth(value):
        posed = stepwell.problem(left={"h": 1}, right={"h": value, "b": 0.7})
        return stepwell.solve(posed, digits=40)[0].step.right.h

    assert isinstance(depth(0.1), Decimal)
    assert depth(0.1) == depth("0.1") == depth(np.float32(0.1)) != depth(Decimal(0.1))


def test_a_reference_keeps_all_its_digits():
    exact = stepwell.reference("dam-break", cells=4, digits=40)
    assert exact.decimal.h[1] == stepwell.solve("dam-break", 40)[0].step.left.h
    assert exact.h[1] == float(exact.decimal.h[1])


def test_the_fluxes_in_two_dimensions_agree_on_a_uniform_step_for_one_face_or_many():
    left, right = (np.array([1, 2]), 0.2, 0.5, 0), {"h": 0.1, "my": 0.1, "b": 0.7}
    two_cells = stepwell.step_flux_2d(left, right, (1, 0), (0.8, 0.6))
    start, end = ((0, 0), (0, 0), left, right), ((0, 1), (-0.48, 0.64), left, right)
    assert np.allclose(stepwell.staircase_flux(left, right, start, end), two_cells, 0, 1e-13)
    one, _ = stepwell.step_flux_2d((1, 0.2, 0.5, 0), right, (1, 0), (0.8, 0.6))
    assert np.array_equal(one, two_cells[0][:, 0])
    # The face passes its share of the discharge across the step, and of that along it.
    across, _ = stepwell.step_flux((1, 0.46, 0), (0.1, 0.06, 0.7))
    assert one[0] == pytest.approx(0.8 * across[0] - 0.6 * 0.28, abs=1e-13)
    with pytest.raises(ValueError, match="points against"):
        stepwell.step_flux_2d(left, right, (1, 0), (-1, 1))
    with pytest.raises(ValueError, match="end.foot"):
        stepwell.staircase_flux(left, right, start, ((0, 1), 0, left, right))


def test_step_flux_is_the_flux_of_the_traces_for_one_face_or_many():
    for closure in ("grh", "energy"):
        trace = stepwell.solve(stepwell.problem("dam-break", closure=closure))[0].step.right
        h, m = float(trace.h), float(trace.m)
        _, one = stepwell.step_flux((1, 0, 0), {"h": 0.1, "b": 0.7}, closure=closure)
        assert one == pytest.approx([m, m * m / h + 9.81 * h * h / 2], rel=1e-13)
        _, many = stepwell.step_flux((np.ones(3000), 0, 0), (0.1, 0, 0.7), closure=closure)
        assert np.array_equal(many.T, np.tile(one, (3000, 1)))


def test_a_notebook_gets_the_report_with_users_text_as_text():
    def solver(x, h, m, b, problem):
        return h, m

    solver.__name__ = '"><script>'
    shown = stepwell.converge("still", solver, MESHES)._repr_html_()
    assert "&lt;svg" in shown
    assert "&lt;script" not in shown
    assert "<script" not in shown


X = np.linspace(-4.5, 4.5, 10)
BAD = {
    "nowhere": lambda: stepwell.problem("nowhere"),
    "gravty": lambda: stepwell.problem("dam-break", gravty=1),
    "^time": lambda: stepwell.problem("dam-break", time=float("nan")),
    "^left": lambda: stepwell.problem(left={"h": -1}, right={"h": 1}),
    "right h": lambda: stepwell.problem(left={"h": 1}, right={"h": None}),
    "digits": lambda: stepwell.solve("dam-break", digits=0),
    "^solution": lambda: stepwell.reference("three-solutions", 10),
    "^cells: 1.5": lambda: stepwell.run("dam-break", "lxf", 1.5),
    "^cells: must be a list": lambda: stepwell.converge("dam-break", "lxf", 100),
    "^solver.*lfx": lambda: stepwell.converge("dam-break", "lfx", MESHES),
    "cfl": lambda: stepwell.run("dam-break", stepwell.Scheme("lxf", cfl=-1), 10),
    "tolerance": lambda: stepwell.converge("dam-break", "lxf", MESHES, tolerance=-1),
    "must return": lambda: stepwell.converge("dam-break", lambda *_: None, MESHES),
    "shape": lambda: stepwell.converge("dam-break", lambda x, h, m, *_: (h[1:], m), MESHES),
    "profiles: must be a list": lambda: stepwell.check("dam-break", "run.csv"),
    "absent.csv": lambda: stepwell.check("dam-break", ["absent.csv"]),
    "one shape": lambda: stepwell.check("dam-break", [(X, X[1:], X)]),
    "masked": lambda: stepwell.check("dam-break", [(X, np.ma.masked_less(X, 0), X)]),
    "complex": lambda: stepwell.check("dam-break", [(X, X + 1j, X)]),
    "domain": lambda: stepwell.check("dam-break", [(X + 100, X * X, X)]),
    "unheard-of": lambda: stepwell.probe("lxf", skip=["unheard-of"]),
    "problems": lambda: stepwell.audit(problems=0),
    "seed: needs problems": lambda: stepwell.audit(seed=2),
    "fermat": lambda: stepwell.audit("fermat"),
    "closure": lambda: stepwell.step_flux((1, 0, 0), (1, 0, 0), closure="head"),
    "right: the depth is negative": lambda: stepwell.step_flux((1, 0, 0), (-1, 0, 0)),
}


@pytest.mark.parametrize("cause", BAD)
def test_bad_input_names_its_cause(cause):
    with pytest.raises(ValueError, match=cause):
        BAD[cause]()


def test_a_failed_assertion_shows_the_evidence():
    wrong = stepwell.converge("dam-break", "lxf", MESHES)
    with pytest.raises(AssertionError) as caught:
        testing.assert_converges(wrong)
    assert str(wrong) in str(caught.value)
    with pytest.raises(AssertionError, match="expected order 2"):
        testing.assert_converges(stepwell.converge("simple-wave", "lxf", MESHES), order=2)
    with pytest.raises(AssertionError, match="step-up +FAIL"):
        testing.assert_passes(stepwell.probe("lxf", only="step-up", closure="grh"))
    with pytest.raises(ValueError, match="verdict"):
        testing.assert_verdict(wrong, "wrong")


ARITHMETIC = """
import ctypes, stepwell
libm = ctypes.CDLL("libm.so.6")
ALL, INVALID, BY_ZERO, UPWARD = 0x3D, 0x01, 0x04, 0x800

def results():
    dry = stepwell.problem(left={"h": 1}, right={"h": 0, "b": 0.7}, closure="energy", time=0.7)
    study = stepwell.converge(dry, "step-godunov", [50, 100, 200])
    flux = stepwell.step_flux((1, 0, 0), (0.1, 0, 0.7))
    flow = stepwell.run(dry, "hr", 20).h
    return study.to_json(), study.to_html(), [one.tobytes() for one in (*flux, flow)]

usual = results()
libm.feclearexcept(ALL), libm.feraiseexcept(BY_ZERO)
libm.fesetround(UPWARD), libm.feenableexcept(INVALID)
found = results()
assert (libm.fegetexcept(), libm.fetestexcept(ALL), libm.fegetround()) == (INVALID, BY_ZERO, UPWARD)
assert found == usual
"""


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the script has x86's constants")
def test_the_callers_arithmetic_is_neither_felt_nor_changed():
    subprocess.run([sys.executable, "-c", ARITHMETIC], check=True)

"""Users' functions as solvers: their faults, their exceptions, threads and Ctrl-C."""

import signal
import subprocess
import sys
import threading
import traceback

import numpy as np
import pytest

import stepwell

MESHES = [200, 400, 800, 1600]


def delegate(x, h, m, b, problem):
    return list(stepwell.run(problem, "lxf", len(x)))[1:3]


def flat_rusanov(x, h, m, b, problem, leak=0.0):
    g, dx, t, q = problem.gravity, x[1] - x[0], 0.0, np.array([h, m])
    while t < problem.time:
        h, m = w = np.pad(q, ((0, 0), (1, 1)), "edge")
        speed = abs(m / h) + np.sqrt(g * h)
        f = np.array([m, m * m / h + g * h * h / 2])
        flux = (f[:, 1:] + f[:, :-1] - np.maximum(speed[1:], speed[:-1]) * np.diff(w)) / 2
        dt = min(0.5 * dx / speed.max(), problem.time - t)
        q, t = q * (1 - leak * dt / problem.time) - dt / dx * np.diff(flux), t + dt
    return q[0], q[1]


def test_a_function_is_judged_as_the_scheme_that_it_calls():
    own, built_in = (stepwell.converge("dam-break", one, MESHES) for one in (delegate, "lxf"))
    assert own.verdict == built_in.verdict == "wrong-limit"
    assert [row.l1_m for row in own.rows] == [row.l1_m for row in built_in.rows]


def test_a_failed_check_is_replayed_by_its_line():
    def solver(*arguments):
        return flat_rusanov(*arguments, leak=1e-3)

    assert stepwell.probe(flat_rusanov, only="limit-wet").passed
    card = stepwell.probe(solver, only="limit-wet")
    (failure,) = (check for check in card.checks if check.status == "fail")
    assert not eval(failure.reproduce, {"stepwell": stepwell, "solver": solver}).passed
    assert eval(failure.reproduce, {"stepwell": stepwell, "solver": flat_rusanov}).passed


def test_a_nan_is_a_verdict():
    assert (
        stepwell.converge("flat", lambda x, h, m, *_: (h * np.nan, m), MESHES).verdict == "unstable"
    )


def test_a_function_that_ignores_the_ends_is_not_convicted_for_them():
    with pytest.raises(ValueError, match=r"never read problem\.(left|right)_end"):
        stepwell.converge("wall-reflection", flat_rusanov, MESHES)
    card = stepwell.probe(flat_rusanov, only="limit-wall")
    assert {check.status for check in card.checks} == {"skipped"}
    assert not card.passed


@pytest.mark.parametrize(
    ("case", "parameters", "name", "value"),
    [
        ("macdonald-jump-darcy", {}, "darcy", 0.0425),
        ("friction-front", {"manning": 0, "chezy": 30}, "chezy", 30),
        ("sampson", {}, "linear_drag", 0.001),
        ("rain-sheet", {}, "rain", 3e-5),
        ("drift", {}, "coriolis", 0.2),
    ],
)
def test_a_problem_tells_its_physics(case, parameters, name, value):
    assert getattr(stepwell.problem(case, parameters=parameters), name) == value
    assert getattr(stepwell.problem("thacker"), name) == 0


def test_a_series_is_an_array_at_its_own_end():
    for direction, driven, other in ((1, "left", "right"), (-1, "right", "left")):
        tide = stepwell.problem("tide", parameters={"direction": direction})
        t, h, m = getattr(tide, driven + "_series").T
        assert getattr(tide, other + "_series") is None
        assert getattr(tide, driven + "_end") == "h=1"
        assert (t[0], t[-1]) == (0, 8)
        # Some ten roundings of numbers near 1.
        assert h == pytest.approx(1 + np.sin(np.pi * t / 10) ** 4 / 10, abs=1e-14)
        assert m == pytest.approx(direction * 2 * h * 9.81**0.5 * (h**0.5 - 1), abs=1e-14)


@pytest.mark.parametrize(("case", "lacked"), [("tide", "left_series"), ("rain-sheet", "rain")])
def test_a_function_is_refused_with_the_attribute_that_it_never_read(case, lacked):
    def solver(x, h, m, b, problem):
        assert None not in (problem.left_end, problem.right_end, problem.manning)
        return h, m

    with pytest.raises(ValueError, match=rf"never read problem\.{lacked}"):
        stepwell.converge(case, solver, [8, 16])


@pytest.mark.parametrize("judge", [stepwell.probe, lambda f: stepwell.converge("flat", f, MESHES)])
def test_an_exception_arrives_with_its_traceback_and_ends_the_work(judge):
    calls = []

    def fragile(x, h, m, b, problem):
        calls.append(threading.current_thread())
        return {1: (h, m)}[len(calls)]

    with pytest.raises(KeyError) as caught:
        judge(fragile)
    assert traceback.extract_tb(caught.tb)[-1].name == "fragile"
    assert "cells of stepwell.problem(" in caught.value.__notes__[0]
    assert calls == [threading.main_thread()] * 2


ENDLESS = (
    "converge('dam-break', 'lxf', [500_000, 10**6, 2 * 10**6])",
    "run('thacker', 'hr-audusse', 10**6)",
    "reference('macdonald-transcritical', 10**6, digits=200, average=True)",
    "converge('flat', lambda *_: time.sleep(1e4), [10, 20, 40])",
)


@pytest.mark.parametrize("call", ENDLESS)
def test_other_threads_run_during_long_work_and_ctrl_c_stops_it(call):
    # The timer's thread needs the GIL to speak. Each call would otherwise take many minutes.
    script = (
        "import signal, stepwell, threading, time\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "threading.Timer(0.3, lambda: print('alive', flush=True)).start()\n"
        f"try: stepwell.{call}\n"
        "except KeyboardInterrupt: print(stepwell.converge('still', 'hr', [10, 20, 40]).verdict)"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as child:
        watchdog = threading.Timer(120, child.kill)
        watchdog.start()
        first = child.stdout.readline()
        child.send_signal(signal.SIGINT)
        rest = child.stdout.read()
        watchdog.cancel()
    assert (first, rest) == ("alive\n", "converges\n")

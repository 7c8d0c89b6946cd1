"""The examples of the three pages on the bindings, run against the installed copies."""

import contextlib
import io
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import stepwell

DOCS = Path(__file__).parents[3] / "docs"
PAGES = ("python.md", "c-and-fortran.md", "cure.md")


def shell(script):
    done = subprocess.run(["bash", "-ec", script], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def examples(tmp_path, monkeypatch):
    prefix = Path(shell("pkg-config --variable=prefix stepwell").strip())
    shutil.copytree(prefix / "share/stepwell/examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path / "examples")


def follow(page):
    """Runs each block of code. A block of text must be in the output of the one before it."""
    names, printed, quoted = {}, "", 0
    for language, text in re.findall(r"^```(\w+)\n(.*?)^```", page, re.M | re.S):
        if language == "python":
            with contextlib.redirect_stdout(io.StringIO()) as stream:
                exec(text, names)
            printed = stream.getvalue()
        elif language == "sh":
            printed = shell(text)
        elif language == "fortran":
            assert text in Path("cure/hydrostatic.f90").read_text()
        else:
            assert "\n" + text in "\n" + printed
            quoted += 1
    return quoted


@pytest.mark.parametrize("name", PAGES)
def test_a_page_prints_what_it_quotes(examples, name):
    assert follow((DOCS / name).read_text()) >= 2


def test_a_wrong_quotation_is_noticed():
    with pytest.raises(AssertionError):
        follow("```sh\necho converges-with-spike\n```\n```text\nconverges\n```\n")


def test_the_cure_mends_each_kind_of_flow(examples):
    shell(
        "gfortran -O2 -std=f2018 -Wall -Wextra -Werror"
        " $(pkg-config --variable=fortran_module stepwell) cure/hydrostatic.f90"
        " $(pkg-config --libs stepwell) -o hydrostatic"
    )
    rows = [
        ("dam-break", "wrong-limit"),
        ("transonic-1s-0r-2s", "wrong-limit"),
        ("transonic-1r-2r-0r", "converges"),
        ("dry-step", "wrong-limit"),
        ("standing-jump", "converges-with-spike"),
    ]
    runs = [("swashes-step", "", "wrong-limit"), ("swashes-step", "energy", "converges")]
    for case, plain in rows:
        runs += [(case, "", plain), (case, "grh", "converges")]
    command = "./hydrostatic {initial} {output} {cells} {gravity} {time}"
    for case, closure, verdict in runs:
        printed = shell(
            f"stepwell converge --case {case} --cells 400,800,1600,3200 --expect {verdict}"
            f" --command '{command} {closure}'"
        )
        assert ("docs/cure.md" in printed) == (verdict == "wrong-limit"), printed


def test_the_header_is_strict_c99_and_the_library_exports_only_its_functions(examples):
    shell(
        "cc -std=c99 -pedantic-errors -Wall -Wextra -Werror c/exact.c"
        " $(pkg-config --cflags --libs stepwell) -o exact"
    )
    assert "[libstepwell.so.1]" in shell("readelf -d exact")
    exported = shell("nm -D --defined-only $(pkg-config --variable=libdir stepwell)/libstepwell.so")
    declared = shell("cat $(pkg-config --variable=includedir stepwell)/stepwell.h")
    functions = set(re.findall(r" [^A] (\w+)", exported))
    assert functions == set(re.findall(r"(stepwell_\w+)\(", declared))


def test_a_failure_reaches_fortran_with_its_message(examples):
    with pytest.raises(AssertionError, match="nowhere"):
        shell(
            "sed s/thacker/nowhere/ c/exact.f90 >lost.f90\n"
            "gfortran $(pkg-config --variable=fortran_module stepwell) lost.f90"
            " $(pkg-config --libs stepwell) -o lost && ./lost"
        )


OBLIQUE = """
program oblique
  use stepwell
  implicit none
  type(stepwell_state_2d) :: low = stepwell_state_2d(1d0, 0.2d0, 0.5d0, 0d0)
  type(stepwell_state_2d) :: high = stepwell_state_2d(0.1d0, 0d0, 0.1d0, 0.7d0)
  real(8) :: two(3, 2) = 0, six(3, 2) = 1
  if (stepwell_step_flux_2d(low, high, [1d0, 0d0], [0.8d0, 0.6d0], 9.81d0, stepwell_grh, &
                            two(:, 1), two(:, 2)) /= stepwell_ok) error stop 1
  if (stepwell_staircase_flux(low, high, stepwell_corner([0d0, 0d0], [0d0, 0d0], low, high), &
                              stepwell_corner([0d0, 1d0], [-0.48d0, 0.64d0], low, high), 9.81d0, &
                              stepwell_grh, six(:, 1), six(:, 2)) /= stepwell_ok) error stop 2
  if (maxval(abs(two - six)) > 1d-13) error stop 3
  print *, two
end program
"""


def test_fortran_gets_the_fluxes_at_an_oblique_step(examples):
    Path("oblique.f90").write_text(OBLIQUE)
    printed = shell(
        "gfortran $(pkg-config --variable=fortran_module stepwell) oblique.f90"
        " $(pkg-config --libs stepwell) -o oblique && ./oblique"
    )
    left, right = stepwell.step_flux_2d((1, 0.2, 0.5, 0), (0.1, 0, 0.1, 0.7), (1, 0), (0.8, 0.6))
    assert [float(word) for word in printed.split()] == pytest.approx([*left, *right], abs=1e-13)


THREADS = """
program threads
  use stepwell
  implicit none
  integer :: k, wrong = 0
  !$omp parallel do num_threads(4) reduction(+:wrong)
  do k = 1, 20000
    if (.not. is_own_message(mod(k, 2) == 0)) wrong = wrong + 1
  end do
  if (wrong > 0) error stop
contains
  logical function is_own_message(of_left)
    logical, intent(in) :: of_left
    type(stepwell_state) :: out
    character(len=:), allocatable :: text
    out = stepwell_state(1d0, 0d0, 0d0)
    if (of_left) out%h = -1
    is_own_message = stepwell_sample(out, stepwell_state(1d0, 0d0, 0d0), 9.81d0, 7, 0d0, out) /= 0
    call stepwell_get_message(text)
    is_own_message = is_own_message .and. (of_left .eqv. text == "left: the depth is negative")
  end function
end program
"""


def test_each_fortran_thread_gets_its_own_message_under_traps(examples):
    Path("threads.f90").write_text(THREADS)
    shell(
        "gfortran -fopenmp -ffpe-trap=invalid,zero,overflow"
        " $(pkg-config --variable=fortran_module stepwell) threads.f90"
        " $(pkg-config --libs stepwell) -o threads && ./threads"
    )

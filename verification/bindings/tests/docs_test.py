"""The examples of the three pages on the bindings, run against the installed copies."""

import contextlib
import io
import re
import shutil
import subprocess
from pathlib import Path

import pytest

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


def test_the_cure_gives_the_verdicts_of_its_table(examples):
    shell(
        "gfortran -O2 -std=f2018 -Wall -Wextra -Werror"
        " $(pkg-config --variable=fortran_module stepwell) cure/hydrostatic.f90"
        " $(pkg-config --libs stepwell) -o hydrostatic"
    )
    rows = re.findall(
        r"^\| `(.*?)` \|.*\| `(.*?)` \| `(.*?)` \|$", (DOCS / "cure.md").read_text(), re.M
    )
    assert len(rows) == 5
    runs = [("swashes-step", "", "wrong-limit"), ("swashes-step", "energy", "converges")]
    for case, plain, cured in rows:
        runs += [(case, "", plain), (case, "grh", cured)]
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

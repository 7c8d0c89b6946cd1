"""Looks at each command's report in Chromium: browser_test.py PROGRAM [README_PICTURE.png]."""

import json
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

from browser import Browser

PROGRAM = str(Path(sys.argv[1]).resolve())
ODD_NAME = '<b>&"x"; $(y)'
LXF = "converge --case dam-break --scheme lxf --cells 200,400,800,1600"

# What would look wrong, with every fold open.
LAYOUT_FAULTS = """(() => {
  document.querySelectorAll('details').forEach(fold => fold.open = true);
  const faults = [];
  if (document.documentElement.scrollWidth > innerWidth) faults.push('too wide');
  for (const svg of document.querySelectorAll('figure > svg')) {
    const fault = what => faults.push(`${what} in ${svg.ariaLabel}`);
    const frame = svg.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll('text')].map(text => text.getBoundingClientRect());
    if (svg.querySelector('path[d*=nan], path[d*=inf]')) fault('NaN');
    if (!svg.querySelector('svg path')) fault('no data');
    if (boxes.some(a => a.left < frame.left - 1 || a.right > frame.right + 1)) fault('cut label');
    const meet = (a, b) => a !== b && a.left + 1 < b.right && b.left + 1 < a.right &&
                           a.top + 1 < b.bottom && b.top + 1 < a.bottom;
    if (boxes.some(a => boxes.some(b => meet(a, b)))) fault('overlap');
  }
  return faults;
})()"""


def write_report(folder: Path, arguments: str, status: int = 0) -> Path:
    """Run a command with --report, and return the page, which has a new name each time."""
    page = folder / f"{len(list(folder.glob('*.html')))}.html"
    command = [PROGRAM, *shlex.split(arguments), "--report", str(page)]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if run.returncode != status:
        raise AssertionError(f"{arguments}: status {run.returncode}\n{run.stderr}")
    return page


class Reports(unittest.TestCase):
    """One browser serves all the tests."""

    folder: Path
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.folder = Path(cls.enterClassContext(scratch))
        cls.browser = Browser(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)

    def view(self, arguments: str, status: int = 0) -> Path:
        """Check a report on a phone and on a desk, and leave it freshly loaded."""
        page = write_report(self.folder, arguments, status)
        for width in (390, 1240):
            copy = page.with_suffix(f".{width}.htm")
            copy.write_bytes(page.read_bytes())
            self.assertEqual(self.browser.open(copy, width), [])
            self.assertEqual(self.browser.evaluate(LAYOUT_FAULTS), [], arguments)
        self.browser.open(page)
        self.assertEqual(self.texts("b, script, img, link, iframe"), [])
        return page

    def texts(self, selector: str) -> Any:
        nodes = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return self.browser.evaluate(f"{nodes}.map(node => node.textContent.trim())")

    def test_the_checks_can_fail(self) -> None:
        html = write_report(self.folder, LXF).read_text(encoding="utf-8")
        spoilt = self.folder / "spoilt.htm"
        extra = '<img src="logo.png"><style>text { font-size: 60px } p { width: 3000px }</style>'
        html = html.replace("Content-Security-Policy", "").replace("<footer>", extra + "<footer>")
        spoilt.write_text(html, encoding="utf-8")
        self.assertEqual(self.browser.open(spoilt), [(self.folder / "logo.png").as_uri()])
        faults = self.browser.evaluate(LAYOUT_FAULTS)
        self.assertLessEqual(
            {"too wide", "cut label in Surface", "overlap in Surface"}, set(faults)
        )

    def test_converge_has_every_plot(self) -> None:
        self.view(LXF)
        self.assertEqual(self.texts("h1 + .table .bad"), ["wrong-limit"])
        wanted = {"Discharge at the step", "L1 error", "Exact waves: 1R-0-2S", "Surface"}
        self.assertLessEqual(
            {*wanted, "Spike, measured and predicted"}, set(self.texts("figcaption"))
        )

    def test_gate_puts_failures_first_and_keeps_names_as_text(self) -> None:
        name = json.dumps(ODD_NAME)
        (self.folder / "suite.toml").write_text(
            f"[[solver]]\nname = {name}\ncommand = ['sh', '-c', 'echo \"<b>log\"; exit 3', "
            "'{cells}', '{output}']\n"
            "[[study]]\ncases = ['transonic-1r-2r-0r']\nschemes = ['clxf-both']\n"
            "cells = [800, 1600, 3200]\nexpect = 'unstable'\n"
            f"[[study]]\ncases = ['dam-break']\nsolvers = [{name}]\ncells = [8]\n"
            "expect = 'converges'\n",
            encoding="utf-8",
        )
        self.view("gate suite.toml", status=1)
        self.assertEqual(self.texts("h1 + .table th")[2:], [ODD_NAME, "clxf-both"])
        self.assertEqual(self.texts("h1 + .table a"), ["FAIL: no-solution", "unstable"])
        self.assertIn("| <b>log", self.texts("details[open] pre")[0])
        self.assertEqual(len(self.texts("details[open]")), 1)
        self.browser.evaluate("document.querySelectorAll('h1 + .table a')[1].click()")
        self.assertEqual(len(self.texts("details[open]")), 2)

    def test_builtin_gate(self) -> None:
        self.view("gate --scheme hr --scheme clxf --scheme step-godunov")
        self.assertIn("Measured against predicted spike", self.texts("figcaption"))

    def test_two_dimensions_have_maps_that_the_browser_can_draw(self) -> None:
        self.view("converge --case dam-break --angle 30 --scheme lxf --cells 21x15,42x30,85x60")
        wanted = {"Exact depth", "Depth on 5100 cells", "h on the section"}
        self.assertLessEqual(wanted, set(self.texts("figcaption")))
        self.browser.evaluate("window.map = new Image()")
        self.browser.evaluate("map.src = document.querySelector('image').getAttribute('href')")
        self.assertEqual(self.browser.evaluate("[map.naturalWidth, map.naturalHeight]"), [85, 60])

    def test_atlas_maps_each_verdict(self) -> None:
        self.view("atlas --scheme clxf --problems 48 --max-cells 3200")
        self.assertLessEqual(
            {"flow up the step", "flow down the step"}, set(self.texts("figcaption"))
        )
        self.assertIn("unstable", self.texts("details summary .bad"))

    def test_predict_stands_beside_the_runs(self) -> None:
        self.view(LXF.replace("converge", "predict"))
        self.assertEqual(self.texts("h1 + .table th")[2:], ["predicted", "measured"])
        self.assertIn("Discharge in the cells at the step", self.texts("figcaption"))

    def test_a_one_cell_spike_survives_100000_cells(self) -> None:
        cells = 100_000
        # A ripple that no thinning can straighten, 1% of the spike in height.
        rows = [
            f"{-5 + (j + 0.5) * 1e-4:.6f},{1 if j < cells / 2 else 0.3},"
            f"{-1 if j == cells // 2 else (j * 7919 % 101) * 1e-4}\n"
            for j in range(cells)
        ]
        (self.folder / f"{ODD_NAME}.csv").write_text("x,h,m\n" + "".join(rows), encoding="utf-8")
        page = self.view(f"check '{ODD_NAME}.csv' --left h=1 --right h=0.3,b=0.7")
        self.assertLess(page.stat().st_size, 50_000)  # the profile itself takes 2 MB
        self.assertIn(f"{ODD_NAME}.csv", self.texts("td"))
        height = "document.querySelector('[aria-label=Discharge] path.blue').getBBox().height"
        # The data fill a frame of 206 pixels, less two margins of 6%, to a quarter of a pixel.
        self.assertAlmostEqual(self.browser.evaluate(height), 206 / 1.12, delta=0.25)

    def test_solve_shows_each_solution(self) -> None:
        self.view("solve --left h=1 --right h=0,b=0.5")
        self.view("solve --case three-solutions")
        self.assertEqual(len(self.texts("h2")), 3)
        self.assertEqual(len(self.texts("figure")), 9)

    def test_audit_shows_each_theorem(self) -> None:
        self.view("audit spike-height --case dam-break")
        self.assertEqual(self.texts("h1 + .table a"), ["holds"])
        self.assertIn("Measured against predicted", self.texts("figcaption"))


def draw_picture(path: Path) -> None:
    """Draw the README's picture: a report's first row of plots."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        browser = Browser(Path(folder) / "profile")
        browser.open(write_report(Path(folder), LXF))
        browser.evaluate("document.body.replaceChildren(document.querySelector('.plots'))")
        bottom = "document.querySelectorAll('figure')[2].getBoundingClientRect().bottom + 12"
        path.write_bytes(browser.picture(browser.evaluate(bottom)))
        browser.close()


if __name__ == "__main__":
    if len(sys.argv) > 2:
        draw_picture(Path(sys.argv[2]))
    else:
        unittest.main(argv=sys.argv[:1])

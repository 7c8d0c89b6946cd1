#!/usr/bin/python3
"""Probes Gerris through the example adapter: gerris_test.py PROGRAM."""

import json
import shlex
import subprocess
import sys
import unittest
from pathlib import Path

PROGRAM = str(Path(sys.argv.pop(1)).resolve())
TOP = Path(__file__).resolve().parents[2]


class Gerris(unittest.TestCase):
    """The checks that need no fine mesh."""

    def assert_probe(self, expected: dict[str, str], options: str = "") -> None:
        """Make just these checks, with these options for Gerris, and compare their statuses."""
        adapter = shlex.join([sys.executable, str(TOP / "data/examples/gerris/adapter.py")])
        command = f"{adapter} {{initial}} {{output}} {{gravity}} {{time}} {options}"
        run = subprocess.run(
            [PROGRAM, "probe", "--json", "--only", ",".join(expected), "--command", command],
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(run.returncode, int("fail" in expected.values()), run.stdout + run.stderr)
        checks = json.loads(run.stdout)["checks"]
        found = {check["name"]: check["status"] for check in checks if check["name"] in expected}
        self.assertEqual(found, expected, run.stdout)

    def test_only_its_films_fail(self) -> None:
        sound = "mass mass-at-fronts momentum gravity lake-smooth lake-stepped lake-emerged"
        sound += " uniform-flow mirror datum positivity overshoot open-ends"
        others = {"film-velocity": "fail", "smallest-depth": "noted"}
        others["mass-between-walls"] = "skipped"
        self.assert_probe(dict.fromkeys(sound.split(), "pass") | others)

    def test_its_films_are_as_fast_without_stepwell(self) -> None:
        script = TOP / "ci/faults/gerris_film.sh"
        self.assertIn("454 m/s", subprocess.check_output([script], text=True))

    def test_either_option_cures_the_films(self) -> None:
        for options in ("dry=1e-8", "scheme=hllc"):
            with self.subTest(options):
                self.assert_probe({"film-velocity": "pass"}, options)


if __name__ == "__main__":
    unittest.main()

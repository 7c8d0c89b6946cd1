#!/usr/bin/env python3
"""Holds this build to the promises of each release: release_test.py files|library BUILD_FOLDER

data/releases/README.md says what a release keeps for this test.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import tomllib
import unittest
from pathlib import Path
from typing import Any

RELEASES = sorted((Path(__file__).resolve().parents[2] / "data" / "releases").glob("*/"))
BUILD = Path(sys.argv[2]).resolve()


def run(words: list[str | Path], folder: Path, text: str = "") -> str:
    path = f"{BUILD}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        words,
        cwd=folder,
        env={**os.environ, "PATH": path},
        input=text,
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        raise AssertionError(f"{words} exits {done.returncode}:\n{done.stdout}\n{done.stderr}")
    return done.stdout


def key_paths(value: Any, path: str = "") -> set[str]:
    """Such as ".rows[].cells:number", for each value that is not null."""
    if isinstance(value, dict):
        return {found for key in value for found in key_paths(value[key], f"{path}.{key}")}
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, f"{path}[]")}
    if value is None:
        return set()
    return {f"{path}:{ {bool: 'boolean', str: 'text'}.get(type(value), 'number') }"}


def listed(path: Path) -> dict[str, list[str]]:
    """A file of headings, each followed by indented words."""
    blocks = re.findall(r"^(\S.*)\n((?: .*\n)*)", path.read_text(), re.MULTILINE)
    return {heading: words.split() for heading, words in blocks}


class Release(unittest.TestCase):
    def __init__(self, test: str, release: Path) -> None:
        super().__init__(test)
        self.release = release

    def setUp(self) -> None:
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(self.release / "stored", self.work, dirs_exist_ok=True)

    def stepwell(self, arguments: str) -> Any:
        return json.loads(run(["stepwell", *shlex.split(arguments), "--json"], self.work))

    def stored(self, name: str) -> Any:
        return json.loads((self.work / name).read_text())


class Files(Release):
    def test_flags_remain(self) -> None:
        for command, flags in listed(self.release / "flags.txt").items():
            usage = run(["stepwell", command, "--help"], self.work)
            present = re.findall(r"^ +(?:-\w,)?(--[\w-]+)", usage, re.MULTILINE)
            self.assertEqual(set(flags) - set(present), set(), command)

    def test_json_keys_remain(self) -> None:
        for cells in (400, 800, 1600, 3200):
            profile = self.stepwell(f"run by-froude.toml --scheme cxs --cells {cells}")
            (self.work / f"{cells}.json").write_text(json.dumps(profile))
        for command, keys in listed(self.release / "json-keys.txt").items():
            self.assertEqual(set(keys) - key_paths(self.stepwell(command)), set(), command)

    def test_suite_passes_with_its_baseline(self) -> None:
        tasks = self.stepwell("gate suite.toml --full")["tasks"]
        compared = [one for task in tasks for one in task["checks"] if one["kind"] == "baseline"]
        stored = tomllib.loads((self.work / "errors.toml").read_text())
        runs = [run for case in stored["l1"].values() for runs in case.values() for run in runs]
        self.assertEqual(len(compared), 2 * len(runs))

    def test_case_keeps_its_solution(self) -> None:
        solved = self.stepwell("solve by-froude.toml")
        self.assertEqual(solved["solutions"], self.stored("solution.json")["solutions"])
        self.stepwell("solve by-froude.toml --verify solution.json")

    def test_references_and_runs_read_back(self) -> None:
        for suffix in ("csv", "swashes", "json"):
            row = self.stepwell(f"check reference.{suffix} by-froude.toml")["rows"][0]
            # Values below 10 round by 1e-15, over a length of 20.
            self.assertLess(row["l1_h"] + row["l1_m"], 1e-12, suffix)
        direct = self.stepwell("converge by-froude.toml --scheme lxf --cells 20")["rows"]
        for suffix in ("csv", "json"):
            self.assertEqual(self.stepwell(f"check run.{suffix} by-froude.toml")["rows"], direct)

    def test_shards_merge_whole(self) -> None:
        tasks = self.stored("gate-1.json")["tasks"] + self.stored("gate-2.json")["tasks"]
        self.assertEqual(
            [task["checks"] for task in self.stepwell("merge gate-1.json gate-2.json")["tasks"]],
            [task["checks"] for task in sorted(tasks, key=lambda task: int(task["index"]))],
        )
        parts = [self.stored(f"atlas-{number}.json")["counts"] for number in (1, 2)]
        self.assertEqual(
            self.stepwell("merge atlas-1.json atlas-2.json")["counts"],
            {verdict: parts[0][verdict] + parts[1][verdict] for verdict in parts[0]},
        )

    def test_sound_solvers_still_converge_on_the_same_meshes(self) -> None:
        for study, cases in listed(self.release / "converged.txt").items():
            for case in cases:
                result = self.stepwell(f"converge {study} --case {case}")
                self.assertEqual(result["verdict"], "converges", f"{study} {case}")


class Library(Release):
    def setUp(self) -> None:
        super().setUp()
        self.prefix = self.work / "prefix"
        run(["cmake", "--install", BUILD, "--prefix", self.prefix], self.work)

    def test_each_header_still_declares_its_names(self) -> None:
        folders = [f"-I{self.prefix}/include", "-I/usr/include/eigen3"]
        declared = listed(self.release / "headers.txt")
        included = listed(self.release / "includes.txt")

        def names_of(header: str) -> set[str]:
            return set(declared[header]).union(*map(names_of, included.get(header, [])))

        for header in declared:
            source = f'#include "stepwell/{header}"\n'
            text = run(["c++", "-std=c++20", "-xc++", "-E", *folders, "-"], self.work, source)
            pieces = re.split(r'^# \d+ "(.*)".*$', text, flags=re.MULTILINE)
            files = zip(pieces[1::2], pieces[2::2], strict=True)
            ours = " ".join(code for file, code in files if file.startswith(str(self.prefix)))
            self.assertEqual(names_of(header) - set(re.findall(r"\w+", ours)), set(), header)

    def test_program_builds_and_runs(self) -> None:
        source = self.release / "program"
        prefix = f"-DCMAKE_PREFIX_PATH={self.prefix}"
        run(["cmake", "-S", source, "-B", "out", "-G", "Ninja", prefix], self.work)
        run(["cmake", "--build", "out"], self.work)
        run([self.work / "out" / "released", "--gtest_brief=1"], self.work)
        for program in (self.work / "out").glob("released_*"):
            run([program], self.work)


if __name__ == "__main__":
    kind = {"files": Files, "library": Library}[sys.argv[1]]
    tests = unittest.defaultTestLoader.getTestCaseNames(kind)
    suite = unittest.TestSuite(kind(test, release) for release in RELEASES for test in tests)
    result = unittest.TextTestRunner().run(suite)
    sys.exit(0 if result.wasSuccessful() and result.testsRun > 0 else 1)

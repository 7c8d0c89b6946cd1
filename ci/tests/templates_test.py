#!/usr/bin/python3
"""Runs the shell steps of the CI templates on a starter suite: templates_test.py PROGRAM.

Everything outside the job is a stand-in. The repository that they fetch only records its builds,
a package is a script that starts PROGRAM, apt-get copies that to the path, curl copies a local
file, and sbatch only records its arguments. As on the services, each job starts in a fresh
checkout, and gets only its cache and the artifacts that it needs.
"""

import hashlib
import importlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

PROGRAM = str(Path(sys.argv.pop(1)).resolve())
PACKAGE = f'exec {shlex.quote(PROGRAM)} "$@"'
# A shell that took this for code would split it, and make the file `injected`.
ODD_NAME = "a b;$(touch injected)`touch injected`'[1]"

TOOLS = {
    "apt-get": """for word; do
        case $word in ./*.deb) install "$word" "$TOP/bin/stepwell";; esac
    done""",
    "cmake": 'test -d "$2"',
    "cpack": 'test -f "$4" && mkdir "$6" && cp "$TOP/package" "$6/stepwell_0.1.0_amd64.deb"',
    "curl": """while [ $# != 0 ]; do
        case $1 in --output) to=$2;; --url) from=${2#file://};; esac; shift
    done; cp "$from" "$to" """,
}


def write_script(path: Path, body: str) -> None:
    """Write an executable shell script."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
    path.chmod(0o755)


def copy_paths(patterns: list[str], source: Path, destination: Path) -> None:
    """Copy the files and folders that match, as a cache or an artifact does."""
    destination.mkdir(parents=True, exist_ok=True)
    for path in (path for pattern in patterns for path in source.glob(pattern)):
        if path.is_dir():
            shutil.copytree(path, destination / path.name, dirs_exist_ok=True)
        else:
            shutil.copy(path, destination)


class Service(unittest.TestCase):
    """A project as `stepwell init` writes it, and a machine for its jobs."""

    def setUp(self) -> None:
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.project = self.top / "project"
        self.job = self.top / "job"
        self.job.mkdir()
        for name, body in TOOLS.items():
            write_script(self.top / "bin" / name, body)
        write_script(self.top / "package", PACKAGE)
        self.repository = self.top / ODD_NAME
        write_script(
            self.repository / "ci/build",
            'cd "${0%/*}/.." && mkdir build && touch build/CPackConfig.cmake && '
            'git rev-parse HEAD >> "$TOP/builds"',
        )
        self.git("init", "-qb", "v1")
        self.git("add", ".")
        self.from_source = {
            "STEPWELL_REPOSITORY": f"file://{self.repository}",
            "STEPWELL_REF": "v1",
        }
        self.first_commit = self.commit()

    def git(self, *words: str) -> str:
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        command = ["git", *identity, *words]
        return subprocess.check_output(command, cwd=self.repository, text=True).strip()

    def commit(self) -> str:
        self.git("commit", "-qm", "Build", "--allow-empty")
        return self.git("rev-parse", "HEAD")

    def builds(self) -> list[str]:
        """The commit of each build so far."""
        log = self.top / "builds"
        return log.read_text(encoding="utf-8").split() if log.exists() else []

    def start(self, service: str, template: str) -> str:
        init = [PROGRAM, "init", str(self.project), "--language", "fortran", "--ci", service]
        subprocess.run(init, check=True)
        return (self.project / template).read_text(encoding="utf-8")

    def pipeline(self, service: str, template: str) -> Any:
        text = self.start(service, template)
        self.assertNotRegex(text, r"\$\{\{ *(vars|secrets)\.")  # a fork's job gets neither
        return importlib.import_module("yaml").safe_load(text)  # PyYAML comes without types

    def fill_in(self, blank: dict[str, str], settings: dict[str, str]) -> dict[str, str]:
        self.assertLessEqual(set(settings), set(blank))
        return blank | settings

    def new_job(self) -> None:
        shutil.rmtree(self.job)
        shutil.copytree(self.project, self.job)
        (self.top / "bin/stepwell").unlink(missing_ok=True)

    def run_steps(self, steps: list[str], **variables: str) -> int:
        path = f"{self.top / 'bin'}:{os.environ['PATH']}"
        environment = {**os.environ, **variables, "TOP": str(self.top), "PATH": path}
        command = ["sh", "-e", "-c", "\n".join(steps)]
        status = subprocess.run(command, cwd=self.job, env=environment, check=False).returncode
        self.assertEqual(list(self.top.rglob("injected")), [])
        return status

    def junit_failures(self, folder: str = ".") -> int:
        root = ElementTree.parse(self.job / folder / "stepwell.xml").getroot()
        return int(root.attrib["failures"])


class Hosted(Service):
    """What both GitHub and GitLab promise about getting Stepwell."""

    def install(self, settings: dict[str, str]) -> bool:
        """Run the pipeline as far as installing Stepwell, and say whether that worked."""
        raise NotImplementedError

    def test_each_commit_is_built_once(self) -> None:
        self.assertTrue(self.install(self.from_source))
        self.assertTrue(self.install(self.from_source))
        self.assertTrue(self.install(self.from_source | {"STEPWELL_REF": self.first_commit}))
        self.assertEqual(self.builds(), [self.first_commit])
        second_commit = self.commit()
        self.assertTrue(self.install(self.from_source))
        self.assertEqual(self.builds(), [self.first_commit, second_commit])

    def test_another_system_gets_its_own_build(self) -> None:
        self.assertTrue(self.install(self.from_source))
        write_script(self.top / "bin/uname", "echo another-machine")
        self.assertTrue(self.install(self.from_source))
        self.assertEqual(self.builds(), [self.first_commit] * 2)

    def test_a_failed_build_is_not_cached(self) -> None:
        write_script(self.top / "bin/cmake", "false")
        self.assertFalse(self.install(self.from_source))
        write_script(self.top / "bin/cmake", "true")
        self.assertTrue(self.install(self.from_source))
        self.assertEqual(self.builds(), [self.first_commit] * 2)

    def test_a_package_is_checked_and_never_built(self) -> None:
        package = self.top / f"{ODD_NAME}.deb"
        settings = self.from_source | {"STEPWELL_DEB": f"file://{package}"}
        self.assertFalse(self.install(settings))
        write_script(package, PACKAGE)
        self.assertTrue(self.install(settings))
        checksum = hashlib.sha256(package.read_bytes()).hexdigest()
        self.assertTrue(self.install(settings | {"STEPWELL_DEB_SHA256": checksum}))
        for wrong in (checksum[::-1], ODD_NAME):
            self.assertFalse(self.install(settings | {"STEPWELL_DEB_SHA256": wrong}))
        self.assertEqual(self.builds(), [])

    def test_a_missing_or_odd_source_stops_the_job(self) -> None:
        self.assertFalse(self.install({}))
        for name in self.from_source:
            for text in ("", ODD_NAME, "--upload-pack=touch injected"):
                self.assertFalse(self.install(self.from_source | {name: text}), text)
        self.assertEqual(self.builds(), [])


class GitHub(Hosted):
    """One job, whose steps have conditions."""

    def setUp(self) -> None:
        super().setUp()
        self.gate = self.pipeline("github", ".github/workflows/stepwell.yml")["jobs"]["gate"]
        self.context: dict[str, str] = {}

    def holds(self, condition: str, has_failed: bool) -> bool:
        if condition == "always()":
            return True
        parts = [part.split() for part in condition.split("&&") if part]
        return not has_failed and all(
            (self.context.get(name, "") == text.strip("'")) == {"==": True, "!=": False}[sign]
            for name, sign, text in parts
        )

    def use_action(self, step: Any) -> None:
        action = step["uses"].split("@")[0]
        if action.startswith("actions/cache/"):
            key = self.context[step["with"]["key"].strip("${ }")]
            cache = self.top / "cache" / key
            if action.endswith("save"):
                copy_paths(step["with"]["path"].split(), self.job, cache)
            elif cache.exists():
                copy_paths(step["with"]["path"].split(), cache, self.job)
                self.context[f"steps.{step['id']}.outputs.cache-hit"] = "true"
        elif action == "actions/upload-artifact":
            copy_paths(step["with"]["path"].split(), self.job, self.top / "artifacts")
        else:
            self.assertEqual(action, "actions/checkout")

    def run_job(self, settings: dict[str, str], last_step: str = "") -> bool:
        self.new_job()
        variables = self.fill_in(self.gate["env"], settings)
        self.context = {f"env.{name}": text for name, text in variables.items()}
        output = self.top / "output"
        variables["GITHUB_OUTPUT"] = str(output)
        variables["GITHUB_STEP_SUMMARY"] = str(self.top / "summary.md")
        has_failed = False
        for step in self.gate["steps"]:
            if not self.holds(step.get("if", ""), has_failed):
                continue
            if "uses" in step:
                self.use_action(step)
                continue
            self.assertNotIn("${{", step["run"])  # GitHub would paste its text into the script
            output.write_text("", encoding="utf-8")
            has_failed |= self.run_steps([step["run"]], **variables) != 0
            for line in output.read_text(encoding="utf-8").splitlines():
                name, text = line.split("=", 1)
                self.context[f"steps.{step['id']}.outputs.{name}"] = text
            if step["name"] == last_step:
                break
        return not has_failed

    def install(self, settings: dict[str, str]) -> bool:
        return self.run_job(settings, "Install Stepwell") and (self.top / "bin/stepwell").exists()

    def test_each_action_runs_on_node_24(self) -> None:
        first = {"checkout": 5, "cache": 5, "upload-artifact": 6}
        for action in (step["uses"] for step in self.gate["steps"] if "uses" in step):
            name, version = action.split("@v")
            self.assertGreaterEqual(int(version), first[name.split("/")[1]], action)

    def test_a_drift_fails_the_gate_and_still_fills_the_cache(self) -> None:
        solver = self.project / "solver.f90"
        sound = solver.read_text(encoding="utf-8")
        solver.write_text(sound.replace("cfl = 0.5", "cfl = 0.4"), encoding="utf-8")
        self.assertFalse(self.run_job(self.from_source))
        self.assertGreater(self.junit_failures(), 0)
        artifacts = {path.name for path in (self.top / "artifacts").iterdir()}
        self.assertEqual(artifacts, {"stepwell.html", "stepwell.xml"})

        solver.write_text(sound, encoding="utf-8")
        self.assertTrue(self.run_job(self.from_source))
        self.assertIn("gate passed", (self.top / "summary.md").read_text(encoding="utf-8"))
        self.assertEqual(self.junit_failures(), 0)
        self.assertEqual(self.builds(), [self.first_commit])


class GitLab(Hosted):
    """Three jobs, which pass on artifacts."""

    def setUp(self) -> None:
        super().setUp()
        self.jobs = self.pipeline("gitlab", ".gitlab-ci.yml")

    def enter_job(self, name: str) -> Any:
        job = self.jobs.get(self.jobs[name].get("extends"), {}) | self.jobs[name]
        self.new_job()
        for needed in job.get("needs", []):
            copy_paths(["*"], self.top / "artifacts" / needed, self.job)
        return job

    def run_job(self, name: str, settings: dict[str, str], **given: str) -> int:
        job = self.enter_job(name)
        cached = job.get("cache", {}).get("paths", [])
        copy_paths(cached, self.top / "cache", self.job)
        variables = self.fill_in(job.get("variables", {}), settings)
        status = self.run_steps(job.get("before_script", []) + job["script"], **variables, **given)
        if status == 0 and cached:
            shutil.rmtree(self.top / "cache", ignore_errors=True)
            copy_paths(cached, self.job, self.top / "cache")
        if status == 0 or job["artifacts"].get("when") == "always":
            copy_paths(job["artifacts"]["paths"], self.job, self.top / "artifacts" / name)
        return status

    def install(self, settings: dict[str, str]) -> bool:
        shutil.rmtree(self.top / "artifacts", ignore_errors=True)
        if self.run_job("stepwell-package", settings) != 0:
            return False
        status = self.run_steps(self.enter_job("stepwell-shard")["before_script"])
        return status == 0 and (self.top / "bin/stepwell").exists()

    def test_it_suits_any_stages_and_runs_alone(self) -> None:
        for name in self.jobs:
            if name.startswith("stepwell-"):
                self.assertEqual(self.enter_job(name).get("stage", "test"), ".post", name)
                self.assertIn("needs", self.jobs[name])
        (start,) = self.jobs["include"]
        self.assertEqual(start["rules"], [{"exists": [start["local"]]}])
        text = (self.project / start["local"]).read_text(encoding="utf-8")
        (job,) = importlib.import_module("yaml").safe_load(text).values()
        self.assertNotIn("stage", job)
        self.assertEqual(self.run_steps(job["script"]), 0)

    def test_the_merge_needs_every_shard(self) -> None:
        self.assertEqual(self.run_job("stepwell-package", self.from_source), 0)
        total = self.jobs["stepwell-shard"]["parallel"]
        for index in range(1, total + 1):
            place = {"CI_NODE_INDEX": str(index), "CI_NODE_TOTAL": str(total)}
            self.assertEqual(self.run_job("stepwell-shard", {}, **place), 0)
            missing = int(index < total)
            self.assertEqual(self.run_job("stepwell-merge", {}), missing)
            self.assertEqual(self.junit_failures(), missing)
        self.assertEqual(self.builds(), [self.first_commit])


class Slurm(Service):
    """An array job, with Stepwell already installed."""

    def test_the_merge_needs_every_shard(self) -> None:
        text = self.start("slurm", "stepwell.sbatch")
        # sbatch needs the first line, and reads no directive after the first command.
        self.assertTrue(text.startswith("#!"))
        self.assertNotRegex(text, r"(?ms)^[^#\n].*^#SBATCH")
        (total,) = re.findall(r"(?m)^#SBATCH --array=1-(\d+)$", text)
        self.new_job()
        (self.top / "bin/stepwell").symlink_to(PROGRAM)
        write_script(self.top / "bin/sbatch", 'echo "$@" >> submitted')
        build = ["gfortran -O2 solver.f90 -o solver", "chmod +x stepwell.sbatch"]
        self.assertEqual(self.run_steps(build), 0)

        array = {
            "SLURM_ARRAY_JOB_ID": "77",
            "SLURM_ARRAY_TASK_MIN": "1",
            "SLURM_ARRAY_TASK_COUNT": total,
        }
        for index in range(1, int(total) + 1):
            status = self.run_steps(["./stepwell.sbatch"], **array, SLURM_ARRAY_TASK_ID=str(index))
            self.assertEqual(status, 0)
            (submitted,) = (self.job / "submitted").read_text(encoding="utf-8").splitlines()
            options, merge = submitted.split()[:2], submitted.split()[2:]
            self.assertEqual(options, ["--array=1", "--dependency=afterany:77"])
            missing = int(index < int(total))
            self.assertEqual(self.run_steps([shlex.join(merge)]), missing)
            self.assertEqual(self.junit_failures("stepwell-77"), missing)


if __name__ == "__main__":
    unittest.main(defaultTest=["GitHub", "GitLab", "Slurm"])

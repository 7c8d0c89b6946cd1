"""Plants defects in a scratch copy of the source, and reports what catches each.

Those in lib meet the default gate with its baseline ignored, and then the tests. Those in oracle
and verdict meet the tests. It exits 1 if one survives that equivalent.toml does not explain.
`harmless` instead applies the rewrites of harmless.toml, and the whole gate must pass.
"""

import argparse
import hashlib
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
import tomllib
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mutants import Mutant, mutants_of
from scratch import CORES, TOP, Scratch, source_files

HERE = Path(__file__).parent
# A part's folder, its library, and its test programs, with the likeliest to fail first.
PARTS = {
    "lib": ("lib/", "stepwell_lib", ["lib_tests", "scheme_properties"]),
    "oracle": (
        "oracle/",
        "stepwell_oracle",
        ["oracle_tests", "oracle_benchmark_tests", "oracle_properties", "benchmark_properties"],
    ),
    "verdict": (
        "verification/(verdict|measures)/",
        "stepwell_verification",
        ["verdict_tests", "study_tests"],
    ),
}
# A run that takes this many times as long as the sound one hangs.
PATIENCE = 6
MOST_BYTES = 8 << 30

Reader = Callable[[subprocess.CompletedProcess[str]], str]


def sample(folder: str, count: int, seed: int) -> list[Mutant]:
    """Drawn by name, so that an edit changes little of the sample."""
    paths = [
        path
        for path in source_files()
        if re.fullmatch(rf"{folder}(?!.*(tests|benchmarks)/).*\.[chi]pp", path)
    ]
    every = [one for path in paths for one in mutants_of(path, (TOP / path).read_text())]
    every.sort(key=lambda one: hashlib.sha256(f"{seed} {one.path} {one.name}".encode()).digest())
    chosen: list[Mutant] = []
    for one in every:
        if len(chosen) < count and not any(map(one.overlaps, chosen)):
            chosen.append(one)
    print(f"{len(chosen)} of {len(every)} possible mutants, seed {seed}", flush=True)
    return chosen


def gate_failure(done: subprocess.CompletedProcess[str]) -> str:
    if not done.stdout:
        return "an error or a crash"
    checks = (check for task in json.loads(done.stdout)["tasks"] for check in task["checks"])
    failed = (one for one in checks if not one["passed"] and one["kind"] != "baseline")
    return next((f"{one['kind']} {one['quantity']}" for one in failed), "")


def test_failure(done: subprocess.CompletedProcess[str]) -> str:
    found = re.search(r"FAILED  \] ([\w./]+)", done.stdout)
    return found[1] if found else "an error or a crash" if done.returncode else ""


def hunt(command: list[str], read: Reader, alive: dict[int, Mutant], judge: str) -> int:
    """Removes from `alive` the mutants that make the command fail, and counts them."""

    def failure(number: int, seconds: float | None) -> str:
        environment = os.environ | {"STEPWELL_MUTANT": str(number)}
        try:
            done = subprocess.run(
                command, env=environment, timeout=seconds, capture_output=True, errors="replace"
            )
        except subprocess.TimeoutExpired:
            return "a hang"
        return read(done)

    start = time.monotonic()
    if fault := failure(0, None):
        sys.exit(f"ci/mutate: {judge} fails with no mutant in force: {fault}")
    seconds = 10 + PATIENCE * (time.monotonic() - start)
    before = dict(alive)
    with ThreadPoolExecutor(CORES) as pool:
        for number, fault in zip(
            before, pool.map(lambda n: failure(n, seconds), before), strict=True
        ):
            if fault:
                report(alive.pop(number), number, f"{judge}: {fault}")
    return len(before) - len(alive)


def report(mutant: Mutant, number: int, fate: str) -> None:
    print(f"{number:4} {mutant.path}:{mutant.lines[0]}: {mutant.name}\n       {fate}", flush=True)


def measure(scratch: Scratch, part: str, chosen: dict[int, Mutant]) -> bool:
    _, library, tests = PARTS[part]
    reasons = tomllib.loads((HERE / "equivalent.toml").read_text())
    alive = scratch.plant(chosen, library)
    if part == "lib":
        alive = scratch.plant(alive, "stepwell")
    counts = Counter({"do not compile": len(chosen) - len(alive)})
    for number, one in dict(alive).items():
        if reason := reasons.get(one.path, {}).get(one.name):
            report(alive.pop(number), number, f"equivalent: {reason}")
            counts["equivalent"] += 1
    if part == "lib":
        gate = [scratch.program("stepwell"), "gate", "--json", "--threads", "1"]
        # The gate does not stop at a failure, so its quickest part goes first.
        quickest = scratch.folder / "properties.toml"
        quickest.write_text("properties = true\n")
        for command in ([*gate, str(quickest)], gate):
            counts["caught by the gate"] += hunt(command, gate_failure, alive, "gate")
    for test in tests:
        if alive:
            command = [scratch.program(test), "--gtest_brief=1", "--gtest_fail_fast"]
            counts["caught by the tests"] += hunt(command, test_failure, alive, test)
    for number, one in alive.items():
        report(one, number, "SURVIVED")
    counts["survived"] = len(alive)
    print("\n" + ", ".join(f"{count} {fate}" for fate, count in counts.items()))
    return not alive


def try_harmless(scratch: Scratch) -> bool:
    changed: dict[str, str] = {}
    rewrites = tomllib.loads((HERE / "harmless.toml").read_text())["rewrites"]
    for path, old, new in rewrites:
        text = changed.get(path, (TOP / path).read_text())
        if old not in text:
            sys.exit(f"ci/mutate: harmless.toml is out of date: {path} has no '{old}'")
        changed[path] = text.replace(old, new)
    scratch.copy(changed)
    print(f"{len(rewrites)} rewrites", flush=True)
    return subprocess.run([scratch.program("stepwell"), "gate"], check=False).returncode == 0


def shard(text: str) -> slice:
    found = re.fullmatch(r"(\d+)/(\d+)", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise argparse.ArgumentTypeError("must be I/N, with I from 1 to N")
    return slice(int(found[1]) - 1, None, int(found[2]))


def main() -> None:
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__)
    parser.add_argument("part", choices=[*PARTS, "harmless"])
    parser.add_argument("--count", type=int, default=150, help="how many mutants to draw")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--shard", type=shard, default="1/1", help="I/N")
    parser.add_argument("--folder", type=Path, help="keep the scratch copy here, and use it again")
    given = parser.parse_args()
    if given.count < 1:
        parser.error("--count: must be at least 1")
    # A mutant may crash, or allocate without end.
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    with tempfile.TemporaryDirectory(prefix="stepwell-mutants-") as temporary:
        scratch = Scratch(given.folder or Path(temporary))
        if given.part == "harmless":
            sys.exit(0 if try_harmless(scratch) else 1)
        chosen = list(enumerate(sample(PARTS[given.part][0], given.count, given.seed), 1))
        sys.exit(0 if measure(scratch, given.part, dict(chosen[given.shard])) else 1)


if __name__ == "__main__":
    main()

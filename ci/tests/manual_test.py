#!/usr/bin/python3
"""Follows the manual's links and runs its examples: manual_test.py PROGRAM [Gerris|Landlab|Anuga].

Each page runs in an empty folder, but for a link to `data`. Its blocks mean:

    ```sh       Run by bash. It must succeed, or exit 1 if its quoted output has a FAIL.
    ```output   Successive lines of what the sh block just above prints. A line `...` stands
                for any lines, and `...` within a line for any text.
    ```toml     Saved as a file, if its first line is a comment that holds only the path.

The cards of real codes are slow, and need those codes. They run only when named, and then alone.
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

PROGRAM = Path(sys.argv.pop(1)).resolve()
TOP = Path(__file__).resolve().parents[2]
# Their examples need a compiler, the Python package or a long run, and have tests of their own.
TESTED_ELSEWHERE = {
    TOP / "docs" / f"{name}.md"
    for name in ("python", "c-and-fortran", "cure", "performance", "development", "gate", "testing")
}
PAGES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\(([^)\s]+)\)")
LOOKS_LIKE_OUTPUT = re.compile(r"^(verdict:|best fit:|note:|(gate|probe) (passed|FAILED))", re.M)
# An error under 1e-12 is round-off, whose digits may differ between machines.
ROUND_OFF = re.compile(r"\b\d(\.\d+)?e-(1[3-9]|[2-9]\d)\b")


@dataclass
class Example:
    """A shell block, the files saved since the last one, and the output quoted below it."""

    script: str
    files: dict[str, str]
    quoted: str = ""


def read_examples(text: str) -> list[Example]:
    """List a page's examples, and refuse quoted output that none of them would check."""
    examples: list[Example] = []
    files: dict[str, str] = {}
    end_of_script = -1
    for block in BLOCK.finditer(text):
        language, body = block.groups()
        if language == "sh":
            examples.append(Example(body, files))
            files, end_of_script = {}, block.end()
        elif language == "output" and end_of_script >= 0:
            if text[end_of_script : block.start()].strip():
                raise AssertionError(f"this output follows no command:\n{body}")
            examples[-1].quoted = body
        elif language == "output" or LOOKS_LIKE_OUTPUT.search(body):
            raise AssertionError(f"no run repeats this output:\n{body}")
        elif language == "toml" and (name := re.match(r"# (\S+\.toml)\n", body)):
            files[name[1]] = body
    return examples


def is_quoted_from(quoted: str, printed: str) -> bool:
    """Compare whole lines, whatever their spacing."""

    def lines(text: str) -> list[str]:
        return [" ".join(ROUND_OFF.sub("~0", line).split()) for line in text.splitlines()]

    pattern = "".join(
        r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + r"\n"
        for line in lines(quoted)
    )
    return re.search("^" + pattern, "\n".join(lines(printed)) + "\n", re.MULTILINE) is not None


def example_faults(examples: list[Example]) -> list[str]:
    """Run examples in turn in one folder. One that repeats the last is not run again."""
    faults = []
    with tempfile.TemporaryDirectory() as scratch:
        tools, folder = Path(scratch, "bin"), Path(scratch, "work")
        tools.mkdir()
        folder.mkdir()
        (tools / "stepwell").symlink_to(PROGRAM)
        (tools / "python").write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n')
        (tools / "python").chmod(0o755)
        (folder / "data").symlink_to(TOP / "data")
        run = None
        for example in examples:
            for name, text in example.files.items():
                (folder / name).write_text(text, encoding="utf-8")
            command = ["bash", "-e", "-o", "pipefail", "-c", example.script]
            if run is None or run.args != command or example.files:
                run = subprocess.run(
                    command,
                    cwd=folder,
                    env={**os.environ, "PATH": f"{tools}:{os.environ['PATH']}"},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    encoding="utf-8",
                    check=False,
                )
            if run.returncode != int("FAIL" in example.quoted):
                faults.append(f"{example.script}exits {run.returncode}:\n{run.stdout}")
            elif not is_quoted_from(example.quoted, run.stdout):
                faults.append(f"{example.script}prints:\n{run.stdout}and not:\n{example.quoted}")
    return faults


def page_examples(page: Path, code: str = "") -> list[Example]:
    """List those that run one of the real codes, or else none of them."""
    examples = [] if page in TESTED_ELSEWHERE else read_examples(page.read_text(encoding="utf-8"))
    marks = ("gerris", "adapters landlab", "adapters anuga")
    return [one for one in examples if next((m for m in marks if m in one.script), "") == code]


def prose(page: Path) -> str:
    """Read a page without its blocks."""
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    """Name each heading as GitHub and GitLab do."""
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> list[str]:
    """List the links to a file or a heading that does not exist."""
    broken = []
    for link in LINK.findall(prose(page)):
        path, _, anchor = link.partition("#")
        target = (page.parent / path).resolve() if path else page
        if "://" in link:
            continue
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


class Manual(unittest.TestCase):
    """The README and every page of docs/."""

    def test_links_lead_somewhere(self) -> None:
        for page in PAGES:
            with self.subTest(page.name):
                self.assertEqual(broken_links(page), [])

    def test_the_readme_lists_every_page(self) -> None:
        links = LINK.findall(prose(PAGES[0]))
        self.assertEqual(set(PAGES[1:]) - {TOP / link.partition("#")[0] for link in links}, set())

    def test_examples_print_what_is_quoted(self) -> None:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            runs = {page: pool.submit(example_faults, page_examples(page)) for page in PAGES}
        for page, run in runs.items():
            with self.subTest(page.name):
                if faults := run.result():
                    self.fail("\n".join(faults))


class Controls(unittest.TestCase):
    """Each kind of mistake in a page is found."""

    def test_a_wrong_quotation_or_command_is_found(self) -> None:
        script = "```sh\nstepwell solve --case dam-break --digits 6\n```\n"
        for quoted, faults in {
            "m 0.162900\n...\n2-shock ... 1.68979": 0,
            "m 0.162901": 1,
            "m 0.1629": 1,
            "m 0.162900\n2-shock ... 1.68979": 1,
            "2-shock ... 1.68979\n...\nm 0.162900": 1,
        }.items():
            examples = read_examples(f"{script}```output\n{quoted}\n```\n")
            self.assertEqual(len(example_faults(examples)), faults, quoted)
        wrong = "```sh\nstepwell solve --case nothing | cat\ntrue\n```\n"
        self.assertEqual(len(example_faults(read_examples(wrong))), 1)

    def test_only_round_off_may_differ(self) -> None:
        self.assertTrue(is_quoted_from("mass 3.4e-17 1e-10", "mass 2e-16   1e-10"))
        self.assertFalse(is_quoted_from("mass 3.4e-17 1e-10", "mass 2e-11   1e-10"))

    def test_output_that_no_run_repeats_is_found(self) -> None:
        for text in (
            "```text\nverdict: converges\n```\n",
            "```output\n1\n```\n",
            "```sh\ntrue\n```\nWords.\n```output\n1\n```\n",
        ):
            self.assertRaises(AssertionError, read_examples, text)

    def test_a_broken_link_is_found(self) -> None:
        page = Path(self.enterContext(tempfile.TemporaryDirectory()), "page.md")
        text = "# A `b`, c\n[1](#a-b-c) [2](page.md#a-b-c) [3](page.md#a) ![4](lost.png)\n"
        page.write_text(text, encoding="utf-8")
        self.assertEqual(broken_links(page), ["page.md#a", "lost.png"])


class Gerris(unittest.TestCase):
    """A real code's card, wherever it is quoted."""

    code = "gerris"

    def test_the_card_is_as_quoted(self) -> None:
        examples = [example for page in PAGES for example in page_examples(page, self.code)]
        self.assertTrue(examples)
        if faults := example_faults(examples):
            self.fail("\n".join(faults))


class Landlab(Gerris):
    """This and the next need the Python that has them."""

    code = "adapters landlab"


class Anuga(Gerris):
    """It takes minutes."""

    code = "adapters anuga"


if __name__ == "__main__":
    unittest.main(defaultTest=["Manual", "Controls"])

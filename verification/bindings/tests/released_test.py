"""The package keeps each name and argument that a release had."""

import dataclasses
import inspect
import operator
import re
from pathlib import Path

import pytest

import stepwell.testing

RELEASES = Path(__file__).resolve().parents[3] / "data" / "releases"
NAMES = [
    (heading, words.split())
    for path in sorted(RELEASES.glob("*/python-names.txt"))
    for heading, words in re.findall(r"^(\S.*)\n((?: .*\n)*)", path.read_text(), re.MULTILINE)
]


def members(kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    hinted = [name for base in kind.__mro__ for name in inspect.get_annotations(base)]
    return {*dir(kind), *hinted, *(field.name for field in fields)}


def test_there_are_names_to_keep():
    assert "probe" in dict(NAMES)


@pytest.mark.parametrize(("name", "released"), NAMES)
def test_a_name_keeps_its_members_or_arguments(name, released):
    found = operator.attrgetter(name)(stepwell)
    if inspect.isclass(found):
        assert set(released) <= members(found)
        return
    arguments = inspect.signature(found).parameters
    by_place = released[: released.index("*")] if "*" in released else released
    assert list(arguments)[: len(by_place)] == [word.lstrip("*") for word in by_place]
    assert {word.lstrip("*") for word in released} - {""} <= set(arguments)

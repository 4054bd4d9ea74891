"""Notices for the people who fill in a workbook, who know its labels and not our keys."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from solarxl import notices
from solarxl.notices import ERROR, NOTE, PASSED_ON, QUOTED, Notice
from solarxl.project.keys import KEYS
from solarxl.project.outputs import OUTPUTS

_LABELS = {name: name.replace("_", " ").capitalize() for name in OUTPUTS}
_LABELS |= {name: key.label for name, key in KEYS.items()}
# A name stands alone: it is no part of a path, a file's name or a flag.
_NAME = re.compile(rf"{QUOTED}|`(\w+)`|(?<![\w./\\-])([a-z]+[_\d]\w*)(?![\w/\\-]|\.\w)")
_SUBJECT = re.compile(r"\w+(?= (?:is |has |holds |must |and |'))")


def text(
    found: Iterable[Notice], labels: Mapping[str, str] | None = None, lines: int | None = None
) -> str:
    """In the form of SOLAR_CHECK. Where there are too many lines, the least grave are counted."""
    worded = []
    for notice in _causes(found):
        worded.append(replace(notice, text=labelled(notice, labels)))
        notices.reword(notice, worded[-1].text)
    said = notices.verdict(worded).split("\n")
    if lines is not None and (more := len(said) - lines) > 0:
        return "\n".join(said[:lines]) + f" (and {more} more)"
    return "\n".join(said)


def faults(found: Iterable[Notice]) -> dict[str, str]:
    """The worst level of each key at fault. A note is no fault."""
    grave = [notice for notice in _causes(found) if notice.level != NOTE]
    return {key: n.level for n in reversed(grave) for key in (n.key, *n.also) if key}


def _causes(found: Iterable[Notice]) -> list[Notice]:
    """Less the errors that only follow from another cell's, once a cause is told."""
    listed = notices.ordered(found)
    causes = [notice for notice in listed if notice.code != PASSED_ON.code]
    return causes if causes and causes[0].level == ERROR else listed


def labelled(notice: Notice, labels: Mapping[str, str] | None = None) -> str:
    """Its text with labels for keys: these, or else the keys' own.

    A plain word is a key only if it is marked, or if it is the key at fault and the subject.
    """
    known = {**_LABELS, **(labels or {})}

    def label(found: re.Match[str]) -> str:
        name = found[1] or found[2]
        return f"“{known[name]}”" if name in known else name or found[0]

    marked = notice.marked or notice.text
    if (subject := _SUBJECT.match(marked)) and subject[0] == notice.key:
        marked = f"`{notice.key}`{marked[subject.end() :]}"
    return " ".join(_NAME.sub(label, marked).split())

"""Word notices for the people who fill in a workbook, who know its labels and not our keys."""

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
# What a client reads for these names at the start of a sentence, where a label would read badly.
_NOUNS = {
    "site": "The site",
    "space_heat": "Space heating",
    "solar_fraction": "The solar share",
    "plane_irradiation": "The known irradiation",
    "standby_loss": "The standby loss",
}
_SUBJECT = re.compile(r"\w+(?= (?:is |has |holds |must |and |'))")


def text(
    found: Iterable[Notice], labels: Mapping[str, str] | None = None, lines: int | None = None
) -> str:
    """Return the notices in the form of SOLAR_CHECK, with labels, in so many lines at most."""
    return "\n".join(limited(as_lines(found, labels), lines))


def as_lines(found: Iterable[Notice], labels: Mapping[str, str] | None = None) -> list[str]:
    """Return a line for each notice, the worst first, after "OK" if all of them are notes."""
    listed = with_labels(found, labels)
    lines = [notice.line for notice in listed]
    return ["OK", *lines] if all(notice.level == NOTE for notice in listed) else lines


def with_labels(found: Iterable[Notice], labels: Mapping[str, str] | None = None) -> list[Notice]:
    """Return the notices that a band shows, the worst first, with labels in their texts."""
    worded = []
    for notice in _causes(found):
        worded.append(replace(notice, text=labelled(notice, labels)))
        notices.reword(notice, worded[-1].text)
    return notices.ordered(worded)


def limited(lines: list[str], most: int | None) -> list[str]:
    """Return the first ``most`` lines. If there are more, the last one ends with their count."""
    if most is None or len(lines) <= most:
        return lines
    *kept, last = lines[:most] or [""]
    return [*kept, f"{last} (and {len(lines) - most} more)"]


def fact(notice: Notice) -> str:
    """Return a notice with labels and without its advice, for a client who types no inputs."""
    return labelled(replace(notice, marked=notice.fact or notice.marked), nouns=_NOUNS)


def faults(found: Iterable[Notice]) -> dict[str, str]:
    """Return the worst level of each key at fault. A note is no fault."""
    grave = [notice for notice in _causes(found) if notice.level != NOTE]
    return {key: n.level for n in reversed(grave) for key in (n.key, *n.also) if key}


def _causes(found: Iterable[Notice]) -> list[Notice]:
    """Order the notices, leaving out errors that are only passed on if their cause is there."""
    listed = notices.ordered(found)
    causes = [notice for notice in listed if notice.code != PASSED_ON.code]
    return causes if causes and causes[0].level == ERROR else listed


def labelled(
    notice: Notice, labels: Mapping[str, str] | None = None, nouns: Mapping[str, str] | None = None
) -> str:
    """Return a notice's text with labels for keys: those given, or else the keys' own.

    A plain word is a key only if it is marked, or if it is the key at fault and the subject.
    ``nouns`` take the place of labels, without quotation marks, for keys that start a sentence.
    """
    known = {**_LABELS, **(labels or {})}

    def label(match: re.Match[str]) -> str:
        name = match[1] or match[2]
        before = match.string[: match.start()]
        if nouns and name in nouns and (not before or before.endswith(". ")):
            return nouns[name]
        return f"“{known[name]}”" if name in known else name or match[0]

    marked = notice.marked or notice.text
    if (subject := _SUBJECT.match(marked)) and subject[0] == notice.key:
        marked = f"`{notice.key}`{marked[subject.end() :]}"
    return " ".join(_NAME.sub(label, marked).split())

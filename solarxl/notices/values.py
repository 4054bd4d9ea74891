"""Notices and their kinds, and the ways to show them: as a table, as lines, or in one cell."""

import re
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass, field

ERROR, WARNING, NOTE = LEVELS = "error", "warning", "note"  # the worst first
LONGEST = 255  # characters of a text in a table: Excel takes no more from an add-in
COLUMNS = "level", "code", "key", "text"

QUOTED = r"(?<!\w)'.*?'(?!\w)"  # what a user typed, as a message repeats it
_MARK = re.compile(rf"{QUOTED}|`(\w+)`")


@dataclass(frozen=True)
class Notice:
    """An error, a warning or a note. Code asks for its ``code``, and never searches its words.

    ``key`` is the input at fault, if there is one, and ``also`` holds any that share the fault.
    ``marked`` is the text as it was written, with backticks round the keys. That text is made of a
    ``fact``, which anybody may read, and of any ``advice``, which is for the person who types the
    inputs.
    """

    level: str
    code: str
    key: str
    text: str
    marked: str = field(default="", compare=False, repr=False)
    also: tuple[str, ...] = field(default=(), compare=False, repr=False)
    fact: str = field(default="", compare=False, repr=False)
    advice: str = field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        return self.text

    @property
    def line(self) -> str:
        """The text with its level in front, as in "Warning: ..."."""
        return f"{self.level.capitalize()}: {self.text}"

    @property
    def row(self) -> list[str]:
        """The notice as a row under ``COLUMNS``, with each text cut to fit a cell."""
        return [self.level, self.code, cut(self.key), cut(self.text)]

    @property
    def named(self) -> set[str]:
        """The keys at fault, and any others that the text has in backticks."""
        return {self.key, *self.also, *_MARK.findall(self.marked)} - {""}


@dataclass(frozen=True)
class Kind:
    """A kind of notice, with a stable code. Call it with a text to make a notice.

    The text has backticks round each key that is also a plain word, so that a label can take its
    place. The key at fault is the one given in the call, or else the kind's ``key``, or else the
    first in backticks. Where there is no room for all notices, a ``weight`` of 1 keeps a caveat
    longer, and one of -1 drops a mere description sooner.
    """

    level: str
    code: str
    meaning: str
    key: str = ""
    weight: int = 0

    def __call__(
        self, fact: str, key: str | None = None, also: Iterable[str] = (), *, advice: str = ""
    ) -> Notice:
        """Return a notice of this kind.

        The advice follows a fact that ends in a full stop as a sentence of its own, and follows
        any other fact after a colon.
        """
        text = fact
        if advice:
            is_whole = fact.endswith(".")
            text = f"{fact} {advice}" if is_whole else f"{fact}: {advice}"
            fact = fact if is_whole else f"{fact}."
        if key is None:
            key = self.key or next(filter(None, _MARK.findall(text)), "")
        return Notice(self.level, self.code, key, unmarked(text), text, tuple(also), fact, advice)


def marked(keys: Iterable[str], between: str = ", ") -> str:
    """Join the names of keys for a notice's text, with backticks round each."""
    return between.join(f"`{key}`" for key in keys)


def unmarked(text: str) -> str:
    """Remove the backticks round keys, except inside what is quoted from the user."""
    return _MARK.sub(lambda found: found[1] or found[0], text)


KINDS: dict[str, Kind] = {}


def kind(level: str, code: str, meaning: str, key: str = "", weight: int = 0) -> Kind:
    """Declare a kind of notice. The reference lists its code and its ``meaning``.

    Call this at the top of the module that gives the notice.
    """
    declared = Kind(level, code, meaning, key, weight)
    if KINDS.setdefault(code, declared) != declared:
        raise ValueError(f"The code {code} is declared twice.")
    return declared


PASSED_ON = kind(ERROR, "passed_on", "A cell that is read holds an error, whose cause is elsewhere")
_RUNS_ON = kind(NOTE, "runs_on", "More of an error that is too long for one cell of a table")
_MOST_PIECES = 4


def ordered(found: Iterable[Notice]) -> list[Notice]:
    """Return the notices without repeats, with the worst level first."""
    return sorted(dict.fromkeys(found), key=lambda notice: LEVELS.index(notice.level))


def table(found: Iterable[Notice]) -> list[list[str]]:
    """Return the notices as rows under a heading row. A long error continues in further rows."""
    listed = list(found)
    rest = [piece for notice in ordered(listed) for piece in _continuation(notice)]
    return [list(COLUMNS), *(notice.row for notice in ordered([*rest, *listed]))]


def _continuation(notice: Notice) -> list[Notice]:
    """Return notes that hold the part of an error that does not fit in one cell.

    That part, such as a file's headings, may be needed to mend the error.
    """
    if notice.level != ERROR or len(notice.text) <= LONGEST:
        return []
    rest = notice.text[len(cut(notice.text)) - 3 :].strip()
    pieces = textwrap.wrap(rest, LONGEST - 3, max_lines=_MOST_PIECES, placeholder="...")
    return [_RUNS_ON(f"...{piece}", notice.key) for piece in pieces]


def verdict(found: Iterable[Notice]) -> str:
    """Return a line for each notice, the worst first. The first line is "OK" if all are notes."""
    listed = ordered(found)
    lines = [notice.line for notice in listed]
    if all(notice.level == NOTE for notice in listed):
        lines.insert(0, "OK")
    return "\n".join(lines)


def cut(text: str, room: int = LONGEST) -> str:
    """Shorten a text to at most ``room`` characters, ending with a whole word and "..."."""
    return text if len(text) <= room else f"{text[: room - 3].rsplit(' ', 1)[0]}..."


def fitted(found: Iterable[Notice], rest: str = "SOLAR_NOTICES", room: int = LONGEST) -> str:
    """Join the notices' texts to fit one cell.

    If they are too long, the most serious are kept, whole and in their order. The text then ends by
    naming ``rest``, the worksheet function that gives them all.
    """
    listed = list(found)
    if len(whole := " ".join(map(str, listed))) <= room or len(listed) == 1:
        return cut(whole, room)
    ending = f" {rest} has more."
    kept: list[Notice] = []
    room -= len(ending)
    for notice in sorted(listed, key=lambda n: (LEVELS.index(n.level), -KINDS[n.code].weight)):
        if not kept or len(" ".join(map(str, [*kept, notice]))) <= room:
            kept.append(notice)
    return cut(" ".join(notice.text for notice in listed if notice in kept), room) + ending

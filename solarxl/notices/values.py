"""Notices as values, and their forms: a table, lines, or the text of one cell."""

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
    """Something to tell people. Code asks for its ``code``, and never searches its words.

    ``key`` is the input at fault, if there is one, and ``also`` any that share the fault.
    ``marked`` is the text as it was written, with backticks round keys. It is made of a ``fact``,
    which anybody may read, and of any ``advice``, which is for the person who types the inputs.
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
        return f"{self.level.capitalize()}: {self.text}"

    @property
    def row(self) -> list[str]:
        return [self.level, self.code, cut(self.key), cut(self.text)]

    @property
    def named(self) -> set[str]:
        """The keys at fault, and all others that it marks."""
        return {self.key, *self.also, *_MARK.findall(self.marked)} - {""}


@dataclass(frozen=True)
class Kind:
    """A stable code. Called with a text, it is a notice.

    The text has backticks round each key that is also a plain word, so that a label can take its
    place. The key at fault is the one given, or else the kind's own, or else the first so marked.
    Where there is no room for all, ``weight`` keeps a caveat (1) and drops a mere description (-1).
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
    return between.join(f"`{key}`" for key in keys)


def unmarked(text: str) -> str:
    return _MARK.sub(lambda found: found[1] or found[0], text)


KINDS: dict[str, Kind] = {}


def kind(level: str, code: str, meaning: str, key: str = "", weight: int = 0) -> Kind:
    """Declare a code, at the top of the module that gives it. The reference lists its ``meaning``."""
    declared = Kind(level, code, meaning, key, weight)
    if KINDS.setdefault(code, declared) != declared:
        raise ValueError(f"The code {code} is declared twice.")
    return declared


PASSED_ON = kind(ERROR, "passed_on", "A cell that is read holds an error, whose cause is elsewhere")
_RUNS_ON = kind(NOTE, "runs_on", "More of an error that is too long for one cell of a table")
_MOST_PIECES = 4


def ordered(found: Iterable[Notice]) -> list[Notice]:
    """Each notice once, the worst first."""
    return sorted(dict.fromkeys(found), key=lambda notice: LEVELS.index(notice.level))


def table(found: Iterable[Notice]) -> list[list[str]]:
    listed = list(found)
    rest = [piece for notice in ordered(listed) for piece in _run_on(notice)]
    return [list(COLUMNS), *(notice.row for notice in ordered([*rest, *listed]))]


def _run_on(notice: Notice) -> list[Notice]:
    """What a cell cuts off an error, such as a file's headings, which are needed to mend it."""
    if notice.level != ERROR or len(notice.text) <= LONGEST:
        return []
    rest = notice.text[len(cut(notice.text)) - 3 :].strip()
    pieces = textwrap.wrap(rest, LONGEST - 3, max_lines=_MOST_PIECES, placeholder="...")
    return [_RUNS_ON(f"...{piece}", notice.key) for piece in pieces]


def verdict(found: Iterable[Notice]) -> str:
    """A line for each notice, the worst first. It starts with OK if all of them are notes."""
    listed = ordered(found)
    sound = all(notice.level == NOTE for notice in listed)
    return "\n".join(["OK"] * sound + [notice.line for notice in listed])


def cut(text: str, room: int = LONGEST) -> str:
    return text if len(text) <= room else f"{text[: room - 3].rsplit(' ', 1)[0]}..."


def fitted(found: Iterable[Notice], rest: str = "SOLAR_NOTICES", room: int = LONGEST) -> str:
    """Their texts for one cell. If they are too long, the gravest stay, whole and in their order.

    ``rest`` is the function that gives them all.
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

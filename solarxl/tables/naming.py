"""The reader of the keys in which a user says what a table's columns hold.

An example is ``date=YYYYMMDD; hour=H (UTC); ghi=Q (J/cm²); temp=5 (0.1 °C)``.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from solarxl.errors import InputError, blamed
from solarxl.reading.text import fold, join_words, quoted
from solarxl.tables import clock, series, units
from solarxl.tables.table import DatedTable, TableColumn

T = TypeVar("T", bound=DatedTable)

_BETWEEN = re.compile(r"(?:[;\n|]|(?<!\d),|,(?!\d))(?![^()\[\]]*[)\]])")
_IS = re.compile(r"\s*(?:=>?|->|(?<!\d):|:(?!\d\d\b)|\bis\b)\s*(?![^()\[\]]*[)\]])")
_NUMBERED = re.compile(r"(?:col(?:umn)?\.? ?|#)?(\d+)(?![\w.,])|col(?:umn)? ([a-z])\b", re.I)
_ZONE = re.compile(rf"{clock.ZONE}|\b(?:local|lst)\b", re.I)
_OF_CLOCK = re.compile(
    r"\b(?:(?:start|begin|end|instant)(?:n?ing|s)?|dmy|mdy"
    r"|in|of|the|at|and|time ?zone|zone|times?|hour|standard|step)\b",
    re.I,
)
_FORMS = {
    series.COUNT: r"\b(as )?(a )?(running( count| total)?|count(er)?|(ac)?cumulat\w+|readings?)\b",
    series.AMOUNT: r"\b((in )?each|per|a) step\b|\bamounts?\b",
    series.EVENTS: r"\b(as )?events?\b",
}
# The roles that a named one replaces, among those that were found from the headings.
_RIVALS = {
    "time": ("hour", "minute"),
    "date": ("year", "month", "day", "yearday"),
    "hour": ("time",),
}


class Vocabulary(NamedTuple):
    """What may be said in one key: its roles with their measures, beside those of the clock.

    ``role_of`` returns the role that some words name, or None.
    """

    key: str
    measures: Mapping[str, units.Measure]
    role_of: Callable[[str], str | None]
    example: str

    def fault(self, words: str) -> InputError:
        """Return an error about the key, with these words after its name."""
        return InputError(f"`{self.key}` {words}", key=self.key)


def apply(text: str, table: T, kind: Vocabulary) -> T:
    """Return the table with the columns that ``text`` names, in place of any that compete with them."""
    if not table.headings:
        raise InputError(f"{table.file.name} is empty: get a fresh copy.")
    with blamed(kind.key):
        named, of_clock = _read(text, table, kind)
    for remark in of_clock:
        if not _is_of_clock(remark):
            raise kind.fault(
                f"says {quoted(remark.strip(' ,'))} of the time: write UTC, UTC+1 or local, and if "
                "you know it, start, end or instant, and dmy or mdy."
            )
    taken = {column.place for column in named.values()}
    dropped = {other for role in named for other in _RIVALS.get(role, ())}
    own = {r: c for r, c in table.found.items() if r not in dropped and c.place not in taken}
    return replace(table, found=own | named, clock_words=" ; ".join(of_clock))


def form_and_unit(remark: str) -> tuple[str, str]:
    """Split words such as "m³, running count" into the form of the values, or "", and the rest."""
    form = next((form for form, words in _FORMS.items() if re.search(words, remark, re.I)), "")
    rest = re.sub(_FORMS[form], "", remark, flags=re.I) if form else remark
    return form, rest.strip("\"' ,;()[]")


def _read(
    text: str, table: DatedTable, kind: Vocabulary
) -> tuple[dict[str, TableColumn], list[str]]:
    """Return the columns that a text names, and its remarks about the clock."""
    cells = table.headings
    found: dict[str, TableColumn] = {}
    of_clock = []
    for role, said in _entries(text, cells, kind):
        if not role:
            of_clock.append(said)
            continue
        if not (column := _column(said, cells)):
            raise kind.fault(
                f"gives {quoted(said)} for {role}, which is no column of {table.file.name}. "
                f"Its headings are: {table.shown}."
            )
        place, remark = column
        if role in found or place in (other.place for other in found.values()):
            twice = role if role in found else quoted(cells[place])
            raise kind.fault(f"names {twice} twice: keep one.")
        if role not in clock.ROLES:
            of_clock += [zone[0] for zone in _ZONE.finditer(remark)]
            form, words = form_and_unit(_ZONE.sub("", remark))
            found[role] = TableColumn(role, place, unit=_unit(words, role, kind), form=form)
        elif not _is_of_clock(remark) and (hour := _column(remark.strip(" +&"), cells)):
            found |= {"date": TableColumn("date", place), "time": TableColumn("time", hour[0])}
            of_clock.append(hour[1])  # as in time=Date+Hour (UTC)
        else:
            found[role] = TableColumn(role, place)
            of_clock.append(remark)
    return found, of_clock


def _entries(text: str, cells: Sequence[str], kind: Vocabulary) -> list[list[str]]:
    """Return each role with the words given for it. Words about the clock alone have the role ""."""
    entries: list[list[str]] = []
    for part in _BETWEEN.split(text.strip("\"' ")):
        pieces = re.split(r"\s+(?=\w+\s*=)", part) if part.count("=") > 1 else [part]
        for piece in filter(None, map(str.strip, pieces)):
            if entry := _entry(piece, cells, kind):
                entries.append(entry)
            elif entries and not _IS.search(piece):  # a unit, or a heading with a comma
                entries[-1][1] += f", {piece}"
            else:
                roles = join_words(["time", "date", "hour", *kind.measures], "and")
                raise kind.fault(
                    f"has {quoted(piece)}, which names none of {roles}: "
                    f"write it like '{kind.example}'."
                )
    return entries


def _entry(piece: str, cells: Sequence[str], kind: Vocabulary) -> list[str] | None:
    """Read one entry, such as ``ghi=Q``, ``ghi (J/cm²): Q``, ``Q=ghi`` or ``ghi Q``."""
    sides = _IS.split(piece, maxsplit=1)
    if _is_of_clock(piece) and (len(sides) == 1 or not _column(sides[1], cells)):
        return ["", piece]
    readings = []
    for one, other in (sides, sides[::-1]) if len(sides) == 2 else [piece.partition(" ")[::2]]:
        if other and (found := _role_and_remark(one, kind)):
            readings.append([found[0], f"{other} {found[1]}".strip()])
    return next((r for r in readings if _column(r[1], cells)), readings[0] if readings else None)


def _role_and_remark(words: str, kind: Vocabulary) -> tuple[str, str] | None:
    """Split words such as ``air temperature`` or ``time (UTC)`` into a role and the rest."""
    name = re.split(r"[(\[]", words)[0]
    for end in reversed([m.end() for m in re.finditer(r"\S+", name)]):
        column = clock.named(name[:end])
        role = kind.role_of(name[:end]) or (column and column.role)
        if role and not _ZONE.search(name[:end]):
            return role, words[end:]
    return None


def _column(said: str, cells: Sequence[str]) -> tuple[int, str] | None:
    """Return the index of the column that the words start with, and the rest of the words."""
    bare = [re.split(r"[(\[]", cell)[0].strip() for cell in cells]
    ends = [m.end() for m in re.finditer(r"[\w)\]](?!\w)", said)]
    for end in reversed(ends):
        start = said[:end].strip("\"' ")
        for names, form in ((cells, str), (cells, fold), (bare, fold)):
            places = [n for n, cell in enumerate(names) if form(cell) == form(start) != ""]
            if len(places) > 1:
                raise InputError(f"{quoted(start)} heads several columns: give its number instead.")
            if places:
                return places[0], said[end:]
    if number := _NUMBERED.match(said):
        place = int(number[1]) - 1 if number[1] else ord(number[2].lower()) - ord("a")
        return (place, said[number.end() :]) if 0 <= place < len(cells) else None
    return None


def _unit(words: str, role: str, kind: Vocabulary) -> units.ColumnUnit | None:
    """Read a unit or a bare factor, or return None for no words. Raise InputError if it is unknown."""
    if not words:
        return None
    measure = kind.measures.get(role, units.PERCENT)
    usual = measure.examples.partition(",")[0]
    is_factor = re.fullmatch(r"(tenths?|[^a-wyz])+", words.lower())
    if not (unit := units.parse(words, measure)) and is_factor:
        unit = units.parse(f"{words} {usual}", measure)
    if not unit:
        raise kind.fault(
            f"gives {quoted(words)} as the unit of {role}, which we do not know: "
            f"write one such as {measure.examples}."
        )
    return unit


def _is_of_clock(words: str) -> bool:
    """Return whether words hold nothing but a zone, a timestamp's position and an order of dates."""
    return not fold(_OF_CLOCK.sub("", _ZONE.sub("", words)))

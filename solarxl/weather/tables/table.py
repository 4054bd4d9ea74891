"""The reader of any table that has headings for time, light and temperature."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice, takewhile

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.notices import NOTE, kind
from solarxl.reading.text import quoted
from solarxl.textfile import TextFile
from solarxl.weather import units
from solarxl.weather.records import Records
from solarxl.weather.tables import columns, extras, headings, stamps
from solarxl.weather.tables.columns import Lines, header_number
from solarxl.weather.tables.headings import LIGHT, MEASURED, VAGUE, ZONE, WeatherColumn
from solarxl.weather.units import WeatherUnit

_GUESSED = kind(
    NOTE, "column_guessed", "What a vaguely headed column of a file is taken for", "site"
)
_NEEDED = {
    "time": "hours",
    "GHI": "global horizontal irradiance (GHI)",
    "temperature": "air temperature",
}
_RIVALS = {
    "time": ("hour", "minute"),
    "date": ("year", "month", "day", "yearday"),
    "hour": ("time",),
}

_ZONE_LABEL = r"(?:time ?zone|time reference|zeitzone|fuseau horaire|zona horaria|\btime in)\W+"
_TIME_OF_DAY = re.compile(r"\d\d?[:h].*|\d{1,4}( UTC)?")
_COORDINATES = {"latitude": "latitude?|lat|breitengrad", "longitude": "longitude?|lon|längengrad"}
_DEGREES = (
    r"(?: ?[(\[][^)\]]*[)\]])?[\":= ]+([-+]?)(\d+(?:[.,]\d+)?) ?[°º]?"
    r"(?: ?(\d+(?:[.,]\d+)?)['′](?: ?[\d.,]+[\"″]?)?)? ?(?:(south|west|[swo])\b)?"
)


@dataclass(frozen=True)
class WeatherTable:
    """A row that may be the headings, with the rows above it."""

    file: TextFile
    above: list[list[str]]
    headings: list[str]
    found: dict[str, WeatherColumn]

    @cached_property
    def header(self) -> str:
        """The rows above the headings, as one text."""
        return "\n".join(" ".join(row) for row in self.above)

    @cached_property
    def places(self) -> dict[str, int]:
        """The index of each column to read, by its role.

        Instantaneous light is not mixed with means, and GHI with DNI needs no other column of beam
        light.
        """
        light = {role: self.found[role] for role in LIGHT if role in self.found}
        instant = next((column.instant for column in light.values()), False)
        unused = {role for role, column in light.items() if column.instant != instant}
        if {"ghi", "dni"} <= light.keys() - unused:
            unused |= {"bhi", "direct"}
        if "time" in self.found and "date" in self.found and self.found["date"].doubt:
            unused.add("date")  # beside an English heading, "data" is no date
        places = {role: column.place for role, column in self.found.items() if role not in unused}
        if not places.keys() & {"time", "date", "month"} and not self.headings[0]:
            places["time"] = 0  # an index column with no heading
        if "day" in places and not places.keys() & {"date", "month"}:
            places.setdefault("yearday", places.pop("day"))
        return places

    @property
    def missing(self) -> list[str]:
        """The needed headings that the table lacks, among "time", "GHI" and "temperature"."""
        roles = self.places.keys()
        has_day = "yearday" in roles or {"month", "day"} <= roles
        has = {
            "time": "time" in roles or "date" in roles or (has_day and "hour" in roles),
            "GHI": "ghi" in roles or {"bhi", "dhi"} <= roles,
            "temperature": "temp" in roles,
        }
        return [heading for heading in has if not has[heading]]

    @property
    def lack(self) -> str:
        """A sentence that says which needed columns the file lacks."""
        what = " or of ".join(_NEEDED[heading] for heading in self.missing)
        return f"{self.file.name} has no column of {what}."

    @property
    def likeness(self) -> int:
        """The number of known columns in the row, apart from coordinates. It is 0 for a single cell."""
        return len(self.found.keys() - _COORDINATES.keys()) if len(self.headings) > 1 else 0

    @property
    def shown(self) -> str:
        """The headings, joined for a message."""
        return headings.shown(self.headings)

    def heading(self, role: str) -> str:
        """Return the heading of the column with this role, or "" if there is none."""
        return self.headings[self.found[role].place] if role in self.found else ""

    def with_columns(self, named: dict[str, WeatherColumn]) -> "WeatherTable":
        """Return the table with the columns that the user names, in place of any that compete with them."""
        taken = {column.place for column in named.values()}
        dropped = {other for role in named for other in _RIVALS.get(role, ())}
        own = {r: c for r, c in self.found.items() if r not in dropped and c.place not in taken}
        return replace(self, found=own | named)


def read(table: WeatherTable, below: Lines) -> Records:
    """Read the rows below a table's headings as records, with any units, zone and position stated."""
    file = table.file
    rows = takewhile(lambda row: not _starts_another(table, row[1]), below)
    first = list(islice(rows, 2))
    lines, texts = columns.collect(chain(first, rows), table.places)
    if not lines:
        raise InputError(f"{file.name} has headings but no rows with a time: check the file.")
    times, zones = _times(file, lines, texts)
    values = {r: columns.numbers(file, r, lines, texts[r]) for r in MEASURED if r in texts}
    records = Records(file.name, times, values)
    unit_rows = [cells for line, cells in first if line < lines[0]]
    records.units = {r: unit for r in values if (unit := _unit(table, r, unit_rows))}
    records.extras = {
        role: (columns.numbers_or_gaps(file, texts[role]), _unit(table, role, unit_rows))
        for role in extras.ROLES
        if role in texts
    }
    if zones is None:
        records.clock = _stated_zone(table)
    else:  # summer time shows as two offsets
        records.clock, records.stamps_have_zone = float(zones.min()), True
        records.stamps = times - np.round((zones - zones.min()) * 3600).astype("timedelta64[s]")
    records.local_zone = records.clock or None
    records.latitude, records.longitude = (_coordinate(table, r, texts) for r in _COORDINATES)
    records.notes = [
        _GUESSED(
            f"The column {quoted(table.heading(role))} of {file.name} is taken as {_NEEDED[heading]}."
        )
        for role, heading in (("ghi", "GHI"), ("temp", "temperature"))
        if role in values and table.found[role].doubt == VAGUE
    ]
    return records


def _starts_another(table: WeatherTable, cells: list[str]) -> bool:
    """Return whether a row heads a second table, such as daily sums below the hours."""
    return len(cells) > 1 and cells[0] == table.heading("time") != "" and cells != table.headings


def _unit(table: WeatherTable, role: str, unit_rows: list[list[str]]) -> WeatherUnit | None:
    """Return a column's unit from its heading, a row below it, or a line above that starts with it."""
    column = table.found[role]
    below = [units.parse(row[column.place], role) for row in unit_rows if row[column.place :]]
    legends = re.findall(
        rf"^[#\d. ]*{re.escape(table.heading(role))} .*", table.header, re.MULTILINE
    )
    above = [units.in_brackets(line, role) for line in legends]
    return next(filter(None, (column.unit, *below, *above)), None)


def _times(
    file: TextFile, lines: list[int], texts: dict[str, list[str]]
) -> tuple[Array, Array | None]:
    """Return the timestamps from whichever columns hold them, with their UTC offsets or None."""

    def part(role: str, absent: float) -> Array:
        given = role in texts
        return columns.numbers(file, role, lines, texts[role]) if given else np.array(absent)

    def days() -> Array:
        year, midnight = part("year", stamps.NO_LEAP_YEAR), np.zeros(len(lines))
        if {"month", "day"} <= texts.keys():
            return stamps.from_parts(
                file.name, lines, year, part("month", 0), part("day", 0), midnight
            )
        new_year = stamps.from_parts(file.name, lines, year, np.array(1), np.array(1), midnight)
        return new_year + np.nan_to_num(part("yearday", 0) - 1).astype(int) * np.timedelta64(1, "D")

    if {"month", "day", "hour"} <= texts.keys() and ":" not in texts["hour"][0]:
        hours = part("hour", 0) + part("minute", 0) / 60
        date = part("year", stamps.NO_LEAP_YEAR), part("month", 0), part("day", 0)
        return stamps.from_parts(file.name, lines, *date, hours), None
    for role in texts.keys() & {"date", "hour", "minute"}:  # pandas may write 13 as 13.0
        texts[role] = [text.removesuffix(".0") for text in texts[role]]
    pieces = [texts[role] for role in ("date", "time") if role in texts]
    if "time" in texts and not _TIME_OF_DAY.fullmatch(texts["time"][-1]):
        pieces = [texts["time"]]
    elif "date" not in texts and ("yearday" in texts or {"month", "day"} <= texts.keys()):
        pieces.insert(0, np.datetime_as_string(days(), "D").tolist())
    elif len(pieces) == 2:
        pieces[1] = [_clock_time(time) for time in pieces[1]]
    if len(pieces) == 1 and "hour" in texts and ":" not in pieces[0][-1]:
        minutes = texts.get("minute", ["0"] * len(lines))
        pieces.append(list(map(_clock_time, texts["hour"], minutes)))
    return stamps.from_text(file.name, lines, [" ".join(row) for row in zip(*pieces, strict=True)])


def _clock_time(hour: str, minute: str = "0") -> str:
    """Write a time of day given as 13, 1300 or 13:00 in the form 13:00."""
    return f"{hour}:{minute:0>2}" if len(hour) <= 2 else re.sub(r"^(\d\d?)(\d\d)\b", r"\1:\2", hour)


def _stated_zone(table: WeatherTable) -> float | None:
    """Return the hours ahead of UTC that the times' heading or a line above states, or else None."""
    heading = " ".join(table.heading(role) for role in ("time", "date", "hour"))
    if "local" in heading.lower() or re.search(ZONE, heading, re.IGNORECASE):
        return hours_ahead(heading)
    return hours_ahead(table.header, _ZONE_LABEL)


def hours_ahead(text: str, label: str = "") -> float | None:
    """Return the hours ahead of UTC of the zone named in a text after the pattern ``label``, or None."""
    found = re.search(f"{label}(?:{ZONE})", text, re.IGNORECASE)
    if not found:
        return None
    sign, hours, minutes, central_european = found.groups()
    if central_european:
        return 1.0
    return (float(hours or 0) + int(minutes or 0) / 60) * (-1 if sign == "-" else 1)


def _coordinate(table: WeatherTable, role: str, texts: dict[str, list[str]]) -> float | None:
    """Return latitude or longitude from a column, or from a line such as "Longitude: 79°57' W"."""
    if role in texts:
        return header_number(table.file.name, role, texts[role], 0)
    found = re.search(rf"\b(?:{_COORDINATES[role]}){_DEGREES}", table.header.lower())
    if not found or found[4] == "o":  # east in German, and west in the Romance languages
        return None
    degrees, minutes = (float((part or "0").replace(",", ".")) for part in found.group(2, 3))
    return (degrees + minutes / 60) * (-1 if found[1] == "-" or found[4] else 1)

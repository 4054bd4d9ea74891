"""The reader of any table that has headings for time, light and temperature."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice, takewhile

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.notices import NOTE, kind
from solarxl.reading.text import fold, parse_number, quoted
from solarxl.tables import clock, series, timestamps, units
from solarxl.tables.table import VAGUE, Body, DatedTable, Lines, collect
from solarxl.textfile import TextFile
from solarxl.weather.records import Records
from solarxl.weather.tables.headings import EXTRAS, LIGHT, MEASURED, MEASURES, is_name

_GUESSED = kind(
    NOTE, "column_guessed", "What a vaguely headed column of a file is taken for", "site"
)
_NEEDED = {
    "time": "hours",
    "GHI": "global horizontal irradiance (GHI)",
    "temperature": "air temperature",
}
_MISSING = {"", "na", "nan", "null", "none", "missing"}
_ZONE_LABEL = r"(?:time ?zone|time reference|zeitzone|fuseau horaire|zona horaria|\btime in)\W+"
_HAS_TIME = re.compile(r"\W*([A-Za-z]{3,9}\W+){0,2}\d")
_COORDINATES = {"latitude": "latitude?|lat|breitengrad", "longitude": "longitude?|lon|längengrad"}
_DEGREES = (
    r"(?: ?[(\[][^)\]]*[)\]])?[\":=, ]+([-+]?)(\d+(?:[.,]\d+)?) ?[°º]?"
    r"(?: ?(\d+(?:[.,]\d+)?)['′](?: ?[\d.,]+[\"″]?)?)?[ ,]?(?:(south|west|[swo])\b)?"
)


@dataclass(frozen=True)
class WeatherTable(DatedTable):
    """A row that may be the headings of a table of weather."""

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


def data_rows(file: TextFile, rows: Lines, places: dict[str, int]) -> Body:
    """Collect the rows of data. Units, totals and footnotes have no time, or nothing beside it."""
    at = next(places[role] for role in clock.ROLES if role in places)
    data = (row for row in rows if len(row[1]) > max(at, 1) and _HAS_TIME.match(row[1][at]))
    return collect(file, data, places)


def numbers(body: Body, role: str) -> Array:
    """Read a column, with NaN for a missing value. An optional column may hold any other text too."""
    if role not in EXTRAS:
        return body.numbers(role, lambda text: fold(text) in _MISSING)
    file = replace(body.file, known_decimal=body.file.decimal or ".")
    texts = [text.rstrip("% ") for text in body.texts[role]]
    return Body(file, body.lines, {role: texts}).numbers(role, lambda text: True)


def header_number(name: str, what: str, cells: Sequence[str], place: int) -> float:
    """Read the number in one cell of a header row. Raise InputError if there is none."""
    value = parse_number(cells[place].replace(",", ".")) if place < len(cells) else None
    if value is None:
        raise InputError(f"The header of {name} has no readable {what}: mend it.")
    return value


def read(table: WeatherTable, below: Lines) -> Records:
    """Read the rows below a table's headings as records, with any units, zone and position stated."""
    file = table.file
    rows = takewhile(lambda row: not _starts_another(table, row[1]), below)
    first = list(islice(rows, 2))
    body = data_rows(file, chain(first, rows), table.places)
    if not body.lines:
        raise InputError(f"{file.name} has headings but no rows with a time: check the file.")
    stamps = timestamps.read(table, body, is_weather=True, may_guess=True)
    notes, stamps = stamps.notices, stamps.opening or stamps
    values = {role: numbers(body, role) for role in MEASURED if role in body.texts}
    times = series.without_jitter(timestamps.rounded(stamps.starts))
    records = Records(file.name, times.astype("datetime64[s]"), values)
    records.notes = [replace(note, key="site") for note in notes]
    unit_rows = [cells for line, cells in first if line < body.lines[0]]
    records.units = {r: unit for r in values if (unit := _unit(table, r, unit_rows))}
    records.extras = {
        r: (numbers(body, r), _unit(table, r, unit_rows)) for r in EXTRAS if r in body.texts
    }
    if (zones := stamps.zones) is None:
        records.clock = _stated_zone(table)
    else:  # summer time shows as two offsets
        records.clock, records.stamps_have_zone = float(zones.min()), True
        records.stamps -= np.round((zones - zones.min()) * 3600).astype("timedelta64[s]")
    records.local_zone = records.clock or None
    records.latitude, records.longitude = (_coordinate(table, r, body.texts) for r in _COORDINATES)
    records.notes += [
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


def _unit(table: WeatherTable, role: str, unit_rows: list[list[str]]) -> units.ColumnUnit | None:
    """Return a column's unit from its heading, a row below it, or a line above that starts with it."""
    column, heading, measure = table.found[role], table.heading(role), MEASURES[role]
    below = [units.parse(row[column.place], measure) for row in unit_rows if row[column.place :]]
    legends = re.findall(rf"^[#\d. ]*{re.escape(heading)} .*", table.header, re.MULTILINE)
    remarks = [units.in_brackets(text, measure) for text in (heading, *legends)]
    unit = next(filter(None, (column.unit, remarks[0], *below, *remarks)), None)
    if not unit and role in MEASURED:
        advice = f"convert the column to one such as {measure.examples}, and head it so."
        units.refuse_unknown(heading, advice, multiples=False)
        places = re.findall(r"[(\[]([^)\]]*)", heading)
        places += [row[column.place] for row in unit_rows if row[column.place :]]
        if unknown := next((t for t in places if units.is_like_unit(t) and not is_name(t)), None):
            raise InputError(
                f"{quoted(heading)} in {table.file.name} has the unit {quoted(unknown)}, which we do "
                f"not know: {advice} If that is only a remark, put the unit in its place."
            )
    return unit


def _stated_zone(table: WeatherTable) -> float | None:
    """Return the hours ahead of UTC that the times' heading or a line above states, or else None."""
    heading = " ".join(table.heading(role) for role in ("time", "date", "hour"))
    if "local" in heading.lower() or re.search(clock.ZONE, heading, re.IGNORECASE):
        return clock.hours_ahead(heading)
    return clock.hours_ahead(table.header, _ZONE_LABEL)


def _coordinate(table: WeatherTable, role: str, texts: dict[str, list[str]]) -> float | None:
    """Return latitude or longitude from a column, or from a line such as "Longitude: 79°57' W"."""
    if role in texts:
        return header_number(table.file.name, role, texts[role], 0)
    mark = "," if table.file.separator == "," else " "  # which may have split a decimal comma
    header = "\n".join(mark.join(row) for row in table.above).lower()
    found = re.search(rf"\b(?:{_COORDINATES[role]}){_DEGREES}", header)
    if not found or found[4] == "o":  # east in German, and west in the Romance languages
        return None
    degrees, minutes = (float((part or "0").replace(",", ".")) for part in found.group(2, 3))
    return (degrees + minutes / 60) * (-1 if found[1] == "-" or found[4] else 1)

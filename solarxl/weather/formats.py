"""Readers for each format of weather file, which is recognised by its content.

pvlib reads the formats that no spreadsheet saves again (TMY2 and JSON). The delimited ones share
one tolerant reader, because users' copies come with other separators, encodings and spellings of
dates.
"""

import io
import json
import re
import tempfile
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

import numpy as np

from solarxl.errors import InputError
from solarxl.notices import NOTE, kind
from solarxl.reading.text import fold
from solarxl.tables import clock, layout, naming, series, timestamps
from solarxl.tables.table import DatedTable, Lines
from solarxl.textfile import TextFile
from solarxl.weather.records import END, INSTANT, MEASURES, START, Records
from solarxl.weather.tables import headings, publishers, table
from solarxl.weather.tables.table import WeatherTable, header_number

_KEY = headings.VOCABULARY.key
_POSITIONS = {"start": START, "begin": START, "end": END, "instant": INSTANT}
_FIXED = kind(NOTE, "columns_fixed", "A file's format fixes its columns", _KEY)

_NAMING_EXAMPLES = {
    "time": "time=HEADING (UTC)",
    "GHI": "ghi=HEADING (W/m²)",
    "temperature": "temp=HEADING (°C)",
}
_EPW_COLUMNS = {
    "year": 0,
    "month": 1,
    "day": 2,
    "hour": 3,
    "temp": 6,
    "ghi": 13,
    "dni": 14,
    "dhi": 15,
}
_EPW_EXTRAS = {"dew": 7, "humidity": 8, "sky": 12, "wind": 21}
_JSON_EXTRAS = {"humidity": "relative_humidity", "wind": "wind_speed", "sky": "IR(h)"}
_TMY2_HEADER = re.compile(
    r"\s*\S.*?(-?\d+) +([NS]) *(\d+) +(\d+) +([EW]) *(\d+) +(\d+) +-?\d+ *\n\s*\d[\d ]{19}"
)


def read(file: TextFile, named: str | None = None, with_extras: bool = False) -> Records:
    """Read a weather file's records, whatever its format.

    ``named`` is the text of the key weather_columns. Humidity, wind and the sky's radiation are
    read only ``with_extras``.
    """
    if records := _read_fixed_format(file, with_extras):
        if named:
            fact = f"`{_KEY}` is not used, as the format of {file.name} fixes its columns."
            records.notes.append(_FIXED(fact))
        return records
    if named:
        return _read_named_columns(file, named, with_extras)
    for row, below in layout.candidates(file):
        if not (candidate := _recognised(row)).missing:
            return _read_table(candidate, below, with_extras)
    raise _missing_columns_error(_by_shape(file)[0])


def _recognised(row: DatedTable) -> WeatherTable:
    """Return a row of headings with the columns of weather that it names."""
    found = headings.find(publishers.plain(row.above, row.headings))
    return WeatherTable(row.file, row.above, row.headings, found)


def _by_shape(file: TextFile) -> tuple[WeatherTable, Lines]:
    """Return the headings that stand above a file's figures, with the rows below them."""
    row, below = layout.by_shape(file, lambda each: _recognised(each).likeness)
    return _recognised(row), below


def _read_table(found: WeatherTable, below: Lines, with_extras: bool) -> Records:
    """Read the rows below a table's headings, and add what its publisher's conventions imply."""
    if with_extras:
        known = headings.find_extras(publishers.plain(found.above, found.headings))
        taken = {column.place for column in found.found.values()}
        extra_columns = {
            role: column for role, column in known.items() if column.place not in taken
        }
        if "humidity" in found.found:  # the user named it, so a dew point must not replace it
            extra_columns.pop("dew", None)
        found = replace(found, found=extra_columns | found.found)
    return publishers.complete(table.read(found, below), found)


def _read_fixed_format(file: TextFile, with_extras: bool) -> Records | None:
    """Read a PVGIS JSON, TMY2 or EPW file. Return None for any other format."""
    if file.text.lstrip().startswith("{"):
        return _read_pvgis_json(file)
    if header := _TMY2_HEADER.match(file.text[:400]):
        return _read_tmy2(file, header)
    rows = file.rows()
    above: list[list[str]] = []
    for _, cells in islice(rows, layout.HEADER_ROWS):
        if fold(cells[0]) == "dataperiods":
            return _read_epw(file, above, cells, rows, _EPW_EXTRAS if with_extras else {})
        above.append(cells)
    return None


def _read_named_columns(file: TextFile, named: str, with_extras: bool) -> Records:
    """Read a table whose columns the user has named in weather_columns."""
    found, below = _by_shape(file)
    found = naming.apply(named, found, headings.VOCABULARY)
    if found.missing:
        raise _missing_columns_error(found)
    records = _read_table(found, below, with_extras)
    records.running = frozenset(r for r, c in found.found.items() if c.form == series.COUNT)
    said = found.clock_words.lower()
    if position := re.search("|".join(_POSITIONS), said):
        records.position = _POSITIONS[position[0]]
    if re.search(f"{clock.ZONE}|local|lst", said) and not records.stamps_have_zone:
        records.clock = clock.hours_ahead(said)
    return records


def _missing_columns_error(found: WeatherTable) -> InputError:
    """Return the error for a file that lacks a needed column, or that is no table at all.

    What to type comes before the list of headings, because a long message is cut off in a cell.
    """
    is_table = len(found.headings) > 2 and found.file.text.count("\n") > 24
    if not (is_table or found.likeness):
        start = f" It starts with: {found.shown}." if found.headings else ""
        return InputError(
            f"{found.file.name} is not a weather file that solarxl knows: use EPW, TMY2, TMY3, PVGIS, "
            f"SAM or NSRDB, or a table with the headings time, GHI and temperature.{start}"
        )
    listed = f"Its headings are: {found.shown}."
    if advice := publishers.advice(found):
        return InputError(f"{found.lack} {listed} {advice}")
    example = "; ".join(_NAMING_EXAMPLES[heading] for heading in found.missing)
    return InputError(
        f"{found.lack} Add what is missing, or name it in `{_KEY}`: '{example}'. {listed} "
        "A column's number will do, and so will date= with hour=, and units such as J/cm² or 0.1 °C.",
        key="site",
    )


def _read_epw(
    file: TextFile,
    above: list[list[str]],
    periods: list[str],
    rows: Lines,
    extra_columns: dict[str, int],
) -> Records:
    """Read an EPW file.

    Hour 1 ends at 01:00 local standard time. But PVGIS writes its EPW files in UTC, whatever zone
    they state.
    """
    location = next((row for row in above if fold(row[0]) == "location"), [])
    latitude, longitude, zone = (
        header_number(file.name, what, location, place)
        for place, what in enumerate(("latitude", "longitude", "time zone"), 6)
    )
    body = table.data_rows(file, rows, _EPW_COLUMNS | extra_columns)
    data = {role: table.numbers(body, role) for role in body.texts}
    per_hour = int(np.clip(header_number(file.name, "records per hour", periods, 2), 1, 60))
    hours = data["hour"] - 1 + np.arange(len(body.lines)) % per_hour / per_hour
    times = timestamps.from_parts(body, data["year"], data["month"], data["day"], hours)
    times = times.astype("datetime64[s]")
    values = {role: data[role] for role in MEASURES}
    records = Records(file.name, times, values, latitude, longitude, zone, zone, START)
    records.extras = {role: (data[role], None) for role in extra_columns}
    header = " ".join(chain.from_iterable(above))
    offset = publishers.pvgis_offset(header)
    records.dark_spells = offset is not None or "ECMWF/ERA" in location
    if offset is not None:  # counted from the hour's end
        records.clock, records.position, records.delay = 0.0, INSTANT, 1 + offset
    elif "ECMWF/ERA" in location and "unknown" in location:
        records.clock, records.position = 0.0, None
    return records


def _read_pvgis_json(file: TextFile) -> Records:
    """Read a typical year that PVGIS has written as JSON."""
    import pandas as pd
    from pvlib import iotools

    try:
        if "hourly" in json.loads(file.text)["outputs"]:
            raise InputError(
                f"{file.name} is a PVGIS hourly series as JSON, which is not read: download the "
                "typical year (TMY) instead, or the hourly data as CSV, for a fixed slope of 0."
            )
        data, meta = iotools.read_pvgis_tmy(io.StringIO(file.text), "json")
        site = meta["inputs"]["location"]
        values = {
            r: data["temp_air" if r == "temp" else r].to_numpy(float, copy=True) for r in MEASURES
        }
        times = data.index.tz_convert(None).to_numpy().astype("datetime64[s]")
        records = Records(file.name, times, values, site["latitude"], site["longitude"], 0.0)
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError(
            f"{file.name} is cut off, or is JSON but not a PVGIS typical year: "
            "download it again, as CSV."
        ) from None
    records.dark_spells = True
    records.extras = {
        role: (pd.to_numeric(data[name], errors="coerce").to_numpy(float), None)
        for role, name in _JSON_EXTRAS.items()
        if name in data
    }
    if "irradiance_time_offset" in site:
        records.position, records.delay = INSTANT, site["irradiance_time_offset"]
    return records


def _read_tmy2(file: TextFile, header: re.Match[str]) -> Records:
    """Read a TMY2 file. Hour 1 ends at 01:00 local standard time, and temperatures are in tenths."""
    from pvlib import iotools

    zone, north, lat, lat_minutes, east, lon, lon_minutes = header.groups()
    body = [line for line in file.text.lstrip().split("\n")[1:] if line.strip()]
    try:
        with tempfile.TemporaryDirectory() as folder:
            # pvlib takes only a path, and only a town whose name is one word.
            copy = Path(folder, "year.tm2")
            copy.write_text("\n".join([" 00000 TOWN XX 0 N 0 0 E 0 0 0", *body]), encoding="ascii")
            data, _ = iotools.read_tmy2(copy)
    except ValueError:
        raise InputError(f"{file.name} is a TMY2 file with a cut-off or damaged line.") from None
    values = {role: data[role.upper()].to_numpy(float, copy=True) for role in ("ghi", "dni", "dhi")}
    values["temp"] = data["DryBulb"].to_numpy(float) / 10
    times = data.index.tz_localize(None).to_numpy().astype("datetime64[s]")
    latitude = (int(lat) + int(lat_minutes) / 60) * (1 if north == "N" else -1)
    longitude = (int(lon) + int(lon_minutes) / 60) * (1 if east == "E" else -1)
    records = Records(
        file.name, times, values, latitude, longitude, float(zone), float(zone), START
    )
    tenths = {"dew": "DewPoint", "wind": "Wspd"}
    records.extras = {
        role: (data[name].to_numpy(float) / 10, None) for role, name in tenths.items()
    }
    return records

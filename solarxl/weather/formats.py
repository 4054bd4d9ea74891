"""Readers for each weather format, chosen by content.

pvlib reads the formats that no spreadsheet re-saves (TMY2 and JSON). The delimited ones share one
tolerant reader, because users' copies come with other separators, encodings and date spellings.
"""

import io
import re
import tempfile
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

import numpy as np

from solarxl.engine import Array
from solarxl.errors import InputError
from solarxl.text import fold, parse_number
from solarxl.textfile import TextFile
from solarxl.weather import columns, stamps
from solarxl.weather.columns import MEASURES
from solarxl.weather.records import END, INSTANT, START, Records

Lines = Iterator[tuple[int, list[str]]]

_HEADER_ROWS = 100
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
_TMY2_HEADER = re.compile(
    r"\s*\d{5} .*?(-?\d+) +([NS]) *(\d+) +(\d+) +([EW]) *(\d+) +(\d+) +-?\d+ *\n\s*\d{20}"
)
_NUMBER = r"([-+]?\d+(?:[.,]\d+)?)"
_NASA_SCALES = {"mj/hr": 1e6 / 3600, "kw-hr": 1000.0}


def read(file: TextFile) -> Records:
    if file.text.lstrip().startswith("{"):
        return _pvgis_json(file)
    if header := _TMY2_HEADER.match(file.text[:400]):
        return _tmy2(file, header)
    rows = file.rows()
    head = list(islice(rows, _HEADER_ROWS))
    for place, (_, cells) in enumerate(head):
        above, below = [row for _, row in head[:place]], chain(head[place + 1 :], rows)
        if fold(cells[0]) == "dataperiods":
            return _epw(file, above, cells, below)
        found = columns.find(cells)
        if {"ghi", "temp"} <= found.keys():
            if not found.keys() & {"time", "date", "month"} and not cells[0]:
                found["time"] = 0  # an index column with no heading
            return _table(file, above, cells, found, below)
    raise InputError(
        f"{file.name} is not a weather file that solarxl knows: use EPW, TMY2, TMY3, PVGIS TMY, SAM, "
        "NSRDB or NASA POWER hourly, or a table with the headings time, GHI and temperature."
    )


def _header_number(file: TextFile, what: str, cells: Sequence[str], place: int) -> float:
    text = cells[place] if place < len(cells) else ""
    value = parse_number(text.replace(",", "."))
    if value is None:
        raise InputError(f"The header of {file.name} has no readable {what}: mend it.")
    return value


def _search(pattern: str, text: str) -> float | None:
    found = re.search(pattern + _NUMBER, text, re.IGNORECASE)
    return float(found[1].replace(",", ".")) if found else None


def _epw(file: TextFile, above: list[list[str]], periods: list[str], rows: Lines) -> Records:
    """Hour 1 ends at 01:00 local standard time; but PVGIS writes UTC, whatever zone it states."""
    location = next((row for row in above if fold(row[0]) == "location"), [])
    latitude, longitude, zone = (
        _header_number(file, what, location, place)
        for place, what in enumerate(("latitude", "longitude", "time zone"), 6)
    )
    lines, texts = columns.collect(rows, _EPW_COLUMNS)
    data = {role: columns.numbers(file, role, lines, texts[role]) for role in texts}
    per_hour = int(np.clip(_header_number(file, "records per hour", periods, 2), 1, 60))
    hours = data["hour"] - 1 + np.arange(len(lines)) % per_hour / per_hour
    times = stamps.from_parts(file.name, lines, data["year"], data["month"], data["day"], hours)
    values = {role: data[role] for role in MEASURES}
    records = Records(file.name, times, values, latitude, longitude, zone, zone, START)
    header = " ".join(chain.from_iterable(above))
    offset = _search(r"Irradiance Time Offset \(h\):\s*", header)
    if offset is not None:  # counted from the hour's end
        records.clock, records.position, records.delay = 0.0, INSTANT, 1 + offset
    elif "ECMWF/ERA" in location and "unknown" in location:
        records.clock, records.position = 0.0, None
    return records


def _table(
    file: TextFile, above: list[list[str]], headings: list[str], places: dict[str, int], rows: Lines
) -> Records:
    columns.refuse_units(file.name, headings, places)
    if not (places.keys() & {"time", "date"} or {"month", "day", "hour"} <= places.keys()):
        raise InputError(f"{file.name} has no column of hours: it needs hourly data with a time.")
    lines, texts = columns.collect(rows, places)
    if not lines:
        raise InputError(f"{file.name} has headings but no rows with a time: check the file.")
    times, zones = _times(file, lines, texts)
    values = {r: columns.numbers(file, r, lines, texts[r]) for r in MEASURES if r in texts}
    records = Records(file.name, times, values)
    records.per_step = "whm" in fold(headings[places["ghi"]])
    if zones is not None:  # summer time shows as two offsets
        records.clock = float(zones.min())
        records.stamps = times - np.round((zones - zones.min()) * 3600).astype("timedelta64[s]")
        records.local_zone = records.clock or None
    elif any("utc" in fold(headings[places[r]]) for r in places.keys() & {"time", "date", "hour"}):
        records.clock = 0.0
    header = "\n".join(" ".join(row) for row in above)
    records.latitude = _search(r"\blatitude(?: ?\([^)]*\))?[:= ]+", header)
    records.longitude = _search(r"\blongitude(?: ?\([^)]*\))?[:= ]+", header)
    for role in texts.keys() & {"latitude", "longitude"}:
        setattr(records, role, _header_number(file, role, texts[role], 0))
    if "NASA/POWER" in header and "BEGIN HEADER" in header:
        _nasa_power(records, header)
    elif (offset := _search(r"Irradiance Time Offset \(h\):\s*", header)) is not None:  # PVGIS
        records.position, records.delay = INSTANT, offset
    elif above and "ETR" in "".join(headings) and "date" in places:  # TMY3
        zone, records.latitude, records.longitude = (
            _header_number(file, "site", above[-1], place) for place in (3, 4, 5)
        )
        records.clock, records.local_zone, records.position = zone, zone, END
    elif len(above) >= 2 and {"latitude", "longitude"} <= columns.find(above[-2]).keys():
        _sam(file, records, above[-2], above[-1], "minute" in places)
    return records


def _times(
    file: TextFile, lines: list[int], texts: dict[str, list[str]]
) -> tuple[Array, Array | None]:
    def part(role: str, absent: float) -> Array:
        given = role in texts
        return columns.numbers(file, role, lines, texts[role]) if given else np.array(absent)

    if {"month", "day", "hour"} <= texts.keys():
        hours = part("hour", 0) + part("minute", 0) / 60
        date = part("year", 2018), part("month", 0), part("day", 0)
        return stamps.from_parts(file.name, lines, *date, hours), None
    pieces = [texts[role] for role in ("date", "time") if role in texts]
    if len(pieces) == 1 and "hour" in texts and ":" not in pieces[0][-1]:
        pieces.append([hour if ":" in hour else f"{hour}:00" for hour in texts["hour"]])
    return stamps.from_text(file.name, lines, [" ".join(row) for row in zip(*pieces, strict=True)])


def _sam(
    file: TextFile, records: Records, names: list[str], values: list[str], has_minutes: bool
) -> None:
    """SAM and NSRDB: a stamp with minutes is an instant, one without is the start of its hour."""
    known = {fold(name): place for place, name in enumerate(names)}
    where = columns.find(names)
    records.latitude = _header_number(file, "latitude", values, where["latitude"])
    records.longitude = _header_number(file, "longitude", values, where["longitude"])
    zones = [known[key] for key in ("timezone", "tz", "localtimezone") if key in known]
    if zones:
        records.clock = _header_number(file, "time zone", values, zones[0])
        records.local_zone = _header_number(file, "time zone", values, zones[-1])
    on_the_hour = not (records.stamps.astype(int) % 3600).any()  # then it may be either
    records.position = START if not has_minutes else None if on_the_hour else INSTANT


def _nasa_power(records: Records, header: str) -> None:
    """Stamps start their hour, in UTC or in local solar time: UTC plus whole hours of longitude."""
    solar = re.search(r"\bin LST\b", header) or not re.search(r"\bin UTC\b", header)
    records.clock = float(round((records.longitude or 0) / 15)) if solar else 0.0
    records.position = START
    for role, parameter in (("ghi", "DWN"), ("dni", "DNI"), ("dhi", "DIFF")):
        line = re.search(rf"^ALLSKY_SFC_SW_{parameter}\b.*", header, re.MULTILINE)
        for unit, scale in _NASA_SCALES.items():
            if line and unit in line[0].lower() and role in records.values:
                records.values[role] *= scale


def _pvgis_json(file: TextFile) -> Records:
    from pvlib import iotools

    try:
        data, meta = iotools.read_pvgis_tmy(io.StringIO(file.text), "json")
        site = meta["inputs"]["location"]
        values = {
            r: data["temp_air" if r == "temp" else r].to_numpy(float, copy=True) for r in MEASURES
        }
        times = data.index.tz_convert(None).to_numpy().astype("datetime64[s]")
        records = Records(file.name, times, values, site["latitude"], site["longitude"], 0.0)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(
            f"{file.name} is cut off, or is JSON but not a PVGIS typical year ({error!r:.80}): "
            "download it again."
        ) from None
    if "irradiance_time_offset" in site:
        records.position, records.delay = INSTANT, site["irradiance_time_offset"]
    return records


def _tmy2(file: TextFile, header: re.Match[str]) -> Records:
    """Hour 1 ends at 01:00 local standard time, and temperatures are in tenths."""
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
    return Records(file.name, times, values, latitude, longitude, float(zone), float(zone), START)

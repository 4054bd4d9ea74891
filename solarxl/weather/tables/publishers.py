"""The conventions of each publisher's table beyond its headings: its site, clock and units."""

import re
import zoneinfo
from datetime import datetime

import numpy as np

from solarxl.reading.text import fold, parse_number
from solarxl.tables import units
from solarxl.weather.records import END, INSTANT, START, Records
from solarxl.weather.tables import headings, lambert
from solarxl.weather.tables.table import WeatherTable, header_number

_JOULES, _KELVIN = units.ColumnUnit(1 / 3600, per_step=True), units.ColumnUnit(offset=-273.15)
_DWD_NAMES = {"t": "temp", "B": "bhi", "D": "dhi"}
_DWD_EXTRAS = {"RF": "humidity", "WG": "wind", "A": "sky"}
_LEVEL_PVGIS_NAMES = {"G(i)": "ghi", "Gb(i)": "bhi", "Gd(i)": "dhi"}
_LEVEL_PLANE = re.compile(r"Slope:\s*0 deg.*\nAzimuth:\s*-?\d")  # a tracker has no azimuth


def plain(above: list[list[str]], cells: list[str]) -> list[str]:
    """Return the headings, spelling out those that mean something only in their publisher's format."""
    if _is_dwd(cells):
        return [(_DWD_NAMES | _DWD_EXTRAS).get(cell, cell) for cell in cells]
    if _is_pvgis_series(cells) and _LEVEL_PLANE.search("\n".join(map(" ".join, above))):
        return [_LEVEL_PVGIS_NAMES.get(cell, cell) for cell in cells]
    if above[1:] and "utc_offset_seconds" in above[-2]:  # Open-Meteo
        return [cell.replace("direct_radiation", "direct_horizontal") for cell in cells]
    return cells


def advice(table: WeatherTable) -> str:
    """Return what to do about a table that lacks a column, or "" if its publisher is not known."""
    if _is_pvgis_series(table.headings) and "GHI" in table.missing:
        return (
            "It is a PVGIS series of the light on a sloping or tracking plane: download the typical "
            "year (TMY) instead, or the hourly data for a fixed slope of 0."
        )
    if _is_nasa_power(table):
        return "Download it again, hourly, with the parameters ALLSKY_SFC_SW_DWN and T2M."
    return ""


def complete(records: Records, table: WeatherTable) -> Records:
    """Fill in the records' site, clock and units from the publisher's conventions, and return them."""
    site = _site_row(table)
    if _is_nasa_power(table):
        _nasa_power(records, table)
    elif _is_dwd(table.headings):
        _dwd(records, table)
    elif (offset := pvgis_offset(table.header)) is not None:
        records.position, records.delay, records.dark_spells = INSTANT, offset, True
    elif _is_pvgis_series(table.headings):
        records.clock, records.position, records.dark_spells = 0.0, INSTANT, True
    elif _is_tmy3(table):
        _tmy3(records, table)
    elif "utcoffsetseconds" in site:
        _open_meteo(records, table, site)
    elif "latitude" in site:
        _sam(records, table, site)
    elif "Renewables.ninja" in table.header:
        _ninja(records, table)
    elif fold(table.heading("time")) == "observationperiod":
        _cams(records)
    elif fold(table.heading("ghi")) == "ssrd":
        _era5(records)
    else:
        records.dark_spells = table.heading("ghi") == "G(h)"  # PVGIS, before it stated an offset
    return records


def _number_after(pattern: str, text: str) -> float | None:
    found = re.search(pattern + r"([-+]?\d+(?:[.,]\d+)?)", text, re.IGNORECASE)
    return float(found[1].replace(",", ".")) if found else None


def pvgis_offset(header: str) -> float | None:
    """Return the irradiance time offset in hours that a PVGIS header states, or else None."""
    return _number_after(r"Irradiance Time Offset \(h\):\s*", header)


def _is_pvgis_series(cells: list[str]) -> bool:
    return bool(_LEVEL_PVGIS_NAMES.keys() & cells)


def _is_dwd(cells: list[str]) -> bool:
    return {"MM", "DD", "HH", *_DWD_NAMES} <= set(cells)


def _is_nasa_power(table: WeatherTable) -> bool:
    return "NASA/POWER" in table.header and "BEGIN HEADER" in table.header


def _is_tmy3(table: WeatherTable) -> bool:
    """Return whether a table is TMY3, or a logger's table under TMY3's line of station and position."""
    if not (table.above and "date" in table.found):
        return False
    numbers = [parse_number(cell.replace(",", ".")) is not None for cell in table.above[-1]]
    return "ETR" in "".join(table.headings) or numbers[1:] == [False] * 2 + [True] * 4


def _site_row(table: WeatherTable) -> dict[str, str]:
    """Return the header's row of values by the names above them, if these include a position."""
    if len(table.above) < 2:
        return {}
    names, values = table.above[-2:]
    found = headings.find(names)
    if not {"latitude", "longitude"} <= found.keys():
        return {}
    roles = {found[role].place: role for role in ("latitude", "longitude")}
    padded = values + [""] * len(names)
    return {roles.get(place, fold(name)): padded[place] for place, name in enumerate(names)}


def _locate(records: Records, site: dict[str, str]) -> None:
    records.latitude, records.longitude = (
        header_number(records.name, role, [site[role]], 0) for role in ("latitude", "longitude")
    )


def _standard_time(zone: str, records: Records) -> float | None:
    """Return the hours by which standard time is ahead of UTC in a zone such as Europe/Madrid.

    Return None for an unknown zone, and for one such as UTC that says nothing of a site.
    """
    try:
        rules = zoneinfo.ZoneInfo(zone)
    except (KeyError, ValueError, OSError):
        return None
    year = int(np.clip(records.stamps[-1].astype("datetime64[Y]").astype(int) + 1970, 1970, 2100))
    offsets = [datetime(year, month, 15, tzinfo=rules).utcoffset() for month in (1, 7)]
    hours = min(offset.total_seconds() / 3600 for offset in offsets if offset is not None)
    return hours if "/" in zone and not zone.startswith("Etc/") else None


def _tmy3(records: Records, table: WeatherTable) -> None:
    zone, records.latitude, records.longitude = (
        header_number(records.name, "site", table.above[-1], place) for place in (3, 4, 5)
    )
    records.clock = records.local_zone = zone
    records.position = END if "ETR" in "".join(table.headings) else None


def _sam(records: Records, table: WeatherTable, site: dict[str, str]) -> None:
    """Apply the conventions of SAM and the NSRDB.

    A timestamp with minutes is an instant, and one without is the start of its hour.
    """
    _locate(records, site)
    zones = [site[key] for key in ("timezone", "tz", "localtimezone") if key in site]
    if zones:
        records.clock, records.local_zone = (
            header_number(records.name, "time zone", zones, place) for place in (0, len(zones) - 1)
        )
    records.dark_spells = site.get("source", "").startswith("PVGIS")  # our own downloads
    on_the_hour = not (records.stamps.astype(int) % 3600).any()  # then it may be either
    records.position = START if "minute" not in table.found else None if on_the_hour else INSTANT


def _open_meteo(records: Records, table: WeatherTable, site: dict[str, str]) -> None:
    """Apply Open-Meteo's conventions, in which a value is the mean of the step before its timestamp.

    One UTC offset serves all year, and it may be that of summer time.
    """
    _locate(records, site)
    if records.clock is None:
        seconds = header_number(records.name, "utc_offset_seconds", [site["utcoffsetseconds"]], 0)
        records.clock = seconds / 3600
    zone = _standard_time(site.get("timezone", ""), records)
    records.local_zone = (records.clock or None) if zone is None else zone
    records.position = (
        INSTANT if "instant" in (table.heading("ghi") or table.heading("bhi")) else END
    )


def _ninja(records: Records, table: WeatherTable) -> None:
    records.position = START
    if zone := re.search(r"local_time in ([\w/+-]+)", table.header):
        records.local_zone = _standard_time(zone[1], records)


def _nasa_power(records: Records, table: WeatherTable) -> None:
    """Apply NASA POWER's conventions, in which a timestamp starts its hour.

    It is in UTC or in local solar time, which is UTC plus the longitude in whole hours.
    """
    header = table.header
    solar = re.search(r"\bin LST\b", header) or not re.search(r"\bin UTC\b", header)
    records.clock = float(round((records.longitude or 0) / 15)) if solar else 0.0
    records.position = START


def _cams(records: Records) -> None:
    """Apply the conventions of CAMS, which gives Wh/m² over a period whose start is read."""
    records.position = START
    for role in records.values.keys() - {"temp"}:
        records.units.setdefault(role, units.ColumnUnit(per_step=True))


def _era5(records: Records) -> None:
    """Apply ERA5's conventions: sums over the hour before each timestamp, in UTC.

    The values are in J/m² and kelvin, unless their size shows that they have been converted.
    """
    records.position = END
    records.clock = records.clock or 0.0
    if records.longitude is not None and records.longitude > 180:
        records.longitude -= 360
    for role, unit, too_large in (("ghi", _JOULES, 1e5), ("temp", _KELVIN, 150)):
        if (records.values[role] > too_large).mean() > 0.1:
            records.units.setdefault(role, unit)


def _dwd(records: Records, table: WeatherTable) -> None:
    """Apply the conventions of the DWD's test reference years.

    They have hours 1 to 24 of Central European Time, and a position on a map or in degrees.
    """
    records.clock = records.local_zone = 1.0
    east, north = (
        _number_after(rf"{axis}\s*:\s*", table.header) for axis in ("Rechtswert", "Hochwert")
    )
    if east and north:
        records.latitude, records.longitude = lambert.to_degrees(east, north)
    elif found := re.search(r"Lage: *(\d+)\D+(\d+)'N\D+(\d+)\D+(\d+)'O", table.header):
        degrees, minutes = np.array(found.groups(), dtype=float).reshape(2, 2).T
        records.latitude, records.longitude = (degrees + minutes / 60).tolist()

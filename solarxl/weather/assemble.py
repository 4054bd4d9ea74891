"""From a file's records to a whole, checked year of hours."""

from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import MISSING, InputError
from solarxl.notices import NOTE, Notice, kind
from solarxl.weather import checks, clock, gaps, measurements, outages, outdoors, record_years
from solarxl.weather.clock import WeatherSeries
from solarxl.weather.records import MEASURES, Records
from solarxl.weather.sun import Place, Sun
from solarxl.weather.tables.stamps import NO_LEAP_YEAR
from solarxl.weather.year import Weather

_YEAR_CHOSEN = kind(NOTE, "year_chosen", "Which of a file's years is used", "site")
_DARK_DAYS = kind(NOTE, "dark_days", "A PVGIS year has days with no light", "site")
_DERIVED = kind(NOTE, "irradiance_derived", "Missing beam or diffuse light is worked out", "site")

_DARK_SPELLS = 0.02  # share of the year's sun that a publisher's own zeros may take


class Overrides(NamedTuple):
    """What the project says of a file's site and clock."""

    latitude: float | None = None
    longitude: float | None = None
    utc_offset: float | None = None
    time_shift: float | None = None
    elevation: float | None = None
    weather_columns: str | None = None


class _Remarks(NamedTuple):
    warnings: list[Notice]
    notes: list[Notice]


def assemble(records: Records, given: Overrides) -> Weather:
    place, step = _place(records, given), record_years.step(records)
    measured = measurements.standard(records, step) | outdoors.standard(records, step)
    hours, years = record_years.split(records)
    zone = place.utc_offset if records.clock is None else records.clock
    local = hours + place.utc_offset - zone + records.delay + (given.time_shift or 0.0)

    def one_year(rows: Array) -> Weather:
        series = WeatherSeries(
            local[rows], step, {role: v[rows] for role, v in measured.items()}, place
        )
        year = _year(records, series, given.time_shift)
        return replace(year, dates=_real_dates(records.stamps[rows]))

    if len(years) == 1:
        return one_year(years[0])
    sound, refused = [], []
    for rows in years:
        try:
            sound.append((rows, one_year(rows)))
        except InputError as error:
            refused.append((rows, error))
    if not sound:
        raise max(refused, key=lambda year: len(year[0]))[1]
    rows, year = sound[record_years.most_typical([rows for rows, _ in sound], measured["ghi"])]
    note = _choice(records, rows, [rows for rows, _ in refused])
    return replace(year, notes=(note, *year.notes))


def _real_dates(stamps: Array) -> tuple[datetime, datetime] | None:
    """None for a typical year, whose months come from several, and for a file with no year."""
    first, last = stamps.min().item(), stamps.max().item()
    is_real = (last - first).days <= 366 and stamps[len(stamps) // 2].item().year != NO_LEAP_YEAR
    return (first, last) if is_real else None


def _choice(records: Records, chosen: Array, refused: list[Array]) -> Notice:
    first, *others = (
        str(records.stamps[rows[0]].astype("datetime64[D]")) for rows in (chosen, *refused)
    )
    left_out = f" Left out as incomplete or faulty: the year from {', '.join(others)}."
    return _YEAR_CHOSEN(
        f"{records.name} holds more than a year: the year from {first} is used, as its sunshine is "
        f"nearest the mean.{left_out if others else ''}"
    )


def _place(records: Records, given: Overrides) -> Place:
    latitude = records.latitude if given.latitude is None else given.latitude
    longitude = records.longitude if given.longitude is None else given.longitude
    if latitude is None or longitude is None:
        raise InputError(
            f"{records.name} does not say where it is: give `latitude` and `longitude`.",
            kind=MISSING,
        )
    zones = (given.utc_offset, records.local_zone, float(round(longitude / 15)))
    zone = next(zone for zone in zones if zone is not None)
    if not (abs(latitude) <= 90 and abs(longitude) <= 180 and abs(zone) <= 14):
        raise InputError(
            f"{records.name} gives latitude {latitude:g}, longitude {longitude:g} and time zone "
            f"{zone:g}, which is no place on Earth: mend its header."
        )
    return Place(latitude, longitude, zone)


def _year(records: Records, series: WeatherSeries, time_shift: float | None) -> Weather:
    name, place = records.name, series.place
    said = _Remarks([], list(records.notes))
    gaps.refuse_cut_off(name, series.local)
    hourly, sun = _on_time(records, series, time_shift, said)
    out = _outages(records, hourly, sun, said)
    seen = {role: np.where(out[role], np.nan, hourly[role]) for role in MEASURES}
    ghi = np.where(np.isnan(seen["ghi"]) & (sun.zenith >= 90), 0, seen["ghi"])
    checks.irradiance_units(name, ghi, sun, "ghi" in records.units)
    checks.seasons(name, ghi, sun, place)  # or the wrong hemisphere's nights would pass for gaps
    _report_gaps(name, seen, out, sun, said)
    air = gaps.interpolate(seen["temp"], ~np.isnan(seen["temp"]))
    checks.temperature_units(name, air)
    ghi = gaps.fill_ghi(ghi, sun)
    dni, dhi = gaps.fill_components(ghi, seen["dni"], seen["dhi"], sun, air)
    checks.components(name, ghi, dni, dhi, sun)
    more = partial(outdoors.of_year, hourly, air)
    return Weather(place, ghi, dni, dhi, air, sun, tuple(said.warnings), tuple(said.notes), more)


def _on_time(
    records: Records, series: WeatherSeries, time_shift: float | None, said: _Remarks
) -> tuple[dict[str, Array], Sun]:
    """Hourly values and their sun, on a clock that is mended unless the project states a shift."""
    name, place = records.name, series.place
    position = series.likeliest_position() if records.position is None else records.position
    hourly, sun = series.by_hour(position)
    ahead = clock.lead(hourly["ghi"], sun, place)
    fault = clock.clock_fault(name, ahead, time_shift or 0.0, records.clock is not None)
    if abs(round(ahead, 1)) > clock.MENDABLE:
        raise InputError(fault.text)
    on_time = abs(ahead) <= clock.ON_TIME
    clock.refuse_summer_time(name, hourly["ghi"], sun, place, on_time)
    if on_time:
        return hourly, sun
    shift = round(ahead, 1)
    moved, moved_sun = series.by_hour(position, shift)
    if clock.too_bright(moved["ghi"], moved_sun) > clock.too_bright(hourly["ghi"], sun) + 1e-4:
        said.notes.append(clock.lopsided_note(name, ahead))
    elif time_shift is not None:
        said.warnings.append(fault)
    else:
        said.notes.append(clock.mended_note(name, shift))
        return moved, moved_sun
    return hourly, sun


def _outages(
    records: Records, hourly: dict[str, Array], sun: Sun, said: _Remarks
) -> dict[str, Array]:
    out = outages.find(hourly, sun)
    dark = out["ghi"] & (hourly["ghi"] == 0)
    share = sun.height[dark].sum() / sun.height.sum()
    if not (records.dark_spells and 0 < share <= _DARK_SPELLS):
        return out
    said.notes.append(
        _DARK_DAYS(
            f"{records.name} has no light in {share:.1%} of the year's daylight, the longest run "
            f"{gaps.dates(dark, sun.zenith >= 90)}. PVGIS years hold such days, and they are kept."
        )
    )
    return out | {role: out[role] & ~dark for role in ("ghi", "dni", "dhi")}


def _report_gaps(
    name: str, seen: dict[str, Array], out: dict[str, Array], sun: Sun, said: _Remarks
) -> None:
    night = sun.zenith >= 90
    missing = {role: np.isnan(series) for role, series in seen.items()}
    for role, what, idle in (("temp", "temperature", np.zeros_like(night)), ("ghi", "GHI", night)):
        said.warnings.extend(gaps.report(name, what, missing[role], idle, out[role]))
    for role in ("dni", "dhi"):
        lost = missing[role] & ~missing["ghi"] & ~night
        has_column = not (missing[role] & ~out[role]).all()
        if lost.any() and has_column:
            said.notes.append(
                _DERIVED(
                    f"{name} has no usable {role.upper()} for {lost.sum():,} hours, the longest run "
                    f"{gaps.dates(lost, night)}: it is worked out from the other irradiance."
                )
            )

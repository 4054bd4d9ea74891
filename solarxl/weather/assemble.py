"""The steps that turn a file's records into a complete and checked year of hours."""

from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.errors import MISSING, InputError
from solarxl.notices import NOTE, Notice, kind
from solarxl.reading.dates import NO_LEAP_YEAR
from solarxl.weather import checks, clock, gaps, measurements, outages, outdoors, record_years
from solarxl.weather.clock import WeatherSeries
from solarxl.weather.records import MEASURES, Records
from solarxl.weather.sun import Place, Sun
from solarxl.weather.year import Weather

_YEAR_CHOSEN = kind(NOTE, "year_chosen", "Which of a file's years is used", "site")
_DARK_DAYS = kind(NOTE, "dark_days", "A PVGIS year has days with no light", "site")
_DERIVED = kind(NOTE, "irradiance_derived", "Missing beam or diffuse light is worked out", "site")

_MOST_DARK_SHARE = 0.02  # of the year's daylight, in which a publisher's zeros are kept


class SiteKeys(NamedTuple):
    """The project's keys that describe the site and its weather file. None means not given."""

    latitude: float | None = None
    longitude: float | None = None
    utc_offset: float | None = None
    time_shift: float | None = None
    elevation: float | None = None
    weather_columns: str | None = None


class _YearNotices(NamedTuple):
    """The warnings and notes that are collected while a year is assembled."""

    warnings: list[Notice]
    notes: list[Notice]


def assemble(records: Records, given: SiteKeys) -> Weather:
    """Build a year of weather from a file's records. Raise InputError if they hold no usable year.

    Of several usable years, the one with the most typical sunshine is taken.
    """
    records = record_years.once_each(records)
    place, step = _resolve_place(records, given), record_years.time_step(records)
    measured = measurements.to_standard_units(records, step) | outdoors.to_standard_units(
        records, step
    )
    hours, years = record_years.split_years(records)
    zone = place.utc_offset if records.clock is None else records.clock
    local = hours + place.utc_offset - zone + records.delay + (given.time_shift or 0.0)

    def year_from(rows: Array) -> Weather:
        series = WeatherSeries(
            local[rows], step, {role: v[rows] for role, v in measured.items()}, place
        )
        year = _build_year(records, series, given.time_shift)
        return replace(year, dates=_real_dates(records.stamps[rows]))

    if len(years) == 1:
        return year_from(years[0])
    usable, refused = [], []
    for rows in years:
        try:
            usable.append((rows, year_from(rows)))
        except InputError as error:
            refused.append((rows, error))
    if not usable:
        raise max(refused, key=lambda year: len(year[0]))[1]
    rows, year = usable[record_years.most_typical([rows for rows, _ in usable], measured["ghi"])]
    note = _year_chosen_note(records, rows, [rows for rows, _ in refused])
    return replace(year, notes=(note, *year.notes))


def _real_dates(stamps: Array) -> tuple[datetime, datetime] | None:
    """Return the first and last timestamps of a real year.

    Return None for a typical year, whose months come from several years, and for a file that states
    no year.
    """
    first, last = stamps.min().item(), stamps.max().item()
    is_real = (last - first).days <= 366 and stamps[len(stamps) // 2].item().year != NO_LEAP_YEAR
    return (first, last) if is_real else None


def _year_chosen_note(records: Records, chosen: Array, refused: list[Array]) -> Notice:
    """Return the note that says which of a file's years is used, and which were refused."""
    first, *others = (
        str(records.stamps[rows[0]].astype("datetime64[D]")) for rows in (chosen, *refused)
    )
    left_out = f" Left out as incomplete or faulty: the year from {', '.join(others)}."
    return _YEAR_CHOSEN(
        f"{records.name} holds more than a year: the year from {first} is used, as its sunshine is "
        f"nearest the mean.{left_out if others else ''}"
    )


def _resolve_place(records: Records, given: SiteKeys) -> Place:
    """Return the site's position and time zone, preferring the project's keys to the file's header."""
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


def _build_year(records: Records, series: WeatherSeries, time_shift: float | None) -> Weather:
    """Turn one year's records into hours, check them, and fill their gaps."""
    name, place = records.name, series.place
    notices = _YearNotices([], list(records.notes))
    gaps.refuse_cut_off(name, series.local)
    hourly, sun = _align_with_sun(records, series, time_shift, notices)
    in_outage = _find_outages(records, hourly, sun, notices)
    usable = {role: np.where(in_outage[role], np.nan, hourly[role]) for role in MEASURES}
    ghi = np.where(np.isnan(usable["ghi"]) & (sun.zenith >= 90), 0, usable["ghi"])
    checks.check_irradiance_units(name, ghi, sun, "ghi" in records.units)
    checks.check_seasons(name, ghi, sun, place)  # first, as a wrong hemisphere would look like gaps
    _report_gaps(name, usable, in_outage, sun, notices)
    air = gaps.interpolate(usable["temp"], ~np.isnan(usable["temp"]))
    checks.check_temperature_units(name, air)
    ghi = gaps.fill_ghi(ghi, sun)
    dni, dhi = gaps.fill_components(ghi, usable["dni"], usable["dhi"], sun, air)
    checks.check_components(name, ghi, dni, dhi, sun)
    find_outdoors = partial(outdoors.from_hourly, hourly, air)
    return Weather(
        place, ghi, dni, dhi, air, sun, tuple(notices.warnings), tuple(notices.notes), find_outdoors
    )


def _align_with_sun(
    records: Records, series: WeatherSeries, time_shift: float | None, notices: _YearNotices
) -> tuple[dict[str, Array], Sun]:
    """Return the hourly values and the sun's position, after checking the file's clock.

    A clock that is a little off is mended, unless the project states a ``time_shift``.
    """
    name, place = records.name, series.place
    position = series.likeliest_position() if records.position is None else records.position
    hourly, sun = series.by_hour(position)
    ahead = clock.hours_early(hourly["ghi"], sun, place)
    fault = clock.clock_fault(name, ahead, time_shift or 0.0, records.clock is not None)
    if abs(round(ahead, 1)) > clock.MENDABLE:
        raise InputError(fault.text)
    on_time = abs(ahead) <= clock.ON_TIME
    clock.refuse_summer_time(name, hourly["ghi"], sun, place, on_time)
    if on_time:
        return hourly, sun
    shift = round(ahead, 1)
    moved, moved_sun = series.by_hour(position, shift)
    if (
        clock.excess_light_share(moved["ghi"], moved_sun)
        > clock.excess_light_share(hourly["ghi"], sun) + 1e-4
    ):
        notices.notes.append(clock.lopsided_note(name, ahead))
    elif time_shift is not None:
        notices.warnings.append(fault)
    else:
        notices.notes.append(clock.mended_note(name, shift))
        return moved, moved_sun
    return hourly, sun


def _find_outages(
    records: Records, hourly: dict[str, Array], sun: Sun, notices: _YearNotices
) -> dict[str, Array]:
    """Return each column's hours of outage, apart from the few dark days that PVGIS years have."""
    in_outage = outages.find(hourly, sun)
    dark = in_outage["ghi"] & (hourly["ghi"] == 0)
    share = sun.height[dark].sum() / sun.height.sum()
    if not (records.dark_spells and 0 < share <= _MOST_DARK_SHARE):
        return in_outage
    notices.notes.append(
        _DARK_DAYS(
            f"{records.name} has no light in {share:.1%} of the year's daylight, the longest run "
            f"{gaps.describe_longest_gap(dark, sun.zenith >= 90)}. "
            "PVGIS years hold such days, and they are kept."
        )
    )
    return in_outage | {role: in_outage[role] & ~dark for role in ("ghi", "dni", "dhi")}


def _report_gaps(
    name: str,
    usable: dict[str, Array],
    in_outage: dict[str, Array],
    sun: Sun,
    notices: _YearNotices,
) -> None:
    """Add a notice for each column that lacks hours. Raise InputError if a gap is too long to fill."""
    night = sun.zenith >= 90
    missing = {role: np.isnan(series) for role, series in usable.items()}
    for role, what, idle in (("temp", "temperature", np.zeros_like(night)), ("ghi", "GHI", night)):
        notices.warnings.extend(gaps.report(name, what, missing[role], idle, in_outage[role]))
    for role in ("dni", "dhi"):
        lost = missing[role] & ~missing["ghi"] & ~night
        has_column = not (missing[role] & ~in_outage[role]).all()
        if lost.any() and has_column:
            notices.notes.append(
                _DERIVED(
                    f"{name} has no usable {role.upper()} for {lost.sum():,} hours, the longest run "
                    f"{gaps.describe_longest_gap(lost, night)}: it is worked out from the other irradiance."
                )
            )

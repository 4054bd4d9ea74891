"""From a file's records to a whole, checked year of hours."""

from typing import NamedTuple

import numpy as np

from solarxl import limits
from solarxl.engine import Array
from solarxl.engine.calendar import FIRST_DAY, HOURS, MONTH_NAMES, MONTH_OF_HOUR
from solarxl.errors import InputError
from solarxl.weather import checks
from solarxl.weather import sun as sun_model
from solarxl.weather.records import END, INSTANT, START, Records
from solarxl.weather.sun import Place, Sun
from solarxl.weather.synthetic import diffuse_part
from solarxl.weather.year import Weather

LONGEST_GAP = 12  # hours in a row that are filled in
MOST_MISSING = 0.05  # share of the year that is filled in

_YEAR = HOURS * 3600


class Overrides(NamedTuple):
    """What the project says of a file's site and clock."""

    latitude: float | None = None
    longitude: float | None = None
    utc_offset: float | None = None
    time_shift: float | None = None
    elevation: float | None = None


def assemble(records: Records, given: Overrides) -> Weather:
    name = records.name
    warnings: list[str] = []
    place = _place(records, given)
    step = _step(records)
    values = {role: _without_codes(role, series) for role, series in records.values.items()}
    if records.per_step:
        values |= {role: values[role] / step for role in values.keys() - {"temp"}}
    seconds, chosen = _one_year(records, values["ghi"], warnings)
    values = {role: series[chosen] for role, series in values.items()}
    clock = place.utc_offset if records.clock is None else records.clock
    local = seconds[chosen] / 3600 + place.utc_offset - clock + records.delay
    local += given.time_shift or 0.0
    _refuse_cut_off(name, local)
    position = records.position
    if position is None:
        position = _likeliest_position(local, step, values["ghi"], place)
    hourly, middles = _by_hour(local + position * step, values)
    instants = position == INSTANT and step == 1
    sun = (sun_model.position if instants else sun_model.during_hours)(place, middles)

    ghi = np.where(np.isnan(hourly["ghi"]) & (sun.zenith >= 90), 0, hourly["ghi"])
    for role, series in (("temperature", hourly["temp"]), ("GHI", ghi)):
        warnings += _report_gaps(name, role, series)
    checks.irradiance_units(name, ghi, sun)
    air = _interpolate(hourly["temp"], ~np.isnan(hourly["temp"]))
    checks.temperature_units(name, air)
    above = sun.extra * sun.height
    clearness = _interpolate(ghi / np.maximum(above, 1), ~np.isnan(ghi) & (above > 100))
    ghi = np.where(np.isnan(ghi), np.minimum(clearness, 0.85) * above, ghi)
    warnings += checks.alignment(name, ghi, sun, place)
    checks.seasons(name, ghi, sun, place)
    dni, dhi = _components(ghi, hourly, sun, air)
    if not checks.components_agree(ghi, dni, dhi, sun):
        raise InputError(
            f"In {name}, beam and diffuse irradiance do not add up to GHI: check their units and the "
            "latitude, or delete those two columns."
        )
    return Weather(place, ghi, dni, dhi, air, sun, tuple(warnings))


def _place(records: Records, given: Overrides) -> Place:
    latitude = records.latitude if given.latitude is None else given.latitude
    longitude = records.longitude if given.longitude is None else given.longitude
    if latitude is None or longitude is None:
        raise InputError(f"{records.name} does not say where it is: give latitude and longitude.")
    zones = (given.utc_offset, records.local_zone, float(round(longitude / 15)))
    zone = next(zone for zone in zones if zone is not None)
    if not (abs(latitude) <= 90 and abs(longitude) <= 180 and abs(zone) <= 14):
        raise InputError(
            f"{records.name} gives latitude {latitude:g}, longitude {longitude:g} and time zone "
            f"{zone:g}, which is no place on Earth: mend its header."
        )
    return Place(latitude, longitude, zone)


def _step(records: Records) -> float:
    gaps = np.diff(np.unique(records.stamps)).astype(float) / 3600
    if not len(gaps):
        raise InputError(f"{records.name} is cut off: it needs a whole year of hours.")
    step = float(np.median(gaps))
    if step > 1:
        raise InputError(f"{records.name} has a value every {step:g} hours: it needs hourly data.")
    return step


def _without_codes(role: str, series: Array) -> Array:
    """Missing-value codes, such as -999, 9999 and EPW's 99.9, become NaN."""
    nines = np.isin(series, (99, 99.9, 999, 999.9) if role == "temp" else ())
    code = (
        nines | (series <= -95) | np.isin(series, (9999, 9999.9, 99999, 999999)) | np.isinf(series)
    )
    series = np.where(code, np.nan, series)
    if role == "temp":
        return series
    spike = series > 2000  # in the wrong units most values are, and the unit check names that
    return np.maximum(np.where(spike & (spike.mean() < 0.01), np.nan, series), 0)


def _one_year(records: Records, ghi: Array, warnings: list[str]) -> tuple[Array, Array]:
    """Seconds into a 365-day year, and the records to use: of several years, the most typical."""
    stamps = records.stamps
    months = stamps.astype("datetime64[M]")
    month, into_month = months.astype(int) % 12, (stamps - months).astype(int)
    seconds = FIRST_DAY[month] * 86400 + into_month
    leap_day = (month == 1) & (into_month >= 28 * 86400)
    chosen = np.flatnonzero(~leap_day | (leap_day.sum() == 1))  # a lone one is 28 February, 24:00
    if len(np.unique(seconds[chosen])) > 0.99 * len(chosen):
        return seconds, chosen
    unique, first = np.unique(stamps[chosen], return_index=True)
    if len(unique) < 0.99 * len(chosen):
        raise InputError(f"{records.name} has several rows for the same time: keep one of each.")
    chosen = chosen[first]
    elapsed = months[chosen].astype(int) // 12 * _YEAR + seconds[chosen]
    year = (elapsed - elapsed[0]) // _YEAR
    years, counts = np.unique(year, return_counts=True)
    limits.WEATHER_YEARS.check(len(years), records.name)
    known = np.array([np.isfinite(ghi[chosen[year == y]]).sum() for y in years])
    whole = years[known >= 0.99 * known.max()]
    means = np.array([np.nanmean(ghi[chosen[year == y]]) if known.any() else 0 for y in whole])
    chosen = chosen[year == whole[np.argmin(np.abs(means - means.mean()))]]
    warnings.append(
        f"{records.name} holds more than a year: the year from "
        f"{stamps[chosen[0]].astype('datetime64[D]')} is used, as its sunshine is nearest the mean."
    )
    return seconds, chosen


def _refuse_cut_off(name: str, local: Array) -> None:
    covered = len(np.unique(np.floor(local) % HOURS))
    if covered < (1 - MOST_MISSING) * HOURS:
        raise InputError(
            f"{name} is cut off: it covers {covered:,} of the year's 8,760 hours. Give a whole year."
        )


def _by_hour(times: Array, values: dict[str, Array]) -> tuple[dict[str, Array], Array]:
    """Mean values in each hour of local standard time, and the mean time that they stand for."""
    start = np.floor(times + 1e-6)
    hour = start.astype(int) % HOURS

    def mean(series: Array) -> Array:
        known = ~np.isnan(series)
        counts = np.bincount(hour[known], minlength=HOURS)
        return np.bincount(hour[known], series[known], HOURS) / np.where(counts, counts, np.nan)

    middles = np.arange(HOURS) + np.nanmedian(mean(times - start))
    return {role: mean(series) for role, series in values.items()}, middles


def _likeliest_position(local: Array, step: float, ghi: Array, place: Place) -> float:
    """For a table that does not say whether a stamp starts, ends or marks its record."""
    hourly, middles = _by_hour(local, {"ghi": ghi})
    ahead = checks.lead(hourly["ghi"], sun_model.position(place, middles), place)
    return min((INSTANT, START, END), key=lambda position: abs(ahead - position * step))


def _report_gaps(name: str, role: str, series: Array) -> list[str]:
    missing = np.isnan(series)
    if not missing.any():
        return []
    known = np.flatnonzero(~missing)
    runs = np.diff(known, append=known[0] + HOURS) - 1 if len(known) else np.array([HOURS])
    # GHI is known to be zero at night, which would hide a gap of several days.
    days_lost = missing.reshape(365, 24).sum(axis=1) >= 6
    long_by_day = np.convolve(days_lost, np.ones(3), "same") >= 3
    if runs.max() > LONGEST_GAP or long_by_day.any() or missing.mean() > MOST_MISSING:
        hour = (known[runs.argmax()] + 1) % HOURS if len(known) else 0
        month = MONTH_OF_HOUR[hour]
        raise InputError(
            f"{name} is cut off or has too long a gap: {role} is missing for {missing.sum():,} hours, "
            f"the longest run from {hour // 24 - FIRST_DAY[month] + 1} {MONTH_NAMES[month]}. Gaps of "
            f"up to {LONGEST_GAP} hours are filled in; give a whole year."
        )
    return [f"{name} lacks {role} for {missing.sum():,} hours, which were filled in."]


def _interpolate(series: Array, known: Array) -> Array:
    return np.interp(np.arange(HOURS), np.flatnonzero(known), series[known], period=HOURS)


def _components(ghi: Array, hourly: dict[str, Array], sun: Sun, air: Array) -> tuple[Array, Array]:
    """Beam and diffuse as given; one from the other two; or, with GHI alone, by a model."""
    dni, dhi = (hourly.get(role, np.full(HOURS, np.nan)) for role in ("dni", "dhi"))
    dhi = np.where(np.isnan(dhi), np.maximum(ghi - dni * sun.height, 0), dhi)
    if np.isnan(dhi).any():
        dhi = np.where(np.isnan(dhi), diffuse_part(ghi, sun, air), dhi)
    derived = np.clip((ghi - dhi) / np.maximum(sun.height, 0.05), 0, sun.extra)
    return np.where(np.isnan(dni), derived, dni), dhi

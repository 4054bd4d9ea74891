"""The timing of a file's records: their hourly means, and a check of their clock against the sun."""

from typing import NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import HOURS, MONTH_OF_HOUR
from solarxl.errors import InputError
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.weather import sun as sun_model
from solarxl.weather.records import END, INSTANT, START
from solarxl.weather.sun import Place, Sun

_CLOCK_OFF = kind(
    WARNING,
    "clock_off",
    "With the stated shift, a file's light does not line up with the sun",
    "time_shift",
)
_CLOCK_MENDED = kind(NOTE, "clock_mended", "A file's clock was moved to fit the sun", "time_shift")
_LOPSIDED = kind(
    NOTE, "light_lopsided", "A file's light peaks off noon, and its clock is kept", "site"
)

# The most hours between irradiance and sun for a clock that is right, and for one that is mended.
ON_TIME, MENDABLE = 0.35, 1.5

_SUMMER_TIME = 0.65  # hours of difference between summer and winter that show summer time
_POLAR = 85.0  # degrees of latitude past which the sun's height hardly changes in a day
_SEASONS = (np.isin(MONTH_OF_HOUR, (4, 5, 6, 7, 8)), np.isin(MONTH_OF_HOUR, (10, 11, 0, 1)))


class WeatherSeries(NamedTuple):
    """One year's records in W/m² and °C, at the file's own time step."""

    local: Array  # each stamp, in hours of local standard time since New Year
    step: float  # hours
    values: dict[str, Array]
    place: Place

    def by_hour(self, position: float, shift: float = 0.0) -> tuple[dict[str, Array], Sun]:
        """Return the mean values in each hour, and the sun at the time that they stand for.

        ``position`` is START, INSTANT or END, and ``shift`` is the hours to add to each timestamp.
        """
        hourly, middles = _hourly_means(self.local + shift + position * self.step, self.values)
        instants = position == INSTANT and self.step == 1
        locate = sun_model.position if instants else sun_model.during_hours
        return hourly, locate(self.place, middles)

    def likeliest_position(self) -> float:
        """Guess from the sun whether a timestamp marks the start, the end or the instant of its record."""
        hourly, middles = _hourly_means(self.local, {"ghi": self.values["ghi"]})
        ahead = hours_early(hourly["ghi"], sun_model.position(self.place, middles), self.place)
        return min((INSTANT, START, END), key=lambda position: abs(ahead - position * self.step))


def _hourly_means(times: Array, values: dict[str, Array]) -> tuple[dict[str, Array], Array]:
    """Return each column's mean in each hour of the year, and the time that each mean stands for."""
    start = np.floor(times + 1e-6)
    hour = start.astype(int) % HOURS

    def mean(series: Array) -> Array:
        known = ~np.isnan(series)
        counts = np.bincount(hour[known], minlength=HOURS)
        return np.bincount(hour[known], series[known], HOURS) / np.where(counts, counts, np.nan)

    middles = np.arange(HOURS) + np.nanmedian(mean(times - start))
    return {role: mean(series) for role, series in values.items()}, middles


def hours_early(ghi: Array, sun: Sun, place: Place, hours: Array | bool = True) -> float:
    """Return the hours by which irradiance peaks before solar noon, judged on the brighter days.

    ``hours`` is a mask of the hours to use.
    """
    if abs(place.latitude) > _POLAR:
        return 0.0
    days = (np.nan_to_num(ghi) * hours).reshape(365, 24)
    above = (sun.extra * sun.height).reshape(365, 24).sum(axis=1)
    clearness = np.minimum(days.sum(axis=1) / np.maximum(above, 1000), 1e6)
    # A stuck sensor shines all night, and its days would outweigh the rest.
    stuck = (days == days.max(axis=1, keepdims=True)).sum(axis=1) >= 6
    weight = (days * (clearness**4 * ~stuck)[:, None]).ravel()  # cloud at one end of a day misleads
    if not weight.any():
        return 0.0
    return float(-np.angle(weight @ np.exp(1j * sun.hour_angle(place.latitude))) * 12 / np.pi)


def excess_light_share(ghi: Array, sun: Sun) -> float:
    """Return the share of the light that exceeds the sun's, as it does at dawn or dusk on a wrong clock."""
    return float(np.nansum(np.maximum(ghi - sun.extra * sun.height, 0)) / np.nansum(ghi))


def refuse_summer_time(name: str, ghi: Array, sun: Sun, place: Place, on_time: bool) -> None:
    """Raise InputError if the clock differs between summer and winter.

    Far from the equator, winter's faint light counts as evidence only against a clock that is
    already in doubt. Nearer the poles it does not count at all.
    """
    if abs(place.latitude) >= (62 if on_time else 72):
        return
    summer, winter = (hours_early(ghi, sun, place, season) for season in _SEASONS)
    if abs(summer - winter) > _SUMMER_TIME:
        raise InputError(
            f"The irradiance in {name} does not line up with the sun: it moves by "
            f"{abs(summer - winter):.1f} h between seasons, like a clock on summer time. "
            "Give its times in standard time or UTC."
        )


def clock_fault(name: str, ahead: float, shift: float, has_zone: bool) -> Notice:
    """Return the warning that a file's light comes ``ahead`` hours early, after ``shift``.

    The advice names utc_offset only if the file states no zone, as it moves the light only then.
    """
    suspects = "longitude" if has_zone else "longitude and utc_offset"
    needed_shift = round(shift + ahead, 1) + 0  # adding 0 turns -0 into 0
    return _CLOCK_OFF(
        f"The irradiance in {name} does not line up with the sun: it comes {_describe_offset(ahead)}.",
        advice=f"Check {suspects}, or set time_shift to {needed_shift:g}.",
    )


def mended_note(name: str, shift: float) -> Notice:
    """Return the note that a file's clock was moved by ``shift`` hours."""
    return _CLOCK_MENDED(
        f"The irradiance in {name} came {_describe_offset(shift)} for the sun, so its clock was mended as by "
        f"a time_shift of {shift:g}.",
        advice="A wrong longitude would look the same; a time_shift of 0 keeps the file's clock.",
    )


def lopsided_note(name: str, ahead: float) -> Notice:
    """Return the note that a file's light peaks away from noon, although its clock is right."""
    return _LOPSIDED(
        f"The irradiance in {name} peaks {_describe_offset(ahead)} but fits sunrise and sunset, as beside a "
        "mountain, so its clock is kept."
    )


def _describe_offset(ahead: float) -> str:
    return f"{abs(ahead):.1f} h too {'early' if ahead > 0 else 'late'}"

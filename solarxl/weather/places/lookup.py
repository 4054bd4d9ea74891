"""From a project's site, and the keys beside it, to a climate."""

from solarxl.errors import InputError
from solarxl.weather.about import About
from solarxl.weather.assemble import Overrides
from solarxl.weather.places import built_in, estimate, grid, position, search
from solarxl.weather.synthetic import Climate

_SAME_PLACE = 1.0  # degrees by which latitude or longitude may differ from the named site's


def climate_of(site: str | None, given: Overrides) -> Climate:
    """A built-in site, a position or a town; never a file."""
    if given.time_shift:
        raise InputError(
            f"time_shift is for weather files, and {site or 'a position'} is not one: leave it out."
        )
    if site is not None:
        return _adjusted(_named(site, given), given)
    if given.latitude is None or given.longitude is None:
        raise InputError("A position needs both latitude and longitude: give the other too.")
    return _adjusted(estimate.of_position(given.latitude, given.longitude), given)


def _named(site: str, given: Overrides) -> Climate:
    """Beside a town, latitude and longitude choose among namesakes, and say where in it to be."""
    if name := built_in.named(site):
        climate = built_in.climate(name)
    elif where := position.parse(site):
        climate = estimate.of_position(*where)
    else:
        found = search.matches(site)
        near = [match for match in found if not _conflict(match.town, given)]
        town = search.choose(site, near or found)
        exact = near and not built_in.name_of(town)
        if exact and given.latitude is not None and given.longitude is not None:
            return estimate.of_position(given.latitude, given.longitude, town)
        climate = estimate.of_town(town)
    if key := _conflict(climate.place, given):
        raise InputError(
            f"{key} is {getattr(given, key):g}, but {about_of(climate).name} is at "
            f"{getattr(climate.place, key):g}: leave {key} out."
        )
    return climate


def _conflict(where: position.Located, given: Overrides) -> str | None:
    for key in ("latitude", "longitude"):
        stated = getattr(given, key)
        if (
            stated is not None
            and abs((stated - getattr(where, key) + 180) % 360 - 180) > _SAME_PLACE
        ):
            return key
    return None


def _adjusted(climate: Climate, given: Overrides) -> Climate:
    known = about_of(climate)
    if given.utc_offset is not None:
        known = known._replace(place=known.place._replace(utc_offset=given.utc_offset))
    if given.elevation is not None and given.elevation != known.elevation:
        change = grid.LAPSE * ((known.elevation or 0) - given.elevation)
        note = (
            f"At an elevation of {given.elevation:,.0f} m the air is taken as {abs(change):.1f} K "
            f"{'warmer' if change > 0 else 'cooler'} than at {known.elevation:,.0f} m."
        )
        known = known._replace(elevation=given.elevation, notes=(*known.notes, note))
        climate = climate._replace(temp=tuple(month + change for month in climate.temp))
    return climate._replace(place=known.place, about=known)


def about_of(climate: Climate) -> About:
    assert climate.about
    return climate.about

"""From a project's site, and the keys beside it, to a climate."""

from collections.abc import Iterator

from solarxl.errors import InputError
from solarxl.weather.assemble import Overrides
from solarxl.weather.places import built_in, estimate, grid, position, search
from solarxl.weather.synthetic import Climate

_SAME_PLACE = 1.0  # degrees by which latitude or longitude may differ from the named site's
_HILL, _MOUNTAIN = 300, 2000  # m
_FOOT = 0.3048  # m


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
    plain = _without_towns(site)
    if plain and not _conflict(plain.place, given):
        return plain
    found = search.matches(site)
    if near := [match for match in found if not _conflict(match.town, given)]:
        town = search.choose(site, near)
        if given.latitude is None or given.longitude is None or built_in.name_of(town):
            return estimate.of_town(town)
        return estimate.of_position(given.latitude, given.longitude, town)
    where = plain.place if plain else search.choose(site, found)
    key = _conflict(where, given)
    raise InputError(
        f"{key} is {getattr(given, key):g}, but {site} is at {getattr(where, key):g}: leave {key} out."
    )


def _without_towns(site: str) -> Climate | None:
    if name := built_in.named(site):
        return built_in.climate(name)
    where = position.parse(site)
    return estimate.of_position(*where) if where else None


def _conflict(where: position.Located, given: Overrides) -> str:
    """The key, if any, that puts the project somewhere else."""
    for key in ("latitude", "longitude"):
        if (stated := getattr(given, key)) is not None:
            apart = (stated - getattr(where, key) + 180) % 360 - 180
            if abs(apart) > _SAME_PLACE:
                return key
    return ""


def _adjusted(climate: Climate, given: Overrides) -> Climate:
    about = climate.about
    assert about
    if given.utc_offset is not None:
        about = about._replace(place=about.place._replace(utc_offset=given.utc_offset))
    own, stated = about.elevation, given.elevation
    if own is not None and stated is not None and stated != own:
        change = grid.LAPSE * (own - stated)
        note = (
            f"At an elevation of {stated:,.0f} m the air is taken as {abs(change):.1f} K "
            f"{'warmer' if change > 0 else 'cooler'} than at {own:,.0f} m."
        )
        warnings = (*about.warnings, *_doubts(about.name, own, stated))
        about = about._replace(elevation=stated, notes=(*about.notes, note), warnings=warnings)
        climate = climate._replace(temp=tuple(month + change for month in climate.temp))
    return climate._replace(place=about.place, about=about)


def _doubts(name: str, own: float, stated: float) -> Iterator[str]:
    in_feet = stated - own > _HILL and abs(stated * _FOOT - own) < 0.1 * own
    if in_feet or abs(stated - own) > _MOUNTAIN:
        yield (
            f"elevation is {stated:g}, but {name} is at about {own:,.0f} m: "
            "it is in metres above the sea, not feet."
        )

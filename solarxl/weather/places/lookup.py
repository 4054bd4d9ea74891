"""The climate that a project's site names, adjusted by the keys that are given with it."""

from solarxl.errors import CONFLICT, MISSING, InputError
from solarxl.notices import NOTE, WARNING, kind
from solarxl.weather.about import SourceInfo
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.places import built_in, estimate, grid, position, search
from solarxl.weather.synthetic import Climate

_OTHER_CLOCK = kind(
    WARNING, "time_zone_odd", "The time zone is far from the place's own", "utc_offset"
)
_OTHER_HEIGHT = kind(
    WARNING, "elevation_odd", "The elevation is far from the place's own", "elevation"
)
_LAPSED = kind(
    NOTE, "air_at_elevation", "How the elevation changes the air's temperature", "elevation"
)

_SAME_PLACE = 1.0  # degrees by which latitude or longitude may differ from the named site's
_SAME_CLOCK = 3  # hours by which utc_offset may differ from the place's
_HILL, _MOUNTAIN = 300, 2000  # m
_FOOT = 0.3048  # m


def climate_of(site: str | None, given: SiteKeys) -> Climate:
    """Return the climate of a built-in site, a position or a town. This never reads a file."""
    if given.time_shift:
        raise InputError(
            f"`time_shift` is for weather files, and {site or 'a position'} is not one: leave it out.",
            kind=CONFLICT,
        )
    if site is not None:
        return _adjusted(_named_climate(site, given), given)
    if given.latitude is None or given.longitude is None:
        raise InputError(
            "A position needs both `latitude` and `longitude`: give the other too.",
            key="latitude" if given.latitude is None else "longitude",
            kind=MISSING,
        )
    return _adjusted(estimate.of_position(given.latitude, given.longitude), given)


def _named_climate(site: str, given: SiteKeys) -> Climate:
    """Return the climate that ``site`` names. Raise InputError if a given position contradicts it.

    With a town's name, latitude and longitude choose among namesakes, and say where in the town the
    site is.
    """
    plain = _site_or_position(site)
    if plain and not _conflicting_key(plain.place, given):
        return plain
    found = search.matches(site)
    if near := [match for match in found if not _conflicting_key(match.town, given)]:
        town = search.choose(site, near)
        if given.latitude is None or given.longitude is None or built_in.name_of(town):
            return estimate.of_town(town)
        return estimate.of_position(given.latitude, given.longitude, town)
    where = plain.place if plain else search.choose(site, found)
    key = _conflicting_key(where, given)
    raise InputError(
        f"`{key}` is {getattr(given, key):g}, but {site} is at {getattr(where, key):g}: leave `{key}` out.",
        kind=CONFLICT,
    )


def _site_or_position(site: str) -> Climate | None:
    """Return the climate if ``site`` is a built-in site or a position, and otherwise None."""
    if name := built_in.named(site):
        return built_in.climate(name)
    where = position.parse(site)
    return estimate.of_position(*where) if where else None


def _conflicting_key(where: position.Located, given: SiteKeys) -> str:
    """Return "latitude" or "longitude" if that key puts the project somewhere else, or else ""."""
    for key in ("latitude", "longitude"):
        if (stated := getattr(given, key)) is not None:
            apart = (stated - getattr(where, key) + 180) % 360 - 180
            if abs(apart) > _SAME_PLACE:
                return key
    return ""


def _with_utc_offset(about: SourceInfo, stated: float) -> SourceInfo:
    """Apply a stated UTC offset, with a warning if it is far from that of the place."""
    usual, warnings = about.place.utc_offset, about.warnings
    if abs((stated - usual + 12) % 24 - 12) > _SAME_CLOCK:
        warnings += (
            _OTHER_CLOCK(
                f"utc_offset is {stated:g}, but standard time at {about.name} is {usual:g}",
                advice="it is negative west of Greenwich, and may be left out.",
            ),
        )
    return about._replace(place=about.place._replace(utc_offset=stated), warnings=warnings)


def _with_elevation(about: SourceInfo, usual: float, stated: float) -> SourceInfo:
    """Apply a stated elevation, with a warning if it is far from the place's or seems to be in feet."""
    note = _LAPSED(
        f"At an elevation of {stated:,.0f} m the air is taken as {grid.LAPSE * abs(usual - stated):.1f} K "
        f"{'warmer' if stated < usual else 'cooler'} than at {usual:,.0f} m."
    )
    in_feet = stated - usual > _HILL and abs(stated * _FOOT - usual) < usual / 10
    warnings = about.warnings
    if in_feet or abs(stated - usual) > _MOUNTAIN:
        warnings += (
            _OTHER_HEIGHT(
                f"`elevation` is {stated:g}, but {about.name} is at about {usual:,.0f} m",
                advice="it is in metres above the sea, not feet.",
            ),
        )
    return about._replace(elevation=stated, notes=(*about.notes, note), warnings=warnings)


def _adjusted(climate: Climate, given: SiteKeys) -> Climate:
    """Return a climate at the elevation and in the time zone that the project states, if it does."""
    about = climate.about
    assert about and about.elevation is not None  # only a user's own means lack them
    usual, temp = about.elevation, climate.temp
    if given.elevation is not None and given.elevation != usual:
        about = _with_elevation(about, usual, given.elevation)
        temp = tuple(month + grid.LAPSE * (usual - given.elevation) for month in temp)
    if given.utc_offset is not None:
        about = _with_utc_offset(about, given.utc_offset)
    return climate._replace(place=about.place, temp=temp, about=about)

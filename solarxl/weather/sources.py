"""Where a year of weather comes from. A source is a small value that caches can key on."""

import re
import stat
from collections.abc import Callable
from functools import lru_cache, wraps
from pathlib import Path
from typing import NamedTuple, ParamSpec, TypeAlias, TypeVar

import numpy as np

from solarxl import textfile
from solarxl.engine import Array
from solarxl.engine.demand import mains_temperature
from solarxl.errors import InputError
from solarxl.text import quoted
from solarxl.weather import formats
from solarxl.weather.about import About
from solarxl.weather.assemble import Overrides, assemble
from solarxl.weather.places import built_in, estimate, grid, position, search, towns
from solarxl.weather.sun import Place
from solarxl.weather.synthetic import Climate, synthesise
from solarxl.weather.year import Weather

P = ParamSpec("P")
T = TypeVar("T")

_SURELY_A_PATH = re.compile(r'^"?([.~/]|[A-Za-z]:)|\\')
_LIKE_A_PATH = re.compile(r'/|\.[A-Za-z][A-Za-z0-9]{1,3}"?$')  # and like Biel/Bienne, or St.Ives
_SAME_PLACE = 1.0  # degrees by which latitude or longitude may differ from the named site's


class File(NamedTuple):
    path: Path
    version: tuple[int, ...]  # changes when the file does
    given: Overrides


Source: TypeAlias = Climate | File


def _remembered(count: int) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """A cache that keeps refusals too, so that a bad name or file is not tried for every cell."""

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        @lru_cache(maxsize=count)
        def attempt(*args: P.args, **named: P.kwargs) -> T | InputError:
            try:
                return function(*args, **named)
            except InputError as error:
                return type(error)(str(error), error.code)

        @wraps(function)
        def call(*args: P.args, **named: P.kwargs) -> T:
            found = attempt(*args, **named)  # type: ignore[arg-type]
            if isinstance(found, InputError):
                raise type(found)(str(found), found.code)
            return found

        return call

    return decorate


def find(site: str | None, given: Overrides, folder: Path | None) -> Source:
    """A built-in site, or else a file, or else a position or a town.

    A relative path starts from ``folder``. With no ``site``, the position is that of ``given``.
    """
    if site is None or built_in.named(site):
        return place(site, given)
    if file := _file(site, given, folder):
        return file
    if _is_a_path(site):
        raise InputError(
            f"site is the file {quoted(site)}, which was not found from {folder or Path.cwd()}: "
            "check its name, or give its whole path."
        )
    return place(site, given)


def _file(site: str, given: Overrides, folder: Path | None) -> File | None:
    try:
        path = (folder or Path.cwd()) / Path(site.strip('"').replace("\\", "/")).expanduser()
        status = path.stat()
    except (OSError, ValueError, RuntimeError):
        return None
    if stat.S_ISDIR(status.st_mode) and not _is_a_path(site):
        return None  # a folder of papers on a job, named for its town
    return File(
        path, (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino), given
    )


@lru_cache(maxsize=4096)
def _is_a_path(site: str) -> bool:
    if _SURELY_A_PATH.search(site):
        return True
    return bool(_LIKE_A_PATH.search(site)) and not (position.parse(site) or search.matches(site))


@_remembered(16384)
def place(site: str | None, given: Overrides) -> Climate:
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
            f"{key} is {getattr(given, key):g}, but {about(climate).name} is at "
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
    known = about(climate)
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


def about(source: Source) -> About:
    """Which place a source is of, and how sure we are of its climate. Only a file is loaded."""
    return source.about if isinstance(source, Climate) and source.about else _about_own(source)


@lru_cache(maxsize=4096)
def _about_own(source: Source) -> About:
    """Of the user's own weather: a file, or monthly means."""
    if isinstance(source, Climate):
        where = source.place
        # With no longitude given, a project takes its clock's meridian, which says nothing.
        code = None if where.longitude == 15 * where.utc_offset else _country(where)
        return About("monthly means", where, country_code=code)
    where = load(source).place
    unused = ("elevation is not used, as a weather file has its own temperatures.",)
    notes = () if source.given.elevation is None else unused
    return About(source.path.name, where, country_code=_country(where), notes=notes)


def _country(where: Place) -> str | None:
    town = towns.nearest(where)
    return town.country if town else None


def mains(source: Source) -> Array:
    """Mains temperature on each day. Monthly means give it without their year being made."""
    if isinstance(source, File):
        return load(source).mains
    return mains_temperature(np.array(source.temp), source.place.latitude < 0)


@_remembered(48)
def load(source: Source) -> Weather:
    if isinstance(source, Climate):
        return synthesise(source)
    return assemble(formats.read(textfile.read(source.path)), source.given)

"""The sources of a year of weather, and their loading.

A source is a small hashable value, so that caches can use it as a key.
"""

import os
import re
import stat
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial, wraps
from pathlib import Path
from typing import NamedTuple, ParamSpec, TypeAlias, TypeVar

import numpy as np

from solarxl.engine import Array
from solarxl.engine.calendar import monthly_means
from solarxl.engine.demand import mains_temperature
from solarxl.errors import InputError
from solarxl.notices import NOTE, kind
from solarxl.reading.text import quoted
from solarxl.tables import rows
from solarxl.weather import formats, frame, normals
from solarxl.weather.about import SourceInfo
from solarxl.weather.assemble import SiteKeys, assemble
from solarxl.weather.frame import WeatherFrame
from solarxl.weather.places import built_in, grid, lookup, position, search, towns
from solarxl.weather.records import Records
from solarxl.weather.sun import Place
from solarxl.weather.synthetic import Climate, synthesise
from solarxl.weather.year import Outdoors, Weather

P = ParamSpec("P")
T = TypeVar("T")

_ELEVATION_UNUSED = kind(
    NOTE,
    "elevation_in_file",
    "A weather file's temperatures are not changed by elevation",
    "elevation",
)

_SURELY_A_PATH = re.compile(r'^"?([.~/]|[A-Za-z]:)|\\')
_LIKE_A_PATH = re.compile(r'/|\.[A-Za-z][A-Za-z0-9]{1,3}"?$')  # but so are Biel/Bienne, St.Ives


class File(NamedTuple):
    """A weather file, with what the project says of its site and clock."""

    path: Path
    version: tuple[int, ...]  # changes when the file does
    given: SiteKeys

    @property
    def name(self) -> str:
        """The file's name, for messages."""
        return self.path.name

    def records(self, with_extras: bool) -> Records:
        """Read the file. Humidity, wind and the sky are read only ``with_extras``."""
        file = rows.of_file(self.path)
        records = formats.read(file, self.given.weather_columns, with_extras)
        records.notes += [replace(notice, key="site") for notice in file.notices]
        return records


class Frame(NamedTuple):
    """A DataFrame of weather, which is checked and used as a file is."""

    weather: WeatherFrame
    given: SiteKeys

    @property
    def name(self) -> str:
        """The words for the DataFrame in messages."""
        return frame.NAME

    def records(self, with_extras: bool) -> Records:
        """Return its records. Humidity, wind and the sky are included only ``with_extras``."""
        if self.given.weather_columns:
            raise InputError("`weather_columns` is for a file: rename the DataFrame's columns.")
        return self.weather.records(with_extras, self.given.longitude)


Recorded: TypeAlias = File | Frame
Source: TypeAlias = Climate | Recorded
# Where relative paths start. One that is slow to find, or may not be found, is a function.
Folder: TypeAlias = Path | Callable[[], Path] | None


def _cache_with_errors(count: int) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Make a cache that also keeps InputErrors, so that a bad name or file is not tried for each cell."""

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        lock = threading.Lock()  # or each thread of a portfolio would make the same year

        @lru_cache(maxsize=count)
        def attempt(*args: P.args, **named: P.kwargs) -> T | InputError:
            try:
                return function(*args, **named)
            except InputError as error:
                return type(error)(error.notice, error.code)

        @wraps(function)
        def call(*args: P.args, **named: P.kwargs) -> T:
            with lock:
                found = attempt(*args, **named)  # type: ignore[arg-type]
            if isinstance(found, InputError):
                raise type(found)(found.notice, found.code)
            return found

        return call

    return decorate


def find(site: str | None, given: SiteKeys, folder: Folder) -> Source:
    """Return the source that ``site`` names: a built-in site, or else a file, a position or a town.

    A relative path starts from ``folder``. With no ``site``, the position is that of ``given``.
    """
    if isinstance(site, WeatherFrame):
        return Frame(site, given)
    if site is None or built_in.named(site):
        return place(site, given)
    if callable(folder):
        if not _is_a_path(site):
            return place(site, given)
        folder = None if typed_path(site).is_absolute() else _resolve_folder("site", folder)
    if file := _existing_file(site, given, folder):
        return file
    if _is_a_path(site):
        raise InputError(
            f"site is the file {quoted(site)}, which was not found from {folder or Path.cwd()}: "
            "check its name, or give its whole path."
        )
    return place(site, given)


@lru_cache(maxsize=4096)
def typed_path(site: str) -> Path:
    """Return a path as it was typed, without quotation marks, and with backslashes and ~ resolved."""
    path = Path(site.strip('"').replace("\\", "/"))
    with suppress(RuntimeError):  # there is no such user's home
        return path.expanduser()
    return path


def absolute_path(key: str, typed: str, folder: Folder) -> Path:
    """Return a typed path as an absolute one. ``folder`` is looked up only if the path is relative."""
    path = typed_path(typed)
    if path.is_absolute():
        return path
    return (_resolve_folder(key, folder) or Path.cwd()) / path


def _resolve_folder(key: str, folder: Folder) -> Path | None:
    """Return the folder. If the host cannot find it, add to its error the key whose file is wanted."""
    try:
        return folder() if callable(folder) else folder
    except InputError as error:
        raise InputError(f"`{key}` is a file beside the workbook. {error}") from None


def version_of(status: os.stat_result) -> tuple[int, ...]:
    """Return a value that changes whenever the file with this status does."""
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def _existing_file(site: str, given: SiteKeys, folder: Path | None) -> File | None:
    """Return the file that ``site`` names, or None if there is none."""
    try:
        path = absolute_path("site", site, folder)
        status = path.stat()
    except (OSError, ValueError):
        return None
    if stat.S_ISDIR(status.st_mode) and not _is_a_path(site):
        return None  # it is only a folder that is named after the job's town
    return File(path, version_of(status), given)


@lru_cache(maxsize=4096)
def _is_a_path(site: str) -> bool:
    """Return whether ``site`` is meant as a path, and not as a town or a position."""
    if _SURELY_A_PATH.search(site):
        return True
    return bool(_LIKE_A_PATH.search(site)) and not (position.parse(site) or search.matches(site))


place = _cache_with_errors(16384)(lookup.climate_of)


def about(source: Source) -> SourceInfo:
    """Describe a source's place, and how sure we are of its climate. Only recorded weather is loaded."""
    return (
        source.about
        if isinstance(source, Climate) and source.about
        else _about_user_weather(source)
    )


@lru_cache(maxsize=4096)
def _about_user_weather(source: Source) -> SourceInfo:
    """Describe weather that the user gave: a file, a DataFrame or monthly means."""
    if isinstance(source, Climate):
        where = source.place
        # With no longitude given, a project takes its clock's meridian, which says nothing.
        code = None if where.longitude == 15 * where.utc_offset else _country(where)
        return SourceInfo("monthly means", where, country_code=code)
    where = load(source).place
    unused = (
        _ELEVATION_UNUSED("`elevation` is not used, as a weather file has its own temperatures."),
    )
    notes = () if source.given.elevation is None else unused
    return SourceInfo(source.name, where, country_code=_country(where), notes=notes)


def _country(where: Place) -> str | None:
    """Return the country code of the nearest town, or None if no town is near."""
    town = towns.nearest(where)
    return town.country if town else None


def mains(source: Source) -> Array:
    """Return the mains temperature in °C on each day. A climate gives it without making its hours."""
    if isinstance(source, Recorded):
        return load(source).mains
    return mains_temperature(np.array(source.temp), source.place.latitude < 0)


@_cache_with_errors(48)
def load(source: Source) -> Weather:
    """Return a source's year of hourly weather, which is read or synthesised once and then cached."""
    if isinstance(source, Climate):
        return synthesise(source)
    year = _read(source, with_extras=False)
    warnings = (*year.warnings, *normals.warnings(source.name, year))
    return replace(year, warnings=warnings, find_outdoors=partial(_read_outdoors, source))


def _read(source: Recorded, with_extras: bool) -> Weather:
    return assemble(source.records(with_extras), source.given)


def _read_outdoors(source: Recorded) -> Outdoors:
    """Read a source again for its humidity, wind and sky, so that these cost nothing until needed."""
    return _read(source, with_extras=True).outdoors


def monthly_dew_point(source: Source) -> Array:
    """Return the mean dew point in °C of each month from January.

    It is the file's if that has one. Otherwise it is the world grid's, held at or below the air at
    night.
    """
    if isinstance(source, Recorded):
        year = load(source)
        if year.outdoors.dew_point is not None:
            return monthly_means(year.outdoors.dew_point)
        return grid.dew_point(year.place, monthly_means(year.air))
    swing = np.array(source.swing) if source.swing else None
    return grid.dew_point(source.place, np.array(source.temp), swing)

"""Where a year of weather comes from. A source is a small value that caches can key on."""

from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple, TypeAlias

from solarxl import data, textfile
from solarxl.errors import InputError
from solarxl.text import fold, nearest, quoted
from solarxl.weather import formats
from solarxl.weather.assemble import Overrides, assemble
from solarxl.weather.sun import Place
from solarxl.weather.synthetic import Climate, synthesise
from solarxl.weather.year import Weather

_LOCAL_NAMES = {
    "Lisboa": "Lisbon",
    "Oporto": "Porto",
    "Roma": "Rome",
    "Milano": "Milan",
    "Kiev": "Kyiv",
    "Beograd": "Belgrade",
    "Athina": "Athens",
}


class File(NamedTuple):
    path: Path
    version: tuple[int, ...]  # changes when the file does
    given: Overrides


Source: TypeAlias = Climate | File


@cache
def _built_in() -> dict[str, Climate]:
    found = {}
    for name, site in data.table("sites").items():
        place = Place(site["latitude"], site["longitude"], site["utc_offset"])
        climate = Climate(place, site["ghi"], site["temp"], site["dhi"], site["swing"])
        found[fold(name)] = found[fold(name + site["country"])] = climate
    return found | {fold(local): found[fold(name)] for local, name in _LOCAL_NAMES.items()}


def find(site: str, given: Overrides, folder: Path | None) -> Source:
    """A built-in site by name, or else a file; a relative path starts from ``folder``."""
    if "/" not in site and "\\" not in site and (climate := _built_in().get(fold(site))):
        return _with_zone(site, climate, given)
    try:
        path = (folder or Path.cwd()) / Path(site.strip('"').replace("\\", "/")).expanduser()
        status = path.stat()
    except (OSError, ValueError, RuntimeError):
        if any(mark in site for mark in "./\\"):
            raise InputError(
                f"site is the file {quoted(site)}, which was not found from {folder or Path.cwd()}: "
                "check its name, or give its whole path."
            ) from None
        raise InputError(
            f"site {quoted(site)} is neither a built-in site nor a file: the nearest name is "
            f"'{nearest(site, data.table('sites'))}', and SOLAR_LIST(\"sites\") lists them all."
        ) from None
    return File(
        path, (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino), given
    )


def _with_zone(site: str, climate: Climate, given: Overrides) -> Climate:
    for key in ("latitude", "longitude"):
        stated, own = getattr(given, key), getattr(climate.place, key)
        if stated is not None and abs(stated - own) > 1:
            raise InputError(f"{key} is {stated:g}, but {site} is at {own:g}: leave {key} out.")
    if given.time_shift:
        raise InputError(f"time_shift is for weather files, and {site} is built in: leave it out.")
    if given.utc_offset is None:
        return climate
    return climate._replace(place=climate.place._replace(utc_offset=given.utc_offset))


def load(source: Source) -> Weather:
    found = _load(source)
    if isinstance(found, InputError):
        raise InputError(str(found), found.code)
    return found


@lru_cache(maxsize=48)
def _load(source: Source) -> Weather | InputError:
    """A refusal is remembered too, so that a bad file is not read again for every cell."""
    try:
        if isinstance(source, Climate):
            return synthesise(source)
        return assemble(formats.read(textfile.read(source.path)), source.given)
    except InputError as error:
        return InputError(str(error), error.code)

"""The table of towns, searched by name, by likeness of name or by position.

Towns are numbered from the largest. The keys of their names are sorted, so a look-up is a
bisection, and nothing is turned into Python objects until it is asked for.
"""

import difflib
from bisect import bisect_left
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from solarxl import data
from solarxl.engine import Array
from solarxl.weather.places.position import Located, distance

CITY = 100_000  # people
REACH = 300  # km within which a town lends a position its country and its clock

_KM_A_DEGREE = 111
_LIKENESS = 0.8  # difflib's ratio, from which one name may be a slip for another


class Town(NamedTuple):
    """A town, with its position in degrees, its standard time in hours and its elevation in m."""

    name: str
    region: str  # empty where it is not known
    country: str  # ISO 3166 code
    latitude: float
    longitude: float
    utc_offset: float
    elevation: float
    population: int


class Match(NamedTuple):
    """A town that was found by one of its names."""

    town: Town
    own: bool  # by the town's own name, rather than a foreign, old or short one


class Territory(NamedTuple):
    """A country, or a region within one."""

    country: str
    region: str  # empty for a whole country

    def holds(self, other: "Town | Territory") -> bool:
        """Return whether a town or a region lies within this territory."""
        return other.country == self.country and self.region in ("", other.region)

    @property
    def is_major(self) -> bool:
        """Whether it is a whole country, or a state of the USA."""
        return not self.region or self.country == "US"


class _PackedLines:
    """A list of lines from the towns' file, held as one string of UTF-8 bytes."""

    def __init__(self, name: str) -> None:
        codes = data.array("towns", name)
        self.starts = np.concatenate([[0], np.flatnonzero(codes == ord("\n")) + 1])
        self._text = codes.tobytes()

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, number: int) -> str:
        return self._text[self.starts[number] : self.starts[number + 1] - 1].decode()

    def between(self, first: str, after: str) -> range:
        """Return the numbers of the sorted lines from ``first`` up to, but not including, ``after``."""
        return range(bisect_left(self, first), bisect_left(self, after))


_lines = cache(_PackedLines)


@cache
def _column(name: str) -> Array:
    return data.array("towns", name)


def town(number: int) -> Town:
    """Return the town with this number. Number 0 is the largest."""
    country, region = _lines("regions")[_column("region")[number]].split("\t")
    return Town(
        _lines("names")[number],
        region,
        country,
        int(_column("latitude")[number]) / 1000,
        int(_column("longitude")[number]) / 1000,
        int(_column("quarter_hours")[number]) / 4,
        float(_column("elevation")[number]),
        int(_column("population")[number]),
    )


def _match(line: int) -> Match:
    """Return the town behind a line of the sorted keys."""
    return Match(town(_column("key_town")[line]), bool(_column("key_is_own")[line]))


@lru_cache(maxsize=256)
def named(key: str) -> tuple[Match, ...]:
    """Return the towns that have a name with this ``spelling.key``, with the largest first."""
    return tuple(map(_match, _lines("keys").between(key, key + "\0")))


def named_like(key: str) -> list[Town]:
    """Return towns whose name may have been meant: the most alike first, and a city before a village.

    Only names of about the same length are compared. They must begin with the same two letters or,
    for a city, the same one.
    """
    keys, owners = _lines("keys"), _column("key_town")
    lines = np.array(keys.between(key[:1], key[:1] + "\U0010ffff"), int)
    closer = keys.between(key[:2], key[:2] + "\U0010ffff")
    people = _column("population")[owners[lines]]
    length = keys.starts[lines + 1] - keys.starts[lines] - 1
    worth = (people >= CITY) | (lines >= closer.start) & (lines < closer.stop)
    worth &= abs(length - len(key.encode())) <= 2
    matcher, scored = difflib.SequenceMatcher(b=key), []
    for line, size in zip(lines[worth].tolist(), np.log10(people[worth] + 1), strict=True):
        matcher.set_seq1(keys[line])
        if matcher.quick_ratio() >= _LIKENESS and (likeness := matcher.ratio()) >= _LIKENESS:
            scored.append((likeness + 0.05 * (size + _column("key_is_own")[line]), line))
    return list(dict.fromkeys(_match(line).town for _, line in sorted(scored, reverse=True)))


@cache
def areas() -> dict[str, list[Territory]]:
    """Return the countries and regions, by the keys of their names and codes."""
    found, lines = defaultdict(list), _lines("areas")
    for number in range(len(lines)):
        key, country, region = lines[number].split("\t")
        found[key].append(Territory(country, region))
    return dict(found)


@cache
def people_in(area: Territory) -> int:
    """Return the number of people who live in an area's towns."""
    lines = _lines("regions")
    regions = [Territory(*lines[number].split("\t")) for number in range(len(lines))]
    inside = np.array([area.holds(region) for region in regions])
    return int(_column("population")[inside[_column("region")]].sum(dtype=np.int64))


def nearest(where: Located, within: float = REACH, people: int = 0) -> Town | None:
    """Return the nearest town of at least ``people``, or None if none is ``within`` so many km."""
    latitudes = _column("latitude")
    band = np.flatnonzero(
        abs(latitudes - round(where.latitude * 1000)) <= round(within / _KM_A_DEGREE * 1000)
    )
    band = band[_column("population")[band] >= people]
    away = np.asarray(distance(where, latitudes[band] / 1000, _column("longitude")[band] / 1000))
    return town(band[away.argmin()]) if len(band) and away.min() <= within else None

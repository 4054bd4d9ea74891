"""The climate of a town or a position: that of the world grid, blended with built-in sites nearby."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solarxl import data
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.weather.about import PLACE_TAKEN, SourceInfo
from solarxl.weather.places import built_in, grid, position, towns
from solarxl.weather.places.search import label
from solarxl.weather.places.towns import Town
from solarxl.weather.sun import Place
from solarxl.weather.synthetic import Climate

_MISPLACED = kind(
    WARNING, "position_odd", "A position is at sea, or looks like a slip for a town's", "site"
)
_ON_ICE = kind(WARNING, "position_on_ice", "The world grid is wrong on Greenland's ice", "site")
_FOLLOWS = kind(
    NOTE, "climate_follows_site", "The climate is drawn towards a built-in site", "site", weight=-1
)
_ESTIMATED = kind(
    NOTE, "climate_estimated", "The climate is an estimate from the world grid", "site"
)
_MOUNTAINS = kind(NOTE, "steep_mountains", "The world grid is less sure among mountains", "site")

_OFFSHORE = 15  # km from any town, from which a position with no land on the map is at sea
_REMOTE = 25  # km from any town, from which a position may be a slip for a city's
_SLIP = 10  # km between a town and a position that was meant for it
_STEEP = 2000  # m of relief
_INLAND = 50  # km from any town, from which Greenland is taken for its ice
_GREENLAND = ((60, -55, -25), (70, -60, -20), (76, -70, -15))  # north of, west and east edges


class _Point(NamedTuple):
    """A position in degrees north and east."""

    latitude: float
    longitude: float


def of_town(town: Town) -> Climate:
    """Return a town's climate, which is that of a built-in site if the town is one."""
    if site := built_in.name_of(town):
        return built_in.climate(site)
    place, name = Place(town.latitude, town.longitude, town.utc_offset), label(town)
    note = PLACE_TAKEN(
        f"`site` is {name}, at {position.written(town)} and {town.elevation:,.0f} m."
    )
    return _blend_climate(SourceInfo(name, place, town.elevation, town.country, notes=(note,)))


def of_position(latitude: float, longitude: float, town: Town | None = None) -> Climate:
    """Return the climate at a position.

    ``town``, or else the nearest town, gives the country and the time zone. If no town is near, the
    zone follows from the longitude.
    """
    point = _Point(latitude, longitude)
    town, ground, name = town or towns.nearest(point), grid.ground(point), position.written(point)
    km_to_town = float(position.distance(town, *point)) if town else np.inf
    elevation = grid.elevation(ground, town.elevation if town else 0.0, km_to_town)
    beside = f"{km_to_town:.0f} km from {label(town)}" if town else "far from any town"
    about = SourceInfo(
        name,
        Place(*point, town.utc_offset if town else float(round(longitude / 15))),
        elevation,
        town.country if town else None,
        notes=(
            PLACE_TAKEN(f"`site` is the position {name}, {beside}, at about {elevation:,.0f} m."),
        ),
        warnings=tuple(_position_warnings(point, ground, km_to_town)),
    )
    return _blend_climate(about)


def _position_warnings(point: _Point, ground: float | None, km_to_town: float) -> Iterator[Notice]:
    """Yield a warning if a position is at sea, looks mistyped, or is on Greenland's ice."""
    at_sea, name = ground is None and km_to_town > _OFFSHORE, position.written(point)
    meant = _suggest_position(point, towns.CITY) if at_sea or km_to_town > _REMOTE else ""
    meant = meant or (_suggest_position(point, 0) if at_sea else "")
    if at_sea or meant:
        yield _MISPLACED(
            f"The position {name} is {'at sea' if at_sea else 'far from any town'}{meant}",
            advice="latitude comes first, and south and west are negative.",
        )
    elif km_to_town > _INLAND and any(
        point.latitude > s and w < point.longitude < e for s, w, e in _GREENLAND
    ):
        yield _ON_ICE(
            f"The position {name} is on Greenland's ice, where the grid is wrong",
            advice="use a weather file.",
        )


def _suggest_position(point: _Point, people: int) -> str:
    """Return words for the town that a lost sign or swapped numbers would have missed, or else "".

    Only a town of at least ``people`` counts.
    """
    lat, lon = point
    others = [(lat, -lon), (-lat, lon), (-lat, -lon), *([(lon, lat)] if abs(lon) <= 90 else [])]
    found = {
        p: town for p in map(_Point._make, others) if (town := towns.nearest(p, _SLIP, people))
    }
    if not found:
        return ""
    best = max(found, key=lambda other: found[other].population)
    return f", while {position.written(best)} is at {label(found[best])}"


def _blend_climate(about: SourceInfo) -> Climate:
    """Blend the grid with the built-in sites nearby, and correct the air for the place's elevation."""
    elevation = about.elevation or 0.0
    weights = built_in.weights(about.place, elevation)
    estimated = max(1 - sum(weights.values()), 0.0)
    ghi, temp, swing = (estimated * months for months in grid.months(about.place))
    diffuse_share = np.zeros(12)
    for name, weight in weights.items():
        site = data.table("sites")[name]
        ghi += weight * np.array(site["ghi"])
        temp += weight * (np.array(site["temp"]) + grid.LAPSE * site["elevation"])
        swing += weight * np.array(site["swing"])
        diffuse_share += weight * np.divide(site["dhi"], site["ghi"]) / sum(weights.values())
    notes = (*about.notes, *_caveats(about.place, weights, estimated))
    return Climate(
        about.place,
        ghi=tuple(ghi.tolist()),
        temp=tuple((temp - grid.LAPSE * elevation).tolist()),
        dhi=tuple((diffuse_share * ghi).tolist()) if weights else (),
        swing=tuple(swing.tolist()),
        dhi_weight=1 - estimated,
        quick_sun=True,
        about=about._replace(estimated=estimated, notes=notes),
    )


def _caveats(place: Place, weights: dict[str, float], estimated: float) -> Iterator[Notice]:
    """Yield the notes that say where a climate comes from, and how sure it is."""
    for name, weight in weights.items():
        if share := round(100 * weight):
            yield _FOLLOWS(
                f"Its climate follows the built-in site {name}"
                + (f" by {share} %." if share < 100 else ".")
            )
    if estimated:
        yield _ESTIMATED(
            f"{'The rest of its' if sum(weights.values()) >= 0.005 else 'Its'} climate is an estimate "
            f"from a world grid, good to about {100 * grid.ERROR:.0f} % in irradiation",
            advice="for a firmer figure use a weather file, which solarxl weather downloads.",
        )
        if grid.relief(place) > _STEEP:
            yield _MOUNTAINS(
                "Among such steep mountains the grid may be 25 % off, and it knows no shade."
            )

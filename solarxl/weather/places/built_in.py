"""The built-in sites: their released names, their climates, and their sway over places nearby."""

from functools import cache

import numpy as np

from solarxl import data
from solarxl.reading.text import fold
from solarxl.weather.about import PLACE_TAKEN, SourceInfo, country_name
from solarxl.weather.places.position import Located, distance
from solarxl.weather.places.towns import Town
from solarxl.weather.sun import Place
from solarxl.weather.synthetic import Climate

# A site's climate holds in full up to the first figure, and has faded away at the second.
_DISTANCES = (25, 150)  # km
_HEIGHTS = (150, 800)  # m above or below it
_SAME_TOWN = 50  # km within which the town of a site's name is that site

_LOCAL_NAMES = {
    "Lisboa": "Lisbon",
    "Oporto": "Porto",
    "Roma": "Rome",
    "Milano": "Milan",
    "Kiev": "Kyiv",
    "Beograd": "Belgrade",
    "Athina": "Athens",
    "New York City": "New York",
}


@cache
def climate(name: str) -> Climate:
    """Return the climate of the built-in site with exactly this name."""
    site = data.table("sites")[name]
    place = Place(site["latitude"], site["longitude"], site["utc_offset"])
    full = f"{name}, {country_name(site['country'])}"
    note = PLACE_TAKEN(f"`site` is {full}, a built-in typical year from {site['source']}.")
    about = SourceInfo(full, place, site["elevation"], site["country"], notes=(note,))
    return Climate(place, site["ghi"], site["temp"], site["dhi"], site["swing"], about=about)


@cache
def _names() -> dict[str, str]:
    """Map each folded spelling of a site, with or without its country, to the site's name."""
    found = {fold(local): name for local, name in _LOCAL_NAMES.items()}
    for name, site in data.table("sites").items():
        endings = "", site["country"], country_name(site["country"])
        found |= {fold(name + ending): name for ending in endings}
    return found


def named(text: str) -> str | None:
    """Return the name of the built-in site that a text names, or None. No table of towns is loaded."""
    return None if "/" in text or "\\" in text else _names().get(fold(text))


def name_of(town: Town) -> str | None:
    """Return the built-in site that a town is, or None. So "Denver, Colorado" is the site "Denver"."""
    name = named(town.name)
    near = name and distance(climate(name).place, town.latitude, town.longitude) < _SAME_TOWN
    return name if near else None


@cache
def _positions() -> np.ndarray:
    """Return the sites' latitudes, longitudes and elevations, in three rows."""
    sites = data.table("sites").values()
    return np.array([[site[k] for site in sites] for k in ("latitude", "longitude", "elevation")])


def weights(where: Located, elevation: float) -> dict[str, float]:
    """Return the share that each site nearby has in a place's climate. The world grid has the rest."""
    latitudes, longitudes, heights = _positions()
    fades = np.interp(distance(where, latitudes, longitudes), _DISTANCES, (1, 0))
    fades *= np.interp(abs(heights - elevation), _HEIGHTS, (1, 0))
    fades /= max(fades.sum(), 1)
    return {name: w for name, w in zip(data.table("sites"), fades.tolist(), strict=True) if w}

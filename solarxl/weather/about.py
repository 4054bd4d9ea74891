"""The description of a source of weather, apart from its hourly values."""

from typing import NamedTuple

from solarxl import data
from solarxl.notices import NOTE, Notice, kind
from solarxl.weather.sun import Place

PLACE_TAKEN = kind(NOTE, "place_taken", "Which place the site was taken to be", "site")


def country_name(code: str) -> str:
    """Return the name of the country with this ISO 3166 code."""
    return data.table("countries")[code]["name"]


class SourceInfo(NamedTuple):
    """The place that a source of weather stands for, and how far its climate can be trusted."""

    name: str  # as it can be typed; for a file, the file's name
    place: Place
    elevation: float | None = None  # m
    country_code: str | None = None
    estimated: float = 0.0  # the share of the irradiation that comes from the world grid
    notes: tuple[Notice, ...] = ()  # what we assumed
    warnings: tuple[Notice, ...] = ()  # what is probably wrong; the year's warnings include them

    @property
    def country(self) -> str | None:
        """The name of the country, or None if it is not known."""
        return country_name(self.country_code) if self.country_code else None

    @property
    def grid_co2(self) -> float | None:
        """The kg of CO₂ for each kWh of the country's electricity, or None if that is not known."""
        return data.table("countries")[self.country_code].get("co2") if self.country_code else None

"""The temperature of a place's cold water, by the rule that suits its country."""

from enum import Enum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solarxl import data
from solarxl.engine import Array
from solarxl.engine.calendar import MONTH_OF_DAY, monthly_means
from solarxl.engine.demand import COLDEST_MAINS, mains_from_air
from solarxl.weather import sources
from solarxl.weather.places import estimate, towns
from solarxl.weather.places.position import distance
from solarxl.weather.sources import Source
from solarxl.weather.synthetic import Climate

# K for each metre above the capital, by month: more from October to March (CTE DB-HE, Anejo G).
_COOLING = np.array([0.0066] * 3 + [0.0033] * 6 + [0.0066] * 3)
# The code corrects only other towns for their height. A place this near is the capital itself.
_CAPITAL_KM, _CAPITAL_HEIGHT = 15, 100


class MainsRule(Enum):
    """A way to estimate the cold water."""

    CLASSIC = "the US correlation, wherever the place is"
    NORTH_AMERICA = "the US correlation, in the US and Canada"
    SPAIN = "Spain's building code"
    AIR = "a damped and delayed copy of the air's seasons"

    @property
    def doubt(self) -> float:
        """The K by which the year's mean may be wrong each way. docs/places.md gives the reasons."""
        return {MainsRule.CLASSIC: 7.0, MainsRule.SPAIN: 3.0}.get(self, 5.0)


_BY_COUNTRY = {"ES": MainsRule.SPAIN, "US": MainsRule.NORTH_AMERICA, "CA": MainsRule.NORTH_AMERICA}


class Capital(NamedTuple):
    """The provincial capital whose water a place in Spain takes."""

    name: str
    rise: float  # m by which the place lies above it; negative if it lies below


def rule_for(source: Source, is_local: bool) -> MainsRule:
    """Return the rule of a source's country if ``is_local``, and otherwise the classic one."""
    if not is_local:
        return MainsRule.CLASSIC
    return _BY_COUNTRY.get(sources.about(source).country_code or "", MainsRule.AIR)


def by_day(source: Source, is_local: bool) -> Array:
    """Return the temperature of the cold water in °C on each of 365 days."""
    match rule_for(source, is_local):
        case MainsRule.SPAIN:
            capital = capital_for(source)
            months = data.table("spanish_mains")[capital.name]["water"] - _COOLING * capital.rise
            return np.maximum(months, COLDEST_MAINS)[MONTH_OF_DAY]
        case MainsRule.AIR if isinstance(source, Climate):
            return mains_from_air(np.array(source.temp))
        case MainsRule.AIR:
            return mains_from_air(monthly_means(sources.load(source).air))
        case _:
            return sources.mains(source)


@lru_cache(maxsize=256)
def capital_for(source: Source) -> Capital:
    """Return the nearest provincial capital within the region of a place in Spain.

    We know a town's region but not its province. Keeping to the region stops Algeciras from taking
    the water of Ceuta, and Ibiza that of Alicante.
    """
    about, capitals = sources.about(source), data.table("spanish_mains")
    town = towns.nearest(about.place)
    in_region = [name for name, each in capitals.items() if town and each["region"] == town.region]
    away = {
        name: float(distance(about.place, *capitals[name]["position"]))
        for name in in_region or capitals
    }
    name = min(away, key=away.__getitem__)
    rise = _elevation(source) - capitals[name]["elevation"]
    is_capital = away[name] < _CAPITAL_KM and abs(rise) < _CAPITAL_HEIGHT
    return Capital(name, 0.0 if is_capital else rise)


def _elevation(source: Source) -> float:
    """Return a source's elevation in m. For the user's own weather, it is that of the position."""
    about = sources.about(source)
    if about.elevation is None:
        about = sources.about(estimate.of_position(about.place.latitude, about.place.longitude))
    return about.elevation or 0.0

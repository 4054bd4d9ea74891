"""The cold water of three building codes, each at towns that stand for its zones."""

import numpy as np
import pandas as pd

from solarxl.engine.calendar import FIRST_DAY, MONTH_DAYS, monthly_means
from solarxl.functions import SOLAR_WEATHER
from solarxl.weather.places import search
from support.data import columns, project, shared

# In the order of the codes' tables. All but Paris, Lyon, Marseille and Tokyo are our choice.
FRENCH = "Paris, Nancy, Lyon, Rennes, La Rochelle, Agen, Carpentras, Marseille".split(", ")
JAPANESE = "Kitami Iwamizawa Morioka Nagano Utsunomiya Tokyo Miyazaki Naha".split()


def months(column, **keys):
    return np.array(columns(SOLAR_WEATHER(project(**keys)))[column])


def spain():
    """The code's months by the position of each capital, which is the largest town of its name."""
    found = {}
    for name, _, *water in pd.read_csv(shared("mains/spain_cte_anejo_g.csv")).to_numpy():
        town = max((m.town for m in search.matches(f"{name}, ES")), key=lambda t: t.population)
        found[f"{town.latitude}, {town.longitude}"] = np.array(water, float)
    return found


def france():
    lowland = pd.read_csv(shared("mains/france_3cl_dpe.csv")).to_numpy()[:8, 2:].astype(float)
    return {f"{town}, FR": water for town, water in zip(FRENCH, lowland, strict=True)}


def japan():
    """The code takes the air of the last ten days, for which the day in their middle stands."""
    found, rows = {}, pd.read_csv(shared("mains/japan_regression.csv")).itertuples()
    for town, row in zip(JAPANESE, rows, strict=True):
        air = months("air_temp", site=f"{town}, JP")
        recent = np.interp(np.arange(365) - 5, FIRST_DAY + MONTH_DAYS / 2, air, period=365)
        found[f"{town}, JP"] = monthly_means(np.maximum(row.a * recent + row.b, 0))
    return found

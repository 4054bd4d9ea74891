"""Ask for the customer's page of a quote, with each sentence reduced to its key and its figures."""

import re

from solarxl import data
from solarxl import functions as f
from support.data import project

HOME = {"site": "Lisbon", "people": 4, "collectors": 2, "tank_volume": 300, "investment": 4000}
HOME |= {"fuel_price": 0.2}
FIGURES = {"investment": 4000, "net_investment": 3500, "before_vat": 3200, "vat_amount": 800}
FIGURES |= {"grant_amount": 500, "solar_fraction": 0.7, "first_year_saving": 412.4, "npv": 2400}
FIGURES |= {"saving_low": 345, "saving_high": 486, "co2_kg": 453.59237, "payback": 9.26}
FIGURES |= {"fuel_saved": 2000, "bill_before": 600, "bill_after": 180}

# A user may change any text. Here each sentence becomes "<key|figure|figure>".
_TEXTS = [["key", "en"]] + [
    [key, f"<{'|'.join([key, *re.findall(r'{[a-z_0-9]+}', text)])}>"]
    for key, text in data.table("quote_texts")["en"].items()
    if text.endswith(".")
]


def words(names, job=(), keys=(), figures=(), items=None, texts=_TEXTS):
    """Return the page's cells of these names. The dictionaries change a plain job's."""
    tables = (
        {"currency": "€", **dict(job)},
        {"units": None},
        HOME | dict(keys),
        FIGURES | dict(figures),
    )
    given = (project(**table) for table in tables)
    return f.SOLAR_QUOTE_WORDS([[*names.split(), "total"]], *given, items, texts)[0][:-1]


def sentences(name="small_print", **changes):
    """Return the figures of each sentence of a text, by the sentence's key."""
    names = " ".join(f"{name}_{n}" for n in range(1, 13)) if name == "small_print" else name
    found = (each.split("|") for each in re.findall("<(.*?)>", "".join(words(names, **changes))))
    return {key: figures for key, *figures in found}

"""Ask the worksheet functions about a project that is given as a dictionary of keys."""

import numpy as np

from solarxl import functions as f
from support.data import columns, lookup, project

MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
WATER_KWH = 4.187 / 3600  # to warm a litre by a kelvin, as in Ferreira & Silva (2020), Table 4


def result(keys, output, **changes):
    return f.SOLAR_RESULT(project(**keys | changes), output)


def summary(keys, **changes):
    return lookup(f.SOLAR_SUMMARY(project(**keys | changes))[1:])


def arrays(function, keys, **changes):
    """Return the columns of a function's table as arrays, by their headings."""
    table = function(project(**keys | changes))
    return {name: np.array(cells) for name, cells in columns(table).items()}


def notices(keys, **changes):
    """Return the text of each of a project's notices by its code."""
    return {row[1]: row[3] for row in f.SOLAR_NOTICES(project(**keys | changes))[1:]}


def by_month(hours):
    """Add up the 8,760 hours of a year by month."""
    return np.add.reduceat(hours, 24 * (np.cumsum(MONTH_DAYS) - MONTH_DAYS))

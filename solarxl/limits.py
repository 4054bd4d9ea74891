"""Sizes past which a request is refused at once. The reference page lists them."""

from typing import NamedTuple

from solarxl.errors import NUM, InputError


class Limit(NamedTuple):
    """The largest count of something that is allowed, and the words for what is counted."""

    most: int
    what: str

    def check(self, count: float, subject: str) -> None:
        """Raise InputError, naming ``subject``, if the count is over the limit."""
        if count > self.most:
            raise InputError(
                f"{subject} is past the limit of {self.most:,} {self.what}: make it smaller.", NUM
            )


MEGABYTE = 1_000_000

YEARS = Limit(100, "years in a cash flow")
GRID_CELLS = Limit(250_000, "cells in one grid")
DESIGNS = Limit(20_000, "designs in one grid")
DRAWS = Limit(20_000, "risk draws")
BUILDINGS = Limit(50_000, "buildings in a portfolio")
SEARCH_COLLECTORS = Limit(20_000, "collectors in a search for the optimum")
TEXT_MB = Limit(64, "MB in a file of weather, readings or a list, packed or unpacked")
TEXT_ROWS = Limit(600_000, "rows in a file of weather, readings or a list")
WEATHER_YEARS = Limit(50, "years in a weather file")
EACH_ROWS = Limit(5_000, "rows in an --each list")
WORKBOOK_MB = Limit(50, "MB in a workbook file")
UNPACKED_MB = Limit(200, "MB in an unpacked workbook")
WORKBOOK_CELLS = Limit(1_000_000, "cells in a workbook")

ALL = tuple(limit for limit in list(globals().values()) if isinstance(limit, Limit))

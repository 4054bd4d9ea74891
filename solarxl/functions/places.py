"""Declare the worksheet function that shows which place a name leads to."""

from solarxl.functions.declare import Arg, Example, declare
from solarxl.functions.dispatch import read_text, workbook_folder
from solarxl.reading.cells import Cell, Rows
from solarxl.weather import sources
from solarxl.weather.about import SourceInfo
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.places import estimate, search
from solarxl.weather.places.towns import Town

CATEGORY = "Project"

_HEADINGS = "place region country latitude longitude elevation utc_offset population match".split()
_MOST_SUGGESTIONS = 10


@declare(
    CATEGORY,
    Arg("text", "A town, a position or a weather file, as for the key site", read=read_text),
    example=Example('INDEX(SOLAR_PLACE("München"),2,1)', "Munich, Germany", "GeoNames"),
    broadcasts=False,
)
def solar_place(text: str) -> Rows:
    """The places that a name may mean, each as it can be typed for the key site.

    The last column says "taken" for the place that site would use, which comes first, and "same
    name" for the others. For a name that no town has, it lists towns with a "near name".
    """
    towns = search.ranked(search.matches(text))
    match, taken = "same name", None
    try:
        taken = sources.about(sources.find(text, SiteKeys(), workbook_folder.get()))
    except search.NoOneTownError:
        if not towns:
            towns, match = search.suggestions(text)[:_MOST_SUGGESTIONS], "near name"
        if not towns:
            raise
    others = {sources.about(estimate.of_town(town)): town for town in towns}
    first = [_place_row(taken, others.pop(taken, None), "taken")] if taken else []
    return [
        list(_HEADINGS),
        *first,
        *(_place_row(about, town, match) for about, town in others.items()),
    ]


def _place_row(about: SourceInfo, town: Town | None, match: str) -> list[Cell]:
    """Return the row for one place. Its region and population are blank unless it is a town."""
    latitude, longitude, utc_offset = about.place
    region, population = (town.region, float(town.population)) if town else ("", "")
    elevation = "" if about.elevation is None else about.elevation
    where: list[Cell] = [about.country or "", latitude, longitude, elevation, utc_offset]
    return [about.name, region, *where, population, match]

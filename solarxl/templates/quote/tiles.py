"""The results that stay in view above the quote's inputs."""

from solarxl.templates.layout import Tile
from solarxl.templates.layout.style import ONE

_SHORT_OF_ALL = '[>=0.995]"over 99%";0%'


def _or_needed(value: str) -> str:
    """Return the formula for a result, which names the input to see to while there is none."""
    return f"=IFERROR({value},needed)"


TILES = (
    Tile(
        "collectors_used",
        '=IFERROR(IF(collectors_used,IFERROR(collector_described,kit_collector),kit_absorber),"Collectors")',
        shows=_or_needed("IF(collectors_used,collectors_used,absorbers_used)"),
    ),
    Tile(
        "tanks_used",
        '=IFERROR(IF(tanks_used=0,"New tanks",IFERROR(tank_described,kit_tank)),"Tanks")',
        shows=_or_needed("tanks_used"),
    ),
    Tile(
        "net_investment",
        '=IF(N(grant_years)>0,"In the end, they pay, ","The customer pays, ")&currency_used',
        shows=_or_needed("net_investment"),
    ),
    Tile(
        "solar_fraction",
        '=IF(pool_area="","Hot water from the sun",IF(IFERROR(days_only,0),"More swimming","From the sun"))',
        _SHORT_OF_ALL,
        shows=_or_needed('IF(days_only,pool_days_gained&" days",solar_fraction)'),
    ),
    Tile(
        "first_year_saving",
        '="Saved in the first year, "&currency_used',
        shows=_or_needed("first_year_saving"),
    ),
    Tile("payback", "Payback, years", ONE, shows=_or_needed("payback")),
)

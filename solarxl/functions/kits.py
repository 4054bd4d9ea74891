"""The worksheet function that chooses a kit from a price list."""

import math

from solarxl.analysis import kits, pool_kits, price_list
from solarxl.errors import InputError
from solarxl.functions.declare import DERIVED, Arg, Example, declare
from solarxl.functions.dispatch import read_text
from solarxl.functions.project_arguments import PAIRS, PROJECT, read_project, with_overrides
from solarxl.project.defaults_2026 import LEAST_STORAGE
from solarxl.reading import quantities as q
from solarxl.reading.cells import Rows
from solarxl.reports import kit_table

CATEGORY = "Decisions"

_EXAMPLE = (
    'VLOOKUP("price",SOLAR_KIT({"site","Lisbon";"people",4;"target_fraction",0.1},'
    '{"name","price","collector_area","eta0","a1";"Panel",400,2,0.74,3.5},'
    '{"name","price","tank_volume";"Tank",600,200}),2,FALSE)'
)


@declare(
    CATEGORY,
    Arg("project", f"{PROJECT.help}, with target_fraction"),
    Arg(
        "collector_list", "Rows under the headings name, price, collector_area and a rating's keys"
    ),
    Arg(
        "tank_list", "Rows under the headings name, price and tank_volume; 'none' for a pool alone"
    ),
    Arg("collector", "The name of the one collector to use", read=read_text).otherwise(),
    Arg("tank", "The name of the one tank to use", read=read_text).otherwise(),
    Arg("tanks", "How many tanks to use", kits.TANKS).otherwise(DERIVED),
    Arg("per_collector", "Price of fitting each collector", q.MONEY).otherwise(0),
    Arg("per_tank", "Price of fitting each tank after the first", q.MONEY).otherwise(0),
    Arg("least_storage", "For each m² of collector", kits.STORAGE).otherwise(LEAST_STORAGE),
    *PAIRS,
    example=Example(_EXAMPLE, 1000, "one panel is enough for a tenth: 400 + 600"),
    broadcasts=False,
)
def solar_kit(
    project: Rows,
    collector_list: Rows,
    tank_list: Rows,
    collector: str | None,
    tank: str | None,
    tanks: float,
    per_collector: float,
    per_tank: float,
    least_storage: float,
    **pairs: Rows,
) -> Rows:
    """The cheapest collectors and tanks of a price list that reach target_fraction.

    With no aim it is the usual kit for the site and the demand.

    The first row is a check: OK, an error's reason, or a warning that nothing reaches the aim. The
    rows from collectors on are keys that add the kit to a project. A rating is eta0, a1 and a2, or
    frta, frul and test_flow (72 if empty); b0 and kd may follow. A tank may have a tank_ua, and the
    circulation that it is for. The project's own collectors, rating, collector_area or tank_volume
    (of one tank) is kept, and so is roof_area; share2 is rounded to whole collectors.

    A pool takes the list's unglazed collectors, which may have a3, a4, a6 and a7, and may aim at
    target_days. Its further rows come last.
    """
    terms = kits.KitTerms(
        None if math.isnan(tanks) else int(tanks), per_collector, per_tank, least_storage
    )
    lists = price_list.ProductLists(collector_list, tank_list, collector, tank)
    try:
        job = with_overrides(read_project("project", project), pairs)
        if job.load("pool"):
            return kit_table.for_pool_kit(pool_kits.suggest(job, lists, terms))
        return kit_table.for_kit(kits.suggest(job, *lists.for_hot_water(job), terms))
    except InputError as error:
        return kit_table.for_error(error)

"""Worksheet functions: solar thermal beside a heat pump and PV."""

from solarxl.analysis.rivals import ranking
from solarxl.functions.decisions import CATEGORY
from solarxl.functions.declare import Example, declare
from solarxl.functions.project_arguments import PAIRS, PROJECT, with_overrides
from solarxl.project import checks
from solarxl.project.outputs import prepare
from solarxl.project.project import Project
from solarxl.reading.cells import Rows
from solarxl.reports import comparison_table

_GAS = '{"site","Lisbon";"daily_volume",160;"mains_temp",30;"fuel","gas";"heater_efficiency",0.8}'


@declare(
    CATEGORY,
    PROJECT,
    *PAIRS,
    example=Example(
        f'VLOOKUP("keep",SOLAR_COMPARE({_GAS}),3,FALSE)',
        2547.09,
        "the gas bought to heat 160 litres a day by 30 K: 2037.67 / 0.8",
        0.005,
    ),
    broadcasts=False,
)
def solar_compare(project: Project, **pairs: Rows) -> Rows:
    """Solar thermal, a heat pump, PV and their pairings, side by side with keeping the heater.

    Give heat_pump_cost, and pv_kw with pv_cost; an option with no price still shows its energy.
    npv, payback and co2_kg (avoided) are against keeping the heater. bought_kwh and lcoh are for
    all the heat that the building needs. The last column says where each option loses, and
    what was assumed for it as far as a cell holds. A pool adds the rows pool_cover,
    pool_heat_pump and solar_and_pool_cover, and the column pool_days after that one.
    """
    return comparison_table.table(_compare(project, pairs))


@declare(
    CATEGORY,
    PROJECT,
    *PAIRS,
    example=Example(f"INDEX(SOLAR_COMPARE_NOTES({_GAS}),2,1)", "keep", "the first option"),
    broadcasts=False,
)
def solar_compare_notes(project: Project, **pairs: Rows) -> Rows:
    """All that there is to say of each option of SOLAR_COMPARE: option, level, code, key and text."""
    return comparison_table.notes_table(_compare(project, pairs))


def _compare(project: Project, pairs: dict[str, Rows]) -> ranking.Comparison:
    project = prepare(with_overrides(project, pairs), "co2_kg")
    checks.announce(project)
    return ranking.compare(project)

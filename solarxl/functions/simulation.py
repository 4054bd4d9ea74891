"""Declare the worksheet functions that give a project's results from an hour-by-hour year."""

from collections import defaultdict
from typing import Any

from solarxl import data, limits, notices
from solarxl.errors import CellError, InputError
from solarxl.functions import dispatch
from solarxl.functions.declare import FUNCTIONS, Arg, Example, declare
from solarxl.functions.grid import common_shape
from solarxl.functions.project_arguments import (
    EXAMPLE_PROJECT,
    PAIRS,
    PROJECT,
    as_list,
    prepared_project,
    read_output,
    read_pairs,
    read_site,
    with_overrides,
)
from solarxl.project import checks, series, table
from solarxl.project.fuels import UNITS
from solarxl.project.keys import FUELS, KEYS, Key
from solarxl.project.keys.declare import Settings
from solarxl.project.outputs import OUTPUTS, available, is_priced, prepare, vary
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import choose
from solarxl.reports import project_tables, values_in_force
from solarxl.weather import mains, sources

CATEGORY = "Project"

_FIXED_MAINS = '{"site","Lisbon";"daily_volume",160;"mains_temp",30}'
_DEMAND_SOURCE = "160 litres a day heated by 30 K: Ferreira & Silva 2020"


def _read_cells(key: Key | None, rows: Rows) -> Rows:
    """Read each cell as a value of the key or, with no key, as the name of an output.

    A cell that cannot be read becomes its error. For a key that takes only a list, a whole row or
    column is one value.
    """

    def read(cell: Cell) -> Any:
        try:
            if key is None:
                return read_output("output", [[cell]])
            return table.read_value(key, [cell])
        except InputError as error:
            return CellError.of(error)

    if key and (key.is_outline or 1 not in key.lengths):
        values = as_list(key, rows)
        if values:
            return [[table.read_value(key, values)]]
    return [[read(cell) for cell in row] for row in rows]


@declare(
    CATEGORY,
    PROJECT,
    Arg("output", "What to give, such as 'solar_fraction' or 'npv'; SOLAR_LIST names them all"),
    *PAIRS,
    example=Example(f'SOLAR_RESULT({_FIXED_MAINS},"load_kwh")', 2037.67, _DEMAND_SOURCE, 0.005),
    broadcasts=False,
)
def solar_result(project: Project, output: Rows, **pairs: Rows) -> Rows:
    """One result of a project, from a simulation of all 8,760 hours. Ranges as values give a grid.

    A range given to a key that takes only a list (such as occupancy) is that list.
    """
    ranges = {"output": _read_cells(None, output)}
    ranges |= {name: _read_cells(key, rows) for name, (key, rows) in read_pairs(pairs).items()}
    height, width = common_shape(ranges)
    limits.DESIGNS.check(height * width, f"A grid of {height:,} by {width:,}")
    results: Rows = [[None] * width for _ in range(height)]
    changes_by_output: dict[str, dict[tuple[int, int], Settings]] = defaultdict(dict)
    for i in range(height):
        for j in range(width):
            change = {name: rows[i % len(rows)][j % len(rows[0])] for name, rows in ranges.items()}
            results[i][j] = next((v for v in change.values() if isinstance(v, CellError)), None)
            if results[i][j] is None:
                changes_by_output[change.pop("output")][i, j] = change
    for name, changes in changes_by_output.items():
        variants = list(changes.values())
        values = vary(project, variants, name)
        checks.announce(project, is_priced(name), variants)
        for (i, j), value in zip(changes, values, strict=True):
            results[i][j] = value
    return results


@declare(
    CATEGORY,
    PROJECT,
    *PAIRS,
    example=Example(
        f'VLOOKUP("load_kwh",SOLAR_SUMMARY({_FIXED_MAINS}),2,FALSE)', 2037.67, _DEMAND_SOURCE, 0.005
    ),
    broadcasts=False,
)
def solar_summary(project: Project, **pairs: Rows) -> Rows:
    """Every output of a project with its unit, and any warnings."""
    project = with_overrides(project, pairs)
    checks.announce(prepare(project, *available(project)))
    return project_tables.summary(project)


@declare(
    CATEGORY,
    PROJECT,
    *PAIRS,
    example=Example(f"INDEX(SOLAR_MONTHLY({_FIXED_MAINS}),2,3)", 173.06, "2037.67 × 31/365", 0.005),
    broadcasts=False,
)
def solar_monthly(project: Project, **pairs: Rows) -> Rows:
    """The heat balance of each month."""
    return project_tables.by_month(series.monthly(prepared_project(project, pairs)))


@declare(
    CATEGORY,
    PROJECT,
    *PAIRS,
    example=Example(f"ROWS(SOLAR_HOURLY({EXAMPLE_PROJECT}))", 8761, "a heading and 365 × 24"),
    broadcasts=False,
)
def solar_hourly(project: Project, **pairs: Rows) -> Rows:
    """The heat balance and tank temperatures of each hour, by its start in local standard time."""
    return project_tables.hourly(prepared_project(project, pairs))


@declare(
    CATEGORY,
    PROJECT,
    *PAIRS,
    example=Example(
        f'INDEX(SOLAR_CASHFLOW({EXAMPLE_PROJECT},"investment",3000,"grant",500),2,2)',
        -2500,
        "the price less the grant",
    ),
    broadcasts=False,
)
def solar_cashflow(project: Project, **pairs: Rows) -> Rows:
    """A project's cash flow from year 0, laid out as LCS_TABLE."""
    return project_tables.as_table(series.yearly(prepared_project(project, pairs, "npv")))


@declare(
    CATEGORY,
    PROJECT,
    *PAIRS,
    example=Example(
        f'VLOOKUP("daily_volume",SOLAR_INPUTS({EXAMPLE_PROJECT}),2,FALSE)', 160, "4 × 40 litres"
    ),
    broadcasts=False,
)
def solar_inputs(project: Project, **pairs: Rows) -> Rows:
    """Every value in force, with its unit and its origin: given, default, derived or unused.

    A key is unused if it was given and has no effect; its note says why.
    """
    return values_in_force.inputs(prepared_project(project, pairs))


@declare(
    CATEGORY,
    Arg("site", "A place, a weather file, or a project table", read=read_site),
    *PAIRS,
    example=Example('INDEX(SOLAR_WEATHER("Athens"),8,2)', 7.53, "July in IWEC", 1e-6),
    broadcasts=False,
)
def solar_weather(site: Project, **pairs: Rows) -> Rows:
    """A site's monthly sunshine, air temperature and mains temperature."""
    project = with_overrides(site, pairs)
    weather = sources.load(project.site.source)
    for warning in weather.warnings:
        notices.warn(warning)
    return project_tables.climate(
        weather, mains.by_day(project.site.source, project.defaults.is_2026)
    )


def _data_listing(name: str, heading: str, *columns: str) -> Rows:
    """Return these columns of a built-in data table, with the entries' names under ``heading``."""
    entries = data.table(name).items()
    return [[heading, *columns], *([key, *(e.get(c, "") for c in columns)] for key, e in entries)]


def _choices_text(key: Key) -> str:
    """Return a key's choices or, if a cell cannot hold them all, say which listing has them."""
    choices = ", ".join(key.choices)
    return choices if len(choices) <= notices.LONGEST else f'see SOLAR_LIST("{key.name}s")'


def listings() -> dict[str, Rows]:
    """Return every table that SOLAR_LIST can give, by its name."""
    collector_columns = "area", "eta0", "a1", "a2", "frta", "frul"
    building_columns = "litres", "kwh", "each", "profile", "days_per_week", "daily_spread"
    keys = [
        [k.name, k.group, k.unit, k.default_text, k.description, _choices_text(k)]
        for k in KEYS.values()
    ]
    fuels = [[name, f.efficiency, f.price or "", f.co2] for name, f in FUELS.items()]
    contents = [
        [name, unit, float(f"{content.kwh * UNITS[unit].size:.4g}"), content.source]
        for name, fuel in FUELS.items()
        for content in fuel.contents
        for unit in content.units
    ]
    return {
        "sites": _data_listing("sites", "site", "country", "latitude", "longitude", "source"),
        "collectors": _data_listing(
            "collectors", "collector", "kind", *collector_columns, "source"
        ),
        "profiles": _data_listing("profiles", "profile", "source"),
        "buildings": _data_listing("buildings", "building", *building_columns, "source"),
        "keys": [["key", "group", "unit", "default", "meaning", "choices"], *keys],
        "labels": [
            ["key", "label", "unit"],
            *([k.name, k.label, k.billed_unit] for k in KEYS.values()),
        ],
        "outputs": [["output", "unit", "meaning"], *([n, *o[:2]] for n, o in OUTPUTS.items())],
        "fuels": [["fuel", "heater_efficiency", "fuel_price", "co2_factor"], *fuels],
        "heating_values": [["fuel", "fuel_unit", "kWh", "source"], *contents],
        "functions": [
            ["function", "meaning"],
            *([f.signature, f.help] for f in FUNCTIONS.values()),
        ],
    }


@declare(
    CATEGORY,
    Arg(
        "what",
        "'sites', 'collectors', 'profiles', 'buildings', 'keys', 'labels', 'outputs', "
        "'fuels', 'heating_values' or 'functions'",
        read=dispatch.read_text,
    ),
    example=Example('INDEX(SOLAR_LIST("sites"),2,1)', "Amsterdam", "the first by name"),
    broadcasts=False,
)
def solar_list(what: str) -> Rows:
    """What is on offer, as a table."""
    return choose("what", what, listings())

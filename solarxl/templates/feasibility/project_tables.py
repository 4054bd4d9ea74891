"""A hidden sheet that gathers the inputs into project tables. SOLAR_FORM has the rules.

``entered`` is all that the study takes. ``project`` is the system as proposed, and ``any_size`` is
the same without what holds for one size alone. One formula fills a column wherever it can, as a
formula for each key would slow solarxl calc.
"""

import re

from solarxl.project.keys import KEYS, Key
from solarxl.project.keys.defaults import SET_2026
from solarxl.project.keys.price import EXAMPLE_MODEL
from solarxl.reports.study import form, labels
from solarxl.templates.layout import Block, Page, Template, notice_names, style

# The example gives no size and no price, as their defaults follow a new site, demand, fuel or
# currency, and given values would not. Its cost model gives way once the job is the user's own.
EXAMPLE = {"site": "Lisbon", "people": 8, "fuel": "electricity", "cost_model": EXAMPLE_MODEL}
EXAMPLE["defaults"] = int(SET_2026)
SPARE_ROWS = 5  # for the keys of later versions
OWN_INPUTS = {
    "objective": "What is best",
    "sensitivity_change": "Each input in turn moves by",
    "risk_ranges": "Ranges for the draws",
}

# The dozen or so inputs that most studies need, with a note on each. The others are folded away.
MAIN = {
    "site": "A town, a position or a file",
    "building": "Sets the heat for each person",
    "people": "Or litres, a bill or a meter",
    "daily_volume": "Units may be typed: 80 gal",
    "set_temp": "Of the water delivered",
    "area": "If empty, the usual kit",
    "tank_volume": "If empty, to suit the area",
    "fuel": "What heats the water now",
    "fuel_unit": "kWh, litre, therm, m³...",
    "fuel_price": "If empty, the local mean",
    "electricity_price": "For the pump and the rivals",
    "investment": "A verdict needs it",
    "cost_model": "Or a guess, in euros of 2020",
    "currency": "If empty, the local one",
    "customer_type": "For the local mean prices",
    "discount_rate": "Tax and loans are further on",
}
FOLDED = {
    topic: [key for key in keys if key.name not in MAIN] for topic, keys in labels.topics().items()
}

_SHEET = "Project"
_SECTIONS = {key.name: topic for topic, keys in FOLDED.items() for key in keys}
_ORDER = [*MAIN, *_SECTIONS]
_NAMES = {"sky": "sky_model", "fuel_saving": "stated_saving", "collector_area": "panel_area"}
_LIKE_A_CELL = re.compile(r"[a-z]{1,3}\d*")
_COLUMNS = [
    *("fault", "", "name", "typed", "example", "section"),  # level and key as in SOLAR_NOTICES
    *form.COLUMNS,
    *(f"{table}{part}" for table in ("entered", "project", "any_size") for part in ("_key", "")),
]


def name_of(key: Key) -> str:
    """Return the name of a key's input cell."""
    name = f"{key.holder}_{key.name}" if _LIKE_A_CELL.fullmatch(key.name) else key.name
    return _NAMES.get(key.name, name)


def cell(name: str, column: str, height: int = 1) -> Block:
    """Return a column's cell in a key's row, with those below it up to this height."""
    return Block(_SHEET, 1 + _ORDER.index(name), _COLUMNS.index(column), height, 1)


def add(template: Template, pasted: Block) -> None:
    """Add the hidden sheet with the project tables.

    ``pasted`` is the column of a meter's litres, which ends each table as a second draw_series.
    """
    page = Page(template, _SHEET, [20] * len(_COLUMNS))
    page.sheet.hide()
    page.header(_COLUMNS)
    rows = page.reserve(len(_ORDER) + SPARE_ROWS + pasted.height, len(_COLUMNS))

    def cells(column: str, width: int = 1, more: int = 0) -> Block:
        return rows.part(0, _COLUMNS.index(column), rows.height + more, width)

    def fill(block: Block, expression: str) -> None:
        page.array(block, f"={expression}", [style.GENERAL], {})

    for row, key in enumerate(map(KEYS.__getitem__, _ORDER), rows.top):
        typed = f'=IF({name_of(key)}="","",{name_of(key)})'
        entries = key.name, typed, EXAMPLE.get(key.name), _SECTIONS.get(key.name)
        for column, entry in enumerate(entries, 2):
            page.put(row, column, entry, {})
    last = len(_ORDER) + SPARE_ROWS
    page.put(rows.top + last, 2, f'=IF({pasted.at(0, 0)}="","","draw_series")', {})
    fill(cells("typed").part(last, 0, pasted.height), str(pasted))
    fill(cells("name").part(len(_ORDER), 0, SPARE_ROWS, 2), 'IF(other_keys="","",other_keys)')
    template.name("key_table", cells("name", 4))
    fill(cells("key", len(form.COLUMNS)), "SOLAR_FORM(key_table)")
    template.name("in_force", cells("key", len(form.COLUMNS)))
    instead, only_for, entered = map(cells, ("instead", "only_for", "entered"))
    for name, values in {
        "entered": f'IF({instead}="",{cells("typed")},{instead})',
        "project": f'IF({only_for}="{form.OTHER_SIZES}","",{entered})',
        "any_size": f'IF({only_for}="{form.THIS_SIZE}","",{entered})',
    }.items():
        fill(cells(f"{name}_key"), f'{cells("name")}&""')
        fill(cells(name), values)
        template.name(name, cells(f"{name}_key", 2))

    for row, name in enumerate(OWN_INPUTS, page.row):
        page.put(row, 2, name, {})
    names = cells("name", more=len(OWN_INPUTS))
    fill(cells("fault", more=len(OWN_INPUTS)), f"SOLAR_FAULTS(project,{names},study_notices)")
    notice_names.name_notices(template, cells("fault", 3, len(OWN_INPUTS)))

"""The first sheet: the dozen inputs that most studies need, and then every other key by topic."""

from solarxl.analysis import risk
from solarxl.project.defaults_2026 import DEFAULTS
from solarxl.project.keys import KEYS, Key
from solarxl.reading import quantities as q
from solarxl.reports.study.form import COLUMNS, NEEDED, NOT_USED
from solarxl.reports.study.labels import is_percent
from solarxl.templates.feasibility import labels, pool, project_tables
from solarxl.templates.feasibility.project_tables import (
    EXAMPLE,
    FOLDED,
    MAIN,
    OWN_INPUTS,
    SPARE_ROWS,
    name_of,
)
from solarxl.templates.feasibility.workings import Workings
from solarxl.templates.layout import (
    Block,
    Chart,
    Front,
    InputCell,
    Template,
    Tile,
    spare_rows,
    style,
)

TILES = (
    Tile("solar_fraction", labels.title("solar_fraction"), labels.SHARE.replace(".0%", "%")),
    Tile("total_investment", labels.title("investment")),
    Tile("first_year_saving", labels.title("first_year_saving")),
    Tile("payback", labels.title("payback"), style.ONE),
    Tile("npv", labels.title("npv")),
    Tile("best_option", "Best option with a price", style.GENERAL),
)

_HOW = (
    "Type in the cream cells; an empty one takes the value in force beside it. The other inputs "
    "are folded below, by topic. The report starts on the sheet Findings."
)
_NOTES = {
    "draw_series": "The name of a meter's file. To paste a day or a week, use the sheet Meter.",
    "pool_area": "Of the water. Unless you give people or other hot water too, the pool is studied alone.",
    "target_fraction": "The report says whether it is met, and the best size must meet it.",
    "tax_basis": "If empty, business: a firm's net saving is taxed. With relief, it is not.",
    "replacement_cost": "Of a part other than the glycol, pump and tank below. Put spaces between several.",
    "tilt_min": "The least tilt that is tried. If empty, 10°, from which rain cleans the glass.",
    "mains_temp": "One value, or twelve with spaces. If empty, an estimate that can be 7 K off.",
    "area_cost": "Your own price for each m². Beside an installed price, it says how that grows with size.",
}
_AS_USED = {"site": "place", "currency": "currency_used"}
_ALSO_BY_KEY = ("fuel_saving", "collector_area")  # beside the names that they were released under
_LISTS = {name: f"{name}_list" for name in ("collector", "profile", "building")}
_FIELDS = ("label", "value", "in_force", "unit", "key", "note")
_WIDTHS = (28, 17, 14, 13, 17, 11, 11)
_RISK_ROWS = 9
_TOPIC = style.LABEL | {"bg_color": style.PALE, "text_wrap": False, "valign": "vcenter"}
_SUMMARY: style.Style = {"font_size": 9, "font_color": style.GREY, "shrink": True}
_TYPED = {name: style.INPUT[name] for name in ("font_color", "bg_color")}
_IN_FORCE = style.CELL | {"shrink": True}


class InputsPage(Front):
    """The sheet Inputs, which has only its title, tiles and check until ``fill`` is called."""

    def __init__(self, template: Template) -> None:
        title = "Solar water heating: feasibility study"
        super().__init__(template, "Inputs", title, _HOW, TILES, True, _WIDTHS, _FIELDS)

    def adapt_tiles(self, workings: Workings) -> None:
        """Rewrite the tiles so that they show other figures where there is no money to show."""
        top = self.top - 4  # their three rows and the check
        for place, (tile, (column, *_)) in enumerate(zip(TILES, self._even_spans(6), strict=True)):
            label, value = pool.tile(workings, place, tile.label, tile.name)
            own = workings.study.cell(f"tile_label_{place + 1}")
            self.put(top, column, label, style.TILE_LABEL)
            self.put(top + 1, column, value, style.TILE_VALUE, tile.number)
            self.put(top + 2, column, f'=IF({own}="","{tile.name}","")', style.TILE_KEY)


def fill(front: InputsPage, workings: Workings, chart: Chart) -> None:
    """Write all the inputs, with the chart beside the main ones."""
    front.export_if(workings.never)
    front.beside(chart)
    front.adapt_tiles(workings)
    front.heading("The main inputs")
    _titles(front, front.row - 1, style.HEADING)
    for name, note in MAIN.items():
        _line(front, KEYS[name], note)
    front.heading("The report")
    front.line("customer", "Client", InputCell(None), note="For its title")
    front.line("author", "Prepared by", InputCell(None), note="With a date, if you wish")
    front.end = len(front.widths)  # below the chart, the notes have its room too
    front.heading("More inputs: open a topic with its + in the left margin")
    front.sheet.outline_settings(symbols_below=False)
    for topic, keys in FOLDED.items():
        _folded(front, topic, keys)
    front.heading("The best size and the risk")
    _sizing(front)
    _risk(front, workings)
    front.printed_rows = front.row  # the spare rows would fill a page with nothing
    front.sheet.print_area(0, 0, front.row - 1, len(front.widths) - 1)
    spare_rows.add(front, SPARE_ROWS)
    shown = Block(front.name, front.top, _FIELDS.index("in_force"), front.row - front.top, 1)
    front.highlight(shown, f'={{cell}}="{NEEDED}"', style.ALARM)
    front.highlight(shown, f'={{cell}}="{NOT_USED}"', {"bg_color": style.YELLOW})


def entry(key: Key, value: object = None) -> tuple[InputCell, str]:
    """Return a key's input cell and its number format.

    No rule limits a number, as it may be typed with a unit. A cell for a list or an angle is text,
    so that a spreadsheet makes no time or date of 6:12.
    """
    number = style.PERCENT_1 if is_percent(key) else style.GENERAL
    is_text = key.lengths != (1,) or bool(key.reword or (key.quantity and key.quantity.reads))
    cell = InputCell(value, _LISTS.get(key.name) or key.choices or None)
    return cell, style.TEXT if is_text else number


def label_of(cell: str, column: str = "label") -> str:
    """Return the formula for the label, or the title with its unit, of the key that a cell holds."""
    return f'=IFERROR(VLOOKUP({cell}&"",in_force,{COLUMNS.index(column) + 1},FALSE),{cell}&"")'


def _titles(front: Front, row: int, look: style.Style) -> None:
    for column, text in enumerate(("Your value", "In force"), 1):
        front.put(row, column, text, look | {"align": "right", "bold": False})


def _folded(front: Front, topic: str, keys: list[Key]) -> None:
    """Write a topic's inputs, folded away under one row.

    That row repeats what is typed in the topic, and takes the colour of any fault there.
    """
    top, typed = front.row, project_tables.cell(keys[0].name, "in_section")
    holds = " · ".join(key.label for key in keys[:4])
    front.put(top, 0, topic, _TOPIC | {"bold": True, "font_color": style.NAVY})
    shown = f'=IF({typed}="","{holds}...",{typed})'
    shown_in = front.wide(shown, _TOPIC | _SUMMARY, span=range(1, front.end - 1))
    faults = project_tables.cell(keys[0].name, "fault", len(keys))
    state = f'=IF(COUNTIF({faults},"error"),3,IF(COUNTIF({faults},"warning"),2,IF({typed}="",0,1)))'
    flag = front.put(top, front.end - 1, state, _TOPIC, style.HIDDEN)
    for number, look in enumerate((_TYPED, *reversed(style.AT_FAULT.values())), 1):
        front.highlight(shown_in, f"={flag}={number}", look)
    _titles(front, top + 1, style.REMARK | {"indent": 0})
    front.row += 2
    for key in keys:
        _line(front, key, _NOTES.get(key.name) or _note(key))
    front.sheet.set_row(top, 17, None, {"collapsed": True})
    for row in range(top + 1, front.row):
        height = front.sheet.row_sizes.get(row, [None])[0]
        front.sheet.set_row(row, height, None, {"level": 1, "hidden": True})


def _line(front: Front, key: Key, note: str) -> None:
    name, (cell, number) = name_of(key), entry(key, EXAMPLE.get(key.name))
    shown = str(project_tables.cell(key.name, "shown"))
    if key.name in _AS_USED:
        shown = f'IF({shown}="{NOT_USED}",{shown},{_AS_USED[key.name]})'
    unit, in_force = labels.unit(key.billed_unit), (f"={shown}", _IN_FORCE)
    front.line(name, key.label, cell, unit, number, note, key.name, in_force=in_force)
    if key.name in _ALSO_BY_KEY:
        front.template.name(key.name, front.template.names[name])
    elif name != key.name:
        front.template.alias(key.name, name)


def _note(key: Key) -> str:
    """Return the note beside a key: what it means, how to type it, and what an empty cell takes."""
    meaning = key.help
    parts = []
    if meaning.lower() != key.label.lower():
        parts.append(f"{meaning[0].upper()}{meaning[1:]}.")
    if key.lengths != (1,):
        parts.append("Put spaces between the values.")
    if key.rule or key.name in DEFAULTS:
        parts.append(f"If empty: {key.default_text_2026}.")
    return " ".join(parts)


def _sizing(front: Front) -> None:
    note = "npv for the highest value, lcoh for the cheapest heat, or fraction for the cheapest "
    note += "system that reaches the solar share aimed at; days, for a pool's."
    cell = InputCell("npv", ["npv", "lcoh", "fraction", "days"])
    front.line("objective", OWN_INPUTS["objective"], cell, note=note, marked="objective")
    front.note("=size_finding", 2, style.LABEL)


def _risk(front: Front, workings: Workings) -> None:
    front.line(
        "sensitivity_change",
        OWN_INPUTS["sensitivity_change"],
        InputCell(0.2, q.Quantity("", 0.01, 0.9)),
        number=style.PERCENT,
        note="Sunshine moves half as far, and the rise of the fuel price by two points.",
        marked="sensitivity_change",
    )
    front.header([OWN_INPUTS["risk_ranges"], "Low", "High", "Likeliest", "Key"])
    usual = {key: [*span] for key, span in risk.usual_ranges(*risk.USUAL_SPREADS).items()}
    rows: list[list[object]] = [[*span, key] for key, span in usual.items()]
    rows[list(usual).index("sunshine_factor")][:2] = "=1-sunshine_spread", "=1+sunshine_spread"
    rows += [["=-mains_spread", "=mains_spread", 0, "mains_offset"]]
    rows += [[None] * 4] * (_RISK_ROWS - len(rows))
    ranges = front.reserve(_RISK_ROWS, 5)
    for row, values in enumerate(rows, ranges.top):
        front.put(row, 0, label_of("E{r}"), style.LABEL)
        for column, value in enumerate(values, 1):
            front.put(
                row, column, InputCell(value), number="0.00##" if column < 4 else style.GENERAL
            )
    front.mark(ranges.part(0, 1, _RISK_ROWS, 4), "risk_ranges")
    front.note(
        "Any key can have a range; with no likeliest value it is uniform. The four factors multiply "
        "the values in force. Where the climate is an estimate, the sunshine's range widens by itself. "
        "The cold water's is 0 once you give its temperature."
    )
    front.note("=risk_finding", 2, style.LABEL)
    cells = [[ranges.at(row, column) for column in (4, 1, 2, 3)] for row in range(_RISK_ROWS)]
    key_first = [[f'=IF({cell}="","",{cell})' for cell in row] for row in cells]
    front.template.name(
        "risk_ranges", workings.block(["Key", "Low", "High", "Likeliest"], key_first)
    )

"""A sheet on which a meter's day or week is pasted, as it was exported."""

from solarxl.project.metered_draws.fold import WEEK
from solarxl.templates.feasibility.workings import Workings
from solarxl.templates.layout import Block, Page, style

_ROWS, _COLUMNS = 2100, 25  # a week of five minutes down, or a day's name and its hours across
_PRINTED = 8  # columns
_CREAM = ("bg_color", "border", "border_color")  # by a rule, as cells of their own would be slow
_HOW = (
    "If the hot water was metered, paste a day or a week into the cream cells: litres in even steps "
    "from midnight (on Monday, for a week), or the meter's own rows with their dates and headings. "
    "It takes the place of the people. A unit that no heading gives, and the file of a whole year, "
    "go on Inputs under “A bill or a meter”. This sheet is no part of the report."
)


def add(workings: Workings) -> Block:
    """Add the sheet Meter, and return the cells with the litres in each hour or day.

    Those cells are empty while nothing is pasted.
    """
    page = Page(workings.template, "Meter", [18, *[11] * (_PRINTED - 1)], "Metered hot water", _HOW)
    page.export_if(workings.never)
    page.note("=demand_finding", 2, style.LABEL)
    draws = page.reserve(_ROWS, _COLUMNS)
    page.highlight(draws, "=TRUE", {part: style.INPUT[part] for part in _CREAM})
    page.printed_rows = draws.top + 40
    page.sheet.print_area(0, 0, page.printed_rows - 1, _PRINTED - 1)
    page.template.name("pasted_draws", draws)
    edges = draws.part(_ROWS, 0, 100, _COLUMNS), draws.part(0, _COLUMNS, 100, 10)
    beyond = workings.cell("Cells pasted beyond the cream ones", "COUNTA({},{})".format(*edges))
    call = f"SOLAR_PAD(SOLAR_DRAWS(pasted_draws,draw_unit,draw_column,{beyond}),{WEEK + 1},4)"
    found = workings.call(f'IF(COUNTA(pasted_draws)=0,"",{call})', WEEK + 1, 4)
    workings.add_notices([f"={found.at(0, column)}" for column in range(found.width)])
    return found.part(1, 0, WEEK)

"""Rows in which any project key is picked from a list, and given a value."""

from solarxl.templates.layout import style
from solarxl.templates.layout.block import Block
from solarxl.templates.layout.inputs import InputCell
from solarxl.templates.layout.pages import Page
from solarxl.xlsx.book import OTHER_KEYS

_HEADING = "Any other key: pick it from the list, and type its value"


def add(page: Page, rows: int = 10) -> Block:
    """Add the spare rows, under the name that --set looks for. They need the sheet of lists.

    A value's cell is formatted as text, so that a spreadsheet makes no time or date of 6:12 or 5-9.
    """
    page.heading(_HEADING)
    page.sections.pop()  # mostly empty, so no printed page starts with it
    table = Block(page.name, page.row, 0, rows, 2)
    unit, meaning = (f'=IFERROR(VLOOKUP($A{{r}},key_facts,{n},FALSE)&"","")' for n in (2, 3))
    for row in range(rows):
        key = InputCell(None, "key_list", True), style.LABEL
        note = meaning, style.REMARK | {"text_wrap": False, "shrink": True}
        value = InputCell(None, None, True)
        page.cells(label=key, value=(value, style.RESULT, style.TEXT), unit=unit, note=note)
        page.mark(table.part(row, 0, 1, 2), table.at(row, 0))
    page.template.name(OTHER_KEYS, table)
    return table

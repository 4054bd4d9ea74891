"""A hidden sheet: the project table, and the parts of SOLAR_STATEMENT that the pages show."""

from typing import NamedTuple

from solarxl import notices
from solarxl.reports import statement
from solarxl.reports.study import form
from solarxl.templates.layout import Block, Page, Template, notice_names, style
from solarxl.templates.monitoring.inputs import EXAMPLE, SECTIONS, SPARE_ROWS

_NOTICES = 60


class StatementCells(NamedTuple):
    """The cells that hold the parts of SOLAR_STATEMENT."""

    summary: Block
    years: Block
    bars: Block
    never: str  # a cell that is FALSE

    def lookup(self, name: str) -> str:
        """Return the formula for a figure or a sentence of the summary."""
        return f'=VLOOKUP("{name}",{self.summary},2,FALSE)'


def part(name: str, height: int, width: int) -> str:
    """Return the formula for one part of the statement, padded to a block of this size."""
    return f'=SOLAR_PAD(SOLAR_STATEMENT(project,reading_table,"{name}",readings),{height},{width})'


def add(template: Template) -> StatementCells:
    """Add the hidden sheet, and return the cells that the pages read."""
    page = Page(template, "Workings", [20] * 12)
    page.sheet.hide()

    def block(name: str, height: int, width: int) -> Block:
        return page.array(
            page.reserve(height, width), part(name, height, width), [style.GENERAL], {}
        )

    _project(page)
    notice_table = block("notices", _NOTICES, len(notices.COLUMNS))
    notice_names.name_notices(template, notice_table)
    cells = StatementCells(
        block("summary", len(statement.FIGURES + statement.SENTENCES) + 10, 2),  # with room to grow
        block("years", 1 + statement.MOST_YEARS, len(statement.YEAR_COLUMNS)),
        block("chart", 1 + statement.MOST_BARS, len(statement.BAR_COLUMNS)),
        page.line("", "For a sheet that is never exported", "=FALSE"),
    )
    page.line("check", "Check", f'=SOLAR_BAND("","",{notice_table})')
    for name in statement.FIGURES + ["headline", "low_periods", "settlement"]:
        page.line(name, name, cells.lookup(name))
    return cells


def _project(page: Page) -> None:
    """Gather the inputs into the table called project.

    SOLAR_FORM lets an example give way to another input, as people do to a daily volume.
    """
    names = [name for keys in SECTIONS.values() for name in keys]
    rows = page.reserve(len(names) + SPARE_ROWS, 5 + len(form.COLUMNS))
    for row, name in enumerate(names, rows.top):
        for column, entry in enumerate((name, f'=IF({name}="","",{name})', EXAMPLE.get(name))):
            page.put(row, column, entry, {})
    typed, forms = rows.part(0, 0, rows.height, 3), rows.part(0, 5, rows.height, len(form.COLUMNS))
    instead = forms.column(form.COLUMNS.index("instead"))
    for cells, expression in (
        (rows.part(len(names), 0, SPARE_ROWS, 2), 'IF(other_keys="","",other_keys)'),
        (forms, f"SOLAR_FORM({typed})"),
        (rows.part(0, 3, rows.height), typed.column(0)),
        (rows.part(0, 4, rows.height), f'IF({instead}="",{typed.column(1)},{instead})'),
    ):
        page.array(cells, f"={expression}", [style.GENERAL], {})
    page.template.name("in_force", forms)
    page.template.name("project", rows.part(0, 3, rows.height, 2))

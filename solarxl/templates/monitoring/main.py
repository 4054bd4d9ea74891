"""A plant in service: its description and readings, and the statement that follows from them."""

from solarxl.templates.layout import Page, Template, lists
from solarxl.templates.monitoring import inputs, pages, workings


def fill(template: Template) -> None:
    """Add all the sheets, which stand in the order in which they are started."""
    front = inputs.add(template)
    readings = inputs.add_readings(template)
    owner = Page(template, "Statement", pages.WIDTHS)
    periods = pages.add_periods(template)
    cells = workings.add(template)
    lists.add(template)

    front.beside(pages.chart(cells.bars))
    pages.fill_statement(owner, cells)
    for page in (front, readings, periods):
        page.export_if(cells.never)

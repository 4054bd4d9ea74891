"""The installer's quote: its sheets, in order, and what each takes from the others."""

from dataclasses import replace

from solarxl import data
from solarxl.templates.layout import Block, Page, Template, cash_flow, lists
from solarxl.templates.quote import charts, customer_page, inputs, items, prices, texts, workings
from solarxl.templates.quote.wording import Wording


def fill(template: Template) -> None:
    """Add all the quote's sheets, which stand in the order in which they are started."""
    front = inputs.add(template)
    customer = Page(template, "Quote", customer_page.WIDTHS)
    prices.add(template)
    texts.add(template)
    page = workings.start(template)
    cash = cash_flow.add(template, "SOLAR_CASHFLOW(project)", "=currency_used")
    words = Wording(template)
    listed, buildings = lists.add_keys(template), data.table("buildings")
    for row, name in enumerate(buildings):
        listed.put(row, 3, name)
    template.name("building_list", Block(listed.name, 0, 3, len(buildings), 1))

    workings.add_check(page)
    lines = items.add(page, words)
    workings.add_figures(page, lines)
    months = charts.add_months(page, words)
    workings.add_project(page)

    front.beside(replace(months, title="Month by month"))
    customer_page.fill(customer, words, lines, months, charts.add_lines(template, words, cash))
    words.fill()

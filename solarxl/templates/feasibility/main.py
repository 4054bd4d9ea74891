"""The analyst's study: one sheet of inputs, and a report that follows from them."""

from solarxl.templates.feasibility import (
    assumptions,
    findings,
    inputs,
    meter,
    pages,
    pool,
    project_tables,
    results,
    variants,
)
from solarxl.templates.feasibility.workings import Workings
from solarxl.templates.layout import Template, cash_flow, lists


def fill(template: Template) -> None:
    """Add all the study's sheets, which stand in the order in which they are started."""
    front = inputs.InputsPage(template)
    workings = Workings(template)
    project_tables.add(template, meter.add(workings))
    first_page = findings.start(workings)
    pages.heat(workings)
    months = pool.add(workings)
    pages.comparison(workings)
    pages.sizing(workings)
    pages.risk(workings)
    money = """=IF(currency_used="","the study's currency",currency_used)"""
    cash = cash_flow.add(template, "SOLAR_CASHFLOW(project)", money, only_if=workings.is_priced)
    has_flow = f"AND({workings.by_money},{workings.is_priced})"
    cash.page.export_if(workings.cell("The cash flow is reported", has_flow))
    pages.contract(workings)
    variants.options(workings)
    variants.portfolio(workings)
    assumptions.add(workings)
    results.add(workings)
    lists.add(template)

    charts = pool.first_charts(workings, months, cash)
    findings.fill(first_page, workings, *charts)
    inputs.fill(front, workings, charts[0])

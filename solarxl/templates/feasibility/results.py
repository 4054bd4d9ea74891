"""Every result with its words and its name, and the check in full: for formulas and for scripts."""

from solarxl.analysis import risk
from solarxl.project.keys import KEYS
from solarxl.project.outputs import OUTPUTS
from solarxl.reports.study.first_page import FINDINGS
from solarxl.reports.study.labels import OPTIONS
from solarxl.templates.feasibility import labels, pool
from solarxl.templates.feasibility.project_tables import OWN_INPUTS
from solarxl.templates.feasibility.workings import Workings
from solarxl.templates.layout import Page, style

_NAMES = {"investment": "total_investment", "tank_volume": "tank_used", "lcoh": "cost_of_heat"}
_BEST = {
    "collectors": "best_collectors",
    "tank_volume": "best_tank",
    "tilt": "best_tilt",
    "npv": "best_npv",
}
_TERMS = {
    "place": ("place", "Place"),
    "currency": ("currency_used", "Currency"),
    "fuel_unit": ("fuel_unit_used", "Unit of fuel"),
}
_MONEY = labels.unit("money")


def name_of(output: str) -> str:
    """Return the name of an output's cell, which must differ from that of an input."""
    return _NAMES.get(output) or (f"{output}_used" if output in KEYS else output)


def add(workings: Workings) -> None:
    """Add the sheet Results."""
    note = "For your own formulas, and for solarxl calc. This sheet is no part of the report."
    page = Page(workings.template, "Results", (38, 22, 20, 24), "All results", note)
    page.export_if(workings.never)
    input_labels = workings.block(["Input", "Label"], [*OWN_INPUTS.items()])
    page.template.name(
        "check", page.check(f"=SOLAR_BAND(project,{input_labels},study_notices)", 10)
    )
    page.heading("The system as proposed")
    for output in (output for output in OUTPUTS if output not in pool.RESULTS):
        label, number = labels.result(output)
        value = f'=VLOOKUP("{output}",summary,2,FALSE)'
        page.line(name_of(output), label, value, labels.output_unit(output), number)

    def line(name: str, label: str, unit: str = "", number: str = style.GENERAL) -> None:
        page.line(name, label, f"={workings.study.cell(name)}", unit, number)

    unit = labels.unit(KEYS["fuel_price"].billed_unit)
    line("breakeven_fuel_price", "Break-even fuel price", unit, style.FOUR)
    page.heading("Rivals: net present value")
    for option, (label, _) in list(OPTIONS.items())[2:]:
        line(f"{option}_npv", label, _MONEY, style.WHOLE)
    line("best_option", "Best option with a price")
    page.heading("The best size")
    line("decision", "Decision")
    for output, name in _BEST.items():
        (label, number), best = labels.result(output), workings.study.cell(f"best_{output}")
        page.line(name, label, f"={best}", labels.output_unit(output), number)
    page.heading("Risk")
    for share in risk.SHARES:
        line(f"npv_p{share}", f"Value that {share} % of the draws exceed", _MONEY, style.WHOLE)
    line("chance_of_loss", "Chance of a loss", number=style.PERCENT_1)
    spread = f"={workings.terms.cell('sunshine_spread')}"
    page.line("sunshine_spread", "Usual range of sunshine, each way", spread, number=style.PERCENT)
    spread = f"={workings.terms.cell('mains_spread')}"
    page.line("mains_spread", "Usual range of the cold water, each way", spread, "K")
    page.heading("Findings")
    for name, (label, _) in FINDINGS.items():
        page.put(page.row, 0, label, style.LABEL)
        text = page.wide(workings.study.text(name), style.REMARK, span=range(1, page.end))
        page.template.name(name, text)
        page.sheet.set_row(page.row, 50)
        page.row += 1
    page.heading("Terms")
    for term, (name, label) in _TERMS.items():
        page.line(name, label, f"={workings.terms.cell(term)}")

"""The report's first page: what the study finds, in sentences that follow the inputs."""

from solarxl.reports.study.findings import PAYS
from solarxl.reports.study.first_page import WARNING
from solarxl.templates.feasibility import labels, pool
from solarxl.templates.feasibility.results import name_of
from solarxl.templates.feasibility.workings import Workings
from solarxl.templates.layout import Chart, Page, style

_FIGURES = ("solar_fraction", "investment", "first_year_saving", "payback", "npv", "co2_kg")
_VERDICT: style.Style = {"font_size": 12, "bold": True, "font_color": style.NAVY, "indent": 1}
_VERDICT |= {"align": "left", "valign": "vcenter", "bg_color": style.YELLOW}


def start(workings: Workings) -> Page:
    """Add the sheet Findings, with only its title so far."""
    title = "Solar water heating: feasibility study"
    client = 'IF(customer="","","For "&customer&" · ")'
    subtitle = f'={client}&place&IF(author="",""," · Prepared by "&author)'
    return Page(workings.template, "Findings", [19] * len(_FIGURES), title, subtitle)


def fill(page: Page, workings: Workings, *charts: Chart) -> None:
    """Write the verdict, the headline figures, the charts and the findings."""
    study = workings.study
    verdict = page.note(study.text("verdict"), 4, _VERDICT)
    page.template.name("verdict", verdict)
    wins = f'=IF(AND({study.cell("outcome")}="{PAYS}",{study.cell("warnings")}=""),1,0)'
    flag = page.put(0, page.end - 1, wins, {}, style.HIDDEN)
    page.highlight(verdict, f"={flag}=1", {"bg_color": style.PALE_GREEN})
    _figures(page, workings)
    page.charts(*charts, rows=11)
    page.heading("Findings")
    red = f'"{WARNING}"', {"font_color": "#B3261E"}
    workings.paragraphs(page, "point", 3, {"font_size": 10.5}, red)


def _figures(page: Page, workings: Workings) -> None:
    page.sheet.set_row(page.row, 6)
    top = page.reserve(3, 1).top + 1
    for column, output in enumerate(_FIGURES):
        look = style.TILE_LABEL | {"shrink": False, "text_wrap": True, "font_size": 9}
        label, value = pool.tile(workings, column, labels.title(output), name_of(output))
        page.put(top, column, label, look | {"valign": "vcenter"})
        number = labels.result(output).number.replace(".0%", "%")
        page.put(top + 1, column, value, style.TILE_VALUE | {"shrink": True}, number)
    page.sheet.set_row(top, 28)
    page.sheet.set_row(top + 1, 28)

"""The hidden sheet on which one formula gives all that the customer's page says."""

from solarxl.reports.quote.word_page.page import PIECES
from solarxl.templates.layout import Block, Page, Template, style


class Wording:
    """The sheet Wording, which gets a row for each text that another sheet asks for."""

    def __init__(self, template: Template) -> None:
        self._page = Page(template, "Wording", (24, 80))
        self._page.sheet.hide()
        self._rows: dict[str, int] = {}

    def __getitem__(self, name: str) -> str:
        """Return the address of the text that SOLAR_QUOTE_WORDS gives for this name."""
        row = self._rows.setdefault(name, len(self._rows))
        return str(self._page.put(row, 0, name).part(0, 1))

    def small_print(self) -> str:
        """Return the address of a cell that joins the pieces of the small print."""
        pieces = "&".join(self[f"small_print_{piece + 1}"] for piece in range(PIECES))
        return str(self._page.put(0, 2, f"={pieces}"))

    def fill(self) -> None:
        """Write the formula for all the texts. Call this once every page has asked for its own."""
        names = Block(self._page.name, 0, 0, len(self._rows), 1)
        formula = f"=SOLAR_QUOTE_WORDS({names},job,terms,project,figures,items,texts)"
        self._page.array(names.part(0, 1, names.height), formula, [style.GENERAL])

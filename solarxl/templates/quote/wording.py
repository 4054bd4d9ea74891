"""The hidden sheet on which one formula gives all that the customer's page says."""

from solarxl.reports.quote.word_page.page import PIECES
from solarxl.templates.layout import Block, Page, Template, style


class Wording:
    def __init__(self, template: Template) -> None:
        self._page = Page(template, "Wording", (24, 80))
        self._page.sheet.hide()
        self._rows: dict[str, int] = {}

    def __getitem__(self, name: str) -> str:
        """The address of the words of this name, as SOLAR_QUOTE_WORDS knows it."""
        row = self._rows.setdefault(name, len(self._rows))
        return str(self._page.put(row, 0, name).part(0, 1))

    def small_print(self) -> str:
        """The address of its pieces, joined."""
        pieces = "&".join(self[f"small_print_{piece + 1}"] for piece in range(PIECES))
        return str(self._page.put(0, 2, f"={pieces}"))

    def fill(self) -> None:
        """Once every page has asked for its words."""
        names = Block(self._page.name, 0, 0, len(self._rows), 1)
        formula = f"=SOLAR_QUOTE_WORDS({names},job,terms,project,figures,items,texts)"
        self._page.array(names.part(0, 1, names.height), formula, [style.GENERAL])
